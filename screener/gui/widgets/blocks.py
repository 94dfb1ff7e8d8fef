"""Widgets that show a view's blocks."""

import re
from collections.abc import Iterable

from PyQt5.QtCore import QLocale, QMimeData
from PyQt5.QtGui import QTextCursor, QTextDocument
from PyQt5.QtWidgets import QTextBrowser

from screener.gui.widgets.text import compact_font
from screener.report.delimited import tsv_text
from screener.report.html import STYLE, blocks_html
from screener.views.model import Block, Cell, Table, Text

_WORD_JOINER = "\u2060"


class BlockBrowser(QTextBrowser):
    """Text and tables. Figures need a Plot."""

    def __init__(self, blocks: Iterable[Block] = (), compact: bool = True) -> None:
        super().__init__()
        if compact:
            self.setFont(compact_font())
        self._document = QTextDocument(self)
        self._document.setDefaultFont(self.font())
        self._document.setDefaultStyleSheet(STYLE)
        self.setDocument(self._document)
        self.show_blocks(blocks)

    def show_blocks(self, blocks: Iterable[Block]) -> None:
        html = blocks_html(block for block in blocks if isinstance(block, Text | Table))
        # Qt breaks a line after a slash, even inside <nobr>.
        self._document.setHtml(re.sub(r"<nobr>[^<]*", _joined, html))
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def createMimeDataFromSelection(self) -> QMimeData:
        """A table's rows as tab-separated lines. Qt's own text gives each cell a line."""
        selection, lines = self.textCursor(), dict[tuple[int, int], list[Cell]]()
        first, last = selection.selectionStart(), selection.selectionEnd()
        block = self._document.findBlock(first)
        while block.isValid() and block.position() <= last:
            cursor = QTextCursor(block)
            table, start = cursor.currentTable(), block.position()
            line = (table.firstPosition(), table.cellAt(cursor).row()) if table else (start, -1)
            text = block.text()[max(first - start, 0) : last - start]
            lines.setdefault(line, []).append(_cell(text))
            block = block.next()
        copied = QMimeData()
        copied.setText(tsv_text(lines.values(), QLocale().decimalPoint()).strip("\n"))
        return copied

    def show_message(self, message: str) -> None:
        self.show_blocks([Text(message, is_warning=True)])


def _joined(unit: re.Match[str]) -> str:
    return unit[0].replace("/", f"/{_WORD_JOINER}")


def _cell(text: str) -> Cell:
    text = text.replace(_WORD_JOINER, "").replace("\xa0", " ")
    return Cell(text, float(text) if re.fullmatch(r"[+-]?[0-9]+(\.[0-9]+)?", text) else None)
