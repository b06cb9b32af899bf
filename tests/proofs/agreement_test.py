"""The Coq model and the C++ give every edge the same probability, fraction for fraction."""

import unittest
from fractions import Fraction

import coq
import program

# The number of vertices, and the rows "u v x". Vertices are numbered from 0.
INSTANCES = {
    "triangle": (3, "0 1 1/2, 1 2 1/2, 0 2 1/2"),
    "square": (4, "0 1 1/10, 1 2 9/10, 2 3 1/10, 0 3 9/10"),
    "uneven K4": (4, "0 1 1/2, 2 3 1/2, 0 2 1/3, 1 3 1/3, 0 3 1/6, 1 2 1/6"),
    "5-cycle": (5, "0 1 1/2, 1 2 1/2, 2 3 1/2, 3 4 1/2, 0 4 1/2"),
    # The rest are not 1-regular, so PruneGreedy pads them.
    "one edge": (2, "0 1 1/3"),
    "sure edge and a loner": (3, "0 1 1"),
    "uneven triangle": (3, "0 1 1/2, 1 2 1/3, 0 2 1/7"),
    "full vertex and an edge of 0": (3, "0 1 1/4, 1 2 3/4, 0 2 0"),
    "path": (4, "0 1 1/2, 1 2 1/2, 2 3 1/4"),
    # Up to four vertices the paths engine replays the paper's dummies. Beyond that it replays CountedDummies.
    "triangle and an edge": (5, "0 1 1/2, 1 2 1/2, 0 2 1/2, 3 4 1/2"),
    "path and a loner": (5, "0 1 1/2, 0 2 1/2, 1 3 1/2"),
}


def rows(instance):
    return [row.split() for row in INSTANCES[instance][1].split(",")]


def query(instance, scheme):
    table = coq.listed(f"({u}%nat, {v}%nat, ({x})%Q)" for u, v, x in rows(instance))
    return f"evaluate {scheme} {INSTANCES[instance][0] - 1} {table}"


def from_model(cases):
    """For each case, the probability of each row as a (numerator, denominator) pair."""
    return [coq.fractions(answer) for answer in coq.evaluate("Evaluate", [query(*case) for case in cases])]


def from_program(instance, scheme, engine):
    lines = ["u v x", *(" ".join(row) for row in rows(instance))]
    named = {vertex for row in rows(instance) for vertex in row[:2]}
    lines += [str(vertex) for vertex in range(INSTANCES[instance][0]) if str(vertex) not in named]
    report = program.run("exact", lines, "--engine", engine, *program.SCHEMES[scheme])
    return [Fraction(edge["selected"]).as_integer_ratio() for edge in report["edges"]]


class TheModel(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cases = [(instance, scheme) for instance in INSTANCES for scheme in program.SCHEMES]
        cls.model = dict(zip(cases, from_model(cases), strict=True))

    def assert_agrees_with(self, engine):
        for (instance, scheme), expected in self.model.items():
            with self.subTest(instance=instance, scheme=scheme):
                self.assertEqual(len(expected), len(rows(instance)))
                self.assertEqual(from_program(instance, scheme, engine), expected)

    def test_agrees_with_the_paths_engine(self):
        self.assert_agrees_with("paths")

    def test_agrees_with_the_subsets_engine(self):
        self.assert_agrees_with("subsets")

    def test_would_notice_missing_padding_or_pruning(self):
        for wrong in ("NoPadding", "Greedy"):
            self.assertNotEqual(from_program("path", wrong, "paths"), self.model["path", "PruneGreedy"])
