"""Minimum-cost flow."""

import math
import warnings
from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from pulsegraph import _core
from pulsegraph._arcs import Arcs
from pulsegraph._arrays import Origin
from pulsegraph._inputs import GraphLike, as_arcs
from pulsegraph._network import Network, remember, snapshot
from pulsegraph._numbers import (
    Kind,
    Numbers,
    as_numbers,
    for_core,
    kind_of,
    negated,
    number_from_core,
    numbers_from_core,
)
from pulsegraph._run import Answer, Options, report_of, require_finished, run_of
from pulsegraph.errors import InfeasibleError, InputError, UnboundedError
from pulsegraph.results import MinCostFlow

if TYPE_CHECKING:
    from typing import Unpack

DROWNING_RATIO = 2**20
"""A number drowns in one that is about a million times larger: six of its digits are lost."""


def _require_optimal(answer: Answer, arcs: Arcs, kind: Kind) -> None:
    """`kind` is that of the supplies."""
    if answer["status"] == "unbounded":
        path = arcs.names_of(answer["unbounded_path"])
        fault = (
            "form a cycle of negative cost"
            if path[0] == path[-1]
            else "lead from the source to the sink"
        )
        raise UnboundedError(f"arcs without a limit {fault}", path)
    if answer["status"] == "infeasible":
        if not answer["cut"].any():
            sent, received = (number_from_core(total, kind) for total in answer["totals"])
            raise InfeasibleError(
                f"the supplies total {sent}, but the demands {received}; "
                "partial=True ships as much as they allow"
            )
        cut = arcs.names_of(np.flatnonzero(answer["cut"]))
        raise InfeasibleError(
            f"{len(cut)} of the vertices must send more than their arcs allow", cut
        )


def _warn_if_drowned(result: MinCostFlow, supplies: Numbers) -> None:
    if result.amount_error == 0:
        return
    largest = np.abs(supplies).max(keepdims=True).tolist()[0]
    is_missed = largest < result.amount_error * DROWNING_RATIO
    if largest > 0 and is_missed and result.flow.max() / DROWNING_RATIO > largest:
        warnings.warn(
            f"beside a flow of {result.flow.max()}, floats meet the supplies only to within "
            f"{result.amount_error}",
            RuntimeWarning,
            stacklevel=3,
        )


def _hint(values: Any, part: str) -> _core.Numbers:
    """A warm start has no say in the kind of array that is returned."""
    name = f"the warm start's {part}"
    return for_core(as_numbers(Origin().on_host(values, name), name))


def min_cost_flow(
    graph: GraphLike,
    *,
    cost: ArrayLike | str | None = None,
    capacity: ArrayLike | str | None = None,
    lower: ArrayLike | str | None = None,
    supply: ArrayLike | Mapping[Any, float] | str | None = None,
    source: Any = None,
    sink: Any = None,
    vertices: int | None = None,
    warm_start: MinCostFlow | None = None,
    partial: bool = False,
    directed: bool | None = None,
    from_column: Hashable = None,
    to_column: Hashable = None,
    **options: "Unpack[Options]",
) -> MinCostFlow:
    """Finds the cheapest flow that meets all supplies and demands, and prices that prove it.

    >>> graph = [0, 0, 1], [1, 2, 2]
    >>> result = min_cost_flow(graph, cost=[1, 5, 1], capacity=3, supply=[4, 0, -4])
    >>> result.value, result.flow
    (11, array([3, 1, 3]))

    With `source` and `sink` in place of supplies, it finds the cheapest of the maximum flows.

    Integers, floats, `Fraction` and `Decimal` are all solved exactly, and only an answer in floats
    is rounded. Supplies and bounds that fail only by the noise of their floats count as feasible,
    as docs/floats.md describes. Memory grows in proportion to the graph. The default algorithm
    races cost scaling against the simplex method, on two threads if it may. "dynamic-trees" has the
    best bound: O(nm log n log nC) time for n vertices, m arcs and costs up to C.

    The `algorithm` is "auto"; "pulse" or "parallel-blocking", which run on a GPU or the CPU; or one
    of "fifo", "wave", "partial-augment", "simplex", "hybrid", "dynamic-trees", "blocking",
    "distributed-sync" and "distributed-async", which run on the CPU. See docs/mincost.md.

    Args:
        graph: Arrays, a data frame or a library's graph: see `help(pulsegraph)`.
        cost: What a unit of flow costs on each arc, as one number for each arc or one for all. It
            may be negative, and `math.inf` forbids the arc. By default it is the graph's weights.
            It may name a frame's column, which is by default found by its header. Or it may name an
            attribute of the edges, by default "weight", and an edge that lacks that costs 0.
        capacity: The most that each arc may carry, in the same forms as `cost`. `math.inf` means no
            limit, which is the default unless the graph has a column or an attribute "capacity".
        lower: The least that each arc must carry, in the same forms as `cost`. The default is 0, or
            a frame's column such as "lower".
        supply: What each vertex must send beyond what it receives, so a demand is negative. The
            supplies must add up to 0. Give one number for each vertex, or a dict or a pandas Series
            whose labels are vertices, which may leave out those with 0. It may name an attribute of
            the vertices, and by default it is minus the attribute "demand".
        source: The vertex where a maximum flow is to start, or a list of several. It needs `sink`,
            and no supplies.
        sink: The vertex where that flow ends, or a list of several.
        vertices: The number of vertices. By default it is the length of a `supply` array, or else
            one more than the highest vertex in the arrays.
        warm_start: An earlier result for the same arcs, whose costs, bounds and supplies may have
            differed. It can save time, and it does not change the optimal cost.
        partial: Whether the supplies and the demands are only limits, which need not add up to 0.
            As much as possible is then shipped, and the result has what is `left`.
        directed: If it is False, each arc may carry flow either way at its cost, which must not be
            negative. An undirected graph needs that.
        from_column: For a data frame, the column with each edge's first vertex. By default it is
            found by its header, such as "from" or "source".
        to_column: The column with each edge's second vertex.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        A `MinCostFlow`, with the total cost as `value`, the `flow` on each arc, and each `price`.

    Raises:
        InfeasibleError: No flow meets the supplies within the bounds.
        UnboundedError: Arcs without a limit form a cycle of negative cost, or a path from the
            source to the sink.
        Error: The input is malformed, or the solve fails in another of the ways that `Error` lists.

    Warns:
        RuntimeWarning: The flow is so far above the supplies that its floats cannot show them.
    """
    run = run_of(options)
    origin = Origin()
    cost, capacity = origin.on_host(cost, "cost"), origin.on_host(capacity, "capacity")
    lower, supply = origin.on_host(lower, "lower"), origin.on_host(supply, "supply")
    roles = {
        "from": from_column,
        "to": to_column,
        "cost": cost,
        "capacity": capacity,
        "lower": lower,
    }
    arcs = as_arcs(graph, vertices, origin, roles, supply)
    if arcs.is_undirected and directed is None:
        raise InputError(
            "costs need a directed graph; to_directed() gives an arc each way, "
            "and directed=False lets each edge carry flow either way"
        )
    has_terminals = source is not None or sink is not None
    sources, sinks = arcs.terminals(source, sink) if has_terminals else ([], [])
    cost = arcs.main_weights(cost, "cost")
    if supply is None and not has_terminals and arcs.node_data and arcs.node_data.has("demand"):
        supplies = negated(arcs.vertex_column("demand", "demand"))
    else:
        supplies = arcs.vertex_column(0 if supply is None else supply, "supply")
    costs = arcs.column(cost, "cost", 0, may_be_infinite=True)
    lowers = arcs.column(arcs.bounds(lower, "lower"), "lower", 0)
    uppers = arcs.column(
        arcs.bounds(capacity, "capacity"), "capacity", math.inf, may_be_infinite=True
    )
    hint = None
    if warm_start is not None:
        hint = _hint(warm_start.flow, "flow"), _hint(warm_start.price, "price")

    flow_kind, price_kind = kind_of(supplies, lowers, uppers), kind_of(costs)
    is_rounded = "float" in (flow_kind, price_kind)
    value_kind: Kind = "float" if is_rounded else kind_of(supplies, lowers, uppers, costs)
    task = _core.FlowTask(
        arcs.vertices, arcs.tails, arcs.heads, sources, sinks, arcs.is_read_both_ways(directed)
    )
    numbers = [for_core(values) for values in (uppers, lowers, costs, supplies)]
    forms: list[str] = [flow_kind, price_kind, value_kind]
    answer = _core.min_cost_flow(task, numbers, bool(partial), hint, forms, run)
    require_finished(answer, value_kind)
    _require_optimal(answer, arcs, flow_kind)
    has_cut = has_terminals or partial
    ends = sources + sinks if has_terminals else np.flatnonzero(supplies)
    result = MinCostFlow(
        value=number_from_core(answer["value"], value_kind),
        flow=numbers_from_core(answer["flow"], flow_kind),
        price=numbers_from_core(answer["price"], price_kind),
        flow_value=number_from_core(answer["flow_value"], flow_kind) if has_cut else None,
        source_side=answer["cut"] if has_cut else None,
        error_bound=answer["error_bound"],
        amount_error=answer["amount_error"],
        report=report_of(answer),
        nodes=arcs.nodes,
        edges=arcs.edges,
        left=numbers_from_core(answer["left"], flow_kind) if partial else None,
    )
    result.report.notes.extend(arcs.notes)
    _warn_if_drowned(result, supplies)
    network = Network(arcs.vertices, answer["ends"].reshape(-1, 2), ends, snapshot(arcs.frame))
    return remember(origin.give_back(result), network)
