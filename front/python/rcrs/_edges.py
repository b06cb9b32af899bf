"""The caller's own vertices, and what is keyed by them."""
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any, TypeAlias, TypeVar

from ._numbers import brief

# Any hashable object. It comes back as it went in, so a type checker should not narrow it to Hashable.
Vertex: TypeAlias = Any
Edge: TypeAlias = tuple[Vertex, Vertex]
Value = TypeVar("Value")


def _are_usable(names: list[str]) -> bool:
    return len(set(names)) == len(names) and all(names) and "".join(names).isprintable()


class Names:
    """The library knows vertices by name, and this translates both ways.

    A vertex that the caller did not give is its name, as a file's are, or else a number if rcrs made it up.
    """

    def __init__(self, vertices: Iterable[Hashable] = (), *, are_made_up: bool = False) -> None:
        self._are_made_up = are_made_up
        given = list(vertices)
        names = list(map(str, given))
        if not _are_usable(names):
            names = list(map(repr, given))
        if not _are_usable(names):
            names = [f"{ascii(name)[1:-1]} #{number}" for number, name in enumerate(names)]
        self._vertex_named = dict(zip(names, given))

    @classmethod
    def of(cls, vertex_named: dict[str, Vertex]) -> "Names":
        names = cls()
        names._vertex_named = vertex_named
        return names

    def __iter__(self) -> Iterator[str]:
        return iter(self._vertex_named)

    @cached_property
    def _name_of(self) -> dict[Hashable, str]:
        return {vertex: name for name, vertex in self._vertex_named.items()}

    def vertex(self, name: str) -> Vertex:
        if name in self._vertex_named:
            return self._vertex_named[name]
        return int(name) if self._are_made_up and name.isdecimal() else name

    def name(self, vertex: Vertex) -> str | None:
        """None if it cannot be a vertex, as "0" cannot where the caller's vertex is 0."""
        if vertex in self._name_of:
            return self._name_of[vertex]
        return None if str(vertex) in self._vertex_named else str(vertex)


class EdgeMap(Mapping[Edge, Value]):
    """A value for each edge. It takes an edge either way round, and lists each once."""
    __module__ = "rcrs"

    def __init__(self, names: Names, ends: Iterable[tuple[str, str]], values: Iterable[Value]) -> None:
        self._names = names
        self._values = dict(zip(ends, values))

    def __getitem__(self, edge: Edge) -> Value:
        if isinstance(edge, tuple) and len(edge) == 2:
            u, v = self._names.name(edge[0]) or "", self._names.name(edge[1]) or ""
            for ends in ((u, v), (v, u)):
                if ends in self._values:
                    return self._values[ends]
        raise KeyError(edge)

    def __iter__(self) -> Iterator[Edge]:
        return ((self._names.vertex(u), self._names.vertex(v)) for u, v in self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        shown = [f"{edge!r}: {brief(value)}" for edge, value in islice(self.items(), 20)]
        return "{" + ", ".join(shown + [f"... {len(self)} edges"] * (len(self) > 20)) + "}"


@dataclass(frozen=True, repr=False)
class Instance:
    """A graph with its numbers, which every function takes as its graph.

    `edges` has a row (u, v, numbers) for each edge, or for each outcome of one. The numbers are keyed by
    "x", or by "p", "value" and "cost".
    """
    __module__ = "rcrs"
    vertices: Sequence[Vertex]
    edges: Sequence[tuple[Vertex, Vertex, Mapping[str, Fraction]]]

    @cached_property
    def x(self) -> EdgeMap[Fraction]:
        """The probability that each edge is active."""
        names = Names(self.vertices)
        rows = [(names.name(u) or "", names.name(v) or "", row["x"]) for u, v, row in self.edges if "x" in row]
        return EdgeMap(names, ((u, v) for u, v, _ in rows), (x for _, _, x in rows))

    def to_networkx(self) -> Any:
        """A networkx graph with the numbers as attributes. An edge of several outcomes has lists p and value."""
        import networkx
        rows: dict[Edge, list[Mapping[str, Fraction]]] = {}
        for u, v, numbers in self.edges:
            rows.setdefault((u, v), []).append(numbers)
        graph = networkx.Graph()
        graph.add_nodes_from(self.vertices)
        for (u, v), outcomes in rows.items():
            lists = {key: [row[key] for row in outcomes] for key in ("p", "value") if len(outcomes) > 1}
            graph.add_edge(u, v, **outcomes[0])
            graph.edges[u, v].update(lists)
        return graph

    def __repr__(self) -> str:
        rows = [f"{u!r} {v!r}  " + "  ".join(f"{key} = {brief(number)}" for key, number in numbers.items())
                for u, v, numbers in self.edges[:20]]
        heading = f"An instance of {len(self.vertices)} vertices and {len(self.edges)} rows"
        return "\n".join([heading, *rows] + ["..."] * (len(self.edges) > 20))
