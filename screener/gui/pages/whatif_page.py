"""The What-if page: a result beside its base as sliders move, and what to measure next."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PyQt5.QtCore import QTimer
from PyQt5.QtWidgets import QTabWidget

from estimation.errors import InputError
from screener.gui.pages.analysis_tabs import AdviceTab, AnalysisTab, SamplingTab, SweepTab
from screener.gui.pages.page import Page
from screener.gui.pages.scenario_form import ScenarioForm
from screener.gui.session import Session
from screener.gui.widgets.blocks import BlockBrowser
from screener.gui.widgets.controls import column, scrolled
from screener.gui.widgets.fluid_bar import named_in
from screener.gui.widgets.plot import Plot
from screener.gui.widgets.sliders import Sliders
from screener.gui.widgets.table import TableView
from screener.gui.widgets.text import ERROR_INK, plain_label
from screener.gui.worker import jobs, whatif_jobs
from screener.gui.worker.client import Worker
from screener.gui.worker.whatif_jobs import Slider, WhatIfView
from screener.settings.candidate import Candidate
from screener.settings.scenario import Scenario
from screener.settings.study import Study
from screener.views.model import Table

_RUN, _ANALYSIS = "what if", "what-if analysis"
_SETTLED_MS = 400


class WhatIfPage(Page):
    def __init__(self, session: Session, worker: Worker) -> None:
        super().__init__()
        self._session, self._worker = session, worker
        self._requested: dict[str, object] = {}
        self._view: WhatIfView | None = None
        self._is_running = False
        self.form, self.sliders, self.tabs = ScenarioForm(session), Sliders(), QTabWidget()
        self.plots, self.table = (Plot(), Plot()), TableView(widest_column=175)
        self.caption, self.remarks = plain_label(), BlockBrowser()
        self.remarks.setMaximumHeight(120)
        # Room for two lines, so that the plot does not jump as the text grows.
        self.caption.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.tornado, self.sweep = AnalysisTab(), SweepTab()
        self.sampling, self.advice = SamplingTab(), AdviceTab()
        analyses = {"Tornado": self.tornado, "Sweep": self.sweep, "Monte Carlo": self.sampling}
        for plot, title in zip(self.plots, ("log p-h", "T-s"), strict=True):
            self.tabs.addTab(plot, title)
        for title, tab in {**analyses, "Next measurement": self.advice}.items():
            self.tabs.addTab(tab, title)
            tab.changed.connect(self._analyse)
        self.addWidget(scrolled(self.form, self.sliders))
        self.addWidget(column(self.caption, self.tabs))
        self.addWidget(column(self.table, self.remarks, stretched=0))
        self.setChildrenCollapsible(False)
        self.setStretchFactor(1, 1)
        self.setSizes([275, 690, 395])

        self.form.changed.connect(self.refresh)
        self.sliders.moved.connect(self._slide)
        self._sliding = QTimer(self)
        self._sliding.setSingleShot(True)
        self._sliding.setInterval(_SETTLED_MS)
        self._sliding.timeout.connect(self.form.kept.store)  # So that one drag is one undo.
        self._sliding.timeout.connect(self.refresh)
        tabs = {"tornado": self.tornado, "sweep": self.sweep, "monte-carlo": self.sampling}
        for name, tab in {**tabs, "advice": self.advice}.items():
            tab.keep(session, f"what-if-{name}")
        self.tabs.currentChanged.connect(self._turn_tab)

    @property
    def selected(self) -> Candidate | None:
        named = named_in(self.form.fluid.currentText(), self._session.study.candidates)
        return named[0] if named else None

    @property
    def export(self) -> jobs.Export | None:
        study, tab = self._session.study, self.tabs.currentWidget()
        if tab is self.advice:
            arguments = (study, self.form.duty, self.advice.shortlist.value())
            return jobs.Export("next-measurement", whatif_jobs.advice_report, arguments)
        if (scenario := self._scenario()) is None:
            return None
        analyses = self.tornado.analysis | self.sampling.analysis
        analyses |= self.sweep.analysis if tab is self.sweep else {}
        return jobs.Export("what-if", whatif_jobs.run_report, (study, scenario, analyses))

    def follow(self, candidate: object, duty: str) -> None:
        if isinstance(candidate, Candidate):
            self.form.choose(candidate.name, duty)

    def commit_forms(self) -> bool:
        self.form.kept.store()
        return True

    def refresh(self) -> None:
        self.form.follow()
        # A slider outruns the worker. Dropping each stale answer would then draw none at all.
        if self._is_running:
            return
        scenario = self._scenario()
        if scenario and self._is_new(_RUN, arguments := (self._study(), scenario, self.is_sliding)):
            self._is_running = True
            self._worker.request(
                _RUN,
                whatif_jobs.perturb,
                *arguments,
                on_done=partial(self._finish, self._show),
                on_failure=partial(self._finish, self._fail),
                quietly=self._view is not None,
            )
        elif not self.is_sliding:
            self._analyse()

    @property
    def is_sliding(self) -> bool:
        return self._sliding.isActive()

    def _slide(self, slider: Slider, amount: str) -> None:
        self._sliding.start()
        self.form.set_change(slider, amount)

    def _study(self) -> Study:
        return replace(self._session.study, scenarios=(), panels={})

    def _scenario(self) -> Scenario | None:
        try:
            return self.form.scenario()
        except InputError as error:
            self._requested.clear()
            self._fail(str(error))
            return None

    def _is_new(self, channel: str, inputs: object) -> bool:
        is_new, self._requested[channel] = self._requested.get(channel) != inputs, inputs
        return is_new

    def _finish(self, handle: Callable[[Any], None], answer: object) -> None:
        self._is_running = False
        handle(answer)
        self.refresh()

    def _turn_tab(self) -> None:
        self._draw()
        self.refresh()

    def _show(self, view: WhatIfView) -> None:
        self._view = view
        self._say(view.caption, "")
        self.remarks.show_blocks(view.remarks)
        self.remarks.setVisible(bool(view.remarks))
        self.table.show_table(view.table, self.table.current_key)
        self.sliders.show_sliders(view.sliders)
        for index, title in enumerate(view.diagrams):
            self.tabs.setTabText(index, title)
        for tab in (self.tornado, self.sweep, self.sampling):
            tab.offer(view.outputs, view.sliders)
        self._draw()

    def _draw(self) -> None:
        if (index := self.tabs.currentIndex()) < len(self.plots):
            figure = list(self._view.diagrams.values())[index] if self._view else None
            self.plots[index].show_figure(figure)

    def _fail(self, message: str) -> None:
        self._view = None
        self._say(message, f"color: {ERROR_INK}")
        self.remarks.hide()
        self.table.show_table(Table((), ()), None)
        self._draw()

    def _say(self, text: str, style: str) -> None:
        self.caption.setText(text)
        if self.caption.styleSheet() != style:
            self.caption.setStyleSheet(style)

    def _analyse(self) -> None:
        tab = self.tabs.currentWidget()
        if not isinstance(tab, AnalysisTab):
            self._worker.forget(_ANALYSIS)
            self._requested.pop(_ANALYSIS, None)
            return
        job: tuple[Any, ...]
        if tab is self.advice:
            job = (whatif_jobs.advise, self._study(), self.form.duty, self.advice.shortlist.value())
        elif self._view and (scenario := self._scenario()):
            key = tab.output.currentData()
            job = (whatif_jobs.analyse, self._study(), scenario, tab.analysis, key)
        else:
            self._requested.pop(_ANALYSIS, None)
            tab.fail("")
            return
        if self._is_new(_ANALYSIS, job):
            failed = partial(self._analysis_failed, tab)
            self._worker.request(_ANALYSIS, *job, on_done=tab.show_view, on_failure=failed)

    def _analysis_failed(self, tab: AnalysisTab, message: str) -> None:
        self._requested.pop(_ANALYSIS, None)  # So that F5 tries again.
        tab.fail(message)
