import subprocess
import sys
from pathlib import Path

import pytest

from screener import CycleDuty, solve_cycle

DUTY = ("--evap", "-10C", "--cond", "40C")
LIST = "name,smiles,Tb [K]\nR-134a,,\nnew,C=C(C)F,249.15\nbroken,C((,250\n"


def test_cycle_prints_the_promised_json_with_the_numbers_of_the_python_interface(screener):
    run = screener("cycle", "r12", "--evap", "14F", "--cond", "313.15K", "--tier", "A", "--json")
    (result,) = run.results
    assert (result["name"], result["status"], result["tier"]) == ("r12", "ok", "A")
    assert {"reason", "warnings", "interval", "q_vol_J_m3", "work_J_kg", "omega"} <= result.keys()
    check = solve_cycle("R12", CycleDuty()).check
    assert result["cop"] == pytest.approx(check.estimate["cop"])
    assert result["reference"]["cop"] == pytest.approx(check.values["cop"])


def test_cycle_in_words(screener):
    run = screener("cycle", "--full", "R12", *DUTY)
    for expected in ("4.139", "Deviation", "Condenser outlet", "-CF2-", "IIR"):
        assert expected in run.out


def test_estimate_for_a_fluid_and_for_a_list(screener):
    (result,) = screener(
        "estimate", "FC(F)(Cl)Cl", "--tb", "-29.8C", "--method", "lydersen", "--json"
    ).results
    assert result["Tc_K"] == pytest.approx(385.0, abs=0.1)  # Horvath's Table 3.
    assert result["groups"]["critical_point"] == {"-F": 2, ">C<": 1, "-Cl": 2}
    Path("list.csv").write_text(LIST)
    results = screener("estimate", "list.csv", "--json").results
    assert [result["status"] for result in results] == ["ok", "ok", "refused"]
    assert results[1]["reference"] is None
    assert "No reference exists" in screener("estimate", "list.csv").out


def test_props_names_its_reference_state(screener):
    (result,) = screener("props", "R134a", "--T", "-5C", "--p", "200.6kPa", "--json").results
    assert result["h_J_kg"] == pytest.approx(396.93e3, abs=10)  # CoolProp on the IIR datum.
    assert result["reference_state"].startswith("IIR")
    assert result["phase"] == "vapour"


def test_foam(screener):
    (result,) = screener("foam", "R245fa", "--T", "250K", "--json").results
    assert result["lambda_vapour_W_mK"] == pytest.approx(8.3085e-3, rel=0.005)  # Perkins (2016).
    assert result["lambda_gas_W_mK"] > result["lambda_vapour_W_mK"]


@pytest.mark.parametrize("duty", ["cycle", "foam"])
def test_rank_applies_no_limit_unless_given_and_goes_past_a_bad_row(screener, duty):
    Path("list.csv").write_text(LIST)
    results = screener("rank", "list.csv", "--duty", duty, "--json", "--report", "out.csv").results
    assert [result["status"] for result in results] == ["ok", "ok", "refused"]
    assert "broken" in Path("out.csv").read_text("utf-8")
    limited = screener("rank", "list.csv", "--duty", duty, "--max-gwp", "150", "--json").results
    assert [result["status"] for result in limited] == ["ok", "excluded", "refused"]


def test_rank_takes_a_studys_settings_and_options_override_them(screener, data_folder):
    study = data_folder / "study-format-1.toml"
    assert screener("rank", study, "--json").results[0]["tier"] == "A"
    assert screener("rank", study, "--tier", "best", "--json").results[0]["tier"] == "reference"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("cycle", "R12", "--evap", "-10", "--cond", "40C"), "evap: -10 has no unit"),
        (("cycle", "R12", "--evap", "-10C"), "--cond"),
        (("cycle", "R1234ze", *DUTY), "R1234ze(E) or R1234ze(Z)"),
        (("cycle", "CO2", *DUTY), "critical temperature"),
        (("cycle", "methylal", *DUTY, "--tier", "reference"), "No reference exists"),
        (("cycle", "R12", *DUTY, "--report", "out.doc"), "report: "),
        (("estimate", "CCN", "--tb", "17C", "--method", "ambrose"), "atom 3 (N)"),
        (("estimate", "R12", "--method", "guess"), "method: 'guess' is not available"),
        (("props", "R12", "--T", "0C"), "exactly two"),
        (("rank", "absent.csv"), "absent.csv: cannot be read"),
        (("rank", "list.csv", "--duty", "foam", "--evap", "0C"), "does not apply"),
        (("rank", "list.csv", "--report", "list.csv"), "overwrite the input"),
    ],
)
def test_bad_input_exits_with_2_and_one_message(screener, arguments, words):
    Path("list.csv").write_text(LIST)
    run = screener(*arguments, "--json")
    assert (run.status, run.out) == (2, "")
    assert words in run.err
    assert Path("list.csv").read_text() == LIST


def test_the_window_starts_without_the_heavy_libraries():
    pytest.importorskip("PyQt5.QtWidgets", exc_type=ImportError)
    program = """
import sys
import screener.cli.window, screener.gui.app
print(sorted({"CoolProp", "numpy", "pyqtgraph", "rdkit", "typer"} & sys.modules.keys()))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"


def test_help_loads_no_heavy_library():
    program = """
import sys
from screener.cli.main import main
main(["--help"])
print(sorted({"CoolProp", "rdkit", "scipy", "PyQt5"} & sys.modules.keys()))
"""
    lines = subprocess.check_output([sys.executable, "-c", program], text=True).splitlines()
    assert lines[-1] == "[]"
