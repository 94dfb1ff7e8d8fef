"""What every model of a pure fluid shares: its boiling point and the lever rule."""

import math
from abc import abstractmethod
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from scipy.optimize import brentq

from estimation.correlations.heat_capacity import IdealGas
from estimation.correlations.wagner import WagnerCurve, omega_on_curve
from estimation.eos.base import BaseFluid
from estimation.eos.model_errors import ModelErrors
from estimation.fluid import Fluid, State, two_phase

if TYPE_CHECKING:
    from estimation.eos.cubic import CubicBatch
    from estimation.eos.helmholtz import HelmholtzBatch

# The two phases cannot be told apart numerically any closer to the critical point.
HIGHEST_REDUCED_T = 1 - 1e-6
_REMEMBERED = 256


class Change(NamedTuple):
    """Other constants for a model, and the boiling point that it had before."""

    Tb_K: float
    Tc_K: float
    Pc_Pa: float
    omega: float
    old_Tb_K: float


class PureFluid(BaseFluid):
    """A model gives its two saturated states and its single-phase state.

    It also answers for its own errors, for how it is rebuilt on other constants, and for whether
    it has a batch form. Each of those has a default that suits any model.
    """

    # Its rows in assets/generated/model_errors.csv, and those once vapour pressures are measured.
    error_key = ""
    error_key_once_measured = ""
    is_close = False  # Whether its liquid's density and Cp are near a reference equation's.
    boiling_curve: WagnerCurve | None = None  # That which a blend's cubic should boil it on.

    @property
    def errors(self) -> ModelErrors:
        return ModelErrors.tabled(self.error_key, self.error_key_once_measured or self.error_key)

    @property
    def batch_form(self) -> "CubicBatch | HelmholtzBatch | None":
        """What the compiled cycle needs to run many variants of this model, if it can."""
        return None

    def acentric_factor(self, Tb_K: Any, Tc_K: Any, Pc_Pa: Any) -> Any:
        """The ω that this kind of model takes from these constants, or from arrays of them."""
        return omega_on_curve(Tb_K, Tc_K, Pc_Pa)

    def rebuilt(self, change: Change, ideal_gas: IdealGas) -> "PureFluid | None":
        """The same equation on other constants. With None, corresponding states carry it there."""
        return None

    @abstractmethod
    def ideal_gas_cp(self, T_K: float) -> float:
        """In J/(mol K)."""

    @abstractmethod
    def _saturation(self, T_K: float) -> tuple[State, State]:
        """Liquid, then vapour."""

    def _vapour_pressure(self, T_K: float) -> float:
        return self._saturation(T_K)[1].p_Pa

    def separate(self, state: State) -> tuple[Fluid, State, State]:
        return self, self.saturated_at_p(state.p_Pa, 0.0), self.saturated_at_p(state.p_Pa, 1.0)

    def _saturated_at_T(self, T_K: float, quality: float) -> State:
        if T_K > self.Tc_K * HIGHEST_REDUCED_T:
            raise self._too_warm_to_boil(T_K)
        phases, boiling_points = self._remembered
        if (found := phases.get(T_K)) is None:
            if len(phases) > _REMEMBERED:
                phases.clear()
                boiling_points.clear()
            found = phases[T_K] = self._saturation(T_K)
            boiling_points[found[1].p_Pa] = T_K
        return two_phase(*found, quality)

    def _saturated_at_p(self, p_Pa: float, quality: float) -> State:
        boiling_points = self._remembered[1]
        if (T_K := boiling_points.get(p_Pa)) is None:
            T_K = boiling_points[p_Pa] = self._boiling_point(p_Pa)
        return self._saturated_at_T(T_K, quality)

    @cached_property
    def _remembered(self) -> tuple[dict[float, tuple[State, State]], dict[float, float]]:
        """The two phases by T, and T by p. A cycle asks for each of its levels many times."""
        return {}, {}

    def _boiling_point(self, p_Pa: float) -> float:
        lowest_Pa, highest_Pa = self._saturation_pressure_range
        if p_Pa > highest_Pa:
            raise self._too_dense_to_boil(p_Pa)
        if p_Pa < lowest_Pa * (1 - 1e-9):
            raise self._boils_too_cold(p_Pa)
        if p_Pa <= lowest_Pa:
            return self.T_min_K
        return brentq(
            lambda T: math.log(self._vapour_pressure(T) / p_Pa),
            self.T_min_K,
            self.Tc_K * HIGHEST_REDUCED_T,
            xtol=1e-11,
        )

    @cached_property
    def _saturation_pressure_range(self) -> tuple[float, float]:
        highest_K = self.Tc_K * HIGHEST_REDUCED_T
        return self._vapour_pressure(self.T_min_K), self._vapour_pressure(highest_K)
