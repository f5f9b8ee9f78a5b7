"""Puts float capacities on a grid of whole multiples of a power of two.

They are rounded down, so the flow is feasible as it stands. The grid is the finest on which every
flow is still a float, so flows add up without any error at all.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from pulsegraph._numbers import INFINITE, Floats, Integers, Numbers, as_floats, is_whole
from pulsegraph._run import Answer, require_finished
from pulsegraph.errors import InputError

BITS = 52
MOST_NORMAL_EXPONENT = 1022


def _scaled(values: Numbers, exponent: int) -> Floats:
    """As numpy.ldexp, which is several times slower than a product."""
    floats: Floats = values.astype(float, copy=False)
    if abs(exponent) > MOST_NORMAL_EXPONENT:
        return np.ldexp(floats, exponent)
    return floats * 2.0**exponent


@dataclass(frozen=True)
class Grid:
    """One step is 2 to the power of `exponent`. None is the grid of integer input."""

    exponent: int | None = None

    def value(self, steps: int) -> int | float:
        try:
            return steps if self.exponent is None else math.ldexp(steps, self.exponent)
        except OverflowError:
            raise InputError("the result is too large for a float") from None

    def values(self, steps: Numbers) -> Numbers:
        return steps if self.exponent is None else _scaled(steps, self.exponent)


def exponent_for(magnitude: float, bits: int) -> int:
    """That of the finest grid with at most 2^bits steps up to `magnitude`."""
    return max(math.frexp(magnitude)[1] - bits, -1074)


def in_steps(values: Floats, exponent: int) -> Floats:
    with np.errstate(over="ignore"):
        return _scaled(values, -exponent)


def common_zeros(arrays: Iterable[Integers]) -> int:
    """The low bits that all lack. Without them, a solve may fit in narrower integers."""
    union = 0
    for steps in arrays:
        union |= int(np.bitwise_or.reduce(steps, axis=None))
    return max((union & -union).bit_length() - 1, 0)


def _whole_steps(values: Floats, exponent: int) -> Integers:
    # Twice the bound on the flow is as good as more.
    steps, enough = in_steps(values, exponent), 2.0 ** (BITS + 1)
    return (np.minimum(steps, enough) if steps.max(initial=0) > enough else steps).astype(np.int64)


def _round_down(weights: Sequence[Floats], exponent: int) -> tuple[list[Integers], Grid]:
    rounded = [_whole_steps(own, exponent) for own in weights]
    zeros = common_zeros(rounded)
    for own, steps in zip(weights, rounded, strict=True):
        if zeros:
            steps >>= zeros
        if own.max(initial=0) == np.inf:
            steps[own == np.inf] = INFINITE
    return rounded, Grid(exponent + zeros)


def _first_exponent(weights: Sequence[Floats], terminal_weights: Iterable[Numbers]) -> int:
    with np.errstate(over="ignore"):
        bound = min(float(as_floats(own).sum()) for own in terminal_weights)
    if bound < math.inf:
        return exponent_for(bound, BITS)
    largest = max(float(own.max(initial=0, where=own < np.inf)) for own in weights)
    return exponent_for(largest, BITS) + sum(own.size for own in weights).bit_length()


def solve_cut(
    weights: Sequence[Numbers],
    terminal_weights: Callable[[], Iterable[Numbers]],
    solve: Callable[[Sequence[Integers]], Answer],
    crossing: Callable[[Answer], Sequence[Any]],
) -> tuple[Answer, Grid, float]:
    """Returns the answer in steps, their grid, and how much the cut's weights lost in rounding.

    terminal_weights() gives those at the source and those at the sink. crossing(answer) has a mask
    of the cut for each array of weights. All are flat.
    """
    if all(map(is_whole, weights)):
        answer = solve(weights)
        require_finished(answer)
        return answer, Grid(), 0.0

    floats = [as_floats(own) for own in weights]
    exponent = _first_exponent(floats, terminal_weights())
    while True:
        rounded, grid = _round_down(floats, exponent)
        answer = solve(rounded)
        if answer["status"] == "stopped" and answer["upper"] is not None:
            answer["upper"] += sum(own.size for own in floats)
        require_finished(answer, grid.value)
        if answer["status"] == "unbounded":
            return answer, grid, 0.0
        cuts = zip(floats, rounded, map(np.flatnonzero, crossing(answer)), strict=True)
        loss = sum(float((own[cut] - grid.values(steps[cut])).sum()) for own, steps, cut in cuts)
        value = grid.value(answer["value"])
        # Huge stand-ins for infinity make the first grid coarse, but its cut is a better bound.
        finer = exponent_for(value + loss, BITS)
        if loss <= value * 2.0**-32 or finer > exponent - 4:
            return answer, grid, loss * (1 + 2.0**-40)
        exponent = finer
