"""The best blends of two or three agents, at equal blowing and under limits."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from estimation.constants import ATMOSPHERE_PA
from estimation.errors import InputError, ScreenerError, UnknownFluid
from estimation.flammability.bands import class_index
from estimation.flammability.index import quick_index
from estimation.validators import require_choice, require_range
from screener.core.identify import identify
from screener.core.resolved_blend import ResolvedBlend
from screener.core.resolved_fluid import ResolvedFluid
from screener.core.resolved_pure import ResolvedPure
from screener.foam.agents import agents_of
from screener.foam.blowing import blown
from screener.foam.figures import AGED, fresh
from screener.foam.foam import Foam
from screener.ranking.limits import bounds
from screener.ranking.rank import Ranking, rank
from screener.settings.candidate import Candidate
from screener.settings.criteria import NO_LIMITS, Limits, Order
from screener.settings.duty_kinds import FOAM
from screener.settings.foam_duty import FoamDuty
from screener.settings.inputs import BLEND_GOALS
from screener.settings.options import DEFAULT_OPTIONS, Options, in_chosen_units

MOST_AGENTS = 10
_STEP_PERCENT = {1: 100, 2: 1, 3: 2}
_FIRST_TRIALS, _STRIDES = 4, (16, 8, 4, 2, 1)
_FLAMMABILITY, _CORRECTIONS = "flammability_deg", 6


@dataclass(frozen=True)
class _Found:
    loss: float
    agents: tuple[ResolvedPure, ...]
    percents: tuple[int, ...]


@in_chosen_units
def best_blends(
    agents: Iterable[Candidate | str],
    duty: FoamDuty,
    *,
    goal: str = "lambda-foam",
    limits: Limits = NO_LIMITS,
    most: int = 3,
    top: int = 10,
    options: Options = DEFAULT_OPTIONS,
    progress: Callable[[int, int], None] | None = None,
) -> Ranking:
    """Find the best blend of each set of blowing agents, at equal blowing.

    A set is left out if it does no better than a part of it. If nothing meets the limits, the
    ranking has the agents alone, each with its reason.

    Args:
        agents: From two to ten pure agents.
        duty: The foam.
        goal: What to make best, named as on the command line.
        limits: What excludes a blend.
        most: The most agents in a blend: 2 or 3.
        top: How many blends to keep.
        options: The tier, the methods and the units of messages.
        progress: Is told how many steps are done, and of how many. It may raise to stop the run.

    Returns:
        A ranking of the blends, and of the agents alone.

    Example:
        >>> from screener import FoamDuty, Limits, best_blends
        >>> found = best_blends(["cyclopentane", "R245fa"], FoamDuty(), limits=Limits(max_gwp=150))
        >>> found.results[0].value("gwp") <= 150
        True
    """
    require_choice("goal", goal, BLEND_GOALS)
    require_range("most", most, 2, 3)
    require_range("top", top, 1, 100)
    pool = _pool(agents, options)
    if (duty.has_recipe or duty.measured_W_mK) and not duty.base_agent:
        duty = replace(duty, base_agent=pool[0].candidate.name)
    # A blend has no safety class of its own, so that limit holds for each agent.
    allowed = [agent for agent in pool if _is_allowed(agent, limits)]
    sets = [chosen for size in range(1, most + 1) for chosen in combinations(allowed, size)]
    best: dict[frozenset[ResolvedPure], _Found] = {}
    for done, chosen in enumerate(sets):
        if progress:
            progress(done, len(sets))
        found = _best_of(chosen, pool, duty, goal, limits)
        parts = (other for members, other in best.items() if members < set(chosen))
        if found and all(found.loss < other.loss - 1e-9 * abs(other.loss) for other in parts):
            best[frozenset(chosen)] = found
    finalists = sorted(best.values(), key=lambda found: found.loss)[:top]
    candidates = [_candidate(found.agents, found.percents, pool) for found in finalists]
    return rank(
        candidates or [_candidate([agent], [100], pool) for agent in pool],
        duty,
        limits=replace(limits, safety=()) if candidates else limits,
        order=Order(
            sort=goal, pareto=(goal, "cold-pressure" if "lambda" in goal else "lambda-foam")
        ),
        options=options,
    )


def _pool(agents: Iterable[Candidate | str], options: Options) -> list[ResolvedPure]:
    listed = list(agents)
    if not 2 <= len(listed) <= MOST_AGENTS:
        raise InputError("agents", f"give 2 to {MOST_AGENTS} of them, not {len(listed)}.")
    pool = []
    for resolved in (identify(agent, options) for agent in listed):
        if not isinstance(resolved, ResolvedPure):
            raise UnknownFluid(
                f"'{resolved.candidate.name}' is a blend. Give its components instead."
            )
        pool.append(resolved)
    return pool


def _is_allowed(agent: ResolvedPure, limits: Limits) -> bool:
    safety = agent.ratings.safety
    if limits.no_pfas and agent.ratings.is_pfas(limits.no_pfas):
        return False
    return not limits.safety or (safety.code in limits.safety if safety else limits.keep_unknown)


def _candidate(
    chosen: Sequence[ResolvedPure], percents: Sequence[float], pool: Sequence[ResolvedPure]
) -> Candidate:
    """It carries the whole pool, since the base agent may be any of it."""
    own = chosen[0].candidate
    rows = (*(agent.candidate for agent in pool), *own.components)
    if len(chosen) == 1:
        return replace(own, components=rows)
    names = "/".join(agent.candidate.name for agent in chosen)
    return Candidate(
        f"{names} ({'/'.join(f'{percent:g}' for percent in percents)})", components=rows
    )


def _best_of(
    chosen: Sequence[ResolvedPure],
    pool: Sequence[ResolvedPure],
    duty: FoamDuty,
    goal: str,
    limits: Limits,
) -> _Found | None:
    percents = np.array(list(_shares(len(chosen), 100, _STEP_PERCENT[len(chosen)])))
    resolved = identify(_candidate(chosen, percents[0].tolist(), pool), chosen[0].options)
    agents, _ = agents_of(resolved, duty)
    moles = percents / agents.molar_masses
    foam = blown(resolved, duty, agents, moles / moles.sum(axis=1, keepdims=True))
    values = fresh(foam) | _ratings(chosen, percents / 100)
    if limits.max_flammability is not None:
        values |= _flammability(chosen, resolved, foam.z)
    for _ in range(_CORRECTIONS):
        best = _best_row(foam, values, percents, goal, limits)
        if best is None:
            return None
        loss, row = best
        found = _Found(loss, tuple(chosen), tuple(percents[row].tolist()))
        if len(chosen) == 1 or _FLAMMABILITY not in values:
            return found
        exact = identify(_candidate(chosen, found.percents, pool), resolved.options).flammability
        if exact is None or exact.index_deg <= (limits.max_flammability or 0):
            return found
        values[_FLAMMABILITY] += exact.index_deg - values[_FLAMMABILITY][row]
    return None


def _best_row(
    foam: Foam, values: Mapping[str, np.ndarray], percents: np.ndarray, goal: str, limits: Limits
) -> tuple[float, int] | None:
    """The least loss among the blends that meet the limits, and its row."""
    passed = np.ones(len(percents), bool)
    for key, limit, is_max in bounds(limits):
        if key == "Tb_K":
            passed &= (foam.bubble_Pa(max(limit, 100.0)) >= ATMOSPHERE_PA) == is_max
        elif key in values:
            passed &= values[key] <= limit * (1 + 1e-9) if is_max else values[key] >= limit
        else:
            passed &= limits.keep_unknown
    key, sign = FOAM.goals[goal].key, 1 if FOAM.goals[goal].better == "low" else -1
    if not passed.any() or (key not in values and key not in AGED):
        return None
    rows = np.flatnonzero(passed)
    if key in AGED:
        start = int(rows[np.argmin(values["lambda_foam_W_mK"][rows])])
        loss, row = _climb(lambda row: AGED[key](foam.only(row)), percents, rows, start)
    else:
        row = int(rows[np.argmin(sign * values[key][rows])])
        loss = sign * values[key][row]
    return float(loss), row


def _shares(count: int, total: int, step: int) -> Iterator[tuple[int, ...]]:
    """Every way to share the total, with at least a step for each."""
    if count == 1:
        yield (total,)
        return
    for first in range(step, total - step * (count - 1) + 1, step):
        yield from ((first, *rest) for rest in _shares(count - 1, total - first, step))


def _ratings(chosen: Sequence[ResolvedPure], by_mass: np.ndarray) -> dict[str, np.ndarray]:
    found = {}
    for key in ("gwp", "odp"):
        # A limit passes an estimate only if it passes the top of its interval.
        if all(spans := [agent.ratings.span(key) for agent in chosen]):
            found[key] = by_mass @ [span.high for span in spans if span]
    return found


def _flammability(
    chosen: Sequence[ResolvedPure], blend: ResolvedFluid, by_mole: np.ndarray
) -> dict[str, np.ndarray]:
    """A blend's is the quick estimate, which the exact one then corrects."""
    if len(chosen) == 1 and (safety := chosen[0].ratings.safety):
        return {_FLAMMABILITY: np.array([class_index(safety.code)])}
    with suppress(ScreenerError):
        members = np.tile(range(len(chosen)), (len(by_mole), 1))
        quick = quick_index(tuple(agent.structure for agent in chosen))
        if isinstance(blend, ResolvedBlend):
            quick = quick.leaking_as(blend.cubic(blend.levels[-1])[0])
        return {_FLAMMABILITY: quick(members, by_mole)}
    return {}


def _climb(
    loss_of: Callable[[int], float], percents: np.ndarray, rows: np.ndarray, start: int
) -> tuple[float, int]:
    """Ageing is too slow to try on every blend: try a few, then go downhill."""
    spread = rows[np.linspace(0, len(rows) - 1, _FIRST_TRIALS).astype(int)]
    losses = {int(row): loss_of(row) for row in {start, *spread}}
    count = percents.shape[1]
    moves = [a - b for a in np.eye(count) for b in np.eye(count) if (a != b).any()]
    for stride in _STRIDES:
        centre = None
        while centre != (centre := min(losses, key=losses.__getitem__)):
            for move in moves:
                gaps = np.abs(percents[rows] - percents[centre] - stride * move).sum(axis=1)
                if (row := int(rows[np.argmin(gaps)])) not in losses:
                    losses[row] = loss_of(row)
    return min((loss, row) for row, loss in losses.items())
