"""The File menu's work: opening, saving, recovering, importing and exporting."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PyQt5.QtWidgets import QInputDialog, QMainWindow, QMenu

from estimation.errors import ScreenerError
from screener.files import suffixes
from screener.files.open import is_study
from screener.files.study import read_study
from screener.gui import preferences
from screener.gui.autosave import Autosave, remove
from screener.gui.session import Session
from screener.gui.widgets.dialogs import ask, file_to_open, file_to_write, name_filter
from screener.gui.widgets.importing import import_with_preview, list_summary
from screener.gui.widgets.text import tell
from screener.gui.worker import jobs
from screener.gui.worker.client import Worker
from screener.settings.study import Study
from screener.views.model import Figure

if TYPE_CHECKING:
    from screener.files.preview import Preview

_SAVE, _DISCARD, _REPLACE = "Save", "Discard", "Replace it"

_STUDY_FILTER = "Study (*.toml)"
_LIST_FILTER = name_filter("Candidate list", suffixes.LISTS)
_OPEN_FILTER = name_filter("Study or candidate list", (".toml", *suffixes.LISTS))
_REPORT_FILTERS = (
    "PDF report (*.pdf);;CSV table (*.csv);;Excel workbook (*.xlsx);;Web page (*.html)"
)
_PLOT_FILTERS = "PNG picture (*.png);;SVG drawing (*.svg)"


class FileActions:
    def __init__(
        self, window: QMainWindow, session: Session, worker: Worker, announce: Callable[[str], None]
    ) -> None:
        self._window, self._session = window, session
        self._worker, self._announce = worker, announce
        self.autosave = Autosave(session)
        self.autosave.failed.connect(announce)
        if session.path:
            preferences.note_recent(session.path)

    def may_discard(self) -> bool:
        """Whether the open study may go, after offering to save its changes."""
        if not self._session.modified:
            return True
        question = "Save the changes to this study?"
        answer = ask(self._window, "Unsaved changes", question, _SAVE, _DISCARD)
        return answer == _DISCARD or (answer == _SAVE and self.save())

    def start(self, study: Study) -> bool:
        if may_start := self.may_discard():
            self._session.open(preferences.in_usual_units(study), None)
        return may_start

    def open(self, path: Path | None = None) -> None:
        path = path or file_to_open(self._window, "Open", _OPEN_FILTER)
        if path and not is_study(path):
            self._preview(path, partial(self._open_list, path), "Not opened")
        elif path and self.may_discard():
            try:
                self._session.open(read_study(path), path)
            except ScreenerError as error:
                tell(self._window, "Not opened", str(error))
                return
            preferences.note_recent(path)

    def list_recent(self, menu: QMenu) -> None:
        for path in preferences.recent_files():
            menu.addAction(str(path).replace("&", "&&"), lambda path=path: self.open(path))

    def save(self, anew: bool = False) -> bool:
        path = None if anew else self._session.path
        if path and self._session.file_has_changed:
            text = f"Something else has changed {path.name} since you opened it."
            answer = ask(self._window, "Changed on disk", text, "Save as…", _REPLACE)
            if not answer:
                return False
            path = path if answer == _REPLACE else None
        stem = self._session.path.stem if self._session.path else "study"
        path = path or file_to_write(self._window, "Save the study", stem, _STUDY_FILTER)
        if path is None:
            return False
        try:
            self._session.save(path)
        except ScreenerError as error:
            tell(self._window, "Not saved", str(error))
            return False
        preferences.note_recent(path)
        self._announce(f"Saved {path}")
        return True

    def rename(self) -> None:
        label, old = "The study's title, which heads its reports:", self._session.study.title
        title, accepted = QInputDialog.getText(self._window, "Title", label, text=old)
        if accepted and title.strip():
            self._session.update(title=title.strip())

    def offer_recovery(self, say_if_none: bool = False) -> None:
        leftovers = self.autosave.leftovers()
        if say_if_none and not leftovers:
            tell(self._window, "Unsaved work", "There is no unsaved work to recover.")
        for leftover in leftovers:
            name = leftover.path.name if leftover.path else leftover.study.title
            text = (
                f"Fluid Screener ended with unsaved changes to '{name}'. "
                f"A copy was kept on {leftover.written:%Y-%m-%d at %H:%M}."
            )
            answer = ask(self._window, "Unsaved work", text, "Recover", _DISCARD, way_out="Later")
            if answer == _DISCARD:
                remove(leftover.file)
            elif answer and self.may_discard():
                self.autosave.recover(leftover)
                return

    def import_list(self, source: Path | str | None = None) -> None:
        """From a file, or from pasted text. With neither, it asks for a file."""
        if source := source or file_to_open(self._window, "Import candidates", _LIST_FILTER):
            self._preview(source, self._add_imported, "Not imported")

    def export(
        self, export: jobs.Export | None, filters: str = _REPORT_FILTERS, full: bool = False
    ) -> None:
        if export is None:
            tell(self._window, "Nothing to export", "Select a candidate first.")
        elif path := file_to_write(self._window, "Export", export.stem, filters):
            self._worker.request(
                f"export {path}",
                jobs.write,
                export,
                path,
                full,
                on_done=lambda written: self._announce(f"Wrote {written}"),
                on_failure=self._complaint("Not exported"),
            )

    def save_plot(self, figure: Figure) -> None:
        self.export(jobs.Export("plot", jobs.plot_report, (figure,)), _PLOT_FILTERS)

    def _preview(self, source: Path | str, take: Callable[["Preview"], None], failure: str) -> None:
        job, complain = (jobs.read_list,), self._complaint(failure)
        import_with_preview(self._window, self._worker, job, source, list_summary, take, complain)

    def _open_list(self, path: Path, preview: "Preview") -> None:
        if self.start(Study(path.stem, preview.found, import_notes=preview.notes)):
            preferences.note_recent(path)

    def _add_imported(self, preview: "Preview") -> None:
        present = set(self._session.study.candidates)
        new = [candidate for candidate in preview.found if candidate not in present]
        self._session.add(new, preview.notes)
        text = f"Added {len(new)} candidate{'' if len(new) == 1 else 's'}."
        if repeated := len(preview.found) - len(new):
            text += f" {repeated} were in the list already."
        self._announce(text)

    def _complaint(self, title: str) -> Callable[[str], None]:
        def complain(message: str) -> None:
            tell(self._window, title, message)

        return complain
