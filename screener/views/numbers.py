"""Numbers in display units, with as many digits as they deserve."""

import math
from dataclasses import replace

from estimation.flammability.bands import CAVEAT
from estimation.identity.ratings import Span
from screener.core.result import Check, Result
from screener.settings.metrics import METRICS
from screener.settings.words import rough
from screener.views.model import Cell, Column


def significant(number: float, digits: int) -> str:
    if number == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(float(f"{number:.{digits - 1}e}"))))
    if magnitude < -4:
        return f"{number:.{digits - 1}e}"
    return f"{round(number, digits - 1 - magnitude):.{max(digits - 1 - magnitude, 0)}f}"


def metric_column(key: str) -> Column:
    metric = METRICS[key]
    return Column(metric.label, metric.unit.symbol, metric.meaning, numeric=True)


def value_cell(
    key: str, value: float | None, estimated: bool = False, tip: str = "", *, fine: bool = False
) -> Cell:
    """An estimate gets one digit fewer, unless it is `fine`."""
    if value is None:
        return Cell("–")
    metric = METRICS[key]
    number = metric.unit.from_si(value)
    if metric.decimals is None:
        text = significant(number, 3 if estimated and not fine else 4)
    else:
        decimals = max(metric.decimals - (estimated and not fine), 0)
        text = f"{round(number, decimals) + 0.0:.{decimals}f}"
    return Cell(text, number, estimated, tip)


def result_cell(result: Result, key: str) -> Cell:
    if key in ("gwp", "odp"):
        if rating := getattr(result.ratings, key):
            return Cell(str(rating), rating.value, tip=rating.basis)
        return span_cell(result.ratings.span(key), floor=1.0 if key == "gwp" else 0.0)
    tip, fine = (
        str(result.sources.get(key, "")),
        not (result.level and result.level.is_below_b) and "lambda" not in key,
    )
    return value_cell(key, result.values.get(key), result.is_estimated(key), tip, fine=fine)


def headline_cell(result: Result, key: str) -> Cell:
    """For a ranking: three digits at most, and none that its margin makes meaningless."""
    cell, metric = result_cell(result, key), METRICS[key]
    if not cell.number or key in ("gwp", "odp") or metric.decimals is not None:
        return cell
    # Most of a foam's margin is shared by all agents, so their differences deserve the digit.
    low, high = (0.0, 0.0) if key in result.bands else result.intervals.get(key, (0.0, 0.0))
    half = abs(cell.number * (high - low) / 2 / result.values[key])
    # The margin should be some 3 to 30 units of the last digit.
    sure = math.floor(math.log10(abs(cell.number))) - math.floor(math.log10(half / 3 or 1e-30)) + 1
    return replace(cell, text=significant(cell.number, min(max(sure, 2), 3)))


def span_cell(span: Span | None, unit: float = 1.0, floor: float = 0.0) -> Cell:
    """An estimate never stands without its interval. Digits below the `floor` mean nothing."""
    if span is None:
        return Cell("unknown")
    number = span.value / unit
    if not (span.is_estimated and span.high):
        return Cell(f"{number:.3g}" if number < 1000 else f"{number:.0f}", number, tip=span.basis)
    value, low, high = (
        rough(x / unit) if x >= floor else f"<{floor:g}" for x in (span.value, span.low, span.high)
    )
    text = high if span.high < floor else f"{value} ({low.replace(f'<{floor:g}', '0')}–{high})"
    return Cell(text, number, True, span.basis)


def safety_cell(result: Result) -> Cell:
    safety, estimate = result.ratings.safety, result.flammability
    if safety or not estimate:
        return Cell(safety.code, tip=safety.basis) if safety else Cell("unknown")
    charged = estimate.as_charged_deg
    leak = "" if charged is None else f" The worst in a leak; {charged:.0f}° as charged."
    tip = f"No listed class. Its flammability index is {estimate.index_deg:.0f}°.{leak} {CAVEAT}"
    return Cell(estimate.band, None, True, tip)


def deviation_cell(check: Check, key: str) -> Cell:
    deviation, metric = check.deviation(key), METRICS[key]
    if deviation is None:
        return Cell("–")
    tip = f"Tier {check.level} against {check.against}"
    if metric.decimals is None:
        return Cell(f"{round(100 * deviation, 1) + 0.0:+.1f}%", 100 * deviation, tip=tip)
    number = deviation / metric.unit.scale
    unit = metric.unit.difference.symbol.replace("%", "points")
    return Cell(
        f"{round(number, metric.decimals) + 0.0:+.{metric.decimals}f} {unit}".strip(),
        number,
        tip=tip,
    )


def relative_cell(result: Result, key: str) -> Cell:
    if key not in result.relative:
        return Cell("–")
    percent, estimated = 100 * result.relative[key], result.is_estimated(key)
    return Cell(f"{percent:.{0 if estimated else 1}f}", percent, estimated)
