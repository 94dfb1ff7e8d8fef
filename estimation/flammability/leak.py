"""The compositions that a blend passes through as its vapour leaks away.

ASHRAE 34 classes a blend by the most flammable of them. Its procedure is recalled, not read: one
leak at 54.4 °C, and one at -40 °C or 10 K above the bubble point. The liquid is taken to boil off
as in Rayleigh's distillation.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from estimation.blends.equilibrium import bubble_point
from estimation.blends.mixture import Mixture, NoState, Vector, rough_vapour_pressures
from estimation.constants import ATMOSPHERE_PA

HOT_K, COLD_K, ABOVE_BUBBLE_K = 327.55, 233.15, 10.0
# The standard stops when 5% of the charge is left. In a lightly filled system most of that is
# vapour, so the liquid has gone further. At 2% the class 2 blend R418A would pass as non-flammable.
LIQUID_LEFT = 0.01
_STEPS, _QUICK_STEPS = 8, 2
_BISECTIONS = 20
_TRACE = 1e-9


def leaks(mixture: Mixture, by_mole: Vector) -> list[list[Vector]]:
    """For the cold leak and the hot, mole fractions of the vapour and the liquid at each step."""
    found = (list(_leak(mixture, by_mole, T_K)) for T_K in _temperatures(mixture, by_mole))
    return [leak for leak in found if leak]


@dataclass(frozen=True, eq=False)
class QuickLeak:
    """For many blends of one pool at one temperature, on Margules' model matched to each pair."""

    vapour_pressures: Vector
    margules: Vector

    def ends(self, members: np.ndarray, by_mole: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The first vapour and the last liquid. Each column names its components' places."""
        pressures = (self.vapour_pressures / self.vapour_pressures.max()).astype(by_mole.dtype)[
            members
        ]
        margules = self.margules.astype(by_mole.dtype).take(
            members[:, None] * len(self.margules) + members
        )

        def volatilities(liquid: np.ndarray) -> np.ndarray:
            return pressures * np.exp((margules * liquid).sum(axis=1))

        first, liquid = volatilities(by_mole), by_mole
        for step in range(_QUICK_STEPS):
            liquid = residue(
                liquid, volatilities(liquid) if step else first, LIQUID_LEFT ** (1 / _QUICK_STEPS)
            )
        return by_mole * first / (by_mole * first).sum(axis=0), liquid


def quick_leaks(mixture: Mixture) -> tuple[QuickLeak, ...]:
    """At the temperatures that a blend of equal parts of the whole pool would leak at."""
    count = len(mixture.components)
    found = []
    for T_K in _temperatures(mixture, np.full(count, 1 / count)):
        pressures, margules = rough_vapour_pressures(mixture, T_K), np.zeros((count, count))
        for i, j in combinations(range(count), 2):
            # The pair's relative volatility falls by exp(A) from a quarter of i to three quarters.
            ratios = []
            for share in (0.25, 0.75):
                liquid = np.full(count, _TRACE)
                liquid[[i, j]] = share, 1 - share
                volatilities = _volatilities(mixture, liquid / liquid.sum(), T_K)
                ratios.append(None if volatilities is None else volatilities[i] / volatilities[j])
            if ratios[0] and ratios[1]:
                margules[i, j] = margules[j, i] = math.log(ratios[0] / ratios[1])
        found.append(QuickLeak(pressures, margules))
    return tuple(found)


def residue(by_mole: Vector, volatilities: Vector, left: float) -> Vector:
    """The liquid once this share of its moles is left, at constant relative volatilities.

    Each component keeps the share exp(-volatility * t). The first axis is that of the components.
    """
    amounts = by_mole
    # Newton's method on the logarithm of what is left, which is convex, never overshoots.
    for _ in range(4):
        total = amounts.sum(axis=0)
        step = np.log(left / total) * total / (amounts * volatilities).sum(axis=0)
        amounts = amounts * np.exp(volatilities * step)
    return amounts / amounts.sum(axis=0)


def _temperatures(mixture: Mixture, by_mole: Vector) -> tuple[float, ...]:
    cold_K = max(COLD_K, _rough_bubble_K(mixture, by_mole) + ABOVE_BUBBLE_K)
    return (cold_K, HOT_K) if cold_K < HOT_K else (cold_K,)


def _leak(mixture: Mixture, liquid: Vector, T_K: float) -> Iterator[Vector]:
    kept = LIQUID_LEFT ** (1 / _STEPS)
    for _ in range(_STEPS + 1):
        volatilities = _volatilities(mixture, liquid, T_K)
        if volatilities is None:
            return
        yield from (liquid * volatilities / (liquid @ volatilities), liquid)
        liquid = np.maximum(residue(liquid, volatilities, kept), _TRACE)


def _volatilities(mixture: Mixture, liquid: Vector, T_K: float) -> Vector | None:
    """None above the critical point, where a leak changes nothing."""
    with suppress(NoState):
        return bubble_point(mixture, liquid, T_K).y / liquid
    # Raoult's law stands in where the equation finds no bubble point in the cold.
    is_subcritical = T_K < 0.9 * (liquid @ [item.Tc_K for item in mixture.components])
    return rough_vapour_pressures(mixture, T_K) if is_subcritical else None


def _rough_bubble_K(mixture: Mixture, by_mole: Vector) -> float:
    """At one atmosphere, by Raoult's law. It is wanted only where it lies above -50 °C."""
    low, high = COLD_K - ABOVE_BUBBLE_K, 600.0
    for _ in range(_BISECTIONS):
        middle = math.sqrt(low * high)
        is_boiling = by_mole @ rough_vapour_pressures(mixture, middle) > ATMOSPHERE_PA
        low, high = (low, middle) if is_boiling else (middle, high)
    return low
