"""A vapour-pressure curve that runs from the cold end to the critical point."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from estimation.constants import ATMOSPHERE_PA

Real = TypeVar("Real", float, np.ndarray)
OMEGA_RANGE = (-0.1, 1.5)
EXPONENTS = (1.0, 1.5, 2.5, 5.0)
_ROUNDED_BELOW = 0.04
# Ambrose and Walton (1989), as transcribed in chemicals 1.5.2: a row for each power of ω.
_AMBROSE_WALTON = (
    (-5.97616, 1.29874, -0.60394, -1.06841),
    (-5.03365, 1.11505, -5.41217, -7.46628),
    (-0.64771, 2.41539, -4.26979, 3.25259),
)


@dataclass(frozen=True)
class WagnerCurve:
    """ln(p/Pc) = (a1 τ + a2 τ^1.5 + a3 τ^2.5 + a4 τ^5)/Tr, with τ = 1 - Tr. In K and Pa.

    The form is after Wagner (1973), doi:10.1016/0011-2275(73)90003-9.
    """

    Tc_K: float
    Pc_Pa: float
    coefficients: tuple[float, ...]

    def p(self, T_K: float) -> float:
        return self.Pc_Pa * math.exp(reduced_pressure(self.coefficients, T_K / self.Tc_K)[0])

    def log_slope(self, T_K: float) -> float:
        """d ln p/d ln T."""
        return reduced_pressure(self.coefficients, T_K / self.Tc_K)[1]

    @property
    def omega(self) -> float:
        return -1 - math.log10(self.p(0.7 * self.Tc_K) / self.Pc_Pa)


def reduced_pressure(a: Sequence[Any], Tr: Any) -> tuple[Any, Any]:
    """ln(p/Pc), and d ln p/d ln T. It takes arrays too.

    The curvature of τ^1.5 has no bound at the critical point, and would make a fitted cubic's Cp
    negative there. A parabola takes its place for the last stretch, within 0.06% in p.
    """
    tau = 1 - Tr
    root = ((tau + _ROUNDED_BELOW + abs(tau - _ROUNDED_BELOW)) / 2) ** 0.5  # Of the larger.
    third, fourth = a[2] * tau * abs(tau) ** 0.5, a[3] * (tau * tau) ** 2
    ln_p = tau * (a[0] + a[1] * (tau / root + root) / 2 + third + fourth) / Tr
    return ln_p, -ln_p - (a[0] + a[1] * (tau / root + root / 2) + 2.5 * third + 5 * fourth)


def ambrose_walton(Tc_K: float, Pc_Pa: float, omega: float) -> WagnerCurve:
    """The curve of a typical fluid: ln(p/Pc) = f0 + ω f1 + ω² f2, each f of Wagner's form.

    Ambrose and Walton (1989), doi:10.1351/pac198961081395.
    """
    return WagnerCurve(Tc_K, Pc_Pa, typical_coefficients(omega))


def typical_coefficients(omega: Real) -> tuple[Real, ...]:
    return tuple(a + omega * (b + omega * c) for a, b, c in zip(*_AMBROSE_WALTON, strict=True))


def omega_on_curve(Tb_K: Any, Tc_K: Any, Pc_Pa: Any) -> Any:
    """The ω that makes the typical curve pass through the boiling point. It takes arrays too.

    It is the root of f0 + ω f1 + ω² f2 = ln(1 atm/Pc), with each f at Tb/Tc.
    """
    f0, f1, f2 = (reduced_pressure(row, Tb_K / Tc_K)[0] for row in _AMBROSE_WALTON)
    excess = f0 + np.log(Pc_Pa / ATMOSPHERE_PA)
    return 2 * excess / (np.sqrt(np.maximum(f1 * f1 - 4 * f2 * excess, 0)) - f1)


def curve_through(Tc_K: float, Pc_Pa: float, T_K: np.ndarray, p_Pa: Sequence[float]) -> WagnerCurve:
    """By least squares in ln p."""
    terms = [[reduced_pressure(unit, T / Tc_K)[0] for unit in np.eye(4).tolist()] for T in T_K]
    coefficients = np.linalg.lstsq(np.array(terms), np.log(p_Pa) - math.log(Pc_Pa), rcond=None)[0]
    return WagnerCurve(Tc_K, Pc_Pa, tuple(coefficients.tolist()))


def first_guess(omega: float, Tr: float) -> float:
    """Of p/Pc at saturation: the straight line through the two points that define ω."""
    return 10 ** (7 / 3 * (1 + omega) * (1 - 1 / Tr))
