"""The main window."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PyQt5.QtCore import Qt
from PyQt5.QtGui import QCloseEvent, QKeySequence
from PyQt5.QtWidgets import (
    QAction,
    QLabel,
    QMainWindow,
    QMenu,
    QMenuBar,
    QProgressBar,
    QPushButton,
    QStatusBar,
    QTabWidget,
    QToolBar,
)

from screener import __version__, inputs
from screener.candidate import Candidate, Listed
from screener.files.study import example_study
from screener.gui import jobs
from screener.gui.calculator import Calculator
from screener.gui.candidates import CandidateBar
from screener.gui.cycle_page import CyclePage
from screener.gui.data_page import DataPage
from screener.gui.file_actions import FileActions
from screener.gui.foam_page import FoamPage
from screener.gui.form import Form
from screener.gui.page import RankingPage
from screener.gui.search_page import SearchPage
from screener.gui.session import Session
from screener.gui.text import tell
from screener.gui.units_menu import IN_THE_MENU, UnitsMenu
from screener.gui.validation_page import ValidationPage
from screener.gui.whatif_page import WhatIfPage
from screener.gui.worker import Worker
from screener.study import KINDS, Study
from screener.views.model import ESTIMATE_INK

Page = RankingPage | CyclePage | FoamPage | DataPage | ValidationPage | WhatIfPage | SearchPage


class MainWindow(QMainWindow):
    def __init__(self, study: Study, path: Path | None = None) -> None:
        super().__init__()
        self.session, self.worker = Session(study, path), Worker(self)
        self.status = QStatusBar()
        self.files = FileActions(self, self.session, self.worker, self.status.showMessage)
        self.options = Form(
            [f for f in inputs.OPTIONS if f.attribute not in IN_THE_MENU], in_a_row=True
        )
        self.data_page = DataPage(self.session, self.worker)
        self.pages: dict[str, Page] = {
            KINDS["cycle"]: RankingPage("cycle", self.session, self.worker),
            "Cycle": CyclePage(self.session, self.worker),
            KINDS["foam"]: RankingPage("foam", self.session, self.worker),
            "Foam": FoamPage(self.session, self.worker),
            "Fluid data": self.data_page,
            "What-if": WhatIfPage(self.session, self.worker),
            "Search": SearchPage(self.session, self.worker),
            "Validation": ValidationPage(self.worker),
        }
        self.tabs = QTabWidget()
        self.tabs.setDocumentMode(True)
        for title, page in self.pages.items():
            self.tabs.addTab(page, title)
        self._last_page = self.page
        self.tabs.setCornerWidget(self.options)
        self.setCentralWidget(self.tabs)
        self.commands: dict[str, QAction] = {}
        self._build_menus()
        self._build_status_bar()
        self.resize(1360, 720)

        self.options.show_values(study.options)
        self.options.changed.connect(self._read_options)
        self.session.opened.connect(lambda: self.options.show_values(self.session.study.options))
        self.session.changed.connect(self._refresh)
        self.tabs.currentChanged.connect(self._turn_page)
        self.data_page.datasheet_wanted.connect(self._export_datasheet)
        self._refresh()

    @property
    def page(self) -> Page:
        return list(self.pages.values())[self.tabs.currentIndex()]

    def closeEvent(self, event: QCloseEvent | None) -> None:
        assert event is not None
        self.page.commit_forms()
        event.setAccepted(self.files.may_discard())
        if event.isAccepted():
            self.worker.close()

    def _build_menus(self) -> None:
        files, keys, example = self.files, QKeySequence.StandardKey, self._open_example
        menus: dict[str, list[tuple[str, QKeySequence.StandardKey | str, Callable[[], object]]]] = {
            "&File": [
                ("New study", keys.New, lambda: files.start(Study())),
                ("Open study…", keys.Open, files.open),
                ("Open the example", "", lambda: files.start(example_study())),
                ("Open the ladder examples", "", partial(example, "ladder", "Fluid data")),
                ("Open the appliance foam", "", partial(example, "appliance-foam", KINDS["foam"])),
                ("Open the spray foam", "", partial(example, "spray-foam", KINDS["foam"])),
                ("Open the search for R134a", "", partial(example, "replace-r134a", "Search")),
                ("Open the search for R410A", "", partial(example, "replace-r410a", "Search")),
                ("Save", keys.Save, lambda: self._with_valid_forms(files.save)),
                (
                    "Save as…",
                    keys.SaveAs,
                    lambda: self._with_valid_forms(lambda: files.save(ask=True)),
                ),
                ("Import list…", "Ctrl+I", files.import_list),
                (
                    "Export…",
                    "Ctrl+E",
                    lambda: self._with_valid_forms(lambda: files.export(self.page.export)),
                ),
                ("Quit", keys.Quit, self.close),
            ],
            "&Tools": [
                ("Constants and states…", "Ctrl+K", self._open_calculator),
                ("Data sheet…", "Ctrl+D", self._export_datasheet),
                ("Recalculate", "F5", self._refresh),
            ],
            "&Help": [("About", "", self._about)],
        }
        bar = QMenuBar()
        for title, entries in menus.items():
            if title == "&Help":
                self.units = UnitsMenu(self.session, bar)
                bar.addMenu(self.units)
            menu = QMenu(title, bar)
            bar.addMenu(menu)
            for text, shortcut, run in entries:
                action = self.commands[text] = QAction(text, self)
                action.setShortcut(QKeySequence(shortcut))
                action.setIconText(text)
                action.triggered.connect(lambda _, run=run: run())
                menu.addAction(action)
        self.setMenuBar(bar)
        shortcuts = QToolBar()
        shortcuts.addActions(
            [self.commands[text] for text in ("Import list…", "Export…", "Constants and states…")]
        )
        bar.setCornerWidget(shortcuts, Qt.Corner.TopRightCorner)

    def _build_status_bar(self) -> None:
        self.progress, self.cancel = QProgressBar(), QPushButton("Cancel")
        self.progress.setFixedSize(160, 14)
        self.progress.setTextVisible(False)
        self.cancel.setFixedHeight(18)
        legend = QLabel(
            f'<i style="color: {ESTIMATE_INK}">Italic values are estimated.</i> '
            "Hover over a value for its source. "
        )
        for widget in (self.progress, self.cancel, legend):
            self.status.addPermanentWidget(widget)
        self.setStatusBar(self.status)
        self.cancel.clicked.connect(self.worker.cancel)
        self.worker.busy_changed.connect(self._show_busy)
        self.worker.progressed.connect(self._show_progress)

    def _show_busy(self, busy: bool) -> None:
        self.progress.setRange(0, 0)
        self.progress.setVisible(busy)
        self.cancel.setVisible(busy)

    def _show_progress(self, done: int, total: int) -> None:
        self.progress.setRange(0, total)
        self.progress.setValue(done)

    def _read_options(self) -> None:
        self.session.update(
            options=self.options.build(partial(replace, self.session.study.options))
        )

    def _refresh(self) -> None:
        for kind in (Form, CandidateBar):
            for widget in self.findChildren(kind):
                widget.follow_units()
        name = self.session.path.name if self.session.path else self.session.study.title
        self.setWindowTitle(f"{name}[*] – Fluid Screener")
        self.setWindowModified(self.session.modified)
        self.page.refresh()

    def _turn_page(self) -> None:
        if isinstance(self.page, DataPage | CyclePage | FoamPage):
            self.page.select(self._last_page.selected)
        elif isinstance(self.page, WhatIfPage):
            last = self._last_page
            kinds = {CyclePage: "cycle", FoamPage: "foam"}
            self.page.select(last.selected, getattr(last, "kind", kinds.get(type(last))))
        self._last_page = self.page
        self._refresh()

    def _open_example(self, name: str, page: str) -> None:
        self.files.start(example_study(name))
        self.tabs.setCurrentWidget(self.pages[page])

    def _selected(self) -> Listed | None:
        return self.page.selected and self.session.study.linked(self.page.selected)

    def _export_datasheet(self) -> None:
        candidate, options = self._selected(), self.session.study.options
        export = jobs.Export("data-sheet", jobs.export_datasheet, (candidate, options))
        self.files.export(export if isinstance(candidate, Candidate) else None)

    def _with_valid_forms(self, run: Callable[[], object]) -> None:
        """Otherwise a file would hold other inputs than the window shows."""
        if self.page.commit_forms():
            run()
        else:
            tell(self, "Check the inputs", "Correct the field marked in red first.")

    def _open_calculator(self) -> None:
        candidate = self._selected()
        if isinstance(candidate, Candidate):
            Calculator(self, self.worker, candidate, self.session.study.options).open()
        else:
            tell(self, "Constants and states", "Select a candidate in the table first.")

    def _about(self) -> None:
        tell(
            self,
            "About",
            f"Fluid Screener {__version__}\n\nScreens refrigerants and blowing agents "
            "by the procedure of Horvath et al. (1990), and checks the estimates against "
            "CoolProp.\n\n"
            "Free software under the GNU GPL, version 3 or later.",
        )
