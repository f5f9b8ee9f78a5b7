"""What DLPack leaves to each library of arrays. None is imported before its arrays are seen."""

import importlib
import sys
from contextlib import AbstractContextManager, nullcontext
from types import ModuleType
from typing import Any

from pulsegraph.errors import InputError


class Library:
    """A library with a function `from_dlpack`, as the Python array API standard has."""

    def __init__(self, module: ModuleType) -> None:
        self.module = module
        self.name = module.__name__.partition(".")[0]

    def exportable(self, array: Any, name: str) -> Any:
        """The same numbers, in an array that the library agrees to export."""
        return array

    def on_device_of(self, array: Any) -> AbstractContextManager[Any]:
        """Inside this, the library's current stream is one of the array's own GPU."""
        return nullcontext()

    def as_float32(self, array: Any) -> Any:
        """A copy on the same device."""
        return self.module.astype(array, self.module.float32)

    def adopt(self, exported: Any) -> Any:
        """One of the library's own arrays, or None if it would change the numbers."""
        return self.module.from_dlpack(exported)


class _PyTorch(Library):
    def exportable(self, array: Any, name: str) -> Any:
        if array.layout != self.module.strided:
            raise InputError(
                f"{name} is a sparse tensor; give its to_dense(), or for a graph the tuple "
                "(*matrix.indices(), matrix.values()) of a coalesced COO tensor"
            )
        # DLPack carries neither gradients nor a negation that PyTorch has put off.
        return array.detach().resolve_neg()

    def on_device_of(self, array: Any) -> AbstractContextManager[Any]:
        return self.module.cuda.device(array.device) if array.is_cuda else nullcontext()

    def as_float32(self, array: Any) -> Any:
        return array.detach().float()


class _CuPy(Library):
    def on_device_of(self, array: Any) -> AbstractContextManager[Any]:
        device: AbstractContextManager[Any] = self.module.cuda.Device(array.device.id)
        return device

    def as_float32(self, array: Any) -> Any:
        with self.on_device_of(array):
            return array.astype("float32")


class _Jax(Library):
    def exportable(self, array: Any, name: str) -> Any:
        if isinstance(array, sys.modules["jax"].core.Tracer):
            raise InputError(
                f"{name} is being traced by JAX, and has no values yet; "
                "solve outside jit and grad, or in jax.pure_callback"
            )
        return array

    def adopt(self, exported: Any) -> Any:
        """Outside its 64-bit mode, JAX would cut the numbers down to 32 bits without a word."""
        jax = sys.modules["jax"]
        in_64_bits = getattr(jax, "enable_x64", None)
        if in_64_bits is None:
            in_64_bits = importlib.import_module("jax.experimental").enable_x64
        with jax.ensure_compile_time_eval(), in_64_bits(True):
            wide = self.module.from_dlpack(exported)
        usual_type = jax.dtypes.canonicalize_dtype(wide.dtype)
        if usual_type == wide.dtype:
            return wide
        with jax.ensure_compile_time_eval(), in_64_bits(True):
            narrow = wide.astype(usual_type)
            return narrow if (narrow.astype(wide.dtype) == wide).all() else None


_PECULIAR: dict[str, type[Library]] = {"torch": _PyTorch, "cupy": _CuPy, "jax": _Jax}


def library_of(array: Any) -> Library | None:
    """The library that can make more such arrays, if there is one."""
    if hasattr(array, "__array_namespace__"):
        modules = [array.__array_namespace__()]
    else:
        # A subclass may be defined anywhere.
        homes = (kind.__module__.partition(".")[0] for kind in type(array).__mro__)
        modules = [sys.modules.get(home) for home in homes]
    for module in reversed(modules):
        if hasattr(module, "from_dlpack"):
            return _PECULIAR.get(module.__name__.partition(".")[0], Library)(module)
    return None
