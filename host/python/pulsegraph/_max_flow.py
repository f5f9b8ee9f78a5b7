"""Maximum flow."""

import math
from collections.abc import Hashable
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from pulsegraph import _core
from pulsegraph._arrays import Origin
from pulsegraph._inputs import GraphLike, as_arcs
from pulsegraph._numbers import for_core, kind_of, negated, number_from_core, numbers_from_core
from pulsegraph._run import Options, report_of, require_finished, run_of
from pulsegraph.errors import InputError, UnboundedError
from pulsegraph.results import MaxFlow

if TYPE_CHECKING:
    from typing import Unpack


def max_flow(
    graph: GraphLike,
    source: Hashable,
    sink: Hashable,
    *,
    capacity: ArrayLike | str | None = None,
    vertices: int | None = None,
    cut: Literal["largest", "smallest"] = "largest",
    cut_only: bool = False,
    **options: "Unpack[Options]",
) -> MaxFlow:
    """Finds the most that can flow from the source to the sink, and a minimum cut that proves it.

    >>> result = max_flow(([0, 0, 1], [1, 2, 2]), source=0, sink=2, capacity=[4, 1, 3])
    >>> result.value, result.flow, result.source_side
    (4, array([3, 1, 3]), array([ True,  True, False]))

    Integers, floats, `Fraction` and `Decimal` are all solved exactly, and only an answer in floats
    is rounded, as docs/floats.md describes. Memory grows in proportion to the graph. The
    default algorithm relies most on "pseudoflow", whose published bound is O(n^2 m) time for n
    vertices and m arcs. Usual inputs take far less.

    The `algorithm` is "auto"; "pulse" or "frontier", which run on a GPU or the CPU; or one of
    "fifo", "highest-label", "pseudoflow", "two-trees", "wave", "dynamic-trees", "distributed-sync"
    and "distributed-async", which run on the CPU. docs/maxflow.md describes them.

    Args:
        graph: Arrays, a SciPy matrix or a NetworkX graph: see `help(pulsegraph)`. An edge of an
            undirected NetworkX graph may carry flow either way.
        source: The vertex where the flow starts: its number, or a NetworkX node.
        sink: The vertex where the flow ends.
        capacity: The most that each arc may carry, as one number for each arc or one for all. It
            may be `math.inf`, but not negative. By default it is the graph's weights. For NetworkX
            it may name an edge attribute, by default "capacity", and an edge that lacks the
            attribute has no limit.
        vertices: The number of vertices. By default it is one more than the highest in the arrays.
        cut: Which minimum cut to return if there are several: the one with the "largest" source
            side, or the one with the "smallest".
        cut_only: Whether to leave out the flow on each arc, which saves time. The value and the cut
            are still proved.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        A `MaxFlow`, with the `value`, the `flow` on each arc, and the cut's `source_side`.

    Raises:
        UnboundedError: A path of arcs without a limit leads from the source to the sink.
        Error: The input is malformed, or the solve fails in another of the ways that `Error` lists.
    """
    run = run_of(options)
    origin = Origin()
    arcs = as_arcs(graph, vertices, origin)
    capacity = origin.on_host(capacity, "capacity")
    terminals = arcs.terminals(source, sink)
    if capacity is None:
        capacity = arcs.weights if arcs.edges is None else "capacity"
    if capacity is None:
        raise InputError("give the arcs a capacity")
    capacities = arcs.column(
        capacity, "capacity", math.inf, may_be_negative=False, may_be_infinite=True
    )
    tails, heads = arcs.tails, arcs.heads
    if arcs.is_undirected:
        # Edge e becomes the opposite arcs 2e and 2e + 1.
        tails, heads = (
            np.column_stack((tails, heads)).ravel(),
            np.column_stack((heads, tails)).ravel(),
        )
        capacities = capacities.repeat(2)

    kind = kind_of(capacities)
    answer = _core.max_flow(
        arcs.vertices,
        terminals,
        tails,
        heads,
        for_core(capacities),
        kind,
        str(cut),
        bool(cut_only),
        run,
    )
    require_finished(answer, kind)
    if answer["status"] == "unbounded":
        raise UnboundedError(
            "arcs without a limit lead from the source to the sink",
            arcs.names_of(answer["unbounded_path"]),
        )
    flow = numbers_from_core(answer["flow"], kind)
    if arcs.is_undirected:
        # A flow has no cycle, so an edge carries it one way at most.
        flow = np.where(flow[1::2] == 0, flow[::2], negated(flow[1::2]))
    result = MaxFlow(
        value=number_from_core(answer["value"], kind),
        flow=None if cut_only else flow,
        source_side=answer["source_side"],
        error_bound=answer["error_bound"],
        report=report_of(answer),
        nodes=arcs.nodes,
        edges=arcs.edges,
    )
    return origin.give_back(result)
