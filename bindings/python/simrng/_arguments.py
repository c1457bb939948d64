"""Checks on what is passed to C: ctypes would wrap an integer and cut a string short, in silence."""

import numbers
import operator
from collections.abc import Sequence
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from ._library import Error

Shape = SupportsIndex | Sequence[SupportsIndex]

INT64 = range(-(2**63), 2**63)
UINT32 = range(2**32)
UINT64 = range(2**64)


def whole(name: str, value: SupportsIndex) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None


def within(name: str, value: SupportsIndex, valid: range) -> int:
    number = whole(name, value)
    if number not in valid:
        # Python refuses to print very long integers.
        shown = number if number.bit_length() <= 256 else f"a number of {number.bit_length()} bits"
        raise Error(f"{name} is {shown}, but must be in {valid[0]}..{valid[-1]}")
    return number


def real(name: str, value: float) -> float:
    if not isinstance(value, (float, int, numbers.Real)):
        raise TypeError(f"{name} must be a real number, not {type(value).__name__}")
    try:
        return float(value)
    except OverflowError:
        raise Error(f"{name} is too large for a double") from None


def text(name: str, value: str | bytes) -> bytes:
    if not isinstance(value, (str, bytes)):
        raise TypeError(f"{name} must be a string, not {type(value).__name__}")
    encoded = value.encode() if isinstance(value, str) else value
    if b"\0" in encoded:
        raise Error(f"{name} contains a NUL character")
    return encoded


def output(size: Shape | None, out: NDArray[Any] | None, dtype: type[np.generic]) -> NDArray[Any]:
    """The array to fill: a new one, or `out` if C can write straight into it."""
    if out is None:
        return np.empty(() if size is None else size, dtype)
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if out.dtype != dtype:
        raise TypeError(f"out holds {out.dtype}, but must hold {np.dtype(dtype)}")
    if not out.flags.writeable:
        raise Error("out is read-only")
    if not out.flags.c_contiguous:
        raise Error("out must be C-contiguous; for an array in Fortran order, pass its transpose")
    # A dtype with no fields takes no memory.
    if size is not None and np.empty(size, []).shape != out.shape:
        raise Error(f"size is {size}, but the shape of out is {out.shape}")
    return out
