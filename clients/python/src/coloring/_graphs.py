"""Tells the kinds of graph apart by their methods, so that none of their libraries need be installed."""

from __future__ import annotations

import itertools
import os
from collections.abc import Iterable, Mapping
from contextlib import nullcontext
from typing import IO, Any, Protocol, Union

from . import _arrays, _matrices, _pairs, _tables
from ._errors import InvalidRequest
from ._libraries import read_library_graph
from ._options import COLUMN_OPTIONS, FILE_OPTIONS, ProblemOptions
from ._sources import CHOICES, EdgeSource, FileSource, MatrixSource, Source
from ._values import WantedValues, wanted_values, with_given_values
from .v1.graph_pb2 import GraphFile

_SAMPLE_ROWS = 100
_VIEWS_WITHOUT_EDGES = ("NodeView", "NodeDataView", "DegreeView")
"""The endings of NetworkX's classes that yield pairs or map nodes to something, and yet hold no edges."""


class _SparseMatrix(Protocol):
    def tocoo(self) -> Any: ...


class _IGraph(Protocol):
    def get_edgelist(self) -> Any: ...


class _RustworkxGraph(Protocol):
    def edge_list(self) -> Any: ...


FileLike = Union[str, "os.PathLike[str]", IO[Any]]
GraphLike = Union[FileLike, Iterable[Any], _SparseMatrix, _IGraph, _RustworkxGraph]
"""A NetworkX, igraph or rustworkx graph, pairs of nodes, a mapping from node to neighbors, a DataFrame, a dense or
sparse matrix, or a file: open, or by its path."""


def read_graph(graph: Any, options: ProblemOptions) -> Source:
    wanted = wanted_values(options)
    if wanted and wanted.given is not None:
        _refuse_other_index(graph, wanted)
        return with_given_values(_read(graph, options, None), wanted)

    source = _read(graph, options, wanted)
    if isinstance(source, MatrixSource):
        source.keep_values = wanted is not None
    elif isinstance(source, FileSource):
        source.description.keep_values = wanted is not None
        if wanted and wanted.name is not None:
            source.description.weight_column = _tables.named_value_column(options, wanted)
    return source


def _read(graph: Any, options: ProblemOptions, wanted: WantedValues | None) -> Source:
    if isinstance(graph, (str, os.PathLike)):
        path = os.fspath(graph)
        return FileSource(lambda: open(path, "rb"), _describe_file(path, options))
    # A DataFrame answers to any attribute that names one of its columns, so it comes before the other tests.
    if not _tables.is_frame(graph) and callable(getattr(graph, "read", None)):
        return FileSource(lambda: nullcontext(graph), _describe_file(getattr(graph, "name", ""), options))
    _refuse_options(options, FILE_OPTIONS, "a file")

    if _tables.is_frame(graph):
        return _tables.read_frame(graph, options, wanted)
    if names := getattr(getattr(graph, "dtype", None), "names", None):
        return _tables.read_table({name: graph[name] for name in names}, options, wanted)
    is_zipped = isinstance(graph, zip)
    if hasattr(graph, "__next__"):
        sample = list(itertools.islice(graph, _SAMPLE_ROWS))
        graph = itertools.chain(sample, graph)
    else:
        sample = graph[:_SAMPLE_ROWS] if isinstance(graph, (list, tuple)) else []
    if sample and _tables.is_frame_row(sample[0]):
        return _tables.read_frame_rows(list(graph), options, wanted)
    if wanted is None:
        _pairs.doubt_index(sample, is_zipped)
    _refuse_options(options, COLUMN_OPTIONS, "a table: a DataFrame or a file")
    return _read_without_columns(graph, options, wanted)


def _read_without_columns(graph: Any, options: ProblemOptions, wanted: WantedValues | None) -> Source:
    by_columns = options.get("kind") == "columns"
    if hasattr(graph, "tocoo"):
        return _matrices.read_sparse(graph, by_columns, wanted)
    if hasattr(graph, "__array__") and len(getattr(graph, "shape", ())) == 2:
        if _arrays.numpy().ma.is_masked(graph):
            raise InvalidRequest("The array has masked entries, which are not nodes or numbers. Fill or drop them.")
        values = _arrays.numpy().asarray(graph)
        return _matrices.read_dense(values, by_columns, wanted) if by_columns else _matrices.read_array(values, wanted)
    if by_columns or _matrices.is_adjacency_rows(graph):
        return _matrices.read_rows(graph, by_columns, wanted)

    source = read_library_graph(graph, wanted)
    if source is None:
        return _read_collection(graph, wanted)
    if options.get("kind") == "edge" and len(set(pairs := source.pairs())) < len(pairs):
        raise InvalidRequest("Edge coloring takes a simple graph, and this one has parallel edges.")
    return source


def _read_collection(graph: Any, wanted: WantedValues | None) -> EdgeSource:
    kind = type(graph).__name__
    if kind.endswith(_VIEWS_WITHOUT_EDGES):
        raise InvalidRequest(f"A {kind} is not a graph: it holds no edges. Pass the graph itself.")
    if kind == "Series" and not all(isinstance(item, tuple) for item in graph):
        raise InvalidRequest(
            "A Series is not a graph. If it holds each node's neighbors, pass series.to_dict(); if pairs of nodes, "
            "series.tolist()."
        )
    # NetworkX's EdgeView is a mapping too: from each edge to its data.
    if isinstance(graph, Mapping) and not kind.endswith("EdgeView"):
        return _pairs.read_neighbors(graph, wanted)
    if isinstance(graph, (bytes, bytearray)) or not isinstance(graph, Iterable):
        raise InvalidRequest(f"A graph is a NetworkX graph, pairs of nodes, a table, a matrix or a file, not {kind}.")
    if wanted:
        _matrices.doubt_valued_rows(graph)
    # An EdgeView yields no data unless it is asked, and a multigraph's yields its keys in their place.
    view: Any = graph
    return _pairs.read_pairs(view.data() if wanted and kind.endswith("EdgeView") else graph, wanted)


def _refuse_other_index(graph: Any, wanted: WantedValues) -> None:
    """pandas would match a Series to the rows by its index, and here it goes by position."""
    index: Any = getattr(wanted.given, "index", None)
    if hasattr(index, "equals") and _tables.is_frame(graph) and not index.equals(getattr(graph, "index", index)):
        raise InvalidRequest(f"{wanted.option} has another index than the table. Make it a column, and pass its name.")


def _refuse_options(options: ProblemOptions, names: Iterable[str], applies_to: str) -> None:
    for name in names:
        if options.get(name) is not None:
            raise InvalidRequest(f"{name} applies only to a graph given as {applies_to}.")


def _describe_file(path: object, options: ProblemOptions) -> GraphFile:
    """An open file's `name` may be a number."""
    name = os.path.basename(os.fsencode(path)) if isinstance(path, (str, bytes, os.PathLike)) else b""
    choices: dict[str, Any] = {
        option: str(value) for option, value in options.items() if option in CHOICES and value is not None
    }
    return GraphFile(
        name=name.decode(errors="replace"),
        format=options.get("format") or "",
        header=options.get("header"),
        encoding=options.get("encoding") or "",
        graph_number=options.get("graph_number"),
        matrix_columns=options.get("kind") == "columns",
        **choices,
    )
