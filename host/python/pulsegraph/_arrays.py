"""Takes in the arrays of other libraries through DLPack, and gives results back in their kind."""

from contextlib import nullcontext
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from pulsegraph import _core
from pulsegraph._libraries import Library, library_of
from pulsegraph.errors import DeviceError, Error, InputError

Result = TypeVar("Result")

# DLPack's numbers for the kinds of memory: plain and pinned, and a GPU's own and managed.
_HOST_MEMORY = 1, 3
_CUDA_MEMORY = 2, 13
_DEFAULT_STREAM = 1
"""DLPack's number for CUDA's legacy default stream."""

_HALVES = {"float16", "bfloat16"}
_TYPES = {"bool", "float32", "float64", *_HALVES} | {
    f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)
}
_BUILT_IN = frozenset({type(None), int, float, str, list, tuple})
_NUMPYS = np.ndarray, np.generic


def is_foreign(given: Any) -> bool:
    """Whether this is an array that speaks DLPack, and is not NumPy's."""
    # Asking a type for an attribute that it lacks is slow, so that comes last.
    if type(given) in _BUILT_IN or isinstance(given, _NUMPYS):
        return False
    return hasattr(type(given), "__dlpack__")


def _capsule_of(array: Any, name: str) -> Any:
    memory, _ = array.__dlpack_device__()
    if memory not in _HOST_MEMORY + _CUDA_MEMORY:
        raise DeviceError(f"{name} is on neither the CPU nor a CUDA GPU; move it to one of them")
    stream = {"stream": _DEFAULT_STREAM} if memory in _CUDA_MEMORY else {}
    try:
        return array.__dlpack__(**stream, max_version=(1, 0))
    except TypeError:  # Older libraries know no versions.
        return array.__dlpack__(**stream)


def _borrow(array: Any, name: str, library: Library | None) -> _core.Tensor:
    """The array's own memory, once the work that writes it has ended."""
    try:
        if library:
            array = library.exportable(array, name)
        with library.on_device_of(array) if library else nullcontext():
            tensor = _core.Tensor(_capsule_of(array, name))
    except Error:
        raise
    except (BufferError, RuntimeError, TypeError, ValueError) as refusal:
        raise InputError(f"{name} cannot be read through DLPack: {refusal}") from refusal
    if tensor.type not in _TYPES:
        raise InputError(f"{name} must be integers or floats of up to 64 bits, not {tensor.type}")
    if tensor.gpu is not None:
        # The library has made the stream that we named wait for its own.
        try:
            _core.wait_for_default_stream(tensor.gpu)
        except DeviceError as obstacle:
            raise DeviceError(f"{name} is on cuda:{tensor.gpu}, but {obstacle}") from None
    return tensor


def as_numpy(tensor: _core.Tensor) -> NDArray[Any]:
    """A view, or a copy if the tensor is on a GPU."""
    bits = tensor.bits_on_host()
    if tensor.type == "bfloat16":
        # NumPy lacks this type, which is the upper half of a float32.
        return np.asarray(bits.astype(np.int32) << 16, np.int32).view(np.float32)
    return bits.view(tensor.type)


def _copy_for_numpy(array: Any) -> NDArray[Any] | None:
    """Some libraries copy for NumPy what they cannot lend, as JAX does from a TPU."""
    if not hasattr(array, "__array__"):
        return None
    try:
        values = np.asarray(array)
    except (RuntimeError, TypeError, ValueError):
        return None
    return values if values.dtype.name in _TYPES else None


def as_number(given: Any, name: str) -> Any:
    """NumPy's scalar for another library's array without axes. Anything else is kept."""
    if not is_foreign(given):
        return given
    values = Origin().on_host(given, name)
    return values[()] if values.ndim == 0 else given


class Origin:
    """The library and the device that a call's arrays came from, which its results go back to.

    Lists, NumPy's arrays and single numbers go with any others, and have no say in that.
    """

    _library: Library | None = None
    _gpu: int | None = None
    # For messages, the arguments that settled those two.
    _library_from = ""
    _gpu_from = ""

    def on_host(self, given: Any, name: str) -> Any:
        """A NumPy array for another library's array, which is copied only if it is on a GPU."""
        if not is_foreign(given):
            return given
        taken = self._take(given, name)
        return as_numpy(taken) if isinstance(taken, _core.Tensor) else taken

    def in_place(self, given: Any, name: str) -> Any:
        """As `on_host`, but an array on a GPU stays there, as a Tensor that `Array.of` takes."""
        if not is_foreign(given):
            return given
        taken = self._take(given, name)
        if not isinstance(taken, _core.Tensor):
            return taken
        if taken.gpu is None:
            return as_numpy(taken)
        if taken.type in _HALVES and (library := library_of(given)):
            return _borrow(library.as_float32(given), name, library)
        if taken.type in _HALVES or taken.type == "uint64":
            raise InputError(
                f"{name} holds {taken.type}, which is not read on a GPU; "
                "convert it to int64 or float32"
            )
        return taken

    def give_back(self, result: Result) -> Result:
        """The same result, with each of its arrays in the caller's kind."""
        if self._library is None and self._gpu is None:
            return result
        fields = vars(result)
        arrays = {
            name: self.give_array(values, name, fields["report"].notes)
            for name, values in fields.items()
            if isinstance(values, np.ndarray | _core.Tensor)
        }
        return replace(result, **arrays)  # type: ignore[type-var]

    def give_array(self, values: NDArray[Any] | _core.Tensor, name: str, notes: list[str]) -> Any:
        """What the library cannot hold exactly becomes a NumPy array, and `notes` then says so."""
        if self._library:
            if isinstance(values, _core.Tensor) or values.dtype != object:
                tensor = values if isinstance(values, _core.Tensor) else _core.Tensor(values)
                adopted = self._library.adopt(tensor.export(self._gpu))
                if adopted is not None:
                    return adopted
            notes.append(f"{name} is a NumPy array, since {self._library.name} would round it")
        return as_numpy(values) if isinstance(values, _core.Tensor) else values

    def _take(self, given: Any, name: str) -> Any:
        """A Tensor for another library's array, or else one of NumPy's arrays."""
        library = library_of(given)
        try:
            tensor = _borrow(given, name, library)
        except Error:
            if (copy := _copy_for_numpy(given)) is None:
                raise
            return copy
        if tensor.ndim == 0:
            return as_numpy(tensor)
        self._settle_library(library, name)
        self._settle_gpu(tensor.gpu, name)
        return tensor

    def _settle_library(self, library: Library | None, name: str) -> None:
        if self._library is None:
            self._library, self._library_from = library, name
        elif library and library.name != self._library.name:
            raise InputError(
                f"{name} comes from {library.name}, but {self._library_from} from "
                f"{self._library.name}; convert one of them with from_dlpack()"
            )

    def _settle_gpu(self, gpu: int | None, name: str) -> None:
        if self._gpu is None:
            self._gpu, self._gpu_from = gpu, name
        elif gpu not in (None, self._gpu):
            raise InputError(
                f"{name} is on cuda:{gpu}, but {self._gpu_from} on cuda:{self._gpu}; "
                "move them to one GPU"
            )
