"""A simrng stream behind numpy.random.Generator."""

from __future__ import annotations

import copy
import functools
import sys
import threading
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, SupportsIndex

import numpy as np
from numpy.random import SeedSequence

from . import _native, _placing
from ._arguments import Error, within
from ._native import Handle
from ._stream import Seed, Stream

if TYPE_CHECKING:
    from typing_extensions import Self

_SEEDLESS: Any = np.random.bit_generator.SeedlessSeedSequence()


class BitGenerator(Stream, np.random.BitGenerator):
    """Drives numpy.random.Generator, and so SciPy, with no Python call between draws.

    NumPy's doubles are the generator's own uniforms, kept below 1. Its integers and its ziggurats
    take unbiased bits. Selecting or jumping takes effect at once in every NumPy generator over it.
    """

    _sequence: SeedSequence | None = None

    def __init__(
        self,
        spec: str | Stream | Seed | None = "mrg32k3a",
        *,
        seed: Seed | None = None,
        stream: SupportsIndex | None = None,
        substream: SupportsIndex | None = None,
    ) -> None:
        """As Generator's. As for NumPy's own bit generators, None is a seed from the system's entropy."""
        self._sequence = copy.deepcopy(spec._sequence) if isinstance(spec, BitGenerator) else None
        start = SeedSequence() if spec is None else spec
        super().__init__(start, seed=seed, stream=stream, substream=substream)

    def _own(self, handle: Handle) -> None:
        super()._own(handle)
        # Re-entrant, so that a signal handler can save a generator that it has interrupted.
        vars(self).setdefault("_lock", threading.RLock())
        # Without a seed sequence, NumPy would make one from the system's entropy.
        np.random.BitGenerator.__init__(self, _SEEDLESS)
        _native.attach(self._handle, self.capsule, self.lock)

    @property
    def lock(self) -> Any:  # type: ignore[override]  # NumPy's is read-only too, despite its stubs.
        """Held by NumPy while it draws, and by every method here."""
        return vars(self)["_lock"]

    @property
    def seed_seq(self) -> Any:
        """The SeedSequence that it was seeded from, or else NumPy's stand-in for none."""
        return self._sequence or _SEEDLESS

    def seed(self, seed: Seed) -> None:
        """Seeds by the generator's own rule, or from a SeedSequence, which `spawn` then follows."""
        super().seed(seed)
        self._sequence = seed if isinstance(seed, SeedSequence) else None

    def set_state(self, words: Iterable[SupportsIndex]) -> None:
        """Starts stream 0, substream 0 at this state."""
        super().set_state(words)
        self._sequence = None

    @classmethod
    def load(cls, line: str | bytes, *, seed_seq: SeedSequence | None = None) -> Self:
        """A generator that carries on from a saved line. A line has no SeedSequence, so give any here."""
        self = super().load(line)
        self._sequence = seed_seq
        return self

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
        self._restore(value["state"])

    def __getstate__(self) -> Any:
        return self.state

    def __setstate__(self, state: Any) -> None:
        self.state = state

    def __reduce__(self) -> Any:
        # NumPy 1 takes this apart, and needs one argument and a value for `state`.
        state, load = self.state, type(self).load
        if self._sequence:
            load = functools.partial(load, seed_seq=copy.deepcopy(self._sequence))
        return load, (state["state"],), state

    def random_raw(self, size: Any = None, output: bool = True) -> Any:
        """The generator's own integer outputs, which may be narrower than 64 bits."""
        words = self._handle.raw(size)
        return words if output else None

    def spawn(self, n_children: SupportsIndex) -> list[Self]:
        """Independent children. It needs 2**60 streams or more, or pcg64 with a SeedSequence.

        With a SeedSequence, they are seeded from its children and this generator does not move.
        Without one, each is on a stream of the same seed, named by 64 bits drawn from this generator,
        so that a saved line or a reset reproduces the children too.
        """
        count = within("n_children", n_children, range(sys.maxsize))
        with self.lock:
            if not self._sequence:
                return [self._owning(child) for child in _placing.children_of_draws(self._handle, count)]
            children = []
            for handle, sequence in _placing.children_of_sequence(self._handle, self._sequence, count):
                children.append(self._owning(handle))
                children[-1]._sequence = sequence
            return children

    @property
    def _seed_seq(self) -> Self:
        # SciPy makes children as type(g)(seed) for each seed in g._seed_seq.spawn(n).
        return self
