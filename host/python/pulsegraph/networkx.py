"""Stand-ins for NetworkX's flow functions: they have its arguments, results and exceptions."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

import networkx as nx
from networkx.algorithms.flow import build_residual_network

import pulsegraph
from pulsegraph._residual import Residual, residual_of, signed

__all__ = [
    "flow_func",
    "max_flow_min_cost",
    "min_cost_flow",
    "min_cost_flow_cost",
    "network_simplex",
]

FlowDict = dict[Hashable, dict[Hashable, Any]]
"""The flow on each edge: flow[u][v], or flow[u][v][key] for a multigraph."""

_UNBOUNDED_PATH = "Infinite capacity path, flow unbounded above."


def _is_nan(number: Any) -> bool:
    """Unlike math.isnan, this takes numbers that are too large for a float."""
    return bool(number != number)


def _require_terminals(graph: Any, source: Hashable, sink: Hashable) -> None:
    for node in (source, sink):
        if node not in graph:
            raise nx.NetworkXError(f"node {node} not in graph")
    if source == sink:
        raise nx.NetworkXError("source and sink are the same node")


def _new_residual_network(graph: Any, capacity: Any) -> Any:
    # NetworkX would drop such an edge without a word.
    for v, w, data in graph.edges(data=True):
        if _is_nan(data.get(capacity)):
            raise pulsegraph.InputError(f"the capacity from {v!r} to {w!r} is not a number")
    return build_residual_network(graph, capacity)


def flow_func(
    G: Any,  # noqa: N803
    s: Hashable,
    t: Hashable,
    capacity: Any = "capacity",
    residual: Any = None,
    value_only: bool = False,
    cutoff: float | None = None,
    *,
    two_phase: bool = False,
    global_relabel_freq: float | None = 1,
) -> Any:
    """A `flow_func` for NetworkX's `maximum_flow`, `minimum_cut` and all that is built on them.

    >>> graph = nx.DiGraph([("a", "b", {"capacity": 2})])
    >>> nx.maximum_flow_value(graph, "a", "b", flow_func=flow_func)
    2

    Its cost, limits and rounding are those of `pulsegraph.max_flow`, which is faster when called
    directly because it builds no residual network. Given a `residual` whose capacities are all 1,
    it uses "two-trees", whose short paths keep `all_node_cuts` and `k_components` quick.

    Args:
        G: A directed or undirected NetworkX graph, but not a multigraph.
        s: The node where the flow starts.
        t: The node where the flow ends.
        capacity: The edge attribute that holds the capacity. An edge without it has no limit.
        residual: A residual network of `G` to use again. By default a new one is built.
        value_only: It has no effect, because the flow is always complete.
        cutoff: The most flow to send. It is rounded up if the capacities are integers. A flow that
            is held below the maximum shows no minimum cut, as with NetworkX's own functions.
        two_phase: It tunes NetworkX's `shortest_augmenting_path`, and has no effect here.
        global_relabel_freq: It tunes NetworkX's `preflow_push`, and has no effect here.

    Returns:
        The residual network, in which each edge has a "flow". Its `graph["flow_value"]` is the
        flow's value, and its `graph["error_bound"]` is as in `pulsegraph.MaxFlow`.

    Raises:
        networkx.NetworkXError: `s` or `t` is not in the graph, they are the same node, `cutoff` is
            NaN, or `global_relabel_freq` is negative.
        networkx.NetworkXUnbounded: A path of edges without a limit leads from `s` to `t`.
        pulsegraph.InputError: A capacity is NaN.
    """
    _require_terminals(G, s, t)
    if _is_nan(cutoff):
        raise nx.NetworkXError("cutoff is not a number")
    if (global_relabel_freq or 0) < 0:
        raise nx.NetworkXError("global_relabel_freq must be nonnegative.")
    network = _new_residual_network(G, capacity) if residual is None else residual
    try:
        result = (Residual if residual is None else residual_of)(network).solve(s, t, cutoff)
    except pulsegraph.UnboundedError as error:
        raise nx.NetworkXUnbounded(_UNBOUNDED_PATH) from error
    network.graph.update(
        flow_value=result.value, error_bound=result.error_bound, algorithm="pulsegraph"
    )
    return network


def _supplies(demands: Mapping[Hashable, Any]) -> list[Any]:
    for node, demand in demands.items():
        if demand in (math.inf, -math.inf):
            raise nx.NetworkXError(f"node {node!r} has infinite demand")
    return [-signed(demand) for demand in demands.values()]


def _cheapest_flow(
    graph: Any, capacity: Hashable, weight: Hashable, **goal: Any
) -> tuple[Any, FlowDict]:
    """The cost and the flow. `goal` is the supply, or the source and the sink.

    Programs tell NetworkX's exceptions apart by their words, so the messages use those too.
    """
    edges = list(graph.edges(data=True))
    costs = [data.get(weight, 0) for *_, data in edges]
    limits = [data.get(capacity, math.inf) for *_, data in edges]
    for (v, w, _), cost, limit in zip(edges, costs, limits, strict=True):
        if cost in (math.inf, -math.inf):
            raise nx.NetworkXError(f"edge {(v, w)!r} has infinite weight")
        if limit < 0:
            raise nx.NetworkXUnfeasible(f"edge {(v, w)!r} has negative capacity")
    try:
        result = pulsegraph.min_cost_flow(graph, cost=costs, capacity=limits, **goal)
    except pulsegraph.InputError as error:
        raise nx.NetworkXError(str(error)) from error
    except pulsegraph.InfeasibleError as error:
        words = (
            "no flow satisfies all node demands" if error.cut else "total node demand is not zero"
        )
        raise nx.NetworkXUnfeasible(f"{words}: {error}") from error
    except pulsegraph.UnboundedError as error:
        is_cycle = error.path[0] == error.path[-1]
        words = "negative cycle with infinite capacity found" if is_cycle else _UNBOUNDED_PATH
        raise nx.NetworkXUnbounded(words) from error

    flows: FlowDict = {node: {} for node in graph}
    for (v, w, *key), flow in zip(result.edges or [], result.flow.tolist(), strict=True):
        if key:
            flows[v].setdefault(w, {})[key[0]] = flow
        else:
            flows[v][w] = flow
    return result.value, flows


def network_simplex(
    G: Any,  # noqa: N803
    demand: Hashable = "demand",
    capacity: Hashable = "capacity",
    weight: Hashable = "weight",
) -> tuple[Any, FlowDict]:
    """Finds the cheapest flow that meets all demands, as `networkx.network_simplex` does.

    >>> graph = nx.DiGraph([("a", "b", {"weight": 3})])
    >>> nx.set_node_attributes(graph, {"a": -2, "b": 2}, "demand")
    >>> network_simplex(graph)
    (6, {'a': {'b': 2}, 'b': {}})

    Its algorithm, cost, limits and rounding are those of `pulsegraph.min_cost_flow`.

    Args:
        G: A directed NetworkX graph or multigraph.
        demand: The node attribute that holds what a node must receive, so a supply is negative. A
            node without it has 0.
        capacity: The edge attribute that holds the capacity. An edge without it has no limit.
        weight: The edge attribute that holds the cost of a unit of flow. It is 0 where missing.

    Returns:
        The total cost, and nested dicts with the flow on each edge: flow[u][v], or flow[u][v][key]
        for a multigraph.

    Raises:
        networkx.NetworkXNotImplemented: The graph is undirected.
        networkx.NetworkXError: The graph has no nodes, a demand or a weight is infinite, or a
            number is malformed.
        networkx.NetworkXUnfeasible: No flow meets the demands, or a capacity is negative.
        networkx.NetworkXUnbounded: Edges without a limit form a cycle of negative cost.
    """
    if not G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for undirected type")
    if len(G) == 0:
        raise nx.NetworkXError("graph has no nodes")
    supply = _supplies({node: data.get(demand, 0) for node, data in G.nodes.items()})
    return _cheapest_flow(G, capacity, weight, supply=supply)


def min_cost_flow(
    G: Any,  # noqa: N803
    demand: Hashable = "demand",
    capacity: Hashable = "capacity",
    weight: Hashable = "weight",
) -> FlowDict:
    """Returns only the flow that `network_simplex` finds, and raises what that raises.

    Args:
        G: A directed NetworkX graph or multigraph.
        demand: The node attribute that holds what a node must receive, so a supply is negative.
        capacity: The edge attribute that holds the capacity.
        weight: The edge attribute that holds the cost of a unit of flow.
    """
    return network_simplex(G, demand, capacity, weight)[1]


def min_cost_flow_cost(
    G: Any,  # noqa: N803
    demand: Hashable = "demand",
    capacity: Hashable = "capacity",
    weight: Hashable = "weight",
) -> Any:
    """Returns only the cost that `network_simplex` finds, and raises what that raises.

    Args:
        G: A directed NetworkX graph or multigraph.
        demand: The node attribute that holds what a node must receive, so a supply is negative.
        capacity: The edge attribute that holds the capacity.
        weight: The edge attribute that holds the cost of a unit of flow.
    """
    return network_simplex(G, demand, capacity, weight)[0]


def max_flow_min_cost(
    G: Any,  # noqa: N803
    s: Hashable,
    t: Hashable,
    capacity: Hashable = "capacity",
    weight: Hashable = "weight",
) -> FlowDict:
    """Finds the cheapest of the maximum flows, as `networkx.max_flow_min_cost` does.

    >>> graph = nx.DiGraph([("a", "b", {"capacity": 2, "weight": 3})])
    >>> max_flow_min_cost(graph, "a", "b")
    {'a': {'b': 2}, 'b': {}}

    As in NetworkX, the flow must also meet the "demand" of any other node that has one.

    Args:
        G: A directed or undirected NetworkX graph, but not a multigraph.
        s: The node where the flow starts.
        t: The node where the flow ends.
        capacity: The edge attribute that holds the capacity. An edge without it has no limit.
        weight: The edge attribute that holds the cost of a unit of flow. It is 0 where missing.

    Returns:
        Nested dicts with the flow on each edge: flow[u][v].

    Raises:
        networkx.NetworkXError: `s` or `t` is not in the graph, they are the same node, the graph is
            a multigraph, a weight is infinite, or a number is malformed.
        networkx.NetworkXUnfeasible: A capacity is negative, or other nodes' demands cannot be met.
        networkx.NetworkXUnbounded: Edges without a limit lead from `s` to `t`, or form a cycle of
            negative cost.
    """
    _require_terminals(G, s, t)
    if G.is_multigraph():
        raise nx.NetworkXError("max_flow_min_cost takes no multigraph")
    directed = G if G.is_directed() else G.to_directed(as_view=True)
    demands = dict(G.nodes(data="demand", default=0)) | {s: 0, t: 0}
    if not any(demands.values()):
        return _cheapest_flow(directed, capacity, weight, source=s, sink=t)[1]
    value = flow_func(G, s, t, capacity).graph["flow_value"]
    demands |= {s: -value, t: value}
    return _cheapest_flow(directed, capacity, weight, supply=_supplies(demands))[1]
