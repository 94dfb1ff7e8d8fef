"""The Validation page: the accuracy to expect, and then one table at a time, with its plots."""

from collections.abc import Sequence
from functools import partial

from PyQt5.QtCore import Qt
from PyQt5.QtGui import QFont
from PyQt5.QtWidgets import QGridLayout, QTreeWidget, QTreeWidgetItem, QWidget

from screener.gui.pages.page import Page
from screener.gui.session import Session
from screener.gui.widgets.blocks import BlockBrowser
from screener.gui.widgets.plot import Plot
from screener.gui.worker import jobs
from screener.gui.worker.client import Worker
from screener.settings import inputs
from screener.views.model import Figure, Section, Text

_MOST_PLOTS = 4
_PART, _SECTION = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1


class ValidationPage(Page):
    selected = None
    export = jobs.Export("validation", jobs.validation_report, ())

    def __init__(self, _: Session, worker: Worker) -> None:
        super().__init__()
        self._worker = worker
        self.topics, self.browser = QTreeWidget(), BlockBrowser()
        self.topics.setHeaderHidden(True)
        self.topics.setIndentation(12)
        bold = QFont()
        bold.setBold(True)
        for part, title in inputs.VALIDATION_PARTS.items():
            item = QTreeWidgetItem(self.topics, [title])
            item.setData(0, _PART, part)
            item.setFont(0, bold)
        self.topics.setCurrentItem(self.topics.topLevelItem(0))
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
        self.setSizes([270, 550, 540])
        self.topics.currentItemChanged.connect(lambda: self.refresh())

    def refresh(self) -> None:
        """Some parts take half a minute, so each is computed when it is chosen."""
        item = self.topics.currentItem()
        if item is None:
            return
        if section := item.data(0, _SECTION):
            self._show_section(section)
        else:
            self._show_section(Section("", (Text(f"Recomputing {item.text(0)}…"),)))
            self._worker.request(
                "validate",
                jobs.validate,
                item.data(0, _PART),
                on_done=partial(self._fill, item),
                on_failure=self._fail,
            )

    def _fill(self, part: QTreeWidgetItem, sections: Sequence[Section]) -> None:
        part.setData(0, _SECTION, sections[0])
        for section in sections[sections[0].title == "Summary" or len(sections) == 1 :]:
            topic = QTreeWidgetItem(part, [section.title])
            topic.setData(0, _SECTION, section)
            topic.setToolTip(0, section.title)
        part.setExpanded(True)
        if part is self.topics.currentItem():
            self.refresh()

    def _fail(self, message: str) -> None:
        self.browser.show_message(f"{message} Press F5 to try again.")

    def _show_section(self, section: Section) -> None:
        self.browser.show_blocks(section.blocks)
        figures = [block for block in section.blocks if isinstance(block, Figure)]
        self._plot_panel.setVisible(bool(figures))
        for index, plot in enumerate(self.plots):
            plot.setVisible(index < len(figures))
            plot.show_figure(figures[index] if index < len(figures) else None)
