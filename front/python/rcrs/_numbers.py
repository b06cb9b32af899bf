"""Python's numbers as the text that the library reads, and the library's fractions as Python's."""
import numbers
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, TypeAlias, cast

from . import _core

Number: TypeAlias = int | float | Fraction | Decimal | str

# Python refuses to print an integer of over 4,300 digits, which is a little more than this many bits.
_PRINTABLE_BITS = 14_000


class LongFraction(Fraction):
    """A Fraction that prints although it is past Python's limit on digits."""
    __slots__ = ()

    def __str__(self) -> str:
        return _core.in_decimal(self)

    def __repr__(self) -> str:
        return f"Fraction({_core.in_decimal(self.numerator)}, {_core.in_decimal(self.denominator)})"


@numbers.Rational.register
class _Reduced(NamedTuple):
    """Fraction takes another Rational as it is, where it would spend quadratic time on reducing two integers."""
    numerator: int
    denominator: int


def in_lowest_terms(numerator: int, denominator: int) -> Fraction:
    """The binding makes every fraction through this."""
    bits = max(numerator.bit_length(), denominator.bit_length())
    if bits < 256:
        return Fraction(numerator, denominator)
    return (Fraction if bits < _PRINTABLE_BITS else LongFraction)(cast(Fraction, _Reduced(numerator, denominator)))


def as_text(value: object) -> str:
    """A float becomes its shortest decimal. None and NaN become an empty cell, and no other object is a number."""
    if isinstance(value, float):
        return float.__repr__(value) if value == value else ""
    if isinstance(value, str):
        return value if value.isascii() else value.encode(errors="backslashreplace").decode()
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return _core.in_decimal(value)
    if isinstance(value, (numbers.Real, Decimal)):  # NumPy prints the shortest decimal in the float's own precision.
        return str(value) if value == value else ""
    return "" if value is None else f"<{type(value).__name__}>"


def is_truth(value: object) -> bool:
    """NumPy has a truth type of its own."""
    return type(value).__name__ in ("bool", "bool_")


def from_text(text: str) -> Fraction:
    """Reads a fraction that the library wrote, however long it is."""
    numerator, _, denominator = text.partition("/")
    return in_lowest_terms(int(Decimal(numerator)), int(Decimal(denominator or 1)))


def brief(value: object) -> str:
    """Like repr, except that a fraction is written a/b, or as a decimal if it is long."""
    if not isinstance(value, Fraction):
        return repr(value)
    if max(value.numerator.bit_length(), value.denominator.bit_length()) < 50:
        return str(value)
    return f"~{Decimal(value.numerator) / Decimal(value.denominator):.6g}"
