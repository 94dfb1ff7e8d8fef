"""A fluid's data sheet: constants with sources, tables and diagrams."""

from collections.abc import Sequence
from dataclasses import replace

from estimation.fluid import State
from estimation.units import degrees, pressure
from screener.calculations.datasheet import Datasheet
from screener.core.result import Fact
from screener.settings.metrics import METRICS
from screener.views import result as result_view
from screener.views.blend import blend_blocks, recipe_text
from screener.views.isolines import PH, TS, Axes, isoline_series, state_diagram
from screener.views.methods import closing_sections
from screener.views.model import (
    Cell,
    Column,
    Document,
    Figure,
    Row,
    Section,
    Table,
    Text,
)
from screener.views.numbers import metric_column, value_cell
from screener.views.structure import drawing_of
from screener.views.transport import transport_sources, transport_table

_VAPOUR_KEYS = {"rho_kg_m3": "ρ", "h_J_kg": "h", "s_J_kgK": "s"}
_ISOBARS_IN_A_TABLE = 4
_DEVIATIONS = {
    "p_Pa": "Δp",
    "rho_liquid_kg_m3": "Δρl",
    "rho_vapour_kg_m3": "Δρv",
    "latent_heat_J_kg": "ΔHv",
}


def datasheet_document(sheet: Datasheet) -> Document:
    result = sheet.result
    heading = Text(f"{result.smiles or recipe_text(result)}, {result_view.tier_name(result)}")
    drawing = list(filter(None, [drawing_of(result)]))
    saturation, superheat = _saturation(sheet), _superheat_list(sheet)
    transport = transport_table(sheet)
    tables = (
        _superheat(sheet, sheet.isobars[start : start + _ISOBARS_IN_A_TABLE])
        for start in range(0, len(sheet.isobars), _ISOBARS_IN_A_TABLE)
    )
    constants = (*result_view.remarks(result), *result_view.values_and_check(result, sheet.options))
    is_checked = any(row.deviation for row in sheet.saturation)
    legend = " Δ is this model less CoolProp." if is_checked else ""
    datum = Text(f"{result.facts[Fact.REFERENCE_STATE]}.{legend}")
    sections = (
        Section("", (heading, *drawing, *constants, *blend_blocks(result))),
        Section("Sources", result_view.sources(result)),
        Section("Saturation", (datum, saturation), new_page=True),
        Section("Transport at saturation", (transport,), new_page=True),
        Section("Sources of the transport properties", transport_sources(sheet)),
        *(Section("Superheated vapour", blocks, brief=False, new_page=True) for blocks in tables),
        Section("Pressure and enthalpy", (_diagram(sheet, PH),), False, True),
        Section("Temperature and entropy", (_diagram(sheet, TS),), False, True),
        *closing_sections(
            "estimate", "measured", "transport", "check", *(["blend"] if result.composition else [])
        ),
    )
    sheets = {"Saturation": saturation, "Superheat": superheat, "Transport": transport}
    return Document(f"{result.name}: data sheet", sections, saturation, sheets)


def _cell(sheet: Datasheet, key: str, value: float) -> Cell:
    if key == "T_K":
        number = METRICS[key].unit.from_si(value)
        return Cell(f"{round(number, 1) + 0.0:g}", round(number, 9))
    return value_cell(key, value, sheet.result.tier != "reference", fine=True)


def _saturation(sheet: Datasheet) -> Table:
    keys = list(sheet.saturation[0].values)
    checked = list(next((row.deviation for row in sheet.saturation if row.deviation), {}))
    is_marked = any(row.extrapolated for row in sheet.saturation)
    columns = (
        *(
            metric_column("p_dew_Pa" if key == "p_Pa" and "p_bubble_Pa" in keys else key)
            for key in keys
        ),
        *(Column(_DEVIATIONS[key], "%", numeric=True) for key in checked),
        *([Column("Note")] if is_marked else []),
    )
    rows = []
    for row in sheet.saturation:
        cells = [_cell(sheet, key, value) for key, value in row.values.items()]
        for key in checked:
            percent = 100 * row.deviation[key] if row.deviation else None
            cells.append(
                Cell("–" if percent is None else f"{round(percent, 1) + 0.0:+.1f}", percent)
            )
        note = [Cell("extrapolated" if row.extrapolated else "")] if is_marked else []
        rows.append(Row((*cells, *note)))
    return Table(columns, tuple(rows))


def _superheat(sheet: Datasheet, isobars: Sequence[Sequence[State]]) -> tuple[Text, Table]:
    columns, dew_points = [metric_column("T_K")], []
    for dew, *_ in isobars:
        where = pressure(dew.p_Pa)
        dew_points.append(f"{degrees(dew.T_K)} at {where}")
        columns += [
            replace(metric_column(key), label=f"{label}, {where}")
            for key, label in _VAPOUR_KEYS.items()
        ]

    def cells(state: State | None) -> list[Cell]:
        return [
            _cell(sheet, key, getattr(state, key)) if state else Cell("") for key in _VAPOUR_KEYS
        ]

    rows = [Row((Cell("Saturated"), *(cell for dew, *_ in isobars for cell in cells(dew))))]
    for T_K in (state.T_K for state in isobars[0][1:]):
        states = (next((s for s in isobar if s.T_K == T_K), None) for isobar in isobars)
        rows.append(Row((_cell(sheet, "T_K", T_K), *(cell for s in states for cell in cells(s)))))
    return Text(f"Saturated: {', '.join(dew_points)}."), Table(tuple(columns), tuple(rows))


def _superheat_list(sheet: Datasheet) -> Table:
    keys = ("p_Pa", "T_K", *_VAPOUR_KEYS)
    rows = (
        Row(tuple(_cell(sheet, key, getattr(state, key)) for key in keys))
        for isobar in sheet.isobars
        for state in isobar
    )
    return Table(tuple(map(metric_column, keys)), tuple(rows))


def _diagram(sheet: Datasheet, axes: Axes) -> Figure:
    return state_diagram(axes, isoline_series(sheet.isolines, axes), fills_page=True)
