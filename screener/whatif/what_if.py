"""A result with changed inputs, beside its base."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from estimation.constants import Z_90
from estimation.eos.model_errors import Shift
from estimation.errors import InputError, ScreenerError
from estimation.validators import require_choice, require_range
from screener.calculations.cycle_curves import CycleCurves
from screener.core.resolved_fluid import ResolvedFluid
from screener.core.result import Result
from screener.core.rows import relative_to
from screener.core.uncertainty import Samples, generator
from screener.foam.profile import Snapshot
from screener.settings import quantities as q
from screener.settings.candidate import Candidate
from screener.settings.criteria import require_sampling
from screener.settings.duty_kinds import Duty, kind_of
from screener.settings.inputs import HOLDS, MOST_STEPS
from screener.settings.options import DEFAULT_OPTIONS, Options, in_chosen_units
from screener.settings.scenario import Change, Changes, Scenario, parse_changes
from screener.settings.study import Study
from screener.whatif.baseline import UNCHANGED, Baseline, Settings, baseline, needs_cubic
from screener.whatif.knobs import CONDUCTIVITY, CP, Knob, called, unknown

Progress = Callable[[int, int], None]
Curves = CycleCurves | tuple[Snapshot, ...]
_IN_A_SHIFT = ("Tb_K", "Tc_K", "Pc_Pa", CP, CONDUCTIVITY)


@dataclass(frozen=True)
class Variation:
    """One input at each of `values`. `basis` says where a tornado's two came from."""

    knob: Knob
    values: tuple[float, ...]
    results: tuple[Result, ...]
    basis: str = ""


@dataclass(frozen=True)
class WhatIf:
    """`results`, `curves` and `samples` are the base's, then the perturbed one's.

    The tornado moves one input of the base at a time. The sweep is on top of the changes.
    """

    results: tuple[Result, Result]
    duty: Duty
    options: Options
    hold: str
    settings: Settings
    knobs: tuple[Knob, ...]
    curves: tuple[Curves, ...]
    tornado: tuple[Variation, ...] = ()
    sweep: Variation | None = None
    samples: tuple[Samples, ...] = ()
    seed: int = 0
    scenario: str | None = None


@in_chosen_units
def what_if(
    candidate: Candidate | str,
    duty: Duty,
    changes: Changes = (),
    *,
    hold: str = HOLDS[0],
    tornado: bool = False,
    sweep: tuple[str, str, str] | None = None,
    steps: int = 11,
    samples: int | None = None,
    seed: int = 0,
    options: Options = DEFAULT_OPTIONS,
    progress: Progress | None = None,
) -> WhatIf:
    """Solve a cycle or a foam with changed inputs, beside its base.

    Args:
        candidate: A name, R-number, CAS number, SMILES, InChI or blend, or a `Candidate`.
        duty: A `CycleDuty` or a `FoamDuty`.
        changes: Such as {'Tc': '+3K', 'Pc': '-10%', 'cond': '45C'}.
        hold: What stays as Tc or Pc changes: 'tb', so that ω moves, or 'omega'.
        tornado: Also move each input of the base in turn.
        sweep: An input to vary on top of the changes, with its first and last amounts.
        steps: How many steps that sweep has.
        samples: The size of a Monte Carlo run on both results.
        seed: The seed of its random numbers.
        options: The tier, the methods and the units of messages.
        progress: Is told how many steps are done, and of how many. It may raise to stop the run.

    Returns:
        A run whose `results` are the base and the changed one, which may be refused.

    Example:
        >>> from screener import CycleDuty, what_if
        >>> base, changed = what_if("R134a", CycleDuty(), {"Tc": "+3K"}).results
        >>> round(changed.values["Tc_K"] - base.values["Tc_K"], 6)
        3.0
    """
    require_choice("hold", hold, HOLDS)
    require_sampling(samples, seed)
    candidate = Candidate(candidate) if isinstance(candidate, str) else candidate
    base, run = _compared(candidate, duty, changes, hold, options, sweep and sweep[0])
    results, tick = run.results, progress or (lambda done, total: None)
    if samples and not results[1].reason:
        with_intervals = kind_of(duty).evaluation.with_intervals
        results = (results[0], with_intervals(results[1], *base.changed(run.settings, hold)))
    return replace(
        run,
        results=results,
        tornado=_tornado(base, run.settings, hold, tick) if tornado else (),
        sweep=_sweep(base, run.settings, hold, sweep, steps, tick) if sweep else None,
        samples=tuple(_sampled(item, samples, seed) for item in results) if samples else (),
        seed=seed,
    )


def run_scenario(study: Study, scenario: Scenario, **more: Any) -> WhatIf:
    found = what_if(*_inputs(study, scenario), hold=scenario.hold, options=study.options, **more)
    return replace(found, scenario=scenario.name)


def draft_scenario(study: Study, scenario: Scenario) -> WhatIf:
    """For a slider on the move: the same values, with coarser curves.

    It leaves out a foam's ageing, and a blend's critical point and dome.
    """
    return _compared(*_inputs(study, scenario), scenario.hold, study.options, draft=True)[1]


def _inputs(study: Study, scenario: Scenario) -> tuple[Candidate, Duty, str]:
    rows = (row for row in study.candidates if isinstance(row, Candidate))
    own = (row for row in rows if row.name.casefold() == scenario.fluid.casefold())
    candidate = study.linked(next(own, Candidate(scenario.fluid)))
    return candidate, study.ranked_duty(scenario.duty), scenario.changes


def _compared(
    candidate: Candidate,
    duty: Duty,
    changes: Changes,
    hold: str,
    options: Options,
    varied: str | None = None,
    draft: bool = False,
) -> tuple[Baseline, WhatIf]:
    parsed, base = parse_changes(changes), baseline(candidate, duty, options, False)
    swept = called(varied, base.knobs, base.resolved) if varied else []
    notes = list(_readings(parsed, base))
    if needs_cubic(base, [*base.settings(parsed).values, *swept]):
        base = baseline(candidate, duty, options, True)
        notes.append("CoolProp's mixture model takes no changed component, so both use the cubic.")
    settings = base.settings(parsed)
    resolved, changed_duty = base.changed(settings, hold)
    try:
        result, *curves = _with_curves(resolved, changed_duty, draft)
    except ScreenerError as refusal:
        result, curves = Result(base.result.name, "refused", str(refusal)), []
    warnings = (*notes, *result.warnings)
    result = relative_to(base.result, replace(result, warnings=warnings))
    drawn = (_base_curves(base), *curves)
    return base, WhatIf(
        (base.result, result), base.duty, options, hold, settings, base.knobs, drawn
    )


def _with_curves(resolved: ResolvedFluid, duty: Duty, draft: bool) -> tuple[Result, Curves]:
    return kind_of(duty).evaluation.with_curves(resolved, duty, draft)


@lru_cache(maxsize=16)
def _base_curves(base: Baseline) -> Curves:
    return _with_curves(*base.changed(UNCHANGED, HOLDS[0]), False)[1]


def _readings(changes: Sequence[Change], base: Baseline) -> Iterator[str]:
    """A minus sign before a temperature in °C or °F could have meant either thing."""
    for change in changes:
        is_ambiguous = change.is_step and change.amount[0] == "-" and change.amount[-1] in "CFcf"
        if is_ambiguous and (found := called(change.key, base.knobs, base.resolved)):
            knob = found[0]
            if knob.dimension is q.TEMPERATURE and knob.attribute != "Tc_K":
                as_value = replace(change, is_value=True)
                yield f"{change} is read as a step down. For that temperature, write {as_value}."


def _tornado(base: Baseline, given: Settings, hold: str, tick: Progress) -> tuple[Variation, ...]:
    # ω is Tb by another name, unless it is what was changed.
    usual = (knob for knob in base.knobs if knob.is_usual and knob.attribute != "omega")
    chosen = [knob for knob in dict.fromkeys((*usual, *given.values)) if knob.value is not None]
    found = []
    for done, knob in enumerate(chosen):
        tick(done, len(chosen))
        assert knob.value is not None
        step, basis = _swing(base, knob, given)
        values, held = (knob.value - step, knob.value + step), _held(knob, hold)
        results = tuple(base.run(UNCHANGED.with_value(knob, x), held) for x in values)
        found.append(Variation(knob, values, results, basis))
    return tuple(found)


def _held(knob: Knob, hold: str) -> str:
    return HOLDS[0] if knob.attribute == "Tb_K" else hold


def _swing(base: Baseline, knob: Knob, given: Settings) -> tuple[float, str]:
    assert knob.value is not None
    if step := abs(given.values.get(knob, knob.value) - knob.value):
        return step, "your change"
    result = base.result
    if result.uncertainty and knob.part is not None and knob.attribute in _IN_A_SHIFT:
        name = result.composition[knob.part].name if result.composition else result.name
        for item in (item for item in result.uncertainty.contributions if item.fluid == name):
            rows = np.vstack([Shift(), replace(item.budget, equation=None).matrix()])
            if sigma := float(np.linalg.norm(rows[:, _IN_A_SHIFT.index(knob.attribute)])):
                return Z_90 * sigma * knob.value, "90% interval"
    return knob.nudge, "a round step"


def _sweep(
    base: Baseline, given: Settings, hold: str, sweep: Sequence[str], steps: int, tick: Progress
) -> Variation:
    key, *amounts = sweep
    require_range("steps", steps, 2, MOST_STEPS)
    if not (found := called(key, base.knobs, base.resolved)):
        raise unknown(key, base.knobs)
    if len(found) > 1:
        raise InputError("vary", f"say which component's, like {found[0].key}.")
    ends = [base.settings(parse_changes({key: amount})).values for amount in amounts]
    if not all(ends):
        raise InputError("vary", f"give both ends as a {found[0].dimension.name}, like the duty.")
    knob = found[0]
    values = np.linspace(ends[0][knob], ends[1][knob], steps).tolist()
    results = []
    for done, value in enumerate(values):
        tick(done, steps)
        results.append(base.run(given.with_value(knob, value), _held(knob, hold)))
    return Variation(knob, tuple(values), tuple(results))


def _sampled(result: Result, count: int, seed: int) -> Mapping[str, np.ndarray]:
    """Both results get the same random numbers, so what differs is the changes alone."""
    if result.uncertainty is None:
        return {}
    keys = list(result.uncertainty.intervals(key for key in result.values if key != "Tb_K"))
    return result.uncertainty.sample(keys, count, generator(seed, result.name), True, seed)
