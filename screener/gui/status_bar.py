"""The status bar, with the worker's progress and the button that cancels it."""

from PyQt5.QtWidgets import QLabel, QProgressBar, QPushButton, QStatusBar

from screener.gui.worker.client import Worker
from screener.views.model import ESTIMATE_INK

_MESSAGE_MS = 20_000


class StatusBar(QStatusBar):
    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self.progress, self.cancel = QProgressBar(), QPushButton("Cancel")
        self.progress.setFixedSize(160, 14)
        self.progress.setTextVisible(False)
        self.cancel.setFixedHeight(18)
        legend = QLabel(
            f'<i style="color: {ESTIMATE_INK}">Italic values are estimated.</i> '
            "Hover over a value for its source. "
        )
        self.models = QLabel()
        self.models.setStyleSheet("font-weight: bold")
        for widget in (self.progress, self.cancel, self.models, legend):
            self.addPermanentWidget(widget)
        self._show_busy(False)
        self.cancel.clicked.connect(worker.cancel)
        worker.busy_changed.connect(self._show_busy)
        worker.noticed.connect(self._show_notice)
        worker.progressed.connect(self._show_progress)

    def announce(self, message: str) -> None:
        """A notice from the job that is ending stays beside it."""
        self.showMessage(f"{self._notice} {message}".strip(), _MESSAGE_MS)

    def _show_notice(self, notice: str) -> None:
        self._notice = notice
        self.announce("")

    def _show_busy(self, busy: bool) -> None:
        self._notice = ""
        self.progress.setRange(0, 0)
        self.progress.setVisible(busy)
        self.cancel.setVisible(busy)

    def _show_progress(self, done: int, total: int) -> None:
        self.progress.setRange(0, total)
        self.progress.setValue(done)
