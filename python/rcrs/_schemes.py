"""Schemes of the caller's own: a pruning function, or a class with `accepts`."""
import inspect
import math
import numbers
import threading
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import NamedTuple, ParamSpec, Protocol, TypeAlias, TypeVar

from . import _core
from ._edges import Instance, Names, Vertex
from ._errors import IllegalMove, InputError
from ._numbers import as_text, brief, is_truth

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")
Pruning: TypeAlias = str | Callable[[Fraction], Fraction | float] | Callable[[Fraction, Fraction], Fraction | float]

# A class answers so many of its first offers twice, which shows whether it has a randomness or memory of its own.
_REPEATED_OFFERS = 1000


@dataclass
class UserCode:
    """What the caller's functions share during one command."""
    names: Names
    takes_floats: bool
    threads: set[int] = field(default_factory=set)

    def watched(self, function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
        """The same function, which `interrupt` reaches on whichever thread it runs."""
        def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Value:
            thread = threading.get_ident()
            self.threads.add(thread)
            try:
                return function(*arguments, **keywords)
            finally:
                self.threads.discard(thread)
        return call

    def interrupt(self) -> None:
        for thread in tuple(self.threads):
            _core.interrupt(thread)

    def fraction(self, value: object, origin: Callable[[], str]) -> Fraction:
        """`origin` starts a sentence on where the value came from."""
        if isinstance(value, Fraction):
            return value
        if isinstance(value, numbers.Rational):
            return Fraction(int(value.numerator), int(value.denominator))
        if not isinstance(value, (numbers.Real, Decimal)) or not math.isfinite(value):
            raise InputError(f"{origin()} {value!r:.80}, which is no number; give a Fraction")
        if not self.takes_floats and not isinstance(value, Decimal):
            raise InputError(f"{origin()} the float {value}. A float is rounded, so the exact answer would be that "
                             "of another scheme; write Fraction(2, 3) for 2 / 3 and x / 2 for 0.5 * x, "
                             "or use rcrs.simulate, which takes floats")
        return Fraction(as_text(value))


class Offer(NamedTuple):
    """A question to a scheme: `arriving` arrives now; if its edge to `earlier` is active, is that selected?"""
    arriving: Vertex
    earlier: Vertex
    x: Fraction


class History:
    """All that a scheme is told of the run so far. The vertex now arriving has not yet arrived."""
    __module__ = "rcrs"

    def __init__(self, turn: _core.Turn, number_of: dict[Vertex, int]) -> None:
        self._turn, self._number_of = turn, number_of

    def has_arrived(self, vertex: Vertex) -> bool:
        """Whether the vertex came before the one now arriving."""
        return self._turn.has_arrived(self._number_of[vertex])

    def is_matched(self, vertex: Vertex) -> bool:
        """Whether an edge at the vertex has been selected."""
        return self._turn.is_matched(self._number_of[vertex])

    def arrived_count(self) -> int:
        """How many vertices came before the one now arriving."""
        return self._turn.arrived_count()


class Chance:
    """A scheme's only source of randomness. Exact analysis goes down every branch of it."""
    __module__ = "rcrs"

    def __init__(self, turn: _core.Turn, code: UserCode, replayed: Sequence[int | None] | None = None) -> None:
        self._turn, self._code, self._replayed = turn, code, replayed
        self._drawn: list[int | None] = []

    def coin(self, probability: Fraction | float) -> bool:
        """True with this probability."""
        return bool(self._draw(self._turn.coin, self._probability(probability)))

    def uniform(self, count: int) -> int:
        """One of 0, ..., count - 1, each as likely."""
        if not isinstance(count, numbers.Integral) or not 0 < count < 2**63:
            raise IllegalMove(f"chance.uniform was given {count!r:.80}; give a positive whole number")
        return self._draw(self._turn.uniform, count) or 0

    def pick(self, weights: Iterable[Fraction | float]) -> int | None:
        """The index i with probability weights[i], or None with what the weights leave of 1."""
        return self._draw(self._turn.pick, [self._probability(weight) for weight in weights])

    def _probability(self, value: object) -> Fraction:
        return self._code.fraction(value, lambda: "the scheme gave its chance")

    def _draw(self, draw: Callable[[Value], int | None], argument: Value) -> int | None:
        if self._replayed is not None and len(self._drawn) == len(self._replayed):
            raise _not_repeatable()
        self._drawn.append(draw(argument) if self._replayed is None else self._replayed[len(self._drawn)])
        return self._drawn[-1]


def _not_repeatable() -> IllegalMove:
    return IllegalMove("accepts answered the same offer in two ways; take all randomness from its chance, "
                       "and keep no memory between calls")


class Accepting(Protocol):
    """A scheme as a class. A constructor that takes an argument gets the Instance."""

    def accepts(self, offer: Offer, history: History, chance: Chance, /) -> bool: ...


def _required_parameters(function: Callable[..., object]) -> int:
    """A second parameter called t counts even if it has a default."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return 0
    return sum(each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)
               and (each.default is each.empty or (position, each.name) == (1, "t"))
               for position, each in enumerate(parameters))


def _adapted_pruning(f: Callable[..., object], knows_time: bool,
                     code: UserCode) -> Callable[[Fraction, Fraction], Fraction]:
    def at(x: Fraction, t: Fraction) -> Fraction:
        value = f(x, t) if knows_time else f(x)
        pruned = code.fraction(value, lambda: f"at x = {brief(x)} the pruning function returned")
        is_rounded_x = not isinstance(value, numbers.Rational) and math.isclose(pruned, x, rel_tol=1e-12)
        return x if is_rounded_x else pruned
    return code.watched(at)


def _adapted_class(given: Accepting | type[Accepting], code: UserCode, names: list[str],
                   edges: list[tuple[int, int, Fraction]]) -> Callable[[int, int, int, _core.Turn], bool]:
    vertices = [code.names.vertex(name) for name in names]
    number_of = {vertex: number for number, vertex in enumerate(vertices)}
    if len(number_of) < len(vertices):
        raise InputError("a vertex has the name of a dummy, such as 'dummy 0'; rename it")
    instance = Instance(vertices, [(vertices[u], vertices[v], {"x": x}) for u, v, x in edges])
    arguments = [instance] if isinstance(given, type) and _required_parameters(given) else []
    scheme = given(*arguments) if isinstance(given, type) else given
    repeats = iter(range(_REPEATED_OFFERS))

    def accepts(arriving: int, earlier: int, edge: int, turn: _core.Turn) -> bool:
        offer, history = Offer(vertices[arriving], vertices[earlier], edges[edge][2]), History(turn, number_of)
        chance = Chance(turn, code)
        answer = scheme.accepts(offer, history, chance)
        if not is_truth(answer):
            raise InputError(f"accepts returned {brief(answer):.80}; return True or False, "
                             "and chance.coin(p) for a probability p")
        is_repeated = next(repeats, None) is not None
        if is_repeated and scheme.accepts(offer, history, Chance(turn, code, chance._drawn)) != answer:
            raise _not_repeatable()
        return bool(answer)
    return code.watched(accepts)


@dataclass(frozen=True)
class Scheme:
    """A scheme of your own, as `prune_greedy` and `padded` make it. Pass it as `scheme`."""
    __module__ = "rcrs"
    name: str
    _pruning: Pruning | None = field(default=None, repr=False)
    _class: Accepting | type[Accepting] | None = field(default=None, repr=False)
    _is_padded: bool = field(default=False, repr=False)

    def _build(self, code: UserCode) -> _core.Scheme:
        if self._class is not None:
            plain = _core.scheme_of(code.watched(partial(_adapted_class, self._class, code)))
            return plain.padded() if self._is_padded else plain
        if not callable(self._pruning):
            return _core.pruned_by_expression(self._pruning, self._is_padded)
        knows_time = _required_parameters(self._pruning) == 2
        return _core.pruned_by(_adapted_pruning(self._pruning, knows_time, code), knows_time, self._is_padded)


OwnScheme: TypeAlias = Scheme | Accepting | type[Accepting]


def _name_of(code: object) -> str:
    return str(getattr(code, "__name__", type(code).__name__)).strip("<>")


def prune_greedy(prune: Pruning | None = None, *, no_padding: bool = False, name: str | None = None) -> Scheme:
    """The paper's scheme with another pruning function, in place of 3x / (3 + 2x).

    An active edge survives with probability prune(x) / x, and is then selected if its earlier end is free.
    The function takes x, or x and the time t of the arrival, as fractions, and returns a fraction from 0 to x.
    An expression such as "x/(1+x)" serves too. `no_padding` leaves out Lemma 2's dummy vertices.
    """
    if not (prune is None or isinstance(prune, str) or (callable(prune) and _required_parameters(prune) <= 2)):
        raise InputError(f"{prune!r:.80} is no pruning function; give a function of x, or of x and t")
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
        raise InputError(f"{scheme!r:.80} is no scheme; give a name, a class with the method accepts, "
                         "or rcrs.prune_greedy(function)")
    return Scheme(_name_of(scheme), _class=scheme)
