"""A discovery as its funnel, its structures, its front and its report."""

from collections.abc import Sequence
from dataclasses import replace

from screener.core.result import Result
from screener.discovery.discover import Discovered
from screener.ranking.advice import SHORTLIST
from screener.settings.discovery import DISCOVERY_FIELDS
from screener.settings.duty_kinds import KINDS
from screener.settings.fields import settings_text
from screener.settings.metrics import METRICS
from screener.views.documents import ranking_document
from screener.views.environment import PFAS_COLUMN, pfas_cell
from screener.views.model import (
    BLACK,
    BLUE,
    GREY,
    VERMILION,
    Abridged,
    Cell,
    Column,
    Document,
    Figure,
    Row,
    Section,
    Series,
    Style,
    Table,
    Text,
)
from screener.views.numbers import metric_column, result_cell
from screener.views.ranking import shown_ranks
from screener.views.structure import gallery

CAUTION = (
    "A generated molecule may be unstable, toxic or impossible to make, and most rest on an "
    "estimated boiling point. Take the ranking as a list to look into."
)
_MOST_DRAWN = 24


def summary(found: Discovered) -> str:
    counts = {step.step: step.count for step in found.funnel}
    text = f"Of {counts['generated']:,} molecules, {counts['ranked']:,} are ranked."
    if not counts["ranked"]:
        last = next(step for step in found.funnel if not step.count)
        text += f" The last of them fell at this step: {last.reason}. Loosen that limit."
    return " ".join((text, *found.warnings))


def funnel_table(found: Discovered) -> Table:
    columns = (Column("Left", numeric=True), Column("Dropped", numeric=True), Column("Step"))
    counts = [step.count for step in found.funnel]
    rows = (
        Row((_count(step.count), _count(before - step.count), Cell(step.reason)))
        for step, before in zip(found.funnel, [counts[0], *counts], strict=False)
    )
    return Table(columns, tuple(rows))


def _count(count: int) -> Cell:
    return Cell(f"{count:,}", count)


def known_table(found: Discovered) -> Table:
    """A place with ≈ counts molecules that were not solved."""
    keys = _keys(found)
    tip = "Among all that pass. With ≈, it counts molecules that were not solved."
    columns = (
        Column("Place", tip=tip, numeric=True),
        Column("Known fluid"),
        *map(metric_column, keys),
    )
    rows = []
    for item in found.known:
        place = f"{'' if item.is_exact else '≈'}{item.place:,}" if item.place else ""
        cells = (Cell(place, item.place), Cell(item.result.name))
        if item.place:
            rows.append(Row((*cells, *(result_cell(item.result, key) for key in keys))))
        else:
            rows.append(Row(cells, item.result.reason or ""))
    return Table(columns, tuple(rows))


def front_table(found: Discovered) -> Table:
    keys = _keys(found)
    rows = (
        Row((Cell(result.name), *(result_cell(result, key) for key in keys), pfas_cell(result)))
        for result in found.front
    )
    return Table((Column("On the front"), *map(metric_column, keys), PFAS_COLUMN), tuple(rows))


def _front_keys(found: Discovered) -> list[str]:
    kind = KINDS[found.ranking.kind]
    return [kind.goals[name].key for name in found.ranking.order.pareto or kind.pareto]


def _keys(found: Discovered) -> list[str]:
    headline = KINDS[found.ranking.kind].shown.headline
    return list(dict.fromkeys((*headline, *_front_keys(found), "Tb_K", "gwp")))


def front_figure(found: Discovered) -> Figure:
    """Of the front's first two goals. Only the ranked molecules are labelled."""
    y_key, x_key = _front_keys(found)[:2]

    def layer(name: str, results: Sequence[Result], style: Style, colour: str) -> Series:
        known = [r for r in results if None not in (r.value(x_key), r.value(y_key))]
        x, y = (
            tuple(METRICS[key].unit.from_si(result.value(key) or 0.0) for result in known)
            for key in (x_key, y_key)
        )
        ranked = [result for result in known if result.rank]
        labels, keys = tuple(r.name for r in ranked), tuple(r.position for r in ranked)
        return Series(name, x, y, style, colour, labels, keys)

    layers: tuple[Series, ...] = (
        layer("Solved, and within the limits", found.passed, "specks", GREY),
        layer("Ranked", found.results, "diamonds", VERMILION),
        layer("Pareto front", found.front, "rings", BLACK),
    )
    base = [found.ranking.baseline] if found.ranking.baseline else []
    names = tuple(result.name for result in base)
    layers += (replace(layer("Baseline", base, "dots", BLUE), labels=names),)
    named = (*names, *(result.name for result in found.results[:SHORTLIST]))
    titles = (METRICS[x_key].title, METRICS[y_key].title)
    return Figure(*titles, tuple(x for x in layers if x.x), always_named=named)


def discovery_document(found: Discovered, title: str = "Discovery") -> Document:
    document, kind = (
        ranking_document([found.ranking], title, topics=["discovery"]),
        found.ranking.kind,
    )
    asked = Text(f"{settings_text(replace(found.discovery, duty=kind), DISCOVERY_FIELDS)}.")
    sections = [
        Section("The funnel", (asked, Text(summary(found)), funnel_table(found), Text(CAUTION)))
    ]
    if found.results:
        drawn = gallery(
            found.results[:_MOST_DRAWN], KINDS[kind].shown.headline, shown_ranks(found.ranking)
        )
        sections += [
            Section("The Pareto front", (front_figure(found), front_table(found)), brief=False),
            Section("Structures", (drawn,), brief=False),
        ]
    if found.known:
        sections.append(Section("Known fluids", (known_table(found),)))
    sheets = {"Results": document.data, "Funnel": funnel_table(found), "Front": front_table(found)}
    short = document.abridged
    assert short is not None
    told = Section("", (Text(f"{summary(found)} {CAUTION}"),))
    verdict, gist, *rest = short.first_pages[0].blocks
    first_page = Section("", (verdict, gist, Text(CAUTION), *rest))
    short = Abridged(
        (first_page,), (sections[0], *short.sections), (*short.screen, told), short.closing
    )
    return replace(
        document, sections=(*sections, *document.sections), sheets=sheets, abridged=short
    )
