"""States and isolines as the series of a p-h or T-s diagram."""

from collections.abc import Iterable, Sequence
from operator import attrgetter

from estimation.fluid import State
from screener.calculations.isolines import DOME, Isoline
from screener.settings.metrics import METRICS
from screener.views.model import BLACK, BLUE, GREEN, GREY, VERMILION, Figure, Series, Style

Axes = tuple[str, str]
PH: Axes = ("h_J_kg", "p_Pa")
TS: Axes = ("s_J_kgK", "T_K")
_INKS = {"quality": GREY, "T_K": VERMILION, "p_Pa": BLUE, "s_J_kgK": BLUE, "h_J_kg": GREEN}
# Behind a cycle, they must not compete with it.
_PALE_INKS = {
    "quality": "#959595",
    "T_K": "#B98A62",
    "p_Pa": "#B98A62",
    "s_J_kgK": "#5FA08E",
    "h_J_kg": "#5FA08E",
}


def state_diagram(axes: Axes, series: Iterable[Series], fills_page: bool = False) -> Figure:
    x_title, y_title = (METRICS[key].title for key in axes)
    return Figure(x_title, y_title, tuple(series), log_y=axes == PH, fills_page=fills_page)


def state_series(
    name: str,
    states: Sequence[State],
    axes: Axes,
    style: Style,
    colour: str,
    labels: tuple[str, ...] = (),
) -> Series:
    x, y = (tuple(map(METRICS[key].unit.from_si, map(attrgetter(key), states))) for key in axes)
    return Series(name, x, y, style, colour, labels)


def isoline_series(lines: Iterable[Isoline], axes: Axes, as_backdrop: bool = False) -> list[Series]:
    """A backdrop leaves the dome to whatever is drawn over it."""
    series: list[Series] = []
    for line in lines:
        if line.key in axes or (as_backdrop and line.key == DOME):
            continue
        if line.key == DOME:
            family, colour = "Saturation", BLACK
        else:
            family, colour = (
                METRICS[line.key].title,
                (_PALE_INKS if as_backdrop else _INKS)[line.key],
            )
        style: Style = "line" if line.key == DOME else "thin"
        for number, states in enumerate(_from_label_end(line)):
            name = "" if any(other.name == family for other in series) else family
            labels = () if line.key == DOME or number else (_label(line),)
            series.append(state_series(name, states, axes, style, colour, labels))
    return series


def _label(line: Isoline) -> str:
    return f"{round(METRICS[line.key].unit.from_si(line.value), 6) + 0.0:g}"


def _from_label_end(line: Isoline) -> Sequence[Sequence[State]]:
    """A line is labelled at its first point, so each family starts at its least crowded end."""
    starts_wet = line.key == "h_J_kg" and line.stretches[0][0].quality is not None
    if starts_wet or line.key in ("p_Pa", "s_J_kgK"):
        return [states[::-1] for states in reversed(line.stretches)]
    return line.stretches
