"""Adding and editing candidates."""

from dataclasses import replace

from PyQt5.QtCore import Qt, pyqtSignal
from PyQt5.QtWidgets import (
    QDialog,
    QGridLayout,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from estimation.errors import InputError
from screener.gui.widgets.completion import complete_names
from screener.gui.widgets.form import Form
from screener.gui.widgets.text import ERROR_INK, ok_and_cancel, plain_label
from screener.settings import inputs
from screener.settings.candidate import Candidate, Listed
from screener.settings.quantities import TEMPERATURE


class CandidateBar(QWidget):
    added = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.name, self.boiling_point = QLineEdit(), QLineEdit()
        self.name.setPlaceholderText("Name, R-number, CAS, SMILES or blend")
        complete_names(self.name)
        self.follow_units()
        self.boiling_point.setToolTip("The normal boiling point. A listed fluid needs none.")
        self.boiling_point.setFixedWidth(
            self.fontMetrics().horizontalAdvance("Tb in °C, if new") + 18
        )
        self.add, self.edit, self.remove = map(QPushButton, ("Add", "Edit…", "Remove"))
        self.pin = QPushButton("Pin")
        self.pin.setToolTip("Pin or unpin the selected rows, for the Side by side page.")
        self.error = plain_label(style=f"color: {ERROR_INK}")
        self.error.hide()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for column, widget in enumerate(
            (self.name, self.boiling_point, self.add, self.edit, self.remove, self.pin)
        ):
            grid.addWidget(widget, 0, column)
        grid.addWidget(self.error, 1, 0, 1, -1)
        for signal in (self.name.returnPressed, self.boiling_point.returnPressed, self.add.clicked):
            signal.connect(self._submit)

    def follow_units(self) -> None:
        self.boiling_point.setPlaceholderText(f"Tb in {TEMPERATURE.display.symbol}, if new")

    def _submit(self) -> None:
        text = self.boiling_point.text().strip()
        try:
            Tb_K = TEMPERATURE.parse(text, "Tb", TEMPERATURE.display) if text else None
            candidate = Candidate(self.name.text().strip(), Tb_K=Tb_K)
        except InputError as error:
            self.error.setText(str(error))
            self.error.show()
            return
        self.error.hide()
        self.name.clear()
        self.boiling_point.clear()
        self.added.emit(candidate)


class CandidateDialog(QDialog):
    edited = pyqtSignal(object)

    def __init__(self, parent: QWidget, candidate: Listed) -> None:
        super().__init__(parent)
        self.setWindowTitle("Edit candidate")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(420)
        self.form = Form(inputs.CANDIDATE, optional=True)
        self._old = candidate if isinstance(candidate, Candidate) else Candidate(candidate.name)
        self.form.show_values(self._old)
        layout = QVBoxLayout(self)
        layout.addWidget(
            plain_label("What you leave empty is taken from the catalogue or estimated.")
        )
        layout.addWidget(self.form)
        layout.addWidget(ok_and_cancel(self))

    def accept(self) -> None:
        if candidate := self.form.build(
            lambda name, **rest: replace(self._old, name=name or "", **rest)
        ):
            self.edited.emit(candidate)
            super().accept()
