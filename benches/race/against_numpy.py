"""simrng's fills against NumPy's, in one process. The argument is the path of libsimrng.so."""

import ctypes
import functools
import sys
import timeit
from collections.abc import Callable

import numpy as np

LENGTH = 20_000


def nanoseconds(sides: list[Callable[[], object]], values: int) -> list[float]:
    """The best of many rounds for each side, taken in turn, for each value."""
    rounds = [[timeit.timeit(side, number=5) for side in sides] for _ in range(100)]
    return [min(times) / 5 / values * 1e9 for times in zip(*rounds, strict=True)]


def main() -> None:
    library = ctypes.CDLL(sys.argv[1])
    library.simrng_new.restype = ctypes.c_void_p
    out = np.empty(LENGTH)
    array = (ctypes.c_void_p(out.ctypes.data), ctypes.c_size_t(LENGTH))
    zero, one = ctypes.c_double(0), ctypes.c_double(1)
    default, twister = (ctypes.c_void_p(library.simrng_new(spec)) for spec in (b"", b"mt19937"))
    pcg, their_twister = np.random.default_rng(1), np.random.Generator(np.random.MT19937(1))

    races: list[tuple[str, str, Callable[[], object], Callable[[], object]]] = [
        (
            "fill, MRG32k3a",
            "NumPy PCG64",
            lambda: library.simrng_fill_u01(default, *array),
            lambda: pcg.random(out=out),
        ),
        (
            "fill, Twister, 53 bits",
            "NumPy MT19937",
            lambda: library.simrng_fill_u01(twister, *array),
            lambda: their_twister.random(out=out),
        ),
        (
            "fill, normal, MRG32k3a",
            "NumPy ziggurat on PCG64",
            lambda: library.simrng_fill_normal(default, *array, zero, one),
            lambda: pcg.standard_normal(out=out),
        ),
        (
            "next substream, Twister",
            "NumPy jumped",
            lambda: library.simrng_next_substream(twister),
            np.random.MT19937(1).jumped,
        ),
        (
            "select stream 3, Twister",
            "NumPy jumped(3)",
            lambda: library.simrng_select(twister, ctypes.c_uint64(3), ctypes.c_uint64(0)),
            functools.partial(np.random.MT19937(1).jumped, 3),
        ),
    ]
    for work, peer, ours, theirs in races:
        mine, other = nanoseconds([ours, theirs], LENGTH if work.startswith("fill") else 1)
        print(f"| {work:32} | {peer:30} | {mine:7.2f} | {other:8.2f} | {other / mine:5.2f} |")


if __name__ == "__main__":
    main()
