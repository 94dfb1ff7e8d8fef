"""A search's finalists, counts and listed blends, as text and tables."""

from collections.abc import Sequence
from dataclasses import replace

from screener.ranking.rank import Ranking
from screener.search.finalists import Finalist
from screener.search.search import SearchResult
from screener.settings import inputs
from screener.settings.criteria import NO_LIMITS, Order
from screener.settings.duty_kinds import CYCLE
from screener.settings.fields import settings_text
from screener.settings.metrics import METRICS
from screener.settings.search import FLAMMABILITY, LIMITS, SEARCH_GOALS
from screener.views import listing
from screener.views.abridged import Shown, abridged
from screener.views.conclusion import conclusion
from screener.views.documents import topics_of
from screener.views.in_hardware import range_cell, range_column
from screener.views.methods import closing_sections, short_closing
from screener.views.model import (
    Block,
    Cell,
    Column,
    Document,
    Row,
    Section,
    Table,
    Text,
    text_table,
)
from screener.views.numbers import (
    metric_column,
    relative_cell,
    result_cell,
    safety_cell,
    significant,
    value_cell,
)
from screener.views.plant import basis_sentence, duty_text
from screener.views.result import tier_name
from screener.views.search_figures import front_figure, ternary_figure

_BOTH = ("cop", "q_vol_J_m3")
_FURTHER = ("glide_cond_K", "p_cond_Pa", "T_discharge_K")
_LANDMARKS = 12
_LABELS = {field.key: field.label for field in inputs.SEARCH}


def summary(found: SearchResult) -> str:
    text = f"{found.evaluated:,} blends in {significant(found.sweep_seconds, 2)} s: "
    text += f"{found.passed:,} within the limits"
    text += "".join(f", {count:,} {cause}" for cause, count in found.failed.items()) + "."
    if not found.passed and found.broken:
        worst = max(found.broken, key=found.broken.__getitem__)
        text += f" The limit that most break is {_LABELS[worst]}. Ease it, or widen the pool."
    return f"{text} {basis_sentence(found.duty)}"


def finalists_table(found: SearchResult) -> Table:
    columns = [
        Column("#", numeric=True),
        Column("Blend", "mass %"),
        Column("Data", tip="The model that it was solved again on"),
    ]
    for key in _BOTH:
        tip = f"The {METRICS[key].label} that the sweep's cubic gave"
        columns += [metric_column(key), Column("Sweep", METRICS[key].unit.symbol, tip, True)]
    compared = _BOTH if found.baseline else ()
    columns += [Column(METRICS[key].label, "% base", numeric=True) for key in compared]
    columns += [range_column("COP in a plant")] * bool(compared)
    columns += [
        metric_column("gwp"),
        Column("Safety", tip="The listed class, or else a screening estimate"),
    ]
    columns += map(metric_column, _FURTHER)
    columns.append(
        Column("Nearest", tip="The nearest listed blend, and the share of the mass that differs")
    )

    def row(key: int, item: Finalist) -> Row:
        result = item.result
        cells = [
            Cell(str(result.rank or ""), result.rank),
            Cell(result.name, tip="\n".join((result.name, *result.warnings))),
        ]
        if result.reason:
            return Row(tuple(cells), f"{result.status.capitalize()}: {result.reason}", key)
        cells.append(Cell(tier_name(result)))
        for name in _BOTH:
            cells += [
                result_cell(result, name),
                value_cell(name, item.sweep[name], True, fine=True),
            ]
        cells += [relative_cell(result, name) for name in compared]
        cells += [range_cell(result, "cop")] * bool(compared)
        cells += [result_cell(result, "gwp"), safety_cell(result)]
        cells += [result_cell(result, name) for name in _FURTHER]
        nearest = f"{item.nearest[0]}, {100 * item.nearest[1]:.0f}%" if item.nearest else "–"
        return Row((*cells, Cell(nearest)), key=key)

    return Table(tuple(columns), tuple(row(*item) for item in enumerate(found.finalists)))


def count_blocks(found: SearchResult) -> tuple[Block, ...]:
    counts = {"All": found.evaluated, "Within the limits": found.passed}
    counts |= {f"Break {_LABELS[option]}": count for option, count in found.broken.items()}
    counts |= {cause.capitalize(): count for cause, count in found.failed.items()}
    rows = (Row((Cell(name), Cell(f"{count:,}", count))) for name, count in counts.items())
    blocks: list[Block] = [Table((Column("Blends"), Column("Count", numeric=True)), tuple(rows))]
    if found.unconverged:
        examples = "; ".join(blend_name(found.search.components, x) for x in found.unconverged)
        blocks.append(Text(f"Among those that did not converge: {examples}."))
    return *blocks, *(Text(text, is_warning=True) for text in found.warnings)


def landmark_blocks(found: SearchResult) -> tuple[Block, ...]:
    if not found.landmarks:
        return (Text("No listed blend is made of these components alone."),)
    keys = (*_BOTH, "gwp", FLAMMABILITY)
    gap = Column("COP to the front", "%", "Against the best blend found with no higher GWP", True)
    rows = (
        Row(
            (
                Cell(item.name),
                *(value_cell(key, item.values.get(key), key != "gwp", fine=True) for key in keys),
                Cell("–")
                if item.cop_gap is None
                else Cell(f"{100 * item.cop_gap:+.1f}", 100 * item.cop_gap),
                Cell(", ".join(_LABELS[option] for option in item.breaks) or "none"),
            )
        )
        for item in found.landmarks[:_LANDMARKS]
    )
    columns = (Column("Listed blend"), *map(metric_column, keys), gap, Column("Limits broken"))
    note = "Those nearest the limits, on the sweep's model. A listed class goes before the index."
    return Table(columns, tuple(rows)), Text(note)


def blend_name(names: Sequence[str], by_mass: Sequence[float]) -> str:
    parts = [(name, f"{100 * x:.4g}") for name, x in zip(names, by_mass, strict=True) if x]
    return "{} ({})".format(*("/".join(column) for column in zip(*parts, strict=True)))


def search_document(found: SearchResult, title: str = "Blend search") -> Document:
    settings = (
        ("Search", settings_text(found.search, inputs.SEARCH)),
        ("Duty", duty_text(found.duty)),
        ("Models", settings_text(found.options, inputs.OPTIONS)),
    )
    results, table = found.results, finalists_table(found)
    blocks: list[Block] = [text_table(("Input", "Setting"), settings), Text(summary(found))]
    if results:
        blocks += [table, *listing.flammability_notes(results)]
    fronts = filter(None, (front_figure(found, key) for key in found.fronts))
    goal = SEARCH_GOALS[found.search.sort].key
    maps = (
        ternary_figure(found, item, key)
        for item in found.finalists[:1]
        for key in dict.fromkeys((goal, FLAMMABILITY))
    )
    warnings, drawn = listing.warnings_table(results), tuple(filter(None, maps))
    topics = (*topics_of(results), "cycle", "search", "flammability")
    sections = (
        Section("The finalists", tuple(blocks), new_page=True),
        Section("The fronts, and the listed blends", (*fronts, *landmark_blocks(found))),
        *([Section("Round the best blend", drawn, brief=False)] if drawn else []),
        Section("Counts", count_blocks(found)),
        *([Section("Warnings", (warnings,))] if warnings.rows else []),
        *closing_sections(*topics),
    )
    sheets = {"Finalists": table, "Results": listing.flat_table(results)}
    sheets |= {f"Front on {METRICS[key].label}": _front_table(found, key) for key in found.fronts}
    search = found.search
    order = Order(sort=search.sort if search.sort in CYCLE.goals else None)
    ranking = Ranking(results, (), found.duty, NO_LIMITS, order, found.options, found.baseline)
    limits = [field for field in inputs.SEARCH if field.attribute in LIMITS]
    scope = f"{summary(found)} Limits: {settings_text(search, limits) or 'none'}."
    concluded, figure = (
        conclusion(ranking, goal, scope),
        front_figure(found, next(iter(found.fronts))),
    )
    below = (*listing.flammability_notes(results), *(Text(x, True) for x in found.warnings))
    short = abridged(ranking, concluded, Shown(figure, table, blocks[:2], below))
    counted = [Section("", (Text(summary(found)),))] if results else []
    short = replace(short, screen=(*counted, *short.screen), closing=short_closing(*topics))
    return Document(title, sections, table, sheets, concluded.sections, short)


def _front_table(found: SearchResult, key: str) -> Table:
    blends, keys = found.fronts[key], dict.fromkeys(("cop", key, "q_vol_J_m3", *_FURTHER))
    shares = (Column(name, "mass %", numeric=True) for name in found.search.components)
    rows = (
        Row(
            (
                *(Cell(f"{100 * x:g}", 100 * x) for x in by_mass),
                *(value_cell(name, float(blends.values[name][index])) for name in keys),
            )
        )
        for index, by_mass in enumerate(blends.by_mass.tolist())
    )
    return Table((*shares, *map(metric_column, keys)), tuple(rows))
