"""Data taken from CoolProp as if they had been measured, and always labelled as generated."""

from collections.abc import Callable

import numpy as np

from estimation.constants import ZERO_CELSIUS_K
from estimation.eos.coolprop import installed_version
from estimation.eos.reference import ReferenceFluid, reference_name, reference_structures
from estimation.fitting.dohrn import ROOM_K
from estimation.fluid import State
from estimation.identity.catalogue import entries
from estimation.measurements import Dataset
from screener.builders.csv_text import csv_text

_BUILT = "# Built by: python -m screener.rebuild\n"
_CP_TR = (0.6, 0.7, 0.8, 0.9)
_DOHRN_LOWEST_TC_K = 335.0  # Nearer its critical point, a liquid's density at 20 °C says little.


def generated_data(fluid: ReferenceFluid) -> tuple[Dataset, ...]:
    """What a laboratory would measure for tier C, with no error."""
    saturated = [
        (fluid.saturated_at_T(T, 0), fluid.saturated_at_T(T, 1))
        for T in np.linspace(max(0.6 * fluid.Tc_K, fluid.T_min_K), 0.9 * fluid.Tc_K, 10).tolist()
    ]
    vapour = [
        fluid.single_phase(dew.T_K, share * dew.p_Pa, "vapour")
        for dew in (fluid.saturated_at_T(Tr * fluid.Tc_K, 1) for Tr in (0.8, 0.85, 0.9, 0.95))
        for share in (0.2, 0.4, 0.6, 0.8, 0.95)
    ]
    tables = (
        ("critical-point", ("Tc_K", "Pc_Pa"), [(fluid.Tc_K, fluid.Pc_Pa)]),
        ("vapour-pressure", ("T_K", "p_Pa"), [(dew.T_K, dew.p_Pa) for _, dew in saturated]),
        (
            "density",
            ("T_K", "rho_kg_m3"),
            [(liquid.T_K, liquid.rho_kg_m3) for liquid, _ in saturated],
        ),
        ("density", ("T_K", "p_Pa", "rho_kg_m3"), [(s.T_K, s.p_Pa, s.rho_kg_m3) for s in vapour]),
    )
    return tuple(
        Dataset(kind=kind, name=fluid.name, columns=columns, rows=tuple(rows), origin="generated")
        for kind, columns, rows in tables
    )


def generated_cp(fluid: ReferenceFluid) -> Dataset:
    rows = tuple((Tr * fluid.Tc_K, fluid.ideal_gas_cp(Tr * fluid.Tc_K)) for Tr in _CP_TR)
    columns = ("T_K", "cp_J_molK")
    return Dataset(
        kind="ideal-gas-cp", name=fluid.name, columns=columns, rows=rows, origin="generated"
    )


def r12_vapour_pressures() -> str:
    return _r12_table("p [kPa]", lambda state: f"{state.p_Pa / 1e3:.5g}")


def r12_liquid_densities() -> str:
    return _r12_table("rho [kg/m3]", lambda state: f"{state.rho_kg_m3:.1f}")


def _r12_table(header: str, cell: Callable[[State], str]) -> str:
    """One of the two kinds of data that the R12 example needs and its paper lacks."""
    fluid = ReferenceFluid("R12")
    states = (fluid.saturated_at_T(ZERO_CELSIUS_K + t, 0) for t in range(-40, 91, 10))
    rows = "".join(f"{state.T_K:.2f},{cell(state)}\n" for state in states)
    return f"# Generated from CoolProp, not measured.\n{_BUILT}T [K],{header}\n{rows}"


def dohrn_table() -> str:
    lines = [
        "# CoolProp's fluorinated carbon compounds, on which Dohrn's form is refitted.\n",
        _BUILT,
        "name,smiles,Tb_K,v_20C_m3_mol,Tc_K,Pc_Pa\n",
    ]
    for entry in entries():
        name = reference_name(entry.structure)
        if name and entry.structure.elements >= {"C", "F"}:
            fluid = ReferenceFluid(name)
            if fluid.Tb_K and fluid.Tc_K > _DOHRN_LOWEST_TC_K:
                volume = fluid.molar_mass_kg_mol / fluid.saturated_at_T(ROOM_K, 0).rho_kg_m3
                numbers = f"{fluid.Tb_K:.2f},{volume:.4e},{fluid.Tc_K:.2f},{fluid.Pc_Pa:.4e}"
                lines.append(f"{entry.name},{entry.structure.smiles},{numbers}\n")
    return "".join(lines)


def reference_fluid_table() -> str:
    found = {structure.smiles: name for name, structure in reference_structures().items()}
    rows = sorted((name, smiles, installed_version()) for smiles, name in found.items())
    comment = "CoolProp's fluids by structure. With another version, CoolProp itself is asked."
    return csv_text([comment], [("name", "smiles", "version"), *rows])
