"""The table of accuracy that the README and the validation open with."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from statistics import fmean

import numpy as np

from estimation.blends.measured_pairs import TABLE
from estimation.correlations.critical import ambrose
from estimation.errors import ScreenerError
from estimation.identity.structure import parse_smiles
from estimation.tables import read_asset_table
from screener.builders.compressor_tests import CALORIMETER
from screener.builders.csv_text import csv_text
from screener.builders.fitted_tables import cross_validation
from screener.validation import fitted, plant

Row = tuple[str, str, str, str, str]


def headline_table() -> str:
    header = ("What", "Tried on", "Error", "Worst group", "Rival")
    rows = (*_critical_points(), _drop_ins(), _bubble_points(), _gwp(), _boiling(), _cycle())
    return csv_text(["Mean errors on what was left out of each fit."], (header, *rows))


def _worst(errors: Mapping[str, Sequence[float]]) -> tuple[str, float]:
    return max(((name, fmean(own)) for name, own in errors.items()), key=lambda item: item[1])


def _critical_points() -> Iterator[Row]:
    """On the halogenated compounds with no reference equation, which both methods cover."""
    validation = cross_validation()
    misses = abs(np.expm1(validation.by_fold().errors))
    for column, key, unit in ((1, "Tc_K", " K"), (2, "Pc_Pa", "%")):
        ours, theirs = dict[str, list[float]](), []
        for row, miss, is_new in zip(
            validation.rows, misses[:, column], validation.sets_intervals[:, 0], strict=True
        ):
            is_halogenated = any(float(row[name]) for name in ("F", "Cl", "Br I"))
            if (
                is_new
                and is_halogenated
                and math.isfinite(miss)
                and (structure := parse_smiles(row["smiles"]))
            ):
                with suppress(ScreenerError):
                    true, rival = float(row[key]), ambrose(structure, float(row["Tb_K"]))
                    scale = true if key == "Tc_K" else 100
                    theirs.append(scale * abs(getattr(rival, key) / true - 1))
                    ours.setdefault(fitted.family_of(row), []).append(scale * miss)
        family, worst = _worst(ours)
        yield (
            "Critical temperature" if key == "Tc_K" else "Critical pressure",
            f"{len(theirs)} halogenated compounds",
            f"{fmean(x for own in ours.values() for x in own):.1f}{unit}",
            f"{worst:.1f}{unit}, {family[0].lower()}{family[1:]}",
            f"{fmean(theirs):.1f}{unit}, Ambrose",
        )


def _drop_ins() -> Row:
    tried = plant.left_out("cop", lambda pair: pair.fluids)
    pairs, ours = (
        [pair for pair in tried if pair.base.origin == CALORIMETER],
        dict[str, list[float]](),
    )
    for pair in pairs:
        ours.setdefault(" for ".join(pair.fluids[::-1]), []).append(100 * abs(tried[pair][0]))
    ideal = fmean(100 * abs(math.log(p.in_theory("cop") / p.real("cop"))) for p in pairs)
    name, worst = _worst(ours)
    return (
        "COP of a drop-in, as a ratio",
        f"{len(pairs)} calorimeter tests",
        f"{fmean(100 * abs(tried[pair][0]) for pair in pairs):.1f}%",
        f"{worst:.1f}%, {name}",
        f"{ideal:.1f}%, the ideal cycle",
    )


def _bubble_points() -> Row:
    rows = (row for row in read_asset_table(TABLE) if row["unaided from"] == "structures")
    misses = {
        f"{x['first']}/{x['second']}": [float(x["unaided aad"])] for x in rows if x["unaided aad"]
    }
    name, worst = _worst(misses)
    mean = fmean(own[0] for own in misses.values())
    tried = f"{len(misses)} pairs that CoolProp lacks"
    return "Bubble pressure of a new blend", tried, f"{mean:.1f}%", f"{worst:.0f}%, {name}", "none"


def _gwp() -> Row:
    own, by_family, rival, *rest = read_asset_table("generated/accuracy_atmosphere.csv")
    worst = max((row for row in rest if row["Compounds"]), key=lambda row: float(row["GWP"]))
    factors = [f"×{10 ** float(row['GWP']):.1f}" for row in (own, worst, by_family, rival)]
    return (
        "GWP, as an rms factor",
        f"{own['Count']} compounds of WMO (2022)",
        factors[0],
        f"{factors[1]}, {worst['Compounds']}s; {factors[2]}, a new family",
        f"{factors[3]}, a regression on counts",
    )


def _boiling() -> Row:
    rows = {row["Compounds"]: row for row in read_asset_table("generated/accuracy_boiling.csv")}
    own = rows["Halogenated, confirmed"]
    families = [name for name in rows if name.startswith("Halogenated ")]
    worst = max(families, key=lambda name: float(rows[name]["Mean [K]"]))
    return (
        "Boiling point",
        f"{own['Count']} halogenated compounds",
        f"{own['Mean [K]']} K",
        f"{rows[worst]['Mean [K]']} K, {worst.split()[1].rstrip(',')}",
        f"{own['Narrow estimator, mean [K]']} K, the narrow estimator",
    )


def _cycle() -> Row:
    """On the fluids that the rival covers, and with it on the same equation of state."""
    ours, theirs = (fitted.benchmark_misses(x, "helmholtz")["cop"] for x in ("fitted", "ambrose"))
    ours = {name: miss for name, miss in ours.items() if name in theirs}
    worst = max(ours, key=ours.__getitem__)
    return (
        "Ideal COP, against CoolProp",
        f"{len(ours)} fluorinated fluids",
        f"{100 * fmean(ours.values()):.1f}%",
        f"{100 * ours[worst]:.1f}%, {worst}",
        f"{100 * fmean(theirs.values()):.1f}%, Ambrose",
    )
