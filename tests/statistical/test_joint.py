"""Regions and densities in several variables."""

import math

import numpy as np
import pytest
from scipy import stats
from support import checks
from support.variate import Refusal, Sampler

PLANE = "-inf,inf;-inf,inf"
CORRELATED = "logpdf=-(x^2-1.6*x*y+y^2)/0.72"


def cube(dimension, side):
    return ";".join([side] * dimension)


def squares(dimension):
    return "+".join(f"x{i + 1}^2" for i in range(dimension))


def draw(sampler, n=20_000):
    run = sampler.sample(n)
    checks.check_acceptance(run.proposed, run.accepted, sampler.info.expected_rate)
    return run.samples


@pytest.mark.parametrize(
    ("region", "box", "rate"),
    [
        ("x^2+y^2<=1", "-1,1;-1,1", np.pi / 4),
        ("x^2+y^2<=1", "-1.7,3;-2,1.1", np.pi / 4.7 / 3.1),
        ("0.81<x^2+y^2<1", "-1,1;-1,1", 0.19 * np.pi / 4),
        ("x^2+x*y+y^2<1", "-2,2;-2,2", 2 * np.pi / np.sqrt(3) / 16),
        ("y<sin(x)", "0,pi;0,1", 2 / np.pi),
        ("y<sqrt(1-x^2)", "-2,2;0,1", np.pi / 8),
        ("abs(x)+abs(y)<1 and not (x>0.1 and y>0)", "-1,1;-1,1", (2 - 0.405) / 4),
        ("x^2+y^2<1 or (x-7.3)^2+(y-5.1)^2<0.0001", "-1,9;-1,9", 1.0001 * np.pi / 100),
        ("x>0.25", "0,1;0,1", 0.75),
        ("x^2<1", "-2,2", 0.5),
    ],
)
def test_the_rate_of_a_region(region, box, rate):
    sampler = Sampler(region=region, box=box)
    assert sampler.info.expected_rate == pytest.approx(rate, rel=2e-9)
    assert not sampler.warnings
    draw(sampler)


@pytest.mark.parametrize("dimension", [3, 5, 8])
def test_the_rate_of_a_ball_comes_with_its_error(dimension):
    sampler = Sampler(region=f"{squares(dimension)}<=1", box=cube(dimension, "-1,1"))
    rate = (np.pi / 4) ** (dimension / 2) / math.gamma(dimension / 2 + 1)
    assert sampler.info.expected_rate == pytest.approx(
        rate, rel=5 * sampler.facts["normalizer_relative_error"]
    )
    radii = np.linalg.norm(sampler.sample(10_000).samples, axis=1)
    checks.check_law(radii, lambda r: r**dimension)


def test_a_region_draws_its_coordinates_in_order():
    points = np.random.default_rng(3).random((1000, 3)) * [2, 1, 4] - [1, 0, 2]
    run = Sampler("region=x^2+y^2+z^2<=1&box=-1,1;0,1;-2,2").sample(
        proposals=1000, seed=3, engine="numpy"
    )
    np.testing.assert_allclose(run.samples, points[np.sum(points**2, axis=1) <= 1], atol=1e-15)


def test_the_slope_of_a_point_in_a_half_disc_is_cauchy():
    checks.check_law(
        draw(Sampler("region=x^2+y^2<=1&box=0,1;-1,1&transform=y/x")), stats.cauchy.cdf
    )


@pytest.mark.parametrize(
    ("query", "method"),
    [
        (f"{CORRELATED}&box=-8,8;-8,8&method=rejection", "rejection"),
        (f"{CORRELATED}&box=-800,800;-900,900", "tiled-rejection"),
        (f"{CORRELATED}&box={PLANE}", "ratio-of-uniforms"),
        (f"{CORRELATED}&box={PLANE}&method=rejection&proposal=cauchy", "rejection"),
        (
            f"{CORRELATED}&box={PLANE}&method=rejection&proposal=normal(0,2);laplace(0,2)",
            "rejection",
        ),
        (
            f"{CORRELATED}&box={PLANE}&method=rejection&proposal=multivariate-t(4,[0,0],[[1,0.5],[0.5,1]])",
            "rejection",
        ),
        (
            "dist=multivariate-normal&mean=0,0&cov=1,0.8;0.8,1&method=ratio-of-uniforms",
            "ratio-of-uniforms",
        ),
    ],
)
def test_a_correlated_normal(query, method):
    sampler = Sampler(query)
    assert sampler.info.method == method
    x, y = draw(sampler).T
    residual = (y - 0.8 * x) / 0.6
    checks.check_law(x, stats.norm.cdf)
    checks.check_law(residual, stats.norm.cdf)
    checks.check_independent(x, residual)


@pytest.mark.parametrize("dimension", [2, 3, 8])
def test_the_ratio_of_uniforms_on_a_standard_normal(dimension):
    sampler = Sampler(logpdf=f"-({squares(dimension)})/2", box=cube(dimension, "-inf,inf"))
    rate = (np.pi * np.e / 2 / (dimension + 1)) ** (dimension / 2) / (dimension + 1)
    error = 5 * sampler.facts.get("normalizer_relative_error", 1e-8)
    assert sampler.info.expected_rate == pytest.approx(rate, rel=error)
    assert not sampler.warnings
    checks.check_law(np.sum(draw(sampler, 10_000) ** 2, axis=1), stats.chi2(dimension).cdf)


@pytest.mark.parametrize("seed", range(12))
def test_separate_narrow_peaks(seed):
    rng = np.random.default_rng(seed)
    dimension, peaks = 2 + seed % 3, rng.integers(2, 5)
    centres = rng.uniform(-90, 90, (peaks, dimension)).round(2)
    widths, weights = 10.0 ** rng.integers(-3, 1, peaks), rng.integers(1, 9, peaks)
    terms = [
        f"{weight}*" + "*".join(f"dnorm(x{i + 1},{at},{width})" for i, at in enumerate(centre))
        for centre, width, weight in zip(centres, widths, weights, strict=True)
    ]
    sampler = Sampler(pdf="+".join(terms), box=cube(dimension, "-100,100"))
    error = 5 * sampler.facts.get("normalizer_relative_error", 1e-6)
    assert sampler.facts["normalizer"] == pytest.approx(weights.sum(), rel=error)
    for axis, x in enumerate(sampler.sample(20_000).samples.T):
        margin = stats.norm(centres[:, axis], widths)
        checks.check_law(
            x, lambda at, margin=margin: margin.cdf(at[:, None]) @ weights / weights.sum()
        )


def test_a_density_with_its_peak_on_an_edge():
    sampler = Sampler("pdf=x*y*(x+y<1)&box=0,1;0,1")
    assert sampler.facts["normalizer"] == pytest.approx(1 / 24, rel=1e-8)
    assert 0.25 <= sampler.info.envelope_constant < 0.26
    checks.check_law(draw(sampler)[:, 0], stats.beta(2, 3).cdf)


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("region=x^2+y^2<0&box=-1,1;-1,1", "empty-support"),
        ("region=x^2+y^2<=1&box=2,3;2,3", "empty-support"),
        ("region=x==y&box=0,1;0,1", "empty-support"),
        ("region=x+y+z>3&box=0,1;0,1;0,1", "empty-support"),
        ("region=x^2+y^2&box=0,1;0,1", "invalid-formula"),
        ("region=x^2+y^2<=1", "missing-parameter"),
        ("region=x+y+z<1&box=0,1;0,1", "invalid-parameter"),
        ("region=x<y&box=1,0;0,1", "invalid-parameter"),
        ("region=x<y&box=0,1;0,1&lower=0", "unknown-parameter"),
        (f"region=x<y&box={PLANE}", "no-envelope"),
        ("pdf=x+y&box=-0.01,1;0,1", "invalid-density"),
        ("pdf=1/sqrt(x^2+y^2)&box=-1,1;-1,1", "no-envelope"),
        (f"pdf=exp(x-y^2)&box={PLANE}", "invalid-density"),
        (f"pdf=exp(-(x-y)^2)&box={PLANE}", "no-envelope"),
        (f"pdf=(1+x^2+y^2)^-1.2&box={PLANE}", "no-envelope"),
        (f"{CORRELATED}&box={PLANE}&method=rejection&proposal=normal", "no-envelope"),
        (f"{CORRELATED}&box={PLANE}&method=rejection&proposal=cauchy;exponential", "no-envelope"),
        ("pdf=x+y&box=0,1;0,1&c=1.9", "envelope-violated"),
    ],
)
def test_refuses(query, code):
    with pytest.raises(Refusal) as caught:
        Sampler(query)
    assert caught.value.code == code


@pytest.mark.parametrize("method", ["rejection", "importance"])
def test_a_peak_that_the_search_missed_is_caught_at_a_proposal(method):
    """This proposal has no formula, so intervals cannot find the speck."""
    sampler = Sampler(
        pdf="exp(-x^2-y^2)*(1+50*((x-1.3)^2+(y+0.7)^2<1e-4))",
        box=PLANE,
        method=method,
        proposal="multivariate-normal([0,0],[[1,0],[0,1]])",
    )
    assert [code for code, _ in sampler.warnings] == ["unproved-envelope"]
    with pytest.raises(Refusal, match=r"envelope-violated.*x = \(1\.[23]"):
        sampler.sample(proposals=2_000_000)


@pytest.mark.parametrize(
    ("query", "mass"),
    [
        (
            f"pdf=exp(-x^2-y^2-z^2)+exp(-(x-30)^2-(y-30)^2-z^2)&box={cube(3, '-inf,inf')}",
            2 * np.pi**1.5,
        ),
        ("region=abs(x-y)<1e-7&box=0,1;0,1", 2e-7),
        ("region=y<exp(-x)&box=0,inf;0,1", 1),  # in doubles it ends at x = 745
        (f"region=0<x1<x2<x3<x4<x5<x6<x7<x8&box={cube(8, '0,1')}", 1 / math.factorial(8)),
    ],
)
def test_mass_that_is_hard_to_find(query, mass):
    sampler = Sampler(query)
    run = sampler.sample(proposals=2_000_000)
    checks.check_count(run.accepted, run.proposed, mass / sampler.info.envelope_constant)
    assert not abs(sampler.facts["normalizer"] / mass - 1) > 0.03  # it may be unknown


@pytest.mark.parametrize(
    ("query", "mass"),
    [
        (f"pdf=(1+x^2+y^2)^-1.5&box={PLANE}", 2 * np.pi),
        ("pdf=1+x*y+exp(-((x-0.3137)/1e-4)^2)/2&box=0,1;0,1", 1.25 + 5e-5 * np.sqrt(np.pi)),
        ("pdf=1+x*y-exp(-((y-0.3137)/1e-4)^2)/2&box=0,1;0,1", 1.25 - 5e-5 * np.sqrt(np.pi)),
    ],
)
def test_heavy_tails_and_low_ridges_count_in_the_normalizer(query, mass):
    assert Sampler(query).facts["normalizer"] == pytest.approx(mass, rel=2e-9)


def test_what_has_no_finite_mass_is_not_given_an_envelope():
    with pytest.raises(Refusal, match="no-envelope"):
        Sampler(pdf="exp(-x^2/2)", box=PLANE)
    sampler = Sampler(pdf="1/(1+x^2+y^2)", box=PLANE, proposal="cauchy", method="importance")
    assert "integrable" in dict(sampler.warnings)["unbounded-weights"]


@pytest.mark.parametrize(
    "law", [f"pdf=exp(-x^2-y^2)&box={PLANE}", "region=x^2+y^2<1&box=-99,99;-99,99"]
)
def test_a_proposal_selects_rejection(law):
    sampler = Sampler(law, proposal="cauchy")
    assert sampler.info.method == "rejection"
    draw(sampler)


@pytest.mark.parametrize(
    "query",
    [
        "logpdf=1e17-x^2/2&lower=-3&upper=3",
        "logpdf=1e17-x^2/2-y^2/2&box=-2,2;-2,2",
        "pmf=exp(1e17-k/10)&upper=10",
        "loglikelihood=1e17-x&prior=bernoulli(0.5)",
        "loglikelihood=1e17-x&prior=uniform",
    ],
)
def test_a_shape_that_is_lost_to_rounding_is_refused(query):
    with pytest.raises(Refusal, match=r"too-expensive.*lost to rounding"):
        Sampler(query)
