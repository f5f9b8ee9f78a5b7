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

    @property
    def here(self) -> tuple[slice, ...]:
        """The cells that have such a neighbour."""
        ways = zip(self.way, self.shape, strict=True)
        return tuple(slice(max(-d, 0), max(size - max(d, 0), 0)) for d, size in ways)

    @property
    def pairs(self) -> Shape:
        return np.broadcast_to(0, self.shape)[self.here].shape

    @property
    def step(self) -> int:
        """The same way in the flattened grid, whose end is joined to its start."""
        step = sum(d * math.prod(self.shape[axis + 1 :]) for axis, d in enumerate(self.way))
        return step % math.prod(self.shape)

    def weights(self, given: Any, name: str) -> Numbers:
        """Flattened, with 0 for the cells that have no such neighbour."""
        name = f"{name} for the offset {self.way}"
        values = as_numbers(given, name, may_be_negative=False, may_be_infinite=True)
        if values.shape == self.shape:
            values = values[self.here]
        padded = np.zeros(self.shape, values.dtype)
        padded[self.here] = fit(values, self.pairs, name, "pairs of cells")
        return padded.ravel()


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
    named = [("neighbours", forth)] + ([] if back is forth else [("backward", back)])
    by_offset = {way: [way.weights(own[way], name) for name, own in named] for way in forth}
    offsets = [offset for offset in forth if all(offset.pairs)]
    weights = [from_source.ravel(), to_sink.ravel()]
    weights += [own for offset in offsets for own in by_offset[offset]]

    def solve(rounded: Sequence[Integers]) -> Answer:
        each = len(named)
        steps = [offset.step for offset in offsets]
        links = list(zip(steps, rounded[2::each], rounded[1 + each :: each], strict=True))
        found = _core.grid_cut(rounded[0], rounded[1], links, str(cut), run.settings())
        found["source_side"] = found["source_side"][:-2]
        if shift:
            found["lower"] = found["upper"] = None
        return found

    def crossing(found: Answer) -> list[Any]:
        side = found["source_side"]
        masks = [~side, side]
        for beyond in (np.roll(side, -offset.step) for offset in offsets):
            masks += [side != beyond] if back is forth else [side > beyond, side < beyond]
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
    return GridCut(value + shift, answer["source_side"].reshape(shape), loss, report_of(answer))
