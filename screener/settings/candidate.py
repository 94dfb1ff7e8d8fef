"""A fluid as the user describes it."""

from collections.abc import Mapping
from dataclasses import dataclass

from estimation.choices import KIJ_RANGE
from estimation.errors import InputError
from estimation.identity.ratings import SAFETY_CLASSES
from estimation.measurements import Dataset
from estimation.validators import require_choice, require_range

RANGES = {
    "Tb_K": (50, 900, "K"),
    "Tc_K": (80, 950, "K"),
    "Pc_Pa": (1.1e5, 5e7, "Pa"),
    "omega": (-0.1, 1.5, ""),
    "gwp": (0, 1e5, ""),
    "odp": (0, 100, ""),
    "price": (0, 1e9, ""),
    "diffusivity_m2_s": (0, 1e-5, "m²/s"),
}


@dataclass(frozen=True)
class Candidate:
    """`name` is a name, R-number, CAS number or SMILES; with `smiles` given, it is only a label.

    The other values take the place of the catalogue's or of an estimate. `measurements` join
    those that a catalogue fluid comes with, unless `shipped_data` is off. Unless it `is_looked_up`,
    a pure fluid is estimated as if nobody had measured it.

    A blend is written in `name`, or in `blend` if the name is a label. `components` describe those
    of its fluids that the catalogue lacks. `kij` is a number, or one by pair: {"R32/R125": 0.01}.
    For foams, `price` is per kg in any currency, and the diffusivity is at the ageing temperature.
    """

    name: str
    smiles: str | None = None
    Tb_K: float | None = None
    Tc_K: float | None = None
    Pc_Pa: float | None = None
    omega: float | None = None
    gwp: float | None = None
    odp: float | None = None
    safety: str | None = None
    measurements: tuple[Dataset, ...] = ()
    shipped_data: bool = True
    blend: str | None = None
    components: tuple["Candidate", ...] = ()
    kij: float | Mapping[str, float] | tuple[tuple[str, float], ...] | None = None
    price: float | None = None
    diffusivity_m2_s: float | None = None
    gwp_is_upper_bound: bool = False
    odp_is_upper_bound: bool = False
    is_looked_up: bool = True

    def __post_init__(self) -> None:
        object.__setattr__(self, "measurements", tuple(self.measurements))
        object.__setattr__(self, "components", tuple(self.components))
        object.__setattr__(
            self, "kij", tuple(self.kij_by_pair.items()) or None
        )  # To stay hashable.
        for value in self.kij_by_pair.values():
            require_range("kij", value, *KIJ_RANGE)
        if not self.name.strip():
            raise InputError("name", "it is empty. Give a name, R-number, CAS number or SMILES.")
        for attribute, plausible in RANGES.items():
            require_range(attribute.partition("_")[0], getattr(self, attribute), *plausible)
        require_choice("safety", self.safety, SAFETY_CLASSES)

    @property
    def kij_by_pair(self) -> dict[str, float]:
        """The pair of a binary blend may be left empty."""
        return {"": self.kij} if isinstance(self.kij, int | float) else dict(self.kij or ())


@dataclass(frozen=True)
class UnreadableRow:
    """A row of a list that gave no candidate. It stays in the ranking, refused, with its reason."""

    name: str
    reason: str


Listed = Candidate | UnreadableRow
