"""The estimator of Tb, against the handbooks' values."""

import numpy as np
import pytest
from chemicals import phase_change

from estimation.estimators import boiling
from estimation.identity.graphs import graphs_of
from estimation.identity.published import listed_boiling_points
from estimation.identity.structure import parse_smiles
from screener import Options, estimate_constants


def test_fluorinated_compounds_are_within_4_K_each_left_out():
    """The settings were tuned on these. generated/accuracy_boiling.csv has the stricter test."""
    rows = listed_boiling_points().values()
    rows = [row for row in rows if "F" in row["smiles"] and row["standing"] == "confirmed"]
    estimates = boiling.boiling_point.of_all([parse_smiles(row["smiles"]) for row in rows])
    misses = np.array(estimates)[:, 0] - [float(row["Tb_K"]) for row in rows]
    assert len(rows) > 200 and 1 < abs(misses).mean() < 4


def test_a_known_boiling_point_is_looked_up_by_structure():
    result = estimate_constants("C=CCF")
    assert (result.level, result.sources["Tb_K"].kind) == ("A", "measured")
    tables = ("CRC_ORG", "WEBBOOK", "COMMON_CHEMISTRY")
    listed = [phase_change.Tb("818-92-8", table) for table in tables]
    assert any(result.values["Tb_K"] == pytest.approx(x, abs=0.01) for x in listed if x)


def test_a_value_measured_under_vacuum_is_not_looked_up():
    """CAS Common Chemistry has 319 K for trifluoroethyl acrylate, which boils near 365 K."""
    result = estimate_constants("C=CC(=O)OCC(F)(F)F")
    assert result.level == "A-" and result.values["Tb_K"] > 350


def test_the_narrow_estimator_stays_selectable_with_its_own_interval():
    broad, narrow = (
        estimate_constants("CC(F)=C(F)F", options=Options(Tb_method=method))
        for method in ("broad", "narrow")
    )
    assert broad.values["Tb_K"] != narrow.values["Tb_K"]
    assert np.ptp(broad.intervals["Tb_K"]) < np.ptp(narrow.intervals["Tb_K"])


def test_a_list_gives_what_each_molecule_gives_alone():
    structures = [parse_smiles(text) for text in ("CC(F)=C(F)F", "FC1CC1F", "COC(F)=C(Cl)CF")]
    together = boiling.boiling_points(graphs_of(structures))[0]
    alone = [boiling.boiling_points(graphs_of([item]))[0][0] for item in structures]
    assert together == pytest.approx(alone, rel=1e-9)
