#!/usr/bin/python3
"""Writes the coefficients of the special functions, and of the elementary ones built on exp and log.

Run from the repository's root, then clang-format the two headers. Needs mpmath.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from pathlib import Path

import mpmath as mp

mp.mp.dps = 60
Function = Callable[[mp.mpf], mp.mpf]


def table(name: str, note: str, values: Iterable[mp.mpf]) -> str:
    """A C array of the values, rounded to doubles."""
    body = ", ".join(float(value).hex() for value in values)
    return f"/* {note} */\nstatic const double vr_{name}[] = {{{body}}};\n"


def nodes(low: float, high: float, count: int) -> list[mp.mpf]:
    """Chebyshev nodes, moved a little so that none is a removable singularity."""
    angles = (mp.pi * (k + mp.mpf(0.5)) / count + 1e-12 for k in range(count))
    return [low + (mp.mpf(high) - low) * (1 + mp.cos(angle)) / 2 for angle in angles]


def fit(name: str, note: str, f: Function, span: tuple[float, float], degree: int, below: int = 0) -> str:
    """The polynomial, or with `below` the rational function, that interpolates f at those nodes."""
    points = nodes(*span, degree + below + 1)
    values = [f(x) for x in points]
    rows = [
        [x**k for k in range(degree + 1)] + [-y * x**k for k in range(1, below + 1)]
        for x, y in zip(points, values, strict=True)
    ]
    solution = list(mp.lu_solve(mp.matrix(rows), mp.matrix(values)))
    top, bottom = solution[: degree + 1], [1, *solution[degree + 1 :]]
    error = max(
        abs(mp.polyval(top[::-1], x) / mp.polyval(bottom[::-1], x) / f(x) - 1)
        for x in nodes(*span, 4 * len(points))
    )
    text = table(f"{name}_table", f"{note}; relative error {float(error):.1e} before rounding.", top)
    return text + (table(f"{name}_divisor", "Its denominator.", bottom) if below else "")


def parts(value: mp.mpf, count: int) -> list[float]:
    """Doubles of falling size whose sum is the value."""
    out: list[float] = []
    for _ in range(count):
        out.append(float(value - mp.fsum(out)))
    return out


def debye(terms: int) -> list[mp.mpf]:
    """The coefficients of u_k(p) / p^k in p^2, for k = 1 to `terms`, by DLMF 10.41.9."""
    u, out = {0: Fraction(1)}, []
    for _ in range(terms):
        new: dict[int, Fraction] = {}
        for n, c in u.items():
            new[n + 1] = new.get(n + 1, Fraction(0)) + c * n / 2 + c / (8 * (n + 1))
            new[n + 3] = new.get(n + 3, Fraction(0)) - c * n / 2 - 5 * c / (8 * (n + 3))
        u = new
        out += [mp.mpf(u[n].numerator) / u[n].denominator for n in sorted(u)]
    return out


def erfcx_mapped(t: mp.mpf) -> mp.mpf:
    """The map of Shepherd and Laframboise (1981)."""
    x = 4 * (1 + t) / (1 - t)
    return (1 + 2 * x) * mp.exp(x * x) * mp.erfc(x)


def normal_ratio(w: mp.mpf) -> mp.mpf:
    """z / (2u - 1) for the normal quantile z of u, where w = -log(4u(1 - u)) (Giles, 2011)."""
    centre = mp.sqrt(-mp.expm1(-w))
    log_tail = -w - mp.log(1 + centre)
    z = mp.findroot(lambda z: mp.log(mp.erfc(z)) - log_tail, mp.sqrt(w))
    return mp.sqrt(2) * z / centre


def special() -> list[str]:
    """The tables of lib/math/special_tables.h."""
    root = mp.findroot(mp.digamma, 1.46)
    even = [(2 * k, mp.bernoulli(2 * k)) for k in range(1, 10)]
    return [
        fit("lgamma", "log Gamma(2 + t) / t, |t| <= 1/2", lambda t: mp.loggamma(2 + t) / t, (-0.5, 0.5), 18),
        table("stirling_table", "B_n / (n (n - 1)), n = 2, 4, ...", (b / (n * n - n) for n, b in even)),
        table("digamma_far_table", "B_n / n", (b / n for n, b in even)),
        table("bernoulli_table", "B_n / n!", (b / mp.factorial(n) for n, b in even)),
        table("digamma_root", "The positive zero of digamma.", parts(root, 2)),
        fit("digamma", "x digamma(x) / (x - root) in x - 3/2, on [1, 2]",
            lambda t: (t + 1.5) * mp.digamma(t + 1.5) / (t + 1.5 - root), (-0.5, 0.5), 18),
        fit("atanh", "2 (atanh(s) - s) / s^3 in s^2 <= 1/9",
            lambda w: 2 * (mp.atanh(mp.sqrt(w)) / mp.sqrt(w) - 1) / w, (0, 1 / 9), 10),
        fit("erf", "erf(x) / x in x^2 <= 1", lambda w: mp.erf(mp.sqrt(w)) / mp.sqrt(w), (0, 1), 12),
        fit("erfcx", "(1 + 2x) erfcx(x) in (x - 4)/(x + 4), x >= 0", erfcx_mapped, (-1, 1), 24),
        fit("normal_centre", "z / (2u - 1) in w - 3.125, w = -log(4u(1 - u)) <= 6.25",
            lambda t: normal_ratio(t + 3.125), (-3.125, 3.125), 24),
        fit("normal_tail", "z / ((2u - 1) sqrt w) in sqrt w - 2.5, w <= 756",
            lambda t: normal_ratio((t + 2.5) ** 2) / (t + 2.5), (0, 25), 12, 12),
        "enum { VR_DEBYE_TERMS = 14 };\n",
        table("debye_table", "Debye's u_k(p) / p^k in p^2: k + 1 coefficients for each k >= 1.", debye(14)),
    ]  # fmt: skip


def write(name: str, tables: list[str]) -> None:
    """Writes one header."""
    guard = f"VR_MATH_{name.upper()}_H"
    head = f"/* Written by tools/special_tables.py. */\n#ifndef {guard}\n#define {guard}\n"
    Path(f"lib/math/{name}.h").write_text("\n".join([head, *tables, "#endif\n"]))


if __name__ == "__main__":
    write("special_tables", special())
