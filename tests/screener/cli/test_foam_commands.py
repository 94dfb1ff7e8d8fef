from importlib.resources import files
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from screener import FoamDuty, foam_profile, mix_gases, write_report

EXAMPLES = files("assets") / "examples"


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_foam_prints_the_promised_json(screener):
    (result,) = screener(
        "foam", "cyclopentane/isopentane (9/4 php)", "--water", "2", "--json"
    ).results
    assert result["lambda_vapour_W_mK"] < result["lambda_gas_W_mK"] < result["lambda_foam_W_mK"]
    assert result["dose_php"] == pytest.approx(13)
    assert [row["T_K"] for row in result["by_temperature"][::48]] == pytest.approx([233.15, 353.15])
    assert list(result["by_time"][0]["partial_Pa"]) == ["cyclopentane", "isopentane", "CO2", "air"]
    assert "Shrinkage risk" in str(result["warnings"])
    assert "declares nothing" in result["ageing"]
    assert "lambda_vapour_W_mK" in result["spread"].keys() - result["interval"].keys()


def test_an_estimate_has_an_interval(screener):
    (result,) = screener("foam", "CC(F)(F)C=C", "--tb", "17C", "--T", "10C", "--json").results
    low, high = result["interval"]["lambda_vapour_W_mK"]
    assert low < result["lambda_vapour_W_mK"] < high


def test_water_alone_blows_a_foam(screener):
    (result,) = screener(
        "foam", "CO2", "--dose", "0", "--water", "4", "--air", "0", "--json"
    ).results
    assert result["lambda_gas_W_mK"] == pytest.approx(result["lambda_vapour_W_mK"])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--water", "2"), "dose: a recipe needs it"),
        (("--dose", "13", "--co2", "0.2"), "either a recipe or a cell gas"),
        (("--dose", "13", "--isocyanate", "140", "--index", "120"), "index: "),
        (("--dose", "13", "--water", "20", "--isocyanate", "50"), "too little isocyanate"),
        (("--dose", "0"), "nothing blows"),
        (("--dose", "13", "--base-agent", "nonesuch"), "base-agent: "),
        (("--density", "35"), "has no unit"),
        (("--cell-size", "0.3m"), "cell-size: "),
        (("--measured-foam", "9mW/mK"), "the cell gas alone conducts"),
        (("--facing-as-foam", "1m"), "the slab is open"),
        (("--cold", "40C"), "warm: "),
    ],
)
def test_a_wrong_foam_says_what_is_wrong(screener, options, words):
    run = screener("foam", "cyclopentane", *options)
    assert (run.status, words in run.err) == (2, True), run.err


def test_the_reports_of_a_foam_and_of_a_mixture(screener):
    assert screener("foam", "R245fa", "--dose", "16", "--report", "foam.xlsx").status == 0
    assert {"Temperature", "Ageing"} < set(load_workbook("foam.xlsx").sheetnames)
    write_report(foam_profile("cyclopentane", FoamDuty()), "foam.pdf")
    text = pdf_text("foam.pdf")
    assert all(
        words in text for words in ("uncalibrated", "declares nothing", "Perry", "R per inch")
    )
    write_report(mix_gases({"R365mfc": 93, "R134a": 7}, 320), "mix.pdf")
    assert all(words in pdf_text("mix.pdf") for words in ("a minimum of", "above their own pure"))


def test_a_mixture_of_many_gases_by_mass_or_by_mole(screener):
    gases = "air/CO2/argon/pentane/isopentane/R134a/R245fa (40/20/5/10/10/10/5"
    by_mass, by_mole = (screener("mix", gases + end, "--json").results[0] for end in (")", " mol)"))
    assert by_mole["gases"][0]["mole_fraction"] == pytest.approx(0.4)
    assert by_mass["lambda_vapour_W_mK"] > by_mole["lambda_vapour_W_mK"]
    assert "gases: " in screener("mix", "air").err


def test_epsilon_is_found_again_from_points_made_with_it(screener):
    rows = ["T [K],x1,lambda [W/(m K)]"]
    for T_K, x1 in ((300, 0.2), (300, 0.5), (330, 0.7)):
        made = mix_gases({"pentane": x1, "nitrogen": 1 - x1}, T_K, by_mole=True, epsilon=1.07)
        rows.append(f"{T_K},{x1},{made.lambda_W_mK}")
    Path("mixed.csv").write_text("\n".join(rows))
    (result,) = screener("mix", "pentane/nitrogen (50/50)", "--data", "mixed.csv", "--json").results
    assert (result["epsilon"]["value"], result["epsilon"]["source"]["kind"]) == (
        pytest.approx(1.07),
        "fitted",
    )


def test_the_appliance_example_trades_conductivity_for_cold_pressure_and_cost(screener):
    results = screener("rank", EXAMPLES / "appliance-foam.toml", "--duty", "foam", "--json").results
    pure, blend, hfo = (
        next(r for r in results if r["name"] == name)
        for name in ("cyclopentane", "cyclopentane/isopentane (70/30)", "R1233zd(E)")
    )
    assert blend["p_cell_cold_Pa"] > pure["p_cell_cold_Pa"]
    assert blend["lambda_foam_W_mK"] > pure["lambda_foam_W_mK"] > hfo["lambda_foam_W_mK"]
    assert (pure["name"] in blend["ties"], hfo["reason"][:11]) == (True, "Cost per m³")
    assert blend["cost_m3"] == pytest.approx(blend["agent_kg_m3"] * (0.7 * 2 + 0.3 * 1.5))


def test_the_spray_example_rules_out_its_own_baseline_and_what_burns(screener):
    arguments = ("--duty", "foam", "--json", "--report", "out.html")
    results = screener("rank", EXAMPLES / "spray-foam.toml", *arguments).results
    reasons = {result["name"]: result["reason"] for result in results}
    assert (reasons["R245fa"][:3], reasons["methyl formate"][:9]) == ("GWP", "Flammable")
    assert results[0]["relative"]["lambda_foam_W_mK"] < 1
    assert "cannot be told apart from" in Path("out.html").read_text("utf-8")


def test_the_best_blend_stops_at_a_limit(screener):
    agents = ("cyclopentane", "R1336mzz(Z)", "R134a", "--dose", "13", "--water", "2")
    limits = ("--max-flammable", "20%", "--min-cold-pressure", "0.55bar", "--max-gwp", "400")
    results = screener("best-blend", *agents, *limits, "--json").results
    assert {result["status"] for result in results} == {"ok"}
    assert len(results[0]["composition"]) == 3
    assert results[0]["p_cell_cold_Pa"] == pytest.approx(0.55e5, rel=0.03)
    none = screener("best-blend", *agents, "--min-cold-pressure", "5bar", "--json").results
    assert {result["status"] for result in none} == {"excluded"}
    assert "agents: " in screener("best-blend", "pentane").err
