"""What the Cycle and Foam pages share: chosen fluids, on the duty of a ranking page."""

from PyQt5.QtWidgets import QWidget

from screener.gui.pages.page import Page
from screener.gui.session import Session
from screener.gui.widgets.duty_form import DutyForm
from screener.gui.widgets.fluid_bar import FluidBar
from screener.gui.widgets.kept import Kept
from screener.settings.candidate import Candidate


class FluidPage(Page):
    def __init__(self, kind: str, session: Session, form: DutyForm, bar: FluidBar) -> None:
        super().__init__()
        self._kind, self._session, self.form, self.bar = kind, session, form, bar
        self.setChildrenCollapsible(False)
        form.changed.connect(self._on_form_changed)
        session.replaced.connect(self._show_settings)
        session.opened.connect(bar.clear)
        self._show_settings()

    def _keep_bar(self, **switches: QWidget) -> None:
        """Choosing one of the candidates is only looking at it, and changes no study."""
        bar = self.bar

        def is_typed() -> bool:
            return bar.fluid.findText(bar.fluid.currentText()) < 0

        def restored(_: bool) -> None:
            if "fluid" not in self._kept.held and is_typed():
                bar.fluid.setEditText(bar.fluid.itemText(0))

        controls = {"fluid": bar.fluid, "overlay": bar.overlay, **switches}
        self._kept = Kept(self._session, self._kind, controls, restored, ["fluid"], is_typed)
        self._session.opened.connect(self._kept.apply)
        self._kept.apply()

    @property
    def selected(self) -> Candidate | None:
        return self.bar.fluids[0] if self.bar.fluids else None

    def follow(self, candidate: object, duty: str) -> None:
        chosen = None if "fluid" in self._kept.held else candidate
        self.bar.offer(self._session.study.candidates, chosen)

    def commit_forms(self) -> bool:
        return self.form.commit(self._session)

    def _on_form_changed(self) -> None:
        self.commit_forms()

    def _show_settings(self) -> None:
        self.form.show_values(self._session.study.screening(self._kind).duty)
