"""Hands the weights of a grid to the compiled solvers, which read and check them in place."""

import operator
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pulsegraph import _core
from pulsegraph._arrays import Origin
from pulsegraph._numbers import (
    INFINITE,
    LARGEST,
    Kind,
    Numbers,
    aligned,
    as_numbers,
    least,
    number_from_core,
)
from pulsegraph.errors import InputError

Offset = tuple[int, ...]
NeighbourWeights = ArrayLike | Sequence[ArrayLike] | Mapping[Any, ArrayLike]
Weights = Numbers | _core.Tensor
"""It is a Tensor if it lies on a GPU."""

_LONGEST_MOVE = 2**62
"""No axis is longer, so a longer move leaves no pair either."""

_READ_IN_PLACE = {np.dtype(code) for code in "?bBhHiIqfd"}


def is_plain(values: Any) -> bool:
    """Whether the compiled solvers can read it in place."""
    if type(values) is not np.ndarray or values.dtype not in _READ_IN_PLACE:
        return False
    # The compiled solvers would take the least int64 for infinity.
    is_long = values.dtype.kind == "i" and values.itemsize == 8
    return values.flags.aligned and not (is_long and least(values) == INFINITE)


def as_weights(given: Any, name: str, origin: Origin, *, may_be_negative: bool = True) -> Weights:
    """The array itself if it can be read in place. It holds objects if no array type is exact."""
    taken = origin.in_place(given, name)
    if isinstance(taken, _core.Tensor) or is_plain(taken):
        weights: Weights = taken
        return weights
    values = as_numbers(taken, name, may_be_negative=may_be_negative, may_be_infinite=True)
    if values.dtype.kind != "f":
        return values
    return aligned(values, np.float64 if values.itemsize == 8 else np.float32)


def holds_objects(weights: Weights) -> bool:
    return isinstance(weights, np.ndarray) and weights.dtype.kind == "O"


def for_core(weights: Weights, name: str) -> _core.Array:
    if holds_objects(weights):
        raise InputError(
            f"{name} must be floats, or integers of up to 64 bits, from 1 - 2**63 to 2**63 - 1"
        )
    return _core.Array.of(weights)


def sums_from_core(sums: list[tuple[Any, float]], kind: Kind = "int") -> tuple[Numbers, float]:
    """An array of the sums, and the largest of their error bounds."""
    values = [number_from_core(value, kind) for value, _ in sums]
    is_long = any(isinstance(value, int) and abs(value) > LARGEST for value in values)
    error_bound = max((error_bound for _, error_bound in sums), default=0.0)
    return np.array(values, object if is_long else None), error_bound


def as_offset(moves: Any, name: str) -> Offset:
    try:
        offset = tuple(map(operator.index, moves))
    except TypeError:
        raise InputError(
            f"{name} has the offset {moves!r}, which is no tuple of integers"
        ) from None
    if sum(map(abs, offset)) <= _LONGEST_MOVE:
        return offset
    return tuple(max(-_LONGEST_MOVE, min(move, _LONGEST_MOVE)) for move in offset)


def by_offset(given: Any, name: str, axes: int, array_axes: int) -> dict[Offset, Any]:
    """Brings all the forms that `neighbours` may have into that of a dict.

    The offsets have `axes` moves, and an array with the weights for one offset has `array_axes`.
    """
    if isinstance(given, Mapping):
        return {as_offset(moves, name): weights for moves, weights in given.items()}
    is_by_axis = isinstance(given, (list, tuple)) or getattr(given, "ndim", 0) == array_axes + 1
    if axes == 1 and is_by_axis and len(given) != 1:
        # In a grid of one axis, such a list can only be the weights themselves.
        is_by_axis = False
    if is_by_axis and len(given) != axes:
        raise InputError(f"{name} has {len(given)} parts, but the grid has {axes} axes")
    return {
        (0,) * axis + (1,) + (0,) * (axes - axis - 1): given[axis] if is_by_axis else given
        for axis in range(axes)
    }
