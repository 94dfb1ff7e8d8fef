"""A sortable table of a view's rows."""

from typing import Any

from PyQt5.QtCore import (
    QAbstractTableModel,
    QItemSelectionModel,
    QLocale,
    QModelIndex,
    Qt,
    pyqtSignal,
)
from PyQt5.QtGui import QColor, QContextMenuEvent, QKeyEvent, QKeySequence
from PyQt5.QtWidgets import QAbstractItemView, QAction, QApplication, QHeaderView, QMenu, QTableView

from screener.gui.widgets.controls import passing_menu
from screener.gui.widgets.text import compact_font, tooltip
from screener.report.delimited import tsv_text
from screener.views.model import ESTIMATE_INK, MUTED_INK, Cell, Row, Table

_Role = Qt.ItemDataRole
# Qt asks each cell for many more, on every paint.
_ROLES = {
    _Role.DisplayRole,
    _Role.ToolTipRole,
    _Role.ForegroundRole,
    _Role.FontRole,
    _Role.TextAlignmentRole,
}
_WIDEST_COLUMN = 205
_SORT_ARROW = 28
_MEASURED_ROWS = 200
_ALWAYS_SHOWN = 2  # They name the row.


class TableModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.table = Table((), ())
        self.rows: list[Row] = []

    def show(self, table: Table, column: int, descending: bool) -> None:
        """Rows with a note stay at the foot, and in each part the unknown values come last."""
        self.beginResetModel()
        self.table, self.rows = table, list(table.rows)
        if 0 <= column < len(table.columns):
            # Names may bring numbers too, to keep an order that is not the alphabet's.
            firsts = table.rows[0].cells[column : column + 1] if table.rows else ()
            numeric = table.columns[column].numeric or any(c.number is not None for c in firsts)

            def value(row: Row) -> Any:
                cell = row.cells[column] if column < len(row.cells) else Cell("")
                return cell.number if numeric else cell.text.casefold() or None

            known = sorted(
                (row for row in self.rows if value(row) is not None), key=value, reverse=descending
            )
            unknown = [row for row in self.rows if value(row) is None]
            self.rows = sorted(known + unknown, key=lambda row: bool(row.note))
        self.endResetModel()

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.table.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.table.columns):
            return None
        column = self.table.columns[section]
        if role == _Role.DisplayRole:
            return f"{column.label}\n{column.unit}"
        return tooltip(column.tip) if role == _Role.ToolTipRole else None

    def data(self, index: QModelIndex, role: int = _Role.DisplayRole) -> Any:
        if role not in _ROLES:
            return None
        row, column = self.rows[index.row()], index.column()
        is_note = column >= len(row.cells)
        cell = (
            Cell(row.note if column == len(row.cells) else "", tip=row.note)
            if is_note
            else row.cells[column]
        )
        if role == _Role.DisplayRole:
            return cell.text
        if role == _Role.ToolTipRole:
            return tooltip(cell.tip)
        if role == _Role.ForegroundRole and (row.note or cell.estimated):
            return QColor(MUTED_INK if row.note else ESTIMATE_INK)
        if role == _Role.FontRole and cell.estimated:
            font = compact_font()
            font.setItalic(True)
            return font
        # Text in the last column would otherwise run into the number before it.
        is_right = self.table.columns[column].numeric or column == len(self.table.columns) - 1
        if role == _Role.TextAlignmentRole and is_right and not is_note:
            return int(Qt.AlignmentFlag.AlignRight) | int(Qt.AlignmentFlag.AlignVCenter)
        return None


class TableView(QTableView):
    """Keeps the sort order and the selected row, by its key, when its table is replaced."""

    selected = pyqtSignal(int)

    def __init__(self, widest_column: int = _WIDEST_COLUMN) -> None:
        super().__init__()
        self._widest = widest_column
        self.hidden: set[str] = set()  # By name, since the columns come and go with the duty.
        self.contents = TableModel()
        self.setFont(compact_font())
        self.setModel(self.contents)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        rows, self._header = (
            QHeaderView(Qt.Orientation.Vertical),
            QHeaderView(Qt.Orientation.Horizontal),
        )
        self.setVerticalHeader(rows)
        self.setHorizontalHeader(self._header)
        rows.hide()
        rows.setMinimumSectionSize(1)
        rows.setDefaultSectionSize(self.fontMetrics().height() + 5)
        self._header.setFont(compact_font())
        self._header.setSectionsClickable(True)
        self._header.setMinimumSectionSize(20)
        self._header.setSortIndicatorShown(True)
        self._header.setSortIndicator(0, Qt.SortOrder.AscendingOrder)
        self._header.sortIndicatorChanged.connect(
            lambda: self._arrange(self.contents.table, self.current_key)
        )

    @property
    def current_key(self) -> int | None:
        index = self.currentIndex()
        return self.contents.rows[index.row()].key if index.isValid() else None

    @property
    def selected_keys(self) -> set[int]:
        return {self.contents.rows[number].key for number in self._selected_rows()}

    def show_table(self, table: Table, key: int | None, selects: bool = True) -> None:
        self._arrange(table, key, selects)
        width = self.fontMetrics().horizontalAdvance
        for index, column in enumerate(table.columns):
            cells = (
                row.cells[index].text
                for row in table.rows[:_MEASURED_ROWS]
                if index < len(row.cells)
            )
            needed = max(map(width, (column.label, column.unit, *cells))) + 9
            if index == 0:
                needed = max(needed, max(width(column.label), width(column.unit)) + _SORT_ARROW)
            self.setColumnWidth(index, min(needed, self._widest))

    def copy(self, whole: bool = False) -> None:
        """The selected rows as shown, under their headers, with the numbers unrounded."""
        columns, rows = self.contents.table.columns, self.contents.rows
        shown = [i for i in range(len(columns)) if not self.isColumnHidden(i)]
        if not whole:
            rows = [rows[number] for number in self._selected_rows()]
        lines = [[Cell(columns[i].title) for i in shown]]
        for row in rows:
            cells = (*row.cells, *[Cell("")] * len(columns))
            lines.append([cells[i] for i in shown] + ([Cell(row.note)] if row.note else []))
        if clipboard := QApplication.clipboard():
            clipboard.setText(tsv_text(lines, QLocale().decimalPoint()))

    def list_columns(self, menu: QMenu | None) -> None:
        assert menu is not None
        for name in self._column_names()[_ALWAYS_SHOWN:]:
            action = QAction(name.replace("&", "&&"), menu)
            action.setCheckable(True)
            action.setChecked(name not in self.hidden)
            action.triggered.connect(lambda _, name=name: self.hide_columns(self.hidden ^ {name}))
            menu.addAction(action)
        menu.addSeparator()
        menu.addAction("Show all", lambda: self.hide_columns(set()))

    def contextMenuEvent(self, event: QContextMenuEvent | None) -> None:
        if event and self.contents.rows:
            menu = passing_menu(self)
            menu.addAction("Copy the selected rows", self.copy)
            menu.addAction("Copy the table", lambda: self.copy(whole=True))
            self.list_columns(menu.addMenu("Columns"))
            menu.popup(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
        if event and event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def select(self, key: int | None) -> None:
        number = next((i for i, row in enumerate(self.contents.rows) if row.key == key), 0)
        # selectRow would add to the selection whenever Ctrl is down, as it is after a shortcut.
        if self.contents.rows and (selection := self.selectionModel()):
            flags: Any = QItemSelectionModel.SelectionFlag
            selection.setCurrentIndex(
                self.contents.index(number, 0), flags.ClearAndSelect | flags.Rows
            )

    def currentChanged(self, current: QModelIndex, previous: QModelIndex) -> None:
        super().currentChanged(current, previous)
        if current.isValid() and current.row() != previous.row():
            self.selected.emit(self.contents.rows[current.row()].key)

    def _selected_rows(self) -> list[int]:
        model = self.selectionModel()
        spans: Any = model.selection() if model else ()
        return sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})

    def _column_names(self) -> list[str]:
        """A title that several columns share is told apart by the column before it."""
        titles = [column.title for column in self.contents.table.columns]
        return [
            f"{title} of {titles[i - 1]}" if titles.count(title) > 1 else title
            for i, title in enumerate(titles)
        ]

    def hide_columns(self, names: set[str]) -> None:
        self.hidden = names
        self.show_table(self.contents.table, self.current_key)

    def _apply_hidden(self) -> None:
        for index, name in enumerate(self._column_names()):
            self.setColumnHidden(index, index >= _ALWAYS_SHOWN and name in self.hidden)

    def _arrange(self, table: Table, key: int | None, selects: bool = True) -> None:
        descending = self._header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        self.clearSpans()
        self.contents.show(table, self._header.sortIndicatorSection(), descending)
        for number, row in enumerate(self.contents.rows):
            if row.note and len(table.columns) - len(row.cells) > 1:
                self.setSpan(number, len(row.cells), 1, len(table.columns) - len(row.cells))
        self._apply_hidden()
        if selects:
            self.select(key)
