"""The arrays of other libraries. Each test with `put` runs for all those that are installed."""

import dataclasses
import gc
import math
import subprocess
import sys
import weakref
from fractions import Fraction

import numpy as np
import pytest
import toy_arrays

import pulsegraph
from pulsegraph import DeviceError, InputError

TAILS, HEADS = [0, 0, 1], [1, 2, 2]


@pytest.fixture(params=["gpu"] if toy_arrays.HAS_VIRTUAL_GPU else ["toy", "torch", "jax"])
def put(request):
    """Makes an array of the library, on its device."""
    if request.param in ("toy", "gpu"):
        gpu = 1 if request.param == "gpu" else None
        yield lambda values, dtype=None: toy_arrays.array(values, dtype, gpu)
        return
    library = pytest.importorskip(request.param)
    if request.param == "torch":
        yield lambda values, dtype=None: library.tensor(
            np.array(values), dtype=dtype and getattr(library, dtype)
        )
        return
    with library.enable_x64(True):
        yield lambda values, dtype=None: library.numpy.array(np.array(values), dtype)


def assert_same(found, wanted, like):
    """`found` has the numbers of `wanted`, in arrays of the same kind and device as `like`."""
    for field in dataclasses.fields(wanted):
        ours, theirs = getattr(found, field.name), getattr(wanted, field.name)
        if isinstance(theirs, np.ndarray):
            assert (type(ours), ours.device) == (type(like), like.device)
            # By their text, since True == 1 == 1.0.
            assert repr(ours.tolist()) == repr(theirs.tolist())
        elif field.name != "report":
            assert ours == theirs


def cheapest(tails=TAILS, heads=HEADS, **changes):
    columns = {"cost": [1, 5, 1], "capacity": [4, 2, 3], "lower": [0, 2, 0], "supply": [4, 0, -4]}
    return pulsegraph.min_cost_flow((tails, heads), **columns | changes)


@pytest.mark.parametrize(
    "name, values",
    [
        ("tails", TAILS),
        ("heads", HEADS),
        ("cost", [1.5, -5, math.inf]),
        ("capacity", [1, 9, 9]),
        ("lower", [3, 0, 0]),
        ("supply", [3, 0, -3, 0, 0]),
    ],
)
def test_any_one_argument_decides_the_kind(put, name, values):
    changes = {"capacity": 9} | {name: values}
    given = put(values)
    assert_same(cheapest(**changes | {name: given}), cheapest(**changes), given)


@pytest.mark.parametrize(
    "dtype", ["bool", "int8", "uint8", "int16", "int32", "uint64", "float16", "float32", "float64"]
)
def test_max_flow_in_each_type(put, dtype):
    capacity = np.array([4, 1, 3], dtype)
    wanted = pulsegraph.max_flow((TAILS, HEADS, capacity), 0, 2)
    given = put(capacity, dtype)
    assert_same(pulsegraph.max_flow((TAILS, HEADS, given), 0, 2), wanted, given)
    assert_same(pulsegraph.max_flow((TAILS, HEADS), 0, 2, capacity=given), wanted, given)


def test_bfloat16_is_read_exactly(put):
    costs = [-1.5 * 2.0**100, 5.0, 2.0**-70]
    given = put(costs, "bfloat16")
    assert_same(cheapest(cost=given), cheapest(cost=costs), given)
    assert cheapest(cost=put(-2.5, "bfloat16")).value == -15


@pytest.mark.parametrize(
    "solver", [pulsegraph.color, pulsegraph.independent_set, pulsegraph.maximal_matching]
)
@pytest.mark.parametrize("edges", [0, 1, 3, 40])
def test_pairs_and_edge_index(put, solver, edges):
    pairs = np.random.default_rng(edges).integers(20, size=(edges, 2))
    for given in put(pairs), put(pairs.T):
        assert_same(solver(given), solver(pairs), given)


def test_two_by_two_is_pairs_with_a_warning(put):
    with pytest.warns(RuntimeWarning, match=r"tuple\(edge_index\)"):
        assert pulsegraph.maximal_matching(put([[0, 1], [2, 3]])).mate.tolist() == [1, 0, 3, 2]
    # Both readings are the same here.
    assert pulsegraph.max_flow(put([[0, 1], [1, 2]]), 0, 2, capacity=7).value == 7


def test_slices(put):
    table = put([[9, 4, 9], [9, 1, 9], [9, 3, 9]])
    assert pulsegraph.max_flow((TAILS, HEADS, table[:, 1]), 0, 2).flow.tolist() == [3, 1, 3]


def test_arrays_without_axes_are_plain_numbers(put):
    result = pulsegraph.max_flow((TAILS, HEADS), put(0), put(2), capacity=put(3), vertices=put(5))
    assert (result.value, type(result.flow), len(result.source_side)) == (6, np.ndarray, 5)
    with pytest.raises(InputError, match="the sink .*1.5.* is not one of the 3 vertices"):
        pulsegraph.max_flow((TAILS, HEADS, 1), 0, put(1.5))
    assert_same(cheapest(cost=[put(1), 5, put(1)]), cheapest(), np.empty(0))


def test_a_result_is_a_warm_start(put):
    first = cheapest(cost=put([1, 5, 1]))
    again = cheapest(cost=[1, 1, 1], capacity=9, warm_start=first)
    assert (again.value, type(again.flow)) == (4, np.ndarray)


@pytest.mark.parametrize("capacity", [Fraction(1, 3), 2**70])
def test_python_objects_stay_in_numpy(put, capacity):
    tails = put(TAILS)
    result = pulsegraph.max_flow((tails, HEADS), 0, 2, capacity=capacity)
    assert (type(result.flow), result.flow.tolist()) == (np.ndarray, [capacity] * 3)
    assert type(result.source_side) is type(tails)
    assert [note[:21] for note in result.report.notes] == ["flow is a NumPy array"]


def test_wrong_numbers_are_named(put):
    with pytest.raises(InputError, match=r"capacity\[1\] is -3, but may not be negative"):
        pulsegraph.max_flow((TAILS, HEADS), 0, 2, capacity=put([1, -3, 1]))
    with pytest.raises(InputError, match="cost must be integers or floats .* not complex128"):
        cheapest(cost=put([1j, 1, 1]))
    with pytest.raises(InputError, match="a graph is a tuple"):
        pulsegraph.color(put(np.zeros((3, 3), int)))


def test_a_sparse_matrix_of_such_arrays(put):
    """CuPy's have the same members as SciPy's."""

    class Matrix:
        shape, format = (3, 3), "coo"
        row, col, data = put(TAILS), put(HEADS), put([4, 1, 3])

        def tocoo(self, copy):
            return self

    wanted = pulsegraph.max_flow((TAILS, HEADS, [4, 1, 3]), 0, 2)
    assert_same(pulsegraph.max_flow(Matrix(), 0, 2), wanted, Matrix.data)


def picture(*shape, seed=0):
    return np.random.default_rng(seed).integers(9, size=shape)


@pytest.mark.parametrize(
    "dtype", ["bool", "uint8", "int32", "int64", "float16", "bfloat16", "float32", "float64"]
)
def test_grid_cut_in_each_type(put, dtype):
    arrays = picture(5, 6), picture(5, 6, seed=1), picture(2, 5, 6, seed=2) // 4
    given = [put(values, dtype) for values in arrays]
    wanted = pulsegraph.grid_cut(*(x.astype(dtype.replace("bfloat", "float")) for x in arrays))
    assert 0 < wanted.source_side.sum() < wanted.source_side.size
    assert_same(pulsegraph.grid_cut(*given), wanted, given[0])


@pytest.mark.parametrize(
    "solve",
    [
        lambda put: pulsegraph.grid_cut(picture(4, 5), 4, [put(picture(3, 5) // 4), put(1)]),
        lambda put: pulsegraph.grid_cut(
            4, picture(4, 5), {(1, 1): 1}, {(1, 1): put(picture(4, 5))}
        ),
        lambda put: pulsegraph.grid_cut(put(picture(3, 4, 5)), 4, 1, batch=True),
        lambda put: pulsegraph.grid_cut(put(picture(4, 5)), 4, 1, device="cpu"),
        lambda put: pulsegraph.grid_cut(put(picture(4, 5)), 4, 1, algorithm="fifo"),
        lambda put: pulsegraph.grid_cut(put(picture(0, 5)), 4, 1),
        lambda put: pulsegraph.alpha_expansion(put(picture(4, 5, 3)), put(1 - np.eye(3))),
        lambda put: pulsegraph.alpha_expansion(picture(6, 2), 1 - np.eye(2), put(picture(5))),
        lambda put: pulsegraph.max_closure(put(picture(4, 5) - 4), put([[-1, 0], [-1, 1]])),
        lambda put: pulsegraph.max_closure([-1, 5, -9], (put([1]), put([0]))),
        lambda put: pulsegraph.nested_closures(put(picture(3, 4, 5).cumsum(0) - 8), [(-1, 0)]),
    ],
)
def test_the_calls_on_grids(put, solve):
    assert_same(solve(put), solve(np.array), put([0]))


def test_a_grid_solver(put):
    def history(put):
        solver = pulsegraph.GridSolver(put(picture(4, 5)), 4, 1)
        yield solver.solve()
        solver.set_terminals(put(picture(4, 5) > 6), put(0), 9)
        yield solver.solve()
        solver.set_terminals(np.s_[:2], put([9, 9, 0, 0, 9]), put(picture(2, 5)))
        yield solver.solve()
        solver.set_neighbours((put([1, 2]), put([3, 3])), put([20, 30]))
        yield solver.solve()
        flow = solver.flows()[0, 1]
        assert (type(flow), flow.device) == (type(put([0])), put([0]).device)

    for found, wanted in zip(history(put), history(np.array), strict=True):
        assert_same(found, wanted, put([0]))


def test_wrong_weights_of_a_grid_are_named(put):
    with pytest.raises(InputError, match=r"sink\[0, 1\] is nan"):
        pulsegraph.grid_cut(1, put([[1, math.nan]]), 1)
    with pytest.raises(InputError, match=r"sink has the shape \(3,\)"):
        pulsegraph.grid_cut(put([1, 2]), put([1, 2, 3]), 1)


def test_the_input_is_let_go():
    values = np.array([4, 1, 3])
    result = pulsegraph.max_flow((TAILS, HEADS, toy_arrays.Array(values)), 0, 2)
    watched = weakref.ref(values)
    del values
    gc.collect()
    assert watched() is None
    assert result.flow.tolist() == [3, 1, 3]


def test_the_host_is_asked_for_no_stream():
    pinned = toy_arrays.Array(np.array([1, 5, 1]), (toy_arrays.PINNED, 0))
    assert cheapest(cost=pinned).value == 14
    assert pinned.streams == [None]


def test_a_subclass_belongs_to_its_library():
    class Mine(toy_arrays.Array):
        pass

    assert type(cheapest(cost=toy_arrays.array([1, 5, 1], kind=Mine)).flow) is toy_arrays.Array


class Stranger:
    """Its module has no `from_dlpack`."""

    def __init__(self, values):
        self.values = np.array(values)

    def __dlpack__(self, **keywords):
        return self.values.__dlpack__(**keywords)

    def __dlpack_device__(self):
        return toy_arrays.CPU, 0


def test_an_array_without_a_library_gets_numpy_arrays():
    assert_same(cheapest(cost=Stranger([1, 5, 1])), cheapest(), np.empty(0))


def test_two_libraries_are_refused():
    class Standard(Stranger):
        def __array_namespace__(self):
            return np

    with pytest.raises(InputError, match="capacity comes from numpy, but cost from toy_arrays"):
        cheapest(cost=toy_arrays.array([1, 5, 1]), capacity=Standard([4, 2, 3]))


def test_a_refusal_to_export_is_passed_on():
    with pytest.raises(InputError, match="cost cannot be read through DLPack: .*byte order"):
        cheapest(cost=Stranger(np.ones(3, ">i4")))


def test_other_devices_serve_only_through_numpy():
    class Copying(toy_arrays.Array):
        def __array__(self, dtype=None, copy=None):
            return self.get()

    on_metal = np.array([1, 5, 1]), (toy_arrays.METAL, 0)
    assert_same(cheapest(cost=Copying(*on_metal)), cheapest(), np.empty(0))
    with pytest.raises(DeviceError, match="cost is on neither the CPU nor a CUDA GPU"):
        cheapest(cost=toy_arrays.Array(*on_metal))


def test_a_gpu_that_is_not_there():
    with pytest.raises(DeviceError, match="cost is on cuda:99, but .*no "):
        cheapest(cost=toy_arrays.Array(np.array([1, 5, 1]), (toy_arrays.CUDA, 99)))


def test_no_library_is_imported_for_lists():
    program = (
        "import sys, pulsegraph; pulsegraph.color([(0, 1)]);"
        "sys.exit(any(name in sys.modules for name in ('cupy', 'jax', 'torch')))"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
