"""A document, printed for a person."""

import shutil
import sys

from rich import box
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text as RichText

from screener.cli.plain import plain
from screener.views.model import Cell, Document, Table, Text

_PIPED_WIDTH = 160
_SPARED = ("Warnings", "Data", "Legal limit", "λ cell gas", "Margin", "Range")


def print_document(document: Document, full: bool) -> None:
    console = Console(
        width=shutil.get_terminal_size().columns if sys.stdout.isatty() else _PIPED_WIDTH
    )
    console.print(_plain(document.title, "bold"))
    tables = []
    # The conclusion comes last, which is what stays on the screen.
    sections = [s for s in (*document.sections, *document.conclusion) if full or s.brief]
    short = None if full else document.abridged
    for section in short.screen if short else sections:
        if section.title:
            console.print(_plain(f"\n{section.title}", "bold"))
        for block in section.blocks:
            if isinstance(block, Text):
                console.print(
                    _plain(f"Warning: {block.text}", "yellow")
                    if block.is_warning
                    else _plain(block.whole)
                )
            elif isinstance(block, Table):
                tables.append(block)
                _print_table(
                    console, _narrowed(block, console.width) if short else block, bool(short)
                )
    if any(cell.estimated for table in tables for row in table.rows for cell in row.cells):
        console.print(_plain("~ marks an estimated value."))


def _narrowed(table: Table, width: int) -> Table:
    """Without the columns that can best be spared, until the rest stand side by side."""
    for label in _SPARED:
        if table.rows and not any(row.note for row in table.rows) and len(_parts(table, width)) > 1:
            kept = [i for i, column in enumerate(table.columns) if column.label != label]
            table = table.with_columns(kept)
    return table


def _print_table(console: Console, table: Table, in_one: bool) -> None:
    """A terminal cannot run a note across columns, so rows with one follow the table as lines."""
    full = [row for row in table.rows if not row.note]
    # A table wider than the terminal is cut into parts, each led by the columns that name the rows.
    parts = _parts(table, sys.maxsize if in_one else console.width) if full else []
    for part in parts:
        grid = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 0, 0, 1))
        for column in (table.columns[index] for index in part):
            title = _plain("\n".join((*column.label.split(", "), column.unit)).strip())
            grid.add_column(title, justify="right" if column.numeric else "left", overflow="fold")
        for row in full:
            grid.add_row(*(_plain(_text(row.cells[index])) for index in part))
        console.print(grid)
    for row in table.rows:
        if row.note:
            pairs = zip(row.cells, table.columns, strict=False)
            shown = (
                f"{c.title} {_text(cell)}" if c.numeric else cell.text
                for cell, c in pairs
                if cell.text
            )
            console.print(_plain(f"{', '.join(shown)}. {row.note}"))


def _parts(table: Table, width: int) -> list[list[int]]:
    needs = [
        2
        + max(
            *map(len, (*column.label.split(", "), column.unit)),
            *(min(len(_text(row.cells[index])), 24) for row in table.rows if not row.note),
        )
        for index, column in enumerate(table.columns)
    ]
    naming = next(
        (index for index, column in enumerate(table.columns[:2]) if not column.numeric), 0
    )
    parts = [list(range(naming + 1))]
    for index in range(naming + 1, len(needs)):
        if sum(needs[i] for i in parts[-1]) + needs[index] > width and parts[-1][-1] != naming:
            parts.append([naming])
        parts[-1].append(index)
    return parts


def _text(cell: Cell) -> str:
    return f"~{cell.text}" if cell.estimated else cell.text


def _plain(text: str, style: str = "") -> RichText:
    return RichText(plain(text), style=style)
