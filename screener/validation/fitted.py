"""The fitted estimator and the intervals, on compounds that are left out."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import fmean

import numpy as np
from scipy.optimize import brentq

from cycle.duty import CycleDuty
from estimation.constants import Z_90
from estimation.eos.equations import AUTOMATIC
from estimation.eos.reference import ReferenceFluid
from estimation.errors import NoGroup
from estimation.estimators.descriptors import NAMES
from estimation.estimators.estimator import Row
from estimation.identity.published import published_boiling_point, published_curves
from estimation.identity.structure import parse_smiles
from estimation.tiers.evidence import Evidence
from estimation.tiers.tier_a import tier_a
from screener.builders.benchmark import benchmark, boiling_point_of
from screener.builders.cross_validation import Misses
from screener.builders.csv_text import csv_text
from screener.builders.fitted_tables import cross_validation
from screener.builders.generated import generated_cp, generated_data
from screener.calculations.cycle import cycle_result
from screener.core.resolved_pure import ResolvedPure
from screener.core.result import Result
from screener.settings.candidate import Candidate
from screener.settings.options import Options
from screener.validation.comparison import Topic, shipped_table

_BENCHMARKED = {"Tc_K": "Tc", "Pc_Pa": "Pc", "cop": "COP", "q_vol_J_m3": "Capacity"}
_EIGHT_BAR = 8e5
_RUNGS = ("Below A: no boiling point", "A", "B", "C", "C with a measured Cp, as at D")
_FAMILIES = (
    "Fluoroethers",
    "Halogenated ketones and acyls",
    "Halogenated olefins",
    "Alkanes with F alone",
    "Alkanes with Cl, Br or I",
    "Hydrocarbons",
    "Other oxygenates",
)


def topics() -> Iterator[Topic]:
    yield Topic(
        "The benchmark",
        f"Mean errors on CoolProp's {len(benchmark())} fluorinated carbon compounds with Tc from "
        "335 to 520 K and a triple point below 260 K, on the ideal cycle at -10/40 °C. Each is "
        "left out of the fit, and all of them out of its tuning. The classical methods run on "
        "RKS, and Ambrose's leaves out CF3I, for which it has no group.",
        summary=(
            ("Method", *_BENCHMARKED.values()),
            *((name, *_mean_errors(name)) for name in ("fitted", "ambrose", "joback")),
        ),
    )
    yield Topic(
        "The equations of state",
        "Mean (and worst) errors from the structure and Tb, and then with the true Cp and the "
        "vapour pressure at 0.85 Tc as well. The hot duty runs from 0.75 to 0.92 Tc, on the fluids "
        "whose COP there is above 1. Densities are from 0.6 to 0.9 Tc. Each fluid is left out of "
        "the Helmholtz equation's fit, but the weights of that fit were chosen among a dozen on "
        "these fluids. CoolProp's Cp for n-perfluorobutane is 8% above its homologues' trend.",
        summary=shipped_table("generated/accuracy_equations.csv"),
    )
    yield Topic(
        "Transport, Cp and the speed of sound",
        "Mean (and worst fluid's) errors from the structure and Tb, saturated from 0.6 to 0.9 Tc, "
        "with each fluid left out of the fits. The terms of the relations were chosen on these "
        "fluids. Many of CoolProp's transport values are themselves estimates. The rivals are "
        "Letsou and Stiel's, Sato and Riedel's, Lucas's, and Sastri and Rao's methods as "
        "`chemicals` has them, on the same estimated constants.",
        summary=shipped_table("generated/accuracy_properties.csv"),
    )
    yield Topic(
        "Published vapour pressures",
        "The error from the structure and Tb where each published curve reaches 8 bar. Each "
        "compound is left out of the fit, but had a part in its tuning.",
        summary=(("Compounds", "Mean", "Worst"), _at_eight_bar()),
    )
    yield Topic(
        "By family",
        "Mean errors, with the share of compounds that their 90% interval holds. Each fifth of the "
        "compounds is left out of the fit and the tuning in turn, and its intervals are set by a "
        "second cross-validation among the rest. A whole family that is left out shows what to "
        "expect of a new kind of molecule. Many of the handbooks' values have errors of their own.",
        summary=shipped_table("generated/accuracy_fitted.csv"),
    )
    yield Topic(
        "Intervals of the cycle",
        "On the benchmark, at -10/40 °C: the mean half-width of the 90% interval, and how often it "
        "holds CoolProp's value. From tier B, CoolProp's values are the measurements. The models' "
        "own errors were found on other fluids. The constants' intervals are set on compounds with "
        "no reference equation, which are harder to estimate, so here they hold more than 90%.",
        summary=shipped_table("generated/accuracy_intervals.csv"),
    )


def benchmark_misses(method: str | None, eos: str = AUTOMATIC) -> dict[str, dict[str, float]]:
    """By quantity and then by fluid. Tc's are in K, and the others are fractions."""
    options = Options(tier="A", method=method, eos=eos)
    checks = {}
    for name in benchmark():
        with suppress(NoGroup):  # Ambrose has none for iodine.
            checks[name] = cycle_result(ResolvedPure(revealed(name), options), CycleDuty()).check
    return {
        key: {name: abs(check.deviation(key) or 0) for name, check in checks.items() if check}
        for key in _BENCHMARKED
    }


def benchmark_errors(method: str | None) -> dict[str, float]:
    return {key: fmean(misses.values()) for key, misses in benchmark_misses(method).items()}


def vapour_pressure_misses() -> list[float]:
    """At 8 bar, as fractions."""
    misses = []
    for smiles, curves in published_curves().items():
        structure, curve = parse_smiles(smiles), curves.get("p_Pa")
        if structure and curve and curve.at(curve.T_min_K) < _EIGHT_BAR < curve.at(curve.T_max_K):
            T_K = brentq(lambda T, c=curve: c.at(T) - _EIGHT_BAR, curve.T_min_K, curve.T_max_K)
            if Tb := published_boiling_point(structure):
                fluid = tier_a(structure, Evidence(Tb), None, "helmholtz").fluid
                misses.append(abs(fluid.saturated_at_T(T_K, 1).p_Pa / _EIGHT_BAR - 1))
    return misses


def _at_eight_bar() -> tuple[str, ...]:
    misses = vapour_pressure_misses()
    return str(len(misses)), f"{100 * fmean(misses):.2f}%", f"{100 * max(misses):.1f}%"


def revealed(name: str, *kinds: str) -> Candidate:
    """A fluid of the benchmark, with CoolProp's values of these kinds as its only measurements."""
    structure, fluid = benchmark()[name], ReferenceFluid(name)
    data = (*generated_data(fluid), generated_cp(fluid)) if kinds else ()
    known = tuple(dataset for dataset in data if dataset.kind in kinds)
    Tb_K = boiling_point_of(name, structure)
    return Candidate(name, structure.smiles, Tb_K, measurements=known, shipped_data=False)


def on_its_evidence(candidate: Candidate, duty: CycleDuty, level: str | None = None) -> Result:
    resolved = ResolvedPure(candidate, Options())
    return cycle_result(resolved.at(level or resolved.standing.level), duty)


def interval_table() -> str:
    rows = [("Tier", "COP ±", "COP held", "Capacity ±", "Capacity held")]
    for rung, results in zip(_RUNGS, zip(*map(_ladder, benchmark()), strict=True), strict=True):
        cop, capacity = (_coverage(results, key) for key in ("cop", "q_vol_J_m3"))
        rows.append((rung, *cop, *capacity))
    return csv_text(["How the cycle's intervals hold on the benchmark."], rows)


def family_table() -> str:
    validation = cross_validation()
    families = np.array([family_of(row) for row in validation.rows])
    Tb_and_Tc = np.array(
        [[float(r[k] or "nan") for k in ("Tb_K", "Tc_K")] for r in validation.rows]
    )
    nested, has_Tb = validation.nested(), np.isfinite(Tb_and_Tc[:, 0])

    def cells(misses: Misses, inside: np.ndarray) -> Iterator[str]:
        sizes = abs(np.expm1(misses.errors)) * np.hstack([Tb_and_Tc, np.full_like(Tb_and_Tc, 100)])
        for column, unit in enumerate((" K", " K", "%", "%")):
            chosen = inside & np.isfinite(sizes[:, column])
            held = abs(misses.scores[chosen, column]) <= Z_90
            yield f"{sizes[chosen, column].mean():.1f}{unit} ({100 * held.mean():.0f}%)"

    table: list[Sequence[str]] = [("Compounds", "Count", "Left out", "Tb", "Tc", "Pc", "Volume")]
    table.append(("All", str(has_Tb.sum()), "a fifth", *cells(nested, has_Tb)))
    for family in _FAMILIES:
        inside = families == family
        alone = validation.left_out(inside)
        factors = validation.by_fold().widening(validation.sets_intervals & ~inside[:, None])
        table.append((family, str((inside & has_Tb).sum()), "a fifth", *cells(nested, inside)))
        widened = Misses(alone.errors, alone.sigmas * factors)
        table.append(("", "", "the family", *cells(widened, inside)))
    return csv_text(["The fitted estimator's errors on compounds that are left out."], table)


def _ladder(name: str) -> list[Result]:
    duty, kinds = CycleDuty(), ("critical-point", "vapour-pressure", "density")
    unboiled = ResolvedPure(replace(revealed(name), Tb_K=None), Options(tier="A"))
    unboiled.known.Tb_K = None  # The catalogue has one.
    return [
        cycle_result(unboiled, duty),
        *(on_its_evidence(revealed(name, *kinds), duty, level) for level in "ABC"),
        on_its_evidence(revealed(name, *kinds, "ideal-gas-cp"), duty),
    ]


def _coverage(results: Sequence[Result], key: str) -> tuple[str, str]:
    ends = [(*r.intervals[key], r.values[key], r.reference[key]) for r in results if r.reference]
    width = fmean((high - low) / 2 / value for low, high, value, _ in ends)
    held = sum(low <= truth <= high for low, high, _, truth in ends)
    return f"{100 * width:.1f}%", f"{100 * held / len(ends):.1f}%"


def _mean_errors(method: str) -> Iterator[str]:
    for key, error in benchmark_errors(method).items():
        yield f"{error:.2f} K" if key == "Tc_K" else f"{100 * error:.2f}%"


def family_of(row: Row) -> str:
    has = {name for name in NAMES if float(row[name])}
    if not has & {"F", "Cl", "Br I"}:
        return _FAMILIES[6 if has & {"C=O", "ether"} else 5]
    tests = ("ether" in has, "C=O" in has, "C=C" in has, not has & {"Cl", "Br I"}, True)
    return _FAMILIES[tests.index(True)]
