"""What every property model shares: its range, and the state that h and s are counted from."""

from abc import ABC, abstractmethod
from contextlib import suppress
from copy import copy
from functools import cached_property
from typing import Self

from estimation.constants import ATMOSPHERE_PA, ZERO_CELSIUS_K
from estimation.errors import AboveCritical, BelowRange, OutOfRange
from estimation.fluid import Branch, State
from estimation.units import degrees, pressure

# Saturated liquid at this temperature, or else at 1 atm, has this enthalpy and entropy.
_DATUMS: dict[str, tuple[str, float | None, float, float]] = {
    "iir": (
        "IIR: h = 200 kJ/kg and s = 1 kJ/(kg K) for saturated liquid at 0 °C",
        ZERO_CELSIUS_K,
        200e3,
        1e3,
    ),
    "ashrae": (
        "ASHRAE: h = 0 and s = 0 for saturated liquid at -40 °C (-40 °F)",
        ZERO_CELSIUS_K - 40,
        0.0,
        0.0,
    ),
    "nbp": ("NBP: h = 0 and s = 0 for saturated liquid at 1 atm", None, 0.0, 0.0),
}
ANY_ZERO = "any"  # For a caller that takes only differences, it spares finding the datum.


class BaseFluid(ABC):
    """A subclass gives its states from any zero."""

    molar_mass_kg_mol: float
    Tc_K: float
    Pc_Pa: float
    T_min_K: float
    T_max_K: float
    p_max_Pa: float
    lower_limit: str  # What T_min_K is, in words.
    is_blend = False
    _wanted_datum = "iir"

    @abstractmethod
    def _saturated_at_T(self, T_K: float, quality: float) -> State: ...

    @abstractmethod
    def _saturated_at_p(self, p_Pa: float, quality: float) -> State: ...

    @abstractmethod
    def _single_phase(self, T_K: float, p_Pa: float, branch: Branch) -> State: ...

    @property
    def datum(self) -> str:
        if self.datum_key:
            return _DATUMS[self.datum_key][0]
        return f"h = 0 and s = 0 for saturated liquid at {degrees(self.T_min_K)}"

    @property
    def datum_key(self) -> str | None:
        return self._datum[0]

    def with_datum(self, name: str) -> Self:
        if name == self._wanted_datum:
            return self
        other = copy(self)
        other._wanted_datum = name
        vars(other).pop("_datum", None)
        return other

    def saturated_at_T(self, T_K: float, quality: float) -> State:
        self._require_warm_enough(T_K)
        return self._from_datum(self._saturated_at_T(T_K, quality))

    def saturated_at_p(self, p_Pa: float, quality: float) -> State:
        return self._from_datum(self._saturated_at_p(p_Pa, quality), p_Pa)

    def single_phase(self, T_K: float, p_Pa: float, branch: Branch) -> State:
        self._require_warm_enough(T_K)
        if T_K > self.T_max_K:
            raise OutOfRange(
                f"{degrees(T_K)} is above the model's limit of {degrees(self.T_max_K)}."
            )
        if p_Pa > self.p_max_Pa:
            raise OutOfRange(
                f"{pressure(p_Pa)} is above the model's limit of {pressure(self.p_max_Pa)}."
            )
        return self._from_datum(self._single_phase(T_K, p_Pa, branch))

    def _require_warm_enough(self, T_K: float) -> None:
        if T_K < self.T_min_K - 1e-9:
            raise BelowRange(
                f"{degrees(T_K)} is below {degrees(self.T_min_K)}, {self.lower_limit}."
            )

    def _boils_too_cold(self, p_Pa: float) -> BelowRange:
        lowest = degrees(self.T_min_K)
        return BelowRange(f"At {pressure(p_Pa)} it would boil below {lowest}, {self.lower_limit}.")

    def _too_warm_to_boil(self, T_K: float) -> AboveCritical:
        return AboveCritical(
            f"{degrees(T_K)} is at or above the critical temperature, {degrees(self.Tc_K)}, "
            "where liquid and vapour no longer exist apart."
        )

    def _too_dense_to_boil(self, p_Pa: float) -> AboveCritical:
        return AboveCritical(
            f"{pressure(p_Pa)} is at or above the critical pressure, {pressure(self.Pc_Pa)}, "
            "where liquid and vapour no longer exist apart."
        )

    def _from_datum(self, state: State, p_Pa: float | None = None) -> State:
        _, h_shift, s_shift = self._datum
        h, s = state.h_J_kg + h_shift, state.s_J_kgK + s_shift
        return State(state.T_K, p_Pa or state.p_Pa, state.rho_kg_m3, h, s, state.quality)

    @cached_property
    def _datum(self) -> tuple[str | None, float, float]:
        """The convention asked for if the fluid is liquid there, and the next that it is if not."""
        if self._wanted_datum == ANY_ZERO:
            return None, 0.0, 0.0
        for key in (self._wanted_datum, "iir", "nbp"):
            _, T_K, h, s = _DATUMS[key]
            if T_K is None or self.T_min_K - 1e-9 <= T_K < self.Tc_K - 1:
                with suppress(OutOfRange):
                    liquid = (
                        self._saturated_at_T(T_K, 0.0)
                        if T_K
                        else self._saturated_at_p(ATMOSPHERE_PA, 0.0)
                    )
                    return key, h - liquid.h_J_kg, s - liquid.s_J_kgK
        liquid = self._saturated_at_T(self.T_min_K, 0.0)
        return None, -liquid.h_J_kg, -liquid.s_J_kgK
