"""The fitted estimator. A compound that it was fitted to is estimated from the others alone."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from estimation.batched import as_rows, batched
from estimation.correlations.wagner import omega_on_curve, reduced_pressure, typical_coefficients
from estimation.estimators.descriptors import NAMES, descriptors
from estimation.estimators.own_rows import OwnRows
from estimation.estimators.process import VARIANCES, Points, Process
from estimation.identity.structure import Structure
from estimation.provenance import Source
from estimation.tables import read_asset_table

SOURCE = Source("estimated", "the fitted estimator", "fitted")
# With V the van der Waals volume, they stand for ln Tb, ln(Tc/Tb - 1), ln(Tc/(Pc V)),
# ln(1 - Tb/T5) where T5 is the boiling point at 5 bar, and ln(Vb/V) for the liquid at Tb.
TARGETS = ("Tb", "Tc", "Pc", "slope", "volume")
SETTINGS = (*VARIANCES, *NAMES, "ln T")
WIDENED = ("Tb", "Tc", "Pc", "volume")
SLOPE_PA = 5e5
# Pc is estimated directly, and from the slope of the vapour pressure. This is the second's share.
_SHARE_OF_SLOPE = 0.5
_SIZES = (0, 1, 2, -1)  # Among the inputs: volume, mass, skeleton and Tb.
Row = Mapping[str, str]
Without = Sequence[Sequence[int]]  # For each molecule, the compounds that it may not rest on.


@dataclass(frozen=True)
class CriticalPoint:
    """Of one molecule, or arrays. The sigmas are those of the logarithms, at a given Tb."""

    Tc_K: Any
    Pc_Pa: Any
    sigma_Tc: Any
    sigma_Pc: Any
    correlation: Any
    is_remote: Any


@dataclass(frozen=True)
class Estimator:
    """A Gaussian process for each of TARGETS, on assets/generated/fitted_compounds.csv.

    `widening` brings each interval to 90%. Past `reach` a molecule is remote. `correlation` is that
    of the errors in Tc and Pc.
    """

    processes: Mapping[str, Process]
    widening: Mapping[str, float]
    reach: Mapping[str, float]
    correlation: float

    def boiling_points(self, x: np.ndarray, without: Without) -> tuple[np.ndarray, np.ndarray]:
        """Tb for each row of descriptors, and the standard deviation of its logarithm."""
        found = self.processes["Tb"].predict(x, without)
        return np.exp(found.mean), self.widening["Tb"] * found.sigma

    def critical_points(self, x: np.ndarray, Tb_K: np.ndarray, without: Without) -> CriticalPoint:
        inputs = np.column_stack([x, np.log(Tb_K)])
        rise = self.processes["Tc"].predict(inputs, without)
        Tc_K = Tb_K * (1 + np.exp(rise.mean))
        size = self.processes["Pc"].predict(np.column_stack([x, np.log(Tc_K)]), without)
        Pc_Pa = Tc_K / np.exp(size.mean + x[:, 0])
        T5_K = Tb_K / (1 - np.exp(self.processes["slope"].predict(inputs, without).mean))
        of_Tc = rise.sigma * (1 - Tb_K / Tc_K)
        is_remote = (rise.remoteness > self.reach["Tc"]) | (size.remoteness > self.reach["Pc"])
        return CriticalPoint(
            Tc_K,
            Pc_Pa * _pressure_factors(Tb_K, T5_K, Tc_K, Pc_Pa) ** _SHARE_OF_SLOPE,
            self.widening["Tc"] * of_Tc,
            self.widening["Pc"] * np.hypot(of_Tc, size.sigma),
            np.full(len(x), self.correlation),
            is_remote | ~self.processes["Tc"].spans(inputs, _SIZES),
        )

    def liquid_volumes(
        self, x: np.ndarray, Tb_K: np.ndarray, without: Without
    ) -> tuple[np.ndarray, np.ndarray]:
        """At Tb in m³/mol, and the standard deviation of its logarithm."""
        found = self.processes["volume"].predict(np.column_stack([x, np.log(Tb_K)]), without)
        return np.exp(found.mean + x[:, 0]), self.widening["volume"] * found.sigma


def _pressure_factors(
    Tb_K: np.ndarray, T5_K: np.ndarray, Tc_K: np.ndarray, Pc_Pa: np.ndarray
) -> np.ndarray:
    """The factors on Pc with which the typical curve through Tb reaches 5 bar at T5."""

    def miss(factor: float) -> np.ndarray:
        coefficients = typical_coefficients(omega_on_curve(Tb_K, Tc_K, factor * Pc_Pa))
        return reduced_pressure(coefficients, T5_K / Tc_K)[0] + np.log(factor * Pc_Pa / SLOPE_PA)

    # The miss is nearly straight in ln Pc. Estimates further apart than this are both doubtful.
    with np.errstate(all="ignore"):
        step = np.clip(-miss(1.0) * 0.05 / (miss(math.exp(0.05)) - miss(1.0)), -0.2, 0.2)
    # A very large molecule has no such point well below critical.
    return np.where((Tb_K < T5_K) & (T5_K < Tc_K) & (Pc_Pa > 2 * SLOPE_PA), np.exp(step), 1.0)


def _described(structures: Sequence[Structure]) -> tuple[np.ndarray, Without]:
    return np.array(descriptors.of_all(structures)), list(map(rows_of, structures))


@batched
def boiling_point(structures: Sequence[Structure]) -> list[tuple[float, float]]:
    """Tb, and the standard deviation of its logarithm."""
    return as_rows(*shipped().boiling_points(*_described(structures)))


@batched
def critical_point(structures: Sequence[Structure], Tb_K: Sequence[float]) -> list[CriticalPoint]:
    x, without = _described(structures)
    found = shipped().critical_points(x, np.array(Tb_K), without)
    return [CriticalPoint(*row) for row in as_rows(*vars(found).values())]


@batched
def liquid_volume(
    structures: Sequence[Structure], Tb_K: Sequence[float]
) -> list[tuple[float, float]]:
    """At Tb in m³/mol, and the standard deviation of its logarithm."""
    x, without = _described(structures)
    return as_rows(*shipped().liquid_volumes(x, np.array(Tb_K), without))


def points_of(rows: Sequence[Row], target: str) -> Points:
    """Of the compounds that have what this target needs."""
    keys = ("Tb_K", "Tc_K", "Pc_Pa", "T5_K", "Vb_m3_mol", f"noise {target}", *NAMES)
    Tb, Tc, Pc, T5, Vb, noise_factors, *columns = np.array(
        [[float(row[key] or "nan") for key in keys] for row in rows]
    ).T
    y, temperature = {
        "Tb": (np.log(Tb), None),
        "Tc": (np.log(Tc / Tb - 1), Tb),
        "Pc": (np.log(Tc / Pc) - columns[0], Tc),
        "slope": (np.log(1 - Tb / T5), Tb),
        "volume": (np.log(Vb) - columns[0], Tb),
    }[target]
    x = np.column_stack(columns if temperature is None else [*columns, np.log(temperature)])
    is_exact = np.array([_is_exact(row, target) for row in rows])
    points = Points(x, y, is_exact, noise_factors, np.arange(len(rows)))
    return points.only(np.isfinite(y + x[:, -1]))


def _is_exact(row: Row, target: str) -> bool:
    if target == "slope":
        return row["T5 from"] != "Tc and Pc"
    return row["source"] == "CoolProp" or (row["source"] == "HEOS" and target != "volume")


@cache
def compounds() -> list[dict[str, str]]:
    return read_asset_table("generated/fitted_compounds.csv")


@cache
def shipped() -> Estimator:
    table = {row["setting"]: row for row in read_asset_table("generated/fitted_settings.csv")}

    def process(target: str) -> Process:
        settings = [float(table[name][target]) for name in SETTINGS if table[name][target]]
        return Process(points_of(compounds(), target), np.array(settings))

    widening, reach = (
        {target: float(cell) for target in TARGETS if (cell := table[name][target])}
        for name in ("widening", "reach")
    )
    processes = {target: process(target) for target in TARGETS}
    return Estimator(processes, widening, reach, float(table["correlation"]["Pc"]))


def rows_of(structure: Structure) -> list[int]:
    return _own_rows().of(structure)


@cache
def _own_rows() -> OwnRows:
    return OwnRows(row["smiles"] for row in compounds())
