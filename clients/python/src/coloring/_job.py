"""A job that the gateway stores."""

from __future__ import annotations

from collections.abc import Generator
from datetime import timezone
from functools import partial

from ._connection import Connection
from ._cost import to_cost
from ._events import EventReader
from ._progress import ProgressOption, check_progress
from ._results import Improvement, JobStatus, Result
from ._sources import Source
from ._wire import enum_word
from .v1 import service_pb2
from .v1.event_pb2 import JobState


class Job:
    """A job that outlives the connection. `Client.submit` and `Client.job` return one."""

    def __init__(self, connection: Connection, job_id: str, source: Source | None, edges: bool) -> None:
        self.id = job_id
        self._connection = connection
        self._source = source
        self._edges = edges

    def __repr__(self) -> str:
        return f"Job({self.id!r})"

    def improvements(self) -> Generator[Improvement, None, None]:
        """Yields every improvement, past and future, and resumes where the connection breaks.

        Leaving the loop leaves the job running.
        """
        return self._reader().improvements()

    def result(self, *, progress: ProgressOption = None) -> Result:
        """Waits for the job's end, and resumes where the connection breaks. Ctrl-C leaves the job running.

        See `Client.color` for `progress`.
        """
        check_progress(progress)
        return self._reader().result(progress, stop_on_interrupt=False)

    def status(self) -> JobStatus:
        """Returns the job as it stands."""
        request = service_pb2.GetJobRequest(job_id=self.id)
        return to_status(self._connection.call("GetJob", request).job)

    def cancel(self) -> Result:
        """Ends the job, and returns its best coloring."""
        stop_job(self._connection, self.id)
        return self.result()

    def delete(self) -> None:
        """Removes a job that has ended."""
        self._connection.call("DeleteJob", service_pb2.DeleteJobRequest(job_id=self.id))

    def _reader(self) -> EventReader:
        events = self._connection.watch(self.id)
        return EventReader(events, self._source, self._edges, partial(stop_job, self._connection))


def stop_job(connection: Connection, job_id: str) -> None:
    connection.call("CancelJob", service_pb2.CancelJobRequest(job_id=job_id))


def to_status(job: service_pb2.Job) -> JobStatus:
    return JobStatus(
        id=job.job_id,
        name=job.display_name,
        state=enum_word(JobState, job.state, "JOB_STATE_"),
        created=job.create_time.ToDatetime().replace(tzinfo=timezone.utc),
        vertex_count=job.vertex_count,
        edge_count=job.edge_count,
        color_count=job.result.color_count if job.result.valid else None,
        lower_bound=job.result.lower_bound,
        damaged=job.damaged,
        cost=to_cost(job.result, int),
    )
