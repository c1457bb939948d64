"""What Generator and BitGenerator share: seeds, streams, jumps and checkpoints."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import c_uint64
from typing import TYPE_CHECKING, SupportsIndex

from . import _library
from ._arguments import INT64, UINT32, UINT64, text, whole, within
from ._handle import Handle

if TYPE_CHECKING:
    from typing_extensions import Self

# The widest whole number of bytes that fits the signed multiplier of simrng_advance_pow2.
_DIGIT_BYTES = 7
_THREADS = range(1025)


class Stream:
    _handle: Handle

    def __init__(
        self,
        spec: str | Stream = "mrg32k3a",
        *,
        seed: SupportsIndex | None = None,
        stream: SupportsIndex | None = None,
        substream: SupportsIndex | None = None,
    ) -> None:
        """Starts from a spec such as "lehmer:a=16807", or as a copy of another simrng generator.

        Then it applies `seed`, and selects `stream` and `substream`, if they are given.
        """
        if isinstance(spec, Stream):
            self._own(spec._handle.clone())
        elif hasattr(spec, "__index__"):
            raise TypeError("spec must be a string such as 'mrg32k3a'; give a seed as seed=")
        else:
            self._own(Handle(_library.new(text("spec", spec))))
        if seed is not None:
            self.seed(seed)
        if stream is not None or substream is not None:
            self.select(self.stream if stream is None else stream, 0 if substream is None else substream)

    def _own(self, handle: Handle) -> None:
        if hasattr(self, "_handle"):
            # After a second __init__, NumPy may still point at the first handle's slot.
            self._handle.take(handle)
        else:
            self._handle = handle

    @classmethod
    def _owning(cls, handle: Handle) -> Self:
        self = cls.__new__(cls)
        self._own(handle)
        return self

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.spec!r}, stream {self.stream}, substream {self.substream}>"

    @property
    def spec(self) -> str:
        """The spec, with every parameter and without the seed."""
        return self._handle.read(_library.spec)

    def save(self) -> str:
        """Everything that affects the numbers, as a line of ASCII that every language can load."""
        return self._handle.read(_library.save)

    @classmethod
    def load(cls, line: str | bytes) -> Self:
        """A generator that carries on from a saved line. A truncated or altered one is refused."""
        return cls._owning(Handle(_library.load(text("the saved state", line))))

    def seed(self, seed: SupportsIndex) -> None:
        """Seeds by the generator's own rule, and starts stream 0, substream 0 there."""
        self._handle.call(_library.seed, within("seed", seed, UINT64))

    def get_state(self) -> tuple[int, ...]:
        """The words of the recurrence's current state."""
        words = (c_uint64 * self._handle.call(_library.get_state, None, 0))()
        while (needed := self._handle.call(_library.get_state, words, len(words))) != len(words):
            words = (c_uint64 * needed)()
        return tuple(words)

    def set_state(self, words: Iterable[SupportsIndex]) -> None:
        """Starts stream 0, substream 0 at this state."""
        values = [within(f"state word {place}", word, UINT64) for place, word in enumerate(words)]
        self._handle.call(_library.set_state, (c_uint64 * len(values))(*values), len(values))

    def _place(self) -> tuple[int, int]:
        stream, substream = c_uint64(), c_uint64()
        self._handle.call(_library.get_stream, stream, substream)
        return stream.value, substream.value

    @property
    def stream(self) -> int:
        """The stream last selected."""
        return self._place()[0]

    @property
    def substream(self) -> int:
        """The substream last selected."""
        return self._place()[1]

    def select(self, stream: SupportsIndex, substream: SupportsIndex = 0) -> None:
        """Goes to the start of a substream, counted from the seed, in logarithmic time."""
        place = within("stream", stream, UINT64), within("substream", substream, UINT64)
        self._handle.call(_library.select, *place)

    def select_name(self, name: str | bytes) -> None:
        """Goes to the stream that the name's UTF-8 hashes to. There must be 2**60 streams or more."""
        self._handle.call(_library.select_name, text("name", name))

    def next_substream(self) -> None:
        """Goes to the start of the next substream."""
        self._handle.call(_library.next_substream)

    def reset_substream(self) -> None:
        """Goes back to the start of the current substream."""
        self._handle.call(_library.reset_substream)

    def reset_stream(self) -> None:
        """Goes back to substream 0 of the current stream."""
        self._handle.call(_library.reset_stream)

    def advance(self, steps: SupportsIndex) -> None:
        """Moves any number of steps; back, if negative. The stream and substream starts stay."""
        steps = whole("steps", steps)
        if steps in INT64:
            self._handle.call(_library.advance, steps)
            return
        sign = -1 if steps < 0 else 1
        digits = abs(steps).to_bytes(steps.bit_length() // 8 + 1, "little")
        with self._handle.lock:
            # On a copy, so that a refusal or an interrupt part of the way changes nothing.
            moved = self._handle.clone()
            for start in range(0, len(digits), _DIGIT_BYTES):
                if digit := int.from_bytes(digits[start : start + _DIGIT_BYTES], "little"):
                    exponent = within("the length of steps in bits", 8 * start, UINT32)
                    moved.call(_library.advance_pow2, sign * digit, exponent)
            self._handle.take(moved)

    def advance_pow2(self, n: SupportsIndex, e: SupportsIndex) -> None:
        """Moves n * 2**e steps, without forming that number."""
        self._handle.call(_library.advance_pow2, within("n", n, INT64), within("e", e, UINT32))

    def set_antithetic(self, on: bool = True) -> None:
        """While on, uniforms become 1 - u, and integers and variates are mirrored to match."""
        self._handle.call(_library.set_antithetic, bool(on))

    def set_threads(self, threads: SupportsIndex) -> None:
        """Lets long fills use this many threads; 0 is one a processor. The values do not change."""
        self._handle.set_threads(within("threads", threads, _THREADS))
