import math
from statistics import fmean

import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

from estimation.estimators import estimator
from estimation.estimators.descriptors import descriptors
from estimation.estimators.process import Process
from estimation.identity.structure import parse_smiles
from estimation.provenance import GIVEN, Sourced
from estimation.tiers.evidence import Evidence
from estimation.tiers.tier_a import critical_constants
from screener import Candidate, CycleDuty, Options, estimate_constants, solve_cycle
from screener.builders.benchmark import benchmark
from screener.builders.cross_validation import is_tuned_on
from screener.validation.fitted import benchmark_errors


def test_the_benchmark_is_reached_with_each_fluid_left_out():
    errors = benchmark_errors(None)
    targets = {"Tc_K": 1.7, "Pc_Pa": 0.035, "cop": 0.0075, "q_vol_J_m3": 0.0125}
    assert len(benchmark()) == 38 == sum(not is_tuned_on(row) for row in estimator.compounds())
    assert [key for key in targets if errors[key] > targets[key]] == []


def test_a_fluid_of_the_fit_gets_the_estimate_that_never_saw_it():
    structure, process = parse_smiles("FCC(F)(F)F"), estimator.shipped().processes["Tc"]
    (row,) = estimator.rows_of(structure)
    y, place = process.points.y.copy(), process.points.rows.tolist().index(row)
    y[place] += 0.02  # 2.5 K.
    misled = Process(type(process.points)(**vars(process.points) | {"y": y}), process.settings)
    x = process.points.x[[place]]
    assert misled.predict(x, [[row]]).mean == pytest.approx(
        process.predict(x, [[row]]).mean, abs=1e-5
    )
    assert misled.predict(x).mean - process.predict(x).mean > 0.01


def test_a_smiles_without_e_or_z_leaves_out_both_isomers():
    assert [
        len(estimator.rows_of(parse_smiles(s))) for s in ("FC=CC(F)(F)F", "F/C=C/C(F)(F)F")
    ] == [2, 1]


@pytest.mark.parametrize("method", [None, "ambrose", "joback", "lydersen"])
def test_the_intervals_of_tc_and_pc_hold_for_85_to_95_percent_of_the_compounds(method):
    held = []
    for row in estimator.compounds():
        # The intervals are sized for new molecules, and are wider than the common fluids need.
        is_counted = row["Tb_K"] and row["Tc_K"] and row["source"] not in ("CoolProp", "HEOS")
        if is_counted and (method is None or ("I" not in row["smiles"] and "F" in row["smiles"])):
            candidate = Candidate(row["name"], row["smiles"], float(row["Tb_K"]))
            found = estimate_constants(candidate, options=Options(method=method)).intervals
            held += [found[k][0] <= float(row[k]) <= found[k][1] for k in ("Tc_K", "Pc_Pa")]
    assert 0.85 <= fmean(held) <= 0.95


def test_an_unlike_molecule_gets_a_wider_interval_and_a_warning():
    usual, unlike = (
        estimate_constants(Candidate(smiles, Tb_K=249.0))
        for smiles in ("C=C(C)F", "FC(F)(F)C#CC(F)(F)F")
    )
    widths = [r.intervals["Tc_K"][1] - r.intervals["Tc_K"][0] for r in (usual, unlike)]
    assert widths[1] > 2 * widths[0]
    assert [any("unlike any" in text for text in r.warnings) for r in (usual, unlike)] == [
        False,
        True,
    ]
    assert "unlike any" in estimate_constants(Candidate("C" * 16, Tb_K=560)).warnings[-1]


def test_a_boiling_point_that_the_structure_belies_draws_a_warning():
    assert "structure suggests" in estimate_constants(Candidate("C=C(C)F", Tb_K=349)).warnings[-1]


def test_with_no_boiling_point_the_fluid_is_below_tier_a_and_far_less_sure():
    without, known = (
        solve_cycle(Candidate("CC(F)(F)OC(F)F", Tb_K=Tb), CycleDuty()) for Tb in (None, 290)
    )
    assert (without.tier, known.tier, without.is_estimated("Tb_K")) == ("A-", "A", True)
    assert "boiling point" in without.next_step
    spans = [
        math.log(r.intervals["q_vol_J_m3"][1] / r.intervals["q_vol_J_m3"][0])
        for r in (without, known)
    ]
    assert spans[0] > 4 * spans[1]
    assert solve_cycle("R32/CC(F)(F)OC(F)F (50/50)", CycleDuty()).tier == "A-"


def test_a_known_tc_gives_the_boiling_point_that_is_lacking():
    """CoolProp has R1234ze(Z) at Tb = 282.9 K and Tc = 423.3 K."""
    found = critical_constants(
        parse_smiles("F/C=C\\C(F)(F)F"), Evidence(Tc_K=Sourced(423.27, GIVEN)), None
    )
    assert found.constants["Tb_K"].value == pytest.approx(282.9, abs=2.5)


@pytest.mark.parametrize("smiles", ["FCC(F)(F)F", "C1CCCC1", "COC=O", "ClC(Cl)Br", "FC(F)(F)I"])
def test_the_recalled_atomic_volumes_are_near_rdkits_volume_in_space(smiles):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    volume = math.exp(descriptors(parse_smiles(smiles))[0])
    assert volume == pytest.approx(AllChem.ComputeMolVolume(mol), rel=0.1)
