"""A graph in one of the forms that the gateway reads. A large one is sent in pieces."""

from __future__ import annotations

import io
import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import IO, Any, Union

from . import _arrays
from ._connection import Connection
from ._errors import InvalidRequest, ServiceError
from ._options import COLUMN_OPTIONS
from ._wire import serialize_field
from .v1.graph_pb2 import EdgeList, Graph, GraphFile
from .v1.service_pb2 import DownloadGraphRequest, InspectGraphRequest, InspectGraphResponse, UploadGraphRequest

# Both keep a message far below gRPC's default limit of 4 MiB.
_PIECE_BYTES = 1 << 20
_PIECE_ENDPOINTS = 1 << 18

CHOICES = (*COLUMN_OPTIONS, "layout", "sheet", "name_attribute")
"""The fields of a file that the first gateways do not know, and silently ignore."""

Numbers = Any
"""Whole numbers in a NumPy array or an `array.array`."""


@dataclass
class EdgeSource:
    """A graph over the caller's own node objects."""

    nodes: Sequence[Hashable]
    endpoints: Numbers
    """Two positions in `nodes` for each edge."""
    values: Any = None
    """A double for each edge, in the same kinds of array, where they were asked for."""

    def send(self, connection: Connection) -> Graph:
        if len(self.endpoints) <= _PIECE_ENDPOINTS:
            return Graph(edges=EdgeList.FromString(self._piece(0)))
        starts = range(0, len(self.endpoints), _PIECE_ENDPOINTS)
        pieces = (serialize_field(UploadGraphRequest.EDGES_FIELD_NUMBER, self._piece(start)) for start in starts)
        return Graph(graph_id=_send_pieces(connection, "UploadGraph", pieces).graph_id)

    def pairs(self) -> list[tuple[int, int]]:
        pairs = pairs_of(self.endpoints.tolist())
        return pairs if self.values is None else list(itertools.compress(pairs, self.values))

    def assert_same_as(self, connection: Connection, job_id: str) -> None:
        """Nodes in another order, as a set may give them in another process, would get each other's colors."""
        pieces = connection.stream("DownloadGraph", DownloadGraphRequest(job_id=job_id))
        stored = {edge for piece in pieces for edge in pairs_of(piece.edges.endpoints)}
        if stored != {(min(u, v), max(u, v)) for u, v in self.pairs() if u != v}:
            raise InvalidRequest(f"This is not the graph of job {job_id}, or its nodes come in another order.")

    def _piece(self, start: int) -> bytes:
        """A serialized EdgeList. Protobuf would take an array's numbers one by one."""
        endpoints = self.endpoints[start:start + _PIECE_ENDPOINTS]
        piece = EdgeList(vertex_count=len(self.nodes))
        packed = b""
        if _arrays.is_array(endpoints):
            packed += serialize_field(EdgeList.ENDPOINTS_FIELD_NUMBER, _arrays.varints(endpoints))
        else:
            piece.endpoints.extend(endpoints)
        values = () if self.values is None else self.values[start // 2:(start + _PIECE_ENDPOINTS) // 2]
        if _arrays.is_array(values):
            packed += serialize_field(EdgeList.VALUES_FIELD_NUMBER, _arrays.double_bytes(values))
        else:
            piece.values.extend(values)
        return piece.SerializeToString() + packed


@dataclass
class FileSource:
    """Bytes or text for the gateway to read."""

    open: Callable[[], AbstractContextManager[IO[Any]]]
    description: GraphFile
    nodes: None = None
    """Only the gateway knows them."""

    def send(self, connection: Connection) -> Graph:
        chosen = [name for name in CHOICES if getattr(self.description, name)]
        with self.open() as file:
            pieces = self._pieces(file)
            # A pipe may return less than was asked for, so only a second read tells whether the file has ended.
            head = list(itertools.islice(pieces, 2))
            if len(head) == 1 and not chosen:
                return Graph(file=head[0])
            requests = (UploadGraphRequest(file=piece).SerializeToString() for piece in itertools.chain(head, pieces))
            uploaded = _send_pieces(connection, "UploadGraph", requests)
        # An upload's answer shows whether the choices were understood, before any job runs on another graph.
        if chosen and not uploaded.HasField("reading"):
            message = f"This gateway is too old to know {', '.join(chosen)}, and would read another graph. Upgrade it."
            raise ServiceError(message, "UNIMPLEMENTED")
        return Graph(graph_id=uploaded.graph_id)

    def inspect(self, connection: Connection) -> InspectGraphResponse:
        with self.open() as file:
            requests = (InspectGraphRequest(file=piece).SerializeToString() for piece in self._pieces(file))
            return _send_pieces(connection, "InspectGraph", requests)

    def _pieces(self, file: IO[Any]) -> Iterator[GraphFile]:
        """Even an empty file is one piece."""
        contents = itertools.takewhile(bool, map(file.read, itertools.repeat(_PIECE_BYTES)))
        for content in itertools.chain([next(contents, b"")], contents):
            piece = GraphFile()
            piece.CopyFrom(self.description)
            if isinstance(content, str):
                piece.encoding = "utf-8"
                content = content.encode()
            piece.content = content
            yield piece


@dataclass
class MatrixSource:
    """A matrix's pattern. Its columns are the nodes."""

    nodes: Sequence[Hashable]
    height: int
    entries: Numbers
    """The row and the column of each entry."""
    by_columns: bool
    """Columns that share a row must differ. Otherwise it is an adjacency matrix."""
    keep_values: bool = False
    """The gateway counts the rows that each two columns share."""

    def send(self, connection: Connection) -> Graph:
        if self.by_columns:
            description = GraphFile(name="matrix.mtx", matrix_columns=True, keep_values=self.keep_values)
            return FileSource(lambda: io.BytesIO(self._matrix_market()), description).send(connection)
        return self.as_edges().send(connection)

    def as_edges(self) -> EdgeSource:
        if self.height != len(self.nodes):
            raise InvalidRequest(
                f"An adjacency matrix is square, and this one is {self.height} by {len(self.nodes)}. "
                'To color its columns, pass kind="columns".'
            )
        return EdgeSource(self.nodes, self.entries)

    def _matrix_market(self) -> bytes:
        size = f"{self.height} {len(self.nodes)} {len(self.entries) // 2}"
        header = f"%%MatrixMarket matrix coordinate pattern general\n{size}\n".encode()
        if _arrays.is_array(self.entries):
            return header + _arrays.decimal_pairs(self.entries + 1)
        return header + "".join(f"{row + 1} {column + 1}\n" for row, column in pairs_of(self.entries)).encode()


@dataclass
class GroupSource(MatrixSource):
    """Groups as rows and members as columns. It goes as a membership table, where a member's size is its groups."""

    def send(self, connection: Connection) -> Graph:
        description = GraphFile(
            format="membership",
            header=False,
            group_column="1",
            member_column="2",
            weight_column="3",
            keep_values=self.keep_values,
        )
        return FileSource(lambda: io.BytesIO(self._table()), description).send(connection)

    def _table(self) -> bytes:
        """A row that counts 0 keeps a member that is in no group."""
        is_in_none = _arrays.numpy().bincount(self.entries[1::2], minlength=len(self.nodes)) == 0
        lone_rows = "".join(f"1 {member + 1} 0\n" for member in is_in_none.nonzero()[0])
        return _arrays.decimal_pairs(self.entries + 1).replace(b"\n", b" 1\n") + lone_rows.encode()


Source = Union[EdgeSource, FileSource, MatrixSource]


def pairs_of(endpoints: Iterable[int]) -> list[tuple[int, int]]:
    values = iter(endpoints)
    return list(zip(values, values))


def _send_pieces(connection: Connection, method: str, pieces: Iterator[bytes]) -> Any:
    faults: list[Exception] = []

    def watched() -> Iterator[bytes]:
        try:
            yield from pieces
        except Exception as fault:
            faults.append(fault)
            raise

    try:
        return connection.call(method, watched())
    except ServiceError:
        # A transport reports a file that cannot be read as a broken call.
        if faults:
            raise faults[0] from None
        raise
