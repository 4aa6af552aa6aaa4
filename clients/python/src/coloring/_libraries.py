"""Reads the graphs of NetworkX, igraph and rustworkx. They are known by their methods, so none need be installed."""

from __future__ import annotations

import itertools
from array import array
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from ._errors import InvalidRequest
from ._nodes import number_nodes
from ._sources import EdgeSource
from ._values import WantedValues, with_values


def read_library_graph(graph: Any, wanted: WantedValues | None) -> EdgeSource | None:
    """None for anything else."""
    if _is_networkx(graph):
        source = EdgeSource(*number_nodes(itertools.chain.from_iterable(graph.edges()), known=graph))
    elif _is_igraph(graph):
        source = EdgeSource(_igraph_nodes(graph), array("i", itertools.chain.from_iterable(graph.get_edgelist())))
    elif hasattr(graph, "edge_list") and hasattr(graph, "node_indices"):
        # rustworkx's indexes have gaps where nodes were removed.
        source = EdgeSource(*number_nodes(itertools.chain.from_iterable(graph.edge_list()), known=graph.node_indices()))
    else:
        return None
    return source if wanted is None else with_values(source, _edge_values(graph, wanted), wanted)


def node_attribute(graph: Any, name: str, option: str) -> dict[Hashable, Any]:
    """Each node's attribute of that name, or None where it has none."""
    if _is_networkx(graph):
        return dict(graph.nodes(data=name))
    if _is_igraph(graph):
        values = graph.vs[name] if name in graph.vs.attributes() else itertools.repeat(None)
        return dict(zip(_igraph_nodes(graph), values))
    raise InvalidRequest(
        f"{option} names the attribute {name!r}, but only NetworkX's and igraph's nodes have any. Pass a mapping."
    )


def _is_networkx(graph: Any) -> bool:
    return hasattr(graph, "adjacency") and hasattr(graph, "edges")


def _is_igraph(graph: Any) -> bool:
    return hasattr(graph, "get_edgelist") and hasattr(graph, "vcount")


def _edge_values(graph: Any, wanted: WantedValues) -> Iterable[Any]:
    if _is_networkx(graph):
        return (value for _, _, value in graph.edges(data=wanted.attribute))
    if _is_igraph(graph):
        return graph.es[wanted.attribute] if wanted.attribute in graph.es.attributes() else [None] * graph.ecount()
    return (wanted.pick(payload) for _, _, payload in graph.weighted_edge_list())


def _igraph_nodes(graph: Any) -> Sequence[Hashable]:
    if "name" not in graph.vs.attributes():
        return range(graph.vcount())
    names = graph.vs["name"]
    if len(set(names)) < len(names):
        raise InvalidRequest('The vertices\' names must differ. To go by their indexes, del graph.vs["name"].')
    return names
