"""The longer densities and distribution functions of continuous_laws.py, in mpmath.

They are the textbook forms, and rely on the working precision to survive cancellation.
"""

from functools import cache

import mpmath as mp
import numpy as np
from scipy import special, stats


def gamma_pdf(x, a):
    return x ** (a - 1) * mp.exp(-x) / mp.gamma(a)


def gamma_cdf(x, a):
    return x**a * mp.exp(-x) / mp.gamma(a + 1) * mp.hyp1f1(1, a + 1, x, maxterms=10**6)


def beta_pdf(x, a, b):
    return x ** (a - 1) * (1 - x) ** (b - 1) / mp.beta(a, b)


def beta_cdf(x, a, b):
    """By the series of DLMF 8.17.8, whose terms are positive."""
    if x > 0.5:
        return 1 - beta_cdf(1 - x, b, a)
    term, total, n = mp.mpf(1), mp.mpf(1), 0
    while term > total * mp.eps:
        term *= (a + b + n) * x / (a + n + 1)
        total += term
        n += 1
    return x**a * (1 - x) ** b / (a * mp.beta(a, b)) * total


def poisson_mixture(mean, start, cdf, drop, ratio):
    """Sums Poisson weights of counts start + j times cdf_j, which falls by drop_j.

    The next drop is drop_j * ratio(j).
    """
    weight, total, j = mean**start * mp.exp(-mean) / mp.gamma(start + 1), 0, 0
    while j <= mean or weight > mp.eps:
        total += weight * cdf
        cdf, drop = cdf - drop, drop * ratio(j)
        j += 1
        weight *= mean / (start + j)
    return total


def beta_mixture(x, a, b, mean, start=0):
    a += start
    drop = x**a * (1 - x) ** b / (a * mp.beta(a, b))
    return poisson_mixture(
        mean, start, beta_cdf(x, a, b), drop, lambda j: x * (a + b + j) / (a + j + 1)
    )


def chisq_pdf(x, df, ncp):
    return gamma_pdf(x / 2, df / 2) / 2 * mp.exp(-ncp / 2) * mp.hyp0f1(df / 2, ncp * x / 4)


def chisq_cdf(x, df, ncp):
    a, y = mp.mpf(df) / 2, x / 2
    drop = gamma_pdf(y, a + 1)
    return poisson_mixture(ncp / 2, 0, gamma_cdf(y, a), drop, lambda j: y / (a + j + 1))


def f_pdf(x, m, n, ncp):
    y = m * x / (m * x + n)
    lift = mp.exp(-ncp / 2) * mp.hyp1f1((m + n) / 2, m / 2, ncp * y / 2)
    return beta_pdf(y, m / 2, n / 2) * y * (1 - y) / x * lift


def f_cdf(x, m, n, ncp):
    return beta_mixture(m * x / (m * x + n), m / 2, n / 2, ncp / 2)


def t_pdf(x, df, ncp):
    central = (1 + x * x / df) ** (-(df + 1) / 2) / (mp.sqrt(df) * mp.beta(0.5, df / 2))
    w = ncp * x / mp.sqrt(2 * (df + x * x))
    even = mp.hyp1f1((df + 1) / 2, 0.5, w * w)
    odd = 2 * w * mp.rf((df + 1) / 2, 0.5) * mp.hyp1f1(df / 2 + 1, 1.5, w * w)
    return central * mp.exp(-ncp * ncp / 2) * (even + odd)


def t_cdf(x, df, ncp):
    """Lenth (1989)."""
    if x <= 0:
        return 1 - t_cdf(-x, df, -ncp) if x else mp.ncdf(-ncp)
    y, mean, half = x * x / (df + x * x), ncp * ncp / 2, mp.mpf(0.5)
    odd = mp.sign(ncp) * beta_mixture(y, half, df / 2, mean, half)
    return mp.ncdf(-ncp) + (beta_mixture(y, half, df / 2, mean) + odd) / 2


def inverse_gaussian_cdf(x, mean, shape):
    root = mp.sqrt(shape / x)
    far = mp.exp(2 * shape / mean) * mp.ncdf(-root * (x / mean + 1))
    return mp.ncdf(root * (x / mean - 1)) + far


@cache
def vonmises_normalizer(kappa):
    with mp.workdps(130):
        return 2 * mp.pi * mp.besseli(0, kappa)


class _Kumaraswamy(stats.rv_continuous):
    """SciPy has no such law."""

    def _pdf(self, x, c, d):
        return c * d * x ** (c - 1) * (1 - x**c) ** (d - 1)

    def _cdf(self, x, c, d):
        return -np.expm1(d * np.log1p(-(x**c)))

    def _sf(self, x, c, d):
        return (1 - x**c) ** d

    def _ppf(self, p, c, d):
        return (-np.expm1(np.log1p(-p) / d)) ** (1 / c)

    def _munp(self, n, c, d):
        return d * special.beta(1 + n / c, d)


kumaraswamy = _Kumaraswamy(a=0, b=1, name="kumaraswamy")
