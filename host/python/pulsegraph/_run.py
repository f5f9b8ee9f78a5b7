"""The options that all solvers take, and what they all return."""

from numbers import Real
from typing import Any, TypedDict

from pulsegraph import _core
from pulsegraph._arrays import Result
from pulsegraph._numbers import INTEGERS, Kind, number_from_core
from pulsegraph.errors import InputError, TimeLimitError
from pulsegraph.results import Report

Answer = dict[str, Any]
"""What `_core` returns: the fields of a solution, and as "report" those of its report."""


class Options(TypedDict, total=False):
    """The keywords that every solver takes, as in `max_flow(graph, 0, 9, threads=2)`.

    Attributes:
        algorithm: The algorithm's name. Each solver lists the names that it knows. The default,
            "auto", chooses one that suits the input.
        device: Where to solve: "auto", "cpu", "cuda", or "cuda:N" for the GPU with CUDA's number N.
            The default, "auto", takes a GPU only where that should be faster, and goes back to the
            CPU if the GPU fails. With "cuda", a missing or failing GPU raises `DeviceError`.
        threads: The most CPU threads to use, up to 1,024. The default, 0, means all cores, or
            OMP_NUM_THREADS if that is set. The answer does not depend on this number.
        verify: Whether to check the answer against its proof before returning it. The default is
            True. The check takes time in proportion to the size of the graph.
        time_limit: The number of seconds after which the call gives up and raises
            `TimeLimitError`. The default, None, sets no limit.
    """

    algorithm: str
    device: str
    threads: int
    verify: bool
    time_limit: float | None


def cuda_is_available() -> bool:
    """Tells whether the package was built with CUDA, and finds a GPU that it can use.

    The first call starts CUDA. After that, `device="auto"` takes the GPU for smaller networks too,
    because the time to start it has already been spent.
    """
    return not _core.cuda_obstacle()


_DEFAULTS = _core.Run("auto", "auto", 0, True, None)
_KEYWORDS = frozenset(Options.__annotations__)


def run_of(options: Options) -> _core.Run:
    """Checks the options of one call, and starts the clock of its time limit."""
    if not options:
        return _DEFAULTS
    if not _KEYWORDS.issuperset(options):
        raise TypeError(f"got an unexpected keyword argument {min(options.keys() - _KEYWORDS)!r}")
    threads, limit = options.get("threads", 0), options.get("time_limit")
    if not isinstance(threads, INTEGERS) or not 0 <= int(threads) < 2**31:
        raise InputError(f"threads is {threads!r}, but must be a whole number from 0")
    if limit is not None and not (isinstance(limit, Real) and float(limit) > 0):
        raise InputError(f"time_limit is {limit!r}, but must be a positive number of seconds")
    return _core.Run(
        str(options.get("algorithm", "auto")),
        str(options.get("device", "auto")),
        int(threads),
        bool(options.get("verify", True)),
        None if limit is None else float(limit),
    )


def require_finished(answer: Answer, kind: Kind = "int") -> None:
    """Raises TimeLimitError if the solve was stopped. `kind` is that of its value."""
    if answer["status"] != "stopped":
        return
    lower, upper = (number_from_core(answer.get(bound), kind) for bound in ("lower", "upper"))
    known = []
    if lower is not None:
        known.append(f"at least {lower}")
    if upper is not None:
        known.append(f"at most {upper}")
    bounds = f"; the optimum is {' and '.join(known)}" if known else ""
    raise TimeLimitError(f"stopped at the time limit{bounds}", lower, upper)


def frozen(kind: type[Result], fields: dict[str, Any]) -> Result:
    """`kind(**fields)` for a frozen dataclass, whose own constructor is slow.

    `fields` must name them all, in their order, and becomes the instance's own dict.
    """
    result = object.__new__(kind)
    object.__setattr__(result, "__dict__", fields)
    return result


def report_of(answer: Answer) -> Report:
    return frozen(Report, answer["report"])
