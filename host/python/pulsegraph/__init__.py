"""Maximum flow, minimum-cost flow, coloring, independent sets and matching, all proved.

>>> import pulsegraph
>>> tails, heads = [0, 0, 1], [1, 2, 2]
>>> pulsegraph.max_flow((tails, heads), source=0, sink=2, capacity=[4, 1, 3]).flow
array([3, 1, 3])

Pictures, volumes and mines go to `grid_cut`, `GridSolver`, `alpha_expansion`, `max_closure` and
`nested_closures`, as arrays. A matrix of costs goes to `assignment` or `transport`. The solvers
`max_flow`, `min_cost_flow`, `color`, `independent_set` and `maximal_matching` take a graph in any
of these forms:

- A tuple `(tails, heads)` or `(tails, heads, weights)` of arrays or lists. Arc i leads from
  `tails[i]` to `heads[i]`, and the vertices are numbered from 0.
- An array of shape (m, 2), or a list of pairs, with the tail and the head of each arc.
- A square SciPy sparse matrix. Its stored entries are the arcs, in the order of `tocoo()`, and
  their values are the weights.
- A pandas or Polars data frame with a row for each arc. Its vertices have names, and its columns
  are found by their headers, or named by keywords. docs/networks.md has the rules.
- A list of tuples `(u, v, weight)`, or of pairs of names.
- A graph of NetworkX, igraph or rustworkx, with its vertices and its edges in their own order.

An array may also come from PyTorch, CuPy, JAX or another library that speaks DLPack, on the CPU or
a CUDA GPU. The results are then arrays of that library, on that device. Such a library's array of
shape (2, m) is a graph too, with the tails and the heads as its rows, unless m is 2. See
docs/python-arrays.md.

A graph may have up to 2,000,000,000 vertices and 1,000,000,000 arcs. Results are arrays in the
same order as the input. Every solver takes the keywords of `Options`, releases the global
interpreter lock, and stops on Ctrl-C. `Error` lists what the solvers raise.

The modules `pulsegraph.networkx`, `pulsegraph.csgraph`, `pulsegraph.optimize` and `pulsegraph.ot`
have stand-ins for functions of NetworkX, SciPy and POT: they take the same arguments as the
originals, and solve with pulsegraph. Each is imported, along with any library that it needs, when
it is first used.
"""

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

from pulsegraph import _core
from pulsegraph._assignment import assignment
from pulsegraph._closure import max_closure, nested_closures, slope_offsets
from pulsegraph._columns import color_columns
from pulsegraph._expansion import alpha_expansion
from pulsegraph._graphs import color, independent_set, maximal_matching
from pulsegraph._grid import GridSolver, grid_cut
from pulsegraph._max_flow import max_flow
from pulsegraph._min_cost import min_cost_flow
from pulsegraph._run import Options, cuda_is_available
from pulsegraph._transport import transport
from pulsegraph.errors import (
    DeviceError,
    Error,
    InfeasibleError,
    InputError,
    TimeLimitError,
    UnboundedError,
    VerificationError,
)
from pulsegraph.results import (
    Assignment,
    Closure,
    Coloring,
    GridCut,
    IndependentSet,
    Labelling,
    Matching,
    MaxFlow,
    MinCostFlow,
    NestedClosures,
    Report,
    Transport,
)

__version__: str = _core.version

__all__ = [
    "Assignment",
    "Closure",
    "Coloring",
    "DeviceError",
    "Error",
    "GridCut",
    "GridSolver",
    "IndependentSet",
    "InfeasibleError",
    "InputError",
    "Labelling",
    "Matching",
    "MaxFlow",
    "MinCostFlow",
    "NestedClosures",
    "Options",
    "Report",
    "TimeLimitError",
    "Transport",
    "UnboundedError",
    "VerificationError",
    "alpha_expansion",
    "assignment",
    "color",
    "color_columns",
    "cuda_is_available",
    "grid_cut",
    "independent_set",
    "max_closure",
    "max_flow",
    "maximal_matching",
    "min_cost_flow",
    "nested_closures",
    "slope_offsets",
    "transport",
]

# They stay out of `__all__` and dir(), so that `import *` and help() need no other library.
if TYPE_CHECKING:
    from pulsegraph import csgraph as csgraph
    from pulsegraph import networkx as networkx
    from pulsegraph import optimize as optimize
    from pulsegraph import ot as ot
else:

    def __getattr__(name: str) -> ModuleType:
        if name in ("csgraph", "networkx", "optimize", "ot"):
            return importlib.import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
