"""Runs that a Python program drives."""
import json
import random
import shutil
import subprocess
import sys
from fractions import Fraction

import pytest
from support import CASES, EXPECTED, ROOT, TRIANGLE, program

import rcrs

QUERY_COMMIT = [("a", "b", 0.5, 3), ("b", "c", 0.5, 2), ("a", "c", 0.5, 1)]


def test_a_run_decides_as_the_program_does():
    arrivals = [(0, None), (2, 0), (1, 2)]
    lines = "".join(json.dumps({"type": "arrival", "vertex": v, "active": u}) + "\n" for v, u in arrivals)
    seen = set()
    for seed in range(12):
        said = program("run", CASES / "triangle.txt", "--seed", seed, given=lines)[1:-1]
        run = rcrs.run(TRIANGLE, seed=seed)
        selected = [run.arrive(v, active=u) for v, u in arrivals]
        assert selected == [edge if each["selected"] else None for edge, each in zip(arrivals, said)]
        assert run.is_over and run.matching == list(filter(None, selected)) and run.arrived == [0, 2, 1]
        seen.add(tuple(run.matching))
    assert len(seen) > 1


def test_a_wrong_step_changes_nothing():
    run = rcrs.run([(0, 1, 1), (2, 3, 1)], scheme="greedy", seed=1)
    run.arrive(0)
    for step, words in [(lambda: run.arrive(0), "already arrived"), (lambda: run.arrive("1"), "no vertex"),
                        (lambda: run.arrive(9), "no vertex"), (lambda: run.arrive(2, active=0), "no edge"),
                        (lambda: run.answer(True), "call arrive")]:
        with pytest.raises(rcrs.InputError, match=words):
            step()
    assert run.arrive(1, active=0) == (1, 0)
    run.close()
    with pytest.raises(rcrs.InputError, match="has ended"):
        run.arrive(2)


@pytest.mark.parametrize("policy", ["paper", "finish", "lp-order", "greedy", "best"])
def test_query_commit_takes_what_it_finds(policy):
    run = rcrs.run(QUERY_COMMIT, problem="query-commit", policy=policy, seed=3)
    with pytest.raises(rcrs.InputError, match="True or False"):
        run.answer("no")
    edge = set(run.query)
    assert set(run.answer(True)) == edge and run.is_over and run.query is None
    assert (run.value, run.cost) == ({"ab": 3, "bc": 2, "ac": 1}["".join(sorted(edge))], 0)
    assert (run.policy is not None) == (policy == "best")


def test_price_of_information_pays_for_its_queries():
    run = rcrs.run({(0, 1): {"p": [0.5, 0.25], "value": [0.1, 8], "cost": 0.3}}, problem="price-of-information",
                   policy="greedy", seed=1)
    assert run.answer(0.1) and (run.value, run.cost) == (Fraction(1, 10), Fraction(3, 10))


def test_a_prophet_earns_its_share_over_many_runs():
    rows = [line.split() for line in (CASES / "prophet.txt").read_text().splitlines()[1:]]
    world, earned = random.Random(1), []
    for seed in range(600):
        with rcrs.run(CASES / "prophet.txt", problem="prophet", scheme="half", seed=seed) as run:
            for vertex in world.sample("0123", 4):
                run.arrive(vertex)
                while run.query:
                    law = {row[3]: Fraction(row[2]) for row in rows if set(row[:2]) == set(run.query)}
                    run.answer(world.choices([*law, 0], [*law.values(), 1 - sum(law.values())])[0])
            earned.append(run.value)
    optimum = Fraction(EXPECTED["exact"]["prophet.txt --problem prophet"]["offline_optimum"])
    assert abs(sum(earned) / len(earned) - optimum / 2) < 0.8


def test_a_transcript_resumes_a_run_with_all_its_state(tmp_path):
    graph = [(0, 1, 0.5, 3), (2, 3, 0.5, 2), (4, 5, 0.5, 1)]
    options = {"problem": "query-commit", "policy": "greedy", "seed": 1, "transcript": tmp_path / "run.jsonl"}
    with rcrs.run(graph, **options) as first:
        first.answer(True)
        first.answer(False)
    with pytest.warns(rcrs.Notice, match="resuming after 2 answers"):
        second = rcrs.run(graph, **options)
    assert (second.matching, second.query) == ([(0, 1)], (4, 5))
    second.answer(True)
    assert second.value == 4


@pytest.mark.filterwarnings("ignore::rcrs.Notice")
def test_the_first_releases_transcript_opens(tmp_path):
    stored = ROOT / "tests/release/stored"
    header, *lines = map(json.loads, (stored / "transcript-1-selection.jsonl").read_text().splitlines())
    run = rcrs.run(CASES / "path4.txt", seed=int(header["work"]["seed"]),
                   transcript=shutil.copy(stored / "transcript-1-selection.jsonl", tmp_path))
    assert run.arrived == [line["heard"]["vertex"] for line in lines if "heard" in line] != []


def test_python_exits_with_a_run_left_open():
    script = "import rcrs; runs = [rcrs.run([(0, 1, 1)], prune=lambda x: x, seed=1) for _ in range(3)]; runs.pop()"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert done.stderr == b""


def test_replies_are_checked_and_declines_and_withdrawals_resume(tmp_path):
    graph = [(0, 1, 0.5, 4), (2, 3, 0.5, 3), (4, 5, 0.5, 2), (3, 6, 0.5, 1)]
    options = {"problem": "query-commit", "policy": "greedy", "transcript": tmp_path / "run.jsonl"}
    with pytest.warns(rcrs.Notice, match="seed is the default"), rcrs.run(graph, **options) as run:
        assert run.decline(query_id=1) is None
        with pytest.warns(rcrs.Notice, match="ignored a repeat"):
            run.decline(query_id=1)
        with pytest.raises(rcrs.InputError, match="has had another reply"):
            run.answer(True, query_id=1)
        run.withdraw(4)
    with pytest.warns(rcrs.Notice, match="resuming"), rcrs.run(graph[::-1], **options) as run:
        assert (run.query, run.query_id) == ((2, 3), 2)
        run.withdraw(2)
        assert run.answer(True, query_id=3) == (3, 6) and run.value == 1


@pytest.mark.parametrize("graph, problem", [(TRIANGLE, "selection"), (QUERY_COMMIT, "query-commit")])
def test_a_transcript_does_not_resume_with_another_function(tmp_path, graph, problem):
    options = {"problem": problem, "seed": 1, "transcript": tmp_path / "run.jsonl"}
    rcrs.run(graph, prune=lambda x: x / (1 + x), **options).close()
    with pytest.raises(rcrs.InputError, match="other code"):
        rcrs.run(graph, prune=lambda x: x / (1 + x / 2), **options)
    rcrs.run(graph, prune=lambda y: 1 - 1 / (1 + y), **options).close()
