"""Where a search stands, for a callback or for a line on a terminal or in a notebook."""

from __future__ import annotations

import shutil
import sys
import time
from collections.abc import Callable, Generator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Union

from ._cost import Cost, to_cost
from ._errors import InvalidRequest
from .v1.event_pb2 import CostLowered, Event, Improved

_QUIET_SECONDS = 1.0
"""A call that ends sooner shows nothing."""
_REDRAW_SECONDS = 0.1


@dataclass(frozen=True)
class Progress:
    """Where a search stands."""

    elapsed: float = 0
    """Seconds of search."""
    color_count: int | None = None
    """Colors in the best valid coloring so far, if there is one."""
    lower_bound: int = 0
    """No valid coloring has fewer colors."""
    trying_colors: int = 0
    """The number of colors being tried, or 0."""
    conflicts: int = 0
    """The fewest conflicts seen with that many colors."""
    waiting_for: str = ""
    """What a queued job is waiting for."""
    cost: Cost | None = None
    """That of the best coloring so far, valid or not, under any constraint from `weights` to `stay_near`."""


Callback = Callable[[Progress], object]
ProgressOption = Union[bool, Callback, None]


def seconds(event: Event) -> float:
    return event.elapsed.seconds + event.elapsed.nanos / 1e9


def better_coloring(event: Event) -> Improved | CostLowered | None:
    if event.HasField("improved"):
        return event.improved
    return event.cost_lowered if event.HasField("cost_lowered") else None


def is_valid(found: Improved | CostLowered) -> bool:
    return isinstance(found, Improved) or found.valid


def advance(progress: Progress, event: Event) -> Progress:
    progress = replace(progress, elapsed=seconds(event))
    if (found := better_coloring(event)) is not None:
        bound = max(progress.lower_bound, found.lower_bound)
        color_count = found.color_count if is_valid(found) else None
        return Progress(progress.elapsed, color_count, bound, cost=to_cost(found, int))
    if event.HasField("bound_raised"):
        return replace(progress, lower_bound=event.bound_raised.lower_bound)
    if event.HasField("progress"):
        now = event.progress
        return replace(progress, trying_colors=now.trying_colors, conflicts=now.conflicts, waiting_for=now.waiting_for)
    return progress


def check_progress(option: object) -> None:
    if not (option is None or isinstance(option, bool) or callable(option)):
        raise InvalidRequest(f"progress is True, False or a function, not {option!r}.")


@contextmanager
def reporting(option: ProgressOption) -> Generator[Callback, None, None]:
    if callable(option):
        yield option
    elif option or (option is None and _is_watched()):
        line = _StatusLine()
        try:
            yield line.show
        finally:
            line.erase()
    else:
        yield lambda _: None


def _is_watched() -> bool:
    """Standard error is a terminal or a notebook's cell. Both go back to the line's start on a carriage return."""
    is_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return is_notebook or (hasattr(sys.stderr, "isatty") and sys.stderr.isatty())


class _StatusLine:
    def __init__(self) -> None:
        self._next_draw = time.monotonic() + _QUIET_SECONDS
        self._width = 0

    def show(self, progress: Progress) -> None:
        if time.monotonic() >= self._next_draw:
            self._next_draw = time.monotonic() + _REDRAW_SECONDS
            # A line that wraps cannot be overwritten.
            text = _describe(progress)[:shutil.get_terminal_size().columns - 1]
            print(f"\r{text:<{self._width}}", end="", file=sys.stderr, flush=True)
            self._width = len(text)

    def erase(self) -> None:
        if self._width:
            print(f"\r{'':<{self._width}}\r", end="", file=sys.stderr, flush=True)


def _describe(progress: Progress) -> str:
    if progress.waiting_for:
        return f"Waiting for {progress.waiting_for}"
    parts = ["no valid coloring yet" if progress.color_count is None else f"{progress.color_count} colors"]
    if progress.lower_bound:
        parts.append(f"at least {progress.lower_bound}")
    if progress.cost:
        parts.append(str(progress.cost))
    if progress.trying_colors:
        parts.append(f"trying {progress.trying_colors} (conflicts: {progress.conflicts:,})")
    return f"{progress.elapsed:.0f} s: {', '.join(parts)}"
