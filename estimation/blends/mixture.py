"""What the equilibrium solver asks of an equation of state. Everything is molar."""

import math
from collections.abc import Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from estimation.constants import R
from estimation.fluid import Branch

Vector = NDArray[np.float64]


class NoState(ArithmeticError):
    """The equation has no value there. The solver steps back, and never shows this to a user."""


class Pure(Protocol):
    @property
    def molar_mass_kg_mol(self) -> float: ...
    @property
    def Tc_K(self) -> float: ...
    @property
    def Pc_Pa(self) -> float: ...
    @property
    def omega(self) -> float: ...
    @property
    def T_min_K(self) -> float: ...


class Mixture(Protocol):
    @property
    def components(self) -> Sequence[Pure]: ...

    def fugacities(self, T_K: float, rho: float, x: Vector) -> tuple[float, Vector]:
        """The pressure, and the logarithm of each fugacity over its mole fraction."""

    def density(self, T_K: float, p_Pa: float, x: Vector, branch: Branch) -> float:
        """The root that `fugacities` and `caloric` take."""

    def caloric(self, T_K: float, rho: float, x: Vector) -> tuple[float, float, float, float]:
        """Pressure, true volume, enthalpy and entropy."""


def sizes(mixture: Mixture) -> Vector:
    """Roughly each component's critical volume, m³/mol."""
    return np.array([0.27 * R * item.Tc_K / item.Pc_Pa for item in mixture.components])


def molar_masses(mixture: Mixture) -> Vector:
    return np.array([item.molar_mass_kg_mol for item in mixture.components])


def rough_vapour_pressures(mixture: Mixture, T_K: float) -> Vector:
    """On the straight line through the two points that define ω."""
    return np.array(
        [
            item.Pc_Pa * math.pow(10, 7 / 3 * (1 + item.omega) * (1 - item.Tc_K / T_K))
            for item in mixture.components
        ]
    )
