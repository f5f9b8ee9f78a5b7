"""Colorings, independent sets and matchings."""

from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING

from pulsegraph import _core
from pulsegraph._arrays import Origin, Result
from pulsegraph._inputs import GraphLike, as_arcs
from pulsegraph._network import Network, remember
from pulsegraph._numbers import Integers
from pulsegraph._run import Answer, Options, report_of, require_finished, run_of
from pulsegraph.results import Coloring, IndependentSet, Matching

if TYPE_CHECKING:
    from typing import Unpack


def _solve(
    make_result: Callable[..., Result],
    solver: Callable[[int, Integers, Integers, _core.Run], Answer],
    graph: GraphLike,
    vertices: int | None,
    columns: tuple[Hashable, Hashable],
    options: Options,
) -> Result:
    run = run_of(options)
    origin = Origin()
    arcs = as_arcs(graph, vertices, origin, {"from": columns[0], "to": columns[1]})
    answer = solver(arcs.vertices, arcs.tails, arcs.heads, run)
    require_finished(answer)
    report = report_of(answer)
    report.notes.extend(arcs.notes)
    network = Network(frame=None if arcs.frame is None else arcs.frame.head(0))
    result = make_result(answer["value"], answer["answer"], report, arcs.nodes)
    return remember(origin.give_back(result), network)


def color(
    graph: GraphLike,
    *,
    vertices: int | None = None,
    from_column: Hashable = None,
    to_column: Hashable = None,
    **options: "Unpack[Options]",
) -> Coloring:
    """Colors the vertices so that neighbours differ, with few colors but not always the fewest.

    >>> result = color([(0, 1), (1, 2), (2, 0), (2, 3)])
    >>> result.value, result.color
    (3, array([1, 2, 0, 1]))

    The default `algorithm`, "auto", is "greedy" on the CPU and "priority" on a GPU. Both take the
    vertices by descending degree, and use at most one color more than the largest degree, as
    "constant-degree" does. "dsatur" is slower, runs on the CPU only, and often saves colors.
    "smallest-last" uses at most one color more than the graph's degeneracy. "tree" gives 3 colors
    if no component has more than one cycle. "planar7" and "planar5" give 7 and 5 colors to a planar
    graph of up to 600,000,000 vertices. docs/coloring.md describes them all.

    Args:
        graph: Arrays, a data frame or a library's graph: see `help(pulsegraph)`. Direction,
            weights, repeated edges and loops are ignored.
        vertices: The number of vertices. By default it is one more than the highest in the arrays.
        from_column: For a data frame, the column with each edge's first vertex. By default it is
            found by its header, such as "from" or "source".
        to_column: The column with each edge's second vertex.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        A `Coloring`, with the number of colors as `value`, and the `color` of each vertex.

    Raises:
        InputError: The input is malformed, or the named algorithm cannot solve this kind of graph.
        Error: The solve fails in another of the ways that `Error` lists.
    """
    return _solve(Coloring, _core.color, graph, vertices, (from_column, to_column), options)


def independent_set(
    graph: GraphLike,
    *,
    vertices: int | None = None,
    from_column: Hashable = None,
    to_column: Hashable = None,
    **options: "Unpack[Options]",
) -> IndependentSet:
    """Finds a set of vertices of which no two are neighbours, and to which none can be added.

    >>> independent_set([(0, 1), (1, 2), (2, 0), (2, 3)]).in_set
    array([ True, False, False,  True])

    The set need not be the largest possible. The default `algorithm`, "auto", is "priority", which
    takes any graph, and whose work grows about in proportion to the graph. "constant-degree" also
    takes any graph, and "planar" is for planar graphs of up to 600,000,000 vertices. All run on a
    GPU or the CPU, and docs/coloring.md describes them.

    Args:
        graph: Arrays, a data frame or a library's graph: see `help(pulsegraph)`. Direction,
            weights, repeated edges and loops are ignored.
        vertices: The number of vertices. By default it is one more than the highest in the arrays.
        from_column: For a data frame, the column with each edge's first vertex. By default it is
            found by its header, such as "from" or "source".
        to_column: The column with each edge's second vertex.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        An `IndependentSet`, with its size as `value`, and `in_set` for each vertex.

    Raises:
        InputError: The input is malformed, or the named algorithm cannot solve this kind of graph.
        Error: The solve fails in another of the ways that `Error` lists.
    """
    return _solve(
        IndependentSet, _core.independent_set, graph, vertices, (from_column, to_column), options
    )


def maximal_matching(
    graph: GraphLike,
    *,
    vertices: int | None = None,
    from_column: Hashable = None,
    to_column: Hashable = None,
    **options: "Unpack[Options]",
) -> Matching:
    """Finds a set of edges of which no two share a vertex, and to which none can be added.

    >>> maximal_matching([(0, 1), (1, 2), (2, 0), (2, 3)]).mate
    array([1, 0, 3, 2])

    The matching need not be the largest possible, but it has at least half as many edges. The
    default `algorithm`, "auto", is "priority", which takes any graph, and usually O(log n) parallel
    rounds for n vertices. "planar" is for planar graphs of up to 600,000,000 vertices. Both run on
    a GPU or the CPU, and docs/coloring.md describes them.

    Args:
        graph: Arrays, a data frame or a library's graph: see `help(pulsegraph)`. Direction,
            weights, repeated edges and loops are ignored.
        vertices: The number of vertices. By default it is one more than the highest in the arrays.
        from_column: For a data frame, the column with each edge's first vertex. By default it is
            found by its header, such as "from" or "source".
        to_column: The column with each edge's second vertex.
        options: `algorithm`, `device`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        A `Matching`, with its number of edges as `value`, and the `mate` of each vertex.

    Raises:
        InputError: The input is malformed, or the named algorithm cannot solve this kind of graph.
        Error: The solve fails in another of the ways that `Error` lists.
    """
    return _solve(
        Matching, _core.maximal_matching, graph, vertices, (from_column, to_column), options
    )
