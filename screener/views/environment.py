"""A fluid's lifetime, GWP, ODP, PFAS status, alerts and standing in law."""

from collections.abc import Sequence

from estimation.environment.alerts import ALERT_TEXTS
from estimation.environment.law import LAWS, Rule, Verdict
from estimation.identity.ratings import PFAS_DEFINITIONS, YEAR_S, Span
from screener.core.result import Result
from screener.settings.law import Law, equipment_for
from screener.settings.words import listed
from screener.views.model import Block, Cell, Column, Row, Table, Text
from screener.views.numbers import result_cell, span_cell

SCREENING_AID = "This is a screening aid, and not legal advice."
PFAS_COLUMN = Column("PFAS", tip="By the OECD's definition, the EU's proposal and the US TSCA rule")
LAW_COLUMNS = (
    Column("Legal limit", "GWP", "A fluid is banned at this GWP or more, on the law's own values"),
    Column("In law", tip=SCREENING_AID),
)
_DEFINITIONS = {
    "oecd": "OECD (2021)",
    "eu": "the EU's proposal of 2023",
    "tsca": "US TSCA 8(a)(7)",
}
_ESTIMATES = (
    "A GWP or ODP with a range is estimated from the structure, and the range is its 90% interval. "
    "It tells about 1 from hundreds, and cannot decide a case near a limit."
)


def pfas_cell(result: Result) -> Cell:
    if not result.ratings.pfas:
        return Cell("")
    met = [key for key in PFAS_DEFINITIONS if result.ratings.is_pfas(key)]
    if not met:
        return Cell("no", 0, tip="By none of the three definitions")
    text = (
        "yes"
        if len(met) == len(PFAS_DEFINITIONS)
        else ", ".join(map(PFAS_DEFINITIONS.__getitem__, met))
    )
    return Cell(text, len(met), tip=f"By {listed(_DEFINITIONS[key] for key in met)}")


def law_cells(result: Result) -> tuple[Cell, Cell]:
    if (found := result.placing.verdict) is None:
        return Cell(""), Cell("")
    rule, tip = found.rule, f"{verdict_text(found)} {SCREENING_AID}"
    limit = Cell(_limit(rule), rule.limit, tip=tip) if rule else Cell("–", tip=tip)
    text = {
        "unlisted": "not listed",
        "outside": "no rule names it",
        "over": f"banned since {rule.start.year if rule else ''}",
        "under": f"under, until {found.until}" if found.until else "under",
    }[found.standing]
    return limit, Cell(text, tip=tip)


def verdict_text(found: Verdict) -> str:
    if found.standing == "unlisted":
        return (
            "It holds a molecule that our extract of the law does not list, so there is no verdict."
        )
    if found.standing == "outside":
        return "It holds none of the gases that these rules name."
    own = f"Its GWP in law is {found.gwp:.4g}."
    if found.standing == "over" and found.rule:
        return f"{own} {_ban(found.rule, 'has banned it since')}"
    now = f"is under the limit of {found.rule.limit:g}" if found.rule else "meets no limit yet"
    later = _ban(found.next_rule, "bans it from") if found.next_rule else "No later rule bans it."
    return f"{own} It {now}. {later}"


def _ban(rule: Rule, verb: str) -> str:
    exception = f" Exceptions: {rule.exception}." if rule.exception else ""
    where = f"at GWP {rule.limit:g} or more" if rule.limit else "at any GWP"
    return f"Clause {rule.clause} {verb} {rule.start}, {where}.{exception}"


def _limit(rule: Rule) -> str:
    return f"{rule.limit:g}" if rule.limit else "no F-gas"


def law_sentence(law: Law) -> str:
    if not (law.region and law.equipment):
        return ""
    name, read = LAWS[law.region]
    return (
        f"Law: {name} as of {read}, for new {equipment_for()[law.equipment]} at the end of "
        f"{law.chosen_year}, without rules on ozone. {SCREENING_AID}"
    )


def estimate_notes(results: Sequence[Result]) -> list[Text]:
    keys = ("gwp", "odp")
    return [Text(_ESTIMATES)] if any(r.is_estimated(key) for r in results for key in keys) else []


def lifetime_cell(span: Span | None) -> Cell:
    if span is None:
        return Cell("unknown")
    unit, seconds = ("days", 86400.0) if span.value < YEAR_S else ("years", YEAR_S)
    cell = span_cell(span, seconds)
    return Cell(f"{cell.text} {unit}", span.value / YEAR_S, cell.estimated, cell.tip)


def environment_blocks(result: Result) -> tuple[Block, ...]:
    ratings = result.ratings
    if not ratings.pfas:
        return ()
    lifetime = ratings.environment.lifetime_s if ratings.environment else None
    lifetime = Span.listed(ratings.lifetime) if ratings.lifetime else lifetime
    cells = {"GWP": result_cell(result, "gwp"), "ODP": result_cell(result, "odp")}
    cells |= {"Lifetime": lifetime_cell(lifetime)} if result.smiles else {}
    cells |= {"PFAS": pfas_cell(result)}
    rows = tuple(Row((Cell(name), cell, Cell(cell.tip))) for name, cell in cells.items())
    blocks: list[Block] = [Table(tuple(map(Column, ("Quantity", "Value", "Source"))), rows)]
    if found := result.placing.verdict:
        blocks.append(Text(f"{verdict_text(found)} {SCREENING_AID}", lead="In law."))
    names = [share.name for share in result.composition] or [""]
    for name, keys in zip(names, ratings.alerts, strict=True):
        lead = f"Alerts for {name}, not verdicts." if name else "Alerts, not verdicts."
        blocks += [Text(" ".join(map(ALERT_TEXTS.__getitem__, keys)), lead=lead)] if keys else []
    if any(atoms.oecd or atoms.tsca for atoms in ratings.pfas):
        blocks.append(Text("The atoms that make a molecule PFAS are shaded in its drawing."))
    return (*blocks, *estimate_notes([result]))


def estimated_environment_table(results: Sequence[Result]) -> Table:
    """The estimates beside what is listed. `estimate` never lets one stand for the other."""
    titles = ("Lifetime", "GWP", "ODP", "Listed lifetime", "Listed GWP", "Listed ODP")
    columns = (Column("Candidate"), *(Column(title, numeric=True) for title in titles), PFAS_COLUMN)

    def row(result: Result) -> Row:
        own = result.ratings
        if (found := own.environment) is None:
            return Row(
                (Cell(result.name),), "WMO's table has no molecule like it to estimate from."
            )
        estimates = (lifetime_cell(found.lifetime_s), span_cell(found.gwp), span_cell(found.odp))
        known = (
            lifetime_cell(Span.listed(own.lifetime)) if own.lifetime else Cell("–"),
            *(Cell(str(x), x.value, tip=x.basis) if x else Cell("–") for x in (own.gwp, own.odp)),
        )
        return Row((Cell(result.name), *estimates, *known, pfas_cell(result)))

    return Table(columns, tuple(row(result) for result in results if result.values))


def alerts_table(results: Sequence[Result]) -> Table:
    """Each alert once, with the candidates that raise it."""
    rows = []
    for key, text in ALERT_TEXTS.items():
        if names := [r.name for r in results if any(key in own for own in r.ratings.alerts)]:
            rows.append(Row((Cell(text), Cell(listed(names, 12)))))
    return Table((Column("Alert, not a verdict"), Column("Candidates")), tuple(rows))
