"""Results have the program's JSON keys and values, and print, convert and pickle."""
import html
import io
import pickle
import re
import sys
import typing
from collections.abc import Mapping, Sequence
from fractions import Fraction

import networkx as nx
import pytest
from support import CASES, EXAMPLES, TRIANGLE, brute_force, keywords, program

import rcrs

pytestmark = pytest.mark.filterwarnings("ignore::rcrs.Notice")
APPLICATIONS = {"prophet.txt --problem prophet": ["paper", "lp", "greedy", "best"],
                "qc-triangle.txt --problem query-commit": ["paper", "finish", "lp-order", "greedy", "best"],
                "poi.txt --problem price-of-information --group 0.1": ["paper", "finish", "greedy", "best"],
                "path4.txt --problem query-commit --p 0.5 --value x": ["bipartite"]}
ANALYSES = [f"path4.txt --scheme {scheme}" for scheme in ("prune-greedy", "greedy", "half", "two-phase", "optimal")]
ANALYSES += [f"{case} --policy {policy}" for case, policies in APPLICATIONS.items() for policy in policies]
CALLS = [f"{command} {case}{flags}" for case in ANALYSES
         for command, flags in (("exact", ""), ("verify", " --trials 200"), ("simulate", " --trials 200 --seed 5"))]
CALLS += ["exact book7.txt --engine bounds", "verify book7.txt --no-padding --trials 100", "optimal square.txt",
          "verify triangle.txt --engine bounds --claim 9/16 --trials 100", "compare diamond.txt", "hardness 12",
          "search --vertices 3 --budget 50 --restarts 2", "search triangle.txt --sizes 1,2,2 --budget 20",
          "properties --filter Relabelling --cases 3", "properties --list",
          "check ../release/stored/certificate-1.json"]


def assert_same(found, expected):
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_same(found[key] if isinstance(found, Mapping) else getattr(found, key), value)
    elif isinstance(expected, list):
        for pair in zip(found, expected, strict=True):
            assert_same(*pair)
    elif isinstance(found, tuple):
        assert " ".join(found) == expected
    else:
        assert (str(found) if isinstance(found, Fraction | int) and isinstance(expected, str) else found) == expected


def has_type(value, kind):
    origin, parts = typing.get_origin(kind), typing.get_args(kind)
    if origin is rcrs.EdgeMap:
        return all(has_type(each, *parts) for each in value.values())
    if origin is Sequence:
        columns = typing.get_type_hints(*parts)
        return all(has_type(cell, columns[key]) for row in value for key, cell in row.items())
    if origin is tuple:
        return type(value) is tuple and len(value) == 2
    return any(has_type(value, part) for part in parts) if parts else kind is typing.Any or isinstance(value, kind)


def mistyped(result):
    return [key for key, kind in typing.get_type_hints(type(result)).items()
            if key != "results" and hasattr(result, key) and not has_type(getattr(result, key), kind)]


def test_a_value_of_another_kind_than_declared_is_seen():
    result = rcrs.exact(TRIANGLE)
    result.min_ratio = 0.5625
    vars(result.edges[0])["x"] = None
    assert mistyped(result) == ["min_ratio", "edges"]


@pytest.mark.parametrize("call", CALLS)
def test_a_result_has_the_programs_keys_and_values(call, monkeypatch):
    monkeypatch.chdir(CASES)
    command, *words = call.split()
    [expected] = program(command, *words)
    result = getattr(rcrs, command)(*words[:not words[0].startswith("--")], **keywords(words))
    copy = pickle.loads(pickle.dumps(result))
    for each in (result, copy):
        assert_same(each, expected)
    assert repr(copy) == repr(result) and copy.to_html() == result.to_html() and type(copy) is type(result)
    assert copy.to_dataframe().equals(result.to_dataframe())
    assert "--" not in repr(result) and len(repr(result).splitlines()) < 60

    declared = {*typing.get_type_hints(type(result)), *dir(type(result))}
    assert {key for key in dir(result) if not key.startswith("_")} <= declared
    assert mistyped(result) == []


@pytest.mark.parametrize("worst, other", [(("a b", "c"), ("a", "b c")), (("a", "b c"), ("a b", "c"))])
def test_edges_whose_names_read_alike_are_told_apart(worst, other):
    # The edge of x = 9/10 often takes the end that it shares with the worst edge. The other edge stands alone.
    edges = [(*worst, Fraction(1, 10)), (*other, Fraction(1, 100)), (worst[1], "d", Fraction(9, 10))]
    selected = brute_force(edges, lambda x, matched: 1)
    assert min(edges, key=lambda edge: selected[edge[:2]] / edge[2])[:2] == worst
    assert rcrs.compare(edges, scheme="greedy").schemes[0].worst_edge == worst
    assert rcrs.exact(edges, scheme="greedy").worst_edge == worst


@pytest.mark.parametrize("name", ["on line 7", "--seed", "`rcrs exact`", "the file", "a; b", "{}"])
def test_a_vertex_keeps_its_name_in_every_sentence(name):
    with pytest.raises(rcrs.InputError, match=f"at vertex {re.escape(name)}, above 1.*`normalize=True`"):
        rcrs.exact([(name, "u", 1), (name, "v", 1)])
    refuted = rcrs.verify([(name, "u", 1)], claim=1, trials=10)
    assert all(f"edge {name} u has ratio" in text for text in (repr(refuted), html.unescape(refuted.to_html())))
    with rcrs.run([(name, "u", 1)], seed=1) as run:
        run.arrive(name)
        with pytest.raises(rcrs.InputError, match=f"^{re.escape(name)} has already arrived"):
            run.arrive(name)


def test_exact_numbers_are_fractions_in_every_command():
    numbers = [rcrs.check(io.BytesIO((CASES / "../release/stored/certificate-1.json").read_bytes())).lp_value,
               rcrs.hardness(3).sizes[1].bound, rcrs.compare(TRIANGLE).schemes[0].min_ratio,
               rcrs.verify(TRIANGLE).claim]
    assert {type(number) for number in numbers} == {Fraction}
    assert numbers[1:] == [Fraction(2, 3), Fraction(9, 16), Fraction(8, 15)]


def test_many_graphs_give_a_summary_and_each_result(tmp_path):
    file = tmp_path / "graphs.g6"
    file.write_text("Bw\nC~\nA_\n")
    result = rcrs.verify(file, claim="9/16")
    assert [each.min_ratio for each in result.results] == [Fraction(9, 16), Fraction(747, 1331), Fraction(3, 5)]
    assert [row.holds for row in result.graphs] == [True, False, True]
    assert (result.holds, result.graph6, result.min_ratio) == (False, "C~", Fraction(747, 1331))
    assert result.worst_edge == ("0", "1") and mistyped(result) == []
    assert rcrs.compare(file, scheme="half").selectability == Fraction(17, 27)
    assert [row.graph6 for row in rcrs.search(file, budget=10).graphs] == ["Bw", "C~", "A_"]
    with pytest.raises(rcrs.InputError, match="3 graphs, where one is needed"):
        rcrs.run(file)


def test_only_a_table_of_twins_is_headed_as_one(tmp_path):
    (tmp_path / "graphs.g6").write_text("Bw\nC~\n")
    assert "twins" not in repr(rcrs.compare(tmp_path / "graphs.g6", scheme="half"))
    assert "between two classes of twins\n" in repr(rcrs.exact(rcrs.generate("bipartite", 10)))


def test_a_result_is_true_only_if_its_claim_holds():
    assert rcrs.verify(TRIANGLE, claim=Fraction(9, 16)) and rcrs.exact(TRIANGLE)
    assert not rcrs.verify(TRIANGLE, claim=Fraction(9, 16) + Fraction(1, 10**30))


def test_a_failed_cross_check_is_no_refutation():
    class Fickle:
        """It is greedy for the exact engine, and accepts nothing in the simulation that follows."""
        made = 0

        def __init__(self):
            Fickle.made += 1
            self.is_greedy = Fickle.made == 1

        def accepts(self, offer, history, chance):
            return self.is_greedy and not history.is_matched(offer.earlier)

    with pytest.warns(RuntimeWarning, match="disagrees with itself"):
        result = rcrs.verify(TRIANGLE, scheme=Fickle)
    assert result.holds is None and not result and not result.checks[0].passed


def test_a_long_table_prints_short_and_keeps_its_worst_row():
    result = rcrs.simulate(rcrs.generate("random", 200), trials=100)
    [worst] = [line.split() for line in repr(result).splitlines() if line.endswith("<- worst")]
    assert tuple(map(int, worst[:2])) == result.worst_edge == min(result.ratio, key=result.ratio.get)
    assert "of 1000 rows" in repr(result) and len(repr(result).splitlines()) < 25
    assert len(result.to_dataframe()) == 1000


def test_a_dataframe_has_the_callers_vertices_and_both_kinds_of_number():
    frame = rcrs.exact([((0, 0), "b", 1)]).to_dataframe()
    assert frame.to_dict("records") == [{"u": (0, 0), "v": "b", "x": 1, "selected": Fraction(3, 5),
                                         "ratio": Fraction(3, 5), "x_decimal": 1, "selected_decimal": 0.6,
                                         "ratio_decimal": 0.6}]
    assert rcrs.verify(TRIANGLE).to_dataframe("checks").passed.all()
    with pytest.raises(rcrs.InputError, match="it has edges"):
        rcrs.exact(TRIANGLE).to_dataframe("orders")


def test_a_notebook_gets_the_page_in_a_frame_and_names_stay_text(tmp_path):
    name = '"><script>alert(1)</script>&amp;'
    result = rcrs.verify([(name, "b", 1)], html=tmp_path / "page.html")
    page = html.unescape(re.fullmatch(r'<iframe sandbox title="[^"]*" srcdoc="([^"]*)" style="[^"]*"></iframe>'
                                      r'<pre [^>]*>[^<]*</pre><style>[^<]*</style>',
                                      result._repr_html_())[1])
    assert re.sub("<base .*</style>", "", page) == result.to_html() == (tmp_path / "page.html").read_text()
    assert "<svg" in page and "HOLDS" in page and "<script" not in page and name in html.unescape(page)


def test_a_failed_call_leaves_its_files_whole(tmp_path):
    file = tmp_path / "triangle.txt"
    file.write_text("a b 1\n")
    for graph in (file, [(0, 1, 2)]):
        with pytest.raises(rcrs.InputError):
            rcrs.exact(graph, html=file)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["a b 1\n"]


def test_a_certificate_goes_from_verify_to_check(tmp_path):
    file = tmp_path / "proof.json"
    rcrs.verify([(0, 1, 0.5, 3), (1, 2, 0.5, 2), (0, 2, 0.5, 1)], problem="query-commit", certificate=file)
    assert rcrs.check(file).lp_value == Fraction(9, 4)
    assert rcrs.check(io.StringIO(file.read_text().replace('"9/4"', '"5/2"'))).holds is False


def test_generate_gives_instances():
    assert dict(rcrs.generate("complete", 3).x) == {edge[:2]: edge[2] for edge in TRIANGLE}
    star = rcrs.generate("blow-up", 3, table=nx.Graph([((0, 0), "leaf")]), sizes={(0, 0): 1}, normalize=True)
    assert dict(star.x) == {((0, 0), f"leaf.{i}"): Fraction(1, 3) for i in (1, 2, 3)}


def test_a_search_resumes_the_programs_log(tmp_path):
    [expected] = program("search", "--vertices", 3, "--budget", 30, "--log", tmp_path / "log")
    with pytest.warns(rcrs.Notice, match="32 of 32 tasks come from logs"):
        result = rcrs.search(vertices=3, budget=30, merge=[tmp_path / "log"])
    assert rcrs.exact(result.instance).min_ratio == result.min_ratio == Fraction(expected["min_ratio"])


class Greedy:
    def start(self):
        self.matched = set()

    def decide(self, vertex, active):
        selects = active is not None and active not in self.matched
        self.matched |= {vertex, active} if selects else set()
        return selects


def test_conform_tests_objects_and_programs():
    result = rcrs.conform(TRIANGLE, Greedy(), scheme="greedy", trials=5000)
    assert result.holds and mistyped(result) == []
    assert rcrs.conform(TRIANGLE, Greedy(), scheme="half", trials=5000).holds is False
    cheat = Greedy()
    cheat.decide = lambda vertex, active: active is not None
    assert "illegal move" in repr(rcrs.conform(TRIANGLE, cheat, trials=5000))
    assert rcrs.conform(TRIANGLE, [sys.executable, EXAMPLES / "prune_greedy.py"], trials=300).holds
    with pytest.raises(rcrs.InputError, match="list of words"):
        rcrs.conform(TRIANGLE, "python3 prune_greedy.py")
