"""The study that the window has open."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from PyQt5.QtCore import QObject, pyqtSignal

from estimation.units import use_system
from screener.candidate import Listed
from screener.files.study import write_study
from screener.study import Study


class Session(QObject):
    changed = pyqtSignal()
    opened = pyqtSignal()

    def __init__(self, study: Study, path: Path | None) -> None:
        super().__init__()
        self.study = self._saved = study
        self.path = path
        # Connected first, so that whatever else listens already writes in the study's units.
        for signal in (self.opened, self.changed):
            signal.connect(lambda: use_system(self.study.options.units))
        use_system(study.options.units)

    @property
    def modified(self) -> bool:
        return self.study != self._saved

    def open(self, study: Study, path: Path | None) -> None:
        self.study = self._saved = study
        self.path = path
        self.opened.emit()
        self.changed.emit()

    def save(self, path: Path) -> None:
        write_study(self.study, path)
        self._saved, self.path = self.study, path
        self.changed.emit()

    def update(self, **changes: Any) -> None:
        study = replace(self.study, **changes)
        if study != self.study:
            self.study = study
            self.changed.emit()

    def add(self, candidates: Iterable[Listed]) -> None:
        self.update(candidates=(*self.study.candidates, *candidates))

    # A table may be older than the list, so these go by the candidate itself and not its position.
    def remove(self, candidates: Iterable[Listed]) -> None:
        gone = set(map(id, candidates))
        self.update(
            candidates=tuple(item for item in self.study.candidates if id(item) not in gone)
        )

    def exchange(self, old: Listed, new: Listed) -> None:
        self.update(
            candidates=tuple(new if item is old else item for item in self.study.candidates)
        )
