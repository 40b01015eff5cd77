"""Prints lib/math/exp_log_table.h: the polynomials of exp, log, sinpi and cospi.

Each interpolates its function at Chebyshev nodes, which comes within a bit of the minimax error.
"""

from collections.abc import Callable

import mpmath as mp

mp.mp.dps = 60


def table(
    name: str, what: str, f: Callable[[mp.mpf], mp.mpf], ends: list[mp.mpf], terms: int
) -> str:
    """A C array of the coefficients, the constant term first."""
    coefficients, error = mp.chebyfit(f, ends, terms, error=True)
    rows = "".join(f"    {float(c).hex()},\n" for c in reversed(coefficients))
    return (
        f"/* {what}; error {mp.nstr(error, 2)} */\nstatic const double {name}[] = {{\n{rows}}};\n"
    )


def main() -> None:
    half_ln2 = mp.log(2) / 2 * mp.mpf("1.0001")
    s_max = (mp.sqrt(2) - 1) / (mp.sqrt(2) + 1)
    tiny, sixteenth = mp.mpf("1e-20"), mp.mpf(1) / 16
    tables = [
        table(
            "exp_terms",
            "(e^r - 1 - r) / r^2 for |r| <= log(2) / 2",
            lambda r: mp.hyp1f1(1, 3, r) / 2,
            [-half_ln2, half_ln2],
            10,
        ),
        table(
            "log_terms",
            "(2 atanh(s) / s - 2) / z in z = s^2, for |s| <= 3 - 2 sqrt(2)",
            lambda z: (2 * mp.atanh(mp.sqrt(z)) / mp.sqrt(z) - 2) / z,
            [tiny, s_max**2],
            7,
        ),
        table(
            "sinpi_terms",
            "sin(pi r) / r in z = r^2, for |r| <= 1/4",
            lambda z: mp.sinpi(mp.sqrt(z)) / mp.sqrt(z),
            [tiny, sixteenth],
            7,
        ),
        table(
            "cospi_terms",
            "(cos(pi r) - 1) / z in z = r^2, for |r| <= 1/4",
            lambda z: (mp.cospi(mp.sqrt(z)) - 1) / z,
            [tiny, sixteenth],
            7,
        ),
    ]
    print("/* Written by tools/exp_log_table.py. */")
    print("#ifndef VR_MATH_EXP_LOG_TABLE_H\n#define VR_MATH_EXP_LOG_TABLE_H\n")
    print("/* clang-format off */\n" + "\n".join(tables) + "/* clang-format on */\n\n#endif")


if __name__ == "__main__":
    main()
