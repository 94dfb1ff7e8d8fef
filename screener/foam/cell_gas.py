"""One agent or blend in a foam: its cell gas, and the foam's conductivity, fresh and aged."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from statistics import fmean

import numpy as np

from estimation.errors import AboveCritical, ScreenerError
from estimation.levels import Level
from estimation.provenance import Source
from estimation.tiers.property_model import PropertyModel
from estimation.transport.conductivity import Conductivity
from estimation.transport.published import known_conductivities
from screener.core import conductivities
from screener.core.checked import Calculation, Outcome, all_values, checked
from screener.core.identify import identify
from screener.core.resolved_blend import ResolvedBlend
from screener.core.resolved_fluid import ResolvedFluid
from screener.core.resolved_pure import ResolvedPure
from screener.core.result import Basis, BlendDetail, Check, Checks, Fact, Result
from screener.foam.agents import Agent, Agents, agents_of
from screener.foam.blowing import blown, own_duty
from screener.foam.cautions import cautions
from screener.foam.charge import ASSUMED, isocyanate
from screener.foam.figures import AGED, OF_THE_FOAM, fresh
from screener.foam.foam import Foam
from screener.foam.trial_fit import TrialFit
from screener.foam.uncertainty import BANDED, bands, foam_uncertainty
from screener.settings import inputs
from screener.settings.candidate import Candidate
from screener.settings.fields import settings_text
from screener.settings.foam_duty import FoamDuty
from screener.settings.metrics import Values
from screener.settings.options import DEFAULT_OPTIONS, Options, in_chosen_units

MIXING_RULE = "Wassiljewa with Mason-Saxena (Marrucho et al. 2003)"
AGEING_CAVEAT = "The diffusivities are weakly sourced. Ageing compares foams and declares nothing."
_FORMULAS = "Ahern (2005) with Glicksman's radiation"
_OF_THE_CELLS = (
    *("p_cell_Pa", "p_cell_cold_Pa", "under_pressure_Pa", "T_condensation_K"),
    *("agent_fraction", "co2_fraction", "air_fraction", "condensed_fraction"),
)
_NO_BLEND_CHECK = "No reference exists for a blend in a foam. Each agent alone has its own check."
_KINDS = ("estimated", "fitted", "published", "reference")  # From the least sure.


@in_chosen_units
def cell_gas(
    candidate: Candidate | str, duty: FoamDuty, *, options: Options = DEFAULT_OPTIONS
) -> Result:
    """Work out a foam blown with one agent or blend.

    A pure agent is checked against CoolProp, or else against a published correlation.

    Args:
        candidate: A name, R-number, CAS number, SMILES, InChI or blend, or a `Candidate`.
        duty: The foam, with its recipe or its cell gas.
        options: The tier, the methods and the units of messages.

    Returns:
        A result whose `values` hold `lambda_gas_W_mK`, `lambda_foam_W_mK` and the rest, in SI.

    Example:
        >>> from screener import FoamDuty, cell_gas
        >>> values = cell_gas("cyclopentane", FoamDuty()).values
        >>> values["lambda_vapour_W_mK"] < values["lambda_gas_W_mK"] < values["lambda_foam_W_mK"]
        True
    """
    return foam_result(identify(candidate, options), duty)


def foam_result(resolved: ResolvedFluid, duty: FoamDuty) -> Result:
    return foam_and_result(resolved, duty)[1]


def foam_and_result(
    resolved: ResolvedFluid, duty: FoamDuty, ages: bool = True
) -> tuple[Foam, Result]:
    duty = own_duty(resolved, duty)
    if isinstance(resolved, ResolvedBlend):
        foam, result = _of_blend(resolved, duty)
    else:
        assert isinstance(resolved, ResolvedPure)
        foam, result = _of_one_agent(resolved, duty)
    aged = {key: figure(foam) for key, figure in AGED.items() if ages}
    values = {**result.values, **aged}
    result = replace(
        result,
        values=dict(sorted(values.items(), key=lambda item: not item[0].startswith("lambda"))),
        sources={**result.sources, **dict.fromkeys(aged, Source("estimated", AGEING_CAVEAT))},
        basis=replace(result.basis, facts={**result.facts, Fact.AGEING: AGEING_CAVEAT}),
        foam=replace(
            result.foam,
            trials=foam.trials,
            opinions=tuple(
                opinion
                for agent in foam.agents.members
                for opinion in conductivities.opinions(agent.resolved, agent.conductivity, duty.T_K)
            ),
        ),
    )
    if resolved.unchecked:
        return foam, result
    return foam, replace(_with_intervals(result, foam), flammability=resolved.flammability)


def values_alone(resolved: ResolvedFluid, duty: FoamDuty, keys: Collection[str]) -> Result:
    result = foam_and_result(resolved, duty, ages=any(key in AGED for key in keys))[1]
    return replace(result, flammability=resolved.flammability)


def with_intervals(result: Result, resolved: ResolvedFluid, duty: FoamDuty) -> Result:
    return _with_intervals(result, foam_and_result(resolved, duty, ages=False)[0])


def _with_intervals(result: Result, foam: Foam) -> Result:
    uncertainty = foam_uncertainty(foam, result.values)
    banded = bands(foam, uncertainty)
    # A range of sources is lopsided, which matters only where the foam model adds nothing.
    of_sources = {key: ends for key, ends in banded.items() if not uncertainty.model.variance(key)}
    found = {**uncertainty.intervals(result.values), **of_sources}
    intervals = {key: ends for key, ends in found.items() if result.is_estimated(key)}
    return replace(
        result,
        intervals={**intervals, **result.intervals},
        uncertainty=uncertainty,
        foam=replace(result.foam, bands=banded),
    )


def _of_one_agent(resolved: ResolvedPure, duty: FoamDuty) -> tuple[Foam, Result]:
    def foam_on(model: PropertyModel, vapour: Conductivity) -> Foam:
        return blown(resolved, duty, Agents([Agent(resolved, model, vapour)]), np.ones((1, 1)))

    def using(source: Callable[[], Conductivity]) -> Calculation:
        def calculate(model: PropertyModel) -> Outcome:
            saturation = {}
            with suppress(AboveCritical):  # Below the model's range, it is refused.
                saturation["p_sat_Pa"] = model.fluid.saturated_at_T(duty.T_K, 1.0).p_Pa
            outcome = _outcome(foam_on(model, source()))
            return replace(outcome, values={**outcome.values, **saturation})

        return calculate

    def chosen() -> Conductivity:
        return conductivities.chosen_conductivity(resolved, duty.estimator)

    estimate = using(lambda: conductivities.own_conductivity(resolved, duty.estimator))
    result = checked(
        resolved,
        using(chosen),
        as_estimate=estimate,
        as_reference=using(lambda: conductivities.coolprop_conductivity(resolved)),
    )
    model = resolved.model(result.level or "A")
    known = [item for item in known_conductivities(resolved.substance) if item.grade != "suspect"]
    if result.reference is None and known and not resolved.unchecked:
        with suppress(ScreenerError):
            own, better = (
                resolved.model(resolved.estimate_level),
                using(lambda: known[0])(model).values,
            )
            check = Check(
                own.level,
                all_values(own.findings, estimate(own)),
                known[0].source.method,
                {key: better[key] for key in BANDED},
            )
            result = replace(
                result,
                checks=replace(result.checks, check=check, no_check=None),
                basis=replace(result.basis, groups=own.findings.groups),
            )
    return foam_on(model, chosen()), result


def _of_blend(resolved: ResolvedBlend, duty: FoamDuty) -> tuple[Foam, Result]:
    """CoolProp has no conductivity for a blend's vapour, so there is nothing to check it on."""
    if resolved.chosen not in (None, "reference", *resolved.levels):
        resolved.model(resolved.chosen or "")  # It says what that tier needs.
    foam = blown(resolved, duty, *agents_of(resolved, duty))
    outcome, members = _outcome(foam), foam.agents.members
    levels = [agent.model.level for agent in members]
    Tb_K = foam.boiling_point_K()
    values = {
        **outcome.values,
        **({"Tb_K": Tb_K} if Tb_K else {}),
        "molar_mass_kg_mol": resolved.molar_mass_kg_mol,
    }
    liquid = Source("estimated", "the agents' vapour pressures, with the cubic's liquid")
    weights = Source("published", "standard atomic weights")
    pairs = {} if foam.agents.is_ideal else resolved.cubic(resolved.estimate_level)[1].pairs
    notes = (
        f"{agent.name}: {text}"
        for agent in members
        for text in (*agent.resolved.warnings(agent.model.level), *agent.model.findings.warnings)
    )
    return foam, Result(
        name=resolved.candidate.name,
        level=Level("reference" if set(levels) == {"reference"} else resolved.estimate_level),
        warnings=(*outcome.warnings, *notes),
        values=values,
        sources={**dict.fromkeys(values, liquid), "molar_mass_kg_mol": weights, **outcome.sources},
        ratings=resolved.ratings,
        checks=Checks(no_check=_NO_BLEND_CHECK),
        basis=Basis(methods=outcome.methods, facts=outcome.facts),
        blend=BlendDetail(
            composition=tuple(
                replace(share, level=level)
                for share, level in zip(resolved.composition("B"), levels, strict=True)
            ),
            kij=pairs,
        ),
    )


def _outcome(foam: Foam) -> Outcome:
    duty, members = foam.duty, foam.agents.members
    values = {key: float(column[0]) for key, column in fresh(foam).items()}
    if (onset_K := foam.condensation_K()) is not None:
        values["T_condensation_K"] = onset_K
    if not duty.has_recipe and duty.dissolved is None:
        del values["dissolved_fraction"]
    methods = {"Mixing rule": Source("published", MIXING_RULE)}
    for agent in members:
        whose = f" of {agent.name}" if len(members) > 1 else ""
        methods[f"Vapour conductivity{whose}"] = agent.conductivity.source
        if constants := agent.conductivity.constants_source:
            methods[f"Constants for the conductivity{whose}"] = constants
    return Outcome(
        values,
        tuple(cautions(foam, values)),
        sources=_sources(foam, values),
        methods=methods,
        facts=_facts(foam),
        saturated_at_K=(duty.T_K,) if values["condensed_fraction"] > 0 else (),
        conductivity=members[0].conductivity,
    )


def _sources(foam: Foam, values: Values) -> dict[str, Source]:
    members, each = foam.agents.members, []
    for vapour in (agent.conductivity for agent in members):
        is_beyond = vapour.source.kind == "fitted" and not vapour.covers(foam.duty.T_K)
        beyond = vapour.source.changed("estimated", "extrapolated")
        each.append(beyond if is_beyond else vapour.source)
    vapour_source = Source(
        min((source.kind for source in each), key=_KINDS.index),
        " and ".join(dict.fromkeys(source.method for source in each)),
    )
    gas = Source(vapour_source.kind, f"{vapour_source.method}, mixed by Wassiljewa")
    is_rough = len(members) > 1 or members[0].model.level != "reference"
    if values["condensed_fraction"] > 0 and is_rough:
        # The estimated vapour pressure then sets the composition, however well λ is known.
        gas = Source("estimated", f"{gas.method}, at an estimated vapour pressure")
    calibrated = "calibrated on your foam" if foam.duty.measured_W_mK else "uncalibrated"
    calibrated = "fitted to your trials" if foam.trials else calibrated
    of_cells = {}
    if foam.duty.has_recipe:
        of_cells = dict.fromkeys(
            _OF_THE_CELLS, Source("estimated", "the recipe's gases in the foam model")
        )
        gas = Source("estimated", f"{gas.method}, for the recipe's gases")
    recipe = Source("given", "your recipe or cell gas")
    found = {
        "lambda_vapour_W_mK": vapour_source,
        "lambda_gas_W_mK": gas,
        **of_cells,
        **dict.fromkeys(OF_THE_FOAM, Source("estimated", f"{_FORMULAS}, {calibrated}")),
        **dict.fromkeys(("agent_kg_m3", "dose_php", "cost_m3"), recipe),
        "dissolved_fraction": Source("estimated", "Henry's law, on a weakly sourced constant"),
        "flammable_fraction": Source("published", "the agents' safety classes")
        if all(agent.resolved.ratings.safety for agent in members)
        else Source("estimated", "by flame temperature, for an agent with no safety class"),
    }
    return {key: source for key, source in found.items() if key in values}


def _of_trials(foam: Foam, fit: TrialFit) -> str:
    own = fit.misses_on(foam.agents.keys)
    text = f"It is fitted to {len(fit.used)} of your foams"
    if not own:
        return f"{text}, none of them blown as this one is."
    return (
        f"{text}. On the {len(own)} blown as this one is, each left out in turn, it is off by "
        f"{fmean(map(abs, own)):.1%}, with a bias of {fmean(own):+.1%}."
    )


def _facts(foam: Foam) -> dict[Fact, str]:
    duty = foam.duty
    model = "The solid and radiation parts are uncalibrated: compare foams, and declare nothing."
    if duty.measured_W_mK:
        model = (
            f"Your measured foam scales the solid and radiation parts by {foam.calibration:.3f}."
        )
    facts = {Fact.FOAM_MODEL: _of_trials(foam, foam.trials) if foam.trials else model}
    if duty.has_recipe and not duty.isocyanate:
        lacking = [
            f for f in inputs.RECIPE if f.attribute in ASSUMED and not getattr(duty, f.attribute)
        ]
        assumed = settings_text(replace(duty, **ASSUMED), lacking)  # type: ignore[arg-type]
        facts[Fact.ISOCYANATE] = f"{isocyanate(duty):.0f} php" + (
            f", assuming {assumed}" if assumed else ""
        )
    if duty.has_recipe and duty.base_agent:
        facts[Fact.EQUAL_BLOWING] = f"as many moles as {duty.dose:g} php of {duty.base_agent}"
    return facts
