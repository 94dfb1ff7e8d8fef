"""Ranking a list of candidates on one duty."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial

from cycle.duty import CycleDuty
from estimation.errors import InputError, UnknownFluid
from estimation.validators import require_choice
from screener.core.executors import ANYWHERE, Where
from screener.core.identify import identify
from screener.core.result import Result, placed
from screener.core.rows import relative_to
from screener.ranking.chances import with_chances
from screener.ranking.legal import require_equipment, with_verdict
from screener.ranking.limits import apply_limits, require_applicable
from screener.ranking.order import by_goal, by_weights, pareto_front, scales_of, with_ties
from screener.ranking.solving import Solver, solver
from screener.settings.candidate import Candidate, Listed
from screener.settings.criteria import DEFAULT_ORDER, NO_LIMITS, Limits, Order
from screener.settings.duty_kinds import Duty, kind_of
from screener.settings.foam_duty import FoamDuty
from screener.settings.law import NO_LAW, Law
from screener.settings.linking import linker
from screener.settings.options import DEFAULT_OPTIONS, Options, in_chosen_units
from screener.settings.study import Screening, Study

# Is given, after each row, a function that ranks the rows that are solved so far.
SoFar = Callable[[Callable[[], "Ranking"]], None]
Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Ranking:
    """`results` run from the best down, then the excluded, then the refused."""

    results: tuple[Result, ...]
    candidates: tuple[Listed, ...]
    duty: Duty
    limits: Limits
    order: Order
    options: Options
    baseline: Result | None
    law: Law = NO_LAW

    @property
    def kind(self) -> str:
        return kind_of(self.duty).key


def rank(
    candidates: Iterable[Listed | str],
    duty: CycleDuty | FoamDuty,
    *,
    limits: Limits = NO_LIMITS,
    order: Order = DEFAULT_ORDER,
    options: Options = DEFAULT_OPTIONS,
    progress: Progress | None = None,
    law: Law = NO_LAW,
    threads: int | None = None,
    scheduler: str | None = None,
) -> Ranking:
    """Rank candidates as refrigerants or as blowing agents, by the kind of duty.

    Args:
        candidates: Names or `Candidate`s. Each gets a result, even one that is refused.
        duty: A `CycleDuty` or a `FoamDuty`.
        limits: What excludes a candidate.
        order: How the rest are ordered.
        options: The tier, the methods and the units of messages.
        progress: Is told how many steps are done, and of how many. It may raise to stop the run.
        law: The law whose limit each candidate is shown beside.
        threads: How many cores to use; one by default. More start processes, so on Windows and
            macOS the calling script needs `if __name__ == "__main__":`.
        scheduler: The address of a Dask cluster to run on instead.

    Returns:
        A ranking whose `results` run from the best down, then the excluded and the refused.

    Example:
        >>> from screener import CycleDuty, Limits, rank
        >>> ranking = rank(["R134a", "propane"], CycleDuty(), limits=Limits(max_gwp=150))
        >>> [(result.name, result.status) for result in ranking.results]
        [('propane', 'ok'), ('R134a', 'excluded')]
    """
    screening, solve = Screening(duty, limits, order, law), solver(Where(threads, scheduler))
    return rank_screening(candidates, screening, progress, solve, options=options)


def rank_study(
    study: Study,
    kind: str,
    progress: Progress | None = None,
    solve: Solver | None = None,
    so_far: SoFar | None = None,
) -> Ranking:
    screening, solve = study.screening(kind), solve or solver(ANYWHERE)
    return rank_screening(
        study.candidates, screening, progress, solve, so_far, options=study.options
    )


def ranked_duty(screening: Screening, rows: Sequence[Listed]) -> Duty:
    """Completed for the goals and the list, once the screening is found to suit its kind."""
    duty, order, kind = screening.duty, screening.order, kind_of(screening.duty)
    require_applicable(screening.limits, kind.key)
    require_equipment(screening.law, kind.key)
    for field, names in (
        ("sort", [order.sort]),
        ("weights", order.weights),
        ("pareto", order.pareto),
    ):
        for name in names:
            require_choice(field, name, tuple(kind.goals))
            duty = kind.for_goal(duty, field, name)
    return kind.for_list(duty, order.baseline, rows)


@in_chosen_units
def rank_screening(
    candidates: Iterable[Listed | str],
    screening: Screening,
    progress: Progress | None,
    solve: Solver,
    so_far: SoFar | None = None,
    *,
    options: Options,
    others: Sequence[Listed] = (),
) -> Ranking:
    """`others` may describe the baseline or a blend's components, and are not ranked."""
    rows = [Candidate(item) if isinstance(item, str) else item for item in candidates]
    duty, (_, limits, order, law) = ranked_duty(screening, rows), vars(screening).values()
    link = partial(linker([*others, *rows]), others=duty.named_fluids)
    listed, tell = tuple(map(link, rows)), progress or (lambda done, total: None)
    first = [link(baseline_of(order.baseline, [*others, *rows]))] if order.baseline else []
    total, results = (2 if order.samples else 1) * len(listed), list[Result]()
    with closing(solve([*first, *listed], duty, options)) as solved:
        baseline = next(solved) if first else None
        empty = Ranking((), listed, duty, limits, order, options, baseline, law)
        for done in range(len(listed)):
            tell(done, total)
            result = with_verdict(apply_limits(next(solved), limits), law)
            results.append(placed(relative_to(baseline, result), position=done))
            if so_far:
                so_far(lambda: _ordered(empty, results, None))
    return _ordered(
        empty, results, lambda done: tell(len(listed) + done, total) if order.samples else None
    )


def _ordered(
    ranking: Ranking, results: Sequence[Result], sampled: Callable[[int], None] | None
) -> Ranking:
    """Chances are found only if there is somebody to tell how many have been `sampled`."""
    kind, order = kind_of(ranking.duty), ranking.order
    goals, passed = kind.goals, [result for result in results if result.status == "ok"]
    sort_goal = goals[order.sort or next(iter(goals))]
    if order.weights:
        passed = by_weights(passed, {goals[name]: w for name, w in order.weights.items() if w})
    else:
        passed = with_ties(by_goal(passed, sort_goal), sort_goal.key)
    if sampled:
        scales = scales_of(passed, kind.key, order)
        passed = with_chances(passed, scales, ranking.limits, order, sampled)
    front = pareto_front(passed, [goals[name] for name in order.pareto or kind.pareto])
    ordered = (
        *(placed(result, rank=i + 1, pareto=i in front) for i, result in enumerate(passed)),
        *by_goal([result for result in results if result.status == "excluded"], sort_goal),
        *(result for result in results if result.status == "refused"),
    )
    return replace(ranking, results=ordered)


def baseline_of(name: str, listed: Sequence[Listed]) -> Listed:
    """The candidate of that name, or else any known fluid."""
    for candidate in listed:
        if candidate.name.casefold() == name.casefold():
            return candidate
    try:
        identify(name, DEFAULT_OPTIONS)
    except UnknownFluid as error:
        raise InputError("baseline", f"no candidate has this name, and {error}") from error
    return Candidate(name)
