"""Reads a pandas or Polars data frame with a row for each arc, and depends on neither library."""

import sys
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pulsegraph import _core
from pulsegraph._arcs import Arcs, Attributes
from pulsegraph._labels import row_labels, values_of
from pulsegraph._named_graphs import in_order
from pulsegraph._numbers import INTEGERS, Integers
from pulsegraph.errors import InputError

Roles = Mapping[str, Any]
"""What the caller gave for each role of a column that the problem has, or None for nothing."""

_KEYWORDS = {"from": "from_column", "to": "to_column"}


def is_frame(graph: Any) -> bool:
    return hasattr(graph, "get_column") or (hasattr(graph, "iloc") and hasattr(graph, "columns"))


def _in_words(headers: Sequence[Hashable]) -> str:
    most_shown = 12
    return ", ".join(map(repr, headers[:most_shown])) + (", ..." if headers[most_shown:] else "")


def _require_column(frame: Any, header: Any, name: str) -> None:
    headers = list(frame.columns)
    if headers.count(header) != 1:
        count = "more than one" if header in headers else "no"
        raise InputError(
            f"for the {name}, the frame has {count} column {header!r}; it has {_in_words(headers)}"
        )


def _filled_column(frame: Any, header: Any, name: str) -> Any:
    _require_column(frame, header, name)
    column = frame[header]
    labels = row_labels(column)
    if labels is not None:
        is_null = np.asarray(column.isna())
    else:
        is_null = (
            (column.fill_nan(None) if column.dtype.is_float() else column).is_null().to_numpy()
        )
    if is_null.any():
        row = int(is_null.argmax())
        label = row if labels is None else labels.tolist()[row]
        raise InputError(
            f"the column {header!r} has a null cell in row {label!r}; fill it in, or drop the row"
        )
    return column


class _Columns(Attributes):
    """Finds each role's column by its header, or else by its place, as the command does."""

    def __init__(self, frame: Any, roles: Roles, notes: list[str]) -> None:
        self._frame = frame
        self._header_of = {
            role: given
            for role, given in roles.items()
            if isinstance(given, str) or (role in _KEYWORDS and given is not None)
        }
        for role, header in self._header_of.items():
            _require_column(frame, header, _KEYWORDS.get(role, role))
        for role, given in roles.items():
            if (
                role not in self._header_of
                and isinstance(given, int)
                and given in list(frame.columns)
            ):
                raise InputError(
                    f"is {role}={given} a number or a column? Give an array for either"
                )
        headers = [header for header in frame.columns if header not in self._header_of.values()]
        settled = [role for role, given in roles.items() if given is not None]
        matches = _core.match_columns(list(map(str, headers)), list(roles), settled)
        for role, (place, rival) in matches.items():
            if role in roles and rival is not None:
                raise InputError(
                    f"the columns {headers[place]!r} and {headers[rival]!r} both look like "
                    f"{role!r}; choose with {_KEYWORDS.get(role, role)}="
                )
            self._header_of[role] = headers[place]
        spare = [header for header in headers if header not in self._header_of.values()]
        main = [role for role in ("cost", "capacity") if role in roles][:1]
        missing = [role for role in ("from", "to", *main) if role not in (*settled, *matches)]
        if missing and len(missing) != len(spare):
            raise InputError(
                f"found no {missing[0]!r} column among {_in_words(list(frame.columns))}; "
                f"name it with {_KEYWORDS.get(missing[0], missing[0])}="
            )
        for role, header in zip(missing, spare, strict=False):
            self._header_of[role] = header
            notes.append(f"read the column {header!r} as {role!r}")
        if spare and not missing:
            notes.append(f"ignored the columns {_in_words(spare)}")

    def key_for(self, role: str) -> Any:
        return self._header_of.get(role)

    def has(self, key: Hashable) -> bool:
        return key in self._frame.columns

    def read(self, key: Hashable, missing: float, name: str) -> Any:
        column = _filled_column(self._frame, key, name)
        if row_labels(column) is not None:
            return values_of(column, name)
        return column.to_list() if str(column.dtype).endswith("Int128") else column.to_numpy()


class _Edges(Sequence[tuple[Hashable, ...]]):
    """The ends of each row by name. A list of them would take longer to make than many a solve."""

    def __init__(self, nodes: list[Hashable], tails: Integers, heads: Integers) -> None:
        self._nodes, self._tails, self._heads = nodes, tails, heads

    def __len__(self) -> int:
        return len(self._tails)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(list(self))

    def __getitem__(self, row: Any) -> Any:
        if isinstance(row, slice):
            return [self[each] for each in range(len(self))[row]]
        return self._nodes[self._tails[row]], self._nodes[self._heads[row]]


def _factorized_by_pandas(tails: Any, heads: Any) -> tuple[NDArray[Any], list[Hashable]]:
    pandas = sys.modules["pandas"]
    ends = pandas.concat((tails, heads), ignore_index=True)
    numbers, names = pandas.factorize(ends, sort=ends.dtype.kind in "iuf")
    return numbers, names.tolist()


def _factorized_by_polars(tails: Any, heads: Any) -> tuple[NDArray[Any], list[Hashable]]:
    polars = sys.modules["polars"]
    ends = polars.concat((tails, heads))
    if ends.dtype.is_numeric():
        names = ends.unique().sort()
        return ends.replace_strict(names, np.arange(len(names))).to_numpy(), names.to_list()
    names = ends.unique(maintain_order=True)
    return ends.cast(polars.Enum(names)).to_physical().to_numpy(), names.to_list()


def _factorized(tails: Any, heads: Any) -> tuple[NDArray[Any], list[Hashable]]:
    """The numbers of all tails and then of all heads, and the names in the order of `in_order`."""
    if tails.dtype == heads.dtype and row_labels(tails) is not None:
        return _factorized_by_pandas(tails, heads)
    if tails.dtype == heads.dtype and (str(tails.dtype) == "String" or tails.dtype.is_numeric()):
        return _factorized_by_polars(tails, heads)
    # To join columns of two types, a library might round long integers, or make them text.
    ends = tails.to_list() + heads.to_list()
    names = in_order(ends)
    number_of = dict(zip(names, range(len(names)), strict=True))
    for name in names:
        if isinstance(name, INTEGERS) and str(name) in number_of:
            raise InputError(f"is the vertex {name} also {str(name)!r}? Give both columns one type")
    return np.fromiter(map(number_of.__getitem__, ends), np.int64, len(ends)), names


def from_frame(frame: Any, roles: Roles) -> Arcs:
    notes: list[str] = []
    columns = _Columns(frame, roles, notes)
    if columns.key_for("from") == columns.key_for("to"):
        raise InputError("from_column and to_column name the same column")
    ends = (_filled_column(frame, columns.key_for(role), role) for role in ("from", "to"))
    try:
        numbers, nodes = _factorized(*ends)
    except TypeError as fault:
        raise InputError(f"the ends of the edges cannot serve as names: {fault}") from None
    tails, heads = numbers.astype(np.int64, copy=False).reshape(2, -1)
    arcs = Arcs(
        len(nodes),
        tails,
        heads,
        index_of=dict(zip(nodes, range(len(nodes)), strict=True)),
        edges=_Edges(nodes, tails, heads),
        edge_data=columns,
        has_own_order=all(node == v for v, node in enumerate(nodes)),
        frame=frame,
        notes=notes,
    )
    arcs.shared_index.require(frame, "the graph")
    return arcs
