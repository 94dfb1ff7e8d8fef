"""Study files: TOML, with the same keys and spellings as the command line's options."""

import difflib
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from typing import Any

from estimation.errors import InputError
from estimation.measurements import Dataset
from estimation.units import shown_in
from screener import inputs
from screener.candidate import Candidate, Listed, UnreadableRow
from screener.fields import Field, Flag, format_fields, parse_fields, updated
from screener.files.decoding import decode
from screener.files.disk import FileError, read_bytes, write_bytes
from screener.scenario import Scenario
from screener.study import KINDS, Screening, Study

FORMAT = 3
_DATA_TEXTS = ("name", "kind", "origin", "fluid")
_UNREADABLE = (Field("name", "name", "", ""), Field("unreadable", "reason", "", ""))


def example_study(name: str = "example") -> Study:
    return parse_study(files("assets").joinpath(f"examples/{name}.toml").read_text("utf-8"), name)


def read_study(path: Path) -> Study:
    return parse_study(decode(read_bytes(path), path.name)[0], path.name)


def parse_study(text: str, name: str) -> Study:
    try:
        document = tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise FileError(
            name, f"it is not valid TOML: {error}. Mend it in a text editor."
        ) from error
    version = document.get("format")
    if type(version) is not int or version < 1:
        raise FileError(name, f"it is not a study: its first line should be 'format = {FORMAT}'.")
    if version > FORMAT:
        raise FileError(
            name, f"it has format {version}, newer than {FORMAT}. Update Fluid Screener."
        )
    try:
        return _study(document)
    except InputError as error:
        raise FileError(name, str(error)) from error


def write_study(study: Study, path: Path) -> None:
    import tomlkit

    with shown_in("metric"):  # The same study makes the same file, whatever is on the screen.
        document = _document(study)
    write_bytes(path, tomlkit.dumps(document).encode("utf-8"))


def _document(study: Study) -> dict[str, Any]:
    document: dict[str, Any] = {"format": FORMAT, "title": study.title}
    document["options"] = _toml_table(study.options, inputs.OPTIONS)
    for kind in KINDS:
        document[kind] = {
            part: _toml_table(getattr(study.screening(kind), part), fields)
            for part, fields in inputs.screening_fields(kind).items()
        }
    if study.search != Study().search:
        document["search"] = _toml_table(study.search, inputs.SEARCH)
    if study.candidates:
        document["candidate"] = list(map(_candidate_table, study.candidates))
    if study.scenarios:
        document["scenario"] = [_toml_table(item, inputs.SCENARIO) for item in study.scenarios]
    return document


def _candidate_table(item: Listed) -> dict[str, Any]:
    if isinstance(item, UnreadableRow):
        return _toml_table(item, _UNREADABLE)
    table = _toml_table(item, inputs.CANDIDATE)
    if item.shipped_data:
        del table["shipped-data"]
    return table | (
        {"data": list(map(_data_table, item.measurements))} if item.measurements else {}
    )


def _data_table(dataset: Dataset) -> dict[str, Any]:
    import tomlkit

    rows = tomlkit.item([["" if value is None else value for value in row] for row in dataset.rows])
    table = {key: getattr(dataset, key) for key in _DATA_TEXTS if getattr(dataset, key)}
    columns, excluded = list(dataset.columns), sorted(dataset.excluded)
    return {**table, "columns": columns, "excluded": excluded, "rows": rows.multiline(True)}


def _dataset(table: Any, where: str) -> Dataset:
    _require_known(table, (*_DATA_TEXTS, "columns", "excluded", "rows"), where)
    try:
        return Dataset(
            **{"name": where, **{key: str(table[key]) for key in _DATA_TEXTS if key in table}},
            columns=tuple(map(str, table["columns"])),
            rows=tuple(tuple(None if x == "" else float(x) for x in row) for row in table["rows"]),
            excluded=frozenset(map(int, table.get("excluded", ()))),
        )
    except (KeyError, TypeError, ValueError, OverflowError) as error:
        raise InputError(
            where, "it needs a kind, columns, and rows that are lists of numbers."
        ) from error
    except InputError as error:
        raise InputError(f"{where}, {error.field}", error.problem) from error


def _study(document: Mapping[str, Any]) -> Study:
    _require_known(
        document,
        ("format", "title", "options", "candidate", "scenario", "search", *KINDS),
        "the top level",
    )
    for key in ("candidate", "scenario"):
        if not isinstance(document.get(key, []), list):
            raise InputError(key, f"start each {key} with [[{key}]], in double brackets.")
    listed, scenarios = document.get("candidate", []), document.get("scenario", [])
    blank = Study()
    return Study(
        title=str(document.get("title", blank.title)),
        candidates=tuple(_candidate(table, number) for number, table in enumerate(listed, start=1)),
        options=_settings(blank.options, inputs.OPTIONS, document.get("options", {}), "[options]"),
        cycle=_screening(blank.cycle, "cycle", document.get("cycle", {})),
        foam=_screening(blank.foam, "foam", document.get("foam", {})),
        search=_settings(blank.search, inputs.SEARCH, document.get("search", {}), "[search]"),
        scenarios=tuple(_scenario(table, n) for n, table in enumerate(scenarios, start=1)),
    )


def _scenario(table: Any, number: int) -> Scenario:
    where = f"scenario {number}"
    texts = {"name": where, "fluid": "", **_texts(table, inputs.SCENARIO, where)}
    try:
        return Scenario(**parse_fields(inputs.SCENARIO, texts))
    except InputError as error:
        raise InputError(f"{where}, {error.field}", error.problem) from error


def _screening(default: Screening, kind: str, table: Any) -> Screening:
    parts = inputs.screening_fields(kind)
    _require_known(table, tuple(parts), f"[{kind}]")
    settings = {
        part: _settings(getattr(default, part), fields, table.get(part, {}), f"[{kind}.{part}]")
        for part, fields in parts.items()
    }
    return replace(default, **settings)


def _settings(default: Any, fields: Sequence[Field], table: Any, where: str) -> Any:
    texts = _texts(table, fields, where)
    try:
        return updated(default, fields, texts)
    except InputError as error:
        raise InputError(f"{where} {error.field}", error.problem) from error


def _candidate(table: Any, number: int) -> Listed:
    where = f"candidate {number}"
    if isinstance(table, dict) and "unreadable" in table:
        return UnreadableRow(str(table.get("name", where)), str(table["unreadable"]))
    data = table.pop("data", []) if isinstance(table, dict) else []
    texts = _texts(table, inputs.CANDIDATE, where)
    try:
        tables = enumerate(data if isinstance(data, list) else [data], start=1)
        return Candidate(
            **parse_fields(
                inputs.CANDIDATE, {"name": texts.get("smiles") or texts.get("blend", ""), **texts}
            ),
            measurements=tuple(_dataset(item, f"data {index}") for index, item in tables),
        )
    except InputError as error:
        raise InputError(f"{where}, {error.field}", error.problem) from error


def _texts(table: Any, fields: Sequence[Field], where: str) -> dict[str, str]:
    _require_known(table, [field.key for field in fields], where)
    return {key: _text(value) for key, value in table.items()}


def _text(value: Any) -> str:
    """Hand-written files may use TOML's own lists, tables and numbers."""
    if isinstance(value, dict):
        return ",".join(f"{key}={item}" for key, item in value.items())
    return ",".join(map(str, value)) if isinstance(value, list) else str(value)


def _require_known(table: Any, keys: Sequence[str], where: str) -> None:
    if not isinstance(table, dict):
        raise InputError(where, "it must be a table of keys and values.")
    for key in table:
        if key not in keys:
            near = difflib.get_close_matches(key.lower(), keys, n=1)
            cure = f"Did you mean '{near[0]}'?" if near else f"The keys are {', '.join(keys)}."
            raise InputError(where, f"the key '{key}' is unknown. {cure}")


def _toml_table(settings: object, fields: Sequence[Field]) -> dict[str, Any]:
    flags = {
        field.key: getattr(settings, field.attribute) for field in fields if isinstance(field, Flag)
    }
    return {**format_fields(settings, fields), **flags}
