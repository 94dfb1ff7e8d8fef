"""The panel that describes one candidate."""

from collections.abc import Iterable

from PyQt5.QtCore import QByteArray
from PyQt5.QtSvg import QSvgWidget
from PyQt5.QtWidgets import QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from screener.gui.widgets.blocks import BlockBrowser
from screener.gui.widgets.plot import Plot
from screener.gui.widgets.text import plain_label
from screener.views.model import MUTED_INK, Detail, Section


class SectionTabs(QTabWidget):
    """It stays on the tab that was last clicked."""

    def __init__(self) -> None:
        super().__init__()
        self._last_tab = ""
        self.tabBarClicked.connect(self._remember_tab)

    def show_sections(self, sections: Iterable[Section]) -> None:
        while page := self.widget(0):
            self.removeTab(0)
            page.deleteLater()
        for section in sections:
            browser = BlockBrowser(section.blocks)
            self.addTab(browser, section.title)
            if section.title == self._last_tab:
                self.setCurrentWidget(browser)

    def _remember_tab(self, index: int) -> None:
        self._last_tab = self.tabText(index)


class DetailPanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title = plain_label(style="font-size: 12pt; font-weight: bold")
        self.caption = plain_label(style=f"color: {MUTED_INK}")
        self.structure = QSvgWidget()
        self.structure.setFixedSize(168, 91)
        self.plot = Plot()
        self.tabs = SectionTabs()
        names = QVBoxLayout()
        names.addWidget(self.title)
        names.addWidget(self.caption)
        names.addStretch()
        heading = QHBoxLayout()
        heading.addLayout(names, 1)
        heading.addWidget(self.structure)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.addLayout(heading)
        layout.addWidget(self.plot, 4)
        layout.addWidget(self.tabs, 5)
        self.show_message("")

    def show_detail(self, detail: Detail) -> None:
        self.title.setText(detail.title)
        self.caption.setText(detail.caption)
        self.structure.setVisible(detail.drawing is not None)
        if detail.drawing:
            self.structure.load(QByteArray(detail.drawing.svg.encode()))
        self.plot.setVisible(detail.figure is not None)
        self.plot.show_figure(detail.figure)
        self.tabs.show_sections(detail.sections)

    def show_message(self, message: str) -> None:
        self.show_detail(Detail("", message, None, None, ()))
