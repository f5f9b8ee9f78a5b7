"""Colorings, independent sets and matchings. Direction, weights, repeats and loops are ignored."""

from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any

from pulsegraph import _core
from pulsegraph._inputs import GraphLike, as_arcs
from pulsegraph._numbers import Integers
from pulsegraph._run import Answer, Options, Run, report_of, require_finished
from pulsegraph.results import Coloring, IndependentSet, Matching, Report

if TYPE_CHECKING:
    from typing import Unpack


def _solve(
    solver: Callable[[int, Integers, Integers, _core.Run], Answer],
    graph: GraphLike,
    vertices: int | None,
    options: Options,
) -> tuple[int, Any, Report, list[Hashable] | None]:
    run = Run(options)
    arcs = as_arcs(graph, vertices)
    answer = solver(arcs.vertices, arcs.tails, arcs.heads, run.settings())
    require_finished(answer)
    return answer["value"], answer["answer"], report_of(answer), arcs.nodes


def color(
    graph: GraphLike, *, vertices: int | None = None, **options: "Unpack[Options]"
) -> Coloring:
    """Gives neighbours different colors: few, but not always the fewest.

    >>> color([(0, 1), (1, 2), (2, 0)]).value
    3

    `vertices` is how many there are, if more than the arrays name. For `options`, see `Options`.
    """
    return Coloring(*_solve(_core.color, graph, vertices, options))


def independent_set(
    graph: GraphLike, *, vertices: int | None = None, **options: "Unpack[Options]"
) -> IndependentSet:
    """Finds a maximal independent set, which need not be the largest. See `color` for the rest."""
    return IndependentSet(*_solve(_core.independent_set, graph, vertices, options))


def maximal_matching(
    graph: GraphLike, *, vertices: int | None = None, **options: "Unpack[Options]"
) -> Matching:
    """Finds a maximal matching, which need not be the largest. See `color` for the rest."""
    return Matching(*_solve(_core.maximal_matching, graph, vertices, options))
