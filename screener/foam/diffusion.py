"""Gases diffusing through a slab, by finite volumes. Edges are ignored.

Only what is gas or dissolved moves. Condensate stays where it is, and feeds the gas.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from scipy.linalg import eigh_tridiagonal, solve_banded

LAYERS = 40
_SUBSTEPS = 2


@dataclass(frozen=True)
class Slab:
    """Each face resists as this much more foam would: 0 if it is open, and infinity if tight."""

    thickness_m: float
    faces_m: tuple[float, float]

    @property
    def shares(self) -> np.ndarray:
        """Of the thickness, for each layer. They are thinnest at the faces."""
        return np.diff(1 - np.cos(np.linspace(0, math.pi, LAYERS + 1))) / 2


def diffuse(
    slab: Slab, D_m2_s: float, start: float, outside: float, times_s: np.ndarray
) -> np.ndarray:
    """The concentration in each layer at each time, for a gas that never condenses."""
    rates, modes, root = _modes(slab)
    decay = np.exp(-D_m2_s * np.outer(times_s, rates)) * (root @ modes)
    return outside + (start - outside) * (decay @ modes.T) / root


def diffuse_with_condensate(
    slab: Slab,
    D_m2_s: np.ndarray,
    start: np.ndarray,
    mobile_share: Callable[[np.ndarray], np.ndarray],
    times_s: np.ndarray,
) -> np.ndarray:
    """By time, layer and agent, with none outside. `mobile_share` is what is not liquid.

    Each step is implicit in the amounts, so none goes negative however long it is.
    """
    widths, conductances = _grid(slab)
    moles = np.tile(start, (LAYERS, 1))
    history, share = [moles], mobile_share(moles)
    for begin_s, end_s in pairwise(times_s):
        for _ in range(_SUBSTEPS):
            reach = D_m2_s * (end_s - begin_s) / _SUBSTEPS * share
            # One banded system, in which the agents follow each other without touching.
            bands = np.zeros((3, len(start), LAYERS))
            bands[0, :, 1:] = -conductances[1:-1] * reach.T[:, 1:]
            bands[1] = widths + (conductances[:-1] + conductances[1:]) * reach.T
            bands[2, :, :-1] = -conductances[1:-1] * reach.T[:, :-1]
            solved = solve_banded((1, 1), bands.reshape(3, -1), (moles.T * widths).ravel())
            moles = solved.reshape(len(start), LAYERS).T
            share = mobile_share(moles)
        history.append(moles)
    return np.array(history)


def _grid(slab: Slab) -> tuple[np.ndarray, np.ndarray]:
    """The layers' widths, and the reciprocal distance across each of their faces."""
    widths = slab.thickness_m * slab.shares
    halves = np.concatenate([[slab.faces_m[0]], widths / 2, [slab.faces_m[1]]])
    return widths, 1 / (halves[:-1] + halves[1:])


@lru_cache(maxsize=16)
def _modes(slab: Slab) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    widths, conductances = _grid(slab)
    root = np.sqrt(widths)
    rates, modes = eigh_tridiagonal(
        (conductances[:-1] + conductances[1:]) / widths,
        -conductances[1:-1] / (root[:-1] * root[1:]),
    )
    return np.where(rates > 1e-14 * rates.max(), rates, 0.0), modes, root
