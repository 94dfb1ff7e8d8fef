"""Choosing the fluids of the Cycle page: from the study's list, or typed."""

from collections.abc import Sequence

from PyQt5.QtCore import pyqtSignal
from PyQt5.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLabel, QLineEdit, QWidget

from screener.candidate import Candidate, Listed
from screener.gui.text import tooltip


class FluidBar(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._listed: list[Candidate] = []
        self.fluid, self.overlay = QComboBox(), QLineEdit()
        self.fluid.setEditable(True)
        self.fluid.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.fluid.setCompleter(None)  # It would turn R404 into the first listed name like it.
        self.fluid.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.fluid.setToolTip(tooltip("A candidate, or type any fluid or blend."))
        self.overlay.setPlaceholderText("such as R32; R454B")
        self.overlay.setToolTip(tooltip("Other fluids to draw and compare, parted by semicolons."))
        self.checks, self.drop_in = QCheckBox("Check"), QCheckBox("Drop-in")
        self.checks.setToolTip(tooltip("Draw the estimate and its CoolProp reference together."))
        self.drop_in.setToolTip(tooltip("Run the other fluids in the first one's compressor."))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for label, widget in (("Fluid", self.fluid), ("Overlay", self.overlay)):
            row.addWidget(QLabel(label))
            row.addWidget(widget, 1)
        editor = self.fluid.lineEdit()
        assert editor is not None
        for signal in (self.fluid.activated, editor.editingFinished, self.overlay.editingFinished):
            signal.connect(self.changed)
        for box in (self.checks, self.drop_in):
            row.addWidget(box)
            box.clicked.connect(self.changed)

    @property
    def fluids(self) -> tuple[Candidate, ...]:
        """The main one first. Empty if there is none."""
        text, index = self.fluid.currentText().strip(), self.fluid.currentIndex()
        if not text:
            return ()
        is_picked = index >= 0 and self._listed[index].name == text
        # A comma inside a name such as 1,1-difluoroethane has no space after it.
        others = filter(None, map(str.strip, self.overlay.text().replace(", ", ";").split(";")))
        return (self._listed[index] if is_picked else self._named(text), *map(self._named, others))

    def offer(self, rows: Sequence[Listed], chosen: object = None) -> None:
        listed, text = [row for row in rows if isinstance(row, Candidate)], self.fluid.currentText()
        if list(map(id, listed)) != list(map(id, self._listed)):
            self._listed = listed
            self.fluid.clear()
            self.fluid.addItems(row.name for row in listed)
            if text:
                self.fluid.setCurrentIndex(self.fluid.findText(text))
                self.fluid.setEditText(text)
        for index, row in enumerate(listed):
            if row is chosen:
                self.fluid.setCurrentIndex(index)
                self.fluid.setEditText(row.name)

    def clear(self) -> None:
        self._listed = []
        self.fluid.clear()
        self.overlay.clear()

    def _named(self, text: str) -> Candidate:
        own = (row for row in self._listed if row.name.casefold() == text.casefold())
        return next(own, Candidate(text))
