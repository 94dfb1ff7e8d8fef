"""Liquid and vapour in equilibrium, by Newton's method on T, both densities and the K values.

With densities as unknowns no step can fall on the wrong root, even beside the critical point.
"""

import math
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.optimize import root

from estimation.blends.mixture import (
    Mixture,
    NoState,
    Vector,
    molar_masses,
    rough_vapour_pressures,
    sizes,
)
from estimation.constants import R

Held = Literal["ln_T", "ln_p", "gap"]
_FAR = 1e3
_SMALLEST_GAP = 1e-3
_HIGHEST_START_PA = 1e8


@dataclass(frozen=True)
class Split:
    """`unknowns` are ln T, ln ρ of liquid and of vapour, the vapour's mole share, and each ln K.

    `gap` is the logarithm of how much more tightly the liquid is packed: 0 at the critical point.
    """

    unknowns: Vector
    x: Vector
    y: Vector
    ln_p: float
    gap: float

    @property
    def ln_T(self) -> float:
        return float(self.unknowns[0])

    @property
    def T_K(self) -> float:
        return math.exp(self.ln_T)

    @property
    def densities(self) -> tuple[float, float]:
        return math.exp(self.unknowns[1]), math.exp(self.unknowns[2])


def solve(
    mixture: Mixture, z: Vector, quality: float, held: Held, value: float, start: Vector
) -> Split:
    """The split of mole fractions `z` at this quality by mass, with one more thing held."""
    size, masses = sizes(mixture), molar_masses(mixture)
    mass = float(z @ masses)

    def examine(unknowns: Vector) -> tuple[Vector, Split]:
        T_K, liquid, vapour = map(math.exp, unknowns[:3].tolist())
        share, ln_K = float(unknowns[3]), unknowns[4:]
        K = np.exp(ln_K)
        x = z / (1 - share + share * K)
        y = K * x
        if x.min() <= 0:
            raise NoState
        x_sum, y_sum = float(x.sum()), float(y.sum())
        x, y = x / x_sum, y / y_sum
        p_liquid, of_liquid = mixture.fugacities(T_K, liquid, x)
        p_Pa, of_vapour = mixture.fugacities(T_K, vapour, y)
        gap = math.log(liquid * float(x @ size) / (vapour * float(y @ size)))
        split = Split(unknowns, x, y, math.log(p_Pa), gap)
        misses = np.empty(len(unknowns))
        misses[:4] = (
            getattr(split, held) - value,
            (p_liquid - p_Pa) / (liquid * R * T_K),
            math.log(y_sum / x_sum),
            share * float(y @ masses) / mass - quality,
        )
        misses[4:] = ln_K + of_vapour - of_liquid
        return misses, split

    def misses(shifted: Vector) -> Vector:
        try:
            return examine(start + (shifted - 1))[0]
        except (ArithmeticError, ValueError):
            return np.full(len(start), _FAR)

    # Counted from 1, every unknown gets a sound finite difference, even a ln K of 0.
    with np.errstate(all="ignore"):
        found = root(
            misses, np.ones(len(start)), options={"xtol": 1e-12, "factor": 0.2, "maxfev": 150}
        )
    if not np.abs(found.fun).max() < 1e-9:
        raise NoState
    split = examine(start + (found.x - 1))[1]
    if split.gap < _SMALLEST_GAP:
        raise NoState
    return split


def from_scratch(mixture: Mixture, z: Vector, T_K: float, quality: Literal[0, 1]) -> Split:
    """The bubble or dew point, by substitution from Raoult's law. For well below critical."""
    try:
        with np.errstate(all="raise", under="ignore"):
            start = _substituted(mixture, z, T_K, quality)
    except (ArithmeticError, ValueError) as error:
        raise NoState from error
    return solve(mixture, z, quality, "ln_T", math.log(T_K), start)


def _substituted(mixture: Mixture, z: Vector, T_K: float, quality: Literal[0, 1]) -> Vector:
    partial = rough_vapour_pressures(mixture, T_K)
    p_Pa = 1 / float(z @ (1 / partial)) if quality else float(z @ partial)
    K = partial / p_Pa
    for _ in range(12):
        incipient = z / K if quality else z * K
        x, y = (incipient / incipient.sum(), z) if quality else (z, incipient / incipient.sum())
        liquid = mixture.density(T_K, p_Pa, x, "liquid")
        vapour = mixture.density(T_K, p_Pa, y, "vapour")
        K = np.exp(mixture.fugacities(T_K, liquid, x)[1] - mixture.fugacities(T_K, vapour, y)[1])
        rise = 1 / float(z @ (1 / K)) if quality else float(z @ K)
        p_Pa, K = p_Pa * rise, K / rise
        if abs(rise - 1) < 1e-3:
            break
        if p_Pa > _HIGHEST_START_PA:
            raise NoState
    return np.array([math.log(T_K), math.log(liquid), math.log(vapour), quality, *np.log(K)])


def bubble_point(mixture: Mixture, z: Vector, T_K: float) -> Split:
    """With no envelope to start from. Near critical, it is reached in steps from colder."""
    with suppress(NoState):
        return from_scratch(mixture, z, T_K, 0)
    split = from_scratch(mixture, z, 0.8 * T_K, 0)
    for share in (0.85, 0.89, 0.92, 0.95, 0.97, 0.98, 0.99, 0.995, 1):
        split = solve(mixture, z, 0, "ln_T", math.log(share * T_K), split.unknowns)
    return split


def liquid_splits(mixture: Mixture, split: Split) -> bool:
    """Whether a second liquid would form, by the tangent-plane test of Michelsen (1982)."""
    T_K, p_Pa, x = split.T_K, math.exp(split.ln_p), split.x
    level = np.log(x) + mixture.fugacities(T_K, split.densities[0], x)[1]
    for trial in 0.98 * np.eye(len(x)) + 0.02 / len(x):
        with suppress(NoState):
            for _ in range(25):
                rho = mixture.density(T_K, p_Pa, trial, "liquid")
                amounts = np.exp(level - mixture.fugacities(T_K, rho, trial)[1])
                distance = float(trial @ np.log(trial / amounts))
                if distance < -1e-4:
                    return True
                trial = amounts / amounts.sum()
                if np.abs(trial - x).max() < 0.02:
                    break
    return False
