"""A ranking page: the duty on the left, the ranking in the middle, one candidate on the right."""

from functools import partial

from PyQt5.QtCore import Qt
from PyQt5.QtGui import QKeySequence
from PyQt5.QtWidgets import QShortcut, QSplitter, QVBoxLayout, QWidget

from estimation.errors import InputError
from screener.gui.pages.page import Page
from screener.gui.session import Session
from screener.gui.widgets.candidates import CandidateBar, CandidateDialog
from screener.gui.widgets.controls import scrolled
from screener.gui.widgets.detail import DetailPanel
from screener.gui.widgets.plot import Plot
from screener.gui.widgets.screening_forms import ScreeningForms
from screener.gui.widgets.table import TableView
from screener.gui.widgets.text import ERROR_INK, plain_label
from screener.gui.worker import jobs
from screener.gui.worker.client import Worker
from screener.settings.candidate import Listed
from screener.settings.duty_kinds import KINDS
from screener.settings.study import Study


class RankingPage(Page):
    has_conclusion = True

    def __init__(self, kind: str, session: Session, worker: Worker) -> None:
        super().__init__()
        self.kind, self._session, self._worker = kind, session, worker
        self._shown: Study | None = None
        self._requested: object = None
        self._to_select: Listed | None = None
        self._screening = ScreeningForms(kind, session, list(KINDS[kind].groups)[:1])
        self.forms = self._screening.forms
        self.bar, self.status, self.table = CandidateBar(), plain_label(), TableView()
        self.scatter, self.detail = Plot(), DetailPanel()
        for panel in (scrolled(self._screening), self._ranking_panel(), self.detail):
            self.addWidget(panel)
        self.setChildrenCollapsible(False)
        self.setStretchFactor(1, 2)
        self.setStretchFactor(2, 1)
        self.setSizes(KINDS[kind].shown.pane_widths_px)

        self.bar.added.connect(self._add)
        self.bar.edit.clicked.connect(self.edit_selected)
        self.bar.remove.clicked.connect(self._remove_selected)
        self.bar.pin.clicked.connect(self._pin_selected)
        self.table.doubleClicked.connect(self.edit_selected)
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.table, self._remove_selected)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        self.table.selected.connect(self._describe)
        self.scatter.clicked.connect(self.table.select)

    @property
    def selected(self) -> Listed | None:
        key = self.table.current_key
        return self._shown.candidates[key] if self._shown and key is not None else None

    @property
    def export(self) -> jobs.Export:
        arguments = (self._session.study, self.kind)
        return jobs.Export(f"{self.kind}-ranking", jobs.ranking_report, arguments)

    def commit_forms(self) -> bool:
        return self._screening.commit()

    def refresh(self) -> None:
        study = self._session.study
        self._screening.follow()
        if self._inputs(study) == self._requested:
            return
        self._requested = self._inputs(study)
        self._set_status("Calculating…" if self._shown else "Loading the reference equations…")
        self._worker.request(
            f"rank {self.kind}",
            jobs.rank,
            study,
            self.kind,
            on_done=partial(self._show, study),
            on_failure=self._fail,
            on_view=partial(self._show_so_far, study),
        )

    def edit_selected(self) -> None:
        if old := self.selected:
            dialog = CandidateDialog(self, old)
            dialog.edited.connect(partial(self._exchange, old))
            dialog.open()

    def _ranking_panel(self) -> QWidget:
        results = QSplitter(Qt.Orientation.Vertical)
        results.addWidget(self.table)
        results.addWidget(self.scatter)
        results.setSizes([340, 280])
        panel = QWidget()
        layout = QVBoxLayout(panel)
        layout.setContentsMargins(2, 4, 2, 4)
        layout.addWidget(self.bar)
        layout.addWidget(self.status)
        layout.addWidget(results, 1)
        return panel

    def _inputs(self, study: Study) -> object:
        # By identity too: Remove would not find an equal candidate from another file.
        return study.candidates, id(study.candidates), study.options, study.screening(self.kind)

    def _show_so_far(self, study: Study, view: jobs.RankingView) -> None:
        """Nothing is selected for the user, since the best row may be yet to come."""
        self._to_select = self._to_select or self.selected
        self._shown = study
        self._set_status(view.summary)
        self.scatter.show_figure(view.scatter if view.scatter.series else None)
        self.table.show_table(view.table, None, selects=False)

    def _show(self, study: Study, view: jobs.RankingView) -> None:
        wanted, self._to_select = self._to_select or self.selected, None
        self._shown = study
        key = next((i for i, item in enumerate(study.candidates) if item is wanted), None)
        self._set_status(
            view.summary if view.table.rows else "Type a candidate above, or import a list."
        )
        self.scatter.show_figure(view.scatter if view.scatter.series else None)
        self.table.show_table(view.table, key)
        if not view.table.rows:
            self._worker.forget(f"describe {self.kind}")
            self.detail.show_message("")

    def _fail(self, message: str) -> None:
        self._requested = None
        outdated = " The table is unfinished or out of date." if self._shown else ""
        self._set_status(f"{message}{outdated} Press F5 to try again.", ERROR_INK)

    def _set_status(self, text: str, colour: str = "") -> None:
        self.status.setText(text)
        self.status.setStyleSheet(f"color: {colour}" if colour else "")

    def _describe(self, key: int) -> None:
        assert self._shown is not None
        self._to_select = None
        self.scatter.highlight(key)
        self._worker.request(
            f"describe {self.kind}",
            jobs.describe,
            self._shown,
            self.kind,
            key,
            on_done=self.detail.show_detail,
            on_failure=self.detail.show_message,
        )

    def _add(self, candidate: Listed) -> None:
        self._to_select = candidate
        self._session.add([candidate])

    def _exchange(self, old: Listed, new: Listed) -> None:
        self._to_select = new
        self._session.exchange(old, new)

    def _pin_selected(self) -> None:
        if self._shown is None:
            return
        old, keys = self._session.study.screening(self.kind).order.pin, self.table.selected_keys
        rows = (row for row in self.table.contents.rows if row.key in keys)
        chosen = [self._shown.candidates[row.key].name for row in rows]
        is_undoing = set(chosen) <= set(old)
        pin = tuple(name for name in old if name not in chosen) if is_undoing else (*old, *chosen)
        try:
            self._session.pin(self.kind, pin)
        except InputError as refusal:
            self._set_status(refusal.problem.capitalize(), ERROR_INK)

    def _remove_selected(self) -> None:
        if self._shown:
            self._session.remove(self._shown.candidates[key] for key in self.table.selected_keys)
