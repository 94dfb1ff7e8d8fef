from pathlib import Path

import pytest
from pypdf import PdfReader

DUTY = ("--evap", "-10C", "--cond", "40C")
NEW = ("C=C(C)F", "--tb", "-24C")
STUDY = """format = 2
[[candidate]]
name = "<b>x</b> $1$"
smiles = "C=C(C)F"
tb = "-24 C"
[[candidate]]
name = "ammonia"
[[scenario]]
name = "=1+1"
fluid = "<b>x</b> $1$"
set = "Tc=+3K"
[[scenario]]
name = "lost"
fluid = "nonesuch"
"""


def test_the_base_comes_first_and_then_the_perturbed(screener):
    base, changed = screener(
        "whatif", *NEW, *DUTY, "--set", "Tc=+3K", "--set", "Pc=-4bar", "--json"
    ).results
    (alone,) = screener("cycle", *NEW, *DUTY, "--json").results
    assert base == alone | {"run": "base"}
    assert (changed["Tc_K"] - base["Tc_K"], changed["Pc_Pa"] - base["Pc_Pa"]) == pytest.approx(
        (3, -4e5)
    )
    assert [change["input"] for change in changed["changes"]] == ["Tc", "Pc"]
    assert base["interval"].keys() >= {"Tc_K", "Pc_Pa", "omega", "cop", "q_vol_J_m3"}


def test_a_foam_option_makes_it_a_foam(screener):
    base, changed = screener(
        "whatif", "pentane", "--T", "0C", "--set", "lambda=+5%", "--json"
    ).results
    assert changed["lambda_vapour_W_mK"] == pytest.approx(1.05 * base["lambda_vapour_W_mK"])


@pytest.mark.parametrize("report", ["out.pdf", "out.html", "out.xlsx", "out.csv"])
def test_every_analysis_reaches_the_json_and_the_report(screener, report):
    sweep = ("--vary", "cond", "--from", "40C", "--to", "140C", "--steps", 3)
    more = ("--tornado", "--samples", 500, "--set", "Cp=+5%", "--report", report, "--json")
    base, changed = screener("whatif", *NEW, *DUTY, *sweep, *more).results
    assert [bool(step["reason"]) for step in changed["sweep"]["steps"]] == [False, False, True]
    assert {item["input"] for item in base["tornado"]} >= {"Tb", "Tc", "Pc", "Cp", "evap"}
    assert changed["monte_carlo"]["cop"]["p50"] == pytest.approx(changed["cop"], rel=0.003)
    assert Path(report).stat().st_size > 1000


def test_a_studys_scenarios_run_and_stand_in_its_report(screener):
    Path("study.toml").write_text(STUDY)
    results = screener("whatif", "study.toml", "--scenario", "=1+1", "--json").results
    assert [result["scenario"] for result in results] == ["=1+1"] * 2
    assert screener("rank", "study.toml", "--report", "out.pdf", "--full").status == 0
    text = " ".join(page.extract_text() for page in PdfReader("out.pdf").pages)
    for words in (
        "Scenario: =1+1",
        "<b>x</b> $1$",
        "nonesuch",
        "What to measure next",
        "Intervals hold at 90%",
    ):
        assert words in text


def test_rank_gives_chances_and_advise_what_to_measure(screener):
    Path("study.toml").write_text(STUDY)
    options = ("--superheat", "5K", "--subcool", "3K", "--json")
    results = screener("rank", "study.toml", "--samples", 1000, "--seed", 4, *options).results
    assert sum(result["chance"] for result in results) == pytest.approx(1)
    first = screener("advise", "study.toml", "--report", "out.html", *options).results[0]
    assert first["name"] == "<b>x</b> $1$"
    assert first["chance_after"] > first["chance"]
    assert "<b>x" not in Path("out.html").read_text("utf-8")
    assert "No one measurement" in screener("advise", "R134a", "propane").out


def test_a_measured_cp_takes_the_place_of_bensons(screener):
    Path("cp.csv").write_text("T [K];Cp0 [kJ/(kg K)]\n280;1,30\n320;1,42\n")
    plain, told = (
        screener("cycle", *NEW, *DUTY, *more, "--json").results[0]
        for more in ((), ("--data", "cp.csv"))
    )
    assert (told["level"], told["measured"][0]["quantity"]) == ("A+", "Ideal-gas Cp")
    assert abs(told["measured"][0]["bias_percent"]) < 0.1
    assert told["cop"] != plain["cop"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("whatif", "R134a", "--set", "Tc=+3K"), "evap: it is missing"),
        (("whatif", "R134a", *DUTY, "--set", "Tk=+3K"), "not an input"),
        (("whatif", "R134a", *DUTY, "--dose", "3"), "does not apply"),
        (("whatif", "R134a", *DUTY, "--vary", "Tc"), "a sweep needs it"),
        (("whatif", "R134a", *DUTY, "--samples", "1e9"), "samples"),
        (("whatif", "R134a", *DUTY, "--samples", "100.5"), "whole number"),
        (("whatif", "R134a", *DUTY, "--plot", "lambda-foam"), "has no lambda_foam"),
        (("whatif", "R410A", *DUTY, "--vary", "Tc", "--from", "-1K", "--to", "+1K"), "like R32.Tc"),
        (("whatif", "study.toml", "--set", "Tc=+3K"), "scenarios set that"),
        (("whatif", "study.toml", "--scenario", "other"), "Choose from =1+1, lost"),
        (("advise", "nonesuch"), "No candidate passed"),
    ],
)
def test_bad_input(screener, arguments, words):
    Path("study.toml").write_text(STUDY)
    run = screener(*arguments)
    assert (run.status, run.out) == (2, "")
    assert words in run.err


def test_prices_may_have_a_currency_sign_but_only_one(screener):
    def costs(text):
        Path("list.csv").write_text(text, "utf-8")
        return screener("rank", "list.csv", "--duty", "foam", "--json")

    plain = costs("name,price\npentane,2.5\n").results[0]["cost_m3"]
    assert costs("name;price\n;€\npentane;2,5 €\n").results[0]["cost_m3"] == plain
    assert "several currencies" in costs("name,price\npentane,$2\nbutane,£2\n").err
