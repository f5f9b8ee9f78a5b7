"""Maximum flow."""

import math
from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from numpy.typing import ArrayLike

from pulsegraph import _core
from pulsegraph._arrays import Origin
from pulsegraph._inputs import GraphLike, as_arcs
from pulsegraph._network import Network, remember, snapshot
from pulsegraph._numbers import for_core, kind_of, number_from_core, numbers_from_core
from pulsegraph._run import Options, frozen, report_of, require_finished, run_of
from pulsegraph.errors import UnboundedError
from pulsegraph.results import MaxFlow

if TYPE_CHECKING:
    from typing import Unpack


def max_flow(
    graph: GraphLike,
    source: Any,
    sink: Any,
    *,
    capacity: ArrayLike | str | None = None,
    vertices: int | None = None,
    cut: Literal["largest", "smallest"] = "largest",
    cut_only: bool = False,
    vertex_capacity: ArrayLike | Mapping[Any, Any] | str | None = None,
    directed: bool | None = None,
    from_column: Hashable = None,
    to_column: Hashable = None,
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
        graph: Arrays, a data frame or a library's graph: see `help(pulsegraph)`.
        source: The vertex where the flow starts, by its number or its name, or a list of several.
        sink: The vertex where the flow ends, or a list of several.
        capacity: The most that each arc may carry, as one number for each arc or one for all. It
            may be `math.inf`, but not negative. By default it is the graph's weights. It may name a
            frame's column, which is by default found by its header. Or it may name an attribute of
            the edges, by default "capacity", and an edge that lacks the attribute has no limit.
        vertices: The number of vertices. By default it is one more than the highest in the arrays.
        cut: Which minimum cut to return if there are several: the one with the "largest" source
            side, or the one with the "smallest".
        cut_only: Whether to leave out the flow on each arc, which saves time. The value and the cut
            are still proved.
        vertex_capacity: The most that may enter or leave each vertex, even a source or a sink. Give
            one number for each or for all, the name of an attribute, or a dict or a Series that
            leaves out the vertices without a limit.
        directed: If it is False, each arc may carry flow either way. By default that holds only for
            an undirected graph.
        from_column: For a data frame, the column with each edge's first vertex. By default it is
            found by its header, such as "from" or "source".
        to_column: The column with each edge's second vertex.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        A `MaxFlow`, with the `value`, the `flow` on each arc, and the `cut_edges`.

    Raises:
        UnboundedError: A path of arcs without a limit leads from the source to the sink.
        Error: The input is malformed, or the solve fails in another of the ways that `Error` lists.
    """
    run = run_of(options)
    origin = Origin()
    roles = {"from": from_column, "to": to_column, "capacity": capacity}
    arcs = as_arcs(graph, vertices, origin, roles)
    capacity = origin.on_host(capacity, "capacity")
    sources, sinks = arcs.terminals(source, sink)
    rules = {"may_be_negative": False, "may_be_infinite": True}
    limits = [arcs.column(arcs.main_weights(capacity, "capacity"), "capacity", math.inf, **rules)]
    if vertex_capacity is not None:
        given = origin.on_host(vertex_capacity, "vertex_capacity")
        limits.append(arcs.vertex_column(given, "vertex_capacity", math.inf, **rules))

    kind = kind_of(*limits)
    task = _core.FlowTask(
        arcs.vertices, arcs.tails, arcs.heads, sources, sinks, arcs.is_read_both_ways(directed)
    )
    answer = _core.max_flow(task, list(map(for_core, limits)), kind, str(cut), bool(cut_only), run)
    require_finished(answer, kind)
    if answer["status"] == "unbounded":
        raise UnboundedError(
            "arcs without a limit lead from the source to the sink",
            arcs.names_of(answer["unbounded_path"]),
        )
    network = Network(
        arcs.vertices, answer["ends"].reshape(-1, 2), sources + sinks, snapshot(arcs.frame)
    )
    fields = {
        "value": number_from_core(answer["value"], kind),
        "flow": None if cut_only else numbers_from_core(answer["flow"], kind),
        "source_side": answer["source_side"],
        "error_bound": answer["error_bound"],
        "report": report_of(answer),
        "nodes": arcs.nodes,
        "edges": arcs.edges,
        "cut_edges": answer["cut_edges"],
        "cut_vertices": answer["cut_vertices"],
    }
    fields["report"].notes.extend(arcs.notes)
    return remember(origin.give_back(frozen(MaxFlow, fields)), network)
