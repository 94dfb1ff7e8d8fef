"""The form for a cycle's duty: a preset, and groups of fields that fold away."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from PyQt5.QtCore import Qt
from PyQt5.QtWidgets import QComboBox, QToolButton

from cycle.choices import PRESETS
from cycle.duty import CycleDuty, applies
from estimation.errors import InputError
from screener import inputs
from screener.fields import Field
from screener.gui.form import Form
from screener.gui.session import Session
from screener.gui.text import tooltip

_PLAIN = CycleDuty()


class DutyForm(Form):
    """It shows only the fields that the chosen layout uses."""

    def __init__(self, unfolded: Collection[str]) -> None:
        super().__init__(inputs.DUTY["cycle"])
        self.duty, self.preset = _PLAIN, QComboBox()
        self.preset.addItems(["Start from a preset…", *PRESETS])
        self.preset.setToolTip(tooltip(inputs.PRESET.help))
        self.preset.activated.connect(self._start_from_preset)
        self._grid.addWidget(self.preset, 0, 0, 1, 3)
        self.headings: dict[str, QToolButton] = {}
        for title, fields in inputs.CYCLE_GROUPS.items():
            heading = self.headings[title] = QToolButton()
            heading.setAutoRaise(True)
            heading.setCheckable(True)
            heading.setChecked(title in unfolded)
            heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
            heading.setStyleSheet("border: none; font-weight: bold; padding: 1px 0")
            heading.toggled.connect(self._arrange)
            self._grid.addWidget(heading, 3 * self._fields.index(fields[0]) + 2, 0, 1, 3)
        self._layout = self.editors["layout"]
        assert isinstance(self._layout, QComboBox)
        self._layout.currentIndexChanged.connect(self._arrange)
        for box in (self._layout, self.preset):
            box.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
        # Its names are too long to share a row with a label.
        self._rows["layout"].pop().deleteLater()
        self._grid.addWidget(self._layout, 3 * self._fields.index(inputs.LAYOUT[0]) + 3, 0, 1, 3)
        self.changed.connect(self._arrange)
        self._arrange()

    def show_values(self, settings: object) -> None:
        super().show_values(settings)
        assert isinstance(settings, CycleDuty)
        self.duty = settings
        self._arrange()

    def commit(self, session: Session) -> bool:
        """Put what is typed into the study. False if a field is wrong."""
        duty = self.build(CycleDuty)
        if duty:
            self.duty = duty
            session.update(cycle=replace(session.study.cycle, duty=duty))
        return duty is not None

    def follow(self, session: Session) -> None:
        """Take up a change that was made on another page."""
        if session.study.cycle.duty != self.duty:
            self.show_values(session.study.cycle.duty)

    def _fields_in_use(self) -> Sequence[Field]:
        layout = self._value(inputs.LAYOUT[0])
        return [field for field in self._fields if applies(field.attribute, layout)]

    def _may_be_empty(self, field: Field) -> bool:
        return field.value_in(_PLAIN) is None

    def _mark(self, error: InputError | None) -> None:
        super()._mark(error)
        for title, fields in inputs.CYCLE_GROUPS.items():
            if error and any(field.key == error.field for field in fields):
                self.headings[title].setChecked(True)

    def _arrange(self) -> None:
        in_use = self._fields_in_use()
        for title, fields in inputs.CYCLE_GROUPS.items():
            heading = self.headings[title]
            is_open = heading.isChecked()
            # A folded group must not hide that it bears on the result.
            count = (
                0 if is_open else sum(self._is_set(field) for field in fields if field in in_use)
            )
            heading.setText(f"{'▾' if is_open else '▸'} {title}" + f" ({count} set)" * bool(count))
            for field in fields:
                for widget in self._rows[field.key]:
                    widget.setVisible(is_open and field in in_use)

    def _is_set(self, field: Field) -> bool:
        try:
            return self._value(field) != field.value_in(_PLAIN)
        except InputError:
            return True

    def _start_from_preset(self, index: int) -> None:
        if index:
            name, layout = self.preset.currentText(), self._value(inputs.LAYOUT[0])
            self.preset.setCurrentIndex(0)
            self.show_values(CycleDuty.preset(name, layout=layout))
            self.changed.emit()
