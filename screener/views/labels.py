"""Placing the names of points in a scatter plot so that they do not collide."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, product

from screener.views.model import Figure

Position = tuple[float, float]
MAX_LABELS, _MOST_AVOIDED, _DIRECTIONS = 60, 400, 12
_PLAINLY_NEARER = 1.8
MAX_LABEL_LENGTH, _KEPT_END = 26, 8
_SIDES = ((1, 0), (-1, 0), (0, 1), (0, -1))
_CORNERS = ((1, 1), (1, -1), (-1, 1), (-1, -1))


@dataclass(frozen=True)
class Placed:
    centre: Position
    leader: tuple[Position, Position] | None = None


def shortened(label: str) -> str:
    """The end is kept, since that is where a blend has its shares and an isomer its letter."""
    if len(label) <= MAX_LABEL_LENGTH:
        return label
    return f"{label[: MAX_LABEL_LENGTH - _KEPT_END - 1]}…{label[-_KEPT_END:]}"


def named_points(figure: Figure) -> tuple[list[tuple[str, float, float]], int]:
    """In the order in which they choose their places, and how many must have one."""
    points = [
        item
        for series in figure.series
        if not series.is_line and series.style != "names"
        for item in zip(series.labels, series.x, series.y, strict=False)
    ]
    points.sort(key=lambda point: point[0] not in figure.always_named)
    needed = sum(point[0] in figure.always_named for point in points[:MAX_LABELS])
    return points[:_MOST_AVOIDED], needed


def place_labels(
    points: Sequence[Position],
    sizes: Sequence[Position],
    area: Position,
    marker: float,
    on_lines: bool,
    needed: int = 0,
) -> dict[int, Placed]:
    """Each label that fits, by its point's index. All lengths are in pixels.

    Earlier points have first choice. A label is left out if it has no free side, or would lie
    about as near another point as its own. The first few that are `needed` then stand further
    off instead, on a leader line. Points on lines are labelled at their corners.
    """
    taken, placed = [(x, y, marker, marker) for x, y in points], {}

    def is_free(centre: Position, size: Position) -> bool:
        (cx, cy), (width, height) = centre, size
        is_inside = all(s / 2 <= c <= a - s / 2 for c, s, a in zip(centre, size, area, strict=True))
        return is_inside and not any(
            abs(cx - x) < (width + w) / 2 and abs(cy - y) < (height + h) / 2 for x, y, w, h in taken
        )

    def is_clear(centre: Position, size: Position, own: Position, least: float) -> bool:
        return all(_distance(point, centre, size) > least for point in points if point != own)

    for index, (point, size) in enumerate(zip(points[:MAX_LABELS], sizes, strict=False)):
        beside = (
            Placed(centre)
            for centre in _beside(point, size, marker, on_lines)
            if is_free(centre, size)
            and is_clear(centre, size, point, _PLAINLY_NEARER * _distance(point, centre, size))
        )
        away = (
            option
            for least in (1.2 * marker, 0.0)
            for option in (_away(point, size, marker) if index < needed else ())
            if is_free(option.centre, size) and is_clear(option.centre, size, point, least)
        )
        if found := next(chain(beside, away), None):
            placed[index] = found
            taken.append((*found.centre, *size))
            if found.leader:  # Later labels keep off the line.
                (x, y), (end_x, end_y) = found.leader
                steps = (step / 8 for step in range(2, 8))
                taken += [(x + t * (end_x - x), y + t * (end_y - y), 2, 2) for t in steps]
    return placed


def _beside(point: Position, size: Position, marker: float, on_lines: bool) -> Iterator[Position]:
    for side_x, side_y in _CORNERS if on_lines else _SIDES + _CORNERS:
        x = point[0] + side_x * ((size[0] + marker) / 2 + 2)
        yield x, point[1] + side_y * (size[1] + marker) / (3 if side_x else 2) * 1.05


def _away(point: Position, size: Position, marker: float) -> Iterator[Placed]:
    for reach, turn in product(range(2, 14), range(_DIRECTIONS)):
        angle = 2 * math.pi * (turn + 0.5) / _DIRECTIONS
        dx, dy = math.cos(angle), math.sin(angle)
        end = (point[0] + reach * marker * dx, point[1] + reach * marker * dy)
        centre = (end[0] + math.copysign(size[0] / 2 + 1, dx), end[1] + dy * size[1] / 2)
        yield Placed(centre, (point, end))


def _distance(point: Position, centre: Position, size: Position) -> float:
    """From a point to a rectangle."""
    gaps = (abs(p - c) - extent / 2 for p, c, extent in zip(point, centre, size, strict=True))
    return math.hypot(*(max(gap, 0) for gap in gaps))
