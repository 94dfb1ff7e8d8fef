"""Critical constants, lifetime, GWP and ODP from a structure and a boiling point alone."""

from contextlib import suppress
from dataclasses import replace

from estimation.checks.deviations import deviations
from estimation.environment.atmosphere import environment
from estimation.errors import NoGroup, NoReference, ScreenerError
from estimation.levels import Level
from estimation.provenance import Aspect
from estimation.tiers import tier_a
from estimation.tiers.evidence import Evidence
from estimation.tiers.ideal_gas import heat_capacity_from_groups
from estimation.uncertainty.budget import constant_intervals
from screener.core.checked import all_values, constant_sources
from screener.core.identify import resolve_pure
from screener.core.result import COOLPROP, Basis, Check, Result
from screener.settings.candidate import Candidate
from screener.settings.options import DEFAULT_OPTIONS, Options, in_chosen_units

_ESTIMATED = ("Tc_K", "Pc_Pa", "omega")


@in_chosen_units
def estimate_constants(candidate: Candidate | str, *, options: Options = DEFAULT_OPTIONS) -> Result:
    """Estimate Tc, Pc and ω from the structure, and Tb too if none is known.

    Args:
        candidate: A pure fluid. Constants that it gives stand beside the estimate, unused.
        options: The tier, the methods and the units of messages.

    Returns:
        A result with `values` and their 90% `intervals`, in SI. Its `ratings.environment` holds
        the estimated lifetime, GWP and ODP, even where those are listed.

    Example:
        >>> from screener import estimate_constants
        >>> low, high = estimate_constants("R134a").intervals["Tc_K"]
        >>> low < 374.21 < high  # CoolProp's Tc.
        True
    """
    resolved = resolve_pure(candidate, options, "group contribution")
    given = resolved.candidate
    evidence = Evidence(resolved.evidence.Tb_K, Tb_method=options.Tb_method)
    found = tier_a.estimate_constants(resolved.structure, evidence, options.method)
    result = Result(
        name=resolved.candidate.name,
        level=Level.A if evidence.Tb_K else Level.BELOW_A,
        warnings=resolved.warnings("A") + found.warnings,
        values=all_values(found),
        sources=constant_sources(found),
        smiles=resolved.structure.smiles,
        ratings=replace(resolved.ratings, environment=environment(resolved.structure)),
        intervals=constant_intervals(resolved.structure, found),
        basis=Basis(
            groups=found.groups,
            given={key: value for key in _ESTIMATED if (value := getattr(given, key)) is not None},
        ),
    )
    if resolved.datasets:
        with suppress(ScreenerError):  # With no heat capacity there is no model to compare.
            model = tier_a.tier_a(resolved.structure, evidence, options.method, options.eos)
            result = replace(
                result,
                checks=replace(
                    result.checks, measured=deviations(resolved.structure, model, resolved.datasets)
                ),
            )
    try:
        groups = {Aspect.IDEAL_GAS_CP: heat_capacity_from_groups(resolved.structure).groups}
        result = replace(result, basis=replace(result.basis, groups={**found.groups, **groups}))
    except NoGroup as refusal:
        result = replace(result, warnings=(*result.warnings, str(refusal)))
    try:
        reference = all_values(resolved.model("reference").findings)
    except NoReference as refusal:
        return replace(result, checks=replace(result.checks, no_check=str(refusal)))
    return replace(
        result,
        checks=replace(
            result.checks,
            reference=reference,
            check=Check(result.level or "A", result.values, COOLPROP, reference),
        ),
    )
