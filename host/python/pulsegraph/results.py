"""What the solvers return.

Values are Python integers and arrays hold int64, unless the problem had floats, fractions or
decimals: then the results have that type. An array for the arcs or the vertices has them in the
order of the input. It is NumPy's, unless the input came from a library such as PyTorch: then it is
that library's, and on the input's device.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from pulsegraph._arrays import Origin
from pulsegraph._network import OnNetwork, names_at
from pulsegraph.errors import InputError

Number = int | float | Any
"""It may also be Fraction or Decimal, but only callers who give those should have to know."""


@dataclass(frozen=True)
class Report:
    """What really ran, and the work that it did.

    Numbers beyond 64 bits may take several solves, which the counter "solves" then counts.

    Attributes:
        algorithm: The name of the algorithm, such as the one that "auto" chose.
        device: Either "cpu" or "cuda".
        threads: The number of CPU threads that the algorithm was allowed.
        verified: Whether the checker has accepted the answer. It is False with `verify=False`.
        seconds: The time taken to "build" the solver's own graph, to "solve", and to "verify". The
            time to convert the input in Python is not included.
        counters: Counts of the work done, such as "pushes". They depend on the algorithm, and
            docs/maxflow.md, docs/mincost.md, docs/assignment-algorithms.md and docs/coloring.md
            list them.
        notes: Remarks for the user, such as that the GPU failed and the CPU took over.
    """

    algorithm: str
    device: str
    threads: int
    verified: bool
    seconds: dict[str, float]
    counters: dict[str, int]
    notes: list[str]


def _no_positions() -> NDArray[np.int64]:
    return np.empty(0, np.int64)


Rows = Literal["edges", "vertices"]
"""What a data frame has a row for."""


def _asks_for_edges(rows: Rows) -> bool:
    if rows not in ("edges", "vertices"):
        raise InputError(f'rows is {rows!r}, but must be "edges" or "vertices"')
    return rows == "edges"


@dataclass(frozen=True, eq=False)
class MaxFlow(OnNetwork):
    """The result of `max_flow`: a flow, and a cut of the same value that proves it the largest.

    Attributes:
        value: The amount that flows from the source to the sink.
        flow: The flow on each arc, or None with `cut_only`. On an undirected edge (u, v), a
            negative flow runs from v to u.
        source_side: For each vertex, whether it is on the source's side of a minimum cut. The arcs
            from that side to the other are full, unless they leave one of the `cut_vertices`.
        error_bound: The most by which the true maximum, which is the capacity of this cut, may
            differ from `value` because that is a float. It is 0 for other numbers.
        report: A `Report` of the algorithm and the device that ran, and of their work.
        nodes: For a graph with names, the vertex at each position of the arrays. Otherwise None.
        edges: For a graph with names, the edge at each position of `flow`, as (u, v), or as
            (u, v, key) in a multigraph of NetworkX. Otherwise None.
        cut_edges: The positions of the arcs that the cut crosses. These are the bottleneck.
        cut_vertices: The positions of the vertices whose `vertex_capacity` the cut crosses. The
            capacities of both together add up to `value`.
    """

    value: Number
    flow: NDArray[Any] | None
    source_side: NDArray[np.bool_]
    error_bound: float
    report: Report = field(repr=False)
    nodes: list[Hashable] | None = field(repr=False)
    edges: Sequence[tuple[Hashable, ...]] | None = field(repr=False)
    cut_edges: NDArray[np.int64] = field(default_factory=_no_positions)
    cut_vertices: NDArray[np.int64] = field(default_factory=_no_positions, repr=False)

    def paths(self) -> list[tuple[list[Hashable], Number]]:
        """The flow as paths from a source to a sink: pairs of their vertices and their amount."""
        if self.flow is None:
            raise InputError("cut_only has left out the flow, and so there are no paths")
        return self._network.paths(self.nodes, self.flow)

    def to_frame(self, rows: Rows = "edges") -> Any:
        """A data frame of the edges with their "flow" and "in_cut", or of the "vertices".

        It is of Polars if the graph was, and otherwise of pandas. If the graph was a frame, the
        edges keep its rows and columns.
        """
        if _asks_for_edges(rows):
            in_cut = self._network.marks(self.cut_edges, len(self._network.require_ends()))
            return self._network.frame_of_edges(self.nodes, flow=self.flow, in_cut=in_cut)
        in_cut = self._network.marks(self.cut_vertices, len(self.source_side))
        return self._network.frame_of_vertices(
            self.nodes, source_side=self.source_side, in_cut=in_cut
        )


@dataclass(frozen=True, eq=False)
class GridCut:
    """The result of `grid_cut`: a minimum cut of a picture, a volume or another grid.

    Attributes:
        value: The sum of all weights that the cut pays. For a batch, it is an array with the sum
            for each grid.
        source_side: For each cell, whether it is on the source's side. It has the grid's shape.
        error_bound: The most by which the weight of this cut may differ from `value` because that
            is a float. It is 0 for other numbers.
        report: A `Report` of the algorithm and the device that ran, and of their work.
    """

    value: Number
    source_side: NDArray[np.bool_]
    error_bound: float
    report: Report = field(repr=False)


@dataclass(frozen=True, eq=False)
class Labelling:
    """The result of `alpha_expansion`: labels that no expansion move improves.

    Attributes:
        value: All that the cells and the pairs of neighbours pay for these labels.
        labels: The label of each cell, as int32 in the grid's shape.
        error_bound: The most by which their cost may differ from `value` because that is a float.
        report: A `Report` of all moves together, with the counters "moves" and "cycles".
    """

    value: Number
    labels: NDArray[np.int32]
    error_bound: float
    report: Report = field(repr=False)


@dataclass(frozen=True, eq=False)
class Closure:
    """The result of `max_closure`: the smallest of the most valuable closures.

    Attributes:
        value: The sum of the chosen values.
        chosen: For each block, whether it is in the closure. It has the shape of the values.
        error_bound: The most by which that sum may differ from `value` because that is a float.
        report: A `Report` of the algorithm and the device that ran, and of their work.
    """

    value: Number
    chosen: NDArray[np.bool_]
    error_bound: float
    report: Report = field(repr=False)


@dataclass(frozen=True, eq=False)
class NestedClosures:
    """The result of `nested_closures`: what `max_closure` gives for each set of values.

    Attributes:
        value: The value of each closure, by its own set of values.
        first: For each block, the least k whose closure has it, or -1 if none does. So the closure
            k is `(0 <= first) & (first <= k)`. It holds int32.
        error_bound: The most by which a sum may differ from its `value` because that is a float.
        report: A `Report` of all closures together.
    """

    value: NDArray[Any]
    first: NDArray[np.int32]
    error_bound: float
    report: Report = field(repr=False)


@dataclass(frozen=True, eq=False)
class MinCostFlow(OnNetwork):
    """The result of `min_cost_flow`: a flow, and prices that prove it the cheapest.

    Attributes:
        value: The total cost of the flow.
        flow: The flow on each arc. On an undirected edge (u, v), a negative flow runs from v to u.
        price: A price for each vertex. An arc's reduced cost is cost - price[tail] + price[head].
            Where that is positive the flow is at its lower bound, and where it is negative the flow
            is at its capacity. With float costs, the prices are rounded to floats. If an integer
            price is beyond 64 bits, the array holds Python integers.
        flow_value: The amount that flows from the source to the sink, or that is shipped with
            `partial`. Otherwise None.
        source_side: For each vertex, whether it is on the source's side of a cut that allows no
            more than `flow_value`. It is None if that is.
        error_bound: The most by which the least cost may differ from `value`, for the supplies that
            the flow meets. It is 0 unless the problem has floats.
        amount_error: The most by which the flow misses a supply because of the noise of floats. It
            keeps every bound exactly. The error is 0 for other numbers, and for decimals of up to
            nine places as long as the totals and the flows have at most 15 digits.
        report: A `Report` of the algorithm and the device that ran, and of their work.
        nodes: For a graph with names, the vertex at each position of the arrays. Otherwise None.
        edges: For a graph with names, the edge at each position of `flow`, as (u, v), or as
            (u, v, key) in a multigraph of NetworkX. Otherwise None.
        left: With `partial`, the supply that each vertex has left, so an unmet demand is negative.
            Otherwise None.
    """

    value: Number
    flow: NDArray[Any]
    price: NDArray[Any]
    flow_value: Number | None
    source_side: NDArray[np.bool_] | None
    error_bound: float
    amount_error: float
    report: Report = field(repr=False)
    nodes: list[Hashable] | None = field(repr=False)
    edges: Sequence[tuple[Hashable, ...]] | None = field(repr=False)
    left: NDArray[Any] | None = None

    def paths(self) -> list[tuple[list[Hashable], Number]]:
        """The flow as pairs of vertices and amount: first its paths, and then any cycles."""
        return self._network.paths(self.nodes, self.flow)

    def to_frame(self, rows: Rows = "edges") -> Any:
        """As `MaxFlow.to_frame`, with the edges' "flow", or the vertices' "price" and "left"."""
        if _asks_for_edges(rows):
            return self._network.frame_of_edges(self.nodes, flow=self.flow)
        return self._network.frame_of_vertices(self.nodes, price=self.price, left=self.left)


@dataclass(frozen=True, eq=False)
class Assignment:
    """The result of `assignment`: the chosen pairs, and prices that prove them the best.

    For a batch, `value` is an array, and every array begins with the axes of the batch.

    Attributes:
        value: The sum of the chosen entries.
        rows: The row of each pair, in ascending order.
        columns: The column of each pair.
        row_prices: A price for each row. No entry is less than the prices of its row and its column
            together, or more with `maximize`. The chosen entries are exactly that, and all prices
            add up to `value`. For floats, the prices are rounded.
        column_prices: A price for each column.
        error_bound: The most by which a sum may differ from `value` because that is a float.
        report: A `Report` of the algorithm and the device that ran, and of their work.
    """

    value: Number
    rows: NDArray[np.int64]
    columns: NDArray[np.int64]
    row_prices: NDArray[Any]
    column_prices: NDArray[Any]
    error_bound: float
    report: Report = field(repr=False)


@dataclass(frozen=True, eq=False)
class Transport:
    """The result of `transport`: a plan, and prices that prove it the best.

    For a batch, `value` is an array, and every array begins with the axes of the batch.

    Attributes:
        value: The total cost of the plan.
        plan: The amount that each row sends to each column. The pairs in use form no cycle, so they
            are fewer than the rows and columns together. For sparse costs, it is a CSR matrix.
        row_prices: A price for each row. No cost is less than the prices of its row and its column
            together, or more with `maximize`. The pairs in use cost exactly that. For float costs,
            the prices are rounded.
        column_prices: A price for each column.
        error_bound: The most by which the least cost may differ from `value`, for the amounts that
            the plan meets. It is 0 unless the problem has floats.
        amount_error: The most by which the plan misses a supply or a demand because of the noise of
            floats.
        report: A `Report` of the algorithm and the device that ran, and of their work.
    """

    value: Number
    plan: Any
    row_prices: NDArray[Any]
    column_prices: NDArray[Any]
    error_bound: float
    amount_error: float
    report: Report = field(repr=False)


@dataclass(frozen=True, eq=False)
class Coloring(OnNetwork):
    """The result of `color`: a color for each vertex, such that no two neighbours have the same.

    Attributes:
        value: The number of colors.
        color: The color of each vertex, from 0 to `value` - 1.
        report: A `Report` of the algorithm and the device that ran, and of their work.
        nodes: For a graph with names, the vertex at each position of the arrays. Otherwise None.
    """

    value: int
    color: NDArray[np.int64]
    report: Report = field(repr=False)
    nodes: list[Hashable] | None = field(repr=False)

    def to_frame(self) -> Any:
        """A data frame with each "vertex" and its "color"."""
        return self._network.frame_of_vertices(self.nodes, color=self.color)


@dataclass(frozen=True, eq=False)
class IndependentSet(OnNetwork):
    """The result of `independent_set`: vertices of which no two are neighbours.

    Attributes:
        value: The number of vertices in the set.
        in_set: For each vertex, whether it is in the set. Every other vertex has a neighbour in it.
        report: A `Report` of the algorithm and the device that ran, and of their work.
        nodes: For a graph with names, the vertex at each position of the arrays. Otherwise None.
    """

    value: int
    in_set: NDArray[np.bool_]
    report: Report = field(repr=False)
    nodes: list[Hashable] | None = field(repr=False)

    def to_frame(self) -> Any:
        """A data frame with each "vertex" and whether it is "in_set"."""
        return self._network.frame_of_vertices(self.nodes, in_set=self.in_set)


@dataclass(frozen=True, eq=False)
class Matching(OnNetwork):
    """The result of `maximal_matching`: edges of which no two share a vertex.

    Attributes:
        value: The number of edges in the matching.
        mate: For each vertex, the position of the vertex that it is matched to, or -1 if none.
        report: A `Report` of the algorithm and the device that ran, and of their work.
        nodes: For a graph with names, the vertex at each position of the arrays. Otherwise None.
    """

    value: int
    mate: NDArray[np.int64]
    report: Report = field(repr=False)
    nodes: list[Hashable] | None = field(repr=False)

    def to_frame(self) -> Any:
        """A data frame with the ends "from" and "to" of each edge in the matching."""
        mate = Origin().on_host(self.mate, "mate")
        lower = np.flatnonzero(mate > np.arange(len(mate)))
        ends = {"from": names_at(self.nodes, lower), "to": names_at(self.nodes, mate[lower])}
        return self._network.new_frame(ends)
