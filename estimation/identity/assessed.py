"""What WMO's assessment and the EU's regulation list of a molecule, by its structure."""

from functools import cache
from typing import TYPE_CHECKING

from estimation.identity.ratings import GWP_BASES, YEAR_S, Rating
from estimation.tables import read_asset_table

if TYPE_CHECKING:  # The window reads the law, and cannot afford to load RDKit.
    from estimation.identity.structure import Structure

_WMO_BASES = {
    "measured": "",
    "part": ", which calculated it in part",
    "calculated": ", which calculated it and did not measure it",
}


@cache
def wmo_rows() -> dict[str, dict[str, str]]:
    """By canonical SMILES."""
    return {row["smiles"]: row for row in read_asset_table("literature/wmo2022.csv")}


@cache
def regulated_rows() -> dict[str, dict[str, str]]:
    return {row["smiles"]: row for row in read_asset_table("law/substances.csv")}


def assessed_gwp(structure: "Structure") -> dict[str, Rating]:
    """By the key of each basis that has it."""
    smiles, found = structure.smiles_without_chirality, {}
    if row := wmo_rows().get(smiles):
        found["wmo2022"] = Rating.printed(row["gwp"], _credit(row, ", 100 years"))
        if row["gwp_ar6"]:
            found["ar6"] = Rating.printed(row["gwp_ar6"], f"{GWP_BASES['ar6']}, 100 years")
    if row := regulated_rows().get(smiles):
        remark = f" ({row['remark']})" if row["remark"] else ""
        found["eu"] = Rating.printed(row["gwp"], f"{GWP_BASES['eu']}, 100 years{remark}")
    return found


def assessed_odp(structure: "Structure") -> Rating | None:
    row = wmo_rows().get(structure.smiles_without_chirality)
    return Rating.printed(row["odp"], _credit(row)) if row and row["odp"] else None


def assessed_lifetime(structure: "Structure") -> Rating | None:
    row = wmo_rows().get(structure.smiles_without_chirality)
    return Rating(float(row["lifetime_yr"]) * YEAR_S, _credit(row)) if row else None


def _credit(row: dict[str, str], horizon: str = "") -> str:
    flag = f"; {row['flag']}" if row["flag"] else ""
    return f"{GWP_BASES['wmo2022']}{horizon}{_WMO_BASES[row['basis']]}{flag}"
