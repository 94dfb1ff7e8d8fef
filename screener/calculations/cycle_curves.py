"""The curves behind a cycle's diagrams, in SI."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from cycle.duty import CycleDuty
from cycle.plant import Plant
from cycle.steps import Leg, compress
from estimation.errors import ScreenerError
from estimation.flash import at_ph, at_Tp, saturation_temperatures
from estimation.fluid import Fluid, State
from screener.calculations.cycle import cycle_result, plant_on
from screener.calculations.isolines import Isoline, isolines
from screener.core.identify import identify
from screener.core.resolved_fluid import ResolvedFluid
from screener.core.result import Result
from screener.settings.candidate import Candidate
from screener.settings.options import Options

_MARGIN_K = 20.0


@dataclass(frozen=True)
class CycleCurves:
    """A cascade has a dome for each fluid. Each path is one unbroken line."""

    datum: str
    domes: tuple[list[State], ...]
    paths: tuple[list[State], ...]
    points: tuple[State, ...]


@lru_cache(maxsize=32)
def cycle_curves(
    candidate: Candidate, options: Options, level: str, duty: CycleDuty
) -> CycleCurves:
    return curves_of(identify(candidate, options), level, duty)


def result_and_curves(
    resolved: ResolvedFluid, duty: CycleDuty, draft: bool
) -> tuple[Result, CycleCurves]:
    resolved.is_draft = draft
    result = cycle_result(resolved, duty)
    return result, curves_of(resolved, result.level or "A", duty, draft)


def curves_of(
    resolved: ResolvedFluid, level: str, duty: CycleDuty, draft: bool = False
) -> CycleCurves:
    """A `draft` has few points on the dome, or for a blend none, and straight lines elsewhere."""
    plant = plant_on(resolved, level, duty)
    coldest_K = plant.evaporator.inlet.state.T_K - _MARGIN_K
    stages = plant.compressors if duty.partner else plant.compressors[-1:]
    stages = [leg for leg in stages if not (draft and leg.outlet.fluid.is_blend)]
    return CycleCurves(
        resolved.model(level).fluid.datum,
        tuple(_dome(leg.outlet.fluid, coldest_K, 12 if draft else 40) for leg in stages),
        _paths(plant, draft),
        tuple(point.state for point in plant.points.values()),
    )


def isolines_around(
    candidate: Candidate, options: Options, level: str, states: tuple[State, ...]
) -> list[Isoline]:
    """Over a range that holds these states. It moves in steps, so that the lines can be reused."""
    temperatures = [state.T_K / _MARGIN_K for state in states]
    span_K = (math.floor(min(temperatures) - 0.5), math.ceil(max(temperatures) + 0.5))
    top_Pa = 2e6 * math.ceil(1.15 * max(state.p_Pa for state in states) / 2e6)
    return _isolines(candidate, options, level, *(_MARGIN_K * end for end in span_K), top_Pa)


@lru_cache(maxsize=16)
def _isolines(
    candidate: Candidate, options: Options, level: str, low_K: float, high_K: float, top_Pa: float
) -> list[Isoline]:
    fluid = identify(candidate, options).model(level).fluid
    coldest_K = min(max(low_K, fluid.T_min_K), 0.97 * fluid.Tc_K)
    return isolines(fluid, coldest_K, min(max(high_K, 1.05 * fluid.Tc_K), fluid.T_max_K), top_Pa)


def _dome(fluid: Fluid, coldest_K: float, count: int) -> list[State]:
    along = saturation_temperatures(
        fluid, min(max(fluid.T_min_K, coldest_K), 0.9 * fluid.Tc_K), count
    )
    return [
        *_where_defined(lambda T: fluid.saturated_at_T(T, 0.0), along),
        *_where_defined(lambda T: fluid.saturated_at_T(T, 1.0), reversed(along)),
    ]


def _paths(plant: Plant, draft: bool) -> tuple[list[State], ...]:
    paths: list[list[State]] = []
    for leg, _ in plant.legs:
        if not paths or paths[-1][-1] is not leg.inlet.state:
            paths.append([leg.inlet.state])
        paths[-1] += [*(_corners(plant, leg) if draft else _within(leg)), leg.outlet.state]
    return tuple(paths)


def _corners(plant: Plant, leg: Leg) -> list[State]:
    """The dew and bubble points that a condenser or an evaporator passes."""
    start, end = leg.inlet.state, leg.outlet.state
    low, high = sorted((start.h_J_kg, end.h_J_kg))
    known = filter(None, (plant.high.dew, plant.high.bubble, plant.evaporator_dew))
    return [s for s in known if s.p_Pa == start.p_Pa == end.p_Pa and low < s.h_J_kg < high]


def _within(leg: Leg) -> list[State]:
    start, end, fluid = leg.inlet.state, leg.outlet.state, leg.inlet.fluid
    pressures = np.geomspace(start.p_Pa, end.p_Pa, 7)[1:-1].tolist()
    if leg.role == "compressor":
        efficiency = leg.running.adiabatic_efficiency
        return _where_defined(lambda p: compress(fluid, start, p, efficiency), pressures)
    if not math.isclose(start.p_Pa, end.p_Pa, rel_tol=1e-6):
        return _where_defined(lambda p: at_ph(fluid, p, start.h_J_kg), pressures)
    on_isobar = [
        *_where_defined(lambda quality: fluid.saturated_at_p(start.p_Pa, quality), (0.0, 0.5, 1.0)),
        *_where_defined(
            lambda T: at_Tp(fluid, T, start.p_Pa), np.linspace(start.T_K, end.T_K, 14).tolist()
        ),
    ]
    low, high = sorted((start.h_J_kg, end.h_J_kg))
    inside = (state for state in on_isobar if low < state.h_J_kg < high)
    return sorted(inside, key=lambda state: state.h_J_kg, reverse=end.h_J_kg < start.h_J_kg)


def _where_defined(function: Callable[[float], State], arguments: Iterable[float]) -> list[State]:
    """A curve simply stops where its model does."""
    points = []
    for argument in arguments:
        try:
            points.append(function(argument))
        except ScreenerError:
            continue
    return points
