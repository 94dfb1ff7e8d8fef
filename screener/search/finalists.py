"""The best blends of a sweep, refined, and solved again on each one's best model."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np

from cycle.duty import CycleDuty
from screener.calculations.cycle import solve_cycle
from screener.core.resolved_pure import ResolvedPure
from screener.core.result import Result, placed
from screener.core.rows import or_refused, relative_to
from screener.ranking.limits import value_text
from screener.search import commercial
from screener.search.pool import Problem
from screener.search.refine import refined
from screener.search.tally import Blends
from screener.settings.candidate import Candidate
from screener.settings.linking import linker
from screener.settings.metrics import METRICS, Values
from screener.settings.options import Options

_DISTINCT, _CORRECTIONS = 0.03, 3


@dataclass(frozen=True)
class Finalist:
    """`result` is CoolProp's where it has the blend, and `sweep` the search's own values.

    `nearest` is a listed blend, with the share of the mass that differs.
    """

    candidate: Candidate
    by_mass: tuple[float, ...]
    result: Result
    sweep: Values
    nearest: tuple[str, float] | None


@dataclass(frozen=True)
class Confirmer:
    problem: Problem
    pool: Sequence[ResolvedPure]
    duty: CycleDuty
    baseline: Result | None
    options: Options
    rows: Sequence[Candidate]

    def finalists(self, kept: Blends, top: int, tick: Callable[[int], None]) -> list[Finalist]:
        """Each set of components comes before any second blend of one set."""
        found: list[Finalist] = []
        for start, is_optimum in self._starts(kept, top):
            passed = [item for item in found if item.result.status == "ok"]
            tick(len(passed))
            if len(passed) == top or len(found) > 2 * top + 3:
                break
            if not is_optimum and self._would_fail(start, found):
                continue
            if _is_new(start, found) and _is_new(
                np.array((item := self._settled(start, is_optimum)).by_mass), found
            ):
                found.append(item)
        found.sort(key=lambda item: (item.result.status != "ok", -self._merit(item.result)))
        return [
            replace(item, result=placed(item.result, rank=None if item.result.reason else place))
            for place, item in enumerate(found[:top], start=1)
        ]

    def confirmed(self, by_mass: np.ndarray) -> Finalist:
        structures = [resolved.structure for resolved in self.pool]
        nearest, members = commercial.nearest(structures, by_mass), np.flatnonzero(by_mass)
        parts = tuple(self.pool[index].candidate for index in members.tolist())
        shares = "/".join(f"{100 * share:.6g}" for share in by_mass[members])
        candidate = Candidate(
            f"{'/'.join(part.name for part in parts)} ({shares})", components=parts
        )
        if len(parts) == 1:
            candidate = parts[0]
        elif nearest and nearest[1] == 0:
            candidate = Candidate(nearest[0], components=parts)  # Then its listed class holds.
        candidate = linker(self.rows)(candidate, self.duty.named_fluids)
        result = or_refused(
            candidate, lambda item: solve_cycle(item, self.duty, options=self.options)
        )
        values = self.problem.evaluate(members[None], by_mass[members][None])[0]
        sweep = {key: float(x[0]) for key, x in values.items() if not np.isnan(x[0])}
        result = relative_to(self.baseline, self._judged(result))
        return Finalist(candidate, tuple(by_mass.tolist()), result, sweep, nearest)

    def _starts(self, kept: Blends, top: int) -> Iterator[tuple[np.ndarray, bool]]:
        ordered = kept.only(np.argsort(-self.problem.merit(kept.values), kind="stable"))
        firsts = np.sort(np.unique(ordered.sets, return_index=True)[1])[: max(4 * top, 40)]
        optima = [
            x
            for row in firsts
            if (x := refined(self.problem, ordered.by_mass[row], {})) is not None
        ]
        yield from ((x, True) for x in sorted(optima, key=self._swept_merit, reverse=True))
        yield from ((x, False) for x in ordered.by_mass)

    def _would_fail(self, by_mass: np.ndarray, found: Sequence[Finalist]) -> bool:
        """Whether it is past a limit, given the sweep's errors on the finalists that failed."""
        failed = [item for item in found if item.result.status == "excluded"]
        if not failed:
            return False
        members = np.flatnonzero(by_mass)
        values = self.problem.evaluate(members[None], by_mass[members][None])[0]
        for bound in self.problem.bounds:
            errors = [_value(item.result, bound.key) - item.sweep[bound.key] for item in failed]
            if bound.excess(float(values[bound.key][0]) + fmean(errors)) > 1e-9:
                return True
        return False

    def _settled(self, by_mass: np.ndarray, may_move: bool) -> Finalist:
        """An optimum lies on a limit. If it proves beyond, it is found again less the error."""
        item = self.confirmed(by_mass)
        for attempt in range(1, 1 + _CORRECTIONS):
            if not may_move or item.result.status != "excluded":
                break
            offsets = {}
            for bound in self.problem.bounds:
                true = _value(item.result, bound.key)
                # The sweep's GWP is exact, and needs no margin.
                margin = 0.0 if bound.key == "gwp" else 2e-4 * attempt**2
                caution = margin * max(abs(bound.limit), 1)
                if bound.key not in offsets or bound.excess(true) > -0.01:
                    offsets[bound.key] = (
                        true - item.sweep[bound.key] + (caution if bound.is_max else -caution)
                    )
            if (moved := refined(self.problem, np.array(item.by_mass), offsets)) is None:
                break
            item = self.confirmed(moved)
        return item

    def _judged(self, result: Result) -> Result:
        broken = [
            f"{METRICS[b.key].label} {value_text(b.key, _value(result, b.key))} is "
            f"{'above' if b.is_max else 'below'} {value_text(b.key, b.limit)}"
            for b in self.problem.bounds
            if result.values and b.excess(_value(result, b.key)) > 1e-9
        ]
        reason = f"When solved again, {'; '.join(broken)}."
        return replace(result, status="excluded", reason=reason) if broken else result

    def _merit(self, result: Result) -> float:
        key = self.problem.goal.key
        return (
            float(self.problem.merit({key: np.array(_value(result, key))}))
            if result.values
            else -math.inf
        )

    def _swept_merit(self, by_mass: np.ndarray) -> float:
        members = np.flatnonzero(by_mass)
        return float(
            self.problem.merit(self.problem.evaluate(members[None], by_mass[members][None])[0])[0]
        )


def _value(result: Result, key: str) -> float:
    if estimate := result.ratings.estimate(key):
        return estimate.high
    return result.value(key) or 0.0  # A pure fluid has no glide.


def _is_new(by_mass: np.ndarray, found: Sequence[Finalist]) -> bool:
    return all(np.abs(by_mass - item.by_mass).sum() / 2 > _DISTINCT for item in found)
