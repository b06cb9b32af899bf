"""One function for each command of the program."""
from __future__ import annotations

import inspect
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, Literal, Protocol, TypeVar, Unpack

from . import _core, _options, _result_types
from ._edges import Instance, Vertex
from ._errors import InputError
from ._flags import flags_of, help_on_options
from ._graphs import Graph, Path, Readable
from ._jobs import Job
from ._numbers import from_text, is_truth
from ._online import Run
from ._result import Result
from ._user_code import UserCode

Function = TypeVar("Function", bound=Callable[..., object])
Kind = TypeVar("Kind", bound=Result)


def _command(function: Function) -> Function:
    """Lists the command's options in the function's docstring and signature, where help and completion look."""
    name, signature = function.__name__, inspect.signature(function)
    keywords = [keyword for keyword, flag in flags_of(name).items() if flag.name.startswith("--")] + ["progress"]
    parameters = [each for each in signature.parameters.values() if each.kind != each.VAR_KEYWORD]
    parameters += [inspect.Parameter(keyword, inspect.Parameter.KEYWORD_ONLY, default=None) for keyword in keywords]
    setattr(function, "__signature__", signature.replace(parameters=parameters))
    function.__doc__ = f"{inspect.getdoc(function)}\n\n{help_on_options(name)}"
    return function


def _result(kind: type[Kind], job: Job, options: Mapping[str, Any]) -> Kind:
    result = kind._of(job.finish(), job.names)
    if options.get("html") is not None:
        _core.replace_file(os.fsencode(options["html"]), result.to_html())
    if "inconsistent" in vars(result):
        warnings.warn(vars(result)["inconsistent"], RuntimeWarning, 3)
    return result


@_command
def exact(graph: Graph, **options: Unpack[_options.ExactOptions]) -> _result_types.Analysis:
    """The exact probability that a scheme selects each edge, or what an application's algorithm earns.

    The graph is a networkx graph, a list or dict of edges, an adjacency matrix, a pandas table of edges, an
    Instance, a path or an open file. A float means its shortest decimal.

    >>> exact([("a", "b", 1)]).ratio["b", "a"]
    Fraction(3, 5)
    """
    return _result(_result_types.Analysis, Job("exact", options, graph), options)


@_command
def verify(graph: Graph, **options: Unpack[_options.VerifyOptions]) -> _result_types.Verification:
    """Computes exactly, compares with a claim, and cross-checks the floating-point code. See `holds`.

    The graph is any that `exact` takes.
    """
    return _result(_result_types.Verification, Job("verify", options, graph), options)


@_command
def simulate(graph: Graph, **options: Unpack[_options.SimulateOptions]) -> _result_types.Simulation:
    """Estimates in floating point, at any size, with confidence intervals.

    The graph is any that `exact` takes.
    """
    return _result(_result_types.Simulation, Job("simulate", options, graph), options)


@_command
def optimal(graph: Graph, **options: Unpack[_options.OptimalOptions]) -> _result_types.Optimum:
    """The best selectability of any online scheme, with its proof, beside prune-greedy's.

    The graph is any that `exact` takes.
    """
    return _result(_result_types.Optimum, Job("optimal", options, graph), options)


@_command
def compare(graph: Graph, **options: Unpack[_options.CompareOptions]) -> _result_types.Comparison:
    """Puts schemes side by side, with the best possible. `scheme`, `prune` and `switch` may be lists.

    The graph is any that `exact` takes.
    """
    return _result(_result_types.Comparison, Job("compare", options, graph), options)


@_command
def search(graph: Graph | None = None, **options: Unpack[_options.SearchOptions]) -> _result_types.Search:
    """Hunts for the x on which a scheme does worst: on this graph, or on all with so many `vertices`.

    The result's `instance` is the worst one that was found, and `min_ratio` its exact ratio.
    """
    return _result(_result_types.Search, Job("search", options, graph), options)


@_command
def properties(**options: Unpack[_options.PropertiesOptions]) -> _result_types.Properties:
    """Checks the paper's claims for a scheme on random instances, and shrinks any counterexample.

    A property's `failure` is the text of an instance file, so `verify(io.StringIO(failure))` reads it.
    """
    return _result(_result_types.Properties, Job("properties", options), options)


@_command
def hardness(size: int, **options: Unpack[_options.HardnessOptions]) -> _result_types.Hardness:
    """Theorem 4's exact bound, and a scheme's exact ratio, on complete graphs of up to `size` vertices."""
    return _result(_result_types.Hardness, Job("hardness", options, positionals={"size": size}), options)


def check(certificate: Path | Readable) -> _result_types.CertificateCheck:
    """Checks again, with independent code, the certificate that `verify` wrote."""
    if not isinstance(certificate, (str, os.PathLike, Readable)):
        raise InputError(f"{certificate!r:.80} is no certificate; give a path or an open file")
    result = _result(_result_types.CertificateCheck, Job("check", {}, certificate), {})
    if result.lp_value is not None:  # The checker shares no number type with the rest, and so gives text.
        result.lp_value = from_text(str(result.lp_value))
    return result


@_command
def generate(family: Literal["complete", "bipartite", "cycle", "path", "star", "book", "random", "regular", "blow-up"],
             size: int, **options: Unpack[_options.GenerateOptions]) -> Instance:
    """An instance of a named family.

    `size` counts the vertices, or the pages of a book, one side of a bipartite graph, or a class of a blow-up.
    A blow-up's `table` is any graph that `exact` takes, and its `sizes` and `inside` may be dicts by vertex.
    """
    job = Job("generate", {**options, "table": None}, options.get("table"), {"family": family, "size": size})
    return _result(_result_types.Analysis, job, options).instance


class Player(Protocol):
    """An implementation that `conform` tests. It may have any memory and randomness of its own."""

    def start(self) -> object:
        """A new run begins."""

    def decide(self, vertex: Vertex, active: Vertex | None, /) -> bool:
        """Whether it selects, when the vertex arrives with an active edge to that earlier one, or with none."""


def _adapted_player(player: Player, code: UserCode) -> _core.Player:
    def decide(vertex: str, active: str | None) -> bool:
        answer = player.decide(code.names.vertex(vertex), None if active is None else code.names.vertex(active))
        if not is_truth(answer):
            raise InputError(f"decide returned {answer!r:.80}; return True or False")
        return bool(answer)
    return _core.Player(code.watched(player.start), code.watched(decide))


@_command
def conform(graph: Graph, program: Sequence[Path] | Player,
            **options: Unpack[_options.ConformOptions]) -> _result_types.Conformance:
    """Plays the world to another implementation, and tests its frequencies against a scheme's or a claim.

    `program` is an object with the methods of a Player, or the words of a command that speaks the protocol.
    """
    if isinstance(program, Sequence) and program and not isinstance(program, str):
        job = Job("conform", options, graph, {"program": program})
    elif not isinstance(program, (Sequence, type)) and hasattr(program, "start") and hasattr(program, "decide"):
        job = Job("conform", options, graph, {"program": type(program).__name__}, partial(_adapted_player, program))
    else:
        raise InputError(f"{program!r:.80} is no program; give a list of words, or an object with start and decide")
    return _result(_result_types.Conformance, job, options)


@_command
def run(graph: Graph, **options: Unpack[_options.RunOptions]) -> Run:
    """Begins one real run, which you drive an arrival or a query at a time.

    The guarantee is over the seed too, so give each real run a `seed` of its own.
    """
    return Run(Job("run", options, graph), options.get("problem") or "selection")
