"""The discover command, and its JSON."""

from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import screener
from screener.cli.json_output import Json, result_object, result_objects
from screener.cli.options import AsJson, Full, Report, with_fields
from screener.cli.output import Output, progress_bar
from screener.cli.rank import RANK_FIELDS, require_duty, with_options
from screener.settings import inputs
from screener.settings.discovery import DISCOVERY_FIELDS
from screener.settings.features import FEATURES
from screener.settings.fields import parse_fields, updated
from screener.settings.study import Study

if TYPE_CHECKING:
    from screener.discovery.discover import Discovered


@with_fields((*DISCOVERY_FIELDS, *RANK_FIELDS))
def discover(
    texts: dict[str, str],
    file: Annotated[
        Path | None, typer.Argument(metavar="[STUDY]", help="A study with a discovery.")
    ] = None,
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
) -> None:
    """Generate molecules, filter them, and rank the best. It takes the options of rank."""
    from screener.files.open import open_study

    output = Output(as_json, report, full, [file] if file else ())
    study, notes = open_study(file) if file else (Study("Discovery"), ())
    output.note_import(notes)
    discovery = updated(study.discovery, DISCOVERY_FIELDS, texts)
    require_duty(discovery.duty, texts.keys() - {field.key for field in DISCOVERY_FIELDS})
    study = with_options(study, discovery.duty, texts)
    with progress_bar() as progress:
        found = screener.discover(
            discovery,
            **vars(study.screening(discovery.duty)),
            candidates=study.candidates,
            options=study.options,
            progress=progress,
            **parse_fields(inputs.WHERE, texts),
        )
    output.deliver_objects(
        ranked_objects(found),
        lambda: FEATURES["discover"].document(found, study.title),
        _beside(found),
    )


def ranked_objects(found: "Discovered") -> Iterator[Json]:
    return result_objects(found.results)


def _beside(found: "Discovered") -> Json:
    return {
        "funnel": list(map(asdict, found.funnel)),
        "known": [
            {"place": item.place, "is_place_exact": item.is_exact, **result_object(item.result)}
            for item in found.known
        ],
        "front": [
            {"name": item.name, "smiles": item.smiles, **item.values} for item in found.front
        ],
        "baseline": found.ranking.baseline and result_object(found.ranking.baseline),
        "warnings": found.warnings,
    }
