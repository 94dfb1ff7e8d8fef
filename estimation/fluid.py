"""The Fluid protocol: all that a cycle, a foam or a diagram may ask of a property model."""

from dataclasses import dataclass
from typing import Literal, Protocol

Branch = Literal["liquid", "vapour"]


@dataclass(frozen=True)
class State:
    """`quality` is the vapour's share of the mass, and None outside the saturation dome."""

    T_K: float
    p_Pa: float
    rho_kg_m3: float
    h_J_kg: float
    s_J_kgK: float
    quality: float | None = None


class Fluid(Protocol):
    """A property model. `estimation.flash` derives every other pair of inputs from its states."""

    molar_mass_kg_mol: float
    Tc_K: float
    Pc_Pa: float
    T_min_K: float
    T_max_K: float
    is_blend: bool

    @property
    def datum(self) -> str:
        """The state from which enthalpy and entropy are counted."""

    @property
    def datum_key(self) -> str | None:
        """Which of `iir`, `ashrae` and `nbp` that state is, if any."""

    def with_datum(self, name: str) -> "Fluid":
        """The same model on the reference state `iir`, `ashrae` or `nbp`, if it is liquid there."""

    def saturated_at_T(self, T_K: float, quality: float) -> State:
        """For a blend, quality 0 is the bubble point and 1 the dew point."""

    def saturated_at_p(self, p_Pa: float, quality: float) -> State: ...

    def single_phase(self, T_K: float, p_Pa: float, branch: Branch) -> State:
        """The state on the given side of the dome. Above the critical point the sides are one."""

    def separate(self, state: State) -> tuple["Fluid", State, State]:
        """Of a two-phase state: the fluid that its liquid is, that liquid, and the vapour."""


def two_phase(liquid: State, vapour: State, quality: float) -> State:
    """The lever rule."""

    wetness = 1 - quality
    return State(
        vapour.T_K,
        vapour.p_Pa,
        1 / (wetness / liquid.rho_kg_m3 + quality / vapour.rho_kg_m3),
        wetness * liquid.h_J_kg + quality * vapour.h_J_kg,
        wetness * liquid.s_J_kgK + quality * vapour.s_J_kgK,
        quality,
    )
