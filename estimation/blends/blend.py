"""A blend of fixed composition, behind the Fluid protocol."""

import math
from collections.abc import Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace

import numpy as np

from estimation.blends.envelope import splits_below, trace
from estimation.blends.equilibrium import Held, Split, solve
from estimation.blends.mixture import Mixture, NoState, Vector, molar_masses
from estimation.eos.base import BaseFluid
from estimation.errors import AboveCritical, NotConverged, OutOfRange
from estimation.fluid import Branch, Fluid, State, two_phase
from estimation.units import degrees, pressure

_MOST_REMEMBERED = 512
_BELOW_FREEZING = 0.9  # A mixture freezes colder than its components do.
_GASSY_LN_P = math.log(1e6)  # Only a dissolved gas gives the coldest liquid such a pressure.
_NEAR_CRITICAL = {"ln_T": 0.003, "ln_p": 0.02}


class Blend(BaseFluid):
    """It does not model freezing: it reaches a little below the mean of its components' limits."""

    is_blend = True
    T_max_K = 1000.0
    p_max_Pa = 1e8
    lower_limit = "the lowest temperature of the blend's model"

    def __init__(self, mixture: Mixture, mole_fractions: Sequence[float]) -> None:
        self.mixture, self._masses = mixture, molar_masses(mixture)
        self._compose(np.array(mole_fractions))
        lowest_K = [
            max(_BELOW_FREEZING * item.T_min_K, 0.35 * item.Tc_K) for item in mixture.components
        ]
        try:
            self.envelope = envelope = trace(mixture, self._z, float(self._z @ lowest_K))
        except (ArithmeticError, ValueError) as error:
            raise NotConverged(
                "No liquid of this composition boils near 1 atm. The components may not mix, or "
                "their boiling points lie too far apart."
            ) from error
        self.T_min_K = max(float(self._z @ lowest_K), envelope.bubble[0].T_K, envelope.dew[0].T_K)
        self.Tc_K, self.Pc_Pa = envelope.Tc_K, envelope.Pc_Pa
        self.splits_below_K = splits_below(mixture, envelope)

    def phases(self, state: State) -> tuple[list[float], list[float]]:
        """The mole fractions in the liquid and in the vapour of a two-phase state."""
        split = self._split_of(state)
        return split.x.tolist(), split.y.tolist()

    def separate(self, state: State) -> tuple[Fluid, State, State]:
        split = self._split_of(state)
        liquid, vapour = (
            replace(self._from_datum(phase), p_Pa=state.p_Pa, quality=quality)
            for quality, phase in zip((0.0, 1.0), self._phases(split), strict=True)
        )
        # The copy keeps this datum, so that their enthalpies add, and starts from this envelope.
        heavier = copy(self)
        heavier._compose(split.x)
        return heavier, liquid, vapour

    def nearby(self, mixture: Mixture, mole_fractions: Sequence[float]) -> "Blend":
        """A blend much like this one, at once. It borrows this envelope, and its critical point."""
        other = copy(self)
        other.mixture = mixture
        other._compose(np.array(mole_fractions))
        vars(other).pop("_datum", None)
        return other

    def _compose(self, z: Vector) -> None:
        self._z, self.molar_mass_kg_mol = z, float(z @ self._masses)
        self._solved: dict[tuple[float, Held, float], Split] = {}

    def _saturated_at_T(self, T_K: float, quality: float) -> State:
        split = self._split(quality, "ln_T", math.log(T_K))
        return replace(two_phase(*self._phases(split), quality), T_K=T_K)

    def _saturated_at_p(self, p_Pa: float, quality: float) -> State:
        ln_p, (bubble, dew) = math.log(p_Pa), (self.envelope.bubble, self.envelope.dew)
        if dew[0].ln_p <= ln_p < bubble[0].ln_p and quality < 1 and bubble[0].ln_p > _GASSY_LN_P:
            raise OutOfRange(
                f"At {pressure(p_Pa)} the blend never condenses wholly: even at "
                f"{degrees(bubble[0].T_K)} that takes {pressure(math.exp(bubble[0].ln_p))}. "
                "Its lightest component stays a gas, so lower that share."
            )
        if ln_p < (dew if quality == 1 else bubble)[0].ln_p:
            raise self._boils_too_cold(p_Pa)
        split = self._split(quality, "ln_p", ln_p)
        if split.T_K < self.T_min_K - 1e-9:
            raise self._boils_too_cold(p_Pa)
        return two_phase(*self._phases(split), quality)

    def _single_phase(self, T_K: float, p_Pa: float, branch: Branch) -> State:
        if math.log(p_Pa) > self.envelope.highest("ln_p"):
            if self.envelope.encloses(T_K, p_Pa):
                raise OutOfRange(
                    f"At {degrees(T_K)} and {pressure(p_Pa)} the blend is two-phase above its "
                    "critical pressure, which the model leaves out."
                )
            branch = "liquid" if T_K < self.Tc_K else "vapour"
        try:
            rho = self.mixture.density(T_K, p_Pa, self._z, branch)
            return replace(self._state(T_K, rho, self._z), p_Pa=p_Pa)
        except NoState as error:
            raise NotConverged(
                f"The blend's model has no {branch} at {degrees(T_K)} and {pressure(p_Pa)}."
            ) from error

    def _state(self, T_K: float, rho: float, x: Vector) -> State:
        p_Pa, volume, h, s = self.mixture.caloric(T_K, rho, x)
        M = float(x @ self._masses)
        return State(T_K, p_Pa, M / volume, h / M, s / M)

    def _phases(self, split: Split) -> tuple[State, State]:
        liquid, vapour = split.densities
        return self._state(split.T_K, liquid, split.x), self._state(split.T_K, vapour, split.y)

    def _split_of(self, state: State) -> Split:
        assert state.quality is not None
        with suppress(AboveCritical):
            return self._split(state.quality, "ln_p", math.log(state.p_Pa))
        return self._split(state.quality, "ln_T", math.log(state.T_K))

    def _split(self, quality: float, held: Held, value: float) -> Split:
        key, margin = (quality, held, value), self.envelope.highest(held) - value
        if found := self._solved.get(key):
            return found
        with suppress(NoState):
            if margin > 0:
                if len(self._solved) > _MOST_REMEMBERED:
                    self._solved.clear()
                found = self._solved[key] = self._solve(quality, held, value)
                return found
        given = math.exp(value)
        where = degrees(given) if held == "ln_T" else pressure(given)
        if margin > _NEAR_CRITICAL[held]:
            raise NotConverged(f"The blend's model finds no liquid and vapour together at {where}.")
        if not self.envelope.is_closed:
            raise OutOfRange(
                f"The blend's model has no boiling liquid at {where}: its bubble and dew lines "
                f"stop near {degrees(self.Tc_K)} without meeting. The components may not mix."
            )
        if given < (self.Tc_K if held == "ln_T" else self.Pc_Pa):
            raise AboveCritical(
                f"{where} is too near the critical point, {degrees(self.Tc_K)} and "
                f"{pressure(self.Pc_Pa)}, to tell liquid from vapour."
            )
        raise self._too_warm_to_boil(given) if held == "ln_T" else self._too_dense_to_boil(given)

    def _solve(self, quality: float, held: Held, value: float) -> Split:
        mixture, envelope = self.mixture, self.envelope
        with suppress(NoState):
            start = envelope.start(quality, held, value)
            slopes = envelope.slopes(quality, held, value)
            return solve(mixture, self._z, quality, held, value, start, slopes)
        # Otherwise walk there from the nearer line of the envelope, in quality and composition.
        edge, done, stride = round(quality), 0.0, 0.25
        split = solve(mixture, envelope.z, edge, held, value, envelope.start(edge, held, value))
        while done < 1:
            share = min(done + stride, 1)
            z = envelope.z + share * (self._z - envelope.z)
            try:
                on_the_way = edge + share * (quality - edge)
                split, done = solve(mixture, z, on_the_way, held, value, split.unknowns), share
                stride *= 1.5
            except NoState:
                stride /= 4
                if stride < 1e-3:
                    raise
        return split
