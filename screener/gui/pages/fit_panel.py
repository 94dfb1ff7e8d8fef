"""One fit of a fluid's measurements: its residuals, its parameters and its points."""

from collections.abc import Iterable, Sequence
from typing import Any

from PyQt5.QtCore import pyqtSignal
from PyQt5.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from screener.gui.session import Session
from screener.gui.widgets.blocks import BlockBrowser
from screener.gui.widgets.form import Form
from screener.gui.widgets.kept import Kept
from screener.gui.widgets.plot import Plot
from screener.gui.widgets.table import TableView
from screener.gui.worker import jobs
from screener.gui.worker.client import Worker
from screener.settings import inputs
from screener.settings.candidate import Candidate
from screener.settings.options import Options
from screener.views.model import Table

_CHANNEL = "fit"


class FitPanel(QWidget):
    # Data sets with their exclusions changed.
    edited = pyqtSignal(object)

    def __init__(self, session: Session, worker: Worker) -> None:
        super().__init__()
        self._worker = worker
        self._fluid: tuple[Candidate, Options] | None = None
        self._view: jobs.FitView | None = None
        self.model, self.at = QComboBox(), QLineEdit()
        self.at.setPlaceholderText("Evaluate at, such as 10C")
        self.form = Form(inputs.FIT, optional=True, in_a_row=True)
        self.plot, self.summary, self.points = Plot(), BlockBrowser(), TableView()
        self.toggle = QPushButton("Exclude or include the selected points")
        self.drop_outliers = QPushButton("Exclude the outliers")
        self.tabs = QTabWidget()
        self.tabs.addTab(self.summary, "Parameters")
        self.tabs.addTab(self.points, "Points")
        choice, buttons, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for widget in (QLabel("Fit"), self.model, self.at):
            choice.addWidget(widget, 0 if isinstance(widget, QLabel) else 1)
        buttons.addWidget(self.toggle)
        buttons.addWidget(self.drop_outliers)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.addLayout(choice)
        layout.addWidget(self.form)
        layout.addWidget(self.plot, 4)
        layout.addWidget(self.tabs, 6)
        layout.addLayout(buttons)

        for signal in (self.model.activated, self.at.returnPressed, self.form.changed):
            signal.connect(self._refit)
        controls = {"model": self.model, "at": self.at, **self.form.editors}
        self._kept = Kept(session, "fit", controls, lambda _: self._refit())
        self.form.changed.connect(self._kept.store)
        self.plot.clicked.connect(self._select)
        self.points.selected.connect(self.plot.highlight)
        self.toggle.clicked.connect(lambda: self._toggle(self.points.selected_keys))
        self.drop_outliers.clicked.connect(
            lambda: self._toggle(self._view.outliers if self._view else ())
        )

    @property
    def request(self) -> jobs.FitRequest | None:
        settings: dict[str, Any] | None = self.form.build(dict)
        if settings is None or not self.model.currentText():
            return None
        return jobs.FitRequest(self.model.currentText(), settings, self.at.text().strip())

    def show_fluid(self, fluid: tuple[Candidate, Options] | None, models: Sequence[str]) -> None:
        if not (fluid and self._fluid and fluid[0].name == self._fluid[0].name):
            self.at.clear()
            self.form.clear()  # Another fluid's constants must not linger.
        self._fluid, chosen = fluid, self.model.currentText()
        self.model.clear()
        self.model.addItems(models)
        self.model.setCurrentText(chosen)
        self._kept.panel = f"fit of {fluid[0].name}" if fluid else "fit"
        self._kept.apply()
        self.setEnabled(bool(models))
        self._refit()

    def _refit(self) -> None:
        if not (self._fluid and self.model.count()):
            self._worker.forget(_CHANNEL)
            self._show_nothing("")
        elif request := self.request:
            self._worker.request(
                _CHANNEL,
                jobs.fit,
                *self._fluid,
                request,
                on_done=self._show,
                on_failure=self._show_nothing,
            )

    def _show(self, view: jobs.FitView) -> None:
        self._view = view
        self.summary.show_blocks(view.summary)
        self.plot.show_figure(view.residuals)
        self.points.show_table(view.points, self.points.current_key)
        self.toggle.setEnabled(any(view.ids))
        self.drop_outliers.setEnabled(bool(view.outliers))

    def _show_nothing(self, message: str) -> None:
        self._view = None
        self.summary.show_blocks(())
        if message:
            self.summary.show_message(message)
        self.plot.show_figure(None)
        self.points.show_table(Table((), ()), None)
        self.tabs.setCurrentWidget(self.summary)
        self.toggle.setEnabled(False)
        self.drop_outliers.setEnabled(False)

    def _select(self, key: int) -> None:
        self.tabs.setCurrentWidget(self.points)
        self.points.select(key)

    def _toggle(self, keys: Iterable[int]) -> None:
        if view := self._view:
            datasets = dict(enumerate(view.datasets))
            for key in keys:
                for index, number in view.ids[key]:
                    datasets[index] = datasets[index].with_points(
                        [number], used=key in view.excluded
                    )
            self.edited.emit(
                [
                    new
                    for old, new in zip(view.datasets, datasets.values(), strict=True)
                    if new is not old
                ]
            )
