"""What the client raises."""

from __future__ import annotations

import os
import traceback
import warnings
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._results import Result

_NODES_SHOWN = 10


class ColoringError(Exception):
    """The base of this package's errors."""


class ServiceError(ColoringError):
    """A call failed. `code` is the gRPC status, such as "RESOURCE_EXHAUSTED"."""

    def __init__(self, message: str, code: str = "UNKNOWN") -> None:
        super().__init__(message)
        self.code = code
        self.reason = ""
        """The gateway's name for the error, such as "QUEUE_FULL"."""


class InvalidRequest(ServiceError, ValueError):
    """The graph, an option or a constraint was refused."""

    def __init__(self, message: str, code: str = "INVALID_ARGUMENT") -> None:
        super().__init__(message, code)
        self.line: int | None = None
        """The file's line at fault."""
        self.nodes: list[Any] = []
        """The nodes at fault. For a file, their positions from 0."""
        self.cures: list[dict[str, Any]] = []
        """Keywords that would help, the likeliest set first. None stands for a value that only the caller knows."""


class AccessDenied(ServiceError):
    """The API key is missing or wrong."""


class NotFound(ServiceError):
    """The gateway has no such job for this key."""


class Unavailable(ServiceError):
    """The gateway cannot be reached, or cannot take the job now. A later call may succeed."""


class _ResultError(ColoringError):
    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result


class JobFailed(_ResultError):
    """A fault ended the job. `result` holds the best coloring found before it."""

    def __str__(self) -> str:
        return f"The job failed: {self.result.failure}"


class NoValidColoring(_ResultError):
    """The job ended without a valid coloring. `result` holds the conflicts, and the proof if there is one."""

    def __str__(self) -> str:
        result = self.result
        if result.impossible:
            message = "No valid coloring exists with the colors given" + _name_witness(result)
        else:
            message = f"No valid coloring was found ({result.stop_reason}), though one may exist"
        if result.conflicts:
            message += f". The best attempt has {result.conflicts} conflict{'s' if result.conflicts > 1 else ''}"
        if result.cost:
            message += f". The cost: {result.cost}"
        if result.impossible and result.proof:
            checked = "checked" if result.proof.checked else "not checked"
            message += f". The proof ({result.proof.kind}) was {checked} by the gateway"
        return message + "."


def _name_witness(result: Result) -> str:
    proof = result.proof
    if proof and proof.witness and proof.lists_unmet:
        return f": the allowed colors of {_first_few(proof.witness)} cannot all be met"
    if result.clique:
        return f": {_first_few(result.clique)} must all differ"
    if proof and proof.witness:
        return f": {_first_few(proof.witness)} alone need {proof.lower_bound} colors"
    return ""


def _first_few(nodes: list[Any]) -> str:
    shown = ", ".join(map(repr, nodes[:_NODES_SHOWN]))
    return f"{shown} and {len(nodes) - _NODES_SHOWN:,} more" if len(nodes) > _NODES_SHOWN else shown


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended the search. `result` holds the best that was found, as `last_interrupted()` does."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        best = f"{self.result.color_count} colors" if self.result.valid else "no valid coloring"
        if self.result.cost:
            best += f" ({self.result.cost})"
        return f"The search stopped with {best}. coloring.last_interrupted() returns its result."


class GraphWarning(UserWarning):
    """Something was dropped or assumed while the graph was read, such as a self-loop."""


def warn(message: str) -> None:
    """Points at the first line outside this package, which is the caller's own."""
    frames = reversed(traceback.extract_stack())
    package = os.path.dirname(__file__)
    level = next((level for level, frame in enumerate(frames, 1) if os.path.dirname(frame.filename) != package), 1)
    warnings.warn(message, GraphWarning, stacklevel=level)
