from statistics import fmean

import pytest
from thermo.group_contribution.joback import Joback

from estimation.correlations.critical import ambrose, joback, lydersen
from estimation.errors import ScreenerError
from estimation.identity.resolve import resolve
from estimation.identity.structure import parse_smiles
from estimation.tables import read_asset_table


@pytest.mark.parametrize(
    ("method", "smiles", "Tb_K", "Tc_K", "Pc_bar"),
    [
        # The worked examples of the API Technical Data Book, procedure 4A1.1.
        (ambrose, "CC(C)CC(C)(C)C", 372.39, 543.0, 25.63),
        (ambrose, "CCC(C)C(C)(C)C", 382.99, 564.17, 27.63),
        (ambrose, "C=C(C)CC", 304.31, 469.79, 35.87),
        (ambrose, "C1CCC2CCCCC2C1", 468.97, 700.9, 29.65),
        # Perry's Handbook, 7th edition.
        (lydersen, "CCC(C)O", 372.7, 534.5, 45.06),
    ],
)
def test_worked_examples(method, smiles, Tb_K, Tc_K, Pc_bar):
    estimate = method(parse_smiles(smiles), Tb_K)
    assert estimate.Tc_K == pytest.approx(Tc_K, abs=0.05)
    assert estimate.Pc_Pa / 1e5 == pytest.approx(Pc_bar, abs=0.02)


@pytest.mark.parametrize(
    "name",
    [
        *("R12", "R134a", "R1234yf", "R1233zd(E)", "R13B1", "R13I1", "RC318", "cyclopentane"),
        *("methylal", "methyl acetate", "acetone", "FK-5-1-12", "C1CCOC1", "C1=CCCC1"),
    ],
)
def test_joback_agrees_with_the_second_implementation_in_thermo(name):
    structure = resolve(name).structure
    ours, theirs = joback(structure, 300), Joback(structure.smiles, Tb=300).estimate()
    assert (ours.Tc_K, ours.Pc_Pa) == pytest.approx((theirs["Tc"], theirs["Pc"]), rel=1e-9)


@pytest.mark.parametrize(
    "group", [row["group"] for row in read_asset_table("groups/ambrose.csv") if row["recalled"]]
)
def test_recalled_ambrose_groups_fit_measured_critical_points(group):
    """A check of the recalled digits, not a figure of accuracy: Ambrose saw many of these."""
    Tc_errors, Pc_errors = [], []
    for row in read_asset_table("cases/critical_constants.csv"):
        try:
            estimate = ambrose(parse_smiles(row["smiles"]), float(row["Tb [K]"]))
        except ScreenerError:
            continue
        if not row["flag"] and group in {found.name for found in estimate.groups}:
            Tc_errors.append(abs(estimate.Tc_K / float(row["Tc [K]"]) - 1))
            Pc_errors.append(abs(estimate.Pc_Pa / float(row["Pc [Pa]"]) - 1))
    assert len(Tc_errors) >= 3
    assert fmean(Tc_errors) < 0.012
    assert fmean(Pc_errors) < 0.12
