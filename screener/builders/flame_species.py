"""The flame's species, with their polynomials from the NASA table that Cantera ships."""

from estimation.flammability.equilibrium import ELEMENTS
from screener.builders.csv_text import csv_text

# As that table names them. The atoms come first, in the order of ELEMENTS.
SPECIES = (
    *("C", "H", "O", "N", "F", "CL", "Br", "I"),
    *("N2", "O2", "H2O", "CO2", "CO", "H2", "OH", "NO", "CH4"),
    *("HF", "COF2", "CF4", "CF3", "CF2", "F2"),
    *("HCL", "CL2", "CLF", "CLO", "COCL2", "COCLF", "HBr", "Br2", "HI", "I2"),
)


def species_table() -> str:
    import cantera

    table = {item.name: item for item in cantera.Species.list_from_file("nasa_gas.yaml")}
    rows: list[tuple[str, ...]] = [("species", *ELEMENTS, "p_Pa", "T_middle_K", "above", "below")]
    for name in SPECIES:
        thermo = table[name].thermo
        middle_K, *coefficients = thermo.coeffs.tolist()
        counts = (f"{table[name].composition.get(symbol, 0):g}" for symbol in ELEMENTS)
        halves = (" ".join(map(repr, half)) for half in (coefficients[:7], coefficients[7:]))
        rows.append((name, *counts, f"{thermo.reference_pressure:g}", f"{middle_K:g}", *halves))
    comment = "NASA's seven-term polynomials (McBride, Gordon and Reno 1993), through Cantera."
    return csv_text([comment], rows)
