"""A Series goes by its labels."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import pulsegraph
from pulsegraph import InputError, _arrays, _inputs

THERE_AND_BACK = [0, 1], [1, 0], [1, 10]


def cost_with(supply, graph=THERE_AND_BACK, **keywords):
    return pulsegraph.min_cost_flow(graph, supply=supply, **keywords).value


@pytest.mark.parametrize("dtype", [int, float, object, "float32", "Int64", "Float32", "category"])
@pytest.mark.parametrize("labels", [int, float, object, "uint8", "Int64", "category"])
def test_supplies_go_by_their_labels(dtype, labels):
    index = pd.Index([1, 0], dtype=labels)
    assert cost_with(pd.Series([-3, 3], index, dtype)) == 3


def test_a_series_gives_what_its_dict_does(random):
    tails, heads = np.indices((6, 6)).reshape(2, -1)
    graph = tails, heads, random.integers(1, 20, 36)
    supply = pd.Series([5, 2, -3, -4], random.permutation(6)[:4])
    assert cost_with(supply, graph) == cost_with(supply.to_dict(), graph)


@pytest.mark.parametrize("a, b", [("mill", "town"), (1, 0), ((0, 1), (0, 0)), (7, "x")])
def test_labels_are_networkx_nodes(a, b):
    graph = nx.DiGraph([(a, b, {"weight": 1}), (b, a, {"weight": 10})])
    graph.add_node("idle")
    assert cost_with(pd.Series({b: -3, a: 3}), graph) == 3


def test_no_labels_mean_no_supplies():
    assert cost_with(pd.Series([], dtype=int)) == 0


def test_complete_labels_count_the_vertices():
    result = pulsegraph.min_cost_flow(THERE_AND_BACK, supply=pd.Series({2: 0, 1: -3, 0: 3}))
    assert (result.value, len(result.price)) == (3, 3)
    assert cost_with(pd.Series({4: 0, 1: -3, 0: 3}), vertices=5) == 3
    assert cost_with(pd.Series([3, -3]), ([0, 1], [1, 5], 1)) == 3
    with pytest.raises(InputError, match="label 2 is not one of the 2 vertices"):
        cost_with(pd.Series([3, -3, 0]), vertices=2)


@pytest.mark.parametrize("dtype", ["float32", "Float32"])
def test_the_precision_of_the_values_is_kept(dtype):
    arcs = _inputs.as_arcs(THERE_AND_BACK, 3, _arrays.Origin())
    ordered = arcs._in_order_of_vertices(pd.Series({2: 0.1}, dtype=dtype), "supply")
    assert ordered.dtype == np.float32
    assert ordered.tolist() == [0, 0, np.float32(0.1)]


def test_large_nullable_integers_stay_exact():
    assert cost_with(pd.Series({1: -(2**60) - 1, 0: 2**60 + 1}, dtype="Int64")) == 2**60 + 1


@pytest.mark.parametrize(
    "supply, message",
    [
        (pd.Series([1, 2, -3], [0, 0, 1]), "the label 0 more than once"),
        (pd.Series({0: 3, 9: -3}), "label 9 is not one of the 2 vertices"),
        (pd.Series({0: 3, -1: -3}), "label -1 is not one"),
        (pd.Series({0.5: 3, 1: -3}), "label 0.5 is not one"),
        (pd.Series({"a": 3, "b": -3}), "label 'a' is not one"),
        (pd.Series([3, -3], [np.nan, 1]), "label nan is not one"),
        (pd.Series({1: np.nan, 0: 3}), "missing or not a number at the label 1"),
        (pd.Series({1: pd.NA, 0: 3}, dtype="Int64"), "missing or not a number at the label 1"),
        (pd.Series({1: None, 0: 3}, dtype=object), "missing or not a number at the label 1"),
        (pd.Series(["3", "-3"]), "supply .* str"),
        (pd.DataFrame({"supply": [3, -3]}), "supply is a data frame"),
    ],
)
def test_doubtful_supplies_are_refused(supply, message):
    with pytest.raises(InputError, match=message):
        cost_with(supply)


ARCS = pd.DataFrame({"v": [0, 0, 1], "w": [1, 2, 2], "limit": [4, 1, 3], "cost": [1, 5, 1]})


@pytest.mark.parametrize("arcs", [ARCS, ARCS[::-1], ARCS.set_axis(["x", "x", "y"])])
def test_the_columns_of_one_frame_agree(arcs):
    for graph in (arcs.v, arcs.w), arcs[["v", "w"]], (arcs.v.to_numpy(), arcs.w.tolist()):
        assert cost_with([4, 0, -4], graph, cost=arcs.cost, capacity=arcs.limit) == 11


@pytest.mark.parametrize(
    "graph, keywords, message",
    [
        ((ARCS.v, ARCS.w[::-1], 1), {}, "heads differs from that of tails"),
        ((ARCS.v, ARCS.w, ARCS.cost[::-1]), {}, "cost differs from that of tails"),
        (ARCS[["v", "w"]], {"cost": ARCS.cost[::-1]}, "cost differs from that of the graph"),
        (
            ([0, 0, 1], [1, 2, 2]),
            {"cost": ARCS.cost, "capacity": ARCS.limit.sort_values()},
            "the index of (cost|capacity) differs",
        ),
        ((ARCS.v, ARCS.w), {"cost": ARCS[["cost"]]}, "cost is a data frame"),
    ],
)
def test_columns_that_disagree_are_refused(graph, keywords, message):
    with pytest.raises(InputError, match=message):
        cost_with([4, 0, -4], graph, **keywords)


def test_labels_are_networkx_edges():
    limits = pd.Series({("b", "c"): 2, ("a", "c"): 1, ("a", "b"): 5})
    graph = nx.DiGraph([("a", "b"), ("a", "c"), ("b", "c")])
    assert pulsegraph.max_flow(graph, "a", "b", capacity=limits).value == 5
    undirected = nx.Graph([("c", "b"), ("c", "a"), ("b", "a")])
    assert pulsegraph.max_flow(undirected, "a", "b", capacity=limits).value == 6
    with pytest.raises(InputError, match=r"no label for the edge \('b', 'c'\)"):
        pulsegraph.max_flow(graph, "a", "b", capacity=limits.iloc[1:])
    graph.remove_edge("a", "c")
    with pytest.raises(InputError, match=r"label \('a', 'c'\), but no edge"):
        pulsegraph.max_flow(graph, "a", "b", capacity=limits)
