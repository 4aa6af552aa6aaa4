"""The channel to a gateway: its key, its errors and its streams of events."""

from __future__ import annotations

import os
import random
import time
from collections.abc import Generator
from contextlib import closing
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import grpc

from ._errors import AccessDenied, InvalidRequest, NotFound, ServiceError, Unavailable
from .v1.event_pb2 import Chunk, Event
from .v1.service_pb2 import WatchJobRequest
from .v1.service_pb2_grpc import ColoringServiceStub

Events = Generator[Event, None, None]

_CHANNEL_OPTIONS = [
    # Pings notice a gateway that vanished without closing the connection.
    ("grpc.keepalive_time_ms", 20_000),
    ("grpc.keepalive_timeout_ms", 20_000),
    ("grpc.http2.max_pings_without_data", 0),
    # The default grows to two minutes, which would outlast a restart by far.
    ("grpc.max_reconnect_backoff_ms", 2_000),
]
_ERRORS: dict[str, type[ServiceError]] = {
    "INVALID_ARGUMENT": InvalidRequest,
    "UNAUTHENTICATED": AccessDenied,
    "PERMISSION_DENIED": AccessDenied,
    "NOT_FOUND": NotFound,
    "UNAVAILABLE": Unavailable,
}


class Connection:
    def __init__(self, address: str, api_key: str | None, ca_file: str | Path | None, reconnect_timeout: float) -> None:
        url = urlsplit(address if "://" in address else f"http://{address}")
        if url.scheme not in ("http", "https") or not url.hostname:
            raise ValueError(f"{address!r} is not an address such as localhost:50051 or https://host:50051.")
        if api_key and not (api_key.isascii() and api_key.isprintable()):
            raise ValueError("An API key holds only printable ASCII characters.")

        if url.scheme == "https":
            ca_file = ca_file or os.environ.get("COLORING_CA_FILE")
            credentials = grpc.ssl_channel_credentials(Path(ca_file).read_bytes() if ca_file else None)
            self._channel = grpc.secure_channel(url.netloc, credentials, _CHANNEL_OPTIONS)
        elif ca_file:
            raise ValueError("ca_file needs an https:// address.")
        else:
            target = url.netloc if url.port else f"{url.netloc}:50051"
            self._channel = grpc.insecure_channel(target, _CHANNEL_OPTIONS)
        self.stub = ColoringServiceStub(self._channel)
        self._address = address
        self._metadata = [("authorization", f"Bearer {api_key}")] if api_key else []
        self._reconnect_timeout = reconnect_timeout

    def close(self) -> None:
        self._channel.close()

    def call(self, method: Any, request: object) -> Any:
        try:
            return method(request, metadata=self._metadata)
        except grpc.RpcError as error:
            raise self._translate(error) from None

    def stream(self, method: Any, request: object) -> Generator[Any, None, None]:
        """Closing the generator cancels the call."""
        call = method(request, metadata=self._metadata)
        try:
            yield from call
        except grpc.RpcError as error:
            raise self._translate(error) from None
        finally:
            call.cancel()

    def events(self, method: Any, request: object) -> Events:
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
        request = WatchJobRequest(job_id=job_id)
        broken_since: float | None = None
        while True:
            try:
                for event in self.events(self.stub.WatchJob, request):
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

    def _translate(self, error: Any) -> ServiceError:
        code, message = error.code().name, error.details() or error.code().name
        # The gateway's own errors carry details. These codes without them come from a connection that broke.
        explained = any(key == "grpc-status-details-bin" for key, _ in error.trailing_metadata() or ())
        if not explained and code in ("UNAVAILABLE", "UNKNOWN", "INTERNAL"):
            return Unavailable(f"No connection to the gateway at {self._address}: {message}", code)
        return _ERRORS.get(code, ServiceError)(message, code)


def _restore_arrays(event: Event, pieces: Chunk) -> None:
    if event.HasField("accepted"):
        event.accepted.vertex_names.extend(pieces.vertex_names)
        event.accepted.edge_endpoints.extend(pieces.edge_endpoints)
    elif event.HasField("improved"):
        event.improved.colors.extend(pieces.colors)
    elif event.HasField("finished"):
        event.finished.colors.extend(pieces.colors)
