"""Several labels on a grid."""

import operator
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from pulsegraph import _core
from pulsegraph._arrays import Origin
from pulsegraph._run import Options, report_of, require_finished, run_of
from pulsegraph._weights import NeighbourWeights, as_weights, by_offset, for_core
from pulsegraph.errors import InputError
from pulsegraph.results import Labelling

if TYPE_CHECKING:
    from typing import Unpack


def alpha_expansion(
    unary: ArrayLike,
    pairwise: ArrayLike,
    weights: NeighbourWeights = 1,
    cycles: int | None = None,
    **options: "Unpack[Options]",
) -> Labelling:
    """Gives each cell of a grid one of several labels, at a low total cost.

    >>> potts = [[0, 2, 2], [2, 0, 2], [2, 2, 0]]
    >>> result = alpha_expansion([[0, 5, 5], [3, 2, 3], [0, 5, 5]], potts)
    >>> result.value, result.labels.tolist()
    (3, [0, 0, 0])

    Each move lets any cells take one label, and finds the best such set by a proved minimum cut.
    The result is one that no move improves. It need not be the cheapest of all, which is NP-hard to
    find. Beside the costs, it keeps a flow for each label and pair of neighbours.

    Args:
        unary: What each cell pays for each label, in the shape (*grid, labels). `math.inf` forbids
            a label.
        pairwise: What two neighbours pay for their two labels, in the shape (labels, labels). It
            must be a metric, up to the noise of floats.
        weights: A factor on `pairwise` for each pair of neighbours, in any form that `neighbours`
            has in `grid_cut`.
        cycles: The most times that each label gets a move. By default there is no limit.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        A `Labelling`, with the total cost as `value`, and `labels` in the grid's shape.

    Raises:
        Error: `pairwise` is not a metric, the input is malformed in another way, or the solve fails
            in another of the ways that `Error` lists.
    """
    run = run_of(options)
    if cycles is not None and not (hasattr(cycles, "__index__") and operator.index(cycles) > 0):
        raise InputError(f"cycles is {cycles!r}, but must be a whole number from 1")
    origin = Origin()

    def array(given: ArrayLike, name: str) -> _core.Array:
        return for_core(as_weights(given, name, origin), name)

    costs = as_weights(unary, "unary", origin)
    axes = max(costs.ndim - 1, 1)
    pairs = [
        (offset, array(given, f"weights for the offset {offset}"))
        for offset, given in by_offset(weights, "weights", axes, axes).items()
    ]
    if not pairs:
        raise InputError("weights has no offset")
    answer = _core.alpha_expansion(
        for_core(costs, "unary"),
        array(pairwise, "pairwise"),
        pairs,
        None if cycles is None else min(operator.index(cycles), 2**62),
        run,
    )
    require_finished(answer)
    value, error_bound = answer["value"]
    return origin.give_back(Labelling(value, answer["labels"], error_bound, report_of(answer)))
