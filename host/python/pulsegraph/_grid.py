"""Minimum cuts of pictures and volumes."""

import functools
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pulsegraph import _core, _numbers
from pulsegraph._arrays import Origin, as_numpy
from pulsegraph._numbers import Kind
from pulsegraph._run import Answer, Options, report_of, require_finished, run_of
from pulsegraph._weights import (
    NeighbourWeights,
    Offset,
    Weights,
    as_weights,
    by_offset,
    for_core,
    holds_objects,
    sums_from_core,
)
from pulsegraph.errors import InputError, UnboundedError
from pulsegraph.results import GridCut

if TYPE_CHECKING:
    from typing import Unpack

ToCore = Callable[[Weights, str], _core.Array]


class _Links:
    """The weights between neighbours, by name."""

    def __init__(
        self, neighbours: Any, backward: Any, axes: int, array_axes: int, origin: Origin
    ) -> None:
        given = {"neighbours": by_offset(neighbours, "neighbours", axes, array_axes)}
        if backward is not None:
            given["backward"] = by_offset(backward, "backward", axes, array_axes)
            if given["backward"].keys() != given["neighbours"].keys():
                raise InputError("neighbours and backward must have the same offsets")
        self.offsets: list[Offset] = list(given["neighbours"])
        self.weights: dict[str, Weights] = {}
        for way, by_its_offset in given.items():
            for offset, weights in by_its_offset.items():
                name = self._name(way, offset)
                self.weights[name] = as_weights(weights, name, origin, may_be_negative=False)

    def for_core(self, to_core: ToCore) -> list[_core.Neighbours]:
        arrays = {name: to_core(weights, name) for name, weights in self.weights.items()}
        return [
            _core.Neighbours(
                offset,
                arrays[self._name("neighbours", offset)],
                arrays.get(self._name("backward", offset)),
            )
            for offset in self.offsets
        ]

    @staticmethod
    @functools.lru_cache
    def _name(way: str, offset: Offset) -> str:
        return f"{way} for the offset {offset}"


class _Grid:
    """The arguments of `grid_cut`."""

    def __init__(self, source: Any, sink: Any, neighbours: Any, backward: Any, batch: bool) -> None:
        self.origin: Origin = Origin()
        self.is_batch: bool = bool(batch)
        self.source: Weights = as_weights(source, "source", self.origin)
        self.sink: Weights = as_weights(sink, "sink", self.origin)
        self.shape: tuple[int, ...] = tuple(self.source.shape or self.sink.shape)
        self.axes: int = max(len(self.shape) - self.is_batch, 0)
        if not self.shape:
            raise InputError("the grid needs an axis, but source and sink are single numbers")
        self.links: _Links = _Links(neighbours, backward, self.axes, len(self.shape), self.origin)

    def all_weights(self) -> list[Weights]:
        return [self.source, self.sink, *self.links.weights.values()]

    def for_core(self, to_core: ToCore = for_core) -> _core.Grid:
        terminals = to_core(self.source, "source"), to_core(self.sink, "sink")
        return _core.Grid(self.shape, *terminals, self.links.for_core(to_core), self.is_batch)


def _either_spelling(neighbours: Any, neighbors: Any, call: str) -> Any:
    if (neighbours is None) == (neighbors is None):
        raise TypeError(f"{call}() takes either `neighbours` or `neighbors`")
    return neighbors if neighbours is None else neighbours


def _cut_objects(grid: _Grid, cut: str, run: _core.Run) -> tuple[Answer, Kind]:
    """The compiled solver gets lists of the numbers, and a grid that says where each one is."""
    lists: list[_numbers.Numbers] = []

    def places_of(weights: Weights, name: str) -> _core.Array:
        if not isinstance(weights, np.ndarray):
            raise InputError(
                f"{name} is on a GPU, so all weights must be floats or 64-bit integers"
            )
        is_terminal = name in ("source", "sink")
        # as_weights() has checked the objects, and put its mark for infinity among long integers.
        if weights.dtype not in (object, np.int64):
            weights = _numbers.as_numbers(
                weights, name, may_be_negative=is_terminal, may_be_infinite=True
            )
        elif not is_terminal:
            is_negative = (weights < 0) & (weights != _numbers.INFINITE)
            _numbers.refuse_where(np.asarray(is_negative), weights, name, "but may not be negative")
        places = np.arange(weights.size, dtype=np.int64) + (len(lists) << 32)
        lists.append(weights.ravel())
        return _core.Array.of(places.reshape(weights.shape))

    places = grid.for_core(places_of)
    kind = _numbers.kind_of(*lists)
    numbers = [_numbers.for_core(values) for values in lists]
    return _core.cut_listed_grid(places, numbers, kind, cut, run), kind


def _cut_of(answer: Answer, shape: tuple[int, ...], is_batch: bool, kind: Kind = "int") -> GridCut:
    require_finished(answer, kind)
    if answer["status"] == "unbounded":
        cells = [tuple(map(int, np.unravel_index(v, shape))) for v in answer["unbounded_path"]]
        raise UnboundedError(f"infinite weights tie the cell {cells[0]} to both terminals", cells)
    if is_batch:
        value, error_bound = sums_from_core(answer["values"], kind)
    else:
        [(total, error_bound)] = answer["values"]
        value = _numbers.number_from_core(total, kind)
    return GridCut(value, answer["source_side"], error_bound, report_of(answer))


def grid_cut(
    source: ArrayLike,
    sink: ArrayLike,
    neighbours: NeighbourWeights | None = None,
    backward: NeighbourWeights | None = None,
    *,
    neighbors: NeighbourWeights | None = None,
    cut: Literal["largest", "smallest"] = "largest",
    batch: bool = False,
    **options: "Unpack[Options]",
) -> GridCut:
    """Splits the cells of a picture, a volume or any other grid into two sides at the least cost.

    >>> result = grid_cut(source=[[9, 1, 0]], sink=[[0, 2, 9]], neighbours=3)
    >>> result.value, result.source_side
    (4, array([[ True, False, False]]))

    Each cell pays a weight for the side that it takes, and two neighbours pay a weight if they take
    different sides. Above, the middle cell pays 1, and the border between the sides costs 3. This
    is a minimum cut, so its algorithms, worst case and numbers are those of `max_flow`. It reads
    arrays in place, also on a GPU, and usually needs no list of arcs. The number of cells times the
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
        batch: Whether the first axis of the arrays counts separate grids. The offsets then leave
            that axis out, and `value` is an array with the weight of each grid's cut.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        A `GridCut`, with the total weight as `value`, and `source_side` in the grid's shape.

    Raises:
        UnboundedError: Every cut has an infinite weight.
        Error: The input is malformed, or the solve fails in another of the ways that `Error` lists.
    """
    run = run_of(options)
    grid = _Grid(source, sink, _either_spelling(neighbours, neighbors, "grid_cut"), backward, batch)
    kind: Kind = "int"
    if any(map(holds_objects, grid.all_weights())):
        answer, kind = _cut_objects(grid, str(cut), run)
    else:
        answer = _core.grid_cut(grid.for_core(), str(cut), run)
    return grid.origin.give_back(_cut_of(answer, grid.shape, grid.is_batch, kind))


class GridSolver:
    """Cuts a grid again and again while its weights change, as under a brush.

    >>> solver = GridSolver(source=[[9, 1, 0]], sink=[[0, 2, 9]], neighbours=3)
    >>> solver.solve().source_side
    array([[ True, False, False]])
    >>> solver.set_terminals((0, 1), source=float("inf"), sink=0)
    >>> solver.solve().source_side
    array([[ True,  True, False]])

    It takes what `grid_cut` takes, if the weights are floats or integers of up to 64 bits, and
    copies them. Each solve goes on from the flow of the last, so its time follows the change, and
    so does that of the check. The options hold for every solve, and each has its own time limit. An
    update that raises an error has changed nothing.
    """

    def __init__(
        self,
        source: ArrayLike,
        sink: ArrayLike,
        neighbours: NeighbourWeights | None = None,
        backward: NeighbourWeights | None = None,
        *,
        neighbors: NeighbourWeights | None = None,
        cut: Literal["largest", "smallest"] = "largest",
        batch: bool = False,
        **options: "Unpack[Options]",
    ) -> None:
        run = run_of(options)
        neighbours = _either_spelling(neighbours, neighbors, "GridSolver")
        grid = _Grid(source, sink, neighbours, backward, batch)
        self._solver = _core.GridSolver(grid.for_core(), str(cut), run)
        self._options = options
        self._origin = grid.origin
        self._is_batch = grid.is_batch
        self._axes = grid.axes
        self._offsets = grid.links.offsets
        self._cells = np.arange(np.prod(grid.shape), dtype=np.uint32).reshape(grid.shape)

    def solve(self) -> GridCut:
        """Returns what `grid_cut` would for the present weights, and raises what it would.

        After a solve that was stopped, the next one goes on from there.
        """
        answer = self._solver.solve(run_of(self._options))
        return self._origin.give_back(_cut_of(answer, self._cells.shape, self._is_batch))

    def set_terminals(self, where: Any, source: ArrayLike, sink: ArrayLike) -> None:
        """Replaces the `source` and `sink` weights of some cells.

        Args:
            where: Any NumPy index into the grid, such as slices, a mask, or arrays of coordinates.
            source: The new weights, as in `weights[where] = source`.
            sink: The same for the sink.
        """
        cells = self._select(where)
        to_core = self._spreading_over(cells)
        terminals = [
            to_core(as_weights(given, name, Origin()), name)
            for name, given in (("source", source), ("sink", sink))
        ]
        self._solver.set_terminals(cells.ravel(), *terminals)

    def set_neighbours(
        self, where: Any, neighbours: NeighbourWeights, backward: NeighbourWeights | None = None
    ) -> None:
        """Replaces the weights between some cells and their next neighbours.

        Args:
            where: As for `set_terminals`. A cell that has no neighbour at an offset is passed over.
            neighbours: One weight for all of the grid's offsets, a list with one for each axis, or
                a dict with one for some of the offsets. Each is set as in `weights[where] = ...`.
            backward: The weights in the other direction. By default they equal `neighbours`.
        """
        cells = self._select(where)
        neighbours, backward = (
            self._for_each_offset(given, cells) for given in (neighbours, backward)
        )
        links = _Links(neighbours, backward, self._axes, cells.ndim, Origin())
        self._solver.set_neighbours(cells.ravel(), links.for_core(self._spreading_over(cells)))

    set_neighbors = set_neighbours

    def flows(self) -> dict[Offset, NDArray[Any]]:
        """For each offset, the flow of the last solve from each cell to that neighbour.

        The arrays have the grid's shape, and a negative flow runs from the neighbour to the cell.
        docs/grids.md says how they prove the cut.

        Raises:
            InputError: The last call was not a solve that found a cut.
        """
        flows = zip(self._offsets, self._solver.flows(), strict=True)
        return {offset: self._origin.give_array(flow, "a flow", []) for offset, flow in flows}

    def _select(self, where: Any) -> NDArray[np.uint32]:
        parts = where if isinstance(where, tuple) else (where,)
        index = tuple(Origin().on_host(part, "where") for part in parts)
        try:
            return np.asarray(self._cells[index])
        except (IndexError, TypeError, ValueError) as fault:
            shape = self._cells.shape
            raise InputError(
                f"where is no index into a grid of the shape {shape}: {fault}"
            ) from None

    def _for_each_offset(self, given: Any, cells: NDArray[np.uint32]) -> Any:
        is_one_for_all = not isinstance(given, list | tuple) and np.ndim(given) <= cells.ndim
        is_kept = given is None or hasattr(given, "keys") or not is_one_for_all
        return given if is_kept else dict.fromkeys(self._offsets, given)

    @staticmethod
    def _spreading_over(cells: NDArray[np.uint32]) -> ToCore:
        def to_core(weights: Weights, name: str) -> _core.Array:
            shape = tuple(weights.shape)
            if shape in ((), cells.shape):
                return for_core(weights, name)
            lengths = zip(reversed(shape), reversed(cells.shape), strict=False)
            fits = len(shape) <= cells.ndim and all(own in (1, wanted) for own, wanted in lengths)
            if not fits:
                raise InputError(f"{name} has the shape {shape}, but the cells have {cells.shape}")
            on_host = weights if isinstance(weights, np.ndarray) else as_numpy(weights)
            return for_core(np.broadcast_to(on_host, cells.shape), name)

        return to_core
