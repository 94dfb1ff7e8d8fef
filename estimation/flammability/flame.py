"""The hottest adiabatic flame that a fuel makes in humid air at 60 °C and 1 atm."""

from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np
from rdkit import Chem

from estimation.batched import batched
from estimation.constants import R
from estimation.errors import NoGroup
from estimation.flammability.equilibrium import ELEMENTS, Burnt, species
from estimation.flammability.formation import formation_enthalpy
from estimation.identity.structure import Structure

START_K = 333.15
WATER = 0.014  # The mole fraction in air of 50% humidity at 23 °C.
_AIR = {"O2": 0.21 * (1 - WATER), "N2": 0.79 * (1 - WATER), "H2O": WATER}
_SHARES, _HALVINGS = (0.01, 0.35), 9  # Of fuel in the mixture.
_CP_PER_ATOM = 11.0  # J/(mol K), roughly. Warming the fuel by 35 K moves the flame by under 10 K.


@lru_cache(maxsize=1024)
def fuel_of(structure: Structure) -> tuple[float, ...]:
    """Its atoms of each of ELEMENTS, and then its enthalpy of formation in J/mol."""
    counts = Counter(atom.GetSymbol() for atom in Chem.AddHs(structure.mol()).GetAtoms())
    if others := counts.keys() - ELEMENTS:
        raise NoGroup(f"The flame's equilibrium has no {' or '.join(sorted(others))}.")
    return (*(float(counts[symbol]) for symbol in ELEMENTS), formation_enthalpy(structure))


def mixed_fuel(structures: Sequence[Structure], by_mole: Sequence[float]) -> tuple[float, ...]:
    return tuple((np.array(by_mole) @ np.array([fuel_of(item) for item in structures])).tolist())


@batched
def flame_temperature(fuels: Sequence[tuple[float, ...]]) -> list[float]:
    """At equilibrium, with as much fuel as makes it hottest."""
    warmed, air = np.array(fuels), _air()
    warmed[:, -1] += _CP_PER_ATOM * warmed[:, :-1].sum(axis=1) * 35
    kinds, kind_of = np.unique(warmed[:, :-1] + air[:-1] > 0, axis=0, return_inverse=True)
    found = np.zeros(len(warmed))
    for index, has_element in enumerate(kinds):
        alike = kind_of.ravel() == index
        found[alike] = _hottest(warmed[alike] - air, has_element)
    return found.round(2).tolist()


def _hottest(per_share: np.ndarray, has_element: np.ndarray) -> np.ndarray:
    """By halving the range of ln of the fuel's share, towards the side that is hotter."""
    burnt, hottest = Burnt(len(per_share), has_element), np.zeros(len(per_share))
    low, high = np.log(_SHARES)
    ln_share, step = np.full(len(per_share), (low + high) / 2), (high - low) / 4
    for _ in range(_HALVINGS):
        slopes = burnt.settle(_air() + np.exp(ln_share)[:, None] * per_share, per_share)
        hottest, ln_share, step = (
            np.maximum(hottest, burnt.T_K),
            ln_share + np.sign(slopes) * step,
            step / 2,
        )
    return hottest


@cache
def _air() -> np.ndarray:
    """As a fuel is written, but with its enthalpy at START_K."""
    table = species()
    shares = np.array([_AIR.get(name, 0.0) for name in table.names])
    enthalpy_J_mol = R * START_K * table.reduced(np.array([START_K]))[1, 0] @ shares
    return np.append(shares @ table.atoms, enthalpy_J_mol)
