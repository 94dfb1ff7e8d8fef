"""Names as they stand in a sentence."""

from collections.abc import Iterable


def listed(names: Iterable[str], most: int | None = None) -> str:
    """Such as 'a, b and c'. Beyond the `most` that are named, the rest are counted."""
    items = list(names)
    if most and len(items) > most:
        items[most:] = [f"{len(items) - most} more"]
    *others, last = items or [""]
    return f"{', '.join(others)} and {last}" if others else last


def rough(number: float) -> str:
    """With one digit below 10 and two above, for an estimate that may be several times off."""
    rounded = float(f"{number:.{1 if number < 10 else 2}g}")
    return f"{rounded:.0e}".replace("e-0", "e-") if 0 < rounded < 1e-4 else f"{rounded:g}"
