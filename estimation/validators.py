"""Checks on the values that users supply."""

from collections.abc import Sequence

from estimation.errors import InputError
from estimation.units import FAHRENHEIT, pressure_unit, system

KELVIN_APART = "ΔK"


def require_range(field: str, value: float | None, low: float, high: float, unit: str = "") -> None:
    """Refuse a value outside the range. NaN is outside every range; None means 'not given'."""
    if value is not None and not low <= value <= high:
        value, low, high, unit = _as_shown(value, low, high, unit)
        unit = f" {unit}" if unit else ""
        raise InputError(
            field,
            f"{value:g}{unit} is outside {low:g} to {high:g}{unit}. "
            f"Check the value{' and its unit' if unit else ''}.",
        )


def _as_shown(value: float, low: float, high: float, unit: str) -> tuple[float, float, float, str]:
    others = {"K": FAHRENHEIT, KELVIN_APART: FAHRENHEIT.difference, "Pa": pressure_unit()}
    if system() == "inch-pound" and (other := others.get(unit)):
        return other.from_si(value), other.from_si(low), other.from_si(high), other.symbol
    return value, low, high, "K" if unit == KELVIN_APART else unit


def require_choice(field: str, value: str | None, choices: Sequence[str]) -> None:
    if value is not None and value not in choices:
        raise InputError(field, f"'{value}' is not available. Choose from {', '.join(choices)}.")
