"""Any gas mixture's conductivity against its composition."""

from pathlib import Path

from PyQt5.QtCore import Qt
from PyQt5.QtWidgets import QHBoxLayout, QPushButton, QSplitter, QVBoxLayout, QWidget

from screener.gui.session import Session
from screener.gui.widgets.blocks import BlockBrowser
from screener.gui.widgets.dialogs import file_to_open
from screener.gui.widgets.form import Form
from screener.gui.widgets.kept import Kept
from screener.gui.widgets.plot import Plot
from screener.gui.widgets.text import tooltip
from screener.gui.worker import foam_jobs, jobs
from screener.gui.worker.client import Worker
from screener.gui.worker.foam_jobs import MixtureRequest
from screener.settings import inputs
from screener.settings.foam_duty import FoamDuty
from screener.views.model import Block, Figure

_FIRST = MixtureRequest("R365mfc/R134a (93/7)", 328.15, None, None)
_FIT, _FORGET = "Fit ε to data…", "Forget the data"


class MixturePanel(QWidget):
    def __init__(self, session: Session, worker: Worker) -> None:
        super().__init__()
        self._session, self._worker = session, worker
        self._data: Path | None = None
        self._requested: object = None
        self.form, self.fit = Form(inputs.MIXTURE, optional=True, in_a_row=True), QPushButton(_FIT)
        self.form.show_values(_FIRST)
        self.form.editors["gases"].setMinimumWidth(220)
        for key in ("T", "epsilon"):
            self.form.editors[key].setMaximumWidth(70)
        self.fit.setToolTip(tooltip("A table of T and λ for this mixture, or with a column x1."))
        self.plot, self.details = Plot(), BlockBrowser()
        row, body = QHBoxLayout(), QSplitter(Qt.Orientation.Vertical)
        row.addWidget(self.form, 1)
        row.addWidget(self.fit, 0, Qt.AlignmentFlag.AlignTop)
        body.addWidget(self.plot)
        body.addWidget(self.details)
        body.setSizes([300, 230])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 0)
        layout.addLayout(row)
        layout.addWidget(body, 1)
        self.form.changed.connect(self.refresh)
        self.fit.clicked.connect(self._choose_data)
        kept = Kept(session, "mixture", self.form.editors)
        self.form.changed.connect(kept.store)
        kept.apply()

    @property
    def export(self) -> jobs.Export | None:
        arguments = (self._session.study, self._request())
        return jobs.Export("mixture", foam_jobs.mixture_report, arguments) if arguments[1] else None

    def refresh(self) -> None:
        wanted = (self._session.study, self._request())
        if wanted[1] and wanted != self._requested:
            self._requested = wanted
            self._worker.request(
                "mixture", foam_jobs.mixture, *wanted, on_done=self._show, on_failure=self._fail
            )

    def _request(self) -> MixtureRequest | None:
        duty = self._session.study.foam.duty
        assert isinstance(duty, FoamDuty)
        return self.form.build(
            lambda gases, T_K, epsilon: MixtureRequest(
                gases or "", T_K or duty.T_K, epsilon, self._data
            )
        )

    def _choose_data(self) -> None:
        self._data = None if self._data else file_to_open(self, "Measured mixture", "")
        self.fit.setText(_FORGET if self._data else _FIT)
        self.refresh()

    def _show(self, view: tuple[Figure, tuple[Block, ...]]) -> None:
        self.plot.show_figure(view[0])
        self.details.show_blocks(view[1])

    def _fail(self, message: str) -> None:
        self._requested = None
        self.plot.show_figure(None)
        self.details.show_message(message)
