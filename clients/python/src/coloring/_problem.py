"""A graph with its constraints, as the messages that the gateway takes."""

from __future__ import annotations

from collections.abc import Generator, Hashable
from contextlib import closing, contextmanager
from functools import cached_property
from typing import Any

from ._connection import Connection
from ._errors import InvalidRequest
from ._graphs import GraphLike, read_graph
from ._labels import Labels, given_colors, given_entries, whole
from ._libraries import node_attribute
from ._nodes import is_blank
from ._options import Options, ProblemOptions, coloring_kind
from ._sources import MatrixSource
from ._values import wanted_values
from .v1.constraints_pb2 import Constraints, EarlierColoring
from .v1.options_pb2 import ALGORITHM_DSATUR, SolveOptions
from .v1.service_pb2 import SolveRequest


class Problem:
    def __init__(self, connection: Connection, graph: GraphLike, options: ProblemOptions) -> None:
        self._connection = connection
        self._kind = coloring_kind(options)
        self.edges = options.get("kind") == "edge"
        self._pins = given_colors(options.get("pins"), "pins")
        self._allowed = given_entries(options.get("allowed"), "allowed")
        self._sizes = _given_sizes(graph, options.get("sizes"))
        earlier = options.get("stay_near")
        self._earlier = None if earlier is None else given_colors(earlier, "stay_near")
        if self.edges and (self._pins or self._allowed or self._sizes or earlier is not None):
            raise InvalidRequest("Edge coloring takes no pins, allowed colors, sizes or stay_near.")
        self._settings = _plain_constraints(options)
        self.source = read_graph(graph, options)
        with self.naming_nodes():
            self.graph = self.source.send(connection)

    @cached_property
    def labels(self) -> Labels:
        """The order of the wire. Only the gateway knows a file's or the edges', so those cost a call."""
        if self.source.nodes is not None and not self.edges:
            return Labels(self.source.nodes)
        request = SolveRequest(
            graph=self.graph, options=SolveOptions(algorithm=ALGORITHM_DSATUR), constraints=Constraints(kind=self._kind)
        )
        with closing(self._connection.events("Solve", request)) as events:
            return Labels.of(next(events).accepted, self.source, self.edges)

    def constraints(self) -> Constraints:
        message = Constraints(kind=self._kind)
        message.MergeFrom(self._settings)
        for node, color in self._pins:
            vertex = self._vertex(node, "pins")
            with whole_colors(f"The pin of {node!r}"):
                message.pins.add(color=color, **vertex)
        for node, colors in self._allowed:
            vertex = self._vertex(node, "allowed")
            with whole_colors(f"The allowed colors of {node!r}"):
                message.allowed.add(colors=list(map(whole, colors)), **vertex)
        for node, size in self._sizes:
            vertex = self._vertex(node, "sizes")
            try:
                message.sizes.add(size=size, **vertex)
            except (TypeError, ValueError):
                raise InvalidRequest(f"The size of {node!r} is {size!r}, not a whole number below 2**31.") from None
        if self._earlier is not None:
            self._add_earlier(message.stay_near, self._earlier)
        return message

    def request(self, search: SolveOptions, options: Options) -> SolveRequest:
        request = SolveRequest(graph=self.graph, options=search, constraints=self.constraints())
        request.constraints.balanced = bool(options.get("balanced"))
        if (initial := options.get("initial")) is not None:
            colors = self.labels.colors(initial, "initial")
            with whole_colors("initial"):
                request.options.initial_coloring.extend(colors)
        return request

    @contextmanager
    def naming_nodes(self) -> Generator[None, None, None]:
        """Adds the caller's nodes to a refusal, since the gateway knows only their numbers."""
        try:
            yield
        except InvalidRequest as error:
            nodes = self.source.nodes
            if nodes is not None and not self.edges:
                # A matrix's columns go as a file, whose numbers count from 1.
                first = 1 if isinstance(self.source, MatrixSource) and self.source.by_columns else 0
                legend = [f"{first + n} is {nodes[n]!r}" for n in error.nodes if nodes[n] != first + n]
                if legend:
                    error.args = (f"{error} (Vertex {', '.join(legend)}.)",)
                error.nodes = [nodes[position] for position in error.nodes]
            raise

    def _add_earlier(self, message: EarlierColoring, earlier: list[tuple[Any, Any]]) -> None:
        message.SetInParent()
        if self.source.nodes is None:
            with whole_colors("stay_near"):
                for node, color in earlier:
                    message.vertices.add(name=str(node), color=color)
        else:
            colors = self.labels.earlier_colors(earlier)
            with whole_colors("stay_near"):
                message.colors.extend(colors)

    def _vertex(self, node: Hashable, option: str) -> dict[str, Any]:
        if self.source.nodes is None:
            return {"name": str(node)}
        return {"index": self.labels.position(node, option)}


def _plain_constraints(options: ProblemOptions) -> Constraints:
    """The constraints that name no node."""
    message = Constraints(equitable=bool(options.get("equitable")))
    if wanted := wanted_values(options):
        setattr(message, wanted.option, True)
    if (capacity := options.get("capacity")) is not None:
        try:
            message.capacity = whole(capacity)
        except (TypeError, ValueError):
            raise InvalidRequest(f"capacity is {capacity!r}, not a whole number below 2**63.") from None
    if (spread := options.get("spread")) is not None:
        try:
            message.spread.extend(list(map(whole, spread)))
        except (TypeError, ValueError):
            raise InvalidRequest(f"spread is {spread!r}, not whole numbers such as [16, 8, 4, 2, 1].") from None
    return message


def _given_sizes(graph: GraphLike, sizes: Any) -> list[tuple[Any, Any]]:
    """A blank is refused, since the default size in its place could overfill a class unseen."""
    by_node = node_attribute(graph, sizes, "sizes") if isinstance(sizes, str) else sizes
    entries = given_entries(by_node, "sizes", keep_blanks=True)
    for node, size in entries:
        if is_blank(size):
            raise InvalidRequest(f"The size of {node!r} is missing.")
    return [(node, whole(size)) for node, size in entries]


@contextmanager
def whole_colors(what: str) -> Generator[None, None, None]:
    """Names the argument whose color protobuf refuses."""
    try:
        yield
    except (TypeError, ValueError) as error:
        raise InvalidRequest(f"{what}: colors are whole numbers below 2**31 ({error}).") from None
