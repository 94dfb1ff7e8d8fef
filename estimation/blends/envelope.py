"""A blend's bubble and dew lines, traced once. They give its critical point and every start."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np
from scipy.optimize import brentq

from estimation.blends.equilibrium import Held, Split, from_scratch, liquid_splits, solve
from estimation.blends.mixture import Mixture, NoState, Vector, rough_vapour_pressures

_START_PA = 1e5
_LAST_GAP = 0.04
_CLOSED_GAP, _CLOSED_LN_T = 0.3, 0.1  # Lines that end this near each other have met.
_WARM_START = 0.75  # Of the components' mean Tc.


@dataclass(frozen=True)
class Envelope:
    """Each line runs from cold towards critical. If they never meet, `Tc_K` is where they stop."""

    z: Vector
    bubble: tuple[Split, ...]
    dew: tuple[Split, ...]
    Tc_K: float
    Pc_Pa: float
    is_closed: bool

    def start(self, quality: float, held: Held, value: float) -> Vector:
        ends = ((1 - quality, self.bubble), (quality, self.dew))
        return np.sum([share * _between(line, held, value) for share, line in ends if share], 0)

    def slopes(self, quality: float, held: Held, value: float) -> Vector | None:
        """Those of the nearest split, for a bubble or a dew point."""
        line = {0.0: self.bubble, 1.0: self.dew}.get(quality)
        return (
            min(line, key=lambda split: abs(getattr(split, held) - value)).slopes if line else None
        )

    def highest(self, held: Held) -> float:
        """Of ln T or ln p: the most at which both lines were found."""
        return self._tops[held]

    @cached_property
    def _tops(self) -> dict[str, float]:
        lines, critical = (self.bubble, self.dew), {"ln_T": self.Tc_K, "ln_p": self.Pc_Pa}
        return {
            held: min(math.log(x), *(max(getattr(split, held) for split in own) for own in lines))
            for held, x in critical.items()
        }

    def encloses(self, T_K: float, p_Pa: float) -> bool:
        ln_T, ln_p = math.log(T_K), math.log(p_Pa)
        crossings = sum(
            a.ln_T + (ln_p - a.ln_p) / (b.ln_p - a.ln_p) * (b.ln_T - a.ln_T) > ln_T
            for a, b in pairwise((*self.bubble, *reversed(self.dew)))
            if (a.ln_p > ln_p) != (b.ln_p > ln_p)
        )
        return crossings % 2 == 1


def trace(mixture: Mixture, z: Vector, T_min_K: float) -> Envelope:
    bubble, dew = (_line(mixture, z, quality, T_min_K) for quality in (0, 1))
    if not _meet(bubble, dew):
        # A dissolved gas such as nitrogen bends the cold end of the bubble line back, and a march
        # that starts there follows the wrong branch.
        with suppress(NoState):
            warm_K = _WARM_START * float(z @ [item.Tc_K for item in mixture.components])
            if _meet(warmer := _line(mixture, z, 0, warm_K), dew):
                bubble = warmer
    if not _meet(bubble, dew):
        last = min(bubble[-1], dew[-1], key=lambda split: split.ln_T)
        return Envelope(z, bubble, dew, last.T_K, math.exp(last.ln_p), is_closed=False)
    # T and p run smoothly through the critical point, where the signed gap is 0.
    near = [
        (s.gap * sign, s.ln_T, s.ln_p) for sign, line in ((1, bubble), (-1, dew)) for s in line[-2:]
    ]
    gaps, *logarithms = np.array(near).T
    Tc_K, Pc_Pa = (math.exp(np.polyfit(gaps, values, 3)[-1]) for values in logarithms)
    return Envelope(z, bubble, dew, Tc_K, Pc_Pa, is_closed=True)


def _meet(bubble: Sequence[Split], dew: Sequence[Split]) -> bool:
    ends = bubble[-1], dew[-1]
    return (
        max(end.gap for end in ends) <= _CLOSED_GAP
        and abs(ends[0].ln_T - ends[1].ln_T) < _CLOSED_LN_T
    )


def splits_below(mixture: Mixture, envelope: Envelope) -> float | None:
    """The temperature under which the boiling liquid may separate into two, if there is one."""
    line = [split for split in envelope.bubble if split.gap > 1]
    if not line or not liquid_splits(mixture, line[0]):
        return None
    first_whole = bisect_left(line, True, key=lambda split: not liquid_splits(mixture, split))
    return line[first_whole].T_K if first_whole < len(line) else envelope.Tc_K


def _line(mixture: Mixture, z: Vector, quality: Literal[0, 1], T_min_K: float) -> tuple[Split, ...]:
    first = _first(mixture, z, quality, T_min_K)

    def march(next_gap: Callable[[float], float], is_done: Callable[[Split], bool]) -> list[Split]:
        found, caution = [first], 0.1
        while not is_done(last := found[-1]) and caution > 0.02 and len(found) < 100:
            gap = last.gap + caution * (next_gap(last.gap) - last.gap)
            start = _through(found[-3:], "gap", gap)
            try:
                found.append(solve(mixture, z, quality, "gap", gap, start, last.slopes))
                caution = min(3 * caution, 1)
            except NoState:
                caution /= 3
        return found[1:]

    colder = march(lambda gap: 1.25 * gap, lambda split: split.T_K < T_min_K)
    warmer = march(lambda gap: max(0.7 * gap, gap - 0.8), lambda split: split.gap < _LAST_GAP)
    line = (*reversed(colder), first, *warmer)
    if len(line) < 4:
        raise NoState
    return line


def _first(mixture: Mixture, z: Vector, quality: Literal[0, 1], T_min_K: float) -> Split:
    def excess(T_K: float) -> float:
        partial = rough_vapour_pressures(mixture, T_K)
        return math.log((1 / (z @ (1 / partial)) if quality else z @ partial) / _START_PA)

    Tc_K = [item.Tc_K for item in mixture.components]
    T_K = max(brentq(excess, 0.2 * min(Tc_K), max(Tc_K)), T_min_K)
    try:
        return from_scratch(mixture, z, T_K, quality)
    except NoState:
        return from_scratch(mixture, z, 1.15 * T_K, quality)


def _between(line: Sequence[Split], held: Held, value: float) -> Vector:
    """Where the line first reaches the value. It may turn back after that."""
    index = next((i for i, split in enumerate(line) if getattr(split, held) >= value), len(line))
    index = min(max(index, 1), len(line) - 1)
    return _through(line[index - 1 : index + 1], held, value)


def _through(splits: Sequence[Split], held: Held, value: float) -> Vector:
    """Lagrange's polynomial through their unknowns."""
    nodes = [getattr(split, held) for split in splits]
    weights = [
        math.prod((value - other) / (node - other) for j, other in enumerate(nodes) if j != i)
        for i, node in enumerate(nodes)
    ]
    return np.array(weights) @ np.array([split.unknowns for split in splits])
