"""Minimum-cost flow."""

import math
import warnings
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from pulsegraph import _core
from pulsegraph._amounts import CEILING, SLACK, Amounts, solve_on_a_grid
from pulsegraph._fixed_point import Grid, common_zeros, exponent_for, in_steps
from pulsegraph._inputs import Arcs, GraphLike, as_arcs
from pulsegraph._numbers import INFINITE, Integers, Numbers, as_floats, is_whole, refuse_where
from pulsegraph._run import Answer, Options, Run, report_of, require_finished
from pulsegraph.errors import InfeasibleError, InputError, UnboundedError
from pulsegraph.results import MinCostFlow

if TYPE_CHECKING:
    from typing import Unpack

MOST_COST_BITS = 52


@dataclass(frozen=True)
class Solved:
    answer: Answer
    """In steps of the amounts and of `cost_grid`."""
    cost_grid: Grid
    error_bound: float = 0.0


@dataclass(frozen=True)
class Problem:
    arcs: Arcs
    terminals: tuple[int, int] | None
    amounts: Amounts
    warm_start: MinCostFlow | None
    run: Run

    def solve(self, cost: Numbers) -> Solved:
        """A cycle that gains nothing may fill up to capacities that only stand in for infinity.

        That would drown the flow that matters, so such arcs are tried without their limits.
        """
        solved, upper = self._solve_within_limits(cost), self.amounts.upper
        while solved.answer["status"] == "optimal":
            peak = int(np.abs(solved.answer["flow"]).max(initial=0))
            needed = self._forced_flow(solved.answer)
            is_huge = upper > peak // 16
            if peak < min(CEILING, 2**20 * (needed + 1)) or not is_huge.any():
                break
            upper = np.where(is_huge, INFINITE, upper)
            relaxed = replace(self, amounts=replace(self.amounts, upper=upper))
            again = relaxed._solve_within_limits(cost)
            if again.answer["status"] != "optimal":
                break
            if (
                (again.answer["flow"] > self.amounts.upper) & (self.amounts.upper != INFINITE)
            ).any():
                break
            solved = again
        return solved

    def _forced_flow(self, answer: Answer) -> float:
        """The most that an arc need carry, but for cycles of negative cost."""
        supply, lower = (
            np.abs(own).sum(dtype=float) for own in (self.amounts.supply, self.amounts.lower)
        )
        return float(supply + 2 * lower + answer["flow_value"])

    def _solve_within_limits(self, cost: Numbers) -> Solved:
        if is_whole(cost):
            return Solved(self._solve_whole(cost, Grid()), Grid())
        # With this many bits, prices nearly always fit in 64.
        bits = MOST_COST_BITS - self.arcs.vertices.bit_length()
        exponent = exponent_for(float(np.abs(cost).max(initial=0)), bits)
        solved = self._solve_rounded(cost, exponent)
        while solved.answer["status"] == "optimal":
            flow = self.amounts.values(solved.answer["flow"])
            if solved.error_bound <= 2.0**-26 * float(np.abs(cost * flow).sum()):
                break
            # Huge costs that forbid an arc made the grid coarse. They need only outdo any path.
            needed = float(np.abs(cost).max(initial=0, where=(flow != 0) | (cost < 0)))
            finer = exponent_for(needed, MOST_COST_BITS) + self.arcs.vertices.bit_length() + 1
            if finer > exponent - 4:
                break
            exponent, again = finer, self._solve_rounded(cost, finer)
            if again.answer["status"] != "optimal" or again.error_bound < solved.error_bound:
                solved = again
        return solved

    def _solve_rounded(self, cost: Numbers, exponent: int, upward: bool = False) -> Solved:
        exact = np.minimum(in_steps(cost, exponent), 2.0**MOST_COST_BITS)
        steps = (np.ceil(exact) if upward else np.floor(exact)).astype(np.int64)
        zeros = common_zeros([steps])
        steps, grid = steps >> zeros, Grid(exponent + zeros)
        answer = self._solve_whole(steps, grid)
        if answer["status"] == "unbounded" and not upward:
            # Rounding down may have made a cycle negative.
            cycle = cost[answer["unbounded_arcs"]]
            if math.fsum(cycle) >= -(2.0**-50) * float(np.abs(cycle).sum()):
                return self._solve_rounded(cost, exponent, upward=True)
        if answer["status"] != "optimal":
            return Solved(answer, grid)

        # A cheaper flow can gain only what the rounding hid, on each unit that it moves.
        hidden = cost - grid.values(steps)
        flow, lower = answer["flow"].astype(float), self.amounts.lower
        room = flow - lower
        if upward:
            upper = as_floats(self.amounts.upper)
            most = self._forced_flow(answer) + (upper - lower).sum(where=upper < np.inf)
            room = np.where(hidden > 0, room, np.minimum(upper - flow, most))
        return Solved(answer, grid, float(np.abs(hidden) @ room) * self.amounts.value(1))

    def _solve_whole(self, cost: Integers, cost_grid: Grid) -> Answer:
        arcs, amounts, loose = self.arcs, self.amounts, self.amounts.loose
        supply = amounts.supply
        columns = [arcs.tails, arcs.heads, amounts.lower, amounts.upper, cost]
        if len(loose):
            # One more vertex takes or gives each supply's slack, at no cost.
            supply = np.append(supply, -supply.sum())
            more: list[Any] = [loose, arcs.vertices, -SLACK, SLACK, 0]
            columns = [
                np.append(a, np.broadcast_to(b, loose.shape))
                for a, b in zip(columns, more, strict=True)
            ]
        warm_start = None
        if self.warm_start is not None:
            warm_start = (
                _in_steps(self.warm_start.flow, amounts.value(1), len(columns[0])),
                _in_steps(self.warm_start.price, cost_grid.value(1), len(supply)),
            )
        tails, heads, lower, upper, cost = columns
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
        if cost_grid.exponent is not None or amounts.error:
            # Bounds on the rounded problem need not hold for the user's.
            answer["lower"] = answer["upper"] = None
        require_finished(answer, amounts.value)
        answer["flow"] = answer["flow"][: len(arcs.tails)]
        answer["cut"] = answer["cut"][: arcs.vertices]
        wide = object if isinstance(answer["price"], list) else None
        answer["price"] = np.array(answer["price"][: arcs.vertices], dtype=wide)
        return answer


def _in_steps(values: Numbers, step: float, size: int) -> Integers:
    steps = values if step == 1 and is_whole(values) else np.rint(values.astype(float) / step)
    return np.pad(np.clip(steps, -(2**62), 2**62).astype(np.int64), (0, size - len(values)))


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
        error_bound += 2.0**-46 * float(np.abs(cost * flow).sum()) if error_bound else 0
    has_terminals = problem.terminals is not None
    return MinCostFlow(
        value=value,
        flow=flow,
        price=solved.cost_grid.values(answer["price"]),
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
    """Finds the cheapest flow that meets the supplies, or the cheapest maximum flow.

    >>> min_cost_flow(([0, 0, 1], [1, 2, 2]), cost=[1, 5, 1], capacity=3, supply=[4, 0, -4]).flow
    array([3, 1, 3])

    Args:
        graph: Arrays, a SciPy matrix or a directed NetworkX graph.
        cost: For a unit of flow: one for each arc, or one for all. By default the graph's weights.
            For NetworkX it may name an attribute, by default "weight", as may the next three.
        capacity: By default, and where it is inf, no limit. For NetworkX, by default "capacity".
        lower: The least that an arc must carry. By default 0.
        supply: What each vertex sends beyond what it receives, so negative for a demand: an array,
            or a dict without the zeros. For NetworkX, by default the opposite of "demand".
        source: With `sink`, and in place of supplies: asks for the cheapest maximum flow.
        sink: See `source`.
        vertices: How many there are, if more than the arrays name.
        warm_start: The result for the same arcs with other numbers. It only saves time.
        options: See `Options`.

    Raises:
        InfeasibleError: No flow meets the supplies within the bounds.
        UnboundedError: The cost has no minimum, or the flow no maximum.
    """
    run = Run(options)
    are_arrays = isinstance(graph, tuple | list | np.ndarray)
    if vertices is None and are_arrays and isinstance(supply, list | tuple | np.ndarray):
        vertices = None if getattr(supply, "ndim", 1) == 0 else len(supply)
    arcs = as_arcs(graph, vertices)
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

    attempts: list[tuple[Solved, Problem]] = []

    def solve(amounts: Amounts) -> Integers:
        problem = Problem(arcs, terminals, amounts, warm_start, run)
        solved = problem.solve(costs)
        _require_optimal(solved.answer, arcs, supplies)
        attempts[:] = [(solved, problem)]
        flow: Integers = solved.answer["flow"]
        return flow

    solve_on_a_grid(supplies, lowers, uppers, solve)
    result = _result(*attempts[0], costs)
    if 0 < np.abs(supplies).max(initial=0) < 2**20 * result.amount_error:
        warnings.warn(
            f"beside a flow of {result.flow.max()}, floats meet the supplies only to within "
            f"{result.amount_error}",
            RuntimeWarning,
            stacklevel=2,
        )
    return result
