"""help() is the reference, so it must explain every parameter, field and algorithm."""

import inspect
import re

import pytest

import pulsegraph

MODULES = pulsegraph, pulsegraph.csgraph, pulsegraph.networkx, pulsegraph.optimize, pulsegraph.ot
PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in MODULES
    for name in module.__all__
}
EDGE = [0], [1], 1


def names_to_explain(public):
    if inspect.isfunction(public):
        return list(inspect.signature(public).parameters)
    if issubclass(public, Exception):
        return list(vars(public("a message")))
    return list(inspect.get_annotations(public))


def explained_names(public):
    """The entries under "Args:" or "Attributes:", in the docstring that help() shows."""
    section = re.search(r"^(Args|Attributes):\n((    .*\n?)+)", inspect.getdoc(public), re.M)
    return re.findall(r"^    (\w+): \S", section[2], re.M) if section else []


@pytest.mark.parametrize("name", PUBLIC)
def test_every_parameter_and_field_is_explained(name):
    assert PUBLIC[name].__doc__
    assert explained_names(PUBLIC[name]) == names_to_explain(PUBLIC[name])


@pytest.mark.parametrize(
    "solver, arguments",
    [
        (pulsegraph.max_flow, (EDGE, 0, 1)),
        (pulsegraph.min_cost_flow, (EDGE,)),
        (pulsegraph.color, (EDGE,)),
        (pulsegraph.independent_set, (EDGE,)),
        (pulsegraph.maximal_matching, (EDGE,)),
    ],
)
def test_every_algorithm_is_named(solver, arguments):
    with pytest.raises(pulsegraph.InputError, match="is none of auto, ") as refusal:
        solver(*arguments, algorithm="unknown")
    algorithms = str(refusal.value).split("is none of ")[1].split(", ")
    assert [name for name in algorithms if f'"{name}"' not in solver.__doc__] == []
