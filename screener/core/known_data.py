"""The data that a pure fluid comes with: the catalogue's, and the literature's."""

from collections.abc import Iterator
from functools import cached_property

from estimation.constants import Z_90
from estimation.eos.reference import reference_name
from estimation.estimators import estimator
from estimation.estimators.coverage import is_covered
from estimation.identity.published import known_boiling_point
from estimation.identity.resolve import Substance
from estimation.measurements import Dataset, included, readings
from estimation.provenance import Sourced
from estimation.tiers.evidence import Evidence
from estimation.tiers.published import contradicted, published_data
from estimation.units import degrees
from screener.files.measurements import shipped_measurements

_DOUBTFUL_SIGMAS, _CURVE_POINTS = 2 * Z_90, 3


class KnownData:
    """`own` is the user's evidence, to which the literature's gives way if the two conflict."""

    def __init__(self, substance: Substance, is_wanted: bool, own: Evidence) -> None:
        self._substance, self._is_wanted, self._own = substance, is_wanted, own

    @cached_property
    def Tb_K(self) -> Sourced | None:
        """A handbook's is not looked up where the user's own vapour pressures give it."""
        has_curve = len(included(readings(self._own.datasets, "vapour-pressure"))) >= _CURVE_POINTS
        if self._substance.listed_Tb_K or has_curve or not self._is_wanted:
            return self._substance.listed_Tb_K
        return known_boiling_point(self._substance.structure)

    @property
    def datasets(self) -> tuple[Dataset, ...]:
        """Those that its models may use."""
        return self._catalogued if self._conflict else self.listed.datasets

    @cached_property
    def listed(self) -> Evidence:
        return Evidence(self.Tb_K, datasets=(*self._catalogued, *self._published))

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        if self._conflict:
            return (
                "The published data on this fluid is not used, since it does not fit your "
                f"{self._conflict}.",
            )
        return tuple(self._doubts())

    def _doubts(self) -> Iterator[str]:
        """The handbooks have errors, and the estimator finds the largest."""
        structure, Tc = (
            self._substance.structure,
            Evidence(datasets=self._published).constant("Tc_K"),
        )
        if Tc and self.Tb_K and is_covered(structure):
            point = estimator.critical_point(structure, self.Tb_K.value)
            if abs(Tc.value / point.Tc_K - 1) > _DOUBTFUL_SIGMAS * point.sigma_Tc:
                yield (
                    f"The published Tc, {degrees(Tc.value)}, is far from the {degrees(point.Tc_K)} "
                    "that the structure and Tb suggest. It or Tb may be wrong: compare with tier A."
                )

    @cached_property
    def _catalogued(self) -> tuple[Dataset, ...]:
        entry = self._substance.entry
        return shipped_measurements(entry.name) if entry and self._is_wanted else ()

    @cached_property
    def _published(self) -> tuple[Dataset, ...]:
        """For a fluid that CoolProp lacks, and only of the kinds that the catalogue lacks."""
        structure = self._substance.structure
        if not self._is_wanted or reference_name(structure):
            return ()
        kinds = {dataset.kind for dataset in self._catalogued}
        return tuple(item for item in published_data(structure) if item.kind not in kinds)

    @cached_property
    def _conflict(self) -> str | None:
        return contradicted(self._own, self.listed) if self._published else None
