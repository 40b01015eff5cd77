"""Awkward densities made from a seed, each with a CDF that owes nothing to the library."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special, stats

Function = Callable[[np.ndarray], np.ndarray]


@dataclass(frozen=True)
class Shape:
    """A formula in Z, its integral, and the CDF and survival function of its law."""

    formula: str
    mass: float
    cdf: Function
    sf: Function


def _of(formula: str, mass: float, law: stats.rv_continuous, *params: float) -> Shape:
    return Shape(formula, mass, lambda z: law.cdf(z, *params), lambda z: law.sf(z, *params))


def _mirrored(formula: str, mass: float, beyond: Function) -> Shape:
    """A symmetric shape, from the share of one side that lies beyond |z|."""

    def cdf(z: np.ndarray) -> np.ndarray:
        return np.where(z < 0, beyond(np.abs(z)) / 2, 1 - beyond(np.abs(z)) / 2)

    return Shape(formula, 2 * mass, cdf, lambda z: cdf(-z))


def _shape(rng: np.random.Generator) -> Shape:
    pole, tail = round(rng.uniform(0.25, 0.95), 2), round(rng.uniform(0.3, 3), 2)
    shapes = [
        _of("exp(-Z^2/2)", np.sqrt(2 * np.pi), stats.norm),
        _of("dnorm(Z)", 1, stats.norm),
        _of("exp(-abs(Z))", 2, stats.laplace),
        _of("exp(-Z)/(1+exp(-Z))^2", 1, stats.logistic),
        _of("exp(-Z-exp(-Z))", 1, stats.gumbel_r),
        _of("1/(1+Z^2)", np.pi, stats.cauchy),
        _of("(0<Z<1)", 1, stats.uniform),
        _of("if(Z>0,exp(-Z),0)", 1, stats.expon),
        _of("sqrt(max(0,1-Z^2))", np.pi / 2, stats.semicircular),
        _of(f"if(Z>0,Z^({pole}-1)*exp(-Z),0)", special.gamma(pole), stats.gamma, pole),
        _mirrored("max(0,1-abs(Z))", 0.5, lambda z: np.maximum(0, 1 - z) ** 2),
        _mirrored(f"(1+abs(Z))^-(1+{tail})", 1 / tail, lambda z: (1 + z) ** -tail),
        _mirrored("exp(-abs(Z))*(abs(Z)>1)", np.exp(-1), lambda z: np.exp(1 - np.maximum(z, 1))),
        _mirrored(
            f"abs(Z)^({pole}-1)*exp(-abs(Z))",
            special.gamma(pole),
            lambda z: special.gammaincc(pole, z),
        ),
    ]
    return shapes[rng.integers(len(shapes))]


def _rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


class Density:
    """A mixture of 1 to 5 shapes, with positions up to 1e4, widths from 1e-4 to 100, weights
    down to 1e-4, and perhaps bounds."""

    def __init__(self, seed: int) -> None:
        rng = np.random.default_rng(seed)
        reach = 10 ** rng.uniform(-1, 4)
        self.parts: list[tuple[Shape, float, float, float]] = []
        terms = []
        for _ in range(rng.integers(1, 6)):
            shape, width = _shape(rng), _rounded(10 ** rng.uniform(-4, 2), 2)
            place = _rounded(rng.uniform(-reach, reach), 5) if rng.random() < 0.85 else 0.0
            height = _rounded(10 ** rng.uniform(-4, 0) / width, 2)
            self.parts.append((shape, place, width, height * width * shape.mass))
            terms.append(f"{height}*" + shape.formula.replace("Z", f"((x{-place:+})/{width})"))
        self.args = {"pdf": "+".join(terms)}
        _, place, width, _ = self.parts[0]
        self.lower, self.upper = -np.inf, np.inf
        if rng.random() < 0.4:
            self.lower = place - width * rng.choice([0, 0.5, 3, 1000])
            self.args["lower"] = repr(self.lower)
        if rng.random() < 0.4:
            self.upper = place + width * rng.choice([1.5, 3, 1000])
            self.args["upper"] = repr(self.upper)
        self.mass = float(self._mass_below(np.array(self.upper)))

    def _mass_below(self, x: np.ndarray) -> np.ndarray:
        total = np.zeros(np.shape(x))
        with np.errstate(all="ignore"):
            for shape, place, width, mass in self.parts:
                start, z = np.array((self.lower - place) / width), (x - place) / width
                part = (
                    shape.sf(start) - shape.sf(z) if start > 0 else shape.cdf(z) - shape.cdf(start)
                )
                total += mass * part
        return total

    def cdf(self, x: np.ndarray) -> np.ndarray:
        """The exact CDF."""
        return self._mass_below(np.clip(x, self.lower, self.upper)) / self.mass

    def u_error(self, u: np.ndarray, x: np.ndarray) -> float:
        """The largest |F(x) - u| that rounding x by a few doubles does not explain."""
        blur = 4 * np.spacing(np.abs(x))
        error = np.max(np.maximum(self.cdf(x - blur) - u, u - self.cdf(x + blur)))
        # A jump, too, lies at a double, which changes the mass of its part.
        jumps = [
            (place, width, mass)
            for shape, place, width, mass in self.parts
            if "<" in shape.formula or ">" in shape.formula
        ]
        moved = sum(mass * 2 * np.spacing(abs(place)) / width for place, width, mass in jumps)
        return float(error - min(moved / self.mass, 1e-7))
