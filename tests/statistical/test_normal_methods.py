"""The normal law's methods: each is its classroom loop, with the right rate, however far out."""

import math

import mpmath as mp
import numpy as np
import pytest
from scipy import special, stats

from support import checks, variate


def half(uniform, rate=1.0):
    t = -math.log1p(-uniform()) / rate
    return t, uniform() <= math.exp(-((t - rate) ** 2) / 2)


def signed(uniform):
    t, kept = half(uniform)
    return -3 * t if kept and uniform() < 0.5 else 3 * t, kept


def tangent(uniform, width=math.inf):
    t = -math.log1p(-uniform()) / 2
    return t, uniform() <= math.exp(-t * t / 2) and t <= width


def robert(uniform):
    rate = 1 + math.sqrt(2)
    z = 2 - math.log1p(-uniform()) / rate
    return z, uniform() <= math.exp(-((z - rate) ** 2) / 2)


def by_cauchy(uniform):
    z = math.tan(math.pi * (uniform() - 0.5))
    return z, uniform() <= stats.norm.pdf(z) * math.pi * (1 + z * z) / math.sqrt(
        2 * math.pi / math.e
    )


def shifted(uniform, side):
    t = side * special.ndtri(uniform())
    return side * (1 + t), uniform() <= math.exp(-t) and t >= 0


def moved(attempt, start, step):
    return start + step * attempt[0], attempt[1]


LOOPS = {
    "dist=halfnormal&method=exp-envelope": half,
    "dist=halfnormal(2)&method=exp-envelope&lambda=1": lambda u: moved(half(u, 2), 0, 2),
    "dist=normal&sd=3&method=exp-envelope": signed,
    "dist=normal(1,2)&lower=5&method=exp-envelope": lambda u: moved(tangent(u), 5, 2),
    "dist=normal&upper=-2&method=exp-envelope": lambda u: moved(tangent(u), -2, -1),
    "dist=normal&lower=2&upper=2.5&method=exp-envelope": lambda u: moved(tangent(u, 0.5), 2, 1),
    "dist=normal&lower=2&method=exp-envelope&lambda=optimal": robert,
    "dist=normal(1,2)&method=cauchy-envelope": lambda u: moved(by_cauchy(u), 1, 2),
    "dist=normal&lower=1&method=shifted-normal": lambda u: shifted(u, 1),
    "dist=normal&upper=-1&method=shifted-normal": lambda u: shifted(u, -1),
}


@pytest.mark.parametrize("query", LOOPS)
def test_a_textbook_method_is_its_loop(query):
    uniform, kept, proposed = np.random.default_rng(42).random, [], 0
    while len(kept) < 1500:
        x, accepted = LOOPS[query](uniform)
        proposed += 1
        if accepted:
            kept.append(x)
    run = variate.Sampler(query).sample(1500, seed=42, engine="numpy")
    assert run.proposed == proposed
    np.testing.assert_allclose(run.samples, kept, rtol=1e-12, atol=1e-14)


def stretch_cdf(mean, sd, lower, upper):
    """The CDF of a truncated normal law, with enough digits for any depth."""

    def cdf(points):
        with mp.workdps(60):
            side = 1 if lower >= mean else -1
            tails = [
                mp.erfc(side * (mp.mpf(x) - mean) / (sd * mp.sqrt(2)))
                for x in (lower, upper, *points)
            ]
            return np.array([float((t - tails[0]) / (tails[1] - tails[0])) for t in tails[2:]])

    return cdf


STRETCHES = [
    (0, 1, 0, math.inf),
    (0, 1, 0.3, math.inf),
    (0, 1, 3, math.inf),
    (2, 3, -math.inf, -10),
    (0, 1, 10, 11),
    (0, 1, -3.1, -3),
    (0, 1, 0.5, 0.7),
    (0, 1, 38, math.inf),
    (0, 1, 1e6, math.inf),
    (0, 1, 5, 5 + 1e-11),
    (-1e9, 1, 0, math.inf),
]


@pytest.mark.parametrize(("mean", "sd", "lower", "upper"), STRETCHES)
@pytest.mark.parametrize(
    "method",
    [
        "",
        "exp-envelope",
        "exp-envelope&lambda=optimal",
        "exp-envelope&lambda=1.5",
        "shifted-normal",
        "inversion",
    ],
)
def test_tails(mean, sd, lower, upper, method):
    query = f"dist=normal({mean},{sd})&lower={lower}&upper={upper}&method={method}"
    if method == "inversion" and mean == -1e9:
        with pytest.raises(variate.Refusal, match="resolve"):
            variate.Sampler(query)
        return
    sampler = variate.Sampler(query)
    rate = sampler.info.expected_rate
    assert rate > 0.3 or method not in {"", "exp-envelope&lambda=optimal"}
    if rate < 1e-3:
        with pytest.raises(variate.Refusal, match="too-expensive"):
            sampler.sample(10_000_000)
        return
    run = sampler.sample(int(100_000 * rate), seed=query)
    checks.check_law(
        run.samples, stretch_cdf(mean, sd, lower, upper), support=(lower, upper), points=40
    )
    checks.check_acceptance(run.proposed, run.accepted, rate)


@pytest.mark.parametrize("bounds", ["", "lower=0.2", "lower=3", "upper=-3&lower=-3.1"])
def test_the_optimal_rate_beats_its_neighbours(bounds):
    query = f"dist=normal(0,2)&{bounds}&method=exp-envelope&lambda="
    best = variate.Sampler(query + "optimal")
    for factor in (0.99, 1.01):
        other = variate.Sampler(query + str(factor * best.options["lambda"]))
        assert other.info.expected_rate < best.info.expected_rate


@pytest.mark.parametrize("query", [*LOOPS, "dist=normal&lower=1&method=conditional"])
def test_the_envelope_covers_and_touches(query):
    sampler = variate.Sampler(query)
    x = sampler.quantile(np.linspace(1e-9, 1 - 1e-9, 20_001))
    ratio = sampler.target(x) / sampler.envelope(x)
    assert 1 - 1e-5 < ratio.max() < 1 + 1e-12
    np.testing.assert_allclose(sampler.target(x), sampler.pdf(x), rtol=1e-12)
    assert sampler.facts["log_envelope_constant"] == pytest.approx(
        -math.log(sampler.info.expected_rate)
    )


@pytest.mark.parametrize(
    ("dist", "law"), [("normal", stats.halfnorm), ("exponential", stats.expon)]
)
def test_the_ziggurats_tail(dist, law):
    edge = law.isf(1e-3)
    samples = np.abs(variate.Sampler(dist=dist, method="ziggurat").sample(10_000_000).samples)
    far = samples[samples > edge]
    checks.check_count(len(far), len(samples), 1e-3)
    checks.check_law(far, checks.truncated_cdf(law, edge, math.inf))


@pytest.mark.parametrize(
    ("bounds", "mean"), [("lower=10&upper=11", 10.0980684), ("lower=38", 38.0262795)]
)
def test_means_far_out(bounds, mean):
    sampler = variate.Sampler(f"dist=normal&{bounds}")
    exact = sampler.moments()
    assert exact.mean == pytest.approx(mean, abs=1e-7)
    checks.check_mean(sampler.sample(100_000).samples, mean, exact.variance)


@pytest.mark.parametrize("bounds", ["lower=0", "lower=-1&upper=inf"])
def test_conditional_takes_bounds_that_cut_nothing(bounds):
    sampler = variate.Sampler(f"dist=halfnormal&{bounds}&method=conditional")
    assert (sampler.info.method, sampler.info.expected_rate) == ("conditional", 1)


def test_a_hopeless_conditional_names_the_method_that_would_do():
    reply = variate.get("/sample?dist=normal&lower=6&method=conditional&n=1000")
    assert (reply["status"], reply["code"]) == (422, "too-expensive")
    assert "exp-envelope" in reply["detail"]


@pytest.mark.parametrize(
    ("query", "parameter"),
    [
        ("dist=normal&lower=-1&method=exp-envelope", "method"),
        ("dist=normal&method=shifted-normal", "method"),
        ("dist=normal&lower=1&method=cauchy-envelope", "method"),
        ("dist=laplace&method=exp-envelope", "method"),
        ("dist=normal&method=exp-envelope&lambda=0", "lambda"),
        ("dist=normal&method=exp-envelope&lambda=fast", "lambda"),
    ],
)
def test_refusals(query, parameter):
    with pytest.raises(variate.Refusal) as caught:
        variate.Sampler(query)
    assert (caught.value.code, caught.value.parameter) == ("invalid-parameter", parameter)


@pytest.mark.parametrize(
    "query",
    [
        *LOOPS,
        "dist=normal&method=polar",
        "dist=normal&method=ziggurat",
        "dist=exponential&method=ziggurat",
        "dist=normal&lower=-1&upper=2",
    ],
)
def test_every_kernel_gives_the_same_bits(query):
    runs = [variate.Sampler(query, kernel=kernel).sample(70_000) for kernel in variate.kernels()]
    assert len({(run.samples.tobytes(), run.proposed) for run in runs}) == 1
