"""How volatile a fluid must be for a duty: the limits that an interval on Tb and Tc can decide."""

from dataclasses import dataclass, replace
from typing import Any

from cycle.duty import CycleDuty
from cycle.layouts import LAYOUTS
from estimation.constants import BAR_PA, ZERO_CELSIUS_K
from estimation.errors import InputError
from screener.core.result import Result
from screener.settings.criteria import Limits
from screener.settings.discovery import Discovery

# With no such limit, the best COP and the lowest conductivity belong to fluids that hardly boil.
_USUAL_CAPACITY, _USUAL_P_EVAP_PA = (0.5, 2.0), 0.5 * BAR_PA
_USUAL_AGENT_K = (ZERO_CELSIUS_K, ZERO_CELSIUS_K + 60)


@dataclass(frozen=True)
class Window:
    """The fluid evaporates no warmer than `evaporates_K`, and condenses no colder than the other.

    `limits` and `capacity`, which is in J/m³, include those that were `assumed`.
    """

    limits: Limits
    capacity: tuple[float | None, float | None] = (None, None)
    evaporates_K: float | None = None
    condenses_K: float | None = None
    assumed: str = ""


def _of_cycle(duty: CycleDuty, limits: Limits, asked: Discovery, base: Result | None) -> Window:
    shares, assumed = (asked.min_capacity, asked.max_capacity), ""
    if base is None:
        _refuse_capacity(asked, "it is a share of the baseline's. Name a baseline.")
    if all(x is None for x in (shares[0], limits.min_p_evap_Pa, limits.max_Tb_K)):
        if base:
            most = shares[1] or _USUAL_CAPACITY[1]
            shares, assumed = (min(_USUAL_CAPACITY[0], most / 2), most), "capacity"
        else:
            limits, assumed = replace(limits, min_p_evap_Pa=_USUAL_P_EVAP_PA), "min-p-evap"
    low, high = (x and base and x * base.values["q_vol_J_m3"] for x in shares)
    evaporates_K = duty.source.T_in_K if duty.source else duty.T_evap_K
    condenses_K = duty.sink.T_in_K if duty.sink else duty.T_cond_K
    has_gas_cooler = duty.p_gas_cooler_Pa or LAYOUTS[duty.layout].finds_gas_cooler_pressure
    return Window(
        limits,
        (low or None, high or None),
        None if duty.low_stage else evaporates_K,
        None if has_gas_cooler or duty.high_stage else condenses_K,
        assumed,
    )


def _of_foam(duty: Any, limits: Limits, asked: Discovery, base: Result | None) -> Window:
    _refuse_capacity(asked, "a foam has none. Remove it, or change the duty.")
    if limits.min_Tb_K is None and limits.max_Tb_K is None:
        low_K, high_K = _USUAL_AGENT_K
        return Window(replace(limits, min_Tb_K=low_K, max_Tb_K=high_K), assumed="tb")
    return Window(limits)


def _refuse_capacity(asked: Discovery, problem: str) -> None:
    for option, share in (
        ("min-capacity", asked.min_capacity),
        ("max-capacity", asked.max_capacity),
    ):
        if share is not None:
            raise InputError(option, problem)


WINDOWS = {"cycle": _of_cycle, "foam": _of_foam}
