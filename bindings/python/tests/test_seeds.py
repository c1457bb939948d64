"""Integer seeds, SeedSequences and spawned children."""

import copy
import pickle

import numpy as np
import pytest
from numpy.random import SeedSequence

from simrng import BitGenerator, Error, Generator


def first(bits):
    return Generator(bits).random(3).tolist()


def test_an_integer_is_a_seed_of_the_default_generator():
    expected = first(Generator("mrg32k3a:seed=42"))
    for seed in [42, np.uint8(42), SeedSequence(42)]:
        assert first(BitGenerator(seed)) == first(Generator(seed)) == expected


def test_every_part_of_a_seed_sequence_counts():
    seeds = [1, 2**64 + 1, 2**127 + 1, [1, 2], np.array([1, 3]), SeedSequence(1, spawn_key=(0,)), None, None]
    assert len({BitGenerator(seed).get_state() for seed in seeds}) == len(seeds)


@pytest.mark.parametrize("spec", ["mrg32k3a", "lehmer", "mt19937", "msvc", "knuth64", "lcg:a=5,c=1,m=2^20"])
def test_any_generator_takes_a_seed_sequence(spec):
    one, again, other = (BitGenerator(spec, seed=SeedSequence([5, k])) for k in (1, 1, 2))
    assert (one.spec, one.stream) == (Generator(spec).spec, 0)
    assert first(one) == first(again) != first(other)


def test_numpys_global_seed():
    before = np.random.get_bit_generator()
    np.random.set_bit_generator(BitGenerator())
    try:
        np.random.seed(42)
        assert np.random.rand(3).tolist() == first(Generator(seed=42))
        np.random.seed()
        assert np.random.rand(3).tolist() != first(Generator(seed=42))
    finally:
        np.random.set_bit_generator(before)


@pytest.mark.parametrize("seed", [lambda: 42, lambda: SeedSequence(42)])
def test_spawn_follows_the_seed_sequence_whatever_has_been_drawn(seed):
    rng = np.random.Generator(BitGenerator(seed()))
    rng.random(7)
    before = rng.bit_generator.save()
    children = [child.bit_generator for child in rng.spawn(2) + rng.spawn(1)]
    assert rng.bit_generator.save() == before
    assert rng.bit_generator.seed_seq.n_children_spawned == 3
    assert [first(child) for child in children] == [first(BitGenerator(s)) for s in SeedSequence(42).spawn(3)]
    assert children[2].spawn(2)[1].seed_seq.spawn_key == (2, 1)


@pytest.mark.parametrize(
    "twin_of", [copy.copy, copy.deepcopy, lambda g: pickle.loads(pickle.dumps(g)), BitGenerator]
)
def test_a_copy_spawns_the_children_that_come_next(twin_of):
    bits = BitGenerator(42)
    bits.spawn(2)
    twin = twin_of(bits)
    assert (
        first(twin.spawn(1)[0])
        == first(bits.spawn(1)[0])
        == first(BitGenerator(SeedSequence(42).spawn(3)[2]))
    )


def test_parents_on_two_streams_share_no_child():
    assert first(BitGenerator(42, stream=1).spawn(1)[0]) != first(BitGenerator(42, stream=2).spawn(1)[0])


def test_a_short_generator_has_no_children_even_with_a_seed_sequence():
    bits = BitGenerator("lehmer", seed=SeedSequence(1))
    with pytest.raises(Error, match=r"2\^60 streams"):
        bits.spawn(2)
    assert bits.seed_seq.n_children_spawned == 0


def test_a_generator_from_a_spec_keeps_the_children_of_release_1_0():
    assert [child.stream for child in BitGenerator(seed=9).spawn(2)] == [
        10717854091687880799,
        5432160813429210923,
    ]


@pytest.mark.parametrize("make", [BitGenerator, lambda: BitGenerator(42)])
def test_the_children_of_an_antithetic_pair_are_antithetic_pairs(make):
    plain, mirrored = make(), make()
    mirrored.set_antithetic()
    for one, other in zip([*plain.spawn(2), plain], [*mirrored.spawn(2), mirrored], strict=True):
        assert first(other) == [1 - u for u in first(one)]


def test_pcg64_and_its_children_are_numpys():
    ours, theirs = np.random.Generator(BitGenerator("pcg64", seed=SeedSequence(7))), np.random.default_rng(7)
    for one, other in zip([ours, *ours.spawn(2)], [theirs, *theirs.spawn(2)], strict=True):
        assert one.standard_normal(2000).tolist() == other.standard_normal(2000).tolist()
        assert one.random(5).tolist() == other.random(5).tolist()


def test_sequences_that_numpy_takes_as_one_give_one_generator():
    for number, spellings in [(42, [np.int64(42), [42], np.array([42, 0])]), (2**32 + 7, [[7, 1]])]:
        for entropy in spellings:
            sequence = SeedSequence(entropy)
            assert np.random.PCG64(sequence).state == np.random.PCG64(number).state
            assert BitGenerator(sequence).save() == BitGenerator(seed=number).save()
