import math
import re
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import pulsegraph


def energy(side, source, sink, forth, back):
    total = source[~side].sum() + sink[side].sum()
    for cell, offset in product(np.ndindex(side.shape), forth):
        other = tuple(np.add(cell, offset))
        if (
            all(0 <= at < size for at, size in zip(other, side.shape, strict=True))
            and side[cell] != side[other]
        ):
            total += (forth if side[cell] else back)[offset][cell]
    return total


def test_the_cut_is_the_lightest(random):
    shape, offsets = [
        ((2, 4), [(0, 1), (1, 0), (1, -1), (0, 5)]),
        ((2, 2, 2), [(0, 0, 1), (-1, 1, 0)]),
    ][random.integers(2)]
    unit = [1, 0.1][random.integers(2)]
    source, sink = random.integers(random.choice([0, -9]), 20, (2, *shape)) * unit
    forth, back = ({way: random.integers(9, size=shape) * unit for way in offsets} for _ in "fb")
    sides = (np.reshape(side, shape) for side in product((False, True), repeat=8))
    lightest = min(energy(side, source, sink, forth, back) for side in sides)

    result = pulsegraph.grid_cut(source, sink, forth, back)
    assert result.value == pytest.approx(lightest, abs=1e-12)
    assert energy(result.source_side, source, sink, forth, back) == pytest.approx(lightest)
    assert isinstance(result.value, type(unit))
    assert result.error_bound < 1e-11


def test_weights_by_axis_in_either_shape():
    source, sink, down, right = np.random.default_rng(1).random((4, 5, 6))
    wanted = pulsegraph.grid_cut(source, sink, {(1, 0): down, (0, 1): right}).value
    for weights in ([down, right], [down[:-1], right[:, :-1]], np.stack([down, right])):
        assert pulsegraph.grid_cut(source, sink, weights).value == wanted
    assert pulsegraph.grid_cut(source.T, sink.T, [right.T, down.T]).value == wanted


def test_seeds_are_infinite_weights():
    result = pulsegraph.grid_cut([math.inf, 0, 0, 0], [0, 0, 0, math.inf], [0.3, 0.1, 0.2])
    assert result.source_side.tolist() == [True, True, False, False]
    with pytest.raises(pulsegraph.UnboundedError, match=r"the cell \(0, 1\)"):
        pulsegraph.grid_cut([[0, math.inf]], [[0, math.inf]], 1)


@pytest.mark.parametrize(
    "sink, neighbours, message",
    [
        (np.ones((3, 2)), 1, r"sink has the shape \(3, 2\)"),
        ([[0, 0, 0], [0, math.nan, 0]], 1, r"sink\[1, 1\] is nan"),
        (0, -1, "may not be negative"),
        (0, [1, 1, 1], "3 parts, but the grid has 2 axes"),
        (0, {(0, 0): 1}, "no other cell"),
        (0, np.ones((5, 5)), "pairs of cells"),
    ],
)
def test_bad_input_is_named(sink, neighbours, message):
    with pytest.raises(pulsegraph.InputError, match=message):
        pulsegraph.grid_cut(np.ones((2, 3)), sink, neighbours)


@pytest.mark.parametrize("kind", ["?", "i1", "u1", ">i2", "u4", "u8", "f2", "f4", ">f8"])
def test_any_type_and_order_gives_the_same_cut(kind):
    source, sink, down, right = np.random.default_rng(1).integers(2, size=(4, 9, 11))
    wanted = pulsegraph.grid_cut(source, sink, [down, right])
    source, sink = np.asfortranarray(source, kind), sink[::-1, ::-1].astype(kind)[::-1, ::-1]
    result = pulsegraph.grid_cut(source, sink, [down[:-1].astype(kind), right.astype(kind)])
    assert result.value == wanted.value
    assert (result.source_side == wanted.source_side).all()


@pytest.mark.parametrize("unit", [1, 0.1, Fraction(1, 3)])
def test_a_batch_is_its_grids(unit):
    source, sink, down = np.random.default_rng(1).integers(9, size=(3, 4, 5, 6)) * unit
    result = pulsegraph.grid_cut(source, sink, [down[:, :-1], 2], batch=True)
    alone = [pulsegraph.grid_cut(source[k], sink[k], [down[k], 2]) for k in range(4)]
    assert result.value.tolist() == [each.value for each in alone]
    assert (result.source_side == [each.source_side for each in alone]).all()


def test_offsets_must_leave_some_pair():
    message = r"the offset \(0, 5\) leaves no pair of cells in a grid of the shape \(2, 3\)"
    with pytest.raises(pulsegraph.InputError, match=message):
        pulsegraph.grid_cut(np.ones((2, 3)), 0, {(0, 5): 1})
    (note,) = pulsegraph.grid_cut(np.ones((2, 3)), 0, {(0, 1): 1, (0, 5): 1}).report.notes
    assert re.fullmatch(message, note)


WHERE = [
    np.s_[2:4, 1:],
    np.s_[3],
    np.s_[-1, 2],
    np.s_[..., ::-2],
    ([0, 4, 0], [1, 1, 1]),
    np.eye(6, 7, dtype=bool),
    np.s_[0:0],
]


def test_a_solver_follows_its_updates(random):
    source, sink, down, right = random.integers(20, size=(4, 6, 7)).astype(float)
    up, left = down.copy(), right.copy()
    solver = pulsegraph.GridSolver(
        source.astype(int), sink.astype(int), [down.astype(int), right.astype(int)]
    )
    for turn in range(12):
        where = WHERE[random.integers(len(WHERE))]
        # Halves turn a solver for integers into one for floats.
        one, other = random.integers(30, size=(2, *source[where].shape)) * [1, 0.5][turn > 6]
        change = random.integers(4)
        if change == 0:
            source[where], sink[where] = one, 3
            solver.set_terminals(where, one, 3)
        elif change == 1:
            source[where], sink[where] = 0, math.inf
            solver.set_terminals(where, 0, math.inf)
        elif change == 2:
            down[where] = up[where] = right[where] = left[where] = one
            solver.set_neighbours(where, one)
        else:
            right[where], left[where] = one, other
            solver.set_neighbours(where, {(0, 1): one}, backward={(0, 1): other})
        result, wanted = (
            solver.solve(),
            pulsegraph.grid_cut(source, sink, [down, right], [up, left]),
        )
        assert result.value == wanted.value
        assert (result.source_side == wanted.source_side).all()


def test_a_solver_copies_its_weights_and_its_answers():
    source = np.array([9, 1, 0])
    solver = pulsegraph.GridSolver(source, [0, 2, 9], 3)
    source[:] = 0
    solver.solve().source_side[:] = False
    assert solver.solve().source_side.tolist() == [True, False, False]


@pytest.mark.parametrize(
    "update, message",
    [
        (lambda solver: solver.set_terminals(0, [1, 2, 3], [1, math.nan, 3]), r"sink\[1\] is nan"),
        (lambda solver: solver.set_terminals(0, 7, np.array([1, np.nan, 3])), r"sink\[1\] is nan"),
        (lambda solver: solver.set_terminals(0, [1, 2], 0), r"source has the shape \(2,\)"),
        (lambda solver: solver.set_terminals(5, 1, 0), "where is no index"),
        (lambda solver: solver.set_terminals(0, Fraction(1, 3), 0), "source must be floats"),
        (lambda solver: solver.set_neighbours(0, [9, np.full(3, -1)]), "may not be negative"),
        (
            lambda solver: solver.set_neighbours(0, {(0, 1): 9, (1, 1): 9}),
            r"no weights for the offset \(1, 1\)",
        ),
    ],
)
def test_a_failed_update_changes_nothing(update, message):
    solver = pulsegraph.GridSolver([[9, 1, 0], [0, 4, 0]], [[0, 2, 9], [3, 0, 1]], 1)
    before, flows = solver.solve(), solver.flows()
    with pytest.raises(pulsegraph.InputError, match=message):
        update(solver)
    assert all((flow == flows[offset]).all() for offset, flow in solver.flows().items())
    after = solver.solve()
    assert (after.value, after.source_side.tolist()) == (before.value, before.source_side.tolist())
    assert type(after.value) is int


def test_a_solver_recovers_from_having_no_cut():
    solver = pulsegraph.GridSolver([math.inf, 0, 0], [0, 0, 5], 2)
    solver.solve()
    solver.set_terminals(0, math.inf, math.inf)
    with pytest.raises(pulsegraph.UnboundedError, match=r"the cell \(0,\)"):
        solver.solve()
    solver.set_terminals(0, 1, 0)
    assert solver.solve().value == 1


@pytest.mark.parametrize("algorithm", ["auto", "fifo"])
def test_only_the_weights_of_pairs_matter(algorithm):
    left = np.array([[np.nan, 1, 2], [-1, 3, 4]])
    assert pulsegraph.grid_cut(np.eye(2, 3), 0.5, {(0, -1): left}, algorithm=algorithm).value == 2
    left[1, 2] = -4
    with pytest.raises(pulsegraph.InputError, match=r"\(0, -1\)\[1, 2\] is -4"):
        pulsegraph.grid_cut(np.eye(2, 3), 0.5, {(0, -1): left}, algorithm=algorithm)


def test_a_short_last_axis_changes_no_index():
    source, sink, *links = np.random.default_rng(1).integers(9, size=(5, 40, 6, 2)).astype(float)
    links[0] = links[0][:-1]
    result, wanted = (
        pulsegraph.grid_cut(source, sink, links),
        pulsegraph.GridSolver(source, sink, links).solve(),
    )
    assert result.value == wanted.value
    assert (result.source_side == wanted.source_side).all()
    source[7, 3, 1] = sink[7, 3, 1] = math.inf
    with pytest.raises(pulsegraph.UnboundedError, match=r"the cell \(7, 3, 1\)"):
        pulsegraph.grid_cut(source, sink, links)
    sink[7, 3, 1] = math.nan
    with pytest.raises(pulsegraph.InputError, match=r"sink\[7, 3, 1\] is nan"):
        pulsegraph.grid_cut(source, sink, links)


def test_huge_stand_ins_leave_little_in_doubt():
    source, sink, down, right = np.random.default_rng(1).random((4, 40, 40))
    source[3, 3] = sink[30, 30] = down[9, 9] = 1e40
    result = pulsegraph.grid_cut(source, sink, [down, right])
    assert result.report.counters.get("cells_in_doubt", 0) <= 50
    assert result.value == pulsegraph.grid_cut(source, sink, [down, right], algorithm="fifo").value


def test_a_solver_settles_only_the_doubt_that_has_changed():
    # In every other row, the two terminals differ in the last bit.
    source, sink = np.tile([[9], [0.3]], (20, 40)), np.full((40, 40), 0.1 + 0.2)
    source[0, :2], sink[0, :2] = (9, 0), (0, 9)
    right = np.pad([[1.0]], ((0, 39), (0, 39)))
    solver = pulsegraph.GridSolver(source, sink, {(0, 1): right})
    assert solver.solve().report.counters["cells_in_doubt"] == 800
    solver.set_terminals((1, 5), 0.1 + 0.2, 0.3)
    result = solver.solve()
    assert result.report.counters["cells_in_doubt"] == 1
    assert np.argwhere(result.source_side[1::2]).tolist() == [[0, 5]]
