"""Minimum-cost flow."""

import math
import warnings
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from pulsegraph import _core
from pulsegraph._amounts import MOST_STEPS, SLACK_STEPS, Amounts, solve_on_a_scale
from pulsegraph._fixed_point import (
    SUM_NOISE,
    WORTHWHILE_BITS,
    Scale,
    common_zeros,
    exponent_for,
    in_steps,
)
from pulsegraph._inputs import Arcs, GraphLike, as_arcs
from pulsegraph._numbers import INFINITE, Integers, Numbers, as_floats, is_whole, refuse_where
from pulsegraph._run import Answer, Options, Run, report_of, require_finished
from pulsegraph.errors import InfeasibleError, InputError, UnboundedError
from pulsegraph.results import MinCostFlow

if TYPE_CHECKING:
    from typing import Unpack

MOST_COST_BITS = 52
"""The cost of a whole path stays below 2^52 steps, so prices nearly always fit in 64 bits."""
NEGLIGIBLE_COST_ERROR = 2.0**-26
"""An error below this share of the cost leaves about eight good digits, and is accepted."""
CYCLE_NOISE = 2.0**-50
"""A cycle that gains less than this share of its costs gains only a few floats' last bits."""
DROWNING_RATIO = 2**20
"""A number drowns in one that is about a million times larger: six of its digits are lost."""
NEAR_PEAK_RATIO = 16
"""A capacity above 1/16 of the largest flow may have fed it, alone or with a few others."""
LARGEST_WARM_START = 2**62
"""A warm start is only a hint, so larger flows and prices are clipped to convert safely."""


@dataclass(frozen=True)
class Solved:
    """An answer in steps: flows on the problem's scale of amounts, and prices on `cost_scale`."""

    answer: Answer
    cost_scale: Scale
    error_bound: float = 0.0


@dataclass(frozen=True)
class Problem:
    """A problem whose supplies and bounds are already in steps, but whose costs may be floats."""

    arcs: Arcs
    terminals: tuple[int, int] | None
    amounts: Amounts
    warm_start: MinCostFlow | None
    run: Run

    def solve(self, cost: Numbers) -> Solved:
        """Solves the problem, and keeps needless flow off the cycles that cost nothing.

        Such a cycle may fill up to a huge capacity that just means "no limit", which would drown
        the flow that matters. So those arcs are tried without their limits, and that answer is
        kept if it respects the limits anyway.
        """
        solved = self._solve_within_limits(cost)
        upper = self.amounts.upper
        while solved.answer["status"] == "optimal":
            peak = int(np.abs(solved.answer["flow"]).max(initial=0))
            needed = self._forced_flow(solved.answer)
            is_drowned = peak >= min(MOST_STEPS, DROWNING_RATIO * (needed + 1))
            is_huge = upper > peak // NEAR_PEAK_RATIO
            if not is_drowned or not is_huge.any():
                break
            upper = np.where(is_huge, INFINITE, upper)
            relaxed = replace(self, amounts=replace(self.amounts, upper=upper))
            again = relaxed._solve_within_limits(cost)
            if again.answer["status"] != "optimal" or self._exceeds_a_capacity(again.answer):
                break
            solved = again
        return solved

    def _exceeds_a_capacity(self, answer: Answer) -> bool:
        upper = self.amounts.upper
        return bool(((answer["flow"] > upper) & (upper != INFINITE)).any())

    def _forced_flow(self, answer: Answer) -> float:
        """The most that any arc needs to carry, unless it is on a cycle of negative cost."""
        supply = np.abs(self.amounts.supply).sum(dtype=float)
        lower = np.abs(self.amounts.lower).sum(dtype=float)
        return float(supply + 2 * lower + answer["flow_value"])

    def _solve_within_limits(self, cost: Numbers) -> Solved:
        """Solves on finer and finer scales of cost, until the rounding does not matter."""
        if is_whole(cost):
            return Solved(self._solve_whole(cost, Scale()), Scale())
        path_bits = self.arcs.vertices.bit_length()
        exponent = exponent_for(float(np.abs(cost).max(initial=0)), MOST_COST_BITS - path_bits)
        solved = self._solve_rounded(cost, exponent)
        while solved.answer["status"] == "optimal":
            flow = self.amounts.values(solved.answer["flow"])
            if solved.error_bound <= NEGLIGIBLE_COST_ERROR * float(np.abs(cost * flow).sum()):
                break
            # A huge cost that forbids an arc has made the scale coarse. Such a cost can be lowered,
            # as long as it still exceeds that of any path along the arcs that matter.
            largest_used = float(np.abs(cost).max(initial=0, where=(flow != 0) | (cost < 0)))
            finer = exponent_for(largest_used, MOST_COST_BITS) + path_bits + 1
            if exponent - finer < WORTHWHILE_BITS:
                break
            exponent = finer
            again = self._solve_rounded(cost, exponent)
            if again.answer["status"] != "optimal" or again.error_bound < solved.error_bound:
                solved = again
        return solved

    def _solve_rounded(self, cost: Numbers, exponent: int, upward: bool = False) -> Solved:
        """Solves with the costs rounded to steps of 2^exponent, and bounds the error of that."""
        exact = np.minimum(in_steps(cost, exponent), 2.0**MOST_COST_BITS)
        steps = (np.ceil(exact) if upward else np.floor(exact)).astype(np.int64)
        zeros = common_zeros([steps])
        steps, scale = steps >> zeros, Scale(exponent + zeros)
        answer = self._solve_whole(steps, scale)
        if answer["status"] == "unbounded" and not upward:
            # Rounding down may have made a cycle negative, which rounding up cannot do.
            cycle = cost[answer["unbounded_arcs"]]
            if math.fsum(cycle) >= -CYCLE_NOISE * float(np.abs(cycle).sum()):
                return self._solve_rounded(cost, exponent, upward=True)
        if answer["status"] != "optimal":
            return Solved(answer, scale)

        # A cheaper flow can gain only what the rounding hid, on each unit that it moves. An arc
        # that is dearer than it seemed can shed flow, and one that is cheaper can take more.
        hidden_cost = cost - scale.values(steps)
        flow, lower = answer["flow"].astype(float), self.amounts.lower
        movable = flow - lower
        if upward:
            upper = as_floats(self.amounts.upper)
            most_flow = self._forced_flow(answer) + (upper - lower).sum(where=upper < np.inf)
            movable = np.where(hidden_cost > 0, movable, np.minimum(upper - flow, most_flow))
        return Solved(answer, scale, float(np.abs(hidden_cost) @ movable) * self.amounts.value(1))

    def _solve_whole(self, cost: Integers, cost_scale: Scale) -> Answer:
        """Hands the problem, now all in integers, to the compiled solver."""
        arcs, amounts = self.arcs, self.amounts
        supply = amounts.supply
        columns = [arcs.tails, arcs.heads, amounts.lower, amounts.upper, cost]
        if len(amounts.slack_vertices):
            # One more vertex takes or gives each supply's slack, along arcs that cost nothing.
            supply = np.append(supply, -supply.sum())
            slack_arcs: list[Any] = [
                amounts.slack_vertices,
                arcs.vertices,
                -SLACK_STEPS,
                SLACK_STEPS,
                0,
            ]
            columns = [
                np.append(column, np.broadcast_to(added, amounts.slack_vertices.shape))
                for column, added in zip(columns, slack_arcs, strict=True)
            ]
        tails, heads, lower, upper, cost = columns
        warm_start = None
        if self.warm_start is not None:
            warm_start = (
                _warm_start_steps(self.warm_start.flow, amounts.value(1), len(tails)),
                _warm_start_steps(self.warm_start.price, cost_scale.value(1), len(supply)),
            )
        answer = _core.min_cost_flow(
            supply,
            self.terminals,
            tails,
            heads,
            lower,
            upper,
            cost,
            warm_start,
            self.run.settings(),
        )
        if cost_scale.exponent is not None or amounts.error:
            # Bounds on the rounded problem need not hold for the user's.
            answer["lower"] = answer["upper"] = None
        require_finished(answer, amounts.value)
        answer["flow"] = answer["flow"][: len(arcs.tails)]
        answer["cut"] = answer["cut"][: arcs.vertices]
        # Prices come as a list of Python integers if one of them is beyond 64 bits.
        price_type = object if isinstance(answer["price"], list) else None
        answer["price"] = np.array(answer["price"][: arcs.vertices], dtype=price_type)
        return answer


def _warm_start_steps(values: Numbers, step: float, size: int) -> Integers:
    """Earlier flows or prices in steps, padded with zeros for the slack's vertex and arcs."""
    steps = values if step == 1 and is_whole(values) else np.rint(values.astype(float) / step)
    clipped = np.clip(steps, -LARGEST_WARM_START, LARGEST_WARM_START).astype(np.int64)
    return np.pad(clipped, (0, size - len(values)))


def _require_optimal(answer: Answer, arcs: Arcs, supply: Numbers) -> None:
    if answer["status"] == "unbounded":
        walk = answer["unbounded_arcs"]
        path = arcs.names_of([arcs.tails[walk[0]], *arcs.heads[walk]])
        kind = (
            "form a cycle of negative cost"
            if path[0] == path[-1]
            else "lead from the source to the sink"
        )
        raise UnboundedError(f"arcs without a limit {kind}", path)
    if answer["status"] == "infeasible":
        sent, received = sum(supply[supply > 0].tolist()), -sum(supply[supply < 0].tolist())
        if not math.isclose(sent, received) or not answer["cut"].any():
            raise InfeasibleError(f"the supplies total {sent}, but the demands {received}")
        cut = arcs.names_of(np.flatnonzero(answer["cut"]))
        raise InfeasibleError(
            f"{len(cut)} of the vertices must send more than their arcs allow", cut
        )


def _result(solved: Solved, problem: Problem, cost: Numbers) -> MinCostFlow:
    answer, amounts = solved.answer, problem.amounts
    flow = amounts.values(answer["flow"])
    error_bound = solved.error_bound
    if is_whole(cost):
        value = amounts.value(answer["value"])
    else:
        value = float((cost * flow).sum())
        error_bound += SUM_NOISE * float(np.abs(cost * flow).sum()) if error_bound else 0
    has_terminals = problem.terminals is not None
    return MinCostFlow(
        value=value,
        flow=flow,
        price=solved.cost_scale.values(answer["price"]),
        flow_value=amounts.value(answer["flow_value"]) if has_terminals else None,
        source_side=answer["cut"] if has_terminals else None,
        error_bound=error_bound,
        amount_error=amounts.error,
        report=report_of(answer),
        nodes=problem.arcs.nodes,
        edges=problem.arcs.edges,
    )


def min_cost_flow(
    graph: GraphLike,
    *,
    cost: ArrayLike | str | None = None,
    capacity: ArrayLike | str | None = None,
    lower: ArrayLike | str | None = None,
    supply: ArrayLike | Mapping[Any, float] | str | None = None,
    source: Hashable = None,
    sink: Hashable = None,
    vertices: int | None = None,
    warm_start: MinCostFlow | None = None,
    **options: "Unpack[Options]",
) -> MinCostFlow:
    """Finds the cheapest flow that meets all supplies and demands, and prices that prove it.

    >>> graph = [0, 0, 1], [1, 2, 2]
    >>> result = min_cost_flow(graph, cost=[1, 5, 1], capacity=3, supply=[4, 0, -4])
    >>> result.value, result.flow
    (11, array([3, 1, 3]))

    With `source` and `sink` in place of supplies, it finds the cheapest of the maximum flows.

    Integers are solved exactly, up to 2^63 - 1 in size. Floats are rounded, and the result's
    `error_bound` and `amount_error` say how much that may matter. Memory grows in proportion to the
    graph. The default algorithm uses one thread, and may use the simplex method, whose time has no
    polynomial bound. "dynamic-trees" has the best bound: O(nm log n log nC) for n vertices, m arcs
    and costs up to C.

    The `algorithm` is "auto"; "pulse" or "parallel-blocking", which run on a GPU or the CPU; or one
    of "fifo", "wave", "partial-augment", "simplex", "hybrid", "dynamic-trees", "blocking",
    "distributed-sync" and "distributed-async", which run on the CPU. See docs/mincost.md.

    Args:
        graph: Arrays, a SciPy matrix or a directed NetworkX graph: see `help(pulsegraph)`.
        cost: What a unit of flow costs on each arc, as one number for each arc or one for all. It
            may be negative. By default it is the graph's weights. For NetworkX it may name an edge
            attribute, by default "weight", and an edge that lacks the attribute costs 0.
        capacity: The most that each arc may carry, in the same forms as `cost`. `math.inf` means no
            limit, which is the default. For NetworkX the default is the attribute "capacity".
        lower: The least that each arc must carry, in the same forms as `cost`. The default is 0.
        supply: What each vertex must send beyond what it receives, so a demand is negative. The
            supplies must add up to 0. Give one number for each vertex, or a dict or a pandas Series
            whose labels are vertices, which may leave out those with 0. For NetworkX it may name a
            node attribute, and by default it is minus the attribute "demand".
        source: The vertex where a maximum flow is to start. It needs `sink`, and no supplies.
        sink: The vertex where that flow ends.
        vertices: The number of vertices. By default it is the length of a `supply` array, or else
            one more than the highest vertex in the arrays.
        warm_start: An earlier result for the same arcs, whose costs, bounds and supplies may have
            differed. It can save time, and it does not change the optimal cost.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        A `MinCostFlow`, with the total cost as `value`, the `flow` on each arc, and each `price`.

    Raises:
        InfeasibleError: No flow meets the supplies within the bounds.
        UnboundedError: Arcs without a limit form a cycle of negative cost, or a path from the
            source to the sink.
        Error: The input is malformed, or the solve fails in another of the ways that `Error` lists.

    Warns:
        RuntimeWarning: The `amount_error` is over about a millionth of the largest supply.
    """
    run = Run(options)
    arcs = as_arcs(graph, vertices, supply)
    if arcs.is_undirected:
        raise InputError("costs need a directed graph; to_directed() gives an arc each way")
    terminals = None if source is None and sink is None else arcs.terminals(source, sink)
    is_networkx = arcs.edges is not None
    if cost is None:
        cost = "weight" if is_networkx else arcs.weights
    if cost is None:
        raise InputError("give the arcs a cost")
    if capacity is None and any("capacity" in data for data in arcs.edge_data):
        capacity = "capacity"
    if supply is None and terminals is None and any("demand" in data for data in arcs.node_data):
        supplies = -arcs.vertex_column("demand", "demand")
    else:
        supplies = arcs.vertex_column(0 if supply is None else supply, "supply")
    costs, lowers = arcs.column(cost, "cost", 0), arcs.column(lower, "lower", 0)
    uppers = arcs.column(capacity, "capacity", math.inf, may_be_infinite=True)
    is_below = (uppers < lowers) & (uppers != INFINITE)
    refuse_where(is_below, uppers, "capacity", "which is below the arc's lower bound")
    if warm_start and (len(warm_start.flow), len(warm_start.price)) != (len(costs), arcs.vertices):
        raise InputError("the warm start is for a network with other arcs or vertices")

    last_attempt: list[tuple[Solved, Problem]] = []

    def solve(amounts: Amounts) -> Integers:
        problem = Problem(arcs, terminals, amounts, warm_start, run)
        solved = problem.solve(costs)
        _require_optimal(solved.answer, arcs, supplies)
        last_attempt[:] = [(solved, problem)]
        flow: Integers = solved.answer["flow"]
        return flow

    solve_on_a_scale(supplies, lowers, uppers, solve)
    result = _result(*last_attempt[0], costs)
    if 0 < np.abs(supplies).max(initial=0) < DROWNING_RATIO * result.amount_error:
        warnings.warn(
            f"beside a flow of {result.flow.max()}, floats meet the supplies only to within "
            f"{result.amount_error}",
            RuntimeWarning,
            stacklevel=2,
        )
    return result
