"""Checks the user's numbers, and hands them to the compiled solvers without rounding any."""

import math
from collections.abc import Iterable
from decimal import MAX_PREC, Context, Decimal, localcontext
from fractions import Fraction
from numbers import Integral, Rational
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from pulsegraph import _core
from pulsegraph._arrays import as_number
from pulsegraph.errors import InputError

Integers = NDArray[np.int64]
Numbers = NDArray[Any]
"""Integers, with INFINITE for infinity; floats; or objects, where neither holds them exactly."""
Kind = Literal["int", "decimal", "float", "fraction"]
"""The type of some results. Of the types that they are computed from, the last here is taken."""

INFINITE = -(2**63)
"""What stands for infinity among integers, as `pulsegraph::infinite` does in C++."""
LARGEST = 2**63 - 1

_WHOLE = Integral | np.bool_
_FLOATS = float | np.float32 | np.float16


def refuse_where(is_wrong: NDArray[np.bool_], values: Numbers, name: str, fault: str) -> None:
    """Raises InputError for the first wrong value, such as "cost[3] is nan, <fault>"."""
    if is_wrong.any():
        place = np.unravel_index(is_wrong.argmax(), is_wrong.shape)
        index = f"[{', '.join(map(str, place))}]" if place else ""
        raise InputError(f"{name}{index} is {values[place]}, {fault}")


def _as_objects(values: Numbers) -> Numbers:
    """Python's own integers, since NumPy's would wrap when negated."""
    plain = [int(value) if isinstance(value, _WHOLE) else value for value in values.flat]
    return np.array(plain, dtype=object).reshape(values.shape)


def _from_objects(objects: NDArray[np.object_], name: str) -> Numbers:
    """NumPy would make floats of integers that stand beside math.inf, or that are too large."""
    types = set(map(type, objects.flat))
    if any(hasattr(given, "__dlpack__") for given in types):
        numbers = (as_number(value, name) for value in objects.flat)
        objects = np.fromiter(numbers, object).reshape(objects.shape)
        types = set(map(type, objects.flat))
    for given in types:
        if not issubclass(given, _WHOLE | _FLOATS | Rational | Decimal):
            raise InputError(f"{name} must be real numbers, but holds a {given.__name__}")
    if not all(issubclass(given, _WHOLE | _FLOATS) for given in types):
        is_nan = [isinstance(value, Decimal) and value.is_nan() for value in objects.flat]
        refuse_where(np.reshape(is_nan, objects.shape), objects, name, "which is not a number")
        return _as_objects(objects)

    is_infinite = objects == math.inf
    finite = np.where(is_infinite, 0, objects)
    floats = {given for given in set(map(type, finite.flat)) if not issubclass(given, _WHOLE)}
    try:
        if not floats:
            whole = finite.astype(np.int64)
            if not (whole == INFINITE).any():
                return np.where(is_infinite, INFINITE, whole)
        else:
            narrowest = min((np.dtype(given) for given in floats), key=lambda kind: kind.itemsize)
            with np.errstate(over="ignore"):
                values = objects.astype(narrowest if narrowest.kind == "f" else np.float64)
            if len(types) == 1 or (values.astype(object) == _as_objects(objects)).all():
                return values
    except OverflowError:
        pass
    return _as_objects(objects)


def _from_integers(values: Numbers) -> Numbers:
    if values.dtype.itemsize == 8 and values.size > 0:
        is_beyond = values.max() > LARGEST if values.dtype.kind == "u" else values.min() == INFINITE
        if is_beyond:
            return values.astype(object)
    whole: Integers = np.require(values, np.int64, "A")
    return whole


def as_array(given: Any, name: str, dtype: Any = None) -> NDArray[Any]:
    """Another library may refuse NumPy the arrays in a list, as when they are on a GPU."""
    try:
        return np.asarray(given, dtype)
    except (RuntimeError, TypeError) as refusal:
        raise InputError(f"NumPy cannot read {name}; give it as one array: {refusal}") from refusal


def as_numbers(
    given: Any, name: str, *, may_be_negative: bool = True, may_be_infinite: bool = False
) -> Numbers:
    if np.ma.is_masked(given):
        raise InputError(f"{name} has masked values; fill them in")
    values = as_array(given, name, None if hasattr(given, "dtype") else object)
    if values.dtype.kind == "O":
        values = _from_objects(values, name)
    elif values.dtype.kind in "biu":
        values = _from_integers(values)
    elif values.dtype.kind != "f" or values.dtype.itemsize > 8:
        raise InputError(f"{name} must be integers or floats of up to 64 bits, not {values.dtype}")

    # One pass is enough for the usual case, because the minimum is NaN if any value is.
    is_whole = values.dtype.kind == "i"
    if values.dtype.kind != "O" and (may_be_infinite or is_whole):
        least = values.min(initial=0)
        if least >= 0 or (may_be_negative and least > (INFINITE if is_whole else -math.inf)):
            return values
    plain = np.where(values == INFINITE, np.inf, values) if is_whole else values
    refuse_where(np.asarray(plain != plain), plain, name, "which is not a number")
    is_refused = (plain == -np.inf) | ((plain == np.inf) & (not may_be_infinite))
    refuse_where(np.asarray(is_refused), plain, name, "but must be finite")
    if not may_be_negative:
        refuse_where(np.asarray(plain < 0), values, name, "but may not be negative")
    return values


def fit(values: Numbers, shape: tuple[int, ...], name: str, things: str) -> Numbers:
    """Requires `values` to have `shape`, but repeats a single number to fill it."""
    if values.ndim > 0 and values.shape != shape:
        raise InputError(f"{name} has the shape {values.shape}, but the {things} have {shape}")
    return np.broadcast_to(values, shape)


def negated(values: Numbers) -> Numbers:
    # Even this would round a Decimal in the user's context.
    with localcontext(Context(MAX_PREC)):
        return -values


def _ratio(number: Any) -> tuple[int, int]:
    if number == math.inf:
        return 1, 0
    if isinstance(number, Rational):
        return int(number.numerator), int(number.denominator)
    ratio: tuple[int, int] = number.as_integer_ratio()
    return ratio


def _finite_types(objects: Numbers) -> set[type]:
    return {type(value) for value in objects.flat if value != math.inf}


def _precision(floats: Any) -> int:
    return int(np.finfo(floats).nmant) + 1


def for_core(values: Numbers) -> _core.Numbers:
    """The numbers of a flat array, with the precision that any floats among them came in."""
    if values.dtype.kind == "i":
        return _core.Numbers.of_integers(values)
    if values.dtype.kind == "f":
        return _core.Numbers.of_floats(
            np.require(values, np.float64, "A"), _precision(values.dtype)
        )
    floats = [given for given in _finite_types(values) if issubclass(given, _FLOATS)]
    precision = min((_precision(float if issubclass(f, float) else f) for f in floats), default=0)
    return _core.Numbers.of_ratios([_ratio(value) for value in values], precision)


def _kinds_in(values: Numbers) -> Iterable[Kind]:
    if values.dtype.kind != "O":
        yield "int" if values.dtype.kind == "i" else "float"
        return
    for given in _finite_types(values):
        if issubclass(given, _FLOATS | Decimal):
            yield "decimal" if issubclass(given, Decimal) else "float"
        elif not issubclass(given, _WHOLE):
            yield "fraction"


def kind_of(*columns: Numbers) -> Kind:
    order: tuple[Kind, ...] = "int", "decimal", "float", "fraction"
    kinds = (kind for column in columns for kind in _kinds_in(column))
    return max(kinds, key=order.index, default="int")


def _as_decimal(numerator: int, denominator: int) -> Decimal:
    """Dividing would round to the precision of the current context."""
    places = 0
    while 10**places % denominator:
        places += 1
    sign, digits, _ = Decimal(numerator * 10**places // denominator).as_tuple()
    return Decimal((sign, digits, -places))


def number_from_core(number: Any, kind: Kind) -> Any:
    if number is None or kind in ("int", "float"):
        return number
    return Fraction(*number) if kind == "fraction" else _as_decimal(*number)


def numbers_from_core(numbers: Any, kind: Kind) -> Numbers:
    if not isinstance(numbers, list):
        array: Numbers = numbers
        return array
    return np.array([number_from_core(number, kind) for number in numbers], dtype=object)
