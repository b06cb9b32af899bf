"""Schemes of the caller's own, from a pruning function or from a class."""
import math
import numbers
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from . import _core
from ._classes import Accepting, adapted_class
from ._edges import Edge, Names
from ._errors import InputError
from ._numbers import as_text, brief
from ._user_code import UserCode, required_parameters

Pruning: TypeAlias = str | Callable[[Fraction], Fraction | float] | Callable[[Fraction, Fraction], Fraction | float]


def _adapted_pruning(f: Callable[..., object], knows_time: bool,
                     code: UserCode) -> Callable[[Fraction, Fraction], Fraction]:
    def at(x: Fraction, t: Fraction) -> Fraction:
        value = f(x, t) if knows_time else f(x)
        pruned = code.fraction(value, lambda: f"at x = {brief(x)} the pruning function returned")
        is_rounded_x = not isinstance(value, (numbers.Rational, Decimal)) and math.isclose(pruned, x, rel_tol=1e-12)
        return x if is_rounded_x else pruned
    return code.watched(at)


def _table_of(schedule: Mapping[Edge, Iterable[object]], names: Names) -> str:
    """The table that the library reads. Its lines are the mapping's items."""
    rows = []
    for edge, probabilities in schedule.items():
        is_list = isinstance(probabilities, Iterable) and not isinstance(probabilities, (str, Mapping))
        if not (isinstance(edge, tuple) and len(edge) == 2 and is_list):
            raise InputError(f"schedule: {edge!r:.80} must be a pair of vertices, with a list of probabilities")
        ends = [names.name(end) for end in edge]
        if None in ends:
            raise InputError(f"schedule: the graph has no edge {edge!r:.80}; remove it")
        cells = [*ends, *(as_text(number) or "nan" for number in probabilities)]
        rows.append(" ".join('"' + str(cell).replace('"', '""') + '"' for cell in cells))
    return "\n".join(rows)


@dataclass(frozen=True)
class Scheme:
    """A scheme of your own, as `prune_greedy` and `padded` make it. Pass it as `scheme`."""
    __module__ = "rcrs"
    name: str
    _pruning: Pruning | None = field(default=None, repr=False)
    _class: Accepting | type[Accepting] | None = field(default=None, repr=False)
    _is_padded: bool = field(default=False, repr=False)
    _schedule: Mapping[Edge, Iterable[object]] | None = field(default=None, repr=False)

    def _build(self, code: UserCode) -> _core.Scheme:
        if self._schedule is not None:
            return _core.parse_schedule(_table_of(self._schedule, code.names))
        if self._class is not None:
            plain = _core.scheme_of(code.watched(partial(adapted_class, self._class, code)))
            return plain.padded() if self._is_padded else plain
        if not callable(self._pruning):
            return _core.pruned_by_expression(self._pruning, self._is_padded)
        knows_time = len(required_parameters(self._pruning)) == 2
        return _core.pruned_by(_adapted_pruning(self._pruning, knows_time, code), knows_time, self._is_padded)


OwnScheme: TypeAlias = Scheme | Accepting | type[Accepting]


def _name_of(code: object) -> str:
    return str(getattr(code, "__name__", type(code).__name__)).strip("<>")


def prune_greedy(prune: Pruning | None = None, *, no_padding: bool = False, name: str | None = None) -> Scheme:
    """The paper's scheme with another pruning function, in place of 3x / (3 + 2x).

    An active edge survives with probability prune(x) / x, and is then selected if its earlier end is free.
    The function takes x, or x and the stage t of the arrival, as fractions, and returns a fraction from 0 to x.
    An expression such as "x/(1+x)" serves too. `no_padding` leaves out Lemma 2's dummy vertices.
    """
    parameters = required_parameters(prune) if callable(prune) else []
    if len(parameters) > 2 or not (prune is None or isinstance(prune, str) or callable(prune)):
        raise InputError(f"{prune!r:.80} is no pruning function; give a function of x, or of x and t")
    if len(parameters) == 2 and parameters[0] == "t":
        raise InputError("a pruning function takes x first, and then t; swap its parameters")
    formula = "" if prune is None else " with " + (prune if isinstance(prune, str) else _name_of(prune))
    return Scheme(name or f"prune-greedy{formula}" + " without padding" * no_padding, prune, None, not no_padding)


def padded(scheme: OwnScheme) -> Scheme:
    """Lemma 2: the scheme, run with as many dummy vertices as make x sum to 1 at every vertex."""
    plain = as_scheme(scheme)
    return plain if plain._is_padded else replace(plain, name="padded " + plain.name, _is_padded=True)


def as_scheme(scheme: OwnScheme) -> Scheme:
    if isinstance(scheme, Scheme):
        return scheme
    if not callable(getattr(scheme, "accepts", None)):
        raise InputError(f"{scheme!r:.80} is no scheme of your own; give a class with the method accepts, "
                         "or rcrs.prune_greedy(function)")
    return Scheme(_name_of(scheme), _class=scheme)
