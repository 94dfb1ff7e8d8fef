"""Which molecules a discovery generates, and how many of them it keeps."""

import math
from dataclasses import dataclass

from estimation.errors import InputError
from estimation.validators import require_choice, require_range
from screener.settings.duty_kinds import DUTY_KIND, KINDS
from screener.settings.fields import Choices, Count, Field, Flag, Percent

ELEMENTS = ("C", "H", "F", "Cl", "Br", "I", "O")
MOST_CARBONS, MOST_MOLECULES, MOST_RANKED = 6, 6_000_000, 5000


@dataclass(frozen=True, kw_only=True)
class Discovery:
    """Each attribute is the value of an option of `screener discover`, which describes them.

    The limits on capacity are fractions of the baseline's. `duty` is the study's choice between
    its two duties; `discover` goes by the duty that it is given.
    """

    duty: str = "cycle"
    max_carbons: int = 4
    elements: tuple[str, ...] = ("H", "F", "O")
    max_chlorines: int | None = None
    no_rings: bool = False
    no_double_bonds: bool = False
    like: str | None = None
    changes: int = 2
    min_capacity: float | None = None
    max_capacity: float | None = None
    top: int = 100
    no_look_ups: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "elements", tuple(self.elements or ()))
        require_choice("duty", self.duty, tuple(KINDS))
        require_range("max-carbons", self.max_carbons, 1, MOST_CARBONS)
        require_range("max-chlorines", self.max_chlorines, 0, 14)
        require_range("changes", self.changes, 1, 3)
        require_range("min-capacity", self.min_capacity, 0, 20)
        require_range("max-capacity", self.max_capacity, 0, 20)
        require_range("top", self.top, 1, MOST_RANKED)
        for element in self.elements:
            require_choice("elements", element, ELEMENTS)
        if not set(self.elements) - {"C", "O"}:
            raise InputError("elements", "a carbon needs H or a halogen. Give some, such as H,F.")
        if (self.min_capacity or 0) > (self.max_capacity or math.inf):
            raise InputError("max-capacity", "it lies below the least allowed. Swap the two.")


# fmt: off
DISCOVERY_FIELDS: tuple[Field, ...] = (
    DUTY_KIND,
    Count("max-carbons", "max_carbons", "Most carbons", "From 1 to 6; 4 by default."),
    Choices("elements", "elements", "Elements", "Those beside carbon: H,F,O by default. O makes ethers. Cl, Br and I may be added.", ELEMENTS),
    Count("max-chlorines", "max_chlorines", "Most Cl atoms", "The most atoms of Cl in a molecule.", placeholder="any"),
    Flag("no-rings", "no_rings", "No rings", "Make no rings."),
    Flag("no-double-bonds", "no_double_bonds", "No double bonds", "Make no double bonds."),
    Field("like", "like", "Only like", "Make only the near neighbours of this molecule, with up to 6 carbons.", placeholder="any molecule"),
    Count("changes", "changes", "Changes from it", "How many changes make a near neighbour: 1 to 3; 2 by default."),
    Percent("min-capacity", "min_capacity", "Min capacity", "As a share of the baseline's, such as 70%."),
    Percent("max-capacity", "max_capacity", "Max capacity", "As a share of the baseline's, such as 130%."),
    Count("top", "top", "Keep the best", "How many to rank in full; 100 by default."),
    Flag("no-look-ups", "no_look_ups", "Estimate known fluids too", "Estimate every molecule as if nobody had measured it, to see how well that works."),
)
# fmt: on
