import math

import networkx as nx
import numpy as np
import pytest
import scipy.optimize
import scipy.sparse

import pulsegraph

GRAPH = [0, 0, 1], [1, 2, 2]


def incidence(vertices, tails, heads):
    return np.equal.outer(range(vertices), tails) * 1.0 - np.equal.outer(range(vertices), heads)


def test_prices_prove_the_flow():
    result = pulsegraph.min_cost_flow(GRAPH, cost=[1, 5, 1], capacity=3, supply={0: 4, 2: -4})
    assert (result.value, result.flow.tolist()) == (11, [3, 1, 3])
    assert result.price[0] - result.price[2] == 5
    assert result.error_bound == result.amount_error == 0


def test_a_matrix_holds_the_costs_and_networkx_its_usual_attributes():
    matrix = scipy.sparse.csr_array(([1, 5, 1], GRAPH), shape=(3, 3))
    assert pulsegraph.min_cost_flow(matrix, lower=[0, 1, 0], supply=[4, 0, -4]).value == 11
    graph = nx.DiGraph([("a", "b", {"weight": 3, "capacity": 9}), ("b", "c")])
    nx.set_node_attributes(graph, {"a": -2, "c": 2}, "demand")
    assert pulsegraph.min_cost_flow(graph).value == 6


def test_the_cheapest_maximum_flow_has_a_cut():
    result = pulsegraph.min_cost_flow(GRAPH, cost=[1, 5, 1], capacity=[2, 1, 3], source=0, sink=2)
    assert (result.value, result.flow_value) == (9, 3)
    assert result.source_side.tolist() == [True, False, False]


def test_totals_and_prices_beyond_64_bits():
    dear = 2**62
    result = pulsegraph.min_cost_flow(([0, 1, 2], [1, 2, 3]), cost=dear, supply=[8, 0, 0, -8])
    assert result.value == 24 * dear
    assert result.price[0] - result.price[3] == 3 * dear


def test_floats_agree_with_linear_programming(random):
    vertices, arcs = 8, 30
    tails, heads = random.integers(vertices, size=(2, arcs))
    digits = random.choice([1, 3, 17])
    lower = np.round(random.uniform(-1, 1, arcs), digits) * (random.random(arcs) < 0.3)
    # Some arcs must be full, so that rounding could make the problem infeasible.
    feasible = lower + np.round(random.random(arcs), digits)
    upper = np.where(random.random(arcs) < 0.3, math.inf, feasible + (random.random(arcs) < 0.5))
    cost = np.where(upper == math.inf, 0, -0.3) + random.random(arcs)
    matrix = incidence(vertices, tails, heads)
    supply = matrix @ feasible

    result = pulsegraph.min_cost_flow(
        (tails, heads, cost), lower=lower, capacity=upper, supply=supply
    )
    best = scipy.optimize.linprog(cost, A_eq=matrix, b_eq=supply, bounds=np.c_[lower, upper])
    assert result.value == pytest.approx(best.fun, abs=1e-8)
    assert result.error_bound < 1e-9 and result.amount_error < 1e-9
    assert (result.flow >= lower).all() and (result.flow <= upper).all()
    assert np.abs(matrix @ result.flow - supply).max() <= result.amount_error + 1e-14


def test_the_last_bit_of_a_cost_decides():
    for cost in ([1 + 2.0**-52, 1], [1, 1 + 2.0**-52]):
        result = pulsegraph.min_cost_flow(([0, 0], [1, 1], cost), supply=[2**40, -(2**40)])
        assert (result.value, result.error_bound) == (2**40, 0)


def test_short_decimals_are_taken_as_written():
    result = pulsegraph.min_cost_flow(
        ([0, 1, 2], [2, 2, 3], 1), capacity=[1e30, math.inf, 0.3], supply=[0.1, 0.2, 0, -0.3]
    )
    assert result.flow.tolist() == [0.1, 0.2, 0.3]
    assert result.amount_error == 0


def test_huge_stand_ins_cost_no_precision():
    cost = [0.1, 0.3000001, 0.2, 1e18]
    result = pulsegraph.min_cost_flow(
        ([0, 0, 1, 0], [1, 2, 2, 2], cost), capacity=1e200, supply=[1 / 3, 0, -1 / 3]
    )
    assert result.flow == pytest.approx([1 / 3, 0, 1 / 3, 0], abs=1e-12)
    assert result.error_bound < 1e-12


def test_huge_capacities_may_be_most_of_them():
    capacity = [1e18, 1 / 3, 1e18]
    result = pulsegraph.min_cost_flow(
        ([0, 1, 2], [1, 2, 3], 1), capacity=capacity, source=0, sink=3
    )
    assert result.flow_value == pytest.approx(1 / 3, abs=1e-11)


def test_a_huge_capacity_that_is_used_is_kept():
    result = pulsegraph.min_cost_flow(
        ([0, 1, 0], [1, 0, 1], [-1, 0, 5]), capacity=[1e30, 1e30, 0.5]
    )
    assert result.value == pytest.approx(-1e30)


@pytest.mark.parametrize("capacity", [10**18, 1e18, 1e12, 1e300])
@pytest.mark.parametrize("cost", [3, 3.2])
@pytest.mark.parametrize("supply", [5, 1 / 3])
def test_a_cycle_that_gains_nothing_drowns_no_flow(capacity, cost, supply):
    result = pulsegraph.min_cost_flow(
        ([0, 1, 2, 3], [1, 0, 3, 2], [cost, -cost, -1, 0]),
        capacity=[capacity, capacity, 7, capacity],
        supply=[supply, -supply, 0, 0],
    )
    assert result.flow[0] - result.flow[1] == pytest.approx(supply, abs=1e-9)
    assert result.flow.max() < 100
    assert result.value == pytest.approx(cost * supply - 7)


def test_supplies_that_a_huge_flow_drowns_get_a_warning():
    with pytest.warns(RuntimeWarning, match="meet the supplies only to within"):
        result = pulsegraph.min_cost_flow(
            ([0, 1], [1, 0], [-1e-18, -8180.1]), capacity=1e300, supply=[3, -3]
        )
    assert result.value == pytest.approx(-8180.1e300)


def test_the_padding_of_blocks_is_no_arc():
    matrix = scipy.sparse.csr_array(([5, 9, 1, 1], ([0, 0, 1, 2], [1, 2, 2, 3])), shape=(4, 4))
    assert pulsegraph.min_cost_flow(matrix.tobsr((2, 2)), supply=[1, 0, 0, -1]).value == 7


def test_rounding_makes_no_cycle_negative():
    assert pulsegraph.min_cost_flow(([0, 1, 2], [1, 2, 0], [0.1, 0.2, -0.3])).value == 0


def test_a_warm_start_saves_work():
    random = np.random.default_rng(1)
    graph = tuple(
        np.c_[random.integers(2000, size=(2, 20000)), [range(2000), np.roll(range(2000), 1)]]
    )
    cost, supply = random.random(22000), np.repeat([3, -3], 1000)
    first = pulsegraph.min_cost_flow(graph, cost=cost, supply=supply)
    cost[5] /= 2
    cold = pulsegraph.min_cost_flow(graph, cost=cost, supply=supply)
    warm = pulsegraph.min_cost_flow(graph, cost=cost, supply=supply, warm_start=first)
    assert warm.value == pytest.approx(cold.value)
    assert 2 * warm.report.counters["edge_scans"] < cold.report.counters["edge_scans"]


@pytest.mark.parametrize("unit", [1, 1 / 3])
def test_failures_come_with_their_proofs(unit):
    with pytest.raises(pulsegraph.InfeasibleError, match="1 of the vertices") as infeasible:
        pulsegraph.min_cost_flow(([0], [1], 1), capacity=unit, supply=[2 * unit, -2 * unit])
    assert infeasible.value.cut == [0]
    with pytest.raises(pulsegraph.InfeasibleError, match="the supplies total"):
        pulsegraph.min_cost_flow(([0], [1], 1), supply=[2 * unit, -unit])
    with pytest.raises(pulsegraph.UnboundedError, match="negative cost") as unbounded:
        pulsegraph.min_cost_flow(([0, 1], [1, 0], [unit, -2 * unit]))
    assert unbounded.value.path in ([0, 1, 0], [1, 0, 1])


@pytest.mark.parametrize(
    "keywords, message",
    [
        ({"cost": [1, -math.inf, 1]}, r"cost\[1\] is -inf, but must be finite"),
        ({"cost": [1, math.inf, 1], "lower": 1}, "forbids an arc that must carry flow"),
        ({"cost": 1, "supply": [0, math.nan, 0]}, r"supply\[1\] is nan"),
        ({"cost": 1, "lower": 2, "capacity": [2, 1, 2]}, r"capacity\[1\] is 1, which is below"),
        ({"cost": 1, "supply": {7: 1}}, "the vertex 7 is not one"),
        ({"cost": 1, "source": 0}, "the sink None"),
        ({"supply": [1e308, 0, -1e308], "cost": 9}, "more than a float holds"),
        ({}, "give the arcs a cost"),
    ],
)
def test_bad_input_is_named(keywords, message):
    with pytest.raises(pulsegraph.InputError, match=message):
        pulsegraph.min_cost_flow(GRAPH, **keywords)
