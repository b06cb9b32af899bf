"""Keyword arguments as the words of a command's flags."""
import difflib
import inspect
import os
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any, TypeVar

from . import _core
from ._edges import Names
from ._errors import InputError
from ._numbers import as_text, is_truth

Function = TypeVar("Function", bound=Callable[..., object])


def words_for(flag: _core.Flag, value: object, names: Names) -> list[bytes]:
    def word(part: object) -> bytes:
        text = os.fsencode(part if isinstance(part, (str, os.PathLike)) else as_text(part) or "nan")
        if b"\0" in text:
            raise InputError(f"{keyword_of(flag.name)}: the text holds a NUL character; remove it")
        return text

    if flag.is_toggle():
        if not is_truth(value):
            raise InputError(f"{keyword_of(flag.name)}: {value!r:.80} is neither True nor False")
        return [b"true"] if value else []
    if flag.takes_many():
        return [word(each) for each in as_list(value)]
    if "=" in flag.kind and isinstance(value, Mapping):
        value = [f"{names.name(vertex)}={as_text(number)}" for vertex, number in value.items()]
    is_list = flag.kind.endswith(",...") or flag.kind == "NAMES"
    return [b",".join(map(word, as_list(value))) if is_list else word(value)]


def as_list(value: Any) -> list[Any]:
    if value is None:
        return []
    is_many = isinstance(value, Iterable) and not isinstance(value, str) and not hasattr(value, "accepts")
    return list(value) if is_many else [value]


def keyword_of(flag: str) -> str:
    return flag.lstrip("-").replace("-", "_")


@cache
def flags_of(command: str) -> dict[str, _core.Flag]:
    """By keyword. A result can be had in any format, so none is chosen."""
    return {keyword_of(flag.name): flag for flag in _core.flags(command) if flag.name != "--format"}


@cache
def keywords_of(command: str) -> list[str]:
    return [keyword for keyword, flag in flags_of(command).items() if flag.name.startswith("--")] + ["progress"]


def require_known(command: str, keywords: Iterable[str]) -> None:
    for keyword in keywords:
        if keyword not in keywords_of(command):
            hints = [f"; did you mean {near!r}?" for near in difflib.get_close_matches(keyword, flags_of(command), 1)]
            raise TypeError(f"{command}() got an unexpected keyword argument {keyword!r}" + "".join(hints))


def listing_options(function: Function) -> Function:
    """Lists a command's options in its function's docstring and signature, where help and completion look."""
    signature = inspect.signature(function)
    *parameters, options = signature.parameters.values()
    parameters += [inspect.Parameter(keyword, inspect.Parameter.KEYWORD_ONLY, default=None)
                   for keyword in keywords_of(function.__name__)]
    setattr(function, "__signature__", signature.replace(parameters=parameters))
    function.__doc__ = f"{inspect.getdoc(function)}\n\n{inspect.getdoc(options.annotation.__args__[0])}"
    return function
