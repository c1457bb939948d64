import gc
import sys

import numpy as np
import pytest
import scipy.stats
from reference import STREAM_1, mrg32k3a

from simrng import BitGenerator, Error, Generator


def test_doubles_are_the_generators_uniforms_and_follow_its_streams():
    bits = BitGenerator()
    rng = np.random.Generator(bits)
    assert rng.random(300).tolist() == mrg32k3a(300)
    bits.select(1)
    assert rng.random(3).tolist() == mrg32k3a(3, STREAM_1)
    bits.advance(-(2**127) - 3)
    assert rng.random(3).tolist() == mrg32k3a(3)


def test_mt19937_drives_numpy_as_numpys_own_does():
    own = np.random.MT19937()
    own.state = np.random.RandomState(7).get_state(legacy=False)
    ours, theirs = np.random.default_rng(BitGenerator("mt19937", seed=7)), np.random.default_rng(own)
    for draw in [
        lambda rng: rng.random(50),
        lambda rng: rng.integers(1000, size=50),
        lambda rng: rng.integers(2**60, size=50),
        lambda rng: rng.gamma(3, size=50),
        lambda rng: rng.permutation(50),
        lambda rng: rng.bit_generator.random_raw(50),
        lambda rng: rng.bit_generator.random_raw(),
        lambda rng: rng.bit_generator.random_raw(5, output=False),
        lambda rng: rng.bit_generator.ctypes.next_uint32(rng.bit_generator.ctypes.state),
    ]:
        assert np.array_equal(draw(ours), draw(theirs))


@pytest.mark.parametrize("spec", ["mrg32k3a", "lehmer", "msvc"])
def test_narrow_generators_fill_all_64_bits(spec):
    words = np.random.Generator(BitGenerator(spec)).integers(2**64, size=10_000, dtype=np.uint64)
    ones = np.unpackbits(words.view(np.uint8)).reshape(-1, 64).sum(axis=0)
    # Five standard deviations.
    assert ones.tolist() == pytest.approx([5000] * 64, abs=250)


def test_numpy_never_sees_a_uniform_of_one():
    spec = "lcg:a=5,c=1,m=16,scale=closed"
    assert Generator(spec).random(16).max() == 1
    assert np.random.Generator(BitGenerator(spec)).random(16).max() == np.nextafter(1, 0)


def test_python_calls_do_not_grow_with_the_draws():
    rng, events = np.random.Generator(BitGenerator()), []
    sys.setprofile(lambda frame, event, argument: events.append(event))
    rng.standard_normal(10_000)
    sys.setprofile(None)
    assert len(events) < 20


@pytest.mark.parametrize("law", [scipy.stats.norm(), scipy.stats.gamma(2.5), scipy.stats.weibull_min(1.5)])
def test_scipy_draws_its_distributions(law):
    sample = law.rvs(size=20_000, random_state=np.random.Generator(BitGenerator()))
    assert scipy.stats.kstest(sample, law.cdf).pvalue > 0.001


def test_scipy_can_spawn_for_its_scrambled_sequences():
    def points(stream):
        return (
            scipy.stats.qmc.Sobol(2, seed=np.random.Generator(BitGenerator(stream=stream))).random(8).tolist()
        )

    assert points(1) == points(1) != points(2)


def test_assigning_a_state_restores_a_live_numpy_generator():
    bits = BitGenerator("lehmer")
    rng = np.random.Generator(bits)
    bits.state = BitGenerator(stream=1).state
    del bits
    gc.collect()
    assert rng.random(3).tolist() == mrg32k3a(3, STREAM_1)


def test_a_second_init_restarts_a_live_numpy_generator():
    rng = np.random.Generator(BitGenerator("lehmer"))
    rng.bit_generator.__init__(stream=1)
    assert rng.random(3).tolist() == mrg32k3a(3, STREAM_1)


def test_random_state_saves_and_restores():
    legacy = np.random.RandomState(BitGenerator())
    state = legacy.get_state(legacy=False)
    legacy.normal()
    legacy.set_state(state)
    assert legacy.rand(3).tolist() == mrg32k3a(3)


def test_children_have_their_own_streams_and_are_reproducible():
    def family(rng):
        children = rng.spawn(3) + rng.spawn(2)
        return [child.bit_generator for child in [rng, *children, *children[0].spawn(3)]]

    rng = np.random.Generator(BitGenerator(seed=9))
    first = family(rng)
    assert len({bits.stream for bits in first}) == 9
    assert first[-1].get_state() == Generator(seed=9, stream=first[-1].stream).get_state()
    rng.bit_generator.reset_stream()
    assert [bits.save() for bits in family(rng)] == [bits.save() for bits in first]


def test_spawning_needs_many_streams():
    bits = BitGenerator("lehmer", seed=5)
    with pytest.raises(Error, match=r"2\^60 streams"):
        bits.spawn(2)
    assert bits.get_state() == (5,)
