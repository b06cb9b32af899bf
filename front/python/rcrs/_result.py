"""What every result can do: give its values by their JSON keys, print, show a page, and be pickled."""
import html
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from . import _core
from ._edges import EdgeMap, Instance, Names
from ._errors import InputError
from ._flags import keyword_of
from ._numbers import brief

# The commands that mark the edge of the smallest ratio.
_RANKING = ("exact", "verify", "simulate", "search")
# Links within the page must not lead to the notebook's address, and two figures fit side by side.
_IN_A_FRAME = '<base href="about:srcdoc"><style>.figures { grid-template-columns: 1fr 1fr }</style>'


class Record(Mapping[str, Any]):
    """One row of a result's table. Its keys are attributes too."""

    def __init__(self, cells: dict[str, Any]) -> None:
        self.__dict__ = cells

    def __getitem__(self, key: str) -> Any:
        return self.__dict__[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self.__dict__)

    def __len__(self) -> int:
        return len(self.__dict__)

    def __repr__(self) -> str:
        return "(" + ", ".join(f"{key}={brief(cell)}" for key, cell in self.items()) + ")"


class _Contents(NamedTuple):
    """A report's tables, which name vertices as the library does."""
    tables: dict[str, dict[str, list[Any]]]
    vertices: list[str]
    worst_row: int | None


class Result:
    """The result of a command. Its attributes are the keys of the command's JSON.

    Exact numbers are fractions, and estimates are floats. A table is a list of rows, and each column of the
    table `edges` is also an attribute that maps an edge to its cell. A result that judges a claim is true
    only if the claim holds.
    """
    __module__ = "rcrs"
    version: str
    command: str

    # Tables, text and page are made on demand, since a loop over many graphs often wants one number from each.
    def __init__(self, report: _core.Report, names: Names) -> None:
        self._report, self._names = report, names
        self.__dict__.update({key: self._in_python(value) for key, value in report.facts().items()})

    @cached_property
    def options(self) -> dict[str, str | bool]:
        """The options that shaped the result, as text."""
        return {keyword_of(name): value for name, value in self._report.settings().items()}

    @cached_property
    def _contents(self) -> _Contents:
        return _Contents(self._report.tables(), self._report.names(), self._report.worst_row())

    @cached_property
    def _text(self) -> str:
        return self._report.text().rstrip()

    @cached_property
    def _page(self) -> str:
        return self._report.page()

    def _in_python(self, cell: object) -> object:
        """An edge comes as the names of its ends."""
        return tuple(map(self._names.vertex, cell)) if isinstance(cell, tuple) else cell

    def _columns(self, table: str) -> dict[str, list[Any]]:
        return {key: list(map(self._names.vertex if key in ("u", "v", "vertex") else self._in_python, cells))
                for key, cells in self._contents.tables[table].items()}

    def _lazy_keys(self) -> list[str]:
        edges = self._contents.tables.get("edges", {})
        keys = [*self._contents.tables, *(key for key in edges if key not in ("u", "v"))]
        if self.command in _RANKING and ("ratio" in edges or "ratio_low" in edges):
            keys.append("worst_edge")
        if "p" in edges or ("x" in edges and self.command != "simulate"):  # A simulation's x need not be exact.
            keys.append("instance")
        return keys

    def _make(self, key: str) -> object:
        tables, vertices, worst_row = self._contents
        if key in tables:
            columns = self._columns(key)
            return [Record(dict(zip(columns, row))) for row in zip(*columns.values())]
        edges = tables["edges"]
        if key in edges:
            return EdgeMap(self._names, zip(edges["u"], edges["v"]), edges[key])
        edges = self._columns("edges")
        if key == "worst_edge":
            return None if worst_row is None else (edges["u"][worst_row], edges["v"][worst_row])
        titles = [title for title in ("x", "p", "value", "cost") if title in edges]
        numbers = (dict(zip(titles, row)) for row in zip(*(edges[title] for title in titles)))
        return Instance([self._names.vertex(name) for name in vertices], list(zip(edges["u"], edges["v"], numbers)))

    if not TYPE_CHECKING:  # A type checker should know only the attributes that each kind of result declares.
        def __getattr__(self, key):
            if key.startswith("_") or key not in self._lazy_keys():
                known = "" if key.startswith("_") else "; it has " + ", ".join(self._keys())
                raise AttributeError(f"this result has no attribute {key!r}{known}")
            return self.__dict__.setdefault(key, self._make(key))

    def _keys(self) -> list[str]:
        return sorted({key for key in vars(self) if not key.startswith("_")} | {"options", *self._lazy_keys()})

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._lazy_keys()]

    def __bool__(self) -> bool:
        return vars(self).get("holds", True) is True

    def __repr__(self) -> str:
        return self._text

    def __getstate__(self) -> dict[str, object]:
        state = {**vars(self), **{key: getattr(self, key) for key in ("options", "_contents", "_text", "_page")}}
        return {key: value for key, value in state.items() if key != "_report"}

    def to_html(self) -> str:
        """The report as one page, which loads nothing and has no scripts."""
        return self._page

    def _repr_html_(self) -> str:
        # The frame keeps the page's style away from the notebook's.
        page = self._page.replace("</head>", _IN_A_FRAME + "</head>", 1).replace("&", "&amp;").replace('"', "&quot;")
        # A notebook that is not trusted strips the frame and the style, and so shows the text.
        return (f'<iframe sandbox title="rcrs {self.command}" srcdoc="{page}" '
                f'style="width:100%;height:{720 if "<circle" in page else 480}px;border:0;resize:vertical"></iframe>'
                f'<pre class="rcrs-text">{html.escape(self._text)}</pre>'
                '<style>iframe + pre.rcrs-text { display: none }</style>')

    def to_dataframe(self, table: str | None = None) -> Any:
        """A table as a pandas DataFrame: by default the first, and one row of values if there is none.

        A column of fractions comes again as floats, with _decimal after its name.
        """
        import pandas
        tables = self._contents.tables
        if table is not None and table not in tables:
            raise InputError(f"this result has no table {table!r}; it has {', '.join(tables) or 'none'}")
        if not tables:
            return pandas.DataFrame([{key: getattr(self, key) for key in self._keys() if key != "options"}])
        table = table or next(iter(tables))
        columns = self._columns(table)
        exact = [key for key, cells in tables[table].items() if any(isinstance(c, Fraction) for c in cells)]
        return pandas.DataFrame(columns | {f"{key}_decimal": [None if cell is None else float(cell)
                                                              for cell in columns[key]] for key in exact})

    @classmethod
    def _of(cls, reports: Sequence[_core.Report], names: Names) -> Self:
        """A file of many graphs gives a report on each, and then the summary."""
        result = cls(reports[-1], names)
        if len(reports) > 1:
            vars(result)["results"] = [cls(report, names) for report in reports[:-1]]
        return result


class OnGraphs(Result):
    """A file of many graphs gives a summary, with each graph's own result in `results`."""
    graph6: str
    results: list[Self]
