"""The legal limit on a fluid's GWP in a kind of new equipment, from listed values alone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Literal

from estimation.identity.assessed import regulated_rows
from estimation.tables import read_asset_table

# The name of each law, and the date of the text that was read.
LAWS = {
    "eu": ("Regulation (EU) 2024/573, Annex IV", "20 February 2024"),
    "us": ("40 CFR 84.54", "27 July 2026"),
}
Standing = Literal["under", "over", "outside", "unlisted"]


@dataclass(frozen=True)
class Rule:
    """It bans a fluid that holds one of its `gases`, at a GWP of `limit` or more."""

    clause: str
    gases: frozenset[str]
    limit: float
    start: date
    exception: str


@dataclass(frozen=True)
class Verdict:
    """`rule` is the strictest in force at the end of the year, or the first that the fluid broke.

    A fluid that is not `over` a limit may be sold `until` a later rule, `next_rule`, bans it.
    `outside` means that it holds no gas that a rule names, and `unlisted` is no verdict at all.
    """

    standing: Standing
    gwp: float | None = None
    rule: Rule | None = None
    next_rule: Rule | None = None

    @property
    def until(self) -> date | None:
        return self.next_rule.start if self.next_rule else None


@cache
def rules(region: str, equipment: str) -> tuple[Rule, ...]:
    return tuple(
        Rule(
            row["clause"],
            frozenset(row["gases"].split()),
            float(row["gwp"]),
            date.fromisoformat(row["from"]),
            row["exception"],
        )
        for row in read_asset_table("law/rules.csv")
        if row["region"] == region and equipment in row["equipment"].split()
    )


def verdict(by_mass: Mapping[str, float], region: str, equipment: str, year: int) -> Verdict:
    """`by_mass` has each molecule's share, by its canonical SMILES."""
    if not by_mass.keys() <= regulated_rows().keys():
        return Verdict("unlisted")
    rows = [(regulated_rows()[smiles], share) for smiles, share in by_mass.items()]
    gwp = round(sum(float(row["gwp"]) * share for row, share in rows), 6)
    gases = {row["gas"] for row, _ in rows if region == "eu" or row["us_hfc"]}
    own = [rule for rule in rules(region, equipment) if rule.gases & gases]
    if not own:
        return Verdict("outside", gwp)
    broken = _first([rule for rule in own if gwp >= rule.limit])
    if broken and broken.start.year <= year:
        return Verdict("over", gwp, broken)
    in_force = (rule for rule in own if rule.start.year <= year)
    return Verdict("under", gwp, min(in_force, key=lambda rule: rule.limit, default=None), broken)


def _first(broken: Sequence[Rule]) -> Rule | None:
    return min(broken, key=lambda rule: (rule.start, rule.limit), default=None)
