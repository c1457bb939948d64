"""What Generator, BitGenerator and Random share: seeds, streams, jumps and checkpoints."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, SupportsIndex

import numpy as np
from numpy.random import SeedSequence

from . import _native, _placing
from ._arguments import INT64, UINT32, UINT64, text, whole, within
from ._native import Handle

if TYPE_CHECKING:
    from typing_extensions import Self

Seed = SupportsIndex | SeedSequence

# The widest whole number of bytes that fits the signed multiplier of simrng_advance_pow2.
_DIGIT_BYTES = 7
_THREADS = range(1025)


class Stream:
    _handle: Handle

    def __init__(
        self,
        spec: str | Stream | Seed = "mrg32k3a",
        *,
        seed: Seed | None = None,
        stream: SupportsIndex | None = None,
        substream: SupportsIndex | None = None,
    ) -> None:
        """Starts from a spec such as "lehmer:a=16807", as a copy of another simrng generator, or as
        mrg32k3a from an integer or a SeedSequence.

        Then it applies `seed`, and selects `stream` and `substream`, if they are given.
        """
        if spec is None:
            # To random and NumPy it means entropy, and as seed= it means the default. Either guess is silent.
            raise TypeError(
                "spec must be a string, not NoneType: leave it out for the same numbers in every run, "
                "or give SeedSequence() from numpy.random for a seed from the system's entropy"
            )
        if isinstance(spec, (SeedSequence, list, tuple)) or hasattr(spec, "__index__"):
            if seed is not None:
                raise TypeError("the first argument is a seed, so seed= cannot be given too")
            spec, seed = "mrg32k3a", _placing.sequence_of(spec)
        if isinstance(spec, Stream):
            self._own(_native.clone(spec._handle))
        else:
            self._own(_native.new(text("spec", spec)))
        if seed is not None:
            self.seed(seed)
        if stream is not None or substream is not None:
            self.select(self.stream if stream is None else stream, 0 if substream is None else substream)

    def _own(self, handle: Handle) -> None:
        # NumPy and bound methods may point at the first handle, so it is never replaced.
        if not hasattr(self, "_handle"):
            self._handle = Handle()
        self._change(_native.take, handle)

    @classmethod
    def _owning(cls, handle: Handle) -> Self:
        self = cls.__new__(cls)
        self._own(handle)
        return self

    def _change(self, function: Callable[..., None], *arguments: Any) -> None:
        """Every call that moves the generator, other than a draw, comes through here."""
        function(self._handle, *arguments)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.spec!r}, stream {self.stream}, substream {self.substream}>"

    @property
    def spec(self) -> str:
        """The spec, with every parameter and without the seed."""
        return _native.spec(self._handle)

    @property
    def raw_range(self) -> tuple[int, int]:
        """The smallest and the largest of the generator's own integer outputs."""
        return _native.raw_range(self._handle)

    def save(self) -> str:
        """Everything that affects the numbers, as a line of ASCII that every language can load."""
        return _native.save(self._handle)

    @classmethod
    def load(cls, line: str | bytes) -> Self:
        """A generator that carries on from a saved line. A truncated or altered one is refused."""
        return cls._owning(_native.load(text("the saved state", line)))

    def _restore(self, line: str | bytes) -> None:
        self._change(_native.restore, text("the saved state", line))

    def seed(self, seed: Seed) -> None:
        """Seeds by the generator's own rule, or from a SeedSequence, and starts stream 0, substream 0."""
        if isinstance(seed, SeedSequence):
            self._change(_native.take, _placing.seeded(self._handle, seed))
        else:
            self._change(_native.seed, within("seed", seed, UINT64))

    def get_state(self) -> tuple[int, ...]:
        """The words of the recurrence's current state."""
        return tuple(_native.get_state(self._handle).tolist())

    def set_state(self, words: Iterable[SupportsIndex]) -> None:
        """Starts stream 0, substream 0 at this state."""
        values = [within(f"state word {place}", word, UINT64) for place, word in enumerate(words)]
        self._change(_native.set_state, np.array(values, np.uint64))

    @property
    def stream(self) -> int:
        """The stream last selected."""
        return _native.get_stream(self._handle)[0]

    @property
    def substream(self) -> int:
        """The substream last selected."""
        return _native.get_stream(self._handle)[1]

    def select(self, stream: SupportsIndex, substream: SupportsIndex = 0) -> None:
        """Goes to the start of a substream, counted from the seed, in logarithmic time."""
        place = within("stream", stream, UINT64), within("substream", substream, UINT64)
        self._change(_native.select, *place)

    def select_name(self, name: str | bytes) -> None:
        """Goes to the stream that the name's UTF-8 hashes to. There must be 2**60 streams or more."""
        self._change(_native.select_name, text("name", name))

    def next_substream(self) -> None:
        """Goes to the start of the next substream."""
        self._change(_native.next_substream)

    def reset_substream(self) -> None:
        """Goes back to the start of the current substream."""
        self._change(_native.reset_substream)

    def reset_stream(self) -> None:
        """Goes back to substream 0 of the current stream."""
        self._change(_native.reset_stream)

    def advance(self, steps: SupportsIndex) -> None:
        """Moves any number of steps; back, if negative. The stream and substream starts stay."""
        steps = whole("steps", steps)
        if steps in INT64:
            self._change(_native.advance, steps)
            return
        sign = -1 if steps < 0 else 1
        digits = abs(steps).to_bytes(steps.bit_length() // 8 + 1, "little")
        within("the length of steps in bits", 8 * len(digits), UINT32)
        terms = [
            (sign * digit, 8 * start)
            for start in range(0, len(digits), _DIGIT_BYTES)
            if (digit := int.from_bytes(digits[start : start + _DIGIT_BYTES], "little"))
        ]
        self._change(_native.advance_sum, np.array(terms, np.int64))

    def advance_pow2(self, n: SupportsIndex, e: SupportsIndex) -> None:
        """Moves n * 2**e steps, without forming that number."""
        self._change(_native.advance_pow2, within("n", n, INT64), within("e", e, UINT32))

    def jumped(self, jumps: SupportsIndex = 1) -> Self:
        """A copy that is this many streams further on, and as far into its stream as this one is."""
        return self._owning(_placing.jumped(self._handle, within("jumps", jumps, UINT64)))

    def set_antithetic(self, on: bool = True) -> None:
        """While on, uniforms become 1 - u, and integers and variates are mirrored to match."""
        self._change(_native.set_antithetic, bool(on))

    def set_threads(self, threads: SupportsIndex) -> None:
        """Lets long fills use this many threads; 0 is one a processor. The values do not change."""
        _native.set_threads(self._handle, within("threads", threads, _THREADS))
