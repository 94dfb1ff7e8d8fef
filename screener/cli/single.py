"""The commands that work on one fluid: estimate and props."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import screener
from estimation.errors import InputError
from screener.cli.fluid import FLUID_FIELDS, fluid_and_options, loaded
from screener.cli.options import (
    AsJson,
    Columns,
    Data,
    Encoding,
    Fluid,
    Full,
    Report,
    Units,
    chosen_columns,
    with_fields,
)
from screener.cli.output import Output
from screener.settings import inputs
from screener.settings.candidate import Candidate
from screener.settings.duty_kinds import Duty
from screener.settings.fields import parse_fields
from screener.settings.options import Options

if TYPE_CHECKING:
    from screener.core.result import Result


@with_fields((inputs.TB, inputs.SMILES, inputs.METHOD, inputs.TB_METHOD, inputs.UNITS))
def estimate(
    fluid: Annotated[
        str, typer.Argument(metavar="FLUID|FILE", help="A fluid, or a candidate list.")
    ],
    texts: dict[str, str],
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
    encoding: Encoding = None,
    column: Columns = None,
) -> None:
    """Estimate Tc, Pc and the acentric factor from structure and boiling point alone."""
    from screener.files.open import is_file_name, open_study

    candidate, options = fluid_and_options(fluid, texts)
    is_list = is_file_name(fluid) or os.path.isfile(fluid)
    output = Output(as_json, report, full, [Path(fluid)] if is_list else ())
    if not is_list:
        result = screener.estimate_constants(candidate, options=options)
        deliver_one(output, "estimated constants", candidate, result, None, options)
        return
    for key in ("tb", "smiles"):
        if key in texts:
            raise InputError(key, "it describes one fluid. For a list, put it in a column.")
    from screener.core.rows import or_refused

    study, notes = open_study(Path(fluid), encoding, chosen_columns(column))
    output.note_import(notes)
    results = [
        or_refused(listed, lambda usable: screener.estimate_constants(usable, options=options))
        for listed in study.candidates
    ]
    output.deliver("estimate", results, f"{study.title}: estimated constants", options)


@with_fields((*inputs.STATE, *FLUID_FIELDS))
def props(
    fluid: Fluid,
    texts: dict[str, str],
    data: Data = None,
    unit: Units = None,
    column: Columns = None,
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
) -> None:
    """One state, from two of --T, --p, --quality, --h and --s."""
    output = Output(as_json, report, full, data or ())
    candidate, options = fluid_and_options(fluid, texts, loaded(output, data, unit, column, texts))
    result = screener.fluid_state(candidate, **parse_fields(inputs.STATE, texts), options=options)
    deliver_one(output, "state", candidate, result, None, options)


def deliver_one(
    output: Output,
    title: str,
    candidate: Candidate,
    result: "Result",
    duty: Duty | None,
    options: Options,
) -> None:

    in_full = output.report is not None
    output.deliver("cycle" if duty else "props", result, title, candidate, duty, options, in_full)
