"""Turns the caller's graph into what the gateway reads, and sends a large one in pieces."""

from __future__ import annotations

import io
import itertools
import os
from array import array
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, BinaryIO, Protocol, Union

from ._connection import Connection
from ._errors import InvalidRequest, ServiceError
from ._options import ProblemOptions
from .v1.graph_pb2 import EdgeList, Graph, GraphFile
from .v1.service_pb2 import DownloadGraphRequest, UploadGraphRequest

# Both keep a message far below gRPC's default limit of 4 MiB.
_PIECE_BYTES = 1 << 20
_PIECE_ENDPOINTS = 1 << 18


class _SparseMatrix(Protocol):
    def tocoo(self) -> Any: ...


GraphLike = Union[str, "os.PathLike[str]", Iterable[Any], _SparseMatrix]
"""A NetworkX graph, pairs of nodes, a mapping from node to neighbors, a SciPy sparse matrix or a file's path."""


@dataclass
class EdgeSource:
    """A graph over the caller's own node objects, numbered in the order of their first appearance."""

    index: dict[Hashable, int] = field(default_factory=dict)
    endpoints: array[int] = field(default_factory=lambda: array("i"))

    def number(self, node: Hashable) -> int:
        return self.index.setdefault(node, len(self.index))

    def send(self, connection: Connection) -> Graph:
        pieces = (
            EdgeList(vertex_count=len(self.index), endpoints=self.endpoints[start:start + _PIECE_ENDPOINTS])
            for start in range(0, len(self.endpoints), _PIECE_ENDPOINTS)
        )
        if len(self.endpoints) > _PIECE_ENDPOINTS:
            return _upload(connection, (UploadGraphRequest(edges=piece) for piece in pieces))
        return Graph(edges=next(pieces, EdgeList(vertex_count=len(self.index))))

    def assert_same_as(self, connection: Connection, job_id: str) -> None:
        """Nodes in another order, as a set may give them in another process, would get each other's colors."""
        pieces = connection.stream(connection.stub.DownloadGraph, DownloadGraphRequest(job_id=job_id))
        stored = {edge for piece in pieces for edge in pairs_of(piece.edges.endpoints)}
        if stored != {(min(u, v), max(u, v)) for u, v in pairs_of(self.endpoints) if u != v}:
            raise InvalidRequest(f"This is not the graph of job {job_id}, or its nodes come in another order.")


@dataclass
class FileSource:
    """Bytes for the gateway to read."""

    open: Callable[[], BinaryIO]
    description: GraphFile
    index: dict[Hashable, int] | None = None
    """The nodes, where they are known before the gateway has read the file."""

    def send(self, connection: Connection) -> Graph:
        with self.open() as file:
            first = GraphFile(content=file.read(_PIECE_BYTES))
            first.MergeFrom(self.description)
            if len(first.content) < _PIECE_BYTES:
                return Graph(file=first)
            rest = (GraphFile(content=content) for content in iter(lambda: file.read(_PIECE_BYTES), b""))
            return _upload(connection, (UploadGraphRequest(file=piece) for piece in itertools.chain([first], rest)))


Source = Union[EdgeSource, FileSource]


def read_graph(graph: Any, options: ProblemOptions) -> Source:
    """Tells the kinds of `GraphLike` apart by their methods, so that NetworkX and SciPy need not be installed."""
    columns = options.get("kind") == "columns"
    if isinstance(graph, (str, os.PathLike)):
        return _read_path(os.fspath(graph), options, columns)
    for name in ("format", "header", "encoding", "graph_number"):
        if options.get(name) is not None:
            raise InvalidRequest(f"{name} applies only to a graph given as a file's path.")
    if columns or hasattr(graph, "tocoo"):
        return _read_matrix(graph, columns)

    source = EdgeSource()
    edges: Iterable[Any] = graph
    if hasattr(graph, "adjacency") and hasattr(graph, "edges"):
        if options.get("kind") == "edge" and graph.is_multigraph() and len(set(graph.edges())) < len(graph.edges):
            raise InvalidRequest("Edge coloring takes a simple graph, and this one has parallel edges.")
        source.index = {node: number for number, node in enumerate(graph)}
        edges = graph.edges()
    elif isinstance(graph, Mapping):
        source.index = {node: number for number, node in enumerate(graph)}
        edges = _neighbor_pairs(graph)
    elif not isinstance(graph, Iterable):
        raise InvalidRequest(f"A graph is a NetworkX graph, pairs of nodes or a path, not {type(graph).__name__}.")

    for position, edge in enumerate(edges):
        if not _is_edge(edge):
            raise InvalidRequest(f"Edge {position} is {edge!r}, not a pair of nodes.")
        source.endpoints.extend(map(source.number, itertools.islice(edge, 2)))
    return source


def pairs_of(endpoints: Iterable[int]) -> list[tuple[int, int]]:
    values = iter(endpoints)
    return list(zip(values, values))


def _is_edge(edge: object) -> bool:
    # A tuple's third item is the edge's data. Any other row of three is more likely an adjacency matrix's.
    if isinstance(edge, tuple):
        return len(edge) in (2, 3)
    return isinstance(edge, Collection) and not isinstance(edge, (str, bytes, Mapping)) and len(edge) == 2


def _neighbor_pairs(graph: Mapping[Any, Any]) -> Iterator[tuple[Any, Any]]:
    for node, neighbors in graph.items():
        if isinstance(neighbors, (str, bytes)) or not isinstance(neighbors, Iterable):
            raise InvalidRequest(f"The neighbors of {node!r} are {neighbors!r}, not a collection of nodes.")
        yield from ((node, neighbor) for neighbor in neighbors)


def _read_path(path: str, options: ProblemOptions, columns: bool) -> FileSource:
    description = GraphFile(
        name=os.fsencode(os.path.basename(path)).decode(errors="replace"),
        format=options.get("format") or "",
        header=options.get("header"),
        encoding=options.get("encoding") or "",
        graph_number=options.get("graph_number"),
        matrix_columns=columns,
    )
    return FileSource(lambda: open(path, "rb"), description)


def _read_matrix(matrix: Any, columns: bool) -> FileSource:
    """Sends the matrix's pattern as Matrix Market. A sparse matrix's stored zeros belong to its pattern."""
    if hasattr(matrix, "tocoo"):
        sparse = matrix.tocoo()
        height, width = sparse.shape
        entries = list(zip(sparse.row.tolist(), sparse.col.tolist()))
    else:
        rows = matrix.tolist() if hasattr(matrix, "tolist") else matrix
        if not isinstance(rows, (list, tuple)) or not all(isinstance(row, (list, tuple)) for row in rows):
            raise InvalidRequest('With kind="columns", give a SciPy or NumPy matrix, a list of rows or a path.')
        height, width = len(rows), len(rows[0]) if rows else 0
        if any(len(row) != width for row in rows):
            raise InvalidRequest("The matrix's rows differ in length.")
        entries = [(i, j) for i, row in enumerate(rows) for j, value in enumerate(row) if value]

    lines = [f"%%MatrixMarket matrix coordinate pattern general\n{height} {width} {len(entries)}\n"]
    lines.extend(f"{i + 1} {j + 1}\n" for i, j in entries)
    content = "".join(lines).encode()
    description = GraphFile(name="matrix.mtx", matrix_columns=columns)
    return FileSource(lambda: io.BytesIO(content), description, {column: column for column in range(width)})


def _upload(connection: Connection, pieces: Iterator[UploadGraphRequest]) -> Graph:
    faults: list[OSError] = []

    def watched() -> Iterator[UploadGraphRequest]:
        try:
            yield from pieces
        except OSError as fault:
            faults.append(fault)
            raise

    try:
        return Graph(graph_id=connection.call(connection.stub.UploadGraph, watched()).graph_id)
    except ServiceError:
        # gRPC reads the pieces on its own thread, and reports a failure there as a broken call.
        if faults:
            raise faults[0] from None
        raise
