"""The columns that a table of measurements may have, and how their headers are spelt."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from screener import quantities as q
from screener.files.headers import split_header
from screener.quantities import Dimension, Unit


@dataclass(frozen=True)
class Quantity:
    key: str
    label: str
    dimension: Dimension
    names: str

    @property
    def title(self) -> str:
        symbol = self.dimension.display.symbol
        return f"{self.label} [{symbol}]" if symbol else self.label


_DENSITY = "rho ρ density dens d liquiddensity vapourdensity vapordensity massdensity"
_CP = "cp0 cpig idealgascp idealgasheatcapacity cp heatcapacity"
# Where two share a name, the header's unit tells them apart.
QUANTITIES = {
    quantity.key: quantity
    for quantity in (
        Quantity("T_K", "T", q.TEMPERATURE, "t temp temperature temperatur θ"),
        Quantity(
            "p_Pa",
            "p",
            q.PRESSURE,
            "p press pressure druck ps pv pvap vp vapourpressure vaporpressure saturationpressure",
        ),
        Quantity("rho_kg_m3", "ρ", q.DENSITY, _DENSITY),
        Quantity("rho_mol_m3", "ρ", q.MOLAR_DENSITY, f"{_DENSITY} molardensity"),
        Quantity("volume_m3", "Volume", q.VOLUME, "v vol volume vesselvolume cellvolume"),
        Quantity("v_m3_kg", "v", q.SPECIFIC_VOLUME, "v vol volume specificvolume"),
        Quantity("v_m3_mol", "Vm", q.MOLAR_VOLUME, "v vm vol volume molarvolume"),
        Quantity("mass_kg", "Mass", q.MASS, "m mass weight samplemass charge"),
        Quantity("Z", "Z", q.NUMBER, "z compressibility compressibilityfactor"),
        Quantity(
            "lambda_W_mK",
            "λ",
            q.CONDUCTIVITY,
            "lambda λ k conductivity thermalconductivity vapourconductivity vaporconductivity",
        ),
        Quantity(
            "permittivity",
            "ε",
            q.NUMBER,
            "permittivity relativepermittivity dielectricconstant epsilon eps epsr ε εr",
        ),
        Quantity("cp_J_molK", "Cp", q.MOLAR_HEAT_CAPACITY, _CP),
        Quantity("cp_J_kgK", "Cp", q.ENTROPY, _CP),
        Quantity("Tc_K", "Tc", q.TEMPERATURE, "tc tcrit criticaltemperature"),
        Quantity("Pc_Pa", "Pc", q.PRESSURE, "pc pcrit criticalpressure"),
        Quantity("rho_c_kg_m3", "ρc", q.DENSITY, "rhoc ρc dc criticaldensity"),
        Quantity(
            "wavenumber_1_cm",
            "Wavenumber",
            q.WAVENUMBER,
            "wavenumber wavenumbers frequency frequencies freq nu ν fundamental",
        ),
        Quantity("degeneracy", "Degeneracy", q.NUMBER, "degeneracy multiplicity"),
        Quantity("barrier_J_mol", "Barrier", q.MOLAR_ENERGY, "barrier rotorbarrier v3"),
        Quantity("inertia_kg_m2", "Inertia", q.INERTIA, "inertia reducedmoment momentofinertia"),
        Quantity("fold", "Fold", q.NUMBER, "fold symmetry symmetrynumber minima"),
        Quantity("x1", "x1", q.NUMBER, "x1"),
        Quantity("y1", "y1", q.NUMBER, "y1"),
        Quantity("dipole_D", "Dipole", q.DIPOLE, "dipole dipolemoment mu μ"),
    )
}
SERIES, EXCLUDE, STATUS, FLUID = "series", "exclude", "status", "fluid"
_LABEL_COLUMNS = {
    **dict.fromkeys(("series", "mixture"), SERIES),
    **dict.fromkeys(("exclude", "excluded", "outlier"), EXCLUDE),
    **dict.fromkeys(("kind", "status"), STATUS),
    **dict.fromkeys(("fluid", "compound", "substance", "name", "refrigerant"), FLUID),
}
_QUALIFIERS = ("", "exp", "expt", "exptl", "experimental", "meas", "measured", "obs", "sat")
_SPELLINGS = {
    spelling: name
    for quantity in QUANTITIES.values()
    for name in quantity.names.split()
    for qualifier in _QUALIFIERS
    for spelling in (name + qualifier, qualifier + name)
}


@dataclass(frozen=True)
class Heading:
    """What a header may mean, and the spelling of its unit."""

    options: tuple[Quantity, ...]
    spelling: str

    def with_unit(self, spelling: str) -> tuple[Quantity, Unit] | None:
        """None if the spelling fits no option, or is psi, which may be absolute or gauge."""
        for quantity in self.options:
            unit = quantity.dimension.unit(spelling)
            if unit and unit.symbol != "psi":
                return quantity, unit
        return None

    @property
    def choices(self) -> tuple[str, ...]:
        if self.spelling.casefold() == "psi":
            return ("psia", "psig")
        symbols = (unit.symbol for option in self.options for unit in option.dimension.units)
        return tuple(symbol for symbol in symbols if symbol != "psi")


@lru_cache(maxsize=1024)
def heading(header: str) -> Heading | None:
    found = split_header(header, _SPELLINGS)
    if found is None:
        return None
    name, spelling = found
    meant = Heading(tuple(x for x in QUANTITIES.values() if name in x.names.split()), spelling)
    if not spelling or any(option.dimension.unit(spelling) for option in meant.options):
        return meant
    # Words after the name make another column of it, such as 'p uncertainty [kPa]'.
    is_set_off = re.search(r"[\[(/]\s*" + re.escape(spelling) + r"\s*[\])]?$", q.tidy(header))
    return meant if is_set_off and meant.options[0].dimension is not q.NUMBER else None


def label_columns(headers: Sequence[str], kind: str) -> dict[str, int]:
    """By role, the place of each column of text that bears on the points."""
    names = [q.tidy(header).casefold() for header in headers]
    return {
        _LABEL_COLUMNS[name]: index
        for index, name in enumerate(names)
        # Beside frequencies, a name is a mode's and not a fluid's.
        if name in _LABEL_COLUMNS and (name, kind) != ("name", "frequencies")
    }


def is_saturation_pressure(header: str) -> bool:
    found = heading(header)
    is_pressure = found is not None and found.options[0].key == "p_Pa"
    return is_pressure and bool(re.search(r"sat|vap|^p_?s\b|^vp", header.casefold()))


def header_score(cells: Sequence[str]) -> int:
    return len({found.options[0].key for cell in cells if (found := heading(cell))})
