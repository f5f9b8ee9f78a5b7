"""Maximum closures, such as open pits."""

import operator
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from pulsegraph import _core
from pulsegraph._arrays import Origin
from pulsegraph._run import Options, report_of, require_finished, run_of
from pulsegraph._weights import Offset, as_offset, as_weights, for_core, sums_from_core
from pulsegraph.errors import InputError
from pulsegraph.results import Closure, NestedClosures

if TYPE_CHECKING:
    from typing import Unpack

Needs = Sequence[Sequence[int]] | ArrayLike | tuple[ArrayLike, ArrayLike]


def _needs_for_core(needs: Any, axes: int, origin: Origin) -> list[Offset] | _core.Precedences:
    if isinstance(needs, tuple) and len(needs) == 2:
        if all(isinstance(part, tuple) and len(part) == axes for part in needs):
            raise InputError(
                f"needs is {needs}, which could be two offsets or (tails, heads); "
                "put offsets in a list, or tails and heads each in a list"
            )
        ends = zip(needs, ("tails", "heads"), strict=True)
        return _core.Precedences(*(for_core(as_weights(*end, origin), end[1]) for end in ends))
    offsets = Origin().on_host(needs, "needs")
    if not hasattr(offsets, "__iter__") or getattr(offsets, "ndim", 1) == 0:
        raise InputError(f"needs is {needs!r}, but must be a list of offsets, or (tails, heads)")
    return [as_offset(moves, "needs") for moves in offsets]


def max_closure(values: ArrayLike, needs: Needs, **options: "Unpack[Options]") -> Closure:
    """Chooses the most valuable set of blocks that holds all that its blocks need.

    >>> pit = max_closure([[-1, -1, -1], [0, 5, 0]], needs=[(-1, -1), (-1, 0), (-1, 1)])
    >>> pit.value, pit.chosen.tolist()
    (2, [[True, True, True], [False, True, False]])

    This is a minimum cut, and is proved as one. Of several best sets, it returns the smallest.

    Args:
        values: What each block is worth, as finite floats or integers of up to 64 bits.
        needs: A list of offsets in the axes of `values`, such as `slope_offsets` gives. Each block
            needs those at these offsets from it, as far as they are in the array. Or a tuple
            `(tails, heads)` of arrays, where the block `tails[i]` needs the block `heads[i]`, and
            the blocks are numbered as in `values.ravel()`.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        A `Closure`, with the sum of the chosen values as `value`, and the mask `chosen`.

    Raises:
        Error: The input is malformed, or the solve fails in another of the ways that `Error` lists.
    """
    run, origin = run_of(options), Origin()
    blocks = as_weights(values, "values", origin)
    answer = _core.max_closure(
        for_core(blocks, "values"), _needs_for_core(needs, blocks.ndim, origin), run
    )
    require_finished(answer)
    value, error_bound = answer["value"]
    return origin.give_back(Closure(value, answer["chosen"], error_bound, report_of(answer)))


def nested_closures(
    values: ArrayLike, needs: Needs, **options: "Unpack[Options]"
) -> NestedClosures:
    """Finds the best closure for each of several sets of values, as for a rising price of ore.

    >>> pits = nested_closures([[-2, 1, -5], [-2, 3, 0], [-2, 4, 1]], needs=[(-1,)])
    >>> pits.value.tolist(), pits.first.tolist()
    ([0, 1, 3], [1, 1, 2])

    Each closure holds the one before it, and all together take about the work of a few.

    Args:
        values: `values[k]` is what `max_closure` takes, for the closure k. No block's value may
            fall as k rises.
        needs: As for `max_closure`, in the axes of `values[k]`.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        `NestedClosures`, with each one's `value`, and the `first` one that has each block.

    Raises:
        Error: A value falls, the input is malformed in another way, or the solve fails in another
            of the ways that `Error` lists.
    """
    run, origin = run_of(options), Origin()
    blocks = as_weights(values, "values", origin)
    answer = _core.nested_closures(
        for_core(blocks, "values"), _needs_for_core(needs, blocks.ndim - 1, origin), run
    )
    require_finished(answer)
    value, error_bound = sums_from_core(answer["values"])
    return origin.give_back(NestedClosures(value, answer["first"], error_bound, report_of(answer)))


def slope_offsets(degrees: float, benches: int, block: Sequence[float] = (1, 1, 1)) -> list[Offset]:
    """Returns the `needs` of a pit, for values whose axes are the depth and then two level ones.

    >>> slope_offsets(45, 2)
    [(-1, -1, 0), (-1, 0, -1), (-1, 0, 0), (-1, 0, 1), (-1, 1, 0)]

    A block needs all whose centres are on or within the wall that rises from its own centre. The
    offsets that are sums of others are left out. The first axis counts the benches from the top. If
    yours counts from the bottom, give `values[::-1]`.

    Args:
        degrees: The steepest angle of a wall, above the horizontal.
        benches: For how many benches upward the wall is followed. More give a rounder cone, and
            more offsets. About 8 are usual.
        block: A block's size along each of the three axes, so its height comes first.

    Raises:
        InputError: A number is not positive, or the angle is above 90.
    """
    try:
        height, length, width = map(float, block)
        numbers = float(degrees), max(-1, min(operator.index(benches), 2**31 - 1))
    except (TypeError, ValueError):
        raise InputError(
            "slope_offsets() takes an angle, a whole number of benches, and three sizes of a block"
        ) from None
    return [tuple(offset) for offset in _core.slope_offsets(*numbers, (height, length, width))]
