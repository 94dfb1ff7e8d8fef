"""A printed value beside ours."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from estimation.fitting.fit import Fit, Parameter
from estimation.tables import read_asset_table
from screener.calculations.fit import fit_measurements
from screener.files.measurements import shipped_file


class Unexplained(str):
    """A remark on a difference whose cause is not known."""


@dataclass(frozen=True)
class Comparison:
    """`printed` keeps the paper's digits. With no `tolerance`, one in the last digit agrees."""

    quantity: str
    printed: str
    ours: float
    cause: str = ""
    tolerance: float | None = None

    @property
    def decimals(self) -> int:
        return len(self.printed.partition(".")[2])

    @property
    def allowed(self) -> float:
        return 10.0**-self.decimals if self.tolerance is None else self.tolerance

    @property
    def agrees(self) -> bool:
        return abs(self.ours - float(self.printed)) <= self.allowed


@dataclass(frozen=True)
class Cloud:
    name: str
    x: tuple[float, ...]
    y: tuple[float, ...]


@dataclass(frozen=True)
class Scatter:
    """A parity plot has the same quantity on both axes; any other shows deviations."""

    x_title: str
    y_title: str
    clouds: tuple[Cloud, ...]
    is_parity: bool = False


@dataclass(frozen=True)
class Topic:
    """One table of a paper, or one study of our own. `summary` is a header and its rows."""

    title: str
    note: str
    comparisons: tuple[Comparison, ...] = ()
    plots: tuple[Scatter, ...] = ()
    summary: tuple[tuple[str, ...], ...] = ()


def shipped_table(name: str) -> tuple[tuple[str, ...], ...]:
    """As a topic's summary. These take too long to recompute for a page."""
    rows = read_asset_table(name)
    return tuple(rows[0]), *(tuple(row.values()) for row in rows)


def refit(
    file: str, model: str, fluid: str, Tc_K: float | None = None, Pc_Pa: float | None = None
) -> Fit:
    return fit_measurements(shipped_file(file), model, fluid=fluid, Tc_K=Tc_K, Pc_Pa=Pc_Pa).fit


def named(fit: Fit, name: str) -> Parameter:
    return next(item for item in (*fit.parameters, *fit.derived) if item.name == name)


def coefficient(
    fit: Fit, name: str, printed: str, label: str = "", scale: float = 1.0
) -> Comparison:
    """A fitted value agrees if the printed one lies within its standard uncertainty."""
    found = named(fit, name)
    comparison = Comparison(label or name, printed, scale * found.value)
    return replace(
        comparison, tolerance=max(abs(scale) * (found.uncertainty or 0), comparison.allowed)
    )


def residuals(y_title: str, fits: Sequence[tuple[str, Fit]]) -> Scatter:
    clouds = []
    for name, fit in fits:
        used = [point for point in fit.points if not point.excluded]
        T = tuple(point.inputs["T_K"] for point in used)
        clouds.append(Cloud(name, T, tuple(100 * (point.deviation or 0) for point in used)))
    return Scatter("T [K]", f"{y_title}, fit less measured [%]", tuple(clouds))
