"""The fluid and the changes of a what-if run, and the study's saved scenarios."""

from PyQt5.QtCore import pyqtSignal
from PyQt5.QtWidgets import QComboBox, QGridLayout, QLabel, QLineEdit, QPushButton, QWidget

from estimation.errors import InputError
from screener.gui.session import Session
from screener.gui.widgets.completion import complete_names
from screener.gui.widgets.controls import editable_box, narrow_box
from screener.gui.widgets.kept import Kept
from screener.gui.widgets.text import tooltip
from screener.gui.worker.whatif_jobs import Slider
from screener.settings import inputs
from screener.settings.candidate import Candidate
from screener.settings.duty_kinds import KINDS, SCENARIO_FIELDS
from screener.settings.inputs import HOLDS
from screener.settings.scenario import Change, Scenario, parse_changes

_KINDS = {key: kind.role for key, kind in KINDS.items()}


class ScenarioForm(QWidget):
    changed = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.name, self.fluid = editable_box("to save it by"), editable_box("any fluid or blend")
        self.kind, self.hold, self.changes = narrow_box(), narrow_box(), QLineEdit()
        self.kind.addItems(_KINDS.values())
        self.hold.addItems(["Tb, so ω moves", "ω, so Tb moves"])
        self.changes.setPlaceholderText("Changes, such as Tc=+3K; Pc=-10%")
        self.save, self.delete, self.reset = map(QPushButton, ("Save", "Delete", "Reset"))
        tips = {
            self.kind: "The duty is that of the Refrigerants or the Blowing agents page.",
            self.hold: inputs.HOLD.help,
            self.changes: SCENARIO_FIELDS[3].help,
            self.save: "Keep it in the study under its name. The ranking's report then shows it.",
        }
        for widget, tip in tips.items():
            widget.setToolTip(tooltip(tip))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        rows = {"Fluid": self.fluid, "As a": self.kind, "Hold": self.hold, "Scenario": self.name}
        for row, (label, editor) in enumerate(rows.items()):
            grid.addWidget(QLabel(label), row, 0)
            grid.addWidget(editor, row, 1, 1, 2)
        for column, button in enumerate((self.reset, self.save, self.delete)):
            button.setMinimumWidth(50)
            grid.addWidget(button, 4, column)
        grid.addWidget(self.changes, 5, 0, 1, 3)

        typed = self.fluid.lineEdit()
        assert typed is not None
        complete_names(typed)
        for signal in (self.fluid.activated, typed.editingFinished, self.changes.editingFinished):
            signal.connect(self.changed)
        for box in (self.kind, self.hold):
            box.activated.connect(self.changed)
        self.name.activated.connect(self._load)
        self.reset.clicked.connect(self._reset)
        self.save.clicked.connect(self._save)
        self.delete.clicked.connect(self._delete)
        controls = {"fluid": self.fluid, "as": self.kind, "hold": self.hold, "set": self.changes}
        self.kept = Kept(
            session,
            "what-if",
            {**controls, "name": self.name},
            optional=("fluid", "as"),
            is_needed=self._has_typing,
        )
        for button in (self.reset, self.save, self.delete):
            button.clicked.connect(self.kept.store)
        session.opened.connect(self._start_afresh)
        self._start_afresh()

    @property
    def duty(self) -> str:
        return list(_KINDS)[self.kind.currentIndex()]

    def scenario(self) -> Scenario:
        """It raises if what is typed makes none."""
        name, fluid = self.name.currentText().strip(), self.fluid.currentText().strip()
        hold = HOLDS[self.hold.currentIndex()]
        return Scenario(name or "Unsaved", fluid, self.duty, self.changes.text().strip(), hold)

    def choose(self, fluid: str, duty: str | None) -> None:
        """Changes that are under way are not given up for another page's selection."""
        if not (self.changes.text().strip() or "fluid" in self.kept.held):
            self.fluid.setEditText(fluid)
            self.kind.setCurrentText(_KINDS[duty or self.duty])

    def follow(self) -> None:
        study = self._session.study
        _offer(self.fluid, [row.name for row in study.candidates if isinstance(row, Candidate)])
        _offer(self.name, [scenario.name for scenario in study.scenarios])

    def set_change(self, slider: Slider, amount: str) -> None:
        try:
            old = parse_changes(self.changes.text())
        except InputError:
            return  # The page shows what is wrong, and the text is not ours to drop.
        kept = [change for change in old if change.key not in (slider.key, *slider.spellings)]
        new = [Change(slider.key, amount)] if amount else []
        self.changes.setText("; ".join(map(str, (*kept, *new))))
        self.changed.emit()

    def _start_afresh(self) -> None:
        self.follow()
        self.name.setEditText("")
        self.changes.clear()
        self.fluid.setEditText(self.fluid.itemText(0))
        self.kept.apply()

    def _has_typing(self) -> bool:
        """Choosing one of the candidates is only looking at it, and changes no study."""
        return bool(self.changes.text()) or self.fluid.findText(self.fluid.currentText()) < 0

    def _load(self, index: int) -> None:
        scenario = self._session.study.scenarios[index]
        self.fluid.setEditText(scenario.fluid)
        self.kind.setCurrentText(_KINDS[scenario.duty])
        self.hold.setCurrentIndex(HOLDS.index(scenario.hold))
        self.changes.setText(scenario.changes)
        self.changed.emit()

    def _reset(self) -> None:
        self.changes.clear()
        self.name.setEditText("")
        self.changed.emit()

    def _save(self) -> None:
        saved = {item.name: item for item in self._session.study.scenarios}
        if not self.name.currentText().strip():
            free = (f"Scenario {n}" for n in range(1, len(saved) + 2))
            self.name.setEditText(next(name for name in free if name not in saved))
        try:
            scenario = self.scenario()
        except InputError:
            self.changed.emit()  # The page says why.
            return
        self._session.update(scenarios=tuple((saved | {scenario.name: scenario}).values()))

    def _delete(self) -> None:
        name, saved = self.name.currentText().strip(), self._session.study.scenarios
        self.name.setEditText("")
        self._session.update(scenarios=tuple(item for item in saved if item.name != name))


def _offer(box: QComboBox, names: list[str]) -> None:
    if names != [box.itemText(index) for index in range(box.count())]:
        text = box.currentText()
        box.clear()
        box.addItems(names)
        box.setEditText(text)
