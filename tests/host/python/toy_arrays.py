"""A library of arrays that speak only DLPack, on the host or on the virtual GPU.

An array keeps a NumPy view of its memory, which gives it slices and capsules. On the GPU that view
holds a device pointer, so reading it ends the program.
"""

import ctypes
import weakref
from ctypes import c_int32, c_size_t, c_uint8, c_uint16, c_void_p

import numpy as np

from pulsegraph import _core

float32 = np.float32

# DLPack's numbers, and then CUDA's.
CPU, CUDA, PINNED, METAL, MANAGED = 1, 2, 3, 8, 13
BFLOAT = 4
TO_DEVICE, TO_HOST = 1, 2

runtime = ctypes.CDLL(_core.__file__)
HAS_VIRTUAL_GPU = hasattr(runtime, "vgpu_is_busy")


class _Header(ctypes.Structure):
    """The start of a DLTensor."""

    _fields_ = [
        ("data", c_void_p),
        ("memory", c_int32),
        ("device", c_int32),
        ("ndim", c_int32),
        ("code", c_uint8),
        ("bits", c_uint8),
        ("lanes", c_uint16),
        ("shape", ctypes.POINTER(ctypes.c_int64)),
        ("strides", ctypes.POINTER(ctypes.c_int64)),
    ]


_pointer_in = ctypes.PYFUNCTYPE(c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


def header_of(capsule):
    return _Header.from_address(_pointer_in(capsule, b"dltensor"))


class _Allocation:
    def __init__(self, like):
        pointer = c_void_p()
        assert runtime.cudaMalloc(ctypes.byref(pointer), c_size_t(max(like.nbytes, 1))) == 0
        weakref.finalize(self, runtime.cudaFree, pointer)
        self.__array_interface__ = like.__array_interface__ | {"data": (pointer.value, False)}


class _Capsule:
    """Hands NumPy a capsule of version 1 as if its memory were the host's."""

    def __init__(self, capsule):
        bytes_before_header = 32
        start = _pointer_in(capsule, b"dltensor_versioned")
        header = _Header.from_address(start + bytes_before_header)
        header.memory, header.device = CPU, 0
        self.__dlpack__ = lambda **_: capsule
        self.__dlpack_device__ = lambda: (CPU, 0)


def _copy(to, source, direction):
    pointers = c_void_p(to.ctypes.data), c_void_p(source.ctypes.data)
    assert runtime.cudaMemcpy(*pointers, c_size_t(to.nbytes), direction) == 0


class Array:
    def __init__(self, view, device=(CPU, 0), is_bfloat=False):
        self._view = view
        self.device = device
        self.is_bfloat = is_bfloat
        self.streams = []
        """Those that consumers have named."""

    @property
    def ndim(self):
        return self._view.ndim

    @property
    def T(self):  # noqa: N802
        return type(self)(self._view.T, self.device, self.is_bfloat)

    def __len__(self):
        return len(self._view)

    def __getitem__(self, index):
        return type(self)(self._view[index], self.device, self.is_bfloat)

    def __dlpack_device__(self):
        return self.device

    def __dlpack__(self, *, stream=None):
        self.streams.append(stream)
        capsule = self._view.__dlpack__()
        header = header_of(capsule)
        header.memory, header.device = self.device
        if self.is_bfloat:
            header.code = BFLOAT
        return capsule

    def get(self):
        """A NumPy array. On the GPU, the entries must lie side by side."""
        values = self._view
        if self.device[0] == CUDA:
            assert values.flags.c_contiguous
            values = np.empty_like(values)
            _copy(values, self._view, TO_HOST)
        return (values.astype(np.uint32) << 16).view(np.float32) if self.is_bfloat else values

    def tolist(self):
        return self.get().tolist()


def array(values, dtype=None, gpu=None, kind=Array):
    is_bfloat = dtype == "bfloat16"
    values = np.array(values, np.float32 if is_bfloat else dtype, order="C")
    if is_bfloat:
        values = np.array(values.view(np.uint32) >> 16, np.uint16)
    if gpu is None:
        return kind(values, (CPU, 0), is_bfloat)
    view = np.asarray(_Allocation(values))
    _copy(view, values, TO_DEVICE)
    return kind(view, (CUDA, gpu), is_bfloat)


def astype(given, dtype):
    """It stands for a kernel, but goes through the host."""
    memory, device = given.device
    return array(given.get(), dtype, device if memory == CUDA else None)


def from_dlpack(exported):
    device = exported.__dlpack_device__()
    return Array(np.from_dlpack(_Capsule(exported.__dlpack__(max_version=(1, 0)))), device)
