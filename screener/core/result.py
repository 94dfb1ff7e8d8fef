"""What the product found for one candidate."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar, cast

from estimation.flammability.bands import Flammability, class_index
from estimation.fluid import State
from estimation.groups.group import Group
from estimation.identity.ratings import Ratings
from estimation.levels import Level
from estimation.provenance import Aspect, Key, Source, Sourced
from screener.settings.metrics import METRICS, Values

if TYPE_CHECKING:
    from cycle.exchangers import Exchanger
    from cycle.exergy import Part
    from cycle.hardware import Compression
    from cycle.seasons import Season
    from estimation.checks.deviations import Deviation
    from estimation.environment.law import Verdict
    from screener.core.uncertainty import Uncertainty
    from screener.foam.trial_fit import TrialFit

Status = Literal["ok", "excluded", "refused"]
Intervals = Mapping[str, tuple[float, float]]
_Value = TypeVar("_Value")
COOLPROP = "CoolProp"


class Fact(Key):
    """What a result may state in words."""

    PHASE = "Phase"
    REFERENCE_STATE = "Reference state"
    LAYOUT = "Layout"
    BASIS = "Basis"
    COMPRESSOR = "Compressor"
    HEAT_TRANSFER = "Heat transfer"
    SEASON = "Season"
    EXERGY_BASIS = "Exergy basis"
    TEWI_ASSUMES = "TEWI assumes"
    FOAM_MODEL = "Foam model"
    ISOCYANATE = "Isocyanate"
    EQUAL_BLOWING = "Equal blowing"
    AGEING = "Ageing"


@dataclass(frozen=True)
class Check:
    """An estimate beside the same calculation on better data, which `against` names."""

    level: str
    estimate: Values
    against: str
    values: Values

    @property
    def label(self) -> str:
        return COOLPROP if self.against == COOLPROP else "Published"

    def deviation(self, key: str) -> float | None:
        """Estimate less reference: in SI for temperatures and the like, else as a fraction."""
        if key not in self.estimate or key not in self.values:
            return None
        difference = self.estimate[key] - self.values[key]
        if METRICS[key].deviates_by_difference or not difference:
            return difference
        return difference / self.values[key] if self.values[key] else None


@dataclass(frozen=True)
class Share:
    """One component of a blend. In a two-phase state, also its mole fraction in each phase."""

    name: str
    smiles: str
    mass_fraction: float
    mole_fraction: float
    level: str
    in_liquid: float | None = None
    in_vapour: float | None = None


@dataclass(frozen=True)
class Opinion:
    """One source's vapour conductivity for one agent."""

    agent: str
    lambda_W_mK: float
    source: Source
    extrapolated: bool
    used: bool
    weight: float | None = None  # Its share of a value that weighs several.
    range_is_assumed: bool = False


@dataclass(frozen=True)
class Basis:
    """What a result rests on. `given` holds constants that were typed and not used."""

    methods: Mapping[str, Source] = field(default_factory=dict)
    groups: Mapping[Aspect, tuple[Group, ...]] = field(default_factory=dict)
    facts: Mapping[Fact, str] = field(default_factory=dict)
    next_step: str | None = None
    given: Values = field(default_factory=dict)


@dataclass(frozen=True)
class Checks:
    """Against CoolProp and against measurements. Where there is no `check`, `no_check` says why."""

    reference: Values | None = None
    check: Check | None = None
    no_check: str | None = None
    measured: tuple["Deviation", ...] = ()


@dataclass(frozen=True)
class Placing:
    """A result among others. `position` is its place in the list of candidates.

    `chance` is that of being among the best few, and `ties` name those whose bands overlap its own.
    `hardware_intervals` hold the `relative` values in real equipment, at 90%.
    """

    position: int = 0
    rank: int | None = None
    score: float | None = None
    pareto: bool = False
    relative: Values = field(default_factory=dict)
    chance: float | None = None
    ties: tuple[str, ...] = ()
    hardware_intervals: Intervals = field(default_factory=dict)
    undecided: tuple[str, ...] = ()  # The keys of estimates whose intervals hold their limits.
    verdict: "Verdict | None" = None


@dataclass(frozen=True)
class BlendDetail:
    composition: tuple[Share, ...] = ()
    kij: Mapping[str, Sourced] = field(default_factory=dict)


@dataclass(frozen=True)
class PlantDetail:
    """Each state's flow is a multiple of the evaporator's.

    `compressions` start with that of the compressor that the capacity is counted on.
    """

    states: Mapping[str, State] = field(default_factory=dict)
    flows: Values = field(default_factory=dict)
    parts: tuple["Part", ...] = ()
    exchangers: tuple["Exchanger", ...] = ()
    compressions: tuple["Compression", ...] = ()
    season: "Season | None" = None


@dataclass(frozen=True)
class FoamDetail:
    """A band carries through its agents' 90% intervals, or else the spread of their sources.

    It leaves out the foam model's own error, which the result's intervals hold.
    """

    bands: Intervals = field(default_factory=dict)
    opinions: tuple[Opinion, ...] = ()
    trials: "TrialFit | None" = None


class _Within(Generic[_Value]):
    """An attribute of one of a result's groups, read as if it were the result's own."""

    def __init__(self, group: str) -> None:
        self._group = group

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, result: "Result | None", owner: type) -> _Value:
        if result is None:
            return cast(_Value, self)
        return getattr(getattr(result, self._group), self._name)


@dataclass(frozen=True)
class Result:
    """`values` are SI, under the keys of the JSON output, and `intervals` hold them at 90%.

    What belongs to one feature stands in a group of its own. `flammability` is estimated for a
    fluid with no listed safety class.
    """

    name: str
    status: Status = "ok"
    reason: str | None = None
    level: Level | None = None
    warnings: tuple[str, ...] = ()
    values: Values = field(default_factory=dict)
    sources: Mapping[str, Source] = field(default_factory=dict)
    intervals: Intervals = field(default_factory=dict)
    uncertainty: "Uncertainty | None" = field(default=None, compare=False, repr=False)
    smiles: str | None = None
    ratings: Ratings = field(default_factory=Ratings)
    flammability: Flammability | None = None
    basis: Basis = field(default_factory=Basis)
    checks: Checks = field(default_factory=Checks)
    placing: Placing = field(default_factory=Placing)
    blend: BlendDetail = field(default_factory=BlendDetail)
    plant: PlantDetail = field(default_factory=PlantDetail)
    foam: FoamDetail = field(default_factory=FoamDetail)

    # These names are released. A new attribute needs its group alone.
    methods = _Within[Mapping[str, Source]]("basis")
    groups = _Within[Mapping[Aspect, tuple[Group, ...]]]("basis")
    facts = _Within[Mapping[Fact, str]]("basis")
    next_step = _Within[str | None]("basis")
    reference = _Within[Values | None]("checks")
    check = _Within[Check | None]("checks")
    no_check = _Within[str | None]("checks")
    measured = _Within[tuple["Deviation", ...]]("checks")
    position = _Within[int]("placing")
    rank = _Within[int | None]("placing")
    score = _Within[float | None]("placing")
    pareto = _Within[bool]("placing")
    relative = _Within[Values]("placing")
    chance = _Within[float | None]("placing")
    ties = _Within[tuple[str, ...]]("placing")
    composition = _Within[tuple[Share, ...]]("blend")
    kij = _Within[Mapping[str, Sourced]]("blend")
    states = _Within[Mapping[str, State]]("plant")
    flows = _Within[Values]("plant")
    parts = _Within[tuple["Part", ...]]("plant")
    bands = _Within[Intervals]("foam")
    opinions = _Within[tuple[Opinion, ...]]("foam")

    @property
    def doubt(self) -> "Uncertainty | None":
        """The released name of `uncertainty`."""
        return self.uncertainty

    @property
    def tier(self) -> Level | None:
        return self.level.tier if self.level else None

    def value(self, key: str) -> float | None:
        """One of `values`, or the GWP, ODP or flammability index. None where it is unknown."""
        if key in ("gwp", "odp"):
            span = self.ratings.span(key)
            return span.value if span else None
        if key == "flammability_deg":
            estimate = self.flammability.index_deg if self.flammability else None
            return class_index(self.ratings.safety.code) if self.ratings.safety else estimate
        return self.values.get(key)

    def is_estimated(self, key: str) -> bool:
        if key in ("gwp", "odp"):
            return self.ratings.estimate(key) is not None
        return key in self.sources and self.sources[key].kind == "estimated"


def placed(result: Result, **changes: Any) -> Result:
    """The result with these attributes of its `Placing` changed."""
    return replace(result, placing=replace(result.placing, **changes))
