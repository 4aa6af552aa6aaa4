"""Reads pairs of nodes and mappings from node to neighbors, and refuses what only looks like them."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from numbers import Integral
from typing import Any

from ._errors import InvalidRequest, warn
from ._nodes import read_endpoints
from ._sources import EdgeSource
from ._tables import find_endpoints
from ._values import WantedValues, with_values

_INDEX_CURE = "For a table's rows, pass the DataFrame itself. For edges with data, pass only their first two items."


def read_pairs(edges: Iterable[Any], wanted: WantedValues | None) -> EdgeSource:
    if wanted is None:
        return read_endpoints(_ends(edges))
    rows = [tuple(edge) if isinstance(edge, list) else edge for edge in edges]
    source = read_endpoints(_ends(rows))
    return with_values(source, (wanted.pick(row[2]) if len(row) == 3 else None for row in rows), wanted)


def read_neighbors(graph: Mapping[Any, Any], wanted: WantedValues | None) -> EdgeSource:
    for node, neighbors in graph.items():
        if isinstance(neighbors, (str, bytes)) or not isinstance(neighbors, Iterable):
            cure = " If its keys are the edges, pass list(mapping)." if _is_edge(node) else ""
            raise InvalidRequest(f"The neighbors of {node!r} are {neighbors!r}, not a collection of nodes.{cure}")
    if _is_edge_data(graph):
        raise InvalidRequest("This mapping's keys look like edges, not nodes. Pass list(mapping) or the graph itself.")
    if _is_columns(graph):
        raise InvalidRequest(
            "This mapping looks like a table's columns, not nodes with their neighbors. Pass a DataFrame, or zip the "
            "two columns."
        )
    ends = (end for node, neighbors in graph.items() for neighbor in neighbors for end in (node, neighbor))
    source = read_endpoints(ends, known=graph)
    if wanted is None:
        return source
    data = (row[neighbor] if isinstance(row, Mapping) else None for row in graph.values() for neighbor in row)
    return with_values(source, map(wanted.pick, data), wanted)


def doubt_index(sample: Sequence[Any], zipped: bool) -> None:
    """itertuples(name=None) yields (index, source, target) as plain tuples, which also pass for weighted edges.

    Args:
        sample: The first rows.
        zipped: They came straight from `zip`, as those of itertuples do.
    """
    if len(sample) < 2 or not all(isinstance(row, tuple) and len(row) == 3 for row in sample):
        return
    first, second, third = zip(*sample)
    is_rising = all(isinstance(value, Integral) for value in first) and all(a < b for a, b in itertools.pairwise(first))
    if not is_rising or not isinstance(third[0], type(second[0])):
        return
    message = f"The first item of rows such as {sample[0]!r} looks like an index, not a node. {_INDEX_CURE}"
    if zipped or not isinstance(second[0], Integral):
        raise InvalidRequest(message)
    if first == tuple(range(len(first))) and set(second) & set(third):
        warn(f"The rows were taken as edges with data. {message}")


def _ends(edges: Iterable[Any]) -> Iterator[Any]:
    for position, edge in enumerate(edges):
        if type(edge) is tuple and len(edge) == 2:
            yield from edge
        elif _is_edge(edge):
            yield from itertools.islice(edge, 2)
        else:
            raise InvalidRequest(f"Edge {position} is {edge!r}, not a pair of nodes.")


def _is_edge(edge: object) -> bool:
    # A tuple's third item is the edge's data. Any other row of three is more likely an adjacency matrix's.
    if isinstance(edge, tuple):
        return len(edge) in (2, 3)
    return isinstance(edge, Collection) and not isinstance(edge, (str, bytes, Mapping)) and len(edge) == 2


def _is_edge_data(graph: Mapping[Any, Any]) -> bool:
    """As dict(graph.edges) is. A grid's nodes are pairs too, but so are their neighbors."""
    return isinstance(graph, dict) and bool(graph) and all(
        isinstance(key, tuple) and _is_edge(key) and isinstance(data, Mapping)
        and all(isinstance(name, str) and name not in graph for name in data)
        for key, data in graph.items()
    )


def _is_columns(graph: Mapping[Any, Any]) -> bool:
    """As frame.to_dict() is: keys such as "source" and "target", of one length, which are nobody's neighbors."""
    columns = graph.values()
    if not all(isinstance(column, Collection) for column in columns) or len(set(map(len, columns))) != 1:
        return False
    names = find_endpoints([key for key in graph if isinstance(key, str) and len(key) > 1])
    return names is not None and not any(
        isinstance(cell, str) and cell in names for column in columns for cell in column
    )
