"""A cubic equation whose α(T) is whatever makes it boil on a given curve."""

import math
from functools import lru_cache

from estimation.correlations.heat_capacity import IdealGas
from estimation.correlations.wagner import WagnerCurve
from estimation.eos.cubic import (
    Constants,
    CubicFluid,
    CubicForm,
    compressibilities,
    saturation_covolume,
    volume_integral,
)
from estimation.eos.pure import HIGHEST_REDUCED_T
from estimation.errors import NotConverged
from estimation.units import degrees


class HeldCubic(CubicFluid):
    """Above the critical point α takes Soave's form, with the slope at which it arrives."""

    def __init__(
        self, constants: Constants, ideal_gas: IdealGas, form: CubicForm, curve: WagnerCurve
    ) -> None:
        super().__init__(constants, ideal_gas, form)
        self.curve = curve
        critical_rise = (curve.log_slope(self.Tc_K) - 1) / _critical_slope(form)
        self._m = -1 - critical_rise / self._attraction(self.Tc_K)

    def _vapour_pressure(self, T_K: float) -> float:
        return self.curve.p(T_K)

    def _alpha(self, T_K: float) -> tuple[float, float]:
        if T_K > HIGHEST_REDUCED_T * self.Tc_K:
            return super()._alpha(T_K)
        boiling = boiling_attraction(self.form, self._covolume(T_K, self.curve.p(T_K)))
        if boiling is None:
            raise NotConverged(f"No cubic equation has that vapour pressure at {degrees(T_K)}.")
        theta, slope = boiling
        T_dtheta_dT = (self.curve.log_slope(T_K) - 1) / slope
        return theta / self._attraction(T_K), (theta + T_dtheta_dT) / self._attraction(T_K)


@lru_cache(maxsize=256)
def boiling_attraction(form: CubicForm, B: float) -> tuple[float, float] | None:
    """The θ = aα/(bRT) at which the cubic boils at B = bp/(RT), and d ln B/dθ there."""
    if not 0 < B < form.omega_b:
        return None
    # ln B is nearly straight in θ, so Newton's method can start from the critical point.
    theta, found, slope = form.omega_a / form.omega_b, form.omega_b, _critical_slope(form)
    for _ in range(30):
        theta += math.log(B / found) / slope
        saturated = saturation_covolume(form, theta, B)
        if saturated is None or len(roots := compressibilities(form, theta, saturated)) < 3:
            return None
        found, liquid, vapour = saturated, roots[0], roots[-1]
        integrals = volume_integral(form, liquid, found) - volume_integral(form, vapour, found)
        slope = integrals / (liquid - vapour)
        if abs(found / B - 1) < 1e-11:
            return theta + math.log(B / found) / slope, slope
    return None


def _critical_slope(form: CubicForm) -> float:
    B = form.omega_b
    return -B / ((form.Zc + form.delta1 * B) * (form.Zc + form.delta2 * B))
