"""Every form of a graph and of a number means what the same file would."""
import io
import os
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from support import CASES, HALF, TRIANGLE, brute_force

import rcrs

TENTH = Fraction(1, 10)
PATH = [(0, 1, TENTH), (1, 2, Fraction(7, 10))]
MATRIX = np.array([[0, 0.1, 0], [0.1, 0, 0.7], [0, 0.7, 0]])
FORMS = {
    "tuples": [(0, 1, 0.1), (1, 2, "7/10")],
    "lists": [[0, 1, Decimal("0.1")], [2, 1, "70%"]],
    "generator": lambda: (edge for edge in PATH),
    "attributes": [(0, 1, {"x": 0.1, "colour": "red"}), (1, 2, {"x": np.float64(0.7), "at": (1, 2)})],
    "records": [{"source": 0, "target": 1, "weight": 0.1}, {"source": 1, "target": 2, "weight": 0.7}],
    "dict": {(0, 1): 0.1, frozenset((1, 2)): np.float32(0.7)},
    "series": pd.Series({(0, 1): 0.1, (1, 2): 0.7}),
    "networkx": nx.from_numpy_array(MATRIX),
    "edge view": nx.from_numpy_array(MATRIX).edges,
    "edge data": nx.from_numpy_array(MATRIX).edges(data="weight"),
    "array": MATRIX,
    "single precision": MATRIX.astype(np.float32),
    "fractions": np.array([[0, TENTH, 0], [TENTH, 0, 7 * TENTH], [0, 7 * TENTH, 0]], dtype=object),
    "masked": np.ma.masked_equal(np.where(MATRIX == 0, 9, MATRIX), 9),
    "rows of an array": list(np.array([[0, 1, 0.1], [1, 2, 0.7]])),
    "csr": scipy.sparse.csr_matrix(MATRIX.astype(np.float32)),
    "dok": scipy.sparse.dok_array(MATRIX),
    "stored zero": scipy.sparse.coo_matrix(([0.1, 0.1, 0.7, 0.7, 0], ([0, 1, 1, 2, 0], [1, 0, 2, 1, 2])), (3, 3)),
    "frame": pd.DataFrame({"note": ["a", None], "To": [1, 2], "From": [0, 1], "x": np.array([0.1, 0.7], "f4")}),
    "frame of float ids": pd.DataFrame({"u": [0, 1], "v": [1.0, 2.0], "x (%)": [10, 70]}),
    "nullable frame": pd.DataFrame({"u": [0, 1], "v": [1, 2], "x": [0.1, 0.7]}).convert_dtypes(),
    "frame without titles": pd.DataFrame([(0, 1, 0.1), (1, 2, 0.7)]),
    "adjacency frame": pd.DataFrame(MATRIX).iloc[::-1],
    "NaN for no edge": np.where(MATRIX == 0, np.nan, MATRIX),
    "frame with NaN": pd.DataFrame(MATRIX).replace(0, np.nan),
    "matrix that pandas read": pd.read_csv(io.StringIO(pd.DataFrame(MATRIX).to_csv()), index_col=0),
    "frame of pairs": pd.DataFrame({(0, 1): 0.1, (1, 2): 0.7}.items(), columns=["edge", "x"]),
    "ends in the index": pd.DataFrame(PATH, columns=["u", "v", "x"]).set_index(["u", "v"]),
    "open file": lambda: io.StringIO("u,v,x\n0,1,0.1\n1,2,0.7\n"),
    "binary file": lambda: io.BytesIO("u v x\n0 1 0.1\n1 2 0.7\n".encode("utf-16")),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_one_path(form):
    graph = FORMS[form]() if callable(FORMS[form]) and form != "edge view" else FORMS[form]
    result = rcrs.exact(graph, scheme="greedy")
    assert result.vertices == 3 and len(result.x) == 2
    assert [result.x[u, v] for u, v, _ in PATH] == [x for _, _, x in PATH]
    assert {edge[:2]: result.selected[edge[:2]] for edge in PATH} == brute_force(PATH, lambda x, matched: 1)


@pytest.mark.parametrize("vertices", [
    (1, "1", 1.5), ((0, 0), (0, 1), frozenset()), (object(), object(), len), ("", " ", "a\nb\0"), ("\udc80", "é", "#"),
    ("a b", "a", "b"), ("2.0", "2", "02"), ("Ann", "ann", b"ann"), (10**30, -1, Fraction(1, 2))])
def test_any_hashable_vertices_come_back(vertices):
    a, b, c = vertices
    graph = nx.Graph([(a, b, {"x": TENTH}), (b, c, {"x": 7 * TENTH})])
    result = rcrs.exact(graph, scheme="greedy")
    assert list(result.selected) == [(a, b), (b, c)]
    assert [result.selected[b, a], result.selected[c, b]] == list(brute_force(PATH, lambda x, matched: 1).values())
    assert (a, c) not in result.selected
    assert result.worst_edge == rcrs.compare(graph, scheme="greedy").schemes[0].worst_edge == (a, b)
    assert rcrs.run(graph, seed=1).arrive(c) is None


def test_a_vertex_is_not_its_name():
    ratio = rcrs.exact(TRIANGLE).ratio
    assert ("0", "1") not in ratio and 0 not in ratio and (0, 1, 2) not in ratio


def test_a_files_vertices_are_text_and_answer_to_numbers():
    ratio = rcrs.exact(CASES / "triangle.txt").ratio
    assert next(iter(ratio)) == ("0", "1") and ratio[1, 0] == ratio["0", "1"] == Fraction(9, 16)


@pytest.mark.parametrize("number, meaning", [
    (0.1 + 0.2, "0.30000000000000004"), (5e-324, "5e-324"), (1e-7, "1/10000000"), (np.float16(0.1), "0.1"),
    (0.125, "1/8"), (np.int8(1), "1"), (-0.0, "0"), (Decimal("1E-30"), "1e-30")])
def test_a_float_is_its_shortest_decimal(number, meaning):
    assert rcrs.exact([(0, 1, number)]).x[0, 1] == rcrs.exact([(0, 1)], x=number).x[0, 1] == Fraction(meaning)


def test_a_solvers_rounding_is_forgiven_only_in_floats():
    with pytest.warns(rcrs.Notice, match="scaled back"):
        assert sum(rcrs.exact([(0, 1, 0.1 + 0.2), (1, 2, 0.7)]).x.values()) == 1
    with pytest.raises(rcrs.InputError, match="row 2: x sums to"):
        rcrs.exact([(0, 1, Fraction(repr(0.1 + 0.2))), (1, 2, 7 * TENTH)])


def test_fractions_pass_pythons_limit_on_digits_both_ways():
    limit = sys.get_int_max_str_digits()
    edges = [(0, 1, Fraction(10**4999 + 7, 10**5000)), (1, 2, Fraction(1, 3))]
    result = rcrs.exact(edges, scheme="greedy")
    assert dict(result.selected) == brute_force(edges, lambda x, matched: 1)
    assert str(result.x[0, 1]) == "1" + "0" * 4998 + "7/1" + "0" * 5000
    assert repr(result.x[0, 1]).startswith("Fraction(10000")
    assert "0.1" in repr(result.x) and "0.1" in repr(result.edges) and "0.1" in result.to_dataframe().to_string()
    assert sys.get_int_max_str_digits() == limit < 5000


def test_isolated_vertices_count():
    graph = nx.Graph([(0, 1, {"x": HALF}), (0, 2, {"x": 0.25}), (0, 3, {"x": 0.1})])
    without = rcrs.exact(graph).min_ratio
    graph.add_node(4)
    assert without != rcrs.exact(graph).min_ratio == rcrs.exact(CASES / "star-and-loner.txt").min_ratio


@pytest.mark.parametrize("graph", [nx.path_graph(3), [(0, 1), (1, 2)], nx.Graph([(0, 1), (1, 2)]).edges, MATRIX > 0,
                                   {frozenset((0, 1)), frozenset((1, 2))}, scipy.sparse.csr_matrix(MATRIX > 0),
                                   np.sign(MATRIX)])
def test_a_graph_without_numbers_gets_them_with_a_warning_at_the_callers_line(graph):
    with pytest.warns(rcrs.Notice, match="has no x") as caught:
        x = rcrs.exact(graph).x
    assert (x[0, 1], x[1, 2], len(x)) == (HALF, HALF, 2)
    assert [warning.filename for warning in caught] == [__file__]


def test_arcs_pair_into_exchanges():
    pool = nx.DiGraph([("a", "b", {"weight": 1}), ("b", "a", {"weight": 2}), ("b", "c", {"weight": 9})])
    with pytest.warns(rcrs.Notice, match="paired 2 of 3"):
        assert rcrs.exact(pool, problem="query-commit", p=0.5, arcs="mutual").lp_value == Fraction(3, 2)


def test_columns_in_the_users_own_words():
    frame = pd.DataFrame({"id": [7], "donor": ["a"], "patient": ["b"], "odds": [0.5], "gain": [6]})
    with pytest.warns(rcrs.Notice, match="'donor' and 'patient'"):
        assert rcrs.exact(frame, problem="query-commit", p="odds", value="gain").lp_value == 3


def test_numbered_columns_mean_what_a_tuple_does():
    assert dict(rcrs.exact(pd.DataFrame([(0, 1), (1, 2)]), x="degrees").x) == {(0, 1): HALF, (1, 2): HALF}
    assert rcrs.exact(pd.DataFrame([(0, 1, 0.5, 6)]), problem="query-commit").lp_value == 3


def test_a_frames_totals_are_no_edge():
    with pytest.warns(rcrs.Notice, match="row 3: skipped a row of totals"):
        assert len(rcrs.exact(pd.DataFrame([*PATH, (1, 3, 0.8)], [0, 1, "Total"], ["u", "v", "x"])).x) == 2


def test_a_tables_vertices_come_back():
    rows = [{"u": 1, "v": "1", "x": "1"}, {"u": (0, 1), "v": "a\nb", "x": 0.5}, {"u": "2.0", "v": "2", "x": 1}]
    assert dict(rcrs.exact(rows).x) == {(1, "1"): 1, ((0, 1), "a\nb"): HALF, ("2.0", "2"): 1}


@pytest.mark.parametrize("graph", [
    np.array([[0.5, 0.25, 0], [0, 0.5, 0.1]]), scipy.sparse.csr_matrix([[0.5, 0.25, 0], [0, 0.5, 0.1]]),
    pd.DataFrame([[0.5, 0.25, 0], [0, 0.5, 0.1]]), {(0, 0): 0.5, (0, 1): 0.25, (1, 1): 0.5, (1, 2): 0.1},
    nx.DiGraph([(u, v, {"x": x}) for u, v, x in [(0, 0, 0.5), (0, 1, 0.25), (1, 1, 0.5), (1, 2, 0.1)]])])
@pytest.mark.filterwarnings("ignore::rcrs.Notice")
def test_two_sides_may_share_their_numbers(graph):
    assert dict(rcrs.exact(graph, two_sided=True).x) == {
        ("r0", "c0"): HALF, ("r0", "c1"): HALF / 2, ("r1", "c1"): HALF, ("r1", "c2"): TENTH}


def test_a_frame_with_labels_on_both_axes_joins_them():
    with pytest.warns(rcrs.Notice, match="bipartite"):
        x = rcrs.exact(pd.DataFrame([[0.5, 0.1], [0, 0.5]], ["ann", "bo"], ["A", "B"])).x
    assert dict(x) == {("ann", "A"): HALF, ("ann", "B"): TENTH, ("bo", "B"): HALF}


def test_an_instance_survives_networkx():
    instance = rcrs.generate("random", 5, edges=7, problem="price-of-information", seed=3)
    assert len(instance.edges) > 7
    values = [rcrs.exact(form, problem="price-of-information").lp_value for form in (instance, instance.to_networkx())]
    assert values[0] == values[1] > 0


def test_paths_are_never_flags_or_standard_input(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("-", "--help", os.fsdecode(b"caf\xe9.txt")):
        (tmp_path / name).write_text("a b 1\n")
        assert rcrs.exact(name).min_ratio == Fraction(3, 5)


@pytest.mark.parametrize("graph, options, words", [
    (7, {}, "is no graph"),
    (None, {}, "is no graph"),
    (b"a b 1", {}, "is no graph"),
    ([], {}, "no vertices"),
    (["ab"], {}, "is no edge"),
    ([(0,)], {}, "is no edge"),
    ([([0], 1)], {}, "not hashable"),
    ([(0, None, 1)], {}, "None or NaN"),
    ([(0, 0, 1)], {}, "row 1: .* loop.*`drop_loops=True`"),
    ([(0, 1, 0.1), (0, 1, 0.2)], {}, "but row 1 gives it"),
    ([(0, 1, 0.1), (1, 2)], {}, "edge 1 2 has no x"),
    ([(0, 1, float("nan"))], {}, "edge 0 1 has no x"),
    ([(0, 1, float("inf"))], {}, "inf"),
    ([(0, 1, True)], {}, "'True' is not a number"),
    ([(0, 1, 1j)], {}, "complex"),
    ([(0, 1, -0.5)], {}, "negative"),
    ([(0, 1, 0.5, 3)], {}, "`problem='query-commit'`"),
    ({0: {1: 0.5}}, {}, "dict of neighbours"),
    ({(0, 0): {(0, 1): 0.5}}, {}, "dict of neighbours"),
    (np.zeros((2, 3)), {}, "is square"),
    (np.eye(2) / 2, {}, "`two_sided=True`"),
    ({(0, 0): 0, (0, 1): 0.5}, {}, "`two_sided=True`"),
    (nx.path_graph(3), {"two_sided": True}, "no first end"),
    (list(nx.MultiGraph([(0, 1), (1, 2)]).edges), {}, "key in a multigraph"),
    ([[0.5, 0.25, 0.25], [0.25, 0.5, 0.25]], {}, "row of a matrix"),
    (pd.DataFrame([[1, 2], [3, 4]], ["ann", "bo"], ["A", "B"]), {}, "`input_format='matrix'`"),
    (pd.DataFrame({"worker": [1, 2], "task": [2, 3]}), {}, "`two_sided=True`"),
    (pd.DataFrame({"u": [0, 1], "v": [1, 2], "x": [0.5, -1]}), {}, "row 2: .* negative"),
    (pd.DataFrame({"u": [0, None], "v": [1, 2]}), {}, "None or NaN"),
    (pd.DataFrame({"u": [0], "x": [1]}), {}, "one column for each end"),
    (pd.DataFrame([[0, 1, 1, 1]], columns=list("uvxx")), {}, "same title"),
    (nx.MultiGraph([(0, 1), (0, 1)]), {"problem": "prophet", "p": 0.5, "value": 1}, "parallel"),
    ({(0, 1): {"p": [0.1, 0.2], "value": [1]}}, {"problem": "prophet"}, "as many probabilities as values"),
    ("no such file.txt", {}, "no such file.txt"),
    ("a\0b", {}, "NUL"),
    (TRIANGLE, {"decimal": "comma"}, "is no file"),
    (TRIANGLE, {"normalize": "false"}, "neither True nor False"),
    (TRIANGLE, {"x": [0, 5]}, "list"),
    (TRIANGLE, {"scheme": "best"}, "`scheme`: 'best' is not in"),
    (TRIANGLE, {"scheme": ["half", "greedy"]}, "takes one scheme"),
    (TRIANGLE, {"policy": "best"}, "`policy` is for the applications; add `problem`"),
])
def test_bad_input_names_its_cause(graph, options, words):
    with pytest.raises(rcrs.InputError, match=words) as caught:
        rcrs.exact(graph, **options)
    assert isinstance(caught.value, ValueError) and type(caught.value) is rcrs.InputError


@pytest.mark.parametrize("graph, words", [
    (rcrs.generate("random", 40, edges=300), "`rcrs.simulate`"),
    ([(0, 1, Fraction(1, 10**20000))], "digits"),
    (scipy.sparse.coo_matrix((10**9, 10**9)), "past the limit")])
def test_a_limit_is_an_error_of_its_own(graph, words):
    with pytest.raises(rcrs.LimitError, match=words):
        rcrs.exact(graph)


def test_a_misspelt_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="did you mean 'scheme'"):
        rcrs.exact(TRIANGLE, shceme="half")


def test_a_locale_with_decimal_commas_changes_nothing(tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8"], check=True)
    script = """import locale, rcrs
locale.setlocale(locale.LC_ALL, "")
print(locale.str(0.5), rcrs.verify([(0, 1, 0.1), (1, 2, 0.7)]), rcrs.simulate([(0, 1, 0.1)], confidence=0.95))"""
    german, plain = (subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True,
                                    env={**os.environ, "LOCPATH": str(tmp_path), "LC_ALL": name}).stdout
                     for name in ("de_DE.UTF-8", "C"))
    assert german == "0,5" + plain.removeprefix("0.5")
