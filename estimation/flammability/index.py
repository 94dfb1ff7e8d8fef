"""The angle of Linteris et al. (2019), from the flame's temperature and the share of halogen.

Its form is recalled, not read. The validation holds it to the listed safety classes.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from estimation.blends.mixture import Mixture
from estimation.flammability.bands import CLASS_1_DEG, Flammability
from estimation.flammability.flame import START_K, flame_temperature, fuel_of, mixed_fuel
from estimation.flammability.leak import QuickLeak, leaks, quick_leaks
from estimation.identity.structure import Structure

_COOLEST_K, _SPAN_K = 1600.0, 900.0
_FITTED_BLENDS, _FEW, _IN_CACHE = 80, 64, 2048
_SAME_BLEND = 0.002  # In mole fraction: a flame this like another is not worked out again.
_HEAT_KEPT = 0.85  # Of the rise in temperature, after dissociation. It only orders the blends.
# Enthalpies of formation in J/mol, and the products' Cp: round figures, which the fit corrects.
_CO2, _H2O, _HF, _COF2, _HCL = -393.5e3, -241.8e3, -273.3e3, -640.0e3, -92.3e3
_CP_OF_PRODUCTS = (34.0, 52.0, 76.0)  # Of two, three and four atoms.


def flammability(structures: Sequence[Structure], by_mole: Sequence[float]) -> Flammability:
    """The angle atan2((Tad - 1600 K)/900 K, F/(F + H)), in degrees, of a fuel as it is."""
    fuel = mixed_fuel(structures, by_mole)
    T_K, share = flame_temperature(fuel), _halogen_share(np.array(fuel))
    return Flammability(float(_angle(T_K, share)), T_K, float(share))


def flammability_in_a_leak(
    structures: Sequence[Structure], by_mole: Sequence[float], mixture: Mixture
) -> Flammability:
    """Of the most flammable liquid or vapour that a leak leaves, or of the blend as charged."""
    fuels, tried = np.array([fuel_of(item) for item in structures]), [np.array(by_mole)]
    for leak in leaks(mixture, tried[0]):
        # A flame takes long to work out: try the two ends, and the likeliest step between them.
        fuel = (np.array(leak) @ fuels).T
        heat, capacity = _burnt_out(fuel)
        rough = _angle(START_K + _HEAT_KEPT * heat / capacity, _halogen_share(fuel))
        for x in (leak[0], leak[-1], leak[int(np.argmax(rough))]):
            if all(np.abs(x - other).max() > _SAME_BLEND for other in tried):
                tried.append(x)
    flame_temperature.of_all([mixed_fuel(structures, x.tolist()) for x in tried])
    found = [flammability(structures, x.tolist()) for x in tried]
    worst = int(np.argmax([item.index_deg for item in found]))
    return replace(
        found[worst],
        as_charged_deg=found[0].index_deg,
        worst_mole_fractions=tuple(tried[worst].tolist()),
    )


@dataclass(frozen=True, eq=False)
class QuickIndex:
    """For the blends of one pool: a polynomial that takes complete combustion to equilibrium."""

    fuels: np.ndarray
    weights: np.ndarray
    leaks: tuple[QuickLeak, ...] = ()

    def __call__(self, members: np.ndarray, by_mole: np.ndarray) -> np.ndarray:
        """The worst in its `leaks`. Each row names its components' places in the pool."""
        if len(members) > _IN_CACHE:
            starts = range(0, len(members), _IN_CACHE)
            parts = (slice(start, start + _IN_CACHE) for start in starts)
            return np.concatenate([self(members[part], by_mole[part]) for part in parts])
        # Single precision is twice as fast. An optimiser's few rows need their smooth last digits.
        kind: type[np.floating] = np.float32 if len(members) > _FEW else np.float64
        members, shares = np.ascontiguousarray(members.T), np.ascontiguousarray(by_mole.T, kind)
        fuels = self.fuels.T.astype(kind).take(members, axis=1)
        ends = np.array(
            [shares, *(end for leak in self.leaks for end in leak.ends(members, shares))]
        )
        fuel = np.einsum("kjn,ejn->ken", fuels, ends)
        T_K = np.tensordot(self.weights.astype(kind), _terms(fuel), 1)
        return _angle(T_K, _halogen_share(fuel)).max(axis=0).astype(float)

    def leaking_as(self, mixture: Mixture) -> "QuickIndex":
        return replace(self, leaks=quick_leaks(mixture))


@lru_cache(maxsize=8)
def quick_index(structures: tuple[Structure, ...]) -> QuickIndex:
    """It is fitted on random blends, and above all on those near the boundary of class 1."""
    fuels, rng = np.array([fuel_of(item) for item in structures]), np.random.default_rng(0)
    shares = [*np.eye(len(fuels))]
    for _ in range(_FITTED_BLENDS * (len(fuels) > 1)):
        chosen = rng.permutation(len(fuels))[: rng.integers(2, 5)]
        shares.append(rng.dirichlet(np.ones(len(chosen))) @ np.eye(len(fuels))[chosen])
    blends = (np.array(shares) @ fuels).T
    T_K = np.array(flame_temperature.of_all(list(map(tuple, blends.T.tolist()))))
    trust = 1 / np.hypot(1, (_angle(T_K, _halogen_share(blends)) - CLASS_1_DEG) / 15)
    weights = np.linalg.lstsq((_terms(blends) * trust).T, T_K * trust, rcond=1e-5)[0]
    return QuickIndex(fuels, weights)


def _terms(fuel: np.ndarray) -> np.ndarray:
    """With a kink where the H no longer suffices to turn all the F into HF."""
    heat, capacity = _burnt_out(fuel)
    t, share = heat / capacity / 2000, _halogen_share(fuel)
    rich, lean = np.maximum(share - 0.5, 0), np.maximum(0.5 - share, 0)
    heavy = (fuel[5] + fuel[6] + fuel[7]) / fuel[:8].sum(axis=0)
    powers = (np.ones_like(t), t, t * t, t * t * t)
    return np.array([*powers, rich, rich * rich, rich * t, lean, lean * lean, lean * t, heavy])


def _angle(T_K: float | np.ndarray, halogen_share: np.ndarray) -> np.ndarray:
    return np.degrees(np.arctan2((T_K - _COOLEST_K) / _SPAN_K, halogen_share))


def _halogen_share(fuel: np.ndarray) -> np.ndarray:
    halogens = fuel[4] + fuel[5] + fuel[6] + fuel[7]
    return halogens / (halogens + fuel[1] + 1e-12)


def _burnt_out(fuel: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The heat, and the products' heat capacity, with just enough air and no dissociation."""
    C, H, oxygen, N, F, Cl = fuel[:6]
    hf = np.minimum(H, F)
    hcl, cof2 = np.minimum(H - hf, Cl), (F - hf) / 2
    water = (H - hf - hcl) / 2
    heat = fuel[8] - (_HF * hf + _HCL * hcl + _COF2 * cof2 + _H2O * water + _CO2 * (C - cof2))
    nitrogen = 3.76 * np.maximum(C + (water - cof2 - oxygen) / 2, 0) + N / 2
    counts = (nitrogen + hf + (Cl + hcl) / 2, water + C - cof2, cof2)
    two, three, four = _CP_OF_PRODUCTS
    return heat, two * counts[0] + three * counts[1] + four * counts[2] + 1e-9
