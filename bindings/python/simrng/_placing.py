"""Where a SeedSequence, a spawn or a jump puts a generator. These rules fix users' numbers."""

import re
from typing import Any, SupportsIndex

import numpy as np
from numpy.random import SeedSequence

from . import _native
from ._arguments import UINT64, Error, whole, within
from ._native import Handle


def sequence_of(seed: Any) -> SeedSequence:
    """What NumPy makes of an integer, a list of them or a SeedSequence."""
    if isinstance(seed, SeedSequence):
        return seed
    if np.ndim(seed):
        return SeedSequence(seed)
    number = whole("seed", seed)
    return SeedSequence(number if number >= 0 else within("seed", number, UINT64))


def _name(handle: Handle) -> str:
    return _native.spec(handle).partition(":")[0]


def _seed_with_top_bits(handle: Handle, word: int) -> None:
    """Seeds with as many of the word's top bits as the generator takes."""
    for shift in range(64):
        try:
            return _native.seed(handle, word >> shift)
        except Error:
            continue
    _native.seed(handle, 1)


def _as_integer(sequence: SeedSequence) -> int | None:
    """The integer of 64 bits that gives the same sequence, as 42 does for np.int64(42) and for [42]."""
    words = np.ravel(np.array(sequence.entropy, dtype=object))[:2]
    number = sum(int(word) << 32 * at for at, word in enumerate(words) if isinstance(word, SupportsIndex))
    return number if number in UINT64 and np.array_equal(SeedSequence(number).pool, sequence.pool) else None


def seeded(model: Handle, sequence: SeedSequence) -> Handle:
    """A generator with the spec and the options of `model`, started from the sequence."""
    handle, name = _native.clone(model), _name(model)
    if name == "pcg64":
        state = np.random.PCG64(sequence).state["state"]
        words = [*divmod(state["state"], 2**64), *divmod(state["inc"], 2**64)]
        _native.set_state(handle, np.array(words, np.uint64))
    elif name == "mrg32k3a" and (number := _as_integer(sequence)) is not None:
        # Its own rule is a hash already, so 42, seed=42 and SeedSequence(42) can all agree.
        _native.seed(handle, number)
    else:
        seed, stream = sequence.generate_state(2, np.uint64).tolist()
        _seed_with_top_bits(handle, seed)
        try:
            # A seed may have only 32 bits, among which many children would collide.
            _native.select_name(handle, b"seed %d" % stream)
        except Error:
            return handle
        _native.set_state(handle, _native.get_state(handle))
    return handle


def children_of_sequence(
    parent: Handle, sequence: SeedSequence, count: int
) -> list[tuple[Handle, SeedSequence]]:
    """NumPy's children. They keep the parent's place, so that parents on two streams share none."""
    if _name(parent) != "pcg64":
        # This refuses a generator so short that its children would overlap.
        _native.select_name(_native.clone(parent), b"")
    children = [(seeded(parent, child), child) for child in sequence.spawn(count)]
    for handle, _ in children:
        _native.select(handle, *_native.get_stream(parent))
    return children


def children_of_draws(parent: Handle, count: int) -> list[Handle]:
    """Children on streams named by 64 bits each, which the parent is moved past."""
    # Names are drawn plainly, so that the children of an antithetic pair are antithetic pairs.
    antithetic = " antithetic=1 " in _native.save(parent)
    names, children = _native.clone(parent), []
    _native.set_antithetic(names, False)
    for _ in range(count):
        children.append(_native.clone(parent))
        _native.select_name(children[-1], b"spawn %d" % names.bits64())
    _native.set_antithetic(names, antithetic)
    _native.take(parent, names)
    return children


def _move_to(handle: Handle, words: list[int]) -> None:
    """Changes the state and keeps the seed and the stream, by way of the line of docs/checkpoints.md."""
    body = _native.save(handle).rpartition(" check=")[0]
    body = re.sub(r" state=\S+", " state=" + "/".join(map(str, words)), body)
    check = 0xCBF29CE484222325
    for byte in body.encode():
        check = (check ^ byte) * 0x100000001B3 % 2**64
    _native.restore(handle, f"{body} check={check:016x}".encode())


def jumped(handle: Handle, jumps: int) -> Handle:
    start = _native.clone(handle)
    here = _native.clone(start)
    stream, substream = _native.get_stream(start)
    _native.select(start, within("the stream after the jumps", stream + jumps, UINT64), substream)
    _native.set_state(here, _native.get_state(here))
    _native.select(here, jumps, 0)
    _move_to(start, _native.get_state(here).tolist())
    return start
