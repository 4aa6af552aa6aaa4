"""What the client raises."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import Result


class ColoringError(Exception):
    """The base of this package's errors."""


class ServiceError(ColoringError):
    """A call failed. `code` is the gRPC status, such as "RESOURCE_EXHAUSTED"."""

    def __init__(self, message: str, code: str = "UNKNOWN") -> None:
        super().__init__(message)
        self.code = code


class InvalidRequest(ServiceError, ValueError):
    """The graph, an option or a constraint was refused."""

    def __init__(self, message: str, code: str = "INVALID_ARGUMENT") -> None:
        super().__init__(message, code)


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
            message = "No valid coloring exists with the colors given"
            if result.clique:
                more = ", ..." if len(result.clique) > 10 else ""
                message += f": {', '.join(map(repr, result.clique[:10]))}{more} must all differ"
        else:
            message = f"No valid coloring was found ({result.stop_reason}), though one may exist"
        if result.conflicts:
            message += f". The best attempt has {result.conflicts} conflict{'s' if result.conflicts > 1 else ''}"
        return message + "."


class GraphWarning(UserWarning):
    """The gateway dropped or assumed something while reading the graph, such as a self-loop."""
