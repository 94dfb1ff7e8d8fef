"""The kinds of duty that a fluid can be screened for, so that no code asks a duty's class."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from cycle.choices import IPLV, SEASONS
from cycle.duty import CycleDuty
from estimation.deferred import Deferred
from estimation.errors import InputError
from screener.settings import inputs
from screener.settings.bases import basis_text, sized_on_itself, with_baseline
from screener.settings.candidate import Candidate, Listed
from screener.settings.choice_names import choice_name
from screener.settings.fields import Choice, Choices, Count, Field, Labels, Weights
from screener.settings.foam_duty import CELL_GAS_INPUTS, FoamDuty
from screener.settings.law import law_fields
from screener.settings.metric import Goal
from screener.settings.metrics import FLAMMABILITY, goals_for, limits_for

Duty = CycleDuty | FoamDuty
FLAMMABILITY_KEY = "flammability_deg"


@dataclass(frozen=True)
class Evaluation:
    """How it is calculated. Each function takes a resolved fluid and a duty."""

    result: Deferred
    with_curves: Deferred  # Also takes `draft`. It gives the result, and what its diagrams need.
    with_intervals: Deferred  # Takes the result first.
    values_alone: Deferred  # Also takes the keys that are wanted, and may leave out others.
    uses_flames: Callable[[Collection[str]], bool] = lambda keys: FLAMMABILITY_KEY in keys
    # For a what-if run, these tie the duty to the unchanged candidate, and then to its fluid.
    anchored: Callable[[Candidate, Any], tuple[Candidate, Duty]] = lambda row, duty: (row, duty)
    pinned: Callable[[Any, Any], Any] = lambda fluid, duty: duty
    # Whether a blend runs on CoolProp's mixture model, which takes no changed component.
    mixes_on_reference: bool = False
    uses_conductivity: bool = False


@dataclass(frozen=True)
class Presentation:
    """How its results are shown. The tuples hold keys of metrics."""

    headline: tuple[str, str]  # The first columns of a ranking.
    summary: tuple[str, str]  # What a conclusion, advice and a what-if run speak of.
    checked: tuple[str, ...]
    axes: tuple[str, str]
    usual_goal: str  # For fluids that were not ranked.
    not_modelled: str
    diagram: Deferred
    whatif_diagrams: Deferred
    overlaid: Deferred  # Two diagrams, each of several candidates.
    form: Deferred
    pane_widths_px: tuple[int, int, int]
    log_x: bool = False
    estimated_if: str | None = None  # The value whose source marks a point as estimated.
    banded: tuple[str, ...] = ()  # Goals that are shown with a range; the first by default.
    has_plant: bool = False
    basis: Callable[[Any], str] | None = None  # What is held equal between candidates.


@dataclass(frozen=True)
class DutyKind:
    """`title` names a list screened for it, and `role` one fluid.

    `superseded` gives the attributes that a duty's other inputs make idle. `for_list` completes a
    duty for the candidates of a ranking, and `for_goal` for a goal, or else refuses that.
    """

    key: str
    title: str
    role: str
    duty_type: type[Duty]
    groups: Mapping[str, tuple[Field, ...]]
    pareto: tuple[str, ...]
    evaluation: Evaluation
    shown: Presentation
    superseded: Callable[[Any], Collection[str]]
    for_list: Callable[[Any, str | None, Sequence[Listed]], Duty] = lambda duty, base, rows: duty
    for_goal: Callable[[Any, str, str | None], Duty] = lambda duty, field, goal: duty
    preset: Field | None = None

    @property
    def fields(self) -> tuple[Field, ...]:
        return tuple(field for group in self.groups.values() for field in group)

    @property
    def goals(self) -> dict[str, Goal]:
        """By name. The first is the default sort key."""
        return goals_for(self.key)

    @property
    def limit_fields(self) -> tuple[Field, ...]:
        bounds = [limit.field for _, limit in limits_for(self.key)]
        before = bounds.index(FLAMMABILITY)
        return (
            *bounds[:before],
            inputs.NO_PFAS,
            inputs.SAFETY,
            *bounds[before:],
            inputs.KEEP_UNKNOWN,
        )

    @property
    def order_fields(self) -> tuple[Field, ...]:
        goals = tuple(self.goals)
        weighted = f"Order by a weighted score instead, such as {goals[0]}=2,gwp=1."
        front = f"The goals of the Pareto front; {','.join(self.pareto)} by default."
        base = "A candidate or known fluid to give values relative to."
        few = "Give each candidate's chance of being among this many; 3 by default."
        pin = "Two to four candidates to show side by side, such as R32,propane."
        usual_front = ", ".join(choice_name("pareto", goal) for goal in self.pareto)
        return (
            Choice(
                "sort", "sort", "Sort by", f"The goal to sort by; {goals[0]} by default.", goals
            ),
            Weights("weights", "weights", "Weights", weighted, goals, placeholder="none"),
            Field("baseline", "baseline", "Baseline", base, placeholder="none"),
            Choices("pareto", "pareto", "Pareto", front, goals, placeholder=usual_front),
            Labels("pin", "pin", "Pinned", pin, placeholder="none"),
            Count("best", "best", "Best few", few, placeholder="3"),
            *inputs.SAMPLING,
        )

    @property
    def screening_fields(self) -> dict[str, tuple[Field, ...]]:
        """By the attribute of Screening that they fill."""
        return {
            "duty": self.fields,
            "limits": self.limit_fields,
            "order": self.order_fields,
            "law": law_fields(self.key),
        }


def _superseded_in_cycle(duty: CycleDuty) -> list[str]:
    rivals = {
        "superheat_K": duty.T_suction_K,
        "subcool_K": duty.T_liquid_K or duty.best_subcool,
        "efficiency": duty.compressor or duty.efficiency_curve,
        "volumetric_efficiency": duty.compressor,
        "pinch_K": (duty.ua_evap_W_K or duty.pinch_evap_K)
        and (duty.ua_cond_W_K or duty.pinch_cond_K),
    }
    return [attribute for attribute, rival in rivals.items() if rival]


def _for_cycle_goal(duty: CycleDuty, field: str, goal: str | None) -> CycleDuty:
    if goal == "tewi" and not duty.is_sized:
        raise InputError(field, "TEWI needs the plant's size. Give a load, or a preset.")
    if goal not in ("scop", IPLV):
        return duty
    if duty.season and (duty.season == IPLV) != (goal == IPLV):
        raise InputError(field, f"the season is {duty.season}, which gives no {goal}. Change one.")
    return replace(duty, season=duty.season or (IPLV if goal == IPLV else SEASONS[0]))


def _with_base_agent(duty: FoamDuty, baseline: str | None, rows: Sequence[Listed]) -> FoamDuty:
    """For equal blowing, one dose and one measured foam must belong to one agent."""
    if duty.base_agent or not (duty.dose or duty.measured_W_mK):
        return duty
    first = next((row.name for row in rows if isinstance(row, Candidate)), None)
    return replace(duty, base_agent=baseline or first)


def _calibrated_on(candidate: Candidate, duty: FoamDuty) -> tuple[Candidate, FoamDuty]:
    """Otherwise each changed foam would be calibrated back to the same measurement."""
    if not duty.measured_W_mK or duty.base_agent:
        return candidate, duty
    with_itself = replace(candidate, components=(*candidate.components, candidate))
    return with_itself, replace(duty, base_agent=candidate.name)


CYCLE = DutyKind(
    key="cycle",
    title="Refrigerants",
    role="Refrigerant",
    duty_type=CycleDuty,
    groups=inputs.CYCLE_GROUPS,
    preset=inputs.PRESET,
    pareto=("cop", "capacity"),
    superseded=_superseded_in_cycle,
    for_goal=_for_cycle_goal,
    for_list=with_baseline,
    evaluation=Evaluation(
        result=Deferred("screener.calculations.cycle:cycle_result"),
        with_curves=Deferred("screener.calculations.cycle_curves:result_and_curves"),
        with_intervals=Deferred("screener.calculations.cycle:with_intervals"),
        values_alone=Deferred("screener.calculations.cycle:values_alone"),
        anchored=sized_on_itself,
        mixes_on_reference=True,
    ),
    shown=Presentation(
        headline=("cop", "q_vol_J_m3"),
        summary=("cop", "q_vol_J_m3"),
        checked=("cop", "q_vol_J_m3", "p_cond_Pa"),
        axes=("q_vol_J_m3", "cop"),
        log_x=True,
        usual_goal="cop",
        not_modelled="Oil, materials, stability and toxicity are not modelled, and nor is heat "
        "transfer unless the duty asks for it.",
        has_plant=True,
        basis=basis_text,
        diagram=Deferred("screener.views.diagrams:cycle_figure"),
        whatif_diagrams=Deferred("screener.views.whatif:cycle_diagrams"),
        overlaid=Deferred("screener.views.diagrams:overlaid_cycles"),
        form=Deferred("screener.gui.widgets.duty_form:CycleForm"),
        pane_widths_px=(222, 772, 366),
    ),
)
FOAM = DutyKind(
    key="foam",
    title="Blowing agents",
    role="Blowing agent",
    duty_type=FoamDuty,
    groups=inputs.FOAM_GROUPS,
    pareto=("lambda-gas", "tb"),
    superseded=lambda duty: CELL_GAS_INPUTS if duty.has_recipe else (),
    for_list=_with_base_agent,
    evaluation=Evaluation(
        result=Deferred("screener.foam.cell_gas:foam_result"),
        with_curves=Deferred("screener.foam.profile:result_and_curves"),
        with_intervals=Deferred("screener.foam.cell_gas:with_intervals"),
        values_alone=Deferred("screener.foam.cell_gas:values_alone"),
        uses_flames=lambda keys: True,
        anchored=_calibrated_on,
        pinned=Deferred("screener.foam.blowing:own_duty"),
        uses_conductivity=True,
    ),
    shown=Presentation(
        headline=("lambda_gas_W_mK", "lambda_foam_W_mK"),
        summary=("lambda_foam_W_mK", "p_cell_cold_Pa"),
        checked=("lambda_gas_W_mK", "lambda_vapour_W_mK"),
        axes=("Tb_K", "lambda_gas_W_mK"),
        estimated_if="lambda_vapour_W_mK",
        banded=(
            "lambda_foam_W_mK",
            "lambda_gas_W_mK",
            "lambda_vapour_W_mK",
            "lambda_service_W_mK",
            "lambda_25_years_W_mK",
            "lambda_175_days_W_mK",
            "lambda_aged_cold_W_mK",
            "lambda_aged_service_W_mK",
        ),
        usual_goal="lambda-foam",
        not_modelled="Foaming, shelf life and toxicity are not modelled.",
        diagram=Deferred("screener.views.diagrams:foam_figure"),
        whatif_diagrams=Deferred("screener.views.whatif:foam_diagrams"),
        overlaid=Deferred("screener.views.diagrams:overlaid_foams"),
        form=Deferred("screener.gui.widgets.duty_form:FoamForm"),
        pane_widths_px=(258, 746, 356),
    ),
)
KINDS = {kind.key: kind for kind in (CYCLE, FOAM)}
DUTY_KIND = Choice(
    "duty", "duty", "Duty", "As a refrigerant (the default) or as a blowing agent.", tuple(KINDS)
)
SCENARIO_FIELDS = (
    Field("name", "name", "Name", ""),
    Field("fluid", "fluid", "Fluid", ""),
    DUTY_KIND,
    Field(
        "set",
        "changes",
        "Changes",
        "Such as Tc=+3K; Pc=-10%; cond=45C. A sign makes a step; "
        "evap==-15C sets a value below zero.",
    ),
    inputs.HOLD,
)


def kind_of(duty: Duty) -> DutyKind:
    for kind in KINDS.values():
        if isinstance(duty, kind.duty_type):
            return kind
    names = " or a ".join(kind.duty_type.__name__ for kind in KINDS.values())
    raise TypeError(f"A duty is a {names}, not a {type(duty).__name__}.")
