"""Bringing measurements into the window, from a file or the clipboard."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from PyQt5.QtCore import QObject, Qt, pyqtSignal
from PyQt5.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from screener.candidate import Candidate
from screener.gui import jobs
from screener.gui.dialogs import file_to_open
from screener.gui.keys import clipboard_text
from screener.gui.session import Session
from screener.gui.text import ERROR_INK, ok_and_cancel, plain_label, tell
from screener.gui.worker import Worker

_FILTER = "Measurements (*.csv *.tsv *.txt *.xlsx *.xml);;All files (*)"


class UnitDialog(QDialog):
    """No unit is offered as the default, since a wrong one would pass unnoticed."""

    answered = pyqtSignal(dict)

    def __init__(self, parent: QWidget, choices: Mapping[str, tuple[str, ...]]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Which units?")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(340)
        layout = QVBoxLayout(self)
        self.boxes = {header: QComboBox() for header in choices}
        for header, box in self.boxes.items():
            box.addItems(choices[header])
            box.setCurrentIndex(-1)
            box.currentIndexChanged.connect(self._allow_when_complete)
            layout.addWidget(plain_label(f"The column '{header}' is in:"))
            layout.addWidget(box)
        self._buttons = ok_and_cancel(self)
        layout.addWidget(self._buttons)
        self._allow_when_complete()

    def accept(self) -> None:
        self.answered.emit({header: box.currentText() for header, box in self.boxes.items()})
        super().accept()

    def _allow_when_complete(self) -> None:
        if button := self._buttons.button(QDialogButtonBox.StandardButton.Ok):
            button.setEnabled(all(box.currentText() for box in self.boxes.values()))


class PasteDialog(QDialog):
    pasted = pyqtSignal(str)

    def __init__(self, parent: QWidget, text: str, problem: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle("Paste measurements")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(520, 420)
        self.editor = QPlainTextEdit(text)
        self.problem = plain_label(problem, f"color: {ERROR_INK}")
        self.problem.setVisible(bool(problem))
        layout = QVBoxLayout(self)
        hint = "Cells from a spreadsheet, under headers such as 'T [K]' and 'p [kPa]'."
        for widget in (plain_label(hint), self.editor, self.problem, ok_and_cancel(self)):
            layout.addWidget(widget)

    def accept(self) -> None:
        self.pasted.emit(self.editor.toPlainText())
        super().accept()


class Importer(QObject):
    """Emits the candidate, and the data sets that are of it."""

    imported = pyqtSignal(object, object)

    def __init__(self, parent: QWidget, session: Session, worker: Worker) -> None:
        super().__init__(parent)
        self._session = session
        self._parent, self._worker = parent, worker

    def from_file(self, candidate: Candidate, path: Path | None) -> None:
        if path := path or file_to_open(self._parent, "Import measurements", _FILTER):
            self._read(candidate, path, {})

    def from_clipboard(self, candidate: Candidate) -> None:
        self._paste(candidate, clipboard_text(), "")

    def _paste(self, candidate: Candidate, text: str, problem: str) -> None:
        dialog = PasteDialog(self._parent, text, problem)
        dialog.pasted.connect(lambda edited: self._read(candidate, edited, {}))
        dialog.open()

    def _read(self, candidate: Candidate, source: Path | str, units: Mapping[str, str]) -> None:
        self._worker.request(
            f"measurements {hash(source)}",
            jobs.read_measurements,
            self._session.study.linked(candidate),
            source,
            units,
            on_done=partial(self._receive, candidate, source),
            on_failure=partial(self._refuse, candidate, source),
        )

    def _receive(self, candidate: Candidate, source: Path | str, read: jobs.ImportView) -> None:
        if read.units_wanted:
            dialog = UnitDialog(self._parent, read.units_wanted)
            dialog.answered.connect(partial(self._read, candidate, source))
            dialog.open()
            return
        self.imported.emit(candidate, read.datasets)
        if read.notes:
            tell(
                self._parent,
                "Imported" if read.datasets else "Not imported",
                "\n\n".join(read.notes),
            )

    def _refuse(self, candidate: Candidate, source: Path | str, message: str) -> None:
        if isinstance(source, str):
            self._paste(candidate, source, message)
        else:
            tell(self._parent, "Not imported", message)
