"""The edges' values, for `weights` and `separations`. A graph's own are read only when one of those asks for them."""

from __future__ import annotations

import math
from array import array
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any, NoReturn

from . import _arrays
from ._errors import InvalidRequest
from ._nodes import is_blank
from ._options import ProblemOptions
from ._sources import EdgeSource, Source, pairs_of


@dataclass(frozen=True)
class WantedValues:
    """Where the caller says that the values are."""

    option: str
    """Either "weights" or "separations"."""
    name: str | None = None
    """Their attribute or column, if the caller named it."""
    given: Any = None
    """The values themselves, if they came beside the graph."""

    @property
    def attribute(self) -> str:
        return self.name or "weight"

    def pick(self, data: Any) -> Any:
        """The value in an edge's data, which is its attributes or the value alone."""
        return data.get(self.attribute) if isinstance(data, Mapping) else data

    def refuse_name(self, graph: str) -> None:
        if self.name is not None:
            raise InvalidRequest(f"{self.option} names {self.name!r}, but {graph}. Pass {self.option}=True.")


def wanted_values(options: ProblemOptions) -> WantedValues | None:
    asked: dict[str, Any] = {name: options.get(name) for name in ("weights", "separations")}
    asked = {name: value for name, value in asked.items() if value is not None and value is not False}
    if not asked:
        return None
    if len(asked) > 1:
        raise InvalidRequest("An edge has one value, so weights and separations exclude each other.")
    ((option, value),) = asked.items()
    if value is True:
        return WantedValues(option)
    if isinstance(value, str):
        return WantedValues(option, name=value)
    if not isinstance(value, Iterable) or isinstance(value, (set, frozenset)):
        raise InvalidRequest(f"{option} is True, an attribute's or column's name, or a value an edge, not {value!r}.")
    return WantedValues(option, given=value)


def with_given_values(source: Source, wanted: WantedValues) -> EdgeSource:
    """Values in the order of the edges, or a mapping from each edge to its value."""
    if not isinstance(source, EdgeSource):
        raise InvalidRequest(f"A file, a matrix or a table of groups has its own values. Pass {wanted.option}=True.")
    given = wanted.given
    if isinstance(given, Mapping):
        ends = ((source.nodes[u], source.nodes[v]) for u, v in pairs_of(source.endpoints.tolist()))
        given = [given.get((u, v), given.get((v, u))) for u, v in ends]
    return with_values(source, given, wanted)


def with_values(source: EdgeSource, values: Any, wanted: WantedValues) -> EdgeSource:
    """Checks them here, where an error can name the caller's nodes."""
    values = _arrays.numpy().asanyarray(values) if hasattr(values, "__array__") else list(values)
    edge_count = len(source.endpoints) // 2
    if getattr(values, "ndim", 1) != 1 or len(values) != edge_count:
        found = f"the shape {values.shape}" if _arrays.is_array(values) else f"the length {len(values):,}"
        raise InvalidRequest(f"{wanted.option} needs a value for each of the {edge_count:,} edges, and has {found}.")

    if _arrays.is_array(values) and _arrays.is_numeric(values):
        doubles = _arrays.to_doubles(values)
        faults = iter(_arrays.numpy().flatnonzero(~((doubles >= 0) & (doubles < math.inf))))
    else:
        doubles = array("d", map(_to_double, values))
        faults = (edge for edge, value in enumerate(doubles) if not 0 <= value < math.inf)
    if (edge := next(faults, None)) is not None:
        _refuse_value(source, edge, values[edge], wanted)
    return EdgeSource(source.nodes, source.endpoints, doubles)


def _to_double(value: Any) -> float:
    """NaN for what is no number."""
    if type(value) is float:
        return value
    if not isinstance(value, (Real, Decimal)):
        return math.nan
    try:
        # As text, NumPy's short floats are the decimals that the caller wrote.
        return float(str(value)) if hasattr(value, "dtype") else float(value)
    except OverflowError:
        return math.inf


def _refuse_value(source: EdgeSource, edge: int, value: Any, wanted: WantedValues) -> NoReturn:
    ends = [source.nodes[position] for position in source.endpoints[2 * edge:2 * edge + 2]]
    if is_blank(value):
        fault = "has no value" if wanted.name is None else f"has no {wanted.name!r}"
    else:
        fault = f"has the value {value!r}" if isinstance(value, str) else f"has the value {value}"
    error = InvalidRequest(
        f"The edge {ends[0]!r} - {ends[1]!r} {fault}, and {wanted.option} needs a finite number from 0 on every edge."
    )
    error.nodes = ends
    raise error
