"""What a column header names, and in which unit."""

import re
from collections.abc import Mapping, Sequence

from screener import quantities
from screener.quantities import Dimension, tidy

_MAX_HEADER_LENGTH = 80
_NO_UNIT = ("", "-", "1")
_DIMENSIONS = [item for item in vars(quantities).values() if isinstance(item, Dimension)]


def split_header(header: str, names: Mapping[str, str]) -> tuple[str, str] | None:
    """The meaning and the unit's spelling, from `Tb [K]`, `t/°C`, `Pressure (psia)` or `Tb_K`.

    `names` maps each accepted name, as bare lower-case letters and digits, to its meaning.
    """
    header = tidy(header).lstrip("# ")
    if len(header) > _MAX_HEADER_LENGTH:
        return None
    cuts = [match.start() for match in re.finditer(r"[\s\[(/_,°]+", header)]
    readings = [
        (meaning, _bare(re.sub(r"^[\s/_,]*(in\s+)?", "", header[cut:])))
        for cut in (len(header), *reversed(cuts))
        if (meaning := names.get(re.sub(r"[\W_]", "", header[:cut].casefold())))
    ]
    # The longest name wins unless a shorter one leaves a unit: 'T [°C]' is T, and not Tc.
    return max(readings, key=lambda reading: _is_unit(reading[1]), default=None)


def is_units_row(cells: Sequence[str]) -> bool:
    units = {_bare(tidy(cell)) for cell in cells} - {""}
    # A lone C or F may as well be a SMILES.
    return not units <= {"C", "F"} and all(map(_is_unit, units))


def with_unit(header: str, unit: str) -> str:
    unit = _bare(tidy(unit))
    return (
        f"{header} [{unit}]"
        if unit and unit not in re.split(r"[\s\[\]()/]", header)[1:]
        else header
    )


def _bare(unit: str) -> str:
    if unit[:1] in ("[", "(") and unit[-1:] in ("]", ")"):
        unit = unit[1:-1].strip()
    return "" if unit in _NO_UNIT else unit


def _is_unit(spelling: str) -> bool:
    return spelling in tuple("$€£¥") or (
        bool(spelling) and any(dimension.unit(spelling) for dimension in _DIMENSIONS)
    )
