"""Arrays on a GPU. These tests need the module that is linked to the virtual one, with two GPUs."""

import gc
from ctypes import c_bool, c_size_t, c_void_p
from fractions import Fraction

import numpy as np
import pytest
import toy_arrays
from toy_arrays import CUDA, runtime

import pulsegraph
from pulsegraph import DeviceError, InfeasibleError, InputError, _arrays

ARCS = [0, 0, 1], [1, 2, 2]
runtime.vgpu_is_busy.restype = c_bool


def on_gpu(values, dtype=None, gpu=0, **keywords):
    return toy_arrays.array(values, dtype, gpu, **keywords)


def flow_for(capacity, arcs=ARCS, **options):
    return pulsegraph.max_flow(arcs, 0, 2, capacity=capacity, **options).flow


class Unfinished(toy_arrays.Array):
    """Work that clears it is queued on the stream that the consumer names."""

    def __dlpack__(self, *, stream=None):
        memory = c_void_p(self._view.ctypes.data)
        assert (
            runtime.cudaMemsetAsync(memory, 0, c_size_t(self._view.nbytes), c_void_p(stream)) == 0
        )
        assert runtime.vgpu_is_busy(c_void_p(stream))
        return super().__dlpack__(stream=stream)


def test_the_stream_that_is_named_is_waited_for():
    given = on_gpu([4, 1, 3], kind=Unfinished)
    # A whole solve would wait for other reasons too.
    _arrays._borrow(given, "given", None)
    assert given.streams == [1]
    assert not runtime.vgpu_is_busy(c_void_p(1))


@pytest.mark.parametrize("device", ["cpu", "cuda", "cuda:1"])
def test_results_go_to_the_arrays_wherever_the_solve_runs(device):
    flow = flow_for(on_gpu([4, 1, 3]), device=device)
    assert (flow.device, flow.tolist()) == ((CUDA, 0), [3, 1, 3])


class LikeCuPy(toy_arrays.Array):
    """It divides its negative strides as unsigned numbers."""

    def __dlpack__(self, *, stream=None):
        capsule = super().__dlpack__(stream=stream)
        toy_arrays.header_of(capsule).strides[0] = self._view.strides[0] % 2**64 // 4
        return capsule


@pytest.mark.parametrize("kind", [toy_arrays.Array, LikeCuPy])
def test_negative_strides(kind):
    assert flow_for(on_gpu([9, 3, 9, 1, 9, 4], "int32", kind=kind)[::-2]).tolist() == [3, 1, 3]


def test_managed_memory_is_a_gpus():
    given = on_gpu([4, 1, 3])
    given.device = toy_arrays.MANAGED, 1
    assert flow_for(given).device == (CUDA, 1)


def test_a_gpu_goes_with_the_host_but_not_with_another_gpu():
    on_host = toy_arrays.array(ARCS)
    assert flow_for(on_gpu([4, 1, 3], gpu=1), on_host).device == (CUDA, 1)
    with pytest.raises(InputError, match="capacity is on cuda:1, but the graph on cuda:0"):
        flow_for(on_gpu([4, 1, 3], gpu=1), on_gpu(ARCS))


def live_allocations():
    return runtime.vgpu_allocations() - runtime.vgpu_frees()


def test_a_result_holds_its_memory_until_it_ends():
    gc.collect()
    before = live_allocations()
    flow = flow_for(on_gpu([4, 1, 3]))
    gc.collect()
    assert (live_allocations(), flow.tolist()) == (before + 1, [3, 1, 3])
    del flow
    assert live_allocations() == before


def test_a_gpu_without_room_for_the_result(monkeypatch):
    given = on_gpu([4, 1, 3])
    monkeypatch.setenv("VGPU_FAIL_ALLOCATION", str(runtime.vgpu_allocations() + 1))
    with pytest.raises(DeviceError, match="the GPU is out of memory"):
        flow_for(given)


def bytes_crossing(solve, side, dtype):
    """`solve` gets two grids of weights, of which the second is nowhere below the first."""
    weights = np.random.default_rng(0).uniform(0, 40, (2, side, side)).cumsum(0)
    given = on_gpu(weights, dtype, gpu=1)
    before = runtime.vgpu_bytes_to_host() + runtime.vgpu_bytes_to_device()
    report = solve(given).report
    assert (report.device, report.verified) == ("cuda", True)
    return runtime.vgpu_bytes_to_host() + runtime.vgpu_bytes_to_device() - before


def cut_again(weights):
    solver = pulsegraph.GridSolver(weights[0], 20, 1)
    solver.solve()
    solver.set_terminals((0, 0), 0, 99)
    result = solver.solve()
    assert solver.flows()[0, 1].device == weights.device
    return result


CALLS_ON_GRIDS = {
    "grid_cut": lambda weights: pulsegraph.grid_cut(weights[0], weights[0, ::-1], 1),
    "GridSolver": cut_again,
    "max_closure": lambda weights: pulsegraph.max_closure(weights[0], [(-1, 0)]),
    "nested_closures": lambda weights: pulsegraph.nested_closures(weights, [(-1, 0)]),
    "alpha_expansion": lambda weights: pulsegraph.alpha_expansion(
        weights.T, [[0, 1], [1, 0]], cycles=1
    ),
}


@pytest.mark.parametrize("dtype", ["int32", "float32"])
@pytest.mark.parametrize("call", CALLS_ON_GRIDS)
def test_no_bulk_data_of_a_grid_crosses(call, dtype):
    solve = CALLS_ON_GRIDS[call]
    # Both grids fill whole tiles, so they upload about the same tables.
    growth = bytes_crossing(solve, 64, dtype) - bytes_crossing(solve, 32, dtype)
    # Even a mask would take a byte for each further cell.
    assert growth < 64**2 - 32**2


def test_what_a_grid_cannot_take_on_a_gpu():
    with pytest.raises(InputError, match="source holds uint64, which is not read on a GPU"):
        pulsegraph.grid_cut(on_gpu([1, 2], "uint64"), 1, 1)
    with pytest.raises(InputError, match="source is on a GPU, so all weights must be floats or"):
        pulsegraph.grid_cut(on_gpu([1, 2]), Fraction(1, 3), 1)
    with pytest.raises(InputError, match="on GPU 1, but the solve is to run on GPU 0"):
        pulsegraph.grid_cut(on_gpu([1, 2], gpu=1), 1, 1, device="cuda:0")


@pytest.mark.parametrize("dtype", ["uint8", "int64", "float32"])
@pytest.mark.parametrize(
    ("shape", "algorithm"), [((2, 3, 4, 6), "auto"), ((20, 20), "pulse"), ((5, 140), "auto")]
)
def test_assignments_are_solved_where_they_lie(shape, algorithm, dtype):
    cost = np.random.default_rng(0).uniform(0, 200, shape).astype(dtype)
    expected = pulsegraph.assignment(cost, True, algorithm=algorithm)
    found = pulsegraph.assignment(on_gpu(cost, gpu=1), True, algorithm=algorithm, device="cuda")
    assert (found.report.device, found.report.verified) == ("cuda", True)
    assert found.columns.device == found.row_prices.device == (CUDA, 1)
    chosen = np.take_along_axis(cost, found.columns.get()[..., None], -1)
    assert np.array_equal(chosen.sum((-2, -1), float), expected.value)


def test_the_default_solves_a_large_batch_on_its_gpu_and_a_small_one_on_the_cpu():
    cost = on_gpu(np.random.default_rng(0).random((300, 2, 2)))
    assert pulsegraph.assignment(cost).report.device == "cuda"
    few = pulsegraph.assignment(cost[:3])
    assert (few.report.device, few.columns.device) == ("cpu", (CUDA, 0))


def test_a_transport_gets_its_plan_on_the_gpu():
    cost = np.random.default_rng(0).random((30, 20))
    supply, demand = np.full(30, 1 / 30), np.full(20, 1 / 20)
    found = pulsegraph.transport(on_gpu(supply), demand, on_gpu(cost.T).T, device="cuda")
    assert (found.report.device, found.plan.device) == ("cuda", (CUDA, 0))
    assert np.allclose(found.plan.get(), pulsegraph.transport(supply, demand, cost).plan)


def test_a_matrix_on_a_gpu_is_refused_in_the_same_words():
    with pytest.raises(InputError, match=r"cost\[1, 0\] is nan, which is not a number"):
        pulsegraph.assignment(on_gpu([[1, 2], [np.nan, 3]]), device="cuda")
    with pytest.raises(InfeasibleError, match="the 2 rows 0, 1 cannot all be served"):
        pulsegraph.assignment(on_gpu([[1, np.inf], [2, np.inf]]), device="cuda")
    with pytest.raises(InputError, match="cost is on GPU 1, but the solve is to run on GPU 0"):
        pulsegraph.assignment(on_gpu([[1]], gpu=1), device="cuda:0")
