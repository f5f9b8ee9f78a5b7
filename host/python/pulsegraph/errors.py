"""What the solvers raise, besides MemoryError and KeyboardInterrupt."""

from collections.abc import Hashable, Sequence


class Error(Exception):
    """The base class of pulsegraph's exceptions.

    Any solver may raise `InputError`, `DeviceError`, `TimeLimitError` or `VerificationError`. The
    flow solvers may also raise `UnboundedError`. `min_cost_flow`, `assignment` and `transport` may
    raise `InfeasibleError`.
    """


class InputError(Error, ValueError):
    """A graph or an option is malformed or beyond a limit, or the algorithm cannot take the graph.

    The message names the place and the cause, as in "capacity[1] is -3, but may not be negative".
    """


class DeviceError(Error, RuntimeError):
    """The GPU that was asked for is missing, out of memory or failing."""


class VerificationError(Error, RuntimeError):
    """The checker rejected an answer, which means a fault in pulsegraph or in the hardware."""


class InfeasibleError(Error):
    """No flow meets the supplies within the bounds, or a matrix forbids too many pairs.

    Attributes:
        cut: A list of vertices that together must send out more than their arcs allow. It is empty
            if the cause is that the supplies and the demands have different totals, and for
            a matrix.
        rows: For a matrix, rows that cannot all be served, since they may use only the `columns`.
        columns: Those columns. In an assignment with more rows than columns, it is these that
            cannot all be served, since they may use only the `rows`.
        problem: For a batch of matrices, the index of the first that is infeasible.
    """

    def __init__(
        self,
        message: str,
        cut: Sequence[Hashable] = (),
        rows: Sequence[int] = (),
        columns: Sequence[int] = (),
        problem: tuple[int, ...] = (),
    ) -> None:
        super().__init__(message)
        self.cut = list(cut)
        self.rows = list(rows)
        self.columns = list(columns)
        self.problem = problem


class UnboundedError(Error):
    """The flow has no maximum, or the cost has no minimum.

    Attributes:
        path: A list of the vertices along arcs without a limit. It leads from the source to the
            sink, or round a cycle of negative cost and back to its first vertex. For `grid_cut`, it
            holds the indices of the cells between the source and the sink.
    """

    def __init__(self, message: str, path: Sequence[Hashable] = ()) -> None:
        super().__init__(message)
        self.path = list(path)


class TimeLimitError(Error, TimeoutError):
    """The `time_limit` passed before the solver had an answer.

    Attributes:
        lower: A number that the optimal value is known to reach, or None if none is known.
        upper: A number that the optimal value is known not to exceed, or None if none is known.
    """

    def __init__(
        self, message: str, lower: float | None = None, upper: float | None = None
    ) -> None:
        super().__init__(message)
        self.lower = lower
        self.upper = upper
