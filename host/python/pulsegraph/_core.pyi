"""The compiled solvers. Each returns the fields of its solution and of its report."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

_Integers = NDArray[np.int64]

version: str

class Run:
    def __init__(
        self, algorithm: str, device: str, threads: int, verify: bool, time_limit: float | None
    ) -> None: ...

def cuda_obstacle() -> str: ...
def max_flow(
    vertices: int,
    terminals: tuple[int, int],
    tails: _Integers,
    heads: _Integers,
    capacities: _Integers,
    cut: str,
    cut_only: bool,
    run: Run,
    /,
) -> dict[str, Any]: ...
def grid_cut(
    from_source: _Integers,
    to_sink: _Integers,
    links: list[tuple[int, _Integers, _Integers]],
    cut: str,
    run: Run,
    /,
) -> dict[str, Any]: ...
def min_cost_flow(
    supply: _Integers,
    terminals: tuple[int, int] | None,
    tails: _Integers,
    heads: _Integers,
    lower: _Integers,
    upper: _Integers,
    cost: _Integers,
    warm_start: tuple[_Integers, _Integers] | None,
    run: Run,
) -> dict[str, Any]: ...
def color(vertices: int, ones: _Integers, others: _Integers, run: Run, /) -> dict[str, Any]: ...
def independent_set(
    vertices: int, ones: _Integers, others: _Integers, run: Run, /
) -> dict[str, Any]: ...
def maximal_matching(
    vertices: int, ones: _Integers, others: _Integers, run: Run, /
) -> dict[str, Any]: ...
