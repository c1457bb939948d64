"""Prints quantiles.tsv: exact normal and exponential quantiles, from mpmath."""

import random

import mpmath

mpmath.mp.dps = 60


def words() -> list[int]:
    """States x of a generator modulo 2^64: at every depth of both tails, and across the middle."""
    source = random.Random(1)
    tails = [source.getrandbits(bits) for bits in range(1, 64) for _ in range(3)]
    joins = [int(p * 2**64) + shift for p in (0.075, 0.925, 0.5) for shift in (-4096, 0, 4096)]
    middle = [source.getrandbits(64) for _ in range(200)]
    return [0, *tails, *(2**64 - 1 - x for x in tails if x > 2048), *joins, *middle]


def main() -> None:
    print(
        "# Printed by make_quantiles.py, with mpmath at 60 digits. u is the double nearest (x + 0.5) / 2^64."
    )
    print("# x\tnormal quantile of u\t-log(1 - u)")
    for x in words():
        u = mpmath.mpf((2 * x + 1) / 2**65)
        normal, exponential = mpmath.sqrt(2) * mpmath.erfinv(2 * u - 1), -mpmath.log1p(-u)
        print(x, mpmath.nstr(normal, 20), mpmath.nstr(exponential, 20), sep="\t")


if __name__ == "__main__":
    main()
