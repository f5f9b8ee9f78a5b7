import math
from itertools import product

import numpy as np
import pytest

import pulsegraph


def test_the_closure_is_the_smallest_of_the_best(random):
    values, (tails, heads) = random.integers(-4, 5, 8), random.integers(8, size=(2, 7))
    sets = (np.array(chosen) for chosen in product((False, True), repeat=8))
    closures = [chosen for chosen in sets if (chosen[tails] <= chosen[heads]).all()]
    best = max(closures, key=lambda chosen: (values[chosen].sum(), -chosen.sum()))
    result = pulsegraph.max_closure(values, (tails, heads))
    assert (result.value, result.chosen.tolist()) == (values[best].sum(), best.tolist())


@pytest.mark.parametrize(
    "degrees, benches, block", [(45, 5, (1, 1, 1)), (38, 4, (15, 10, 25)), (90, 3, (1, 1, 1))]
)
def test_a_block_needs_just_its_cone(degrees, benches, block):
    depth, y, x = np.mgrid[: benches + 1, -9:10, -9:10]
    rise, run = (benches - depth) * block[0], np.hypot(y * block[1], x * block[2])
    cone = run <= rise / math.tan(math.radians(degrees)) + 1e-9
    values = np.full(cone.shape, -1)
    values[benches, 9, 9] = 10**6
    offsets = pulsegraph.slope_offsets(degrees, benches, block)
    assert (pulsegraph.max_closure(values, offsets).chosen == cone).all()
    for spared in offsets[1:]:
        others = [offset for offset in offsets if offset != spared]
        assert pulsegraph.max_closure(values, others).chosen.sum() < cone.sum()


def test_the_usual_slope_has_the_known_number_of_offsets():
    assert [len(pulsegraph.slope_offsets(45, benches)) for benches in (1, 8, 9)] == [5, 17, 25]


def test_nested_closures_are_the_single_ones(random):
    grade = random.exponential(size=(5, 9, 9)) * (random.random((5, 9, 9)) < 0.3)
    values = np.multiply.outer([0.5, 2, 2, 3.5, 9], grade) - 1
    needs = np.array(pulsegraph.slope_offsets(50, 8))
    pits = pulsegraph.nested_closures(values, needs)
    for k, of_k in enumerate(values):
        pit = pulsegraph.max_closure(of_k, needs, algorithm="highest-label")
        assert pits.value[k] == pit.value == math.fsum(of_k[pit.chosen])
        assert (pit.chosen == ((pits.first >= 0) & (pits.first <= k))).all()


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: pulsegraph.max_closure(np.array([1, np.nan]), [(1,)]), r"values\[1\] is nan"),
        (lambda: pulsegraph.max_closure([1, math.inf], [(1,)]), "must be finite"),
        (lambda: pulsegraph.max_closure([1, math.inf], ([0], [1])), "must be finite"),
        (lambda: pulsegraph.max_closure([1, 2], [(0, 1)]), r"needs has the offset \(0, 1\)"),
        (lambda: pulsegraph.max_closure([1, 2], [(2,)]), "leaves no pair"),
        (lambda: pulsegraph.max_closure([[1, 2]], ((0, 1), (1, 0))), "two offsets or"),
        (lambda: pulsegraph.max_closure([1, 2], ([0], [2])), r"heads\[0\] is 2"),
        (lambda: pulsegraph.max_closure([1, 2], ([0], [1, 1])), "1 tails, but 2 heads"),
        (lambda: pulsegraph.max_closure([1, 2], ([0.5], [1])), "tails must be integers"),
        (lambda: pulsegraph.nested_closures([1, 2], [(1,)]), "an axis that counts the closures"),
        (
            lambda: pulsegraph.nested_closures([[1, 2], [1, 1]], [(1,)]),
            r"values\[1, 1\] is 1, but must be at least the 2 of values\[0, 1\]",
        ),
        (lambda: pulsegraph.slope_offsets(0, 8), "degrees is 0"),
        (lambda: pulsegraph.slope_offsets(45, 0), "benches is 0"),
        (lambda: pulsegraph.slope_offsets(45, 8, (1, 0, 1)), "must be positive"),
        (lambda: pulsegraph.slope_offsets(0.1, 8), "spans too many blocks"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(pulsegraph.InputError, match=message):
        call()


def test_a_block_that_must_stay_needs_no_list_of_arcs():
    values = np.array([[-0.1, -1e300, -0.3], [0.7, 9.9, 0.2]])
    result = pulsegraph.max_closure(values, [(-1, 0)])
    assert result.chosen.tolist() == [[True, False, False]] * 2
    assert "checked_cells" not in result.report.counters


@pytest.mark.parametrize("algorithm", ["auto", "two-trees", "fifo"])
def test_a_need_may_carry_more_than_64_bits(algorithm):
    values = [2**62] * 4 + [-(2**62)] * 3
    assert pulsegraph.max_closure(values, [(1,)], algorithm=algorithm).value == 2**62
