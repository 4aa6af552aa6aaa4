"""What the client returns. A coloring's keys are the caller's nodes, or pairs of them for kind="edge"."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from ._cost import Cost
from ._errors import NoValidColoring
from ._reading import Reading


@dataclass(frozen=True)
class Improvement:
    """A valid coloring that is better than any before it."""

    coloring: dict[Any, int] = field(repr=False)
    color_count: int
    lower_bound: int
    """No valid coloring has fewer colors."""
    elapsed: float
    """Seconds of search."""
    method: str
    cost: Cost | None = field(default=None, repr=False)
    """Set under any constraint from `weights` to `stay_near`. The colors may then rise while the cost falls."""


@dataclass(frozen=True)
class Proof:
    """Why fewer colors will not do."""

    kind: str
    """One of "clique", "odd_cycle", "mycielski", "independent_sets", "exhaustive", "sizes", "separations" and
    "even_classes"."""
    lower_bound: int
    """The witness has no valid coloring with fewer colors. 0 with `lists_unmet`."""
    lists_unmet: bool
    """The witness's allowed colors cannot be met with any number of colors."""
    witness: list[Any] = field(repr=False)
    """Nodes that alone need that many colors, under their edges, pins and allowed colors. Empty past 100,000."""
    checked: bool
    """The gateway has confirmed the proof with code of its own. Otherwise it rests on the solver's word."""


@dataclass(frozen=True)
class Result:
    """How a job ended."""

    valid: bool
    """There is a coloring, and it meets every constraint."""
    color_count: int
    lower_bound: int
    """No valid coloring has fewer colors."""
    optimal: bool
    conflicts: int
    impossible: bool
    """It is proved that the fixed or allowed colors admit no valid coloring."""
    stop_reason: str
    """Such as "optimal", "target_reached", "time_limit" or "canceled"."""
    elapsed: float
    """Seconds of search."""
    iterations: int
    seed: int
    largest_class: int
    smallest_class: int
    assignment: dict[Any, int] = field(repr=False)
    """The best colors found, with conflicts unless `valid`. `coloring` is the safe way to read them."""
    conflicting_edges: list[tuple[Any, Any]] = field(repr=False)
    """At most the first 10,000."""
    clique: list[Any] = field(repr=False)
    """Nodes that must all differ, and so prove `impossible` or `lower_bound`. Empty where no clique does."""
    failure: str = field(repr=False)
    reading: Reading | None = field(default=None, repr=False)
    """How the file was read. None for a graph in memory."""
    proof: Proof | None = field(default=None, repr=False)
    """The proof of `impossible`, or else of `lower_bound`."""
    cost: Cost | None = field(default=None, repr=False)
    """Set under any constraint from `weights` to `stay_near`."""

    @property
    def coloring(self) -> dict[Any, int]:
        """The valid coloring. Raises NoValidColoring if there is none."""
        if not self.valid:
            raise NoValidColoring(self)
        return self.assignment


@dataclass(frozen=True)
class Verdict:
    """The gateway's check of a coloring. It is true if the coloring is valid."""

    valid: bool
    color_count: int
    conflicts: int
    conflicting_edges: list[tuple[Any, Any]]
    disallowed: list[Any]
    """Nodes whose color breaks their pin or list."""
    largest_class: int
    smallest_class: int
    reading: Reading | None = field(default=None, repr=False)
    """How the file was read. None for a graph in memory."""
    cost: Cost | None = field(default=None, repr=False)
    """Set under any constraint from `weights` to `stay_near`."""

    def __bool__(self) -> bool:
        return self.valid


@dataclass(frozen=True)
class JobStatus:
    """A stored job as it stands."""

    id: str
    name: str
    state: str
    """One of "queued", "running", "succeeded", "canceled" and "failed"."""
    created: datetime
    vertex_count: int
    edge_count: int
    color_count: int | None
    """Colors in its best valid coloring, if it has one."""
    lower_bound: int
    damaged: bool = False
    """The gateway cannot read its record, so it can only be deleted."""
    cost: Cost | None = field(default=None, repr=False)
    """Its best coloring's cost, with positions from 0 for the nodes. `Job.result` names them."""


@dataclass(frozen=True)
class Worker:
    """A worker, as the gateway sees it."""

    address: str
    state: str
    """One of "connecting", "ready", "draining" and "unavailable"."""
    threads: int
    jobs: int
    vector_width: int
