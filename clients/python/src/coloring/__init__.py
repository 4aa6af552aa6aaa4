"""Colors graphs with as few colors as it can find. `color` and `solve` need no server, and `Client` calls one.

The plain gRPC stubs are in `coloring.v1`.
"""

from ._async_client import AsyncClient, AsyncJob
from ._client import Client, color, inspect, solve
from ._cost import Cost, Distance
from ._errors import (
    AccessDenied,
    ColoringError,
    GraphWarning,
    Interrupted,
    InvalidRequest,
    JobFailed,
    NoValidColoring,
    NotFound,
    ServiceError,
    Unavailable,
)
from ._events import last_interrupted
from ._graphs import GraphLike
from ._job import Job
from ._options import Options
from ._progress import Progress
from ._reading import Column, Inspection, OtherReading, Reading
from ._results import Improvement, JobStatus, Proof, Result, Verdict, Worker

__all__ = [
    "AccessDenied",
    "AsyncClient",
    "AsyncJob",
    "Client",
    "ColoringError",
    "Column",
    "Cost",
    "Distance",
    "GraphLike",
    "GraphWarning",
    "Improvement",
    "Inspection",
    "Interrupted",
    "InvalidRequest",
    "Job",
    "JobFailed",
    "JobStatus",
    "NoValidColoring",
    "NotFound",
    "Options",
    "OtherReading",
    "Progress",
    "Proof",
    "Reading",
    "Result",
    "ServiceError",
    "Unavailable",
    "Verdict",
    "Worker",
    "color",
    "inspect",
    "last_interrupted",
    "solve",
]
