"""The search command."""

from pathlib import Path
from typing import Annotated

import typer

import screener
from estimation.units import use_system
from screener.cli.duty import CYCLE_FIELDS, cycle_duty
from screener.cli.json_output import search_object
from screener.cli.options import (
    AsJson,
    Columns,
    Encoding,
    Full,
    Report,
    chosen_columns,
    with_fields,
)
from screener.cli.output import Output, progress_bar
from screener.settings import inputs
from screener.settings.features import FEATURES
from screener.settings.fields import parse_fields, updated
from screener.settings.study import Study

_DUTY_KEYS = ("evap", "cond", "superheat", "subcool", "efficiency", "glide", "layout")
_DUTY = [f for f in CYCLE_FIELDS if f.key in (*_DUTY_KEYS, "effectiveness", "preset")]
_DUTY += (*inputs.STREAMS, *inputs.SIZE, *inputs.COMPARISON, *inputs.COMPRESSOR)


@with_fields((*inputs.SEARCH, *inputs.WHERE, *_DUTY, *inputs.OPTIONS))
def search(
    texts: dict[str, str],
    file: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FILE]", help="A study with a search, or a list that describes new molecules."
        ),
    ] = None,
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
    encoding: Encoding = None,
    column: Columns = None,
) -> None:
    """Sweep every blend of some components, and confirm the best on CoolProp."""
    from screener.files.open import open_study

    output = Output(as_json, report, full, [file] if file else ())
    study, notes = (
        open_study(file, encoding, chosen_columns(column)) if file else (Study("Blend search"), ())
    )
    output.note_import(notes)
    options = updated(study.options, inputs.OPTIONS, texts)
    use_system(options.units)
    settings = updated(study.search, inputs.SEARCH, texts)
    is_study = file is not None and file.suffix.lower() == ".toml"
    duty = cycle_duty(texts, study.cycle_duty if is_study else None)
    with progress_bar() as progress:
        found = screener.search_blends(
            settings,
            duty,
            candidates=study.candidates,
            options=options,
            progress=progress,
            **parse_fields(inputs.WHERE, texts),
        )

    feature = FEATURES["search"]
    output.deliver_objects(
        feature.json(found), lambda: feature.document(found, study.title), search_object(found)
    )
