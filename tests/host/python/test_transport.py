import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse

import pulsegraph


def least_by_linear_programming(supply, demand, cost):
    rows, columns = cost.shape
    sums = np.vstack([np.eye(rows).repeat(columns, 1), np.tile(np.eye(columns), rows)])
    return scipy.optimize.linprog(cost.ravel(), A_eq=sums, b_eq=np.r_[supply, demand]).fun


def test_it_agrees_with_linear_programming(random):
    cost = random.random(random.integers(1, 25, 2))
    supply, demand = (random.dirichlet(np.ones(side)) for side in cost.shape)
    found = pulsegraph.transport(supply, demand, cost)
    assert found.value == pytest.approx(least_by_linear_programming(supply, demand, cost))
    assert found.plan.sum(1) == pytest.approx(supply) and found.plan.sum(0) == pytest.approx(demand)
    assert (cost - found.row_prices[:, None] - found.column_prices).min() > -1e-14
    assert supply @ found.row_prices + demand @ found.column_prices == pytest.approx(found.value)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_uniform_weights_leave_no_dust(dtype):
    cost = np.random.default_rng(1).random((30, 90))
    plan = pulsegraph.transport(np.full(30, 1 / 30, dtype), np.full(90, 1 / 90, dtype), cost).plan
    assert np.count_nonzero(plan) == 90


def test_a_sparse_matrix_gets_a_sparse_plan():
    cost = scipy.sparse.csr_array([[1, 5, 9], [0, 3, 1]])
    plan = pulsegraph.transport([3, 2], [1, 3, 1], cost).plan
    assert plan.nnz == 4 and plan.toarray().tolist() == [[1, 2, 0], [0, 1, 1]]


@pytest.mark.parametrize(
    "demand, message",
    [
        ([1, 2**60], "the supplies total 5, but the demands 1152921504606846977"),
        ([0.1, 0.3], r"but the demands 0\.4$"),
        ([1, 5], "the supplies total 5, but the demands 6"),
        ([1, 4], "row 0 must send 3, but may use only column 0, with a demand of 1"),
    ],
)
def test_an_infeasible_one_says_why(demand, message):
    with pytest.raises(pulsegraph.InfeasibleError, match=message):
        pulsegraph.transport([3, 2], demand, [[1, np.inf], [2, 3]])


@pytest.mark.parametrize(
    "supply, message",
    [
        ([1, 1, 1], r"supply has the shape \(3,\), but cost has 2 rows"),
        ([4, -1], "negative"),
        ([1, np.nan], "nan"),
        (pd.Series({"b": 1, "a": 2}), "the index of supply differs from cost.index"),
    ],
)
def test_malformed_supplies_are_refused(supply, message):
    with pytest.raises(pulsegraph.InputError, match=message):
        pulsegraph.transport(supply, [3], pd.DataFrame([[1], [2]], ["a", "b"]))


def test_emd_takes_empty_histograms_for_uniform_ones():
    cost = np.random.default_rng(1).random((4, 6))
    plan, log = pulsegraph.ot.emd([], [], cost, log=True)
    least = least_by_linear_programming(np.full(4, 1 / 4), np.full(6, 1 / 6), cost)
    assert np.vdot(plan, cost) == pytest.approx(least) == log["cost"]
    assert log["u"].mean() == pytest.approx(log["v"].mean()) == least / 2


def test_emd2_takes_a_histogram_in_each_column():
    demands = np.array([[0.25, 1], [0.75, 0]])
    assert pulsegraph.ot.emd2([0.5, 0.5], demands, [[0, 1], [1, 0]]) == [0.25, 0.5]


def test_emd_raises_what_pot_does_for_unequal_totals():
    with pytest.raises(AssertionError, match="must have the same sum"):
        pulsegraph.ot.emd([0.5, 0.5], [0.5, 0.6], np.eye(2))
