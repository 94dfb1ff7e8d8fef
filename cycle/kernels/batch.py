"""The single-stage cycle on thousands of variants of one model at once.

Numba compiles the very functions that the single-fluid models call. Importing it takes a moment,
so only a Monte Carlo run imports this module.
"""

import math
import os
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from cycle.kernels.compiler import compiled
from estimation.constants import R
from estimation.correlations.heat_capacity import einstein_gas
from estimation.correlations.wagner import OMEGA_RANGE, first_guess, reduced_pressure
from estimation.eos import cubic, cubic_on_curve, helmholtz_terms
from estimation.eos.cubic import (
    RKS,
    CubicBatch,
    departures,
    saturation_covolume,
)
from estimation.eos.cubic_on_curve import alpha_for_coefficients, attraction_at, boiling_series
from estimation.eos.helmholtz import HelmholtzBatch
from estimation.eos.helmholtz_shape import Shape
from estimation.eos.helmholtz_terms import boiling_at, density, residual, saturation, warped
from estimation.eos.pure import HIGHEST_REDUCED_T, Change

KEYS = ("q_evap_J_kg", "work_J_kg", "v_suction_m3_kg", "p_evap_Pa", "p_cond_Pa", "T_discharge_K")
# A row of constants. It ends with a cubic's Wagner coefficients, or with the Helmholtz equation's
# Z and the τ and P at which it boils.
_TC, _PC, _OMEGA, _CP = range(4)
# The Helmholtz equation's share of `shared`. A cubic has no Z.
_WARP, _PER_OMEGA, _PER_Z, _Z, _N = range(6, 11)
_VOLUME, _H, _S, _IDEAL_CP = range(4)  # A state, by the mole.
_SETTLED_K, _FEWEST_PER_THREAD = 1e-4, 1000
Row = tuple[float, ...]
Molar = tuple[float, float, float, float]


def single_stage_cycles(
    fluid: CubicBatch | HelmholtzBatch, variants: Change, cp_factors: np.ndarray, *duty: float
) -> dict[str, np.ndarray]:
    """For arrays of changed constants, in a model that is otherwise `fluid`.

    The duty is the two temperatures, superheat, subcooling and efficiency. NaN marks no cycle.
    """
    if isinstance(fluid, HelmholtzBatch):
        form, is_on_curve, shape = RKS, False, fluid.shape
        tau, Z = variants.Tc_K / variants.Tb_K, shape.changed_Z(fluid.constants, variants)
        P = Z * tau * fluid.vapour_pressure(variants.old_Tb_K) / variants.Pc_Pa
        own = [Z, tau, P, 0 * tau]
    else:
        form, is_on_curve, shape = fluid.form, fluid.curve_at is not None, Shape()
        own = fluid.curve_at(variants.omega) if fluid.curve_at else [0 * cp_factors] * 4
    rows = np.column_stack([variants.Tc_K, variants.Pc_Pa, variants.omega, cp_factors, *own])
    shared = (
        form._replace(name=0),  # type: ignore[arg-type]  # Numba is slow to pass text.
        boiling_series(form),
        is_on_curve,
        float(fluid.ideal_gas.classical),
        np.array(fluid.ideal_gas.modes, float).reshape(-1, 2),
        float(fluid.constants.volume_shift_m3_mol),
        *(np.array(row, float) for row in (shape.warp, shape.per_omega, shape.per_Z)),
        float(shape.Z),
        np.array(shape.n, float),
    )
    threads = max(min(os.cpu_count() or 1, len(rows) // _FEWEST_PER_THREAD), 1)
    chunks, inputs = np.array_split(np.ascontiguousarray(rows), threads), tuple(map(float, duty))
    with ThreadPoolExecutor(threads) as pool:
        columns = np.vstack(list(pool.map(lambda x: _kernel(shared, x, inputs), chunks))).T
    columns[:3] /= fluid.constants.molar_mass_kg_mol
    found = dict(zip(KEYS, columns, strict=True))
    cop = found["q_evap_J_kg"] / found["work_J_kg"]
    return found | {
        "cop": cop,
        "cop_heating": cop + 1,
        "q_vol_J_m3": found["q_evap_J_kg"] / found["v_suction_m3_kg"],
        "pressure_ratio": found["p_cond_Pa"] / found["p_evap_Pa"],
    }


def _alpha(shared: Any, c: Row, Tr: float) -> tuple[float, float]:
    if shared[2]:
        return alpha_for_coefficients(shared[0], shared[1], c[4:], Tr)
    return cubic.soave_alpha(cubic.soave_m(shared[0], c[_OMEGA]), Tr)


def _vapour_pressure(shared: Any, c: Row, T_K: float) -> float:
    form, Tr = shared[0], T_K / c[_TC]
    if shared[_Z]:
        tau = warped(shared[_WARP], 1 / Tr)[0]
        return saturation(shared[_N], shared[_Z], tau)[2] * Tr * c[_PC] / shared[_Z]
    if shared[2]:
        return c[_PC] * math.exp(reduced_pressure(c[4:], Tr)[0])
    theta = form.omega_a / form.omega_b / Tr * _alpha(shared, c, Tr)[0]
    B = saturation_covolume(form, theta, form.omega_b * first_guess(c[_OMEGA], Tr) / Tr)
    return B / form.omega_b * Tr * c[_PC]


def _state(shared: Any, c: Row, T_K: float, p_Pa: float, is_liquid: bool) -> Molar:
    form, Tr, shift = shared[0], T_K / c[_TC], shared[5]
    if shared[_Z]:
        P = shared[_Z] * p_Pa / (c[_PC] * Tr)
        tau, gain = warped(shared[_WARP], 1 / Tr)
        delta = density(shared[_N], tau, P, is_liquid)
        a, by_delta, by_tau, _ = residual(shared[_N], tau, delta)
        Z, h, s = P / delta, gain * by_tau + by_delta, gain * by_tau - a + math.log(P / delta)
    else:
        attraction, B = form.omega_a / form.omega_b / Tr, form.omega_b * p_Pa / c[_PC] / Tr
        Z, h, s = departures(form, attraction, _alpha(shared, c, Tr), B, is_liquid)
    cp, ideal_h, ideal_s = einstein_gas(shared[3], shared[4], T_K)
    return (
        Z * R * T_K / p_Pa - shift,
        c[_CP] * ideal_h + R * T_K * h - shift * p_Pa,
        c[_CP] * ideal_s + R * (s - math.log(p_Pa)),
        c[_CP] * cp,
    )


def _warmed(
    shared: Any, c: Row, p_Pa: float, T_K: float, state: Molar, key: int, target: float
) -> tuple[float, Molar]:
    """Along the isobar until h or s is the target, by secants from the ideal gas's slope."""
    slope = state[_IDEAL_CP] / (T_K if key == _S else 1.0)
    for _ in range(40):
        step = (target - state[key]) / slope
        if abs(step) < _SETTLED_K:
            rest = (T_K if key == _S else 1.0) * (target - state[key])  # dh = T ds.
            return T_K + step, (state[0], state[_H] + rest, state[_S] + rest / T_K, state[3])
        last, T_K = state[key], T_K + step
        state = _state(shared, c, T_K, p_Pa, False)
        slope = (state[key] - last) / step
    return math.nan, (math.nan, math.nan, math.nan, math.nan)


def _cycle(shared: Any, c: Row, duty: Row) -> Row:
    cold_K, warm_K, superheat_K, subcool_K, efficiency = duty
    p_low, p_high = _vapour_pressure(shared, c, cold_K), _vapour_pressure(shared, c, warm_K)
    suction = _state(shared, c, cold_K + superheat_K, p_low, False)
    liquid = _state(shared, c, warm_K - subcool_K, p_high, True)
    if superheat_K > 0 and liquid[_H] >= _state(shared, c, cold_K, p_low, False)[_H]:
        return math.nan, math.nan, math.nan, math.nan, math.nan, math.nan  # It all flashes.
    dew = _state(shared, c, warm_K, p_high, False)
    T_K, outlet = warm_K, dew
    ideal_h = dew[_H] + warm_K * (suction[_S] - dew[_S])  # If it ends wet.
    if suction[_S] > dew[_S]:
        T_K, outlet = _warmed(shared, c, p_high, T_K, outlet, _S, suction[_S])
        ideal_h = outlet[_H]
    work = (ideal_h - suction[_H]) / efficiency
    if efficiency < 1 and suction[_H] + work > dew[_H]:
        T_K = _warmed(shared, c, p_high, T_K, outlet, _H, suction[_H] + work)[0]
    return suction[_H] - liquid[_H], work, suction[_VOLUME], p_low, p_high, T_K


def _own_shape(shared: Any, Z: float, tau: float, P: float) -> tuple[float, np.ndarray]:
    if not shared[_Z]:
        return 0.0, shared[_N]
    start = shared[_N] + (Z - shared[_Z]) * shared[_PER_Z]
    return Z, boiling_at(start, shared[_PER_OMEGA], Z, warped(shared[_WARP], tau)[0], P)


def _cycles(shared: Any, rows: np.ndarray, duty: Row) -> np.ndarray:
    found = np.full((len(rows), 6), math.nan)
    for index in range(len(rows)):
        x = rows[index]
        if duty[1] < HIGHEST_REDUCED_T * x[_TC] and OMEGA_RANGE[0] <= x[_OMEGA] <= OMEGA_RANGE[1]:
            own = (*shared[:_Z], *_own_shape(shared, x[4], x[5], x[6]))
            cycle = _cycle(own, (x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7]), duty)
            if cycle[0] > 0 and cycle[1] > 0:
                found[index] = cycle
    return found


_kernel = compiled(
    _cycles,
    _alpha,
    _vapour_pressure,
    _state,
    _warmed,
    _cycle,
    _own_shape,
    warped,
    helmholtz_terms.warp_variable,
    boiling_at,
    saturation,
    density,
    residual,
    helmholtz_terms._root,
    helmholtz_terms.coexisting,
    helmholtz_terms.isotherm,
    helmholtz_terms.along,
    einstein_gas,
    reduced_pressure,
    cubic.soave_m,
    cubic.soave_alpha,
    first_guess,
    departures,
    cubic.compressibilities,
    saturation_covolume,
    cubic.volume_integral,
    cubic._ln_fugacity,
    cubic._largest_root,
    cubic._cube_root,
    cubic.coefficients,
    attraction_at,
    alpha_for_coefficients,
    cubic_on_curve._critical_slope,
)
