"""The What-if page's slower analyses, each run when its tab is showing."""

from collections.abc import Mapping, Sequence
from typing import Any

from PyQt5.QtCore import Qt, pyqtSignal
from PyQt5.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QSpinBox,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from screener.gui.session import Session
from screener.gui.widgets.blocks import BlockBrowser
from screener.gui.widgets.controls import counter, narrow_box
from screener.gui.widgets.kept import Kept
from screener.gui.widgets.plot import Plot
from screener.gui.worker.whatif_jobs import AnalysisView, Slider
from screener.settings import inputs


class AnalysisTab(QWidget):
    """Controls, over a plot and its numbers."""

    changed = pyqtSignal()

    def __init__(self, **controls: QWidget) -> None:
        super().__init__()
        self.plot, self.details = Plot(), BlockBrowser()
        self.output, self._controls = narrow_box(), controls
        row, body = QHBoxLayout(), QSplitter(Qt.Orientation.Vertical)
        for label, widget in {"Plot": self.output, **controls}.items():
            if self.has_plot or widget is not self.output:
                row.addWidget(QLabel(label))
                row.addWidget(widget, 3 if isinstance(widget, QComboBox) else 1)
            if isinstance(widget, QComboBox):
                widget.activated.connect(self.changed)
            elif isinstance(widget, QLineEdit):
                widget.editingFinished.connect(self.changed)
            elif isinstance(widget, QSpinBox):
                widget.valueChanged.connect(self.changed)
        row.addStretch(max(4 - len(controls), 0) * 2)
        body.addWidget(self.plot)
        body.addWidget(self.details)
        body.setSizes([370, 150])
        self.plot.setVisible(self.has_plot)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 0)
        layout.addLayout(row)
        layout.addWidget(body, 1)

    has_plot = True

    @property
    def analysis(self) -> dict[str, Any]:
        """The arguments that it adds to a what-if run."""
        return {"tornado": True}

    def keep(self, session: Session, panel: str) -> None:
        named = {label.split()[-1].lower(): widget for label, widget in self._controls.items()}
        self._kept = Kept(session, panel, {"plot": self.output, **named}, self._restored)
        self._kept.apply()

    def offer(self, outputs: Mapping[str, str], sliders: Sequence[Slider]) -> None:
        _fill(self.output, outputs)
        self._kept.apply()

    def _restored(self, is_held: bool) -> None:
        """Undo or another study has changed its controls."""

    def show_view(self, view: AnalysisView) -> None:
        self.plot.setVisible(view.figure is not None)
        self.plot.show_figure(view.figure)
        self.details.show_blocks(view.blocks)

    def fail(self, message: str) -> None:
        self.plot.hide()
        self.plot.show_figure(None)
        self.details.show_message(message)


class SweepTab(AnalysisTab):
    def __init__(self) -> None:
        self.input, self.start, self.stop = narrow_box(), QLineEdit(), QLineEdit()
        self.steps, self._sliders = counter(2, inputs.MOST_STEPS, 11), dict[str, Slider]()
        self.input.activated.connect(self._suggest_range)
        super().__init__(
            **{"against": self.input, "from": self.start, "to": self.stop, "steps": self.steps}
        )
        for editor in (self.start, self.stop):
            editor.setMinimumWidth(75)

    @property
    def analysis(self) -> dict[str, Any]:
        sweep = (self.input.currentData() or "", self.start.text(), self.stop.text())
        return {"sweep": sweep, "steps": self.steps.value()}

    def offer(self, outputs: Mapping[str, str], sliders: Sequence[Slider]) -> None:
        super().offer(outputs, sliders)
        old, self._sliders = self.input.currentData(), {slider.key: slider for slider in sliders}
        _fill(self.input, {slider.key: slider.label for slider in sliders})
        if self.input.currentData() != old:
            self._suggest_range()
        self._kept.apply()

    def _restored(self, is_held: bool) -> None:
        if not is_held:
            self._suggest_range()

    def _suggest_range(self) -> None:
        if slider := self._sliders.get(self.input.currentData()):
            for sign, editor in (("-", self.start), ("+", self.stop)):
                editor.setText(f"{sign}{float(f'{slider.reach:.2g}'):g} {slider.unit}".strip())


class SamplingTab(AnalysisTab):
    def __init__(self) -> None:
        self.samples, self.seed = counter(100, 200_000, 10_000), counter(0, 999_999, 0)
        self.samples.setSingleStep(1000)
        super().__init__(Samples=self.samples, Seed=self.seed)

    @property
    def analysis(self) -> dict[str, Any]:
        return {"samples": self.samples.value(), "seed": self.seed.value()}


class AdviceTab(AnalysisTab):
    """It is about the study's ranking, and not about the page's one fluid."""

    has_plot = False

    def __init__(self) -> None:
        self.shortlist = counter(1, 50, 5)
        super().__init__(**{"From the top of the ranking, consider": self.shortlist})


def _fill(box: QComboBox, titles: Mapping[str, str]) -> None:
    """It keeps its choice, if that is still offered."""
    if [(box.itemData(i), box.itemText(i)) for i in range(box.count())] != list(titles.items()):
        chosen = box.currentData()
        box.clear()
        for key, title in titles.items():
            box.addItem(title, key)
        box.setCurrentIndex(max(box.findData(chosen), 0))
