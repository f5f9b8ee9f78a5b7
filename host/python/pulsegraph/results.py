"""What the solvers return.

Values are Python integers, and arrays are of int64, unless the problem had floats. `nodes` and
`edges` say what the positions in the arrays stand for in a NetworkX graph, and are None otherwise.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Report:
    """What really ran, and the work that it did."""

    algorithm: str
    device: str
    threads: int
    verified: bool
    """Whether the checker has accepted the answer."""
    seconds: dict[str, float]
    counters: dict[str, int]
    notes: list[str]


@dataclass(frozen=True, eq=False)
class MaxFlow:
    """A flow, and a cut of the same value that proves it."""

    value: int | float
    flow: NDArray[Any] | None
    """For each arc, or None with `cut_only`. It is negative against an undirected edge's order."""
    source_side: NDArray[np.bool_]
    """For each vertex."""
    error_bound: float
    """The maximum flow, and the capacity of this cut, exceed `value` by at most this."""
    report: Report = field(repr=False)
    nodes: list[Hashable] | None = field(repr=False)
    edges: list[tuple[Hashable, ...]] | None = field(repr=False)


@dataclass(frozen=True, eq=False)
class GridCut:
    """A minimum cut of a picture or a volume."""

    value: int | float
    source_side: NDArray[np.bool_]
    """In the grid's shape."""
    error_bound: float
    """The weights of this cut, and of the lightest, differ from `value` by at most this."""
    report: Report = field(repr=False)


@dataclass(frozen=True, eq=False)
class MinCostFlow:
    """A flow, and prices that prove it the cheapest."""

    value: int | float
    """The total cost."""
    flow: NDArray[Any]
    price: NDArray[Any]
    """Where cost - price[tail] + price[head] is positive, the flow is at its lower bound, and where
    negative at its capacity. Prices beyond 64 bits are Python integers."""
    flow_value: int | float | None
    """With a source and a sink: what the one sends to the other."""
    source_side: NDArray[np.bool_] | None
    """With a source and a sink: a cut that allows no more."""
    error_bound: float
    """No flow is cheaper than `value` by more than this."""
    amount_error: float
    """The most by which the flow may miss a supply or a bound."""
    report: Report = field(repr=False)
    nodes: list[Hashable] | None = field(repr=False)
    edges: list[tuple[Hashable, ...]] | None = field(repr=False)


@dataclass(frozen=True, eq=False)
class Coloring:
    """Colors from 0 to `value` - 1, with no two neighbours alike."""

    value: int
    color: NDArray[np.int64]
    report: Report = field(repr=False)
    nodes: list[Hashable] | None = field(repr=False)


@dataclass(frozen=True, eq=False)
class IndependentSet:
    """`value` vertices, no two of them neighbours, to which none can be added."""

    value: int
    in_set: NDArray[np.bool_]
    report: Report = field(repr=False)
    nodes: list[Hashable] | None = field(repr=False)


@dataclass(frozen=True, eq=False)
class Matching:
    """`value` edges, no two with an end in common, to which none can be added."""

    value: int
    mate: NDArray[np.int64]
    """For each vertex, the position of the one that it is matched to, or -1."""
    report: Report = field(repr=False)
    nodes: list[Hashable] | None = field(repr=False)
