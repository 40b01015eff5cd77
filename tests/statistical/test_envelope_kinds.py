"""Envelopes for targets and proposals made from a seed: right, or refused for a true reason."""

import itertools

import numpy as np
import pytest
from scipy import stats
from support import checks
from support.densities import Density
from support.variate import Refusal, Sampler

PROPOSALS_A_CASE = 300_000


def check_samples(sampler, cdf, seed):
    run = sampler.sample(proposals=PROPOSALS_A_CASE, seed=seed)
    checks.check_count(run.accepted, run.proposed, sampler.info.expected_rate)
    if run.accepted >= 20:
        checks.check_law(run.samples, cdf, discrete=sampler.info.discrete, points=60)


def excess(sampler, x):
    """The greatest f / (c g) at the points."""
    target = sampler.target(x)
    return np.max(target[target > 1e-290] / sampler.envelope(x[target > 1e-290]))


def may_lack_an_envelope(density, proposal):
    """A pole in or at the bounds, or a tail that may be heavier than the proposal's."""
    for shape, place, _, _ in density.parts:
        if "-1)*exp" in shape.formula and density.lower <= place <= density.upper:
            return True
        if shape.formula.startswith("(1+abs(Z))^-(1+0.") and np.isinf(
            density.upper - density.lower
        ):
            return True
    return proposal in ("normal", "laplace") and np.isinf(density.upper - density.lower)


@pytest.mark.parametrize("seed", range(120))
def test_awkward_densities(seed):
    density, rng = Density(seed), np.random.default_rng([seed, 1])
    places = np.array([part[1] for part in density.parts])
    widths = np.array([part[2] for part in density.parts])
    kind = rng.choice(["cauchy", "cauchy", "normal", "laplace", "ratio", "ratio"])
    spread = (np.ptp(places) + widths.max()) * rng.uniform(0.5, 3)
    method = {"method": "rejection", "proposal": f"{kind}({rng.choice(places)},{spread:.3g})"}
    try:
        sampler = Sampler(
            **density.args, **({"method": "ratio-of-uniforms"} if kind == "ratio" else method)
        )
    except Refusal as refusal:
        assert refusal.code == "no-envelope"
        assert may_lack_an_envelope(density, kind)
        return
    steps = np.sinh(np.linspace(-12, 12, 4000))
    x = (places[:, None] + widths[:, None] * steps).ravel()
    if np.isfinite(sampler.info.envelope_constant):
        assert excess(sampler, x) < 1 + 1e-6
    check_samples(sampler, density.cdf, seed)


# Each law with how fast its log density falls to the left and to the right, as (power of x, factor)
# or (0, factor of log x); None is the end of the support, where the density is like x^edge.
LAWS = {
    "normal(1,2)": (stats.norm(1, 2), (2, 1 / 8), (2, 1 / 8)),
    "normal(0,3)": (stats.norm(0, 3), (2, 1 / 18), (2, 1 / 18)),
    "logistic(0,2)": (stats.logistic(0, 2), (1, 0.5), (1, 0.5)),
    "laplace(1,2)": (stats.laplace(1, 2), (1, 0.5), (1, 0.5)),
    "gumbel(0,1)": (stats.gumbel_r(), (np.inf, 1), (1, 1)),
    "t(3)": (stats.t(3), (0, 4), (0, 4)),
    "t(1)": (stats.t(1), (0, 2), (0, 2)),
    "cauchy(2,0.5)": (stats.cauchy(2, 0.5), (0, 2), (0, 2)),
    "exponential(0.3)": (stats.expon(0, 1 / 0.3), 0, (1, 0.3)),
    "gamma(2.5,0.8)": (stats.gamma(2.5, 0, 1.25), 1.5, (1, 0.8)),
    "gamma(0.4,0.7)": (stats.gamma(0.4, 0, 1 / 0.7), -0.6, (1, 0.7)),
    "weibull(0.4,2)": (stats.weibull_min(0.4, 0, 2), -0.6, (0.4, 1)),
    "rayleigh(1)": (stats.rayleigh(), 1, (2, 0.5)),
    "lognormal(0,1)": (stats.lognorm(1), np.inf, (0.001, 1)),
    "halfcauchy(1)": (stats.halfcauchy(), 0, (0, 2)),
    "lomax(3)": (stats.lomax(3), 0, (0, 4)),
    "f(4,6)": (stats.f(4, 6), 1, (0, 4)),
}


def has_envelope(target, proposal):
    (_, left, right), (_, other_left, other_right) = LAWS[target], LAWS[proposal]
    if isinstance(other_left, tuple):
        return right >= other_right and left >= (other_left if isinstance(left, tuple) else 0)
    return right >= other_right and not isinstance(left, tuple) and left >= other_left


@pytest.mark.parametrize(("target", "proposal"), list(itertools.product(LAWS, LAWS)))
def test_catalogue_pairs(target, proposal):
    arguments = {"dist": target, "proposal": proposal, "method": "rejection"}
    if not has_envelope(target, proposal):
        with pytest.raises(Refusal, match="no-envelope"):
            Sampler(**arguments)
        return
    sampler, f, g = Sampler(**arguments), LAWS[target][0], LAWS[proposal][0]
    near = np.geomspace(1e-30, 1e12, 8000)
    x = np.concatenate([np.linspace(-20, 20, 8001), near, -near])
    with np.errstate(all="ignore"):
        log_f = f.logpdf(x)
        highest = np.nanmax((log_f - g.logpdf(x))[(log_f > -700) & (x != 0)])
    assert -1e-9 < sampler.facts["log_envelope_constant"] - highest < 1e-4
    run = sampler.sample(proposals=20_000)
    checks.check_count(run.accepted, run.proposed, sampler.info.expected_rate)
    if run.accepted >= 20:
        checks.check_law(run.samples, f.cdf, points=30)


@pytest.mark.parametrize(
    ("target", "law"),
    [
        ("poisson(7)", stats.poisson(7)),
        ("poisson(30000)", stats.poisson(30000)),
        ("binomial(40,0.3)", stats.binom(40, 0.3)),
        ("negative-binomial(3,0.3)", stats.nbinom(3, 0.3)),
        ("hypergeometric(20,30,15)", stats.hypergeom(50, 20, 15)),
        ("logarithmic(0.8)", stats.logser(0.8)),
    ],
)
def test_discrete_pairs(target, law):
    p = 1 / (2 * law.mean() + 1)
    sampler = Sampler(dist=target, method="rejection", proposal=f"geometric({p},start=0)")
    k = np.arange(law.support()[0], 40_000)
    highest = np.max(law.logpmf(k) - stats.geom.logpmf(k + 1, p))
    assert sampler.facts["log_envelope_constant"] == pytest.approx(highest, abs=1e-9)
    check_samples(sampler, lambda at: law.cdf(np.floor(at)), 1)
