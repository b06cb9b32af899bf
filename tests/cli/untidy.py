"""Verifies true claims on random instances with the numbers that users bring: untidy.py RCRS COUNT [FIRST_SEED]

Every run must exit with 0, or with 2 and a named limit, and fewer than 1% may meet a limit. The instances are
written here, apart from the library's own generators. Every tenth run samples as much as `verify` does by default.
"""
import collections
import itertools
import json
import math
import random
import re
import subprocess
import sys
from fractions import Fraction

PROBLEMS = ["selection", "prophet", "query-commit", "price-of-information"]
SCHEMES = ["", "", "", "--scheme half", "--scheme optimal", "--scheme greedy --claim 0", "--no-padding --claim 0",
           "--prune x/(1+x) --claim 0", "--prune x/(1+x*(1-t)) --claim 0", "--scheme two-phase"]


def amount(rng):
    magnitude = 10.0 ** rng.randint(-12, 11)
    return rng.choice([magnitude, 10 * magnitude, rng.uniform(1, 10) * magnitude, rng.randint(1, 10**8) / 100,
                       0.1 + 0.2])


def probability(rng):
    small = 10.0 ** -rng.randint(3, 16)
    return rng.choice([0.0, 1.0, 1.0, 0.5, small, 1 - small, math.nextafter(1, 0), rng.random(), rng.random(),
                       rng.random()])


def near(number, rng):
    return rng.choice([number, math.nextafter(number, 0), math.nextafter(number, math.inf) if number else 0.0])


def within(room, wanted):
    """The largest of a few doubles whose decimal fits the room, so that the table is valid as written."""
    number = min(wanted, float(room))
    while Fraction(repr(number)) > room:
        number = math.nextafter(number, 0)
    return number


def selection_rows(edges, rng):
    room = collections.defaultdict(lambda: Fraction(1))
    x = 0.3
    for u, v in edges:
        x = within(min(room[u], room[v]), rng.choice([near(x, rng), probability(rng), rng.random() / 3]))
        room[u] -= Fraction(repr(x))
        room[v] -= Fraction(repr(x))
        yield u, v, x


def application_rows(edges, problem, rng):
    anchor = amount(rng)
    for u, v in edges:
        room, law = Fraction(1), {}
        for _ in range(1 if problem == "query-commit" else rng.randint(1, 3)):
            value = rng.choice([near(anchor, rng), amount(rng)])
            if value not in law:
                law[value] = within(room, probability(rng))
                room -= Fraction(repr(law[value]))
        mean = sum(value * p for value, p in law.items())
        cost = rng.choice([0.0, near(mean, rng), mean * probability(rng), mean * rng.random(), amount(rng)])
        for value, p in law.items():
            yield (u, v, p, value, cost) if problem == "price-of-information" else (u, v, p, value)


def case(seed):
    rng = random.Random(seed)
    problem = PROBLEMS[seed % 4]
    pairs = list(itertools.combinations("abcdef"[:rng.randint(2, 6 if problem == "selection" else 5)], 2))
    edges = rng.sample(pairs, rng.randint(1, min(len(pairs), 8 if problem == "selection" else 5)))
    rows = list(selection_rows(edges, rng) if problem == "selection" else application_rows(edges, problem, rng))
    header = ("u", "v", "x") if problem == "selection" else ("u", "v", "p", "value", "cost")[:len(rows[0])]
    options = ["--problem", problem, *rng.choice(SCHEMES).split(), "--seed", str(seed)]
    if rng.random() < 0.9:
        options += ["--trials", "1000"]
    if problem == "price-of-information" and rng.random() < 0.2:
        options += ["--group", "0.1"]
    return options, "".join(" ".join(map(str, row)) + "\n" for row in [header, *rows])


def main():
    program, count, first = sys.argv[1], int(sys.argv[2]), int((sys.argv[3:] or [0])[0])
    tally = collections.Counter()
    for seed in range(first, first + count):
        options, table = case(seed)
        run = subprocess.run([program, "verify", "-", "--format", "json", "--threads", "1", *options], input=table,
                             text=True, capture_output=True, check=False)
        if run.returncode == 0:
            tally["held, with a check skipped" if json.loads(run.stdout)["skipped_checks"] else "held"] += 1
            continue
        is_limit = run.returncode == 2 and re.search("past the limit|past its reach|time limit", run.stderr)
        tally["limit" if is_limit else "wrong"] += 1
        print(f"rcrs verify - {' '.join(options)} exits with {run.returncode} on\n{table}{run.stderr}", flush=True)
    print(dict(tally))
    return 1 if tally["wrong"] or 100 * tally["limit"] >= count else 0


if __name__ == "__main__":
    sys.exit(main())
