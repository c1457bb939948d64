"""Ownership of a simrng_gen."""

import ctypes
import threading
from typing import Any

from numpy.typing import NDArray

from . import _library
from ._library import Function


class Handle:
    """Owns a C handle, and lends it to one thread at a time."""

    __slots__ = ("lock", "slot", "threads")

    # Module globals may be gone when the last handle is released at exit.
    _free = staticmethod(_library.free)

    def __init__(self, address: int, threads: int = 1) -> None:
        # NumPy keeps the address of this slot, so it is written to and never rebound.
        self.slot = ctypes.c_void_p(address)
        self.threads = threads
        # Re-entrant, so that a signal handler can save a generator that it has interrupted.
        self.lock = threading.RLock()

    def __del__(self) -> None:
        address, self.slot.value = self.slot.value, None
        self._free(address)

    def call(self, function: Function, *arguments: object) -> Any:
        with self.lock:
            return function(self.slot, *arguments)

    def fill(self, function: Function, out: NDArray[Any], *parameters: object) -> NDArray[Any]:
        self.call(function, out.ctypes.data, out.size, *parameters)
        return out

    def read(self, function: Function) -> str:
        """The text of a function that writes as snprintf does."""
        with self.lock:
            buffer = ctypes.create_string_buffer(512)
            while (length := function(self.slot, buffer, len(buffer))) >= len(buffer):
                buffer = ctypes.create_string_buffer(length + 1)
        return buffer.value.decode()

    def set_threads(self, threads: int) -> None:
        with self.lock:
            _library.set_threads(self.slot, threads)
            self.threads = threads

    def clone(self) -> "Handle":
        with self.lock:
            return Handle(_library.clone(self.slot), self.threads)

    def take(self, other: "Handle") -> None:
        """Becomes `other`, which is left with the old generator to release."""
        with self.lock:
            self.slot.value, other.slot.value = other.slot.value, self.slot.value
            self.threads = other.threads
