"""The commands that work on a file of measurements: data and fit."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

import screener
from estimation.choices import FITS
from estimation.errors import InputError, ScreenerError
from estimation.measurements import DATA_KINDS, Dataset
from screener.cli.fluid import frequency_scale
from screener.cli.json_output import plain_object
from screener.cli.measurements import load
from screener.cli.options import (
    AsJson,
    Columns,
    Encoding,
    Full,
    Report,
    Units,
    with_fields,
)
from screener.cli.output import Output, print_notes
from screener.settings import inputs
from screener.settings.candidate import Candidate
from screener.settings.features import FEATURES
from screener.settings.fields import Field, parse_fields, updated
from screener.settings.options import Options

File = Annotated[
    Path,
    typer.Argument(
        metavar="FILE", help="Measurements as text, a workbook or ThermoML; - reads standard input."
    ),
]
_FLUID = Field("fluid", "fluid", "", "The fluid, for its molar mass and critical point.")
_EXCLUDE = Field("exclude", "exclude", "", "The numbers of points to leave out, such as 3,7-9.")
_MODELLING = (inputs.EOS, inputs.UNITS)


@with_fields([inputs.UNITS, inputs.FREQUENCY_SCALE])
def data(
    file: File,
    texts: dict[str, str],
    unit: Units = None,
    column: Columns = None,
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
    encoding: Encoding = None,
) -> None:
    """List the measurements in a file, and what is skipped and why."""

    output = Output(as_json, report, full, [file])
    datasets, notes = load(file, unit, column, encoding, frequency_scale(texts))
    feature = FEATURES["data"]
    output.deliver_objects(
        feature.json(datasets, notes), lambda: feature.document(datasets, file.name, notes)
    )


@with_fields(
    (
        inputs.FIT_MODEL,
        _FLUID,
        inputs.SMILES,
        inputs.TB,
        *inputs.FIT,
        _EXCLUDE,
        *_MODELLING,
        inputs.FREQUENCY_SCALE,
    ),
    ["model"],
)
def fit(
    file: File,
    texts: dict[str, str],
    at: Annotated[
        list[str] | None, typer.Option(help="Also evaluate it here, such as 10C or '300K, 2MPa'.")
    ] = None,
    unit: Units = None,
    column: Columns = None,
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
    encoding: Encoding = None,
) -> None:
    """Fit an equation to measurements. Each series or fluid in the file gets its own fit."""
    output, model = (
        Output(as_json, report, full, [file]),
        parse_fields([inputs.FIT_MODEL], texts)["model"],
    )
    settings, options = parse_fields(inputs.FIT, texts), updated(Options(), _MODELLING, texts)
    datasets, notes = load(file, unit, column, encoding, frequency_scale(texts))
    fitted = _of_kind(datasets, model, file)
    if "exclude" in texts and len(fitted) > 1:
        raise InputError("exclude", "the file holds several series. Give it an 'exclude' column.")

    constants = [dataset for dataset in datasets if dataset.kind != FITS[model]]
    results, refusals = [], []
    for dataset in fitted:
        excluded = dataset.excluded | _point_numbers(texts.get("exclude", ""), len(dataset.rows))
        fluid, guess = _fluid(texts, dataset, file, len(fitted))
        related = [other for other in constants if other.fluid in (None, dataset.fluid)]
        try:
            chosen = [replace(dataset, excluded=excluded), *related]
            result = screener.fit_measurements(
                chosen, model, fluid=fluid, options=options, **settings
            )
        except ScreenerError as refusal:
            refusals.append((dataset.name, refusal))
            continue
        warnings = (*notes, *guess, *result.fit.warnings)
        results.append(replace(result, fit=replace(result.fit, warnings=warnings)))
    if not results:
        raise refusals[0][1]
    objects = FEATURES["fit"].json(results, at or ())
    objects += [
        plain_object(name) | {"status": "refused", "reason": str(why)} for name, why in refusals
    ]
    print_notes(f"{name} was not fitted. {why}" for name, why in refusals)
    output.deliver_objects(objects, lambda: FEATURES["fit"].document(results, at or ()))


def _of_kind(datasets: Sequence[Dataset], model: str, file: Path) -> list[Dataset]:
    if fitted := [dataset for dataset in datasets if dataset.kind == FITS[model]]:
        return fitted
    held = " and ".join(dict.fromkeys(DATA_KINDS[item.kind].title.lower() for item in datasets))
    suited = [name for name, kind in FITS.items() if any(item.kind == kind for item in datasets)]
    cure = f"Choose from {', '.join(suited)}." if suited else "Use it with --data instead."
    wanted = DATA_KINDS[FITS[model]].title.lower()
    raise InputError("model", f"{model} takes {wanted}, and {file.name} holds {held}. {cure}")


def _fluid(
    texts: dict[str, str], dataset: Dataset, file: Path, series: int
) -> tuple[Candidate | None, tuple[str, ...]]:
    """As given, or as the file says, or as its name starts; and a note if that was a guess."""
    from estimation.identity.catalogue import entries_by_name, name_key

    if (
        name := texts.get("fluid")
        or texts.get("smiles")
        or (dataset.kind == "vle" and dataset.fluid)
    ):
        return updated(Candidate(name), (inputs.SMILES, inputs.TB), texts), ()
    # Several unnamed series are samples or mixtures, whatever the file is called.
    start = re.split(r"[_\s]", file.stem)[0] if series == 1 else ""
    entry = entries_by_name().get(name_key(dataset.fluid or start))
    if entry is None or (dataset.fluid is None and start.isdigit()):
        return None, ()
    guess = f"The fluid is taken as {entry.name}, from the file's name. Give --fluid if not."
    return updated(Candidate(entry.name), [inputs.TB], texts), () if dataset.fluid else (guess,)


def _point_numbers(text: str, count: int) -> frozenset[int]:
    numbers: set[int] = set()
    for item in text.replace(",", " ").split():
        match = re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", item)
        if match is None or not 1 <= int(match[1]) <= int(match[2] or match[1]) <= count:
            raise InputError(
                "exclude", f"'{item}' is not a point. Give numbers from 1 to {count}, like 3,7-9."
            )
        numbers.update(range(int(match[1]), int(match[2] or match[1]) + 1))
    return frozenset(numbers)
