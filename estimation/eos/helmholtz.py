"""A pure fluid on the generalised Helmholtz equation, from which every property is derived."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from estimation.constants import ATMOSPHERE_PA, R
from estimation.correlations.heat_capacity import EinsteinGas, IdealGas
from estimation.correlations.wagner import WagnerCurve, curve_through, first_guess
from estimation.eos import helmholtz_terms as terms
from estimation.eos.estimated import Constants, EstimatedFluid, Ingredients
from estimation.eos.helmholtz_fit import (
    LOWEST_REDUCED_T,
)
from estimation.eos.helmholtz_shape import Shape, shape_of
from estimation.eos.pure import Change
from estimation.errors import NotConverged, OutOfRange
from estimation.fluid import Branch, State
from estimation.units import degrees, pressure

METHOD = "Generalised Helmholtz equation"
_SMALL_CHANGE, _FAR_FROM_CRITICAL, _MOST_STARTS = 0.011, 1.05, 32


@dataclass(frozen=True)
class HelmholtzBatch:
    """What variants of one fluid share."""

    shape: Shape
    constants: Constants
    ideal_gas: EinsteinGas
    vapour_pressure: Callable[[float], float]


class HelmholtzFluid(EstimatedFluid):
    is_close = True
    lowest_reduced_T_if_liquid = LOWEST_REDUCED_T

    def __init__(
        self, constants: Constants, ideal_gas: IdealGas, shape: Shape, is_measured: bool
    ) -> None:
        super().__init__(constants, ideal_gas)
        self.shape, self._is_measured = shape, is_measured
        self.method = f"{METHOD} on the vapour pressures" if is_measured else METHOD
        self.error_key_once_measured = "measured helmholtz"
        self.error_key = self.error_key_once_measured if is_measured else "typical helmholtz"
        # Its own δ of both phases by T, and those of the fluid that it is a small change of.
        self._densities: dict[float, tuple[float, float]] = {}
        self._starts: dict[float, tuple[float, float]] = {}

    @property
    def batch_form(self) -> HelmholtzBatch | None:
        gas = self.ideal_gas
        if not isinstance(gas, EinsteinGas):
            return None
        return HelmholtzBatch(self.shape, self.constants, gas, self._vapour_pressure)

    @cached_property
    def boiling_curve(self) -> WagnerCurve:  # type: ignore[override]
        T_K = self.Tc_K * np.linspace(0.45, 0.95, 8)
        return curve_through(self.Tc_K, self.Pc_Pa, T_K, [self._vapour_pressure(T) for T in T_K])

    def rebuilt(self, change: Change, ideal_gas: IdealGas) -> "HelmholtzFluid":
        shape = self.shape.boiling_at(
            float(self.shape.changed_Z(self.constants, change)),
            change.Tc_K / change.Tb_K,
            self._saturated_at_T(change.old_Tb_K, 1.0).p_Pa / change.Pc_Pa,
        )
        other = HelmholtzFluid(self.constants.changed(change), ideal_gas, shape, self._is_measured)
        shifts = (change.Tb_K / change.old_Tb_K, change.Tc_K / self.Tc_K, change.Pc_Pa / self.Pc_Pa)
        if max(abs(shift - 1) for shift in shifts) < _SMALL_CHANGE:
            other._starts = self._densities
        return other

    def _single_phase(self, T_K: float, p_Pa: float, branch: Branch) -> State:
        tau = self.Tc_K / T_K
        P = self.shape.Z * tau * p_Pa / self.Pc_Pa
        delta = terms.density(self.shape.n, self._warped(T_K)[0], P, branch == "liquid")
        if math.isnan(delta):
            raise OutOfRange(f"The model has no fluid at {degrees(T_K)} and {pressure(p_Pa)}.")
        return self._state(T_K, p_Pa, delta)

    def _saturation(self, T_K: float) -> tuple[State, State]:
        liquid, vapour, p_Pa = self._coexisting(T_K)
        return self._state(T_K, p_Pa, liquid), self._state(T_K, p_Pa, vapour)

    def _vapour_pressure(self, T_K: float) -> float:
        return self._coexisting(T_K)[2]

    def _boiling_point(self, p_Pa: float) -> float:
        """By Newton's method in 1/T with Clapeyron's slope, where the answer is well in range."""
        ln_pr = math.log(p_Pa / self.Pc_Pa)
        T_K = self.Tc_K / (1 + ln_pr / math.log(first_guess(self.omega, 0.5)))
        for _ in range(8):
            if not 1.001 * self.T_min_K < T_K < 0.999 * self.Tc_K:
                break
            liquid, vapour = self._saturation(T_K)
            expansion = 1 / vapour.rho_kg_m3 - 1 / liquid.rho_kg_m3
            log_slope = (vapour.h_J_kg - liquid.h_J_kg) / (vapour.p_Pa * expansion)
            step = math.log(vapour.p_Pa / p_Pa) / log_slope
            if abs(step) < 1e-13:
                return T_K
            T_K /= 1 + step
        return super()._boiling_point(p_Pa)

    def _coexisting(self, T_K: float) -> tuple[float, float, float]:
        """δ of the liquid and the vapour, and the pressure."""
        tau = self.Tc_K / T_K
        warped = self._warped(T_K)[0]
        if T_K in self._starts and tau > _FAR_FROM_CRITICAL:
            isotherm = terms.isotherm(self.shape.n, warped)
            liquid, vapour, P = terms.coexisting(isotherm, 1 - 1 / warped, *self._starts[T_K])
        else:
            liquid, vapour, P = terms.saturation(self.shape.n, self.shape.Z, warped)
        if len(self._densities) < _MOST_STARTS:
            self._densities[T_K] = liquid, vapour
        if math.isnan(P):
            raise NotConverged(f"The model found no saturation state at {degrees(T_K)}.")
        return liquid, vapour, P * self.Pc_Pa / (self.shape.Z * tau)

    def _warped(self, T_K: float) -> tuple[float, float]:
        return terms.warped(self.shape.warp, self.Tc_K / T_K)

    def _state(self, T_K: float, p_Pa: float, delta: float) -> State:
        tau, gain = self._warped(T_K)
        a, by_delta, by_tau, _ = terms.residual(self.shape.n, tau, delta)
        by_tau *= gain
        rho, M = delta * self.Pc_Pa / (self.shape.Z * R * self.Tc_K), self.molar_mass_kg_mol
        h = self.ideal_gas.h(T_K) + R * T_K * (by_tau + by_delta)
        s = self.ideal_gas.s(T_K) + R * (by_tau - a - math.log(rho * R * T_K / ATMOSPHERE_PA))
        return State(T_K, p_Pa, rho * M, h / M, s / M)


def helmholtz(given: Ingredients) -> HelmholtzFluid:
    return HelmholtzFluid(
        given.constants, given.ideal_gas, shape_of(given), given.is_curve_measured
    )
