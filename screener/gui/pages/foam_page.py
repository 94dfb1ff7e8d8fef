"""The Foam page: a foam against temperature and time, gas mixtures, and the best blend."""

from PyQt5.QtCore import Qt
from PyQt5.QtWidgets import QSplitter, QTabWidget

from screener.gui.pages.blend_panel import BlendPanel
from screener.gui.pages.fluid_page import FluidPage
from screener.gui.pages.mixture_panel import MixturePanel
from screener.gui.session import Session
from screener.gui.widgets.controls import column, scrolled
from screener.gui.widgets.detail import SectionTabs
from screener.gui.widgets.duty_form import FoamForm
from screener.gui.widgets.fluid_bar import FluidBar
from screener.gui.widgets.plot import Plot
from screener.gui.widgets.table import TableView
from screener.gui.widgets.text import ERROR_INK, plain_label
from screener.gui.worker import foam_jobs, jobs
from screener.gui.worker.client import Worker
from screener.gui.worker.foam_jobs import FoamView
from screener.views.model import ESTIMATE_INK, Figure, Table

_TITLES = ("Conductivity", "Cell pressure", "Cell gas", "Ageing", "Aged", "Trials")


class CurveTab(QSplitter):
    """A plot over its table."""

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.plot, self.table = Plot(), TableView()
        self.note = plain_label(style=f"color: {ESTIMATE_INK}; padding: 2px")
        self.addWidget(self.plot)
        self.addWidget(column(self.note, self.table))
        self.setChildrenCollapsible(False)
        self.setSizes([330, 230])

    def show_curves(self, figure: Figure | None, table: Table, note: str) -> None:
        self.plot.show_figure(figure)
        self.table.show_table(table, None)
        self.note.setText(note)
        self.note.setVisible(bool(note))


class FoamPage(FluidPage):
    """Its duty is that of the Blowing agents page."""

    def __init__(self, session: Session, worker: Worker) -> None:
        form = FoamForm(("Foam", "Cell gas", "Recipe"))
        super().__init__("foam", session, form, FluidBar("Agent", "R245fa; pentane"))
        self._worker = worker
        self._requested: object = None
        self.curves, self.tabs = {title: CurveTab() for title in _TITLES}, QTabWidget()
        self.mixture, self.blends = MixturePanel(session, worker), BlendPanel(session, worker)
        self.caption, self.sections = plain_label(), SectionTabs()
        for title, tab in self.curves.items():
            self.tabs.addTab(tab, title)
        self.tabs.addTab(self.mixture, "Gas mixture")
        self.tabs.addTab(self.blends, "Best blend")
        self._described = column(self.caption, self.sections)
        for panel in (scrolled(self.form), column(self.bar, self.tabs), self._described):
            self.addWidget(panel)
        self.setStretchFactor(1, 1)
        self.setSizes([255, 735, 370])

        self.bar.changed.connect(self.refresh)
        self._keep_bar()
        self.tabs.currentChanged.connect(self.refresh)

    @property
    def export(self) -> jobs.Export | None:
        if isinstance(tab := self.tabs.currentWidget(), MixturePanel | BlendPanel):
            return tab.export
        arguments = (self._session.study, self.bar.fluids)
        return jobs.Export("foam", foam_jobs.foam_report, arguments) if self.bar.fluids else None

    def refresh(self) -> None:
        study, tab = self._session.study, self.tabs.currentWidget()
        self.form.follow(self._session)
        self.bar.offer(study.candidates)
        # The last two tabs have fluids of their own, and need the room.
        self.bar.setEnabled(isinstance(tab, CurveTab))
        self._described.setVisible(isinstance(tab, CurveTab))
        if isinstance(tab, MixturePanel | BlendPanel):
            tab.refresh()
        elif not self.bar.fluids:
            self._fail("Type an agent or a blend above.")
        elif (wanted := (study, self.bar.fluids)) != self._requested:
            self._requested = wanted
            self._worker.request(
                "foam", foam_jobs.describe, *wanted, on_done=self._show, on_failure=self._fail
            )

    def _show(self, view: FoamView) -> None:
        self.caption.setText(view.caption)
        self.caption.setStyleSheet("font-weight: bold")
        self.sections.show_sections(view.sections)
        for title, tab in self.curves.items():
            tab.show_curves(view.figures.get(title), view.tables[title], view.notes.get(title, ""))

    def _fail(self, message: str) -> None:
        self._worker.forget("foam")
        self._requested = None
        self.caption.setText(message)
        self.caption.setStyleSheet(f"color: {ERROR_INK}")
        self.sections.show_sections(())
        for tab in self.curves.values():
            tab.show_curves(None, Table((), ()), "")
