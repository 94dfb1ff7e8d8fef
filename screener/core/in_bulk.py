"""Estimating, as arrays, what each fluid of a list is about to ask for one at a time."""

from collections.abc import Iterable
from contextlib import suppress

from estimation.environment.atmosphere import environment
from estimation.environment.pfas import pfas
from estimation.errors import ScreenerError
from estimation.estimators import boiling, estimator
from estimation.estimators.coverage import is_covered
from estimation.flammability.flame import flame_temperature, mixed_fuel
from estimation.uncertainty.budget import WARMER
from screener.core.resolved_fluid import ResolvedFluid
from screener.core.resolved_pure import ResolvedPure


def estimate_together(fluids: Iterable[ResolvedFluid], with_flames: bool = True) -> None:
    """The estimators keep their answers, so this changes the time taken and nothing else."""
    pure = [fluid for fluid in fluids if isinstance(fluid, ResolvedPure)]
    pfas.of_all([fluid.structure for fluid in pure])
    environment.of_all([fluid.structure for fluid in pure if not fluid.listed_ratings.gwp])
    covered = [fluid for fluid in pure if is_covered(fluid.structure)]
    _estimate_constants(covered)
    fuels = []
    for fluid in covered if with_flames else ():
        with suppress(ScreenerError):
            fuels += [] if fluid.ratings.safety else [mixed_fuel(*fluid.molecules())]
    with suppress(ScreenerError):  # The fluid at fault meets it again.
        flame_temperature.of_all(fuels)


def _estimate_constants(fluids: list[ResolvedPure]) -> None:
    if not fluids:
        return
    structures, known = [fluid.structure for fluid in fluids], [fluid.stated_Tb for fluid in fluids]
    estimate = boiling.METHODS[fluids[0].options.Tb_method].estimate
    estimate.of_all([structure for structure, Tb in zip(structures, known, strict=True) if not Tb])
    Tb_K = [
        Tb.value if Tb else estimate(item)[0] for item, Tb in zip(structures, known, strict=True)
    ]
    estimator.boiling_point.of_all(structures)
    estimator.critical_point.of_all(2 * structures, [*Tb_K, *(WARMER * T_K for T_K in Tb_K)])
    estimator.liquid_volume.of_all(structures, Tb_K)
