"""Tier A of Horvath et al. (1990): a property model from a structure and a boiling point.

Nothing here can reach CoolProp, so an estimate cannot borrow from the reference that checks it.
"""

import math

from chemicals.acentric import LK_omega

from estimation.constants import ATMOSPHERE_PA
from estimation.correlations.critical import ESTIMATORS, CriticalEstimate, joback
from estimation.correlations.wagner import OMEGA_RANGE, WagnerCurve, ambrose_walton, omega_on_curve
from estimation.eos.equations import AUTOMATIC, PREFERRED
from estimation.eos.estimated import Constants
from estimation.errors import InputError, MissingEvidence, NoGroup, OutOfRange
from estimation.estimators import boiling, estimator
from estimation.estimators.coverage import fitted_groups
from estimation.identity.structure import Structure
from estimation.levels import Level
from estimation.provenance import GIVEN, Aspect, Source, Sourced
from estimation.tiers.equation import chosen_equation, chosen_key, ingredients
from estimation.tiers.evidence import Evidence
from estimation.tiers.ideal_gas import estimated_gas
from estimation.tiers.property_model import Findings, PropertyModel
from estimation.units import degrees, pressure

LEE_KESLER = Source("estimated", "Lee and Kesler (1975), from Tb, Tc and Pc")
ON_CURVE = Source("estimated", "Ambrose and Walton (1989), from Tb, Tc and Pc")
_NO_BOILING_POINT = (
    "No boiling point is known, so it is estimated too. That puts the fluid below tier A: "
    "measure Tb first."
)
_UNLIKE = (
    "This molecule is unlike any that the estimator was fitted to, so even its wide intervals may "
    "be too narrow."
)
_OUTLIER_SIGMAS = 5.0  # Standard deviations.


def tier_a(structure: Structure, evidence: Evidence, method: str | None, eos: str) -> PropertyModel:
    gas, of_gas = estimated_gas(structure)
    key = chosen_key(structure, eos, method)
    found = estimate_constants(structure, evidence, method_for(key, evidence, method))
    found = found.joined(of_gas)
    constants = model_constants(structure, found, evidence)
    given = ingredients(structure, constants, gas, typical_curve(constants, found), found)
    fluid, of_fluid = chosen_equation(structure, key, eos == AUTOMATIC, given)
    found = of_fluid.joined(found)
    return PropertyModel(
        Level.BELOW_A if lacks_boiling_point(evidence) else Level.A, fluid, found, gas
    )


def method_for(key: str, evidence: Evidence, method: str | None) -> str | None:
    """With Tc and Pc typed, a cubic is the textbook's. The Helmholtz equation has no such form."""
    needs_none = evidence.Tc_K and evidence.Pc_Pa
    return "fitted" if key == PREFERRED and needs_none and method is None else method


def critical_constants(structure: Structure, evidence: Evidence, method: str | None) -> Findings:
    """Tb, Tc and Pc: those in the evidence as they are, and the rest estimated."""
    Tb, Tc, Pc = evidence.Tb_K, evidence.Tc_K, evidence.Pc_Pa
    groups = {}
    warnings: tuple[str, ...] = ()
    if lacks_boiling_point(evidence):
        Tb, warnings = _estimated_boiling_point(structure, evidence), (_NO_BOILING_POINT,)
    if Tc is None or Pc is None:
        assert Tb is not None
        critical, cautions = _critical_point(structure, Tb, method)
        warnings += cautions
        groups[Aspect.CRITICAL_POINT] = critical.groups
        Tc = Tc or Sourced(critical.Tc_K, critical.source)
        Pc = Pc or Sourced(critical.Pc_Pa, critical.source)
    if Tb and Tc.value <= Tb.value:
        raise InputError(
            "Tc",
            f"{degrees(Tc.value)} is not above the boiling point, {degrees(Tb.value)}. "
            "Check both and their units.",
        )
    if Pc.value <= ATMOSPHERE_PA:
        raise InputError(
            "Pc", f"{pressure(Pc.value)} is not above 1 atm. Check the value and its unit."
        )
    return Findings({**({"Tb_K": Tb} if Tb else {}), "Tc_K": Tc, "Pc_Pa": Pc}, {}, groups, warnings)


def estimate_constants(structure: Structure, evidence: Evidence, method: str | None) -> Findings:
    """The critical constants and the acentric factor."""
    found, omega = critical_constants(structure, evidence, method), evidence.omega
    if omega is None:
        Tb, Tc, Pc = (found.constants[key] for key in ("Tb_K", "Tc_K", "Pc_Pa"))
        # Two typed constants ask for the textbook's cubic, as a classical method does.
        is_fitted = method == "fitted" or (method is None and {Tc.source, Pc.source} != {GIVEN})
        relation, source = (omega_on_curve, ON_CURVE) if is_fitted else (LK_omega, LEE_KESLER)
        omega = Sourced(float(relation(Tb.value, Tc.value, Pc.value)), source)
    if not OMEGA_RANGE[0] <= omega.value <= OMEGA_RANGE[1]:
        raise OutOfRange(
            f"Tb, Tc and Pc give an acentric factor of {omega.value:.2f}, outside the "
            f"{OMEGA_RANGE[0]} to {OMEGA_RANGE[1]} that the model covers. "
            "Check them and their units."
        )
    return found.joined(Findings({"omega": omega}))


def model_constants(structure: Structure, found: Findings, evidence: Evidence) -> Constants:
    Tc_K, Pc_Pa, omega = (found.constants[key].value for key in ("Tc_K", "Pc_Pa", "omega"))
    if (evidence.melting_K or 0) >= 0.99 * Tc_K:
        raise InputError("Tc", f"{degrees(Tc_K)} leaves no liquid range above freezing.")
    return Constants(structure.molar_mass_kg_mol, Tc_K, Pc_Pa, omega, evidence.melting_K)


def typical_curve(constants: Constants, found: Findings) -> WagnerCurve | None:
    """Ambrose and Walton's vapour pressure, unless ω was typed or came from a textbook method."""
    if found.constants["omega"].source != ON_CURVE:
        return None
    return ambrose_walton(constants.Tc_K, constants.Pc_Pa, constants.omega)


def lacks_boiling_point(evidence: Evidence) -> bool:
    """Whether it is needed and unknown. Tc, Pc and ω together do without."""
    return not (evidence.Tb_K or (evidence.Tc_K and evidence.Pc_Pa and evidence.omega))


def _estimated_boiling_point(structure: Structure, evidence: Evidence) -> Sourced:
    """From the structure alone; or, if Tc is known, that which would give this Tc."""
    try:
        fitted_groups(structure)
    except NoGroup as refusal:
        raise MissingEvidence(
            f"Tb: no normal boiling point is known, and none can be estimated. {refusal} "
            "Give one with its unit, such as 15C; or give all of Tc, Pc and omega."
        ) from refusal
    estimate, _, source = boiling.METHODS[evidence.Tb_method]
    Tb_K = estimate(structure)[0]
    if Tc := evidence.Tc_K:
        for _ in range(8):
            Tb_K *= Tc.value / estimator.critical_point(structure, Tb_K).Tc_K
    return Sourced(Tb_K, source)


def _critical_point(
    structure: Structure, Tb: Sourced, method: str | None
) -> tuple[CriticalEstimate, tuple[str, ...]]:
    if method == "lydersen-ici" and "F" not in structure.elements:
        caution = "ICI's groups were fitted to fluorocarbons and are poor without fluorine."
        return ESTIMATORS[method](structure, Tb.value), (caution,)
    if method and method in ESTIMATORS:
        return ESTIMATORS[method](structure, Tb.value), ()
    try:
        groups = fitted_groups(structure)
    except NoGroup as refusal:
        if method:
            raise
        caution = f"{refusal} Joback's method was used instead, and its intervals are a guess."
        try:
            return joback(structure, Tb.value), (caution,)
        except NoGroup as second:
            raise NoGroup(f"Tc and Pc cannot be estimated. {second} Give both.") from second
    found = estimator.critical_point(structure, Tb.value)
    cautions = [_UNLIKE] if found.is_remote else []
    expected_K, sigma = estimator.boiling_point(structure)
    if not found.is_remote and abs(math.log(Tb.value / expected_K)) > _OUTLIER_SIGMAS * sigma:
        cautions.append(
            f"The structure suggests a boiling point near {degrees(expected_K)}, not "
            f"{degrees(Tb.value)}. Check the value, its unit and the structure."
        )
    return CriticalEstimate(found.Tc_K, found.Pc_Pa, groups, estimator.SOURCE), tuple(cautions)
