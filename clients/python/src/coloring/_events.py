"""Reads a job's events into improvements and a result."""

from __future__ import annotations

import re
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Future, wait
from contextlib import closing, suppress
from queue import SimpleQueue

from ._connection import Events
from ._cost import to_cost
from ._cures import respell
from ._errors import Interrupted, JobFailed, ServiceError, warn
from ._labels import Labels
from ._progress import Progress, ProgressOption, advance, better_coloring, is_valid, reporting, seconds
from ._reading import to_reading
from ._results import Improvement, Proof, Result
from ._scope import Scope
from ._sources import Source
from ._wire import enum_word
from .v1.event_pb2 import Accepted, Event, Finished, ProofKind, StopReason

_LAST_EVENTS_SECONDS = 30
"""How long a search that was told to stop may take to send its result."""
_VERTEX_IN_WARNING = re.compile(r"(?:taken as new:|size of their own, such as) (\d+)")
"""The gateway knows a graph in memory only by numbers, which are not the caller's nodes."""

_last_interrupted: Result | None = None


def last_interrupted() -> Result | None:
    """The best result of the latest search that Ctrl-C ended, for where nothing caught the exception."""
    return _last_interrupted


class EventReader:
    def __init__(self, events: Events, source: Source | None, edges: bool, stop: Callable[[str], object]) -> None:
        """`stop` ends the job with the given id, whose result then follows as usual."""
        self._events = events
        self._source = source
        self._edges = edges
        self._stop = stop
        self._accepted = Event()

    def result(self, progress: ProgressOption, stop_on_interrupt: bool) -> Result:
        """Another thread reads the stream. Ctrl-C in the middle of a read would break it, and lose the result."""
        arrivals: SimpleQueue[Event | None] = SimpleQueue()
        reading = Scope()
        with Scope.current().holding(reading.cancel):
            last_event = reading.run(lambda: self._read_all(arrivals))
            try:
                self._follow(arrivals, progress)
                return self._to_result(last_event.result(), self._labels())
            except KeyboardInterrupt:
                if stop_on_interrupt and self._accepted.job_id:
                    self._raise_interrupted(last_event)
                raise
            finally:
                reading.cancel()

    def improvements(self) -> Generator[Improvement, None, None]:
        latest: Sequence[int] | None = None
        labels = Labels([])
        event = Event()
        with closing(self._events):
            for event in self._events:
                if event.HasField("accepted"):
                    self._accepted = event
                    labels = self._labels()
                    self._warn_of(event.accepted)
                elif (found := better_coloring(event)) is not None and is_valid(found):
                    latest = found.colors
                    coloring = labels.coloring(found.colors)
                    cost = to_cost(found, labels.name)
                    yield Improvement(
                        coloring, found.color_count, found.lower_bound, seconds(event), found.method, cost
                    )

        result = self._to_result(event, labels)
        coloring = result.coloring
        # Balancing changes the coloring but not the count, so only the result holds it.
        if latest is None or list(latest) != list(event.finished.colors):
            yield Improvement(coloring, result.color_count, result.lower_bound, result.elapsed, "final", result.cost)

    def _read_all(self, arrivals: SimpleQueue[Event | None]) -> Event:
        event = Event()
        try:
            for event in self._events:
                if event.HasField("accepted"):
                    self._accepted = event
                arrivals.put(event)
            return event
        finally:
            arrivals.put(None)

    def _follow(self, arrivals: SimpleQueue[Event | None], option: ProgressOption) -> None:
        progress = Progress()
        stopped = False
        with reporting(option) as report:
            while (event := arrivals.get()) is not None:
                if event.HasField("accepted"):
                    self._warn_of(event.accepted)
                elif not stopped and not event.HasField("finished"):
                    progress = advance(progress, event)
                    stopped = report(progress) is True
                    if stopped:
                        self._stop_job()

    def _stop_job(self) -> None:
        # The job may have ended by itself, and a lost gateway shows in the stream too.
        with suppress(ServiceError):
            self._stop(self._accepted.job_id)

    def _raise_interrupted(self, last_event: Future[Event]) -> None:
        """Returns if the result cannot be had. A second Ctrl-C gives it up at once."""
        global _last_interrupted
        self._stop_job()
        if wait([last_event], _LAST_EVENTS_SECONDS).done and last_event.exception() is None:
            _last_interrupted = self._to_result(last_event.result(), self._labels())
            raise Interrupted(_last_interrupted) from None

    def _warn_of(self, accepted: Accepted) -> None:
        nodes = self._source.nodes if self._source else None
        for warning in map(respell, accepted.warnings):
            if nodes is not None and (vertex := _VERTEX_IN_WARNING.search(warning)):
                node = nodes[int(vertex[1]) - accepted.first_vertex_number]
                warning = f"{warning[:vertex.start(1)]}{node!r}{warning[vertex.end(1):]}"
            warn(warning)

    def _labels(self) -> Labels:
        return Labels.of(self._accepted.accepted, self._source, self._edges)

    def _to_result(self, event: Event, labels: Labels) -> Result:
        finished = event.finished
        result = Result(
            valid=finished.valid,
            color_count=finished.color_count,
            lower_bound=finished.lower_bound,
            optimal=finished.optimal,
            conflicts=finished.conflicts,
            impossible=finished.impossible,
            stop_reason=enum_word(StopReason, finished.stop_reason, "STOP_REASON_"),
            elapsed=seconds(event),
            iterations=finished.iterations,
            seed=finished.seed,
            largest_class=finished.largest_class,
            smallest_class=finished.smallest_class,
            assignment=labels.coloring(finished.colors),
            conflicting_edges=labels.pairs(finished.conflicting_edges),
            clique=labels.names(finished.clique),
            failure=finished.failure,
            reading=None if self._source and self._source.nodes is not None else to_reading(self._accepted.accepted),
            proof=_to_proof(finished, labels),
            cost=to_cost(finished, labels.name),
        )
        if result.stop_reason == "failed":
            raise JobFailed(result)
        return result


def _to_proof(finished: Finished, labels: Labels) -> Proof | None:
    if not finished.HasField("proof"):
        return None
    proof = finished.proof
    kind = enum_word(ProofKind, proof.kind, "PROOF_KIND_")
    return Proof(kind, proof.lower_bound, proof.lists_unmet, labels.names(proof.witness), proof.checked)
