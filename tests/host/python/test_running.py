"""Threads, signals and time limits."""

import multiprocessing
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import pulsegraph

# Each pulse moves the flow by one arc and takes all of them, so this would run for many minutes.
LENGTH = 300_000
ENDLESS = {
    "graph": (np.arange(LENGTH), np.arange(LENGTH) + 1, 7),
    "source": 0,
    "sink": LENGTH,
    "algorithm": "pulse",
    "device": "cpu",
}


def test_ctrl_c_from_a_thread_that_needs_the_lock():
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        pulsegraph.max_flow(**ENDLESS)
    signal.signal(signal.SIGINT, earlier)


def test_the_time_limit_gives_bounds():
    with pytest.raises(pulsegraph.TimeLimitError, match="at least 0 and at most 7") as raised:
        pulsegraph.max_flow(**ENDLESS, time_limit=0.1)
    assert (raised.value.lower, raised.value.upper) == (0, 7)


def threaded_cut(_):
    return pulsegraph.grid_cut(
        np.eye(400, dtype=int), np.eye(400, k=1, dtype=int), 1, threads=2
    ).value


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_child_can_solve_after_its_parent():
    value = threaded_cut(None)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map_async(threaded_cut, [None]).get(timeout=120) == [value]


DAEMON = """
import contextlib, os, sys, threading, time
import numpy as np
import pulsegraph

v = np.arange({size})
path = v, v + 1, 7
started = threading.Event()

def work():
    while True:
        started.set()
        with contextlib.suppress(pulsegraph.Error):
            pulsegraph.{call}

class SlowToGo:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)

# Short solves then end while the interpreter is being torn down.
sys.modules["slow"] = SlowToGo()
threading.Thread(target=work, daemon=True).start()
started.wait()
time.sleep(0.1)
{last}
sys.exit(7)
"""
ENDLESS_CALL = "max_flow(path, 0, len(v), algorithm='pulse', device='cpu')"


def exit_beside(call, size, last=""):
    program = DAEMON.format(call=call, size=size, last=last)
    ended = subprocess.run(
        [sys.executable, "-W", "ignore", "-c", program], capture_output=True, text=True, timeout=120
    )
    return ended.returncode, ended.stderr


@pytest.mark.parametrize(
    "call",
    [
        "max_flow(path, 0, len(v))",
        "min_cost_flow(path, supply={0: 1, len(v): -1})",
        "grid_cut(v, v[::-1], 1)",
        "color(path)",
        "independent_set(path)",
        "maximal_matching(path)",
        "color((np.r_[v, v], np.r_[v + 1, v + 2]), algorithm='tree')",  # This one throws.
    ],
)
def test_the_interpreter_exits_while_a_daemon_thread_solves(call):
    assert exit_beside(call, 5_000) == (7, "")


def test_the_exit_stops_a_long_solve():
    assert exit_beside(ENDLESS_CALL, LENGTH) == (7, "")


def test_a_forked_child_does_not_wait_for_the_solves_of_its_parent():
    assert exit_beside(ENDLESS_CALL, LENGTH, last="if os.fork(): os.wait()") == (7, "")


def test_a_gpu_is_used_or_refused():
    if pulsegraph.cuda_is_available():
        assert pulsegraph.color([(0, 1)], device="cuda").report.device == "cuda"
    else:
        with pytest.raises(pulsegraph.DeviceError, match="cannot use a CUDA device"):
            pulsegraph.color([(0, 1)], device="cuda")


def test_a_misspelt_option():
    with pytest.raises(TypeError, match="'thread'"):
        pulsegraph.color([(0, 1)], thread=2)
