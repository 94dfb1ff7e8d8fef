"""The law that a ranking is screened against."""

from dataclasses import dataclass
from datetime import date
from functools import cache

from estimation.environment.law import LAWS, rules
from estimation.errors import InputError
from estimation.tables import read_asset_table
from estimation.validators import require_choice, require_range
from screener.settings.fields import Choice, Count, Field


@cache
def equipment_for(kind: str | None = None) -> dict[str, str]:
    """By key, what each kind of equipment or foam means."""
    rows = read_asset_table("law/equipment.csv")
    return {row["key"]: row["meaning"] for row in rows if kind in (None, row["duty"])}


@dataclass(frozen=True, kw_only=True)
class Law:
    """A region, "eu" or "us", a kind of new equipment or foam, and the year in which it is sold.

    No `year` means this one. The law excludes no candidate: each is shown beside its limit.
    """

    region: str | None = None
    equipment: str | None = None
    year: int | None = None

    def __post_init__(self) -> None:
        require_choice("region", self.region, tuple(LAWS))
        require_choice("equipment", self.equipment, tuple(equipment_for()))
        require_range("year", self.year, 2000, 2100)
        if self.region is None and (self.equipment or self.year):
            raise InputError("region", f"the law depends on it. Choose {' or '.join(LAWS)}.")
        if self.region and self.equipment is None:
            raise InputError("equipment", "the limit depends on it. Choose a kind.")
        if self.region and self.equipment and not rules(self.region, self.equipment):
            raise InputError(
                "equipment",
                f"the table has no {self.region.upper()} rule for {self.equipment}, though another "
                "law may. Choose another kind or region.",
            )

    @property
    def chosen_year(self) -> int:
        return self.year or date.today().year


NO_LAW = Law()


def law_fields(kind: str | None = None) -> tuple[Field, ...]:
    equipment, region = tuple(equipment_for(kind)), "Show each candidate beside this law's limit."
    return (
        Choice("region", "region", "Region", region, tuple(LAWS), "none"),
        Choice(
            "equipment", "equipment", "Sold as", "What the fluid is sold in.", equipment, "none"
        ),
        Count("year", "year", "Year", "When it is sold; this year by default.", placeholder="now"),
    )
