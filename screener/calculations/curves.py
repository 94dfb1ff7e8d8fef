"""The curves behind a blowing agent's diagram, in SI."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from estimation.errors import ScreenerError
from estimation.transport.conductivity import Conductivity
from screener.foam.cell_gas import (
    chosen_conductivity,
    estimated_conductivity,
    known_conductivity,
    mix,
)
from screener.foam.duty import T_RANGE_K, FoamDuty
from screener.subject import Subject

_In = TypeVar("_In")
_Out = TypeVar("_Out")
Curve = list[tuple[float, float]]


@dataclass(frozen=True)
class ConductivityCurves:
    """`other` is the estimate where the vapour's own curve is known, and the reverse."""

    cell_gas: Curve
    vapour: Curve
    vapour_is_estimated: bool
    other: Curve


def conductivity_curves(subject: Subject, level: str, duty: FoamDuty) -> ConductivityCurves:
    lowest_K, highest_K = max(min(243.15, duty.T_K - 10), T_RANGE_K[0]), max(333.15, duty.T_K)
    temperatures = np.linspace(lowest_K, highest_K, 61).tolist()
    fluid, vapour = subject.model(level).fluid, chosen_conductivity(subject)
    is_estimated = vapour.source.kind in ("estimated", "fitted")

    def gas(T_K: float) -> tuple[float, float]:
        at_T = FoamDuty(T_K=T_K, co2=duty.co2, air=duty.air, p_cell_Pa=duty.p_cell_Pa)
        return T_K, mix(fluid, vapour, at_T).values["lambda_gas_W_mK"]

    def curve(source: Callable[[Subject], Conductivity | None]) -> Curve:
        conductivity = next(iter(where_defined(source, [subject])), None)
        return (
            where_defined(lambda T: (T, conductivity.at(T)), temperatures) if conductivity else []
        )

    return ConductivityCurves(
        where_defined(gas, temperatures),
        curve(chosen_conductivity),
        is_estimated,
        curve(known_conductivity if is_estimated else estimated_conductivity),
    )


def where_defined(function: Callable[[_In], _Out], arguments: Iterable[_In]) -> list[_Out]:
    """A curve simply stops where its model does."""
    points = []
    for argument in arguments:
        try:
            points.append(function(argument))
        except ScreenerError:
            continue
    return points
