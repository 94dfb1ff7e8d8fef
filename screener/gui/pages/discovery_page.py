"""The Discover page: generated molecules, the funnel that sifts them, and the survivors."""

from dataclasses import replace
from functools import partial

from PyQt5.QtCore import Qt
from PyQt5.QtWidgets import QPushButton, QSplitter, QTabWidget

from estimation.errors import InputError
from screener.gui.pages.page import Page
from screener.gui.session import Session
from screener.gui.widgets.blocks import BlockBrowser
from screener.gui.widgets.controls import column, row, scheduler_box, scrolled
from screener.gui.widgets.detail import DetailPanel
from screener.gui.widgets.form import SettingsForm
from screener.gui.widgets.gallery import GalleryView
from screener.gui.widgets.invitation import Invitation
from screener.gui.widgets.plot import Plot
from screener.gui.widgets.screening_forms import ScreeningForms
from screener.gui.widgets.table import TableView
from screener.gui.widgets.text import plain_label
from screener.gui.worker import discovery_jobs, jobs
from screener.gui.worker.client import Worker
from screener.gui.worker.discovery_jobs import DiscoveryView
from screener.settings.candidate import Candidate
from screener.settings.discovery import DISCOVERY_FIELDS, Discovery
from screener.settings.duty_kinds import KINDS
from screener.settings.study import Study

_DISCOVER, _DESCRIBE = "discover", "describe a discovery"
_INVITATION = (
    "Generate every small molecule from the elements on the left, drop those that cannot meet the "
    "limits, and rank the rest. Four carbons take some seconds, and five a minute or more."
)


class DiscoveryPage(Page):
    """Its duty, limits, order and law are those of the ranking page of the same kind."""

    has_conclusion = True

    def __init__(self, session: Session, worker: Worker) -> None:
        super().__init__()
        self._session, self._worker = session, worker
        self._discovered: Study | None = None
        self._view: DiscoveryView | None = None
        self.form, self.scheduler = SettingsForm(DISCOVERY_FIELDS, Discovery()), scheduler_box()
        self.screenings = {kind: ScreeningForms(kind, session, ()) for kind in KINDS}
        self.status, self.funnel, self.known = plain_label(), BlockBrowser(), BlockBrowser()
        self.structures, self.table, self.front = GalleryView(), TableView(), Plot()
        self.add, self.pool = (
            QPushButton("Add to the candidates"),
            QPushButton("Add to the blend search"),
        )
        self.detail, self.tabs = DetailPanel(), QTabWidget()
        for widget, title in (
            (self.structures, "Structures"),
            (self.table, "Table"),
            (self.front, "Pareto front"),
            (self.known, "Known fluids"),
        ):
            self.tabs.addTab(widget, title)
        middle, results = QSplitter(Qt.Orientation.Vertical), QSplitter()
        middle.addWidget(self.funnel)
        middle.addWidget(self.tabs)
        middle.setSizes([200, 400])
        results.addWidget(
            column(row(self.status, self.add, self.pool, stretched=self.status), middle)
        )
        results.addWidget(self.detail)
        results.setSizes([745, 366])
        self.invitation = Invitation("Discover", results)
        self.addWidget(scrolled(self.form, *self.screenings.values(), self.scheduler))
        self.addWidget(self.invitation)
        self.setChildrenCollapsible(False)
        self.setStretchFactor(1, 1)
        self.setSizes([250, 1110])

        self.form.changed.connect(self._on_form_changed)
        self.invitation.button.clicked.connect(self._discover)
        self.add.clicked.connect(self._add)
        self.pool.clicked.connect(self._add_to_pool)
        self.table.selected.connect(self._describe)
        self.structures.selected.connect(self._select)
        self.front.clicked.connect(self._select)
        session.replaced.connect(self._show_settings)
        session.opened.connect(partial(self._clear, _INVITATION))
        self._show_settings()

    @property
    def selected(self) -> Candidate | None:
        key = self.table.current_key
        return self._view.candidates[key] if self._view and key is not None else None

    @property
    def export(self) -> jobs.Export:
        arguments = (self._session.study, self.scheduler.text().strip())
        return jobs.Export("discovery", discovery_jobs.discovery_report, arguments)

    def commit_forms(self) -> bool:
        if discovery := self.form.build(Discovery):
            self._session.update(discovery=discovery)
        return self.screenings[self._session.study.discovery.duty].commit() and bool(discovery)

    def refresh(self) -> None:
        """A discovery takes a while, so it waits to be asked for."""
        study, done = self._session.study, self._discovered
        for kind, forms in self.screenings.items():
            forms.follow()
            forms.setVisible(kind == study.discovery.duty)
        if not (done and discovery_jobs.inputs_of(done) == discovery_jobs.inputs_of(study)):
            self._clear(_INVITATION)

    def _on_form_changed(self) -> None:
        self.commit_forms()

    def _show_settings(self) -> None:
        self.form.show_values(self._session.study.discovery)

    def _discover(self) -> None:
        if self.commit_forms():
            self.invitation.wait("Generating and sifting molecules…")
            self._discovered = self._session.study
            self._worker.request(
                _DISCOVER,
                discovery_jobs.discover,
                *self.export.arguments,
                on_done=self._show,
                on_failure=partial(self._clear, is_error=True),
            )

    def _show(self, view: DiscoveryView) -> None:
        self._view = view
        self.invitation.show_results()
        self.status.setText(view.summary)
        self.funnel.show_blocks(view.funnel)
        self.known.show_blocks(view.known)
        self.structures.show_gallery(view.structures)
        self.front.show_figure(view.front)
        self.detail.show_message("")
        self.table.show_table(view.table, None)
        for button in (self.add, self.pool):
            button.setEnabled(bool(view.candidates))

    def _select(self, key: int) -> None:
        if key != self.table.current_key:
            self.table.select(key)

    def _describe(self, key: int) -> None:
        self.front.highlight(key)
        self.structures.select(key)
        self._worker.request(
            _DESCRIBE,
            discovery_jobs.describe,
            self._discovered,
            key,
            on_done=self.detail.show_detail,
            on_failure=self.detail.show_message,
        )

    def _chosen(self) -> tuple[list[str], list[Candidate]]:
        """The names of the selected survivors, and those of them that the study lacks."""
        keys, present = (
            sorted(self.table.selected_keys),
            {x.name for x in self._session.study.candidates},
        )
        chosen = [self._view.candidates[key] for key in keys] if self._view else []
        return [item.name for item in chosen], [item for item in chosen if item.name not in present]

    def _add(self) -> None:
        names, new = self._chosen()
        self._session.add(new)
        self.status.setText(f"Among the candidates now: {', '.join(names)}.")

    def _add_to_pool(self) -> None:
        (names, new), study = self._chosen(), self._session.study
        try:
            search = replace(
                study.search, components=tuple(dict.fromkeys((*study.search.components, *names)))
            )
        except InputError as refusal:
            self.status.setText(f"The blend search cannot take it. {refusal}")
            return
        self._session.update(search=search, candidates=(*study.candidates, *new))
        self.status.setText(f"In the blend search's pool now: {', '.join(search.components)}.")

    def _clear(self, message: str, is_error: bool = False) -> None:
        for channel in (_DISCOVER, _DESCRIBE):
            self._worker.forget(channel)
        self._discovered = self._view = None
        self.invitation.invite(message, is_error)
