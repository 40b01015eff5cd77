"""Statistical checks that every sampler's tests share. Each raises Rejected, an AssertionError.

Seeds are fixed, so a check passes or fails for good; the false alarm is that of a right sampler
whose stream is new. Each p-value is held to LEVEL, and a run may make MAX_CHECKS of them, so the
chance of any false alarm in the whole suite is at most BUDGET.
"""

import itertools
from collections.abc import Callable

import numpy as np
from scipy import stats

BUDGET = 1e-3
MAX_CHECKS = 100_000
LEVEL = BUDGET / MAX_CHECKS

Function = Callable[[np.ndarray], np.ndarray]
_made = itertools.count(1)


class Rejected(AssertionError):
    """The samples are not what they should be."""


def check_p(p_value: float, what: str) -> None:
    """Spends one check of the budget on a p-value."""
    if next(_made) > MAX_CHECKS:
        raise RuntimeError("the suite has spent its false-alarm budget")
    if not p_value >= LEVEL:
        raise Rejected(f"{what}: p = {p_value:.3g}")


def check_count(count: int, trials: int, chance: float, what: str = "count") -> None:
    """An exact two-sided binomial test."""
    p = 2 * min(stats.binom.cdf(count, trials, chance), stats.binom.sf(count - 1, trials, chance))
    check_p(p, f"{what}: {count} of {trials}, expected {trials * chance:.6g}")


def check_acceptance(proposed: int, accepted: int, rate: float, group: int = 1) -> None:
    """The proposals that `accepted` samples took, `group` at a time, against the exact rate."""
    what = f"{accepted} accepted of {proposed}, expected rate {rate:.8g}"
    if rate >= 1:
        check_p(float(proposed == accepted), what)
        return
    law = stats.nbinom(accepted // group, rate)
    rejected = (proposed - accepted) // group
    check_p(2 * min(law.cdf(rejected), law.sf(rejected - 1)), what)


def check_mean(values: np.ndarray, mean: float, variance: float, what: str = "mean") -> None:
    """A z-test, for many values with light tails."""
    z = (np.mean(values) - mean) / np.sqrt(variance / len(values))
    check_p(2 * stats.norm.sf(abs(z)), f"{what}: {np.mean(values):.8g}, expected {mean:.8g}")


def check_independent(first: np.ndarray, second: np.ndarray) -> None:
    """A chi-squared test of pairs, on the quartiles of each member."""
    cells = [
        np.searchsorted(np.quantile(x[:2000], [0.25, 0.5, 0.75], method="lower"), x)
        for x in (first, second)
    ]
    table = np.bincount(4 * cells[0] + cells[1], minlength=16).reshape(4, 4)
    common = len(first) / 10
    table = table[table.sum(axis=1) > common][:, table.sum(axis=0) > common]
    if min(table.shape) > 1:
        check_p(stats.chi2_contingency(table, correction=False)[1], "pairs are dependent")


def _ranks(n: int, points: int) -> np.ndarray:
    """Ranks from 1 to n: evenly spaced, and in geometric steps toward both ends."""
    near = np.geomspace(1, max(1, n // 2), max(2, points // 6)).astype(np.int64)
    even = np.linspace(1, n, points - 2 * len(near)).astype(np.int64)
    return np.unique(np.concatenate([near, even, n + 1 - near]))


def check_law(
    samples: np.ndarray,
    cdf: Function,
    *,
    discrete: bool = False,
    support: tuple[float, float] = (-np.inf, np.inf),
    points: int = 200,
) -> None:
    """Whether independent samples follow `cdf`, which takes arrays and may have jumps.

    The oracle is asked at about `points` of the sorted samples, the most extreme included. At each,
    the number of samples on either side is an exact binomial count; these see a lost or stretched
    tail, which Kolmogorov-Smirnov does not. A continuous sample stands for all that rounds to it.
    """
    samples = np.asarray(samples, dtype=float)
    x, n = np.sort(samples), len(samples)
    if not (np.isfinite(x[[0, -1]]).all() and support[0] <= x[0] and x[-1] <= support[1]):
        raise Rejected(f"samples from {x[0]!r} to {x[-1]!r} leave the support {support}")
    at = np.unique(x[_ranks(n, points) - 1])
    with np.errstate(all="ignore"):
        # The largest doubles also stand for all that was clamped to them.
        blur = 0 if discrete else 4 * np.spacing(np.abs(at))
        before = np.clip(cdf(np.nextafter(at - blur, -np.inf)), 0, 1)
        after = np.clip(cdf(at + blur), 0, 1)
    if np.isnan(before).any() or np.isnan(after).any():
        raise ValueError("the oracle gave NaN")
    below, upto = np.searchsorted(x, at, "left"), np.searchsorted(x, at, "right")

    distance = max(np.max(upto / n - after), np.max(before - below / n), 0)
    check_p(2 * np.exp(-2 * n * distance**2), f"Kolmogorov-Smirnov distance {distance:.3g}")

    counts = np.minimum(stats.binom.sf(upto - 1, n, after), stats.binom.cdf(below, n, before))
    worst = np.argmin(counts)
    check_p(
        2 * len(at) * counts[worst],
        f"{upto[worst]} of {n} samples are at most {at[worst]!r}, expected {n * after[worst]:.8g}",
    )
    _check_cells(upto, after, discrete | (after - before < 0.1 / n), n)
    if n >= 4000:
        pairs = samples[: min(n, 100_000) // 2 * 2]
        check_independent(pairs[0::2], pairs[1::2])


def _check_cells(upto: np.ndarray, cdf: np.ndarray, sharp: np.ndarray, n: int) -> None:
    """Chi-squared on the cells between the points, which sees ripples that the counts do not."""
    edges, last = [], 0.0
    for i in np.flatnonzero(sharp):
        if n * min(cdf[i] - last, 1 - cdf[i]) >= 500:
            edges.append(i)
            last = cdf[i]
    if edges:
        observed = np.diff(upto[edges], prepend=0, append=n)
        expected = n * np.diff(cdf[edges], prepend=0, append=1)
        statistic = np.sum((observed - expected) ** 2 / expected)
        check_p(
            stats.chi2.sf(statistic, len(edges)), f"chi-squared {statistic:.5g} on {len(edges)} df"
        )


def truncated_cdf(
    law: stats.rv_continuous, lower: float, upper: float, discrete: bool = False
) -> Function:
    """The CDF of a frozen SciPy law given lower <= X <= upper, from its smaller tail."""
    start = np.ceil(lower) - 1 if discrete else lower
    tail = law.cdf if law.cdf(upper) < law.sf(start) else law.sf
    first, last = tail(start), tail(upper)
    return lambda x: (tail(np.clip(x, start, upper)) - first) / (last - first)
