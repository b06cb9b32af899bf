"""Writes what follows from the commands' declarations: generate.py PACKAGE [PAGE]

PACKAGE is the folder that holds the compiled module. It gets the options, the result types and the functions.
With PAGE, the manual's page of options and JSON keys is written there instead.
"""
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rcrs import _core
else:  # The package cannot be imported until this has run.
    sys.path.append(sys.argv[1])
    import _core

# The public names that are written by hand, by their modules.
WRITTEN = {"_classes": ["Chance", "History", "Offer"], "_edges": ["EdgeMap", "Instance"], "_online": ["Run"],
           "_errors": ["IllegalMove", "InputError", "LimitError", "Notice"], "_result": ["Result"],
           "_schemes": ["Scheme", "padded", "prune_greedy"],
           "_special_commands": ["Player", "check", "conform", "generate", "run"]}
# An option's type, by its name or else by the kind of its word. Any other takes a Number, which may be text.
OPTION_TYPES = {"--table": "Graph", "": "bool", "N": "int", "FILE": "Path", "LOG": "Path", "EXPR": "Pruning",
                "TABLE": "Path | Mapping[Edge, Sequence[Number]]",
                "NAMES": "str | Sequence[str]", "N,N,...": "str | Sequence[int]",
                "A=N,...": "str | Mapping[Vertex, int]", "A=X,...": "str | Mapping[Vertex, Number]",
                "NAME": "str", "TEXT": "str", "D": "str", "I/N": "str"}
KEY_TYPES = {"exact": "Fraction", "estimate": "float", "count": "int", "truth": "bool", "text": "str",
             "vertex": "Vertex", "edge": "Edge", "null": "None", "exact list": "list[Fraction]"}
# The results that have all the keys of another.
BASES = {"Verification": "Analysis"}

IMPORTS = """# generate.py wrote this file from the commands' declarations.
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Literal, TypeAlias, TypedDict, Unpack

from ._edges import Edge, EdgeMap, Instance, Vertex
from ._graphs import Graph, Path
from ._numbers import Number
from ._result import OnGraphs, Record, Result
from ._schemes import OwnScheme, Pruning"""
ON_GRAPHS = """

    The graph is a networkx graph, a list or dict of edges, an adjacency matrix, a pandas table of edges, an
    Instance, a path or an open file. A float means its shortest decimal."""
PAGE = """# Options and JSON keys

<!-- front/python/generate.py writes this page. After a change to a command, build the target options-page. -->

This page lists what each command takes and what it gives. In Python, a command is a function, an option is a keyword
argument with `_` for `-`, and a key is an attribute of the result.

With `--format json`, a result is one object with the keys `version`, `command` and `options`, and those of its
command's keys that apply to the problem, the engine and the policy. `options` holds the words that reproduce the run;
where an option was given several words, they are quoted as for a shell. `edges[].x` means the key `x` of each object in
the list `edges`.

| kind of value | in JSON | in Python |
|---|---|---|
| exact | a string with a fraction in lowest terms | `Fraction` |
| exact list | a list of such strings | a list of `Fraction` |
| estimate, count | a number, a whole number | `float`, `int` |
| truth, text | `true` or `false`, a string | `bool`, `str` |
| vertex, edge | a name, two names with a space between them | your own vertex, a pair of them |
| null | `null`, for what does not exist, is not proved or is past a limit | `None` |"""

COMMANDS = _core.commands()
RESULTS = sorted((command for command in COMMANDS if command.result), key=lambda command: command.result in BASES)


def options_of(command: _core.Command) -> list[_core.Flag]:
    return [flag for flag in _core.flags(command.name) if flag.name.startswith("--")]


def positionals_of(command: _core.Command) -> list[_core.Flag]:
    return [flag for flag in _core.flags(command.name) if not flag.name.startswith("--")]


def own_keys(command: _core.Command) -> list[tuple[list[str], list[str], str]]:
    inherited = [key for base in RESULTS if base.result == BASES.get(command.result) for key in base.keys()]
    return [key for key in command.keys() if key not in inherited]


def type_of(flag: _core.Flag) -> str:
    one = OPTION_TYPES.get(flag.name if flag.name in OPTION_TYPES else flag.kind, "Number")
    if flag.kind.startswith("{"):
        one = f"Literal{flag.kind.strip('{}').split(',')}" + " | OwnScheme" * (flag.name == "--scheme")
    return f"{one} | Sequence[{one}]" if flag.takes_many() else one


def option_types() -> Iterator[str]:
    for command in COMMANDS:
        yield from (f"{flag.name.title()}: TypeAlias = {type_of(flag)}"
                    for flag in positionals_of(command) if flag.kind.startswith("{"))
        # A result can be had in any format, so none is chosen.
        flags = {flag.name[2:].replace("-", "_"): flag for flag in options_of(command) if flag.name != "--format"}
        yield f'class {command.name.title()}Options(TypedDict, total=False):\n    """Keywords, with their defaults:\n'
        for keyword, flag in flags.items():
            choices = " " + flag.kind if flag.kind.startswith("{") else ""
            yield f"    {keyword}{flag.default() and '=' + flag.default()}{choices}\n        {flag.help}"
        yield '    progress\n        False shows none, and a function is told the share that is done\n    """'
        yield from (f"    {keyword}: {type_of(flag)} | None" for keyword, flag in flags.items())
        yield "    progress: bool | Callable[[float], object] | None"


def result_types(command: _core.Command) -> Iterator[str]:
    """Each table has a class for its rows, and each column of `edges` is also a mapping by edges."""
    tables: dict[str, dict[str, tuple[str, str]]] = {"": {}}
    for names, kinds, meaning in command.keys():
        for table, _, key in (name.rpartition(".") for name in names):
            tables.setdefault(table, {})[key] = " | ".join(KEY_TYPES[kind] for kind in kinds), meaning
    facts = tables.pop("")
    for key, (kind, meaning) in tables.get("edges", {}).items():
        if key not in ("u", "v"):
            facts.setdefault(key, (f"EdgeMap[{kind}]", meaning))
    if "x" in facts and facts["x"][0] == "EdgeMap[Fraction]":
        facts["instance"] = "Instance", "The graph with its x."
    if "min_ratio" in facts:
        facts["worst_edge"] = "Edge | None", "The edge with the smallest ratio."
    facts |= {table: (f"Sequence[{command.result}{table.title()}]", "A table.") for table in tables}

    def definition(name: str, base: str, about: str, keys: dict[str, tuple[str, str]]) -> str:
        members = (f'    {key}: {kind}\n    """{meaning}"""' for key, (kind, meaning) in keys.items())
        return "\n".join([f'class {name}({base}):\n    """{about} of `{command.name}`."""', *members])

    base = BASES.get(command.result) or ("OnGraphs" if "graph6" in facts or "graphs" in facts else "Result")
    inherited = {name.partition(".")[0] for other in RESULTS if other.result == base
                 for names, _, _ in other.keys() for name in names}
    for table, columns in tables.items():
        row_base = base + table.title() if table in inherited else "Record"
        yield definition(command.result + table.title(), row_base, f"A row of `{table}` in the result", columns)
    yield definition(command.result, base, "The result", facts)


def function(command: _core.Command) -> str:
    parameters, arguments, graph = "", [], "None"
    for flag in positionals_of(command):
        if flag.name == "file":
            parameters, graph = parameters + f"graph: Graph{'' if flag.is_required else ' | None = None'}, ", "graph"
        else:
            parameters += f"{flag.name}: {type_of(flag)}, "
            arguments.append(f"{flag.name}={flag.name}")
    return f"""@listing_options
def {command.name}({parameters}**options: Unpack[_options.{command.name.title()}Options]) -> {command.result}:
    \"""{command.summary}.{ON_GRAPHS * (graph == "graph")}\"""
    return Job("{command.name}", options, {graph}, dict({", ".join(arguments)})).result({command.result})"""


def functions() -> Iterator[str]:
    public = WRITTEN | {"_result_types": [command.result for command in RESULTS]}
    plain = [command for command in COMMANDS if command.name not in WRITTEN["_special_commands"]]
    yield "from . import _options\nfrom ._flags import listing_options\nfrom ._jobs import Job"
    yield from (f"from .{module} import {', '.join(names)}" for module, names in public.items())
    yield from map(function, plain)
    yield f"__all__ = {sorted(sum(public.values(), [command.name for command in plain]))}"


def page() -> Iterator[str]:
    yield PAGE
    takers: dict[tuple[str, str, str, str], list[str]] = {}
    for command in COMMANDS:
        usage = "".join(f" {flag.name.upper()}" if flag.is_required else f" [{flag.name.upper()}]"
                        for flag in positionals_of(command))
        yield f"\n## {command.name}\n\n`rcrs {command.name}{usage}`: {command.summary}.\n"
        for flag in positionals_of(command):
            yield f"- `{flag.name.upper()}`{f' `{flag.kind}`' * flag.kind.startswith('{')}: {flag.help}."
        yield f"- [Options](#options): {', '.join(f'`{flag.name}`' for flag in options_of(command))}."
        for flag in options_of(command):
            about = flag.help + " (takes several)" * flag.takes_many()
            takers.setdefault((flag.name, flag.kind, about, flag.default()), []).append(command.name)
        if command.result:
            bases = [f"It has the keys of [`{base.name}`](#{base.name}), and these.\n\n"
                     for base in RESULTS if base.result == BASES.get(command.result)]
            yield f"\n{''.join(bases)}| key | kind | meaning |\n|---|---|---|"
            for names, kinds, meaning in own_keys(command):
                yield f"| `{'`, `'.join(names).replace('.', '[].')}` | {' or '.join(kinds)} | {meaning} |"
    yield "\n## Options\n\n| option | takes | meaning | default | commands |\n|---|---|---|---|---|"
    for (name, kind, about, default), commands in sorted(takers.items()):
        words = f"`{'`, `'.join(kind.strip('{}').split(','))}`" if kind.startswith("{") else kind and f"`{kind}`"
        yield f"| `{name}` | {words} | {about}. | {default and f'`{default}`'} | {', '.join(commands)} |"


if len(sys.argv) > 2:
    Path(sys.argv[2]).write_text("\n".join(page()) + "\n", encoding="utf-8")
else:
    results = (part for command in RESULTS for part in result_types(command))
    for module, parts in {"_options": option_types(), "_result_types": results, "_commands": functions()}.items():
        Path(sys.argv[1], module + ".py").write_text("\n".join([IMPORTS, *parts, ""]), encoding="utf-8")
