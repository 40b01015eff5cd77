"""The requests whose streams are pinned, and `make pin`, which pins those that are not yet.

A pin is never rewritten. goldens.tsv has each one's exact first values, count and long-run hash;
lib/sampler/pins_table.def has the short digest that `variated self-test` checks.
"""

import hashlib
import json
import time

import numpy as np
from statistical.test_discrete_extremes import EXAMPLES as DISCRETE_REGIMES
from statistical.test_worked_examples import EXAMPLES as WORKED
from support import continuous_laws, discrete_laws, variate

GOLDENS = variate.ROOT / "tests/golden/goldens.tsv"
DIGESTS = variate.ROOT / "lib/sampler/pins_table.def"
WIDEST, LONGEST_QUERY = 64, 400

OTHERS = """
dist=normal&lower=-1&upper=2  dist=normal&lower=38  dist=normal&upper=-3&method=exp-envelope
dist=normal&lower=10&upper=11  dist=normal&lower=1&upper=1.000001
dist=normal&lower=1&method=inversion
dist=normal&lower=2&method=exp-envelope&lambda=optimal  dist=gamma(2.5)&lower=500
dist=poisson(30)&lower=200  dist=poisson(1e6)&lower=1.01e6  dist=stable(1.5,0.5)&lower=0
dist=normal&given=abs(x)>1  dist=multivariate-normal([0,0],[[1,0.5],[0.5,1]])&given=x>y
dist=uniform&transform=sin(x)+cos(9x)+tan(x)+asin(x)+acos(x)+atan(x)+sinh(x)+cosh(x)+tanh(x)
dist=uniform&transform=cbrt(x)+x^x+log2(x)+log10(x)+log1p(x)+expm1(x)+erf(x)
dist=uniform&transform=erfc(x)+gamma(x)+lgamma(x)
dist=uniform&transform=pnorm(x)+dnorm(x)+dexp(x,2)
dist=uniform&transform=dgamma(x,2,3)+dbeta(x,2,3)+dpois(2,x)+dbinom(1,3,x)
pdf=1/(1+x^4)  pdf=1/sqrt(x)&lower=0&upper=1  pdf=x^700*(1-x)^900&lower=0&upper=1
pdf=exp(-x^2/2)+exp(-(x-200)^2/2)  pdf=1+1000*exp(-((x-0.3137)/1e-4)^2/2)&lower=0&upper=1
pdf=abs(x)*(abs(x)<2)*(abs(x)>1)
pdf=exp(-abs(x))&method=inversion  pdf=1/abs(x-1)^0.5&lower=0&upper=2
logpdf=600x-550*log(exp(x)+0.5)-2*sqrt(0.5+exp(x))&method=ars  logpdf=-x&lower=0&method=ars
pdf=exp(-x^2/2)&method=rejection&proposal_draw=tan(pi*(u-1/2))&proposal_pdf=1/(1+x^2)
dist=poisson(3)&method=rejection&proposal=geometric(0.25,0)  pmf=1/k^2&lower=1
pmf=(k%2)/k^1.2&lower=1  pmf=(2+(-1)^k)/k^1.2&lower=1  pdf=1+0.01*exp(-((x-0.7)/1e-7)^2)&box=0,1
pmf=choose(20,k)&upper=20  cdf=1-exp(-x^2)&lower=0  cdf=(x+(x>=0.5))/2&lower=0&upper=1
loglikelihood=-(x-1)^2*5&prior=normal  likelihood=dpois(3,k)&prior=integer(1,10)
pdf=exp(-x^2-y^2-x*y)&box=-4,4;-4,4  pdf=exp(-(x^2+y^2)*1e4)&box=-1,1;-1,1
pdf=exp(-(x^2+y^2+z^2)/2)&box=-inf,inf;-inf,inf;-inf,inf  region=x^2+y^2+z^2<=1&box=-1,1;-1,1;-1,1
dist=normal&lower=3&method=importance&proposal=normal(3,1)  dist=normal&given=abs(x)>5
dist=stable(1,0.5)&lower=1e4  dist=stable(1.5,1)&upper=-10  dist=stable(0.5,1)&upper=1e-9
dist=stable(0.1,0)&lower=-1e-20&upper=1e-20  dist=stable(1.0001,0)&lower=3&upper=3.001
dist=pareto(0.001)  dist=stable(0.001,0,0,1e-300)
dist=mixture([normal,poisson(3),gamma(2)])&lower=1&method=inversion
dist=zipf(2)&lower=100  dist=rectangles&boxes=0,2,0,1;1,3,2,3
"""
ON_EACH_ENGINE = [
    "dist=uniform",
    "dist=halfnormal&method=exp-envelope",
    "dist=gamma(2.5)",
    "dist=integer(0,2999999999)",
    "logpdf=-x^2/2&method=ars",
]


def catalogue_requests():
    regimes = [
        (name, laws.call(name, params))
        for laws in (continuous_laws, discrete_laws)
        for name, params in laws.cases()
    ]
    regimes += [(call.split("(")[0], call) for call in DISCRETE_REGIMES]
    universal = {m.name for m in variate.methods() if m.options} | {
        "inversion",
        "numerical-inversion",
        "ratio-of-uniforms",
    }
    for law in variate.distributions():
        yield from (f"dist={law.example}&method={method.name}" for method in law.methods)
        for call in [law.example, *(call for name, call in regimes if name == law.name)]:
            yield f"dist={call}"
            yield from (
                f"dist={call}&method={m.name}" for m in law.methods if m.name not in universal
            )
        sampler = variate.Sampler(dist=law.example)
        if sampler.has("quantile"):
            yield from (f"dist={law.example}&lower={x:.4g}" for x in sampler.quantile([0.3, 0.999]))


def requests():
    """Each (query, engine) that may be pinned; one that is refused is passed over."""
    queries = [
        *(row[0] for row in WORKED),
        *(m.example for m in variate.methods()),
        *OTHERS.split(),
    ]
    yield from ((query, "xoshiro") for query in [*queries, *catalogue_requests()])
    yield from ((query, engine.example) for engine in variate.engines() for query in ON_EACH_ENGINE)


def golden(sampler, engine, n):
    run = sampler.sample(n, 42, engine)
    first = ",".join(map(repr, run.samples.flat[:2].tolist()))
    digest = hashlib.sha256(run.samples.tobytes() + run.log_weights.tobytes()).hexdigest()[:16]
    return [sampler.info.method, str(n), first, str(run.proposed), digest]


def short_digest(sampler, engine):
    """As vr_pin_take."""
    head, digest = sampler.sample(600, 42, engine), 0
    for run in head, sampler.sample(40, 42, engine, offset=head.block_samples):
        values = np.append(run.samples, run.log_weights if sampler.info.weighted else [])
        for word in [
            *values.view(np.uint64).tolist(),
            run.proposed,
            run.density_evaluations,
            run.hull_points,
        ]:
            mixed = ((digest ^ word) * 0x9E3779B97F4A7C15 + 1) % 2**64
            digest = mixed ^ mixed >> 29
    return digest


def read():
    return [line.split("\t") for line in GOLDENS.read_text().splitlines()[1:]]


def pin(query, engine):
    """A row of each file. A slow sampler gets a shorter run; a hopeless one is refused."""
    sampler = variate.Sampler(query, max_proposals=10**7)
    start = time.thread_time()
    sampler.sample(700, 42, engine)
    seconds = time.thread_time() - start
    n = 70_000 if seconds < 2e-4 else 7000 if seconds < 2e-3 else 700
    if sampler.info.dimension > WIDEST:
        return None
    quoted = "NULL" if engine == "xoshiro" else json.dumps(engine)
    entry = f"{{{json.dumps(query)}, {quoted}, {short_digest(sampler, engine):#018x}}},"
    return "\t".join([query, engine, *golden(sampler, engine, n)]), entry


def main():
    known = {tuple(row[:2]) for row in read()}
    with GOLDENS.open("a") as goldens, DIGESTS.open("a") as digests:
        for query, engine in dict.fromkeys(requests()):
            if (query, engine) in known or len(query) > LONGEST_QUERY:
                continue
            try:
                rows = pin(query, engine)
            except variate.Refusal:
                continue
            if rows:
                print(rows[0], file=goldens)
                print(rows[1], file=digests)
                print("pinned", query, engine)


if __name__ == "__main__":
    main()
