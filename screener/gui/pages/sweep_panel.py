"""Any output of the cycle against any input."""

from PyQt5.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from cycle.duty import CycleDuty
from cycle.layouts import applies
from estimation.errors import InputError
from screener.gui.session import Session
from screener.gui.widgets.controls import counter, narrow_box
from screener.gui.widgets.kept import Kept
from screener.gui.widgets.plot import Plot
from screener.gui.widgets.text import ERROR_INK, plain_label
from screener.gui.worker import cycle_jobs
from screener.gui.worker.client import Worker
from screener.gui.worker.cycle_jobs import CycleRequest, SweepRequest, SweepView
from screener.settings import inputs
from screener.settings.duty_kinds import CYCLE
from screener.settings.metrics import METRICS
from screener.settings.quantities import TEMPERATURE, TEMPERATURE_DIFFERENCE
from screener.views.model import Text

_CHANNEL = "sweep"


class SweepPanel(QWidget):
    def __init__(self, session: Session, worker: Worker) -> None:
        super().__init__()
        self._worker = worker
        self._cycle: CycleRequest | None = None
        self._requested: object = None
        self._view: SweepView | None = None
        self.input, self.output = narrow_box(), narrow_box()
        self.start, self.stop, self.steps = (
            QLineEdit(),
            QLineEdit(),
            counter(2, inputs.MOST_STEPS, 11),
        )
        self.plot, self.note = Plot(), plain_label(style=f"color: {ERROR_INK}")
        row = QHBoxLayout()
        controls = {"Plot": self.output, "against": self.input, "from": self.start, "to": self.stop}
        for label, widget in (*controls.items(), ("steps", self.steps)):
            row.addWidget(QLabel(label))
            row.addWidget(widget, 3 if isinstance(widget, QComboBox) else 2)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 0)
        layout.addLayout(row)
        layout.addWidget(self.plot, 1)
        layout.addWidget(self.note)
        self.input.activated.connect(self._choose_input)
        self.output.activated.connect(self._draw)
        for signal in (
            self.start.editingFinished,
            self.stop.editingFinished,
            self.steps.valueChanged,
        ):
            signal.connect(self._calculate)
        swept = {"vary": self.input, "from": self.start, "to": self.stop, "steps": self.steps}
        self._kept = Kept(session, "sweep", swept, self._restored)
        self._kept_output = Kept(session, "sweep-plot", {"plot": self.output}, self._redraw)

    @property
    def request(self) -> SweepRequest | None:
        """None, with the reason shown, if the range is wrong."""
        key, count = self.input.currentData(), self.steps.value()
        try:
            attribute, values = inputs.sweep_steps(
                key, self.start.text(), self.stop.text(), count, True
            )
        except InputError as error:
            is_blank = not (self.start.text() and self.stop.text())
            self._fail("Give the first and last values." if is_blank else str(error))
            return None
        return SweepRequest(attribute, tuple(values), self.output.currentData() or "cop")

    def show_for(self, cycle: CycleRequest) -> None:
        old, self._cycle = self._cycle, cycle
        key = self.input.currentData() or "cond"
        self.input.clear()
        for field in CYCLE.fields:
            if field.attribute in inputs.SWEEPABLE and applies(field.attribute, cycle.duty.layout):
                self.input.addItem(field.label, field.key)
        self.input.setCurrentIndex(max(self.input.findData(key), 0))
        if (
            old is None
            or self.input.currentData() != key
            or old.options.units != cycle.options.units
        ):
            self._suggest_range(cycle.duty)
            self._kept.apply()
        self._calculate()

    def _restored(self, is_held: bool) -> None:
        if self._cycle and not is_held:
            self.input.setCurrentIndex(max(self.input.findData("cond"), 0))
            self._suggest_range(self._cycle.duty)
        if self.isVisible():
            self._calculate()

    def _redraw(self, _: bool) -> None:
        self._draw()

    def stop_calculating(self) -> None:
        self._worker.forget(_CHANNEL)
        self._requested = None

    def _choose_input(self) -> None:
        if self._cycle:
            self._suggest_range(self._cycle.duty)
            self._calculate()

    def _suggest_range(self, duty: CycleDuty) -> None:
        """Around the duty's own value, where it has one."""
        own = [f for f in inputs.SWEEPABLE.values() if f.key == self.input.currentData()]
        field = next((f for f in own if getattr(duty, f.attribute) is not None), own[0])
        value, unit = getattr(duty, field.attribute), field.dimension.display
        if field.dimension is TEMPERATURE_DIFFERENCE:
            ends: tuple[float, ...] = (0, 20)
        elif not value:
            ends = ()
        elif field.dimension is TEMPERATURE:
            ends = (value - 15, value + 15)
        else:
            ends = (0.5, 1) if "efficiency" in field.key else (0.75 * value, 1.25 * value)
        texts = [f"{unit.from_si(end):.4g} {unit.symbol}".strip() for end in ends] or ["", ""]
        for editor, text in zip((self.start, self.stop), texts, strict=True):
            editor.setText(text)
            editor.setPlaceholderText(unit.symbol)

    def _calculate(self) -> None:
        request = self.request if self._cycle else None
        if (
            request
            and (wanted := (self._cycle, request.attribute, request.values)) != self._requested
        ):
            self._requested = wanted
            self._worker.request(
                _CHANNEL,
                cycle_jobs.sweep,
                self._cycle,
                request,
                on_done=self._show,
                on_failure=self._fail,
            )

    def _show(self, view: SweepView) -> None:
        self._view, key = view, self.output.currentData()
        self.output.clear()
        for output in view.figures:
            self.output.addItem(METRICS[output].title, output)
        self.output.setCurrentIndex(max(self.output.findData(key), 0))
        self._kept_output.apply()
        self.note.setText("\n".join(note.text for note in view.notes if isinstance(note, Text)))
        self._draw()

    def _draw(self) -> None:
        self.plot.show_figure(
            self._view.figures.get(self.output.currentData()) if self._view else None
        )

    def _fail(self, message: str) -> None:
        self.stop_calculating()
        self._view = None
        self.note.setText(message)
        self._draw()
