"""The commands that describe a fluid in full, or the product itself."""

from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

import screener
from cycle.duty import CycleDuty
from estimation.errors import InputError, ScreenerError
from estimation.units import use_system
from screener.cli.duty import CYCLE_FIELDS, cycle_duty
from screener.cli.fluid import FLUID_FIELDS, fluid_and_options, loaded
from screener.cli.json_output import (
    result_objects,
)
from screener.cli.options import (
    AsJson,
    Columns,
    Data,
    Fluid,
    Full,
    Report,
    Units,
    with_fields,
)
from screener.cli.output import Output, print_notes, progress_bar
from screener.settings import inputs
from screener.settings.candidate import Candidate
from screener.settings.features import FEATURES
from screener.settings.fields import Choice, parse_fields, updated
from screener.settings.linking import linker
from screener.settings.study import Study

_ONLY = Choice("only", "only", "", "One part alone.", tuple(inputs.VALIDATION_PARTS))


@with_fields((*CYCLE_FIELDS, *(field for field in FLUID_FIELDS if field.key != "tier")))
def ladder(
    fluid: Annotated[str, typer.Argument(metavar="FLUID|STUDY", help="A fluid, or a study.")],
    texts: dict[str, str],
    data: Data = None,
    unit: Units = None,
    column: Columns = None,
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
) -> None:
    """A fluid's evidence, and its cycle at every tier, at -10/40 °C unless you say otherwise."""
    from screener.core.result import Result
    from screener.files.open import is_study, open_study

    output = Output(as_json, report, full, data or ())
    candidate, options = fluid_and_options(fluid, texts, loaded(output, data, unit, column, texts))
    study = Study(f"{fluid}: fluid data", (candidate,), options)
    if is_study(Path(fluid)):
        if data or candidate != Candidate(fluid):
            raise InputError("study", "it holds its own fluids' data. Give only the duty with it.")
        study = open_study(Path(fluid))[0]
    assert isinstance(study.cycle.duty, CycleDuty)
    duty = cycle_duty(texts, study.cycle.duty)
    options = updated(study.options, inputs.OPTIONS, texts)
    use_system(options.units)
    link = linker(study.candidates)
    ladders, refused = [], []
    for listed in (link(row, duty.named_fluids) for row in study.candidates):
        try:
            if not isinstance(listed, Candidate):
                raise InputError(listed.name, listed.reason)
            ladders.append(screener.compare_tiers(listed, duty, options=options))
        except ScreenerError as refusal:
            if len(study.candidates) == 1:
                raise
            refused.append(Result(listed.name, "refused", str(refusal)))
    reasons = [result.reason for found in ladders for result in found.results]
    if len(study.candidates) == 1 and all(reasons):
        raise ScreenerError(reasons[-1])
    print_notes(f"{result.name} is left out. {result.reason}" for result in refused)
    feature = FEATURES["ladder"]
    objects = chain(feature.json(ladders), result_objects(refused))
    output.deliver_objects(objects, lambda: feature.document(ladders, study.title))


@with_fields(FLUID_FIELDS)
def datasheet(
    fluid: Fluid,
    texts: dict[str, str],
    data: Data = None,
    unit: Units = None,
    column: Columns = None,
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
) -> None:
    """Constants, saturation and superheat tables, and diagrams. Use --report for all of them."""

    output = Output(as_json, report, full, data or ())
    candidate, options = fluid_and_options(fluid, texts, loaded(output, data, unit, column, texts))
    sheet = screener.datasheet(candidate, options=options)
    output.deliver("datasheet", sheet)


@with_fields([_ONLY])
def validate(
    texts: dict[str, str], as_json: AsJson = False, report: Report = None, full: Full = False
) -> None:
    """Recompute the five papers' tables, and the estimates' errors against CoolProp."""

    output, settings = Output(as_json, report, full), parse_fields([_ONLY], texts)
    with progress_bar() as progress:
        validation = screener.validate(**settings, progress=progress)
    output.deliver("validate", validation)
