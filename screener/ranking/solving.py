"""Solving a list of candidates on one duty, in chunks that any executor can take."""

import threading
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass

from estimation.units import shown_in
from screener.core import executors
from screener.core.executors import Where
from screener.core.identify import identify
from screener.core.in_bulk import estimate_together
from screener.core.resolved_fluid import ResolvedFluid
from screener.core.result import Result
from screener.core.rows import or_refused
from screener.settings.candidate import Candidate, Listed
from screener.settings.duty_kinds import Duty, kind_of
from screener.settings.options import Options

Solver = Callable[[Sequence[Listed], Duty, Options], Generator[Result, None, None]]
_LARGEST_CHUNK, _FEWEST_CHUNKS = 100, 10
_WORTH_SPREADING_S = 0.5 if executors.FORKS else 6.0
# A Dask worker has threads, and a model of CoolProp's serves one at a time.
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Task:
    """With `only` these keys wanted, it does without checks, intervals and all that is slow."""

    duty: Duty
    options: Options
    only: tuple[str, ...] | None = None

    def results(self, candidates: Sequence[Listed]) -> Iterator[Result]:
        identified: dict[int, ResolvedFluid] = {}

        def resolve(candidate: Candidate) -> Result:
            identified[id(candidate)] = identify(candidate, self.options)
            return Result(candidate.name)

        with shown_in(self.options.units):
            refusals = [or_refused(candidate, resolve) for candidate in candidates]
            if len(identified) > 1:
                flames = self.only is None or kind_of(self.duty).evaluation.uses_flames(self.only)
                estimate_together(identified.values(), flames)
        for candidate, refusal in zip(candidates, refusals, strict=True):
            with shown_in(self.options.units):
                if not refusal.reason:
                    refusal = or_refused(candidate, lambda own: self._result(identified[id(own)]))
            yield refusal

    def _result(self, resolved: ResolvedFluid) -> Result:
        evaluation = kind_of(self.duty).evaluation
        if self.only is None:
            return evaluation.result(resolved, self.duty)
        resolved.unchecked = "It was solved for its values alone."
        return evaluation.values_alone(resolved, self.duty, self.only)


def evaluate(candidate: Listed, duty: Duty, options: Options) -> Result:
    return next(Task(duty, options).results([candidate]))


def solve_chunk(task: Task, candidates: Sequence[Listed]) -> list[Result]:
    with _ONE_AT_A_TIME:
        return list(task.results(candidates))


def chunks_of(candidates: Sequence[Listed]) -> list[Sequence[Listed]]:
    """Their size goes by the list alone, so that no result can depend on the number of cores."""
    size = min(max(len(candidates) // _FEWEST_CHUNKS, 2), _LARGEST_CHUNK)
    return [candidates[start : start + size] for start in range(0, len(candidates), size)]


def solver(where: Where) -> Solver:
    def solve(
        rows: Sequence[Listed], duty: Duty, options: Options
    ) -> Generator[Result, None, None]:
        task, here = Task(duty, options), 0 if where.scheduler else min(2, len(rows))
        # The first two load what forked workers then share, and show how long the rest will take.
        seconds = 0.0
        for row in rows[:here]:
            start = time.perf_counter()
            result = evaluate(row, duty, options)
            seconds = time.perf_counter() - start
            yield result
        chunks = chunks_of(rows[here:])
        is_short = (
            not (where.threads or where.scheduler) and seconds * len(rows) < _WORTH_SPREADING_S
        )
        if where.is_here or is_short or not chunks:
            for chunk in chunks:
                yield from task.results(chunk)
            return
        with (
            where.for_python(task) as executor,
            closing(executor.outcomes(solve_chunk, chunks)) as run,
        ):
            for results in run:
                yield from results

    return solve
