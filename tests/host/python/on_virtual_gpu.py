"""Arrays on a GPU. These tests need the module that is linked to the virtual one, with two GPUs."""

import gc
from ctypes import c_bool, c_size_t, c_void_p

import pytest
import toy_arrays
from toy_arrays import CUDA, runtime

import pulsegraph
from pulsegraph import DeviceError, InputError, _arrays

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
