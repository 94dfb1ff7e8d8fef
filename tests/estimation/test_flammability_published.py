import pytest

from estimation.flammability.flame import flame_temperature, fuel_of
from estimation.identity.resolve import resolve
from screener import Candidate, CycleDuty, FoamDuty, Limits, rank
from screener.validation.search import listed_estimates


def test_methanes_flame_is_the_textbooks():
    """2226 K in dry air at 25 °C (recalled). Warmth and humidity about cancel."""
    assert flame_temperature(fuel_of(resolve("methane").structure)) == pytest.approx(2226, abs=20)


def test_the_listed_classes():
    estimates = listed_estimates()
    bands = {name: (code, estimate.band) for name, (code, estimate) in estimates.items()}
    assert {band for code, band in bands.values() if code == "1"} == {"non-flammable", "borderline"}
    missed = [name for name, (code, band) in bands.items() if code != "1" and "non" in band]
    assert [name for name in missed if not name.startswith(("R4", "R5"))] == []  # Only blends.
    order = ("R14", "R125", "R134a", "R245fa", "R1234yf", "R32", "R152a", "propane")
    assert sorted(order, key=lambda name: estimates[name][1].index_deg) == list(order)


@pytest.mark.parametrize("duty", [CycleDuty(), FoamDuty()])
def test_a_ranking_uses_the_estimate_only_where_no_class_is_listed(duty):
    listed = [
        "R245fa",
        "R1234ze(E)",
        "R236ea",
        Candidate("C=C(C)F", Tb_K=249),
        "R134a/R152a (40/60)",
    ]
    results = sorted(
        rank(listed, duty, limits=Limits(max_flammability=34)).results, key=lambda r: r.position
    )
    assert [result.status == "ok" for result in results] == [True, False, True, False, False]
    assert [result.flammability is None for result in results] == [True, True, False, False, False]
    assert "Class A2L" in results[1].reason
