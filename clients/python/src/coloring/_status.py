"""Turns a failed call's status into an exception."""

from __future__ import annotations

from urllib.parse import parse_qsl

from ._cures import respell, to_keywords
from ._errors import AccessDenied, InvalidRequest, NotFound, ServiceError, Unavailable
from ._options import Options
from ._wire import repeated_field, single_field

DETAILS_KEY = "grpc-status-details-bin"
CODES = (
    "OK", "CANCELLED", "UNKNOWN", "INVALID_ARGUMENT", "DEADLINE_EXCEEDED", "NOT_FOUND", "ALREADY_EXISTS",
    "PERMISSION_DENIED", "RESOURCE_EXHAUSTED", "FAILED_PRECONDITION", "ABORTED", "OUT_OF_RANGE", "UNIMPLEMENTED",
    "INTERNAL", "UNAVAILABLE", "DATA_LOSS", "UNAUTHENTICATED",
)
"""gRPC's status codes, by their numbers."""

# Fields of google.rpc's messages. Their stubs would be one more dependency.
_STATUS_DETAILS = 3
_ANY_TYPE, _ANY_VALUE = 1, 2
_INFO_REASON, _INFO_METADATA = 1, 3
_ENTRY_KEY, _ENTRY_VALUE = 1, 2

_ERRORS: dict[str, type[ServiceError]] = {
    "INVALID_ARGUMENT": InvalidRequest,
    "UNAUTHENTICATED": AccessDenied,
    "PERMISSION_DENIED": AccessDenied,
    "NOT_FOUND": NotFound,
    "UNAVAILABLE": Unavailable,
}


def to_error(code: str, message: str, details: bytes) -> ServiceError:
    reason, metadata = _read_error_info(details)
    error = _ERRORS.get(code, ServiceError)(respell(message), code)
    error.reason = reason
    if isinstance(error, InvalidRequest):
        error.line = int(metadata["line"]) if "line" in metadata else None
        error.nodes = [int(vertex) for vertex in metadata.get("vertices", "").split(",") if vertex]
        cures = (metadata[key] for key in sorted(metadata) if key.startswith("cure_"))
        keywords = (to_keywords(dict(parse_qsl(cure, keep_blank_values=True))) for cure in cures)
        # A limit is the gateway's setting, and no keyword.
        error.cures = [cure for cure in keywords if cure.keys() <= Options.__annotations__.keys()]
    return error


def _read_error_info(status: bytes) -> tuple[str, dict[str, str]]:
    for detail in repeated_field(status, _STATUS_DETAILS):
        if single_field(detail, _ANY_TYPE).endswith(b"/google.rpc.ErrorInfo"):
            info = single_field(detail, _ANY_VALUE)
            metadata = {
                single_field(entry, _ENTRY_KEY).decode(): single_field(entry, _ENTRY_VALUE).decode()
                for entry in repeated_field(info, _INFO_METADATA)
            }
            return single_field(info, _INFO_REASON).decode(), metadata
    return "", {}
