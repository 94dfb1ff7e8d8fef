"""A slice through a finalist: three of the pool's components vary, and the rest stay."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from screener.search.finalists import Finalist
from screener.search.search import SearchResult

_PARTS = 36


@dataclass(frozen=True, eq=False)
class Ternary:
    """`shares` are among the three `corners`, which make up `whole` of the blend."""

    corners: tuple[str, ...]
    whole: float
    shares: np.ndarray
    values: Mapping[str, np.ndarray]
    passed: np.ndarray
    own: np.ndarray


def ternary(found: SearchResult, finalist: Finalist) -> Ternary | None:
    """Its main three components, made up with those that the other finalists use most."""
    by_mass = np.array(finalist.by_mass)
    if len(by_mass) < 3:
        return None
    usual = np.mean([item.by_mass for item in found.finalists], axis=0)
    order = np.lexsort((-usual, -by_mass))
    members = order[: max(3, np.count_nonzero(by_mass))]
    steps = [(a, b, _PARTS - a - b) for a in range(_PARTS + 1) for b in range(_PARTS + 1 - a)]
    shares, whole = np.array(steps) / _PARTS, float(by_mass[members[:3]].sum())
    blends = np.column_stack([whole * shares, np.tile(by_mass[members[3:]], (len(shares), 1))])
    values = found.problem.evaluate(np.tile(members, (len(blends), 1)), blends)[0]
    corners = tuple(found.search.components[index] for index in members[:3])
    own = by_mass[members[:3]] / whole
    return Ternary(corners, whole, shares, values, found.problem.passes(values), own)
