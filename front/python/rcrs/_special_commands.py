"""The functions that do more than pass a graph and options to their command. generate.py writes the others."""
import os
from collections.abc import Sequence
from functools import partial
from typing import Protocol, Unpack

from . import _core, _options, _result_types
from ._edges import Instance, Vertex
from ._errors import InputError
from ._flags import listing_options
from ._graphs import Graph, Path, Readable
from ._jobs import Job
from ._numbers import from_text, is_truth
from ._online import Run
from ._user_code import UserCode


def check(certificate: Path | Readable) -> _result_types.CertificateCheck:
    """Checks again, with independent code, the certificate that `verify` wrote."""
    if not isinstance(certificate, (str, os.PathLike, Readable)):
        raise InputError(f"{certificate!r:.80} is no certificate; give a path or an open file")
    result = Job("check", {}, certificate).result(_result_types.CertificateCheck)
    if result.lp_value is not None:  # The checker shares no number type with the rest, and so gives text.
        result.lp_value = from_text(str(result.lp_value))
    return result


@listing_options
def generate(family: _options.Family, size: int, **options: Unpack[_options.GenerateOptions]) -> Instance:
    """An instance of a named family.

    `size` counts the vertices, or the pages of a book, one side of a bipartite graph, or a class of a blow-up.
    A blow-up's `table` is any graph that `exact` takes, and its `sizes` and `inside` may be dicts by vertex.
    """
    job = Job("generate", {**options, "table": None}, options.get("table"), {"family": family, "size": size})
    return job.result(_result_types.Analysis).instance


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


@listing_options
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
    return job.result(_result_types.Conformance)


@listing_options
def run(graph: Graph, **options: Unpack[_options.RunOptions]) -> Run:
    """Begins one real run, which you drive an arrival or a query at a time.

    The guarantee is over the seed too, so give each real run a `seed` of its own.
    """
    return Run(Job("run", options, graph), options.get("problem") or "selection")
