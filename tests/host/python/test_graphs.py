import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import pulsegraph


def test_answers_are_valid_and_the_same_in_every_form(random):
    graph = nx.gnm_random_graph(30, random.integers(90), seed=random)
    named = nx.relabel_nodes(graph, str)
    forms = [named, nx.to_scipy_sparse_array(graph), list(graph.edges)]

    colorings = [pulsegraph.color(form, vertices=30) for form in forms]
    color = colorings[0].color
    assert all(color[v] != color[w] for v, w in graph.edges)
    assert colorings[0].value == color.max() + 1
    assert colorings[0].nodes == list(named)
    assert all((coloring.color == color).all() for coloring in colorings)

    for form in forms:
        chosen = pulsegraph.independent_set(form, vertices=30).in_set.nonzero()[0].tolist()
        assert nx.is_dominating_set(graph, chosen) and not graph.subgraph(chosen).edges
        mate = pulsegraph.maximal_matching(form, vertices=30).mate.tolist()
        assert nx.is_maximal_matching(graph, {v: w for v, w in enumerate(mate) if w >= 0})


def test_an_empty_graph():
    assert pulsegraph.color([]).value == pulsegraph.maximal_matching(nx.Graph()).value == 0


def test_a_graph_outside_the_algorithms_class():
    with pytest.raises(pulsegraph.InputError, match="planar"):
        pulsegraph.color(nx.complete_graph(9), algorithm="planar5")


def test_few_colors_against_networkx(random):
    graph = nx.gnm_random_graph(40, random.integers(300), seed=random)
    peeled = pulsegraph.color(graph, algorithm="smallest-last")
    degeneracy = max(nx.core_number(graph).values())
    assert peeled.value <= degeneracy + 1 == peeled.report.counters["degeneracy"] + 1
    largest_first = max(nx.greedy_color(graph, "largest_first").values()) + 1
    assert pulsegraph.color(graph).value <= largest_first
    bipartite = nx.bipartite.gnmk_random_graph(20, 20, 50, seed=int(random.integers(1000)))
    assert pulsegraph.color(bipartite, algorithm="dsatur").value == 2


def test_columns_are_the_same_in_every_form(random):
    dense = (random.random((15, 25)) < 0.15) * random.normal(size=(15, 25))
    result = pulsegraph.color_columns(dense)
    seeds = np.eye(result.value, dtype=int)[result.color]
    assert ((dense != 0) @ seeds).max() == 1 and seeds.any(axis=0).all()
    sparse = scipy.sparse.coo_array(dense)
    forms = [sparse.asformat(name) for name in ("coo", "csr", "csc", "lil", "dok", "bsr")]
    for form in [*forms, dense.tolist(), np.asfortranarray(dense != 0), dense * 1j]:
        assert (pulsegraph.color_columns(form).color == result.color).all()


def test_a_stored_zero_counts_and_a_matrix_may_be_empty():
    assert pulsegraph.color_columns(scipy.sparse.csr_array(([0, 1], [0, 1], [0, 2]))).value == 2
    assert pulsegraph.color_columns(np.zeros((3, 0))).value == 0
    assert pulsegraph.color_columns(np.zeros((0, 3))).color.tolist() == [0, 0, 0]


@pytest.mark.parametrize(
    ("matrix", "options", "message"),
    [
        ([1, 2], {}, "needs two axes"),
        ([[1], [1, 2]], {}, "different lengths"),
        ([["a"]], {}, "must hold numbers"),
        ([[1]], {"algorithm": "planar5"}, "cannot color columns"),
        ([[1]], {"device": "cuda"}, "CPU only"),
    ],
)
def test_columns_refuse(matrix, options, message):
    with pytest.raises(pulsegraph.InputError, match=message):
        pulsegraph.color_columns(matrix, **options)


def test_a_ring_gets_no_more_colors_than_by_dsatur():
    ring = np.eye(1001) + np.roll(np.eye(1001), 1, 1) + np.roll(np.eye(1001), -1, 1)
    assert pulsegraph.color_columns(ring).value == 4


def test_a_malformed_matrix_by_columns_is_refused():
    matrix = scipy.sparse.csc_array(np.eye(3))
    matrix.indices[1] = 10**8
    with pytest.raises(pulsegraph.InputError, match="the sparse matrix is malformed"):
        pulsegraph.color_columns(matrix)
