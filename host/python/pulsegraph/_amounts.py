"""Puts the float supplies and bounds of a minimum-cost flow on a grid.

Rounding could make a feasible problem infeasible. So short decimals are taken as written, and all
other floats are given a step or two of slack.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from pulsegraph._fixed_point import exponent_for, in_steps
from pulsegraph._numbers import INFINITE, Floats, Integers, Numbers, as_floats, is_whole
from pulsegraph.errors import InputError

MOST_PLACES = 9
BITS = 44
"""This many steps span all supplies, so a step is well above the noise in their sum."""
SLACK = 2
CEILING = 2**53
"""Larger capacities are lowered to this many steps, up to which a float holds every flow."""


@dataclass(frozen=True)
class Amounts:
    supply: Integers
    lower: Integers
    upper: Integers
    step: Fraction | None = None
    """None for integer input."""
    loose: Integers = field(default_factory=lambda: np.empty(0, np.int64))
    """The vertices whose supply may be missed by SLACK steps."""
    error: float = 0.0

    def value(self, steps: int) -> int | float:
        return steps if self.step is None else float(steps * self.step)

    def values(self, steps: Integers) -> Numbers:
        if self.step is None:
            return steps
        is_decimal = self.step.denominator % 10 == 0
        return steps / self.step.denominator if is_decimal else steps * float(self.step)


def _as_capacities(steps: Floats, upper: Floats) -> Integers:
    return np.where(upper == np.inf, INFINITE, np.minimum(steps, CEILING).astype(np.int64))


def _as_decimals(supply: Floats, lower: Floats, upper: Floats, total: float) -> Amounts | None:
    for scale in (10**places for places in range(MOST_PLACES + 1)):
        if total * scale >= CEILING:
            return None
        ordinary = np.minimum(upper, CEILING // scale)
        # A few values rule out most scales.
        if all(
            (np.rint(own[:end] * scale) / scale == own[:end]).all()
            for end in (64, None)
            for own in (supply, lower, ordinary)
        ):
            whole = [np.rint(own * scale).astype(np.int64) for own in (supply, lower)]
            steps = np.where(ordinary < upper, CEILING, np.rint(ordinary * scale))
            return Amounts(whole[0], whole[1], _as_capacities(steps, upper), Fraction(1, scale))
    return None


def _with_slack(supply: Floats, lower: Floats, upper: Floats, magnitude: float) -> Amounts:
    exponent = exponent_for(magnitude, BITS)
    return Amounts(
        np.rint(in_steps(supply, exponent)).astype(np.int64),
        np.floor(in_steps(lower, exponent)).astype(np.int64),
        _as_capacities(np.ceil(in_steps(upper, exponent)), upper),
        Fraction(2) ** exponent,
        np.flatnonzero(supply),
        math.ldexp(SLACK + 1, exponent),
    )


def solve_on_a_grid(
    supply: Numbers, lower: Numbers, upper: Numbers, solve: Callable[[Amounts], Integers]
) -> None:
    """Calls solve(amounts), which gives the flow, until the grid suits that flow."""
    if is_whole(supply) and is_whole(lower) and is_whole(upper):
        solve(Amounts(supply, lower, upper))
        return
    supply, lower, upper = as_floats(supply), as_floats(lower), as_floats(upper)
    with np.errstate(over="ignore"):
        least = float(np.abs(supply).sum() + np.abs(lower).sum())
    if least == math.inf:
        raise InputError("the supplies and lower bounds add up to more than a float holds")
    decimals = _as_decimals(supply, lower, upper, least)
    if decimals and np.abs(solve(decimals)).max(initial=0) < CEILING:
        return
    # The largest capacities are often stand-ins for infinity, so only the flow tells its size.
    finite = upper[(upper > 0) & (upper < np.inf)]
    magnitude = least or float(np.median(finite))
    while True:
        amounts = _with_slack(supply, lower, upper, magnitude)
        peak = int(np.abs(solve(amounts)).max(initial=0))
        if peak >= CEILING:
            least = amounts.value(peak)
            magnitude = max(least, finite.max(initial=0))
        elif peak and max(least, amounts.value(peak)) < magnitude / 256:
            magnitude = max(least, amounts.value(peak))
        else:
            return
