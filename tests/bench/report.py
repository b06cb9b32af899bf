"""Runs the benchmarks and prints their figures: report.py BUILD_DIRECTORY [PART...]

The parts are subsets, simulator, lp, optimal, reach, twins, bounds, timed, paced, sampled, scale, python and, only
when named, furthest.
"""
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path

BUILD = Path(sys.argv[1]).resolve()
SECONDS = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1}


def show(what, figure):
    print(f"{what:<66}{figure}", flush=True)


def benchmarks(pattern, repetitions=3):
    """The best repetition of each Google Benchmark that matches, by name."""
    command = [BUILD / "rcrs-bench", f"--benchmark_filter=^{pattern}", "--benchmark_format=json",
               f"--benchmark_repetitions={repetitions}", "--benchmark_enable_random_interleaving=true"]
    best = {}
    for run in json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["benchmarks"]:
        if run["run_type"] == "iteration":
            run["seconds"] = run["real_time"] * SECONDS[run["time_unit"]]
            name = run["name"].removesuffix("/real_time")
            best[name] = min(run, best.get(name, run), key=lambda candidate: candidate["seconds"])
    return dict(sorted(best.items()))


def rcrs(*arguments, output=os.devnull):
    """The seconds and peak gigabytes of a whole process."""
    with open(output, "wb") as out:
        start = time.perf_counter()
        process = subprocess.Popen([BUILD / "rcrs", *map(str, arguments)], stdout=out)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"rcrs {arguments} failed")
    return seconds, usage.ru_maxrss * 1024 / 1e9


def generated(family, vertices, edges):
    rcrs("generate", family, vertices, *(["--edges", edges] if edges else []), output="instance.txt")
    return "instance.txt"


def show_process(what, *arguments):
    seconds, gigabytes = rcrs(*arguments)
    show(what, f"{seconds:.2f} s, {gigabytes:.2f} GB")


def subsets():
    runs = benchmarks("subsets", 5)
    for vertices in (14, 16, 18, 20):
        plain = runs[f"subsets_in_integers/{vertices}"]["seconds"]
        show(f"subsets, {vertices} dense vertices: GMP integers, 1 thread", f"{plain:.3g} s")
        for threads in (1, 2):
            fast = runs[f"subsets_by_residues/{vertices}/{threads}"]["seconds"]
            show(f"  residues, threads: {threads}", f"{fast:.3g} s, {plain / fast:.1f} times as fast")


def simulator():
    nanoseconds = {(int(name.split("/")[1]), int(name.split("/")[3])): 1e9 / run["items_per_second"]
                   for name, run in benchmarks("simulator").items()}
    for vertices in (1000, 10**6):
        plain, one, two = (nanoseconds[vertices, threads] for threads in (0, 1, 2))
        show(f"simulator, {vertices} vertices of degree 10: plain loop", f"{plain:.1f} ns per arrival")
        show("  batches, 1 thread", f"{one:.1f} ns, {plain / one:.1f} times as fast")
        show("  batches, 2 threads", f"{two:.1f} ns, {one / two:.2f} times as fast as 1 thread")


def lp():
    runs = benchmarks("lp_")
    for name, run in runs.items():
        figure = f"{run['seconds']:.3g} s"
        if "gap" in run:
            figure += f", {run['edges']:.0f} edges, gap {run['gap']:.1e}"
        if name.startswith("lp_small"):
            figure += f", {runs['lp_small_plain']['seconds'] / run['seconds']:.0f} times as fast as plain"
        show(name, figure)


def optimal():
    for name, run in benchmarks("best_scheme").items():
        show(name, f"{run['seconds']:.3g} s")


def reach():
    file = generated("complete", 10, None)
    median = statistics.median(rcrs("exact", file)[0] for _ in range(50))
    show("rcrs exact, K_10, median of 50", f"{1000 * median:.1f} ms")
    show_process("rcrs exact, 18 dense vertices, padded", "exact", generated("random", 18, 153))


def twins():
    for family, size in (("bipartite", 100), ("star", 200), ("book", 100)):
        show_process(f"rcrs exact, {family} {size}", "exact", generated(family, size, None))
    for size in (8, 30, 100):
        show_process(f"rcrs optimal, bipartite {size}", "optimal", generated("bipartite", size, None))


def with_17_digits(file: str) -> str:
    """Moves tiny weights around 4-cycles of a complete graph, which keeps the sum at every vertex."""
    rows = [line.split() for line in Path(file).read_text().splitlines() if len(line.split()) == 3][1:]
    x = {frozenset(row[:2]): Fraction(row[2]) for row in rows}
    generator = random.Random(1)
    for _ in range(10 * len(x)):
        a, b, c, d = generator.sample(sorted({end for edge in x for end in edge}), 4)
        moved = Fraction(generator.randrange(10**13), 10**17)
        for edge, sign in (((a, b), 1), ((b, c), -1), ((c, d), 1), ((d, a), -1)):
            x[frozenset(edge)] += sign * moved
    Path("digits.txt").write_text("".join(f"{' '.join(sorted(edge))} {value}\n" for edge, value in x.items()))
    return "digits.txt"


def bounds():
    file = generated("regular", 22, 231)
    cases = {"fractions": [file], "bounds": [file, "--engine", "bounds"],
             "bounds, 17 digits": [with_17_digits(file), "--engine", "bounds"]}
    rounds = [{name: rcrs("exact", *words)[0] for name, words in cases.items()} for _ in range(5)]
    best = {name: min(times[name] for times in rounds) for name in cases}
    for name, seconds in best.items():
        show(f"rcrs exact, 22 dense vertices, best of 5: {name}",
             f"{seconds:.2f} s, {best['fractions'] / seconds:.1f} times as fast")
    show_process("  bounds, 26 dense vertices", "exact", generated("regular", 26, 325), "--engine", "bounds")
    show_process("  bounds, 22 dense vertices, padded", "exact", generated("random", 22, 231), "--engine", "bounds")


def timed() -> None:
    trials = "simulate --threads 1 --trials"
    for command, family, vertices, edges in (
            ("exact", "regular", 18, 153), ("exact", "random", 13, 78), ("exact", "star", 200, None),
            ("exact --engine bounds", "regular", 22, 231), (f"{trials} 100000", "regular", 1000, 5000),
            (f"{trials} 100000", "random", 1000, 5000), (f"{trials} 1000", "random", 10**5, 5 * 10**5)):
        file = generated(family, vertices, edges)
        plain, with_time = (min(rcrs(*command.split(), file, "--prune", f)[0] for _ in range(3))
                            for f in ("x/(1+x)", "x/(1+x*(1-t))"))
        show(f"rcrs {command.split()[0]}, {family} {vertices}, best of 3: without and with t",
             f"{plain:.2f} s, {with_time:.2f} s, {with_time / plain:.1f}")
    file = generated("random", 10, 45)
    show_process("rcrs exact, two-phase, 10 dense vertices, padded", "exact", file, "--scheme", "two-phase")
    show_process("  bounds", "exact", file, "--scheme", "two-phase", "--engine", "bounds")


def paced() -> None:
    scheme = ("--scheme", "paced")
    show_process("paced: planning and fractions, 10 dense vertices", "exact", generated("regular", 10, 45), *scheme)
    show_process("  planning and bounds, 16", "exact", generated("regular", 16, 120), *scheme, "--engine", "bounds")
    show_process("  planning and fractions, K_100", "exact", generated("complete", 100, None), *scheme)
    for family in ("regular", "random"):
        file = generated(family, 1000, 5000)
        rcrs("schedule", file, output="table.txt")
        plain, planned = (min(rcrs("simulate", file, "--threads", 1, "--trials", 400_000, *words)[0] for _ in range(3))
                          for words in ((), ("--schedule", "table.txt")))
        show(f"  simulate, {family} 1000, best of 3: prune-greedy and a schedule",
             f"{plain:.2f} s, {planned:.2f} s, {planned / plain:.2f}")


def with_many_triangles(vertices: int) -> str:
    """A ring on which each vertex has heavy edges to its neighbours, and light chords to the next four."""
    generator = random.Random(1)
    heavy = [generator.randrange(100, 861) for _ in range(vertices // 2)]
    Path("ring.txt").write_text("".join(
        f"{v} {(v + step) % vertices} {x}/1000\n" for v in range(vertices)
        for step, x in enumerate([heavy[v // 2] if v % 2 == 0 else
                                  960 - max(heavy[v // 2], heavy[(v // 2 + 1) % len(heavy)]), 8, 6, 4, 2], 1)))
    return "ring.txt"


def sampled() -> None:
    for vertices, trials in ((1000, 2 * 10**6), (20_000, 50_000)):
        file = with_many_triangles(vertices)
        seconds, gigabytes = rcrs("schedule", file, output="table.txt")
        show(f"paced, planned from samples: {5 * vertices} edges", f"{seconds:.1f} s, {gigabytes:.2f} GB")
        rcrs("simulate", file, "--schedule", "table.txt", "--trials", trials, "--format", "json", output="fresh.json")
        edges = json.loads(Path("fresh.json").read_text())["edges"]
        show(f"  {trials} fresh trials: least estimate, least bound, mean",
             f"{min(edge['ratio'] for edge in edges):.4f}, {min(edge['ratio_low'] for edge in edges):.4f}, "
             f"{statistics.mean(edge['ratio'] for edge in edges):.5f}")
    if pool := os.environ.get("RCRS_BENCH_POOL"):
        seconds, _ = rcrs("simulate", pool, "--problem", "query-commit", "--p", "0.3", "--scheme", "paced",
                          "--format", "json", output="pool.json")
        report = json.loads(Path("pool.json").read_text())
        show("  Query-Commit on the pool: share of the LP", f"{report['achieved_ratio']:.4f}, {seconds:.1f} s")


def furthest():
    show_process("rcrs exact, 24 dense vertices, 1-regular", "exact", generated("regular", 24, 276))
    show_process("  bounds, 28 dense vertices", "exact", generated("regular", 28, 378), "--engine", "bounds")


def scale():
    for vertices in (10**5, 10**6):
        file = generated("random", vertices, 5 * vertices)
        seconds, gigabytes = min(rcrs("simulate", file, "--trials", 1) for _ in range(5))
        show(f"rcrs simulate, {vertices} vertices, padded: 1 trial, best of 5", f"{seconds:.2f} s, {gigabytes:.2f} GB")
        show_process("  100 trials, every edge as JSON", "simulate", file, "--trials", 100, "--format", "json")
    file = generated("regular", 10**6, 5 * 10**6)
    rounds = [[rcrs("simulate", file, "--trials", 800, "--threads", count)[0] for count in (1, 2)] for _ in range(3)]
    one, two = map(min, zip(*rounds))
    show("  1-regular, 800 trials, best of 3: 1 and 2 threads", f"{one:.1f} s, {two:.1f} s, {one / two:.2f}")


def python() -> None:
    sys.stdout.flush()
    subprocess.run([sys.executable, Path(__file__).resolve().with_name("python_bench.py"), BUILD / "rcrs"], check=True)


def main():
    parts = {part.__name__: part for part in (subsets, simulator, lp, optimal, reach, twins, bounds, timed, paced,
                                              sampled, scale, python, furthest)}
    chosen = sys.argv[2:] or list(parts)[:-1]
    if not set(chosen) <= set(parts):
        print(__doc__, file=sys.stderr)
        sys.exit(2)
    if pool := os.environ.get("RCRS_BENCH_POOL"):
        os.environ["RCRS_BENCH_POOL"] = os.path.abspath(pool)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in chosen:
            parts[name]()


if __name__ == "__main__":
    main()
