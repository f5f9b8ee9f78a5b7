"""Results are plain dataclasses and arrays, whichever way their size has them made."""

import dataclasses
import pickle

import numpy as np
import pytest

import pulsegraph

SIZES = [3, 20_000]
"""Small arrays are searched and copied, and large ones are reduced and lent."""


def path(arcs):
    return np.arange(arcs), np.arange(arcs) + 1


def test_a_report_is_what_its_constructor_would_make():
    report = pulsegraph.color(path(3)).report
    assert list(vars(report)) == [field.name for field in dataclasses.fields(report)]
    assert report == pulsegraph.Report(**dataclasses.asdict(report))
    assert report == pickle.loads(pickle.dumps(report))
    assert dataclasses.replace(report, threads=77).threads == 77
    with pytest.raises(dataclasses.FrozenInstanceError):
        report.threads = 77


@pytest.mark.parametrize("arcs", SIZES)
def test_arrays_have_the_usual_types_and_may_be_written(arcs):
    result = pulsegraph.max_flow(path(arcs), 0, arcs, capacity=2)
    cut = pulsegraph.grid_cut(np.ones((2, arcs)), 0, 1)
    for array, kind, entries in (
        (result.flow, np.int64, [2] * arcs),
        (result.source_side, np.bool_, [True] * arcs + [False]),
        (cut.source_side, np.bool_, [[True] * arcs] * 2),
    ):
        assert array.dtype.type is kind and array.flags.writeable
        assert array.tolist() == entries


@pytest.mark.parametrize("arcs", SIZES)
@pytest.mark.parametrize("wrong", [np.nan, np.inf, -np.inf])
def test_a_wrong_number_is_found_among_few_and_among_many(arcs, wrong):
    lower = np.zeros(arcs)
    lower[1] = wrong
    with pytest.raises(pulsegraph.InputError, match=rf"lower\[1\] is {wrong}"):
        pulsegraph.min_cost_flow(path(arcs), cost=1, lower=lower)
