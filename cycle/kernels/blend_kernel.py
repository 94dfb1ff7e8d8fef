"""The single-stage cycle of a blend on the cubic, written for Numba.

Each blend starts from the last one's phase equilibria, so neighbours take one or two steps.
Nothing here allocates: all the working values are rows of one array.
"""

import math
from typing import Any

import numpy as np

from cycle.kernels.compiler import compiled
from estimation.constants import R
from estimation.correlations.wagner import first_guess
from estimation.eos import cubic
from estimation.eos.cubic import compressibilities, volume_integral

# A component's constants, and its table against temperature.
MOLAR_MASS, COVOLUME, SHIFT, TC, PC, OMEGA = range(6)
ROOT_A, ROOT_SLOPE, IDEAL_H, IDEAL_S = range(4)
LOWEST_K, STEP_K, HIGHEST_K = 100.0, 0.5, 800.0
# What is found for each blend.
OUTPUTS = ("cop", "q_vol_J_m3", "p_evap_Pa", "p_cond_Pa", "T_discharge_K", "glide_cond_K")
# Between streams also the evaporator's glide, and each one-phase zone's share of its exchanger.
ZONES = ("glide_evap_K", "superheating", "desuperheating", "subcooling")
SOLVED, SUPERCRITICAL, NO_COOLING, NOT_CONVERGED = range(4)
# Rows of the working array. Each equilibrium keeps its K values, and in _FOUND its unknown.
_Z, _B, _A, _SLOPE, _Y, _WITH_Z, _WITH_Y, _FOUND = range(8)
_COLD_DEW, _WARM_DEW, _WARM_BUBBLE, _COLD_BUBBLE, _KIJ = range(8, 13)
MOST = 5
# The rows from _FOUND as they were for the blend before the last, and the last step in z.
_BEFORE = _KIJ + MOST
_STRIDE = _BEFORE + _KIJ - _FOUND
ROWS = _STRIDE + 1
_LAST_STEP, _LAST_SHIFT, _SETTLED_K = 1e-3, 2e-3, 0.02
_STRAIGHT = 0.3  # Of a step in z: by how much it may differ from the last.
_NO_GLIDE = 5e-3  # In ln K, which is about 0.1 K.
_NAN = math.nan
Pair = tuple[float, float]
Molar = tuple[float, float, float]


def _at(tables: Any, members: Any, w: Any, T_K: float) -> Pair:
    """Load each √a and its slope at this temperature. It gives the ideal gas's h and s."""
    place = (min(max(T_K, LOWEST_K), HIGHEST_K - STEP_K) - LOWEST_K) / STEP_K if T_K > 0 else 0.0
    row = int(place)
    after, h, s = place - row, 0.0, 0.0
    before = 1 - after
    for i in range(len(members)):
        c = members[i]
        w[_A, i] = before * tables[c, row, ROOT_A] + after * tables[c, row + 1, ROOT_A]
        w[_SLOPE, i] = before * tables[c, row, ROOT_SLOPE] + after * tables[c, row + 1, ROOT_SLOPE]
        h += w[_Z, i] * (before * tables[c, row, IDEAL_H] + after * tables[c, row + 1, IDEAL_H])
        s += w[_Z, i] * (before * tables[c, row, IDEAL_S] + after * tables[c, row + 1, IDEAL_S])
    return h, s


def _mixed(w: Any, count: int, phase: int, into: int) -> Molar:
    """a, T da/dT and b by van der Waals' rules. Row `into` gets each Σ xj aij."""
    a = slope = b = 0.0
    for i in range(count):
        pull = 0.0
        for j in range(count):
            pull += w[_KIJ + i, j] * w[phase, j] * w[_A, j]
        w[into, i] = pull * w[_A, i]
        a += w[phase, i] * w[into, i]
        slope += 2 * w[phase, i] * w[_SLOPE, i] * pull
        b += w[phase, i] * w[_B, i]
    return a, slope, b


def _phase(form: Any, mixed: Molar, T_K: float, p_Pa: float, is_liquid: bool) -> Molar:
    """Z, Z - B, and the volume integral over bRT."""
    a, _, b = mixed
    per_bRT, B = 1 / (b * R * T_K), b * p_Pa / (R * T_K)
    Z = _root(form, a * per_bRT, B, is_liquid)
    return Z, Z - B, volume_integral(form, Z, B) * per_bRT


def _root(form: Any, theta: float, B: float, is_liquid: bool) -> float:
    """Halley's method from outside, which spares the cosines of the closed form behind it."""
    c2, c1, c0 = cubic.coefficients(form, theta, B)
    Z = (
        B * (1 + (1 + form.delta1) * (1 + form.delta2) / theta)
        if is_liquid
        else 1 + B * (1 - theta)
    )
    for _ in range(6):
        value, slope, bend = ((Z + c2) * Z + c1) * Z + c0, (3 * Z + 2 * c2) * Z + c1, 3 * Z + c2
        if slope <= 0 or (bend < 0) != is_liquid:
            break
        step = value * slope / (slope * slope - value * bend)
        Z -= step
        if abs(step) < 2e-4 * (Z - B):
            return Z
    return compressibilities(form, theta, B)[0 if is_liquid else 1]


def _saturate(model: Any, members: Any, w: Any, row: int, given: float) -> float:
    """At a dew point ln p for a given T, and at a bubble point T for a given p; or else NaN."""
    form, count, is_dew = model[0], len(members), row <= _WARM_DEW
    unknown, own = w[_FOUND, row - _COLD_DEW], (0.0, 0.0, 0.0)
    for step in range(150):
        T_K, p_Pa = (given, math.exp(unknown)) if is_dew else (unknown, given)
        if step == 0 or not is_dew:
            _at(model[2], members, w, T_K)
            own = _mixed(w, count, _Z, _WITH_Z)
        total = 0.0
        for i in range(count):
            total += w[_Z, i] * w[row, i]
        for i in range(count):
            w[_Y, i] = w[_Z, i] * w[row, i] / total
        new = _mixed(w, count, _Y, _WITH_Y)
        Z1, free1, integral1 = _phase(form, own, T_K, p_Pa, not is_dew)
        Z2, free2, integral2 = _phase(form, new, T_K, p_Pa, is_dew)
        if not (Z2 < 0.97 * Z1 if is_dew else Z1 < 0.97 * Z2):
            return _NAN  # The two phases have become one.
        per_b = (Z1 - 1 + own[0] * integral1) / own[2] - (Z2 - 1 + new[0] * integral2) / new[2]
        total = shift = 0.0
        for i in range(count):
            pulls = integral2 * w[_WITH_Y, i] - integral1 * w[_WITH_Z, i]
            w[row, i] = free2 / free1 * math.exp(per_b * w[_B, i] + 2 * pulls)
            total += w[_Z, i] * w[row, i]
        for i in range(count):
            shift += abs(w[_Z, i] * w[row, i] / total - w[_Y, i])
        latent = Z2 - Z1 + (new[1] - new[0]) * integral2 - (own[1] - own[0]) * integral1
        move = -math.log(total) / (Z1 - Z2 if is_dew else latent)
        move = min(max(move, -0.5), 0.5) if is_dew else min(max(move, -0.03), 0.03)
        unknown += move if is_dew else move * T_K
        # The sum is stationary in the composition, so what is left is of the second order.
        # Near the critical point steps are short, even on the way to a false root with no glide.
        care = 1.0 if min(Z1, Z2) < 0.35 * max(Z1, Z2) else 0.01
        if abs(move) < care * _LAST_STEP / (1 if is_dew else 10) and shift < care * _LAST_SHIFT:
            w[_FOUND, row - _COLD_DEW] = unknown
            return unknown
    return _NAN


def _dew_pressure(model: Any, members: Any, w: Any, row: int, T_K: float) -> float:
    """From the last blend's; or from Wilson's K values, climbing from below if need be."""
    found = w[_FOUND, row - _COLD_DEW]
    found = _NAN if math.isnan(found) else _saturate(model, members, w, row, T_K)
    for climbs in (0, 12):
        if math.isnan(found):
            at_K, total, constants = T_K * (1 - 0.01 * climbs), 0.0, model[1]
            for i in range(len(members)):
                c = members[i]
                reduced = first_guess(constants[c, OMEGA], at_K / constants[c, TC])
                w[row, i] = 1 / (constants[c, PC] * reduced)
                total += w[_Z, i] * w[row, i]
            w[_FOUND, row - _COLD_DEW] = -math.log(total)
            found = _saturate(model, members, w, row, at_K)
            for left in range(climbs - 1, -1, -1):
                if not math.isnan(found):
                    w[_FOUND, row - _COLD_DEW] += 0.07  # As ln p rises with 1% in T.
                    found = _saturate(model, members, w, row, T_K * (1 - 0.01 * left))
    w[_FOUND, row - _COLD_DEW] = found
    return math.exp(found)


def _bubble_point(model: Any, members: Any, w: Any, row: int, p_Pa: float, dew_K: float) -> float:
    """From the last blend's, or else from the dew point at this pressure."""
    if len(members) == 1:
        return dew_K
    found = w[_FOUND, row - _COLD_DEW]
    found = _NAN if math.isnan(found) else _saturate(model, members, w, row, p_Pa)
    for attempt in range(4):
        if math.isnan(found):
            dew, total = _WARM_DEW if row == _WARM_BUBBLE else _COLD_DEW, 0.0
            for i in range(len(members)):
                w[row, i] = 1 / w[dew, i]
                total += w[_Z, i] * w[row, i]
            w[_FOUND, row - _COLD_DEW] = dew_K * total ** (-0.1 * 1.5**attempt)
            found = _saturate(model, members, w, row, p_Pa)
    w[_FOUND, row - _COLD_DEW] = found
    return found


def _state(model: Any, members: Any, w: Any, T_K: float, p_Pa: float, is_liquid: bool) -> Molar:
    """Volume, h and s by the mole. s leaves out ln p and the mixing, and h the volume shift."""
    h, s = _at(model[2], members, w, T_K)
    mixed = _mixed(w, len(members), _Z, _WITH_Z)
    Z, free, integral = _phase(model[0], mixed, T_K, p_Pa, is_liquid)
    h += R * T_K * (Z - 1 + (mixed[1] - mixed[0]) * integral)
    return Z * R * T_K / p_Pa, h, s + R * (math.log(free) + mixed[1] * integral)


def _warmed(
    model: Any, members: Any, w: Any, start: Pair, state: Molar, key: int, target: float
) -> tuple[float, Molar]:
    """Along the isobar from (T, p), until h (1) or s (2) is the target. By secants."""
    T_K, p_Pa = start
    cp = 1.3 * (_at(model[2], members, w, T_K + 1)[0] - _at(model[2], members, w, T_K)[0])
    slope = cp / (T_K if key == 2 else 1.0)
    for _ in range(30):
        step = (target - state[key]) / slope
        if abs(step) < _SETTLED_K:
            rest = (T_K if key == 2 else 1.0) * (target - state[key])  # dh = T ds.
            return T_K + step, (state[0] * (1 + step / T_K), state[1] + rest, state[2] + rest / T_K)
        last, T_K = state[key], T_K + step
        if not T_K < HIGHEST_K:
            break
        state = _state(model, members, w, T_K, p_Pa, False)
        slope = (state[key] - last) / step
    return _NAN, (_NAN, _NAN, _NAN)


def _condenser(model: Any, members: Any, w: Any, T_K: float, by_mean: bool) -> Molar:
    """Its pressure, dew point and bubble point."""
    dew_K = T_K
    for _ in range(40):
        p_Pa = _dew_pressure(model, members, w, _WARM_DEW, dew_K)
        if math.isnan(p_Pa):
            break
        bubble_K = _bubble_point(model, members, w, _WARM_BUBBLE, p_Pa, dew_K)
        miss_K = T_K - (dew_K + bubble_K) / 2
        if not (by_mean and abs(miss_K) > _SETTLED_K / 4):
            return p_Pa, dew_K, bubble_K
        dew_K += miss_K
    return _NAN, _NAN, _NAN


def _evaporator(
    model: Any, members: Any, w: Any, duty: Any, dew_K: float, outlet: Molar
) -> tuple[float, Molar, float, float]:
    """Its pressure, the vapour leaving it, the liquid's h at the valve, and the heat exchanged."""
    (liquid_K, p_high, liquid_h), superheat_K, effectiveness = outlet, duty[2], duty[5]
    p_Pa, vapour_K, heat = (
        _dew_pressure(model, members, w, _COLD_DEW, dew_K),
        dew_K + superheat_K,
        0.0,
    )
    vapour = _state(model, members, w, vapour_K, p_Pa, False)
    if effectiveness and liquid_K > vapour_K:
        warmest = _state(model, members, w, liquid_K, p_Pa, False)[1] - vapour[1]
        coldest = liquid_h - _state(model, members, w, vapour_K, p_high, True)[1]
        heat = effectiveness * min(warmest, coldest)
    return p_Pa, vapour, liquid_h - heat, heat


def _glide_left(w: Any, count: int, wet: float) -> float:
    """The share of the evaporator's glide that lies ahead of a feed which is so wet.

    It is Rachford and Rice's flash, on K values that run in their logarithms from the bubble
    point's to the dew point's.
    """
    share = wet = min(wet, 1.0)
    if count == 1:
        return wet
    for _ in range(4):
        excess = slope = 0.0
        for i in range(count):
            span = -math.log(w[_COLD_DEW, i] * w[_COLD_BUBBLE, i])
            K = math.exp(-share * span) / w[_COLD_DEW, i]
            feed = wet + (1 - wet) * K
            excess += w[_Z, i] * (K - 1) / feed
            slope += w[_Z, i] * K * span / (feed * feed)
        if slope < _NO_GLIDE:
            return wet
        share = min(max(share + excess / slope, 0.0), 1.0)
    return share


def _cycle(model: Any, members: Any, w: Any, duty: Any, shift: float, out: Any) -> int:
    cold_K, warm_K, superheat_K, subcool_K, efficiency, _, by_mean = duty
    p_high, warm_K, bubble_K = _condenser(model, members, w, warm_K, by_mean > 0)
    if not bubble_K < warm_K + _SETTLED_K:  # A bubble point above the dew point is retrograde.
        return SUPERCRITICAL
    liquid_K, dew_K = bubble_K - subcool_K, cold_K
    outlet = (liquid_K, p_high, _state(model, members, w, liquid_K, p_high, True)[1])
    p_low, suction, feed_h, heat = _evaporator(model, members, w, duty, dew_K, outlet)
    if by_mean:
        for _ in range(3):
            start_K = _bubble_point(model, members, w, _COLD_BUBBLE, p_low, dew_K)
            dry_h = _state(model, members, w, dew_K, p_low, False)[1]
            left = (dry_h - feed_h) / (dry_h - _state(model, members, w, start_K, p_low, True)[1])
            dew_K = cold_K + (dew_K - start_K) * _glide_left(w, len(members), left) / 2
            p_low, suction, feed_h, heat = _evaporator(model, members, w, duty, dew_K, outlet)
    lift = (p_high - p_low) * shift  # What the volume shift takes off h on the high side.
    cooling = suction[1] - feed_h + lift
    if heat:
        start = (dew_K + superheat_K, p_low)
        suction = _warmed(model, members, w, start, suction, 1, suction[1] + heat)[1]
    dew = _state(model, members, w, warm_K, p_high, False)
    T_K, hot, s = warm_K, dew, suction[2] + R * math.log(p_high / p_low)
    ideal_h = dew[1] + warm_K * (s - dew[2])  # If it ends wet.
    if s > dew[2]:
        T_K, hot = _warmed(model, members, w, (T_K, p_high), hot, 2, s)
        ideal_h = hot[1]
    work = (ideal_h - lift - suction[1]) / efficiency
    if efficiency < 1 and suction[1] + work + lift > dew[1]:
        T_K = _warmed(model, members, w, (T_K, p_high), hot, 1, suction[1] + work + lift)[0]
    if math.isnan(cooling + work + T_K):
        return NOT_CONVERGED
    if cooling <= 0 or work <= 0:
        return NO_COOLING
    out[0], out[1], out[2] = cooling / work, cooling / (suction[0] - shift), p_low
    out[3], out[4], out[5] = p_high, T_K, warm_K - bubble_K
    if len(out) > len(OUTPUTS):
        start_K = _bubble_point(model, members, w, _COLD_BUBBLE, p_low, dew_K)
        dry_h = _state(model, members, w, dew_K, p_low, False)[1]
        boiling, rejected = dry_h - feed_h + lift, cooling + work
        left = boiling / (dry_h - _state(model, members, w, start_K, p_low, True)[1])
        out[6] = (dew_K - start_K) * _glide_left(w, len(members), left)
        out[7] = 1 - boiling / cooling
        out[8] = max(suction[1] + work + lift - dew[1], 0.0) / rejected
        out[9] = (_state(model, members, w, bubble_K, p_high, True)[1] - outlet[2]) / rejected
    return SOLVED


def _look_ahead(w: Any, count: int, is_straight: bool) -> None:
    """Along a straight run of blends, start each equilibrium where the last two point."""
    for row in range(_KIJ - _FOUND):
        for i in range(count if row else 4):
            last, before = w[_FOUND + row, i], w[_BEFORE + row, i]
            w[_BEFORE + row, i] = last
            if is_straight and before > 0:
                w[_FOUND + row, i] = last * last / before


def _cycles(
    model: Any, duty: Any, dews: Any, members: Any, by_mole: Any, w: Any, out: Any, status: Any
) -> None:
    """Unless `dews` is empty, it has each blend's own evaporating and condensing temperature."""
    constants, kij, count = model[1], model[3], members.shape[1]
    for index in range(len(members)):
        own, is_new = members[index], index == 0
        if len(dews):
            duty = (dews[index, 0], dews[index, 1], duty[2], duty[3], duty[4], duty[5], duty[6])
        shift = critical = covolume = bend = 0.0
        for i in range(count):
            c, z = own[i], by_mole[index, i]
            is_new = is_new or c != members[index - 1, i]
            stride = z - w[_Z, i]
            bend += abs(stride - w[_STRIDE, i]) - _STRAIGHT * abs(stride)
            w[_STRIDE, i] = stride
            w[_Z, i], w[_B, i] = z, constants[c, COVOLUME]
            shift += z * constants[c, SHIFT]
            critical += z * w[_B, i] * constants[c, TC]
            covolume += z * w[_B, i]
        if is_new:
            for i in range(count):
                for j in range(count):
                    w[_KIJ + i, j] = 1 - kij[own[i], own[j]]
            for i in range(4):
                w[_FOUND, i] = _NAN
        _look_ahead(w, count, bend < 0 and not len(dews))
        # Tc by volume fractions is good to a few percent. Only near it is a failure taken for it.
        nearness, found = duty[1] * covolume / critical, SUPERCRITICAL
        if nearness < 1.05:
            found = _cycle(model, own, w, duty, shift, out[index])
        status[index] = NOT_CONVERGED if found == SUPERCRITICAL and nearness < 0.95 else found


kernel = compiled(
    _cycles,
    _saturate,
    _dew_pressure,
    _bubble_point,
    _warmed,
    _condenser,
    _evaporator,
    _glide_left,
    _cycle,
    compressibilities,
    first_guess,
    cubic._largest_root,
    cubic._cube_root,
    # Passing them their arrays would take a quarter of the time.
    inlined=(_look_ahead, _at, _mixed, _phase, _root, _state, volume_integral, cubic.coefficients),
    allocates=False,
)


def workspace() -> np.ndarray:
    return np.zeros((ROWS, MOST))
