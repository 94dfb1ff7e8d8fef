"""The boiling point from the structure, by a Gaussian process on the handbooks' values."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from estimation.batched import Batched, as_rows, batched
from estimation.estimators import estimator
from estimation.estimators.descriptors import NAMES, descriptor_rows
from estimation.estimators.own_rows import OwnRows
from estimation.estimators.process import Points, Process
from estimation.identity.graphs import Graphs, graphs_of, graphs_of_smiles
from estimation.identity.published import listed_boiling_points
from estimation.identity.structure import Structure
from estimation.provenance import Source
from estimation.tables import read_asset_table

SOURCE = Source("estimated", "the fitted estimator of Tb", "broad")
# Rough polarisabilities in Å³, of C, O and the outer atoms. The fit needs their order alone.
_POLARISABILITIES = 1.03, 0.6, np.array([0.4, 0.32, 2.3, 3.2, 5.4])


def boiling_descriptors(graphs: Graphs) -> tuple[list[str], np.ndarray]:
    """The usual descriptors, and those of where the polar groups lie. With their names."""
    H, F, Cl, Br, I = graphs.borne  # noqa: E741
    X, carbon, oxygen = Cl + Br + I, graphs.is_carbon, graphs.is_bridging_oxygen
    vinyl, carbonyl, around = graphs.is_vinyl, graphs.is_carbonyl, graphs.around
    oxygens, near_F = around(graphs.is_oxygen), around(F)
    # How hard its substituents pull on each carbon's electrons.
    pull = carbon * (F + 0.6 * X + 0.8 * oxygens) / np.maximum(H + F + X + oxygens, 1)
    of_vinyl = vinyl * (F + X + around(graphs.is_saturated_carbon * F))
    per_atom = {
        "I": I,
        "CF2": F == 2,
        "F-C-X": F * X,
        "X-C-X": X * (X - 1),
        "F-C-C-F": F * near_F,
        "F-C-C-X": F * around(X),
        "X-C-C-X": X * around(X),
        "H-C-C-X": H * around(X),
        "H-C-C-C-F": H * graphs.at(2, F),
        "F on C=C": F * vinyl,
        "X on C=C": X * vinyl,
        "H on C=C": H * vinyl,
        "F beside C=C": F * graphs.is_saturated_carbon * around(vinyl),
        "=CHF": H * F * vinyl,
        "CH2F": (H == 2) & (F == 1),
        "CHF2": (H == 1) & (F == 2),
        "H between CF2": (H > 0) & (around(F > 1) > 1),
        "H-C-O-C-F": H * graphs.at(2, F) * around(oxygen),
        "O-CHF": H * F * around(oxygen),
        "F beside C=O": F * around(carbonyl),
        "X beside C=O": X * around(carbonyl),
        "COF": carbonyl * F,
        "COX": carbonyl * X,
        "CHO": carbonyl * H,
        "ring of 3": graphs.ring == 3,
        "ring of 4": graphs.ring == 4,
        "O in a ring": oxygen & (graphs.ring > 0),
        "C=C in a ring": vinyl & (graphs.ring > 0),
        "O on C=C": vinyl * around(oxygen),
        "X-C-O": X * around(oxygen),
        "quaternary": graphs.degree == 4,
        "conjugated": (vinyl | carbonyl) * graphs.across(1, vinyl | carbonyl),
        "F-C-C-O": F * graphs.at(2, oxygen),
        "F at an end": F * (graphs.degree <= 1),
        "X at an end": X * (graphs.degree <= 1),
        "unlike neighbours": carbon
        * (abs(pull[:, :, None] - pull[:, None]) * graphs.bonded).sum(2),
        "H and F mixed": H * F / np.maximum(H + F, 1),
        "polar cis": graphs.cis * (of_vinyl * graphs.across(2, of_vinyl) > 0),
        "F cis": graphs.cis * (F > 0) * graphs.across(2, F + X),
    }
    of_carbon, of_oxygen, of_outer = _POLARISABILITIES
    polarisability = of_carbon * carbon + of_oxygen * graphs.is_oxygen + graphs.outer @ of_outer
    whole = {
        "ln H": np.log1p(H.sum(axis=1)),
        "H on fluorinated C": (H * np.sqrt(F)).sum(axis=1) / np.maximum((H + F + X).sum(axis=1), 1),
        "ln polarisability": np.log(polarisability.sum(axis=1)),
    }
    shares = np.sum(list(per_atom.values()), axis=2) / (graphs.elements > 0).sum(axis=1)
    columns = np.column_stack([descriptor_rows(graphs), *shares, *whole.values()])
    return [*NAMES, *per_atom, *whole], columns


def points_of(rows: Sequence[Mapping[str, str]]) -> Points:
    x = boiling_descriptors(graphs_of_smiles([row["smiles"] for row in rows]))[1]
    Tb_K, noise = (np.array([float(row[key]) for row in rows]) for key in ("Tb_K", "noise"))
    is_confirmed = np.array([row["standing"] == "confirmed" for row in rows])
    return Points(x, np.log(Tb_K), is_confirmed, noise, np.arange(len(rows)))


def boiling_points(
    graphs: Graphs, without: estimator.Without = ()
) -> tuple[np.ndarray, np.ndarray]:
    """Tb in K, and the standard deviation of its logarithm."""
    process, widening, _ = shipped()
    found = process.predict(boiling_descriptors(graphs)[1], without)
    return np.exp(found.mean), widening * found.sigma


@batched
def boiling_point(structures: Sequence[Structure]) -> list[tuple[float, float]]:
    """A compound that it was fitted to is estimated from the others alone."""
    return as_rows(*boiling_points(graphs_of(structures), list(map(shipped()[2].of, structures))))


@cache
def shipped() -> tuple[Process, float, OwnRows]:
    """With the factor that brings its intervals to 90%."""
    rows = [row for row in listed_boiling_points().values() if row["standing"] != "doubtful"]
    *settings, widening = (
        float(row["value"]) for row in read_asset_table("generated/boiling_settings.csv")
    )
    own = OwnRows(row["smiles"] for row in rows)
    return Process(points_of(rows), np.array(settings)), widening, own


class Method(NamedTuple):
    estimate: Batched[tuple[float, float]]
    of_graphs: Callable[[Graphs], tuple[np.ndarray, np.ndarray]]
    source: Source


def _narrow(graphs: Graphs) -> tuple[np.ndarray, np.ndarray]:
    return estimator.shipped().boiling_points(descriptor_rows(graphs), ())


# By the option `tb-method`. The narrow one rests on the compounds with a known critical point.
METHODS = {
    "broad": Method(boiling_point, boiling_points, SOURCE),
    "narrow": Method(estimator.boiling_point, _narrow, estimator.SOURCE),
}
