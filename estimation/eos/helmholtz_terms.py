"""The generalised Helmholtz function, and the densities and saturation states that it implies.

The residual Helmholtz energy over RT is a = Σ n δ^d τ^t exp(-c δ), with τ = Tc/T and
δ = ρ Z R Tc/Pc. Z is Rackett's constant, and the critical point lies at δ = τ = 1. The pressure is
reduced as P = δ (1 + δ ∂a/∂δ) = Z τ p/Pc.

The idea of coefficients that are linear in two constants follows Span (2000) and Sun and Ely
(2005). These functions are plain, so that Numba can compile them for the batch of cycles.
"""

import math
from collections.abc import Sequence

import numpy as np

# Each is d, t and c. A search on fluids outside the benchmark chose them, as the set that fits best
# while every isotherm has one loop. The terms that die fast stand for the pairing of molecules.
TERMS = (
    (1.0, 0.0, 0.0),
    (1.0, 1.25, 0.0),
    (1.0, 1.5, 0.0),
    (2.0, 0.25, 0.0),
    (2.0, 1.5, 0.0),
    (3.0, 0.25, 0.0),
    (7.0, 0.875, 0.0),
    (1.0, 2.5, 1.0),
    (2.0, 0.5, 1.0),
    (4.0, 4.0, 1.0),
    (6.0, 1.5, 1.0),
    (1.0, 2.0, 2.0),
    (2.0, 5.0, 2.0),
    (3.0, 1.0, 2.0),
    (4.0, 1.0, 2.0),
    (1.0, 6.0, 8.0),
    (1.0, 7.0, 8.0),
    (1.0, 8.0, 8.0),
)
DENSEST = 5.0  # In δ.
NO_WARP, _WARP_RATE = (0.0, 0.0, 0.0), 1.5
_D, _T, _C = np.array(TERMS).T
Coefficients = Sequence[float] | np.ndarray


def isotherm(n: Coefficients, tau: float) -> tuple[float, ...]:
    """What is left of TERMS at one τ: the factor of each δ^d exp(-c δ), then τ ∂/∂τ of each."""
    quarter = tau**0.25
    half, squared = quarter * quarter, tau * tau
    n1, n2, n3, n4 = n[1] * tau * quarter, n[2] * tau * half, n[3] * quarter, n[4] * tau * half
    n5, n6, n7, n8 = n[5] * quarter, n[6] * tau**0.875, n[7] * squared * half, n[8] * half
    n9, n10, n11 = n[9] * squared * squared, n[10] * tau * half, n[11] * squared
    n12, n13, n14 = n[12] * squared * squared * tau, n[13] * tau, n[14] * tau
    sixth = squared * squared * squared
    n15, n16, n17 = n[15] * sixth, n[16] * sixth * tau, n[17] * sixth * squared
    # fmt: off
    return (
        n[0] + n1 + n2, n3 + n4, n5, n6, n7, n8, n9, n10, n11, n12, n13, n14, n15 + n16 + n17,
        1.25 * n1 + 1.5 * n2, 0.25 * n3 + 1.5 * n4, 0.25 * n5, 0.875 * n6, 2.5 * n7, 0.5 * n8,
        4 * n9, 1.5 * n10, 2 * n11, 5 * n12, n13, n14, 6 * n15 + 7 * n16 + 8 * n17,
    )
    # fmt: on


def along(c: tuple[float, ...], delta: float) -> tuple[float, float, float]:
    """a, δ ∂a/∂δ and the slope ∂P/∂δ, on the `isotherm` whose factors are `c`.

    The solvers spend their time here, so the sum over TERMS is written out.
    """
    d2, once = delta * delta, math.exp(-delta)
    d3, d4, twice = d2 * delta, d2 * d2, once * once
    p1, p2, p3, p7 = c[0] * delta, c[1] * d2, c[2] * d3, c[3] * d3 * d4
    a, first = p1 + p2 + p3 + p7, p1 + 2 * p2 + 3 * p3 + 7 * p7
    second = 2 * p2 + 6 * p3 + 42 * p7  # δ² ∂²a/∂δ².
    p1, p2, p4, p6 = c[4] * delta, c[5] * d2, c[6] * d4, c[7] * d3 * d3
    total, moment = p1 + p2 + p4 + p6, p1 + 2 * p2 + 4 * p4 + 6 * p6
    a, first = a + once * total, first + once * (moment - delta * total)
    second += once * (2 * p2 + 12 * p4 + 30 * p6 - 2 * delta * moment + d2 * total)
    p1, p2, p3, p4 = c[8] * delta, c[9] * d2, c[10] * d3, c[11] * d4
    total, moment = p1 + p2 + p3 + p4, p1 + 2 * p2 + 3 * p3 + 4 * p4
    a, first = a + twice * total, first + twice * (moment - 2 * delta * total)
    second += twice * (2 * p2 + 6 * p3 + 12 * p4 - 4 * delta * moment + 4 * d2 * total)
    paired = c[12] * delta * (twice * twice) ** 2
    first += paired * (1 - 8 * delta)
    return a + paired, first, 1 + 2 * first + second + paired * (64 * d2 - 16 * delta)


def residual(n: Coefficients, tau: float, delta: float) -> tuple[float, float, float, float]:
    """a, δ ∂a/∂δ, τ ∂a/∂τ, and the isotherm's slope ∂P/∂δ."""
    c = isotherm(n, tau)
    a, by_delta, slope = along(c, delta)
    return a, by_delta, along(c[13:], delta)[0], slope


def warp_variable(tau: float) -> float:
    """It is 0 at the critical point, and levels off far from it."""
    return math.tanh(_WARP_RATE * (tau - 1))


def warped(warp: Coefficients, tau: float) -> tuple[float, float]:
    """The τ at which the terms are taken, and d ln/d ln τ of it.

    As a cubic's α does, this lets the equation boil on any curve with its isotherms' shapes intact.
    """
    y = warp_variable(tau)
    slope = (warp[0] + y * (2 * warp[1] + 3 * y * warp[2])) * _WARP_RATE * (1 - y * y)
    return tau * math.exp(y * (warp[0] + y * (warp[1] + y * warp[2]))), 1 + tau * slope


def term_derivatives(tau: np.ndarray | float, delta: np.ndarray | float) -> np.ndarray:
    """Of each term with n = 1: a, δ aδ, δ² aδδ, τ aτ, τ² aττ, δτ aδτ and δ³ aδδδ."""
    tau, delta = (np.asarray(x, float)[..., None] for x in (tau, delta))
    a, u = delta**_D * tau**_T * np.exp(-_C * delta), _D - _C * delta
    factors = (1, u, u**2 - _D, _T, _T * (_T - 1), u * _T, u**3 - 3 * _D * u + 2 * _D)
    return np.array([a * factor for factor in factors])


def critical_conditions() -> np.ndarray:
    """The rows that take n to (Z - 1, -1, 0), for P = Z and ∂P/∂δ = ∂²P/∂δ² = 0 at δ = τ = 1."""
    _, first, second, *_, third = term_derivatives(1.0, 1.0)
    return np.array([first, 2 * first + second, 2 * first + 4 * second + third])


def density(n: Coefficients, tau: float, P: float, is_liquid: bool) -> float:
    """δ on that side of the loop, or on the other if P lies past this side's end. Or else NaN."""
    delta = _root(n, tau, P, is_liquid)
    return _root(n, tau, P, not is_liquid) if math.isnan(delta) else delta


def saturation(n: Coefficients, Z: float, tau: float) -> tuple[float, float, float]:
    """δ of the liquid and the vapour, and P, at which both have one Gibbs energy. Or else NaN.

    Newton's method starts from outside the dome, after Akasaka (2008).
    """
    distance = 1 - 1 / tau
    liquid = min(Z ** -(distance ** (2 / 7)), 1 + 4 * math.sqrt(distance))
    return coexisting(isotherm(n, tau), distance, liquid, liquid ** (-1.3 * tau * tau))


def coexisting(
    c: tuple[float, ...], distance: float, liquid: float, vapour: float
) -> tuple[float, float, float]:
    """The same, from a guess of each δ. `distance` is 1 - 1/τ."""
    for _ in range(60):
        a_l, z_l, slope_l = along(c, liquid)
        a_v, z_v, slope_v = along(c, vapour)
        if slope_l <= 0 or slope_v <= 0:  # A step has crossed a spinodal.
            liquid *= 1 + 0.3 * math.sqrt(distance) if slope_l <= 0 else 1
            vapour *= 1 - 0.8 * math.sqrt(distance) if slope_v <= 0 else 1
            continue
        P_l, P_v = liquid * (1 + z_l), vapour * (1 + z_v)
        excess = a_l + z_l - a_v - z_v + math.log(liquid / vapour)  # The liquid's g/(RT).
        rise = (excess + (P_v - P_l) / liquid) / (1 / vapour - 1 / liquid)  # In P.
        of_liquid, of_vapour = (P_v + rise - P_l) / (slope_l * liquid), rise / (slope_v * vapour)
        # Neither phase may go more than half of the way to the critical density.
        liquid *= math.exp(min(max(of_liquid, -math.log(liquid) / 2), 0.2))
        vapour *= math.exp(max(min(of_vapour, -math.log(vapour) / 2), -20.0))
        # The next step would be about the square of this one, over the width of the dome.
        if abs(of_liquid) + abs(of_vapour) < 1e-7 + 1e-12 / distance:
            return liquid, vapour, P_v + rise
    return math.nan, math.nan, math.nan


def boiling_at(n: np.ndarray, direction: np.ndarray, Z: float, tau: float, P: float) -> np.ndarray:
    """The coefficients, moved along `direction` until they boil at this τ and P. Or else NaN."""
    liquid = vapour = own = math.nan
    towards = isotherm(direction, tau)
    for _ in range(20 if tau > 1 else 0):
        if own > 0 and abs(own / P - 1) < 0.3:  # The last densities are then a better start.
            liquid, vapour, own = coexisting(
                isotherm(n, tau), 1 - 1 / tau, liquid, vapour * P / own
            )
        else:
            liquid, vapour, own = saturation(n, Z, tau)
        if not own > 0:
            break
        gain = along(towards, liquid)[0] - along(towards, vapour)[0]
        step = math.log(P / own) * own * (1 / vapour - 1 / liquid) / gain
        n = n + step * direction
        if abs(step) < 1e-6:
            return n
    return n * math.nan


def _root(n: Coefficients, tau: float, P: float, is_liquid: bool) -> float:
    has_loop, c = tau > 1, isotherm(n, tau)
    low, high = (1.0, DENSEST) if is_liquid and has_loop else (0.0, 1.0 if has_loop else DENSEST)
    delta = min(1.6 + 3 * (1 - 1 / tau), 4.0) if is_liquid and has_loop else min(P, 0.7)
    for _ in range(100):
        _, z, slope = along(c, delta)
        excess = delta * (1 + z) - P
        step = -excess / slope if slope > 0 else math.nan
        if abs(step) < 1e-9 * delta or abs(excess) < 1e-14 * P:
            return delta + step if abs(step) < 1e-6 else delta
        if excess > 0 if slope > 0 or not has_loop else not is_liquid:
            high = delta
        else:
            low = delta
        if high - low < 1e-13 * high:
            break
        delta = delta + step if low < delta + step < high else (low + high) / 2
    return math.nan
