"""Candidate lists: `name`, `smiles` and `Tb [unit]`, with optional further columns."""

import os
import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from estimation.errors import InputError
from screener.candidate import Candidate, Listed, UnreadableRow
from screener.fields import Field, Quantity
from screener.files.disk import FileError, read_bytes
from screener.files.headers import split_header
from screener.files.table import Table, is_empty, parse_table, read_tables
from screener.inputs import CANDIDATE
from screener.quantities import NUMBER, Unit

_SPELLINGS = {
    "name": "name names fluid fluidname candidate compound compoundname refrigerant agent "
    "substance",
    "cas": "cas casno casnumber casrn",
    "smiles": "smiles structure canonicalsmiles isomericsmiles",
    "blend": "blend composition",
    "kij": "kij",
    "tb": "tb tboil bp nbp nbpt boilingpoint normalboilingpoint boilingtemperature",
    "tc": "tc tcrit criticaltemperature",
    "pc": "pc pcrit criticalpressure",
    "omega": "omega ω acentricfactor",
    "gwp": "gwp gwp100",
    "odp": "odp",
    "price": "price priceperkg",
    "diffusivity": "diffusivity",
    "safety": "safety safetyclass safetygroup",
}
_NAMES = {spelling: key for key, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_IDENTIFIERS = ("name", "cas", "smiles")
_FIELDS = {field.key: field for field in CANDIDATE} | {"cas": Field("cas", "cas", "CAS", "")}
_CURRENCY = re.compile(r"[$€£¥₹₩]")
_EXPECTED = "A candidate list needs a column called name or smiles, and may have Tb [unit]."


@dataclass(frozen=True)
class _Column:
    index: int
    header: str
    field: Field
    unit: Unit | None = None


def read_candidates(path: str | os.PathLike[str], *, encoding: str | None = None) -> list[Listed]:
    """The rows of a CSV, TSV or XLSX list. A bad row is kept, and a ranking shows it as refused.

    Whatever had to be guessed or ignored is reported through `warnings.warn`.
    """
    candidates, notes = read_candidate_list(Path(path), encoding)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return candidates


def read_candidate_list(
    path: Path, encoding: str | None = None
) -> tuple[list[Listed], tuple[str, ...]]:
    return _listed(*read_tables(read_bytes(path), path.name, _header_score, _EXPECTED, encoding))


def pasted_candidates(text: str) -> tuple[list[Listed], tuple[str, ...]]:
    """Cells from a spreadsheet. One column of names needs no header."""
    first = text.strip().partition("\n")[0].strip()
    if "\t" not in text.strip() and not _header_score(re.split("[,;|]", first)):
        text = f"name\n{text}"
    return _listed(parse_table(text, "The clipboard", _header_score, _EXPECTED))


def _listed(table: Table, *others: Table) -> tuple[list[Listed], tuple[str, ...]]:
    columns = _columns(table)
    rows = [
        (n, cells) for n, cells in table.rows if not (len(cells) == 1 and cells[0].startswith("# "))
    ]
    if not rows:
        raise FileError(table.name, "it has a header but no candidates. Add a row for each fluid.")
    used = {column.index for column in columns}
    ignored = [f"'{header}'" for i, header in enumerate(table.header) if header and i not in used]
    notes = [*table.notes, *(f"{other.name}: not read, as it comes second." for other in others)]
    if ignored:
        notes.append(f"{table.name}: not used, the column {' and '.join(ignored)}.")
    return [_candidate(table, columns, number, cells) for number, cells in rows], tuple(notes)


def _meaning(header: str) -> tuple[str, str] | None:
    found = split_header(header, _NAMES)
    if found is None or not found[1]:
        return found
    # Words after the name make another column of it, such as 'Tb source', unless set off as a unit.
    field = _FIELDS[found[0]]
    is_unit = isinstance(field, Quantity) and field.dimension.unit(found[1]) is not None
    return found if is_unit or re.fullmatch(r"[^,;|\t]*[\[(][^,;|\t]*[\])]", header) else None


def _header_score(cells: Sequence[str]) -> int:
    keys = {found[0] for cell in cells if (found := _meaning(cell))}
    return len(keys) if keys & set(_IDENTIFIERS) else 0


def _columns(table: Table) -> list[_Column]:
    columns: dict[str, _Column] = {}
    for index, header in enumerate(table.header):
        if (found := _meaning(header)) is None:
            continue
        key, spelling = found
        if key == "blend" and not any(
            "/" in row[index] for _, row in table.rows if index < len(row)
        ):
            continue  # A column of remarks, such as yes and no.
        if key in columns:
            raise FileError(
                table.name,
                f"the columns '{columns[key].header}' and '{header}' mean the same. Remove one.",
            )
        field = _FIELDS[key]
        unit = _unit(table, index, field, spelling) if isinstance(field, Quantity) else None
        columns[key] = _Column(index, header, field, unit)
    return list(columns.values())


def _unit(table: Table, index: int, field: Quantity, spelling: str) -> Unit | None:
    if field.key == "price":
        prices = " ".join(row[index] for _, row in table.rows if index < len(row))
        if len(set(_CURRENCY.findall(prices))) > 1:
            raise FileError(
                table.name, "its prices are in several currencies. Convert them to one."
            )
    if field.dimension is NUMBER:
        return NUMBER.display
    unit = field.dimension.unit(spelling)
    cells = [row[index] for _, row in table.rows if index < len(row) and not is_empty(row[index])]
    cells_need_unit = cells and not any(cell[-1].isalpha() for cell in cells)
    if unit is None and (spelling or cells_need_unit):
        problem = f"has the unknown unit '{spelling}'" if spelling else "has no unit"
        example = f"{field.key.capitalize()} [{field.dimension.display.symbol}]"
        raise FileError(
            table.name,
            f"the column '{table.header[index]}' {problem}. Head it like '{example}'. "
            f"{field.dimension.choices}",
        )
    return unit


def _candidate(table: Table, columns: list[_Column], number: int, cells: tuple[str, ...]) -> Listed:
    filled = {
        c.field.key: c for c in columns if c.index < len(cells) and not is_empty(cells[c.index])
    }
    label = next((cells[filled[key].index] for key in _IDENTIFIERS if key in filled), None)
    if len(cells) > len(table.header):
        return UnreadableRow(
            (table.delimiter or " ").join(cells),
            f"Row {number} has {len(cells)} cells and the header has {len(table.header)}. "
            "Put quotation marks round any name or number that holds a comma.",
        )
    if label is None:
        return UnreadableRow(
            f"Row {number}", f"Row {number} has neither a name nor a SMILES. Add one."
        )
    values: dict[str, Any] = {"name": label}
    try:
        for key, column in filled.items():
            field, text = column.field, cells[column.index]
            if key == "price":
                text = _CURRENCY.sub("", text).strip()
            if isinstance(field, Quantity):
                values[field.attribute] = table.quantity(text, key, field.dimension, column.unit)
            elif key == "kij" and "=" not in text:
                values[key] = table.quantity(text, key, NUMBER, NUMBER.display)
            elif key == "blend":
                values[key] = text if "/" in text else None
            elif key not in ("name", "cas"):
                values[field.attribute] = field.parse(text)
        if "cas" in filled and "smiles" not in filled:
            values["smiles"] = cells[filled["cas"].index]
        return Candidate(**values)
    except InputError as error:
        header = filled[error.field.lower()].header
        return UnreadableRow(label, f"Row {number}, column '{header}': {error.problem}")
