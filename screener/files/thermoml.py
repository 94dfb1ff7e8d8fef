"""NIST ThermoML: the pure-fluid data that we can use, and the reason for skipping the rest."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from estimation.constants import ATMOSPHERE_PA
from estimation.errors import InputError, UnknownFluid
from estimation.identity.resolve import resolve
from estimation.identity.structure import parse_inchi
from estimation.measurements import COLUMN_RANGES, LAYOUTS, Dataset
from estimation.validators import require_range
from screener.files.disk import FileError

MAX_DEPTH = 100
# By ThermoML's name for a property, variable or constraint: our column and the factor to SI.
_COLUMNS = {
    "Temperature, K": ("T_K", 1),
    "Pressure, kPa": ("p_Pa", 1e3),
    "Vapor or sublimation pressure, kPa": ("p_Pa", 1e3),
    "Boiling temperature at pressure P, K": ("T_K", 1),
    "Normal boiling temperature, K": ("T_K", 1),
    "Mass density, kg/m3": ("rho_kg_m3", 1),
    "Amount density, mol/m3": ("rho_mol_m3", 1),
    "Specific volume, m3/kg": ("v_m3_kg", 1),
    "Molar volume, m3/mol": ("v_m3_mol", 1),
    "Compressibility factor": ("Z", 1),
    "Thermal conductivity, W/m/K": ("lambda_W_mK", 1),
    "Relative permittivity at zero frequency": ("permittivity", 1),
    "Relative permittivity at various frequencies": ("permittivity", 1),
    "Critical temperature, K": ("Tc_K", 1),
    "Critical pressure, kPa": ("Pc_Pa", 1e3),
    "Critical density, kg/m3": ("rho_c_kg_m3", 1),
}
_Point = dict[str, float]


def thermoml_datasets(data: bytes | str, name: str) -> tuple[list[Dataset], list[str]]:
    root = _parse(data, name)
    fluids = {_registry_number(compound): _fluid(compound) for compound in root.findall("Compound")}
    kept: dict[tuple[str, str], list[_Point]] = defaultdict(list)
    skipped: Counter[tuple[str, str, str]] = Counter()
    for block in root.findall("PureOrMixtureData"):
        components = [
            fluids.get(_registry_number(c), "unnamed") for c in block.findall("Component")
        ]
        fluid = " + ".join(components)
        for prop in block.findall("Property"):
            title = _text(prop, ".//ePropName")
            reason = _reason_to_skip(prop, len(components))
            for point in _points(block, prop):
                kind = next((k for k, layout in LAYOUTS.items() if layout.is_met_by(point)), None)
                if why := reason or _fault(point, kind, title):
                    skipped[fluid, title, why] += 1
                elif kind:
                    kept[fluid, kind].append(point)
    notes = [
        f"{name}: skipped {count} points of '{title}' for {fluid}: {why}."
        for (fluid, title, why), count in skipped.items()
    ]
    if reactions := len(root.findall("ReactionData")):
        notes.append(f"{name}: skipped {reactions} sets of reaction data, which no model uses.")
    if not kept:
        raise FileError(name, " ".join(["it holds no pure-fluid data that can be used.", *notes]))
    datasets = []
    for (fluid, kind), points in kept.items():
        keys = tuple(key for key in COLUMN_RANGES if any(key in point for point in points))
        rows = tuple(tuple(point.get(key) for key in keys) for point in points)
        title = f"{_citation(root) or name}, {fluid}"
        datasets.append(Dataset(kind=kind, name=title, columns=keys, rows=rows, fluid=fluid))
    return datasets, notes


class _ShallowBuilder(TreeBuilder):
    """It drops the namespaces, and stops the parser as soon as the nesting passes the limit."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name, self._depth = name, 0

    def start(self, tag: Any, attributes: Any) -> Element:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            problem = f"it is nested over {MAX_DEPTH} deep, which ThermoML is not. Check the file."
            raise FileError(self._name, problem)
        return super().start(tag.rpartition("}")[2], attributes)

    def end(self, tag: Any) -> Element:
        self._depth -= 1
        return super().end(tag.rpartition("}")[2])


def _parse(data: bytes | str, name: str) -> Element:
    try:
        parser = DefusedXMLParser(target=_ShallowBuilder(name), forbid_dtd=True)
        parser.feed(data.lstrip() if isinstance(data, str) else data)
        root = parser.close()
    except DefusedXmlException as error:
        raise FileError(name, "it has a DOCTYPE, which ThermoML does not. Remove it.") from error
    except (ParseError, ValueError, LookupError) as error:
        raise FileError(name, f"it is not valid XML: {error}. Download it again.") from error
    if root.tag != "DataReport":
        raise FileError(name, "it is XML but not ThermoML, whose outer element is DataReport.")
    return root


def _fluid(compound: Element) -> str:
    """A text that resolves to the compound where one is known, and else its first name."""
    names = [element.text.strip() for element in compound.findall("sCommonName") if element.text]
    if structure := parse_inchi(_text(compound, "sStandardInChI")):
        names.insert(0, structure.smiles)
    formula = _text(compound, "sFormulaMolec")
    for text in names:
        with suppress(UnknownFluid):
            found = resolve(text)
            if formula in ("", found.structure.formula) or structure:
                return found.entry.name if found.entry else text
    return next(iter(names), formula or "unnamed")


def _reason_to_skip(prop: Element, components: int) -> str | None:
    title, phase = _text(prop, ".//ePropName"), _text(prop, ".//ePropPhase")
    if components != 1:
        return "it is a mixture"
    if title not in _COLUMNS:
        return "no model uses this property"
    if _text(prop, "ePresentation") not in ("", "Direct value, X"):
        return "it is given as a difference or a ratio"
    if phase.startswith(("Crystal", "Glass")):
        return "it is for the solid"
    if _COLUMNS[title][0] == "lambda_W_mK" and "liquid" in phase.lower():
        return "it is for the liquid, and only the vapour's is used"
    return None


def _points(block: Element, prop: Element) -> Iterator[_Point]:
    """A value that is absent or unreadable is NaN, which `_fault` then reports."""
    title, number = _text(prop, ".//ePropName"), _text(prop, "nPropNumber")
    variables = {
        _text(variable, "nVarNumber"): _text(variable, "VariableID/VariableType/*")
        for variable in block.findall("Variable")
    }
    fixed = {
        _text(constraint, "ConstraintID/ConstraintType/*"): _text(constraint, "nConstraintValue")
        for constraint in block.findall("Constraint")
    }
    if title.startswith("Normal boiling"):
        fixed["Pressure, kPa"] = str(ATMOSPHERE_PA / 1e3)
    for row in block.findall("NumValues"):
        texts = fixed | {
            variables.get(_text(value, "nVarNumber"), ""): _text(value, "nVarValue")
            for value in row.findall("VariableValue")
        }
        for value in row.findall("PropertyValue"):
            if _text(value, "nPropNumber") == number:
                found = texts | {title: _text(value, "nPropValue")}
                yield {
                    _COLUMNS[key][0]: _number(text) * _COLUMNS[key][1]
                    for key, text in found.items()
                    if key in _COLUMNS
                }


def _fault(point: _Point, kind: str | None, title: str) -> str | None:
    if kind is None or (
        kind == "vapour-pressure" and not title.startswith(("Vapor", "Boil", "Normal"))
    ):
        return "its temperature or state is not given"
    try:
        for key, value in point.items():
            require_range(key, value, *COLUMN_RANGES[key])
    except InputError as error:
        return f"{error.field} is unreadable or outside the plausible range"
    return None


def _citation(root: Element) -> str:
    authors = [(author.text or "").split(",")[0] for author in root.findall("Citation/sAuthor")]
    who = " and ".join(authors) if len(authors) < 3 else f"{authors[0]} et al."
    return f"{who} ({_text(root, 'Citation/yrPubYr')})" if who else ""


def _registry_number(element: Element) -> str:
    return _text(element, "nCompIndex") or _text(element, "RegNum/*")


def _text(element: Element, path: str) -> str:
    return (element.findtext(path) or "").strip()


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return float("nan")
