"""What is uncertain about a model, by cause, and what each measurement would leave of it."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from estimation.constants import Z_90
from estimation.correlations import benson, joback
from estimation.correlations.wagner import ambrose_walton, omega_on_curve
from estimation.eos.clapeyron import ClapeyronFluid
from estimation.eos.model_errors import ModelErrors, Shift, tabled_errors
from estimation.errors import NoGroup
from estimation.estimators import boiling, estimator
from estimation.groups.atoms import has_covered_atoms
from estimation.identity.structure import Structure
from estimation.provenance import Aspect
from estimation.tiers import ideal_gas
from estimation.tiers.property_model import Findings, PropertyModel
from estimation.uncertainty.shift import KEYS

# Relative standard deviations that we assume of a good measurement, or of a typed value.
MEASURED = Shift(Tb=1e-3, Tc=1e-3, Pc=7e-3, cp=0.01, conductivity=0.018)
PUBLISHED = Shift(Tc=3e-3, Pc=0.02)  # A handbook's values, which may be old.
CALCULATED_CP = 0.02  # From the harmonic frequencies of a hybrid functional. Assumed too.
JOBACK = "Joback"  # Its row among the models' errors.
# The mean miss of an estimated kij in the validation, as a normal deviation.
ESTIMATED_KIJ = 1.25 * 0.029
MEASURED_KIJ, _CURVE_TB, _CURVE_PC = 0.005, 3e-4, 0.015
_FEWEST_FOR_SCATTER = 3
WARMER = math.exp(0.01)  # The factor on Tb that shows how Tc and Pc follow it.
# d ln p/d ln T near the boiling point (Trouton's rule), and -d ln(a/T)/d ln T in a cubic there.
_PRESSURE_PER_TB, _ATTRACTION_PER_T = 10.6, 1.6
# The cheap steps: a single reading, and a calculation in place of a measurement.
ONE_PRESSURE, FREQUENCIES = "one vapour pressure", "calculated frequencies"
MEASUREMENTS = (
    "boiling point",
    "critical point",
    "vapour pressure",
    ONE_PRESSURE,
    "PVT",
    "Cp",
    FREQUENCIES,
    "conductivity",
    "bubble points",
)
EQUATION = "Equation"
Interval = tuple[float, float]


@dataclass(frozen=True)
class Budget:
    """Relative standard deviations. `Tc` and `Pc` are those at a given Tb.

    `follows` is how ln Tc and ln Pc move with ln Tb. With measured vapour pressures, a wrong Tc
    takes Pc along their curve, whose slope there is `slope`.
    """

    Tb: float = 0.0
    Tc: float = 0.0
    Pc: float = 0.0
    correlation: float = 0.0
    follows: tuple[float, float] = (0.0, 0.0)
    slope: float = 0.0
    has_curve: bool = False
    cp: float = 0.0
    conductivity: float = 0.0
    equation: ModelErrors | None = None
    # Of a blend: for each pair, 2 xi xj and the deviation of its kij.
    pairs: tuple[tuple[float, float], ...] = ()

    def causes(self) -> dict[str, np.ndarray]:
        """By cause, its independent parts: each row is a Shift of one standard deviation."""
        with_Tc = self.slope * self.Tc if self.has_curve else self.correlation * self.Pc
        own_Pc = self.Pc * (1 if self.has_curve else math.sqrt(1 - self.correlation**2))
        of_kij = math.hypot(*(share * sigma for share, sigma in self.pairs)) / _ATTRACTION_PER_T
        rows = {
            "Tb": [Shift(self.Tb, *(self.Tb * slope for slope in self.follows))],
            "Tc and Pc": [Shift(Tc=self.Tc, Pc=with_Tc), Shift(Pc=own_Pc)],
            "Cp": [Shift(cp=self.cp)],
            "λ vapour": [Shift(conductivity=self.conductivity)],
            EQUATION: list(self.equation.parts) if self.equation else [],
            "kij": [Shift(of_kij, of_kij, of_kij)],
        }
        return {cause: np.array(found) for cause, found in rows.items() if any(map(any, found))}

    def matrix(self) -> np.ndarray:
        return self._matrix

    @cached_property
    def _matrix(self) -> np.ndarray:
        return np.vstack([np.zeros((0, len(Shift._fields))), *self.causes().values()])

    def after(self, measurement: str) -> "Budget":
        """It is unchanged by a measurement that the model has already, or could not use."""
        match measurement:
            case "boiling point":
                return replace(self, Tb=min(self.Tb, MEASURED.Tb))
            case "critical point" if self.Tc > MEASURED.Tc or self.Pc > MEASURED.Pc:
                Tb = min(self.Tb, max(self.Tc, MEASURED.Tb))  # Tc then gives a Tb that is lacking.
                known = replace(self, Tb=Tb, Tc=MEASURED.Tc, Pc=MEASURED.Pc)
                return replace(known, correlation=0.0, follows=(0.0, 0.0))
            case "vapour pressure" if self.slope and not self.has_curve:
                equation = self.equation
                if equation:
                    equation = replace(equation, parts=equation.once_measured)
                Pc = min(self.Pc, _CURVE_PC)
                return replace(self, Tb=_CURVE_TB, Pc=Pc, has_curve=True, equation=equation)
            case "one vapour pressure" if self.slope and not self.has_curve:
                # It fixes the curve's slope, but has no other point to average its error.
                return replace(self.after("vapour pressure"), Tb=MEASURED.Tb)
            case "calculated frequencies":
                return replace(self, cp=min(self.cp, CALCULATED_CP))
            case "PVT" if self.has_curve:
                key = ClapeyronFluid.error_key
                return replace(self, equation=ModelErrors.tabled(key, key))
            case "Cp":
                return replace(self, cp=min(self.cp, MEASURED.cp))
            case "conductivity":
                return replace(self, conductivity=min(self.conductivity, MEASURED.conductivity))
            case "bubble points":
                pairs = tuple((share, min(sigma, MEASURED_KIJ)) for share, sigma in self.pairs)
                return replace(self, pairs=pairs)
        return self


def budget(structure: Structure, model: PropertyModel) -> Budget:
    """A reference equation is taken as exact."""
    if model.level == "reference":
        return Budget()
    found = of_constants(structure, model.findings)
    return replace(found, cp=cp_sigma(structure, model), equation=model.pure.errors)


def cp_sigma(structure: Structure, model: PropertyModel) -> float:
    """The relative standard deviation of the ideal gas's Cp, by the method that gave it."""
    match model.findings.methods[Aspect.IDEAL_GAS_CP].method_key:
        case benson.METHOD_KEY:
            return max(tabled_errors(benson_family(structure))[0].cp, MEASURED.cp)
        case joback.SOURCE.method_key | ideal_gas.FROM_POINTS_ALONE:
            return tabled_errors(JOBACK)[0].cp
        case ideal_gas.CALCULATED:
            # A crude level of theory shows as a gap from the groups, which the interval reaches.
            with suppress(NoGroup):
                ratio = ideal_gas.heat_capacity_from_groups(structure).gas.cp(300) / model.cp(300)
                return max(CALCULATED_CP, abs(math.log(ratio)) / Z_90)
            return CALCULATED_CP
    return MEASURED.cp


def of_constants(structure: Structure, found: Findings) -> Budget:
    Tc, Pc, omega = (found.constants[key] for key in KEYS[1:])
    Tb, fit = found.constants.get("Tb_K"), found.fits.get(Aspect.VAPOUR_PRESSURE)
    slope = ambrose_walton(Tc.value, Pc.value, omega.value).log_slope(Tc.value)
    known = Budget(MEASURED.Tb, MEASURED.Tc, MEASURED.Pc, slope=slope, has_curve=fit is not None)
    is_guessed = [item.source.kind == "estimated" for item in (Tc, Pc)]
    if Tc.source.kind == "published":
        known = replace(known, Tc=PUBLISHED.Tc)
    if Pc.source.kind == "published" and not fit:
        known = replace(known, Pc=PUBLISHED.Pc)
    if fit:
        scatter = fit.rms_percent / 100 / _PRESSURE_PER_TB
        if len(fit.points) < _FEWEST_FOR_SCATTER:
            scatter = MEASURED.Tb
        of_Pc = _CURVE_PC if Pc.source.kind in ("estimated", "fitted") else MEASURED.Pc
        known, is_guessed[1] = replace(known, Tb=max(_CURVE_TB, scatter), Pc=of_Pc), False
    if Tb is None:
        return known
    if not has_covered_atoms(structure):  # Only Joback's method can have estimated it.
        rough = tabled_errors(JOBACK)[0]
        return replace(
            known,
            Tc=rough.Tc if is_guessed[0] else known.Tc,
            Pc=rough.Pc if is_guessed[1] else known.Pc,
            follows=(float(is_guessed[0]), 0.0),
        )
    point = estimator.critical_point(structure, Tb.value)
    estimates = {source: estimate for estimate, _, source in boiling.METHODS.values()}
    if Tb.source in estimates:
        own = estimates[Tb.source](structure)[1]
        known = replace(known, Tb=own if is_guessed[0] else point.sigma_Tc)
    elif Tc.source.kind == "published":  # Where the estimate belies it, the interval reaches that.
        gap = abs(math.log(Tc.value / point.Tc_K))
        known = replace(known, Tc=gap / Z_90 if gap > Z_90 * point.sigma_Tc else known.Tc)
    if is_guessed[0]:
        known = replace(known, Tc=_about(Tc.value / point.Tc_K, point.sigma_Tc))
    if is_guessed[1]:
        known = replace(known, Pc=_about(Pc.value / point.Pc_Pa, point.sigma_Pc))
    of_Tc, of_Pc = following(structure, Tb.value)
    follows = (of_Tc if is_guessed[0] else 0.0, of_Pc if is_guessed[1] else 0.0)
    correlation = point.correlation if all(is_guessed) else 0.0
    return replace(known, correlation=correlation, follows=follows)


def following(structure: Structure, Tb_K: float) -> tuple[float, float]:
    """How the estimated ln Tc and ln Pc move with ln Tb."""
    low, high = estimator.critical_point.of_all(2 * [structure], [Tb_K, WARMER * Tb_K])
    step = math.log(WARMER)
    return math.log(high.Tc_K / low.Tc_K) / step, math.log(high.Pc_Pa / low.Pc_Pa) / step


def constant_intervals(structure: Structure, found: Findings) -> dict[str, Interval]:
    """At 90%, for the estimated ones and a published critical point. The equation has no part."""
    guessed = [
        key
        for key, item in found.constants.items()
        if item.source.kind == "estimated" or (item.source.kind == "published" and key != "Tb_K")
    ]
    if not guessed:
        return {}
    rows = of_constants(structure, found).matrix()[:, :3]
    values = {key: item.value for key, item in found.constants.items()}
    margins = dict(zip(KEYS, Z_90 * np.linalg.norm(rows, axis=0), strict=False))
    intervals = {
        key: (values[key] * math.exp(-margins[key]), values[key] * math.exp(margins[key]))
        for key in guessed
        if key in margins
    }
    if "omega" in guessed and "Tb_K" in values:
        centre = np.array([values[key] for key in KEYS[:3]])
        moves = omega_on_curve(*(centre * np.exp(1e-3 * rows)).T) - omega_on_curve(*centre)
        margin = Z_90 * float(np.linalg.norm(moves)) / 1e-3
        intervals["omega"] = (values["omega"] - margin, values["omega"] + margin)
    return intervals


def benson_family(structure: Structure) -> str:
    return "Benson, hydrocarbons" if structure.elements <= {"C", "H"} else "Benson, others"


def _about(ratio: float, sigma: float) -> float:
    """The deviation that gives a 90% interval round another method's value, `ratio` times ours."""
    gap = abs(math.log(ratio)) / sigma

    def excess(half: float) -> float:
        return sum(math.erf((half + side * gap) / math.sqrt(2)) for side in (-1, 1)) / 2 - 0.9

    return sigma * brentq(excess, 0, gap + 2) / Z_90
