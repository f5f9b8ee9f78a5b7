"""What a result remembers of its graph, to give the answer as paths or as a data frame."""

import importlib
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pulsegraph import _core
from pulsegraph._arrays import Origin, Result
from pulsegraph._numbers import for_core, kind_of, numbers_from_core
from pulsegraph.errors import InputError

Nodes = list[Hashable] | None


def _on_host(columns: Mapping[str, Any]) -> dict[str, Any]:
    present = {name: values for name, values in columns.items() if values is not None}
    return {name: Origin().on_host(values, name) for name, values in present.items()}


def names_at(nodes: Nodes, vertices: NDArray[Any]) -> Any:
    return vertices.astype(np.int64) if nodes is None else [nodes[v] for v in vertices.tolist()]


@dataclass(frozen=True, eq=False)
class Network:
    vertices: int = 0
    ends: NDArray[np.uint32] | None = None
    """The tail and the head of each arc, in a copy that the caller cannot have changed."""
    terminals: Sequence[int] | NDArray[np.intp] = ()
    """The vertices where flow may begin or end."""
    frame: Any = None
    """The caller's data frame, if the graph was one."""

    def _is_polars(self) -> bool:
        return hasattr(self.frame, "with_columns")

    def require_ends(self) -> NDArray[np.uint32]:
        if self.ends is None:
            raise InputError("this result does not come from a solver, and knows no arcs")
        return self.ends

    def new_frame(self, columns: Mapping[str, Any]) -> Any:
        """Leaves out the columns that are None."""
        library = importlib.import_module("polars" if self._is_polars() else "pandas")
        return library.DataFrame(_on_host(columns))

    def frame_of_vertices(self, nodes: Nodes, **columns: Any) -> Any:
        count = len(next(values for values in columns.values() if values is not None))
        return self.new_frame({"vertex": names_at(nodes, np.arange(count)), **columns})

    def frame_of_edges(self, nodes: Nodes, **columns: Any) -> Any:
        if self.frame is None:
            tails, heads = (names_at(nodes, end) for end in self.require_ends().T)
            return self.new_frame({"from": tails, "to": heads, **columns})
        for name in [name for name in columns if name in list(self.frame.columns)]:
            free = name
            while free in list(self.frame.columns):
                free = f"new_{free}"
            columns[free] = columns.pop(name)
        if self._is_polars():
            return self.frame.with_columns(self.new_frame(columns).get_columns())
        return self.frame.assign(**_on_host(columns))

    @staticmethod
    def marks(positions: Any, count: int) -> NDArray[np.bool_]:
        is_listed = np.zeros(count, bool)
        is_listed[Origin().on_host(positions, "the cut")] = True
        return is_listed

    def paths(self, nodes: Nodes, flow: Any) -> list[tuple[list[Hashable], Any]]:
        flow = Origin().on_host(flow, "flow")
        kind = kind_of(flow)
        ends = self.require_ends()
        names = list(range(self.vertices)) if nodes is None else nodes
        walks, amounts = _core.paths(
            names, ends, for_core(flow), list(map(int, self.terminals)), kind
        )
        return list(zip(walks, numbers_from_core(amounts, kind).tolist(), strict=True))


class OnNetwork:
    """The base of results that remember a network. It is none of their fields, which are plain."""

    __slots__ = ("_remembered",)

    @property
    def _network(self) -> Network:
        network: Network = getattr(self, "_remembered", Network())
        return network

    def __getstate__(self) -> tuple[dict[str, Any], Network]:
        return vars(self), self._network

    def __setstate__(self, state: tuple[dict[str, Any], Network] | dict[str, Any]) -> None:
        # Earlier releases have pickled the fields alone.
        fields, network = (state, Network()) if isinstance(state, dict) else state
        vars(self).update(fields)
        remember(self, network)


def remember(result: Result, network: Network) -> Result:
    object.__setattr__(result, "_remembered", network)
    return result


def snapshot(frame: Any) -> Any:
    """It shares the frame's data, but not the rows and columns that it may gain or lose."""
    if frame is None:
        return None
    return frame.clone() if hasattr(frame, "with_columns") else frame.copy(deep=False)
