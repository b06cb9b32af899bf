"""A long call leaves Python free, shows its progress and can be stopped. No test here reads a clock: work that
did not stop would run for days."""
import concurrent.futures
import io
import multiprocessing
import signal
import subprocess
import sys
import threading
from fractions import Fraction

import pytest
from support import TRIANGLE, Paper

import rcrs

ENDLESS = {
    "simulation": "rcrs.simulate([(0, 1, 0.5)], trials=10**12, progress=interrupt)",
    "search": "rcrs.search(vertices=6, restarts=10**7, progress=interrupt)",
    "properties": "rcrs.properties(cases=10**8, progress=interrupt)",
    "a function that never returns": "rcrs.search(vertices=3, prune=spin, progress=interrupt)",
    "a silent program": "rcrs.conform([(0, 1, 1)], ['sleep', '999999'], timeout=10**6, progress=interrupt)",
}
SCRIPT = """
import signal, rcrs
def interrupt(share):
    signal.raise_signal(signal.SIGINT)
def spin(x):
    while True:
        pass
try:
    {}
except KeyboardInterrupt:
    print(rcrs.exact([(0, 1, 1)]).min_ratio)
"""


@pytest.mark.parametrize("work", ENDLESS)
def test_ctrl_c_stops_the_work_itself(work):
    # Python waits at its exit for every command to end.
    done = subprocess.run([sys.executable, "-c", SCRIPT.format(ENDLESS[work])], capture_output=True, text=True,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    assert (done.returncode, done.stdout, done.stderr) == (0, "3/5\n", "")


class Enough(Exception):
    pass


def test_other_threads_run_meanwhile_and_progress_rises():
    shares, has_begun, has_answered = [], threading.Event(), threading.Event()
    threading.Thread(target=lambda: has_begun.wait() and rcrs.exact(TRIANGLE) and has_answered.set()).start()

    def watch(share):
        has_begun.set()
        shares.append(share)
        if has_answered.is_set() and len(set(shares)) > 2:
            raise Enough

    with pytest.raises(Enough):
        rcrs.simulate(TRIANGLE, trials=10**12, progress=watch)
    assert shares == sorted(shares) and 0 < shares[-1] < 1


def test_a_terminal_is_shown_progress_which_is_then_wiped(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

        def flush(self):
            if self.getvalue().endswith("%"):
                raise Enough

    monkeypatch.setattr(sys, "stderr", Terminal())
    with pytest.raises(Enough):
        rcrs.simulate(TRIANGLE, trials=10**12)
    assert sys.stderr.getvalue() == "\rsimulating 0%\r" + " " * 13 + "\r"


def work(number):
    return [rcrs.properties(filter="Theorem 1:", cases=5, seed=number), rcrs.exact(TRIANGLE, scheme=Paper),
            rcrs.simulate(TRIANGLE, trials=10**5, seed=number)]


@pytest.mark.parametrize("pool", [
    concurrent.futures.ThreadPoolExecutor,
    lambda size: concurrent.futures.ProcessPoolExecutor(size, multiprocessing.get_context("fork"))])
def test_threads_and_processes_get_the_same_results(pool):
    alone = [work(number) for number in range(8)]
    with pool(4) as executor:
        together = list(executor.map(work, range(8)))
    assert repr(together) == repr(alone) and together[0][1].min_ratio == Fraction(9, 16)
