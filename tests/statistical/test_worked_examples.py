"""Classroom exercises, with the figures that they have on paper."""

import math

import numpy as np
import pytest

from support import checks, variate

N = 50_000

# The query; its acceptance rate and envelope constant; the first coordinate's mean and variance.
EXAMPLES = [
    ("dist=halfnormal&method=exp-envelope", 0.7601734505, 1.315489247, 0.7978845608, 0.3633802276),
    (
        "dist=halfnormal&method=exp-envelope&lambda=2",
        0.3392352475,
        2.94780689,
        0.7978845608,
        0.3633802276,
    ),
    ("dist=normal&sd=3&method=exp-envelope", 0.7601734505, None, 0, 9.0),
    ("dist=normal&method=cauchy-envelope", 0.6577446235, 1.520346901, 0, 1.0),
    ("pdf=exp(-x^2/2)&method=rejection&proposal=cauchy", 0.6577446235, 3.810944529, 0, 1.0),
    ("dist=normal&method=box-muller", 1.0, None, 0, 1.0),
    ("dist=normal&method=ziggurat", None, None, 0, 1.0),
    ("logpdf=-x^2/2&method=ars", None, None, 0, 1.0),
    ("pdf=exp(-x^2/2)&method=ratio-of-uniforms", 0.7305705913, None, 0, 1.0),
    ("dist=cauchy&method=ratio-of-uniforms", 0.7853981634, None, None, None),
    ("dist=cauchy&method=inversion", 1.0, None, None, None),
    ("accept=x&proposal=uniform", 0.5, None, 0.6666666667, 0.05555555556),
    ("pdf=2x&lower=0&upper=1&method=rejection", 0.5, 2.0, 0.6666666667, 0.05555555556),
    ("accept=sqrt(1-x^2)&proposal=uniform(-1,1)", 0.7853981634, None, 0, 0.25),
    ("pdf=1/(1+x^4)&method=rejection&proposal=cauchy", 0.5857864376, 3.792237796, 0, 1.0),
    ("pdf=1/(1+x^4)&method=rejection&proposal=cauchy&c=3.8", 0.5845898603, 3.8, 0, 1.0),
    ("pdf=(3x^2+7x^6)/2&lower=0&upper=1&method=rejection", 0.2, 5.0, 0.8125, 0.02873263889),
    (
        "pdf=(3x^2+7x^6)/2&lower=0&upper=1&method=rejection&proposal=power(3)",
        0.6,
        1.666666667,
        0.8125,
        0.02873263889,
    ),
    ("dist=beta(2,5)&method=rejection", 0.4069010417, 2.4576, 0.2857142857, 0.02551020408),
    (
        "likelihood=theta^7*(1-theta)^3&prior=uniform",
        0.3407030524,
        0.0022235661,
        0.6666666667,
        0.01709401709,
    ),
    (
        "pdf=exp(-1/(2x)-x)/sqrt(x)&lower=0&method=rejection&proposal=exponential(1)",
        0.7104557458,
        0.6065306597,
        1.207106781,
        0.8535533906,
    ),
    ("dist=normal&lower=1&method=conditional", 0.1586552539, None, 1.525135276, 0.1990976656),
    ("dist=normal&lower=2&method=conditional", 0.02275013195, None, 2.373215533, 0.1142791004),
    ("dist=normal&lower=3&method=conditional", 0.001349898032, None, 3.283098655, 0.07055918679),
    ("dist=normal&lower=1&method=exp-envelope", 0.6556795424, None, 1.525135276, 0.1990976656),
    ("dist=normal&lower=2&method=exp-envelope", 0.8427384586, None, 2.373215533, 0.1142791004),
    ("dist=normal&lower=3&method=exp-envelope", 0.9137708961, None, 3.283098655, 0.07055918679),
    ("dist=normal&lower=4&method=exp-envelope", 0.9466095317, None, 4.225607144, 0.0466728384),
    ("dist=normal&lower=5&method=exp-envelope", 0.9640405236, None, 5.186503967, 0.03269643462),
    ("dist=normal&lower=6&method=exp-envelope", 0.9742659654, None, 6.158482605, 0.02398763679),
    ("dist=normal&lower=3&method=shifted-normal", 0.1215139484, None, 3.283098655, 0.07055918679),
    ("dist=exponential&rate=2&method=inversion", 1.0, None, 0.5, 0.25),
    ("dist=rayleigh&sigma=2&method=inversion", 1.0, None, 2.506628275, 1.716814693),
    ("cdf=x^3&lower=0&upper=1", 1.0, None, 0.75, 0.0375),
    ("quantile=u^(1/3)", 1.0, None, 0.75, 0.0375),
    ("pdf=3x^2&lower=0&upper=1&transform=x^2", None, None, 0.6, 0.06857142857),
    ("cdf=0.6*(x>=0)+0.4*(x>=1)", 1.0, None, 0.4, 0.24),
    ("pdf=1/x^2&lower=1", None, None, None, None),
    ("dist=bernoulli&p=0.4&method=inversion", 1.0, None, 0.4, 0.24),
    ("dist=integer&min=1&max=6&method=inversion", 1.0, None, 3.5, 2.916666667),
    ("dist=geometric&p=0.25&method=inversion", 1.0, None, 4.0, 12.0),
    ("pmf=0.75^k&lower=1", None, None, 4.0, 12.0),
    ("region=x^2+y^2<=1&box=-1,1;-1,1", 0.7853981634, None, 0, 0.25),
    ("region=x^2+y^2<=1&box=-1,1;0,1", 0.7853981634, None, 0, 0.25),
    ("dist=rectangles&boxes=0,1,0,1;2,4,0,1", 1.0, None, 2.166666667, 1.638888889),
    ("dist=rectangles&boxes=0,2,0,2;1,3,1,3", 1.0, None, 1.5, 0.6547619048),
    (
        "dist=rectangles&boxes=-1,1,0,0.6;-0.8,0.8,0.6,1&given=x^2+y^2<=1&method=conditional",
        0.8536936559,
        None,
        0,
        0.25,
    ),
    (
        "dist=rectangles&boxes=0,1,0,1&transform=sqrt(-2*log(x))*cos(2*pi*y);"
        "sqrt(-2*log(x))*sin(2*pi*y)",
        1.0,
        None,
        0,
        1.0,
    ),
    ("logpdf=-x^2/2&method=ars&update=rejected&points=-1,2", None, None, 0, 1.0),
    ("dist=multivariate-normal&mean=1,2&cov=4,1;1,1", None, None, 1.0, 4.0),
]


@pytest.mark.parametrize(
    ("query", "rate", "constant", "mean", "variance"), EXAMPLES, ids=[e[0] for e in EXAMPLES]
)
def test_example(query, rate, constant, mean, variance):
    sampler = variate.Sampler(query)
    run = sampler.sample(N if rate is None or rate > 0.01 else N // 10, seed=query)
    assert np.isfinite(run.samples).all()
    if rate is not None:
        checks.check_acceptance(run.proposed, run.accepted, rate)
        # The share that `given` keeps of several coordinates is not integrated.
        if not ("given" in query and math.isnan(sampler.info.expected_rate)):
            assert sampler.info.expected_rate == pytest.approx(rate, rel=1e-6)
    if constant is not None:
        assert sampler.info.envelope_constant == pytest.approx(constant, rel=1e-6)
    if mean is None:
        return
    first = run.samples[:, 0] if sampler.info.vector else run.samples
    checks.check_mean(first, mean, variance)
    squares = (first - mean) ** 2
    if "x^4" not in query:  # whose squares have no variance
        checks.check_mean(squares, variance, squares.var(), "variance")
    if not sampler.info.vector and "transform" not in query:
        exact = sampler.moments()
        assert (exact.mean, exact.variance) == pytest.approx((mean, variance), rel=1e-7, abs=1e-9)
