"""Ranking a study again, without solving again what an edit has left alone."""

from collections.abc import Callable, Generator, Sequence
from contextlib import closing

from screener.core.executors import ANYWHERE
from screener.core.result import Result
from screener.ranking.rank import Ranking, SoFar, rank_study
from screener.ranking.solving import solver
from screener.settings.candidate import Listed
from screener.settings.duty_kinds import Duty
from screener.settings.options import Options
from screener.settings.study import Study

_Known = dict[tuple[Listed, Duty, Options], Result]
_LAST: dict[str, _Known] = {}


def rank_again(
    study: Study, kind: str, progress: Callable[[int, int], None], so_far: SoFar | None = None
) -> Ranking:
    """Only the last ranking of each kind is kept, and what a cancelled one had done."""
    known = _LAST.setdefault(kind, {})
    used: _Known = {}

    def recalled(
        rows: Sequence[Listed], duty: Duty, options: Options
    ) -> Generator[Result, None, None]:
        new = [row for row in dict.fromkeys(rows) if (row, duty, options) not in known]
        with closing(solver(ANYWHERE)(new, duty, options)) as solved:
            for inputs in ((row, duty, options) for row in rows):
                used[inputs] = known[inputs] = known.get(inputs) or next(solved)
                yield used[inputs]

    ranking = rank_study(study, kind, progress, recalled, so_far)
    _LAST[kind] = used
    return ranking


def last_result(kind: str, candidate: Listed, duty: Duty, options: Options) -> Result | None:
    return _LAST.get(kind, {}).get((candidate, duty, options))
