"""Reading studies: TOML, with the same keys and spellings as the command line's options."""

import difflib
import re
import tomllib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from importlib.resources import files
from pathlib import Path
from typing import Any

from estimation.errors import InputError
from estimation.measurements import Dataset
from screener.files.decoding import decode
from screener.files.disk import FileError, read_bytes
from screener.files.sheet import MAX_ROWS
from screener.files.toml_text import line_of, plain_key
from screener.settings import inputs
from screener.settings.candidate import Candidate, Listed, UnreadableRow
from screener.settings.discovery import DISCOVERY_FIELDS
from screener.settings.duty_kinds import KINDS, SCENARIO_FIELDS
from screener.settings.fields import Field, parse_fields, updated
from screener.settings.scenario import Scenario
from screener.settings.study import Screening, Study

FORMAT = 4
DATA_TEXTS = ("name", "kind", "origin", "fluid", "component")
# tomllib's time grows with the square of the number of parts in a dotted key.
_ENDLESS_KEY = re.compile(r"""(?:\.[ \t]*(?:[\w-]++|"[^"\n]{0,99}"|'[^'\n]{0,99}')[ \t]*){64}""")
# A line's indent and its `key = `, where text from a web page or a letter has no-break spaces.
_PASTED_START = re.compile(r"^[ \t\xa0]*+(?:[\w-]++[ \t\xa0]*+=[ \t\xa0]*+)?", re.MULTILINE)


@dataclass(frozen=True)
class _Place:
    """A table: the keys that lead to it, and its name in a message."""

    path: tuple[str | int, ...]
    name: str

    def table(self, key: str) -> "_Place":
        path = (*self.path, key)
        return _Place(path, f"[{'.'.join(map(str, path))}]")

    def item(self, key: str, index: int) -> "_Place":
        parent = f"{self.name}, " if self.path else ""
        return _Place((*self.path, key, index), f"{parent}{key} {index + 1}")


class _Fault(Exception):
    def __init__(self, path: Sequence[str | int], message: str) -> None:
        super().__init__(message)
        self.path = path


_TOP = _Place((), "the top level")


def example_study(name: str = "example") -> Study:
    return parse_study(files("assets").joinpath(f"examples/{name}.toml").read_text("utf-8"), name)


def read_study(path: Path) -> Study:
    return parse_study(study_file_text(path), path.name)


def study_file_text(path: Path) -> str:
    text = re.sub("\r\n?", "\n", decode(read_bytes(path), path.name)[0])
    return _PASTED_START.sub(lambda start: start[0].replace("\xa0", " "), text)


def parse_study(text: str, name: str) -> Study:
    try:
        if _ENDLESS_KEY.search(text):
            raise RecursionError
        document = tomllib.loads(text)
    except RecursionError as error:
        raise FileError(name, "it is nested too deeply to be a study. Check the file.") from error
    except ValueError as error:
        raise FileError(
            name, f"it is not valid TOML: {error}. Correct it in a text editor."
        ) from error
    version = next((value for key, value in document.items() if plain_key(key) == "format"), None)
    if type(version) is not int or version < 1:
        raise FileError(name, f"it is not a study: its first line should be 'format = {FORMAT}'.")
    if version > FORMAT:
        raise FileError(
            name, f"it has format {version}, newer than {FORMAT}. Update Fluid Screener."
        )
    try:
        return _study(document)
    except _Fault as fault:
        line = line_of(text, fault.path)
        raise FileError(name, f"line {line}, {fault}" if line else str(fault)) from fault


def _study(document: Any) -> Study:
    keys = (
        "format",
        "title",
        "import-notes",
        "options",
        "candidate",
        "scenario",
        "search",
        "discovery",
        "panel",
        *KINDS,
    )
    top, blank = _known(document, keys, _TOP), Study()
    notes = top.get("import-notes", [])
    return Study(
        title=str(top.get("title", blank.title)),
        candidates=tuple(_candidate(*item) for item in _items(top, "candidate")),
        options=_settings(blank.options, inputs.OPTIONS, top, "options", _TOP),
        cycle=_screening(blank.cycle, "cycle", top.get("cycle", {})),
        foam=_screening(blank.foam, "foam", top.get("foam", {})),
        search=_settings(blank.search, inputs.SEARCH, top, "search", _TOP),
        discovery=_settings(blank.discovery, DISCOVERY_FIELDS, top, "discovery", _TOP),
        scenarios=tuple(_scenario(*item) for item in _items(top, "scenario")),
        import_notes=tuple(map(str, notes if isinstance(notes, list) else [notes])),
        panels=_panels(top.get("panel", {})),
    )


def _panels(tables: Any) -> dict[str, dict[str, str]]:
    if not (isinstance(tables, dict) and all(isinstance(x, dict) for x in tables.values())):
        raise _Fault(["panel"], "panel: start each with its name, such as [panel.cycle].")
    return {name: _texts(table) for name, table in tables.items()}


def _items(top: dict[str, Any], key: str) -> Iterator[tuple[Any, _Place]]:
    tables = top.get(key, [])
    if not isinstance(tables, list):
        raise _Fault([key], f"{key}: start each {key} with [[{key}]], in double brackets.")
    if len(tables) > MAX_ROWS:
        raise _Fault([key], f"{key}: there are over {MAX_ROWS:,}. Split the study.")
    return ((table, _TOP.item(key, index)) for index, table in enumerate(tables))


def _screening(default: Screening, kind: str, table: Any) -> Screening:
    parts, place = KINDS[kind].screening_fields, _TOP.table(kind)
    table = _known(table, tuple(parts), place)
    settings = {
        part: _settings(getattr(default, part), fields, table, part, place)
        for part, fields in parts.items()
    }
    return replace(default, **settings)


def _settings(
    default: Any, fields: Sequence[Field], parent: dict[str, Any], key: str, within: _Place
) -> Any:
    place = within.table(key)
    texts = _texts(_known(parent.get(key, {}), [field.key for field in fields], place))
    with _blaming(place, texts):
        return updated(default, fields, texts)


def _scenario(table: Any, place: _Place) -> Scenario:
    texts = _texts(_known(table, [field.key for field in SCENARIO_FIELDS], place))
    with _blaming(place, texts):
        return Scenario(**parse_fields(SCENARIO_FIELDS, {"name": place.name, "fluid": "", **texts}))


def _candidate(table: Any, place: _Place) -> Listed:
    if isinstance(table, dict) and "unreadable" in table:
        return UnreadableRow(str(table.get("name", place.name)), str(table["unreadable"]))
    table = _known(table, [*(field.key for field in inputs.CANDIDATE), "data"], place)
    data, texts = table.pop("data", []), _texts(table)
    tables = enumerate(data if isinstance(data, list) else [data])
    measurements = tuple(_dataset(item, place.item("data", index)) for index, item in tables)
    named = {"name": texts.get("smiles") or texts.get("blend", ""), **texts}
    with _blaming(place, texts):
        return Candidate(**parse_fields(inputs.CANDIDATE, named), measurements=measurements)


def _dataset(table: Any, place: _Place) -> Dataset:
    table = _known(table, (*DATA_TEXTS, "columns", "excluded", "rows"), place)
    texts = {key: str(table[key]) for key in DATA_TEXTS if key in table}
    with _blaming(place, table):
        try:
            return Dataset(
                **{"name": place.name.rpartition(", ")[2], **texts},
                columns=tuple(map(str, table["columns"])),
                rows=tuple(
                    tuple(None if x == "" else float(x) for x in row) for row in table["rows"]
                ),
                excluded=frozenset(map(int, table.get("excluded", ()))),
            )
        except (KeyError, TypeError, ValueError, OverflowError) as error:
            raise InputError(
                "rows", "it needs a kind, columns, and rows that are lists of numbers."
            ) from error


@contextmanager
def _blaming(place: _Place, table: dict[str, Any]) -> Iterator[None]:
    """A wrong value is looked for at its key, or else at the table's first."""
    try:
        yield
    except InputError as error:
        keys = [*(key for key in table if plain_key(key) == plain_key(error.field)), *table]
        comma = "" if place.name.startswith("[") else ","
        raise _Fault((*place.path, *keys[:1]), f"{place.name}{comma} {error}") from error


def _known(table: Any, keys: Sequence[str], place: _Place) -> dict[str, Any]:
    """The table under the keys' own spellings."""
    if not isinstance(table, dict):
        path = place.path[:-1] if isinstance(place.path[-1], int) else place.path
        raise _Fault(path, f"{place.name}: it must be a table of keys and values.")
    spellings, known = {plain_key(key): key for key in keys}, {}
    for written, value in table.items():
        key = spellings.get(plain_key(written))
        if key is None:
            near = difflib.get_close_matches(plain_key(written), keys, n=1)
            cure = f"Did you mean '{near[0]}'?" if near else f"The keys are {', '.join(keys)}."
            problem = f"the key '{written[:60]}' is unknown. {cure}"
            raise _Fault((*place.path, written), f"{place.name}: {problem}")
        if key in known:
            problem = f"the key '{key}' is given twice. Remove one."
            raise _Fault((*place.path, written), f"{place.name}: {problem}")
        known[key] = value
    return known


def _texts(table: dict[str, Any]) -> dict[str, str]:
    return {key: _text(value) for key, value in table.items()}


def _text(value: Any) -> str:
    """Hand-written files may use TOML's own lists, tables and numbers."""
    if isinstance(value, dict):
        return ",".join(f"{key}={item}" for key, item in value.items())
    return ",".join(map(str, value)) if isinstance(value, list) else str(value)
