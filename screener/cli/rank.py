"""The rank command."""

from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from estimation.errors import InputError
from estimation.units import use_system
from screener import inputs
from screener.cli.duty import cycle_duty
from screener.cli.json_output import result_object
from screener.cli.options import AsJson, Encoding, Report, with_fields
from screener.cli.output import Output, print_notes, progress_bar
from screener.fields import Choice, Field, parse_fields, updated
from screener.metrics import GOALS
from screener.study import KINDS

_DUTY = Choice(
    "duty", "duty", "Duty", "Rank as refrigerants (the default) or as blowing agents.", tuple(KINDS)
)
_SORT = Field(
    "sort", "sort", "", " ".join(f"For {k}: {', '.join(goals)}." for k, goals in GOALS.items())
)
_OWN = {kind: tuple(chain(*inputs.screening_fields(kind).values())) for kind in KINDS}
_OWN["cycle"] += (inputs.PRESET,)
_SHARED = (_DUTY, inputs.GLIDE, *inputs.OPTIONS)


@with_fields((_DUTY, _SORT, *_OWN["cycle"], *_OWN["foam"], *_SHARED))
def rank(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A list (CSV, XLSX) or a study (TOML).")
    ],
    texts: dict[str, str],
    as_json: AsJson = False,
    report: Report = None,
    encoding: Encoding = None,
) -> None:
    """Rank candidates. A list is ranked at -10/40 °C or at 10 °C unless you say otherwise."""
    from screener.files.open import open_study

    output = Output(as_json, report, [file])
    kind = parse_fields((_DUTY, inputs.GLIDE), texts).get("duty", "cycle")
    for key in texts.keys() - {field.key for field in (*_OWN[kind], *_SHARED)}:
        raise InputError(key, f"it does not apply to --duty {kind}. Remove it, or change the duty.")
    study, notes = open_study(file, encoding)
    print_notes(notes)
    screening = study.screening(kind)
    if "sort" in texts:
        screening = replace(screening, order=replace(screening.order, weights={}))
    if "preset" in texts:
        screening = replace(screening, duty=cycle_duty(texts))
    for part, fields in inputs.screening_fields(kind).items():
        screening = replace(screening, **{part: updated(getattr(screening, part), fields, texts)})
    options = updated(study.options, inputs.OPTIONS, texts)
    use_system(options.units)
    study = replace(study.with_screening(screening), options=options)

    from screener.ranking.rank import rank_study
    from screener.views.documents import ranking_document

    with progress_bar() as progress:
        ranking = rank_study(study, kind, progress)
    output.deliver(
        map(result_object, ranking.results), lambda: ranking_document(study.title, [ranking])
    )
