"""A pure fluid once identified: its structure, its evidence, and its model at each tier."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import cached_property

from estimation.checks.deviations import Deviation, deviations
from estimation.checks.plausibility import JUDGED, Implausible, implausible_points
from estimation.environment.atmosphere import environment, environment_at
from estimation.eos.model_errors import Shift
from estimation.eos.reference import reference_name
from estimation.errors import BelowRange, ScreenerError, UnknownFluid
from estimation.fluid import State
from estimation.identity.ratings import Environment, Ratings
from estimation.identity.resolve import Substance, harmless_to_ozone, resolve
from estimation.identity.structure import Structure
from estimation.levels import Level
from estimation.measurements import DATA_KINDS, Dataset, PointId
from estimation.provenance import GIVEN, Sourced
from estimation.tiers.evidence import Evidence
from estimation.tiers.ladder import RUNGS, Standing, model_at_level, standing
from estimation.tiers.measured_constants import with_boiling_point
from estimation.tiers.property_model import PropertyModel
from estimation.tiers.tier_a import critical_constants, tier_a
from estimation.tiers.tier_reference import reference_fluid, tier_reference
from estimation.transport.conductivity import Conductivity
from estimation.uncertainty.budget import Budget, budget, constant_intervals
from estimation.uncertainty.shift import shifted
from estimation.units import degrees
from screener.core.known_data import KnownData
from screener.core.resolved_fluid import ResolvedFluid, beyond_reference
from screener.core.typed_values import critical_point_warnings, rating_warnings
from screener.settings.candidate import Candidate
from screener.settings.options import Options

_TB_DISAGREEMENT_K = 2.0


class ResolvedPure(ResolvedFluid):
    shift = Shift()
    _unshifted: "ResolvedPure | None" = None

    def __init__(self, candidate: Candidate | str, options: Options) -> None:
        super().__init__(Candidate(candidate) if isinstance(candidate, str) else candidate, options)
        self.substance = resolve(self.candidate.name, self.candidate.smiles)
        if not self.candidate.is_looked_up:
            self.substance, self.chosen = Substance(self.substance.structure), "A"
        self.structure = self.substance.structure
        self.smiles, self.molar_mass_kg_mol = (
            self.structure.smiles,
            self.structure.molar_mass_kg_mol,
        )
        self._own, self._foreign = self.split_by_fluid(self.candidate.measurements)
        given = self.candidate
        Tb, Tc, Pc, omega = map(_given, (given.Tb_K, given.Tc_K, given.Pc_Pa, given.omega))
        self._typed = Evidence(Tb, Tc, Pc, omega, None, tuple(self._own), options.Tb_method)
        self.known = KnownData(
            self.substance, given.shipped_data and given.is_looked_up, self._typed
        )

    def is_called(self, name: str) -> bool:
        try:
            is_label = name.casefold() == self.candidate.name.casefold()
            return is_label or resolve(name).structure == self.structure
        except UnknownFluid:
            return False

    def shifted(self, shift: Shift) -> "ResolvedPure":
        """The same fluid, with every model of it changed."""
        other = copy(self)
        other.shift, other._unshifted, other._models = shift, self._unshifted or self, {}
        return other

    def budget(self, level: str) -> Budget:
        """A what-if change moves the values, and leaves their uncertainty as it was."""
        return budget(self.structure, (self._unshifted or self).model(level))

    def split_by_fluid(self, datasets: Sequence[Dataset]) -> tuple[list[Dataset], list[str]]:
        is_only_fluid = len({dataset.fluid for dataset in datasets} - {None}) == 1

        def is_ours(dataset: Dataset) -> bool:
            fluid = dataset.fluid
            if fluid is None or fluid.casefold() == self.candidate.name.casefold():
                return True
            try:
                found = resolve(fluid).structure
            except UnknownFluid:
                return is_only_fluid
            # A calculation is always of one stereoisomer, which the candidate may leave open.
            is_open = dataset.origin == "calculated" and found.smiles_without_stereo == self.smiles
            return is_open or found == self.structure

        ours = [dataset for dataset in datasets if is_ours(dataset) and not dataset.is_of_mixture]
        return ours, [
            f"'{dataset.name}' is not used: it was {_made(dataset)} {dataset.fluid or 'a blend'}."
            for dataset in datasets
            if dataset not in ours
        ]

    @cached_property
    def datasets(self) -> tuple[Dataset, ...]:
        """The user's new data, then the catalogue's, whose generated points give way to them.

        The user's copy of a shipped data set, as with points excluded, takes its place.
        """
        new = list(self._new)
        for found in self._implausible:
            new[found.index] = new[found.index].with_points(found.numbers, used=False)
        copies = {dataset.points_key: dataset for dataset in self._own}
        kinds = {dataset.kind for dataset in new if dataset.is_in_use}
        shipped = (copies.get(dataset.points_key, dataset) for dataset in self.known.datasets)
        return (*new, *(d for d in shipped if d.origin != "generated" or d.kind not in kinds))

    @cached_property
    def _implausible(self) -> list[Implausible]:
        """Judged by a model that rests on no value of the kinds that are judged."""
        if not any(dataset.kind in JUDGED for dataset in self._new):
            return []
        others = tuple(
            item for item in (*self._new, *self.known.datasets) if item.kind not in JUDGED
        )
        evidence = self._evidence(others)
        stated = replace(evidence, Tc_K=evidence.constant("Tc_K"), Pc_Pa=evidence.constant("Pc_Pa"))
        try:
            model = tier_a(self.structure, stated, None, self.options.eos)
        except ScreenerError:
            if not self.has_reference:
                return []
            model = tier_reference(self.structure)
        return implausible_points(self.structure, model, self._new)

    @cached_property
    def _new(self) -> list[Dataset]:
        known = {dataset.points_key for dataset in self.known.datasets}
        return [dataset for dataset in self._own if dataset.points_key not in known]

    @property
    def stated_Tb(self) -> Sourced | None:
        """As typed, or else as listed."""
        return self._typed.Tb_K or self.known.Tb_K

    @cached_property
    def evidence(self) -> Evidence:
        return self._evidence(self.datasets)

    def _evidence(self, datasets: tuple[Dataset, ...]) -> Evidence:
        Tb_K, entry = self.stated_Tb, self.substance.entry
        melting_K = entry.melting_K if entry else None
        return with_boiling_point(
            replace(self._typed, Tb_K=Tb_K, melting_K=melting_K, datasets=datasets)
        )

    @cached_property
    def standing(self) -> Standing:
        return standing(self.structure, self.evidence, self.options.method)

    @property
    def levels(self) -> tuple[str, ...]:
        if self.standing.level == Level.BELOW_A:
            return (Level.BELOW_A,)
        reached = RUNGS[: RUNGS.index(self.standing.tier) + 1]
        return tuple(dict.fromkeys((*reached, self.standing.level)))

    @property
    def next_step(self) -> str:
        return self.standing.next_step

    @property
    def has_reference(self) -> bool:
        return reference_name(self.structure) is not None

    @property
    def estimate_level(self) -> str:
        """The tier chosen, or else the best whose data was not generated from CoolProp."""
        if self.chosen and self.chosen != "reference":
            return self.chosen
        borrows = any(item.origin == "generated" and item.is_in_use for item in self.datasets)
        return "A" if borrows and self.has_reference else self.standing.level

    def intervals(self, model: PropertyModel) -> dict[str, tuple[float, float]]:
        return constant_intervals(self.structure, model.findings)

    def deviations(
        self, model: PropertyModel, conductivity: Conductivity | None = None
    ) -> tuple[Deviation, ...]:
        return deviations(self.structure, model, self.datasets, conductivity)

    def warnings(self, level: str) -> tuple[str, ...]:
        given, listed = self.candidate, self.known.Tb_K
        warnings = [*self.substance.warnings, *self._foreign, *self.left_out]
        warnings += (
            *rating_warnings(given, self.listed_ratings),
            *self._critical_point_warnings,
        )
        if given.Tb_K and listed and abs(given.Tb_K - listed.value) > _TB_DISAGREEMENT_K:
            warnings.append(
                f"The boiling point given, {degrees(given.Tb_K)}, is not the listed "
                f"{degrees(listed.value)}. Check the value, its unit and the structure."
            )
        if self.chosen != "A":
            warnings += self.known.warnings
        is_told = given.Tc_K or given.Pc_Pa or given.omega is not None or self._new
        if level == "reference" and is_told and not self.chosen:
            warnings.append(
                "CoolProp has this fluid, so your constants and data feed only the checks. "
                f"Choose tier {self.standing.tier} for a result without CoolProp."
            )
        return tuple(warnings)

    @property
    def left_out(self) -> list[str]:
        warnings = []
        for found in self._implausible:
            dataset, count = self._new[found.index], len(found.numbers)
            which = f"In '{dataset.name}', {count} of the {len(dataset.rows)} points are"
            which = f"'{dataset.name}' is" if count == len(dataset.rows) else which
            warnings.append(f"{which} not used. {found.cause}")
        return warnings

    def range_warnings(self, model: PropertyModel, states: Mapping[str, State]) -> list[str]:
        if model.level != "reference":
            return []
        return beyond_reference(states, reference_fluid(self.structure).T_stated_max_K, "its")

    def use_of_data(self, level: str, inputs: Collection[PointId]) -> tuple[str, tuple[str, ...]]:
        if level == "reference":
            return level, ()
        used = {index for index, _ in inputs}
        reached = "A" if level == "A+" and not used else level
        warnings = tuple(
            f"'{dataset.name}' ({DATA_KINDS[dataset.kind].title}) is not used: this result, at "
            f"tier {reached}, takes none of its points."
            for index, dataset in enumerate(self.datasets[: len(self._new)])
            if dataset.is_in_use and index not in used
        )
        return reached, warnings

    @cached_property
    def _critical_point_warnings(self) -> tuple[str, ...]:
        own = replace(self.evidence, datasets=tuple(self._new))
        given = {key: own.constant(key) for key in ("Tc_K", "Pc_Pa")}
        if not any(given.values()):
            return ()
        known: dict[str, Sourced] = {}
        if self.has_reference:
            known = dict(tier_reference(self.structure).findings.constants)
        elif own.Tb_K:
            with suppress(ScreenerError):
                known = dict(critical_constants(self.structure, Evidence(own.Tb_K), None).constants)
            listed = self.known.listed
            known |= {key: item for key in given if (item := listed.constant(key))}
        return tuple(critical_point_warnings(given, known))

    def _build_model(self, level: str) -> PropertyModel:
        if self._unshifted:
            return shifted(self._unshifted.model(level), self.shift)
        if level == "reference":
            return tier_reference(self.structure)
        method, eos = self.options.method, self.options.eos
        # Choosing the data takes CoolProp, whose slow import tier A can do without.
        is_blind = level == "A" and self.stated_Tb
        evidence = self._evidence(()) if is_blind else self.evidence
        return model_at_level(self.structure, evidence, level, method, eos)

    def molecules(self) -> tuple[Sequence[Structure], Sequence[float]]:
        return [self.structure], [1.0]

    @cached_property
    def listed_ratings(self) -> Ratings:
        if not self.candidate.is_looked_up:
            return Ratings(odp=harmless_to_ozone(self.structure))
        return self.substance.ratings(self.options.gwp_basis)

    def _estimated_environment(self) -> Environment | None:
        found, lifetime = environment(self.structure), self.listed_ratings.lifetime
        return environment_at(self.structure, lifetime.value) if found and lifetime else found

    def _fallback_warning(self, refusal: ScreenerError) -> str | None:
        # Some reference equations stop far above the freezing point: R114's at 0 °C.
        if not isinstance(refusal, BelowRange):
            return None
        lowest = degrees(self.model("reference").fluid.T_min_K)
        caution = (
            f"The reference equation stops at {lowest}, so tier {self.estimate_level} was used."
        )
        return caution + (
            " Check that the fluid does not freeze." if self.evidence.melting_K is None else ""
        )


def _made(dataset: Dataset) -> str:
    return "calculated for" if dataset.origin == "calculated" else "measured on"


def _given(value: float | None) -> Sourced | None:
    return None if value is None else Sourced(value, GIVEN)
