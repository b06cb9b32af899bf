"""Schedules and the paced scheme, from Python and through the program."""
import itertools
import json
import os
import random
import subprocess
from fractions import Fraction

import networkx as nx
import pytest
from support import CASES, EXPECTED, TRIANGLE, program

import rcrs

DIAMOND = CASES / "diamond.txt"
CASE = EXPECTED["exact"]["diamond.txt --schedule diamond-schedule.txt"]


def call(*words, given=""):
    return subprocess.run([os.environ["RCRS_PROGRAM"], *map(str, words)], input=given, text=True, capture_output=True)


def with_light_chords(graph, light=Fraction(1, 1000)):
    """Each edge gets what its busier end allows, and every other pair is a light chord."""
    room = 1 - light * (len(graph) - 1)
    return [(u, v, room / max(graph.degree[u], graph.degree[v]) if graph.has_edge(u, v) else light)
            for u, v in itertools.combinations(graph, 2)]


def random_instance(generator):
    """Weights that differ by orders of magnitude, scaled until one end of each is nearly full."""
    pairs = list(itertools.combinations(range(generator.randint(3, 7)), 2))
    power = generator.randint(1, 8)
    x = {pair: generator.random() ** power + 1e-6 for pair in pairs}
    for _ in range(generator.randint(1, 6)):
        load = {v: sum(value for pair, value in x.items() if v in pair) for v in set().union(*pairs)}
        x = {(u, v): value / max(load[u], load[v]) for (u, v), value in x.items()}
    return [(u, v, Fraction(int(value * 10**6 * (1 - 1e-12)), 10**6)) for (u, v), value in x.items()]


def small_instances():
    generator = random.Random(1)
    connected = [graph for graph in nx.graph_atlas_g() if 2 <= len(graph) <= 6 and nx.is_connected(graph)]
    assert len(connected) == 142
    return [*map(with_light_chords, connected), *(random_instance(generator) for _ in range(1000))]


@pytest.mark.parametrize("rounds, claim", [(16, 0.564), (64, 0.567)])
def test_paced_meets_its_claim_on_all_small_graphs(rounds, claim):
    least = min(rcrs.exact(edges, scheme="paced", rounds=rounds, engine="bounds").min_ratio_low
                for edges in small_instances())
    print(f"the least ratio in {rounds} rounds is {least}")
    assert least >= claim


def test_those_instances_refute_one_profile_for_all():
    assert min(rcrs.exact(edges, scheme="exact-selection", engine="bounds").min_ratio_high
               for edges in small_instances()[:30]) < 0.53


@pytest.mark.parametrize("engine", ["subsets", "orders", "paths"])
def test_every_engine_gives_the_known_fractions(engine):
    [report] = program("exact", DIAMOND, "--schedule", CASES / "diamond-schedule.txt", "--engine", engine)
    assert {f"{edge['u']} {edge['v']}": edge["selected"] for edge in report["edges"]} == CASE["selected"]
    assert "scheme" not in report["options"]


@pytest.mark.parametrize("form", ["text", "csv"])
def test_a_written_schedule_is_read_back(form, tmp_path):
    names = ["-1", "a, b", "'=x", "\u00e9 #"]
    instance = tmp_path / "names.txt"
    instance.write_text("u v x\n" + "".join(f'"{u}" "{v}" 1/{i + 4}\n'
                                            for i, (u, v) in enumerate(itertools.combinations(names, 2))))
    written = call("schedule", instance, "--format", form).stdout
    assert form != "csv" or written.startswith("u,v,a1,a2,") and ",a64\n" in written
    [planned] = program("verify", instance, "--scheme", "paced", "--trials", 1000)
    [read] = program("verify", instance, "--schedule", "-", "--trials", 1000, given=written)
    assert read["edges"] == planned["edges"]
    assert (planned["claim"], read["claim"]) == ("567/1000", "8/15")
    assert planned["proved_ratio"] == read["proved_ratio"] == "5603/10000"


def test_a_schedule_is_a_mapping_in_python():
    plan = rcrs.schedule(TRIANGLE, rounds=8)
    assert plan.rounds == 8 and all(2048 % share.denominator == 0 for share in plan.accept[0, 1])
    assert rcrs.exact(TRIANGLE, schedule=plan.accept).ratio == rcrs.exact(TRIANGLE, scheme="paced", rounds=8).ratio
    # The later of two vertices is in the first of two rounds with probability 1/4.
    assert rcrs.exact([("a b", 1, 1)], schedule={(1, "a b"): [0.2, "9/10"]}).min_ratio == Fraction(29, 40)
    for wrong, cause in [({(0, 1): [1]}, "without a row"), ({(0, 9): [1]}, "no edge"), ({(0, 1): 1}, "a list")]:
        with pytest.raises(rcrs.InputError, match=cause):
            rcrs.exact(TRIANGLE, schedule=wrong)


@pytest.mark.parametrize("prune", ["x*t", lambda x, t: x * t])
def test_a_pruning_takes_the_middle_of_each_round(prune):
    assert rcrs.schedule(TRIANGLE, prune=prune, rounds=2).accept[0, 1] == [Fraction(1, 4), Fraction(3, 4)]


@pytest.mark.parametrize("words, cause", [
    ("exact --rounds 8", "no rounds"), ("exact --scheme half --rounds 8", "no rounds"),
    ("exact --scheme paced --rounds 0", "from 1 to 1024"), ("exact --scheme paced --prune x", "does not prune"),
    ("exact --schedule diamond-schedule.txt --rounds 3", "taken as it is"),
    ("exact --schedule diamond-schedule.txt --scheme paced", "taken as it is"),
    ("exact --schedule diamond-schedule.txt --html diamond-schedule.txt", "it is the input"),
    ("exact --schedule missing.txt", "missing.txt"), ("exact --schedule triangle.txt", "triangle.txt: line 1"),
    ("compare --rounds 8", "none of these"), ("schedule --scheme half", "follows no schedule"),
    ("schedule --prune x", "--rounds")])
def test_stray_options_are_refused(words, cause, monkeypatch):
    monkeypatch.chdir(CASES)
    command, *options = words.split()
    done = call(command, "diamond.txt", *options)
    assert done.returncode == 2 and cause in done.stderr


def test_exact_selection_is_claimed_only_on_bipartite_graphs():
    assert rcrs.verify(CASES / "square.txt", scheme="exact-selection", trials=1000).claim == Fraction(567, 1000)
    assert rcrs.verify(DIAMOND, scheme="exact-selection", trials=1000).claim is None


def test_the_other_commands_take_schedules(tmp_path):
    table = CASES / "diamond-schedule.txt"
    rows = rcrs.compare(DIAMOND, scheme=["paced", "half"], schedule=table, rounds=16).schemes
    assert [row.min_ratio >= 0.564 for row in rows] == [True, False, False]
    assert rows[2].min_ratio == Fraction(CASE["min_ratio"])
    assert all(0.567 <= row.ratio <= row.bound for row in rcrs.hardness(20, scheme="paced").sizes)
    assert rcrs.search(vertices=4, scheme="paced", restarts=2, budget=200).holds
    assert not rcrs.search(vertices=4, scheme="exact-selection", claim=0.55, restarts=4, budget=400).holds
    # A table needs all of its edges, so a search keeps those that it sets to 0.
    worst = rcrs.search(DIAMOND, schedule=table, restarts=2, budget=200)
    assert rcrs.exact(worst.instance, schedule=table).min_ratio == worst.min_ratio <= Fraction(CASE["min_ratio"])
    player = [os.environ["RCRS_PROGRAM"], "run", DIAMOND, "--schedule", table, "--format", "json"]
    assert rcrs.conform(DIAMOND, player, schedule=table, trials=1000).holds
    assert not rcrs.conform(DIAMOND, player, scheme="paced", trials=1000).holds


@pytest.mark.parametrize("file, problem, policy", [
    ("prophet.txt", "prophet", "paper"), ("prophet.txt", "prophet", "lp"), ("poi.txt", "price-of-information", "paper"),
    ("qc-triangle.txt", "query-commit", "paper"), ("qc-triangle.txt", "query-commit", "finish")])
def test_the_applications_earn_the_claim(file, problem, policy):
    result = rcrs.verify(CASES / file, problem=problem, policy=policy, scheme="paced", trials=2000)
    assert result.holds and result.claim == Fraction(567, 1000)


def test_a_run_resumes_with_the_schedule_that_it_recorded(tmp_path):
    transcript = tmp_path / "run.jsonl"
    words = ["run", DIAMOND, "--scheme", "paced", "--rounds", 4, "--seed", 3, "--format", "json",
             "--transcript", transcript]
    arrivals = [json.dumps({"type": "arrival", "vertex": v, "active": u}) + "\n"
                for v, u in [("0", None), ("2", "0"), ("1", None), ("3", "1")]]
    call(*words, given=arrivals[0])
    lines = [json.loads(line) for line in transcript.read_text().splitlines()]
    [recorded] = [line["schedule"] for line in lines if "schedule" in line]
    assert recorded["table"] in call("schedule", DIAMOND, "--rounds", 4).stdout
    assert "other work" in call(*words[:5], 8, *words[6:]).stderr

    pairs = list(itertools.combinations(range(4), 2))
    for probability in (0, 1):
        recorded["table"] = "".join(f"{u} {v}" + f" {probability}" * 4 + "\n" for u, v in pairs)
        transcript.write_text("".join(json.dumps(line) + "\n" for line in lines))
        result = json.loads(call(*words, given="".join(arrivals[1:])).stdout.splitlines()[-1])
        assert len(result["matching"]) == 2 * probability


def test_an_application_records_its_schedule(tmp_path):
    transcript = tmp_path / "run.jsonl"
    words = ["run", CASES / "qc-triangle.txt", "--problem", "query-commit", "--scheme", "paced", "--seed", 3,
             "--format", "json", "--transcript", transcript]
    absent = '{"type":"answer","present":false}\n' * 3
    first = call(*words, given=absent)
    assert [next(iter(json.loads(line))) for line in transcript.read_text().splitlines()[1:4]] == [
        "numbering", "plan", "schedule"]
    assert first.returncode == 0 and call(*words).stdout.splitlines()[-1] == first.stdout.splitlines()[-1]


def test_the_page_draws_each_kind_of_edge():
    for page in (rcrs.exact(DIAMOND, scheme="paced").to_html(), rcrs.schedule(DIAMOND).to_html()):
        assert 'id="acceptance"' in page and 'id="progress"' in page
        assert "x = 0.002, and 1 like it" in page and "x = 0.499, and 3 like it" in page
    assert "<b>" not in rcrs.schedule([("<b>", "c", 1)]).to_html()
    assert 'id="acceptance"' not in rcrs.exact(DIAMOND).to_html()
