"""The question that a first start asks."""

from functools import partial

from PyQt5.QtCore import Qt, pyqtSignal
from PyQt5.QtWidgets import QCommandLinkButton, QDialog, QPushButton, QVBoxLayout, QWidget

from screener.gui.widgets.text import plain_label
from screener.settings.jobs import JOBS, Job


class Welcome(QDialog):
    chosen = pyqtSignal(object)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Fluid Screener")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(620)
        self.buttons = {job: QCommandLinkButton(job.title, job.summary) for job in JOBS}
        layout, later = QVBoxLayout(self), QPushButton("Not now")
        layout.addWidget(plain_label("What do you want to do?", "font-size: 15pt"))
        layout.addWidget(plain_label("Each opens a worked example that you can change."))
        for job, button in self.buttons.items():
            button.clicked.connect(partial(self._choose, job))
            layout.addWidget(button)
        layout.addWidget(later, alignment=Qt.AlignmentFlag.AlignRight)
        later.clicked.connect(self.reject)

    def _choose(self, job: Job) -> None:
        self.accept()
        self.chosen.emit(job)
