"""Liquid and vapour in equilibrium, by Newton's method on T, both densities and the K values.

With densities as unknowns no step can fall on the wrong root, even beside the critical point.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np
from scipy.linalg import lapack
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
HELD = get_args(Held)
_STEP, _SETTLED, _MOST_STEPS, _GOOD_START, _CLEAR_GAP = 1e-7, 1e-12, 20, 0.5, 0.5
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
    slopes: Vector | None = None

    @property
    def ln_T(self) -> float:
        return float(self.unknowns[0])

    @property
    def T_K(self) -> float:
        return math.exp(self.ln_T)

    @property
    def densities(self) -> tuple[float, float]:
        return math.exp(self.unknowns[1]), math.exp(self.unknowns[2])


_Examiner = Callable[[Vector], tuple[Vector, Split]]


def solve(
    mixture: Mixture,
    z: Vector,
    quality: float,
    held: Held,
    value: float,
    start: Vector,
    slopes: Vector | None = None,
) -> Split:
    """The split of mole fractions `z` at this quality by mass, with one more thing held.

    The `slopes` of a nearby split spare finding them again.
    """
    size, masses = sizes(mixture), molar_masses(mixture)
    per_mass = masses / float(z @ masses)

    def examine(unknowns: Vector) -> tuple[Vector, Split]:
        """Each of HELD, the quality, and then the conditions of equilibrium, which must be 0."""
        ln_T, ln_liquid, ln_vapour, share = unknowns[:4].tolist()
        T_K, liquid, vapour = math.exp(ln_T), math.exp(ln_liquid), math.exp(ln_vapour)
        K = np.exp(unknowns[4:])
        x = z / (1 - share + share * K)
        y, shares = K * x, x.tolist()
        if min(shares) <= 0:
            raise NoState
        x_sum, y_sum = sum(shares), sum(y.tolist())
        x, y = x / x_sum, y / y_sum
        p_liquid, of_liquid = mixture.fugacities(T_K, liquid, x)
        p_Pa, of_vapour = mixture.fugacities(T_K, vapour, y)
        ln_p, gap = math.log(p_Pa), math.log(liquid * x.dot(size) / (vapour * y.dot(size)))
        found = np.empty(len(unknowns) + 2)
        balances = (p_liquid - p_Pa) / (liquid * R * T_K), math.log(y_sum / x_sum)
        found[:6] = ln_T, ln_p, gap, share * y.dot(per_mass), *balances
        found[6:] = unknowns[4:] + of_vapour - of_liquid
        return found, Split(unknowns, x, y, ln_p, gap)

    rows, targets = np.arange(2, len(start) + 2), np.zeros(len(start))
    rows[0], targets[:2] = HELD.index(held), (value, quality)
    with np.errstate(all="ignore"):
        split = _by_broyden(examine, rows, targets, start, slopes)
        split = split or _by_powell(examine, rows, targets, start)
    if split.gap < _SMALLEST_GAP:
        raise NoState
    return split


def _by_broyden(
    examine: _Examiner, rows: np.ndarray, targets: Vector, start: Vector, slopes: Vector | None
) -> Split | None:
    """From a good start, well below the critical point, it takes half the evaluations."""
    with suppress(ArithmeticError, ValueError):
        (found, split), worst = examine(start), _GOOD_START
        if split.gap < _CLEAR_GAP:
            return None
        if slopes is None:
            steps = start + _STEP * np.eye(len(start))
            slopes = np.array([examine(moved)[0] - found for moved in steps]).T / _STEP
        for _ in range(_MOST_STEPS):
            misses = targets - found[rows]
            if (miss := abs(misses).max()) < _SETTLED:
                return replace(split, slopes=slopes)
            step = lapack.dgesv(slopes[rows], misses)[2]
            if not (miss < 3 * worst and (length := step.dot(step)) < _GOOD_START**2):
                return None
            last, (found, split), worst = found, examine(split.unknowns + step), min(miss, worst)
            slopes = slopes + (found - last - slopes.dot(step))[:, None] * (step / length)
    return None


def _by_powell(examine: _Examiner, rows: np.ndarray, targets: Vector, start: Vector) -> Split:
    def misses(shifted: Vector) -> Vector:
        try:
            return examine(start + (shifted - 1))[0][rows] - targets
        except (ArithmeticError, ValueError):
            return np.full(len(start), _FAR)

    # Counted from 1, every unknown gets a sound finite difference, even a ln K of 0.
    found = root(misses, np.ones(len(start)), options={"xtol": 1e-12, "factor": 0.2, "maxfev": 150})
    if not np.abs(found.fun).max() < 1e-9:
        raise NoState
    return examine(start + (found.x - 1))[1]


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
