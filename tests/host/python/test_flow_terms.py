"""Several terminals, limits on vertices, undirected edges and partial shipments."""

import collections
import itertools
import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import pulsegraph
from pulsegraph import InputError

UNITS = [1, 0.1, 1 / 3, Fraction(1, 7), 2**60]


def random_arcs(random):
    count = int(random.integers(5, 12))
    tails, heads = random.integers(0, count, (2, 3 * count)).tolist()
    return count, tails, heads, random.integers(0, 9, 3 * count).tolist()


def random_terminals(random, count):
    order = random.permutation(count).tolist()
    return order[: random.integers(1, 3)], order[-random.integers(1, 4) :]


def both_ways(arcs, directed):
    return arcs if directed else arcs + [(w, v, *rest) for v, w, *rest in arcs]


def assert_paths_make_the_flow(result, tails, heads, unit):
    net = collections.Counter()
    for v, w, flow in zip(tails, heads, result.flow.tolist(), strict=True):
        net[v, w] += flow / unit
        net[w, v] -= flow / unit
    for vertices, amount in result.paths():
        assert amount / unit > 1e-9 and len(set(vertices[1:])) == len(vertices) - 1
        for v, w in itertools.pairwise(vertices):
            net[v, w] -= amount / unit
            net[w, v] += amount / unit
    assert max(map(abs, net.values())) < 1e-9


@pytest.mark.parametrize("unit", UNITS)
def test_max_flow(random, unit):
    count, tails, heads, limits = random_arcs(random)
    sources, sinks = random_terminals(random, count)
    directed = bool(random.integers(2))
    passes = {v: int(random.integers(9)) for v in range(count) if random.random() < 0.4}
    split = nx.DiGraph([("S", (v, 0)) for v in sources] + [((v, 1), "T") for v in sinks])
    split.add_edges_from(((v, 0), (v, 1), {"capacity": passes.get(v, 999)}) for v in range(count))
    for v, w, limit in both_ways(list(zip(tails, heads, limits, strict=True)), directed):
        before = split.get_edge_data((v, 1), (w, 0), {"capacity": 0})["capacity"]
        split.add_edge((v, 1), (w, 0), capacity=before + limit)
    most = nx.maximum_flow_value(split, "S", "T")

    result = pulsegraph.max_flow(
        (tails, heads, [limit * unit for limit in limits]),
        sources,
        sinks,
        vertices=count,
        vertex_capacity={v: limit * unit for v, limit in passes.items()},
        directed=directed,
        cut=str(random.choice(["largest", "smallest"])),
    )
    assert result.value / unit == pytest.approx(most)
    assert result.source_side[sources].all() and not result.source_side[sinks].any()
    cut_limits = [limits[e] for e in result.cut_edges] + [passes[v] for v in result.cut_vertices]
    assert sum(cut_limits) == most
    rest = nx.DiGraph([("S", v) for v in sources] + [(v, "T") for v in sinks])
    kept = [
        arc for e, arc in enumerate(zip(tails, heads, strict=True)) if e not in result.cut_edges
    ]
    rest.add_edges_from(both_ways(kept, directed))
    rest.remove_nodes_from(result.cut_vertices.tolist())
    assert not nx.has_path(rest, "S", "T")
    assert_paths_make_the_flow(result, tails, heads, unit)
    assert all(path[0] in sources and path[-1] in sinks for path, _ in result.paths())


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize("partial", [False, True])
def test_min_cost_flow(random, unit, partial):
    count, tails, heads, limits = random_arcs(random)
    directed = bool(random.integers(2))
    costs = random.integers(-2 if directed else 0, 9, len(tails)).tolist()
    sources, sinks = random_terminals(random, count)
    supply = {v: int(random.integers(1, 12)) * (1 if v in sources else -1) for v in sources + sinks}
    whole = nx.DiGraph()
    for v, amount in supply.items():
        whole.add_edge(
            *(("S", v) if amount > 0 else (v, "T")), capacity=abs(amount) if partial else 999
        )
    arcs = both_ways(list(zip(tails, heads, limits, costs, strict=True)), directed)
    for number, (v, w, limit, cost) in enumerate(arcs):
        whole.add_edge(v, ("arc", number), capacity=limit, weight=cost)
        whole.add_edge(("arc", number), w)
    flow = nx.max_flow_min_cost(whole, "S", "T")
    shipped = sum(flow["S"].values())

    goal = {"source": sources, "sink": sinks}
    if partial:
        goal = {"supply": {v: amount * unit for v, amount in supply.items()}, "partial": True}
    capacity = [limit * unit for limit in limits]
    arguments = {"capacity": capacity, "vertices": count, "directed": directed, **goal}
    result = pulsegraph.min_cost_flow((tails, heads, costs), **arguments)
    assert result.value / unit == pytest.approx(nx.cost_of_flow(whole, flow))
    assert result.flow_value / unit == pytest.approx(shipped)
    assert len(result.price) == len(result.source_side) == count
    if partial:
        assert sum(result.left[sources] / unit) == pytest.approx(
            sum(map(supply.get, sources)) - shipped
        )
        assert sum(result.left[sinks] / unit) == pytest.approx(
            sum(map(supply.get, sinks)) + shipped
        )
    assert_paths_make_the_flow(result, tails, heads, unit)
    again = pulsegraph.min_cost_flow((tails, heads, costs), warm_start=result, **arguments)
    assert again.value == pytest.approx(result.value)


def test_paths_of_short_decimals_are_short_decimals():
    result = pulsegraph.max_flow([("s", "a", 0.3), ("a", "t", 0.1), ("a", "t", 0.2)], "s", "t")
    assert result.paths() == [(["s", "a", "t"], 0.1), (["s", "a", "t"], 0.2)]


def test_a_tuple_names_one_vertex_if_it_can():
    grid = nx.grid_2d_graph(3, 3)
    assert pulsegraph.max_flow(grid, (0, 0), (2, 2), capacity=1).value == 2
    assert pulsegraph.max_flow(grid, ((0, 0), (0, 1)), {(2, 1), (2, 2)}, capacity=1).value == 3
    with pytest.raises(InputError, match=r"the sink \(7, 7\) is not one of the 9 vertices"):
        pulsegraph.max_flow(grid, (0, 0), (7, 7), capacity=1)


def test_no_helper_vertex_shows_in_a_failure():
    pipes = [("a", "x", math.inf), ("z", "x", math.inf), ("b", "y", 1)]
    with pytest.raises(pulsegraph.UnboundedError) as unbounded:
        pulsegraph.max_flow(pipes, ["a", "b"], ["y", "z"], directed=False, vertex_capacity={"b": 1})
    assert unbounded.value.path == ["a", "x", "z"]
    with pytest.raises(pulsegraph.InfeasibleError) as infeasible:
        pulsegraph.min_cost_flow([("a", "b", 1)], lower=5, supply={"a": 9, "b": -2}, partial=True)
    assert infeasible.value.cut == ["b"]
    with pytest.raises(pulsegraph.InfeasibleError, match="demands 2; partial=True ships"):
        pulsegraph.min_cost_flow([("a", "b", 1)], supply={"a": 9, "b": -2})


@pytest.mark.parametrize(
    "solver, keywords, message",
    [
        ("max_flow", {"source": ["a", "b"], "sink": ["b"]}, "'b' is both a source and a sink"),
        ("max_flow", {"source": ["a", "q"], "sink": "c"}, "the source 'q' is not one of the 3"),
        ("max_flow", {"source": [], "sink": "c"}, "the list of sources is empty"),
        ("max_flow", {"source": "a", "sink": "c", "vertex_capacity": {"b": -1}}, "negative"),
        ("max_flow", {"source": "a", "sink": "c", "vertex_capacity": [1, 2, 3]}, "as a dict"),
        ("min_cost_flow", {"source": "a", "sink": "c", "partial": True}, "takes no source"),
        ("min_cost_flow", {"cost": [1, -1], "directed": False}, "edge 1 has a negative cost"),
        ("min_cost_flow", {"lower": 1, "directed": False}, "edge 0 has a lower bound"),
    ],
)
def test_terms_that_make_no_sense_are_refused(solver, keywords, message):
    with pytest.raises(InputError, match=message):
        getattr(pulsegraph, solver)([("a", "b", 1), ("b", "c", 1)], **keywords)


def test_a_cut_alone_has_edges_but_no_paths():
    result = pulsegraph.max_flow(([0, 1], [1, 2], [4, 3]), np.array([0]), 2, cut_only=True)
    assert result.cut_edges.tolist() == [1]
    with pytest.raises(InputError, match="there are no paths"):
        result.paths()
