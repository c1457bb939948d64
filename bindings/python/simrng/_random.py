"""A simrng stream behind the standard library's random.Random."""

from __future__ import annotations

import random
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, SupportsIndex

from numpy.random import SeedSequence

from ._arguments import UINT64, whole
from ._native import Handle
from ._stream import Stream

if TYPE_CHECKING:
    from typing_extensions import Self


class Random(Stream, random.Random):
    """A random.Random with streams, for SimPy models and whatever else takes one.

    `random` gives the generator's own uniforms, kept below 1. The other methods are Python's, over
    those and over unbiased bits.
    """

    gauss_next: float | None

    def __new__(cls, *arguments: object, **keywords: object) -> Self:
        # Python 3.10 would take the arguments as a seed for the Twister that it embeds.
        return super().__new__(cls)

    def _own(self, handle: Handle) -> None:
        super()._own(handle)
        if type(self).random is Random.random:
            # This spares a call through Python, unless a subclass has a `random` of its own.
            vars(self)["random"] = self._handle._below_one

    def _change(self, function: Callable[..., None], *arguments: Any) -> None:
        super()._change(function, *arguments)
        # `gauss` keeps every second value for later, and that one belongs to the old place.
        self.gauss_next = None

    def random(self) -> float:
        """The next uniform, from 0 up to but not including 1."""
        return self._handle._below_one()

    def getrandbits(self, k: int, /) -> int:
        """`k` unbiased bits, put together from 32-bit words as Python does it."""
        k = whole("k", k)
        if k < 0:
            raise ValueError("number of bits must be non-negative")
        bits32 = self._handle.bits32
        if k <= 32:
            return bits32() >> (32 - k) if k else 0
        count = (k - 1) // 32
        low = b"".join([bits32().to_bytes(4, "little") for _ in range(count)])
        return int.from_bytes(low, "little") | bits32() >> (-k % 32) << (32 * count)

    def seed(self, seed: Any = None, version: int = 2, *, a: Any = None) -> None:  # type: ignore[override]
        """Seeds from an integer or a SeedSequence; from text; or, given None, from the system's entropy.

        `a` is the standard library's name for `seed`, and as there an integer's sign is ignored.
        """
        seed = a if seed is None else seed
        if isinstance(seed, SupportsIndex):
            seed = abs(whole("seed", seed))
            seed = seed if seed in UINT64 else SeedSequence(seed)
        elif not (seed is None or isinstance(seed, SeedSequence)):
            seed = SeedSequence(random.Random(seed).getrandbits(128))
        super().seed(SeedSequence() if seed is None else seed)

    def getstate(self) -> tuple[Any, ...]:
        """The saved line, and the value that `gauss` has kept for later."""
        return self.save(), self.gauss_next

    def setstate(self, state: tuple[Any, ...]) -> None:
        """Restores what `getstate` gave."""
        if not (isinstance(state, (tuple, list)) and len(state) == 2):
            raise TypeError("state must come from the getstate of a simrng.Random")
        self._restore(state[0])
        self.gauss_next = state[1]

    def __reduce__(self) -> tuple[Any, ...]:
        kept = {name: value for name, value in vars(self).items() if name not in ("_handle", "random")}
        return type(self).load, (self.save(),), kept

    def __setstate__(self, attributes: dict[str, Any]) -> None:
        vars(self).update(attributes)
