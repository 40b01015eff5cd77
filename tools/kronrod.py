"""Prints the nodes and weights of the 7-point Gauss and 15-point Kronrod rules in quadrature.c."""

import mpmath as mp

GAUSS_POINTS = 7


def moment(power: int) -> mp.mpf:
    """The integral of x^power over [-1, 1]."""
    return mp.mpf(0 if power % 2 else 2) / (power + 1)


def roots(coefficients: list[mp.mpf]) -> list[mp.mpf]:
    """The real roots of a polynomial given from its constant term up."""
    found = mp.polyroots(coefficients[::-1], maxsteps=500, extraprec=500)
    return sorted(mp.chop(mp.re(root)) for root in found)


def weights(nodes: list[mp.mpf]) -> list[mp.mpf]:
    """The weights of the interpolatory rule on these nodes."""
    powers = range(len(nodes))
    system = mp.matrix([[x**k for x in nodes] for k in powers])
    return list(mp.lu_solve(system, [moment(k) for k in powers]))


def stieltjes(legendre: list[mp.mpf]) -> list[mp.mpf]:
    """The monic polynomial of the next degree that is orthogonal to legendre(x) x^k."""
    size = len(legendre)
    mixed = [sum(c * moment(i + k) for i, c in enumerate(legendre)) for k in range(2 * size)]
    system = mp.matrix([[mixed[j + k] for j in range(size)] for k in range(size)])
    return [*mp.lu_solve(system, [-mixed[size + k] for k in range(size)]), mp.mpf(1)]


def main() -> None:
    """Prints the three tables as C."""
    mp.mp.dps = 60
    legendre = mp.taylor(lambda x: mp.legendre(GAUSS_POINTS, x), 0, GAUSS_POINTS)
    gauss = roots(legendre)
    nodes = sorted(gauss + roots(stieltjes(legendre)))
    by_node = dict(zip(gauss, weights(gauss), strict=True))
    tables = {
        "const double vr_kronrod_nodes": nodes,
        "const double vr_kronrod_weights": weights(nodes),
        "static const double gauss_weights": [by_node.get(x, 0) for x in nodes],
    }
    for name, values in tables.items():
        print(f"{name}[VR_KRONROD] = {{{', '.join(repr(float(v)) for v in values)}}};")


if __name__ == "__main__":
    main()
