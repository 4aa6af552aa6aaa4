"""The client for ColoringGrpc, a graph-coloring service. The plain gRPC stubs are in `coloring.v1`."""

from ._client import Client
from ._errors import (
    AccessDenied,
    ColoringError,
    GraphWarning,
    InvalidRequest,
    JobFailed,
    NoValidColoring,
    NotFound,
    ServiceError,
    Unavailable,
)
from ._graphs import GraphLike
from ._job import Job
from ._options import Options
from ._results import Improvement, JobStatus, Result, Verdict, Worker

__all__ = [
    "AccessDenied",
    "Client",
    "ColoringError",
    "GraphLike",
    "GraphWarning",
    "Improvement",
    "InvalidRequest",
    "Job",
    "JobFailed",
    "JobStatus",
    "NoValidColoring",
    "NotFound",
    "Options",
    "Result",
    "ServiceError",
    "Unavailable",
    "Verdict",
    "Worker",
]
