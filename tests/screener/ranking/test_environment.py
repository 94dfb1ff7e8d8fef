"""Estimated GWP, PFAS and the law in a ranking. The law's values are those of its own text."""

import pytest

from screener import (
    Candidate,
    CycleDuty,
    FoamDuty,
    Law,
    Limits,
    Options,
    ScreenerError,
    rank,
    solve_cycle,
)

NEW = "CC(F)C(F)(F)OC(F)F"


def outcome(name, **limits):
    return rank([name], CycleDuty(), limits=Limits(**limits)).results[0]


def test_a_limit_decides_an_estimate_only_beyond_its_interval():
    span = solve_cycle(NEW, CycleDuty()).ratings.estimate("gwp")
    below, inside, above = (
        outcome(NEW, max_gwp=x) for x in (0.9 * span.low, 1.1 * span.value, span.high)
    )
    assert [item.status for item in (below, inside, above)] == ["excluded", "excluded", "ok"]
    assert [item.placing.undecided for item in (below, inside, above)] == [(), ("gwp",), ()]
    kept = outcome(NEW, max_gwp=0.9 * span.value, keep_unknown=True)
    assert kept.status == "ok" and "undecided" in kept.warnings[-1]
    assert outcome(NEW, max_gwp=0.9 * span.low, keep_unknown=True).status == "excluded"


def test_the_released_keys_stay_listed_values_or_null(screener):
    new, listed = (
        screener("cycle", x, "--evap=0C", "--cond=40C", "--json").results[0] for x in (NEW, "R32")
    )
    assert new["gwp"] is None and "environment" not in listed
    assert all(x["low"] <= x["value"] <= x["high"] for x in new["environment"].values())
    assert new["pfas"] == {"oecd": True, "eu": True, "tsca": True}


def test_estimate_never_looks_the_values_up(screener):
    (found,) = screener("estimate", "R134a", "--json").results
    gwp = found["environment"]["gwp"]
    assert found["gwp"]["value"] == 1530 and gwp["value"] not in (1530, 1470, 1430)
    assert gwp["low"] < 1470 < gwp["high"]


def test_a_published_or_typed_value_wins():
    chloro = solve_cycle("C=C(Cl)C(F)(F)F", CycleDuty()).ratings
    assert chloro.estimate("odp") and not chloro.estimate("gwp")
    assert not chloro.environment.lifetime_s.is_estimated
    assert solve_cycle(Candidate(NEW, gwp=7), CycleDuty()).ratings.environment is None


def test_a_blend_and_its_tewi_carry_the_estimate():
    own = solve_cycle(NEW, CycleDuty()).ratings.estimate("gwp")
    result = solve_cycle(f"R32/{NEW} (80/20)", CycleDuty(cooling_W=1e4))
    span = result.ratings.estimate("gwp")
    assert result.ratings.gwp is None
    assert span.high == pytest.approx(0.8 * 771 + 0.2 * own.high, rel=1e-3)
    direct, (low, high) = result.values["tewi_direct_kg"], result.intervals["tewi_direct_kg"]
    assert (low / direct, high / direct) == pytest.approx(
        (span.low / span.value, span.high / span.value)
    )
    assert result.intervals["tewi_kg"][1] >= result.values["tewi_kg"] + high - direct


def test_a_blend_is_pfas_if_any_component_is():
    ranking = rank(["R32", "R410A", "HFE-143a"], CycleDuty(), limits=Limits(no_pfas="eu"))
    assert {r.name: r.status for r in ranking.results} == {
        "R32": "ok",
        "HFE-143a": "ok",
        "R410A": "excluded",
    }


def test_r454c_is_under_150_on_the_eus_basis_alone():
    """0.215 x 675 + 0.785 x 0.501, against 771 for R32 in AR6."""
    eu, ar6 = (
        solve_cycle("R454C", CycleDuty(), options=Options(gwp_basis=x)) for x in ("eu", "ar6")
    )
    assert (eu.value("gwp"), ar6.value("gwp")) == pytest.approx((145.5, 166.2), abs=0.06)


@pytest.mark.parametrize(
    ("fluid", "law", "expected"),
    [
        ("R410A", "eu split-air 2026", ("over", 750, None)),
        ("R32", "eu split-air 2026", ("under", 750, "2029-01-01")),
        ("R32", "eu split-air 2029", ("over", 150, None)),
        ("R454C", "eu split-air 2030", ("under", 150, "2035-01-01")),
        ("R1234yf", "eu chiller-small 2032", ("over", 0, None)),
        ("R1234ze(E)", "eu chiller 2040", ("under", 750, None)),
        ("propane", "eu split-air 2040", ("outside", None, None)),
        ("R744", "eu supermarket 2030", ("outside", None, None)),
        ("R22", "eu split-air 2026", ("unlisted", None, None)),
        (Candidate(NEW, gwp=1), "eu split-air 2026", ("unlisted", None, None)),
        (Candidate("R410A", gwp=1), "eu split-air 2026", ("over", 750, None)),
        ("R454B", "us split-air 2026", ("under", 700, None)),
        ("R448A", "us supermarket-large 2027", ("under", 1400, "2032-01-01")),
        ("R1234yf", "us car 2026", ("outside", None, None)),
    ],
)
def test_the_law(fluid, law, expected):
    region, equipment, year = law.split()
    law = Law(region=region, equipment=equipment, year=int(year))
    (result,) = rank([fluid], CycleDuty(T_cond_K=298), law=law).results
    found = result.placing.verdict
    assert (
        found.standing,
        found.rule and found.rule.limit,
        found.until and str(found.until),
    ) == expected
    assert result.status == "ok"


def test_a_verdict_is_called_a_screening_aid_wherever_it_is_shown(screener, tmp_path):
    (tmp_path / "a.csv").write_text("name\nR245fa\nR1233zd(E)\n")
    options = ("rank", "a.csv", "--duty=foam", "--region=EU", "--equipment=pu-foam", "--year=2030")
    for report in ("a.html", "out.csv"):
        assert "screening aid" in " ".join(screener(*options, "--report", report).out.split())
        assert "screening aid" in (tmp_path / report).read_text("utf-8")
    laws = {item["name"]: item["law"] for item in screener(*options, "--json").results}
    assert (laws["R245fa"]["standing"], laws["R1233zd(E)"]["until"]) == ("over", "2033-01-01")


@pytest.mark.parametrize(
    ("law", "words"),
    [
        ({"region": "eu"}, "equipment"),
        ({"year": 2030}, "region"),
        ({"region": "eu", "equipment": "car"}, "no EU rule"),
    ],
)
def test_an_incomplete_law_is_refused(law, words):
    with pytest.raises(ScreenerError, match=words):
        Law(**law)


def test_a_foam_is_not_sold_in_a_chiller():
    with pytest.raises(ScreenerError, match="no foam duty"):
        rank(["R245fa"], FoamDuty(), law=Law(region="eu", equipment="chiller"))
