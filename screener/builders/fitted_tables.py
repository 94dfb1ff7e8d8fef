"""Fitting the `fitted` estimator. The benchmark's fluids have no part in its tuning."""

from functools import cache

import numpy as np

from estimation.estimators.estimator import SETTINGS, TARGETS, WIDENED, points_of
from estimation.estimators.process import Process, tuned_robustly
from screener.builders.compounds import compound_rows
from screener.builders.cross_validation import CrossValidation, is_tuned_on
from screener.builders.csv_text import csv_text

_REMOTE_QUANTILE = 0.97


def compound_table() -> str:
    rows = _tuning()[0]
    comments = (
        "The fitted estimator rests on CoolProp, cases/critical_constants.csv and literature/.",
        "T5 is the boiling point at 5 bar, and Vb the liquid's volume at Tb.",
        "A noise column multiplies the noise of a value that the others contradict.",
    )
    return csv_text(comments, [list(rows[0]), *(list(row.values()) for row in rows)])


def settings_table() -> str:
    """The intervals are widened to hold 90% of the compounds, each left out of the tuning too."""
    processes, validation = _tuning()[1], cross_validation()
    columns = [[f"{x:.2f}" for x in processes[target].settings] for target in TARGETS]
    columns[0].append("")
    misses, chosen = validation.by_fold(), validation.is_tuned_on
    factors = misses.widening(validation.sets_intervals)
    widening = dict(zip(WIDENED, (f"{factor:.2f}" for factor in factors), strict=True))
    pairs = np.clip(misses.scores[chosen] / factors, -3, 3)[:, 1:3]
    correlation = np.corrcoef(pairs[np.isfinite(pairs).all(axis=1)].T)[0, 1]
    rows = [
        ("setting", *TARGETS),
        *zip(SETTINGS, *columns, strict=True),
        ("widening", *(widening.get(target, "") for target in TARGETS)),
        ("reach", *(f"{_reach(processes[target]):.3f}" for target in TARGETS)),
        ("correlation", *(f"{correlation:.2f}" if target == "Pc" else "" for target in TARGETS)),
    ]
    comment = (
        "The fitted estimator's Gaussian processes: ln variances, then ln weights of the inputs."
    )
    return csv_text([comment], rows)


@cache
def cross_validation() -> CrossValidation:
    rows, processes = _tuning()
    return CrossValidation(rows, {target: found.settings for target, found in processes.items()})


def _reach(process: Process) -> float:
    remoteness = process.predict(process.points.x, process.points.rows[:, None].tolist()).remoteness
    return float(np.quantile(remoteness, _REMOTE_QUANTILE))


@cache
def _tuning() -> tuple[list[dict[str, str]], dict[str, Process]]:
    rows, processes = compound_rows(), {}
    chosen = np.array([is_tuned_on(row) for row in rows])
    for target in TARGETS:
        points = points_of(rows, target)
        processes[target] = process = tuned_robustly(points.only(chosen[points.rows]))
        for index, factor in zip(process.points.rows, process.points.noise_factors, strict=True):
            rows[index][f"noise {target}"] = f"{factor:.1f}"
    return rows, processes
