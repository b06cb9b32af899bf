"""The Coq model of each application and the C++ agree on every edge's probability and on the algorithm's value."""

import copy
import json
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

import coq
import program

PROPHET, QUERY_COMMIT, PRICE = "prophet", "query-commit", "price-of-information"

# The problem, and the rows "u v p value" or "u v p value cost". Vertices are numbered from 0 as they appear.
INSTANCES = {
    "prophet path": (PROPHET, "0 1 1 1, 1 2 1/2 4"),
    "prophet with ties": (PROPHET, "0 1 1/2 1, 1 2 1/3 1, 0 2 3/4 1"),
    "prophet with two values": (PROPHET, "0 1 1/4 5, 0 1 1/2 2, 1 2 1/2 3, 0 2 1/3 4"),
    "prophet square": (PROPHET, "0 1 1 2, 1 2 1/2 5, 2 3 1 2, 0 3 1 1"),
    "query triangle by hand": (QUERY_COMMIT, "0 1 3/4 3, 0 2 1 2, 1 2 1 2"),
    "query triangle of halves": (QUERY_COMMIT, "0 1 1/2 3, 1 2 1/2 2, 0 2 1/2 1"),
    "query with an absent edge": (QUERY_COMMIT, "0 1 1/3 2, 1 2 1 1, 0 2 0 50"),
    "query square": (QUERY_COMMIT, "0 1 1/3 4, 1 2 1 1, 2 3 1/3 4, 0 3 1 1"),
    "price triangle by hand": (PRICE, "0 1 1/4 8 1/2, 0 1 1/2 4 1/2, 0 2 1 4 1, 1 2 1 4 1"),
    "price with a free edge and a dear one": (PRICE, "0 1 1/2 7 0, 0 1 1/2 1 0, 1 2 1/2 6 1, 0 2 1/2 2 3"),
    "price with two values capped": (PRICE, "0 1 1/4 9 2, 0 1 1/4 7 2, 0 1 1/4 1 2, 1 2 2/3 4 1/3"),
}

# docs/applications.md works these out with a pencil.
BY_HAND = {"query triangle by hand": (63, 32), "price triangle by hand": (99, 32)}


def run_program(command, instance, *options):
    problem, rows = INSTANCES[instance]
    header = "u v p value cost" if problem == PRICE else "u v p value"
    return program.run(command, [header, *rows.split(", ")], "--problem", problem, *options)


def from_program(instance, scheme):
    report = run_program("exact", instance, "--engine", "paths", *program.SCHEMES[scheme])
    figures = [edge["selected"] for edge in report["edges"]] + [report["algorithm_value"]]
    return [Fraction(figure).as_integer_ratio() for figure in figures]


def certificate(instance):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "certificate.json")
        run_program("verify", instance, "--trials", "100", "--certificate", str(path))
        return json.loads(path.read_text(encoding="utf-8"))


def prophet_graph(instance):
    """A prophet has no certificate, so this gives its graph in the same form."""
    outcomes = {}
    for u, v, p, value in (row.split() for row in INSTANCES[instance][1].split(",")):
        outcomes.setdefault((int(u), int(v)), []).append({"p": p, "value": value})
    edges = [{"u": u, "v": v, "outcomes": law, "cost": 0, "threshold": 0} for (u, v), law in outcomes.items()]
    return {"problem": PROPHET, "vertices": {vertex for ends in outcomes for vertex in ends}, "edges": edges}


def edge_term(edge):
    outcomes = coq.listed(f"(({outcome['p']})%Q, ({outcome['value']})%Q)" for outcome in edge["outcomes"])
    return f"Edge {edge['u']} {edge['v']} {outcomes} ({edge['cost']}) ({edge['threshold']})"


def lists_term(lists, weight):
    return coq.listed(f"AtVertex {row['vertex']} ({row[weight]}) {coq.listed(f'{a}%nat' for a in row['atoms'])}"
                      for row in lists)


def query(plan, scheme):
    graph = f"{scheme} {len(plan['vertices']) - 1} {coq.listed(map(edge_term, plan['edges']))}"
    if plan["problem"] == PROPHET:
        return f"evaluate_prophet {graph}"
    atoms = coq.listed(f"Atom {atom['edge']} ({atom['value']}) ({atom['x']})" for atom in plan["atoms"])
    function = "evaluate_price" if plan["problem"] == PRICE else "evaluate_query_commit"
    orders, prices = lists_term(plan["orders"], "weight"), lists_term(plan["rows"], "price")
    return f"{function} {graph} (Plan {atoms} {orders} {prices})"


def spoiled_plans(plan):
    """Copies of a certificate, each of which breaks a hypothesis of the theorem."""
    def changed(part, key, change):
        spoiled = copy.deepcopy(plan)
        spoiled[part][0][key] = change(spoiled[part][0][key])
        return spoiled

    def halve(number):
        return Fraction(number) / 2

    return {
        "wrong x": changed("atoms", "x", halve),
        "wrong weight": changed("orders", "weight", halve),
        "reversed order": changed("orders", "atoms", lambda atoms: atoms[::-1]),
        "wrong price": changed("rows", "price", halve),
        "wrong cost": changed("edges", "cost", halve),
    }


class TheApplications(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        plans = {name: prophet_graph(name) if problem == PROPHET else certificate(name)
                 for name, (problem, _) in INSTANCES.items()}
        cases = {(name, scheme): query(plan, scheme) for name, plan in plans.items() for scheme in program.SCHEMES}
        spoiled = {fault: query(plan, "PruneGreedy")
                   for fault, plan in spoiled_plans(plans["price triangle by hand"]).items()}
        terms = cases | spoiled
        answers = dict(zip(terms, coq.evaluate("Evaluate EvaluateMarket", terms.values()), strict=True))
        cls.model = {case: coq.fractions(answers[case]) for case in cases}
        cls.spoiled = {fault: answers[fault] for fault in spoiled}

    def test_agree_with_the_paths_engine(self):
        for (instance, scheme), expected in self.model.items():
            with self.subTest(instance=instance, scheme=scheme):
                self.assertEqual(from_program(instance, scheme), expected)

    def test_earn_the_values_worked_out_by_hand(self):
        for instance, value in BY_HAND.items():
            self.assertEqual(self.model[instance, "PruneGreedy"][-1], value)

    def test_would_notice_missing_padding_or_pruning(self):
        for instance in ("prophet path", "query triangle of halves", "price with two values capped"):
            for wrong in ("NoPadding", "Greedy"):
                self.assertNotEqual(from_program(instance, wrong), self.model[instance, "PruneGreedy"])

    def test_refuse_a_spoiled_certificate(self):
        for fault, answer in self.spoiled.items():
            self.assertEqual(answer.split()[0], "None", fault)
