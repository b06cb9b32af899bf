"""The keyword arguments of the commands. Each is an option of the program, with _ for -."""
from collections.abc import Callable, Mapping, Sequence
from typing import Literal, TypeAlias, TypedDict

from ._edges import Vertex
from ._graphs import Graph, Path
from ._numbers import Number
from ._schemes import OwnScheme, Pruning

Problem: TypeAlias = Literal["selection", "prophet", "query-commit", "price-of-information"]
Policy: TypeAlias = Literal["paper", "finish", "bipartite", "lp-order", "lp", "greedy", "best"]
Engine: TypeAlias = Literal["fastest", "paths", "orders", "subsets", "bounds"]
AnyScheme: TypeAlias = Literal["prune-greedy", "greedy", "half", "two-phase", "optimal"] | OwnScheme
Progress: TypeAlias = bool | Callable[[float], object]


class Watching(TypedDict, total=False):
    progress: Progress | None


class FileFormat(TypedDict, total=False):
    input_format: str | None
    encoding: str | None
    decimal: Literal["point", "comma"] | None
    delimiter: str | None
    header: int | None
    columns: str | Sequence[str] | None
    no_comments: bool


class Reading(FileFormat, Watching, total=False):
    drop_loops: bool
    arcs: Literal["undirected", "mutual"] | None
    tolerance: Number | None


class Weights(Reading, total=False):
    x: Number | None
    normalize: bool


class OneScheme(TypedDict, total=False):
    scheme: AnyScheme | None
    prune: Pruning | None
    switch: Number | None


class Padding(TypedDict, total=False):
    no_padding: bool


class Seed(TypedDict, total=False):
    seed: int | None


class Claim(TypedDict, total=False):
    claim: Number | None


class TimeLimit(TypedDict, total=False):
    max_seconds: float | None


class Threads(TypedDict, total=False):
    threads: int | None


class AnyProblem(Weights, OneScheme, Padding, total=False):
    problem: Problem
    p: Number | None
    value: Number | None
    cost: Number | None
    group: Number | None
    policy: Policy | None


class ExactOptions(AnyProblem, TimeLimit, Threads, total=False):
    engine: Engine
    html: Path | None


class VerifyOptions(ExactOptions, Claim, Seed, total=False):
    trials: int | None
    certificate: Path | None


class SimulateOptions(AnyProblem, Seed, Threads, total=False):
    trials: int | None
    confidence: float | None
    gap: Number | None
    samples: int | None
    html: Path | None


class RunOptions(AnyProblem, Seed, total=False):
    transcript: Path | None


class OptimalOptions(Weights, Padding, TimeLimit, Threads, total=False):
    prune: Pruning | None


class CompareOptions(Weights, Padding, TimeLimit, Threads, total=False):
    scheme: AnyScheme | Sequence[AnyScheme] | None
    prune: Pruning | Sequence[Pruning] | None
    switch: Number | Sequence[Number] | None
    engine: Engine
    html: Path | None


class SearchOptions(Reading, OneScheme, Padding, Claim, Seed, TimeLimit, Threads, total=False):
    vertices: int | None
    sizes: str | Sequence[int] | None
    restarts: int | None
    budget: int | None
    shard: str | None
    merge: Path | Sequence[Path] | None
    log: Path | None


class PropertiesOptions(Watching, OneScheme, Padding, Claim, Seed, total=False):
    list: bool
    filter: str | None
    cases: int | None


class HardnessOptions(Watching, OneScheme, TimeLimit):
    pass


class ConformOptions(Weights, OneScheme, Padding, Claim, Seed, TimeLimit, total=False):
    trials: int | None
    false_alarm: float | None
    timeout: float | None


class GenerateOptions(Watching, Seed, total=False):
    edges: int | None
    problem: Problem
    table: Graph | None
    sizes: str | Mapping[Vertex, int] | None
    inside: str | Mapping[Vertex, Number] | None
    normalize: bool
