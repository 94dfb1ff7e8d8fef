"""The fitted estimator's errors on compounds that had no part in its fit or its tuning."""

import math
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from estimation.constants import Z_90
from estimation.estimators.descriptors import NAMES
from estimation.estimators.estimator import TARGETS, WIDENED, Estimator, Row, points_of
from estimation.estimators.process import Process, tuned
from screener.builders.benchmark import benchmark

FOLDS = 5
_COLUMNS = ("Tb_K", "Tc_K", "Pc_Pa", "Vb_m3_mol")  # As WIDENED.


@dataclass(frozen=True)
class Misses:
    """A row for each compound and a column for each of WIDENED, with NaN where it has no value.

    `errors` are ln(estimate/true), and `sigmas` their standard deviations before any widening.
    """

    errors: np.ndarray
    sigmas: np.ndarray

    @property
    def scores(self) -> np.ndarray:
        return self.errors / self.sigmas

    def widening(self, chosen: np.ndarray) -> np.ndarray:
        """The factors with which the intervals hold 90% of the `chosen` values."""
        return np.nanquantile(np.where(chosen, abs(self.scores), math.nan), 0.9, axis=0) / Z_90


class CrossValidation:
    """Stereoisomers share a fold. Each tuning starts from `settings`, and runs to its own end."""

    def __init__(self, rows: Sequence[Row], settings: Mapping[str, np.ndarray]) -> None:
        self.rows, self._settings = rows, settings
        self.is_tuned_on = np.array([is_tuned_on(row) for row in rows])
        # Fluids with a reference equation are common, and easier to estimate than a new molecule.
        # So they set no interval, but for the volume's, which few other compounds have.
        is_new = np.array([row["source"] not in ("CoolProp", "HEOS") for row in rows])
        self.sets_intervals = np.column_stack([is_new, is_new, is_new, self.is_tuned_on])
        self.folds = np.array(
            [zlib.crc32((row["flat smiles"] or row["smiles"]).encode()) % FOLDS for row in rows]
        )
        self._points = {target: points_of(rows, target) for target in TARGETS}
        self._without_folds: dict[frozenset[int], Misses] = {}

    def left_out(self, held: np.ndarray) -> Misses:
        """Of the compounds `held`, by an estimator that is tuned and fitted without them."""
        processes = {}
        for target, points in self._points.items():
            kept = ~held[points.rows]
            for_tuning = points.only(kept & self.is_tuned_on[points.rows])
            settings = tuned(for_tuning, self._settings[target]).settings
            processes[target] = Process(points.only(kept), settings)
        bare = Estimator(processes, dict.fromkeys(WIDENED, 1.0), dict.fromkeys(TARGETS, 0.0), 0.0)
        found = np.full((2, len(self.rows), len(WIDENED)), math.nan)
        boiling = [index for index in np.flatnonzero(held).tolist() if self.rows[index]["Tb_K"]]
        found[:, boiling] = _misses(bare, [self.rows[index] for index in boiling])
        return Misses(*found)

    def by_fold(self, absent: int | None = None) -> Misses:
        """Of each fold in turn. The fold `absent` is seen by none of the estimators."""
        found = np.full((2, len(self.rows), len(WIDENED)), math.nan)
        for fold in set(range(FOLDS)) - {absent}:
            out = frozenset({fold} if absent is None else {fold, absent})
            if out not in self._without_folds:
                self._without_folds[out] = self.left_out(np.isin(self.folds, list(out)))
            misses, inside = self._without_folds[out], self.folds == fold
            found[:, inside] = misses.errors[inside], misses.sigmas[inside]
        return Misses(*found)

    def nested(self) -> Misses:
        """Each fold's sigmas are widened by a cross-validation among the other folds alone."""
        outer = self.by_fold()
        inner = (self.by_fold(fold) for fold in range(FOLDS))
        factors = np.array([misses.widening(self.sets_intervals) for misses in inner])
        return Misses(outer.errors, outer.sigmas * factors[self.folds])


def is_tuned_on(row: Row) -> bool:
    return not (row["source"] == "CoolProp" and row["name"] in benchmark())


def _misses(estimator: Estimator, rows: Sequence[Row]) -> np.ndarray:
    x, true = (
        np.array([[float(row[key] or "nan") for key in keys] for row in rows])
        for keys in (NAMES, _COLUMNS)
    )
    point = estimator.critical_points(x, true[:, 0], ())
    estimates, sigmas = np.array(
        [
            estimator.boiling_points(x, ()),
            (point.Tc_K, point.sigma_Tc),
            (point.Pc_Pa, point.sigma_Pc),
            estimator.liquid_volumes(x, true[:, 0], ()),
        ]
    ).transpose(1, 2, 0)
    return np.array([np.log(estimates / true), sigmas])
