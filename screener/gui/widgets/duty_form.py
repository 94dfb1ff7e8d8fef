"""The form for a duty: groups of fields that fold away, kept in step with the study."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from PyQt5.QtCore import Qt
from PyQt5.QtWidgets import QComboBox, QToolButton

from cycle.choices import PRESETS, STREAM_FORM
from cycle.duty import CycleDuty
from cycle.duty_inputs import OF_HEAT_TRANSFER, OF_MAP, OF_SEASON, SINK, SOURCE
from cycle.layouts import applies
from estimation.errors import InputError
from screener.gui.session import Session
from screener.gui.widgets.form import Form
from screener.gui.widgets.text import tooltip
from screener.settings import inputs
from screener.settings.duty_kinds import KINDS, Duty
from screener.settings.fields import Field
from screener.settings.foam_duty import CELL_GAS_INPUTS, RECIPE_INPUTS
from screener.settings.study import Study


class DutyForm(Form):
    def __init__(self, kind: str, unfolded: Collection[str]) -> None:
        self._plain: Duty = Study().screening(kind).duty  # The form reads it as it is built.
        super().__init__(KINDS[kind].fields)
        self._kind, self._groups, self.duty = kind, KINDS[kind].groups, self._plain
        self.headings: dict[str, QToolButton] = {}
        for title, fields in self._groups.items():
            heading = self.headings[title] = QToolButton()
            heading.setAutoRaise(True)
            heading.setCheckable(True)
            heading.setChecked(title in unfolded)
            heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
            heading.setStyleSheet("border: none; font-weight: bold; padding: 1px 0")
            heading.toggled.connect(self._arrange)
            self._grid.addWidget(heading, self._row_of(fields[0]) - 1, 0, 1, 3)
        for box in self.findChildren(QComboBox):
            box.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            box.setStyleSheet("QAbstractItemView { min-width: 200px }")
            box.currentIndexChanged.connect(self._arrange)
        self.changed.connect(self._arrange)
        self.show_values(self.duty)

    def show_values(self, settings: object) -> None:
        super().show_values(settings)
        assert isinstance(settings, type(self._plain))
        self.duty = settings
        self._arrange()

    def typed_duty(self) -> Duty | None:
        """None if a field is wrong."""
        duty: Duty | None = self.build(lambda **values: type(self._plain)(**values))
        self.duty = duty or self.duty
        return duty

    def commit(self, session: Session) -> bool:
        """Put what is typed into the study. False if a field is wrong."""
        if duty := self.typed_duty():
            session.update(**{self._kind: replace(session.study.screening(self._kind), duty=duty)})
        return duty is not None

    def follow(self, session: Session) -> None:
        """Take up a change that was made on another page."""
        if (duty := session.study.screening(self._kind).duty) != self.duty:
            self.show_values(duty)

    def _row_of(self, field: Field) -> int:
        return 3 * self._fields.index(field) + 3

    def _may_be_empty(self, field: Field) -> bool:
        return field.value_in(self._plain) is None

    def _mark(self, error: InputError | None) -> None:
        super()._mark(error)
        for title, fields in self._groups.items():
            if error and any(field.key == error.field for field in fields):
                self.headings[title].setChecked(True)

    def _arrange(self) -> None:
        in_use = self._fields_in_use()
        for title, fields in self._groups.items():
            heading = self.headings[title]
            is_open = heading.isChecked()
            # A folded group must not hide that it bears on the result.
            count = 0 if is_open else sum(self._is_set(f) for f in fields if f in in_use)
            heading.setText(
                f"{'▾' if is_open else '▸'} {title}" + (f" ({count} set)" if count else "")
            )
            for field in fields:
                for widget in self._rows[field.key]:
                    widget.setVisible(is_open and field in in_use)

    def _is_set(self, field: Field) -> bool:
        try:
            return self._value(field) != field.value_in(self._plain)
        except InputError:
            return True


class CycleForm(DutyForm):
    """It has presets, and shows only the fields that the chosen layout, streams and map use."""

    def __init__(self, unfolded: Collection[str]) -> None:
        super().__init__("cycle", unfolded)
        self.preset = QComboBox()
        self.preset.addItem("Start from a preset…")
        for name in PRESETS:
            self.preset.addItem(
                name.replace(STREAM_FORM, ", between streams").replace("-", " "), name
            )
        self.preset.setStyleSheet("QAbstractItemView { min-width: 320px }")
        self.preset.setToolTip(tooltip(inputs.PRESET.help))
        self.preset.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.preset.activated.connect(self._start_from_preset)
        self._grid.addWidget(self.preset, 0, 0, 1, 3)
        # The layouts' names are too long to share a row with a label.
        self._rows["layout"].pop().setParent(None)
        self._grid.addWidget(self.editors["layout"], self._row_of(inputs.LAYOUT[0]), 0, 1, 3)

    def show_values(self, settings: object) -> None:
        super().show_values(settings)
        if isinstance(settings, CycleDuty) and settings.has_streams:
            self.headings["Streams"].setChecked(True)

    def _fields_in_use(self) -> Sequence[Field]:
        layout = self._value(inputs.LAYOUT[0])
        idle = self._idle()
        return [f for f in self._fields if applies(f.attribute, layout) and f.attribute not in idle]

    def _idle(self) -> list[str]:
        """The attributes that what is typed elsewhere leaves with nothing to do."""
        by_attribute = {field.attribute: field for field in self._fields}

        def is_set(*attributes: str) -> bool:
            return any(self._is_set(by_attribute[name]) for name in attributes)

        idle: list[str] = []
        for saturation, side in (("T_evap_K", SOURCE), ("T_cond_K", SINK)):
            idle += [saturation] if is_set(*side[:2]) else side[2:]
        if not is_set(*SINK[:2]):
            idle.append("best_subcool")
        if not is_set(*SOURCE[:2], *SINK[:2]):
            idle += ["pinch_K", "heat_transfer", *OF_HEAT_TRANSFER]
        needs = {
            "heat_transfer": OF_HEAT_TRANSFER,
            "compressor": (*OF_MAP, "compressor_count"),
            "season": OF_SEASON,
        }
        return idle + [
            name for switch, names in needs.items() if not is_set(switch) for name in names
        ]

    def _start_from_preset(self, index: int) -> None:
        if index:
            name, layout = self.preset.currentData(), self._value(inputs.LAYOUT[0])
            self.preset.setCurrentIndex(0)
            self.show_values(CycleDuty.preset(name, layout=layout))
            self.changed.emit()


class FoamForm(DutyForm):
    """Once there is a recipe, it hides the cell gas that the recipe sets."""

    def __init__(self, unfolded: Collection[str]) -> None:
        super().__init__("foam", unfolded)

    def _fields_in_use(self) -> Sequence[Field]:
        has_recipe = any(self._is_set(f) for f in inputs.RECIPE if f.attribute in RECIPE_INPUTS)
        unused = [*(CELL_GAS_INPUTS if has_recipe else ())]
        unused += (
            ["measured_W_mK", "T_measured_K"]
            if self._is_set(inputs.CALIBRATION[0])
            else ["excluded_trials"]
        )
        if self._value(inputs.AGEING[1]) == "open":
            unused.append("facing_m")
        return [field for field in self._fields if field.attribute not in unused]
