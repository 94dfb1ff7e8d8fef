"""The shipped catalogue of refrigerants and blowing agents."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from estimation.identity.ratings import GWP_BASES, Rating, SafetyClass
from estimation.identity.structure import Structure, parse_smiles
from estimation.provenance import Source, Sourced
from estimation.tables import read_asset_table

TB_SOURCES = {
    "CRC": Source("measured", "CRC Handbook"),
    "WebBook": Source("measured", "NIST Chemistry WebBook"),
    "CAS": Source("measured", "CAS Common Chemistry"),
    "Yaws": Source("published", "Yaws' handbook"),
    "3M": Source("published", "3M's figure for the product, read second-hand"),
    "reference equation": Source("reference", "CoolProp, for want of a sound handbook value"),
}
SAFETY_SOURCES = {
    "handbook": "ASHRAE 34, as listed in the ASHRAE Handbook, Fundamentals",
    "ASHRAE 34-2022": "ASHRAE 34-2022, as listed by hvacptcharts.com",
    "IMC": "ASHRAE 34, as listed in Table 1103.1 of the International Mechanical Code",
    "CoolProp": "ASHRAE 34, as listed in CoolProp 8.1",
    "GB/T 7778": "GB/T 7778-2017, as listed by fluorined-chemicals.com",
    "recalled": "ASHRAE 34, recalled from memory and not verified; confirm it in the standard",
}
_ETHER_PREFIX = re.compile(r"^hfe(?=\d)")
_REFRIGERANT_PREFIX = re.compile(r"^(?:h?c?f[co]|pfc|hco?|freon|refrigerant|r)?(?=[ce]?\d)")


@dataclass(frozen=True)
class Entry:
    name: str
    aliases: tuple[str, ...]
    cas: str
    structure: Structure
    family: str
    Tb_K: Sourced | None
    melting_K: float | None
    gwp: Mapping[str, Rating]
    odp: Rating | None
    safety: SafetyClass | None


def name_key(name: str) -> str:
    """A spelling-proof key: 'HFC 134a', 'R-134A' and '134a' all give 'r134a'."""
    key = re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold())
    key = _REFRIGERANT_PREFIX.sub("r", _ETHER_PREFIX.sub("re", key))
    return key.replace("iso", "i")


@cache
def entries() -> tuple[Entry, ...]:
    return tuple(_entry(row) for row in read_asset_table("catalogue.csv"))


@cache
def entries_by_name() -> dict[str, Entry]:
    return {name_key(name): entry for entry in entries() for name in (entry.name, *entry.aliases)}


@cache
def entries_by_cas() -> dict[str, Entry]:
    return {entry.cas: entry for entry in entries()}


@cache
def entries_by_smiles() -> dict[str, Entry]:
    return {entry.structure.smiles: entry for entry in entries()}


@cache
def entries_by_inchi_key() -> dict[str, Entry]:
    return {entry.structure.inchi_key: entry for entry in entries()}


def isomers_of(structure: Structure) -> list[Entry]:
    """The entries that differ from the structure in E/Z geometry alone."""
    return [
        entry
        for entry in entries()
        if entry.structure.formula == structure.formula
        and entry.structure != structure
        and entry.structure.smiles_without_stereo == structure.smiles_without_stereo
    ]


def _entry(row: dict[str, str]) -> Entry:
    structure = parse_smiles(row["smiles"])
    assert structure is not None, row["name"]
    return Entry(
        name=row["name"],
        aliases=tuple(filter(None, row["aliases"].split(";"))),
        cas=row["cas"],
        structure=structure,
        family=row["family"],
        Tb_K=Sourced(float(row["Tb_K"]), TB_SOURCES[row["Tb_source"]]) if row["Tb_K"] else None,
        melting_K=float(row["melting_K"]) if row["melting_K"] else None,
        gwp={
            key: Rating.printed(row[f"gwp_{key}"], f"{basis}, 100 years")
            for key, basis in GWP_BASES.items()
            if row.get(f"gwp_{key}")
        },
        odp=Rating.printed(row["odp"], row["odp_source"] or "WMO 2022") if row["odp"] else None,
        safety=SafetyClass(row["safety"], SAFETY_SOURCES[row["safety_source"]])
        if row["safety"]
        else None,
    )
