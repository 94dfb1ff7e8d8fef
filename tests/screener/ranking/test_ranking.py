"""Orders follow the COP and capacity columns of the ASHRAE Handbook's table."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from estimation.identity.catalogue import entries
from screener import Candidate, CycleDuty, FoamDuty, Limits, Options, Order, ScreenerError, rank
from screener.core.result import Result
from screener.ranking.order import pareto_front
from screener.settings.duty_kinds import CYCLE

ASHRAE = CycleDuty(T_evap_K=266.45, T_cond_K=303.15)
FLUIDS = ["R134a", "R32", "R717", "R290"]
NEW = Candidate("new", "C=C(C)F", 249.15)


def names(ranking, status="ok"):
    return [result.name for result in ranking.results if result.status == status]


def test_the_default_order_and_the_pareto_front():
    ranking = rank(FLUIDS, ASHRAE)
    assert names(ranking) == ["R717", "R134a", "R290", "R32"]
    assert [result.rank for result in ranking.results] == [1, 2, 3, 4]
    assert [result.name for result in ranking.results if result.pareto] == ["R717", "R32"]


def test_a_sort_key():
    assert names(rank(FLUIDS, ASHRAE, order=Order(sort="capacity"))) == [
        "R32",
        "R717",
        "R290",
        "R134a",
    ]


def test_weights_by_hand():
    ranking = rank(["R32", "R717"], ASHRAE, order=Order(weights={"cop": 1, "capacity": 3}))
    assert [(result.name, result.score) for result in ranking.results] == [
        ("R32", 0.75),
        ("R717", 0.25),
    ]


def test_a_baseline_need_not_be_in_the_list():
    (result,) = rank(["R32"], ASHRAE, order=Order(baseline="R134a")).results
    assert result.relative["cop"] == pytest.approx(5.924 / 6.063, rel=0.005)
    assert result.relative["q_vol_J_m3"] == pytest.approx(0.5745 / 0.2178, rel=0.01)


@pytest.mark.parametrize(
    ("limits", "excluded", "words"),
    [
        (Limits(max_gwp=1000), "R134a", "GWP 1530 is above 1000"),
        (Limits(safety=("A1", "A2L", "A3")), "R717", "Class B2L"),
        (Limits(max_p_cond_Pa=15e5), "R32", "above 15 bar"),
        (Limits(min_p_evap_Pa=3e5), "R134a", "below 3 bar"),
        (Limits(max_T_discharge_K=343.15), "R717", "above 70 °C"),
        (Limits(min_Tb_K=228.15), "R32", "below -45 °C"),
        (Limits(max_Tb_K=243.15), "R134a", "above -30 °C"),
    ],
)
def test_each_limit_excludes_with_its_reason(limits, excluded, words):
    ranking = rank(FLUIDS, ASHRAE, limits=limits)
    assert names(ranking, "excluded") == [excluded]
    assert words in ranking.results[-1].reason
    assert ranking.results[-1].values["cop"] > 0


def test_an_ozone_limit():
    assert names(rank(["R22", "R32"], ASHRAE, limits=Limits(max_odp=0)), "excluded") == ["R22"]


def test_an_unknown_value_is_never_taken_for_zero():
    amine = Candidate("new", "CN(C)C(F)(F)F", 293.0)  # Nitrogen gets no estimate of its GWP.
    (strict,) = rank([amine], ASHRAE, limits=Limits(max_gwp=150)).results
    (kept,) = rank([amine], ASHRAE, limits=Limits(max_gwp=150, keep_unknown=True)).results
    assert (strict.status, strict.reason) == ("excluded", "GWP is unknown.")
    assert kept.status == "ok"
    assert "GWP is unknown" in kept.warnings[-1]
    assert names(rank([amine, "R134a"], ASHRAE, order=Order(sort="gwp"))) == ["R134a", "new"]


def test_refused_candidates_stay_and_stop_nothing():
    ranking = rank(["nonsense!", "R23", "R32"], ASHRAE)
    assert (names(ranking), names(ranking, "refused")) == (["R32"], ["nonsense!", "R23"])
    assert "critical temperature" in ranking.results[-1].reason


def test_blowing_agents_rank_from_the_lowest_conductivity():
    assert names(rank(["CO2", "R11", "R245fa"], FoamDuty())) == ["R11", "R245fa", "CO2"]


def test_settings_of_the_other_duty_are_refused():
    with pytest.raises(ScreenerError, match=r"^sort: "):
        rank(FLUIDS, FoamDuty(), order=Order(sort="cop"))
    with pytest.raises(ScreenerError, match="has no p cond"):
        rank(FLUIDS, FoamDuty(), limits=Limits(max_p_cond_Pa=1e6))


@pytest.mark.parametrize("duty", [CycleDuty(), FoamDuty()], ids=["cycle", "foam"])
@pytest.mark.parametrize("tier", [None, "A"])
def test_the_whole_catalogue_gives_results_or_physical_reasons(duty, tier):
    ranking = rank([entry.name for entry in entries()], duty, options=Options(tier=tier))
    assert len(names(ranking)) > 85
    for result in ranking.results:
        assert "no solution" not in (result.reason or ""), result.name
        assert result.status == "refused" or result.check or result.no_check


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4)), max_size=12))
def test_the_pareto_front_is_what_its_definition_says(points):
    results = [Result("", values={"cop": a, "q_vol_J_m3": b}) for a, b in points]
    unbeaten = {
        index
        for index, (a, b) in enumerate(points)
        if not any(c >= a and d >= b and (c, d) != (a, b) for c, d in points)
    }
    assert pareto_front(results, [CYCLE.goals["cop"], CYCLE.goals["capacity"]]) == unbeaten
