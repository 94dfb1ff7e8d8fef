"""Fitting the estimator of lifetime, GWP and ODP to WMO's table, and testing it there."""

import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from estimation.constants import Z_90
from estimation.environment import atmosphere
from estimation.environment.atmosphere import ODP_TERMS, PARTS, SCATTER, Atmosphere
from estimation.environment.site_sum import Design, Fitted, fitted
from estimation.environment.sites import absorbing_sites, loss_sites
from estimation.identity.assessed import wmo_rows
from estimation.identity.graphs import Graphs, graphs_of_smiles
from screener.builders.csv_text import csv_text
from screener.builders.literature_wmo import SUSPECT

FOLDS = 10
# A molecule that nobody has measured is harder than one left out of the table. So the intervals,
# which are stated at 90%, are set to hold this share of those.
_HELD = 0.95
_NOISE = {"measured": 0.3, "part": 0.45, "calculated": 0.45}  # In the lifetime's logarithm.
_PRIOR_WIDTHS = {"lifetime": 0.4, "efficiency": 0.25}
_RIDGE = 1.0


@dataclass(frozen=True)
class _Table:
    graphs: Graphs
    designs: Mapping[str, Design]
    true: Mapping[str, np.ndarray]  # By PARTS, with `gwp`. NaN where there is none.
    noise: np.ndarray
    is_measured: np.ndarray
    families: np.ndarray
    folds: np.ndarray


@cache
def _table() -> _Table:
    rows = list(wmo_rows().values())
    graphs = graphs_of_smiles([row["smiles"] for row in rows])
    keys = {"lifetime": "lifetime_yr", "efficiency": "re_well_mixed", "gwp": "gwp_unrounded"}
    true = {part: np.array([float(row[key]) for row in rows]) for part, key in keys.items()}
    true["lifetime"][[row["flag"] == SUSPECT for row in rows]] = np.nan
    is_number = [row["odp"][:1].isdigit() and float(row["odp"]) > 0 for row in rows]
    true["odp"] = np.array(
        [float(r["odp"]) if x else np.nan for r, x in zip(rows, is_number, strict=True)]
    )
    formulas = np.column_stack([graphs.outer.sum(axis=1), graphs.molar_mass_g_mol.round()])
    return _Table(
        graphs,
        {"lifetime": Design(loss_sites(graphs)), "efficiency": Design(absorbing_sites(graphs))},
        true,
        np.array([_NOISE[row["basis"]] for row in rows]),
        np.array([row["basis"] == "measured" for row in rows]),
        np.array([row["family"] for row in rows]),
        np.array([zlib.crc32(str(x).encode()) % FOLDS for x in formulas.astype(int).tolist()]),
    )


@cache
def _fits(without: tuple[int, ...]) -> dict[str, Fitted]:
    table = _table()
    noise, true = table.noise.copy(), table.true
    noise[list(without)] = np.inf
    of_loss = np.where(np.isnan(true["lifetime"]), np.inf, noise)
    loss, efficiency = np.nan_to_num(-np.log(true["lifetime"])), np.log(true["efficiency"])
    fits = {
        part: fitted(table.designs[part], y, own, _PRIOR_WIDTHS[part])
        for part, y, own in (("lifetime", loss, of_loss), ("efficiency", efficiency, noise / 2))
    }
    used = np.isfinite(true["odp"] + of_loss)
    graphs, years = table.graphs.only(used), true["lifetime"][used]
    factors = np.log(true["odp"][used] / atmosphere.plain_odp(graphs, years))
    terms = _ridge(atmosphere.odp_inputs(graphs, years), factors, noise[used])
    return fits | {"odp": Fitted(terms, np.zeros((len(terms), len(terms))))}


def _ridge(x: np.ndarray, y: np.ndarray, noise: np.ndarray) -> np.ndarray:
    scaled = x / noise[:, None]
    return np.linalg.solve(scaled.T @ scaled + _RIDGE * np.eye(x.shape[1]), scaled.T @ (y / noise))


def _held_out(groups: np.ndarray) -> Iterator[tuple[np.ndarray, dict[str, Fitted]]]:
    for group in np.unique(groups):
        yield groups == group, _fits(tuple(np.flatnonzero(groups == group).tolist()))


@cache
def _scores() -> dict[str, np.ndarray]:
    """Each measured row's miss when its fold is left out, in unwidened standard deviations."""
    table = _table()
    scores = {part: np.full(len(table.folds), np.nan) for part in PARTS}
    for held, fits in _held_out(table.folds):
        bare, true = Atmosphere(fits, dict.fromkeys(PARTS, 1.0)), table.true
        for part, sign in (("lifetime", -1), ("efficiency", 1)):
            mean, half = bare.logarithm(part, table.designs[part])
            scores[part][held] = (Z_90 * (mean - sign * np.log(true[part])) / half)[held]
        odp = bare.estimates(table.graphs, np.nan_to_num(true["lifetime"], nan=1))["odp"][0]
        scores["odp"][held] = np.log(odp / true["odp"])[held] / SCATTER["odp"]
    return {part: np.where(table.is_measured, abs(x), np.nan) for part, x in scores.items()}


def _widening(chosen: np.ndarray) -> dict[str, float]:
    return {part: float(np.nanquantile(x[chosen], _HELD)) / Z_90 for part, x in _scores().items()}


def terms_table() -> str:
    table, fits = _table(), _fits(())
    widening = _widening(table.is_measured)
    rows: list[Sequence[str]] = [("part", "term", "value", "root")]
    for part in PARTS:
        names = table.designs[part].names if part in table.designs else ODP_TERMS
        for name, value, root in zip(names, fits[part].terms, fits[part].root, strict=True):
            numbers = np.trim_zeros(np.round(1000 * root, 1) + 0.0, "b")
            rows.append(
                (part, name, f"{round(value, 3) + 0.0:.3f}", " ".join(f"{x:.1f}" for x in numbers))
            )
        rows.append((part, "widening", f"{widening[part]:.2f}", ""))
    comments = (
        "The estimator of lifetime, GWP and ODP, fitted to literature/wmo2022.csv alone.",
        "A value is a term in the logarithm of a site's rate of loss, per year, or of its "
        "radiative",
        "efficiency, or of the factor on ODP. `root` is its row of the Cholesky factor of the",
        "terms' covariance, in thousandths.",
    )
    return csv_text(comments, rows)


def left_out(groups: np.ndarray) -> dict[str, np.ndarray]:
    """Each row's estimates and their ends, by a fit and intervals that never saw its group."""
    table = _table()
    found = {key: np.zeros((3, len(groups))) for key in (*PARTS, "gwp")}
    for held, fits in _held_out(groups):
        model = Atmosphere(fits, _widening(~held))
        mean, half = model.logarithm("efficiency", table.designs["efficiency"])
        ends = model.estimates(table.graphs) | {
            "efficiency": np.exp([mean, mean - half, mean + half])
        }
        for key in found:
            found[key][:, held] = np.array(ends[key])[:, held]
    return found


def accuracy_rows() -> list[dict[str, str]]:
    table = _table()
    by_fold, by_family = left_out(table.folds), left_out(table.families)
    rows = [
        _row("All", "a tenth", by_fold, table.is_measured),
        _row("All", "each family", by_family, table.is_measured),
        _row(
            "All, by a ridge regression on counts", "a tenth", {"gwp": _rival()}, table.is_measured
        ),
    ]
    for family in np.unique(table.families[table.is_measured]):
        if (chosen := table.is_measured & (table.families == family)).sum() >= 10:
            rows += [
                _row(family, "a tenth", by_fold, chosen),
                _row("", "the family", by_family, chosen),
            ]
    return rows


def accuracy_table() -> str:
    rows = accuracy_rows()
    comment = "Errors, rms in log10, on WMO's measured rows that are left out, isomers together."
    return csv_text([comment], [list(rows[0]), *(list(row.values()) for row in rows)])


def _rival() -> np.ndarray:
    """The same counts of sites and substituents, in one straight line for ln GWP."""
    table, found = _table(), np.zeros(len(_table().folds))
    kinds = (*loss_sites(table.graphs), *absorbing_sites(table.graphs))
    counts = [(k.count * t).sum(axis=1) for k in kinds for t in (1, *k.terms.values())]
    x, y = np.log1p(np.abs(counts)).T, np.log(np.maximum(table.true["gwp"], 1))
    for fold in range(FOLDS):
        held = table.folds == fold
        found[held] = x[held] @ _ridge(x[~held], y[~held], 3 * table.noise[~held])
    return np.exp([found])


def _row(
    name: str, scheme: str, found: Mapping[str, np.ndarray], chosen: np.ndarray
) -> dict[str, str]:
    true = {key: x[chosen] for key, x in _table().true.items()}
    ours = {key: x[:, chosen] for key, x in found.items()}
    true["gwp"], ours["gwp"] = np.maximum(true["gwp"], 1), np.maximum(ours["gwp"], 1)

    def rms(key: str) -> str:
        if key not in ours or not (known := np.isfinite(true[key])).any():
            return ""
        return f"{np.sqrt(np.mean(np.log10(ours[key][0] / true[key])[known] ** 2)):.2f}"

    def held(key: str) -> str:
        if key not in ours or len(ours[key]) == 1:
            return ""
        inside = (ours[key][1] <= true[key]) & (true[key] <= ours[key][2])
        return f"{100 * inside[np.isfinite(true[key])].mean():.1f}%"

    def side(limit: float) -> str:
        return f"{100 * np.mean((ours['gwp'][0] > limit) == (true['gwp'] > limit)):.1f}%"

    return {
        "Compounds": name,
        "Left out": scheme,
        "Count": str(chosen.sum()),
        "GWP": rms("gwp"),
        **{f"Side of {limit}": side(limit) for limit in (150, 10)},
        "GWP held": held("gwp"),
        "Lifetime": rms("lifetime"),
        "Lifetime held": held("lifetime"),
        "Radiative efficiency": rms("efficiency"),
        "ODP": rms("odp"),
    }
