"""How a result moves with what is uncertain about its fluids."""

import math
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from estimation.constants import Z_90
from estimation.eos.model_errors import Shift
from estimation.errors import ScreenerError
from estimation.uncertainty.budget import EQUATION, Budget, Interval
from screener.core.model_error import NO_MODEL_ERROR, Cause, ModelError
from screener.settings.metrics import METRICS, Values

Sensitivities = Mapping[str, np.ndarray]  # By key, per unit of each part of a Shift.
Samples = Mapping[str, np.ndarray]
# Large enough to clear a solver's tolerance, and small enough to stay nearly straight.
_STEPS = Shift(0.002, 0.002, 0.01, 0.01, 0.02)
_FROM_ZERO = ("_fraction", "superheat_K", "superheat_J_kg")


@dataclass(frozen=True)
class Contribution:
    """One fluid's. `share` is its mole fraction in the blend that the sensitivities are of."""

    fluid: str
    budget: Budget
    sensitivities: Sensitivities
    share: float = 1.0

    def loadings(self, key: str, budget: Budget | None = None) -> np.ndarray:
        """The move for one standard deviation of each independent cause."""
        matrix = (budget or self.budget).matrix()
        return (
            matrix @ (self.share * self.sensitivities[key])
            if key in self.sensitivities
            else 0 * matrix[:, 0]
        )


@dataclass(frozen=True)
class Uncertainty:
    """Moves are those of the logarithm, except for a value that may lie at or across zero.

    `solve`, where there is one, gives the true moves for rows of Shifts, and NaN where it fails.
    """

    values: Values
    contributions: tuple[Contribution, ...]
    solve: Callable[[np.ndarray], Samples] | None = None
    model: ModelError = NO_MODEL_ERROR

    def sigma(self, key: str) -> float:
        """From the fluids' properties alone."""
        return math.hypot(*(x for item in self.contributions for x in item.loadings(key)))

    def intervals(self, keys: Iterable[str]) -> dict[str, Interval]:
        """At 90%, for those of the keys that are uncertain."""
        keys = list(keys)
        variances = np.array([self.model.variance(key) for key in keys])
        for item in self.contributions:
            sensitivities = np.array(
                [item.sensitivities.get(key, Shift()) for key in keys]
            ).reshape(-1, 5)
            variances += ((item.share * sensitivities @ item.budget.matrix().T) ** 2).sum(axis=1)
        halves, skews = Z_90 * np.sqrt(variances), [self.model.skews.get(key, 0.0) for key in keys]
        ends = halves[:, None] * [-1, 1] + np.clip(skews, -0.8 * halves, 0.8 * halves)[:, None]
        return {
            key: (low, high)
            for key, moves in zip(keys, ends, strict=True)
            if moves[1] > 1e-9
            for low, high in [self.moved(key, moves).tolist()]
        }

    def moved(self, key: str, moves: np.ndarray) -> np.ndarray:
        value = self.values[key]
        if is_logarithmic(key, value):
            return value * np.exp(moves)
        floor, ceiling = (0 if key.endswith(_FROM_ZERO) else -np.inf), np.inf
        return np.clip(
            value + moves, min(floor, value), 1 if key.endswith("_fraction") else ceiling
        )

    def sample(
        self,
        keys: Sequence[str],
        count: int,
        rng: np.random.Generator,
        in_full: bool,
        seed: int = 0,
    ) -> Samples:
        """With `in_full` the model is solved again if it can be, and otherwise linearised.

        The calculation's own errors are drawn from `seed`, alike for every candidate.
        """
        # An equation's error says nothing of Tc, and must not make the fluid supercritical.
        drawn = [
            (item, cause != EQUATION, item.share * rng.standard_normal((count, len(rows))) @ rows)
            for item in self.contributions
            for cause, rows in item.budget.causes().items()
        ]
        solved: Samples = {}
        if in_full and self.solve:
            solved = self.solve(
                sum((x for _, is_real, x in drawn if is_real), np.zeros((count, 5)))
            )
        failures = 0 * next(iter(solved.values()), np.zeros(count))

        def moves(key: str) -> np.ndarray:
            rest = ((item, x) for item, is_real, x in drawn if not (is_real and key in solved))
            along = (x @ item.sensitivities[key] for item, x in rest if key in item.sensitivities)
            return sum(along, solved.get(key, failures)) + self.model_moves(key, count, seed)

        return {key: self.moved(key, moves(key)) for key in keys}

    def model_moves(self, key: str, count: int, seed: int) -> np.ndarray:
        moves = self.model.moves(key).items()
        return sum((x * _draws(seed, cause, count) for cause, x in moves if x), np.zeros(count))


def sensitivities(
    calculate: Callable[[Shift], Values], parts: Iterable[str], base: Values | None = None
) -> dict[str, np.ndarray]:
    """By one step in each of these parts of a Shift: forward, or else back."""
    base = base or calculate(Shift())
    found: dict[str, np.ndarray] = defaultdict(lambda: np.zeros(len(Shift._fields)))
    for part in parts:
        step = getattr(_STEPS, part)
        try:
            values = calculate(Shift(**{part: step}))
        except ScreenerError:
            step = -step
            values = calculate(Shift(**{part: step}))
        for key in base.keys() & values.keys():
            found[key][Shift._fields.index(part)] = move(key, base[key], values[key]) / step
    return dict(found)


def move(key: str, old: float, new: Any) -> Any:
    if not is_logarithmic(key, old):
        return new - old
    # NumPy is slow on one number.
    log, larger = (math.log, max) if isinstance(new, float) else (np.log, np.maximum)
    return log(larger(new / old, 1e-9))


def is_logarithmic(key: str, value: float) -> bool:
    return value > 0 and not METRICS[key].deviates_by_difference


@lru_cache(maxsize=128)
def _draws(seed: int, cause: Cause, count: int) -> np.ndarray:
    return generator(seed, f"{cause.label}: {cause.owner}").standard_normal(count)


def generator(seed: int, name: str) -> np.random.Generator:
    """Each name has its own stream, so its samples do not depend on the rest of a list."""
    return np.random.default_rng([seed, zlib.crc32(name.encode(errors="replace"))])
