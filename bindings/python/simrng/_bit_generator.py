"""A simrng stream behind numpy.random.Generator."""

from __future__ import annotations

import ctypes
import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, SupportsIndex

import numpy as np

from . import _arguments, _library
from ._handle import Handle
from ._library import Error
from ._stream import Stream

if TYPE_CHECKING:
    from typing_extensions import Self

# A prototype of our own, since those of ctypes.pythonapi are shared with every other package.
_capsule_pointer = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


class BitGenerator(Stream, np.random.BitGenerator):
    """Drives numpy.random.Generator, and so SciPy, with no Python call between draws.

    NumPy's doubles are the generator's own uniforms, kept below 1. Its integers and its ziggurats
    take unbiased bits. Selecting or jumping takes effect at once in every NumPy generator over it.
    """

    def _own(self, handle: Handle) -> None:
        super()._own(handle)
        # Without a seed sequence, NumPy would make one from the system's entropy.
        seedless: Any = np.random.bit_generator.SeedlessSeedSequence()
        np.random.BitGenerator.__init__(self, seedless)
        _library.attach(_capsule_pointer(self.capsule, b"BitGenerator"), self._handle.slot)

    @property
    def lock(self) -> Any:  # type: ignore[override]  # NumPy's is read-only too, despite its stubs.
        """Held by NumPy while it draws, and by every method here."""
        return self._handle.lock

    @property
    def state(self) -> Mapping[str, Any]:
        """The saved line, in the dictionary that NumPy expects. Assign to it to restore."""
        return {"bit_generator": "simrng", "state": self.save()}

    @state.setter
    def state(self, value: Mapping[str, Any]) -> None:
        if not isinstance(value, Mapping):
            raise TypeError(f"state must be a dictionary, not {type(value).__name__}")
        if value.get("bit_generator") != "simrng" or "state" not in value:
            raise Error("state must come from the state of a simrng.BitGenerator")
        restored = Handle(_library.load(_arguments.text("the saved state", value["state"])))
        restored.set_threads(self._handle.threads)
        self._handle.take(restored)

    def __getstate__(self) -> Any:
        return self.state

    def __setstate__(self, state: Any) -> None:
        self.state = state

    def __reduce__(self) -> Any:
        # NumPy 1 takes this apart, and needs one argument and a value for `state`.
        state = self.state
        return type(self).load, (state["state"],), state

    def random_raw(self, size: Any = None, output: bool = True) -> Any:
        """The generator's own integer outputs, which may be narrower than 64 bits."""
        words = self._handle.fill(_library.fill_raw, _arguments.output(size, None, np.uint64))
        if not output:
            return None
        return int(words) if size is None else words

    def spawn(self, n_children: SupportsIndex) -> list[Self]:
        """Children on other streams of the same seed. There must be 2**60 streams or more.

        Each child's stream is named by 64 bits drawn from this generator, so that a saved line or
        a reset reproduces the children too.
        """
        count = _arguments.within("n_children", n_children, range(sys.maxsize))
        with self.lock:
            parent = self._handle.clone()
            children = []
            for _ in range(count):
                child = self._owning(parent.clone())
                child.select_name(f"spawn {parent.call(_library.bits64)}")
                children.append(child)
            self._handle.take(parent)
        return children

    @property
    def _seed_seq(self) -> Self:
        # SciPy makes children as type(g)(seed) for each seed in g._seed_seq.spawn(n).
        return self
