"""Measures the memory that a call takes, in a forked process whose peak Linux's /proc tells."""

import ctypes
import multiprocessing
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path


def _resident_bytes(field: str) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    return 1024 * int(next(line for line in lines if line.startswith(field)).split()[1])


def _send_peak(solve: Callable[[], object], pipe: Connection) -> None:
    # A solver could reuse the heap that the parent has freed, and that would go uncounted.
    ctypes.CDLL(None).malloc_trim(0)
    # This makes the peak start again from the present size.
    Path("/proc/self/clear_refs").write_text("5")
    before = _resident_bytes("VmRSS")
    solve()
    pipe.send(_resident_bytes("VmHWM") - before)


def peak_bytes(solve: Callable[[], object]) -> int:
    """What the call needs beyond what the process has already."""
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(target=_send_peak, args=(solve, theirs))
    process.start()
    theirs.close()
    peak: int = ours.recv()
    process.join()
    return peak
