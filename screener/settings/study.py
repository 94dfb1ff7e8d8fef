"""A study: the candidates and everything chosen for ranking them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from cycle.duty import CycleDuty
from screener.settings.candidate import Listed
from screener.settings.criteria import DEFAULT_ORDER, NO_LIMITS, Limits, Order
from screener.settings.discovery import Discovery
from screener.settings.duty_kinds import KINDS, Duty, kind_of
from screener.settings.foam_duty import FoamDuty
from screener.settings.law import NO_LAW, Law
from screener.settings.linking import linker
from screener.settings.options import DEFAULT_OPTIONS, Options
from screener.settings.scenario import Scenario
from screener.settings.search import BlendSearch

_Row = TypeVar("_Row", bound=Listed)


@dataclass(frozen=True)
class Screening:
    duty: Duty
    limits: Limits = NO_LIMITS
    order: Order = DEFAULT_ORDER
    law: Law = NO_LAW


@dataclass(frozen=True)
class Study:
    """One list of candidates, screened as refrigerants (`cycle`) and as blowing agents (`foam`)."""

    title: str = "Untitled study"
    candidates: tuple[Listed, ...] = ()
    options: Options = DEFAULT_OPTIONS
    cycle: Screening = field(default_factory=lambda: Screening(CycleDuty()))
    foam: Screening = field(default_factory=lambda: Screening(FoamDuty()))
    scenarios: tuple[Scenario, ...] = ()
    search: BlendSearch = field(default_factory=BlendSearch)
    discovery: Discovery = field(default_factory=Discovery)
    import_notes: tuple[str, ...] = ()  # What was guessed or left out as its files were read.
    # By panel and then by box, what is typed in the window and has no setting of its own.
    panels: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    @property
    def cycle_duty(self) -> CycleDuty:
        assert isinstance(self.cycle.duty, CycleDuty)
        return self.cycle.duty

    def screening(self, kind: str) -> Screening:
        return getattr(self, KINDS[kind].key)

    def ranked_duty(self, kind: str) -> Duty:
        screening = self.screening(kind)
        return KINDS[kind].for_list(screening.duty, screening.order.baseline, self.candidates)

    def linked(self, candidate: _Row) -> _Row:
        """With the other rows that its blend or either duty names."""
        others = [name for kind in KINDS for name in self.ranked_duty(kind).named_fluids]
        return linker(self.candidates)(candidate, others)

    def with_screening(self, screening: Screening) -> "Study":
        change: dict[str, Any] = {kind_of(screening.duty).key: screening}
        return replace(self, **change)
