"""The commands on foams and their gases: foam, mix and best-blend."""

from pathlib import Path
from typing import Annotated

import typer

import screener
from estimation.units import use_system
from screener.cli.fluid import FLUID_FIELDS, described_in, fluid_and_options, loaded, several
from screener.cli.options import (
    AsJson,
    Columns,
    Data,
    Fluid,
    Full,
    Report,
    Units,
    chosen_columns,
    with_fields,
)
from screener.cli.output import Output, progress_bar
from screener.settings import inputs
from screener.settings.candidate import Candidate
from screener.settings.duty_kinds import FOAM
from screener.settings.features import FEATURES
from screener.settings.fields import Choice, Quantity, parse_fields, updated
from screener.settings.foam_duty import FoamDuty
from screener.settings.options import Options
from screener.settings.quantities import NUMBER
from screener.settings.study import Study

_GOAL = Choice("goal", "goal", "", "What to make best; lambda-foam by default.", inputs.BLEND_GOALS)
_MOST = Choice("most", "most", "", "The most agents in a blend; 3 by default.", ("2", "3"))
_TOP = Quantity("top", "top", "", "How many blends to show; 10 by default.", NUMBER)


@with_fields((*FOAM.fields, inputs.PRICE, *FLUID_FIELDS))
def foam(
    fluid: Fluid,
    texts: dict[str, str],
    data: Data = None,
    unit: Units = None,
    column: Columns = None,
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
) -> None:
    """One blowing agent or blend in a foam: its cell gas and conductivity, fresh and aged."""
    output = Output(as_json, report, full, data or ())
    duty = updated(FoamDuty(), FOAM.fields, texts)
    candidate, options = fluid_and_options(fluid, texts, loaded(output, data, unit, column, texts))
    profile = screener.foam_profile(candidate, duty, options=options)

    output.deliver("foam", [profile])


@with_fields((*inputs.MIXTURE[1:], inputs.COMPONENTS, *inputs.OPTIONS))
def mix(
    gases: Annotated[str, typer.Argument(metavar="GASES", help=inputs.MIXTURE[0].help)],
    texts: dict[str, str],
    data: Data = None,
    unit: Units = None,
    column: Columns = None,
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
) -> None:
    """The conductivity of a gas mixture, and against its composition. --data fits ε."""
    output = Output(as_json, report, full, data or ())
    settings = {"T_K": FoamDuty().T_K, **parse_fields(inputs.MIXTURE[1:], texts)}
    datasets = loaded(output, data, unit, column, texts)
    from screener.foam.gas_mixture import parse_gases

    rows = described_in(Path(texts["components"])) if "components" in texts else ()
    shares, by_mole = parse_gases(gases, rows)
    options = updated(Options(), inputs.OPTIONS, texts)
    mixture = screener.mix_gases(
        shares, by_mole=by_mole, measurements=datasets, options=options, **settings
    )
    feature = FEATURES["mix"]
    output.deliver_objects(feature.json(mixture, gases), lambda: feature.document(mixture))


@with_fields(
    (
        _GOAL,
        _MOST,
        _TOP,
        *FOAM.fields,
        *FOAM.limit_fields,
        *inputs.OPTIONS,
        inputs.COMPONENTS,
    )
)
def best_blend(
    agents: Annotated[
        list[str],
        typer.Argument(metavar="AGENT...|FILE", help="Agents, or a list or study of them."),
    ],
    texts: dict[str, str],
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
    column: Columns = None,
) -> None:
    """The best blends of two or three blowing agents, at equal blowing and under limits."""
    from screener.files.open import is_file_name, open_study

    path = Path(agents[0]) if len(agents) == 1 and is_file_name(agents[0]) else None
    output, study = Output(as_json, report, full, [path] if path else ()), Study("Best blends")
    if path:
        from screener.core.identify import pure_rows

        study, notes = open_study(path, None, chosen_columns(column))
        output.note_import(
            (*notes, *(row.reason for row in study.candidates if not isinstance(row, Candidate)))
        )
        pool = [study.linked(row) for row in pure_rows(study.candidates)]
    else:
        pool = several(agents, texts)[0]
    duty = updated(study.foam.duty, FOAM.fields, texts)
    duty = FOAM.for_list(duty, study.foam.order.baseline, pool)
    assert isinstance(duty, FoamDuty)
    options = updated(study.options, inputs.OPTIONS, texts)
    use_system(options.units)
    told = parse_fields((_GOAL, _MOST, _TOP), texts)
    with progress_bar() as progress:
        ranking = screener.best_blends(
            pool,
            duty,
            goal=told.get("goal") or inputs.blend_goal(study.foam.order.sort),
            limits=updated(study.foam.limits, FOAM.limit_fields, texts),
            most=int(told.get("most", 3)),
            top=int(told.get("top", 10)),
            options=options,
            progress=progress,
        )

    output.deliver("best-blend", [ranking], study.title)
