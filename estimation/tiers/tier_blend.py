"""A blend's models: CoolProp's where it has every pair, and the cubic for any components."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import combinations

import numpy as np

from estimation.blends.blend import Blend
from estimation.blends.cubic import Component, CubicMixture, matched_component
from estimation.blends.helmholtz import HelmholtzMixture
from estimation.blends.mixture import Mixture
from estimation.constants import ATMOSPHERE_PA
from estimation.correlations.heat_capacity import fit_einstein
from estimation.eos.cubic import CubicForm
from estimation.eos.reference import pair_source, reference_name
from estimation.errors import NoReference, NotConverged, OutOfRange
from estimation.identity.structure import Structure
from estimation.levels import Level
from estimation.provenance import Aspect, Source, Sourced
from estimation.tiers.property_model import Findings, PropertyModel
from estimation.tiers.tier_reference import tier_reference

_CP_TEMPERATURES_K = (180.0, 220.0, 260.0, 300.0, 350.0, 400.0, 500.0)
_DENSITY_CAUTION = "The cubic's liquid density for a blend can be off by several percent."


def missing_reference(named: Mapping[str, Structure]) -> str | None:
    """What keeps CoolProp from modelling this blend, if anything does."""
    names = {label: reference_name(structure) for label, structure in named.items()}
    if absent := [label for label, name in names.items() if name is None]:
        return f"CoolProp does not have {' or '.join(absent)}."
    pairs = [
        f"{a}/{b}"
        for a, b in combinations(names, 2)
        if not pair_source(str(names[a]), str(names[b]))
    ]
    return f"CoolProp has no mixing parameters for {' or '.join(pairs)}." if pairs else None


def reference_blend(named: Mapping[str, Structure], z: Sequence[float]) -> PropertyModel:
    if missing := missing_reference(named):
        raise NoReference(missing)
    names = tuple(str(reference_name(structure)) for structure in named.values())
    papers = ", ".join(sorted({str(pair_source(*pair)) for pair in combinations(names, 2)}))
    citation = f"mixture model; {papers}"
    source = Source("reference", f"CoolProp ({citation})", citation=citation)
    try:
        blend = _helmholtz_blend(names, tuple(z))
    except NotConverged as error:
        raise NoReference("CoolProp's model finds no boiling liquid for this blend.") from error
    return PropertyModel(Level.REFERENCE, blend, _findings(blend, source, source, None))


def cubic_blend(level: str, mixture: CubicMixture, z: Sequence[float]) -> PropertyModel:
    form, kij = mixture.form, tuple(map(tuple, mixture.kij.tolist()))
    blend = _cubic_blend(mixture.components, tuple(z), kij, form)
    equation = Source("estimated", f"cubic mixture model, {form.name}")
    constants = Source("estimated", "the cubic mixture model")
    return PropertyModel(
        Level(level), blend, _findings(blend, equation, constants, _DENSITY_CAUTION)
    )


def nearby_blend(
    model: PropertyModel, mixture: Mixture | None, z: Sequence[float]
) -> PropertyModel:
    """With other shares, and perhaps another mixture. It has no critical point of its own."""
    assert isinstance(model.fluid, Blend)
    blend, found = model.fluid.nearby(mixture or model.fluid.mixture, z), model.findings
    source = next(iter(found.constants.values())).source
    constants = {key: Sourced(value, source) for key, value in _boiling_points(blend).items()}
    return PropertyModel(model.level, blend, replace(found, constants=constants))


def own_component(structure: Structure, model: PropertyModel, form: CubicForm) -> Component:
    omega, cp = model.findings.constants["omega"].value, map(model.cp, _CP_TEMPERATURES_K)
    gas = model.ideal_gas or fit_einstein(_CP_TEMPERATURES_K, list(cp), structure)
    return matched_component(model.pure, omega, gas, form)


@cache
def reference_component(structure: Structure, form: CubicForm) -> Component:
    return own_component(structure, tier_reference(structure), form)


@lru_cache(maxsize=256)
def _helmholtz_blend(names: tuple[str, ...], z: tuple[float, ...]) -> Blend:
    return Blend(HelmholtzMixture(names), z)


@lru_cache(maxsize=256)
def _cubic_blend(
    components: tuple[Component, ...],
    z: tuple[float, ...],
    kij: tuple[tuple[float, ...], ...],
    form: CubicForm,
) -> Blend:
    return Blend(CubicMixture(components, form, np.array(kij)), z)


def _boiling_points(blend: Blend) -> dict[str, float]:
    try:
        bubble, dew = (blend.saturated_at_p(ATMOSPHERE_PA, quality).T_K for quality in (0.0, 1.0))
    except (OutOfRange, NotConverged):
        return {}  # As for CO2, there is no liquid at 1 atm.
    return {"Tb_K": bubble, "Tb_dew_K": dew}


def _findings(blend: Blend, equation: Source, source: Source, caution: str | None) -> Findings:
    values = _boiling_points(blend)
    if blend.envelope.is_closed:
        values |= {"Tc_K": blend.Tc_K, "Pc_Pa": blend.Pc_Pa}
    return Findings(
        {key: Sourced(value, source) for key, value in values.items()},
        {Aspect.EQUATION_OF_STATE: equation},
        liquid_density_caution=caution,
        splits_below_K=blend.splits_below_K,
    )
