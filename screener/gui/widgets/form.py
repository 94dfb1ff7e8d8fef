"""Editors made from the product's declared fields."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from PyQt5.QtCore import Qt, QTimer, pyqtSignal
from PyQt5.QtWidgets import (
    QCheckBox,
    QComboBox,
    QGridLayout,
    QLabel,
    QLineEdit,
    QWidget,
)

from estimation.errors import InputError
from estimation.units import Unit
from screener.gui.widgets.completion import complete_names
from screener.gui.widgets.controls import narrowed
from screener.gui.widgets.file_field import offer_files, read_in
from screener.gui.widgets.kept import UNIT
from screener.gui.widgets.text import ERROR_INK, plain_label, tooltip
from screener.settings.choice_names import choice_name
from screener.settings.fields import (
    Choice,
    Choices,
    Field,
    FileField,
    Flag,
    Percent,
    Quantity,
    Saturation,
    Weights,
)

_Built = TypeVar("_Built")
_TYPING_PAUSE_MS = 400
_NAMING_FLUIDS = {
    "baseline",
    "base-agent",
    "blend",
    "components",
    "gases",
    "high-stage",
    "like",
    "low-stage",
    "map-fluid",
    "sized-on",
}
Editor = QLineEdit | QComboBox | QCheckBox


class Form(QWidget):
    """A bare number is in the unit shown beside it; any other unit may be typed."""

    changed = pyqtSignal()

    def __init__(
        self, fields: Sequence[Field], optional: bool = False, in_a_row: bool = False
    ) -> None:
        super().__init__()
        self._fields, self._optional = fields, optional
        # An untouched field gives back its value exactly, not the reading of its rounded text.
        self._shown: dict[str, tuple[str, Any]] = {}
        self._units: dict[str, Unit] = {}
        self._unit_labels: dict[str, QLabel] = {}
        self._rows: dict[str, list[QWidget]] = {}
        self._pause = QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.setInterval(_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self.changed)
        self.editors = {field.key: self._editor(field) for field in fields}
        self.error = plain_label(style=f"color: {ERROR_INK}")
        self.error.hide()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(2)
        # Two rows in three are left free: for an error under a field, and a heading over one.
        for index, field in enumerate(fields, start=1):
            self._add(field, *((2, 3 * index - 3) if in_a_row else (3 * index, 0)))
        self._grid.addWidget(self.error, 3 * len(fields) + 1, 0, 1, -1)
        if in_a_row:
            self._grid.setColumnStretch(1, 1)
        self.follow_units()

    def show_values(self, settings: object) -> None:
        self._pause.stop()
        self.follow_units()
        for field in self._fields:
            self._show(field, field.value_in(settings))
        self._mark(None)

    def follow_units(self) -> None:
        """Restate what each field holds, if the units have changed."""
        for field in self._fields:
            if (
                isinstance(field, Quantity)
                and self._units.get(field.key) != field.dimension.display
            ):
                held = None
                with suppress(InputError, KeyError):
                    held = self._value(field)
                self._units[field.key] = field.dimension.display
                if held is not None:
                    self._show(field, held)
                self._label_unit(field)

    def take_row(self, key: str) -> Editor:
        """For another layout. The form still reads and marks it."""
        for widget in self._rows[key][1:]:
            widget.hide()
        return self.editors[key]

    def clear(self) -> None:
        for editor in self.editors.values():
            if isinstance(editor, QLineEdit):
                editor.clear()

    def build(self, make: Callable[..., _Built]) -> _Built | None:
        """`make` called with the values by attribute; or None, with the wrong field marked."""
        try:
            values: dict[str, Any] = {}
            for field in self._fields_in_use():
                values |= field.assigned(self._value(field))
            built = make(**values)
        except InputError as error:
            self._mark(error)
            return None
        self._mark(None)
        return built

    def flush(self) -> None:
        """Announce what has been typed without waiting for the pause."""
        if self._pause.isActive():
            self._pause.stop()
            self.changed.emit()

    def _fields_in_use(self) -> Sequence[Field]:
        return self._fields

    def _may_be_empty(self, field: Field) -> bool:
        return self._optional

    def _add(self, field: Field, row: int, column: int) -> None:
        editor = self.editors[field.key]
        self._rows[field.key] = [editor]
        if isinstance(field, Flag):
            self._grid.addWidget(editor, row, column, 1, 3)
            return
        label = QLabel(field.label)
        label.setToolTip(editor.toolTip())
        label.setBuddy(editor)
        self._rows[field.key].append(label)
        self._grid.addWidget(label, row, column)
        self._grid.addWidget(editor, row, column + 1, 1, 1 if isinstance(field, Quantity) else 2)
        if isinstance(field, Quantity) and isinstance(editor, QLineEdit):
            unit = self._unit_labels[field.key] = QLabel()
            self._rows[field.key].append(unit)
            self._grid.addWidget(unit, row, column + 2)
            editor.textChanged.connect(lambda: self._label_unit(field))

    def _label_unit(self, field: Quantity) -> None:
        has_own_unit = any(map(str.isalpha, _text(self.editors[field.key])[-2:].strip("eE")))
        unit = "" if has_own_unit else self._units[field.key].symbol
        self._unit_labels[field.key].setText(unit)
        self.editors[field.key].setProperty(UNIT, unit)

    def _show(self, field: Field, value: Any) -> None:
        editor = self.editors[field.key]
        if isinstance(editor, QCheckBox):
            editor.setChecked(value)
        elif isinstance(editor, QComboBox):
            editor.setCurrentIndex(max(editor.findData(value), 0))
        elif value is None or value == ():
            editor.clear()
        elif isinstance(field, Quantity):
            number, unit = field.rounded(value, 6)
            is_pressure = isinstance(field, Saturation) and value[0] is None
            has_own_unit = is_pressure or isinstance(field, Percent)
            editor.setText(f"{number} {unit}" if has_own_unit else number)
        else:
            editor.setText(field.shown(value))
        self._shown[field.key] = (_text(editor), value)

    def _editor(self, field: Field) -> Editor:
        editor: Editor
        if isinstance(field, Flag):
            editor = QCheckBox(field.label)
            editor.clicked.connect(self.changed)
        elif isinstance(field, Choice):
            editor = QComboBox()
            for choice in filter(None, (field.automatic, *field.choices)):
                editor.addItem(field.shown(choice), choice)
            narrowed(editor)
            editor.activated.connect(self.changed)
        else:
            editor = QLineEdit()
            editor.setMinimumWidth(50)
            editor.setPlaceholderText(field.placeholder)
            editor.textEdited.connect(lambda: self._pause.start())
            editor.editingFinished.connect(self.flush)
            if isinstance(field, Quantity):
                editor.setAlignment(Qt.AlignmentFlag.AlignRight)
            elif field.key in _NAMING_FLUIDS:
                complete_names(editor)
            elif isinstance(field, FileField):
                offer_files(field, editor, self.changed.emit)
        listed = (
            f"\nChoose from {', '.join(choice_name(field.key, x) for x in field.choices)}."
            if isinstance(field, Choices | Weights)
            else ""
        )
        editor.setToolTip(tooltip(field.help + listed))
        return editor

    def _value(self, field: Field) -> Any:
        editor = self.editors[field.key]
        if isinstance(editor, QCheckBox):
            return editor.isChecked()
        text = _text(editor)
        if field.key in self._shown and text == self._shown[field.key][0]:
            return self._shown[field.key][1]
        if isinstance(field, FileField):
            if not text:
                return None
            self._show(field, read_in(field, text))
            return self._shown[field.key][1]
        if not isinstance(field, Quantity):
            return None if (value := field.parse(text)) == "" else value
        if not text and not self._may_be_empty(field):
            raise InputError(field.key, f"it is empty. Enter a {field.dimension.name}.")
        return field.parse(text, self._units[field.key]) if text else None

    def _mark(self, error: InputError | None) -> None:
        self.error.setVisible(error is not None)
        self.error.setText(str(error or ""))
        for index, field in enumerate(self._fields, start=1):
            wrong = error is not None and field.key.lower() == error.field.lower()
            self.editors[field.key].setStyleSheet(f"border: 2px solid {ERROR_INK}" if wrong else "")
            if error and wrong:
                self.error.setText(f"{field.label}: {error.problem}")
                self._grid.addWidget(self.error, 3 * index + 1, 0, 1, -1)


class SettingsForm(Form):
    """A field may be left empty only if it is so in the `plain` settings."""

    def __init__(self, fields: Sequence[Field], plain: object) -> None:
        self._plain = plain
        super().__init__(fields)

    def _may_be_empty(self, field: Field) -> bool:
        return field.value_in(self._plain) is None


def _text(editor: Editor) -> str:
    return editor.currentData() if isinstance(editor, QComboBox) else editor.text().strip()
