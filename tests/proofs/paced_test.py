"""The paced schedule and its ratios are the same in Coq, in the program, and when played in every order."""

import unittest
from collections import Counter
from fractions import Fraction
from itertools import permutations, product
from math import factorial

import coq
import program

ROUNDS = 8
DEPTH = 2

# The number of vertices, and the rows (u, v, x).
INSTANCES = {
    "triangle": (3, [(0, 1, "1/2"), (1, 2, "1/2"), (0, 2, "1/2")]),
    "triangle with a tail": (4, [(0, 1, "1/2"), (1, 2, "1/4"), (0, 2, "1/2"), (2, 3, "1/4")]),
}


def from_model(vertices, rows, rounds=ROUNDS, depth=DEPTH):
    """For each row, its probability of acceptance in each round; and for each row, its ratio."""
    table = coq.listed(f"({u}%nat, {v}%nat, ({x})%Q)" for u, v, x in rows)
    [answer] = coq.evaluate("EvaluatePaced", [f"evaluate_paced {rounds} {depth} {vertices - 1} {table}"])
    numbers = [Fraction(*pair) for pair in coq.fractions(answer)]
    answers = [numbers[start:start + rounds + 1] for start in range(0, len(numbers), rounds + 1)]
    return [row[:-1] for row in answers], [row[-1] for row in answers]


def from_program(rows, *options):
    """The same, with `paths` replaying the online code."""
    lines = ["u v x", *(f"{u} {v} {x}" for u, v, x in rows)]
    options = ("--rounds", str(ROUNDS), *options)
    schedule = [list(map(Fraction, edge["accept"])) for edge in program.run("schedule", lines, *options)["edges"]]
    by_paths, by_subsets = (
        [Fraction(edge["ratio"]) for edge in program.run("exact", lines, *options, "--engine", engine)["edges"]]
        for engine in ("paths", "subsets"))
    return schedule, by_paths if by_paths == by_subsets else []


def played(rows, schedule, arrivals):
    """Each row's ratio, when the vertices come in the order and the rounds of the (vertex, round) pairs."""
    ratios = [Fraction(0)] * len(rows)
    law = Counter({frozenset(): Fraction(1)})  # of the arrived vertices that are unmatched
    for arriving, its_round in arrivals:
        after = Counter()
        for unmatched, probability in law.items():
            after[unmatched | {arriving}] += probability
            for row, (u, v, x) in enumerate(rows):
                if arriving in (u, v) and unmatched & {u, v}:
                    accepted = probability * schedule[row][its_round]
                    ratios[row] += accepted
                    after[unmatched - {u, v}] += accepted * Fraction(x)
                    after[unmatched | {arriving}] -= accepted * Fraction(x)
        law = after
    return ratios


def by_enumeration(vertices, rows, schedule, arrange=sorted):
    draws = Counter(tuple(arrange(drawn)) for drawn in product(range(ROUNDS), repeat=vertices))
    runs = [[times * ratio for ratio in played(rows, schedule, zip(order, rounds, strict=True))]
            for rounds, times in draws.items() for order in permutations(range(vertices))]
    return [sum(column) / (ROUNDS**vertices * factorial(vertices)) for column in zip(*runs, strict=True)]


class ThePlanner(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.model = {name: from_model(*instance) for name, instance in INSTANCES.items()}

    def test_gives_the_ratios_of_its_schedule(self):
        for name, (schedule, ratios) in self.model.items():
            with self.subTest(name):
                self.assertEqual(by_enumeration(*INSTANCES[name], schedule), ratios)

    def test_is_that_of_the_program(self):
        for name, expected in self.model.items():
            with self.subTest(name):
                self.assertEqual(from_program(INSTANCES[name][1], "--scheme", "paced"), expected)

    def test_would_notice_another_profile(self):
        schedule, ratios = from_program(INSTANCES["triangle"][1], "--scheme", "exact-selection")
        self.assertNotEqual(schedule, self.model["triangle"][0])
        self.assertNotIn(ratios, ([], self.model["triangle"][1]))

    def test_would_notice_unsorted_rounds(self):
        schedule, ratios = self.model["triangle"]
        self.assertNotEqual(by_enumeration(*INSTANCES["triangle"], schedule, arrange=list), ratios)

    def test_refuses_rows_that_are_no_instance(self):
        self.assertEqual(from_model(3, [(0, 1, "2/3"), (1, 2, "2/3")]), ([], []))
