"""Saving a study, without harm to what the file held."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from estimation.measurements import Dataset
from estimation.units import shown_in
from screener.files.disk import MAX_FILE_BYTES, FileError, write_bytes
from screener.files.study import DATA_TEXTS, FORMAT, parse_study, study_file_text
from screener.files.toml_text import with_comments_of
from screener.settings import inputs
from screener.settings.candidate import Listed, UnreadableRow
from screener.settings.discovery import DISCOVERY_FIELDS
from screener.settings.duty_kinds import KINDS, SCENARIO_FIELDS
from screener.settings.fields import Field, Flag, format_fields
from screener.settings.study import Study

_UNREADABLE = (Field("name", "name", "", ""), Field("unreadable", "reason", "", ""))


def write_study(study: Study, path: Path) -> None:
    """It replaces only a study that this version can open, and keeps that file's comments."""
    data = with_comments_of(_replaceable_text(path), study_text(study)).encode("utf-8")
    if len(data) > MAX_FILE_BYTES:
        raise FileError(
            path.name,
            f"it would be over {MAX_FILE_BYTES // 10**6} MB, and could not be opened again. "
            "Remove some candidates or measurements.",
        )
    write_bytes(path, data)


def study_text(study: Study) -> str:
    import tomlkit

    with shown_in("metric"):  # The same study makes the same file, whatever is on the screen.
        return tomlkit.dumps(_document(study))


def _replaceable_text(path: Path) -> str:
    try:
        if text := study_file_text(path) if os.path.isfile(path) else "":
            parse_study(text, path.name)
    except FileError as error:
        raise FileError(
            path.name,
            "it is left as it is, because it does not open as a study. Save under another name. "
            f"What stops it: {error.problem}",
        ) from error
    return text


def _document(study: Study) -> dict[str, Any]:
    import tomlkit

    document: dict[str, Any] = {"format": FORMAT, "title": study.title}
    if study.import_notes:
        document["import-notes"] = tomlkit.item(list(study.import_notes)).multiline(True)
    document["options"] = _toml_table(study.options, inputs.OPTIONS)
    for kind in KINDS:
        document[kind] = {
            part: table
            for part, fields in KINDS[kind].screening_fields.items()
            if (table := _toml_table(getattr(study.screening(kind), part), fields)) or part != "law"
        }
    if study.search != Study().search:
        document["search"] = _toml_table(study.search, inputs.SEARCH)
    if study.discovery != Study().discovery:
        document["discovery"] = _toml_table(study.discovery, DISCOVERY_FIELDS)
    if study.panels:
        document["panel"] = {name: dict(texts) for name, texts in study.panels.items()}
    if study.candidates:
        document["candidate"] = list(map(_candidate_table, study.candidates))
    if study.scenarios:
        document["scenario"] = [_toml_table(item, SCENARIO_FIELDS) for item in study.scenarios]
    return document


def _candidate_table(item: Listed) -> dict[str, Any]:
    if isinstance(item, UnreadableRow):
        return _toml_table(item, _UNREADABLE)
    table = _toml_table(item, inputs.CANDIDATE)
    table = {key: value for key, value in table.items() if value is not True}  # Its flags start on.
    return table | (
        {"data": list(map(_data_table, item.measurements))} if item.measurements else {}
    )


def _data_table(dataset: Dataset) -> dict[str, Any]:
    import tomlkit

    rows = tomlkit.item([["" if value is None else value for value in row] for row in dataset.rows])
    table = {key: getattr(dataset, key) for key in DATA_TEXTS if getattr(dataset, key)}
    columns, excluded = list(dataset.columns), sorted(dataset.excluded)
    return {**table, "columns": columns, "excluded": excluded, "rows": rows.multiline(True)}


def _toml_table(settings: object, fields: Sequence[Field]) -> dict[str, Any]:
    import tomlkit

    flags = {
        field.key: getattr(settings, field.attribute) for field in fields if isinstance(field, Flag)
    }
    texts = format_fields(settings, fields)
    long = {key: tomlkit.string(x, multiline=True) for key, x in texts.items() if key == "trials"}
    return {**texts, **long, **flags}
