"""Translates between positions on the wire and the caller's nodes or edges."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from ._errors import InvalidRequest, warn
from ._nodes import is_blank
from ._options import Coloring
from ._results import Improvement, Result
from ._sources import EdgeSource, Source, pairs_of
from .v1.event_pb2 import Accepted
from .v1.graph_pb2 import Edge

_NO_EARLIER_COLOR = -1


class Labels:
    """What each position of a coloring stands for. An edge given in both directions has an alias too."""

    def __init__(self, labels: Sequence[Hashable], aliases: Mapping[Hashable, int] | None = None) -> None:
        self._labels = labels
        self._aliases = aliases or {}

    @staticmethod
    def of(accepted: Accepted, source: Source | None, edges: bool) -> Labels:
        """The caller's own objects if the graph was in memory, and otherwise the file's names or numbers."""
        first = accepted.first_vertex_number
        nodes: Sequence[Hashable]
        if source is not None and source.nodes is not None:
            nodes = source.nodes
        else:
            nodes = list(accepted.vertex_names) or range(first, first + accepted.vertex_count)
        if len(nodes) != accepted.vertex_count:
            raise InvalidRequest(f"The job has {accepted.vertex_count} vertices, and this graph has {len(nodes)}.")
        if not edges:
            return Labels(nodes)

        colored = pairs_of(accepted.edge_endpoints)
        given = set(source.pairs() if isinstance(source, EdgeSource) else colored)
        directed = [(u, v) if (u, v) in given else (v, u) for u, v in colored]
        return Labels(
            [(nodes[u], nodes[v]) for u, v in directed],
            {(nodes[v], nodes[u]): position for position, (u, v) in enumerate(directed) if (v, u) in given},
        )

    @cached_property
    def _positions(self) -> dict[Hashable, int]:
        return {label: position for position, label in enumerate(self._labels)} | dict(self._aliases)

    def coloring(self, colors: Sequence[int]) -> dict[Any, int]:
        if not colors:
            return {}
        # A slice reads protobuf's array in one step.
        coloring = dict(zip(self._labels, colors[:], strict=True))
        coloring.update((alias, colors[position]) for alias, position in self._aliases.items())
        return coloring

    def name(self, position: int) -> Any:
        return self._labels[position]

    def names(self, positions: Iterable[int]) -> list[Any]:
        return [self._labels[position] for position in positions]

    def pairs(self, edges: Iterable[Edge]) -> list[tuple[Any, Any]]:
        return [(self._labels[edge.source], self._labels[edge.target]) for edge in edges]

    def position(self, label: Hashable, option: str) -> int:
        if label not in self._positions:
            raise InvalidRequest(f"{option} names {label!r}, which is not in the graph.")
        return self._positions[label]

    def colors(self, coloring: Coloring, option: str) -> list[int]:
        """A coloring in the order of the wire."""
        colors: dict[int, int] = {}
        for label, color in given_colors(coloring, option):
            if colors.setdefault(self.position(label, option), color) != color:
                raise InvalidRequest(f"{option} gives {label!r} a second color, perhaps as its reverse.")
        for position, label in enumerate(self._labels):
            if position not in colors:
                raise InvalidRequest(f"{option} has no color for {label!r}.")
        return [colors[position] for position in range(len(colors))]

    def earlier_colors(self, earlier: list[tuple[Any, Any]]) -> list[int]:
        """A coloring of the graph as it once was, in the order of the wire."""
        colors = [_NO_EARLIER_COLOR] * len(self._labels)
        gone = []
        for label, color in earlier:
            if label in self._positions:
                colors[self._positions[label]] = color
            else:
                gone.append(label)
        if gone and len(gone) == len(earlier):
            raise InvalidRequest(f"stay_near has no node of this graph. Its first is {gone[0]!r}.")
        if gone:
            warn(f"The graph lacks {len(gone):,} of the nodes in stay_near, such as {gone[0]!r}.")
        return colors


def given_entries(mapping: Any, option: str, keep_blanks: bool = False) -> list[tuple[Any, Any]]:
    """The entries of a mapping or a Series. A Series has blanks for the nodes that it says nothing about."""
    if mapping is None:
        return []
    if not hasattr(mapping, "items") or hasattr(mapping, "columns"):
        if isinstance(mapping, (list, tuple)) and not mapping:
            return []
        raise InvalidRequest(f"{option} is a mapping or a Series with nodes as its keys, not {type(mapping).__name__}.")
    return [(node, value) for node, value in mapping.items() if keep_blanks or not is_blank(value)]


def given_colors(mapping: Any, option: str) -> list[tuple[Any, Any]]:
    if isinstance(mapping, (Result, Improvement)):
        mapping = mapping.assignment if isinstance(mapping, Result) else mapping.coloring
    return [(node, whole(color)) for node, color in given_entries(mapping, option)]


def whole(color: Any) -> Any:
    """Blanks turn a Series of whole numbers into floats."""
    return int(color) if isinstance(color, float) and color.is_integer() else color
