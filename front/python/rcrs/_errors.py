"""What can go wrong. Bad input is an exception, an assumption is a warning, and a refuted claim is a result."""
import sys
import warnings


class InputError(ValueError):
    """The input cannot be used. The message gives the place, the cause and a remedy."""
    __module__ = "rcrs"


class LimitError(InputError):
    """The input is valid, but past a stated limit."""
    __module__ = "rcrs"


class IllegalMove(RuntimeError):
    """A scheme broke the rules, as by accepting an edge at a matched vertex."""
    __module__ = "rcrs"


class Notice(UserWarning):
    """Something that rcrs assumed, changed or left out."""
    __module__ = "rcrs"


def notice(message: str) -> None:
    """Warns at the line that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == "rcrs":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, Notice, level)
