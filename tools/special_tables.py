#!/usr/bin/python3
"""Writes the coefficients of the special functions, and of the elementary ones beyond exp and log.

Run from the repository's root, then clang-format the headers. Needs mpmath.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from pathlib import Path

import mpmath as mp

mp.mp.dps = 100
Function = Callable[[mp.mpf], mp.mpf]


def table(name: str, note: str, values: Iterable[mp.mpf]) -> str:
    """A C array of the values, rounded to doubles."""
    body = ", ".join(float(value).hex() for value in values)
    return f"/* {note} */\nstatic const double vr_{name}[] = {{{body}}};\n"


def nodes(low: float, high: float, count: int) -> list[mp.mpf]:
    """Chebyshev nodes, moved a little so that none is a removable singularity."""
    angles = (mp.pi * (k + mp.mpf(0.5)) / count + 1e-12 for k in range(count))
    return [low + (mp.mpf(high) - low) * (1 + mp.cos(angle)) / 2 for angle in angles]


def fit(
    name: str, note: str, f: Function, span: tuple[float, float], degree: int, below: int = 0
) -> str:
    """The polynomial that interpolates f at Chebyshev nodes.

    With a degree `below`, a rational function on a long span from 0, at nodes on a log scale.
    """

    def spread(count: int) -> list[mp.mpf]:
        if not below:
            return nodes(*span, count)
        return [3 * mp.expm1(t) for t in nodes(0, mp.log1p(span[1] / 3), count)]

    points = spread(degree + below + 1)
    values = [f(x) for x in points]
    rows = [
        [x**k for k in range(degree + 1)] + [-y * x**k for k in range(1, below + 1)]
        for x, y in zip(points, values, strict=True)
    ]
    solution = list(mp.lu_solve(mp.matrix(rows), mp.matrix(values)))
    top, bottom = solution[: degree + 1], [1, *solution[degree + 1 :]]
    error = max(
        abs(mp.polyval(top[::-1], x) / mp.polyval(bottom[::-1], x) / f(x) - 1)
        for x in spread(4 * len(points))
    )
    text = table(
        f"{name}_table", f"{note}; relative error {float(error):.1e} before rounding.", top
    )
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
    return mp.sqrt(2) * mp.erfinv(centre) / centre


def normal_tail(s: mp.mpf) -> mp.mpf:
    """z / s for the z whose upper tail is exp(-s^2)."""
    return mp.sqrt(2) * mp.findroot(lambda x: mp.log(mp.erfc(x) / 2) + s * s, s) / s


def special() -> list[str]:
    """The tables of lib/math/special_tables.h."""
    root = mp.findroot(mp.digamma, 1.46)
    even = [(2 * k, mp.bernoulli(2 * k)) for k in range(1, 10)]
    return [
        fit(
            "lgamma",
            "log Gamma(2 + t) / t, |t| <= 1/2",
            lambda t: mp.loggamma(2 + t) / t,
            (-0.5, 0.5),
            18,
        ),
        table(
            "stirling_table", "B_n / (n (n - 1)), n = 2, 4, ...", (b / (n * n - n) for n, b in even)
        ),
        table("digamma_far_table", "B_n / n", (b / n for n, b in even)),
        table("bernoulli_table", "B_n / n!", (b / mp.factorial(n) for n, b in even)),
        table("digamma_root", "The positive zero of digamma.", parts(root, 2)),
        fit(
            "digamma",
            "x digamma(x) / (x - root) in x - 3/2, on [1, 2]",
            lambda t: (t + 1.5) * mp.digamma(t + 1.5) / (t + 1.5 - root),
            (-0.5, 0.5),
            18,
        ),
        fit(
            "atanh",
            "2 (atanh(s) - s) / s^3 in s^2 <= 1/9",
            lambda w: 2 * (mp.atanh(mp.sqrt(w)) / mp.sqrt(w) - 1) / w,
            (0, 1 / 9),
            10,
        ),
        fit("erf", "erf(x) / x in x^2 <= 1", lambda w: mp.erf(mp.sqrt(w)) / mp.sqrt(w), (0, 1), 12),
        fit("erfcx", "(1 + 2x) erfcx(x) in (x - 4)/(x + 4), x >= 0", erfcx_mapped, (-1, 1), 24),
        fit(
            "normal_centre",
            "z / (2u - 1) in w - 3.125, w = -log(4u(1 - u)) <= 6.25",
            lambda t: normal_ratio(t + 3.125),
            (-3.125, 3.125),
            24,
        ),
        fit(
            "normal_tail",
            "z / s in s - 2.75, where s^2 <= 756 is minus the log of the tail",
            lambda t: normal_tail(t + 2.75),
            (0, 24.75),
            10,
            10,
        ),
        "enum { VR_DEBYE_TERMS = 14 };\n",
        table(
            "debye_table",
            "Debye's u_k(p) / p^k in p^2: k + 1 coefficients for each k >= 1.",
            debye(14),
        ),
    ]


def odd(f: Function, leading: list[mp.mpf]) -> Function:
    """What is left of an odd function after its leading terms, as a function of x^2."""

    def rest(w: mp.mpf) -> mp.mpf:
        x = mp.sqrt(w)
        return (f(x) / x - mp.polyval(leading[::-1], w)) / w ** len(leading)

    return rest


def elementary() -> list[str]:
    """The tables of lib/math/elementary_tables.h."""
    third, quarter_turn = mp.mpf(1) / 3, (0, 0.62)
    with mp.workprec(1400):
        bits = int(mp.floor(2 / mp.pi * mp.mpf(2) ** (64 * 19)))
    words = ", ".join(f"0x{bits >> 64 * (19 - k) & 2**64 - 1:016x}" for k in range(20))
    return [
        "#include <stdint.h>\n",
        table("log2e_parts", "1 / log 2", parts(1 / mp.log(2), 2)),
        table("log10e_parts", "1 / log 10", parts(1 / mp.log(10), 2)),
        table("third_parts", "1/3", parts(third, 2)),
        table("half_pi_parts", "pi/2", parts(mp.pi / 2, 3)),
        fit(
            "pow_log",
            "(atanh(s) - s - s^3/3) / s^5 in s^2",
            odd(mp.atanh, [1, third]),
            (0, 0.0295),
            8,
        ),
        fit(
            "pow_exp",
            "(e^r - 1 - r - r^2/2) / r^3",
            lambda r: (mp.expm1(r) - r - r * r / 2) / r**3,
            (-0.347, 0.347),
            9,
        ),
        fit("sin", "(sin(r) - r) / r^3 in r^2", odd(mp.sin, [1]), quarter_turn, 6),
        fit(
            "cos",
            "(cos(r) - 1 + r^2/2) / r^4 in r^2",
            lambda w: (mp.cos(mp.sqrt(w)) - 1 + w / 2) / w**2,
            quarter_turn,
            5,
        ),
        fit("atan", "(atan(t) - t) / t^3 in t^2 <= 1/4", odd(mp.atan, [1]), (0, 0.25), 12),
        fit("asin", "(asin(t) - t) / t^3 in t^2 <= 1/4", odd(mp.asin, [1]), (0, 0.25), 13),
        f"/* The bits of 2/pi, from 64 before the point. */\n"
        f"static const uint64_t vr_two_over_pi_bits[] = {{{words}}};\n",
    ]


def rice_cumulants(terms: int) -> list[list[mp.mpf]]:
    """The first four over b^k, as series in 1/b^2, from E R^p = b^p 2F0(-p/2, -p/2; 2/b^2)."""
    raw = [[mp.rf(-p / 2, k) ** 2 * 2**k / mp.factorial(k) for k in range(terms)] for p in range(5)]
    out: list[list[mp.mpf]] = []
    for n in range(1, 5):
        lower = [(mp.binomial(n - 1, m), out[m], raw[n - 1 - m]) for m in range(n - 1)]
        out.append(
            [
                raw[n][k] - mp.fsum(c * a[j] * b[k - j] for c, a, b in lower for j in range(k + 1))
                for k in range(terms)
            ]
        )
    return out


def root_gamma_series(terms: int) -> list[mp.mpf]:
    """Gamma(a + 1/2)^2 / (a Gamma(a)^2) as a series in 1/a, from that of its log (DLMF 5.11.8)."""
    log = [2 * (mp.bernpoly(k + 1, 0.5) - mp.bernoulli(k + 1)) / (k + 1) for k in range(terms)]
    out = [mp.mpf(1)]
    for n in range(1, terms):
        out.append(mp.fsum(log[k] * out[n - k] for k in range(1, n + 1)) / n)
    return out


def moments() -> list[str]:
    """The tables of lib/math/moment_tables.h."""
    names = ["mean", "variance", "third", "fourth"]
    return [
        table(
            "root_gamma_table",
            "Gamma(a + 1/2)^2 / (a Gamma(a)^2), from its term in 1/a^4.",
            root_gamma_series(12)[4:],
        ),
        *(
            table(
                f"rice_{name}_table",
                f"Rice cumulant {k + 1} in 1/b^2, over its leading power of b.",
                [c for c in series if abs(c) > 1e-9],
            )
            for k, (name, series) in enumerate(zip(names, rice_cumulants(18), strict=True))
        ),
    ]


def write(name: str, tables: list[str]) -> None:
    """Writes one header."""
    guard = f"VR_MATH_{name.upper()}_H"
    head = f"/* Written by tools/special_tables.py. */\n#ifndef {guard}\n#define {guard}\n"
    Path(f"lib/math/{name}.h").write_text("\n".join([head, *tables, "#endif\n"]))


if __name__ == "__main__":
    write("special_tables", special())
    write("elementary_tables", elementary())
    write("moment_tables", moments())
