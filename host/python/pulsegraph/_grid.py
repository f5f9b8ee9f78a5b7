"""Minimum cuts of pictures and volumes."""

import math
import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from pulsegraph import _core
from pulsegraph._fixed_point import solve_cut
from pulsegraph._inputs import MOST_VERTICES
from pulsegraph._numbers import INFINITE, Integers, Numbers, as_floats, as_numbers, fit, is_whole
from pulsegraph._run import Answer, Options, Run, report_of
from pulsegraph.errors import InputError, UnboundedError
from pulsegraph.results import GridCut

if TYPE_CHECKING:
    from typing import Unpack

Shape = tuple[int, ...]
NeighbourWeights = ArrayLike | Sequence[ArrayLike] | Mapping[Any, ArrayLike]


@dataclass(frozen=True)
class Offset:
    """The way from a cell to one of its neighbours."""

    way: Shape
    shape: Shape

    def _cells(self, sign: int) -> tuple[slice, ...]:
        ways = zip(self.way, self.shape, strict=True)
        return tuple(slice(max(-sign * d, 0), max(size - max(sign * d, 0), 0)) for d, size in ways)

    @property
    def here(self) -> tuple[slice, ...]:
        """The cells that have such a neighbour."""
        return self._cells(1)

    @property
    def there(self) -> tuple[slice, ...]:
        return self._cells(-1)

    def weights(self, given: Any, name: str) -> Numbers:
        name = f"{name} for the offset {self.way}"
        values = as_numbers(given, name, may_be_negative=False, may_be_infinite=True)
        if values.shape == self.shape:
            return values[self.here]
        return fit(values, np.broadcast_to(0, self.shape)[self.here].shape, name, "pairs of cells")

    def links(self, forth: Integers, back: Integers) -> _core.GridLinks:
        padded = np.zeros((2, *self.shape), np.int64)
        padded[0][self.here], padded[1][self.here] = forth, back
        step = sum(d * math.prod(self.shape[axis + 1 :]) for axis, d in enumerate(self.way))
        return _core.GridLinks(step, padded[0].ravel(), padded[1].ravel())


def _by_offset(given: Any, shape: Shape, name: str) -> dict[Offset, Any]:
    axes = range(len(shape))
    if not isinstance(given, Mapping):
        is_by_axis = isinstance(given, list | tuple) or np.ndim(given) == len(shape) + 1
        if len(shape) == 1 and is_by_axis and len(given) != 1:
            is_by_axis = False
        by_axis = given if is_by_axis else [given] * len(shape)
        if len(by_axis) != len(shape):
            raise InputError(f"{name} has {len(by_axis)} parts, but the grid has {len(shape)} axes")
        given = {tuple(int(other == axis) for other in axes): by_axis[axis] for axis in axes}
    for way in given:
        if not isinstance(way, tuple) or len(way) != len(shape) or not any(way):
            raise InputError(
                f"{name} has the offset {way!r}, which leads to no other cell of the grid"
            )
    return {Offset(tuple(map(operator.index, way)), shape): own for way, own in given.items()}


def _without_negatives(source: Numbers, sink: Numbers) -> tuple[Numbers, Numbers, int | float]:
    """Each cell pays one of its two weights, so adding to both changes no cut but its value."""
    if source.min(initial=0) >= 0 and sink.min(initial=0) >= 0:
        return source, sink, 0
    shift = np.minimum(np.minimum(as_floats(source), as_floats(sink)), 0)
    if not (is_whole(source) and is_whole(sink)):
        return as_floats(source) - shift, as_floats(sink) - shift, float(shift.sum())
    if shift.any() and max(np.abs(source).max(), np.abs(sink).max()) > 2**53:
        raise InputError("where terminal weights are negative, none may be beyond 2^53")
    whole = shift.astype(np.int64)
    source, sink = (np.where(own == INFINITE, own, own - whole) for own in (source, sink))
    return source, sink, (int((whole >> 32).sum()) << 32) + int((whole & 0xFFFFFFFF).sum())


def grid_cut(
    source: ArrayLike,
    sink: ArrayLike,
    neighbours: NeighbourWeights,
    backward: NeighbourWeights | None = None,
    *,
    cut: Literal["largest", "smallest"] = "largest",
    **options: "Unpack[Options]",
) -> GridCut:
    """Finds a minimum cut of a grid of any number of dimensions.

    >>> grid_cut([[9, 1, 0]], [[0, 2, 9]], neighbours=3).source_side
    array([[ True, False, False]])

    Args:
        source: The weight that each cell pays if it ends on the sink's side. It may be negative, or
            inf for a seed.
        sink: The weight that each cell pays if it ends on the source's side.
        neighbours: The weight paid where a cell is on the source's side and the next is not. It is
            one for all axes, a list with one for each axis, or a dict by offset such as
            `{(0, 1): 2, (1, 0): 2, (1, 1): 1, (1, -1): 1}`. Each is a number, an array of the
            grid's shape, or an array with only the cells that have such a neighbour, as
            `numpy.diff` gives.
        backward: The weights paid the other way round, if they differ.
        cut: Which minimum cut, by the size of its source side.
        options: See `Options`.

    Raises:
        UnboundedError: Every cut has an infinite weight.
    """
    run = Run(options)
    given = {"source": source, "sink": sink}
    terminals = {name: as_numbers(own, name, may_be_infinite=True) for name, own in given.items()}
    shape: Shape = terminals["source"].shape or terminals["sink"].shape
    if not shape or math.prod(shape) + 2 > MOST_VERTICES:
        raise InputError(
            f"the grid needs an axis, and under {MOST_VERTICES} cells; its shape is {shape}"
        )
    from_source, to_sink, shift = _without_negatives(
        *(fit(own, shape, name, "cells") for name, own in terminals.items())
    )
    forth = _by_offset(neighbours, shape, "neighbours")
    back = forth if backward is None else _by_offset(backward, shape, "backward")
    if back.keys() != forth.keys():
        raise InputError("neighbours and backward must have the same offsets")
    weights = [from_source, to_sink]
    for offset in forth:
        weights.append(offset.weights(forth[offset], "neighbours"))
        weights.append(weights[-1] if back is forth else offset.weights(back[offset], "backward"))

    def solve(rounded: Sequence[Integers]) -> Answer:
        links = list(map(Offset.links, forth, rounded[2::2], rounded[3::2]))
        found = _core.grid_cut(
            rounded[0].ravel(), rounded[1].ravel(), links, str(cut), run.settings()
        )
        found["source_side"] = found["source_side"][:-2].reshape(shape)
        if shift:
            found["lower"] = found["upper"] = None
        return found

    def crossing(found: Answer) -> list[Any]:
        side = found["source_side"]
        masks = [~side, side]
        for offset in forth:
            masks += [
                side[offset.here] > side[offset.there],
                side[offset.here] < side[offset.there],
            ]
        return masks

    answer, grid, loss = solve_cut(weights, lambda: weights[:2], solve, crossing)
    if answer["status"] == "unbounded":
        cells = [
            tuple(map(int, np.unravel_index(v, shape))) for v in answer["unbounded_path"][1:-1]
        ]
        raise UnboundedError(f"infinite weights tie the cell {cells[0]} to both terminals", cells)
    value = grid.value(answer["value"])
    if shift and isinstance(value, float):
        loss += (value - shift) * 2.0**-46
    return GridCut(value + shift, answer["source_side"], loss, report_of(answer))
