"""The search: sweep every blend, refine the best, and confirm them."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np

from cycle.duty import CycleDuty
from estimation.blends.pairs import binary_parameter
from estimation.errors import InputError, ScreenerError
from estimation.flammability.bands import class_index
from estimation.identity.blends import parse_blend
from screener.calculations.cycle import solve_cycle
from screener.core.executors import Executor, Where
from screener.core.identify import identify
from screener.core.resolved_pure import ResolvedPure
from screener.core.result import Result
from screener.search import commercial
from screener.search.finalists import Confirmer, Finalist
from screener.search.lattice import chunks
from screener.search.pool import Problem, pool_of, problem_of
from screener.search.swept_duty import APPROXIMATED, is_approximated, require_sweepable, swept_duty
from screener.search.tally import FRONTS, Blends, Tally, front, sweep_chunk
from screener.settings.bases import with_baseline
from screener.settings.candidate import Candidate, Listed
from screener.settings.linking import linker
from screener.settings.metrics import Values
from screener.settings.options import DEFAULT_OPTIONS, Options, in_chosen_units
from screener.settings.search import FLAMMABILITY, MOST_COMPONENTS, BlendSearch
from screener.settings.words import rough

Progress = Callable[[int, int], None]
_WIDE_GLIDE_K = 6.0
_SOLVE_IN_BLENDS = 100_000  # A finalist takes about as long as this many, for the progress bar.


@dataclass(frozen=True)
class Landmark:
    """A listed blend of the pool's components, on the sweep's model.

    `cop_gap` is to the best blend found with no higher GWP, as a fraction. A blend that breaks a
    limit on its cycle has none.
    """

    name: str
    values: Values
    breaks: tuple[str, ...]
    cop_gap: float | None


@dataclass(frozen=True)
class SearchResult:
    """`fronts` are of COP against GWP and against capacity, among the blends that passed.

    `failed` counts by cause the blends with no cycle, and `broken` by limit those that break it.
    """

    search: BlendSearch
    duty: CycleDuty
    options: Options
    baseline: Result | None
    finalists: tuple[Finalist, ...]
    evaluated: int
    passed: int
    failed: Mapping[str, int]
    broken: Mapping[str, int]
    unconverged: tuple[tuple[float, ...], ...]
    fronts: Mapping[str, Blends]
    landmarks: tuple[Landmark, ...]
    warnings: tuple[str, ...]
    sweep_seconds: float
    problem: Problem = field(repr=False)

    @property
    def results(self) -> tuple[Result, ...]:
        return tuple(item.result for item in self.finalists)


@in_chosen_units
def search_blends(
    search: BlendSearch,
    duty: CycleDuty,
    *,
    candidates: Iterable[Listed] = (),
    options: Options = DEFAULT_OPTIONS,
    threads: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> SearchResult:
    """Sweep every blend of a pool of refrigerants, and solve the best again in full.

    Args:
        search: The pool, the step, the goal and the limits.
        duty: The conditions or the streams, on a single stage.
        candidates: Those of the components, or a baseline, that the catalogue lacks.
        options: The tier, the methods and the units of messages.
        threads: How many cores to use. The default is all.
        scheduler: The address of a Dask cluster to run on instead.
        progress: Is told how many steps are done, and of how many. It may raise to stop the run.

    Returns:
        The `finalists`, the Pareto `fronts`, and counts of what passed and failed.

    Example:
        >>> from screener import BlendSearch, CycleDuty, search_blends
        >>> search = BlendSearch(components=("R32", "R1234yf"), step=0.1, top=1)
        >>> search_blends(search, CycleDuty()).evaluated  # Nine blends, and the two alone.
        11
    """
    where = Where(threads, scheduler)
    require_sweepable(duty)
    rows = [row for row in candidates if isinstance(row, Candidate)]
    total, tell = (
        search.count + _SOLVE_IN_BLENDS * search.top,
        progress or (lambda done, total: None),
    )
    tell(0, total)
    # A blend has no tier C or D of its own, so only tier A can be asked for.
    options = options if options.tier == "A" else replace(options, tier=None)
    pool = pool_of(search, rows, options)
    duty = with_baseline(duty, search.baseline, [item.candidate for item in pool])
    baseline = _baseline(search, rows, duty, options)
    names = (*filter(None, [search.baseline]), *search.components)
    stand_ins = (identify(_linked(name, rows, duty), options) for name in names)
    problem = problem_of(search, pool, swept_duty(duty, stand_ins), baseline)
    with where.for_kernels(problem) as executor:
        start = time.perf_counter()
        tally = sweep(search, problem, executor, lambda done: tell(done, total))
        seconds = time.perf_counter() - start
    finalists = Confirmer(problem, pool, duty, baseline, options, rows).finalists(
        tally.kept, search.top, lambda done: tell(search.count + _SOLVE_IN_BLENDS * done, total)
    )
    by_cop = np.argsort(-tally.kept.values["cop"], kind="stable")
    fronts = {key: tally.kept.only(front(tally.kept.values, key, by_cop)) for key in FRONTS}
    return SearchResult(
        search,
        duty,
        options,
        baseline,
        tuple(finalists),
        tally.evaluated,
        tally.passed,
        dict(tally.failed),
        dict(tally.broken),
        tuple(map(tuple, tally.unconverged.by_mass.tolist())),
        fronts,
        _landmarks(problem, pool, fronts["gwp"]),
        (*_warnings(search, pool), *_of_duty(duty, finalists)),
        seconds,
        problem,
    )


def sweep(
    search: BlendSearch, problem: Problem, executor: Executor, tell: Callable[[int], None]
) -> Tally:
    work = chunks(len(search.components), search.most, search.parts)
    with closing(executor.outcomes(sweep_chunk, work)) as tallies:
        total = next(tallies)
        for tally in tallies:
            total = total.merged(tally, problem)
            tell(total.evaluated)
    return total


def _baseline(
    search: BlendSearch, rows: Sequence[Candidate], duty: CycleDuty, options: Options
) -> Result | None:
    if not (name := search.baseline):
        return None
    try:
        return solve_cycle(_linked(name, rows, duty), duty, options=options)
    except ScreenerError as refusal:
        raise InputError("baseline", f"{name} gives no result. {refusal}") from refusal


def _linked(name: str, rows: Sequence[Candidate], duty: CycleDuty) -> Candidate:
    own = next((row for row in rows if row.name.casefold() == name.casefold()), Candidate(name))
    return linker(rows)(own, duty.named_fluids)


def _landmarks(
    problem: Problem, pool: Sequence[ResolvedPure], best: Blends
) -> tuple[Landmark, ...]:
    found = []
    for name, by_mass in commercial.in_pool([item.structure for item in pool]).items():
        members = np.flatnonzero(by_mass)
        if by_mass.sum() < 1 - 1e-9 or len(members) > MOST_COMPONENTS:
            continue
        columns = problem.evaluate(members[None], by_mass[members][None])[0]
        values = {key: float(x[0]) for key, x in columns.items() if not np.isnan(x[0])}
        judged = dict(values)
        if (recipe := parse_blend(name, bool)) and recipe.safety:
            judged[FLAMMABILITY] = class_index(recipe.safety.code)
        if "cop" in values:
            breaks = tuple(b.option for b in problem.bounds if b.excess(judged[b.key]) > 1e-9)
            rivals = best.values["cop"][best.values["gwp"] <= values.get("gwp", -1)]
            is_comparable = len(rivals) and set(breaks) <= {"max-gwp", "max-flammability"}
            gap = values["cop"] / float(rivals.max()) - 1 if is_comparable else None
            found.append(Landmark(name, values, breaks, gap))
    return tuple(sorted(found, key=lambda item: (len(item.breaks), -item.values["cop"])))


def _of_duty(duty: CycleDuty, finalists: Sequence[Finalist]) -> tuple[str, ...]:
    is_wide = any(item.sweep.get("glide_cond_K", 0) > _WIDE_GLIDE_K for item in finalists)
    text = (
        "Rating at dew points flatters a wide glide. Limit the glide, or rate at mean temperatures."
    )
    is_flattered = is_wide and duty.glide == "dew" and not duty.sink
    return (*([text] if is_flattered else []), *([APPROXIMATED] if is_approximated(duty) else []))


def _warnings(search: BlendSearch, pool: Sequence[ResolvedPure]) -> tuple[str, ...]:
    found = [
        f"{item.candidate.name} is estimated, at tier {item.best_level}."
        for item in pool
        if item.best_level != "reference"
    ]
    found += [
        f"The GWP of {item.candidate.name} is estimated, so the search counts the top of its "
        f"interval, {rough(span.high)}."
        for item in pool
        if (span := item.ratings.estimate("gwp"))
    ]
    guessed = [
        f"{a.candidate.name}/{b.candidate.name}"
        for a, b in combinations(pool, 2)
        if binary_parameter(a.structure, b.structure, a.options.eos).source.kind == "estimated"
    ]
    if guessed:
        more = f", and {len(guessed) - 6} more" if len(guessed) > 6 else ""
        found.append(f"These pairs have an estimated kij: {', '.join(guessed[:6])}{more}.")
    if abs(search.parts * search.step - 1) > 1e-6:
        found.append(f"The step is 1/{search.parts}, so that the shares add up.")
    return tuple(found)
