"""Reads a job's events into improvements and a result."""

from __future__ import annotations

import os
import traceback
import warnings
from collections.abc import Generator, Sequence
from contextlib import closing

from ._connection import Events
from ._errors import GraphWarning, JobFailed
from ._graphs import Source
from ._labels import Labels
from ._results import Improvement, Result, enum_word
from .v1.event_pb2 import Event, StopReason


class EventReader:
    def __init__(self, events: Events, source: Source | None, edges: bool) -> None:
        self._events = events
        self._source = source
        self._edges = edges
        self._labels = Labels([])

    def result(self) -> Result:
        event = Event()
        with closing(self._events):
            for event in self._events:
                self._accept(event)
        return self._to_result(event)

    def improvements(self) -> Generator[Improvement, None, None]:
        latest: Sequence[int] | None = None
        event = Event()
        with closing(self._events):
            for event in self._events:
                self._accept(event)
                if event.HasField("improved"):
                    found = event.improved
                    latest = found.colors
                    coloring = self._labels.coloring(found.colors)
                    yield Improvement(coloring, found.color_count, found.lower_bound, _seconds(event), found.method)

        result = self._to_result(event)
        coloring = result.coloring
        # Balancing changes the coloring but not the count, so only the result holds it.
        if latest is None or list(latest) != list(event.finished.colors):
            yield Improvement(coloring, result.color_count, result.lower_bound, result.elapsed, "final")

    def _accept(self, event: Event) -> None:
        if event.HasField("accepted"):
            self._labels = Labels.of(event.accepted, self._source, self._edges)
            for warning in event.accepted.warnings:
                warnings.warn(warning, GraphWarning, stacklevel=_callers_level())

    def _to_result(self, event: Event) -> Result:
        finished = event.finished
        result = Result(
            valid=finished.valid,
            color_count=finished.color_count,
            lower_bound=finished.lower_bound,
            optimal=finished.optimal,
            conflicts=finished.conflicts,
            impossible=finished.impossible,
            stop_reason=enum_word(StopReason, finished.stop_reason, "STOP_REASON_"),
            elapsed=_seconds(event),
            iterations=finished.iterations,
            seed=finished.seed,
            largest_class=finished.largest_class,
            smallest_class=finished.smallest_class,
            assignment=self._labels.coloring(finished.colors),
            conflicting_edges=self._labels.pairs(finished.conflicting_edges),
            clique=self._labels.names(finished.clique),
            failure=finished.failure,
        )
        if result.stop_reason == "failed":
            raise JobFailed(result)
        return result


def _callers_level() -> int:
    """The stack level of the first frame outside this package, so that a warning points at the caller's own line."""
    frames = reversed(traceback.extract_stack()[:-1])
    package = os.path.dirname(__file__)
    return next((level for level, frame in enumerate(frames, 1) if os.path.dirname(frame.filename) != package), 1)


def _seconds(event: Event) -> float:
    return event.elapsed.seconds + event.elapsed.nanos / 1e9
