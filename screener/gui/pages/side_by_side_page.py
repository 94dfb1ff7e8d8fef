"""The Side by side page: the candidates that are pinned on a ranking page."""

from typing import TYPE_CHECKING

from PyQt5.QtCore import Qt
from PyQt5.QtWidgets import QSplitter

from screener.gui.pages.page import Page
from screener.gui.session import Session
from screener.gui.widgets.blocks import BlockBrowser
from screener.gui.widgets.gallery import GalleryView
from screener.gui.widgets.invitation import Invitation
from screener.gui.widgets.plot import Plot
from screener.gui.worker import jobs
from screener.gui.worker.client import Worker
from screener.settings.criteria import MOST_PINNED
from screener.settings.duty_kinds import CYCLE, KINDS

if TYPE_CHECKING:
    from screener.views.side_by_side import SideBySide

_CHANNEL = "side by side"


class SideBySidePage(Page):
    """It follows the ranking page that was last shown."""

    has_conclusion = True

    def __init__(self, session: Session, worker: Worker) -> None:
        super().__init__()
        self._session, self._worker, self._kind = session, worker, CYCLE.key
        self._requested: object = None
        self.structures, self.differences = GalleryView(), BlockBrowser(compact=False)
        self.plots = (Plot(), Plot())
        left, right, both = (QSplitter(Qt.Orientation.Vertical) for _ in range(3))
        both.setOrientation(Qt.Orientation.Horizontal)
        for splitter, widgets, sizes in (
            (left, (self.structures, self.differences), [125, 520]),
            (right, self.plots, [320, 320]),
            (both, (left, right), [780, 580]),
        ):
            for widget in widgets:
                splitter.addWidget(widget)
            splitter.setSizes(sizes)
        self.invitation = Invitation("Pin the best three", both)
        self.addWidget(self.invitation)
        self.invitation.button.clicked.connect(self._ask_for_the_best)

    @property
    def export(self) -> jobs.Export:
        return jobs.Export("side-by-side", jobs.ranking_report, (self._session.study, self._kind))

    def follow(self, candidate: object, duty: str) -> None:
        self._kind = duty

    def refresh(self) -> None:
        study = self._session.study
        if len(study.screening(self._kind).order.pin) < 2:
            self._invite(
                f"Pin two to {MOST_PINNED} candidates on the {KINDS[self._kind].title} page, to "
                "see their structures, diagrams and differences here."
            )
        elif (study, self._kind) != self._requested:
            self._requested = (study, self._kind)
            self.invitation.wait("Calculating…")
            self._worker.request(
                _CHANNEL, jobs.pinned, *self._requested, on_done=self._show, on_failure=self._fail
            )

    def _ask_for_the_best(self) -> None:
        self.invitation.wait("Calculating…")
        arguments = (self._session.study, self._kind)
        self._worker.request(
            _CHANNEL, jobs.best_names, *arguments, on_done=self._pin, on_failure=self._fail
        )

    def _pin(self, names: tuple[str, ...]) -> None:
        self._session.pin(self._kind, names)
        if len(names) < 2:
            self._fail("Fewer than two candidates have a result. Add some first.")

    def _show(self, view: "SideBySide") -> None:
        if not view.figures:
            self._fail(" ".join(remark.text for remark in view.remarks))
            return
        self.structures.show_gallery(view.structures)
        self.differences.show_blocks((view.table, *view.remarks))
        for plot, figure in zip(self.plots, view.figures, strict=True):
            plot.show_figure(figure)
        self.invitation.show_results()

    def _invite(self, message: str, is_error: bool = False) -> None:
        self._worker.forget(_CHANNEL)
        self._requested = None
        self.invitation.invite(message, is_error)

    def _fail(self, message: str) -> None:
        self._invite(message, is_error=True)
