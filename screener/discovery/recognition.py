"""Recognising, among generated molecules, those that the shipped tables know."""

import re
from functools import cache

import numpy as np

from estimation.identity import catalogue, published
from estimation.identity.assessed import regulated_rows, wmo_rows
from estimation.identity.graphs import graphs_of_smiles
from screener.settings.candidate import Candidate

_DESIGNATION = re.compile(r"[A-Z]{3,5}-\d{2,4}[a-z\d]*(\([EZ]\))?")


@cache
def known_fingerprints() -> np.ndarray:
    tables = (
        catalogue.entries_by_smiles(),
        wmo_rows(),
        regulated_rows(),
        published.listed_boiling_points(),
        published.published_curves(),
        published.published_critical_points(),
    )
    return np.unique(graphs_of_smiles(sorted(set[str]().union(*tables))).fingerprints())


def is_catalogued(smiles: str) -> bool:
    return smiles in catalogue.entries_by_smiles()


def candidate_of(smiles: str, looks_up: bool) -> Candidate:
    """By its name in the catalogue, or its designation in WMO's table, or else its SMILES."""
    if entry := catalogue.entries_by_smiles().get(smiles):
        return Candidate(entry.name, is_looked_up=looks_up)
    name = wmo_rows().get(smiles, {}).get("name", "")
    is_named = (
        _DESIGNATION.fullmatch(name) and catalogue.name_key(name) not in catalogue.entries_by_name()
    )
    return Candidate(name if is_named else smiles, smiles, is_looked_up=looks_up)
