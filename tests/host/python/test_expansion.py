import math

import numpy as np
import pytest

import pulsegraph

POTTS = 1 - np.eye(3)


def test_two_labels_give_the_minimum_cut(random):
    unary, (down, right) = random.random((5, 6, 2)), random.random((2, 5, 6))
    result = pulsegraph.alpha_expansion(unary, [[0, 0.7], [0.7, 0]], [down[:-1], right])
    cut = pulsegraph.grid_cut(unary[..., 0], unary[..., 1], [0.7 * down, 0.7 * right])
    assert (result.labels == cut.source_side).all()
    assert result.value == pytest.approx(cut.value)


def test_cycles_limit_the_moves():
    unary = np.random.default_rng(1).integers(30, size=(30, 30, 6))
    pairwise = np.abs(np.subtract.outer(range(6), range(6)))
    once, fully = (pulsegraph.alpha_expansion(unary, pairwise, 4, cycles) for cycles in (1, None))
    assert once.report.counters["moves"] == 6 < fully.report.counters["moves"]
    assert once.value > fully.value


@pytest.mark.parametrize("kind, noise", [(np.float64, 2e-16), (np.float32, 1e-7)])
def test_noise_in_a_metric_is_forgiven(kind, noise):
    pairwise = np.array([[-noise, 0.1, 0.8 + noise], [0.1, noise, 0.7], [0.8, 0.7, 0]], kind)
    result = pulsegraph.alpha_expansion([[0, 9, 9], [1, 0.9, 1], [9, 9, 0]], pairwise)
    assert result.labels.tolist() == [0, 1, 2]


@pytest.mark.parametrize(
    "wrong, message",
    [
        (
            {"pairwise": [[0, 1, 4], [1, 0, 1], [4, 1, 0]]},
            r"\[0, 2\] is 4, .* 1 \+ 1 by way of the label 1",
        ),
        (
            {"pairwise": [[0, 1, 1], [1, 0, 1], [1, 2, 0]]},
            r"\[2, 1\] is 2, but pairwise\[1, 2\] is 1",
        ),
        ({"pairwise": np.ones((3, 3))}, r"not a metric: pairwise\[0, 0\] is 1, and not 0"),
        ({"pairwise": -1e-9 * POTTS}, "which is negative"),
        ({"pairwise": np.zeros((2, 2))}, r"the 3 labels of unary need \(3, 3\)"),
        ({"pairwise": np.where(POTTS, np.nan, 0)}, r"pairwise\[0, 1\] is nan"),
        ({"unary": np.zeros(3)}, "unary needs the axes of a grid"),
        ({"unary": np.array([[[0, 1, 2], [0, np.nan, 2]]])}, r"unary\[0, 1, 1\] is nan"),
        ({"unary": [[[0, 1, 2], [math.inf] * 3]]}, r"unary\[0, 1\] is infinite for every label"),
        ({"weights": -1}, "weights for the offset .* may not be negative"),
        ({"weights": math.inf}, "must be finite"),
        ({"weights": np.ones((5, 5))}, r"weights for the offset \(1, 0\) has the shape \(5, 5\)"),
        ({"weights": {(0, 7): 1}}, "leaves no pair"),
        ({"cycles": 0}, "cycles is 0"),
    ],
)
def test_bad_input_is_named(wrong, message):
    with pytest.raises(pulsegraph.InputError, match=message):
        pulsegraph.alpha_expansion(**{"unary": np.zeros((2, 2, 3)), "pairwise": POTTS, **wrong})


@pytest.mark.parametrize("huge", [1e15, 1e300])
def test_a_huge_weight_leaves_the_others_their_say(huge):
    unary = [[0, 1], [0.1, 0], [0, 1], [0, 1]]
    assert pulsegraph.alpha_expansion(unary, 1 - np.eye(2), [1, 1, huge]).value == 0.1


def test_every_algorithm_gives_the_same_labels():
    unary = np.random.default_rng(1).integers(9, size=(5, 5, 3))
    wanted = pulsegraph.alpha_expansion(unary, POTTS, 2).labels
    for algorithm in "pseudoflow", "pulse", "fifo":
        assert (
            pulsegraph.alpha_expansion(unary, POTTS, 2, algorithm=algorithm).labels == wanted
        ).all()
