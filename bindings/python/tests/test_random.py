import copy
import math
import pickle
import random

import numpy as np
import pytest
import simpy
from reference import STREAM_1, mrg32k3a

from simrng import Error, Generator, Random


def tour(r):
    cards = list(range(20))
    r.shuffle(cards)
    bits = [r.getrandbits(k) for k in (0, 1, 31, 32, 33, 64, 65, 200)]
    draws = [r.random(), r.randrange(10**30), r.randint(1, 6), r.expovariate(2), r.gammavariate(2, 3)]
    return [cards, bits, draws, r.gauss(0, 1), r.sample(range(99), 5), r.randbytes(9), r.gauss(0, 1)]


def test_over_the_twister_every_method_is_pythons():
    theirs = random.Random()
    theirs.setstate((3, (*np.random.RandomState(7).get_state()[1].tolist(), 624), None))
    ours = Random("mt19937", seed=7)
    assert isinstance(ours, random.Random)
    assert tour(ours) == tour(theirs)


def test_uniforms_are_the_generators_own_but_never_one():
    r = Random(stream=1)
    assert [r.random() for _ in range(3)] == mrg32k3a(3, STREAM_1)
    closed = Random("lcg:a=5,c=1,m=16,scale=closed")
    assert max(closed.random() for _ in range(16)) == 1 - 2**-53


def test_a_move_forgets_the_normal_that_gauss_kept():
    r = Random()
    once = r.gauss(0, 1)
    r.reset_substream()
    assert r.gauss(0, 1) == once


@pytest.mark.parametrize("twin_of", [copy.copy, copy.deepcopy, lambda r: pickle.loads(pickle.dumps(r))])
def test_a_state_or_a_copy_has_the_normal_that_gauss_kept(twin_of):
    r, restored = Random(), Random("lehmer")
    r.gauss(0, 1)
    twin = twin_of(r)
    restored.setstate(r.getstate())
    assert tour(r) == tour(twin) == tour(restored)


def test_seeds_of_every_kind():
    def after(*seed):
        r = Random()
        draw = r.random
        r.seed(*seed)
        return draw()

    assert after(5) == Random(5).random() == Generator(seed=5).random()
    assert after("shop") == after("shop") != after("bank")
    assert after() != after()
    assert after(-5) == after(5) != after(2**70) == Random(2**70).random()
    by_keyword = Random()
    by_keyword.seed(a=5)
    assert by_keyword.random() == after(5)


def test_a_subclass_may_have_its_own_random():
    class Halved(Random):
        def random(self):
            return super().random() / 2

    assert Halved().uniform(0, 1) == mrg32k3a(1)[0] / 2


def test_refusals():
    with pytest.raises(TypeError, match=r"simrng\.Random"):
        Random().setstate(random.getstate())
    with pytest.raises(Error, match="truncated"):
        Random().setstate(("simrng1 lehmer", None))
    with pytest.raises(ValueError, match="non-negative"):
        Random().getrandbits(-1)


def test_a_simpy_model_replays():
    def arrivals(r):
        def source():
            for _ in range(50):
                yield clock.timeout(r.expovariate(1))

        clock = simpy.Environment()
        clock.run(clock.process(source()))
        return clock.now

    assert arrivals(Random()) == pytest.approx(sum(-math.log(1 - u) for u in mrg32k3a(50)))
