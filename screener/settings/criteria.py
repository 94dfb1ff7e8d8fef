"""What a ranking excludes, and how it orders the rest."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields

from estimation.errors import InputError
from estimation.identity.ratings import PFAS_DEFINITIONS, SAFETY_CLASSES
from estimation.validators import require_choice, require_range
from screener.settings.metrics import limits_for

MOST_PINNED = 4
_NO_BOUNDS = ("safety", "keep_unknown", "no_pfas")


@dataclass(frozen=True, kw_only=True)
class Limits:
    """A candidate whose value is unknown fails that limit, unless `keep_unknown` is set.

    So does one whose estimated GWP or ODP has the limit inside its interval. `no_pfas` names a
    definition: "oecd", "eu" or "tsca".
    """

    max_gwp: float | None = None
    max_odp: float | None = None
    safety: tuple[str, ...] = ()
    min_Tb_K: float | None = None
    max_Tb_K: float | None = None
    min_p_evap_Pa: float | None = None
    max_p_cond_Pa: float | None = None
    max_T_discharge_K: float | None = None
    min_p_cell_Pa: float | None = None
    keep_unknown: bool = False
    min_p_cell_cold_Pa: float | None = None
    max_lambda_foam_W_mK: float | None = None
    max_flammable: float | None = None
    max_cost_m3: float | None = None
    max_flammability: float | None = None
    no_pfas: str | None = None

    def __post_init__(self) -> None:
        declared = {limit.field.attribute: limit for _, limit in limits_for()}
        for name in (item.name for item in fields(self) if item.name not in _NO_BOUNDS):
            # An attribute that no metric declares would be accepted and then ignored.
            limit = declared[name]
            require_range(limit.field.key, getattr(self, name), *limit.allowed)
        require_choice("no-pfas", self.no_pfas, tuple(PFAS_DEFINITIONS))
        for code in self.safety:
            require_choice("safety", code, SAFETY_CLASSES)
        if (
            self.min_Tb_K is not None
            and self.max_Tb_K is not None
            and self.min_Tb_K > self.max_Tb_K
        ):
            raise InputError(
                "max-tb", "it lies below the lowest boiling point allowed. Swap the two."
            )


@dataclass(frozen=True, kw_only=True)
class Order:
    """Goals are named as on the command line: 'cop', 'capacity', 'gwp'. Weights override `sort`.

    Chances are of being among the `best` few. With `samples`, they and the intervals come from a
    Monte Carlo run of that size. A report shows the candidates named in `pin` side by side.
    """

    sort: str | None = None
    weights: Mapping[str, float] = field(default_factory=dict)
    baseline: str | None = None
    pareto: tuple[str, ...] = ()
    best: int | None = None
    samples: int | None = None
    seed: int | None = None
    pin: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "pin", tuple(dict.fromkeys(self.pin or ())))
        if len(self.pin) > MOST_PINNED:
            raise InputError("pin", f"at most {MOST_PINNED} fit side by side. Unpin one first.")
        require_range("best", self.best, 1, 100)
        require_sampling(self.samples, self.seed)
        for weight in self.weights.values():
            require_range("weights", weight, 0, 1e6)
        if self.weights and not any(self.weights.values()):
            raise InputError("weights", "all are zero. Give at least one goal a weight.")
        if len(set(self.pareto)) == 1:
            raise InputError("pareto", "a front needs two goals or more, such as cop,capacity.")


def require_sampling(samples: int | None, seed: int | None) -> None:
    require_range("samples", samples, 100, 200_000)
    require_range("seed", seed, 0, 2**32)


NO_LIMITS = Limits()
DEFAULT_ORDER = Order()
