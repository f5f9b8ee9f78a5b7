"""Data frames, triples, igraph and rustworkx, against NetworkX."""

import datetime
import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import rustworkx
import scipy.sparse

import pulsegraph
from pulsegraph import InputError

ROADS = {"From": ["A", "A", "B"], "To": ["B", "C", "C"], "Capacity": [4, 1, 3], "km": [1, 5, 1]}
LIBRARIES = pytest.mark.parametrize("library", [pd, pl])


def as_rustworkx(triples, names, directed):
    graph = rustworkx.PyDiGraph() if directed else rustworkx.PyGraph()
    graph.add_node("one that leaves a gap")
    index_of = dict(zip(names, graph.add_nodes_from(names), strict=True))
    graph.remove_node(0)
    graph.add_edges_from([(index_of[v], index_of[w], limit) for v, w, limit in triples])
    return graph, index_of.get


def test_every_form_has_the_flow_and_the_cut_that_networkx_finds(random):
    directed = bool(random.integers(2))
    ends = nx.gnm_random_graph(8, 22, int(random.integers(999)), directed).edges
    name = [str, lambda v: 10**12 - 7 * v][random.integers(2)]
    triples = [(name(v), name(w), int(random.integers(1, 9))) for v, w in ends]
    reference = nx.DiGraph() if directed else nx.Graph()
    reference.add_weighted_edges_from(triples, "capacity")
    source, sink = list(reference)[:2]
    columns = dict(zip(["u", "v", "w"], map(list, zip(*triples, strict=True)), strict=True))
    worded = [(str(v), str(w), limit) for v, w, limit in triples]
    for graph, find in (
        (triples, lambda v: v),
        (reference.edges(data="capacity"), lambda v: v),
        (pd.DataFrame(columns), lambda v: v),
        (pd.DataFrame(columns).astype({"u": "category", "w": "Int32"}), lambda v: v),
        (pl.DataFrame(columns), lambda v: v),
        (igraph.Graph.TupleList(worded, directed, edge_attrs="capacity"), str),
        as_rustworkx(triples, list(reference), directed),
    ):
        result = pulsegraph.max_flow(graph, find(source), find(sink), directed=directed)
        assert result.value == nx.maximum_flow_value(reference, source, sink)
        limit_of = {
            (find(v), find(w)): c for v, w, c in reference.to_directed().edges(data="capacity")
        }
        assert sum(limit_of[result.edges[e]] for e in result.cut_edges) == result.value
        assert all(path[0] == find(source) for path, _ in result.paths())


@LIBRARIES
def test_results_go_back_into_the_frame(library):
    result = pickle.loads(pickle.dumps(pulsegraph.max_flow(library.DataFrame(ROADS), "A", "C")))
    edges, vertices = result.to_frame(), result.to_frame("vertices")
    assert isinstance(edges, library.DataFrame) and isinstance(vertices, library.DataFrame)
    assert list(edges.columns) == [*ROADS, "flow", "in_cut"]
    assert (list(edges["flow"]), list(edges["in_cut"])) == ([3, 1, 3], [False, True, True])
    assert list(zip(vertices["vertex"], vertices["source_side"], strict=True)) == [
        ("A", True),
        ("B", True),
        ("C", False),
    ]


@LIBRARIES
def test_costs_and_colorings_of_a_frame(library):
    roads = library.DataFrame(ROADS)
    plan = pulsegraph.min_cost_flow(roads, cost="km", supply={"A": 9, "C": -5}, partial=True)
    assert plan.value == 11 and list(plan.to_frame("vertices")["left"]) == [5, 0, -1]
    colors = pulsegraph.color(roads, from_column="To", to_column="From").to_frame()
    assert isinstance(colors, library.DataFrame) and sorted(colors["color"]) == [0, 1, 2]
    assert len(pulsegraph.maximal_matching(roads).to_frame()) == 1
    assert sum(pulsegraph.independent_set(roads).to_frame()["in_set"]) == 1


def test_a_frame_keeps_its_index_and_arrays_get_one():
    roads = pd.DataFrame(ROADS, index=[7, 5, 6])
    result = pulsegraph.max_flow(roads, "A", "C", capacity=roads.km)
    del roads["km"]
    assert result.to_frame()[["km", "flow"]].sum(axis=1).to_dict() == {7: 2, 5: 10, 6: 2}
    plain = pulsegraph.max_flow(([0], [1], 2), 0, 1).to_frame()
    assert plain.to_dict("records") == [{"from": 0, "to": 1, "flow": 2, "in_cut": True}]


def test_columns_without_telling_headers_go_by_their_places():
    result = pulsegraph.max_flow(pd.DataFrame([("A", "B", 4)]), "A", "B")
    assert result.value == 4 and "read the column 2 as 'capacity'" in result.report.notes


@LIBRARIES
@pytest.mark.parametrize(
    "change, keywords, message",
    [
        ({}, {"capacity": "lanes"}, "the frame has no column 'lanes'; it has 'From', 'To'"),
        ({}, {"to_column": "End"}, "no column 'End'"),
        (
            {"Target": ["B", "C", "C"]},
            {},
            "'To' and 'Target' both look like 'to'; choose with to_column=",
        ),
        ({"Capacity": None, "name": ["x", "y", "z"]}, {}, "found no 'capacity' column among"),
        ({"To": ["B", None, "C"]}, {}, "the column 'To' has a null cell in row 1"),
        (
            {"Capacity": [4.0, 1.0, float("nan")]},
            {},
            "the column 'Capacity' has a null cell in row 2",
        ),
        ({"From": ["B", "B", "B"]}, {}, "the source 'A' is not one of the 2 vertices"),
    ],
)
def test_faults_of_a_frame_are_named(library, change, keywords, message):
    columns = {header: cells for header, cells in (ROADS | change).items() if cells}
    with pytest.raises(InputError, match=message):
        pulsegraph.max_flow(library.DataFrame(columns), "A", "C", **keywords)


@pytest.mark.parametrize(
    "rows, message",
    [
        ([("a", "b", 1), ("b", "c")], r"edge 1 is \('b', 'c'\), but the first has 3 parts"),
        ([("a", "b", 1), ("b", None, 1)], "edge 1 has None as an end"),
        ([[0, 1, 2], [1, 0, 2], [2, 2, 0]], "dense matrix"),
    ],
)
def test_faults_of_a_list_are_named(rows, message):
    with pytest.raises(InputError, match=message):
        pulsegraph.max_flow(rows, "a", "b")


def test_attributes_of_igraph_and_rustworkx():
    graph = igraph.Graph([(0, 1), (1, 2)], directed=True, edge_attrs={"capacity": [None, 3]})
    graph.vs["name"], graph.vs["demand"], graph.es["weight"] = list("abc"), [-2, None, 2], 4
    assert pulsegraph.max_flow(graph, "a", 2).value == 3
    assert pulsegraph.min_cost_flow(graph).value == 16
    other = rustworkx.PyDiGraph()
    other.add_nodes_from([{"demand": -2}, {"demand": 2}])
    other.add_edge(0, 1, {"weight": 4})
    assert pulsegraph.min_cost_flow(other).value == 8


@LIBRARIES
def test_columns_of_two_types_neither_merge_nor_split_a_vertex(library):
    tails, heads = np.array([1, 2**60 + 2], np.uint64), np.array([2**60 + 1, 2])
    assert (
        pulsegraph.max_flow(library.DataFrame({"u": tails, "v": heads, "w": [5, 5]}), 1, 2).value
        == 0
    )
    with pytest.raises(InputError, match="is the vertex 2 also '2'"):
        pulsegraph.color(library.DataFrame({"from": [1, 2], "to": ["2", "3"]}))
    days = [datetime.date(2000, 1, day) for day in (1, 2)]
    frame = library.DataFrame({"from": days[:1], "to": days[1:], "flow": [3]})
    result = pulsegraph.max_flow(frame, *days, capacity="flow")
    assert result.edges == [tuple(days)] and "new_flow" in result.to_frame().columns


def test_what_could_mean_two_things_is_not_guessed():
    assert pulsegraph.max_flow(pd.DataFrame({"to": [1], "from": [0]}), 0, 1, capacity=7).value == 7
    with pytest.raises(InputError, match="is capacity=2 a number or a column"):
        pulsegraph.max_flow(pd.DataFrame([("a", "b", 30)]), "a", "b", capacity=2)
    with pytest.raises(InputError, match="the sources are a mask"):
        pulsegraph.max_flow(([2], [3], 1), np.arange(4) == 2, 3)
    symmetric = scipy.sparse.csr_array([[0, 3], [3, 0]])
    assert pulsegraph.max_flow(symmetric, 0, 1, directed=False).value == 3
    twice = pulsegraph.max_flow([("a", "b", 3), ("b", "a", 3)], "a", "b", directed=False)
    assert twice.value == 6 and "it counts twice" in twice.report.notes[0]
