"""What calculations ask of an identified candidate, whether it is pure or a blend."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Self, TypeVar

from estimation.checks.deviations import Deviation
from estimation.environment.alerts import alerts
from estimation.environment.pfas import pfas
from estimation.errors import ScreenerError
from estimation.flammability.bands import Flammability
from estimation.flammability.index import flammability
from estimation.fluid import State
from estimation.identity.ratings import Environment, Rating, Ratings, SafetyClass, Span
from estimation.identity.structure import Structure
from estimation.measurements import Dataset, PointId
from estimation.provenance import GIVEN
from estimation.tiers.property_model import PropertyModel
from estimation.transport.conductivity import Conductivity
from estimation.units import degrees
from screener.core.result import Share
from screener.settings.candidate import Candidate
from screener.settings.options import Options

_T = TypeVar("_T")


class ResolvedFluid(ABC):
    """`chosen` is the level that was asked for, or None for the best."""

    smiles: str | None
    molar_mass_kg_mol: float
    # Set for a run that wants the values alone, with no check and no intervals. It says why.
    unchecked: str | None = None
    is_draft = False  # Set while a slider moves. A blend then does without its own envelope.

    def __init__(self, candidate: Candidate, options: Options) -> None:
        self.candidate, self.options, self.chosen = candidate, options, options.tier
        self._models: dict[str, PropertyModel] = {}

    def at(self, level: str | None) -> Self:
        other = copy(self)
        other.chosen = level
        return other

    def model(self, level: str) -> PropertyModel:
        if level not in self._models:
            model, wanted = self._build_model(level), self.options.reference_state
            self._models[level] = replace(model, fluid=model.fluid.with_datum(wanted or "iir"))
        return self._models[level]

    @property
    def best_level(self) -> str:
        return self.chosen or ("reference" if self.has_reference else self.estimate_level)

    def on_chosen_tier(
        self, calculate: Callable[[PropertyModel], _T]
    ) -> tuple[PropertyModel, _T, tuple[str, ...]]:
        """Calculate on the tier asked for, or else on the best one that reaches the conditions."""
        level = self.best_level
        try:
            model = self.model(level)
            return model, calculate(model), self.warnings(model.level)
        except ScreenerError as refusal:
            caution = (
                None if self.chosen or level != "reference" else self._fallback_warning(refusal)
            )
            if caution is None:
                raise
            try:
                model = self.model(self.estimate_level)
                return model, calculate(model), (*self.warnings(model.level), caution)
            except ScreenerError:
                raise refusal from None

    @cached_property
    def ratings(self) -> Ratings:
        given, ratings = self.candidate, self.listed_ratings
        if given.gwp is not None:
            ratings = replace(
                ratings, gwp=Rating(given.gwp, GIVEN.method, given.gwp_is_upper_bound)
            )
        if given.odp is not None:
            ratings = replace(
                ratings, odp=Rating(given.odp, GIVEN.method, given.odp_is_upper_bound)
            )
        if given.safety is not None:
            ratings = replace(ratings, safety=SafetyClass(given.safety, GIVEN.method))
        structures = self.molecules()[0]
        ratings = replace(
            ratings, pfas=tuple(pfas.of_all(structures)), alerts=tuple(map(alerts, structures))
        )
        if (ratings.gwp and ratings.odp) or (found := self._estimated_environment()) is None:
            return ratings
        listed = {"lifetime_s": ratings.lifetime, "gwp": ratings.gwp, "odp": ratings.odp}
        wins = {key: Span.listed(rating) for key, rating in listed.items() if rating}
        return replace(ratings, environment=replace(found, **wins))

    @cached_property
    def flammability(self) -> Flammability | None:
        """None if it has a listed class, which always wins, or if it cannot be estimated."""
        with suppress(ScreenerError):
            return None if self.ratings.safety else self.estimated_flammability()
        return None

    def estimated_flammability(self) -> Flammability:
        return flammability(*self.molecules())

    def intervals(self, model: PropertyModel) -> dict[str, tuple[float, float]]:
        """Of the model's estimated constants."""
        return {}

    @property
    def left_out(self) -> list[str]:
        """A warning for each group of the user's points that cannot be what its header says."""
        return []

    def range_warnings(self, model: PropertyModel, states: Mapping[str, State]) -> list[str]:
        """Where a state lies beyond what the model is stated for. A lone state has no name."""
        return []

    def use_of_data(self, level: str, inputs: Collection[PointId]) -> tuple[str, tuple[str, ...]]:
        """The level of a result made from these points, and a warning for each unused set."""
        return level, ()

    def composition(self, level: str) -> tuple[Share, ...]:
        return ()

    def pure_parts(self, level: str) -> Sequence[tuple["ResolvedFluid", str, float]]:
        """Each molecule of the model at this level, with its own level and its mole fraction."""
        return [(self, level, 1.0)]

    @property
    @abstractmethod
    def datasets(self) -> tuple[Dataset, ...]: ...

    @property
    @abstractmethod
    def has_reference(self) -> bool: ...

    @property
    @abstractmethod
    def estimate_level(self) -> str:
        """The level that the check sets beside the reference."""

    @property
    @abstractmethod
    def levels(self) -> tuple[str, ...]:
        """Those that the evidence reaches, from A up, without the reference."""

    @property
    @abstractmethod
    def next_step(self) -> str: ...

    @abstractmethod
    def split_by_fluid(self, datasets: Sequence[Dataset]) -> tuple[list[Dataset], list[str]]:
        """Those that are of this fluid, and a note on each of the others."""

    @abstractmethod
    def warnings(self, level: str) -> tuple[str, ...]: ...

    @abstractmethod
    def deviations(
        self, model: PropertyModel, conductivity: Conductivity | None = None
    ) -> tuple[Deviation, ...]: ...

    @abstractmethod
    def _build_model(self, level: str) -> PropertyModel: ...

    @abstractmethod
    def molecules(self) -> tuple[Sequence[Structure], Sequence[float]]:
        """With their mole fractions."""

    @cached_property
    @abstractmethod
    def listed_ratings(self) -> Ratings: ...

    @abstractmethod
    def _estimated_environment(self) -> Environment | None: ...

    @abstractmethod
    def _fallback_warning(self, refusal: ScreenerError) -> str | None:
        """Why an estimate may stand in for the reference that refused, if it may."""


def beyond_reference(states: Mapping[str, State], highest_K: float, whose: str) -> list[str]:
    name, state = max(states.items(), key=lambda item: item[1].T_K)
    if state.T_K <= highest_K:
        return []
    return [
        f"The {name.lower() or 'state'}, at {degrees(state.T_K)}, is beyond {whose} reference "
        f"equation, which ends at {degrees(highest_K)}. The values there are extrapolated."
    ]
