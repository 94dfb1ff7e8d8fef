"""What an engineer should be told about a plant that does run."""

from collections.abc import Iterator

from cycle.duty import CycleDuty
from cycle.layouts import LAYOUTS
from cycle.names import Equipment, Station
from cycle.plant import Plant, rise
from cycle.solve import HIGHEST_REDUCED_P
from estimation.constants import ATMOSPHERE_PA
from estimation.units import degrees, degrees_apart, pressure

# Air conditioning on R410A condenses at up to 0.95 Tc, and needs no warning.
_STEEP_REDUCED_T, _GAS_COOLER_NEARNESS = 0.96, 0.1
_IDLE_RATIO = 1.02
_WIDE_GLIDE_K = 15.0
_CLOSED_PINCH_K = 0.02
_STEEP = "COP falls steeply here, and an estimated model can miss it by 15% or more."
_CURE = "Condense colder, or try the transcritical layout."


def cautions(plant: Plant, duty: CycleDuty, is_estimate: bool = True) -> Iterator[str]:
    stages, high = plant.compressors, plant.high
    yield from dict.fromkeys(text for leg in stages for text in leg.running.cautions)
    for leg in stages:
        suction, discharge = leg.inlet.state, leg.outlet.state
        if discharge.quality is not None and discharge.quality < 1 - 1e-6:
            cure = (
                "The suction's superheat cannot dry this stage."
                if duty.dry_discharge
                else "Add superheat, or ask for a dry discharge."
            )
            share = f"{100 * (1 - discharge.quality):.2g}%"
            yield f"Wet compression: the {leg.outlet.name.lower()} is {share} liquid. {cure}"
        if len(stages) > 1 and discharge.p_Pa < _IDLE_RATIO * suction.p_Pa:
            yield f"The {leg.part.lower()} does almost nothing: one stage serves as well."
    if (lowest_Pa := min(leg.inlet.state.p_Pa for leg in stages)) < ATMOSPHERE_PA:
        yield f"Sub-atmospheric suction, {pressure(lowest_Pa)}: a leak would draw in air."
    yield from _near_critical(plant, duty, is_estimate)
    glide_K = high.dew.T_K - high.bubble.T_K if high.dew and high.bubble else 0.0
    if high.bubble and glide_K > _WIDE_GLIDE_K and not duty.sink:
        yield (
            f"Its glide in the condenser is {degrees_apart(glide_K, 0)}: it has all condensed "
            f"only at {degrees(high.bubble.T_K)}. Unless the sink is that cold, the COP is too "
            "high, and may even pass Carnot's for the rated temperatures."
        )
    if duty.source and duty.sink:
        yield from _oversized(plant)
    elif plant.evaporator.outlet.state.T_K > (high.dew or high.outlet).T_K:
        yield "The suction is warmer than the condenser, so its superheat is not real cooling."
    elif high.outlet.T_K < plant.evaporator_dew.T_K:
        yield "The liquid leaves colder than the evaporator's dew point, which no real sink allows."
    if (end := plant.points.get(Station.LIQUID_LINE_END)) and end.state.quality:
        yield "The liquid line's drop flashes vapour ahead of the valve. Add subcooling."
    if any(leg.part == Equipment.INTERCOOLER and not rise(leg, "h_J_kg") for leg, _ in plant.legs):
        yield "The intercooler is idle: the low stage discharges colder than it could cool."


def _oversized(plant: Plant) -> Iterator[str]:
    for exchanger in plant.exchangers:
        if exchanger.side.ua_W_K and exchanger.pinch_K < _CLOSED_PINCH_K:
            yield (
                f"The {exchanger.name.lower()}'s pinch has closed, so more UA would not help. "
                "Less superheat or subcooling might."
            )


def _near_critical(plant: Plant, duty: CycleDuty, is_estimate: bool) -> Iterator[str]:
    high, first, upper = plant.high, plant.compressors[0].outlet, plant.compressors[-1].outlet.fluid
    condensing = [("it", upper, high.dew)] if high.dew else []
    if LAYOUTS[duty.layout].has_two_circuits:
        dew = first.fluid.saturated_at_p(first.state.p_Pa, 1.0)
        condensing.append(("the low stage", first.fluid, dew))
    for who, fluid, dew in condensing:
        if dew.T_K > _STEEP_REDUCED_T * fluid.Tc_K:
            gap = degrees_apart(fluid.Tc_K - dew.T_K)
            yield f"Near the critical point: {who} condenses {gap} below Tc. {_STEEP} {_CURE}"
    if high.dew:
        return
    outlet = high.outlet
    if is_estimate and abs(outlet.T_K / upper.Tc_K - 1) < _GAS_COOLER_NEARNESS:
        yield f"The gas cooler's outlet is near the critical point. {_STEEP}"
    if duty.p_cond_Pa and not duty.T_liquid_K:
        yield (
            f"Above its critical pressure it cannot condense, so it is taken as cooled to "
            f"{degrees(outlet.T_K)}. Give the liquid's temperature to change that."
        )
    if outlet.p_Pa < upper.Pc_Pa:
        yield f"The gas cooler runs below the critical pressure, {pressure(upper.Pc_Pa)}."
    is_chosen = not (duty.p_cond_Pa or duty.p_gas_cooler_Pa)
    if is_chosen and outlet.p_Pa > 0.99 * HIGHEST_REDUCED_P * upper.Pc_Pa:
        yield f"COP is still rising at {pressure(outlet.p_Pa)}, where the search stops."
