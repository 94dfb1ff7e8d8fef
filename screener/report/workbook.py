"""A document as an XLSX workbook, with real numbers."""

import io
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from screener.views.model import ESTIMATE_INK, Cell, Document, Figure, Section, Table, Text

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_DECORATED = re.compile(r"([★≈<± ]*)([+-]?)([\d,]+)(?:\.(\d+))?((?:[% °][^\d\"]*)?)")
_BOLD, _ESTIMATED = Font(bold=True), Font(italic=True, color=ESTIMATE_INK[1:])
_WIDTHS, _PROSE_COLUMNS, _PROSE_LINE = (12, 36), 9, 125


def xlsx_bytes(document: Document) -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for title, table in (document.sheets or {"Results": document.data}).items():
        sheet = workbook.create_sheet(title)
        sheet.freeze_panes = "A2"
        _append_table(sheet, table)
        _fit_columns(sheet, [table])
    _add_sections(workbook, "Report", document.title, document.sections)
    _add_diagrams(workbook, document)
    if document.conclusion:
        # Programs read the first sheet, so the numbers keep that place. People see this one first.
        _add_sections(workbook, "Conclusion", document.title, document.conclusion, place=1)
        workbook.active = 1
        workbook.worksheets[0].sheet_view.tabSelected = False
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()


def _add_sections(
    workbook: Any, name: str, title: str, sections: Sequence[Section], place: int | None = None
) -> None:
    sheet = workbook.create_sheet(name, place)
    sheet.append([_cell(sheet, title, _BOLD)])
    for section in sections:
        sheet.append([_cell(sheet, section.title, _BOLD)])
        for block in section.blocks:
            if isinstance(block, Table):
                _append_table(sheet, block)
                sheet.append([None])
            elif isinstance(block, Text):
                _append_prose(sheet, block)
    _fit_columns(sheet, (b for section in sections for b in section.blocks if isinstance(b, Table)))


def _add_diagrams(workbook: Any, document: Document) -> None:
    for section in document.sections:
        for block in section.blocks:
            if isinstance(block, Figure) and block.fills_page:
                from screener.report.figures import figure_file

                image = Image(io.BytesIO(figure_file(block, 750, 470, "png")))
                image.width, image.height = 1000, 627
                workbook.create_sheet(section.title).add_image(image, "A1")


def _append_prose(sheet: Any, block: Text) -> None:
    cell = _cell(sheet, block.whole, None if block.text else _BOLD)
    cell.alignment = Alignment(wrap_text=True, vertical="top")
    sheet.append([cell])
    sheet.merge_cells(None, cell.row, 1, cell.row, _PROSE_COLUMNS)
    # A spreadsheet does not fit the height of merged cells by itself.
    sheet.row_dimensions[cell.row].height = 15 * math.ceil(len(block.whole) / _PROSE_LINE) + 3


def _append_table(sheet: Any, table: Table) -> None:
    sheet.append([_cell(sheet, column.title, _BOLD) for column in table.columns])
    for row in table.rows:
        sheet.append([*(_value(sheet, cell) for cell in row.cells), _cell(sheet, row.note)])


def _fit_columns(sheet: Any, tables: Iterable[Table]) -> None:
    least, most = _WIDTHS
    widths = dict.fromkeys(range(_PROSE_COLUMNS), least + 2)
    for table in tables:
        for texts in (
            [c.title for c in table.columns],
            *([c.text for c in r.cells] for r in table.rows[:200]),
        ):
            for index, text in enumerate(texts):
                widths[index] = max(widths.get(index, least), len(text) + 2)
    for index, width in widths.items():
        sheet.column_dimensions[get_column_letter(index + 1)].width = min(width, most)


def _value(sheet: Any, shown: Cell) -> Any:
    """The unrounded number, in a format that makes it read as it does elsewhere: '<1', '+2.1%'."""
    font, parts = _ESTIMATED if shown.estimated else None, _DECORATED.fullmatch(shown.text)
    if shown.number is None or not (parts or re.fullmatch(r"[\d.e+-]*", shown.text)):
        return _cell(sheet, shown.text, font)
    cell = _cell(sheet, shown.number, font)
    if parts:
        before, sign, whole, fraction, after = parts.groups()
        digits = ("#,##0" if "," in whole else "0") + (
            f".{'0' * len(fraction)}" if fraction else ""
        )
        before, after = (f'"{text}"' if text else "" for text in (before, after))
        signs = ("+", "-") if sign == "+" else ("",)
        cell.number_format = ";".join(f"{before}{mark}{digits}{after}" for mark in signs)
    return cell


def _cell(sheet: Any, value: float | str, font: Any = None) -> Any:
    cell = SheetCell(
        sheet,
        value=_CONTROL_CHARACTERS.sub(" ", value) or None if isinstance(value, str) else value,
    )
    if isinstance(cell.value, str):
        cell.data_type = "s"  # Otherwise text that starts with = is stored as a formula.
    if font:
        cell.font = font
    return cell
