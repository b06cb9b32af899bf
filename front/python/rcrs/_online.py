"""One run against the real world, driven a step at a time."""
import json
from collections.abc import Mapping
from fractions import Fraction
from typing import Self

from ._edges import Edge, Vertex
from ._errors import InputError
from ._jobs import Job
from ._numbers import Number, as_text, from_text, is_truth


class Run:
    """A run that `rcrs.run` has begun.

    While `query` is an edge, the run waits for `answer` or `decline`, and otherwise for `arrive`, until
    `is_over`. A vertex may `withdraw` at any time. A step that raises an InputError changes nothing, and can be
    made again. A `with` block closes the run at its end.
    """
    __module__ = "rcrs"

    def __init__(self, job: Job, problem: str) -> None:
        self._job, self._problem = job, problem
        self._is_closed = False
        self.query: Edge | None = None
        """The edge that the algorithm asks about now."""
        self.query_id: int | None = None
        """That query's number, from 1. It stays the same when the run resumes."""
        self.matching: list[Edge] = []
        """The edges that are selected so far, in that order."""
        self.arrived: list[Vertex] = []
        """The vertices whose arrivals are decided, in selection and prophet matching."""
        self.policy: str | None = None
        """The choice that policy="best" made."""
        self.is_over = False
        self.value: Fraction | None = None
        """What an application's matching is worth, once the run is over."""
        self.cost: Fraction | None = None
        """What its queries cost, once the run is over."""
        self._listen()

    def arrive(self, vertex: Vertex, active: Vertex | None = None) -> Edge | None:
        """A vertex arrives. In selection, `active` is the earlier end of its active edge, if it has one.

        Returns the edge that is selected, if any. A prophet first asks for the values of the vertex's edges.
        """
        self._require_turn(is_answer=False)
        if active is not None and self._problem != "selection":
            raise InputError("a prophet chooses the active edge itself; drop `active`, and answer its queries")
        return self._tell({"type": "arrival", "vertex": self._name(vertex),
                           "active": None if active is None else self._name(active)})

    def answer(self, outcome: bool | Number, *, query_id: int | None = None) -> Edge | None:
        """Answers `query`: in Query-Commit whether the edge is present, and otherwise its value.

        With `query_id`, an answer to another query is refused, and a repeat is ignored with a notice.
        Returns the edge that is selected as a result, if any.
        """
        if self._problem != "query-commit":
            return self._reply({"type": "answer", "value": as_text(outcome)}, query_id)
        if not is_truth(outcome):
            raise InputError(f"{outcome!r:.80} does not say whether the edge is present; answer True or False")
        return self._reply({"type": "answer", "present": bool(outcome)}, query_id)

    def decline(self, *, query_id: int | None = None) -> Edge | None:
        """Says that `query` was not made. Its edge is given up, at no cost. Returns what `answer` does."""
        return self._reply({"type": "decline"}, query_id)

    def withdraw(self, vertex: Vertex) -> Edge | None:
        """The vertex takes no further part. Returns what `answer` does, since a query at the vertex ends."""
        self._require_turn(is_answer=self.query is not None)
        return self._tell({"type": "withdraw", "vertex": self._name(vertex)})

    def close(self) -> None:
        """Ends the run where it stands, so that another can resume its transcript."""
        self._is_closed = True
        self._job.stop()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        state = ("over" if self.is_over else "closed" if self._is_closed
                 else f"asking about {self.query!r}" if self.query else "waiting for an arrival")
        return f"<a run of {self._problem} with {len(self.matching)} selected, {state}>"

    def _name(self, vertex: Vertex) -> str:
        name = self._job.names.name(vertex)
        if name is None:
            raise InputError(f"{vertex!r:.80} is no vertex; use one of the graph's own")
        return name

    def _require_turn(self, is_answer: bool) -> None:
        if self.is_over or self._is_closed:
            raise InputError("this run has ended; begin another with rcrs.run")
        if is_answer != (self.query is not None):
            raise InputError(f"the run asks about {self.query!r}; call answer" if self.query
                             else "the run asks nothing now; call arrive")

    def _reply(self, message: Mapping[str, str | bool], query_id: int | None) -> Edge | None:
        # A repeat may come while an arrival is due.
        self._require_turn(is_answer=query_id is None or self.query is not None)
        return self._tell(message if query_id is None else {**message, "id": str(query_id)})

    def _tell(self, message: Mapping[str, str | bool | None]) -> Edge | None:
        before = len(self.matching)
        self._job.core.send(json.dumps(message))
        self._listen()
        return self.matching[before] if len(self.matching) > before else None

    def _listen(self) -> None:
        """Follows what the command has said, which are the messages of its protocol."""
        self._is_closed = True  # Any exception here means that the command has ended.
        self._job.finish()
        self._is_closed = False
        vertex = self._job.names.vertex
        for message in map(json.loads, self._job.core.take_output().split("\n")[:-1]):
            kind = message["type"]
            if kind == "error":
                raise InputError(message["cause"])
            self.query = (vertex(message["u"]), vertex(message["v"])) if kind == "query" else None
            self.query_id = message.get("id")
            if kind == "policy":
                self.policy = message["policy"]
            if kind == "decision" and self._problem in ("selection", "prophet"):
                self.arrived.append(vertex(message["vertex"]))
            if kind == "decision" and message["selected"]:
                self.matching.append((vertex(message["vertex"]), vertex(message["partner"])))
            if kind == "result" and "value" in message:
                self.value, self.cost = from_text(message["value"]), from_text(message["cost"])
            self.is_over = kind == "result"
