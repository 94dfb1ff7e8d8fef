"""The diagrams of a ranking's candidates: their cycles, or their foams' conductivities."""

from collections.abc import Sequence

from cycle.duty import CycleDuty
from screener.core.result import Result
from screener.foam.profile import foam_profile
from screener.settings.candidate import Candidate
from screener.settings.duty_kinds import Duty, kind_of
from screener.settings.foam_duty import FoamDuty
from screener.settings.options import Options
from screener.views.cycle_diagram import Solved, cycle_diagram
from screener.views.foam import conductivity_figure, foam_figures
from screener.views.isolines import PH, TS
from screener.views.model import Figure


def diagram(candidate: Candidate, result: Result, duty: Duty, options: Options) -> Figure:
    return kind_of(duty).shown.diagram(candidate, result, duty, options)


def cycle_figure(candidate: Candidate, result: Result, duty: CycleDuty, options: Options) -> Figure:
    return cycle_diagram([Solved(candidate, result, duty)], options, PH)


def foam_figure(candidate: Candidate, result: Result, duty: FoamDuty, options: Options) -> Figure:
    profile = foam_profile(candidate, duty, options=options)
    return conductivity_figure(result, duty.T_K, profile.by_temperature)


def overlaid_cycles(
    candidates: Sequence[Candidate], results: Sequence[Result], duty: CycleDuty, options: Options
) -> tuple[Figure, ...]:
    cycles = [Solved(*pair, duty) for pair in zip(candidates, results, strict=True)]
    return tuple(cycle_diagram(cycles, options, axes, with_checks=False) for axes in (PH, TS))


def overlaid_foams(
    candidates: Sequence[Candidate], _: Sequence[Result], duty: FoamDuty, options: Options
) -> tuple[Figure, ...]:
    figures = foam_figures([foam_profile(item, duty, options=options) for item in candidates])
    return figures["Conductivity"], figures.get("Ageing") or figures["Cell pressure"]
