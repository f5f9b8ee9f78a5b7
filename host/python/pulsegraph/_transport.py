"""Transport, straight from a matrix."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from pulsegraph import _core
from pulsegraph._arrays import Origin
from pulsegraph._labels import row_labels
from pulsegraph._matrices import Costs, MatrixLike, in_words, infeasible, value_of
from pulsegraph._numbers import Numbers, as_numbers
from pulsegraph._run import Answer, Options, report_of, require_finished, run_of
from pulsegraph._weights import as_weights, for_core
from pulsegraph.errors import InputError
from pulsegraph.results import Transport

if TYPE_CHECKING:
    from typing import Unpack


def _require_same_labels(amounts: Any, name: str, cost: Any, side: str) -> None:
    if row_labels(amounts) is None or getattr(amounts, "ndim", 0) != 1 or row_labels(cost) is None:
        return
    if amounts.index.tolist() != getattr(cost, side).tolist():
        raise InputError(
            f"the index of {name} differs from cost.{side}; "
            "align them with reindex(), or go by position with to_numpy()"
        )


def _precision_of(*amounts: Numbers) -> int | None:
    """The significant bits of the narrowest floats, which set their noise."""
    floats = [np.finfo(part.dtype).nmant + 1 for part in amounts if part.dtype.kind == "f"]
    return min(floats, default=None)


def _total(amounts: Numbers, members: list[int] | slice, nearest: float) -> float:
    return nearest if amounts.dtype.kind == "f" else sum(amounts[members].tolist())


def _cause_of(answer: Answer, batch: tuple[int, ...], *amounts: Numbers) -> str:
    position, rows, columns = answer["shortage"]
    problem = np.unravel_index(position, batch)
    sent, received = (np.broadcast_to(part, batch + part.shape[-1:])[problem] for part in amounts)
    supplied = _total(sent, rows or slice(None), answer["totals"][0])
    demanded = _total(received, columns if rows else slice(None), answer["totals"][1])
    if not rows:
        return f"the supplies total {supplied}, but the demands {demanded}"
    needy = f"{in_words('row', rows)} must send {supplied}, but may use"
    if not columns:
        return f"{needy} no column"
    return f"{needy} only {in_words('column', columns)}, with a demand of {demanded}"


def _sparse_plan(amounts: Numbers, costs: Any) -> Any:
    plan = type(costs)((amounts, costs.indices.copy(), costs.indptr.copy()), shape=costs.shape)
    plan.eliminate_zeros()
    return plan


def transport(
    supply: ArrayLike,
    demand: ArrayLike,
    cost: MatrixLike,
    maximize: bool = False,
    **options: "Unpack[Options]",
) -> Transport:
    """Ships each row's supply so that each column gets its demand, at the least cost.

    >>> shipped = transport([3, 2], [1, 4], [[1, 5], [2, 3]])
    >>> shipped.value, shipped.plan.tolist()
    (17, [[1, 2], [0, 2]])

    The matrix is read in place, whatever its type and order. Floats are solved exactly and their
    noise is forgiven, as docs/floats.md describes. Beside the plan, memory grows only with the
    rows and the columns. The `algorithm` is "auto" or "simplex", whose time has no polynomial
    bound. docs/assignment-algorithms.md describes it.

    Args:
        supply: What each row must send. Any axes before the last count the problems of a batch,
            and are broadcast with those of `demand` and `cost`.
        demand: What each column must receive. Its total must be that of the supplies.
        cost: The cost of each unit, as `assignment` takes it.
        maximize: Whether the total is to be the largest. Then `-math.inf` forbids a pair.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        A `Transport`, with the `value`, the `plan` and the prices.

    Raises:
        InfeasibleError: The totals differ, or too many pairs are forbidden. In that case it names
            the rows that cannot be served.
        Error: The input is malformed, or the solve fails in another of the ways that `Error` lists.
    """
    run, origin = run_of(options), Origin()
    _require_same_labels(supply, "supply", cost, "index")
    _require_same_labels(demand, "demand", cost, "columns")
    costs = Costs(cost, maximize, origin)
    sent, received = (
        as_numbers(origin.on_host(given, name), name, may_be_negative=False)
        for given, name in ((supply, "supply"), (demand, "demand"))
    )
    answer = _core.transport(
        for_core(as_weights(sent, "supply", origin), "supply"),
        for_core(as_weights(received, "demand", origin), "demand"),
        costs.compiled,
        bool(maximize),
        _precision_of(sent, received),
        run,
    )
    require_finished(answer)
    if answer["status"] == "infeasible":
        batch = np.broadcast_shapes(sent.shape[:-1], received.shape[:-1], costs.shape[:-2])
        raise infeasible(answer, batch, _cause_of(answer, batch, sent, received))
    value, error_bound = value_of(answer)
    result = Transport(
        value=value,
        plan=answer["plan"] if costs.sparse is None else _sparse_plan(answer["plan"], costs.sparse),
        row_prices=answer["row_prices"],
        column_prices=answer["column_prices"],
        error_bound=error_bound,
        amount_error=answer["amount_error"],
        report=report_of(answer),
    )
    return origin.give_back(result)
