"""Calls to a gateway, and their streams of events."""

from __future__ import annotations

import random
import time
from collections.abc import Generator, Iterator
from contextlib import closing
from typing import Any

from google.protobuf.message import Message

from ._errors import Unavailable
from ._scope import Scope
from ._transport import Transport
from .v1 import service_pb2
from .v1.event_pb2 import Chunk, Event

Events = Generator[Event, None, None]


class Connection:
    """A method is named as in the service, such as "GetJob". A stream of requests comes serialized."""

    def __init__(self, transport: Transport, reconnect_timeout: float) -> None:
        self._transport = transport
        self._reconnect_timeout = reconnect_timeout
        self._calls = Scope()

    def close(self) -> None:
        self._calls.cancel()
        self._transport.close()

    def call(self, method: str, request: Message | Iterator[bytes]) -> Any:
        (response,) = self.stream(method, request)
        return response

    def stream(self, method: str, request: Message | Iterator[bytes]) -> Generator[Any, None, None]:
        """Closing the generator cancels the call."""
        parse = getattr(service_pb2, f"{method}Response").FromString
        call = self._transport.start(method, request.SerializeToString() if isinstance(request, Message) else request)
        try:
            with self._calls.holding(call.cancel), Scope.current().holding(call.cancel):
                yield from map(parse, call.responses())
        finally:
            call.cancel()

    def events(self, method: str, request: Message) -> Events:
        """One call's events, with their chunks merged in."""
        pieces = Chunk()
        with closing(self.stream(method, request)) as responses:
            for response in responses:
                event = response.event
                if event.HasField("chunk"):
                    pieces.MergeFrom(event.chunk)
                    continue
                if event.chunked:
                    _restore_arrays(event, pieces)
                    pieces = Chunk()
                yield event
                if event.HasField("finished"):
                    return
        raise Unavailable("The gateway ended the stream before the job's result.", "UNAVAILABLE")

    def watch(self, job_id: str) -> Events:
        """A stored job's events from the first, with no gap or repeat where the connection breaks."""
        request = service_pb2.WatchJobRequest(job_id=job_id)
        broken_since: float | None = None
        while True:
            try:
                for event in self.events("WatchJob", request):
                    broken_since = None
                    if not event.HasField("progress"):
                        request.after_sequence = event.sequence
                    yield event
                return
            except Unavailable:
                broken_since = broken_since or time.monotonic()
                waited = time.monotonic() - broken_since
                if waited >= self._reconnect_timeout:
                    raise
                time.sleep(min(0.1 + waited / 2, 2) * random.uniform(0.5, 1))


def _restore_arrays(event: Event, pieces: Chunk) -> None:
    if event.HasField("accepted"):
        event.accepted.vertex_names.extend(pieces.vertex_names)
        event.accepted.edge_endpoints.extend(pieces.edge_endpoints)
    elif event.HasField("improved"):
        event.improved.colors.extend(pieces.colors)
    elif event.HasField("cost_lowered"):
        event.cost_lowered.colors.extend(pieces.colors)
    elif event.HasField("finished"):
        event.finished.colors.extend(pieces.colors)
