import math

import numpy as np
import pytest

from simrng import BitGenerator, Error, Generator, Random


def read_only():
    return np.frombuffer(bytes(16))


def misaligned():
    return np.frombuffer(bytearray(17), offset=1)


REFUSALS = [
    (lambda g: Generator("lehmr"), Error, "did you mean lehmer"),
    (lambda g: BitGenerator("lehmer", seed=0), Error, "the seed is 0, but must be in 1..2147483646"),
    (lambda g: Generator("lehmer\0:a=5"), Error, "spec contains a NUL"),
    (lambda g: Generator(42, seed=1), TypeError, "seed= cannot be given too"),
    (lambda g: BitGenerator(-1), Error, "seed is -1"),
    (lambda g: Generator.__new__(Generator).raw(), TypeError, "__init__ has not been called"),
    (lambda g: g.jumped(253), Error, "stream 256 is out of range"),
    (lambda g: g.jumped(-1), Error, "jumps is -1"),
    (lambda g: g.random(2, np.float32), TypeError, "at most 1 positional"),
    (lambda g: g.normal(loc=1), TypeError, "unexpected keyword argument 'loc'"),
    (lambda g: g.normal(1, mean=1), TypeError, "multiple values for argument 'mean'"),
    (lambda g: g.integer(1), TypeError, "needs 'high'"),
    (lambda g: g.integer(1.0, 6), TypeError, "low must be an integer, not float"),
    (lambda g: Generator(None), TypeError, "spec must be a string, not NoneType"),
    (lambda g: Generator.load(g.save()[:-1]), Error, "truncated or altered"),
    (lambda g: Generator.load(g.save() + "\0x"), Error, "contains a NUL"),
    (lambda g: g.seed(2**64 + 1), Error, "seed is 18446744073709551617, but must be in 0.."),
    (lambda g: g.seed(-1), Error, "seed is -1"),
    (lambda g: g.seed(10**5000), Error, "seed is a number of 16610 bits"),
    (lambda g: g.seed(1.0), TypeError, "seed must be an integer, not float"),
    (lambda g: g.set_state([2**64 + 1]), Error, "state word 0 is 18446744073709551617"),
    (lambda g: g.set_state([2**31]), Error, "2147483648, but must be in 1..2147483646"),
    (lambda g: g.set_state([]), Error, "0 were given"),
    (lambda g: g.select(256), Error, "the streams are 0..255"),
    (lambda g: g.select(2**64), Error, "stream is 18446744073709551616"),
    (lambda g: g.select(0, -(2**64)), Error, "substream is -18446744073709551616"),
    (lambda g: g.select_name("arrivals"), Error, r"at least 2\^60 streams"),
    (lambda g: g.select_name("a\0b"), Error, "name contains a NUL"),
    (lambda g: g.advance(1e6), TypeError, "steps must be an integer"),
    (lambda g: g.advance_pow2(2**63, 0), Error, "n is 9223372036854775808"),
    (lambda g: g.advance_pow2(1, 2**32), Error, "e is 4294967296"),
    (lambda g: g.set_threads(2**32 + 1), Error, "must be in 0..1024"),
    (lambda g: g.integer(1, 0), Error, "low is 1, but must not exceed high"),
    (lambda g: g.integer(0, -1, 3), Error, "low is 0, but must not exceed high"),
    (lambda g: g.integer(0, 2**64 + 5), Error, "high is 18446744073709551621"),
    (lambda g: g.uniform(0, math.inf), Error, "must be finite"),
    (lambda g: g.exponential(math.nan), Error, "the mean is NaN"),
    (lambda g: g.exponential(10**400), Error, "mean is too large"),
    (lambda g: g.exponential("2"), TypeError, "mean must be a real number, not str"),
    (lambda g: g.normal(0, -1, size=0), Error, "the standard deviation is -1"),
    (lambda g: g.uniform(1, 0, 0), Error, "low must not exceed high"),
    (lambda g: g.exponential(-1, 0), Error, "the mean is -1"),
    (lambda g: g.integer(1, 0, 0), Error, "low is 1"),
    (lambda g: g.poisson(-1, 0), Error, "mean is -1"),
    (lambda g: g.poisson(math.nan, (3, 0)), Error, "mean is NaN"),
    (lambda g: g.poisson(1.1e15, out=np.empty(0, np.int64)), Error, r"must be in 0\.\.1e15"),
    (lambda g: g.binomial(-1, 0.5, 0), Error, "n is -1"),
    (lambda g: g.binomial(10**15 + 1, 0.5, 0), Error, r"0\.\.1e15"),
    (lambda g: g.binomial(3, 1.5, 0), Error, "p is 1.5"),
    (lambda g: g.gamma(0.0009, 1, 0), Error, "shape is 0.0009"),
    (lambda g: g.gamma(1, 0, 0), Error, "scale is 0"),
    (lambda g: Random(None), TypeError, r"give SeedSequence\(\)"),
    (lambda g: g.random(-1), ValueError, "negative dimensions"),
    (lambda g: g.random(dtype=int), TypeError, "float64 or float32, not int64"),
    (lambda g: g.random(out=[0.0]), TypeError, "out must be a NumPy array, not list"),
    (lambda g: g.random(dtype=np.float64, out=np.zeros(2, np.float32)), TypeError, "must hold float64"),
    (lambda g: g.normal(out=np.zeros(2, np.dtype(float).newbyteorder())), TypeError, "must hold float64"),
    (lambda g: g.raw(out=np.zeros(2, np.uint32)), TypeError, "out holds uint32, but must hold uint64"),
    (lambda g: g.random(out=np.zeros(4)[::2]), Error, "C-contiguous"),
    (lambda g: g.random(out=np.zeros((2, 3), order="F")), Error, "C-contiguous"),
    (lambda g: g.random(out=read_only()), Error, "read-only"),
    (lambda g: g.random(out=misaligned()), Error, "not aligned"),
    (lambda g: g.random(6, out=np.zeros((2, 3))), Error, r"size is 6, but the shape of out is \(2, 3\)"),
]


@pytest.mark.parametrize(("call", "error", "message"), REFUSALS)
def test_a_refusal_names_the_cause_and_changes_nothing(call, error, message):
    g = Generator("lehmer", stream=3)
    g.random()
    before = g.save()
    with pytest.raises(error, match=message):
        call(g)
    assert g.save() == before


def test_an_empty_array_at_the_ends_of_the_ranges_takes_no_step():
    g = Generator()
    arrays = [g.poisson(0, 0), g.poisson(1e15, 0), g.binomial(0, 0, 0), g.binomial(10**15, 1, 0)]
    arrays += [g.gamma(1e-3, 1e-290, 0), g.gamma(1e10, 1e290, 0)]
    assert [array.size for array in arrays] == [0] * 6
    assert g.get_state() == (12345,) * 6


def test_a_long_jump_back_needs_an_inverse():
    g = Generator("lcg:a=6,c=1,m=2^20", seed=5)
    with pytest.raises(ValueError, match="no inverse"):
        g.advance(-(2**70) - 1)
    assert g.get_state() == (5,)


@pytest.mark.parametrize(
    ("state", "error", "message"),
    [
        (np.random.PCG64(1).state, Error, "must come from"),
        ({"bit_generator": "simrng"}, Error, "must come from"),
        ({"bit_generator": "simrng", "state": "simrng1 lehmer"}, Error, "truncated"),
        ("simrng1", TypeError, "must be a dictionary"),
    ],
)
def test_a_foreign_state_is_refused(state, error, message):
    bits = BitGenerator("lehmer", seed=5)
    with pytest.raises(error, match=message):
        bits.state = state
    assert bits.get_state() == (5,)
