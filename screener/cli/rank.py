"""The commands that rank a list: rank and advise."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import screener
from estimation.errors import InputError, ScreenerError
from estimation.units import use_system
from screener.cli.duty import cycle_duty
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
from screener.settings.candidate import Candidate
from screener.settings.duty_kinds import DUTY_KIND, KINDS
from screener.settings.fields import Count, Field, parse_fields, updated
from screener.settings.law import law_fields
from screener.settings.study import Study

if TYPE_CHECKING:
    from screener.ranking.rank import Ranking

_SORT = Field(
    "sort", "sort", "", " ".join(f"For {k}: {', '.join(kind.goals)}." for k, kind in KINDS.items())
)
_OWN = {
    key: (*chain(*kind.screening_fields.values()), *filter(None, [kind.preset]))
    for key, kind in KINDS.items()
}
_SHARED = (DUTY_KIND, inputs.GLIDE, *inputs.OPTIONS, *inputs.WHERE)
RANK_FIELDS = (DUTY_KIND, _SORT, *law_fields(), *chain(*_OWN.values()), *_SHARED)
_SHORTLIST = Count("shortlist", "shortlist", "", "How many of the best to consider; 5 by default.")


@with_fields(RANK_FIELDS)
def rank(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", help="A list (CSV, a workbook, SDF, SMILES) or a study (TOML)."
        ),
    ],
    texts: dict[str, str],
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
    encoding: Encoding = None,
    column: Columns = None,
) -> None:
    """Rank candidates. A list is ranked at -10/40 °C or at 10 °C unless you say otherwise."""
    from screener.files.open import open_study

    output = Output(as_json, report, full, [file])
    study, ranking = _ranked(
        output, lambda: open_study(file, encoding, chosen_columns(column)), texts
    )

    output.deliver("rank", [ranking], study)


@with_fields((_SHORTLIST, *RANK_FIELDS))
def advise(
    fluids: Annotated[
        list[str],
        typer.Argument(metavar="FLUID...|FILE", help="Fluids, or a list or study of them."),
    ],
    texts: dict[str, str],
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
    encoding: Encoding = None,
    column: Columns = None,
) -> None:
    """Which measurement on which fluid would settle most. It takes the options of rank."""
    from screener.files.open import is_file_name, open_study

    file = Path(fluids[0])
    is_file = len(fluids) == 1 and (is_file_name(fluids[0]) or os.path.isfile(file))
    output, told = (
        Output(as_json, report, full, [file] if is_file else []),
        parse_fields((_SHORTLIST,), texts),
    )
    texts.pop(_SHORTLIST.key, None)
    typed = Study(candidates=tuple(map(Candidate, fluids))), ()
    _, ranking = _ranked(
        output,
        lambda: open_study(file, encoding, chosen_columns(column)) if is_file else typed,
        texts,
    )
    if not any(result.status == "ok" for result in ranking.results):
        reasons = (f" {result.name}: {result.reason}" for result in ranking.results[:1])
        raise ScreenerError(
            f"No candidate passed, so there is nothing to measure.{''.join(reasons)}"
        )
    advice = screener.next_measurements(ranking, **told)
    output.deliver("advise", advice)


def _ranked(
    output: Output, load: Callable[[], tuple[Study, Sequence[str]]], texts: Mapping[str, str]
) -> tuple[Study, "Ranking"]:
    kind = parse_fields((DUTY_KIND, inputs.GLIDE), texts).get("duty", "cycle")
    require_duty(kind, texts)
    study, notes = load()
    output.note_import(notes)
    study = with_options(study, kind, texts)
    from screener.core.executors import Where
    from screener.ranking.rank import rank_study
    from screener.ranking.solving import solver

    with progress_bar() as progress:
        solve = solver(Where(**parse_fields(inputs.WHERE, texts)))
        return study, rank_study(study, kind, progress, solve)


def require_duty(kind: str, keys: Iterable[str]) -> None:
    for key in sorted(set(keys) - {field.key for field in (*_OWN[kind], *_SHARED)}):
        raise InputError(key, f"it does not apply to --duty {kind}. Remove it, or change the duty.")


def with_options(study: Study, kind: str, texts: Mapping[str, str]) -> Study:
    """The study, with the duty, limits, order, law and models that the options change."""
    screening = study.screening(kind)
    if "sort" in texts:
        screening = replace(screening, order=replace(screening.order, weights={}))
    if "preset" in texts:
        screening = replace(screening, duty=cycle_duty(texts))
    for part, fields in KINDS[kind].screening_fields.items():
        screening = replace(screening, **{part: updated(getattr(screening, part), fields, texts)})
    options = updated(study.options, inputs.OPTIONS, texts)
    use_system(options.units)
    return replace(study.with_screening(screening), options=options)
