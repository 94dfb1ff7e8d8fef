"""The tables that are fitted to the literature's points, which are not part of the project."""

from pathlib import Path

from screener.builders.literature_pairs import pair_table
from screener.builders.literature_pure import critical_table, saturation_table
from screener.builders.literature_wmo import wmo_table
from screener.rebuild.files import ROOT

FILES = (
    "vapour_pressures.csv",
    "liquid_densities.csv",
    "more_critical_constants.csv",
    "bubble_points.csv",
)


def rebuild_literature(folder: Path) -> None:
    pressures, densities, critical, bubble_points = (folder / name for name in FILES)
    _write("saturation.csv", saturation_table(pressures, densities))
    _write("critical_points.csv", critical_table(critical))
    _write("binary_parameters.csv", pair_table(bubble_points))


def rebuild_wmo(table: Path) -> None:
    _write("wmo2022.csv", wmo_table(table))


def _write(name: str, text: str) -> None:
    (ROOT / "assets/literature" / name).write_text(text, "utf-8", newline="\n")
