"""A candidate's refrigeration cycle."""

import math
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from cycle import tewi
from cycle.cautions import cautions
from cycle.duty import CycleDuty
from cycle.exergy import Part, parts
from cycle.figures import figures
from cycle.hardware import Compression
from cycle.layouts import LAYOUTS
from cycle.plant import Plant
from cycle.seasons import Season, run_season, sizing_duty
from estimation.errors import ScreenerError
from estimation.fluid import Fluid
from estimation.identity.blends import span_by_mass
from estimation.identity.ratings import Span
from estimation.provenance import GIVEN, Aspect, Source
from estimation.tiers.property_model import PropertyModel
from estimation.units import degrees
from screener.calculations.cycle_uncertainty import cycle_uncertainty
from screener.calculations.plant_facts import plant_facts, tewi_assumptions
from screener.calculations.rig import Rig, rig_for, values_of
from screener.calculations.state_uncertainty import intervals_from, kij_variances
from screener.core.checked import Outcome, checked, datum_warnings
from screener.core.identify import identify
from screener.core.resolved_blend import ResolvedBlend
from screener.core.resolved_fluid import ResolvedFluid
from screener.core.result import Fact, PlantDetail, Result
from screener.settings.candidate import Candidate
from screener.settings.duty_kinds import FLAMMABILITY_KEY
from screener.settings.metrics import Values
from screener.settings.options import DEFAULT_OPTIONS, Options, in_chosen_units

_GLIDES = ("glide_evap_K", "glide_cond_K")
_GIVEN_AS = {
    "cooling_W": "cooling_W",
    "heating_W": "heat_rejected_W",
    "displacement_m3_s": "displacement_m3_s",
    "p_intermediate_Pa": "p_intermediate_Pa",
    "p_evap_Pa": "p_evap_Pa",
    "p_cond_Pa": "p_cond_Pa",
    "p_gas_cooler_Pa": "p_cond_Pa",
}


@in_chosen_units
def solve_cycle(
    candidate: Candidate | str, duty: CycleDuty, *, options: Options = DEFAULT_OPTIONS
) -> Result:
    """Solve the cycle in the duty's layout, checked against CoolProp where it has the fluid.

    Args:
        candidate: A name, R-number, CAS number, SMILES, InChI or blend, or a `Candidate`.
        duty: The conditions and the plant.
        options: The tier, the methods and the units of messages.

    Returns:
        A result whose `values` hold `cop`, `q_vol_J_m3` and the rest, in SI.

    Example:
        >>> from screener import CycleDuty, solve_cycle
        >>> result = solve_cycle("R134a", CycleDuty(T_evap_K=263.15, T_cond_K=313.15))
        >>> result.tier, round(result.values["cop"], 2)  # From CoolProp.
        ('reference', 4.03)
    """
    return cycle_result(identify(candidate, options), duty)


def cycle_result(resolved: ResolvedFluid, duty: CycleDuty) -> Result:
    shared, seasonal = _rigs(resolved, duty)

    def calculate(model: PropertyModel) -> Outcome:
        rig = shared.fitted(resolved, model)
        plant, partner = rig.plant(model.fluid), rig.partner
        losses, season = parts(plant, rig.duty), _season(duty, seasonal, [model.fluid])
        values = figures(plant, rig.duty, losses)
        values |= _over_its_life(duty, values, season, _charged_gwp(resolved, partner, duty))
        facts = {Fact.REFERENCE_STATE: model.fluid.datum, **plant_facts(duty, rig, plant)}
        sources = _given(duty, shared)
        warnings = (
            *cautions(plant, rig.duty, model.level != "reference"),
            *datum_warnings(resolved.options, model.fluid),
        )
        warnings += season.cautions if season else ()
        methods = {}
        if partner and (other := rig.partner_model):
            name, source = partner.candidate.name, other.findings.methods[Aspect.EQUATION_OF_STATE]
            methods[f"Model of {name}"] = source
            warnings += tuple(f"{name}: {text}" for text in partner.warnings(other.level))
            if source.kind != "reference":
                of_partner = Source(
                    "estimated", f"{name} is at tier {other.level}, {source.method}"
                )
                sources = dict.fromkeys(values, of_partner) | sources
        if "tewi_indirect_kg" in values and (assumed := tewi_assumptions(duty, values)):
            facts[Fact.TEWI_ASSUMES] = assumed
            impact = (key for key in values if key.startswith("tewi"))
            sources |= dict.fromkeys(impact, Source("estimated", f"assuming {assumed}"))
        points = plant.points.items()
        own = {name: p.state for name, p in points if p.fluid is model.fluid or not partner}
        boiling_K = [state.T_K for state in own.values() if state.quality is not None]
        if plant.high.dew and not duty.high_stage:
            boiling_K.append(plant.high.dew.T_K)
        return Outcome(
            values,
            warnings,
            _detail(plant, duty, losses, season),
            sources,
            methods,
            facts,
            saturated_at_K=(min(boiling_K), max(boiling_K)) if boiling_K else (),
            reached=own,
        )

    result = checked(resolved, calculate)
    if resolved.unchecked:
        return result
    return replace(with_intervals(result, resolved, duty), flammability=resolved.flammability)


def values_alone(resolved: ResolvedFluid, duty: CycleDuty, keys: Collection[str]) -> Result:
    flammability = resolved.flammability if FLAMMABILITY_KEY in keys else None
    return replace(cycle_result(resolved, duty), flammability=flammability)


def with_intervals(result: Result, resolved: ResolvedFluid, duty: CycleDuty) -> Result:
    rig, seasonal = _rigs(resolved, duty)
    gwp = _charged_gwp(resolved, rig.partner, duty)
    return _with_doubt_in_gwp(_with_doubt_in_fluids(result, resolved, duty, rig, seasonal), gwp)


def _with_doubt_in_fluids(
    result: Result, resolved: ResolvedFluid, duty: CycleDuty, rig: Rig, seasonal: Rig | None
) -> Result:
    model = resolved.model(result.level or "A")
    circuits = [(resolved, model)]
    if rig.partner and rig.partner_model:
        circuits.append((rig.partner, rig.partner_model))
    if all(item.level == "reference" for _, item in circuits):
        return result
    gwp = _charged_gwp(resolved, rig.partner, duty)

    def solve(fluids: Sequence[Fluid], at: CycleDuty) -> tuple[Plant, Values]:
        plant = rig.plant(fluids[0], at, *fluids[1:])
        values = values_of(plant, at)
        return plant, values | _over_its_life(duty, values, _season(duty, seasonal, fluids), gwp)

    try:
        fitted = rig.fitted(resolved, model).duty
        uncertainty = cycle_uncertainty(circuits, fitted, result.values, solve)
    except ScreenerError:
        caution = "The duty is so near the model's limits that its results have no intervals."
        return replace(result, warnings=(*result.warnings, caution))
    keys = (key for key in result.values if result.is_estimated(key) and key != "Tb_K")
    warnings, lowest_K = result.warnings, result.intervals.get("Tc_K", (math.inf,))[0]
    condensing_K = duty.T_cond_K or result.values.get("T_cond_K", 0)
    if "latent_heat_J_kg" in result.values and not duty.high_stage and lowest_K < condensing_K:
        warnings += (f"Tc may be as low as {degrees(lowest_K)}, and then it would not condense.",)
    intervals = {**uncertainty.intervals(keys), **result.intervals}
    if isinstance(resolved, ResolvedBlend):
        with suppress(ScreenerError):
            if duty.source and duty.sink and "T_cond_K" in result.values:
                # A glide hardly moves with the pressures, so they need not be found again.
                dew_points = {key: result.values[key] for key in ("T_evap_K", "T_cond_K")}
                fitted = fitted.changed(**dew_points, glide="dew")
            intervals |= _glide_intervals(
                resolved, result, lambda fluid: values_of(rig.plant(fluid, fitted), fitted)
            )
    return replace(result, intervals=intervals, uncertainty=uncertainty, warnings=warnings)


def _glide_intervals(
    blend: ResolvedBlend, result: Result, solve: Callable[[Fluid], Values]
) -> dict[str, tuple[float, float]]:
    """From each estimated kij. The pure fluid that gives the other intervals has no glide."""
    level = result.level or "A"
    glides = {key: result.values[key] for key in _GLIDES if key in result.values}
    variances = kij_variances(
        blend, blend.model(level), glides, lambda other: solve(other.model(level).fluid), True
    )
    return intervals_from(glides, variances)


def plant_on(resolved: ResolvedFluid, level: str, duty: CycleDuty) -> Plant:
    model = resolved.model(level)
    return rig_for(resolved, duty).fitted(resolved, model).plant(model.fluid)


def _rigs(resolved: ResolvedFluid, duty: CycleDuty) -> tuple[Rig, Rig | None]:
    """That of the duty's own point, and that of its season."""
    return rig_for(resolved, duty), rig_for(resolved, sizing_duty(duty)) if duty.season else None


def _season(duty: CycleDuty, rig: Rig | None, fluids: Sequence[Fluid]) -> Season | None:
    if rig is None:
        return None
    of_compressor: list[str] = []

    def solve(at: CycleDuty) -> Values:
        plant = rig.plant(fluids[0], at, *fluids[1:])
        of_compressor.extend(text for leg in plant.compressors for text in leg.running.cautions)
        return values_of(plant, at)

    season = run_season(duty, rig.duty, solve)
    return replace(season, cautions=tuple(f"In the season: {text}" for text in of_compressor[:1]))


def _over_its_life(
    duty: CycleDuty, values: Values, season: Season | None, gwp: Span | None
) -> dict[str, float]:
    seasonal = {season.key: season.efficiency} if season else {}
    if not duty.is_sized:
        return seasonal
    return seasonal | tewi.tewi(duty, values, gwp.value if gwp else None, season)


def _given(duty: CycleDuty, rig: Rig) -> dict[str, Source]:
    """What a baseline fixes counts as given too."""
    held = rig.duty
    keys = [key for attribute, key in _GIVEN_AS.items() if getattr(held, attribute)]
    if held.compressor and not (held.cooling_W or held.heating_W):
        keys.append("compressor_count")
    for where, side in (("evap", held.source), ("cond", held.sink)):
        if side and not duty.heat_transfer:
            keys += [f"ua_{where}_W_K" if side.ua_W_K else f"pinch_{where}_K"]
    return dict.fromkeys(keys, GIVEN)


def _detail(
    plant: Plant, duty: CycleDuty, losses: tuple[Part, ...], season: Season | None
) -> PlantDetail:
    stages = plant.compressors[:: -1 if duty.low_stage else 1]
    return PlantDetail(
        {name: point.state for name, point in plant.points.items()},
        {name: plant.flow(point) for name, point in plant.points.items()},
        losses,
        plant.exchangers,
        tuple(
            Compression.between(leg.inlet.state, leg.isentropic) for leg in stages if leg.isentropic
        ),
        season,
    )


def _charged_gwp(
    resolved: ResolvedFluid, partner: ResolvedFluid | None, duty: CycleDuty
) -> Span | None:
    """Each circuit of a cascade holds one charge."""
    circuits = (
        [resolved, partner or resolved] if LAYOUTS[duty.layout].has_two_circuits else [resolved]
    )
    spans = [circuit.ratings.span("gwp") for circuit in circuits]
    return spans[0] if len(spans) == 1 else span_by_mass(spans, [1.0] * len(spans))


def _with_doubt_in_gwp(result: Result, gwp: Span | None) -> Result:
    """An estimated GWP's interval is lopsided, so it is added to TEWI's end by end."""
    if not (gwp and gwp.is_estimated and (direct := result.values.get("tewi_direct_kg"))):
        return result
    total = result.values["tewi_kg"]
    low, high = result.intervals.get("tewi_kg", (total, total))
    least, most = (direct * end / gwp.value for end in (gwp.low, gwp.high))
    intervals = {
        "tewi_direct_kg": (least, most),
        "tewi_kg": (
            total - math.hypot(total - low, direct - least),
            total + math.hypot(high - total, most - direct),
        ),
    }
    sources = {
        key: result.sources[key].changed("estimated", "with an estimated GWP") for key in intervals
    }
    return replace(
        result, intervals={**result.intervals, **intervals}, sources={**result.sources, **sources}
    )
