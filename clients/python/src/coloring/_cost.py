"""What a coloring costs, under the caller's own nodes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Distance:
    """The edges whose ends are some number of colors apart."""

    pairs: int
    weight: float
    cost: float
    """Their part of the spread."""


@dataclass(frozen=True)
class Cost:
    """What a coloring costs, as the gateway has worked it out. As text, it is its parts that are not 0.

    Colorings compare by the first five parts in order, with the number of colors before `spread` unless it is fixed.
    A valid one has 0 for the first three. Only a result and a verdict have the lists and mappings filled.
    """

    overload: int
    """The load above `capacity`, summed over the classes."""
    unevenness: int
    """Under `equitable`, the nodes that would have to change class to make the classes even."""
    conflict_weight: float
    """The conflicts' total weight. Under `separations`, the distances that they lack. With neither, their number."""
    moves: int
    """Under `stay_near`, the nodes whose color has changed."""
    spread: float
    """The sum over the edges of weight times penalty."""
    span: int
    """Under `separations`, the highest color less the lowest, plus 1."""
    heaviest_conflicts: list[tuple[Any, Any, float]] = field(repr=False)
    """Two nodes and their part of `conflict_weight`, the heaviest first. At most 100."""
    distances: dict[int, Distance] = field(repr=False)
    """By how many colors apart, for each distance that `spread` has a penalty for."""
    loads: dict[int, int] = field(repr=False)
    """Each color's sum of sizes. At most the lowest 10,000 colors."""
    moved: dict[Any, tuple[int, int]] = field(repr=False)
    """Each moved node's old and new color. At most the first 10,000."""

    def __str__(self) -> str:
        names = ("overload", "unevenness", "conflict_weight", "moves", "span", "spread")
        parts = [f"{name.replace('_', ' ')} {getattr(self, name):,}" for name in names if getattr(self, name)]
        return ", ".join(parts) or "no cost"


def to_cost(holder: Any, name: Callable[[int], Any]) -> Cost | None:
    """The cost in a message, if it has one. `name` gives the caller's node for a position."""
    if not holder.HasField("cost"):
        return None
    cost = holder.cost
    return Cost(
        overload=cost.overload,
        unevenness=cost.unevenness,
        conflict_weight=_plain(cost.conflict_weight),
        moves=cost.moves,
        spread=_plain(cost.spread),
        span=cost.span,
        heaviest_conflicts=[
            (name(edge.source), name(edge.target), _plain(edge.weight)) for edge in cost.heaviest_conflicts
        ],
        distances={row.distance: Distance(row.pairs, _plain(row.weight), _plain(row.cost)) for row in cost.distances},
        loads={row.color: row.load for row in cost.classes},
        moved={name(row.vertex): (row.old_color, row.new_color) for row in cost.moved},
    )


def _plain(number: float) -> float:
    """Whole weights give whole costs, which should print without a point."""
    return int(number) if number.is_integer() else number
