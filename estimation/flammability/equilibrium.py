"""Adiabatic chemical equilibrium of ideal gases at 1 atm, for many mixtures at once.

It is Newton's method on the element potentials, after Gordon and McBride (1994).
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from estimation.constants import ATMOSPHERE_PA, R
from estimation.errors import NotConverged
from estimation.tables import read_asset_table

ELEMENTS = ("C", "H", "O", "N", "F", "Cl", "Br", "I")
COOLEST_K, _HOTTEST_K = 600.0, 3500.0  # Any cooler flame is taken as this.
_MOST_STEPS, _SETTLED = 200, 3e-3
_LN_TRACE, _LN_SMALL = np.log(1e-8), np.log(1e-4)
_POWERS = np.arange(5.0)


@dataclass(frozen=True)
class Species:
    names: tuple[str, ...]
    atoms: np.ndarray  # A row for each species, by ELEMENTS.
    ln_pressure: np.ndarray  # Of 1 atm over the polynomial's own.
    middle_K: np.ndarray
    above: np.ndarray
    below: np.ndarray

    def only(self, chosen: np.ndarray) -> "Species":
        names, *arrays = vars(self).values()
        return Species(tuple(np.array(names)[chosen]), *(array[chosen] for array in arrays))

    def reduced(self, T_K: np.ndarray) -> np.ndarray:
        """Cp/R, H/RT and G/RT at 1 atm, each with a row for each temperature."""
        powers, terms = T_K[:, None] ** _POWERS, np.zeros((3, len(T_K), 7))
        terms[0, :, :5], terms[1, :, :5], terms[1, :, 5] = powers, powers / (_POWERS + 1), 1 / T_K
        terms[2] = terms[1]
        terms[2, :, 0] -= np.log(T_K)
        terms[2, :, 1:5] -= powers[:, 1:] / _POWERS[1:]
        terms[2, :, 6] = -1
        found = np.where(T_K[:, None] > self.middle_K, terms @ self.above.T, terms @ self.below.T)
        found[2] += self.ln_pressure
        return found


@cache
def species() -> Species:
    rows = read_asset_table("generated/flame_species.csv")
    return Species(
        tuple(row["species"] for row in rows),
        np.array([[float(row[symbol]) for symbol in ELEMENTS] for row in rows]),
        np.log([ATMOSPHERE_PA / float(row["p_Pa"]) for row in rows]),
        np.array([float(row["T_middle_K"]) for row in rows]),
        *(np.array([row[half].split() for row in rows], float) for half in ("above", "below")),
    )


class Burnt:
    """The products of mixtures that hold the same elements. Each solution starts the next."""

    def __init__(self, count: int, has_element: np.ndarray) -> None:
        self._species = species().only(species().atoms[:, ~has_element].sum(axis=1) == 0)
        self._columns = np.append(has_element, True)
        self._atoms = self._species.atoms[:, has_element]
        self._ln_moles = np.full((count, len(self._atoms)), -np.log(len(self._atoms)))
        self._ln_total, self.T_K = np.zeros(count), np.full(count, 2500.0)

    def settle(self, mixtures: np.ndarray, change: np.ndarray) -> np.ndarray:
        """A mixture is its moles of each element, and then its enthalpy in J.

        It returns how ln T moves if the mixture moves by `change`.
        """
        mixtures, change = mixtures[:, self._columns], change[:, self._columns]
        slopes, active = np.zeros(len(mixtures)), np.arange(len(mixtures))
        for _ in range(_MOST_STEPS):
            slopes[active], is_settled = self._step(active, mixtures[active], change[active])
            if not len(active := active[~is_settled]):
                return slopes
        raise NotConverged("No equilibrium was found for the flame.")

    def _step(
        self, rows: np.ndarray, mixtures: np.ndarray, change: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        ln_moles, ln_total, T_K = self._ln_moles[rows], self._ln_total[rows], self.T_K[rows]
        (cp, h, g), moles, size = self._species.reduced(T_K), np.exp(ln_moles), mixtures.shape[1]
        ln_shares = ln_moles - ln_total[:, None]
        potentials = g + ln_shares
        # The unknowns are the element potentials, then the changes in ln T and in ln of the moles.
        basis = np.ones((*moles.shape, size + 1))
        basis[:, :, :-2], basis[:, :, -2] = self._atoms, h
        weighted = (basis * moles[:, :, None]).transpose(0, 2, 1)
        matrix, sides = weighted @ basis, np.zeros((len(rows), size + 1, 2))
        sides[:, :-1, 0], sides[:, :-1, 1], sides[:, -1, 0] = mixtures, change, np.exp(ln_total)
        sides[:, -2] /= R * T_K[:, None]
        sides[:, :, 0] -= matrix[:, :, -1]
        is_inert = (T_K <= COOLEST_K) & (sides[:, -2, 0] < 0)
        sides[:, :, :1] += weighted @ potentials[:, :, None]
        matrix[:, -1, -1] -= np.exp(ln_total)
        matrix[:, -2, -2] += (moles * cp).sum(axis=1) + 1e12 * is_inert
        solved = np.linalg.solve(matrix + 1e-13 * np.eye(size + 1), sides)
        of_moles = (basis @ solved[:, :, :1])[:, :, 0] - potentials
        of_T, of_total = solved[:, -2, 0], solved[:, -1, 0]
        # No major species grows by more than e², and no trace grows past a small share.
        is_trace, rise = ln_shares < _LN_TRACE, of_moles - of_total[:, None]
        growth = np.where(
            is_trace, rise / (_LN_SMALL - np.minimum(ln_shares, _LN_TRACE)), of_moles / 2
        )
        stride = 1 / np.max(
            [growth.max(axis=1), 2.5 * abs(of_T), 2.5 * abs(of_total), T_K / T_K], axis=0
        )
        self._ln_moles[rows] = np.maximum(ln_moles + stride[:, None] * of_moles, -200)
        self._ln_total[rows] = ln_total + stride * of_total
        self.T_K[rows] = np.clip(T_K * np.exp(stride * of_T), COOLEST_K, _HOTTEST_K)
        moved = (moles * abs(of_moles)).max(axis=1) + abs(of_T) + abs(of_total)
        return solved[:, -2, 1], (moved < _SETTLED) & (stride == 1)
