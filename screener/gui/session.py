"""The study that the window has open."""

from collections import deque
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from PyQt5.QtCore import QObject, pyqtSignal

from estimation.units import use_system
from screener.files.disk import fingerprint
from screener.files.study_writing import write_study
from screener.settings.candidate import Listed
from screener.settings.duty_kinds import KINDS
from screener.settings.study import Study

_MOST_UNDONE = 500
_PARTS = {
    "title": "the title",
    "candidates": "the candidates",
    "options": "the options",
    **{key: f"the {kind.title.lower()}' settings" for key, kind in KINDS.items()},
    "scenarios": "the scenarios",
    "search": "the search",
    "discovery": "the discovery",
    "panels": "what was typed",
}


class Session(QObject):
    changed = pyqtSignal()
    opened = pyqtSignal()
    # The study changed by other means than a form, so every form must show it afresh.
    replaced = pyqtSignal()

    def __init__(self, study: Study, path: Path | None) -> None:
        super().__init__()
        self.past: deque[Study] = deque(maxlen=_MOST_UNDONE)
        self.future: deque[Study] = deque()
        self._saved: Study | None = None
        # Connected first, so that whatever else listens already writes in the study's units.
        for signal in (self.replaced, self.changed):
            signal.connect(lambda: use_system(self.study.options.units))
        self.open(study, path)

    @property
    def modified(self) -> bool:
        return self.study != self._saved

    @property
    def file_has_changed(self) -> bool:
        """Whether something else has written to the file since it was opened or saved."""
        return fingerprint(self.path) not in ("", self.fingerprint)

    def open(self, study: Study, path: Path | None, recovered_from: str | None = None) -> None:
        """A recovered study brings the fingerprint of the file that it began as."""
        self.study, self.path = study, path
        self._saved = study if recovered_from is None else None
        self.fingerprint = fingerprint(path) if recovered_from is None else recovered_from
        self.past.clear()
        self.future.clear()
        self.replaced.emit()
        self.opened.emit()
        self.changed.emit()

    def save(self, path: Path) -> None:
        write_study(self.study, path)
        self._saved, self.path, self.fingerprint = self.study, path, fingerprint(path)
        self.changed.emit()

    def update(self, **changes: Any) -> None:
        study = replace(self.study, **changes)
        if study != self.study:
            self.past.append(self.study)
            self.future.clear()
            self.study = study
            self.changed.emit()

    def pin(self, kind: str, names: tuple[str, ...]) -> None:
        screening = self.study.screening(kind)
        self.update(**{kind: replace(screening, order=replace(screening.order, pin=names))})

    def undo(self) -> str:
        return f"Undid a change to {self._step(self.past, self.future)}."

    def redo(self) -> str:
        return f"Redid a change to {self._step(self.future, self.past)}."

    def _step(self, source: deque[Study], sink: deque[Study]) -> str:
        old, self.study = self.study, source.pop()
        sink.append(old)
        self.replaced.emit()
        self.changed.emit()
        parts = (part for part in _PARTS if getattr(old, part) != getattr(self.study, part))
        return " and ".join(map(_PARTS.__getitem__, parts)) or "the notes on imports"

    def add(self, candidates: Iterable[Listed], import_notes: Iterable[str] = ()) -> None:
        if added := tuple(candidates):
            self._set_candidates((*self.study.candidates, *added), import_notes)

    def _set_candidates(self, candidates: tuple[Listed, ...], import_notes: Iterable[str]) -> None:
        notes = tuple(dict.fromkeys((*self.study.import_notes, *import_notes)))
        self.update(candidates=candidates, import_notes=notes)

    # A table may be older than the list, so these go by the candidate itself and not its position.
    def remove(self, candidates: Iterable[Listed]) -> None:
        gone = set(map(id, candidates))
        self.update(
            candidates=tuple(item for item in self.study.candidates if id(item) not in gone)
        )

    def exchange(self, old: Listed, new: Listed, import_notes: Iterable[str] = ()) -> None:
        candidates = tuple(new if item is old else item for item in self.study.candidates)
        self._set_candidates(candidates, import_notes)
