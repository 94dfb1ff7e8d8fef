"""The Fluid data page: the evidence, the cycle at every tier, and the fits."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from textwrap import fill

from PyQt5.QtCore import Qt, pyqtSignal
from PyQt5.QtWidgets import (
    QComboBox,
    QDialog,
    QGridLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from estimation.measurements import DATA_KINDS, Dataset
from screener.gui.pages.fit_panel import FitPanel
from screener.gui.pages.page import Page
from screener.gui.session import Session
from screener.gui.widgets.blocks import BlockBrowser
from screener.gui.widgets.importing import Importer
from screener.gui.widgets.invitation import Invitation
from screener.gui.widgets.table import TableView
from screener.gui.widgets.text import compact_font, plain_label
from screener.gui.worker import jobs
from screener.gui.worker.client import Worker
from screener.settings.candidate import Candidate
from screener.settings.jobs import MEASUREMENTS
from screener.views.evidence import point_count, points_table, span
from screener.views.model import Text

_CHANNEL = "fluid data"
_INVITATION = (
    "Vapour pressures, densities or heat capacities of {} are fitted here, and then narrow its "
    "results on every page. Import a spreadsheet or a ThermoML file, or paste a table."
)
_LINE_LENGTH = 38  # Qt's own wrapping cuts off the last line beside a check box.


class DataPage(Page):
    def __init__(self, session: Session, worker: Worker) -> None:
        super().__init__()
        self._session, self._worker = session, worker
        self._listed: list[Candidate] = []
        self._datasets: tuple[Dataset, ...] = ()
        self._requested: object = None
        self.fluid, self.evidence = QComboBox(), QListWidget()
        self.standing = plain_label(style="font-weight: bold")
        self.ladder, self.fit, self.importer = (
            BlockBrowser(),
            FitPanel(session, worker),
            Importer(self, session, worker),
        )
        labels = ("Import…", "Paste…", "Points…", "Remove", "Data sheet…")
        self.buttons = {label: QPushButton(label) for label in labels}
        middle = QWidget()
        layout = QVBoxLayout(middle)
        layout.setContentsMargins(2, 4, 2, 4)
        layout.addWidget(self.standing)
        layout.addWidget(self.ladder, 1)
        self.invitation = Invitation("Import measurements…", self.fit, "Open an example")
        for panel in (self._evidence_panel(), middle, self.invitation):
            self.addWidget(panel)
        self.setChildrenCollapsible(False)
        self.setSizes([270, 520, 570])

        self.fluid.activated.connect(self.refresh)
        self.evidence.itemChanged.connect(self._switch)
        self.evidence.currentRowChanged.connect(self._enable_buttons)
        self.evidence.doubleClicked.connect(self._show_points)
        self.importer.imported.connect(self._store)
        self.fit.edited.connect(lambda datasets: self._store(self.selected, datasets))
        self.buttons["Import…"].clicked.connect(lambda: self.import_file(None))
        self.buttons["Paste…"].clicked.connect(self.paste)
        self.buttons["Points…"].clicked.connect(self._show_points)
        self.buttons["Remove"].clicked.connect(self._remove)
        self.buttons["Data sheet…"].clicked.connect(self.datasheet_wanted)
        self.invitation.button.clicked.connect(lambda: self.import_file(None))
        self.invitation.other.clicked.connect(
            lambda: self.example_wanted.emit(MEASUREMENTS.example)
        )
        session.opened.connect(self.fluid.clear)

    @property
    def selected(self) -> Candidate | None:
        return self._listed[self.fluid.currentIndex()] if self.fluid.currentIndex() >= 0 else None

    @property
    def export(self) -> jobs.Export | None:
        study = self._session.study
        if self.selected is None:
            return None
        arguments = (study.linked(self.selected), study.cycle.duty, study.options, self.fit.request)
        return jobs.Export("fluid-data", jobs.fluid_data_report, arguments)

    def commit_forms(self) -> bool:
        return self.fit.form.build(dict) is not None

    def import_file(self, path: Path | None) -> None:
        """With no path, it asks for one."""
        if self.selected:
            self.importer.from_file(self.selected, path)

    def paste(self) -> None:
        if self.selected:
            self.importer.from_clipboard(self.selected)

    def follow(self, candidate: object, duty: str) -> None:
        self._list_candidates()
        self.fluid.setCurrentIndex(
            next(
                (i for i, item in enumerate(self._listed) if item is candidate),
                self.fluid.currentIndex(),
            )
        )

    def refresh(self) -> None:
        self._list_candidates()
        study = self._session.study
        candidate = self.selected and study.linked(self.selected)
        if (candidate, study.cycle.duty, study.options) == self._requested:
            return
        self._requested = (candidate, study.cycle.duty, study.options)
        # Until the answer comes, an edit would land on the wrong points.
        self.evidence.setEnabled(False)
        self.fit.setEnabled(False)
        if candidate is None:
            self._worker.forget(_CHANNEL)
            self._fail("Add a candidate on the Refrigerants page first.")
        else:
            self._worker.request(
                _CHANNEL,
                jobs.fluid_data,
                *self._requested,
                on_done=self._show,
                on_failure=self._fail,
            )
        self._enable_buttons()

    def _evidence_panel(self) -> QWidget:
        self.evidence.setSpacing(3)
        self.evidence.setFont(compact_font())
        self.evidence.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.fluid.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        panel = QWidget()
        grid = QGridLayout(panel)
        grid.setContentsMargins(6, 4, 4, 4)
        grid.addWidget(self.fluid, 0, 0, 1, 2)
        grid.addWidget(self.evidence, 1, 0, 1, 2)
        for index, button in enumerate(self.buttons.values()):
            grid.addWidget(button, 2 + index // 2, index % 2, 1, 1 if index < 4 else 2)
        return panel

    def _list_candidates(self) -> None:
        old, index = self.selected, self.fluid.currentIndex()
        self._listed = [
            item for item in self._session.study.candidates if isinstance(item, Candidate)
        ]
        self.fluid.clear()
        self.fluid.addItems([candidate.name for candidate in self._listed])
        kept = min(max(index, 0), len(self._listed) - 1)
        self.fluid.setCurrentIndex(
            next((i for i, item in enumerate(self._listed) if item is old), kept)
        )

    def _show(self, view: jobs.FluidDataView) -> None:
        assert self.selected is not None
        self.standing.setText(view.standing)
        self.ladder.show_blocks(view.ladder)
        self._show_evidence(view.datasets)
        study = self._session.study
        self.fit.show_fluid((study.linked(self.selected), study.options), view.models)
        if view.models:
            self.invitation.show_results()
        else:
            self.invitation.invite(_INVITATION.format(self.selected.name))

    def _fail(self, message: str) -> None:
        self._requested = None
        self.standing.clear()
        self.ladder.show_blocks([Text(message, is_warning=True)])
        self._show_evidence(self.selected.measurements if self.selected else ())
        self.fit.show_fluid(None, ())
        self.invitation.invite(
            _INVITATION.format(self.selected.name if self.selected else "a fluid")
        )
        self.invitation.button.setEnabled(self.selected is not None)

    def _show_evidence(self, datasets: tuple[Dataset, ...]) -> None:
        self._datasets, row = datasets, self.evidence.currentRow()
        self.evidence.clear()
        for dataset in datasets:
            count = f"{point_count(dataset)} point{'s' * (len(dataset.rows) > 1)}"
            title = f"{DATA_KINDS[dataset.kind].title}, {count}"
            lines = (title, span(dataset), dataset.source.method)
            item = QListWidgetItem("\n".join(fill(line, _LINE_LENGTH) for line in lines))
            item.setCheckState(
                Qt.CheckState.Checked if dataset.is_in_use else Qt.CheckState.Unchecked
            )
            self.evidence.addItem(item)
        if not datasets:
            self.evidence.addItem("No measurements yet.\nImport or paste some.")
        self.evidence.setEnabled(bool(datasets))
        self.evidence.setCurrentRow(min(row, len(datasets) - 1))
        self._enable_buttons()

    @property
    def _current(self) -> Dataset | None:
        row = self.evidence.currentRow()
        return self._datasets[row] if self.evidence.isEnabled() and row >= 0 else None

    def _enable_buttons(self) -> None:
        for button in self.buttons.values():
            button.setEnabled(self.selected is not None)
        self.buttons["Points…"].setEnabled(self._current is not None)
        self.buttons["Remove"].setEnabled(
            bool(self.selected and self._current in self.selected.measurements)
        )

    def _switch(self, item: QListWidgetItem) -> None:
        dataset = self._datasets[self.evidence.row(item)]
        everything = range(1, len(dataset.rows) + 1)
        self._store(
            self.selected,
            [dataset.with_points(everything, item.checkState() == Qt.CheckState.Checked)],
        )

    def _store(
        self, candidate: Candidate | None, datasets: Iterable[Dataset], notes: Iterable[str] = ()
    ) -> None:
        """A data set takes the place of one with the same points, the catalogue's too."""
        if candidate:
            by_points = {item.points_key: item for item in (*candidate.measurements, *datasets)}
            self._session.exchange(
                candidate, replace(candidate, measurements=tuple(by_points.values())), notes
            )

    def _remove(self) -> None:
        if candidate := self.selected:
            kept = tuple(item for item in candidate.measurements if item != self._current)
            self._session.exchange(candidate, replace(candidate, measurements=kept))

    def _show_points(self) -> None:
        if dataset := self._current:
            dialog = PointsDialog(self, dataset)
            dialog.edited.connect(lambda edited: self._store(self.selected, [edited]))
            dialog.open()


class PointsDialog(QDialog):
    """A data set's points, which can be excluded here even when no fit succeeds."""

    edited = pyqtSignal(object)

    def __init__(self, parent: QWidget, dataset: Dataset) -> None:
        super().__init__(parent)
        self._dataset = dataset
        self.setWindowTitle(DATA_KINDS[dataset.kind].title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(440, 520)
        self.table, self.toggle = TableView(), QPushButton("Exclude or include the selected points")
        layout = QVBoxLayout(self)
        for widget in (plain_label(dataset.source.method), self.table, self.toggle):
            layout.addWidget(widget)
        self.toggle.clicked.connect(self._toggle)
        self.table.show_table(points_table(dataset), None)

    def _toggle(self) -> None:
        self._dataset = replace(
            self._dataset, excluded=self._dataset.excluded ^ self.table.selected_keys
        )
        self.table.show_table(points_table(self._dataset), self.table.current_key)
        self.edited.emit(self._dataset)
