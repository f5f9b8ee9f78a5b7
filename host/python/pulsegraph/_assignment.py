"""Assignment, straight from a matrix."""

from typing import TYPE_CHECKING

from pulsegraph import _core
from pulsegraph._arrays import Origin
from pulsegraph._matrices import Costs, MatrixLike, in_words, infeasible, value_of
from pulsegraph._run import Answer, Options, frozen, report_of, require_finished, run_of
from pulsegraph.results import Assignment

if TYPE_CHECKING:
    from typing import Unpack


def _cause_of(answer: Answer) -> str:
    _, rows, columns = answer["shortage"]
    needy, usable = in_words("row", rows), in_words("column", columns)
    if len(columns) > len(rows):
        needy, usable = usable, needy
    only = "only " if rows and columns else ""
    return f"{needy} cannot {'all ' if only else ''}be served, and may use {only}{usable}"


def assignment(
    cost: MatrixLike, maximize: bool = False, **options: "Unpack[Options]"
) -> Assignment:
    """Gives each row a column of its own at the least cost, or each column a row if they are fewer.

    >>> jobs = assignment([[4, 1, 3], [2, 0, 5]])
    >>> jobs.value, jobs.rows, jobs.columns
    (3, array([0, 1]), array([1, 0]))

    The matrix is read in place, whatever its type and order. The answer is exact for floats too,
    and only its value and prices are rounded. The worst case takes O(n^2 m log m) time for n rows
    and m columns, but usual inputs take that of reading the matrix a few dozen times or less.

    The `algorithm` is "auto"; "pulse", which runs on a GPU or the CPU; or "shortest-paths" or
    "auction", which run on the CPU. docs/assignment-algorithms.md describes them.

    Args:
        cost: A matrix of floats or of integers of up to 64 bits, in which `math.inf` forbids a
            pair. Any axes before the last two count the problems of a batch. In a SciPy sparse
            matrix, the stored entries are the allowed pairs, even if they are 0.
        maximize: Whether the sum is to be the largest. Then `-math.inf` forbids a pair.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        An `Assignment`, with the `value`, the pairs as `rows` and `columns`, and the prices.

    Raises:
        InfeasibleError: Too many pairs are forbidden. It names the rows that cannot be served.
        Error: The input is malformed, or the solve fails in another of the ways that `Error` lists.
    """
    run, origin = run_of(options), Origin()
    costs = Costs(cost, maximize, origin)
    answer = _core.assignment(costs.compiled, bool(maximize), run)
    if answer["status"] != "optimal":
        require_finished(answer)
        raise infeasible(answer, costs.shape[:-2], _cause_of(answer))
    value, error_bound = value_of(answer)
    fields = {
        "value": value,
        "rows": answer["rows"],
        "columns": answer["columns"],
        "row_prices": answer["row_prices"],
        "column_prices": answer["column_prices"],
        "error_bound": error_bound,
        "report": report_of(answer),
    }
    return origin.give_back(frozen(Assignment, fields))
