"""The Cycle page: one fluid's plant, states and diagrams, with other fluids laid over them."""

from functools import partial

from PyQt5.QtCore import QByteArray, Qt
from PyQt5.QtSvg import QSvgWidget
from PyQt5.QtWidgets import QSplitter, QTabWidget, QVBoxLayout, QWidget

from cycle.duty import CycleDuty
from screener.gui.pages.fluid_page import FluidPage
from screener.gui.pages.sweep_panel import SweepPanel
from screener.gui.session import Session
from screener.gui.widgets.controls import scrolled
from screener.gui.widgets.detail import SectionTabs
from screener.gui.widgets.duty_form import CycleForm
from screener.gui.widgets.fluid_bar import FluidBar
from screener.gui.widgets.plot import Plot
from screener.gui.widgets.table import TableView
from screener.gui.widgets.text import ERROR_INK, compact_font, plain_label
from screener.gui.worker import cycle_jobs, jobs
from screener.gui.worker.client import CANCELLED, Worker
from screener.gui.worker.cycle_jobs import Axes, CycleRequest, CycleView
from screener.settings.bases import with_baseline
from screener.settings.metrics import METRICS
from screener.views.model import Table

_DIAGRAMS: dict[str, Axes] = {"log p-h": ("h_J_kg", "p_Pa"), "T-s": ("s_J_kgK", "T_K")}
_HINT = "Point at the diagram to read a state. Scroll to zoom, drag to move."


class CyclePage(FluidPage):
    """Its duty is that of the Refrigerants page."""

    def __init__(self, session: Session, worker: Worker) -> None:
        form = CycleForm(("Conditions", "Plant", "Size"))
        super().__init__("cycle", session, form, FluidBar("Fluid", "R32; R454B"))
        self._worker = worker
        self._request: CycleRequest | None = None
        self._view: CycleView | None = None
        self._drawn: set[str] = set()
        self.checks = self.bar.switch(
            "Check", "Draw the estimate and its CoolProp reference together."
        )
        self.drop_in = self.bar.switch(
            "Drop-in", "Run the other fluids in the first one's compressor and exchangers."
        )
        self.plots = {title: Plot() for title in _DIAGRAMS}
        self.exchangers = {title: Plot() for title in ("Evaporator", "Condenser")}
        self.sweep, self.tabs = SweepPanel(session, worker), QTabWidget()
        self.read_out, self.caption = plain_label(), plain_label()
        self.states, self.sections, self.schematic = TableView(), SectionTabs(), QSvgWidget()
        for panel in (scrolled(self.form), self._diagram_panel(), self._plant_panel()):
            self.addWidget(panel)
        self.setStretchFactor(1, 1)
        self.setSizes([235, 705, 420])

        self.bar.changed.connect(self.refresh)
        self._keep_bar(**{"check": self.checks, "drop-in": self.drop_in})
        self.tabs.currentChanged.connect(self._draw)
        for title, plot in self.plots.items():
            plot.pointed.connect(partial(self._read_state, _DIAGRAMS[title]))

    @property
    def export(self) -> jobs.Export | None:
        if self._request is None:
            return None
        if self.tabs.currentWidget() is self.sweep and (swept := self.sweep.request):
            return jobs.Export("sweep", cycle_jobs.sweep_report, (self._request, swept))
        return jobs.Export("cycle", cycle_jobs.cycles_report, (self._request,))

    def refresh(self) -> None:
        study = self._session.study
        self.form.follow(self._session)
        self.bar.offer(study.candidates)
        if not self.bar.fluids:
            self._fail("Type a fluid or a blend above.")
            return
        assert isinstance(self.form.duty, CycleDuty)
        flags = (self.drop_in.isChecked(), self.checks.isChecked())
        duty = with_baseline(self.form.duty, study.cycle.order.baseline, study.candidates)
        request = CycleRequest(self.bar.fluids, study.candidates, duty, study.options, *flags)
        if request != self._request:
            self._request, self._view, self._drawn = request, None, set()
            self._forget_diagrams()
            self._worker.request(
                "cycle", cycle_jobs.describe, request, on_done=self._show, on_failure=self._fail
            )

    def _diagram_panel(self) -> QWidget:
        for title, plot in self.plots.items():
            self.tabs.addTab(plot, title)
        self.tabs.addTab(self.sweep, "Sweep")
        for title, plot in self.exchangers.items():
            self.tabs.setTabVisible(self.tabs.addTab(plot, title), False)
        self.read_out.setFont(compact_font())
        self.read_out.setWordWrap(False)
        self.read_out.setMinimumWidth(1)
        above = QWidget()
        layout = QVBoxLayout(above)
        layout.setContentsMargins(2, 4, 2, 0)
        layout.setSpacing(3)
        for widget in (self.bar, self.tabs, self.read_out):
            layout.addWidget(widget, int(widget is self.tabs))
        panel = QSplitter(Qt.Orientation.Vertical)
        panel.addWidget(above)
        panel.addWidget(self.states)
        panel.setStretchFactor(0, 1)
        panel.setSizes([470, 175])
        return panel

    def _plant_panel(self) -> QWidget:
        self.schematic.setFixedSize(360, 243)
        panel = QWidget()
        layout = QVBoxLayout(panel)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.addWidget(self.caption)
        layout.addWidget(self.schematic, 0, Qt.AlignmentFlag.AlignHCenter)
        layout.addWidget(self.sections, 1)
        return panel

    def _show(self, view: CycleView) -> None:
        self._view = view
        self.caption.setText(view.caption)
        self.caption.setStyleSheet("font-weight: bold")
        if view.schematic:
            self.schematic.load(QByteArray(view.schematic.svg.encode()))
        self.schematic.setVisible(view.schematic is not None)
        self.states.show_table(view.states, None)
        self.sections.show_sections(view.sections)
        for plot, figure in zip(self.exchangers.values(), view.exchangers, strict=True):
            plot.show_figure(figure)
            self.tabs.setTabVisible(self.tabs.indexOf(plot), figure is not None)
        self._draw()

    def _draw(self) -> None:
        title, is_sweep = (
            self.tabs.tabText(self.tabs.currentIndex()),
            self.tabs.currentWidget() is self.sweep,
        )
        self.read_out.setText(_HINT if self._view and title in _DIAGRAMS else "")
        self.drop_in.setEnabled(not is_sweep)
        if is_sweep and self._request:
            self.sweep.show_for(self._request)
            return
        self.sweep.stop_calculating()
        if self._view and title in _DIAGRAMS and title not in self._drawn:
            self._drawn.add(title)
            self._worker.request(
                title,
                cycle_jobs.diagram,
                self._request,
                _DIAGRAMS[title],
                on_done=self.plots[title].show_figure,
                on_failure=partial(self._not_drawn, title),
            )

    def _not_drawn(self, title: str, message: str) -> None:
        self._drawn.discard(title)
        self.plots[title].show_figure(None)
        self.read_out.setText(message)

    def _read_state(self, axes: Axes, *place: float) -> None:
        if self._view:
            where = {key: METRICS[key].unit.to_si(x) for key, x in zip(axes, place, strict=True)}
            self._worker.request(
                "read-out",
                cycle_jobs.read_out,
                self._request,
                self._view.level,
                where,
                on_done=self.read_out.setText,
                on_failure=self.read_out.setText,
                quietly=True,
            )

    def _forget_diagrams(self) -> None:
        for channel in (*_DIAGRAMS, "read-out"):
            self._worker.forget(channel)
        self.sweep.stop_calculating()
        for plot in self.plots.values():
            if plot is not self.tabs.currentWidget():
                plot.show_figure(None)

    def _fail(self, message: str) -> None:
        """A sweep may still reach a range in which the fluid works."""
        self._worker.forget("cycle")
        self._forget_diagrams()
        self._view = None
        self.caption.setText(message)
        self.caption.setStyleSheet(f"color: {ERROR_INK}")
        self.schematic.hide()
        self.states.show_table(Table((), ()), None)
        self.sections.show_sections(())
        for plot in (*self.plots.values(), *self.exchangers.values()):
            plot.show_figure(None)
        if message == CANCELLED or not self.bar.fluids:
            self._request = None
        self._draw()
