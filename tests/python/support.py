"""Small instances, and answers that do not come from the package."""
import itertools
import json
import os
import subprocess
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests/cases"
EXAMPLES = ROOT / "docs/examples"
EXPECTED = json.loads((CASES / "expected.json").read_text())
HALF = Fraction(1, 2)
TRIANGLE = [(0, 1, HALF), (0, 2, HALF), (1, 2, HALF)]


def keywords(words):
    """The keyword arguments for a list of flags."""
    return {flag[2:].replace("-", "_"): True if after.startswith("--") else after
            for flag, after in zip(words, [*words[1:], "--"]) if flag.startswith("--")}


def program(*words, given=""):
    """What the program prints as JSON, one object for each line."""
    command = [os.environ["RCRS_PROGRAM"], words[0], "--format", "json", *map(str, words[1:])]
    done = subprocess.run(command, input=given, text=True, capture_output=True, check=False)
    assert done.stdout, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def brute_force(edges, acceptance):
    """Each edge's probability of being selected, over all orders. `acceptance` gets x and the matched set."""
    x = {frozenset(edge[:2]): edge[2] for edge in edges}
    orders = list(itertools.permutations(set().union(*x)))
    selected = dict.fromkeys(x, Fraction(0))

    def go_on(order, position, matched, weight):
        if position == len(order):
            return
        left = weight
        for earlier in set(order[:position]) - matched:
            edge = frozenset((earlier, order[position]))
            if edge in x:
                taken = weight * x[edge] * acceptance(x[edge], matched)
                selected[edge] += taken
                left -= taken
                go_on(order, position + 1, matched | edge, taken)
        go_on(order, position + 1, matched, left)

    for order in orders:
        go_on(order, 0, frozenset(), Fraction(1, len(orders)))
    return {edge[:2]: selected[frozenset(edge[:2])] for edge in edges}


class Paper:
    """The paper's scheme without its dummies."""

    def accepts(self, offer, history, chance):
        return not history.is_matched(offer.earlier) and chance.coin(3 / (3 + 2 * offer.x))
