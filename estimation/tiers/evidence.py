"""What is known about a fluid besides its structure."""

from dataclasses import dataclass
from statistics import fmean

from estimation.choices import TB_METHODS
from estimation.measurements import Dataset
from estimation.provenance import Sourced


@dataclass(frozen=True)
class Evidence:
    """The constants are those given or listed. They go before any in `datasets`."""

    Tb_K: Sourced | None = None
    Tc_K: Sourced | None = None
    Pc_Pa: Sourced | None = None
    omega: Sourced | None = None
    melting_K: float | None = None
    datasets: tuple[Dataset, ...] = ()
    Tb_method: str = TB_METHODS[0]  # How to estimate a boiling point that is lacking.

    def constant(self, key: str) -> Sourced | None:
        """As given, or else the mean in the first data set that has it."""
        if given := getattr(self, key, None):
            return given
        for dataset in self.datasets:
            points = enumerate(dataset.points, start=1)
            if values := [p[key] for n, p in points if key in p and n not in dataset.excluded]:
                return Sourced(fmean(values), dataset.source)
        return None
