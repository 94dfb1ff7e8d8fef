"""From a blend on the lattice to the best one near it."""

from collections.abc import Mapping
from functools import lru_cache
from itertools import product

import numpy as np
from scipy.optimize import minimize

from screener.search.pool import Columns, Problem

LEAST_SHARE = 0.005  # Any less of a component is not worth blending in.
_SHARES_PER_WHOLE, _NUDGE = 1000, 2e-3


def refined(
    problem: Problem, by_mass: np.ndarray, offsets: Mapping[str, float]
) -> np.ndarray | None:
    """In tenths of a percent. `offsets` are added to the sweep's values. None if nothing passes."""
    members = np.flatnonzero(by_mass)
    shares = _optimum(problem, members, by_mass[members], offsets)
    if shares.min() < LEAST_SHARE:
        fewer = np.zeros_like(by_mass)
        fewer[members] = np.where(shares < LEAST_SHARE, 0, shares)
        return refined(problem, fewer / fewer.sum(), offsets)
    # Rounding alone could step over a limit, so the neighbours are tried too, and the start.
    centre = np.round(_SHARES_PER_WHOLE * shares[:-1])
    parts = centre + np.array(list(product(range(-3, 4), repeat=len(centre))))
    parts = np.vstack([parts, np.round(_SHARES_PER_WHOLE * by_mass[members][:-1])])
    trials = np.column_stack([parts, _SHARES_PER_WHOLE - parts.sum(axis=1)]) / _SHARES_PER_WHOLE
    trials = trials[trials.min(axis=1) > 0]
    values = _values(problem, members, trials, offsets)
    if not (passed := problem.passes(values)).any():
        return None
    best = np.zeros_like(by_mass)
    best[members] = trials[np.argmax(np.where(passed, problem.merit(values), -np.inf))]
    return best


def _optimum(
    problem: Problem, members: np.ndarray, start: np.ndarray, offsets: Mapping[str, float]
) -> np.ndarray:
    if len(members) == 1:
        return start
    scale = max(abs(float(problem.merit(_values(problem, members, start[None], offsets))[0])), 1.0)

    @lru_cache(maxsize=1)
    def linearised(point: tuple[float, ...]) -> tuple[np.ndarray, np.ndarray]:
        """The loss and each bound's excess, and their gradients, from one batch."""
        trials = np.maximum(point, 0) + _NUDGE * np.eye(len(point) + 1, len(point), -1)
        values = _values(problem, members, trials / trials.sum(axis=1, keepdims=True), offsets)
        excesses = (bound.excess(values[bound.key]) for bound in problem.bounds)
        rows = np.nan_to_num([-100 * problem.merit(values) / scale, *excesses], nan=1e3)
        return rows[:, 0], (rows[:, 1:] - rows[:, :1]) / _NUDGE

    constraints = [{"type": "eq", "fun": lambda x: x.sum() - 1, "jac": np.ones_like}]
    if problem.bounds:
        within = {
            "fun": lambda x: -linearised(tuple(x))[0][1:],
            "jac": lambda x: -linearised(tuple(x))[1][1:],
        }
        constraints.append({"type": "ineq", **within})
    found = minimize(
        lambda x: tuple(part[0] for part in linearised(tuple(x))),
        start,
        jac=True,
        method="SLSQP",
        bounds=[(0, 1)] * len(start),
        constraints=constraints,
        options={"maxiter": 40, "ftol": 1e-4},
    )
    is_usable = np.isfinite(found.x).all() and found.fun < 1e3
    return np.maximum(found.x, 0) / np.maximum(found.x, 0).sum() if is_usable else start


def _values(
    problem: Problem, members: np.ndarray, by_mass: np.ndarray, offsets: Mapping[str, float]
) -> Columns:
    values = problem.evaluate(np.tile(members, (len(by_mass), 1)), by_mass, in_full=False)[0]
    return {key: column + offsets.get(key, 0.0) for key, column in values.items()}
