"""The Validation page: one table of one paper at a time, with its plots."""

from collections.abc import Mapping

from PyQt5.QtCore import Qt
from PyQt5.QtWidgets import QGridLayout, QListWidget, QListWidgetItem, QSplitter, QWidget

from screener.gui import jobs
from screener.gui.blocks import BlockBrowser
from screener.gui.plot import Plot
from screener.gui.session import Session
from screener.gui.worker import Worker
from screener.views.model import Figure, Section, Text

_MOST_PLOTS = 4


class ValidationPage(QSplitter):
    selected = None
    export = jobs.Export("validation", jobs.validation_report, ())

    def __init__(self, _: Session, worker: Worker) -> None:
        super().__init__()
        self._worker, self._is_requested = worker, False
        self._sections: dict[int, Section] = {}
        self.topics, self.browser = QListWidget(), BlockBrowser()
        self.topics.setWordWrap(True)
        self.topics.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.plots = [Plot() for _ in range(_MOST_PLOTS)]
        self._plot_panel = panel = QWidget()
        grid = QGridLayout(panel)
        grid.setContentsMargins(0, 0, 0, 0)
        for index, plot in enumerate(self.plots):
            grid.addWidget(plot, index % 2, index // 2)
            plot.hide()
        for widget in (self.topics, self.browser, panel):
            self.addWidget(widget)
        self.setChildrenCollapsible(False)
        self.setSizes([270, 500, 590])
        self.topics.currentRowChanged.connect(self._show_section)

    def commit_forms(self) -> bool:
        return True

    def refresh(self) -> None:
        if not self._is_requested:
            self._is_requested = True
            self.browser.show_blocks([Text("Recomputing the papers' tables…")])
            self._worker.request(
                "validate", jobs.validate, on_done=self._show, on_failure=self._fail
            )

    def _show(self, outline: Mapping[str, tuple[Section, ...]]) -> None:
        for part, sections in outline.items():
            heading = QListWidgetItem(part)
            font = heading.font()
            font.setBold(True)
            heading.setFont(font)
            heading.setFlags(Qt.ItemFlags(Qt.ItemFlag.ItemIsEnabled))
            self.topics.addItem(heading)
            for section in sections:
                self._sections[self.topics.count()] = section
                self.topics.addItem(section.title)
        self.topics.setCurrentRow(min(self._sections))

    def _fail(self, message: str) -> None:
        self._is_requested = False
        self.browser.show_message(f"{message} Press F5 to try again.")

    def _show_section(self, row: int) -> None:
        if section := self._sections.get(row):
            self.browser.show_blocks(section.blocks)
            figures = [block for block in section.blocks if isinstance(block, Figure)]
            self._plot_panel.setVisible(bool(figures))
            for index, plot in enumerate(self.plots):
                plot.setVisible(index < len(figures))
                plot.show_figure(figures[index] if index < len(figures) else None)
