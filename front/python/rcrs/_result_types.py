"""The attributes of each command's result. Which of them one result has depends on its options, as in JSON."""
from fractions import Fraction
from typing import Generic, Self, TypeVar

from ._edges import Edge, EdgeMap, Instance, Vertex
from ._result import Record, Result

Value = TypeVar("Value", Fraction, float)


class EdgeRow(Record, Generic[Value]):
    """The ends of an edge and its x. It also has the edge's cell of each EdgeMap in the result."""
    u: Vertex
    v: Vertex
    x: Value


class Order(Record, Generic[Value]):
    vertex: Vertex
    weight: Value
    order: str


class Candidate(Record, Generic[Value]):
    policy: str
    value: Value
    low: Value
    high: Value
    standard_error: float | None
    difference: float | None
    difference_error: float | None
    queries: Value | None


class GraphRow(Record):
    graph6: str
    vertices: int
    edge_count: int
    worst_edge: Edge | None
    min_ratio: Fraction | float | None
    holds: bool | None


class CrossCheck(Record):
    name: str
    passed: bool
    detail: str


class Standing(Record):
    scheme: str
    graph6: str
    worst_edge: Edge | None
    min_ratio: Fraction | None
    min_ratio_low: float | None
    min_ratio_high: float | None
    guarantee: Fraction | None
    selectability: Fraction | None


class Size(Record):
    vertices: int
    bound: Fraction
    ratio: Fraction


class Property(Record):
    name: str
    holds: bool
    cases: int
    failure: str | None


class Line(Record):
    line: str


class _OnGraphs(Result):
    """A file of many graphs gives a summary, with each graph's own result in `results`."""
    vertices: int
    graph6: str
    results: list[Self]
    weightings_tried: int
    search_command: str | None


class _OnEdges(_OnGraphs, Generic[Value]):
    edges: list[EdgeRow[Value]]
    x: EdgeMap[Value]
    ratio: EdgeMap[Value]
    min_ratio: Value | None
    worst_edge: Edge | None
    graphs: list[GraphRow]


class _OnAnyProblem(_OnEdges[Value]):
    selected: EdgeMap[Value]
    ratio_low: EdgeMap[float]
    ratio_high: EdgeMap[float]
    policy: str
    algorithm_value: Value
    greedy_value: Value | None
    offline_optimum: Value | None
    lp_value: Value
    achieved_ratio: Value | None
    queries: Value | None
    guarantee: Value | None
    guarantee_of: str | None
    grouping_factor: Value
    threshold: EdgeMap[Value]
    orders: list[Order[Value]]
    candidates: list[Candidate[Value]]
    summary: str


class Analysis(_OnAnyProblem[Fraction]):
    """The result of `exact`."""
    instance: Instance
    min_ratio_low: float | None
    min_ratio_high: float | None
    best_policy: Fraction | None


class Verification(Analysis):
    """The result of `verify`. `holds` is None if rcrs cannot tell, or if a cross-check failed."""
    holds: bool | None
    claim: Fraction | None
    trials: int
    checks: list[CrossCheck]
    skipped_checks: list[CrossCheck]
    inconsistent: str
    proved_ratio: Fraction
    deciding_ratio: Fraction


class Simulation(_OnAnyProblem[float]):
    """The result of `simulate`."""
    trials: int
    confidence: float
    algorithm_standard_error: float | None
    algorithm_low: float
    algorithm_high: float
    greedy_standard_error: float | None
    greedy_low: float
    greedy_high: float
    greedy_queries: float
    offline_standard_error: float | None
    offline_low: float
    offline_high: float
    lp_bound: float
    marginal_samples: int
    sampling_loss: float
    choice_error: float
    policies: list[Candidate[float]]


class Optimum(_OnEdges[Fraction]):
    """The result of `optimal`."""
    instance: Instance
    selectability: Fraction
    price: EdgeMap[Fraction]
    prune_greedy_ratio: EdgeMap[Fraction | None]
    prune_greedy_min_ratio: Fraction | None
    prune_greedy_share: Fraction | None


class Comparison(_OnGraphs):
    """The result of `compare`."""
    schemes: list[Standing]
    selectability: Fraction | None


class Search(_OnEdges[Fraction]):
    """The result of `search`. `holds` says only that nothing below the claim was found."""
    instance: Instance
    selected: EdgeMap[Fraction]
    holds: bool
    claim: Fraction | None
    verdict: str
    tasks: int


class Hardness(Result):
    """The result of `hardness`."""
    sizes: list[Size]
    limit: float


class Properties(Result):
    """The result of `properties`."""
    properties: list[Property]
    holds: bool


class Conformance(Result):
    """The result of `conform`. Each row of `edges` has its own `holds` and `detectable` too."""
    holds: bool
    trials: int
    verdict: str
    false_alarm: float
    detectable: float
    instance: Instance
    edges: list[EdgeRow[Fraction]]
    x: EdgeMap[Fraction]
    active: EdgeMap[int]
    ratio: EdgeMap[float | None]
    ratio_low: EdgeMap[float]
    ratio_high: EdgeMap[float]
    expected: EdgeMap[Fraction]
    tested_closely: EdgeMap[bool]
    transcript: list[Line]


class CertificateCheck(Result):
    """The result of `check`."""
    holds: bool
    problem: str
    vertices: int
    lp_value: Fraction | None
    failed_rule: str | None
    cause: str | None
