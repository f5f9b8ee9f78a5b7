"""Stand-ins for `emd` and `emd2` of POT, the Python Optimal Transport library. They do not need it.

They always find the optimum, so the arguments that limit or guide POT's search have no effect.
"""
# The names of the arguments are POT's.
# ruff: noqa: N803

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pulsegraph._arrays import Origin
from pulsegraph._matrices import MatrixLike
from pulsegraph._transport import transport
from pulsegraph.errors import InputError

__all__ = ["emd", "emd2"]

_MOST_DIFFERENCE = 1.5e-6
"""POT takes totals for the same if they agree to six decimal places."""

_OPTIMAL = 1
"""POT's code for a solve that has ended well."""


class _MismatchError(InputError, AssertionError):
    """POT raises AssertionError for histograms that do not fit."""


@dataclass(frozen=True)
class _Solved:
    cost: float
    plan: Any
    log: dict[str, Any]


class _Problem:
    """The arguments as POT reads them. `demands` has a row for each histogram of `b`."""

    def __init__(self, a: Any, b: Any, costs: Any, check_marginals: bool) -> None:
        self._origin = Origin()
        self._costs = np.asarray(costs) if isinstance(costs, list | tuple) else costs
        if len(self._costs.shape) != 2:
            raise _MismatchError(f"M has the shape {self._costs.shape}, but must be a matrix")
        rows, columns = self._costs.shape
        self._origin.in_place(self._costs, "M")
        given = [np.asarray(self._origin.on_host(h, "a or b")) for h in (a, b) if h is not None]
        types = [h.dtype for h in given if h.size and h.dtype.kind == "f"]
        is_single = str(self._costs.dtype).endswith("float32") and not any(h.size for h in given)
        self._type = types[0] if types else np.dtype(np.float32 if is_single else np.float64)
        self._supply, demands = self._histogram(a, "a", rows), self._histogram(b, "b", columns)
        if self._supply.ndim != 1:
            raise _MismatchError(f"a has the shape {self._supply.shape}, but must have one axis")
        sent, received = self._supply.sum(), demands.sum(0)
        if check_marginals and (abs(sent - received) >= _MOST_DIFFERENCE).any():
            raise _MismatchError(f"a and b must have the same sum, but have {sent} and {received}")
        self.is_batch = demands.ndim == 2
        self.demands = np.atleast_2d((demands * (sent / np.where(received == 0, 1, received))).T)

    def _histogram(self, given: Any, name: str, length: int) -> NDArray[np.float64]:
        weights = np.asarray([] if given is None else self._origin.on_host(given, name), np.float64)
        if weights.size == 0:
            return np.ones(length) / length
        if weights.ndim not in (1, 2) or len(weights) != length:
            raise _MismatchError(f"{name} has the shape {weights.shape}, but M {self._costs.shape}")
        return weights

    def give_back(self, values: Any) -> Any:
        """In the library and the type of the histograms."""
        if hasattr(values, "tocoo"):
            return values.tocoo().astype(self._type)
        if not isinstance(values, np.ndarray | float):
            return values
        return self._origin.give_array(np.asarray(values, self._type), "the result", [])[()]

    def solve(self, demand: NDArray[np.float64], center_dual: bool) -> _Solved:
        # A matrix on a GPU is solved there, and its plan comes back in its own library.
        is_on_gpu = getattr(self._origin.in_place(self._costs, "M"), "gpu", None) is not None
        costs = self._costs if is_on_gpu else self._origin.on_host(self._costs, "M")
        found = transport(self._supply, demand, costs)
        u, v = (
            np.asarray(Origin().on_host(prices, "a price"), np.float64)
            for prices in (found.row_prices, found.column_prices)
        )
        if center_dual and (total := self._supply.sum() + demand.sum()) > 0:
            shift = (demand @ v - self._supply @ u) / total
            u, v = u + shift, v - shift
        cost = float(found.value)
        prices = {"u": self.give_back(u), "v": self.give_back(v)}
        log = {"cost": cost, **prices, "warning": None, "result_code": _OPTIMAL}
        return _Solved(cost, found.plan, log)


def emd(
    a: ArrayLike | None,
    b: ArrayLike | None,
    M: MatrixLike,
    numItermax: int = 100_000,
    log: bool = False,
    center_dual: bool = True,
    numThreads: int | str = 1,
    check_marginals: bool = True,
    potentials_init: Any = None,
) -> Any:
    """Finds an optimal transport plan as POT does. Among equally good ones, it may choose another.

    >>> emd([0.5, 0.5], [0.25, 0.75], [[0.0, 1.0], [1.0, 0.0]]).tolist()
    [[0.25, 0.25], [0.0, 0.5]]

    Its cost and limits are those of `pulsegraph.transport`.

    Args:
        a: The histogram of the rows. If it is empty or None, it is uniform.
        b: The same for the columns. It is scaled to the total of `a`.
        M: The matrix of costs, dense or sparse.
        numItermax: It has no effect.
        log: Whether to return a dict as well, with the "cost" and the prices "u" and "v".
        center_dual: Whether to shift the prices so that `a @ u` equals `b @ v`.
        numThreads: It has no effect.
        check_marginals: Whether to refuse totals that differ within six decimal places.
        potentials_init: It has no effect.

    Returns:
        The plan, or with `log` the plan and the dict.

    Raises:
        pulsegraph.InputError: The input is malformed. If the shapes or the totals do not match, it
            is an AssertionError too, which is what POT raises.
        pulsegraph.InfeasibleError: Too many pairs are forbidden. POT only warns of that.
    """
    problem = _Problem(a, b, M, check_marginals)
    if problem.is_batch:
        raise _MismatchError("b has two axes, which only emd2() takes")
    solved = problem.solve(problem.demands[0], center_dual)
    plan = problem.give_back(solved.plan)
    return (plan, solved.log) if log else plan


def emd2(
    a: ArrayLike | None,
    b: ArrayLike | None,
    M: MatrixLike,
    processes: int = 1,
    numItermax: int = 100_000,
    log: bool = False,
    return_matrix: bool = False,
    center_dual: bool = True,
    numThreads: int | str = 1,
    check_marginals: bool = True,
    potentials_init: Any = None,
) -> Any:
    """Finds the least cost of a transport as POT does, but without a gradient.

    >>> float(emd2([0.5, 0.5], [0.25, 0.75], [[0.0, 1.0], [1.0, 0.0]]))
    0.25

    Args:
        a: As for `emd`.
        b: As for `emd`, or a matrix with a histogram in each column.
        M: As for `emd`.
        processes: It has no effect.
        numItermax: It has no effect.
        log: Whether to return the dict of `emd` as well.
        return_matrix: The same, with the plan in the dict as "G".
        center_dual: As for `emd`.
        numThreads: It has no effect.
        check_marginals: As for `emd`.
        potentials_init: It has no effect.

    Returns:
        The cost, or a list of the cost and the dict. For several histograms, a list of those.

    Raises:
        pulsegraph.InputError: As for `emd`, and also for a tensor that requires a gradient.
        pulsegraph.InfeasibleError: As for `emd`.
    """
    if any(getattr(given, "requires_grad", False) for given in (a, b, M)):
        raise InputError(
            "emd2() has no gradient; detach the tensors, or use (emd(a, b, M) * M).sum(), "
            "which has the one for M"
        )
    problem = _Problem(a, b, M, check_marginals)
    results = []
    for demand in problem.demands:
        solved = problem.solve(demand, center_dual)
        cost = problem.give_back(solved.cost)
        if return_matrix:
            solved.log["G"] = problem.give_back(solved.plan)
        results.append([cost, solved.log] if log or return_matrix else cost)
    return results if problem.is_batch else results[0]
