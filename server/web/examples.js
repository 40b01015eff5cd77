// The worked examples. `kind` names the plot that shows each best.

export const FIRST_EXAMPLE = "dist=halfnormal&method=exp-envelope&n=1000&seed=42";

/** @typedef {[title: string, query: string, kind?: string]} Example */

/** @type {[string, Example[]][]} */
export const EXAMPLES = [
  ["Rejection under an envelope", [
    ["Half-normal under an exponential", "dist=halfnormal&method=exp-envelope", "rejection"],
    ["The same with a worse rate", "dist=halfnormal&method=exp-envelope&lambda=2", "rejection"],
    ["A normal, by adding a sign", "dist=normal&sd=3&method=exp-envelope"],
    ["A normal under a Cauchy", "dist=normal&method=cauchy-envelope", "rejection"],
    ["A normal without its constant", "pdf=exp(-x^2/2)&method=rejection&proposal=cauchy", "rejection"],
    ["A quartic tail, with the best c", "pdf=1/(1+x^4)&method=rejection&proposal=cauchy", "rejection"],
    ["The quartic with your own c", "pdf=1/(1+x^4)&method=rejection&proposal=cauchy&c=3.8", "rejection"],
    ["A ramp in a box", "pdf=2x&lower=0&upper=1&method=rejection", "rejection"],
    ["A polynomial in a box", "pdf=(3x^2+7x^6)/2&lower=0&upper=1&method=rejection", "rejection"],
    ["The polynomial, better fitted", "pdf=(3x^2+7x^6)/2&lower=0&upper=1&method=rejection&proposal=power(3)", "rejection"],
    ["A beta from uniforms", "dist=beta(2,5)&method=rejection", "rejection"],
    ["Generalized inverse Gaussian", "pdf=exp(-1/(2x)-x)/sqrt(x)&lower=0&method=rejection&proposal=exponential(1)", "rejection"],
  ]],
  ["Keeping a proposal by chance", [
    ["A ramp", "accept=x&proposal=uniform", "rejection"],
    ["Wigner's semicircle", "accept=sqrt(1-x^2)&proposal=uniform(-1,1)", "rejection"],
    ["A posterior: 7 heads in 10", "likelihood=theta^7*(1-theta)^3&prior=uniform"],
  ]],
  ["The tail of a normal", [
    ["Beyond 1, by waiting", "dist=normal&lower=1&method=conditional", "rejection"],
    ["Beyond 2, by waiting", "dist=normal&lower=2&method=conditional"],
    ["Beyond 3, by waiting", "dist=normal&lower=3&method=conditional"],
    ["Beyond 3, from a shifted normal", "dist=normal&lower=3&method=shifted-normal", "rejection"],
    ...[1, 2, 3, 4, 5, 6].map((bound) => /** @type {Example} */ ([
      `Beyond ${bound}, under an exponential`, `dist=normal&lower=${bound}&method=exp-envelope`, "rejection",
    ])),
  ]],
  ["Inversion", [
    ["Exponential", "dist=exponential&rate=2&method=inversion"],
    ["Cauchy", "dist=cauchy&method=inversion"],
    ["Rayleigh", "dist=rayleigh&sigma=2&method=inversion"],
    ["From a distribution function", "cdf=x^3&lower=0&upper=1", "ecdf"],
    ["From a quantile function", "quantile=u^(1/3)"],
    ["A distribution function with jumps", "cdf=0.6*(x>=0)+0.4*(x>=1)", "ecdf"],
    ["A tail with no mean", "pdf=1/x^2&lower=1"],
    ["A square of a sample", "pdf=3x^2&lower=0&upper=1&transform=x^2"],
  ]],
  ["Discrete laws", [
    ["A biased coin", "dist=bernoulli&p=0.4&method=inversion"],
    ["A die", "dist=integer&min=1&max=6&method=inversion"],
    ["Waiting for a success", "dist=geometric&p=0.25&method=inversion"],
    ["Weights without end", "pmf=0.75^k&lower=1"],
  ]],
  ["Other ways to a normal, and a Cauchy", [
    ["Box-Muller", "dist=normal&method=box-muller"],
    ["Ziggurat", "dist=normal&method=ziggurat", "qq"],
    ["Adaptive rejection", "logpdf=-x^2/2&method=ars", "hull"],
    ["Adaptive rejection, as taught", "logpdf=-x^2/2&method=ars&update=rejected&points=-1,2", "hull"],
    ["Ratio of uniforms", "pdf=exp(-x^2/2)&method=ratio-of-uniforms"],
    ["A Cauchy by ratio of uniforms", "dist=cauchy&method=ratio-of-uniforms"],
  ]],
  ["In the plane", [
    ["A disc", "region=x^2+y^2<=1&box=-1,1;-1,1", "rejection"],
    ["Half a disc", "region=x^2+y^2<=1&box=-1,1;0,1", "rejection"],
    ["Half a disc from two boxes", "dist=rectangles&boxes=-1,1,0,0.6;-0.8,0.8,0.6,1&given=x^2+y^2<=1&method=conditional", "rejection"],
    ["Two boxes", "dist=rectangles&boxes=0,1,0,1;2,4,0,1", "scatter"],
    ["Boxes that overlap", "dist=rectangles&boxes=0,2,0,2;1,3,1,3", "scatter"],
    ["Box-Muller by hand", "dist=rectangles&boxes=0,1,0,1&transform=sqrt(-2*log(x))*cos(2*pi*y);sqrt(-2*log(x))*sin(2*pi*y)", "scatter"],
    ["A correlated normal", "dist=multivariate-normal&mean=1,2&cov=4,1;1,1", "scatter"],
  ]],
];

/** @type {Example[]} */
export const ENGINE_EXAMPLES = [
  ["A full period of 8", "engine=lcg(m=8,a=5,c=1)&n=16&seed=0"],
  ["A collapse to zero", "engine=middle-square(digits=2)&n=16&seed=64"],
  ["Too regular", "engine=lcg(m=1024,a=1,c=1)&n=1e6&seed=0&bins=16"],
  ["RANDU's triples", "engine=randu&n=1e6&seed=1"],
  ["The default", "n=5000&seed=1"],
];
