"""What the solvers raise, besides MemoryError and KeyboardInterrupt."""

from collections.abc import Hashable, Sequence


class Error(Exception):
    """The base of all the others."""


class InputError(Error, ValueError):
    """A graph or an option is malformed, beyond a limit, or outside the algorithm's class."""


class DeviceError(Error, RuntimeError):
    """The GPU that was asked for is missing, out of memory or failing."""


class VerificationError(Error, RuntimeError):
    """The checker rejected an answer, which means a fault in pulsegraph or in the hardware."""


class InfeasibleError(Error):
    """No flow meets the supplies within the bounds.

    `cut` lists vertices that must send out more than their arcs allow. It is empty if the supplies
    and the demands have different totals.
    """

    def __init__(self, message: str, cut: Sequence[Hashable] = ()) -> None:
        super().__init__(message)
        self.cut = list(cut)


class UnboundedError(Error):
    """The flow has no maximum, or the cost no minimum.

    `path` lists the vertices along arcs without a limit: from the source to the sink, or round a
    cycle of negative cost and back to the first.
    """

    def __init__(self, message: str, path: Sequence[Hashable] = ()) -> None:
        super().__init__(message)
        self.path = list(path)


class TimeLimitError(Error, TimeoutError):
    """The time limit has passed. The optimum lies between `lower` and `upper`, where known."""

    def __init__(
        self, message: str, lower: float | None = None, upper: float | None = None
    ) -> None:
        super().__init__(message)
        self.lower = lower
        self.upper = upper
