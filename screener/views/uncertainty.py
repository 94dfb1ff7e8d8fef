"""Intervals as cells, and what they come from."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from estimation.constants import Z_90
from screener.core.model_error import ModelError
from screener.core.result import Result
from screener.settings.metrics import METRICS
from screener.views.model import Block, Cell, Column, Row, Table, Text
from screener.views.numbers import significant, value_cell

MARGIN = Column("Margin", tip="Half the width of the 90% interval", numeric=True)
_EXPLAINED = ("cop", "q_vol_J_m3", "lambda_foam_W_mK", "lambda_25_years_W_mK", "p_cell_cold_Pa")


def margin_column(key: str) -> Column:
    return replace(MARGIN, unit=METRICS[key].label)


def margin_cell(result: Result, key: str) -> Cell:
    if key not in result.intervals:
        return Cell("")
    low, high = result.intervals[key]
    ends = " to ".join(value_cell(key, end, True, fine=True).text for end in (low, high))
    half, metric = (high - low) / 2, METRICS[key]
    cell = margin(key, half if metric.deviates_by_difference else half / result.values[key])
    tip = f"90% interval: {ends} {metric.unit.symbol}".strip()
    return Cell(f"±{cell.text}", cell.number, tip=tip)


def margin(key: str, half_width: float) -> Cell:
    """It is a fraction of the value, unless the metric deviates by difference."""
    metric = METRICS[key]
    if not metric.deviates_by_difference:
        percent = 100 * half_width
        return Cell(f"{percent:.{1 if percent < 9.95 else 0}f}%", percent)
    number, unit = half_width / metric.unit.scale, metric.unit.difference.symbol
    return Cell(f"{significant(number, 2)} {unit.replace('%', 'points')}".strip(), number)


def chance_cell(chance: float | None, decimals: int = 0) -> Cell:
    return Cell("–") if chance is None else Cell(f"{100 * chance:.{decimals}f}", 100 * chance)


def _of_the_model(model: ModelError, keys: Sequence[str]) -> list[Row]:
    squares: dict[str, np.ndarray] = defaultdict(lambda: np.zeros(len(keys)))
    for index, key in enumerate(keys):
        for cause, size in model.moves(key).items():
            squares[cause.label + (", shared" if cause.is_shared else ", by agent")][index] += (
                size**2
            )
        squares["Scatter between foams"][index] = model.scatter.get(key, 0.0) ** 2
    halves = {name: (Z_90 * np.sqrt(found)).tolist() for name, found in squares.items()}
    return [Row((Cell(name), *map(margin, keys, x))) for name, x in halves.items() if max(x) > 5e-4]


def cause_blocks(result: Result) -> tuple[Block, ...]:
    """Each cause's own share of the headline intervals. They add as squares."""
    keys = [key for key in _EXPLAINED if key in result.intervals]
    if not (result.uncertainty and keys):
        return ()
    rows, has_several = [], len(result.uncertainty.contributions) > 1
    for item in result.uncertainty.contributions:
        for cause, matrix in item.budget.causes().items():
            moves = (item.share * matrix @ item.sensitivities[key] for key in keys)
            halves = [Z_90 * float(np.linalg.norm(move)) for move in moves]
            if not math.isclose(max(halves), 0, abs_tol=5e-4):
                name = Cell((f"{item.fluid}: " if has_several else "") + cause)
                rows.append(Row((name, *map(margin, keys, halves))))
    rows += _of_the_model(result.uncertainty.model, keys)
    columns = (
        Column("Uncertainty in"),
        *(Column(f"± {METRICS[k].label}", numeric=True) for k in keys),
    )
    note = Text("At 90%. The causes add as squares.")
    return (Table(columns, tuple(rows)), note) if rows else ()
