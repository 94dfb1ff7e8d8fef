"""What has been published of a molecule: its critical point, vapour pressure and density."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from estimation.constants import ATMOSPHERE_PA
from estimation.identity.catalogue import TB_SOURCES
from estimation.identity.structure import Structure, parse_smiles
from estimation.provenance import Source, Sourced
from estimation.tables import read_asset_table

_CRITICAL_TABLES = {
    "IUPAC": "the IUPAC reviews of critical properties",
    "CRC": "the CRC Handbook",
    "WEBBOOK": "the NIST Chemistry WebBook",
    "HEOS": "its published equation of state",
}
_TB_TABLES = {
    **dict.fromkeys(("CRCorg", "CRC_ORG"), TB_SOURCES["CRC"]),
    **dict.fromkeys(("WebBook", "WEBBOOK"), TB_SOURCES["WebBook"]),
    "COMMON_CHEMISTRY": TB_SOURCES["CAS"],
    "YAWS": TB_SOURCES["Yaws"],
    "Biswas2023": Source("published", "Biswas et al. (2023)"),
    "HEOS": Source("published", "its published equation of state"),
}
_FURTHEST_TB_K = 12.0  # Beyond a curve's range.


@dataclass(frozen=True)
class PublishedCriticalPoint:
    """`table` is the key of the compilation, and `flag` a doubt about it, or empty."""

    name: str
    Tb_K: Sourced | None
    Tc_K: float
    Pc_Pa: float
    table: str
    flag: str

    @property
    def credit(self) -> str:
        credit = f"Critical point from {_CRITICAL_TABLES[self.table]}"
        return f"{credit} ({self.flag})" if self.flag.startswith("tables differ") else credit


@dataclass(frozen=True)
class PublishedCurve:
    """Along saturation, the logarithm of `key` in SI is a polynomial in T_max/T - 1."""

    key: str
    T_min_K: float
    T_max_K: float
    coefficients: tuple[float, ...]
    points: int
    aad_percent: float
    dois: tuple[str, ...]

    def at(self, T_K: float) -> float:
        x = self.T_max_K / T_K - 1
        return math.exp(sum(c * x**power for power, c in enumerate(self.coefficients)))

    def covers(self, T_K: float) -> bool:
        return self.T_min_K <= T_K <= self.T_max_K

    @property
    def boiling_point(self) -> float | None:
        """Of a vapour-pressure curve, if it reaches 1 atm or nearly."""
        if len(self.coefficients) == 1:
            return self.T_max_K if abs(self.at(self.T_max_K) / ATMOSPHERE_PA - 1) < 0.005 else None
        low, high = self.T_min_K - _FURTHEST_TB_K, self.T_max_K + _FURTHEST_TB_K
        if not self.at(low) < ATMOSPHERE_PA < self.at(high):
            return None
        while high - low > 1e-6:
            middle = (low + high) / 2
            low, high = (middle, high) if self.at(middle) < ATMOSPHERE_PA else (low, middle)
        return round(low, 2)

    @property
    def credit(self) -> str:
        papers = cited(self.dois)
        if self.points == 1:
            return f"One point of {papers}"
        return f"A fit, within {self.aad_percent:.2f}%, to {self.points} points of {papers}"


def cited(dois: Sequence[str]) -> str:
    """The first two, and a count of the rest."""
    papers = ", ".join(f"doi:{doi}" for doi in dois[:2])
    return f"{papers} and {len(dois) - 2} more" if len(dois) > 2 else papers


def published_boiling_point(structure: Structure) -> Sourced | None:
    """From its vapour pressures, or else from a handbook."""
    curve = published_curves().get(structure.smiles, {}).get("p_Pa")
    if curve and (Tb_K := curve.boiling_point):
        return Sourced(Tb_K, Source("published", curve.credit))
    point = published_critical_points().get(structure.smiles)
    return point.Tb_K if point else None


def known_boiling_point(structure: Structure) -> Sourced | None:
    """The same, or else any handbook's that the other compounds do not contradict."""
    if found := published_boiling_point(structure):
        return found
    row = listed_boiling_points().get(structure.smiles_without_chirality)
    if row and row["standing"] != "doubtful" and row["table"] in TB_SOURCES:
        return Sourced(float(row["Tb_K"]), TB_SOURCES[row["table"]])
    return None


@cache
def listed_boiling_points() -> dict[str, dict[str, str]]:
    """By canonical SMILES."""
    return {row["smiles"]: row for row in read_asset_table("generated/boiling_points.csv")}


@cache
def published_critical_points() -> dict[str, PublishedCriticalPoint]:
    """By canonical SMILES."""
    return listed_critical_points() | _critical_points("literature/critical_points.csv")


@cache
def listed_critical_points() -> dict[str, PublishedCriticalPoint]:
    return _critical_points("cases/critical_constants.csv")


@cache
def published_curves() -> dict[str, dict[str, PublishedCurve]]:
    """By canonical SMILES, and then by `p_Pa` or `rho_kg_m3`."""
    found: dict[str, dict[str, PublishedCurve]] = defaultdict(dict)
    for row in read_asset_table("literature/saturation.csv"):
        found[row["smiles"]][row["quantity"]] = PublishedCurve(
            row["quantity"],
            float(row["T_min_K"]),
            float(row["T_max_K"]),
            tuple(map(float, row["coefficients"].split())),
            int(row["points"]),
            float(row["aad_percent"]),
            tuple(row["dois"].split()),
        )
    return dict(found)


def _critical_points(table: str) -> dict[str, PublishedCriticalPoint]:
    found: dict[str, PublishedCriticalPoint] = {}
    for row in read_asset_table(table):
        if structure := parse_smiles(row["smiles"]):
            source = _TB_TABLES.get(row.get("Tb table", ""))
            point = PublishedCriticalPoint(
                row["name"],
                Sourced(float(row["Tb [K]"]), source) if source else None,
                float(row["Tc [K]"]),
                float(row["Pc [Pa]"]),
                row["Tc, Pc table"],
                row.get("flag", ""),
            )
            found.setdefault(structure.smiles, point)
    return found
