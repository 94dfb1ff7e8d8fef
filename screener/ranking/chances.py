"""Each candidate's chance of being among the best few, by sampling its uncertainty."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from screener.core.result import Result, placed
from screener.core.uncertainty import Samples, generator
from screener.ranking.limits import bounds
from screener.settings.criteria import Limits, Order
from screener.settings.metric import Goal

BEST_FEW, _QUICK_SAMPLES = 3, 4000
_NEVER = 6.0  # Standard deviations.
_WORTH_A_WARNING = 0.005


def with_chances(
    ordered: Sequence[Result],
    scales: Mapping[Goal, float],
    limits: Limits,
    order: Order,
    progress: Callable[[int], None],
) -> list[Result]:
    """A merit is the sum of each goal's value times its scale. The best must come first.

    A sample that breaks a limit, or has no result, is out of the running. With `order.samples`,
    the intervals are those of the samples too.
    """
    keys = [*(goal.key for goal in scales), *(key for key, _, _ in bounds(limits))]
    if not order.samples and not any(
        r.uncertainty and r.uncertainty.intervals(keys) for r in ordered
    ):
        return list(ordered)
    count, few = order.samples or _QUICK_SAMPLES, best_few(order, len(ordered))
    leaders = np.full((few, count), -np.inf)  # In each sample, rising.
    results, contenders = [], {}
    for index, result in enumerate(ordered):
        progress(index)
        if not order.samples and _best_hope(result, scales) < leaders[0].min():
            results.append(result)
            continue
        samples: Samples = {}
        if result.uncertainty:
            wanted = [*keys, *(result.intervals if order.samples else ())]
            rng = generator(order.seed or 0, result.name)
            uncertain = list(result.uncertainty.intervals(dict.fromkeys(wanted)))
            samples = result.uncertainty.sample(
                uncertain, count, rng, bool(order.samples), order.seed or 0
            )
        results.append(_with_sampled_intervals(result, samples) if order.samples else result)
        merits = _merits(result, samples, scales, limits, count)
        # Most of a long list never comes near the top, and need not be kept.
        if (merits >= leaders[0]).any():
            contenders[index] = merits
            leaders = np.sort(np.vstack([leaders, merits]), axis=0)[1:]
    chances = {i: np.mean((m >= leaders[0]) & (m > -np.inf)) for i, m in contenders.items()}
    return [placed(r, chance=float(chances.get(i, 0.0))) for i, r in enumerate(results)]


def _best_hope(result: Result, scales: Mapping[Goal, float]) -> float:
    """A merit that no sample will reach, so that most of a long list needs none."""
    hope, own = merit(result, scales), result.uncertainty
    for goal, scale in scales.items():
        if own and (value := own.values.get(goal.key)) is not None:
            sigma = np.hypot(own.sigma(goal.key), np.sqrt(own.model.variance(goal.key)))
            hope += (
                scale * (own.moved(goal.key, np.array([-_NEVER, _NEVER]) * sigma) - value)
            ).max()
    return hope


def best_few(order: Order, count: int) -> int:
    """Unasked, it is fewer than there are."""
    return max(min(order.best or min(BEST_FEW, count - 1), count), 1)


def _merits(
    result: Result, samples: Samples, scales: Mapping[Goal, float], limits: Limits, count: int
) -> np.ndarray:
    total = np.zeros(count)
    for goal, scale in scales.items():
        if (value := result.value(goal.key)) is not None and goal.key in samples:
            total += scale * (samples[goal.key] - value)
    total += merit(result, scales)
    for key, limit, is_max in bounds(limits):
        if key in samples:
            total[samples[key] > limit if is_max else samples[key] < limit] = -np.inf
    return np.where(np.isnan(total), -np.inf, total)


def merit(result: Result, scales: Mapping[Goal, float]) -> float:
    if result.score is not None:
        return result.score
    ((goal, scale),) = scales.items()
    return -np.inf if (value := result.value(goal.key)) is None else scale * value


def _with_sampled_intervals(result: Result, samples: Samples) -> Result:
    if not samples:
        return result
    solved = ~np.isnan(next(iter(samples.values())))
    if (lost := 1 - solved.mean()) > _WORTH_A_WARNING:
        caution = f"In {100 * lost:.0f}% of the samples it cannot do the duty."
        result = replace(result, warnings=(*result.warnings, caution))
    # A foam's bands are lopsided, as its sources are, and samples would lose that.
    keys = [key for key in samples if key in result.intervals and key not in result.bands]
    ends = {key: np.quantile(samples[key][solved], (0.05, 0.95)) for key in keys if solved.any()}
    found = {key: (float(low), float(high)) for key, (low, high) in ends.items() if key != "Tb_K"}
    return replace(result, intervals={**result.intervals, **found})
