import io
import sys
from importlib.resources import files
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from estimation.choices import FITS

SHIPPED = files("assets") / "measurements"
R245FA = SHIPPED / "r245fa_vapour_pressure.csv"
FILES = {
    "vapour-pressure": R245FA,
    "density": SHIPPED / "r365mfc_liquid_density.csv",
    "frequencies": SHIPPED / "r12_frequencies.csv",
    "conductivity": SHIPPED / "r365mfc_gas_conductivity.csv",
    "permittivity": SHIPPED / "r245fa_permittivity.csv",
}


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_fit_prints_the_promised_json(screener):
    arguments = ("--model", "wu", "--fluid", "R245fa", "--at", "-40C", "--exclude", "1,39-40")
    (result,) = screener("fit", R245FA, *arguments, "--json").results
    assert (result["name"], result["status"]) == ("R245fa", "ok")
    assert result["aad_percent"] < 0.08
    low, high = result["interval"]["Tb_K"]
    assert low < result["Tb_K"] < high
    assert result["Tb_K"] == pytest.approx(288.3, abs=0.05)  # Pan et al. (2006).
    assert result["range"]["T_K"] == [258.159, 393.136]
    assert result["at"][0]["extrapolated"]
    assert result["reference"]["Tc_K"] == pytest.approx(427.01)


@pytest.mark.parametrize(
    "model", [model for model in FITS if model not in ("martin-hou-r134a", "kij")]
)
def test_every_fit_has_its_figures_plot_and_points(screener, model):
    file = SHIPPED / "r12_pvt.csv" if model == "martin-hou" else FILES[FITS[model]]
    run = screener("fit", file, "--model", model, "--report", "out.html")
    assert all(words in run.out for words in ("mean", "rms", "largest", "Range", "± 1σ")), run.err
    assert "from the file's name" in run.out.replace("\n", " ")
    assert all(words in Path("out.html").read_text("utf-8") for words in ("<img", "Deviation"))


def test_each_series_in_a_file_gets_its_own_fit(screener):
    file = SHIPPED / "r365mfc_mixture_gas_conductivity.csv"
    results = screener("fit", file, "--model", "dymond", "--tc", "492.1K", "--json").results
    assert [(result["name"][-1], result["status"]) for result in results] == [
        ("A", "ok"),
        ("C", "ok"),
        ("B", "refused"),
    ]


def test_units_are_asked_for_at_a_terminal_and_demanded_in_a_script(screener, monkeypatch):
    Path("run.csv").write_text("T,p\n250,1\n")
    refused = screener("data", "run.csv")
    assert refused.status == 2
    assert "the column 'T' has no unit" in refused.err
    assert "--unit" in refused.err
    told = screener("data", "run.csv", "--unit", "T=K", "--unit", "p=bar", "--json").results
    assert told[0]["points"] == [{"T_K": 250, "p_Pa": 1e5}]
    monkeypatch.setattr(sys, "stdin", io.StringIO("K\nbar\n"))
    for stream in (sys.stdin, sys.stderr):
        monkeypatch.setattr(stream, "isatty", lambda: True)
    assert screener("data", "run.csv", "--json").results == told


def test_data_lists_what_thermoml_skips(screener, data_folder):
    assert "it is a mixture" in screener("data", data_folder / "thermoml.xml").out


def test_a_file_of_measurements_moves_a_fluid_up_the_ladder(screener):
    fluid = ("new", "--smiles", "COCOC", "--no-shipped-data")
    data = (
        "--data",
        SHIPPED / "dimethoxymethane_vapour_pressure.csv",
        "--tc",
        "491K",
        "--pc",
        "3.96MPa",
    )
    (result,) = screener("cycle", *fluid, *data, "--evap", "20C", "--cond", "80C", "--json").results
    assert (result["tier"], result["measured"][0]["fitted"]) == ("B", 34)
    assert [result["tier"] for result in screener("ladder", *fluid, *data, "--json").results] == [
        "A",
        "B",
    ]


def test_the_ladder_examples_in_a_report(screener):
    run = screener("ladder", files("assets") / "examples" / "ladder.toml", "--report", "out.pdf")
    assert "Tier B needs the critical pressure" in run.out
    for words in (
        "generated from CoolProp, not measured",
        "Tier D",
        "R365mfc, true Tc",
        "fit's own input",
    ):
        assert words in pdf_text("out.pdf")


@pytest.mark.parametrize("tier", ["A", "B", "C", "D", "reference"])
def test_a_datasheet_at_any_tier_agrees_with_props(screener, tier):
    (sheet,) = screener("datasheet", "R12", "--tier", tier, "--json").results
    (state,) = screener(
        "props", "R12", "--tier", tier, "--T", "40C", "--quality", "1", "--json"
    ).results
    row = next(row for row in sheet["saturation"] if row["T_K"] == pytest.approx(313.15))
    assert (row["p_Pa"], row["h_vapour_J_kg"]) == pytest.approx((state["p_Pa"], state["h_J_kg"]))
    assert len(sheet["superheat"]) > 100


def test_a_datasheet_as_pdf_and_xlsx(screener):
    for report in ("out.pdf", "out.xlsx"):
        assert screener("datasheet", "methylal", "--report", report).status == 0
    for words in (
        "Kudchadker",
        "Saturation",
        "extrapolated",
        "Superheated vapour",
        "Temperature and entropy",
    ):
        assert words in pdf_text("out.pdf")
    workbook = load_workbook("out.xlsx")
    assert {"Saturation", "Superheat", "Pressure and enthalpy"} <= set(workbook.sheetnames)
    bar_at = {row[0]: row[1] for row in workbook["Saturation"].values}
    assert bar_at[80] == pytest.approx(3.2516, rel=0.003)  # Pan et al. (2006), Table 3.


def test_validate(screener):
    results = screener("validate", "--only", "pan-2006", "--json", "--report", "out.pdf").results
    (misprint,) = [result for result in results if not result["agrees"]]
    assert (misprint["printed"], misprint["cause"]) == (353, "A misprint for 35.3.")
    assert "A misprint for 35.3." in pdf_text("out.pdf")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("fit", R245FA, "--model", "rackett"), "Choose from antoine"),
        (("fit", R245FA, "--model", "wu", "--exclude", "41"), "from 1 to 40"),
        (("fit", R245FA, "--model", "wu", "--at", "300"), "at: 300 has no unit"),
        (("fit", R245FA, "--model", "wu", "--at", "500K"), "no value there"),
        (("ladder", "OCC(F)C=C"), "no normal boiling point"),
        (("datasheet", "R134a", "--tier", "B"), "Tier B needs"),
    ],
)
def test_bad_input_exits_with_2_and_one_message(screener, arguments, words):
    run = screener(*arguments, "--json")
    assert (run.status, run.out) == (2, "")
    assert words in run.err
