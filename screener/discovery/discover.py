"""From nothing to a ranking: generate the molecules, sift them, and solve the best."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace

import numpy as np

from cycle.duty import CycleDuty
from estimation.environment import atmosphere
from estimation.errors import InputError, ScreenerError
from estimation.estimators import boiling, estimator
from estimation.estimators.coverage import fitted_groups
from screener.core.executors import Executor, Where
from screener.core.identify import resolve_pure
from screener.core.result import Result
from screener.core.rows import relative_to
from screener.discovery.enumeration import AllMolecules
from screener.discovery.funnel import Step, funnel
from screener.discovery.neighbours import Neighbours
from screener.discovery.recognition import candidate_of, known_fingerprints
from screener.discovery.shortlist import Bound, Shortlist, merit, shortlist
from screener.discovery.sieve import Sieve, Sifted, Space, sift
from screener.discovery.window import WINDOWS, Window
from screener.ranking.limits import apply_limits, bounds
from screener.ranking.order import pareto_front
from screener.ranking.rank import Ranking, baseline_of, rank_screening, ranked_duty
from screener.ranking.solving import Task, chunks_of, evaluate, solve_chunk, solver
from screener.settings.candidate import Candidate, Listed
from screener.settings.criteria import DEFAULT_ORDER, NO_LIMITS, Limits, Order
from screener.settings.discovery import MOST_CARBONS, MOST_MOLECULES, Discovery
from screener.settings.duty_kinds import kind_of
from screener.settings.foam_duty import FoamDuty
from screener.settings.law import NO_LAW, Law
from screener.settings.linking import linker
from screener.settings.options import DEFAULT_OPTIONS, Options, in_chosen_units
from screener.settings.study import Screening

_CAPACITY = "q_vol_J_m3"
# Of a thousand on the progress bar, where the solving and the ranking start.
_SOLVING, _RANKING, _WHOLE = 500, 850, 1000
Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Known:
    """A fluid of the catalogue that came through the cheap filters.

    Its `place` among all that pass is None if it does not. Unless `is_exact`, that place counts
    molecules that were not solved, by their expected results.
    """

    result: Result
    place: int | None
    is_exact: bool


@dataclass(frozen=True)
class Discovered:
    """`passed` are all that were solved and pass, without intervals. `front` is among those."""

    discovery: Discovery
    ranking: Ranking
    funnel: tuple[Step, ...]
    known: tuple[Known, ...]
    passed: tuple[Result, ...]
    front: tuple[Result, ...]
    warnings: tuple[str, ...]

    @property
    def results(self) -> tuple[Result, ...]:
        return self.ranking.results

    @property
    def options(self) -> Options:
        return self.ranking.options


@dataclass(frozen=True, eq=False)
class _Shared:
    sieve: Sieve
    task: Task


@in_chosen_units
def discover(
    discovery: Discovery,
    duty: CycleDuty | FoamDuty,
    *,
    limits: Limits = NO_LIMITS,
    order: Order = DEFAULT_ORDER,
    law: Law = NO_LAW,
    candidates: Iterable[Listed] = (),
    options: Options = DEFAULT_OPTIONS,
    threads: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Discovered:
    """Generate molecules, filter them on their intervals, and rank the best on a duty.

    Args:
        discovery: Which molecules to make, and how many to keep.
        duty: A `CycleDuty` or a `FoamDuty`.
        limits: What excludes a molecule. With none on its volatility, a usual one is assumed.
        order: How the rest are ordered, and the baseline.
        law: The law whose limit each is shown beside.
        candidates: Those that describe a named fluid that the catalogue lacks.
        options: The methods and the units of messages.
        threads: How many cores to use, as for `rank`.
        scheduler: The address of a Dask cluster to run on instead.
        progress: Is told how many steps are done, and of how many. It may raise to stop the run.

    Returns:
        The `ranking` and its `results`, the `funnel`, and the places of the `known` fluids.

    Example:
        >>> from screener import CycleDuty, Discovery, Limits, discover
        >>> small = Discovery(max_carbons=2, elements=("H", "F"), no_double_bonds=True, top=3)
        >>> found = discover(small, CycleDuty(), limits=Limits(max_gwp=200))
        >>> found.funnel[0].count, "R152a" in [result.name for result in found.results]
        (15, True)
    """
    kind, where, tell = kind_of(duty), Where(threads, scheduler), progress or (lambda *_: None)
    rows = [row for row in candidates if isinstance(row, Candidate)]
    screening = _settled(Screening(duty, limits, order, law))
    duty, link = screening.duty, linker(rows)
    space = _space(discovery, rows, options)
    tell(0, _WHOLE)
    base = _baseline(screening, rows, options)
    window = WINDOWS[kind.key](duty, limits, discovery, base)
    limited = [*bounds(window.limits), *_capacity_bounds(window)]
    goals = [kind.goals[name] for name in order.pareto or kind.pareto]
    wanted = (*order.weights, order.sort or next(iter(kind.goals)))
    keys = {
        *(kind.goals[name].key for name in wanted),
        *(g.key for g in goals),
        *(b[0] for b in limited),
    }
    sieve = Sieve(space, discovery, window, options, known_fingerprints())
    for loaded in (boiling.shipped, estimator.shipped, atmosphere.shipped):
        loaded()  # Once, before any worker is forked.
    with where.for_python(_Shared(sieve, Task(duty, options, tuple(sorted(keys))))) as executor:
        left = _sifted(executor, space, tell)

        def candidate(row: int) -> Listed:
            smiles = space.smiles(left.identities[row])
            return link(candidate_of(smiles, not discovery.no_look_ups), duty.named_fluids)

        solving = _Solving(executor, window, base, tell)
        found = shortlist(
            left.features,
            left.is_catalogued,
            lambda chosen: solving.results(list(map(candidate, chosen))),
            kind.key,
            order,
            limited,
            discovery.top,
        )
    merits = {row: merit(r, found.scales) for row, r in found.solved.items() if r.status == "ok"}
    best = sorted(merits, key=lambda row: (-merits[row], row))
    ranking = rank_screening(
        list(map(candidate, best[: discovery.top])),
        replace(screening, limits=window.limits),
        lambda done, total: tell(_RANKING + (_WHOLE - _RANKING) * done // total, _WHOLE),
        solver(where),
        options=options,
        others=rows,
    )
    counts = left.counts | (
        {"solved": len(found.solved)} if len(found.solved) < len(left.features) else {}
    )
    counts |= {
        "modelled": sum(result.status != "refused" for result in found.solved.values()),
        "limits": len(best),
        "ranked": len(ranking.results),
    }
    passed = [found.solved[row] for row in best]
    return Discovered(
        discovery,
        ranking,
        funnel(counts, discovery, window, base.values.get(_CAPACITY, 1.0) if base else 1.0),
        _known(found, left.is_catalogued, best),
        tuple(passed),
        tuple(passed[index] for index in sorted(pareto_front(passed, goals))),
        _warnings(found),
    )


def _settled(screening: Screening) -> Screening:
    """A ranking sizes a plant or a dose on its first row, if need be. A discovery has none."""
    duty = ranked_duty(screening, ())
    if kind_of(duty).for_list(duty, None, [Candidate("first")]) != duty:
        raise InputError("baseline", "this duty is sized or dosed on one fluid. Name it.")
    return replace(screening, duty=duty)


def _space(asked: Discovery, rows: Sequence[Candidate], options: Options) -> Space:
    if asked.like:
        own = next(
            (row for row in rows if row.name.casefold() == asked.like.casefold()), asked.like
        )
        try:
            structure = resolve_pure(own, options, "a neighbourhood").structure
            fitted_groups(structure)
        except ScreenerError as refusal:
            raise InputError("like", str(refusal)) from refusal
        carbons = sum(atom.GetAtomicNum() == 6 for atom in structure.mol().GetAtoms())
        if not 0 < carbons <= MOST_CARBONS:
            raise InputError(
                "like", f"it has {carbons} carbons. Give one with 1 to {MOST_CARBONS}."
            )
        return Neighbours(structure, asked)
    space = AllMolecules(
        asked.max_carbons, asked.elements, not asked.no_rings, not asked.no_double_bonds
    )
    if space.size > MOST_MOLECULES:
        raise InputError(
            "max-carbons",
            f"that makes {space.size:,} molecules, with E and Z as one, and the limit is "
            f"{MOST_MOLECULES:,}. Choose fewer carbons or elements.",
        )
    return space


def _baseline(screening: Screening, rows: Sequence[Candidate], options: Options) -> Result | None:
    if not (name := screening.order.baseline):
        return None
    own = linker(rows)(baseline_of(name, rows), screening.duty.named_fluids)
    if (result := evaluate(own, screening.duty, options)).reason:
        raise InputError("baseline", f"{name} gives no result. {result.reason}")
    return result


def _capacity_bounds(window: Window) -> list[Bound]:
    return [
        (_CAPACITY, x, is_max)
        for x, is_max in zip(window.capacity, (False, True), strict=True)
        if x
    ]


def _sift(shared: _Shared, chunk: object) -> Sifted:
    return sift(shared.sieve, chunk)


def _solve(shared: _Shared, candidates: Sequence[Listed]) -> list[Result]:
    return solve_chunk(shared.task, candidates)


def _sifted(executor: Executor, space: Space, tell: Progress) -> Sifted:
    counts: Counter[str] = Counter()
    chunks, parts = space.chunks(), []
    with closing(executor.outcomes(_sift, chunks)) as outcomes:
        for part in outcomes:
            counts.update(part.counts)
            parts.append((part.identities, part.features, part.is_catalogued))
            tell(_SOLVING * len(parts) // len(chunks), _WHOLE)
    return Sifted(dict(counts), *map(np.concatenate, zip(*parts, strict=True)))


class _Solving:
    """For their values alone, held to the limits."""

    def __init__(
        self, executor: Executor, window: Window, base: Result | None, tell: Progress
    ) -> None:
        self._executor, self._window, self._base, self._tell = executor, window, base, tell
        self._done = 0

    def results(self, candidates: Sequence[Listed]) -> list[Result]:
        found: list[Result] = []
        with closing(self._executor.outcomes(_solve, chunks_of(candidates))) as outcomes:
            for results in outcomes:
                found += map(self._judged, results)
                self._done += len(results)  # How many there will be is not known.
                self._tell(_RANKING - (_RANKING - _SOLVING) * 300 // (300 + self._done), _WHOLE)
        return found

    def _judged(self, result: Result) -> Result:
        result = relative_to(self._base, apply_limits(result, self._window.limits))
        for key, limit, is_max in _capacity_bounds(self._window) if result.status == "ok" else ():
            if (result.values[key] > limit) == is_max:
                reason = f"Its capacity is {100 * result.relative[key]:.0f}% of the baseline's."
                return replace(result, status="excluded", reason=reason)
        return result


def _known(found: Shortlist, is_catalogued: np.ndarray, best: Sequence[int]) -> tuple[Known, ...]:
    known, places = [], {row: place for place, row in enumerate(best, start=1)}
    for row in sorted(
        np.flatnonzero(is_catalogued).tolist(), key=lambda row: places.get(row, np.inf)
    ):
        result = found.solved[row]
        unsolved = int((found.expected > merit(result, found.scales)).sum()) if row in places else 0
        known.append(Known(result, places[row] + unsolved if row in places else None, not unsolved))
    return tuple(known)


def _warnings(found: Shortlist) -> tuple[str, ...]:
    if not found.open:
        return ()
    return (
        f"{found.open:,} more might be among the best, and were not solved. Narrow the limits.",
    )
