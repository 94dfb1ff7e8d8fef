"""The uncertainty in a cycle."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields, replace
from functools import partial
from itertools import combinations

import numpy as np

from cycle.duty import CycleDuty
from cycle.plant import Plant
from estimation.constants import ATMOSPHERE_PA
from estimation.correlations.heat_capacity import scaled
from estimation.correlations.wagner import ambrose_walton, omega_on_curve
from estimation.eos.base import ANY_ZERO
from estimation.eos.cubic import form_key
from estimation.eos.cubic_on_curve import CubicOnCurve
from estimation.eos.estimated import Constants
from estimation.eos.model_errors import ModelErrors, Shift
from estimation.eos.pure import Change
from estimation.fluid import Fluid
from estimation.provenance import Aspect, Sourced
from estimation.tiers.property_model import Findings, PropertyModel
from estimation.uncertainty.budget import Budget
from estimation.uncertainty.shift import KEYS, constants_of, shifted, shifted_constants
from screener.core.resolved_blend import ResolvedBlend
from screener.core.resolved_fluid import ResolvedFluid
from screener.core.resolved_pure import ResolvedPure
from screener.core.uncertainty import Contribution, Samples, Uncertainty, move, sensitivities
from screener.settings.metrics import Values

_MATCHED_TR = 0.75
# Inputs that the kernel follows, or that do not bear on what it gives.
_IN_KERNEL = ("T_evap_K", "T_cond_K", "superheat_K", "subcool_K", "efficiency")
_BESIDE_KERNEL = (
    "glide",
    "basis",
    "sized_on",
    "cooling_W",
    "heating_W",
    "displacement_m3_s",
    "volumetric_efficiency",
    "T_source_K",
    "T_sink_K",
    "T_ambient_K",
    "charge_kg",
    "leak_rate",
    "recovery",
    "years",
    "hours",
    "grid_kg_J",
)
Circuit = tuple[ResolvedFluid, PropertyModel]
Solver = Callable[[Sequence[Fluid], CycleDuty], tuple[Plant, Values]]


def cycle_uncertainty(
    circuits: Sequence[Circuit], duty: CycleDuty, values: Values, solve: Solver
) -> Uncertainty:
    """The candidate's circuit comes first, then any other fluid of a cascade."""
    models = [_stand_in(*circuit) for circuit in circuits]
    asked, duty = duty, _settled(duty, values, models, solve)
    # The result's own values are the base of the steps, if it was solved in just the same way.
    is_solved = duty is asked and not duty.needs_baseline and models == [circuits[0][1]]
    contributions = []
    for index, (resolved, model) in enumerate(circuits):

        def with_shift(shift: Shift, index: int = index) -> Values:
            moved = (shifted(m, shift) if i == index else m for i, m in enumerate(models))
            return solve([item.fluid.with_datum(ANY_ZERO) for item in moved], duty)[1]

        if model.level != "reference":
            found = sensitivities(with_shift, Shift._fields[:4], values if is_solved else None)
            if isinstance(resolved, ResolvedPure) and index == 0:
                found["Tb_K"] = np.array(Shift(Tb=values.get("Tb_K", 0.0)))
            contributions += _contributions(resolved, model, found)
    # Without its fits, which hold functions, the result can still be pickled.
    bare = replace(models[0], findings=Findings(models[0].findings.constants))
    batch = partial(_moves, bare, duty) if bare.pure.batch_form and _suits_kernel(duty) else None
    return Uncertainty(values, tuple(contributions), batch)


def _contributions(
    resolved: ResolvedFluid, model: PropertyModel, found: Mapping[str, np.ndarray]
) -> list[Contribution]:
    name = resolved.candidate.name
    if isinstance(resolved, ResolvedPure):
        return [Contribution(name, resolved.budget(model.level), found)]
    assert isinstance(resolved, ResolvedBlend)
    shares, kij = resolved.composition(model.level), model.findings.pairs
    pairs = tuple(
        (2 * a.mole_fraction * b.mole_fraction, resolved.published.kij_sigma(title, kij[title]))
        for a, b in combinations(shares, 2)
        for title in [f"{a.name}/{b.name}"]
    )
    key = f"measured {form_key(resolved.form)}"
    equation = ModelErrors.tabled(key, key)
    own = (
        Contribution(s.name, part.budget(s.level), found, s.mole_fraction)
        for part, s in zip(resolved.parts, shares, strict=True)
        if s.level != "reference"
    )
    return [*own, Contribution(name, Budget(equation=equation, pairs=pairs), found)]


def _stand_in(resolved: ResolvedFluid, model: PropertyModel) -> PropertyModel:
    """A blend is slow to solve, so it takes the sensitivities of a pure fluid like it."""
    if not isinstance(resolved, ResolvedBlend):
        return model
    blend, gases = model.fluid, [item.ideal_gas for item in resolved.components(model.level)]
    T_K = max(_MATCHED_TR * blend.Tc_K, blend.T_min_K)
    p_Pa = blend.saturated_at_T(T_K, 0.5).p_Pa
    omega = float(omega_on_curve(T_K, blend.Tc_K, blend.Pc_Pa * ATMOSPHERE_PA / p_Pa))
    cp = sum(x * gas.cp(T_K) for x, gas in zip(resolved.by_mole, gases, strict=True))
    main = gases[int(np.argmax(resolved.by_mole))]
    gas, critical = scaled(main, cp / main.cp(T_K)), (blend.Tc_K, blend.Pc_Pa, omega)
    constants = Constants(blend.molar_mass_kg_mol, *critical)
    fluid = CubicOnCurve(constants, gas, resolved.form, ambrose_walton(*critical))
    source = model.findings.methods[Aspect.EQUATION_OF_STATE]
    found = {key: Sourced(value, source) for key, value in zip(KEYS[1:], critical, strict=True)}
    return PropertyModel(model.level, fluid, Findings(found, model.findings.methods), gas)


def _settled(
    duty: CycleDuty, values: Values, models: Sequence[PropertyModel], solve: Solver
) -> CycleDuty:
    """At an optimum the COP is flat, so the intermediate temperature need be found only once."""
    is_open = not (duty.T_intermediate_K or duty.p_intermediate_Pa or duty.displacement_ratio)
    if "p_intermediate_Pa" not in values or not is_open:
        return duty
    outlet = solve([model.fluid for model in models], duty)[0].compressors[0].outlet
    return replace(duty, T_intermediate_K=outlet.fluid.saturated_at_p(outlet.state.p_Pa, 1.0).T_K)


def _suits_kernel(duty: CycleDuty) -> bool:
    plain, covered = CycleDuty(), (*_IN_KERNEL, *_BESIDE_KERNEL)
    others = (field.name for field in fields(duty) if field.name not in covered)
    return all(getattr(duty, name) == getattr(plain, name) for name in others)


def batch_cycles(model: PropertyModel, duty: CycleDuty, shifts: np.ndarray) -> Samples:
    """The single-stage cycle for each row of Shifts, and NaN where there is none."""
    from cycle.kernels.batch import single_stage_cycles

    batch = model.pure.batch_form
    assert batch is not None
    variants = Change(*shifted_constants(model, *shifts.T[:3]), constants_of(model)[0])
    inputs = (getattr(duty, name) for name in _IN_KERNEL)
    return single_stage_cycles(batch, variants, np.exp(shifts[:, 3]), *inputs)


def _moves(model: PropertyModel, duty: CycleDuty, shifts: np.ndarray) -> Samples:
    found = batch_cycles(model, duty, np.vstack([Shift(), shifts]))
    return {key: move(key, column[0], column[1:]) for key, column in found.items()}
