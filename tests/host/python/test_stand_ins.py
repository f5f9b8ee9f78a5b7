"""Each against its original."""

import gc
import math
import pickle
import subprocess
import sys
import weakref

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
import scipy.sparse.csgraph

import pulsegraph.csgraph
from pulsegraph._residual import residual_of
from pulsegraph.networkx import (
    flow_func,
    max_flow_min_cost,
    min_cost_flow,
    min_cost_flow_cost,
    network_simplex,
)


def random_graph(random, kind):
    graph = kind()
    graph.add_nodes_from("abcdefg")
    for v, w in random.choice(list(graph), (random.integers(4, 30), 2)).tolist():
        limit = {"capacity": int(random.integers(9))} if random.random() < 0.85 else {}
        graph.add_edge(v, w, weight=int(random.integers(-1, 9)), **limit)
    return graph


def outcome(solve, *arguments, **keywords):
    try:
        return solve(*arguments, **keywords)
    except nx.NetworkXException as error:
        return type(error)


def assert_sends(graph, flow, value):
    """From "a" to "b", within the capacities, and meeting the demands of the other nodes."""
    for v, demand in graph.nodes(data="demand", default=0):
        assert flow[v].keys() == graph[v].keys()
        assert all(0 <= flow[v][w] <= graph[v][w].get("capacity", math.inf) for w in graph[v])
        sent = sum(flow[v].values()) - sum(flow[w].get(v, 0) for w in graph)
        assert sent == {"a": value, "b": -value}.get(v, -demand)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_flow_func(random, kind):
    graph = random_graph(random, kind)
    wanted = outcome(nx.minimum_cut, graph, "a", "b")
    assert outcome(nx.minimum_cut, graph, "a", "b", flow_func=flow_func) == wanted
    if wanted is nx.NetworkXUnbounded:
        return
    value, flow = nx.maximum_flow(graph, "a", "b", flow_func=flow_func)
    assert value == wanted[0]
    assert_sends(graph, flow, value)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_flow_func_stops_at_the_cutoff(random, kind):
    graph = random_graph(random, kind)
    for *_, data in graph.edges(data=True):
        data.setdefault("capacity", 20)
    most = nx.maximum_flow_value(graph, "a", "b")
    for cutoff, held_to in [(-1, 0), (0, 0), (2, 2), (2.5, 3), (most, most), (math.inf, most)]:
        value, flow = nx.maximum_flow(graph, "a", "b", flow_func=flow_func, cutoff=cutoff)
        assert (value, type(value)) == (min(most, held_to), int)
        assert_sends(graph, flow, value)


def test_a_cutoff_of_floats_is_not_rounded():
    graph = nx.DiGraph([("a", "b", {"capacity": 2.5})])
    assert nx.maximum_flow_value(graph, "a", "b", flow_func=flow_func, cutoff=0.75) == 0.75
    with pytest.raises(nx.NetworkXError, match="cutoff is not a number"):
        flow_func(graph, "a", "b", cutoff=math.nan)


@pytest.mark.parametrize("paths", [nx.edge_disjoint_paths, nx.node_disjoint_paths])
def test_the_cutoff_limits_disjoint_paths(paths):
    assert len(list(paths(nx.complete_graph(6), 0, 1, flow_func=flow_func, cutoff=2))) == 2


def test_flow_func_finds_a_minimum_cut_of_floats(random):
    graph = random_graph(random, nx.DiGraph)
    for *_, data in graph.edges(data=True):
        data["tenths"] = data.get("capacity", 50)
        data["capacity"] = data["tenths"] / 10
    value, (side, _) = nx.minimum_cut(graph, "a", "b", flow_func=flow_func)
    tenths = nx.maximum_flow_value(graph, "a", "b", "tenths")
    assert value == pytest.approx(tenths / 10)
    assert sum(limit for *_, limit in nx.edge_boundary(graph, side, data="tenths")) == tenths


def test_flow_func_serves_what_is_built_on_it():
    graph = nx.gnm_random_graph(20, 70, seed=1)
    assert nx.node_connectivity(graph, flow_func=flow_func) == nx.node_connectivity(graph)
    nx.set_edge_attributes(graph, 2, "capacity")
    ours, theirs = nx.gomory_hu_tree(graph, flow_func=flow_func), nx.gomory_hu_tree(graph)
    assert ours.size("weight") == theirs.size("weight")


@pytest.mark.parametrize("cutoff", [None, 3])
@pytest.mark.parametrize("seed", range(5))
def test_flow_func_keeps_unit_flows_short(seed, cutoff):
    """The time of all_node_cuts grows exponentially with the edges that carry flow."""
    graph = nx.connectivity.build_auxiliary_node_connectivity(nx.random_regular_graph(4, 50, seed))
    options = {"residual": nx.flow.build_residual_network(graph, "capacity"), "cutoff": cutoff}

    def edges_with_flow(solve):
        flows = (solve(graph, "0B", f"{sink}A", **options) for sink in range(1, 50))
        return sum(flow > 0 for network in flows for *_, flow in network.edges(data="flow"))

    assert edges_with_flow(flow_func) <= 1.1 * edges_with_flow(nx.flow.edmonds_karp)


def test_flow_func_refuses_what_networkx_does_and_nan():
    graph = nx.DiGraph([("a", "b", {"capacity": math.nan})])
    assert outcome(nx.maximum_flow, graph, "a", "z", flow_func=flow_func) is nx.NetworkXError
    with pytest.raises(pulsegraph.InputError, match="must be real numbers"):
        flow_func(nx.DiGraph([("a", "b", {"capacity": np.array(3)})]), "a", "b")
    with pytest.raises(pulsegraph.InputError, match="not a number"):
        nx.maximum_flow(graph, "a", "b", flow_func=flow_func)


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_min_cost_flow(random, kind):
    graph = random_graph(random, kind)
    nx.set_node_attributes(graph, {"a": -3, "b": 1, "c": 2}, "demand")
    ours, theirs = outcome(min_cost_flow, graph), outcome(nx.min_cost_flow, graph)
    if not isinstance(theirs, dict):
        assert ours is theirs
        return

    def by_edge(flow):
        edges = graph.edges(keys=True) if graph.is_multigraph() else graph.edges
        return [flow[v][w][key[0]] if key else flow[v][w] for v, w, *key in edges]

    weights = [weight for *_, weight in graph.edges(data="weight")]
    assert np.dot(by_edge(ours), weights) == np.dot(by_edge(theirs), weights)
    assert min_cost_flow_cost(graph) == nx.min_cost_flow_cost(graph)
    assert network_simplex(graph) == (np.dot(by_edge(ours), weights), ours)
    assert {v: flows.keys() for v, flows in ours.items()} == {
        v: flows.keys() for v, flows in theirs.items()
    }


@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph([(0, 1)]),
        nx.DiGraph(),
        nx.DiGraph([(0, 1, {"weight": math.inf})]),
        nx.DiGraph([(0, 1, {"capacity": -1})]),
    ],
)
def test_min_cost_flow_raises_as_networkx_does(graph):
    assert outcome(min_cost_flow, graph) is outcome(nx.min_cost_flow, graph)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("demands", [{}, {"a": 5}, {"c": -1, "d": 1}])
def test_max_flow_min_cost(random, kind, demands):
    graph = random_graph(random, kind)
    nx.set_node_attributes(graph, demands, "demand")
    ours = outcome(max_flow_min_cost, graph, "a", "b")
    theirs = outcome(nx.max_flow_min_cost, graph, "a", "b")
    if not isinstance(theirs, dict):
        assert ours is theirs
        return
    assert_sends(graph, ours, nx.maximum_flow_value(graph, "a", "b"))
    directed = graph.to_directed()
    assert nx.cost_of_flow(directed, ours) == nx.cost_of_flow(directed, theirs)


@pytest.mark.parametrize("form", [scipy.sparse.csr_array, scipy.sparse.csr_matrix])
def test_maximum_flow(random, form):
    dense = random.integers(9, size=(12, 12), dtype=np.int32) * (random.random((12, 12)) < 0.3)
    ours = pulsegraph.csgraph.maximum_flow(form(dense), 0, 11)
    theirs = scipy.sparse.csgraph.maximum_flow(form(dense), 0, 11)
    assert ours.flow_value == theirs.flow_value
    assert type(ours.flow) is type(theirs.flow)
    flow = ours.flow.toarray()
    assert (flow == -flow.T).all() and (flow <= dense).all()
    assert (flow.sum(axis=1) == theirs.flow.toarray().sum(axis=1)).all()


@pytest.mark.parametrize("source, sink", [(0, 0), (0, 5), (-1, 1)])
def test_maximum_flow_raises_as_scipy_does(source, sink):
    for solve in (pulsegraph.csgraph.maximum_flow, scipy.sparse.csgraph.maximum_flow):
        with pytest.raises(ValueError):
            solve(scipy.sparse.csr_array([[0, 1], [0, 0]]), source, sink)


def test_maximum_flow_refuses_a_flow_that_no_matrix_holds():
    matrix = scipy.sparse.csr_array(np.array([[0, 2**63], [0, 0]], np.uint64))
    with pytest.raises(pulsegraph.InputError, match="beyond 64 bits"):
        pulsegraph.csgraph.maximum_flow(matrix, 0, 1)


def test_unsigned_numbers_do_not_wrap():
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([("s", "a", np.uint32(5)), ("a", "t", np.uint32(3))], "capacity")
    flow = {"s": {"a": 3}, "a": {"t": 3}, "t": {}}
    assert nx.maximum_flow(graph, "s", "t", flow_func=flow_func) == (3, flow)
    nx.set_node_attributes(graph, {"s": -3, "t": np.uint8(3)}, "demand")
    assert min_cost_flow(graph) == flow


def test_a_plain_import_gives_the_stand_ins_but_loads_no_other_library():
    program = """if True:
        import pydoc, sys, pulsegraph
        from pulsegraph import *
        pydoc.render_doc(pulsegraph)
        print(sorted({"networkx", "pandas", "scipy"} & sys.modules.keys()))
        print(pulsegraph.networkx.flow_func.__name__, pulsegraph.csgraph.maximum_flow.__name__)
        print(hasattr(pulsegraph, "scipy"))"""
    printed = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert printed == "[]\nflow_func maximum_flow\nFalse\n"


def test_a_residual_network_serves_again_after_any_use(random):
    graph = nx.gnm_random_graph(8, 20, seed=int(random.integers(1000)), directed=True)
    nx.set_edge_attributes(graph, {e: int(random.integers(1, 4)) for e in graph.edges}, "capacity")
    residual = nx.flow.build_residual_network(graph, "capacity")

    def cut(s, t):
        nx.minimum_cut(graph, s, t, flow_func=flow_func, residual=residual)

    def other_flow(s, t):
        nx.flow.edmonds_karp(graph, s, t, residual=residual)

    def add_a_node_again(s, _):
        edges = [*residual.in_edges(s, data=True), *residual.out_edges(s, data=True)]
        residual.remove_node(s)
        residual.add_node(s)
        residual.add_edges_from(edges)

    def widen(s, _):
        for w in graph[s]:
            graph[s][w]["capacity"] += 1
            residual[s][w]["capacity"] += 1

    for use in random.choice([cut, other_flow, add_a_node_again, widen], 8):
        use(*random.permutation(8)[:2].tolist())
        s, t = random.permutation(8)[:2].tolist()
        flow_func(graph, s, t, residual=residual)
        value = nx.maximum_flow_value(graph, s, t)
        sent = {v: flow for v, flow in residual.out_degree(weight="flow") if flow}
        assert sent == ({s: value, t: -value} if value else {})
        for v, w, data in residual.edges(data=True):
            assert -residual[w][v]["flow"] == data["flow"] <= data["capacity"]


def test_a_minimum_cut_leaves_the_converted_network_fit_for_use():
    graph = nx.DiGraph([("s", "a"), ("s", "t"), ("a", "t")])
    nx.set_edge_attributes(graph, 1, "capacity")
    residual = nx.flow.build_residual_network(graph, "capacity")
    converted = residual_of(residual)
    for source in "sa":
        nx.minimum_cut(graph, source, "t", flow_func=flow_func, residual=residual)
        assert residual_of(residual) is converted


def path_and_residual(nodes, capacity=1):
    graph = nx.path_graph(nodes, nx.DiGraph)
    for *_, data in graph.edges(data=True):
        data["capacity"] = capacity
    return graph, nx.flow.build_residual_network(graph, "capacity")


def test_a_capacity_may_become_an_equal_number_of_another_type():
    graph, residual = path_and_residual("sat")
    for capacity, value in (1, 1), (1.0, 0.5), (1, 1):
        residual["s"]["a"]["capacity"] = capacity
        flow_func(graph, "s", "t", residual=residual, cutoff=0.5)
        assert residual.graph["flow_value"] == value


def test_an_edge_of_a_residual_network_may_give_way_to_another():
    graph, residual = path_and_residual("sabt")
    flow_func(graph, "s", "t", residual=residual)
    residual.remove_edges_from(["ab", "ba"])
    residual.add_edges_from(["st", "ts"], capacity=2)
    assert flow_func(graph, "s", "t", residual=residual).graph["flow_value"] == 2


def test_a_residual_network_may_hold_arrays_or_be_a_view():
    graph, residual = path_and_residual("sat", 3)
    for _ in range(2):
        residual["s"]["a"]["place"] = np.zeros(2)
        assert flow_func(graph, "s", "t", residual=residual).graph["flow_value"] == 3
    hidden = set()
    view = nx.subgraph_view(residual, filter_node=lambda v: v not in hidden)
    assert flow_func(graph, "s", "t", residual=view).graph["flow_value"] == 3
    hidden.add("a")
    assert flow_func(graph, "s", "t", residual=view).graph["flow_value"] == 0


def test_a_residual_network_is_freed_though_its_nodes_refer_to_it():
    class Node:
        pass

    s, t = Node(), Node()
    graph, s.network = path_and_residual([s, t])
    flow_func(graph, s, t, residual=s.network)
    network = weakref.ref(s.network)
    del graph, s, t
    gc.collect()
    assert network() is None


def test_a_pickled_residual_network_holds_nothing_of_ours():
    graph, residual = path_and_residual("sat")
    pickled = pickle.dumps(flow_func(graph, "s", "t", residual=residual))
    assert b"pulsegraph._" not in pickled
    assert flow_func(graph, "a", "t", residual=pickle.loads(pickled))["s"]["a"]["flow"] == 0


def test_a_residual_network_may_change_between_calls():
    graph = nx.DiGraph([("s", "t", {"capacity": 2}), ("s", "a", {"capacity": 1})])
    residual = nx.flow.build_residual_network(graph, "capacity")

    def value():
        return pulsegraph.networkx.flow_func(graph, "s", "t", residual=residual).graph["flow_value"]

    assert value() == 2
    residual["s"]["t"]["capacity"] = 3
    assert value() == 3
    residual.add_edges_from([("a", "t"), ("t", "a")], capacity=1)
    assert value() == 4
