"""The default engine, written again from docs/reproducibility.md alone."""

import math
from itertools import islice

import numpy as np
import pytest
from support import variate

MASK = 2**64 - 1


def philox(x, key):
    for _ in range(10):
        high0, low0 = divmod(0xD2E7470EE14C6C93 * x[0], 2**64)
        high1, low1 = divmod(0xCA5A826395121157 * x[2], 2**64)
        x = [high1 ^ x[1] ^ key[0], low1, high0 ^ x[3] ^ key[1], low0]
        key = [(key[0] + 0x9E3779B97F4A7C15) & MASK, (key[1] + 0xBB67AE8584CAA73B) & MASK]
    return x


def rotate(word, by):
    return (word << by | word >> 64 - by) & MASK


def uniforms(seed, stream=0, block=0):
    lanes = [philox([lane, block, 0, 0], [seed, stream]) for lane in range(8)]
    while True:
        for s in lanes:
            word = (rotate((s[0] + s[3]) & MASK, 23) + s[0]) & MASK
            t = s[1] << 17 & MASK
            s[2] ^= s[0]
            s[3] ^= s[1]
            s[1] ^= s[2]
            s[0] ^= s[3]
            s[2] ^= t
            s[3] = rotate(s[3], 45)
            yield ((word >> 12) + 0.5) / 2**52


def hashed(text):
    h = 0xCBF29CE484222325
    for byte in text.encode():
        h = (h ^ byte) * 0x100000001B3 & MASK
    h = (h ^ h >> 30) * 0xBF58476D1CE4E5B9 & MASK
    h = (h ^ h >> 27) * 0x94D049BB133111EB & MASK
    return h ^ h >> 31


def half_normals(seed, n):
    samples, proposed = [], 0
    while len(samples) < n:
        source, end = uniforms(seed, block=len(samples) // 65536), min(n, len(samples) + 65536)
        while len(samples) < end:
            x = -math.log(1 - next(source))
            proposed += 1
            if next(source) <= math.exp(-((x - 1) ** 2) / 2):
                samples.append(x)
    return samples, proposed


def test_the_mix_is_numpys_philox():
    # NumPy steps its counter before each draw.
    theirs = np.random.Philox(counter=[2, 9, 0, 0], key=[42, 7]).random_raw(4)
    assert philox([3, 9, 0, 0], [42, 7]) == theirs.tolist()


@pytest.mark.parametrize(
    ("seed", "stream", "block"), [(42, 0, 0), (0, 0, 1), (MASK, MASK, 10**12), ("ada-hw3 é", 3, 2)]
)
def test_uniforms(seed, stream, block):
    run = variate.Sampler("dist=uniform").sample(1000, seed, stream=stream, offset=65536 * block)
    number = hashed(seed) if isinstance(seed, str) else seed
    assert run.samples.tolist() == list(islice(uniforms(number, stream, block), 1000))


@pytest.mark.parametrize("n", [1000, 70_000])
def test_the_half_normal_request(n):
    run = variate.Sampler("dist=halfnormal&method=exp-envelope").sample(n, 42)
    samples, proposed = half_normals(42, n)
    assert run.proposed == proposed
    np.testing.assert_allclose(run.samples, samples, rtol=1e-15)
