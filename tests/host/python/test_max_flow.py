import math

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import pulsegraph

TAILS, HEADS, CAPACITIES = [0, 0, 1, 2, 1], [1, 2, 3, 3, 2], [4, 2, 1, 9, 2]
PACKED = np.rec.fromarrays([TAILS, np.int8(HEADS), CAPACITIES], names="tail,head,capacity")


@pytest.mark.parametrize(
    "graph, keywords",
    [
        ((TAILS, HEADS, CAPACITIES), {}),
        ((np.int32(TAILS), np.uint8(HEADS)), {"capacity": np.uint16(CAPACITIES)}),
        ((np.float64(TAILS), np.float64(HEADS), np.float32(CAPACITIES)), {}),
        ((PACKED["tail"], HEADS, PACKED["capacity"]), {}),
        (np.column_stack((TAILS, HEADS)), {"capacity": CAPACITIES}),
        (list(zip(TAILS, HEADS, strict=True)), {"capacity": CAPACITIES}),
        (scipy.sparse.coo_array((CAPACITIES, (TAILS, HEADS)), shape=(4, 4)), {}),
    ],
)
def test_every_form_gives_flows_in_the_callers_order(graph, keywords):
    result = pulsegraph.max_flow(graph, 0, 3, **keywords)
    assert result.value == 5
    assert result.flow.tolist() == [3, 2, 1, 4, 2]
    assert result.source_side.tolist() == [True, True, False, False]
    assert result.error_bound == 0
    assert result.report.verified


@pytest.mark.parametrize("form", ["csr", "csc", "lil", "dok"])
def test_a_matrix_has_the_order_of_its_entries(form):
    matrix = scipy.sparse.coo_array((CAPACITIES, (TAILS, HEADS)), shape=(4, 4)).asformat(form)
    entries = matrix.tocoo()
    flow = dict(
        zip(
            zip(entries.row, entries.col, strict=True),
            pulsegraph.max_flow(matrix, 0, 3).flow,
            strict=True,
        )
    )
    assert flow == {(0, 1): 3, (0, 2): 2, (1, 3): 1, (2, 3): 4, (1, 2): 2}


def test_undirected_parallel_and_unlimited_edges():
    graph = nx.MultiGraph([("t", "a", {"width": 2}), ("t", "a", {"width": 3}), ("s", "a")])
    result = pulsegraph.max_flow(graph, "s", "t", capacity="width", cut="smallest")
    flow = dict(zip(result.edges, result.flow, strict=True))
    assert flow == {("t", "a", 0): -2, ("t", "a", 1): -3, ("a", "s", 0): -5}
    assert dict(zip(result.nodes, result.source_side, strict=True)) == {"s": 1, "a": 1, "t": 0}


def test_integers_stay_exact_beside_infinity_and_beyond_64_bits():
    large = 2**63 - 1
    result = pulsegraph.max_flow(([0, 0, 0, 2], [1, 1, 2, 1], [large, large, math.inf, 3]), 0, 1)
    assert result.value == 2 * large + 3
    assert result.flow.tolist() == [large, large, 3, 3]


@pytest.mark.parametrize(
    "graph, keywords, message",
    [
        (([0, 0], [1, 1], [1, math.nan]), {}, r"capacity\[1\] is nan, which is not a number"),
        (([0, 0], [1, 1], np.array([1, -2])), {}, r"capacity\[1\] is -2, but may not be negative"),
        (([0], [1], np.array([-(2**63)])), {}, "may not be negative"),
        (([0], [1], [1j]), {}, "holds a complex"),
        (([0], [1], np.ma.masked_equal([3], 3)), {}, "masked"),
        (([0], [1], [1, 2]), {}, r"shape \(2,\), but the arcs have \(1,\)"),
        (([0], [1]), {}, "give the arcs a capacity"),
        (([0, -1], [1, 1], 1), {}, r"tails\[1\] is -1"),
        (([0.5], [1], 1), {}, r"tails\[0\] is 0.5"),
        ((["a"], ["b"], 1), {}, "numpy.unique"),
        (([0], [10**9], 1), {}, "nearly all"),
        (([0], [1, 1], 1), {}, "1 tails, but 2 heads"),
        (([0], [0], 1), {}, "the sink 1 is not one of the 1 vertices"),
        (((0, 1), (1, 2)), {}, "arcs or columns"),
        (nx.path_graph(2), {"capacity": "cpa"}, "has the attribute 'cpa'"),
        (np.ones((3, 3)), {}, "dense matrix"),
        (scipy.sparse.eye(2, 3), {}, "square"),
        (([0], [1], 1), {"algorithm": "dinic"}, "none of auto, pulse"),
        (([0], [1], 1), {"threads": -1}, "threads is -1"),
        (([0], [1], 1), {"time_limit": 0}, "positive number"),
    ],
)
def test_bad_input_is_named(graph, keywords, message):
    with pytest.raises(pulsegraph.InputError, match=message):
        pulsegraph.max_flow(graph, 0, 1, **keywords)


def test_an_unbounded_flow_comes_with_its_path():
    with pytest.raises(pulsegraph.UnboundedError) as raised:
        pulsegraph.max_flow(nx.path_graph("sat", nx.DiGraph), "s", "t", capacity=math.inf)
    assert raised.value.path == ["s", "a", "t"]


def test_a_graph_without_the_attribute_is_refused():
    graph = nx.DiGraph([("s", "t", {"size": 3})])
    with pytest.raises(pulsegraph.InputError, match="has the attribute 'capacity'"):
        pulsegraph.max_flow(graph, "s", "t")
    with pytest.raises(pulsegraph.InputError, match="has the attribute 'weight'"):
        pulsegraph.min_cost_flow(graph, supply={"s": 1, "t": -1})


@pytest.mark.parametrize(
    "graph", [((0, 1, 3), (1, 2, 4), (0, 2, 5)), [np.array([0, 0]), np.array([1, 2])]]
)
def test_rows_are_not_taken_for_columns(graph):
    with pytest.raises(pulsegraph.InputError, match="arcs or columns"):
        pulsegraph.max_flow(graph, 0, 2, capacity=1)
