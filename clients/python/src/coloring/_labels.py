"""Translates between positions on the wire and the caller's nodes or edges."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from ._errors import InvalidRequest
from ._graphs import EdgeSource, Source
from .v1.event_pb2 import Accepted
from .v1.graph_pb2 import Edge


class Labels:
    """What each position of a coloring stands for. An edge given in both directions has two labels."""

    def __init__(self, positions: Mapping[Hashable, int]) -> None:
        self._positions = positions
        by_position = {position: label for label, position in reversed(list(positions.items()))}
        self._labels = [by_position[position] for position in range(len(by_position))]

    @staticmethod
    def of(accepted: Accepted, source: Source | None, edges: bool) -> Labels:
        """The caller's own objects if the graph was in memory, and otherwise the file's names or numbers."""
        first = accepted.first_vertex_number
        nodes: Sequence[Hashable]
        if source is not None and source.index is not None:
            nodes = list(source.index)
        else:
            nodes = list(accepted.vertex_names) or range(first, first + accepted.vertex_count)
        if len(nodes) != accepted.vertex_count:
            raise InvalidRequest(f"The job has {accepted.vertex_count} vertices, and this graph has {len(nodes)}.")
        if not edges:
            return Labels({node: position for position, node in enumerate(nodes)})

        colored = _pairs(accepted.edge_endpoints)
        position_of = {(min(pair), max(pair)): position for position, pair in enumerate(colored)}
        given = _pairs(source.endpoints) if isinstance(source, EdgeSource) else colored
        return Labels({(nodes[u], nodes[v]): position_of[min(u, v), max(u, v)] for u, v in given if u != v})

    def coloring(self, colors: Sequence[int]) -> dict[Any, int]:
        values = list(colors)
        return {label: values[position] for label, position in self._positions.items()} if values else {}

    def names(self, positions: Iterable[int]) -> list[Any]:
        return [self._labels[position] for position in positions]

    def pairs(self, edges: Iterable[Edge]) -> list[tuple[Any, Any]]:
        return [(self._labels[edge.source], self._labels[edge.target]) for edge in edges]

    def position(self, label: Hashable, option: str) -> int:
        if label not in self._positions:
            raise InvalidRequest(f"{option} names {label!r}, which is not in the graph.")
        return self._positions[label]

    def colors(self, coloring: Mapping[Any, int], option: str) -> list[int]:
        """A coloring in the order of the wire."""
        colors: dict[int, int] = {}
        for label, color in coloring.items():
            if colors.setdefault(self.position(label, option), color) != color:
                raise InvalidRequest(f"{option} gives {label!r} another color than its reverse.")
        for position, label in enumerate(self._labels):
            if position not in colors:
                raise InvalidRequest(f"{option} has no color for {label!r}.")
        return [colors[position] for position in range(len(colors))]


def _pairs(endpoints: Iterable[int]) -> list[tuple[int, int]]:
    values = iter(endpoints)
    return list(zip(values, values))
