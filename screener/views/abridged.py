"""The short forms of a ranking's report: a few pages, and one screen of a terminal."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from screener.ranking.rank import Ranking
from screener.settings.duty_kinds import KINDS
from screener.settings.metrics import METRICS
from screener.settings.words import listed
from screener.views import environment, listing
from screener.views.conclusion import Conclusion
from screener.views.environment import LAW_COLUMNS, law_sentence
from screener.views.evidence import measured_checks_table
from screener.views.model import Abridged, Block, Figure, Section, Table, Text
from screener.views.plant import duty_and_basis
from screener.views.ranking import checks_table, sorted_by
from screener.views.structure import gallery
from screener.views.trust import trust_notes

_ROWS_ON_PAPER, _ROWS_ON_SCREEN, _REFUSALS_ON_SCREEN, _WARNED = 20, 8, 2, 5
_LONGEST_CELL = 420
_ON_SCREEN = ("#", "Candidate", "Blend", "Data", "GWP", "Safety", "Warnings")
_OFF_SCREEN = ("Sweep", "Top 3")
_REST = "The full report and the workbook have the rest."


@dataclass(frozen=True)
class Shown:
    """What the short and the full report share. `table` has a row for each result."""

    figure: Figure | None
    table: Table
    above: Sequence[Block]
    below: Sequence[Block]
    pinned: Sequence[Section] = ()

    @property
    def charts(self) -> list[Figure]:
        return [self.figure] if self.figure and self.figure.series else []


def abridged(ranking: Ranking, found: Conclusion, shown: Shown) -> Abridged:
    kind, few, table = KINDS[ranking.kind], found.shortlist, shown.table
    sentences = (Text("", lead=found.verdict), Text(" ".join(found.sentences)))
    ranks = {
        r.rank or 0: number.cells[0].text.lstrip("★ ")
        for r, number in zip(few, table.rows, strict=False)
    }
    pictures = [gallery(few, kind.shown.summary, ranks)] if few else []
    duty = Text(duty_and_basis(ranking.duty))
    first_page = Section("", (*sentences, *pictures, *shown.charts, duty))
    sections = (
        Section(kind.title, (*shown.above, *_first_rows(table, _ROWS_ON_PAPER), *shown.below)),
        *shown.pinned,
        *_checks(replace(ranking, results=ranking.results[:_ROWS_ON_PAPER])),
    )
    screen = (Section(kind.title, (*_on_screen(ranking, table), *sentences)), *shown.pinned)
    return Abridged((first_page,), sections, screen)


def _checks(ranking: Ranking) -> list[Section]:
    """With candidates pinned, their page leaves room for fewer rows."""
    results, most = ranking.results, _ROWS_ON_PAPER // (4 if ranking.order.pin else 2)
    checked = checks_table(replace(ranking, results=tuple(r for r in results if r.check)))
    best = results[: min(most, _WARNED)]
    blocks = (
        *_first_rows(checked, most),
        *_first_rows(measured_checks_table(results), most // 2),
        *trust_notes(results, ranking.options)[:3],
        *_first_rows(listing.warnings_table(best), most),
        *_first_rows(environment.alerts_table(best), most // 2),
    )
    nothing = (Text("No reference or measurement exists to check these results against."),)
    return [Section("Checks and warnings", blocks or nothing)]


def _first_rows(table: Table, most: int) -> list[Block]:
    def cut(text: str) -> str:
        return text if len(text) <= _LONGEST_CELL else f"{text[:_LONGEST_CELL]}…"

    rows = tuple(
        replace(
            row, cells=tuple(replace(c, text=cut(c.text)) for c in row.cells), note=cut(row.note)
        )
        for row in table.rows[:most]
    )
    rest = [Text(f"These are the first {most} of {len(table.rows):,}. {_REST}")]
    return [replace(table, rows=rows), *rest * (len(table.rows) > most)] if rows else []


def _on_screen(ranking: Ranking, table: Table) -> list[Block]:
    """The columns that fit 80 characters, for the best rows. Those with no result are named."""
    goal = sorted_by(ranking)
    labels = (
        *_ON_SCREEN,
        METRICS[goal].label if goal else "Score",
        *(c.label for c in LAW_COLUMNS),
    )
    numeric = [
        i for i, column in enumerate(table.columns) if i > 2 and column.label not in _OFF_SCREEN
    ][:3]
    named = [i for i, c in enumerate(table.columns) if c.label in labels and c.unit != "% base"]
    passed = [row for row in table.rows if not row.note]
    best = replace(table, rows=tuple(passed[:_ROWS_ON_SCREEN]))
    filled = [i for i in sorted({*named, *numeric}) if any(row.cells[i].text for row in best.rows)]
    blocks: list[Block] = [best.with_columns(filled)]
    excluded = [result.name for result in ranking.results if result.status == "excluded"]
    refused = [result for result in ranking.results if result.status == "refused"]
    hidden = (len(passed) - _ROWS_ON_SCREEN, len(refused) - _REFUSALS_ON_SCREEN)
    words = [
        f"{n:,} more {verb}." for n, verb in zip(hidden, ("pass", "refused"), strict=True) if n > 0
    ]
    words += [f"Excluded: {listed(excluded, 3)}."] if excluded else []
    words += filter(None, [law_sentence(ranking.law)])
    blocks += [Text(f"{r.name} is refused: {r.reason}") for r in refused[:_REFUSALS_ON_SCREEN]]
    return [*blocks, Text(" ".join((*words, "Add --full for everything.")))]
