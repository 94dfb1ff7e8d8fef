"""What every command does with its results."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from estimation.errors import InputError
from screener.cli.json_output import Json, print_json
from screener.cli.plain import plain, print_notes
from screener.report.formats import require_report_format, write_document
from screener.settings.features import FEATURES
from screener.views.model import Document


@dataclass(frozen=True)
class Output:
    """Made before the work starts, so that a bad report name costs no time."""

    as_json: bool
    report: Path | None
    full: bool = False
    sources: Sequence[Path] = ()
    import_notes: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        if self.report:
            require_report_format(self.report)
            if self.report.resolve() in [source.resolve() for source in self.sources]:
                raise InputError(
                    "report", "it would overwrite the input file. Choose another name."
                )

    def note_import(self, notes: Sequence[str]) -> None:
        """Print what was guessed or left out of a file now, and keep it for the report."""
        print_notes(notes)
        self.import_notes.extend(notes)

    def deliver(self, name: str, outcome: object, *details: object) -> None:
        """Print the outcome of the feature of this name. `details` are for its document."""
        feature = FEATURES[name]
        self.deliver_objects(feature.json(outcome), lambda: feature.document(outcome, *details))

    def deliver_objects(
        self, objects: Iterable[Json], describe: Callable[[], Document], more: Json | None = None
    ) -> None:
        document = describe() if self.report or not self.as_json else None
        if document and self.report:
            write_document(document.with_import_notes(self.import_notes), self.report, self.full)
        if self.as_json:
            notes = {"import_notes": self.import_notes} if self.import_notes else {}
            print_json(objects, {**(more or {}), **notes})
        elif document:
            from screener.cli.terminal import print_document

            print_document(document, self.full)
            if self.report:
                print(plain(f"\nWrote {self.report}"))


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Calculating", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
