"""Keeping in the study what is typed into a panel that has no settings of its own there."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress

from PyQt5.QtCore import QObject, QSignalBlocker
from PyQt5.QtWidgets import QCheckBox, QComboBox, QLineEdit, QSpinBox, QWidget

from screener.gui.session import Session

UNIT = "unit"  # The Qt property of a box whose bare number is in the unit shown beside it.


class Kept(QObject):
    """One panel's controls. Make it after the panel has connected its own slots to them.

    `restored` is called when undo or another study has changed them, and is told whether the study
    holds anything for them. A control in `optional` is kept only while `is_needed` says so.
    """

    def __init__(
        self,
        session: Session,
        panel: str,
        controls: Mapping[str, QWidget],
        restored: Callable[[bool], object] = lambda is_held: None,
        optional: Collection[str] = (),
        is_needed: Callable[[], bool] = lambda: True,
    ) -> None:
        super().__init__(next(iter(controls.values())))
        self._session, self.panel, self._controls = session, panel, controls
        self._restored, self._optional, self._is_needed = restored, optional, is_needed
        self._blank = {name: _read(control) for name, control in controls.items()}
        self._seen = self.held
        for control in controls.values():
            self._watch(control)
        session.replaced.connect(self._restore)

    @property
    def held(self) -> dict[str, str]:
        return dict(self._session.study.panels.get(self.panel, {}))

    def store(self) -> None:
        left_out = () if self._is_needed() else self._optional
        texts = {name: _read(x) for name, x in self._controls.items() if name not in left_out}
        self._seen = {} if texts.items() <= self._blank.items() else texts
        panels = {**self._session.study.panels, self.panel: self._seen}
        self._session.update(panels={name: held for name, held in panels.items() if held})

    def apply(self) -> None:
        """Show what the study holds, unless a box does not offer its choice."""
        self._seen = self.held
        texts = {self._controls[key]: x for key, x in self._seen.items() if key in self._controls}
        if all(_offers(*item) for item in texts.items()):
            for control, text in texts.items():
                if not (isinstance(control, QLineEdit) and control.isModified() and control.text()):
                    _write(control, text)

    def _watch(self, control: QWidget) -> None:
        if isinstance(control, QLineEdit):  # Passing through a box changes nothing.
            control.editingFinished.connect(lambda: self.store() if control.isModified() else None)
        elif isinstance(control, QComboBox):
            control.activated.connect(self.store)
            if editor := control.lineEdit():
                self._watch(editor)
        else:
            (control.valueChanged if isinstance(control, QSpinBox) else control.clicked).connect(
                self.store
            )

    def _restore(self) -> None:
        if self.held != self._seen:
            for name, control in self._controls.items():
                if name not in self._optional:
                    _write(control, self._blank[name])
            self.apply()
            self._restored(bool(self._seen))


def _read(control: QWidget) -> str:
    if isinstance(control, QComboBox):
        return control.currentData() or control.currentText().strip()
    if isinstance(control, QCheckBox):
        return str(control.isChecked()).lower()
    if isinstance(control, QLineEdit):
        control.setModified(False)
    text = control.property("text").strip()
    return f"{text} {control.property(UNIT) or ''}".strip() if text else ""


def _place(box: QComboBox, text: str) -> int:
    return max(box.findData(text), box.findText(text))


def _offers(control: QWidget, text: str) -> bool:
    if isinstance(control, QComboBox) and text and not control.isEditable():
        return _place(control, text) >= 0
    return True


def _write(control: QWidget, text: str) -> None:
    if isinstance(control, QComboBox) and control.isEditable():
        control.setEditText(text)
    elif isinstance(control, QComboBox):
        control.setCurrentIndex(max(_place(control, text), 0))
    elif isinstance(control, QCheckBox):
        control.setChecked(text.casefold() == "true")
    elif isinstance(control, QSpinBox):
        with QSignalBlocker(control), suppress(ValueError, OverflowError):
            control.setValue(int(text))
    elif isinstance(control, QLineEdit):
        unit = control.property(UNIT)
        control.setText(text.removesuffix(f" {unit}") if unit else text)
