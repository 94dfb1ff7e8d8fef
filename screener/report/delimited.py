"""Numbers as delimited text: a document's as CSV, and a table's for the clipboard."""

import csv
import io
from collections.abc import Iterable

from screener.views.model import Cell, Document

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_bytes(document: Document) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(column.title for column in document.data.columns)
    writer.writerows(map(_csv_cell, row.cells) for row in document.data.rows)
    # Without the byte-order mark, Excel reads the file in a local code page.
    return text.getvalue().encode("utf-8-sig")


def tsv_text(rows: Iterable[Iterable[Cell]], decimal_mark: str = ".") -> str:
    """For the clipboard, from which a spreadsheet takes one cell for each."""
    text = io.StringIO()
    lines = ([_csv_cell(cell, decimal_mark) for cell in row] for row in rows)
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(lines)
    return text.getvalue()


def _csv_cell(cell: Cell, decimal_mark: str = ".") -> str:
    if cell.number is not None:
        return f"{cell.number:.8g}".replace(".", decimal_mark)
    # A spreadsheet would run such text as a formula.
    return f"'{cell.text}" if cell.text.startswith(_FORMULA_STARTS) else cell.text
