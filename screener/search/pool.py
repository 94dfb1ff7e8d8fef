"""The components of a search, and everything that a chunk of it needs to know."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from cycle.duty import CycleDuty
from cycle.kernels.blend_batch import BlendBatch, blend_batch, matched
from cycle.kernels.stream_batch import StreamBatch, rated_near
from estimation.blends.cubic import CubicMixture
from estimation.blends.pairs import binary_parameter
from estimation.eos.cubic import cubic_form
from estimation.errors import InputError, ScreenerError
from estimation.flammability.bands import class_index
from estimation.flammability.index import QuickIndex, quick_index
from estimation.tiers import tier_blend
from screener.core.identify import resolve_pure
from screener.core.resolved_pure import ResolvedPure
from screener.core.result import Result
from screener.settings.candidate import Candidate
from screener.settings.metric import Goal
from screener.settings.options import Options
from screener.settings.search import FLAMMABILITY, LIMITS, RELATIVE, SEARCH_GOALS, BlendSearch

Columns = dict[str, np.ndarray]


@dataclass(frozen=True)
class Bound:
    option: str
    key: str
    limit: float
    is_max: bool

    def excess(self, value: float | np.ndarray) -> float | np.ndarray:
        """Above zero where it is broken, in units of the limit."""
        return (value - self.limit) / (max(abs(self.limit), 1.0) * (1 if self.is_max else -1))


@dataclass(frozen=True, eq=False)
class Problem:
    """It holds plain data alone, so that it can be sent to another machine.

    An estimated `gwp` is the top of its interval, since a limit passes no less.
    `listed` is the index that each component's safety class stands for. NaN is unknown.
    """

    batch: BlendBatch | StreamBatch
    gwp: np.ndarray
    quick: QuickIndex | None
    listed: np.ndarray
    bounds: tuple[Bound, ...]
    goal: Goal

    @property
    def needs_flammability(self) -> bool:
        return FLAMMABILITY in (self.goal.key, *(bound.key for bound in self.bounds))

    def evaluate(
        self, members: np.ndarray, by_mass: np.ndarray, in_full: bool = True
    ) -> tuple[Columns, np.ndarray]:
        """With each blend's status. Unless `in_full`, flammability is found only if it matters."""
        by_mole = self.batch.by_mole(members, by_mass)
        values, status = self.batch.solve(members, by_mole)
        values["gwp"] = np.einsum("ij,ij->i", by_mass, self.gwp[members])
        values[FLAMMABILITY] = np.full(len(members), np.nan)
        if self.quick and (in_full or self.needs_flammability):
            values[FLAMMABILITY] = self.quick(members, by_mole)
        if members.shape[1] == 1:
            listed = self.listed[members[:, 0]]
            values[FLAMMABILITY] = np.where(np.isnan(listed), values[FLAMMABILITY], listed)
        return values, status

    def merit(self, values: Mapping[str, np.ndarray]) -> np.ndarray:
        return values[self.goal.key] * (1 if self.goal.better == "high" else -1)

    def passes(self, values: Mapping[str, np.ndarray]) -> np.ndarray:
        within = (bound.excess(values[bound.key]) <= 1e-9 for bound in self.bounds)
        return np.all(np.array([~np.isnan(values["cop"]), *within]), axis=0)


def pool_of(search: BlendSearch, rows: Sequence[Candidate], options: Options) -> list[ResolvedPure]:
    if len(search.components) < 2:
        raise InputError("components", "give two or more, such as R32,R1234yf,R134a.")
    by_name, pool = {row.name.casefold(): row for row in reversed(rows)}, list[ResolvedPure]()
    for name in search.components:
        try:
            resolved = resolve_pure(by_name.get(name.casefold(), name), options, "a search's pool")
            resolved.model(resolved.best_level)
        except ScreenerError as refusal:
            raise InputError("components", f"{name}: {refusal}") from refusal
        if any(other.structure == resolved.structure for other in pool):
            raise InputError("components", f"{name} is there twice. Remove one.")
        pool.append(resolved)
    return pool


def problem_of(
    search: BlendSearch, pool: Sequence[ResolvedPure], duty: CycleDuty, baseline: Result | None
) -> Problem:
    models = [resolved.model(resolved.best_level) for resolved in pool]
    mixture = mixture_of(pool)
    rated = rated_near(duty)
    batch = matched(blend_batch(mixture, rated), [model.fluid for model in models], rated)
    ratings, base = [resolved.ratings for resolved in pool], baseline.values if baseline else {}
    bounds = tuple(
        Bound(option, key, limit * (base[key] if name in RELATIVE else 1), name.startswith("max"))
        for name, (option, key, _) in LIMITS.items()
        if (limit := getattr(search, name)) is not None and (base or name not in RELATIVE)
    )
    problem = Problem(
        StreamBatch(batch, duty) if duty.has_streams else batch,
        np.array([span.high if (span := item.span("gwp")) else np.nan for item in ratings]),
        None,
        np.array([class_index(item.safety.code) if item.safety else np.nan for item in ratings]),
        bounds,
        SEARCH_GOALS[search.sort],
    )
    for resolved in (resolved for resolved in pool if not resolved.ratings.span("gwp")):
        if search.max_gwp is not None or search.sort == "gwp":
            name = resolved.candidate.name
            raise InputError(
                "components", f"{name} has no known GWP. Give one in its row of a list."
            )
    try:
        quick = quick_index(tuple(resolved.structure for resolved in pool))
        return replace(problem, quick=quick.leaking_as(mixture))
    except ScreenerError as refusal:
        if problem.needs_flammability:
            raise InputError("max-flammability", f"it cannot be estimated. {refusal}") from refusal
        return problem


def mixture_of(pool: Sequence[ResolvedPure]) -> CubicMixture:
    """The same cubic that one blend of these gets."""
    eos, kij = pool[0].options.eos, np.zeros((len(pool), len(pool)))
    form = cubic_form(eos)
    for i, j in combinations(range(len(pool)), 2):
        kij[i, j] = kij[j, i] = binary_parameter(pool[i].structure, pool[j].structure, eos).value
    components = [
        tier_blend.reference_component(item.structure, form)
        if item.best_level == "reference"
        else tier_blend.own_component(item.structure, item.model(item.best_level), form)
        for item in pool
    ]
    return CubicMixture(components, form, kij)
