"""CoolProp's mixture model, asked only for states at a given temperature and density.

Its own flash routines fail at ordinary states, such as R410A's dew point at 2.6 MPa.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from threading import Lock
from typing import Any

import numpy as np

from estimation.blends.mixture import NoState, Vector, sizes
from estimation.constants import R
from estimation.eos.reference import ReferenceFluid, mixture_state
from estimation.fluid import Branch


class HelmholtzMixture:
    def __init__(self, names: Sequence[str]) -> None:
        self.components = tuple(map(ReferenceFluid, names))
        self._library, self._state = mixture_state(names)
        self._sizes = sizes(self)
        self._lock = Lock()  # Blends are cached, so threads may share this state.

    def fugacities(self, T_K: float, rho: float, x: Vector) -> tuple[float, Vector]:
        # It is called too often for the cost of `_at`.
        state, shares = self._state, x.tolist()
        with self._lock:
            try:
                state.set_mole_fractions(shares)
                state.update(self._library.DmolarT_INPUTS, rho, T_K)
                found = [math.log(state.fugacity(i) / share) for i, share in enumerate(shares)]
            except (ValueError, RuntimeError, ZeroDivisionError) as error:
                raise NoState from error
            if not math.isfinite(sum(found)):
                raise NoState
            return state.p(), np.array(found)

    def density(self, T_K: float, p_Pa: float, x: Vector, branch: Branch) -> float:
        """Newton's method from outside the dome, since the equation has false roots inside it."""
        library, critical = self._library, 1 / float(x @ self._sizes)
        is_liquid = branch == "liquid"
        rho = 3.3 * critical if is_liquid else min(p_Pa / (R * T_K), critical) / 2
        low, high = 0.0, math.inf
        for _ in range(100):
            with self._at(T_K, rho, x) as state:
                excess = state.p() - p_Pa
                slope = state.first_partial_deriv(library.iP, library.iDmolar, library.iT)
            step = -excess / slope if slope > 0 else math.nan
            if abs(step) < 1e-12 * rho:
                return rho + step
            too_dense = excess > 0 if slope > 0 else not is_liquid
            low, high = (low, rho) if too_dense else (rho, high)
            if high - low < 1e-13 * rho:
                break
            rho += max(-0.3 * critical, min(step, 0.3 * critical)) if slope > 0 else math.nan
            if not low < rho < high:
                rho = (low + high) / 2 if high < math.inf else 1.1 * low
        raise NoState

    def caloric(self, T_K: float, rho: float, x: Vector) -> tuple[float, float, float, float]:
        with self._at(T_K, rho, x) as state:
            return state.p(), 1 / rho, state.hmolar(), state.smolar()

    @contextmanager
    def _at(self, T_K: float, rho: float, x: Vector) -> Iterator[Any]:
        with self._lock:
            try:
                self._state.set_mole_fractions(x.tolist())
                self._state.update(self._library.DmolarT_INPUTS, rho, T_K)
                yield self._state
            except (ValueError, RuntimeError) as error:
                raise NoState from error
