"""A job that the gateway stores."""

from __future__ import annotations

from collections.abc import Generator
from datetime import timezone

from ._connection import Connection
from ._events import EventReader
from ._graphs import Source
from ._results import Improvement, JobStatus, Result, enum_word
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

    def result(self) -> Result:
        """Waits for the job's end, and resumes where the connection breaks."""
        return self._reader().result()

    def status(self) -> JobStatus:
        """Returns the job as it stands."""
        request = service_pb2.GetJobRequest(job_id=self.id)
        return to_status(self._connection.call(self._connection.stub.GetJob, request).job)

    def cancel(self) -> Result:
        """Ends the job, and returns its best coloring."""
        self._connection.call(self._connection.stub.CancelJob, service_pb2.CancelJobRequest(job_id=self.id))
        return self.result()

    def delete(self) -> None:
        """Removes a job that has ended."""
        self._connection.call(self._connection.stub.DeleteJob, service_pb2.DeleteJobRequest(job_id=self.id))

    def _reader(self) -> EventReader:
        return EventReader(self._connection.watch(self.id), self._source, self._edges)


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
    )
