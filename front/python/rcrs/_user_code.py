"""What calling any function of the user's needs."""
import inspect
import math
import numbers
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import ParamSpec, TypeVar

from . import _core
from ._edges import Names
from ._errors import InputError
from ._numbers import as_text

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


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


def required_parameters(function: Callable[..., object]) -> list[str]:
    """Their names. A second parameter called t counts even if it has a default."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return []
    return [each.name for position, each in enumerate(parameters)
            if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)
            and (each.default is each.empty or (position, each.name) == (1, "t"))]
