"""Choosing which survivors to solve, when there are too many to solve them all.

A duty's results vary smoothly with a fluid's constants. So a Gaussian process on those that are
solved says which of the rest could still be among the best, and only those are solved next.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from estimation.estimators.process import Points, Process, tuned
from screener.core.result import Result
from screener.discovery.sieve import FEATURES
from screener.ranking.order import scales_of
from screener.settings.criteria import Order
from screener.settings.metric import Goal

_FIRST, _EACH_ROUND, _MOST_ROUNDS, _MOST_LEARNT = 150, 150, 6, 450
_FEWEST_TO_LEARN, _AT_ONCE = 20, 4096
_REACH = 2.0  # In standard deviations.
_GIVEN = FEATURES[:3]
Bound = tuple[str, float, bool]  # A key, its limit, and whether that is an upper one.


@dataclass(frozen=True)
class Shortlist:
    """`solved` is by a survivor's row. `expected` has the merits of the others that should pass.

    `open` counts those that were not solved, although they might be among the best.
    """

    solved: Mapping[int, Result]
    scales: Mapping[Goal, float]
    expected: np.ndarray
    open: int


def merit(result: Result, scales: Mapping[Goal, float]) -> float:
    values = [(scale, result.value(goal.key)) for goal, scale in scales.items()]
    return sum(-math.inf if value is None else scale * value for scale, value in values)


def shortlist(
    features: np.ndarray,
    always: np.ndarray,
    solve: Callable[[Sequence[int]], Sequence[Result]],
    kind: str,
    order: Order,
    bounds: Sequence[Bound],
    top: int,
) -> Shortlist:
    """Those marked `always` are solved in any case, and teach nothing: their data are their own."""
    count, each_round = len(features), max(_EACH_ROUND, top)
    chosen = np.arange(count)
    if count > _FIRST + 2 * each_round:
        by_Tb = np.argsort(features[:, FEATURES.index("Tb_K")], kind="stable")
        chosen = np.union1d(
            np.flatnonzero(always), by_Tb[np.linspace(0, count - 1, _FIRST).astype(int)]
        )
    solved: dict[int, Result] = {}
    learner, expected, contenders = _Learner(features), np.zeros(0), chosen
    for _ in range(_MOST_ROUNDS + 1):
        solved |= zip(chosen.tolist(), solve(chosen.tolist()), strict=True)
        passed = [result for result in solved.values() if result.status == "ok"]
        scales = scales_of(passed or [r for r in solved.values() if r.values], kind, order)
        rest = np.setdiff1d(np.arange(count), list(solved))
        lessons = {
            row: result for row, result in solved.items() if result.values and not always[row]
        }
        hope, expected = learner.merits(lessons, rest, scales, bounds)
        merits = sorted((merit(result, scales) for result in passed), reverse=True)
        to_beat = merits[top - 1] if len(merits) >= top else -math.inf
        contenders = rest[np.argsort(-hope, kind="stable")[: (hope > to_beat).sum()]]
        if not len(chosen := contenders[:each_round]):
            break
    return Shortlist(solved, scales, expected, len(contenders))


class _Learner:
    def __init__(self, features: np.ndarray) -> None:
        self._features, self._settings = features, dict[str, np.ndarray]()

    def merits(
        self,
        lessons: Mapping[int, Result],
        rows: np.ndarray,
        scales: Mapping[Goal, float],
        bounds: Sequence[Bound],
    ) -> tuple[np.ndarray, np.ndarray]:
        """The best that each of the rows can hope for; and the merits of those that should pass."""
        keys = {*(goal.key for goal in scales), *(key for key, _, _ in bounds)}
        ends = {key: self._ends(key, lessons, rows) for key in sorted(keys)}
        hope, expected = np.zeros((2, len(rows)))
        for goal, scale in scales.items():
            if (known := ends[goal.key]) is not None:
                hope, expected = hope + (scale * known).max(axis=0), expected + scale * known[1]
        for key, limit, is_max in bounds:
            if (known := ends[key]) is not None:
                breaks = known > limit if is_max else known < limit
                hope[breaks.all(axis=0)] = expected[breaks[1]] = -math.inf
        return hope, expected[expected > -math.inf]

    def _ends(self, key: str, lessons: Mapping[int, Result], rows: np.ndarray) -> np.ndarray | None:
        """The low end, the expected value and the high end. None if too few have been solved."""
        if key in _GIVEN:
            return np.tile(self._features[rows, FEATURES.index(key)].astype(float), (3, 1))
        seen = [(row, x) for row, result in lessons.items() if (x := result.value(key)) is not None]
        if len(seen) < _FEWEST_TO_LEARN or not len(rows):
            return None
        if len(seen) > _MOST_LEARNT:
            seen = seen[:_FIRST] + seen[_FIRST - _MOST_LEARNT :]
        places, y = (np.array(column) for column in zip(*seen, strict=True))
        if np.ptp(y) == 0:
            return np.full((3, len(rows)), y[0])
        is_positive, ones = (y > 0).all(), np.ones(len(y))
        points = Points(
            self._inputs(places), np.log(y) if is_positive else y, ones > 0, ones, places
        )
        if key not in self._settings:
            self._settings[key] = tuned(points).settings
        process, parts = Process(points, self._settings[key]), []
        for start in range(0, len(rows), _AT_ONCE):
            found = process.predict(self._inputs(rows[start : start + _AT_ONCE]))
            parts.append(found.mean + np.outer([-_REACH, 0, _REACH], found.sigma))
        return np.exp(np.hstack(parts)) if is_positive else np.hstack(parts)

    def _inputs(self, rows: np.ndarray) -> np.ndarray:
        x = self._features[rows, FEATURES.index("Tb_K") :].astype(float)
        Tb, Tc, Pc, M = np.log(x[:, :4].T)
        return np.column_stack([Tb, Tc - Tb, Pc, M, x[:, 4:]])
