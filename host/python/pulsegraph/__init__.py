"""Maximum flow, minimum-cost flow, coloring, independent sets and matching, all proved.

Each solver takes a graph in any of these forms:

- `(tails, heads)` or `(tails, heads, weights)`: arrays or lists, with vertices numbered from 0
- an array of shape (m, 2), with a row for each arc
- a SciPy sparse matrix, whose stored entries are the arcs, in the order of `tocoo()`
- a NetworkX graph, with its nodes and edges in their own order

Results are arrays in that same order. All solvers take the keywords of `Options`, release the
global interpreter lock, and stop on Ctrl-C. `pulsegraph.networkx` and `pulsegraph.csgraph` have
stand-ins for the functions of NetworkX and SciPy.
"""

from pulsegraph import _core
from pulsegraph._graphs import color, independent_set, maximal_matching
from pulsegraph._grid import grid_cut
from pulsegraph._max_flow import max_flow
from pulsegraph._min_cost import min_cost_flow
from pulsegraph._run import Options, cuda_is_available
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
    Coloring,
    GridCut,
    IndependentSet,
    Matching,
    MaxFlow,
    MinCostFlow,
    Report,
)

__version__: str = _core.version

__all__ = [
    "Coloring",
    "DeviceError",
    "Error",
    "GridCut",
    "IndependentSet",
    "InfeasibleError",
    "InputError",
    "Matching",
    "MaxFlow",
    "MinCostFlow",
    "Options",
    "Report",
    "TimeLimitError",
    "UnboundedError",
    "VerificationError",
    "color",
    "cuda_is_available",
    "grid_cut",
    "independent_set",
    "max_flow",
    "maximal_matching",
    "min_cost_flow",
]
