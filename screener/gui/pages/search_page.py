"""The Search page: every blend of a pool, its finalists, fronts and maps."""

from functools import partial

from PyQt5.QtCore import Qt
from PyQt5.QtWidgets import (
    QLabel,
    QPushButton,
    QSplitter,
    QTabWidget,
    QWidget,
)

from screener.gui.pages.page import Page
from screener.gui.session import Session
from screener.gui.widgets.blocks import BlockBrowser
from screener.gui.widgets.controls import column, goal_box, row, scheduler_box, scrolled
from screener.gui.widgets.duty_form import CycleForm
from screener.gui.widgets.form import SettingsForm
from screener.gui.widgets.invitation import Invitation
from screener.gui.widgets.plot import Plot
from screener.gui.widgets.table import TableView
from screener.gui.widgets.text import plain_label
from screener.gui.worker import jobs, search_jobs
from screener.gui.worker.client import Worker
from screener.gui.worker.search_jobs import SearchView
from screener.settings import inputs
from screener.settings.candidate import Candidate
from screener.settings.search import SEARCH_GOALS, BlendSearch
from screener.settings.study import Study
from screener.views.model import Table

_SEARCH, _MAP = "search", "ternary map"
_INVITATION = (
    "Name two or more components above, and every blend of them is tried on the duty. Or start "
    "from an example: a blend that could replace R134a, with a GWP under 750."
)
_EXAMPLE = BlendSearch(
    components=("R134a", "R1234yf", "R1234ze(E)", "R32"),
    baseline="R134a",
    max_gwp=750,
    min_capacity=0.9,
    max_capacity=1.1,
    top=5,
)
_FRONTS = {"gwp": "COP and GWP", "q_vol_J_m3": "COP and capacity"}


class SearchPage(Page):
    """Its duty is that of the Refrigerants page."""

    has_conclusion = True

    def __init__(self, session: Session, worker: Worker) -> None:
        super().__init__()
        self._session, self._worker = session, worker
        self._searched: Study | None = None
        self._view: SearchView | None = None
        self.form, self.duty = SettingsForm(inputs.SEARCH, BlendSearch()), CycleForm(["Conditions"])
        self.start, self.add = QPushButton("Search"), QPushButton("Add to the candidates")
        self.status, self.table = plain_label(), TableView(widest_column=340)
        self.scheduler, self.colour = scheduler_box(), goal_box(SEARCH_GOALS)
        self.fronts, self.map = {key: Plot() for key in _FRONTS}, Plot()
        self.landmarks, self.counts = BlockBrowser(), BlockBrowser()
        # The pool's names are too many for the column, so they run along the top.
        pool = self.form.take_row("components")
        top = row(QLabel("Components"), pool, self.start, self.add, stretched=pool)
        body = QSplitter(Qt.Orientation.Vertical)
        body.addWidget(column(self.status, self.table))
        body.addWidget(self._figures())
        body.setSizes([265, 335])
        self.addWidget(scrolled(self.form, self.duty, self.scheduler))
        self.invitation = Invitation("Search", body)
        self.addWidget(column(top, self.invitation))
        self.setChildrenCollapsible(False)
        self.setStretchFactor(1, 1)
        self.setSizes([255, 1105])

        for form in (self.form, self.duty):
            form.changed.connect(self._on_form_changed)
        self.start.clicked.connect(self._search)
        self.invitation.button.clicked.connect(self._accept_invitation)
        self.add.clicked.connect(self._add)
        self.table.selected.connect(self._draw_map)
        self.colour.activated.connect(self._draw_map)
        for plot in self.fronts.values():
            plot.clicked.connect(self.table.select)
        session.replaced.connect(self._show_settings)
        session.opened.connect(partial(self._clear, ""))
        self._show_settings()
        self._clear("")

    @property
    def selected(self) -> Candidate | None:
        key = self.table.current_key
        return self._view.candidates[key] if self._view and key is not None else None

    @property
    def export(self) -> jobs.Export:
        arguments = (self._session.study, self.scheduler.text().strip())
        return jobs.Export("blend-search", search_jobs.search_report, arguments)

    def commit_forms(self) -> bool:
        if search := self.form.build(BlendSearch):
            self._shown = search
            self._session.update(search=search)
        return self.duty.commit(self._session) and search is not None

    def refresh(self) -> None:
        """A search takes a while, so it waits to be asked for."""
        study = self._session.study
        self.duty.follow(self._session)
        if study.search != self._shown:
            self._show_settings()
        if not (
            self._searched and search_jobs.inputs_of(self._searched) == search_jobs.inputs_of(study)
        ):
            hint = f"Try all {study.search.count:,} blends of these components on the duty."
            self._clear(hint if self._is_ready else _INVITATION)

    @property
    def _is_ready(self) -> bool:
        return len(self._session.study.search.components) > 1

    def _accept_invitation(self) -> None:
        if not self._is_ready:
            self._session.update(search=_EXAMPLE)
        self._search()

    def _figures(self) -> QWidget:
        tabs, both = QTabWidget(), QSplitter()
        for key, title in _FRONTS.items():
            tabs.addTab(self.fronts[key], title)
        tabs.addTab(self.landmarks, "Listed blends")
        tabs.addTab(self.counts, "Counts")
        both.addWidget(tabs)
        both.addWidget(column(row(QLabel("Map of"), self.colour, stretched=self.colour), self.map))
        both.setSizes([570, 530])
        return both

    def _on_form_changed(self) -> None:
        self.commit_forms()

    def _show_settings(self) -> None:
        self._shown = self._session.study.search
        self.form.show_values(self._shown)
        self.duty.show_values(self._session.study.cycle.duty)

    def _search(self) -> None:
        if self.commit_forms():
            self._clear("Searching…")
            self.invitation.wait("Searching…")
            self._searched = self._session.study
            failed = partial(self._clear, is_error=True)
            self._worker.request(
                _SEARCH,
                search_jobs.search,
                *self.export.arguments,
                on_done=self._show,
                on_failure=failed,
            )

    def _show(self, view: SearchView) -> None:
        self._view = view
        self.invitation.show_results()
        self.status.setText(view.summary)
        for key, plot in self.fronts.items():
            plot.show_figure(view.fronts[key])
        self.landmarks.show_blocks(view.landmarks)
        self.counts.show_blocks(view.counts)
        self.table.show_table(view.table, None)
        self.add.setEnabled(bool(view.candidates))

    def _draw_map(self) -> None:
        if self._view and (key := self.table.current_key) is not None:
            for plot in self.fronts.values():
                plot.highlight(key)
            self._worker.request(
                _MAP,
                search_jobs.ternary,
                self._searched,
                key,
                self.colour.currentData(),
                on_done=self.map.show_figure,
                on_failure=lambda _: self.map.show_figure(None),
                quietly=True,
            )

    def _add(self) -> None:
        if self._view:
            present = {row.name for row in self._session.study.candidates}
            chosen = (self._view.candidates[key] for key in sorted(self.table.selected_keys))
            new = [candidate for candidate in chosen if candidate.name not in present]
            self._session.add(new)
            names = ", ".join(candidate.name for candidate in new)
            self.status.setText(f"Added {names}." if new else "It is among the candidates already.")

    def _clear(self, message: str, is_error: bool = False) -> None:
        for channel in (_SEARCH, _MAP):
            self._worker.forget(channel)
        self._searched = self._view = None
        self.status.setText(message)
        self.invitation.invite(message, is_error, "Search" if self._is_ready else "Try an example")
        self.table.show_table(Table((), ()), None)
        for plot in (*self.fronts.values(), self.map):
            plot.show_figure(None)
        for browser in (self.landmarks, self.counts):
            browser.show_blocks(())
        self.add.setEnabled(False)
