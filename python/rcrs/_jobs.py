"""Starts a command on its own thread, and waits for it in a way that Ctrl-C can end."""
import atexit
import re
import sys
import time
import weakref
from collections.abc import Callable, Mapping
from itertools import chain, count
from typing import Any

from . import _core
from ._edges import Names
from ._errors import InputError, notice
from ._flags import as_list, flags_of, require_known, reworded
from ._graphs import Graph, Source, source_of
from ._options import FileFormat
from ._schemes import Scheme, UserCode, as_scheme, prune_greedy

# A class is some hundred times slower than the built-in schemes, by which the library chooses the number of runs.
_TRIALS_OF_A_CLASS = 10_000
_started: weakref.WeakSet[_core.Job] = weakref.WeakSet()
# Dropping a job waits for its thread, so one that is slow to stop is kept here.
_stopping: list[_core.Job] = []


@atexit.register
def _stop_all() -> None:
    for job in list(_started):
        job.stop()
        while not job.wait(0.05):
            pass


class Job:
    """One call of a command."""

    def __init__(self, command: str, options: Mapping[str, Any], graph: Graph | None = None,
                 positionals: Mapping[str, object] | None = None,
                 player: Callable[[UserCode], _core.Player] | None = None) -> None:
        require_known(command, options)
        given = {keyword: value for keyword, value in options.items() if value is not None} | dict(positionals or {})
        self.command = command
        self._progress = given.pop("progress", None)
        source = self._take_source(graph, given)
        self._has_rows = source.rows is not None
        self.names = source.names
        self._code = UserCode(self.names, takes_floats=command in ("simulate", "run"))
        schemes = self._take_schemes(given)
        flags = flags_of(command)
        words = {flags[keyword].name: flags[keyword].words(value, self.names) for keyword, value in given.items()}
        self.core = _core.Job(command)
        _started.add(self.core)
        try:
            self.core.start(words, source.content, source.rows,
                            [scheme._build(self._code).named(name) for name, scheme in schemes.items()],
                            player(self._code) if player else None)
        except InputError as error:
            raise self._in_python(error) from None

    def _take_source(self, graph: Graph | None, given: dict[str, Any]) -> Source:
        if graph is None:
            return Source("", Names(are_made_up=True))
        has_outcomes = given.get("problem") in ("prophet", "price-of-information")
        source = source_of(graph, [given[key] if isinstance(given.get(key), str) else key
                                   for key in ("p", "value") if has_outcomes])
        for keyword in given.keys() & FileFormat.__annotations__ if source.rows else ():
            if given[keyword] is not False:
                raise InputError(f"`{keyword}` says how a file is written, and this graph is no file; drop it")
        given["table" if self.command == "generate" else "file"] = source.file
        return source

    def _take_schemes(self, given: dict[str, Any]) -> dict[str, Scheme]:
        """Takes the caller's own schemes out of the options, and gives each a name of its own."""
        if "scheme" not in given and "prune" not in given:
            return {}
        named, prunings = as_list(given.pop("scheme", None)), as_list(given.pop("prune", None))
        own = [as_scheme(scheme) for scheme in named if not isinstance(scheme, str)]
        functions = [pruning for pruning in prunings if not isinstance(pruning, str)]
        own += [prune_greedy(function, no_padding=given.get("no_padding", False)) for function in functions]
        if self.command != "compare" and (len(named) > 1 or len(prunings) > 1):
            raise InputError(f"{self.command} takes one scheme; rcrs.compare takes many")
        if self.command != "compare" and functions:
            if named not in ([], ["prune-greedy"]):
                raise InputError("this scheme takes no pruning function; drop `prune` or `scheme`")
            given.pop("no_padding", None)
        for keyword, values in {"scheme": named, "prune": prunings}.items():
            if words := [value for value in values if isinstance(value, str)]:
                given[keyword] = words if self.command == "compare" else words[0]

        if own and given.keys() & {"log", "merge"}:
            raise InputError("a log cannot tell one scheme of your own from another; "
                             "give `prune` as an expression, or drop `log` and `merge`")
        if any(scheme._class is not None for scheme in own):
            defaults = {"threads": 1, "trials": _TRIALS_OF_A_CLASS}  # Only one thread can run Python at a time.
            given.update({key: value for key, value in defaults.items()
                          if key in flags_of(self.command) and key not in given and self.command != "conform"})
        schemes: dict[str, Scheme] = {}
        for scheme in own:
            names = chain([scheme.name], (f"{scheme.name} ({number})" for number in count(2)))
            schemes[next(name for name in names if name not in schemes)] = scheme
        return schemes

    def _reworded(self, message: str) -> str:
        if self._has_rows:
            message = re.sub(r"(^|on |but )line (\d+)", r"\1row \2", message)
        return reworded(self.command, message)

    def _in_python(self, error: InputError) -> InputError:
        return type(error)(self._reworded(str(error)))

    def wait(self) -> None:
        """Returns when the command has ended or needs a line."""
        start, shown = time.monotonic(), ""
        try:
            while True:
                is_done = self.core.wait(0.05)
                for message in self.core.take_notices():
                    notice(self._reworded(message))
                if is_done:
                    break
                activity, share = self.core.progress()
                if callable(self._progress):
                    self._progress(share)
                elif time.monotonic() > start + 0.5 and self._shows_progress():
                    shown = _replace_line(shown, f"{activity or 'working'} {share:.0%}")
        except BaseException:
            self.stop()
            raise
        finally:
            _replace_line(shown, "")

    def _shows_progress(self) -> bool:
        if self._progress is None:
            return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        return bool(self._progress)

    def stop(self) -> None:
        """Returns at once, even if the command has not yet reached a point where it can end."""
        _stopping.append(self.core)
        self.core.stop()
        self._code.interrupt()
        self.core.wait(0.25)
        _stopping[:] = [job for job in _stopping if not job.wait(0)]

    def finish(self) -> list[_core.Report]:
        """Waits for the end, and raises what the command raised."""
        self.wait()
        try:
            return self.core.take_reports()
        except InputError as error:
            # One that passed through the caller's code has more frames, and comes back unchanged.
            if error.__traceback__ is not None and error.__traceback__.tb_next is not None:
                raise
            raise self._in_python(error) from None


def _replace_line(old: str, new: str) -> str:
    if old != new:
        print(f"\r{new:{len(old)}}", end="" if new else "\r", file=sys.stderr, flush=True)
    return new
