"""The answers in tests/cases and tests/faults, which come from separate programs."""
import json
from fractions import Fraction

import networkx as nx
import pandas as pd
import pytest
from support import CASES, EXPECTED, ROOT, keywords

import rcrs

FAULTS = json.loads((ROOT / "tests/faults/expected.json").read_text())


def as_networkx(file):
    """The file's rows, read without rcrs."""
    titles, *rows = [line.split() for line in file.read_text().splitlines() if line and not line.startswith("#")]
    graph = nx.Graph()
    for row in rows:
        graph.add_nodes_from(map(int, row[:2]))
        if len(row) > 1:
            graph.add_edge(int(row[0]), int(row[1]))
            attributes = graph.edges[int(row[0]), int(row[1])]
            for title, cell in zip(titles[2:], row[2:]):
                attributes.setdefault(title, []).append(Fraction(cell))
    for _, _, attributes in graph.edges(data=True):
        attributes.update({title: cells[0] for title, cells in attributes.items()
                           if len(cells) == 1 or title == "cost"})
    return graph


@pytest.mark.parametrize("form", [str, as_networkx])
@pytest.mark.parametrize("case", EXPECTED["exact"])
def test_exact(case, form, monkeypatch):
    monkeypatch.chdir(CASES)
    file, *flags = case.split()
    result = rcrs.exact(form(CASES / file), **keywords(flags))
    for key, expected in EXPECTED["exact"][case].items():
        if isinstance(expected, dict):
            found = getattr(result, key)
            assert len(found) == len(expected)
            for edge, value in expected.items():
                u, v = map(int, edge.split())
                assert found[u, v] == found[v, u] == Fraction(value)
        elif key != "also_computed_by":
            assert getattr(result, key) == Fraction(expected) and type(getattr(result, key)) is Fraction


@pytest.mark.parametrize("form", [str, as_networkx])
@pytest.mark.parametrize("file", EXPECTED["optimal"])
def test_optimal(file, form):
    assert rcrs.optimal(form(CASES / file)).selectability == Fraction(EXPECTED["optimal"][file])


def test_the_cases_are_of_no_other_command():
    assert set(EXPECTED) == {"exact", "optimal"}


def test_a_table_has_a_row_for_each_outcome():
    frame = pd.read_csv(CASES / "poi.txt", sep=" ")
    assert rcrs.exact(frame, problem="price-of-information").lp_value == Fraction(1637, 240)


@pytest.mark.filterwarnings("ignore::rcrs.Notice")
@pytest.mark.parametrize("case", [case for case in FAULTS if "holds" in FAULTS[case]])
def test_untidy_instances_get_their_verdicts(case):
    file, *flags = case.split()
    result = rcrs.verify(ROOT / "tests/faults" / file, **keywords(flags))
    for key, expected in FAULTS[case].items():
        assert getattr(result, key) == (Fraction(expected) if isinstance(expected, str) else expected)
