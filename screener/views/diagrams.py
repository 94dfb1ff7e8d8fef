"""One candidate's diagram: its cycle on log p-h, or its conductivity against temperature."""

from cycle.duty import CycleDuty
from screener.calculations.curves import Curve, conductivity_curves
from screener.candidate import Candidate
from screener.foam.duty import FoamDuty
from screener.identify import pure_subject
from screener.metrics import METRICS
from screener.options import Options
from screener.result import Result
from screener.study import Duty
from screener.subject import Subject
from screener.views.cycle_diagram import Solved, cycle_diagram
from screener.views.isolines import PH
from screener.views.model import BLACK, BLUE, GREEN, VERMILION, Figure, Series, Style


def diagram(candidate: Candidate, result: Result, duty: Duty, options: Options) -> Figure:
    assert result.level is not None
    if isinstance(duty, CycleDuty):
        return cycle_diagram([Solved(candidate, result, duty)], options, PH)
    return _conductivity(pure_subject(candidate, options, "a foam"), result, result.level, duty)


def _conductivity(subject: Subject, result: Result, level: str, duty: FoamDuty) -> Figure:
    curves = conductivity_curves(subject, level, duty)
    known, estimate = ("Vapour", BLUE), (f"Vapour, tier {subject.estimate_level}", VERMILION)
    own, other = (estimate, known) if curves.vapour_is_estimated else (known, estimate)
    ranked = [(duty.T_K, result.values[key]) for key in ("lambda_gas_W_mK", "lambda_vapour_W_mK")]
    series = (
        _curve("Cell gas", curves.cell_gas, "line", GREEN),
        _curve(own[0], curves.vapour, "line", own[1]),
        _curve(other[0], curves.other, "dashed", other[1]),
        _curve("", ranked, "dots", BLACK),
    )
    y_title = f"λ [{METRICS['lambda_gas_W_mK'].unit.symbol}]"
    return Figure(METRICS["T_K"].title, y_title, tuple(item for item in series if item.x))


def _curve(name: str, curve: Curve, style: Style, colour: str) -> Series:
    T = tuple(METRICS["T_K"].unit.from_si(T_K) for T_K, _ in curve)
    conductivity = tuple(METRICS["lambda_gas_W_mK"].unit.from_si(value) for _, value in curve)
    return Series(name, T, conductivity, style, colour)
