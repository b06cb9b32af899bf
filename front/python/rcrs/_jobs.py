"""Starts a command on its own thread, and waits for it in a way that Ctrl-C can end."""
import atexit
import os
import sys
import threading
import time
import warnings
import weakref
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from . import _core
from ._errors import notice
from ._flags import flags_of, require_known, words_for
from ._graphs import Graph
from ._result import Result
from ._supplies import take_schemes, take_source
from ._user_code import UserCode

Kind = TypeVar("Kind", bound=Result)

_started: weakref.WeakSet[_core.Job] = weakref.WeakSet()
# Dropping a job waits for its thread, so one that is slow to stop is kept here.
_stopping: list[_core.Job] = []
_is_exiting = False


@atexit.register
def _stop_all() -> None:
    global _is_exiting
    _is_exiting = True
    for job in list(_started):
        job.stop()
        while not job.wait(0.05):
            pass


def _sleep_if_left_behind() -> None:
    """A daemon thread must not start work, or report that it was stopped, while the interpreter ends."""
    if _is_exiting and threading.current_thread().daemon:
        threading.Event().wait()


class Job:
    """One call of a command."""

    def __init__(self, command: str, options: Mapping[str, Any], graph: Graph | None = None,
                 positionals: Mapping[str, object] | None = None,
                 player: Callable[[UserCode], _core.Player] | None = None) -> None:
        require_known(command, options)
        given = {keyword: value for keyword, value in options.items() if value is not None} | dict(positionals or {})
        self._progress, self._page_file = given.pop("progress", None), options.get("html")
        source = take_source(command, graph, given)
        self.names = source.names
        self._code = UserCode(self.names, takes_floats=command in ("simulate", "run"))
        schemes = take_schemes(command, given)
        flags = flags_of(command)
        words = {flags[keyword].name: words_for(flags[keyword], value, self.names) for keyword, value in given.items()}
        self.core = _core.Job(command)
        _started.add(self.core)
        _sleep_if_left_behind()
        self.core.start(words, source.content, source.rows,
                        [scheme._build(self._code).named(name) for name, scheme in schemes.items()],
                        player(self._code) if player else None)

    def wait(self) -> None:
        """Returns when the command has ended or needs a line."""
        start, shown = time.monotonic(), ""
        try:
            while True:
                is_done = self.core.wait(0.05)
                _sleep_if_left_behind()
                for message in self.core.take_notices():
                    notice(message)
                if is_done:
                    break
                activity, share = self.core.progress()
                if callable(self._progress):
                    self._progress(share)
                elif time.monotonic() > start + 0.5 and self._shows_progress():
                    before, shown = shown, f"{activity or 'working'} {share:.0%}"
                    _replace_line(before, shown)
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
        return self.core.take_reports()

    def result(self, kind: type[Kind]) -> Kind:
        result = kind._of(self.finish(), self.names)
        if self._page_file is not None:
            _core.replace_file(os.fsencode(self._page_file), result.to_html())
        if "inconsistent" in vars(result):
            warnings.warn(vars(result)["inconsistent"], RuntimeWarning, 3)
        return result


def _replace_line(old: str, new: str) -> None:
    if old != new:
        print(f"\r{new:{len(old)}}", end="" if new else "\r", file=sys.stderr, flush=True)
