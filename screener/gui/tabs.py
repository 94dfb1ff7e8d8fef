"""The window's jobs and their pages. A page is built when it is first wanted, for a quick start."""

from functools import partial

from PyQt5.QtCore import Qt, pyqtSignal
from PyQt5.QtWidgets import (
    QHBoxLayout,
    QLineEdit,
    QStackedLayout,
    QTabWidget,
    QToolButton,
    QWidget,
)

from screener.gui.pages.page import Page
from screener.gui.session import Session
from screener.gui.widgets.text import tooltip
from screener.gui.worker.client import Worker
from screener.settings.features import PAGES
from screener.settings.jobs import JOBS, Job
from screener.views.model import BLUE

TITLES = tuple(PAGES)
_JOB_LOOK = f"""
QToolButton {{ border: none; border-radius: 3px; padding: 3px 8px; font-weight: bold }}
QToolButton:hover, QToolButton:focus {{ background: #D5E3EE }}
QToolButton:checked {{ background: {BLUE}; color: white }}
"""


class Pages(QTabWidget):
    """Only the tabs of the chosen job show."""

    built = pyqtSignal(str, QWidget)
    turned = pyqtSignal()

    def __init__(self, session: Session, worker: Worker, first: str) -> None:
        super().__init__()
        self._session, self._worker = session, worker
        self._frames = {title: QWidget() for title in TITLES}
        self._pages: dict[str, Page] = {}
        self.setDocumentMode(True)
        for title, frame in self._frames.items():
            self.addTab(frame, title)
        self.jobs = {job: QToolButton() for job in JOBS}
        self.setCornerWidget(self._job_bar(), Qt.Corner.TopLeftCorner)
        first = first if first in PAGES else TITLES[0]
        self._turn_to(first, PAGES[first].jobs[0])
        self._last_title, self._kind = self.title, "cycle"
        self.currentChanged.connect(self._turn)

    @property
    def title(self) -> str:
        return TITLES[self.currentIndex()]

    @property
    def current(self) -> Page:
        return self._page(self.title)

    def go_to(self, title: str) -> Page:
        jobs = PAGES[title].jobs
        self._turn_to(title, self.job if self.job in jobs else jobs[0])
        return self.current

    def _job_bar(self) -> QWidget:
        bar = QWidget()
        bar.setStyleSheet(_JOB_LOOK)
        row = QHBoxLayout(bar)
        row.setContentsMargins(4, 0, 14, 2)
        row.setSpacing(2)
        for job, button in self.jobs.items():
            button.setText(job.title)
            button.setToolTip(tooltip(job.summary))
            button.setCheckable(True)
            button.setAutoExclusive(True)
            button.clicked.connect(partial(self._take_up, job))
            row.addWidget(button)
        return bar

    def _take_up(self, job: Job) -> None:
        self._turn_to(job.page, job)

    def _turn_to(self, title: str, job: Job) -> None:
        """The new tabs come before the old ones go, or Qt would turn to a page of its own."""
        self.job = job
        self.jobs[job].setChecked(True)
        self.setTabVisible(TITLES.index(title), True)
        self.setCurrentWidget(self._frames[title])
        for index, entry in enumerate(PAGES.values()):
            self.setTabVisible(index, job in entry.jobs)
        if bar := self.tabBar():
            bar.setElideMode(bar.elideMode())  # It lays the tabs out afresh, which hiding does not.

    def _page(self, title: str) -> Page:
        if title not in self._pages:
            entry = PAGES[title]
            kind = (entry.duty,) if entry.ranks else ()
            page = self._pages[title] = entry.make(*kind, self._session, self._worker)
            for editor in page.findChildren(QLineEdit):
                editor.setAcceptDrops(False)  # A dropped file is for the window to open.
            QStackedLayout(self._frames[title]).addWidget(page)
            self.built.emit(title, page)
        return self._pages[title]

    def _turn(self) -> None:
        """The selected fluid comes along."""
        last, page = self._page(self._last_title), self.current
        self._kind = PAGES[self._last_title].duty or self._kind
        page.follow(last.selected, self._kind)
        self._last_title = self.title
        self.turned.emit()
