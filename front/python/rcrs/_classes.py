"""A scheme that is a class with `accepts`: what it is given, and how its answers are checked."""
import numbers
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple, Protocol, TypeVar

from . import _core
from ._edges import Instance, Vertex
from ._errors import IllegalMove, InputError
from ._numbers import brief, is_truth
from ._user_code import UserCode, required_parameters

Value = TypeVar("Value")

# A class answers so many of its first offers twice, which shows whether it has a randomness or memory of its own.
_REPEATED_OFFERS = 1000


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


def adapted_class(given: Accepting | type[Accepting], code: UserCode, names: list[str],
                  edges: list[tuple[int, int, Fraction]]) -> Callable[[int, int, int, _core.Turn], bool]:
    vertices = [code.names.vertex(name) for name in names]
    number_of = {vertex: number for number, vertex in enumerate(vertices)}
    if len(number_of) < len(vertices):
        raise InputError("a vertex has the name of a dummy, such as 'dummy 0'; rename it")
    instance = Instance(vertices, [(vertices[u], vertices[v], {"x": x}) for u, v, x in edges])
    arguments = [instance] if isinstance(given, type) and required_parameters(given) else []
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
