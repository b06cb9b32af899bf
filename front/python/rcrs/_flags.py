"""Keyword arguments as the words of a command's flags, and the flags in its messages as keyword arguments."""
import difflib
import os
import re
import shlex
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

from . import _core
from ._edges import Names
from ._errors import InputError
from ._numbers import as_text, is_truth


class Flag(NamedTuple):
    name: str
    takes: str
    kind: str
    help: str
    default: str

    def words(self, value: object, names: Names) -> list[bytes]:
        if self.takes == "nothing":
            if not is_truth(value):
                raise InputError(f"{keyword_of(self.name)}: {value!r:.80} is neither True nor False")
            return [b"true"] if value else []
        if self.takes == "words":
            return [self._word(each) for each in as_list(value)]
        if "=" in self.kind and isinstance(value, Mapping):
            value = [f"{names.name(vertex)}={as_text(number)}" for vertex, number in value.items()]
        is_list = "," in self.kind and not self.kind.startswith("{") or self.kind == "NAMES"
        return [b",".join(map(self._word, as_list(value))) if is_list else self._word(value)]

    def _word(self, value: object) -> bytes:
        word = os.fsencode(value if isinstance(value, (str, os.PathLike)) else as_text(value) or "nan")
        if b"\0" in word:
            raise InputError(f"{keyword_of(self.name)}: the text holds a NUL character; remove it")
        return word


def as_list(value: Any) -> list[Any]:
    if value is None:
        return []
    is_many = isinstance(value, Iterable) and not isinstance(value, str) and not hasattr(value, "accepts")
    return list(value) if is_many else [value]


def keyword_of(flag: str) -> str:
    return flag.lstrip("-").replace("-", "_")


@cache
def flags_of(command: str) -> dict[str, Flag]:
    """By keyword. A result can be had in any format, so none is chosen."""
    return {keyword_of(flag[0]): Flag(*flag) for flag in _core.flags(command) if flag[0] != "--format"}


def require_known(command: str, keywords: Iterable[str]) -> None:
    for keyword in keywords:
        flag = flags_of(command).get(keyword)
        if keyword != "progress" and (flag is None or not flag.name.startswith("--")):
            hints = [f"; did you mean {near!r}?" for near in difflib.get_close_matches(keyword, flags_of(command), 1)]
            raise TypeError(f"{command}() got an unexpected keyword argument {keyword!r}" + "".join(hints))


@lru_cache
def reworded(command: str, message: str) -> str:
    """Turns `--engine bounds` into `engine="bounds"`, and `rcrs exact` into `rcrs.exact`."""
    def as_keyword(match: re.Match[str]) -> str:
        keyword, spaced, word = keyword_of(match[1]), match[2] or "", (match[2] or "").strip()
        flag = flags_of(command).get(keyword) or flags_of("verify").get(keyword)
        if keyword == "format":
            return "to_dataframe()"
        if flag is None:
            return match[0]
        if flag.takes == "nothing":
            return f"`{keyword}=True`{spaced}"
        if word.startswith("'"):
            return f"`{keyword}={shlex.split(word)[0]!r}`"
        if word[:1].isdigit():
            return f"`{keyword}={word}`"
        if word == flag.kind:
            return f"`{keyword}`"
        if word in (*flag.kind.strip("{}").split(","), "degrees") or "," in word:
            return f"`{keyword}={word!r}`"
        return f"`{keyword}`{spaced}"

    message = re.sub(r"`rcrs (\w+)[^`]*`", r"`rcrs.\1`", message)
    return re.sub(r"(?<![\w'-])(--[a-z][a-z-]*)( '[^']*'(?:\\''[^']*')*| [\w-]+(?:,\w+)*)?", as_keyword, message)


def help_on_options(command: str) -> str:
    lines = [f"{keyword}{'=' + flag.default if flag.default else ''}"
             f"{' ' + flag.kind if flag.kind.startswith('{') else ''}\n    {reworded(command, flag.help)}"
             for keyword, flag in flags_of(command).items() if flag.name.startswith("--")]
    return "\n".join(["Keyword arguments, with their defaults:", "", *lines, "progress",
                      "    False shows none, and a function is told the share of the work that is done"])
