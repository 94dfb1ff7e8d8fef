"""The conductivity of a foam's cell gas: the agent, as far as it stays vapour, with CO2 and air."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from estimation.eos.reference import ReferenceFluid
from estimation.errors import AboveCritical, NoReference, ScreenerError
from estimation.fluid import Fluid
from estimation.measurements import readings
from estimation.provenance import Source
from estimation.transport.conductivity import Conductivity
from estimation.transport.measured import model_conductivity
from estimation.transport.mixing import Gas, gas_of, wassiljewa
from estimation.transport.published import published_conductivity, reference_conductivity
from estimation.units import degrees
from screener.calculations.checked import Calculation, Outcome, all_values, checked
from screener.candidate import Candidate
from screener.foam.duty import FoamDuty
from screener.identify import pure_subject
from screener.options import DEFAULT_OPTIONS, Options, in_chosen_units
from screener.result import Check, Result
from screener.subject import Subject

MIXING_RULE = "Wassiljewa with Mason-Saxena (Marrucho et al. 2003)"


@in_chosen_units
def cell_gas(
    candidate: Candidate | str, duty: FoamDuty, *, options: Options = DEFAULT_OPTIONS
) -> Result:
    """The agent's cell gas, checked against CoolProp or else against a published correlation."""
    subject = pure_subject(candidate, options, "the cell gas")

    def using(source: Callable[[Subject], Conductivity]) -> Calculation:
        return lambda model: mix(model.fluid, source(subject), duty)

    result = checked(
        subject,
        using(chosen_conductivity),
        as_estimate=using(estimated_conductivity),
        as_reference=using(_coolprop_conductivity),
    )
    if result.is_estimated("condensed_fraction") and result.values["condensed_fraction"] > 0:
        # The estimated vapour pressure then sets the composition, however well λ is known.
        method = f"{result.sources['lambda_gas_W_mK'].method}, at an estimated vapour pressure"
        sources = {**result.sources, "lambda_gas_W_mK": Source("estimated", method)}
        result = replace(result, sources=sources)
    if result.reference is None and (published := published_conductivity(subject.substance)):
        return _checked_against_published(result, subject, published, duty)
    return result


def chosen_conductivity(subject: Subject) -> Conductivity:
    """An estimated tier keeps to its own evidence; otherwise the best source that there is."""
    tier = subject.chosen
    if tier not in (None, "reference"):
        return estimated_conductivity(subject)
    known = known_conductivity(subject)
    # CoolProp's own correlations aside, the user's measurements go before a handbook's.
    is_measured = bool(readings(subject.datasets, "conductivity"))
    if known and (tier or subject.has_reference or not is_measured):
        return known
    return _coolprop_conductivity(subject) if tier else estimated_conductivity(subject)


def known_conductivity(subject: Subject) -> Conductivity | None:
    return published_conductivity(subject.substance) or reference_conductivity(subject.substance)


def estimated_conductivity(subject: Subject) -> Conductivity:
    return model_conductivity(subject.model(subject.estimate_level), subject.datasets)


def mix(fluid: Fluid, vapour: Conductivity, duty: FoamDuty) -> Outcome:
    """The cell keeps its volume, so condensing lowers the pressure while CO2 and air stay."""
    T_K, charged_Pa = duty.T_K, duty.agent * duty.p_cell_Pa
    try:
        saturation = {"p_sat_Pa": fluid.saturated_at_T(T_K, 1.0).p_Pa}
    except AboveCritical:
        saturation = {}
    agent_Pa = min([charged_Pa, *saturation.values()])
    partial_Pa = (agent_Pa, duty.co2 * duty.p_cell_Pa, duty.air * duty.p_cell_Pa)
    agent = gas_of(fluid, vapour.at(T_K), T_K)
    values = {
        "lambda_gas_W_mK": wassiljewa(
            (agent, *_co2_and_air(T_K)), [p / sum(partial_Pa) for p in partial_Pa]
        ),
        "lambda_vapour_W_mK": agent.conductivity_W_mK,
        **saturation,
        "p_cell_Pa": sum(partial_Pa),
        "agent_fraction": agent_Pa / sum(partial_Pa),
        "condensed_fraction": 1 - agent_Pa / charged_Pa,
    }
    source = vapour.source
    if source.kind == "fitted" and not vapour.covers(T_K):
        source = Source("estimated", f"{source.method}, extrapolated")
    mixed = Source(source.kind, f"{source.method}, mixed by Wassiljewa")
    methods = {
        "Vapour conductivity": vapour.source,
        "Mixing rule": Source("published", MIXING_RULE),
    }
    if vapour.constants_source:
        methods["Constants for the conductivity"] = vapour.constants_source
    return Outcome(
        values,
        _warnings(vapour, values["condensed_fraction"], T_K),
        sources={"lambda_vapour_W_mK": source, "lambda_gas_W_mK": mixed},
        methods=methods,
        saturated_at_K=(T_K,) if values["condensed_fraction"] > 0 else (),
        conductivity=vapour,
    )


def _warnings(vapour: Conductivity, condensed: float, T_K: float) -> tuple[str, ...]:
    warnings = list(vapour.warnings)
    if condensed > 0:
        warnings.append(
            f"{100 * condensed:.0f}% of the agent condenses at {degrees(T_K)}, which lowers the "
            "cell pressure and leaves a gas richer in CO2 and air."
        )
    if vapour.T_range_K and not vapour.covers(T_K):
        low, high = map(degrees, vapour.T_range_K)
        warnings.append(
            f"The vapour conductivity is extrapolated: its source covers {low} to {high}."
        )
    return tuple(warnings)


def _coolprop_conductivity(subject: Subject) -> Conductivity:
    conductivity = reference_conductivity(subject.substance)
    if conductivity is None:
        raise NoReference("CoolProp has no conductivity for this fluid.")
    return conductivity


def _checked_against_published(
    result: Result, subject: Subject, published: Conductivity, duty: FoamDuty
) -> Result:
    keys = ("lambda_gas_W_mK", "lambda_vapour_W_mK")
    try:
        model = subject.model(subject.estimate_level)
        estimate = mix(model.fluid, estimated_conductivity(subject), duty)
        better = mix(subject.model(result.level or model.level).fluid, published, duty)
    except ScreenerError:
        return result
    check = Check(
        model.level,
        all_values(model.findings, estimate),
        published.source.method,
        {key: better.values[key] for key in keys},
    )
    return replace(result, check=check, no_check=None, groups=model.findings.groups)


@lru_cache(maxsize=512)
def _co2_and_air(T_K: float) -> tuple[Gas, ...]:
    fluids = (ReferenceFluid("CarbonDioxide"), ReferenceFluid("Air"))
    return tuple(gas_of(fluid, fluid.dilute_conductivity(T_K), T_K) for fluid in fluids)
