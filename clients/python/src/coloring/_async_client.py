"""The client for asyncio. Each call runs the blocking client on a thread, so that no graph holds up the loop."""

from __future__ import annotations

import asyncio
from collections.abc import AsyncGenerator, Callable, Iterator
from inspect import isawaitable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from ._client import Client
from ._graphs import FileLike, GraphLike
from ._job import Job
from ._options import Coloring, Options, ProblemOptions
from ._progress import Progress, ProgressOption
from ._reading import Inspection
from ._results import Improvement, JobStatus, Result, Verdict, Worker
from ._scope import Scope

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")


class AsyncClient:
    """`Client` for asyncio, with the same arguments and methods. Canceling a task stops its search."""

    def __init__(
        self,
        address: str | None = None,
        *,
        api_key: str | None = None,
        ca_file: str | Path | None = None,
        reconnect_timeout: float = 60,
    ) -> None:
        self._client = Client(address, api_key=api_key, ca_file=ca_file, reconnect_timeout=reconnect_timeout)

    @classmethod
    def private(cls) -> AsyncClient:
        """A client of this process's own gateway. See `Client.private`."""
        client = cls.__new__(cls)
        client._client = Client.private()
        return client

    async def __aenter__(self) -> AsyncClient:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.close()

    async def close(self) -> None:
        await _run(self._client.close)

    async def color(
        self, graph: GraphLike, *, progress: ProgressOption = False, **options: Unpack[Options]
    ) -> dict[Any, int]:
        return (await self.solve(graph, progress=progress, **options)).coloring

    async def solve(self, graph: GraphLike, *, progress: ProgressOption = False, **options: Unpack[Options]) -> Result:
        """A `progress` function runs on the loop, and may be a coroutine function."""
        report = _on_loop(progress)
        return await _run(lambda: self._client.solve(graph, progress=report, **options))

    def improvements(self, graph: GraphLike, **options: Unpack[Options]) -> AsyncGenerator[Improvement, None]:
        return _iterate(self._client.improvements(graph, **options))

    async def submit(
        self, graph: GraphLike, name: str = "", request_id: str = "", **options: Unpack[Options]
    ) -> AsyncJob:
        return AsyncJob(await _run(lambda: self._client.submit(graph, name, request_id, **options)))

    async def job(self, job_id: str, graph: GraphLike | None = None, **options: Unpack[ProblemOptions]) -> AsyncJob:
        return AsyncJob(await _run(lambda: self._client.job(job_id, graph, **options)))

    async def delete_job(self, job_id: str) -> None:
        await _run(lambda: self._client.delete_job(job_id))

    def jobs(self) -> AsyncGenerator[JobStatus, None]:
        return _iterate(self._client.jobs())

    async def verify(self, graph: GraphLike, coloring: Coloring, **options: Unpack[ProblemOptions]) -> Verdict:
        return await _run(lambda: self._client.verify(graph, coloring, **options))

    async def inspect(self, file: FileLike, **options: Unpack[ProblemOptions]) -> Inspection:
        return await _run(lambda: self._client.inspect(file, **options))

    async def workers(self) -> list[Worker]:
        return await _run(self._client.workers)


class AsyncJob:
    """`Job` for asyncio. Canceling a task that waits for it leaves the job running."""

    def __init__(self, job: Job) -> None:
        self.id = job.id
        self._job = job

    def __repr__(self) -> str:
        return f"AsyncJob({self.id!r})"

    def improvements(self) -> AsyncGenerator[Improvement, None]:
        return _iterate(self._job.improvements())

    async def result(self, *, progress: ProgressOption = False) -> Result:
        report = _on_loop(progress)
        return await _run(lambda: self._job.result(progress=report))

    async def status(self) -> JobStatus:
        return await _run(self._job.status)

    async def cancel(self) -> Result:
        return await _run(self._job.cancel)

    async def delete(self) -> None:
        await _run(self._job.delete)


async def _run(work: Callable[[], T]) -> T:
    scope = Scope()
    try:
        return await asyncio.wrap_future(scope.run(work))
    finally:
        scope.cancel()


async def _iterate(items: Iterator[T]) -> AsyncGenerator[T, None]:
    scope = Scope()
    try:
        while (item := await asyncio.wrap_future(scope.run(lambda: next(items, None)))) is not None:
            yield item
    finally:
        scope.cancel()


def _on_loop(option: ProgressOption) -> ProgressOption:
    if not callable(option):
        return option
    loop = asyncio.get_running_loop()

    async def report(progress: Progress) -> object:
        answer = option(progress)
        return await answer if isawaitable(answer) else answer

    return lambda progress: asyncio.run_coroutine_threadsafe(report(progress), loop).result()
