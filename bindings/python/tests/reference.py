"""Expected values that owe nothing to the library."""

from pathlib import Path

ROOT = Path(__file__).parents[3]

M1, M2 = 2**32 - 209, 2**32 - 22853
LEHMER_M = 2**31 - 1


def vectors(name):
    lines = (ROOT / "tests/vectors" / name).read_text().splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def mrg32k3a(count, state=(12345,) * 6):
    """The first uniforms from a state, by the recurrence of L'Ecuyer (1999)."""
    x, y = list(state[:3]), list(state[3:])
    for _ in range(count):
        x.append((1403580 * x[-2] - 810728 * x[-3]) % M1)
        y.append((527612 * y[-1] - 1370589 * y[-3]) % M2)
    return [((a - b) % M1 or M1) * 2.328306549295727688e-10 for a, b in zip(x[3:], y[3:], strict=True)]


def lehmer_state(steps):
    """The default Lehmer generator's state, this many steps from its default seed."""
    return (123456789 * pow(48271, steps, LEHMER_M) % LEHMER_M,)


# From RngStreams, as in rngstream.tsv.
STREAM_1 = (3692455944, 1366884236, 2968912127, 335948734, 4161675175, 475798818)
SUBSTREAM_1_OF_123456 = (3322879302, 835460660, 2347228768, 146574254, 822766843, 3318941292)
