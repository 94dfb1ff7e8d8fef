import json
from pathlib import Path

import pytest

SEARCH = ("search", "--components", "R32,R1234yf,R134a", "--evap", "-10C", "--cond", "40C")


@pytest.mark.parametrize("report", ["out.pdf", "out.html", "out.xlsx", "out.csv"])
def test_the_promised_json_and_the_report(screener, report):
    run = screener(
        *SEARCH, "--step", "0.02", "--top", 2, "--max-gwp", 700, "--json", "--report", report
    )
    found = json.loads(run.out)
    assert (found["evaluated"], len(run.results)) == (52 * 51 // 2, 2)
    assert (
        0 < found["sweep_seconds"]
        and found["passed"] + found["broken"]["max-gwp"] == found["evaluated"]
    )
    for result in run.results:
        assert sum(result["by_mass"].values()) == pytest.approx(1)
        assert result["sweep"]["cop"] == pytest.approx(result["reference"]["cop"], rel=0.01)
        assert result["flammability"]["note"].endswith("not a safety classification.")
    assert Path(report).stat().st_size > 200


def test_a_list_describes_a_new_component(screener):
    Path("list.csv").write_text("name,smiles,Tb [C]\n<b>x</b>,C=C(C)F,-24\n")
    run = screener(
        "search",
        "list.csv",
        *SEARCH[3:],
        "--components",
        "R32,<b>x</b>",
        "--top",
        1,
        "--report",
        "out.html",
        "--full",
    )
    assert "is estimated, at tier A" in run.out
    assert "<b>x" not in Path("out.html").read_text("utf-8")


def test_limits_that_nothing_meets_say_which_to_ease(screener):
    run = screener(*SEARCH, "--max-gwp", 0.1, "--report", "out.pdf")
    assert (run.status, "The limit that most break is Max GWP" in run.out) == (0, True)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        (("--components", "R32"), "two or more"),
        (("--components", "R32,nonesuch"), "components: nonesuch"),
        (("--components", "R32,HFC-32"), "there twice"),
        (("--components", "R32,R410A"), "is a blend"),
        (("--components", "R32,SO2", "--max-flammability", 40), "cannot be estimated"),
        (("--components", "R32,R125,R134a,R152a,R22,R23", "--step", 0.001), "Try a step of"),
        (("--step", 2), "step"),
        (("--min-capacity", "90%"), "Name a baseline"),
        (("--baseline", "CO2"), "baseline: CO2 gives no result"),
        (("--max-flammability", "safe"), "non-flammable, borderline"),
        (("--layout", "two-stage"), "single-stage or suction-exchanger"),
        (("--cond", "10bar"), "Give a temperature"),
        (("--scheduler", "nonsense://x"), "scheduler: "),
    ],
)
def test_bad_input(screener, more, words):
    run = screener(*SEARCH, *more)
    assert (run.status, run.out) == (2, "")
    assert words in run.err


def test_a_limit_on_gwp_needs_one_for_every_component(screener):
    """Nitrogen gets no estimate of its GWP."""
    Path("list.csv").write_text("name,smiles,Tb [C]\namine,CN(C)C(F)(F)F,20\n")
    run = screener("search", "list.csv", *SEARCH[1:], "--components=R32,amine", "--max-gwp=500")
    assert run.status == 2 and "no known GWP" in run.err
