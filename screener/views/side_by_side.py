"""The pinned candidates of a ranking, with their structures, diagrams and differences."""

from dataclasses import dataclass, replace

from screener.core.result import Result
from screener.ranking.rank import Ranking
from screener.settings.duty_kinds import KINDS
from screener.settings.metrics import METRICS
from screener.settings.words import listed
from screener.views.environment import pfas_cell
from screener.views.in_hardware import too_close_sentences
from screener.views.model import Block, Cell, Column, Figure, Gallery, Row, Section, Table, Text
from screener.views.numbers import result_cell, safety_cell
from screener.views.ranking import data_level
from screener.views.structure import gallery
from screener.views.uncertainty import margin_cell

TITLE = "Side by side"


@dataclass(frozen=True)
class SideBySide:
    remarks: tuple[Text, ...]
    structures: Gallery
    figures: tuple[Figure, ...]
    table: Table


def side_by_side(ranking: Ranking) -> SideBySide:
    """Differences are from the first that is pinned. An excluded candidate may take part."""
    solved = {result.name.casefold(): result for result in ranking.results if result.values}
    pinned = [solved[key] for name in ranking.order.pin if (key := name.casefold()) in solved]
    lost = [name for name in ranking.order.pin if name.casefold() not in solved]
    remarks = [Text(f"{r.name} is excluded: {r.reason}", True) for r in pinned if r.reason]
    if lost:
        remarks.append(Text(f"The ranking has no result for {listed(lost)}.", is_warning=True))
    if not pinned:
        return SideBySide(tuple(remarks), Gallery(()), (), Table((), ()))
    shown = KINDS[ranking.kind].shown
    remarks += map(Text, too_close_sentences(pinned, shown.summary[0]))
    candidates = [ranking.candidates[result.position] for result in pinned]
    figures = shown.overlaid(candidates, pinned, ranking.duty, ranking.options)
    return SideBySide(tuple(remarks), gallery(pinned, (), {}), figures, _table(ranking, pinned))


def side_by_side_sections(ranking: Ranking) -> list[Section]:
    if not ranking.order.pin:
        return []
    view = side_by_side(ranking)
    # With no labels on their points, two figures share a row.
    figures = (
        replace(f, series=tuple(replace(s, labels=()) for s in f.series)) for f in view.figures
    )
    drawn: tuple[Block, ...] = (view.structures, view.table, *figures) if view.figures else ()
    return [Section(TITLE, (*view.remarks, *drawn))]


def _table(ranking: Ranking, pinned: list[Result]) -> Table:
    first, shown = pinned[0], KINDS[ranking.kind].shown
    usual = (k for k, x in METRICS.items() if ranking.kind in x.column_in or x.column_if_present)
    keys = dict.fromkeys((*shown.headline, *usual, "Tb_K", "Tc_K"))
    tip = f"From {first.name}"
    columns = [Column("Quantity"), Column(first.name, numeric=True)]
    for result in pinned[1:]:
        columns += [Column(result.name, numeric=True), Column("Difference", "", tip, True)]

    def row(title: str, cells: list[Cell], key: str | None = None) -> Row:
        gaps = [_difference(first, other, key) for other in pinned[1:]]
        pairs = (cell for pair in zip(cells[1:], gaps, strict=True) for cell in pair)
        return Row((Cell(title), cells[0], *pairs))

    rows = [row("Data", [Cell(data_level(result)) for result in pinned])]
    for key in (key for key in keys if any(key in result.values for result in pinned)):
        rows.append(row(METRICS[key].title, [result_cell(r, key) for r in pinned], key))
        if key in shown.summary and any(key in result.intervals for result in pinned):
            rows.append(
                row(f"Margin on {METRICS[key].label}", [margin_cell(r, key) for r in pinned])
            )
    rows += [
        row(METRICS[key].label, [result_cell(r, key) for r in pinned]) for key in ("gwp", "odp")
    ]
    rows += [row("Safety", [*map(safety_cell, pinned)]), row("PFAS", [*map(pfas_cell, pinned)])]
    return Table(tuple(columns), tuple(rows))


def _difference(first: Result, other: Result, key: str | None) -> Cell:
    if not (key and key in first.values and key in other.values):
        return Cell("")
    metric, base, value = METRICS[key], first.values[key], other.values[key]
    is_estimated = first.is_estimated(key) or other.is_estimated(key)
    if metric.deviates_by_difference or not base:
        gap, unit = (value - base) / metric.unit.scale, metric.unit.difference.symbol
        return Cell(f"{round(gap) + 0:+d} {unit.replace('%', 'points')}".strip(), gap, is_estimated)
    percent = 100 * (value / base - 1)
    return Cell(f"{round(percent) + 0:+d}%", percent, is_estimated)
