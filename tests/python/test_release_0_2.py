"""A program written against the package of release 0.2.0. It must never need an edit.

`python test_release_0_2.py` prints the package's public surface, and tests/release/python-0.2.0.json is what that
release printed. Expected values are worked by hand.
"""
import inspect
import json
import shutil
from fractions import Fraction
from pathlib import Path

import pytest

import rcrs

RELEASE = Path(__file__).resolve().parents[1] / "release"
TRIANGLE = [(0, 1, 0.5), (1, 2, 0.5), (0, 2, 0.5)]


def parameters(function):
    return [each.name if each.kind == each.KEYWORD_ONLY else f"{position}: {each.name}"
            for position, each in enumerate(inspect.signature(function).parameters.values())]


def members(kind):
    own = [base for base in kind.__mro__ if base.__module__.startswith("rcrs")]
    for name in sorted({name for base in own for name in [*vars(base), *vars(base).get("__annotations__", ())]}):
        if not name.startswith("_"):
            member = getattr(kind, name, None)
            yield name
            yield from (f"{name}({each})" for each in (parameters(member) if inspect.isfunction(member) else ()))


def surface():
    things = {name: getattr(rcrs, name) for name in rcrs.__all__}
    return {name: list(members(thing)) if inspect.isclass(thing) else parameters(thing)
            for name, thing in things.items()}


def test_every_name_argument_and_attribute_is_still_there():
    now = surface()
    released = json.loads((RELEASE / "python-0.2.0.json").read_text())
    assert len(released) > 30
    assert [(name, part) for name, parts in released.items() for part in parts if part not in now[name]] == []


class Eager:
    def accepts(self, offer, history, chance):
        return history.has_arrived(offer.earlier) and not history.is_matched(offer.earlier) and chance.coin(offer.x)

    def start(self):
        pass

    def decide(self, vertex, active):
        return active is not None


def test_commands():
    result = rcrs.verify(TRIANGLE, claim=Fraction(9, 16), trials=100)
    assert result and result.ratio[1, 0] == result.min_ratio == result.edges[0].ratio == Fraction(9, 16)
    assert "<html" in result.to_html() and result.instance.x[0, 1] == Fraction(1, 2)
    assert rcrs.exact([("a", "b", 1)], prune=lambda x: x / 2).min_ratio == Fraction(1, 2)
    assert rcrs.exact([("a", "b", 1)], scheme=rcrs.prune_greedy(lambda x, t: x * t)).min_ratio == Fraction(2, 3)
    assert rcrs.exact([("a", "b", 1)], scheme=rcrs.padded(Eager)).worst_edge == ("a", "b")
    assert rcrs.compare(TRIANGLE, scheme=["half"]).schemes[0].min_ratio == Fraction(1, 2)
    assert rcrs.optimal([("a", "b", 1)]).selectability == 1
    assert rcrs.hardness(3).sizes[-1].ratio == Fraction(9, 16)
    assert rcrs.search(vertices=3, scheme="half", restarts=1, budget=1).min_ratio == Fraction(1, 2)
    assert rcrs.simulate(rcrs.generate("complete", 3), trials=1000).ratio_low[0, 1] < 9 / 16
    assert rcrs.properties(filter="Theorem 1:", cases=1).holds
    assert rcrs.conform([("a", "b", 1)], Eager(), scheme="greedy", trials=100).holds
    assert rcrs.check(RELEASE / "stored" / "certificate-1.json").holds
    with pytest.raises(rcrs.InputError):
        rcrs.exact([("a", "b", 2)])


def test_a_live_run():
    with rcrs.run([("a", "b", {"p": 0.5, "value": 6})], problem="query-commit", policy="greedy", seed=7) as run:
        assert run.query == ("a", "b") and not run.is_over and run.policy is None
        assert run.answer(True) == ("a", "b")
    assert (run.matching, run.arrived, run.value, run.cost, run.is_over) == ([("a", "b")], [], 6, 0, True)


def halving(x):
    return x / 2


def test_a_transcript_of_a_function_resumes(tmp_path):
    transcript = shutil.copy(RELEASE / "stored" / "transcript-2-function.jsonl", tmp_path)
    with pytest.warns(rcrs.Notice), rcrs.run(TRIANGLE, prune=halving, seed=7, transcript=transcript) as run:
        assert run.arrived == [0, 2]
        run.arrive(1)
        assert run.is_over


if __name__ == "__main__":
    print("{" + ",\n".join(json.dumps({name: parts})[1:-1] for name, parts in surface().items()) + "}")
