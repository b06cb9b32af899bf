"""Whatever the caller gives as a graph, as rows of text. The library then reads them as it reads a file.

No other package is imported: an object can only be one of theirs if the caller has imported it.
"""
import os
import sys
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from numbers import Rational, Real
from typing import Any, Literal, NamedTuple, Protocol, TypeAlias, runtime_checkable

from . import _core
from ._edges import Instance, Names, Vertex
from ._errors import InputError, LimitError
from ._numbers import as_text, is_truth


@runtime_checkable
class Readable(Protocol):
    def read(self) -> str | bytes: ...


Path: TypeAlias = str | os.PathLike[str]
Graph: TypeAlias = Path | Readable | Instance | Iterable[object]
_Row: TypeAlias = tuple[Vertex, Vertex, Mapping[Any, object]]
_Kind: TypeAlias = Literal["table", "graph", "multigraph", "matrix"]

# What follows the two ends in a row without titles, by how much there is.
_TITLES = ((), ("",), ("p", "value"), ("p", "value", "cost"))
_MOST_VERTICES = 10_000_000


class Source(NamedTuple):
    """A file's path, or else a word for titles to call the bytes or the rows by."""
    file: str
    names: Names
    content: bytes | None = None
    rows: _core.EdgeRows | None = None
    # The rows are a table's cells, whose layout is as open as a file's.
    has_cells: bool = False


def source_of(graph: Graph | None, outcome_titles: Collection[object], two_sided: bool) -> Source:
    """A list in one of the attributes `outcome_titles` has an entry for each outcome of the edge."""
    if isinstance(graph, (str, os.PathLike)):
        path = os.fspath(graph)
        return Source("./-" if path == "-" else path, Names())
    if _is_a(graph, "networkx", "Graph"):
        return _from_networkx(graph, outcome_titles, two_sided)
    if _is_a(graph, "pandas", "DataFrame"):
        return _from_frame(graph, outcome_titles)
    sparse = sys.modules.get("scipy.sparse")
    if _is_a(graph, "numpy", "ndarray") or (sparse is not None and sparse.issparse(graph)):
        return _from_matrix(graph, two_sided)
    if isinstance(graph, Instance):
        return _from_rows("table", graph.edges, outcome_titles, graph.vertices)
    if isinstance(graph, Mapping) or _is_a(graph, "pandas", "Series"):
        rows = [_row_of_item(*item) for item in getattr(graph, "items")()]
        # The key (1, 1) is likelier one of an assignment than a loop, and a table refuses it.
        return _from_rows("table" if any(u == v for u, v, _ in rows) else "graph", rows, outcome_titles)
    if not isinstance(graph, list) and isinstance(graph, Readable):
        content = graph.read()
        return Source("file", Names(), content.encode(errors="replace") if isinstance(content, str) else content)
    if isinstance(graph, Iterable) and not isinstance(graph, (bytes, bytearray)):
        return _from_edges(list(graph), outcome_titles)
    raise InputError(f"{graph!r:.80} is no graph that rcrs takes; give a networkx graph, a list or dict of edges, "
                     "an adjacency matrix, a pandas table of edges, a path or an open file")


def _is_a(value: object, package: str, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(package), kind, ()))


def _is_list(value: object) -> bool:
    return isinstance(value, (list, tuple)) or (_is_a(value, "numpy", "ndarray") and getattr(value, "ndim") == 1)


def _from_networkx(graph: Any, outcome_titles: Collection[object], two_sided: bool) -> Source:
    if two_sided and not graph.is_directed() and {u for u, _ in graph.edges()} & {v for _, v in graph.edges()}:
        raise InputError("an undirected graph's edges have no first end; give a DiGraph, or drop `two_sided`")
    # As rows, the outcomes of one edge could not be told from parallel edges or opposite arcs.
    is_simple = not graph.is_directed() and not graph.is_multigraph()
    return _from_rows("multigraph" if graph.is_multigraph() else "graph", graph.edges(data=True),
                      outcome_titles if is_simple else (), graph, graph.is_directed())


def _from_matrix(matrix: Any, two_sided: bool) -> Source:
    if len(matrix.shape) != 2 or not (two_sided or matrix.shape[0] == matrix.shape[1]):
        raise InputError(f"an adjacency matrix is square, and this has the shape {matrix.shape}; give "
                         "`two_sided=True` if it joins its rows to its columns, or list(array) if its rows are edges")
    height, width = matrix.shape
    if height + width * two_sided > _MOST_VERTICES:
        raise LimitError(f"the shape {matrix.shape} is past the limit of {_MOST_VERTICES} vertices; split the graph")
    numpy = sys.modules["numpy"]
    if isinstance(matrix, numpy.ndarray):
        matrix = numpy.asarray(numpy.ma.filled(matrix, 0))
        rows, columns = matrix.nonzero()
        entries = matrix[rows, columns]
    else:
        rows, columns, entries = sys.modules["scipy.sparse"].find(matrix.tocoo(copy=True))
    order = numpy.lexsort((columns, rows))
    order = order[entries[order] == entries[order]]  # NaN is no edge.
    cells = ["1" if is_truth(entry) else as_text(entry) for entry in entries[order]]
    names = Names([*(f"r{i}" for i in range(height)), *(f"c{j}" for j in range(width))] if two_sided else range(height))
    ends = numpy.column_stack((rows, columns + height * two_sided))[order].ravel().tolist()
    return Source("matrix", names, rows=_core.EdgeRows("matrix", False, list(names), ends, [("weight", cells)]))


def _from_frame(frame: Any, outcome_titles: Collection[object]) -> Source:
    titles = frame.columns.tolist()
    if len(set(titles)) < len(titles):
        raise InputError("two of the table's columns have the same title; rename one")

    def cells_of(column: Any) -> list[object]:
        # A float of single precision must stay one, to get its own shortest decimal.
        cells = column.array if column.dtype.kind == "f" and column.dtype.itemsize < 8 else column.tolist()
        return [None if is_missing else cell for cell, is_missing in zip(cells, column.isna().tolist())]

    index = frame.index
    labels = [(name or "", cells_of(index.get_level_values(level))) for level, name in enumerate(index.names)]
    if _is_a(index, "pandas", "RangeIndex") and index.name is None and all(isinstance(t, str) for t in titles):
        labels = [] if set(titles) != set(map(str, index)) else labels
    return _from_columns(labels + [(title, cells_of(frame.iloc[:, i])) for i, title in enumerate(titles)],
                         outcome_titles)


def _from_columns(columns: Sequence[tuple[object, list[object]]], outcome_titles: Collection[object]) -> Source:
    """The library finds the layout as it does a file's. Any cell may turn out to be a vertex, and so may a title."""
    titles = [title for title, _ in columns]
    cells: Sequence[Sequence[object]] = [column for _, column in columns]
    if any(title in outcome_titles and any(map(_is_list, column)) for title, column in columns):
        records = [dict(zip(titles, row)) for row in zip(*cells)]
        rows = [outcome for number, record in enumerate(records, 1)
                for outcome in _outcomes_of(f"row {number}", record, outcome_titles) or [record]]
        cells = [[row[title] for row in rows] for title in titles]
    objects: dict[str, object] = {}

    def spelled(cell: object) -> str:
        if isinstance(cell, Real) and not isinstance(cell, Rational):
            text = as_text(cell).removesuffix(".0")  # 2.0 and 2 are one vertex.
        else:
            text = as_text(cell if cell is None or isinstance(cell, Rational) else str(cell))
        return str(cell) if is_truth(cell) else text if text.isprintable() else ascii(text)

    def text_of(cell: object) -> str:
        text = spelled(cell)
        if cell is None or not isinstance(cell, Hashable):
            return text
        # The space sets "2" apart from 2 as a vertex, and changes no number.
        while isinstance(objects.setdefault(text, cell), str) != isinstance(cell, str):
            text += " "
        if isinstance(cell, tuple) and len(cell) == 2:  # It may hold both ends.
            for end in cell:
                objects.setdefault(spelled(end), end)
        return text

    texts = [list(map(text_of, column)) for column in cells]
    for title in titles:
        objects.setdefault(spelled(title), title)
    table = _core.EdgeRows("cells", False, [], [], list(zip(map(spelled, titles), texts)))
    return Source("graph", Names.of(objects), rows=table, has_cells=True)


def _from_edges(edges: Sequence[Any], outcome_titles: Collection[object]) -> Source:
    if edges and all(isinstance(edge, Mapping) for edge in edges):
        titles = dict.fromkeys(title for record in edges for title in record)
        return _from_columns([(title, [record.get(title) for record in edges]) for title in titles], outcome_titles)
    rows = list(map(_row_of, edges))
    for edge, row in zip(edges, rows):
        if not isinstance(edge, tuple) and any(isinstance(end, float) and 0 < end < 1 for end in row[:2]):
            raise InputError(f"{edge!r:.80} is more like a row of a matrix than like an edge; give a NumPy array, "
                             "or write each edge as a tuple")
    return _from_rows("table", rows, outcome_titles)


def _row_of(edge: Any) -> _Row:
    if not (_is_list(edge) or isinstance(edge, frozenset) and len(edge) == 2) or not 2 <= len(edge) <= 5:
        raise InputError(f"{edge!r:.80} is no edge; give (u, v), (u, v, x), (u, v, p, value), (u, v, p, value, cost) "
                         "or (u, v, attributes). A matrix must be a NumPy array")
    u, v, *rest = edge
    return u, v, rest[0] if len(rest) == 1 and isinstance(rest[0], Mapping) else dict(zip(_TITLES[len(rest)], rest))


def _row_of_item(ends: object, numbers: Any) -> _Row:
    lists_neighbours = isinstance(numbers, Mapping) and not all(isinstance(key, str) for key in numbers)
    if not isinstance(ends, (tuple, frozenset)) or len(ends) != 2 or lists_neighbours:
        raise InputError(f"the key {ends!r:.80} is no edge; a dict maps (u, v) to its numbers. "
                         "networkx.Graph converts a dict of neighbours")
    return _row_of((*ends, *numbers) if _is_list(numbers) else (*ends, numbers))


def _outcomes_of(place: str, numbers: Mapping[Any, object],
                 titles: Collection[object]) -> list[Mapping[Any, object]] | None:
    lists: dict[object, Any] = {title: numbers[title] for title in titles if _is_list(numbers.get(title))}
    if not lists:
        return None
    if len(lists) < 2 or not 0 < min(map(len, lists.values())) == max(map(len, lists.values())):
        raise InputError(f"{place} needs as many probabilities as values, and at least one; give two lists")
    return [{**numbers, **dict(zip(lists, outcome))} for outcome in zip(*lists.values())]


def _from_rows(kind: _Kind, rows: Iterable[_Row], outcome_titles: Collection[object],
               vertices: Iterable[Hashable] = (), is_directed: bool = False) -> Source:
    number_of = {vertex: number for number, vertex in enumerate(vertices)}
    ends: list[int] = []
    columns: dict[object, dict[int, str]] = {}
    for row in rows:
        outcomes = _outcomes_of(f"edge {row[0]} {row[1]}", row[2], outcome_titles) if outcome_titles else None
        if outcomes:
            kind = "table"
        for numbers in outcomes or row[2:]:
            for title, value in numbers.items():
                columns.setdefault(title, {})[len(ends) // 2] = as_text(value)
            try:
                ends += number_of.setdefault(row[0], len(number_of)), number_of.setdefault(row[1], len(number_of))
            except TypeError:
                raise InputError(f"an end of the edge {row[:2]!r:.80} is not hashable; use a tuple") from None
    if any(vertex is None or vertex != vertex for vertex in number_of):
        raise InputError("an edge has None or NaN for an end; name the vertex, or drop the row")
    names = Names(number_of)
    cells = [(as_text(str(title)), [column.get(row, "") for row in range(len(ends) // 2)])
             for title, column in columns.items()]
    return Source("graph", names, rows=_core.EdgeRows(kind, is_directed, list(names), ends, cells))
