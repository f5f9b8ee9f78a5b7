"""What becomes of floats, fractions and decimals. test_mixed_scales.py has the brute force."""

import math
from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import pytest
import scipy.optimize

import pulsegraph

CHAIN = [0, 1], [1, 2]


def transport(cost, supply, demand, **keywords):
    rows, columns = np.indices(cost.shape).reshape(2, -1)
    graph = rows, len(supply) + columns, cost.ravel()
    result = pulsegraph.min_cost_flow(graph, supply=np.r_[supply, -demand], **keywords)
    return result, result.flow.reshape(cost.shape)


def test_a_huge_cost_decides_nothing_among_the_others(random):
    size = 12
    cost, is_huge = random.random((size, size)), random.random((size, size)) < random.random()
    huge = 10.0 ** random.choice([9, 15, 18, 300])
    ones = np.ones(size, int)
    result, plan = transport(np.where(is_huge, huge, cost), ones, ones)
    best = scipy.optimize.linear_sum_assignment(np.where(is_huge, 2 * size, cost))
    assert plan[is_huge].sum() == is_huge[best].sum()
    assert (cost * plan)[~is_huge].sum() == pytest.approx(cost[best][~is_huge[best]].sum())


def test_ties_between_rounded_costs_are_broken_exactly(random):
    size = 25
    cost = random.integers(1, 6, (size, size)) * 0.1 + random.integers(3, size=(size, 1)) * 0.7
    ones = np.ones(size, int)
    _, plan = transport(cost, ones, ones)
    # Each cost is a whole number of 2^-56, and those the solver takes as they are.
    whole = np.ldexp(cost, 56).astype(np.int64)
    assert sum((whole * plan).ravel().tolist()) == transport(whole, ones, ones)[0].value


def test_ordinary_floats_take_one_solve(random):
    weights = random.random((2, 40))
    result, _ = transport(random.random((40, 40)), *(weights / weights.sum(1, keepdims=True)))
    assert result.report.counters["solves"] == 1


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_a_plan_has_no_dust(random, dtype):
    counts = random.integers(1, random.choice([2, 4]), 30), random.integers(1, 3, 20)
    supply, demand = (count.astype(dtype) / dtype(count.sum()) for count in counts)
    cost = random.random((30, 20))
    result, plan = transport(cost, supply, demand)
    _, whole = transport(cost, counts[0] * counts[1].sum(), counts[1] * counts[0].sum())
    assert ((plan != 0) == (whole != 0)).all()
    assert result.amount_error <= 4 * np.finfo(dtype).eps * supply.max()


def test_equal_weights_come_back_as_they_were_given(random):
    weights = np.ones(30) / 30
    result, plan = transport(random.random((30, 30)), weights, weights)
    assert sorted(plan[plan != 0]) == [1 / 30] * 30
    assert result.amount_error == 0


@pytest.mark.parametrize("barrier", [1e18, math.inf])
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_noise_crosses_no_barrier(random, barrier, dtype):
    halves = random.random((4, 6)).astype(dtype)
    supply, demand = (halves / halves.sum(1, keepdims=True) / 2).reshape(2, 12)
    is_within = np.equal.outer(np.arange(12) // 6, np.arange(12) // 6)
    result, plan = transport(np.where(is_within, random.random((12, 12)), barrier), supply, demand)
    assert not plan[~is_within].any()
    assert result.amount_error < np.finfo(dtype).eps


@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.float16])
def test_totals_balance_within_their_own_rounding_and_no_further(random, dtype):
    supply, demand = (weights / weights.sum() for weights in random.random((2, 50)).astype(dtype))
    cost = random.random((50, 50))
    result, plan = transport(cost, supply, demand)
    assert plan.sum(1) == pytest.approx(supply, rel=4 * float(np.finfo(dtype).eps))
    assert np.abs(plan.sum(0) - demand).max() <= result.amount_error + 1e-16
    with pytest.raises(pulsegraph.InfeasibleError, match="the supplies total"):
        transport(cost, supply * (1 + np.finfo(dtype).eps ** 0.5), demand)


def test_the_tails_of_a_histogram_are_served():
    place = np.arange(60)
    supply, demand = (np.exp(-(((place - mean) / 3) ** 2)) for mean in (20, 35))
    supply, demand = supply / supply.sum(), demand / demand.sum()
    _, plan = transport(np.subtract.outer(place, place) ** 2.0, supply, demand)
    assert plan.sum(1) == pytest.approx(supply, rel=1e-14, abs=0)
    assert plan.sum(0) == pytest.approx(demand, rel=1e-14, abs=0)


def test_whole_floats_have_no_noise():
    supply = np.float32([4_000_000, 0, -4_000_001])
    with pytest.raises(pulsegraph.InfeasibleError, match="4000000.0, but the demands 4000001.0"):
        pulsegraph.min_cost_flow(CHAIN, cost=1, supply=supply)


def test_bounds_hold_even_where_noise_is_forgiven():
    result = pulsegraph.min_cost_flow(([0] * 3, [1] * 3, 1), capacity=1 / 3, supply=[1, -1])
    assert result.flow.tolist() == [1 / 3] * 3
    assert 0 < result.amount_error < 1e-16
    with pytest.raises(pulsegraph.InfeasibleError):
        pulsegraph.min_cost_flow(([0] * 3, [1] * 3, 1), capacity=1 / 3 - 1e-14, supply=[1, -1])


@pytest.mark.parametrize("huge", [1e18, 1e300 / 3])
def test_a_small_supply_does_not_vanish_beside_a_huge_one(huge):
    with pytest.raises(pulsegraph.InfeasibleError):
        pulsegraph.min_cost_flow(
            ([2, 0, 1], [0, 1, 3], 1), capacity=[9, huge, 9], supply=[huge, -huge, 1, -1]
        )


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_a_cycle_is_judged_by_its_own_costs(dtype):
    graph = [0, 1, 2, 3, 4, 0], [1, 2, 0, 4, 3, 3]
    for noisy in [0.3, -0.1, -0.2], [-0.3, 0.1, 0.2]:
        cost = np.array([*noisy, 1, -1, 1e18], dtype)
        result = pulsegraph.min_cost_flow(graph, cost=cost, supply=[0, 0, 0, 2, -2])
        assert (result.value, result.flow.tolist()) == (2, [0, 0, 0, 2, 0, 0])
        cost[4] = -1.0001
        with pytest.raises(pulsegraph.UnboundedError) as raised:
            pulsegraph.min_cost_flow(graph, cost=cost)
        assert set(raised.value.path) == {3, 4}


@pytest.mark.parametrize(
    "cost",
    [
        [1e18, -1e18, -1.0],
        [1e15, -1e15, -1.0],
        np.float32([3e6, -3e6 - 1, 0]),
        [1e15 + 0.5, -1e15 - 0.5, -0.25],
    ],
)
def test_costs_that_cancel_exactly_excuse_no_gain(cost):
    with pytest.raises(pulsegraph.UnboundedError):
        pulsegraph.min_cost_flow(([0, 1, 2], [1, 2, 0], cost))


def test_differences_of_heights_leave_every_cycle_free(random):
    height = random.random(40) * 10 ** random.uniform(-3, 3, 40)
    tails, heads = np.indices((40, 40)).reshape(2, -1)
    result = pulsegraph.min_cost_flow(
        (tails, heads, height[heads] - height[tails]), supply={0: 1, 1: -1}
    )
    assert abs(result.value - (height[1] - height[0])) <= result.error_bound < 1e-6


def test_a_full_arc_carries_its_capacity():
    assert pulsegraph.max_flow(CHAIN, 0, 2, capacity=[1 / 3, 1]).flow.tolist() == [1 / 3, 1 / 3]
    result = pulsegraph.max_flow(([0, 0], [1, 1], [0.1, 0.2]), 0, 1)
    assert (result.value, result.flow.tolist()) == (0.3, [0.1, 0.2])
    assert 0 < result.error_bound < 1e-15


@pytest.mark.parametrize("cost", [[math.inf, 3], np.array([math.inf, 3])])
def test_an_infinite_cost_forbids_its_arc(cost):
    graph = [0, 0], [1, 1], cost
    assert pulsegraph.min_cost_flow(graph, supply=[2, -2]).flow.tolist() == [0, 2]
    assert pulsegraph.min_cost_flow(graph, capacity=5, source=0, sink=1).flow_value == 5
    with pytest.raises(pulsegraph.InfeasibleError):
        pulsegraph.min_cost_flow(graph, capacity=1, supply=[2, -2])


def test_results_have_the_type_of_their_numbers():
    third, long = Fraction(1, 3), Decimal("0." + "123456789" * 5)
    with localcontext() as context:
        context.prec = 3
        result = pulsegraph.min_cost_flow(
            CHAIN, cost=[third, 1], supply=[long, 0, long.copy_negate()]
        )
    assert result.flow.tolist() == [long, long] and isinstance(result.flow[0], Decimal)
    assert result.value == Fraction(long) * 4 / 3
    assert result.price.tolist() == [Fraction(4, 3), 1, 0]
    assert pulsegraph.min_cost_flow(CHAIN, cost=0.5, supply=[third, 0, -third]).value == 1 / 3
    assert pulsegraph.max_flow(CHAIN, 0, 2, capacity=[10**30, 10**31]).value == 10**30
    assert pulsegraph.max_flow(CHAIN, 0, 2, capacity=[2**60 + 1, 1e300]).error_bound == 1


@pytest.mark.parametrize("unit", [1 / 3, Fraction(1, 3), 10**30])
def test_any_result_serves_as_a_warm_start(unit):
    graph, supply = ([0, 0, 1], [1, 2, 2]), [4 * unit, 0, -4 * unit]
    first = pulsegraph.min_cost_flow(graph, cost=[unit, 5 * unit, unit], supply=supply)
    again = pulsegraph.min_cost_flow(graph, cost=[1, 1, 1], supply=supply, warm_start=first)
    assert again.flow.tolist() == [0, 4 * unit, 0]


def test_numbers_that_are_none_are_named():
    with pytest.raises(pulsegraph.InputError, match=r"cost\[1\] is NaN"):
        pulsegraph.min_cost_flow(CHAIN, cost=[1, Decimal("NaN")])
    with pytest.raises(pulsegraph.InputError, match=r"capacity\[0\] is -1/2"):
        pulsegraph.max_flow(CHAIN, 0, 2, capacity=[Fraction(-1, 2), 1])
    with pytest.raises(pulsegraph.InputError, match="the maximum flow is more than a float holds"):
        pulsegraph.max_flow(([0, 0], [1, 1], 1e308), 0, 1)


def test_a_large_grid_is_cut_as_its_arcs_are(random):
    shape = 24, 24
    source, sink = random.random((2, *shape)) * (random.random((2, *shape)) < random.random())
    source[0, 0] = sink[0, 0] = sink[5, 5] = random.choice([1, 1e18])
    weights = np.exp(-random.choice([1, 100]) * random.random((2, *shape)))
    if random.random() < 0.3:
        source, sink, weights = (np.round(values, 1) + 1 / 3 for values in (source, sink, weights))
    cell = np.arange(source.size).reshape(shape)
    ones = np.r_[cell[:-1].ravel(), cell[:, :-1].ravel()]
    others = np.r_[cell[1:].ravel(), cell[:, 1:].ravel()]
    links = np.r_[weights[0, :-1].ravel(), weights[1, :, :-1].ravel()]
    first, last = np.full(cell.size, cell.size), np.full(cell.size, cell.size + 1)
    arcs = (
        np.r_[first, cell.ravel(), ones, others],
        np.r_[cell.ravel(), last, others, ones],
        np.r_[source.ravel(), sink.ravel(), links, links],
    )
    wanted = pulsegraph.max_flow(arcs, cell.size, cell.size + 1, cut_only=True)
    algorithm = random.choice(["auto", "fifo", "pseudoflow", "highest-label", "wave", "frontier"])
    result = pulsegraph.grid_cut(source, sink, neighbors=weights, algorithm=algorithm)
    assert (result.source_side.ravel() == wanted.source_side[:-2]).all()
    assert result.value == pytest.approx(wanted.value, rel=1e-15)


def test_a_difference_of_histograms_balances(random):
    bins = 100
    first = random.random(bins)
    second = first * (1 + 0.01 * random.random(bins))
    supply = first / first.sum() - second / second.sum()
    left, right = np.arange(bins - 1), np.arange(1, bins)
    result = pulsegraph.min_cost_flow((np.r_[left, right], np.r_[right, left], 1), supply=supply)
    assert result.value == pytest.approx(np.abs(supply.cumsum()).sum(), rel=1e-9)


def test_a_whole_capacity_hides_no_unit():
    result = pulsegraph.min_cost_flow(
        ([0, 0], [1, 1], [1, 1e9]),
        capacity=np.float32([1e7, 1e7 / 3]),
        supply=[10**7 + 1, -(10**7) - 1],
    )
    assert result.flow.tolist() == [1e7, 1]


def test_a_residue_among_the_supplies_is_noise_too():
    tails, heads = np.array([0, 0, 1, 2, 3]), np.array([1, 2, 3, 3, 4])
    flow = np.array([0.1, 1.6, 0.1, 1.6, 1.7])
    supply = np.bincount(tails, flow, 5) - np.bincount(heads, flow, 5)
    result = pulsegraph.min_cost_flow((tails, heads, 1), capacity=flow, supply=supply)
    assert result.value == pytest.approx(5.1)


def test_subnormal_supplies_have_the_noise_of_their_last_place():
    supply = np.array([1, 1, 1, -3]) / 3 * 1e-310
    result = pulsegraph.min_cost_flow(([0, 1, 2], [3, 3, 3], 1), supply=supply)
    assert result.value == pytest.approx(1e-310, rel=1e-9, abs=0)


def test_invisible_tails_of_a_large_histogram_take_few_solves():
    place = np.arange(400)
    supply, demand = (np.exp(-(((place - mean) / 9) ** 2)) for mean in (150, 230.3))
    supply, demand = supply / supply.sum(), demand / demand.sum()
    result, plan = transport(np.subtract.outer(place, place) ** 2, supply, demand)
    assert result.report.counters["solves"] <= 4
    assert np.abs(plan.sum(1) - supply).max() <= result.amount_error + 1e-17 < 1e-16
