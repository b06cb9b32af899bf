"""The arguments of a call that no word could stand for: its graph, and the caller's own schemes."""
from collections.abc import Mapping
from itertools import chain, count
from typing import Any

from ._edges import Names
from ._errors import InputError
from ._flags import as_list, flags_of
from ._graphs import Graph, Source, source_of
from ._schemes import Scheme, as_scheme, prune_greedy

# The library chooses the number of runs by the speed of C++, at which a class would take minutes.
_TRIALS_OF_A_CLASS = 10_000


def take_source(command: str, graph: Graph | None, given: dict[str, Any]) -> Source:
    """Reads the graph, and puts the name of its file among the options."""
    flags = flags_of(command)
    if graph is None and not ("file" in flags and flags["file"].is_required):
        return Source("", Names(are_made_up=True))
    has_outcomes = given.get("problem") in ("prophet", "price-of-information")
    source = source_of(graph, [given[key] if isinstance(given.get(key), str) else key
                               for key in ("p", "value") if has_outcomes], bool(given.get("two_sided")))
    for keyword, value in given.items():
        applies = source.has_cells and keyword in ("input_format", "columns", "decimal")
        if source.rows and flags[keyword].is_about_format() and value is not False and not applies:
            raise InputError(f"`{keyword}` says how a file is written, and this graph is no file; drop it")
    given["table" if command == "generate" else "file"] = source.file
    return source


def take_schemes(command: str, given: dict[str, Any]) -> dict[str, Scheme]:
    """Takes the caller's own schemes out of the options, and gives each a name of its own."""
    if not given.keys() & {"scheme", "prune", "schedule"}:
        return {}
    named, prunings = as_list(given.pop("scheme", None)), as_list(given.pop("prune", None))
    own = [as_scheme(scheme) for scheme in named if not isinstance(scheme, str)]
    functions = [pruning for pruning in prunings if not isinstance(pruning, str)]
    own += [prune_greedy(function, no_padding=given.get("no_padding", False)) for function in functions]
    schedule = given.pop("schedule", None)
    tables = [schedule] if isinstance(schedule, Mapping) else as_list(schedule)
    own += [Scheme("your schedule", _schedule=table) for table in tables if isinstance(table, Mapping)]
    if files := [table for table in tables if not isinstance(table, Mapping)]:
        given["schedule"] = files if command == "compare" else files[0]
    if command != "compare" and (len(named + tables) > 1 or len(prunings + tables) > 1):
        raise InputError(f"{command} takes one scheme; rcrs.compare takes many")
    if command != "compare" and functions:
        if named not in ([], ["prune-greedy"]):
            raise InputError("this scheme takes no pruning function; drop `prune` or `scheme`")
        given.pop("no_padding", None)
    for keyword, values in {"scheme": named, "prune": prunings}.items():
        if words := [value for value in values if isinstance(value, str)]:
            given[keyword] = words if command == "compare" else words[0]

    if own and given.keys() & {"log", "merge"}:
        raise InputError("a log cannot tell one scheme of your own from another; "
                         "give `prune` as an expression, or drop `log` and `merge`")
    if any(scheme._class is not None for scheme in own):
        if command == "search":
            raise InputError("search cannot take a class with accepts; give a pruning function, or a scheme's name")
        if "threads" in flags_of(command):
            given.setdefault("threads", 1)  # Only one thread can run Python at a time.
        if command in ("verify", "simulate"):
            given.setdefault("trials", _TRIALS_OF_A_CLASS)
    schemes: dict[str, Scheme] = {}
    for scheme in own:
        names = chain([scheme.name], (f"{scheme.name} ({number})" for number in count(2)))
        schemes[next(name for name in names if name not in schemes)] = scheme
    return schemes
