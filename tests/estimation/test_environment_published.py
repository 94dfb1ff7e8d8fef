"""Lifetime, GWP and ODP against WMO (2022), and PFAS against the text of its definitions."""

import math

import numpy as np
import pytest

from estimation.environment import atmosphere
from estimation.environment.alerts import alerts
from estimation.environment.pfas import pfas
from estimation.identity.assessed import wmo_rows
from estimation.identity.ratings import YEAR_S
from estimation.identity.resolve import resolve
from estimation.identity.structure import parse_smiles
from screener.builders.atmosphere_tables import accuracy_rows


def test_the_targets_are_met_on_measured_rows_left_out_with_their_isomers():
    row, _, rival, *_ = accuracy_rows()
    share = {key: float(row[key].rstrip("%")) for key in ("Side of 150", "Side of 10", "GWP held")}
    assert int(row["Count"]) > 200
    assert float(row["GWP"]) <= 0.33 < float(rival["GWP"])
    assert share["Side of 150"] >= 96 and share["Side of 10"] >= 93 and share["GWP held"] >= 90
    assert float(row["Radiative efficiency"]) <= 0.16 and float(row["ODP"]) <= 0.35


@pytest.mark.parametrize(("name", "gwp"), [("R134a", 1470), ("R32", 749), ("R152a", 153)])
def test_the_formula_gives_wmos_gwp_from_its_lifetime_and_efficiency(name, gwp):
    structure = resolve(name).structure
    row = wmo_rows()[structure.smiles]
    inputs = (float(row["lifetime_yr"]), float(row["re_well_mixed"]))
    ours = atmosphere.gwp(*map(np.array, inputs), 1000 * structure.molar_mass_kg_mol)
    assert ours == pytest.approx(gwp, rel=0.06)


def test_every_row_is_looked_up_by_its_structure():
    assert len(wmo_rows()) == 738  # Less one that is wrong, and one of two ring isomers.
    for smiles, row in wmo_rows().items():
        ratings = resolve(smiles).ratings("wmo2022")
        assert ratings.lifetime.value == pytest.approx(float(row["lifetime_yr"]) * YEAR_S)
        assert ("calculated" in ratings.lifetime.basis) == (row["basis"] != "measured")
        assert ratings.gwp


def test_a_calculated_row_says_so_and_the_wrong_row_is_left_out():
    gwp = resolve("CC(F)C(F)(F)F").ratings("ar6").gwp
    assert (gwp.value, "did not measure" in gwp.basis) == (233, True)
    assert resolve("CCCCCCF").ratings("wmo2022").lifetime is None


@pytest.mark.parametrize(("smiles", "bound"), [("FC(F)(F)I", 0.09), ("CI", 0.42), ("CCCBr", 0.17)])
def test_a_short_lived_odp_lies_under_wmos_bound(smiles, bound):
    """No bound was fitted to. It checks the recalled potency of iodine."""
    assert bound / 30 < atmosphere.environment(parse_smiles(smiles)).odp.value < bound


def test_a_ring_that_the_table_cannot_teach_has_a_wider_interval():
    def width(smiles):
        span = atmosphere.environment(parse_smiles(smiles)).lifetime_s
        return math.log(span.high / span.low)

    assert width("FC1CC1") > 1.5 * width("CC(F)C")


@pytest.mark.parametrize("smiles", ["N", "FS(F)(F)(F)(F)F", "Fc1ccccc1", "CN(C)C"])
def test_other_elements_and_aromatic_rings_get_no_estimate(smiles):
    assert atmosphere.environment(parse_smiles(smiles)) is None


# By hand, from the three definitions: the OECD's, the EU's and TSCA's.
PFAS = {
    "R22": "",
    "R23": "",
    "R13": "",
    "R14": "oecd eu",
    "R113": "tsca",
    "R134": "tsca",
    "R143a": "oecd eu",
    "R134a": "oecd eu tsca",
    "R1123": "",
    "R1216": "oecd eu",
    "R1234yf": "oecd eu",
    "RC318": "oecd eu tsca",
    "HFE-134": "",
    "HFE-143a": "oecd",
    "HFE-125": "oecd eu",
    "CC(F)(F)OC": "oecd",
    "COC(F)(F)OC": "oecd",
    "CC(F)(F)C": "oecd eu",
    "CN(C)C(F)(F)F": "oecd",
    "CSC(F)(F)F": "oecd eu",
    "FC(F)(F)Oc1ccccc1": "oecd",
    "FC(F)(F)OC(F)(F)F": "oecd eu tsca",
    "CC(C)(C(F)(F)F)C(F)(F)F": "oecd eu tsca",
    "CC(C(F)(F)F)C(F)(F)F": "oecd eu",
    "sulfur hexafluoride": "",
}


@pytest.mark.parametrize("name", PFAS)
def test_pfas(name):
    found = vars(pfas(resolve(name).structure))
    assert [key for key, atoms in found.items() if atoms] == PFAS[name].split()


def test_the_atoms_are_those_that_meet_each_definition():
    structure = parse_smiles("FCC(F)(F)F")
    assert (pfas(structure).oecd, pfas(structure).tsca) == ((2,), (1, 2))


@pytest.mark.parametrize(
    ("name", "keys"),
    [("R1234yf", ("tfa",)), ("R1123", ("difluorovinyl",)), ("R32", ()), ("HFE-143a", ())],
)
def test_alerts(name, keys):
    assert alerts(resolve(name).structure) == keys
