"""A ranking as its table, its scatter plot and its table of checks."""

import math
from collections.abc import Sequence

from screener.core.result import Result
from screener.ranking.advice import SHORTLIST
from screener.ranking.chances import best_few
from screener.ranking.rank import Ranking
from screener.settings.duty_kinds import KINDS
from screener.settings.metrics import METRICS
from screener.settings.words import listed
from screener.views.environment import LAW_COLUMNS, PFAS_COLUMN, law_cells, law_sentence, pfas_cell
from screener.views.in_hardware import NOTE, range_cell, range_column
from screener.views.model import (
    BLACK,
    BLUE,
    GREY,
    VERMILION,
    Cell,
    Column,
    Figure,
    Row,
    Series,
    Table,
)
from screener.views.numbers import (
    deviation_cell,
    headline_cell,
    metric_column,
    relative_cell,
    result_cell,
    safety_cell,
    value_cell,
)
from screener.views.opinions import band_cell
from screener.views.plant import basis_sentence
from screener.views.result import check_label, tier_name
from screener.views.uncertainty import chance_cell, margin_cell, margin_column

_RANGE_TIP = "Of {}, at 90%, with the foam model's own error. Much of it is shared by all agents"
_OF_CHANCES = "The chance of being at the top counts only the doubt in each fluid's properties."
_MOST_WHISKERS = 10  # More would hide the points.
_NAME = Column("Candidate", tip="As you gave it")


def ranking_table(ranking: Ranking) -> Table:
    headline, order, banded = KINDS[ranking.kind].shown.headline, ranking.order, _banded(ranking)
    if banded:
        headline = (next(key for key in headline[::-1] if key != banded), banded)
    checked = KINDS[ranking.kind].shown.checked[0]
    goals = [
        KINDS[ranking.kind].goals[name].key for name in order.weights or filter(None, [order.sort])
    ]
    usual = [key for key, metric in METRICS.items() if ranking.kind in metric.column_in]
    further = tuple(key for key in dict.fromkeys((*usual, *goals)) if key not in (*headline, "gwp"))
    present = {key for result in ranking.results for key in result.values}.difference(further)
    optional = (key for key, metric in METRICS.items() if metric.column_if_present)
    last = [key for key in optional if key in present and key not in headline]
    if "odp" not in further and any(result.is_estimated("odp") for result in ranking.results):
        last.append("odp")
    compared = (headline[1:] if banded else headline) if ranking.baseline else ()
    goal = KINDS[ranking.kind].goals[order.sort].key if order.sort else headline[0]
    ranged = _ranged(ranking, goal) or _ranged(ranking, headline[0])
    margined = [
        key for key in headline if not banded and any(key in r.intervals for r in ranking.results)
    ]
    passed = [result for result in ranking.results if result.chance is not None]
    few = best_few(order, len(passed))
    counted = (
        "with the foam model's own error" if banded else "by the doubt in its properties alone"
    )
    chance = Column(
        f"Top {few}",
        "%",
        f"The chance of being among the best {few} and within the limits, {counted}",
        True,
    )
    columns = (
        Column("#", tip="Rank. = is a tie, and a star marks the Pareto front.", numeric=True),
        _NAME,
        Column("Data", tip="The model behind the result. Estimated values are in italics."),
        *(
            c
            for key in headline
            for c in (metric_column(key), *([margin_column(key)] if key in margined else []))
        ),
        *(
            [Column("Range", tip=_RANGE_TIP.format(METRICS[banded].label), numeric=True)]
            if banded
            else []
        ),
        *([chance] if passed else []),
        metric_column("gwp"),
        Column("Safety", tip="ASHRAE 34 class: A is the less toxic, and 1 does not burn"),
        PFAS_COLUMN,
        Column(
            "Check",
            "",
            f"How far the estimated {METRICS[checked].label} is from the reference",
            True,
        ),
        Column("Warnings", tip="Point at the count to read them", numeric=True),
        *([Column("Score", "0-1", "The weighted score", numeric=True)] if order.weights else []),
        *(
            Column(METRICS[key].label, "% base", f"Relative to {order.baseline}", numeric=True)
            for key in compared
        ),
        *(range_column(f"{METRICS[key].label} in a plant") for key in ranged),
        *(LAW_COLUMNS if ranking.law.region else ()),
        *map(metric_column, further),
        *map(metric_column, last),
    )

    ranks = shown_ranks(ranking)

    def row(result: Result) -> Row:
        star = "★ " if result.pareto else ""
        place = f"{star}{ranks.get(result.rank or 0, '')}"
        cells = [Cell(place, result.rank), Cell(result.name, tip=result.name)]
        if result.status != "refused":
            cells.append(Cell(data_level(result)))
            for key in headline:
                cells += [
                    headline_cell(result, key),
                    *([margin_cell(result, key)] if key in margined else []),
                ]
        if result.status != "ok":
            return Row(
                tuple(cells), f"{result.status.capitalize()}: {result.reason}", result.position
            )
        if banded:
            cells.append(band_cell(result, banded))
        if passed:
            cells.append(chance_cell(result.chance))
        cells += [result_cell(result, "gwp"), safety_cell(result), pfas_cell(result)]
        no_check = Cell("none" if result.reference is None else "–", tip=result.no_check or "")
        cells.append(deviation_cell(result.check, checked) if result.check else no_check)
        count = len(result.warnings)
        cells.append(Cell(str(count or ""), count, tip="\n".join(result.warnings)))
        if result.score is not None:
            cells.append(Cell(f"{result.score:.2f}", result.score))
        cells += [relative_cell(result, key) for key in compared]
        cells += [range_cell(result, key) for key in ranged]
        cells += law_cells(result) if ranking.law.region else ()
        cells += [headline_cell(result, key) for key in (*further, *last)]
        return Row(tuple(cells), key=result.position)

    return Table(columns, tuple(map(row, ranking.results)))


def summary(ranking: Ranking) -> str:
    goals, order = KINDS[ranking.kind].goals, ranking.order
    statuses = [result.status for result in ranking.results]
    by = METRICS[key].label if (key := sorted_by(ranking)) else "weighted score"
    front = listed(
        METRICS[goals[name].key].label for name in order.pareto or KINDS[ranking.kind].pareto
    )
    text = (
        f"{statuses.count('ok')} ranked by {by}, {statuses.count('excluded')} excluded, "
        f"{statuses.count('refused')} refused. ★ Pareto front of {front}."
    )
    if any("=" in rank for rank in shown_ranks(ranking).values()):
        text += " = is a tie, within the margins."
    if order.pin:
        text += f" Pinned: {listed(order.pin)}."
    if baseline := ranking.baseline:
        refusal = f" It gives no result: {baseline.reason}" if baseline.reason else ""
        text += f" Base: {baseline.name}.{refusal}"
    return " ".join(filter(None, (text, basis_sentence(ranking.duty), law_sentence(ranking.law))))


def caveats(ranking: Ranking) -> list[str]:
    """What holds for every result in it, and which foams the first cannot be told from."""
    first = ranking.results[0] if ranking.results else None
    if first is None or not first.opinions:
        has_chances = any(result.chance is not None for result in ranking.results)
        return [NOTE] * len(_ranged(ranking, "cop")) + [_OF_CHANCES] * has_chances
    ties = f"{first.name} cannot be told apart from {', '.join(first.ties)}."
    facts = (f"{name}: {fact}" for name, fact in first.facts.items())
    return [*([ties] if first.ties else []), *facts]


def scatter(ranking: Ranking) -> Figure:
    shown = KINDS[ranking.kind].shown
    x_key, y_key = shown.axes
    y_key = _banded(ranking) or y_key
    plotted = [result for result in ranking.results if x_key in result.values]
    passed = [result for result in plotted if result.status == "ok"]
    basis = shown.estimated_if or y_key
    base = [r for r in [ranking.baseline] if r and x_key in r.values]
    apart = [r for r in base if all(r.name != other.name for other in plotted)]
    layers = (
        ("Baseline", apart, "dots", BLACK),
        ("Known data", [r for r in passed if not r.is_estimated(basis)], "dots", BLUE),
        ("Estimated", [r for r in passed if r.is_estimated(basis)], "diamonds", VERMILION),
        ("Excluded", [r for r in plotted if r.status == "excluded"], "dots", GREY),
        ("Pareto front", [r for r in passed if r.pareto], "rings", BLACK),
    )
    series = tuple(
        Series(
            name,
            tuple(METRICS[x_key].unit.from_si(result.values[x_key]) for result in results),
            tuple(METRICS[y_key].unit.from_si(result.values[y_key]) for result in results),
            style,  # type: ignore[arg-type]
            colour,
            () if style == "rings" else tuple(result.name for result in results),
            () if results is apart else tuple(result.position for result in results),
        )
        for name, results, style, colour in layers
        if results
    )
    series = (*_whiskers(passed, x_key, y_key), *series)
    named = tuple(result.name for result in (*base, *passed[:SHORTLIST]))
    titles = (METRICS[x_key].title, METRICS[y_key].title)
    return Figure(*titles, series, log_x=shown.log_x, always_named=named)


def _whiskers(results: Sequence[Result], x_key: str, y_key: str) -> tuple[Series, ...]:
    points = []
    for result in [r for r in results if r.intervals][:_MOST_WHISKERS]:
        x, y = result.values[x_key], result.values[y_key]
        points += [(end, y) for end in result.intervals.get(x_key, ())]
        points += [(x, end) for end in result.intervals.get(y_key, ())]
    if not points:
        return ()
    columns = zip((x_key, y_key), zip(*points, strict=True), strict=True)
    xs, ys = (tuple(map(METRICS[key].unit.from_si, values)) for key, values in columns)
    return (Series("90% interval", xs, ys, "whiskers", VERMILION),)


def checks_table(ranking: Ranking) -> Table:
    keys = KINDS[ranking.kind].shown.checked
    columns = [_NAME, Column("Reference")]
    for metric in (METRICS[key] for key in keys):
        columns += [
            Column(f"{metric.label}, estimate", metric.unit.symbol, numeric=True),
            Column(f"{metric.label}, reference", metric.unit.symbol, numeric=True),
            Column("Deviation", numeric=True),
        ]
    rows = []
    for result in ranking.results:
        if check := result.check:
            cells = [Cell(result.name), Cell(check_label(result), tip=check.against)]
            for key in keys:
                estimate, reference = (
                    value_cell(key, check.estimate[key], True),
                    value_cell(key, check.values[key]),
                )
                cells += [estimate, reference, deviation_cell(check, key)]
            rows.append(Row(tuple(cells)))
        elif result.no_check:
            rows.append(Row((Cell(result.name),), result.no_check))
    return Table(tuple(columns), tuple(rows))


def _banded(ranking: Ranking) -> str | None:
    """The value that is shown with a range: the goal if it can be, or else the usual one."""
    kind = KINDS[ranking.kind]
    key = kind.goals[ranking.order.sort or next(iter(kind.goals))].key
    return key if key in kind.shown.banded else next(iter(kind.shown.banded), None)


def _ranged(ranking: Ranking, key: str) -> tuple[str, ...]:
    return (key,) if any(key in r.placing.hardware_intervals for r in ranking.results) else ()


def sorted_by(ranking: Ranking) -> str | None:
    """The key of its goal, or None for a weighted score."""
    goals, order = KINDS[ranking.kind].goals, ranking.order
    return None if order.weights else goals[order.sort or next(iter(goals))].key


def shown_ranks(ranking: Ranking) -> dict[int, str]:
    """By rank. Those that cannot be told from the one who leads them share its rank, with =."""
    key, groups = sorted_by(ranking), list[list[Result]]()
    for result in (result for result in ranking.results if result.rank):
        if groups and _is_tie(groups[-1][0], result, key):
            groups[-1].append(result)
        else:
            groups.append([result])
    return {
        result.rank or 0: f"{group[0].rank}{'=' * (len(group) > 1)}"
        for group in groups
        for result in group
    }


def _is_tie(first: Result, second: Result, key: str | None) -> bool:
    """A foam knows its ties. Others tie if they look the same, or differ within the margin."""
    if key is None:
        return f"{first.score:.2f}" == f"{second.score:.2f}"
    if (
        first.name in second.ties
        or headline_cell(first, key).text == headline_cell(second, key).text
    ):
        return True
    if key in first.bands or key not in first.values or key not in second.values:
        return False
    widths = (high - low for r in (first, second) for low, high in [r.intervals.get(key, (0, 0))])
    return abs(first.values[key] - second.values[key]) < math.hypot(*widths) / 2


def data_level(result: Result) -> str:
    """For a blowing agent, what matters most is where its conductivity came from."""
    source = result.sources.get("lambda_vapour_W_mK")
    if source is None:
        return tier_name(result)
    return f"{source.kind.capitalize()} λ"
