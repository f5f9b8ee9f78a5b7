"""The compiled solvers. Each returns the fields of its solution and as "report" its report's."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

_Integers = NDArray[np.int64]
_Offset = tuple[int, ...]

version: str

class Run:
    def __init__(
        self, algorithm: str, device: str, threads: int, verify: bool, time_limit: float | None
    ) -> None: ...

class Tensor:
    def __init__(self, array_or_capsule: Any, /) -> None: ...
    @property
    def type(self) -> str: ...
    @property
    def shape(self) -> tuple[int, ...]: ...
    @property
    def ndim(self) -> int: ...
    @property
    def gpu(self) -> int | None: ...
    def bits_on_host(self) -> NDArray[Any]: ...
    def export(self, gpu: int | None) -> Any: ...

class Array:
    @staticmethod
    def of(values: NDArray[Any] | Tensor, /) -> Array: ...

class SparseMatrix:
    def __init__(
        self, rows: int, columns: int, starts: Array, indices: Array, values: Array, /
    ) -> None: ...

class Neighbours:
    def __init__(self, offset: _Offset, forth: Array, back: Array | None) -> None: ...

class Grid:
    def __init__(
        self,
        shape: tuple[int, ...],
        source: Array,
        sink: Array,
        neighbours: list[Neighbours],
        is_batch: bool,
        /,
    ) -> None: ...

class GridSolver:
    def __init__(self, grid: Grid, cut: str, run: Run, /) -> None: ...
    def solve(self, run: Run, /) -> dict[str, Any]: ...
    def set_terminals(self, cells: NDArray[np.uint32], source: Array, sink: Array, /) -> None: ...
    def set_neighbours(
        self, cells: NDArray[np.uint32], neighbours: list[Neighbours], /
    ) -> None: ...
    def flows(self) -> list[NDArray[Any] | Tensor]: ...

class Precedences:
    def __init__(self, tails: Array, heads: Array, /) -> None: ...

class Numbers:
    @staticmethod
    def of_integers(values: _Integers, /) -> Numbers: ...
    @staticmethod
    def of_floats(values: NDArray[np.float64], precision: int, /) -> Numbers: ...
    @staticmethod
    def of_ratios(ratios: list[tuple[int, int]], precision: int, /) -> Numbers: ...

def cuda_obstacle() -> str: ...
def wait_for_default_stream(gpu: int, /) -> None: ...
def match_columns(
    headers: list[str], roles: list[str], settled: list[str], /
) -> dict[str, tuple[int, int | None]]: ...

class FlowTask:
    def __init__(
        self,
        vertices: int,
        tails: _Integers,
        heads: _Integers,
        sources: list[int],
        sinks: list[int],
        undirected: bool,
        /,
    ) -> None: ...

def max_flow(
    task: FlowTask, limits: list[Numbers], form: str, cut: str, cut_only: bool, run: Run, /
) -> dict[str, Any]: ...
def paths(
    names: list[Any], ends: NDArray[np.uint32], flow: Numbers, terminals: list[int], form: str, /
) -> tuple[list[list[Any]], Any]: ...
def grid_cut(grid: Grid, cut: str, run: Run, /) -> dict[str, Any]: ...
def cut_listed_grid(
    places: Grid, weights: list[Numbers], form: str, cut: str, run: Run, /
) -> dict[str, Any]: ...
def alpha_expansion(
    unary: Array,
    pairwise: Array,
    weights: list[tuple[_Offset, Array]],
    cycles: int | None,
    run: Run,
) -> dict[str, Any]: ...
def max_closure(
    values: Array, needs: list[_Offset] | Precedences, run: Run, /
) -> dict[str, Any]: ...
def nested_closures(
    values: Array, needs: list[_Offset] | Precedences, run: Run, /
) -> dict[str, Any]: ...
def slope_offsets(
    degrees: float, benches: int, block: tuple[float, float, float], /
) -> list[list[int]]: ...
def min_cost_flow(
    task: FlowTask,
    numbers: list[Numbers],
    partial: bool,
    warm_start: tuple[Numbers, Numbers] | None,
    forms: list[str],
    run: Run,
) -> dict[str, Any]: ...
def bipartite_mates(
    rows: int, columns: int, starts: Array, indices: Array, of_rows: bool, run: Run, /
) -> NDArray[np.int32]: ...
def color(vertices: int, ones: _Integers, others: _Integers, run: Run, /) -> dict[str, Any]: ...
def color_columns(
    rows: int, columns: int, starts: Array, indices: Array, run: Run, /
) -> dict[str, Any]: ...
def independent_set(
    vertices: int, ones: _Integers, others: _Integers, run: Run, /
) -> dict[str, Any]: ...
def maximal_matching(
    vertices: int, ones: _Integers, others: _Integers, run: Run, /
) -> dict[str, Any]: ...
def assignment(cost: Array | SparseMatrix, maximize: bool, run: Run, /) -> dict[str, Any]: ...
def assigned_pairs(
    cost: Array | SparseMatrix, maximize: bool, run: Run, /
) -> tuple[Any, Any] | None: ...
def transport(
    supply: Array,
    demand: Array,
    cost: Array | SparseMatrix,
    maximize: bool,
    precision: int | None,
    run: Run,
) -> dict[str, Any]: ...
