"""Draws, one at a time or into NumPy arrays."""

from __future__ import annotations

import copy
import math
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _library
from ._arguments import INT64, Shape, output, real, within
from ._library import Function
from ._stream import Stream

if TYPE_CHECKING:
    from typing_extensions import Self

Doubles = NDArray[np.float64]
Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.int64]
Words = NDArray[np.uint64]


class Generator(Stream):
    """A generator with its seed and its place among the streams.

    A draw gives one number, a new array of shape `size`, or `out` filled in place. An array holds
    exactly what single draws would give, and is filled without the GIL. Threads that share a
    generator take turns.
    """

    def _attributes(self) -> dict[str, object]:
        """What a subclass or a caller has added."""
        return {name: value for name, value in vars(self).items() if name != "_handle"}

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).load, (self.save(),), self._attributes() or None

    def __copy__(self) -> Self:
        twin = self._owning(self._handle.clone())
        vars(twin).update(self._attributes())
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        twin = memo[id(self)] = self._owning(self._handle.clone())
        vars(twin).update(copy.deepcopy(self._attributes(), memo))
        return twin

    def _variates(
        self, draw: Function, fill: Function, size: Shape | None, out: Floats | None, *parameters: float
    ) -> float | Doubles:
        if size is not None or out is not None:
            return self._handle.fill(fill, output(size, out, np.float64), *parameters)
        with self._handle.lock:
            value: float = draw(self._handle.slot, *parameters)
        if math.isnan(value):
            raise _library.failure()
        return value

    @overload
    def random(self, size: None = None, *, dtype: DTypeLike | None = None, out: None = None) -> float: ...
    @overload
    def random(self, size: Shape, *, dtype: DTypeLike | None = None, out: Floats | None = None) -> Floats: ...
    @overload
    def random(self, size: None = None, *, dtype: DTypeLike | None = None, out: Floats) -> Floats: ...
    def random(
        self, size: Shape | None = None, *, dtype: DTypeLike | None = None, out: Floats | None = None
    ) -> float | Floats:
        """The generator's own uniforms. For most generators they are never 0 or 1.

        `dtype` is float64 or float32, by default that of `out`. A float32 is never 0 or 1.
        """
        handle = self._handle
        # The commonest call skips the checks that it cannot fail.
        if size is None and out is None and dtype is None:
            with handle.lock:
                value: float = _library.u01(handle.slot)
            return value
        kind = np.dtype(getattr(out, "dtype", np.float64) if dtype is None else dtype)
        if kind == np.float64:
            return self._variates(_library.u01, _library.fill_u01, size, out)
        if kind != np.float32:
            raise TypeError(f"uniforms are float64 or float32, not {kind}")
        if size is None and out is None:
            return float(handle.call(_library.u01f))
        return handle.fill(_library.fill_u01f, output(size, out, np.float32))

    @overload
    def raw(self, size: None = None, *, out: None = None) -> int: ...
    @overload
    def raw(self, size: Shape, *, out: Words | None = None) -> Words: ...
    @overload
    def raw(self, size: None = None, *, out: Words) -> Words: ...
    def raw(self, size: Shape | None = None, *, out: Words | None = None) -> int | Words:
        """The generator's own integer outputs, one a step."""
        if size is None and out is None:
            return int(self._handle.call(_library.raw))
        return self._handle.fill(_library.fill_raw, output(size, out, np.uint64))

    @overload
    def integer(
        self, low: SupportsIndex, high: SupportsIndex, size: None = None, *, out: None = None
    ) -> int: ...
    @overload
    def integer(
        self, low: SupportsIndex, high: SupportsIndex, size: Shape, *, out: Integers | None = None
    ) -> Integers: ...
    @overload
    def integer(
        self, low: SupportsIndex, high: SupportsIndex, size: None = None, *, out: Integers
    ) -> Integers: ...
    def integer(
        self,
        low: SupportsIndex,
        high: SupportsIndex,
        size: Shape | None = None,
        *,
        out: Integers | None = None,
    ) -> int | Integers:
        """Unbiased integers from `low` to `high`, both included."""
        low, high = within("low", low, INT64), within("high", high, INT64)
        if size is not None or out is not None:
            return self._handle.fill(_library.fill_int, output(size, out, np.int64), low, high)
        value: int = self._handle.call(_library.integer, low, high)
        # A refusal gives 0, which lies in no empty span.
        if not low <= value <= high:
            raise _library.failure()
        return value

    def bits32(self) -> int:
        """32 unbiased bits, whatever the generator."""
        return int(self._handle.call(_library.bits32))

    def bits64(self) -> int:
        """64 unbiased bits, whatever the generator."""
        return int(self._handle.call(_library.bits64))

    @overload
    def uniform(
        self, low: float = 0.0, high: float = 1.0, size: None = None, *, out: None = None
    ) -> float: ...
    @overload
    def uniform(
        self, low: float = 0.0, high: float = 1.0, size: Shape = ..., *, out: Doubles | None = None
    ) -> Doubles: ...
    @overload
    def uniform(self, low: float = 0.0, high: float = 1.0, size: None = None, *, out: Doubles) -> Doubles: ...
    def uniform(
        self, low: float = 0.0, high: float = 1.0, size: Shape | None = None, *, out: Doubles | None = None
    ) -> float | Doubles:
        """Uniform values between finite bounds. Like each variate, one inverts one uniform."""
        bounds = real("low", low), real("high", high)
        return self._variates(_library.uniform, _library.fill_uniform, size, out, *bounds)

    @overload
    def exponential(self, mean: float = 1.0, size: None = None, *, out: None = None) -> float: ...
    @overload
    def exponential(self, mean: float = 1.0, size: Shape = ..., *, out: Doubles | None = None) -> Doubles: ...
    @overload
    def exponential(self, mean: float = 1.0, size: None = None, *, out: Doubles) -> Doubles: ...
    def exponential(
        self, mean: float = 1.0, size: Shape | None = None, *, out: Doubles | None = None
    ) -> float | Doubles:
        """Exponential variates: -mean * log(1 - u)."""
        return self._variates(_library.exponential, _library.fill_exponential, size, out, real("mean", mean))

    @overload
    def normal(self, mean: float = 0.0, sd: float = 1.0, size: None = None, *, out: None = None) -> float: ...
    @overload
    def normal(
        self, mean: float = 0.0, sd: float = 1.0, size: Shape = ..., *, out: Doubles | None = None
    ) -> Doubles: ...
    @overload
    def normal(self, mean: float = 0.0, sd: float = 1.0, size: None = None, *, out: Doubles) -> Doubles: ...
    def normal(
        self, mean: float = 0.0, sd: float = 1.0, size: Shape | None = None, *, out: Doubles | None = None
    ) -> float | Doubles:
        """Normal variates, by inversion."""
        moments = real("mean", mean), real("sd", sd)
        return self._variates(_library.normal, _library.fill_normal, size, out, *moments)
