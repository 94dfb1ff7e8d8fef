"""Lifetime, GWP and ODP from the structure alone. Nothing here can look a molecule up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from estimation.batched import as_rows, batched
from estimation.constants import Z_90
from estimation.environment.site_sum import Design, Fitted
from estimation.environment.sites import absorbing_sites, loss_sites
from estimation.groups.atoms import has_covered_atoms
from estimation.identity.graphs import Graphs, graphs_of
from estimation.identity.ratings import YEAR_S, Environment, Span
from estimation.identity.structure import Structure
from estimation.tables import read_asset_table

BASIS = "estimated from the structure, by a fit to WMO 2022"
PARTS = ("lifetime", "efficiency", "odp")
# The deviation of each logarithm that is no term's doubt, before the widening.
SCATTER = {"lifetime": 0.6, "efficiency": 0.25, "odp": 0.3}
_UNLIKE_THE_TABLE = ("O=C=O", "C")  # Each takes part in the cycles of the air itself.
_HORIZON_YR = 100.0
# ppb for each kg of a gas as heavy as air, over the warming by 1 kg of CO2 in W yr/m². The last
# factor brings the formula to WMO's own values.
_AIR_G_MOL, _PER_CO2 = 28.97, 1e9 / 5.1352e18 / 8.95e-14 / 0.946
_R11_G_MOL, _R11_YR = 137.37, 52.0
# Ozone lost for each atom, beside chlorine. Iodine's is recalled, and not verified; a test holds
# it to the bounds that WMO prints.
_POTENCY = np.array([0, 0, 1, 60, 250])
_FITTED_YR = (0.3, 600.0)
# A gas that lives for days reaches the stratosphere from the tropics alone. Assumed.
_SHORT_LIVED_SIGMA = 0.8
Ends = tuple[np.ndarray, np.ndarray, np.ndarray]  # The value, and the low and the high end.


@dataclass(frozen=True)
class Atmosphere:
    """By PARTS, the fitted terms and the factor on their intervals."""

    fits: Mapping[str, Fitted]
    widening: Mapping[str, float]

    def logarithm(self, part: str, design: Design) -> tuple[np.ndarray, np.ndarray]:
        """With half the width of its interval."""
        mean, of_terms = self.fits[part].predict(design)
        return mean, Z_90 * self.widening[part] * np.hypot(SCATTER[part], 2 * of_terms)

    def estimates(self, graphs: Graphs, known_yr: np.ndarray | None = None) -> dict[str, Ends]:
        """The lifetime in years, the GWP and the ODP. A known lifetime is taken as exact."""
        loss, of_lifetime = self.logarithm("lifetime", Design(loss_sites(graphs)))
        if known_yr is not None:
            loss, of_lifetime = -np.log(known_yr), 0 * of_lifetime
        years = np.exp(-loss + np.array([0, -1, 1])[:, None] * of_lifetime)
        efficiency, of_efficiency = self.logarithm("efficiency", Design(absorbing_sites(graphs)))
        warming = gwp(years, np.exp(efficiency), graphs.molar_mass_g_mol)
        terms = self.fits["odp"].terms
        depletion = [plain_odp(graphs, t) * np.exp(odp_inputs(graphs, t) @ terms) for t in years]
        of_odp = self.widening["odp"] * SCATTER["odp"] + _SHORT_LIVED_SIGMA * (years[0] < 0.5)
        return {
            "lifetime": (years[0], years[1], years[2]),
            "gwp": _widened(warming, of_efficiency),
            "odp": _widened(np.array(depletion), Z_90 * of_odp),
        }


def gwp(years: np.ndarray, efficiency: np.ndarray, molar_mass_g_mol: np.ndarray) -> np.ndarray:
    """Over 100 years, corrected for a gas that is ill mixed after Hodnebrog et al. (2013)."""
    mixed = 2.962 * years**0.9312 / (1 + 2.994 * years**0.9302)
    in_the_air_yr = -years * np.expm1(-_HORIZON_YR / years)
    return efficiency * mixed * _AIR_G_MOL / molar_mass_g_mol * _PER_CO2 * in_the_air_yr


def plain_odp(graphs: Graphs, years: np.ndarray) -> np.ndarray:
    """If the molecule gave up its halogens in the stratosphere as readily as R11 does."""
    halogens = graphs.outer.sum(axis=1) @ _POTENCY
    return halogens / 3 * _R11_G_MOL / graphs.molar_mass_g_mol * years / _R11_YR


ODP_TERMS = ("constant", "ln years", "ln years squared", "CCl2", "CCl3", "no H", "Br or I")


def odp_inputs(graphs: Graphs, years: np.ndarray) -> np.ndarray:
    """By ODP_TERMS, for the logarithm of the factor on `plain_odp`."""
    H, _, Cl, Br, I = graphs.borne  # noqa: E741
    age, most = np.log(np.clip(years, *_FITTED_YR)), Cl.max(axis=1)
    late = np.maximum(age, 0)
    shape = (late * (most > 1), late * (most > 2), late * (H.sum(axis=1) == 0))
    return np.column_stack([np.ones(len(age)), age, late**2, *shape, (Br + I).any(axis=1)])


def _widened(ends: np.ndarray, half: np.ndarray) -> Ends:
    """The ends that the lifetime's interval gives, with an independent error added."""
    with np.errstate(invalid="ignore"):  # An ODP of zero has no interval.
        below, above = np.hypot(np.nan_to_num(np.log(ends[1:] / ends[0])), half)
    return ends[0], ends[0] * np.exp(-below), ends[0] * np.exp(above)


@cache
def shipped() -> Atmosphere:
    rows, fits, widening = read_asset_table("generated/atmosphere_terms.csv"), {}, {}
    for part in PARTS:
        *own, last = (row for row in rows if row["part"] == part)
        root = np.zeros((len(own), len(own)))
        for index, row in enumerate(own):
            numbers = list(map(float, row["root"].split()))
            root[index, : len(numbers)] = numbers
        fits[part] = Fitted(np.array([float(row["value"]) for row in own]), root / 1000)
        widening[part] = float(last["value"])
    return Atmosphere(fits, widening)


def is_covered(structure: Structure) -> bool:
    return has_covered_atoms(structure) and structure.smiles not in _UNLIKE_THE_TABLE


@batched
def environment(structures: Sequence[Structure]) -> list[Environment | None]:
    """None for a molecule with an element, or an aromatic ring, that WMO's table cannot teach."""
    covered = [structure for structure in structures if is_covered(structure)]
    found = dict(zip(covered, _environments(covered, None) if covered else (), strict=True))
    return [found.get(structure) for structure in structures]


def environment_at(structure: Structure, lifetime_s: float) -> Environment:
    """Of a covered molecule whose lifetime is known."""
    return _environments([structure], np.array([lifetime_s / YEAR_S]))[0]


def _environments(
    structures: Sequence[Structure], known_yr: np.ndarray | None
) -> list[Environment]:
    ends = shipped().estimates(graphs_of(structures), known_yr)
    spans = (
        [_span(*row) for row in as_rows(*(unit * x for x in ends[key]))]
        for key, unit in (("lifetime", YEAR_S), ("gwp", 1), ("odp", 1))
    )
    return list(map(Environment, *spans))


def _span(*ends: float) -> Span:
    value, low, high = (float(f"{x:.4g}") for x in ends)
    return Span(value, low, high, BASIS)
