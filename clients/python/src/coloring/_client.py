"""The entry point."""

from __future__ import annotations

import os
from collections.abc import Generator, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._connection import Connection
from ._cost import to_cost
from ._errors import InvalidRequest
from ._events import EventReader
from ._graphs import FileLike, GraphLike, read_graph
from ._grpc import GrpcTransport
from ._honored import check_honored, check_stored_job, honored_events
from ._job import Job, stop_job, to_status
from ._options import Coloring, Options, ProblemOptions, refuse_unknown, search_options
from ._private import PRIVATE_TRANSPORT
from ._problem import Problem, whole_colors
from ._progress import ProgressOption, check_progress
from ._reading import Inspection, to_inspection, to_reading
from ._results import Improvement, JobStatus, Result, Verdict, Worker
from ._sources import EdgeSource, FileSource
from ._wire import enum_word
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
        transport = GrpcTransport(
            address or os.environ.get("COLORING_SERVER") or "localhost:50051",
            os.environ.get("COLORING_API_KEY") if api_key is None else api_key,
            ca_file,
        )
        self._connection = Connection(transport, reconnect_timeout)

    @classmethod
    def private(cls) -> Client:
        """A client of this process's own gateway, which no other user can call.

        The gateway starts on first use, serves every such client, and ends with the process, as its stored jobs do.
        """
        PRIVATE_TRANSPORT.launch()
        client = cls.__new__(cls)
        client._connection = Connection(PRIVATE_TRANSPORT, reconnect_timeout=0)
        return client

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Closes the connection, and cancels the calls on it."""
        self._connection.close()

    def color(self, graph: GraphLike, *, progress: ProgressOption = None, **options: Unpack[Options]) -> dict[Any, int]:
        """Returns `{node: color}`, as `networkx.greedy_color` does. See `Options` for the keywords.

        The coloring is always valid: where the constraints cannot all be met, this raises NoValidColoring.
        Ctrl-C raises Interrupted, which holds the best result so far.

        Args:
            progress: Whether a long call shows a line on standard error; by default, on a terminal or in a notebook.
                Or a function that gets each `Progress`, and may return True to end the search with its best result.
        """
        return self.solve(graph, progress=progress, **options).coloring

    def solve(self, graph: GraphLike, *, progress: ProgressOption = None, **options: Unpack[Options]) -> Result:
        """Like `color`, but returns the bound, the proof, the cost and any conflicts too."""
        check_progress(progress)
        problem, request = self._prepare(graph, options)
        request.options.omit_intermediate_colors = True
        with problem.naming_nodes():
            return self._start(problem, request).result(progress, stop_on_interrupt=True)

    def improvements(self, graph: GraphLike, **options: Unpack[Options]) -> Generator[Improvement, None, None]:
        """Yields each better valid coloring as it is found; the last is the one that `color` would return.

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
            job = self._connection.call("CreateJob", request).job
        check_stored_job(request.constraints, job, self._connection)
        return Job(self._connection, job.job_id, problem.source, problem.edges)

    def job(self, job_id: str, graph: GraphLike | None = None, **options: Unpack[ProblemOptions]) -> Job:
        """Finds a stored job. The gateway never sees node objects: pass the same graph to get colorings under them.

        The options say how to read that graph, such as which columns of a table.
        """
        refuse_unknown(options, ProblemOptions.__annotations__)
        job = self._connection.call("GetJob", service_pb2.GetJobRequest(job_id=job_id)).job
        source = None if graph is None else read_graph(graph, options)
        if isinstance(source, EdgeSource):
            source.assert_same_as(self._connection, job_id)
        return Job(self._connection, job_id, source, job.kind == COLORING_KIND_EDGE)

    def delete_job(self, job_id: str) -> None:
        """Removes a job that has ended, even a damaged one, which `job` cannot open."""
        Job(self._connection, job_id, None, False).delete()

    def jobs(self) -> Iterator[JobStatus]:
        """Yields this key's stored jobs, newest first."""
        request = service_pb2.ListJobsRequest()
        while True:
            page = self._connection.call("ListJobs", request)
            yield from map(to_status, page.jobs)
            if not page.next_page_token:
                return
            request.page_token = page.next_page_token

    def verify(self, graph: GraphLike, coloring: Coloring, **options: Unpack[ProblemOptions]) -> Verdict:
        """Has the gateway check a coloring against the graph and the constraints, and work out its cost."""
        refuse_unknown(options, ProblemOptions.__annotations__)
        problem = Problem(self._connection, graph, options)
        labels = problem.labels
        request = service_pb2.VerifyColoringRequest(graph=problem.graph, constraints=problem.constraints())
        colors = labels.colors(coloring, "The coloring")
        with whole_colors("The coloring"):
            request.colors.extend(colors)
        with problem.naming_nodes():
            verdict = self._connection.call("VerifyColoring", request)
        check_honored(request.constraints, verdict.honored_constraints)
        return Verdict(
            valid=verdict.valid,
            color_count=verdict.color_count,
            conflicts=verdict.conflicts,
            conflicting_edges=labels.pairs(verdict.conflicting_edges),
            disallowed=labels.names(verdict.disallowed_vertices),
            largest_class=verdict.largest_class,
            smallest_class=verdict.smallest_class,
            reading=to_reading(verdict) if problem.source.nodes is None else None,
            cost=to_cost(verdict, labels.name),
        )

    def inspect(self, file: FileLike, **options: Unpack[ProblemOptions]) -> Inspection:
        """Shows how a file is read, and the other readings that would fit. It solves nothing."""
        refuse_unknown(options, ProblemOptions.__annotations__)
        source = read_graph(file, options)
        if not isinstance(source, FileSource):
            raise InvalidRequest(f"inspect takes a path or an open file, not {type(file).__name__}.")
        return to_inspection(source.inspect(self._connection))

    def workers(self) -> list[Worker]:
        """Returns the gateway's pool."""
        pool = self._connection.call("ListWorkers", service_pb2.ListWorkersRequest())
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
        events = honored_events(request.constraints, self._connection.events("Solve", request))
        return EventReader(events, problem.source, problem.edges, partial(stop_job, self._connection))


def color(graph: GraphLike, *, progress: ProgressOption = None, **options: Unpack[Options]) -> dict[Any, int]:
    """Returns `{node: color}`, as `networkx.greedy_color` does, and needs no server. See `Client.color`."""
    return Client.private().color(graph, progress=progress, **options)


def solve(graph: GraphLike, *, progress: ProgressOption = None, **options: Unpack[Options]) -> Result:
    """Like `color`, but returns the bound, the proof, the cost and any conflicts too."""
    return Client.private().solve(graph, progress=progress, **options)


def inspect(file: FileLike, **options: Unpack[ProblemOptions]) -> Inspection:
    """Shows how a file is read, and needs no server. See `Client.inspect`."""
    return Client.private().inspect(file, **options)
