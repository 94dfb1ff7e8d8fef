"""The search for the best blend of two or three blowing agents."""

from PyQt5.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from screener.gui.session import Session
from screener.gui.widgets.completion import complete_names
from screener.gui.widgets.controls import goal_box
from screener.gui.widgets.fluid_bar import named_in
from screener.gui.widgets.kept import Kept
from screener.gui.widgets.table import TableView
from screener.gui.widgets.text import plain_label
from screener.gui.worker import foam_jobs, jobs
from screener.gui.worker.client import Worker
from screener.gui.worker.foam_jobs import BlendsView
from screener.settings import inputs
from screener.settings.candidate import Candidate
from screener.settings.study import Study
from screener.views.model import Table

_CHANNEL = "best blend"
_HINT = "Name the agents and press Search. The limits are those of the Blowing agents page."
_SUGGESTED = 6


class BlendPanel(QWidget):
    def __init__(self, session: Session, worker: Worker) -> None:
        super().__init__()
        self._session, self._worker = session, worker
        self._searched: object = None
        self._view: BlendsView | None = None
        self.agents, self.goal = QLineEdit(), goal_box(inputs.BLEND_GOALS)
        self.agents.setPlaceholderText("such as cyclopentane; isopentane; R1233zd(E)")
        complete_names(self.agents)
        self.search, self.add = QPushButton("Search"), QPushButton("Add to the candidates")
        self.status, self.table = plain_label(), TableView(widest_column=420)
        top, bottom = QHBoxLayout(), QHBoxLayout()
        for widget in (QLabel("Agents"), self.agents, QLabel("Best"), self.goal, self.search):
            top.addWidget(widget, int(widget is self.agents))
        bottom.addStretch()
        bottom.addWidget(self.add)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.addLayout(top)
        layout.addWidget(self.status)
        layout.addWidget(self.table, 1)
        layout.addLayout(bottom)
        for signal in (self.search.clicked, self.agents.returnPressed):
            signal.connect(self._search)
        self.add.clicked.connect(self._add)
        controls = {"agents": self.agents, "goal": self.goal}
        self._kept = Kept(session, "best-blend", controls, lambda _: self._start_afresh())
        session.opened.connect(self._start_afresh)
        self._start_afresh()

    @property
    def export(self) -> jobs.Export:
        return jobs.Export("best-blends", foam_jobs.blends_report, self._arguments())

    def refresh(self) -> None:
        """A search takes a while, so it waits to be asked for."""
        if self._searched not in (None, self._inputs()):
            self._fail(f"The inputs have changed. {_HINT}")

    def _start_afresh(self) -> None:
        study = self._session.study
        names = [row.name for row in study.candidates if isinstance(row, Candidate)]
        pure = [name for name in names if "/" not in name]
        self.agents.setText("; ".join(pure) if len(pure) <= _SUGGESTED else "")
        self.goal.setCurrentIndex(self.goal.findData(inputs.blend_goal(study.foam.order.sort)))
        self._kept.apply()
        self._fail(_HINT)

    def _arguments(self) -> tuple[Study, tuple[Candidate, ...], str]:
        study = self._session.study
        return study, named_in(self.agents.text(), study.candidates), self.goal.currentData()

    def _inputs(self) -> object:
        study, *rest = self._arguments()
        return study.foam, study.options, rest

    def _search(self) -> None:
        self._fail("Searching…")
        self._searched = self._inputs()
        self._worker.request(
            _CHANNEL,
            foam_jobs.blends,
            *self._arguments(),
            on_done=self._show,
            on_failure=self._fail,
        )

    def _show(self, view: BlendsView) -> None:
        self._view = view
        self.status.setText(view.summary)
        self.table.show_table(view.table, None)
        self.add.setEnabled(True)

    def _add(self) -> None:
        if self._view:
            present = {row.name for row in self._session.study.candidates}
            names = (self._view.candidates[key] for key in sorted(self.table.selected_keys))
            self._session.add(Candidate(name) for name in names if name not in present)

    def _fail(self, message: str) -> None:
        self._worker.forget(_CHANNEL)
        self._searched = self._view = None
        self.status.setText(message)
        self.table.show_table(Table((), ()), None)
        self.add.setEnabled(False)
