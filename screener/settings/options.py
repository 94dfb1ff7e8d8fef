"""How candidates are modelled."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, TypeVar, cast

from estimation.choices import METHODS, REFERENCE_STATES, TB_METHODS, TIERS
from estimation.eos.equations import AUTOMATIC, EQUATIONS
from estimation.identity.ratings import GWP_BASES
from estimation.units import SYSTEMS, shown_in
from estimation.validators import require_choice


@dataclass(frozen=True, kw_only=True)
class Options:
    """No `tier` means the best that each fluid has.

    No `method` means the fitted estimator, or Joback with a warning where that has no groups. The
    `eos` "auto" is the generalised Helmholtz equation, or RKS with a classical method. `units` are
    those of messages and reports; numbers stay SI. No `reference_state` means IIR where it exists.
    """

    tier: str | None = None
    method: str | None = None
    eos: str = AUTOMATIC
    gwp_basis: str = "ar6"
    units: str = "metric"
    reference_state: str | None = None
    Tb_method: str = TB_METHODS[0]

    def __post_init__(self) -> None:
        require_choice("tier", self.tier, TIERS)
        require_choice("method", self.method, METHODS)
        require_choice("tb-method", self.Tb_method, TB_METHODS)
        require_choice("eos", self.eos, (AUTOMATIC, *EQUATIONS))
        require_choice("gwp-basis", self.gwp_basis, tuple(GWP_BASES))
        require_choice("units", self.units, SYSTEMS)
        require_choice("reference-state", self.reference_state, REFERENCE_STATES)


DEFAULT_OPTIONS = Options()
_Function = TypeVar("_Function", bound=Callable[..., Any])


def in_chosen_units(function: _Function) -> _Function:
    """Have a function that takes `options` write its messages in their units."""

    @wraps(function)
    def run(*arguments: Any, **named: Any) -> Any:
        with shown_in(named.get("options", DEFAULT_OPTIONS).units):
            return function(*arguments, **named)

    return cast(_Function, run)
