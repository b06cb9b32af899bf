"""Pruning functions and classes that are written in Python."""
import io
import math
import pickle
import random
import traceback
from fractions import Fraction

import pytest
from support import CASES, EXPECTED, HALF, TRIANGLE, Paper, brute_force

import rcrs

PAW = [("a", "b", Fraction(1, 3)), ("b", "c", Fraction(1, 5)), ("a", "c", HALF), ("c", "d", Fraction(1, 4))]


def expected(case):
    return Fraction(EXPECTED["exact"][case]["min_ratio"])


def paper(x):
    return 3 * x / (3 + 2 * x)


@pytest.mark.parametrize("engine", ["subsets", "orders", "paths"])
def test_callables_give_the_known_answers(engine):
    assert rcrs.exact(CASES / "path4.txt", prune=paper, engine=engine).min_ratio == expected("path4.txt")
    timed = rcrs.exact(CASES / "square.txt", prune=lambda x, t: x / (1 + x * (1 - t)), engine=engine)
    assert timed.min_ratio == expected("square.txt --prune x/(1+x*(1-t))")


def test_padding_can_be_left_out_either_way():
    for options in ({"prune": paper, "no_padding": True}, {"scheme": rcrs.prune_greedy(paper, no_padding=True)}):
        assert rcrs.exact(CASES / "book7.txt", **options).min_ratio == expected("book7.txt --no-padding")


def test_a_function_need_be_no_formula():
    def steps(x, third=Fraction(1, 3)):
        return x if x < third else x / x.denominator

    result = rcrs.verify(PAW, prune=steps, no_padding=True, claim=0)
    assert result.holds and len(result.checks) == 3
    assert dict(result.selected) == brute_force(PAW, lambda x, matched: steps(x) / x)


@pytest.mark.parametrize("command", [rcrs.exact, rcrs.verify, rcrs.simulate, rcrs.compare])
def test_a_function_is_asked_once_about_each_x_and_t(command):
    x = Fraction("0.12345678901234567")
    asked = []
    command([(0, 1, x), (1, 2, x), (2, 3, Fraction(1, 3))], no_padding=True,
            prune=lambda x, t: asked.append((x, t)) or x * t)
    assert sorted(asked) == [(each, Fraction(position, 5)) for each in (x, Fraction(1, 3)) for position in (2, 3, 4)]
    assert {type(number) for pair in asked for number in pair} == {Fraction}


@pytest.mark.parametrize("f, limit", [(lambda x: x / (3 + x), Fraction(1, 3)), (lambda x: x * x, 0), (paper, 1)])
def test_an_edge_with_no_x_gets_the_limit(f, limit):
    assert rcrs.exact([(0, 1)], x=0, prune=f, no_padding=True).ratio[0, 1] == limit


@pytest.mark.parametrize("command", [rcrs.exact, rcrs.verify, rcrs.optimal, rcrs.compare, rcrs.search])
def test_exact_analysis_refuses_a_float_and_says_why(command):
    with pytest.raises(rcrs.InputError, match="returned the float .* A float is rounded"):
        command(TRIANGLE, prune=lambda x: 0.5 * x)


def test_a_simulation_and_a_run_take_floats():
    result = rcrs.simulate([(0, 1, 1)], prune=lambda x: 1 - math.exp(-x))
    assert result.ratio_low[0, 1] <= 1 - 1 / math.e <= result.ratio_high[0, 1] + 1e-15
    run = rcrs.run([(0, 1, Fraction(5, 6))], prune=float, no_padding=True, seed=1)
    assert run.arrive(0) is None and run.arrive(1, active=0) == (1, 0)


@pytest.mark.parametrize("options, words", [
    ({"prune": lambda x: 2 * x}, "is 1 at x = 1/2"),
    ({"prune": lambda x: None}, "returned None, which is no number"),
    ({"prune": lambda x: math.nan}, "no number"),
    ({"prune": lambda x, t, more: x}, "no pruning function"),
    ({"prune": lambda t, x: x * t}, "takes x first"),
    ({"prune": 0.5}, "no pruning function"),
    ({"prune": paper, "scheme": "half"}, "takes no pruning function"),
    ({"scheme": paper}, "is no scheme"),
    ({"scheme": Paper, "no_padding": True}, "taken as it is"),
    ({"scheme": Paper, "engine": "subsets"}, "`engine='paths'`")])
def test_misuse_is_explained(options, words):
    with pytest.raises(rcrs.InputError, match=words):
        rcrs.exact(TRIANGLE, **options)


@pytest.mark.parametrize("f, text", [(lambda x: x / (1 + x), "x/(1+x)"), (lambda x, t: x * t, "x*t")])
def test_a_search_does_as_well_with_a_callable_and_reports_an_exact_ratio(f, text):
    found = rcrs.search(vertices=4, prune=f, restarts=8)
    assert found.min_ratio == rcrs.exact(found.instance, prune=text).min_ratio
    assert abs(found.min_ratio - rcrs.search(vertices=4, prune=text, restarts=8).min_ratio) < 2e-4


def test_a_log_is_refused_since_it_could_mix_two_functions(tmp_path):
    with pytest.raises(rcrs.InputError, match="as an expression"):
        rcrs.search(vertices=3, prune=paper, log=tmp_path / "log")


def test_a_search_says_what_it_needs():
    for options, words in (({}, "either `vertices`, or"), ({"vertices": 3, "scheme": Paper}, "cannot take a class")):
        with pytest.raises(rcrs.InputError, match=words):
            rcrs.search(**options)


def test_schemes_of_one_name_are_all_compared():
    result = rcrs.compare([(0, 1, 1)], scheme=["half", Paper, rcrs.prune_greedy("x/4", name="quarter")],
                          prune=[lambda x: x / 3, lambda x: x / 5])
    assert {row.scheme: 1 / row.min_ratio for row in result.schemes} == {
        "half": 2, "Paper": Fraction(5, 3), "quarter": 4, "prune-greedy with lambda": 3,
        "prune-greedy with lambda (2)": 5}


def test_a_class_sees_the_callers_instance_and_who_is_matched():
    class Bolder:
        def __init__(self, instance):
            assert instance.x["b", "a"] == Fraction(1, 3)
            self.vertices = instance.vertices

        def accepts(self, offer, history, chance):
            assert history.has_arrived(offer.earlier) and not history.has_arrived(offer.arriving)
            assert history.arrived_count() == sum(map(history.has_arrived, self.vertices))
            if history.is_matched(offer.earlier):
                return False
            if any(map(history.is_matched, self.vertices)):
                return chance.uniform(4) > 0
            return chance.pick([offer.x / 2, offer.x]) == 1

    result = rcrs.verify(PAW, scheme=Bolder, claim=0)
    assert result.holds
    assert dict(result.selected) == brute_force(PAW, lambda x, matched: Fraction(3, 4) if matched else x)


def test_a_class_can_be_padded_and_pickled_and_serves_an_application():
    scheme = pickle.loads(pickle.dumps(rcrs.padded(Paper())))
    assert rcrs.exact(CASES / "path4.txt", scheme=scheme).min_ratio == expected("path4.txt")
    values = [rcrs.exact(CASES / "qc-triangle.txt", problem="query-commit", scheme=each).algorithm_value
              for each in (scheme, "prune-greedy")]
    assert values[0] == values[1]


def test_the_property_suite_passes_a_good_class_and_refutes_a_bad_one():
    class Shy:
        def accepts(self, offer, history, chance):
            return not history.is_matched(offer.earlier) and chance.coin(HALF)

    assert rcrs.properties(scheme=Paper, claim=Fraction(1, 3), cases=10).holds
    result = rcrs.properties(scheme=Shy, filter="Theorem 1:")
    assert result.holds is False
    assert rcrs.verify(io.StringIO(result.properties[0].failure), scheme=Shy).holds is False


def class_of(accepts):
    return type("Mine", (), {"accepts": staticmethod(accepts)})


@pytest.mark.parametrize("accepts, error, words", [
    (lambda offer, history, chance: True, rcrs.IllegalMove, "matched"),
    (lambda offer, history, chance: chance.coin(2), rcrs.IllegalMove, "probability of 2"),
    (lambda offer, history, chance: chance.uniform(-1) == 0, rcrs.IllegalMove, "positive whole number"),
    (lambda offer, history, chance: chance.coin(2 / 3), rcrs.InputError, "A float is rounded"),
    (lambda offer, history, chance: HALF, rcrs.InputError, "return True or False"),
    (lambda offer, history, chance, own=random.Random(1): not history.is_matched(offer.earlier) and own.random() < 0.5,
     rcrs.IllegalMove, "take all randomness from its chance")])
def test_a_class_that_breaks_the_rules_gets_no_answer(accepts, error, words):
    with pytest.raises(error, match=words):
        rcrs.exact(TRIANGLE, scheme=class_of(accepts))


def test_a_history_and_a_chance_do_not_outlive_their_call():
    kept = []
    rcrs.exact(TRIANGLE, scheme=class_of(lambda offer, *rest: bool(kept.append(rest))))
    for use in (kept[0][0].arrived_count, lambda: kept[0][1].coin(HALF)):
        with pytest.raises(rcrs.IllegalMove, match="after its call"):
            use()


@pytest.mark.parametrize("error", [ZeroDivisionError("mine"), rcrs.LimitError("--seed 1"), SystemExit(3)])
@pytest.mark.parametrize("call", [
    lambda f: rcrs.exact(TRIANGLE, prune=f),
    lambda f: rcrs.compare(TRIANGLE, prune=f, scheme="half"),
    lambda f: rcrs.search(vertices=3, prune=f),
    lambda f: rcrs.properties(prune=f),
    lambda f: rcrs.properties(scheme=class_of(f)),
    lambda f: rcrs.simulate(TRIANGLE, scheme=class_of(f), threads=2),
    lambda f: rcrs.verify(CASES / "qc-triangle.txt", problem="query-commit", policy="best", scheme=class_of(f)),
    lambda f: rcrs.conform(TRIANGLE, type("Mine", (), {"start": f, "decide": f})()),
    lambda f: rcrs.run(TRIANGLE, prune=f)])
def test_the_users_exception_comes_back_unchanged(call, error):
    def fail(*arguments):
        raise error.with_traceback(None)

    with pytest.raises(type(error)) as caught:
        call(fail)
    assert caught.value is error and traceback.extract_tb(error.__traceback__)[-1].name == "fail"
