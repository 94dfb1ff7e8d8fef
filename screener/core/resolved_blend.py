"""A blend once identified: its components, their binary parameters, and its models."""

import math
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import combinations
from types import MappingProxyType

import numpy as np

from estimation.blends.blend import Blend
from estimation.blends.cubic import Component, CubicMixture
from estimation.blends.equilibrium import bubble_point
from estimation.blends.measured_pairs import COOLPROP
from estimation.blends.mixture import NoState
from estimation.blends.pairs import associates, binary_parameter
from estimation.checks.deviations import Deviation, deviation
from estimation.eos.cubic import cubic_form, form_key
from estimation.errors import InputError, MissingEvidence, NoReference, NotConverged, ScreenerError
from estimation.fitting.fit import poor_fit_warning
from estimation.fitting.kij_fit import fit_kij
from estimation.flammability.bands import Flammability
from estimation.flammability.index import flammability_in_a_leak
from estimation.fluid import State
from estimation.identity.blends import Recipe, by_mass, span_by_mass
from estimation.identity.ratings import Environment, Ratings
from estimation.identity.structure import Structure
from estimation.levels import Level
from estimation.measurements import Dataset, Reading, included, readings
from estimation.provenance import GIVEN, Source, Sourced
from estimation.tiers import tier_blend
from estimation.tiers.property_model import Findings, PropertyModel
from estimation.tiers.tier_reference import reference_fluid
from estimation.transport.conductivity import Conductivity
from estimation.units import degrees
from screener.core.blend_pairs import PublishedPairs
from screener.core.resolved_fluid import ResolvedFluid, beyond_reference
from screener.core.resolved_pure import ResolvedPure
from screener.core.result import Share
from screener.core.typed_values import rating_warnings
from screener.settings.candidate import Candidate
from screener.settings.options import Options

Pair = tuple[int, int]
_TRACE = 1e-9
_MAY_FREEZE_OUT = 0.1  # A smaller mole fraction stays dissolved far below its freezing point.


class ResolvedBlend(ResolvedFluid):
    """Its levels: A has every component at tier A, A+ some of them, and B none.

    It is below A if a component is.
    """

    smiles = None
    _kij_moves: Mapping[str, float] = MappingProxyType({})
    _original: "ResolvedBlend | None" = None  # That which it was remixed from.

    def __init__(
        self, candidate: Candidate, options: Options, recipe: Recipe, parts: Sequence[ResolvedPure]
    ) -> None:
        super().__init__(candidate, options)
        self.recipe, self.parts, self.form = recipe, tuple(parts), cubic_form(options.eos)
        self.names = [part.candidate.name for part in parts]
        masses = [part.molar_mass_kg_mol for part in parts]
        self.by_mass, self.by_mole = recipe.fractions(masses)
        self.molar_mass_kg_mol = float(np.dot(self.by_mole, masses))
        self._named = dict(zip(self.names, (part.structure for part in parts), strict=True))
        self.published = PublishedPairs(self._named)
        self._own, self._foreign = self.split_by_fluid(candidate.measurements)
        self._given = {
            self._given_pair(text): value for text, value in candidate.kij_by_pair.items()
        }

    @property
    def datasets(self) -> tuple[Dataset, ...]:
        return tuple(self._own)

    @property
    def has_reference(self) -> bool:
        return self._missing_reference is None

    @property
    def best_level(self) -> str:
        # CoolProp's model has no place for the user's kij, nor for the literature's.
        if self._is_told or self.published.overrule_coolprop:
            return self.chosen or self.estimate_level
        return super().best_level

    @property
    def estimate_level(self) -> str:
        return self.chosen if self.chosen and self.chosen != "reference" else self.levels[-1]

    @cached_property
    def levels(self) -> tuple[str, ...]:
        best = {part.best_level for part in self.parts}
        if Level.BELOW_A in best:
            return ("A", Level.BELOW_A)
        if best == {"A"}:
            return ("A",)
        return ("A", "A+" if best & {"A", "A+"} else "B")

    @property
    def next_step(self) -> str:
        for name, part in zip(self.names, self.parts, strict=True):
            if Level(part.best_level).is_below_b:
                return f"For {name}: {part.next_step}"
        guessed = [
            self._title(pair)
            for pair in combinations(range(len(self.parts)), 2)
            if pair not in self._given
            and not included(self.bubble_points(pair))
            and self._listed_kij(pair).source.kind == "estimated"
        ]
        if guessed:
            return f"Bubble points of {' and '.join(guessed)} would fix the estimated kij."
        return "No further measurement raises the tier."

    def composition(self, level: str) -> tuple[Share, ...]:
        return tuple(
            Share(name, part.structure.smiles, mass, mole, self._level_of(part, level))
            for name, part, mass, mole in zip(
                self.names, self.parts, self.by_mass, self.by_mole, strict=True
            )
        )

    def remixed(
        self, parts: Sequence[ResolvedPure], by_mass: Sequence[float] | None
    ) -> "ResolvedBlend":
        """With changed components, and perhaps other shares."""
        recipe = Recipe(self.recipe.names, tuple(by_mass)) if by_mass else self.recipe
        other = ResolvedBlend(self.candidate, self.options, recipe, parts)
        other.chosen, other._original = self.chosen, self
        return other

    def with_kij_moved(self, title: str, step: float) -> "ResolvedBlend":
        """With that pair's kij changed by this much, wherever it came from."""
        other = copy(self)
        other._models, other._kij_moves = {}, {title: step}
        return other

    def pure_parts(self, level: str) -> Sequence[tuple[ResolvedFluid, str, float]]:
        shares = zip(self.parts, self.by_mole, strict=True)
        return [(part, self._level_of(part, level), share) for part, share in shares]

    def split_by_fluid(self, datasets: Sequence[Dataset]) -> tuple[list[Dataset], list[str]]:
        ours, notes = [], []
        for dataset in datasets:
            if dataset.kind != "vle":
                notes.append(f"'{dataset.name}' is not used: a blend takes bubble points, with x1.")
            elif pair := self.measured_pair(dataset):
                ours.append(dataset.by_mole(*(self.parts[i].molar_mass_kg_mol for i in pair)))
            elif dataset.component and self._index(dataset.component) is None:
                notes.append(f"'{dataset.name}' is not used: it is of {dataset.component}.")
            else:
                notes.append(
                    f"'{dataset.name}' is not used: give it a fluid column that names two of the "
                    f"components, like {self._title((0, 1))}."
                )
        return ours, notes

    def measured_pair(self, dataset: Dataset) -> Pair | None:
        """The two components of bubble points, led by the one whose share is given."""
        pair = self.pair_of(dataset.fluid)
        if pair is None or dataset.component is None:
            return pair
        named = self._index(dataset.component)
        return next((order for order in (pair, pair[::-1]) if order[0] == named), None)

    def pair_of(self, text: str | None) -> Pair | None:
        """The two components in text such as 'R32/R125', in its order. A binary needs no text."""
        if not text or text.casefold() == self.candidate.name.casefold():
            return (0, 1) if len(self.parts) == 2 else None
        text = text.replace("+", "/")
        for cut in (index for index, letter in enumerate(text[:1000]) if letter == "/"):
            first, second = self._index(text[:cut]), self._index(text[cut + 1 :])
            if first is not None and second is not None and first != second:
                return first, second
        return None

    def components(self, level: str) -> list[Component]:
        found = []
        for name, part in zip(self.names, self.parts, strict=True):
            try:
                own = self._level_of(part, level)
                found.append(
                    tier_blend.reference_component(part.structure, self.form)
                    if own == "reference" and not any(part.shift)
                    else tier_blend.own_component(part.structure, part.model(own), self.form)
                )
            except ScreenerError as refusal:
                raise MissingEvidence(f"The component {name} has no model. {refusal}") from refusal
        return found

    def warnings(self, level: str) -> tuple[str, ...]:
        found = [*self._foreign, *rating_warnings(self.candidate, self.listed_ratings)]
        if not self.recipe.is_verified:
            shares = "/".join(f"{100 * share:g}" for share in self.by_mass)
            found.append(
                f"The recipe of {self.recipe.listed}, {'/'.join(self.names)} ({shares}), is "
                "recalled and not verified. Confirm it in ASHRAE 34."
            )
        told = {"Tb": self.candidate.Tb_K, "Tc": self.candidate.Tc_K, "Pc": self.candidate.Pc_Pa}
        told["ω"] = self.candidate.omega
        if unused := [label for label, value in told.items() if value is not None]:
            found.append(f"{', '.join(unused)}: not used, as a blend's follow from its components.")
        for name, part in zip(self.names, self.parts, strict=True):
            own = self._level_of(part, level)
            texts = (*part.warnings(own), *part.model(own).findings.warnings)
            found += [f"{name}: {text}" for text in texts]
        if level != "reference" and not self.chosen and self._missing_reference:
            found.append(f"{self._missing_reference} The cubic mixture model was used.")
        if level == "reference" and self._is_told:
            found.append("CoolProp's model does not use your kij or bubble points. Choose tier B.")
        if self.has_reference:
            found += self.published.warnings(level == "reference")
        return tuple(found)

    def range_warnings(self, model: PropertyModel, states: Mapping[str, State]) -> list[str]:
        found, coldest_K = [], min(state.T_K for state in states.values())
        for name, part, share in zip(self.names, self.parts, self.by_mole, strict=True):
            melting_K = part.evidence.melting_K
            if melting_K and coldest_K < melting_K and share > _MAY_FREEZE_OUT:
                found.append(
                    f"{name} alone freezes at {degrees(melting_K)}, and the blend reaches "
                    f"{degrees(coldest_K)}. The model leaves out freezing, so check that "
                    "no solid forms."
                )
        if model.level == "reference":
            main = int(np.argmax(self.by_mole))
            highest_K = reference_fluid(self.parts[main].structure).T_stated_max_K
            found += beyond_reference(states, highest_K, f"{self.names[main]}'s")
        return found

    def deviations(
        self, model: PropertyModel, conductivity: Conductivity | None = None
    ) -> tuple[Deviation, ...]:
        blend = model.fluid
        assert isinstance(blend, Blend)

        def against(index: int, dataset: Dataset) -> Deviation:
            def bubble_Pa(values: Mapping[str, float]) -> float:
                z = np.full(len(self.parts), _TRACE)
                z[list(self.measured_pair(dataset) or ())] += (values["x1"], 1 - values["x1"])
                try:
                    return math.exp(bubble_point(blend.mixture, z / z.sum(), values["T_K"]).ln_p)
                except NoState as error:
                    raise NotConverged("It has no bubble point there.") from error

            own = [r for r in included(readings(self._own, "vle")) if r.id[0] == index]
            inputs = model.findings.inputs
            return deviation("Bubble pressure", dataset.source, own, "p_Pa", bubble_Pa, inputs)

        found = [against(*item) for item in enumerate(self._own) if item[1].is_in_use]
        # The published misses were found with each component at its best.
        if all(own == part.best_level for part, own, _ in self.pure_parts(model.level)):
            name = COOLPROP if model.level == "reference" else form_key(self.form)
            found += self.published.deviations(name, model.findings.pairs)
        return tuple(found)

    def bubble_points(self, pair: Pair) -> list[Reading]:
        """With x1 and y1 as shares of the pair's first component, whichever way they were given."""
        found = []
        for reading in readings(self._own, "vle"):
            measured = self.measured_pair(self._own[reading.id[0]])
            if measured == pair[::-1]:
                turned = {key: 1 - x for key, x in reading.values.items() if key in ("x1", "y1")}
                found.append(replace(reading, values={**reading.values, **turned}))
            elif measured == pair:
                found.append(reading)
        return found

    def _build_model(self, level: str) -> PropertyModel:
        if self.is_draft and self._original:
            mixture = None if level == "reference" else self.cubic(level)[0]
            return tier_blend.nearby_blend(self._original.model(level), mixture, self.by_mole)
        if level == "reference":
            return tier_blend.reference_blend(self._named, self.by_mole)
        if level not in self.levels:
            cure = self.next_step if level == "B" else "Each component is at its best in tier B."
            raise MissingEvidence(f"This blend reaches tier {self.levels[-1]}, not {level}. {cure}")
        mixture, found = self.cubic(level)
        model = tier_blend.cubic_blend(level, mixture, self.by_mole)
        return replace(model, findings=model.findings.joined(found))

    def cubic(self, level: str) -> tuple[CubicMixture, Findings]:
        """The equation for any composition, and where its binary parameters came from."""
        components, found = self.components(level), Findings({})
        kij = np.zeros((len(components),) * 2)
        for pair in combinations(range(len(components)), 2):
            found = found.joined(self._binary_parameter(pair, components, level))
            title = self._title(pair)
            kij[pair] = kij[pair[::-1]] = found.pairs[title].value + self._kij_moves.get(title, 0)
        if guessed := [name for name, k in found.pairs.items() if k.source.kind == "estimated"]:
            caution = f"The binary parameter of {' and '.join(guessed)} is estimated."
            if any(associates(part.structure) for part in self.parts):
                caution += " With O-H or N-H bonds that is only a guess: give kij or bubble points."
            found = found.joined(Findings({}, warnings=(caution,)))
        return CubicMixture(components, self.form, kij), found

    def _binary_parameter(
        self, pair: Pair, components: Sequence[Component], level: str
    ) -> Findings:
        title, points = self._title(pair), self.bubble_points(pair)
        if (given := self._given.get(pair)) is not None:
            return Findings({}, pairs={title: Sourced(given, GIVEN)})
        if (level == "A" and len(self.levels) > 1) or not included(points):
            return Findings({}, pairs={title: self._listed_kij(pair)})
        fit = fit_kij(points, [components[index] for index in pair], self.form)
        aspect = f"Bubble points of {title}"
        found = Findings({}, warnings=poor_fit_warning(fit, f"One kij misses the {title} points"))
        found = found.with_fit(aspect, fit, "one kij", self._own)
        kij = Sourced(fit.parameters[0].value, Source("fitted", "to your bubble points"))
        return replace(found, pairs={title: kij})

    def _listed_kij(self, pair: Pair) -> Sourced:
        first, second = (self.parts[index].structure for index in pair)
        return binary_parameter(first, second, self.options.eos)

    def molecules(self) -> tuple[Sequence[Structure], Sequence[float]]:
        return list(self._named.values()), self.by_mole

    def estimated_flammability(self) -> Flammability:
        return flammability_in_a_leak(*self.molecules(), self.cubic(self.levels[-1])[0])

    @cached_property
    def listed_ratings(self) -> Ratings:
        ratings = [part.ratings for part in self.parts]
        return Ratings(
            by_mass([item.gwp for item in ratings], self.by_mass),
            by_mass([item.odp for item in ratings], self.by_mass),
            self.recipe.safety,
        )

    def _estimated_environment(self) -> Environment | None:
        gwp, odp = (
            span_by_mass([part.ratings.span(key) for part in self.parts], self.by_mass)
            for key in ("gwp", "odp")
        )
        return (
            Environment(None, gwp, odp) if any(x and x.is_estimated for x in (gwp, odp)) else None
        )

    def _fallback_warning(self, refusal: ScreenerError) -> str | None:
        if isinstance(refusal, NoReference | NotConverged):
            return "CoolProp's mixture model has no solution here, so the cubic was used."
        return None

    @cached_property
    def _missing_reference(self) -> str | None:
        return tier_blend.missing_reference(self._named)

    @property
    def _is_told(self) -> bool:
        return bool(self._given) or any(dataset.is_in_use for dataset in self._own)

    def _level_of(self, part: ResolvedPure, level: str) -> str:
        return level if level in ("A", "reference") else part.best_level

    def _title(self, pair: Pair) -> str:
        return "/".join(self.names[index] for index in pair)

    def _index(self, name: str) -> int | None:
        return next((i for i, part in enumerate(self.parts) if part.is_called(name.strip())), None)

    def _given_pair(self, text: str) -> Pair:
        if (pair := self.pair_of(text)) is None:
            fault = f"'{text}' is not two of the components" if text else "say which pair it is for"
            raise InputError("kij", f"{fault}. Write it like {self._title((0, 1))}=0.02.")
        return min(pair), max(pair)
