"""The Python package against the program: python_bench.py RCRS, in an empty folder."""
import os
import signal
import statistics
import subprocess
import sys
import threading
import time
import timeit
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx as nx

import rcrs


def program(*words: str, given: bytes = b"") -> bytes:
    return subprocess.run([sys.argv[1], *words], input=given, capture_output=True, check=True).stdout


def side_by_side(title: str, ways: dict[str, Callable[[], object]], rounds: int = 5) -> None:
    """The best time of each way, and its ratio to the first."""
    times = [[timeit.timeit(way, number=1) for way in ways.values()] for _ in range(rounds)]
    best = [min(column) for column in zip(*times)]
    print(title)
    for name, seconds in zip(ways, best):
        print(f"  {name:<64}{seconds:.3g} s, {seconds / best[0]:.2f}", flush=True)


def catalogue() -> None:
    lines = subprocess.run(["nauty-geng", "-cq", "7"], capture_output=True, check=True).stdout
    Path("graphs.g6").write_bytes(lines)
    graphs = nx.read_graph6("graphs.g6")
    side_by_side(f"exact on the {len(graphs)} connected graphs of 7 vertices", {
        "the program, on one file": lambda: program("exact", "graphs.g6"),
        "the program, on one file and one thread": lambda: program("exact", "graphs.g6", "--threads", "1"),
        "the program, once for each graph": lambda: [program("exact", "-", given=line) for line in lines.split()],
        "Python, on that file": lambda: rcrs.exact("graphs.g6"),
        "Python, in a loop over networkx graphs": lambda: [rcrs.exact(graph).min_ratio for graph in graphs],
        "Python, that loop on two threads": lambda: list(ThreadPoolExecutor(2).map(rcrs.exact, graphs))})


def own_code() -> None:
    class Paper:
        def accepts(self, offer: rcrs.Offer, history: rcrs.History, chance: rcrs.Chance) -> bool:
            return not history.is_matched(offer.earlier) and chance.coin(3 / (3 + 2 * offer.x))

    dense, small = rcrs.generate("regular", 18, edges=153), rcrs.generate("regular", 8, edges=28)
    side_by_side("exact on 18 dense vertices", {
        "an expression": lambda: rcrs.exact(dense, prune="x/(1+x)"),
        "a callable": lambda: rcrs.exact(dense, prune=lambda x: x / (1 + x))})
    side_by_side("search on 4 vertices", {
        "an expression": lambda: rcrs.search(vertices=4, prune="x/(1+x)"),
        "a callable": lambda: rcrs.search(vertices=4, prune=lambda x: x / (1 + x))})
    side_by_side("the same with t", {
        "an expression": lambda: rcrs.search(vertices=4, prune="x/(1+x*(1-t))"),
        "a callable": lambda: rcrs.search(vertices=4, prune=lambda x, t: x / (1 + x * (1 - t)))})
    side_by_side("the engine paths on 8 dense vertices", {
        "the built-in scheme": lambda: rcrs.exact(small, engine="paths"),
        "a class": lambda: rcrs.exact(small, scheme=Paper)})


def delay_of_ctrl_c(work: Callable[[], object]) -> float:
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    start = time.perf_counter()
    try:
        work()
    except KeyboardInterrupt:
        return time.perf_counter() - start - 1
    sys.exit("the work ended before it was interrupted")


def main() -> None:
    warnings.simplefilter("ignore", rcrs.Notice)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    triangle = nx.complete_graph(3)
    median = statistics.median(timeit.repeat(lambda: rcrs.exact(triangle).min_ratio, number=1, repeat=2000))
    print(f"{'rcrs.exact on a triangle, median of 2000':<66}{1000 * median:.2f} ms")
    catalogue()
    own_code()
    dense, pool = rcrs.generate("regular", 24, edges=276), rcrs.generate("random", 20000, problem="query-commit")
    works = (lambda: rcrs.exact(dense), lambda: rcrs.simulate(pool, problem="query-commit", policy="best"),
             lambda: rcrs.search(vertices=9), lambda: rcrs.properties(cases=10**6),
             lambda: rcrs.generate("random", 10**6))
    print(f"{'the longest delay of Ctrl-C, over five commands':<66}{max(map(delay_of_ctrl_c, works)):.2f} s")


if __name__ == "__main__":
    main()
