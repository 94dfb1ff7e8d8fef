"""Tier A of Horvath et al. (1990): a property model from a structure and a boiling point.

Nothing here can reach CoolProp, so an estimate cannot borrow from the reference that checks it.
"""

from dataclasses import replace

from chemicals.acentric import LK_omega

from estimation.characterisation import Characterisation, Findings
from estimation.constants import ATMOSPHERE_PA
from estimation.correlations.benson import benson
from estimation.correlations.critical import ESTIMATORS, CriticalEstimate, ambrose, joback
from estimation.correlations.heat_capacity import IdealGas
from estimation.correlations.wagner import OMEGA_RANGE
from estimation.eos import pitzer
from estimation.eos.cubic import PENG_ROBINSON, RKS, Constants, CubicFluid
from estimation.errors import InputError, MissingEvidence, NoGroup, OutOfRange
from estimation.evidence import Evidence
from estimation.identity.structure import Structure
from estimation.provenance import Source, Sourced
from estimation.units import degrees, pressure

CUBIC_FORMS = {"rks": RKS, "pr": PENG_ROBINSON, "pitzer": RKS}
LIQUID_DENSITY_CAUTION = "A cubic equation's liquid density can be off by 20% or more."


def tier_a(
    structure: Structure, evidence: Evidence, method: str | None, eos: str
) -> Characterisation:
    gas, of_gas = benson_gas(structure)
    found = estimate_constants(structure, evidence, method).joined(of_gas)
    fluid, name = plain_cubic(model_constants(structure, found, evidence), gas, eos)
    equation = Findings({}, {"Equation of state": Source("estimated", name)})
    found = replace(equation.joined(found), liquid_density_caution=LIQUID_DENSITY_CAUTION)
    return Characterisation("A", fluid, found, gas)


def critical_constants(structure: Structure, evidence: Evidence, method: str | None) -> Findings:
    """Tb, Tc and Pc: those in the evidence as they are, and the rest estimated."""
    Tb, Tc, Pc = evidence.Tb_K, evidence.Tc_K, evidence.Pc_Pa
    groups = {}
    warnings: tuple[str, ...] = ()
    if Tc is None or Pc is None:
        critical, warnings = _critical_point(structure, _boiling_point(evidence), method)
        groups["Critical point"] = critical.groups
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
        Tc_K, Pc_Pa = (found.constants[key].value for key in ("Tc_K", "Pc_Pa"))
        value = LK_omega(_boiling_point(evidence), Tc_K, Pc_Pa)
        omega = Sourced(value, Source("estimated", "Lee and Kesler (1975), from Tb, Tc and Pc"))
    if not OMEGA_RANGE[0] <= omega.value <= OMEGA_RANGE[1]:
        raise OutOfRange(
            f"Tb, Tc and Pc give an acentric factor of {omega.value:.2f}, outside the "
            f"{OMEGA_RANGE[0]} to {OMEGA_RANGE[1]} that the model covers. "
            "Check them and their units."
        )
    return found.joined(Findings({"omega": omega}))


def benson_gas(structure: Structure) -> tuple[IdealGas, Findings]:
    estimate = benson(structure)
    warnings = estimate.warnings
    if any(group.name.startswith("O-") and "(H)" in group.name for group in estimate.groups):
        warnings += ("Alcohols associate, which a cubic equation describes poorly.",)
    subject = "Ideal-gas Cp"
    return estimate.gas, Findings(
        {}, {subject: estimate.source}, {subject: estimate.groups}, warnings
    )


def model_constants(structure: Structure, found: Findings, evidence: Evidence) -> Constants:
    Tc_K, Pc_Pa, omega = (found.constants[key].value for key in ("Tc_K", "Pc_Pa", "omega"))
    if (evidence.melting_K or 0) >= 0.99 * Tc_K:
        raise InputError("Tc", f"{degrees(Tc_K)} leaves no liquid range above freezing.")
    return Constants(structure.molar_mass_kg_mol, Tc_K, Pc_Pa, omega, evidence.melting_K)


def plain_cubic(constants: Constants, gas: IdealGas, eos: str) -> tuple[CubicFluid, str]:
    """The model that knows the vapour pressure through ω alone, and its name."""
    if eos == "pitzer":
        return pitzer.PitzerFluid(constants, gas), pitzer.NAME
    return CubicFluid(constants, gas, CUBIC_FORMS[eos]), CUBIC_FORMS[eos].name


def _boiling_point(evidence: Evidence) -> float:
    if evidence.Tb_K is None:
        raise MissingEvidence(
            "Tb: no normal boiling point is known for this molecule. Give one with its unit, "
            "such as 15C; or give all of Tc, Pc and omega."
        )
    return evidence.Tb_K.value


def _critical_point(
    structure: Structure, Tb_K: float, method: str | None
) -> tuple[CriticalEstimate, tuple[str, ...]]:
    if method == "lydersen-ici" and "F" not in structure.elements:
        caution = "ICI's groups were fitted to fluorocarbons and are poor without fluorine."
        return ESTIMATORS[method](structure, Tb_K), (caution,)
    if method is not None:
        return ESTIMATORS[method](structure, Tb_K), ()
    try:
        return ambrose(structure, Tb_K), ()
    except NoGroup as refusal:
        return joback(structure, Tb_K), (f"{refusal} Joback's method was used instead.",)
