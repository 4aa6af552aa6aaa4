"""The keyword arguments that the solving calls share."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any, Literal, TypedDict, Union

from google.protobuf.duration_pb2 import Duration

from ._errors import InvalidRequest
from ._results import Improvement, Result
from .v1 import constraints_pb2, options_pb2

Kind = Literal["vertex", "edge", "distance-2", "columns"]
Algorithm = Literal["auto", "memetic", "dbg-ga", "tabu", "weighting", "exact", "dsatur", "rlf", "dbg"]
EdgeValues = Union[bool, str, Iterable[float], Mapping[Any, float]]
"""True for the graph's own values, the name of their attribute or column, or the values: in the order of the edges, or
by edge. 0 means no edge."""
Coloring = Union[Mapping[Any, int], Result, Improvement]


class ProblemOptions(TypedDict, total=False):
    """What is colored, under which constraints, and how a file is read. None is the same as leaving one out."""

    kind: Kind | None
    """Vertices (the default), edges, vertices within distance 2, or a sparse matrix's columns."""
    pins: Mapping[Any, int] | None
    """Nodes that keep the color given. In a Series, blanks pin nothing."""
    allowed: Mapping[Any, Iterable[int]] | None
    """Nodes that must take one of the colors given."""
    weights: EdgeValues | None
    """What a conflict on each edge costs, and the factor of its `spread` penalty."""
    spread: Iterable[int] | None
    """Penalties for an edge whose ends are 1, 2, 3 and so on colors apart. Their sum is lowered. It needs `colors`."""
    separations: EdgeValues | None
    """The least distance between the colors of each edge's ends. Every count of colors then means the span."""
    capacity: int | None
    """No class's sizes add up to more than this."""
    sizes: Mapping[Any, int] | str | None
    """Nodes' sizes, or the attribute that holds them. The default is 1, or a member's number of groups."""
    equitable: bool | None
    """The classes' numbers of nodes differ by at most 1. With `colors`, there are exactly that many classes."""
    stay_near: Coloring | None
    """Change as few nodes as possible from this coloring. Nodes may have come and gone since."""
    format: str | None
    """A file's format, where it cannot be detected."""
    header: bool | None
    """Whether a table's first row names its columns."""
    encoding: str | None
    """A file's text encoding."""
    graph_number: int | None
    """Which graph of a file that holds several, from 1."""
    layout: Literal["pairs", "wide", "lists", "grid"] | None
    """How a file's table holds its pairs."""
    sheet: str | int | None
    """A workbook's sheet, by its name or its number from 1."""
    name_attribute: str | None
    """Name a file's vertices by this attribute, such as "label"."""
    source_column: str | int | None
    """A table's column of one end of each edge, by its name or its number from 1."""
    target_column: str | int | None
    """The column of the other end."""
    group_column: str | int | None
    """A membership table's column of groups, such as students. The members of a group must differ."""
    member_column: str | int | None
    """The column of members, such as exams. They are what is colored."""
    weight_column: str | int | None
    """A table's column of values, where 0 means no edge."""


class Options(ProblemOptions, total=False):
    """The problem's options, and those of the search."""

    balanced: bool | None
    """Even out the class sizes at the fewest colors found."""
    time_limit: float | timedelta | None
    """Seconds to search. The default is 10."""
    stall_limit: float | timedelta | None
    """Stop after this many seconds without a better coloring."""
    target_colors: int | None
    """Stop once a coloring has this many colors or fewer."""
    colors: int | None
    """Hold the number of colors fixed, and look for the fewest conflicts."""
    max_iterations: int | None
    seed: int | None
    algorithm: Algorithm | None
    threads: int | None
    """Threads on each worker."""
    workers: int | None
    """Workers that search together."""
    initial: Coloring | None
    """A coloring to start from."""
    genetic: Mapping[str, float] | None
    """For dbg-ga: population_size, crossover_probability, mutation_probability and generations."""


FILE_OPTIONS = ("format", "header", "encoding", "graph_number", "layout", "sheet", "name_attribute")
COLUMN_OPTIONS = ("source_column", "target_column", "group_column", "member_column", "weight_column")
_COST_OPTIONS = ("weights", "spread", "separations", "capacity", "sizes", "equitable", "stay_near")

_KINDS = {
    "vertex": constraints_pb2.COLORING_KIND_VERTEX,
    "edge": constraints_pb2.COLORING_KIND_EDGE,
    "distance-2": constraints_pb2.COLORING_KIND_DISTANCE_2,
    # The gateway turns a matrix into the graph of its columns as it reads it.
    "columns": constraints_pb2.COLORING_KIND_VERTEX,
}
_ALGORITHMS = {
    name.removeprefix("ALGORITHM_").lower().replace("_", "-"): number
    for name, number in options_pb2.Algorithm.items()
    if number
}
_PLAIN_FIELDS = ("target_colors", "colors", "max_iterations", "seed", "threads", "workers", "genetic")


def refuse_unknown(options: Mapping[str, object], known: Iterable[str]) -> None:
    """Raises as Python does for a mistyped keyword, which `**options` would let through."""
    if unknown := sorted(options.keys() - set(known)):
        raise TypeError(f"Unknown option {unknown[0]!r}. The options are {', '.join(sorted(known))}.")


def asks_for_cost(options: ProblemOptions) -> bool:
    return any(value is not None and value is not False for value in map(options.get, _COST_OPTIONS))


def coloring_kind(options: ProblemOptions) -> constraints_pb2.ColoringKind.ValueType:
    kind = options.get("kind") or "vertex"
    if kind not in _KINDS:
        raise InvalidRequest(f"Unknown kind {kind!r}. The kinds are {', '.join(_KINDS)}.")
    return _KINDS[kind]


def search_options(options: Options) -> options_pb2.SolveOptions:
    """Every option of the search but the initial coloring, which needs the order of the nodes."""
    given: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    algorithm = given.get("algorithm", "auto")
    if algorithm not in _ALGORITHMS:
        raise InvalidRequest(f"Unknown algorithm {algorithm!r}. The algorithms are {', '.join(_ALGORITHMS)}.")

    message = options_pb2.SolveOptions(algorithm=_ALGORITHMS[algorithm])
    for name in (*_PLAIN_FIELDS, "time_limit", "stall_limit"):
        if name in given:
            try:
                field: dict[str, Any] = {name: given[name] if name in _PLAIN_FIELDS else _duration(given[name])}
                message.MergeFrom(options_pb2.SolveOptions(**field))
            except (TypeError, ValueError) as error:
                raise InvalidRequest(f"{name} cannot be {given[name]!r}: {error}") from None
    return message


def _duration(value: float | timedelta) -> Duration:
    seconds = value.total_seconds() if isinstance(value, timedelta) else value
    if not math.isfinite(seconds):
        raise ValueError("it must be a finite number of seconds")
    return Duration(seconds=int(seconds), nanos=int(math.fmod(seconds, 1) * 1e9))
