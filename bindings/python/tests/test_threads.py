import signal
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from simrng import BitGenerator, Error, Generator


def test_python_runs_during_a_fill():
    def seen_half_full(pool):
        out = np.zeros(4_000_000)
        fill = pool.submit(Generator().normal, out=out)
        while not fill.done():
            if out[0] != 0 and out[-1] == 0:
                return True
        return False

    # Under the GIL no attempt could succeed; without it, one fails only by bad scheduling.
    with ThreadPoolExecutor(1) as pool:
        assert any(seen_half_full(pool) for _ in range(50))


@pytest.mark.parametrize("make", [Generator, lambda: np.random.Generator(BitGenerator())])
def test_threads_that_share_a_generator_lose_and_repeat_nothing(make):
    shared, sizes = make(), [50_000, None, 7, None] * 50
    with ThreadPoolExecutor(4) as pool:
        drawn = np.hstack(list(pool.map(shared.random, sizes)))
    assert np.array_equal(np.sort(drawn), np.sort(Generator().random(drawn.size)))


def test_a_handle_is_not_replaced_while_numpy_draws_from_it():
    bits = BitGenerator()
    rng, start = np.random.Generator(bits), bits.state
    sequence = Generator().random(20 * 100_000).reshape(20, -1)
    with ThreadPoolExecutor(1) as pool:
        blocks = pool.submit(lambda: [rng.random(100_000) for _ in range(20)])
        while not blocks.done():
            bits.state = start
    assert all(any(np.array_equal(block, row) for row in sequence) for block in blocks.result())


def test_a_signal_handler_can_save_in_the_middle_of_a_draw():
    bits, saved = BitGenerator(), []
    previous = signal.signal(signal.SIGUSR1, lambda *_: saved.append(bits.save()))
    with bits.lock:
        signal.raise_signal(signal.SIGUSR1)
    signal.signal(signal.SIGUSR1, previous)
    assert Generator.load(saved[0]).get_state() == (12345,) * 6


def test_each_thread_gets_its_own_message():
    def refused(stream):
        with pytest.raises(Error, match=f"stream {stream} is out of range"):
            Generator("lehmer").select(stream)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(refused, range(256, 1000)))


def test_a_fill_on_many_threads_gives_the_same_values():
    one, many = Generator(), Generator()
    many.set_threads(3)
    assert np.array_equal(one.random(3_000_001), many.random(3_000_001))
    assert one.save() == many.save()
