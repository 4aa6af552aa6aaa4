"""The entry point."""

from __future__ import annotations

import os
from collections.abc import Generator, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._connection import Connection
from ._events import EventReader
from ._graphs import EdgeSource, FileSource, GraphLike, read_graph
from ._job import Job, to_status
from ._options import Options, ProblemOptions, refuse_unknown, search_options
from ._problem import Problem, whole_colors
from ._results import Improvement, JobStatus, Result, Verdict, Worker, enum_word
from .v1 import service_pb2
from .v1.constraints_pb2 import COLORING_KIND_EDGE

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Client:
    """A connection to a gateway. Threads may share one."""

    def __init__(
        self,
        address: str | None = None,
        *,
        api_key: str | None = None,
        ca_file: str | Path | None = None,
        reconnect_timeout: float = 60,
    ) -> None:
        """Connects on the first call.

        Args:
            address: host:port, or https://host:port for TLS. The default is $COLORING_SERVER, or localhost:50051.
            api_key: The default is $COLORING_API_KEY.
            ca_file: PEM certificates to trust for https. The default is $COLORING_CA_FILE, or the system's.
            reconnect_timeout: For how many seconds a stored job's watch tries to get back to a lost gateway.
        """
        self._connection = Connection(
            address or os.environ.get("COLORING_SERVER") or "localhost:50051",
            os.environ.get("COLORING_API_KEY") if api_key is None else api_key,
            ca_file,
            reconnect_timeout,
        )

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Closes the connection, and cancels the calls on it."""
        self._connection.close()

    def color(self, graph: GraphLike, **options: Unpack[Options]) -> dict[Any, int]:
        """Returns `{node: color}`, as `networkx.greedy_color` does. See `Options` for the keywords.

        The coloring is always valid: where `colors` or `allowed` leaves conflicts, this raises NoValidColoring.
        """
        return self.solve(graph, **options).coloring

    def solve(self, graph: GraphLike, **options: Unpack[Options]) -> Result:
        """Like `color`, but returns the bound, the proof and any conflicts too."""
        problem, request = self._prepare(graph, options)
        request.options.omit_intermediate_colors = True
        with problem.naming_nodes():
            return self._start(problem, request).result()

    def improvements(self, graph: GraphLike, **options: Unpack[Options]) -> Generator[Improvement, None, None]:
        """Yields each better coloring as it is found; the last is the one that `color` would return.

        Leaving the loop stops the search. If you keep the generator in a variable, `close()` it.
        """
        problem, request = self._prepare(graph, options)
        with problem.naming_nodes():
            yield from self._start(problem, request).improvements()

    def submit(self, graph: GraphLike, name: str = "", request_id: str = "", **options: Unpack[Options]) -> Job:
        """Stores a job that goes on without this process. A repeated `request_id` returns the same job."""
        problem, solve = self._prepare(graph, options)
        if not name and isinstance(problem.source, FileSource):
            name = problem.source.description.name
        request = service_pb2.CreateJobRequest(
            graph=solve.graph,
            options=solve.options,
            constraints=solve.constraints,
            request_id=request_id,
            display_name=name,
        )
        with problem.naming_nodes():
            job = self._connection.call(self._connection.stub.CreateJob, request).job
        return Job(self._connection, job.job_id, problem.source, problem.edges)

    def job(self, job_id: str, graph: GraphLike | None = None) -> Job:
        """Finds a stored job. The gateway never sees node objects: pass the same graph to get colorings under them."""
        job = self._connection.call(self._connection.stub.GetJob, service_pb2.GetJobRequest(job_id=job_id)).job
        source = None if graph is None else read_graph(graph, {})
        if isinstance(source, EdgeSource):
            source.assert_same_as(self._connection, job_id)
        return Job(self._connection, job_id, source, job.kind == COLORING_KIND_EDGE)

    def jobs(self) -> Iterator[JobStatus]:
        """Yields this key's stored jobs, newest first."""
        request = service_pb2.ListJobsRequest()
        while True:
            page = self._connection.call(self._connection.stub.ListJobs, request)
            yield from map(to_status, page.jobs)
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    def verify(self, graph: GraphLike, coloring: Mapping[Any, int], **options: Unpack[ProblemOptions]) -> Verdict:
        """Has the gateway check a coloring against the graph and the constraints."""
        refuse_unknown(options, ProblemOptions.__annotations__)
        problem = Problem(self._connection, graph, options)
        labels = problem.labels
        request = service_pb2.VerifyColoringRequest(graph=problem.graph, constraints=problem.constraints())
        colors = labels.colors(coloring, "The coloring")
        with whole_colors("The coloring"):
            request.colors.extend(colors)
        with problem.naming_nodes():
            verdict = self._connection.call(self._connection.stub.VerifyColoring, request)
        return Verdict(
            valid=verdict.valid,
            color_count=verdict.color_count,
            conflicts=verdict.conflicts,
            conflicting_edges=labels.pairs(verdict.conflicting_edges),
            disallowed=labels.names(verdict.disallowed_vertices),
            largest_class=verdict.largest_class,
            smallest_class=verdict.smallest_class,
        )

    def workers(self) -> list[Worker]:
        """Returns the gateway's pool."""
        pool = self._connection.call(self._connection.stub.ListWorkers, service_pb2.ListWorkersRequest())
        return [
            Worker(
                address=worker.address,
                state=enum_word(service_pb2.WorkerState, worker.state, "WORKER_STATE_"),
                threads=worker.threads,
                jobs=worker.jobs,
                vector_width=worker.vector_width,
            )
            for worker in pool.workers
        ]

    def _prepare(self, graph: GraphLike, options: Options) -> tuple[Problem, service_pb2.SolveRequest]:
        refuse_unknown(options, Options.__annotations__)
        search = search_options(options)
        problem = Problem(self._connection, graph, options)
        return problem, problem.request(search, options)

    def _start(self, problem: Problem, request: service_pb2.SolveRequest) -> EventReader:
        events = self._connection.events(self._connection.stub.Solve, request)
        return EventReader(events, problem.source, problem.edges)
