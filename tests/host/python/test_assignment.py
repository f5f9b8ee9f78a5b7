import math

import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse

import pulsegraph

TYPES = ["?", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8", ">f8"]


def test_it_agrees_with_scipy_in_any_type_and_order(random):
    shape = random.integers(1, random.choice([10, 200]), 2)
    cost = (random.random(shape * 2) * 100).astype(random.choice(TYPES))
    cost = [cost, cost.T, cost[::-2, ::2]][random.integers(3)]
    maximize = bool(random.integers(2))
    found = pulsegraph.assignment(cost, maximize)
    exact = cost.astype(float)
    best = exact[scipy.optimize.linear_sum_assignment(exact, maximize)].sum()
    assert found.value == pytest.approx(best, rel=1e-12)
    assert isinstance(found.value, float if cost.dtype.kind == "f" else int)
    reduced = exact - found.row_prices[:, None] - found.column_prices
    assert (-reduced if maximize else reduced).min() > -1e-11
    assert abs(reduced[found.rows, found.columns]).max() < 1e-11
    assert found.row_prices.sum() + found.column_prices.sum() == pytest.approx(best, rel=1e-10)


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil"])
def test_a_stored_zero_is_an_allowed_pair(form):
    cost = scipy.sparse.coo_array(([0, 5, 7], ([0, 0, 1], [1, 0, 0])), shape=(2, 3))
    found = pulsegraph.assignment(cost.asformat(form))
    assert (found.value, found.columns.tolist()) == (7, [1, 0])


def test_a_batch_keeps_its_axes():
    batch = np.random.default_rng(1).integers(0, 50, (2, 3, 5, 4))
    found = pulsegraph.assignment(batch)
    assert found.rows.shape == found.column_prices.shape == (2, 3, 4)
    assert found.value.tolist() == [[pulsegraph.assignment(c).value for c in row] for row in batch]


def test_lists_and_frames_keep_their_integers():
    assert pulsegraph.assignment([[2**60 + 1, math.inf], [0, 2]]).value == 2**60 + 3
    assert pulsegraph.assignment([[2**60, 2**60 + 1, -math.inf]], maximize=True).value == 2**60 + 1
    assert pulsegraph.assignment([[0.5, -math.inf]], maximize=True).value == 0.5
    assert pulsegraph.assignment(pd.DataFrame([[4, 1], [2, 9]], ["a", "b"])).value == 3


def test_an_infeasible_problem_of_a_batch_is_named_with_its_rows():
    batch = np.ones((2, 2, 3, 3))
    batch[1, 0, 1:, 1:] = np.inf
    message = (
        r"in problem \[1, 0\], the 2 rows 1, 2 cannot all be served, and may use only column 0"
    )
    with pytest.raises(pulsegraph.InfeasibleError, match=message) as error:
        pulsegraph.assignment(batch)
    assert (error.value.problem, error.value.rows, error.value.columns) == ((1, 0), [1, 2], [0])


@pytest.mark.parametrize(
    "cost, message",
    [
        (np.array([[1, np.nan]]), r"cost\[0, 1\] is nan"),
        (np.array([[1, -np.inf]]), "a forbidden pair is inf when minimizing"),
        (scipy.sparse.csr_array([[0, np.nan]]), r"cost\[0, 1\] is nan"),
        (np.empty((0, 4)), "it has no rows"),
        ([1, 2], "a matrix has two axes"),
        ([[1, 2], [3]], "rows of different lengths"),
        (np.ma.masked_equal([[1, 2]], 2), "masked values"),
    ],
)
def test_malformed_costs_are_refused(cost, message):
    with pytest.raises(pulsegraph.InputError, match=message):
        pulsegraph.assignment(cost)


def test_min_cost_flow_sends_a_dense_matrix_here():
    with pytest.raises(pulsegraph.InputError, match=r"assignment\(.*transport\("):
        pulsegraph.min_cost_flow(np.ones((4, 4)))
