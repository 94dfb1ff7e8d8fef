"""The numbers of WMO's table that the product looks up and fits to, by structure."""

import csv
from pathlib import Path

from estimation.identity.structure import parse_smiles
from screener.builders.csv_text import BUILT, csv_text

SUSPECT = "its lifetime is suspect"
# 1-Fluorohexane is printed with 28.5 years, where 1-fluorobutane has 30 days.
_WRONG = ("CCCCCCF",)
_SUSPECT = ("C=CBr", "C=CCBr", "C#C", "CCCCCCl")  # Each is ten times off its homologues.
_HEADER = ("smiles", "name", "family", "basis", "lifetime_yr", "re_well_mixed", "gwp")


def wmo_table(path: Path) -> str:
    found: dict[str, tuple[str, ...]] = {}
    with path.open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            structure = parse_smiles(row["smiles"])
            if structure is None or (smiles := structure.smiles) in _WRONG:
                continue
            flag = "it is the higher of its ring's two isomers" if smiles in found else ""
            if flag and float(row["gwp100"]) < float(found[smiles][7]):
                found[smiles] = (*found[smiles][:-1], flag)
                continue
            bound = row["odp_as_printed"] if row["odp_as_printed"].startswith("<") else ""
            found[smiles] = (
                smiles,
                *(row[key] for key in _HEADER[1:-1]),
                row["gwp100_as_printed"].replace("<<", "<"),
                *(f"{float(row[key]):g}" if row[key] else "" for key in ("gwp100", "ar6_gwp100")),
                f"{float(row['odp']):g}" if row["odp"] else bound,
                SUSPECT if smiles in _SUSPECT else flag,
            )
    comments = (
        "WMO (2022), Scientific Assessment of Ozone Depletion, Annex Table A-5, and AR6's GWP.",
        "The SMILES, the family and the basis are model-labelled. The basis says whether WMO's",
        "values rest on laboratory work. Below 10, gwp_unrounded follows from the lifetime.",
        "re_well_mixed is the radiative efficiency of the well-mixed gas, in W/(m² ppb).",
    )
    header = (*_HEADER, "gwp_unrounded", "gwp_ar6", "odp", "flag")
    return csv_text(comments, [header, *found.values()], f"{BUILT} --wmo FILE")
