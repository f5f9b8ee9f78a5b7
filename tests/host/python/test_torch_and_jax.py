"""What is peculiar to PyTorch and to JAX. Each test skips unless its library is installed."""

import doctest
from pathlib import Path

import numpy as np
import pytest

import pulsegraph
from pulsegraph import InputError

ARCS = [0, 0, 1], [1, 2, 2]


@pytest.fixture
def torch():
    return pytest.importorskip("torch")


@pytest.fixture
def jax():
    return pytest.importorskip("jax")


def flow_for(capacity):
    return pulsegraph.max_flow(ARCS, 0, 2, capacity=capacity).flow


def test_the_page(torch):
    text = (Path(__file__).parents[3] / "docs/python-arrays.md").read_text(encoding="utf-8")
    test = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, "page", "page", 0)
    result = doctest.DocTestRunner().run(test)
    assert (result.failed, result.attempted > 0) == (0, True)


def test_gradients_are_left_behind(torch):
    weights = torch.nn.Parameter(torch.tensor([4.0, 1, 3]))
    for given in weights, weights * 1:
        flow = flow_for(given)
        assert (type(flow), flow.requires_grad, flow.tolist()) == (torch.Tensor, False, [3, 1, 3])
        assert given.requires_grad


def test_a_negation_that_was_put_off(torch):
    capacity = torch.tensor([-4j, -1j, -3j]).conj().imag
    assert capacity.is_neg()
    assert flow_for(capacity).tolist() == [3, 1, 3]


def test_an_expanded_tensor(torch):
    assert flow_for(torch.tensor(2).expand(3)).tolist() == [2, 2, 2]


def test_the_advice_for_sparse_tensors_works(torch):
    matrix = torch.tensor([[0, 4, 1], [0, 0, 3], [0, 0, 0]]).to_sparse()
    with pytest.raises(InputError, match=r"is a sparse tensor; .*\(\*matrix.indices\(\), "):
        pulsegraph.max_flow(matrix, 0, 2)
    assert pulsegraph.max_flow((*matrix.indices(), matrix.values()), 0, 2).value == 4


def test_tensors_that_cannot_be_read(torch):
    with pytest.raises(InputError, match="^capacity .*meta"):
        flow_for(torch.empty(3, device="meta"))
    with pytest.raises(InputError, match="^capacity .*8"):
        flow_for(torch.ones(3).to(torch.float8_e5m2))
    with pytest.raises(InputError, match="NumPy cannot read capacity; give it as one array"):
        flow_for(list(torch.ones(3, requires_grad=True)))


def test_jax_gets_32_bits_where_they_are_exact(jax):
    for dtype in "int32", "float32":
        flow = flow_for(jax.numpy.array([4, 1, 3], dtype))
        assert isinstance(flow, jax.Array)
        assert (flow.dtype, flow.tolist()) == (dtype, [3, 1, 3])


@pytest.mark.parametrize("capacity", [2**31, 0.1])
def test_jax_rounds_nothing(jax, capacity):
    result = pulsegraph.max_flow(jax.numpy.array(ARCS), 0, 2, capacity=capacity)
    assert (type(result.flow), result.flow.tolist()) == (np.ndarray, [capacity] * 3)
    assert result.report.notes == ["flow is a NumPy array, since jax would round it"]
    assert isinstance(result.source_side, jax.Array)


def test_jax_cannot_trace_a_solve(jax):
    with pytest.raises(InputError, match="capacity is being traced by JAX"):
        jax.jit(flow_for)(jax.numpy.ones(3))
    constant = jax.numpy.ones(3)
    assert jax.jit(lambda x: x + flow_for(constant))(1).tolist() == [2, 2, 2]


def test_jax_floats_of_8_bits_are_refused(jax):
    with pytest.raises(InputError, match="capacity must be integers or floats"):
        flow_for(jax.numpy.ones(3, "float8_e5m2"))
