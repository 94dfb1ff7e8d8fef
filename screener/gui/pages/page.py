"""What the window asks of every page."""

from PyQt5.QtCore import pyqtSignal
from PyQt5.QtWidgets import QSplitter

from screener.gui.worker.jobs import Export
from screener.settings.candidate import Listed


class Page(QSplitter):
    datasheet_wanted = pyqtSignal()
    example_wanted = pyqtSignal(str)  # The name of a study in assets/examples.
    has_conclusion = False  # Whether its report opens with one.

    @property
    def selected(self) -> Listed | None:
        """The candidate that the page is showing."""
        return None

    @property
    def export(self) -> Export | None:
        """The job that builds its report, if there is anything to report."""
        return None

    def follow(self, candidate: object, duty: str) -> None:
        """Take up the candidate and the kind of duty of the page that the user has just left."""

    def commit_forms(self) -> bool:
        """Take in what is being typed. False if a field is wrong."""
        return True

    def refresh(self) -> None:
        """Show the study as it now is."""
        raise NotImplementedError
