"""Measured boiling points from the handbooks in `chemicals`, and the estimator on them."""

import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
from chemicals import phase_change
from chemicals.identifiers import CAS_to_int, get_pubchem_db

from estimation.constants import Z_90
from estimation.errors import UnknownFluid
from estimation.estimators import estimator
from estimation.estimators.boiling import boiling_descriptors, points_of
from estimation.estimators.coverage import is_covered
from estimation.estimators.process import VARIANCES, Points, Process, tuned
from estimation.groups.atoms import HALOGENS
from estimation.identity.graphs import graphs_of
from estimation.identity.index import HANDBOOKS
from estimation.identity.structure import Structure, parse_smiles
from screener.builders.csv_text import csv_text

FOLDS = 5
_MOST_CARBONS, _MOST_WITHOUT_HALOGEN = 8, 6
# Higher boiling points are often measured under vacuum, and the tables do not say so.
_HIGHEST_EXPECTED_K = 440.0
_AGREEMENT_K, _DOUBTFUL_K, _DOUBTFUL_NOISE = 1.5, 15.0, 3.0
_OUR_OWN = ("CoolProp", "HEOS", "ThermoML")
Rows = list[dict[str, str]]


def boiling_point_table() -> str:
    rows = _judged(*_fit())
    comments = (
        "Boiling points from the CRC Handbook, the NIST WebBook and CAS Common Chemistry, through",
        "chemicals 1.5.2, and from generated/fitted_compounds.csv. None is an estimate.",
        "Confirmed: two tables agree, or it rests on vapour pressures.",
        "Doubtful: the other compounds contradict it, so it is neither looked up nor fitted to.",
    )
    return csv_text(comments, [list(rows[0]), *(list(row.values()) for row in rows)])


def settings_table() -> str:
    rows, process = _fit()
    names = (*VARIANCES, *boiling_descriptors(graphs_of(_structures(rows[:1])))[0])
    errors, sigmas = _by_fold()
    values = (*process.settings, _widening(errors / sigmas, _sets_intervals()))
    comment = "The estimator of Tb: ln variances, ln weights of its inputs, and its widening."
    lines = zip((*names, "widening"), (f"{value:.2f}" for value in values), strict=True)
    return csv_text([comment], [("setting", "value"), *lines])


def accuracy_table() -> str:
    """Each fifth is left out of the fit, the tuning and the setting of its own intervals."""
    rows, process = _fit()
    (errors, sigmas), folds, structures = _by_fold(), _folds(rows), _structures(rows)
    scores = errors / sigmas
    factors = np.array([_widening(scores, _sets_intervals() & (folds != k)) for k in range(FOLDS)])
    held, Tb_K = abs(scores) <= Z_90 * factors[folds], np.exp(process.points.y)
    misses = abs(Tb_K * np.expm1(errors))
    narrow = abs(np.array(estimator.boiling_point.of_all(structures))[:, 0] - Tb_K)
    table: list[Sequence[object]] = [
        ("Compounds", "Count", "Mean [K]", "Median [K]", "Held", "Narrow estimator, mean [K]")
    ]

    def line(name: str, chosen: np.ndarray, errors_K: np.ndarray, holds: np.ndarray) -> None:
        sizes = (f"{size(errors_K[chosen]):.1f}" for size in (np.mean, np.median))
        share = f"{100 * holds[chosen].mean():.0f}%"
        table.append((name, chosen.sum(), *sizes, share, f"{narrow[chosen].mean():.1f}"))

    confirmed, groups = process.points.is_exact, dict(_groups(structures))
    halogenated = groups.pop("Halogenated")
    line("Halogenated, every value", halogenated, misses, held)
    line("Halogenated, less the doubtful", _sets_intervals(), misses, held)
    line("Halogenated, confirmed", halogenated & confirmed, misses, held)
    for name, inside in groups.items():
        line(f"{name}, confirmed", inside & confirmed, misses, held)
        if name != "Fluorinated":
            own, own_sigmas = _left_out(process, inside)
            holds = abs(own / own_sigmas) <= Z_90 * _widening(scores, _sets_intervals() & ~inside)
            line("  with the family left out", inside & confirmed, abs(Tb_K * np.expm1(own)), holds)
    return csv_text(["The error in Tb on compounds that are left out, isomers together."], table)


def _groups(structures: Sequence[Structure]) -> Iterator[tuple[str, Any]]:
    graphs = graphs_of(structures)
    halogenated = graphs.outer[:, :, 1:].any(axis=(1, 2))
    carbonyl, oxygen = graphs.is_carbonyl.any(axis=1), graphs.is_oxygen.any(axis=1)
    yield "Halogenated", halogenated
    yield "Fluorinated", graphs.outer[:, :, 1].any(axis=1)
    yield "Halogenated olefins", halogenated & graphs.is_vinyl.any(axis=1) & ~oxygen
    yield "Halogenated ethers", halogenated & oxygen & ~carbonyl
    yield "Halogenated rings", halogenated & (graphs.rings > 0)
    yield "Halogenated carbonyls", halogenated & carbonyl


def _widening(scores: np.ndarray, chosen: np.ndarray) -> float:
    return float(np.quantile(abs(scores[chosen]), 0.9) / Z_90)


@cache
def _sets_intervals() -> np.ndarray:
    rows = _judged(*_fit())
    is_sound = np.array([row["standing"] != "doubtful" for row in rows])
    return is_sound & dict(_groups(_structures(rows)))["Halogenated"]


@cache
def _by_fold() -> np.ndarray:
    rows, process = _fit()
    folds, found = _folds(rows), np.zeros((2, len(rows)))
    for fold in range(FOLDS):
        found[:, folds == fold] = _left_out(process, folds == fold)[:, folds == fold]
    return found


def _left_out(process: Process, held: np.ndarray) -> np.ndarray:
    """The errors in ln Tb and their standard deviations, if `held` had never been seen."""
    found = _robust(process.points.only(~held), process.settings).predict(process.points.x)
    return np.array([found.mean - process.points.y, found.sigma])


def _folds(rows: Rows) -> np.ndarray:
    return np.array([zlib.crc32(item.formula.encode()) % FOLDS for item in _structures(rows)])


def _structures(rows: Rows) -> list[Structure]:
    return [structure for row in rows if (structure := parse_smiles(row["smiles"]))]


@cache
def _fit() -> tuple[Rows, Process]:
    rows = _measured()
    return rows, _robust(points_of(rows), None)


def _robust(points: Points, settings: np.ndarray | None) -> Process:
    points = replace(points, noise_factors=np.ones(len(points.y)))
    for _ in range(2):
        process = tuned(points, settings) if settings is None else Process(points, settings)
        for _ in range(3):
            points = replace(points, noise_factors=process.distrust())
            process = Process(points, process.settings)
        settings = tuned(points, process.settings).settings
    assert settings is not None
    return Process(points, settings)


def _judged(rows: Rows, process: Process) -> Rows:
    points = process.points
    expected = process.predict(points.x, points.rows[:, None].tolist()).mean
    is_far = abs(np.exp(expected) - np.exp(points.y)) > _DOUBTFUL_K
    judged = []
    for row, far, noise in zip(rows, is_far, points.noise_factors, strict=True):
        is_doubtful = far and noise > _DOUBTFUL_NOISE and row["table"] not in _OUR_OWN
        standing = "doubtful" if is_doubtful else row["standing"]
        judged.append(row | {"standing": standing, "noise": f"{noise:.1f}"})
    return judged


def _measured() -> Rows:
    found = {}
    for structure, by_table in _in_handbooks().items():
        agreed = [
            table
            for table, Tb_K in by_table.items()
            if sum(abs(Tb_K - other) <= _AGREEMENT_K for other in by_table.values()) > 1
        ]
        table = next(iter(agreed or by_table))
        found[structure] = (by_table[table], table, bool(agreed))
    for row in estimator.compounds():
        if row["Tb_K"] and row["source"] in _OUR_OWN and (own := parse_smiles(row["smiles"])):
            found[own] = (float(row["Tb_K"]), row["source"], True)
    chosen = sorted(filter(_is_small, found), key=lambda structure: structure.smiles)
    expected = estimator.boiling_point.of_all(chosen)
    return [
        {
            "smiles": structure.smiles,
            "Tb_K": f"{found[structure][0]:.2f}",
            "table": found[structure][1],
            "standing": "confirmed" if found[structure][2] else "single",
            "noise": "1.0",
        }
        for structure, (Tb_K, _) in zip(chosen, expected, strict=True)
        if Tb_K < _HIGHEST_EXPECTED_K
    ]


def _in_handbooks() -> dict[Structure, dict[str, float]]:
    index = get_pubchem_db()
    index.autoload_main_db()
    phase_change.Tb_methods("74-84-0")  # It loads the tables.
    found: dict[Structure, dict[str, float]] = defaultdict(dict)
    for table, name in HANDBOOKS.items():
        for cas, Tb_K in phase_change.Tb_sources[table]["Tb"].dropna().items():
            record = index.CAS_index.get(CAS_to_int(cas) if isinstance(cas, str) else int(cas))
            with suppress(UnknownFluid):
                structure = parse_smiles(record.smiles) if record and record.MW < 500 else None
                if structure and "@" not in structure.smiles:
                    found[structure].setdefault(name, float(Tb_K))
    return found


def _is_small(structure: Structure) -> bool:
    most = _MOST_CARBONS if structure.elements & set(HALOGENS) else _MOST_WITHOUT_HALOGEN
    carbons = sum(atom.GetAtomicNum() == 6 for atom in structure.mol().GetAtoms())
    return carbons <= most and is_covered(structure)
