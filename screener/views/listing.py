"""Many results in one table: every number for a spreadsheet, or their constants and ratings."""

from collections import defaultdict
from collections.abc import Sequence

from estimation.environment.alerts import ALERT_TEXTS
from estimation.flammability.bands import CAVEAT
from estimation.groups.group import tally
from estimation.identity.ratings import PFAS_DEFINITIONS, Span
from screener.core.result import COOLPROP, Fact, Result
from screener.settings.metrics import METRICS
from screener.views.blend import recipe_text
from screener.views.environment import verdict_text
from screener.views.evidence import deviation_name
from screener.views.model import Cell, Column, Row, Table, Text, text_table
from screener.views.numbers import (
    deviation_cell,
    metric_column,
    result_cell,
    safety_cell,
    value_cell,
)
from screener.views.result import CONSTANT_KEYS, named_sources
from screener.views.uncertainty import margin_cell, margin_column

_NAMES_IN_A_ROW = 25  # A row must fit on one page.


def flat_table(results: Sequence[Result]) -> Table:
    """One row for each result, with all its values, their check and their provenance."""
    keys = list(dict.fromkeys(key for result in results for key in result.values))
    compared = list(dict.fromkeys(key for result in results for key in result.relative))
    checked = [
        key for key in keys if any(r.check and r.check.deviation(key) is not None for r in results)
    ]
    columns = [
        *map(
            Column, ("Rank", "Name", "SMILES", "Status", "Reason", "Tier", "Pareto front", "Score")
        )
    ]
    given = _given_keys(results)
    columns += (*map(metric_column, keys), *map(_given_column, given))
    columns += [Column(f"{METRICS[key].label} over baseline") for key in compared]
    columns += map(
        Column, ("GWP", "GWP basis", "ODP", "ODP basis", "Safety class", "Checked against")
    )
    for metric in (METRICS[key] for key in checked):
        difference = metric.unit.difference.symbol
        columns += [
            Column(f"{metric.label}, estimate", metric.unit.symbol),
            Column(f"{metric.label}, reference", metric.unit.symbol),
            Column(
                f"{metric.label}, deviation", difference if metric.deviates_by_difference else "%"
            ),
        ]
    banded = list(
        dict.fromkeys(key for result in results for key in {**result.bands, **result.intervals})
    )
    for metric in (METRICS[key] for key in banded):
        columns += [Column(f"{metric.label}, {end}", metric.unit.symbol) for end in ("low", "high")]
    has_chances = any(result.chance is not None for result in results)
    has_estimates = any(result.flammability for result in results)
    if has_estimates:
        columns.append(Column("Flammability, a screening estimate", "°"))
    if has_chances:
        columns.append(Column("Chance of the best few"))
    columns += map(Column, ("Mean deviation from measurements", "Warnings", "Sources"))
    has_basis = any(Fact.BASIS in result.facts for result in results)
    ranged = list(dict.fromkeys(key for r in results for key in r.placing.hardware_intervals))
    columns += [Column("Basis")] * has_basis
    for label in (METRICS[key].label for key in ranged):
        columns += [Column(f"{label} over baseline in a plant, {end}") for end in ("low", "high")]
    columns += [Column(f"PFAS, {name}") for name in PFAS_DEFINITIONS.values()]
    has_law = any(result.placing.verdict for result in results)
    columns += [Column("Alerts"), *[Column("In law, as a screening aid")] * has_law]

    def row(result: Result) -> Row:
        check, ranges = result.check, result.placing.hardware_intervals
        texts = (
            result.name,
            result.smiles or recipe_text(result),
            result.status,
            result.reason,
            result.level,
            "yes" if result.pareto else "",
        )
        cells = [
            Cell("", result.rank),
            *(Cell(text or "") for text in texts),
            Cell("", result.score),
        ]
        cells += [_number(value_cell(key, result.values.get(key))) for key in keys]
        cells += [_number(value_cell(key, result.basis.given.get(key))) for key in given]
        cells += [Cell("", result.relative.get(key)) for key in compared]
        for span in map(result.ratings.span, ("gwp", "odp")):
            cells += _rating_cells(span) if span else [Cell("")] * 2
        cells.append(Cell(result.ratings.safety.code if result.ratings.safety else ""))
        cells.append(Cell(check.against if check else result.no_check or ""))
        for key in checked:
            if check is None:
                cells += [Cell("")] * 3
            else:
                sides = (value_cell(key, side.get(key)) for side in (check.estimate, check.values))
                cells += map(_number, (*sides, deviation_cell(check, key)))
        for key in banded:
            ends = result.bands.get(key) or result.intervals.get(key) or (None, None)
            cells += [_number(value_cell(key, end)) for end in ends]
        index = result.flammability.index_deg if result.flammability else None
        if has_estimates:
            cells.append(Cell("", index))
        if has_chances:
            cells.append(Cell("", result.chance))
        return Row(
            (
                *cells,
                Cell(_measured(result)),
                Cell(" ".join(result.warnings)),
                Cell(_sources(result)),
                *[Cell(result.facts.get(Fact.BASIS, ""))] * has_basis,
                *(Cell("", end) for key in ranged for end in ranges.get(key, (None, None))),
                *(Cell(_is_pfas(result, key)) for key in PFAS_DEFINITIONS),
                Cell(
                    " ".join(
                        ALERT_TEXTS[key] for key in dict.fromkeys(sum(result.ratings.alerts, ()))
                    )
                ),
                *[Cell(verdict_text(found) if (found := result.placing.verdict) else "")] * has_law,
            )
        )

    return Table(tuple(columns), tuple(map(row, results)))


def _rating_cells(span: Span) -> list[Cell]:
    remark = "; an upper bound" if span.low < span.value else ""
    remark = f"; 90% from {span.low:g} to {span.high:g}" if span.is_estimated else remark
    return [Cell("", span.value, span.is_estimated), Cell(span.basis + remark)]


def _is_pfas(result: Result, definition: str) -> str:
    return ("yes" if result.ratings.is_pfas(definition) else "no") if result.ratings.pfas else ""


def constants_table(results: Sequence[Result]) -> Table:
    given = _given_keys(results)
    columns = (
        Column("Candidate"),
        *(column for key in CONSTANT_KEYS for column in (metric_column(key), margin_column(key))),
        *map(_given_column, given),
        *(
            Column(f"{METRICS[key].label} against CoolProp", numeric=True)
            for key in ("Tc_K", "Pc_Pa")
        ),
    )
    rows = []
    for result in results:
        pairs = ((result_cell(result, key), margin_cell(result, key)) for key in CONSTANT_KEYS)
        cells = (Cell(result.name), *(cell for pair in pairs for cell in pair))
        cells += tuple(value_cell(key, result.basis.given.get(key)) for key in given)
        if result.status == "refused":
            rows.append(Row(cells[:1], f"Refused: {result.reason}"))
        elif result.check:
            rows.append(
                Row((*cells, *(deviation_cell(result.check, key) for key in ("Tc_K", "Pc_Pa"))))
            )
        else:
            rows.append(Row(cells, "No reference exists"))
    return Table(columns, tuple(rows))


def _given_keys(results: Sequence[Result]) -> list[str]:
    return list(dict.fromkeys(key for result in results for key in result.basis.given))


def _given_column(key: str) -> Column:
    return Column(f"{METRICS[key].label}, given", METRICS[key].unit.symbol, numeric=True)


def groups_table(results: Sequence[Result]) -> Table:
    rows = [
        (
            result.name,
            result.smiles or "",
            purpose,
            "; ".join(f"{n} × {name}" for name, n in tally(found).items()),
        )
        for result in results
        for purpose, found in result.groups.items()
    ]
    return text_table(("Candidate", "SMILES", "Estimate", "Groups"), rows)


def provenance_table(results: Sequence[Result]) -> Table:
    """Each source once, with the candidates that draw on it."""
    users: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for result in (result for result in results if result.values):
        for aspect, source in named_sources(result).items():
            # CoolProp cites a paper for each fluid, which goes with the fluid's name.
            if not source.citation:
                users[aspect][str(source)].append(result.name)
            elif aspect in result.methods:
                users[aspect][COOLPROP].append(f"{result.name} ({source.citation})")
        ratings = (result_cell(result, "gwp"), result_cell(result, "odp"), safety_cell(result))
        for aspect, cell in zip(("GWP", "ODP", "Safety class"), ratings, strict=True):
            users[aspect][cell.tip or "unknown"].append(
                f"{result.name} ({cell.text})" if cell.tip else result.name
            )
    rows = [
        (aspect, source, "; ".join(names[start : start + _NAMES_IN_A_ROW]))
        for aspect, sources in users.items()
        for source, names in sources.items()
        for start in range(0, len(names), _NAMES_IN_A_ROW)
    ]
    return text_table(("Quantity", "Source", "Candidates"), rows)


def flammability_notes(results: Sequence[Result]) -> list[Text]:
    text = f"Safety in words is estimated, for a blend at its worst in a leak. {CAVEAT}"
    return [Text(text)] if any(result.flammability for result in results) else []


def warnings_table(results: Sequence[Result]) -> Table:
    rows = [(result.name, " ".join(result.warnings)) for result in results if result.warnings]
    return text_table(("Candidate", "Warnings"), rows)


def _measured(result: Result) -> str:
    return "; ".join(
        f"{deviation_name(item)} {item.aad_percent:.2f}%"
        + (" (the fit's input)" if item.fitted else "")
        for item in result.measured
        if item.aad_percent is not None
    )


def _sources(result: Result) -> str:
    aspects: dict[str, list[str]] = {}
    for aspect, source in named_sources(result).items():
        aspects.setdefault(source.method, []).append(aspect)
    return "; ".join(f"{', '.join(names)}: {method}" for method, names in aspects.items())


def _number(cell: Cell) -> Cell:
    return Cell("", cell.number)
