"""Minimum cuts of pictures and volumes."""

import math
import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from pulsegraph import _core
from pulsegraph._inputs import MOST_VERTICES
from pulsegraph._numbers import Numbers, as_numbers, fit, for_core, kind_of, number_from_core
from pulsegraph._run import Options, Run, report_of, require_finished
from pulsegraph.errors import InputError, UnboundedError
from pulsegraph.results import GridCut

if TYPE_CHECKING:
    from typing import Unpack

Shape = tuple[int, ...]
NeighbourWeights = ArrayLike | Sequence[ArrayLike] | Mapping[Any, ArrayLike]


@dataclass(frozen=True)
class Offset:
    """The move from a cell to one of its neighbours, such as (0, 1), in a grid of some shape."""

    moves: Shape
    shape: Shape

    @property
    def cells(self) -> tuple[slice, ...]:
        """The index of the cells that have such a neighbour."""
        return tuple(
            slice(max(-move, 0), max(size - max(move, 0), 0))
            for move, size in zip(self.moves, self.shape, strict=True)
        )

    @property
    def pairs_shape(self) -> Shape:
        """The shape of an array with one entry for each such pair of neighbours."""
        return np.broadcast_to(0, self.shape)[self.cells].shape

    @property
    def stride(self) -> int:
        """The same move in the flattened grid, whose end is joined to its start."""
        stride = sum(
            move * math.prod(self.shape[axis + 1 :]) for axis, move in enumerate(self.moves)
        )
        return stride % math.prod(self.shape)

    def weights(self, given: Any, name: str) -> Numbers:
        """A flat array with a weight for each cell, which is 0 if it has no such neighbour."""
        name = f"{name} for the offset {self.moves}"
        values = as_numbers(given, name, may_be_negative=False, may_be_infinite=True)
        if values.shape == self.shape:
            values = values[self.cells]
        padded = np.zeros(self.shape, values.dtype)
        padded[self.cells] = fit(values, self.pairs_shape, name, "pairs of cells")
        return padded.ravel()


def _by_offset(given: Any, shape: Shape, name: str) -> dict[Offset, Any]:
    """Brings all the forms that `neighbours` may have into that of a dict."""
    axes = range(len(shape))
    if not isinstance(given, Mapping):
        is_by_axis = isinstance(given, list | tuple) or np.ndim(given) == len(shape) + 1
        if len(shape) == 1 and is_by_axis and len(given) != 1:
            # In a grid of one axis, such a list can only be the weights themselves.
            is_by_axis = False
        by_axis = given if is_by_axis else [given] * len(shape)
        if len(by_axis) != len(shape):
            raise InputError(f"{name} has {len(by_axis)} parts, but the grid has {len(shape)} axes")
        given = {tuple(int(other == axis) for other in axes): by_axis[axis] for axis in axes}
    for moves in given:
        if not isinstance(moves, tuple) or len(moves) != len(shape) or not any(moves):
            raise InputError(
                f"{name} has the offset {moves!r}, which leads to no other cell of the grid"
            )
    return {
        Offset(tuple(map(operator.index, moves)), shape): weights
        for moves, weights in given.items()
    }


def grid_cut(
    source: ArrayLike,
    sink: ArrayLike,
    neighbours: NeighbourWeights | None = None,
    backward: NeighbourWeights | None = None,
    *,
    neighbors: NeighbourWeights | None = None,
    cut: Literal["largest", "smallest"] = "largest",
    **options: "Unpack[Options]",
) -> GridCut:
    """Splits the cells of a picture, a volume or any other grid into two sides at the least cost.

    >>> result = grid_cut(source=[[9, 1, 0]], sink=[[0, 2, 9]], neighbours=3)
    >>> result.value, result.source_side
    (4, array([[ True, False, False]]))

    Each cell pays a weight for the side that it takes, and two neighbours pay a weight if they take
    different sides. Above, the middle cell pays 1, and the border between the sides costs 3. This
    is a minimum cut, so its algorithms, worst case and numbers are those of `max_flow`. On the CPU
    it usually needs no list of arcs, which saves time and memory. The number of cells times the
    number of offsets may be up to 1,000,000,000.

    Args:
        source: The weight that each cell pays if it ends on the sink's side, as an array in the
            grid's shape. It may be negative. `math.inf` ties the cell to the source's side.
        sink: The weight that each cell pays if it ends on the source's side. Either `source` or
            `sink` may be a single number, which then holds for all cells.
        neighbours: The weight that a cell on the source's side pays if its next neighbour is on the
            sink's side. It may be `math.inf`, but not negative. Give one weight for all axes, a
            list with one for each axis, or a dict with one for each offset to a neighbour. So
            `{(0, 1): 2, (1, 0): 2, (1, 1): 1, (1, -1): 1}` gives each pixel 8 neighbours. Each of
            these weights is a number, an array in the grid's shape, or an array with only the cells
            that have such a neighbour, which is the shape that `numpy.diff` gives.
        backward: The weight that is paid if the cell is on the sink's side and its next neighbour
            is on the source's, for the same offsets. By default it equals `neighbours`.
        neighbors: Another spelling of `neighbours`. Give one of the two.
        cut: Which minimum cut to return if there are several: the one with the "largest" source
            side, or the one with the "smallest".
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        A `GridCut`, with the total weight as `value`, and `source_side` in the grid's shape.

    Raises:
        UnboundedError: Every cut has an infinite weight.
        Error: The input is malformed, or the solve fails in another of the ways that `Error` lists.
    """
    run = Run(options)
    if (neighbours is None) == (neighbors is None):
        raise TypeError("grid_cut() takes either `neighbours` or `neighbors`")
    neighbours = neighbors if neighbours is None else neighbours
    from_source = as_numbers(source, "source", may_be_infinite=True)
    to_sink = as_numbers(sink, "sink", may_be_infinite=True)
    shape: Shape = from_source.shape or to_sink.shape
    if not shape or math.prod(shape) + 2 > MOST_VERTICES:
        raise InputError(
            f"the grid needs an axis, and under {MOST_VERTICES} cells; its shape is {shape}"
        )
    from_source = fit(from_source, shape, "source", "cells")
    to_sink = fit(to_sink, shape, "sink", "cells")
    forth = _by_offset(neighbours, shape, "neighbours")
    back = forth if backward is None else _by_offset(backward, shape, "backward")
    if back.keys() != forth.keys():
        raise InputError("neighbours and backward must have the same offsets")

    # `weights` lists the two terminal arrays, and then one array for each offset and direction.
    directions = [("neighbours", forth)] + ([] if back is forth else [("backward", back)])
    by_offset = {
        offset: [offset.weights(given[offset], name) for name, given in directions]
        for offset in forth
    }
    weights = [from_source.ravel(), to_sink.ravel()]
    links = []
    for offset in forth:
        if all(offset.pairs_shape):
            links.append((offset.stride, len(weights), len(weights) + len(directions) - 1))
            weights += by_offset[offset]

    kind = kind_of(*weights)
    answer = _core.grid_cut(list(map(for_core, weights)), links, kind, str(cut), run.settings())
    require_finished(answer, kind)
    if answer["status"] == "unbounded":
        cells = [tuple(map(int, np.unravel_index(v, shape))) for v in answer["unbounded_path"]]
        raise UnboundedError(f"infinite weights tie the cell {cells[0]} to both terminals", cells)
    return GridCut(
        number_from_core(answer["value"], kind),
        answer["source_side"].reshape(shape),
        answer["error_bound"],
        report_of(answer),
    )
