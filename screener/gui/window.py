"""The main window: its commands, and what they do with the page that is showing."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar, cast

from PyQt5.QtCore import Qt, QTimer
from PyQt5.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PyQt5.QtWidgets import QLineEdit, QMainWindow, QMenu, QTextEdit, QToolBar, QWidget

from screener import __version__
from screener.files.open import is_study
from screener.files.study import example_study
from screener.gui import preferences
from screener.gui.file_actions import FileActions
from screener.gui.geometry import Geometry
from screener.gui.help import MethodsHelp, Reader
from screener.gui.keys import TextBoxKeys
from screener.gui.menus import Command, Entry, Listing, MenuBar
from screener.gui.models_dialog import ModelsDialog
from screener.gui.pages.page import Page
from screener.gui.session import Session
from screener.gui.status_bar import StatusBar
from screener.gui.tabs import TITLES, Pages
from screener.gui.units_menu import UnitsMenu
from screener.gui.welcome import Welcome
from screener.gui.widgets.calculator import Calculator
from screener.gui.widgets.candidates import CandidateBar
from screener.gui.widgets.completion import offer_names
from screener.gui.widgets.form import Form
from screener.gui.widgets.plot import Plot
from screener.gui.widgets.table import TableView
from screener.gui.widgets.text import clipboard_text, tell
from screener.gui.worker import jobs
from screener.gui.worker.client import Worker
from screener.gui.worker.server import Server
from screener.settings.candidate import Candidate, Listed
from screener.settings.duty_kinds import CYCLE, FOAM
from screener.settings.features import FEATURES, PAGES
from screener.settings.study import Study
from screener.views.model import Section, Text

if TYPE_CHECKING:
    from screener.gui.pages.data_page import DataPage

(DISCOVERY_PAGE,) = FEATURES["discover"].pages
(DATA_PAGE,), (SEARCH_PAGE,) = FEATURES["ladder"].pages, FEATURES["search"].pages

_Widget = TypeVar("_Widget", bound=QWidget)
# The file in assets/examples, and the page that shows it best.
_EXAMPLES = {
    "Low-GWP refrigerants and blowing agents": ("example", CYCLE.title),
    "Shortlisting new molecules": ("new-molecules", CYCLE.title),
    "Replacing R404A in a freezer": ("replace-r404a", CYCLE.title),
    "Three fluids on the ladder": ("ladder", DATA_PAGE.title),
    "Appliance foam: pentanes against HFOs": ("appliance-foam", FOAM.title),
    "Replacing HFC-245fa in spray foam": ("spray-foam", FOAM.title),
    "A non-flammable blend for R134a": ("replace-r134a", SEARCH_PAGE.title),
    "A blend to replace R410A": ("replace-r410a", SEARCH_PAGE.title),
    "A refrigerant that is not PFAS": ("discover-refrigerant", DISCOVERY_PAGE.title),
    "A blowing agent that is not PFAS": ("discover-blowing-agent", DISCOVERY_PAGE.title),
}
_ABOUT = (
    f"Fluid Screener {__version__}\n\nScreens refrigerants and blowing agents by the procedure of "
    "Horvath et al. (1990), and checks the estimates against CoolProp.\n\n"
    "Free software under the GNU GPL, version 3 or later."
)

_ONLY_MEASUREMENTS = (".xml", ".out", ".log")  # No list of candidates has these endings.


class MainWindow(QMainWindow):
    def __init__(
        self, study: Study, path: Path | None = None, server: Server | None = None
    ) -> None:
        super().__init__()
        self.worker = Worker(server or Server(), self)
        self.session = Session(study if path else preferences.in_usual_units(study), path)
        self.status = StatusBar(self.worker)
        self.files = FileActions(self, self.session, self.worker, self.status.announce)
        self._layout, self._keys = Geometry(self), TextBoxKeys(self, self.session)
        self.models = ModelsDialog(self, self.session)
        self.pages = Pages(self.session, self.worker, preferences.recall("page", ""))
        self.units = UnitsMenu(self.session, self)
        self.menus = MenuBar(self._menus())
        self.commands = self.menus.commands
        buttons = QToolBar()
        texts = ("Import list…", "Conclusion…", "Export…", "Constants and states…")
        buttons.addActions([self.commands[text] for text in texts])
        self.menus.setCornerWidget(buttons, Qt.Corner.TopRightCorner)
        self.setMenuBar(self.menus)
        self.setCentralWidget(self.pages)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)

        self.session.changed.connect(self._refresh)
        self.pages.built.connect(self._adopt)
        self.pages.turned.connect(self._refresh)
        self._refresh()

    @property
    def page(self) -> Page:
        return self.pages.current

    def welcome(self) -> None:
        preferences.keep("welcomed", __version__)
        dialog = Welcome(self)
        dialog.chosen.connect(lambda job: self._open_example(job.example, job.page))
        dialog.open()

    def closeEvent(self, event: QCloseEvent | None) -> None:
        assert event is not None
        self._take_typing()
        event.setAccepted(self.files.may_discard())
        if event.isAccepted():
            self._layout.keep()
            # The other pages would make the next start wait, or show it nothing.
            if PAGES[self.pages.title].ranks:
                preferences.keep("page", self.pages.title)
            self.files.autosave.close()
            self.worker.close()

    def dragEnterEvent(self, event: QDragEnterEvent | None) -> None:
        if event and _dropped_files(event):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent | None) -> None:
        if event and (paths := _dropped_files(event)):
            event.acceptProposedAction()
            # The program that the files came from waits for this call, so no dialog opens in it.
            QTimer.singleShot(0, partial(self._take_files, paths))

    def _menus(self) -> dict[str, Sequence[Entry] | QMenu]:
        files, valid, typed = self.files, self._with_valid_forms, self._after_typing
        return {
            "&File": [
                Command("Start a job…", typed(self.welcome)),
                Command("New study", typed(lambda: files.start(Study())), "Ctrl+N"),
                Command("Open…", typed(files.open), "Ctrl+O"),
                Listing("Open recent", files.list_recent),
                Command("Recover unsaved work…", partial(files.offer_recovery, say_if_none=True)),
                None,
                Command("Save", valid(files.save), "Ctrl+S"),
                Command("Save as…", valid(partial(files.save, anew=True)), "Ctrl+Shift+S"),
                None,
                Command("Import list…", files.import_list, "Ctrl+I"),
                Command("Export…", valid(lambda: files.export(self.page.export)), "Ctrl+E"),
                Command(
                    "Export in full…", valid(lambda: files.export(self.page.export, full=True))
                ),
                Command("Save the plot…", self._save_plot, "Ctrl+Shift+E"),
                None,
                Command("Quit", self.close, "Ctrl+Q"),
            ],
            "&Edit": [
                Command("Undo", typed(self._undo), "Ctrl+Z"),
                Command("Redo", typed(self._redo), "Ctrl+Shift+Z Ctrl+Y"),
                None,
                Command("Copy", self._copy, "Ctrl+C"),
                Command("Paste", self._paste, "Ctrl+V"),
                None,
                Command("Study title…", files.rename, "F2"),
            ],
            "&View": [
                *(
                    Command(title, partial(self.pages.go_to, title), f"Ctrl+{number % 10}")
                    for number, title in enumerate(TITLES, start=1)
                ),
                None,
                Listing("Columns", self._list_columns),
                Command("Reset the layout", self._layout.reset),
            ],
            "&Tools": [
                Command("Conclusion…", valid(self._conclude), "Ctrl+L"),
                Command("Constants and states…", self._open_calculator, "Ctrl+K"),
                Command("Data sheet…", self._export_datasheet, "Ctrl+D"),
                Command("Models…", self.models.show, "Ctrl+M"),
                Command("Recalculate", self._refresh, "F5"),
            ],
            "&Units": self.units,
            "E&xamples": [
                Command(text, typed(partial(self._open_example, *example)))
                for text, example in _EXAMPLES.items()
            ],
            "&Help": [
                Command("Methods", self._explain, "F1"),
                Command("Keyboard shortcuts", self._list_shortcuts),
                Command("About", partial(tell, self, "About", _ABOUT)),
            ],
        }

    def _adopt(self, title: str, page: Page) -> None:
        self._layout.restore(title, page)
        self._keys.watch(page)
        for plot in page.findChildren(Plot):
            plot.save_wanted.connect(self.files.save_plot)
        page.datasheet_wanted.connect(self._export_datasheet)
        page.example_wanted.connect(lambda name: self._open_example(name, title))

    def _refresh(self) -> None:
        session, page = self.session, self.page
        for kind in (Form, CandidateBar):
            for widget in self.findChildren(kind):
                widget.follow_units()
        name = session.path.name if session.path else session.study.title
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – Fluid Screener")
        self.setWindowModified(session.modified)
        self.commands["Undo"].setEnabled(bool(session.past))
        self.commands["Redo"].setEnabled(bool(session.future))
        self.commands["Conclusion…"].setEnabled(page.has_conclusion)
        self.status.models.setText(self.models.unusual)
        offer_names(row.name for row in session.study.candidates)
        page.refresh()

    def _take_typing(self) -> None:
        for form in self.page.findChildren(Form):
            form.flush()
        if isinstance(editor := self.focusWidget(), QLineEdit) and editor.isModified():
            editor.editingFinished.emit()

    def _after_typing(self, run: Callable[[], object]) -> Callable[[], None]:
        def command() -> None:
            self._take_typing()
            run()

        return command

    def _with_valid_forms(self, run: Callable[[], object]) -> Callable[[], None]:
        """Otherwise a file would hold other inputs than the window shows."""

        def command() -> None:
            if self.page.commit_forms():
                run()
            else:
                tell(self, "Check the inputs", "Correct the field marked in red first.")

        return command

    def _undo(self) -> None:
        if self.session.past:
            self.status.announce(self.session.undo())

    def _redo(self) -> None:
        if self.session.future:
            self.status.announce(self.session.redo())

    def _in_view(self, kind: type[_Widget]) -> _Widget | None:
        """The one with the focus, or else the largest."""
        visible = (widget for widget in self.page.findChildren(kind) if widget.isVisible())
        focused = self.focusWidget()
        return max(visible, key=lambda w: (w is focused, w.width() * w.height()), default=None)

    def _copy(self) -> None:
        focused = self.focusWidget()
        has_text = isinstance(focused, QLineEdit | QTextEdit)
        if source := (focused if has_text else self._in_view(TableView)):
            source.copy()

    def _paste(self) -> None:
        text, focused = clipboard_text(), self.focusWidget()
        if isinstance(focused, QLineEdit) and "\n" not in text.strip():
            focused.paste()
        elif self.pages.title == DATA_PAGE.title:
            self._data_page().paste()
        elif text.strip():
            self.files.import_list(text)

    def _take_files(self, paths: Sequence[Path]) -> None:
        self._take_typing()
        for path in sorted(paths, key=is_study, reverse=True):
            if is_study(path):
                self.files.open(path)
            elif self.pages.title == DATA_PAGE.title or path.suffix.lower() in _ONLY_MEASUREMENTS:
                self._data_page().import_file(path)
            else:
                self.files.import_list(path)

    def _list_columns(self, menu: QMenu) -> None:
        if table := self._in_view(TableView):
            table.list_columns(menu)

    def _save_plot(self) -> None:
        if (plot := self._in_view(Plot)) and plot.figure:
            plot.canvas.ask_to_save()
        else:
            tell(self, "Save the plot", "This page shows no plot yet.")

    def _data_page(self) -> "DataPage":
        return cast("DataPage", self.pages.go_to(DATA_PAGE.title))

    def _open_example(self, name: str, page: str) -> None:
        if self.files.start(example_study(name)):
            self.pages.go_to(page)

    def _selected(self) -> Listed | None:
        return self.page.selected and self.session.study.linked(self.page.selected)

    def _export_datasheet(self) -> None:
        candidate, options = self._selected(), self.session.study.options
        export = jobs.Export("data-sheet", jobs.datasheet_report, (candidate, options))
        self.files.export(export if isinstance(candidate, Candidate) else None)

    def _open_calculator(self) -> None:
        candidate = self._selected()
        if isinstance(candidate, Candidate):
            Calculator(self, self.worker, candidate, self.session.study.options).open()
        else:
            tell(self, "Constants and states", "Select a candidate in the table first.")

    def _conclude(self) -> None:
        def show(sections: Sequence[Section]) -> None:
            parts = ((Text("", lead=section.title), *section.blocks) for section in sections)
            Reader(self, "Conclusion", (block for part in parts for block in part)).open()

        def fail(message: str) -> None:
            tell(self, "No conclusion", message)

        self.worker.request(
            "conclusion", jobs.conclude, self.page.export, on_done=show, on_failure=fail
        )

    def _explain(self) -> None:
        MethodsHelp(self, PAGES[self.pages.title].topic).show()

    def _list_shortcuts(self) -> None:
        reader = Reader(self, "Keyboard shortcuts", [self.menus.shortcut_table()])
        reader.resize(420, 640)
        reader.show()


def _dropped_files(event: QDropEvent) -> list[Path]:
    urls = data.urls() if (data := event.mimeData()) else []
    return [Path(url.toLocalFile()) for url in urls if url.isLocalFile()]
