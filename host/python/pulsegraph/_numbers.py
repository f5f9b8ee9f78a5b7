"""Checks the user's numbers, and hands them to the compiled solvers without rounding any."""

import functools
import math
from decimal import MAX_PREC, Context, Decimal, localcontext
from fractions import Fraction
from numbers import Integral, Rational
from typing import Any, Literal, get_args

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
_KINDS = get_args(Kind)

INFINITE = -(2**63)
"""What stands for infinity among integers, as `pulsegraph::infinite` does in C++."""
LARGEST = 2**63 - 1

INTEGERS = int, Integral
"""For isinstance(), which answers far sooner for a plain type than for an abstract one."""

_WHOLE = Integral | np.bool_
_FLOATS = float | np.float32 | np.float16

_MOST_FOR_A_SEARCH = 4096
"""argmin() starts much sooner than min(), but it may copy the array first."""


def least(values: Numbers) -> Any:
    """The least of the integers or floats, or NaN if there is one. It is 0 if there are none."""
    if 0 < values.size <= _MOST_FOR_A_SEARCH:
        return values.item(values.argmin())
    return values.min().item() if values.size else 0


def greatest(values: Numbers) -> Any:
    """The counterpart of `least`."""
    if 0 < values.size <= _MOST_FOR_A_SEARCH:
        return values.item(values.argmax())
    return values.max().item() if values.size else 0


def aligned(values: Numbers, dtype: type[np.generic]) -> Numbers:
    """The array itself if it has this type and C++ can read it, and otherwise a copy."""
    typed = np.asarray(values, dtype)
    return typed if typed.flags.aligned else typed.copy()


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


def _of_one_type(objects: NDArray[np.object_], types: set[type]) -> Numbers | None:
    """NumPy converts Python's numbers exactly if they are all floats, or all fit into int64."""
    if types == {float}:
        floats = objects.astype(np.float64)
        # Infinity alone does not turn a problem into one of floats.
        return np.full(floats.shape, INFINITE) if least(floats) == math.inf else floats
    if types != {int}:
        return None
    try:
        return _from_integers(objects.astype(np.int64))
    except OverflowError:
        return None


def _from_objects(objects: NDArray[np.object_], name: str) -> Numbers:
    """NumPy would make floats of integers that stand beside math.inf, or that are too large."""
    types = set(map(type, objects.flat))
    if (uniform := _of_one_type(objects, types)) is not None:
        return uniform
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
    if values.itemsize == 8:
        is_unsigned = values.dtype.kind == "u"
        if greatest(values) > LARGEST if is_unsigned else least(values) == INFINITE:
            return values.astype(object)
    return aligned(values, np.int64)


def as_array(given: Any, name: str, dtype: Any = None) -> NDArray[Any]:
    """Another library may refuse NumPy the arrays in a list, as when they are on a GPU."""
    try:
        return np.asarray(given, dtype)
    except (RuntimeError, TypeError) as refusal:
        raise InputError(f"NumPy cannot read {name}; give it as one array: {refusal}") from refusal


def _are_clearly_allowed(values: Numbers, may_be_negative: bool, may_be_infinite: bool) -> bool:
    """The extremes settle the usual cases, because they are NaN if any value is."""
    low = least(values)
    is_whole = values.dtype.kind == "i"
    if is_whole and low == INFINITE:
        # That mark hides any negative number.
        return may_be_infinite and (may_be_negative or values.size == 1)
    if not (low > -math.inf if may_be_negative else low >= 0):
        return False
    return is_whole or may_be_infinite or greatest(values) < math.inf


def as_numbers(
    given: Any, name: str, *, may_be_negative: bool = True, may_be_infinite: bool = False
) -> Numbers:
    if type(given) is int and 0 <= given <= LARGEST:
        return np.array(given, np.int64)
    if np.ma.is_masked(given):
        raise InputError(f"{name} has masked values; fill them in")
    values = as_array(given, name, None if hasattr(given, "dtype") else object)
    if values.dtype.kind == "O":
        values = _from_objects(values, name)
    elif values.dtype.kind in "biu":
        values = _from_integers(values)
        if may_be_negative:
            return values
    elif values.dtype.kind != "f" or values.dtype.itemsize > 8:
        raise InputError(f"{name} must be integers or floats of up to 64 bits, not {values.dtype}")

    if values.dtype.kind != "O" and _are_clearly_allowed(values, may_be_negative, may_be_infinite):
        return values
    is_whole = values.dtype.kind == "i"
    plain = np.where(values == INFINITE, np.inf, values) if is_whole else values
    refuse_where(np.asarray(plain != plain), plain, name, "which is not a number")
    is_refused = (plain == -np.inf) | ((plain == np.inf) & (not may_be_infinite))
    refuse_where(np.asarray(is_refused), plain, name, "but must be finite")
    if not may_be_negative:
        refuse_where(np.asarray(plain < 0), values, name, "but may not be negative")
    return values


def fit(values: Numbers, shape: tuple[int, ...], name: str, things: str) -> Numbers:
    """Requires `values` to have `shape`, but repeats a single number to fill it."""
    if values.shape == shape:
        return values
    if values.ndim > 0:
        raise InputError(f"{name} has the shape {values.shape}, but the {things} have {shape}")
    if values.dtype.kind == "O":
        return np.broadcast_to(values, shape)
    # This is the same view, which broadcast_to() takes several times as long to make.
    return np.ndarray(shape, values.dtype, values, 0, (0,) * len(shape))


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


@functools.cache
def _precision(floats: np.dtype[Any]) -> int:
    return int(np.finfo(floats).nmant) + 1


def for_core(values: Numbers) -> _core.Numbers:
    """The numbers of a flat array, with the precision that any floats among them came in."""
    if values.dtype.kind == "i":
        return _core.Numbers.of_integers(values)
    if values.dtype.kind == "f":
        return _core.Numbers.of_floats(aligned(values, np.float64), _precision(values.dtype))
    floats = [given for given in _finite_types(values) if issubclass(given, _FLOATS)]
    dtypes = (np.dtype(float if issubclass(given, float) else given) for given in floats)
    precision = min(map(_precision, dtypes), default=0)
    return _core.Numbers.of_ratios([_ratio(value) for value in values], precision)


def _kind_of_type(given: type) -> Kind:
    if issubclass(given, _FLOATS | Decimal):
        return "decimal" if issubclass(given, Decimal) else "float"
    return "int" if issubclass(given, _WHOLE) else "fraction"


def kind_of(*columns: Numbers) -> Kind:
    kinds: set[Kind] = set()
    for values in columns:
        if values.dtype.kind == "O":
            kinds.update(map(_kind_of_type, _finite_types(values)))
        elif values.dtype.kind != "i":
            kinds.add("float")
    return max(kinds, key=_KINDS.index) if kinds else "int"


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
