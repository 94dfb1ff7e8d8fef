"""A search's Pareto fronts and ternary maps."""

import math
from collections.abc import Sequence

import numpy as np

from screener.ranking.advice import SHORTLIST
from screener.search.finalists import Finalist
from screener.search.search import SearchResult
from screener.search.ternary import ternary
from screener.settings.metrics import METRICS
from screener.views.labels import shortened
from screener.views.model import BLACK, BLUE, GREEN, GREY, VERMILION, Figure, Series, Style

_CORNERS = np.array([(0.5, math.sqrt(3) / 2), (0.0, 0.0), (1.0, 0.0)])
# Viridis, which keeps its order in grey and under colour blindness.
_SHADES = ("#440154", "#3B528B", "#21918C", "#5EC962", "#FDE725")
_MOST_POINTS = 400


def front_figure(found: SearchResult, key: str) -> Figure | None:
    """A listed blend that breaks a limit is grey, and is left out if it lies far off."""
    values, unit = found.fronts[key].values, METRICS[key].unit
    if not len(values[key]):
        return None

    def series(
        name: str, points: Sequence[tuple[float, float]], style: Style, ink: str, **more: tuple
    ) -> list[Series]:
        xs, ys = tuple(unit.from_si(x) for x, _ in points), tuple(y for _, y in points)
        return [Series(name, xs, ys, style, ink, **more)] if points else []

    line = list(zip(values[key].tolist(), values["cop"].tolist(), strict=True))
    line = [*line[: -1 : len(line) // _MOST_POINTS + 1], line[-1]]
    drawn = series("Front", line, "line" if len(line) > 1 else "rings", BLUE)
    finalists = {i: f for i, f in enumerate(found.finalists) if f.result.rank and key in f.sweep}
    points = [(item.sweep[key], item.sweep["cop"]) for item in finalists.values()]
    ranks = tuple(str(item.result.rank) for item in finalists.values())
    drawn += series("Finalists", points, "diamonds", VERMILION, labels=ranks, keys=tuple(finalists))
    low, high = 0.5 * min(values[key]), 1.6 * max(values[key])
    near = [item for item in found.landmarks if low <= item.values.get(key, -1) <= high]
    for name, ink, breaks in (("Listed", GREEN, False), ("Listed, outside the limits", GREY, True)):
        own = [item for item in near if bool(item.breaks) == breaks]
        points = [(item.values[key], item.values["cop"]) for item in own]
        drawn += series(name, points, "dots", ink, labels=tuple(item.name for item in own))
    if (base := found.baseline) and (x := base.value(key)) is not None:
        drawn += series("Baseline", [(x, base.values["cop"])], "rings", BLACK, labels=(base.name,))
    named = (*([base.name] if base else []), *ranks[:SHORTLIST])
    return Figure(METRICS[key].title, "COP", tuple(drawn), always_named=named)


def ternary_figure(found: SearchResult, finalist: Finalist, key: str) -> Figure | None:
    """Large tiles are within the limits, and small ones outside."""
    if (cut := ternary(found, finalist)) is None:
        return None
    metric, places, is_solved = METRICS[key], cut.shares @ _CORNERS, ~np.isnan(cut.values["cop"])
    values, is_known = cut.values[key], is_solved & ~np.isnan(cut.values[key])
    if not is_known.any():
        return None

    def series(
        name: str, points: np.ndarray, style: Style, ink: str, labels: tuple[str, ...] = ()
    ) -> Series:
        return Series(
            name, tuple(points[:, 0].tolist()), tuple(points[:, 1].tolist()), style, ink, labels
        )

    edges = np.quantile(values[is_known], np.linspace(0, 1, len(_SHADES) + 1))
    shade = np.clip(np.searchsorted(edges, values) - 1, 0, len(_SHADES) - 1)
    drawn = [series("", _CORNERS[[0, 1, 2, 0]], "thin", GREY)]
    for index, ink in enumerate(_SHADES):
        name = "–".join(
            f"{float(f'{metric.unit.from_si(x):.3g}'):g}" for x in edges[index : index + 2]
        )
        own = is_known & (shade == index)
        layers: tuple[tuple[np.ndarray, Style], ...] = (
            (own & cut.passed, "tiles"),
            (own & ~cut.passed, "specks"),
        )
        for rows, style in (layer for layer in layers if layer[0].any()):
            drawn.append(series(name, places[rows], style, ink))
            name = ""
    if not is_solved.all():
        drawn.append(series("No cycle", places[~is_solved], "specks", "#CCCCCC"))
    drawn.append(series("", (cut.own @ _CORNERS)[None], "diamonds", VERMILION))
    # The names stand a little outside the corners, clear of the tiles.
    outside = _CORNERS + np.array([(0, 0.05), (0, -0.05), (0, -0.05)])
    drawn.append(series("", outside, "names", BLACK, tuple(map(shortened, cut.corners))))
    rest = f" The three make {100 * cut.whole:.0f}%." if cut.whole < 0.9995 else ""
    title = f"{metric.title} by mass. Large dots pass.{rest}"
    return Figure(title, "", tuple(drawn), is_map=True)
