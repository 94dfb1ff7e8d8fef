import os
import subprocess
import sys
from dataclasses import astuple, replace

import pytest

from cycle.media import Side
from screener import (
    BlendSearch,
    Candidate,
    CycleDuty,
    FoamDuty,
    Law,
    Limits,
    Options,
    Order,
    ScreenerError,
)
from screener.files.study import example_study, parse_study, read_study
from screener.files.study_writing import write_study
from screener.ranking.rank import rank_study
from screener.settings.scenario import Scenario
from screener.settings.trials import Trial


def test_format_1_opens_whole(data_folder):
    study = read_study(data_folder / "study-format-1.toml")
    assert study.options == Options(tier="A", method="joback", eos="pr", gwp_basis="ar4")
    assert vars(study.cycle.duty) == pytest.approx(
        vars(
            CycleDuty(
                T_evap_K=248.15,
                T_cond_K=308.15,
                superheat_K=8,
                subcool_K=2,
                efficiency=0.7,
                dry_discharge=True,
            )
        )
    )
    assert study.cycle.limits.safety == ("A1", "A2L")
    assert study.cycle.limits.max_p_cond_Pa == 25e5
    assert study.cycle.order == Order(
        sort="capacity", weights={"cop": 2, "gwp": 1}, baseline="R134a", pareto=("cop", "gwp")
    )
    assert study.foam.duty == FoamDuty(T_K=273.15, co2=0.2, air=0.1, p_cell_Pa=0.9e5)
    assert study.foam.limits == Limits(max_gwp=150, min_p_cell_Pa=0.4e5)
    expected = Candidate("Échantillon 7", "C=C(C)F", 249.15, 383.15, 44e5, 0.2, 1, 0, "A3")
    assert astuple(study.candidates[1])[:9] == pytest.approx(astuple(expected)[:9])
    pressures, modes = study.candidates[1].measurements
    assert (pressures.name, pressures.rows[1], pressures.excluded) == ("run 4", (260, 1.57e5), {2})
    assert (modes.origin, modes.points[0]) == ("recalled", {"wavenumber_1_cm": 400})
    assert not study.candidates[0].shipped_data
    assert "soon" in study.candidates[2].reason


def test_format_2_opens_whole(data_folder):
    study = read_study(data_folder / "study-format-2.toml")
    assert study.options == Options(units="inch-pound", reference_state="ashrae")
    expected = {
        **{"p_evap_Pa": 0.9e5, "T_cond_K": 308.15, "T_suction_K": 253.15, "T_liquid_K": 301.15},
        **{"glide": "mean", "layout": "cascade", "T_intermediate_K": 268.15, "approach_K": 4},
        **{"high_stage": "my blend", "heating_W": 12e3, "volumetric_efficiency": 0.85},
        **{"dp_suction_Pa": 5e3, "dp_discharge_Pa": 2e4, "dp_liquid_Pa": 1e4},
        **{"T_source_K": 258.15, "T_sink_K": 298.15, "T_ambient_K": 293.15, "charge_kg": 3},
        **{"leak_rate": 0.02, "recovery": 0.9, "years": 20, "hours": 3000, "grid_kg_J": 1e-7},
    }
    assert vars(study.cycle.duty) == pytest.approx(vars(CycleDuty(**expected)))
    expected = {
        **{"density_kg_m3": 40, "cell_size_m": 2e-4, "dose": 12, "base_agent": "sample 7"},
        **{"water": 1.5, "index": 120, "oh_number": 350, "nco": 0.3, "additives": 5},
        **{"dissolved": 0.25, "T_cold_K": 243.15, "T_warm_K": 293.15, "shrinks_at_Pa": 7e4},
        **{"measured_W_mK": 0.021, "T_measured_K": 297.15, "thickness_m": 0.08, "facing_m": 0.5},
        **{"facing": "both-sides", "T_ageing_K": 293.15, "estimator": "chung", "epsilon": 1.03},
        **{
            "D_agent_m2_s": 2e-13,
            "D_co2_m2_s": 3e-11,
            "D_o2_m2_s": 9e-12,
            "D_n2_m2_s": 1.234567e-12,
        },
    }
    assert study.foam.duty == FoamDuty(**expected)
    assert study.foam.limits == Limits(
        min_p_cell_cold_Pa=3e4, max_lambda_foam_W_mK=0.022, max_flammable=0.5, max_cost_m3=30
    )
    assert study.scenarios == (
        Scenario("wetter", "sample 7", "foam", "water=+0.5; Tc=-1%", "omega"),
    )
    assert study.candidates[0] == Candidate("R404A", price=8.5, diffusivity_m2_s=1e-13)
    assert study.candidates[2].kij_by_pair == {"R32/R125": 0.01, "R125/sample 7": -0.02}
    results = {result.name: result for result in rank_study(study, "cycle").results}
    assert "with my blend in the high stage" in results["R404A"].facts["Layout"]
    assert results["R404A"].is_estimated("cop")


def test_format_3_opens_whole(data_folder):
    study = read_study(data_folder / "study-format-3.toml")
    assert study.cycle.limits == Limits(max_flammability=58)
    assert study.search == BlendSearch(
        **{"components": ("R32", "sample 7", "1,1-difluoroethane"), "baseline": "R404A"},
        **{"step": 0.05, "most": 3, "top": 4, "sort": "gwp", "max_flammability": 39},
        **{"max_glide_K": 5, "min_capacity": 0.9, "min_cop": 0.95},
    )


def test_format_4_opens_whole(data_folder):
    study = read_study(data_folder / "study-format-4.toml")
    bounded, blend = study.candidates
    assert (bounded.gwp, bounded.gwp_is_upper_bound) == (1, True)
    assert (bounded.odp, bounded.odp_is_upper_bound) == (0.0004, True)
    (points,) = blend.measurements
    assert points.component == "R1234yf"
    assert points.points == ({"T_K": 273.15, "p_Pa": 591700, "w1": 0.767, "w1_vapour": 0.559},)
    assert study.import_notes == ("list.csv: not used, the column 'GWP (20 yr)'.",)
    duty = study.cycle_duty
    assert duty.source == Side(273.15, 270.15, "propylene-glycol-30", 2, None)
    assert duty.sink == Side(303.15, 308.15, "water", None, 1500)
    assert (duty.basis, duty.sized_on, duty.best_subcool) == ("drop-in", "R134a", True)
    assert duty.rated_map.at(273.15, 313.15) == pytest.approx({"cooling": 14000, "power": 6000})
    assert (duty.compressor_count, duty.shell_loss, duty.turndown) == (2, 0.05, 0.5)
    assert (duty.season, duty.application, duty.T_bivalent_K) == ("colder", "medium", 261.15)
    foam = study.foam.duty
    assert (foam.strength_Pa, foam.excluded_trials) == (1.2e5, (3,))
    assert (foam.trials.name, foam.trials.notes) == ("synthetic.csv", ("a note on the file",))
    aged = (3, "R245fa", 25, 2, 36, 297.15, 0.0242, 2.5e-4, 604800, 343.15, 0.025, "one-side")
    assert foam.trials.rows == (Trial(2, "cyclopentane", 13, 2, 35, 283.15, 0.0215), Trial(*aged))


def test_format_4_with_a_discovery_opens_whole(data_folder):
    study = read_study(data_folder / "study-format-4-discovery.toml")
    assert (study.options.Tb_method, study.options.gwp_basis) == ("narrow", "eu")
    assert study.cycle.limits.no_pfas == "tsca" and not study.candidates[0].is_looked_up
    assert study.cycle.law == Law(region="us", equipment="chiller", year=2031)
    shapes = {"no_rings": True, "no_double_bonds": True, "max_chlorines": 1, "max_carbons": 3}
    kept = {"min_capacity": 0.7, "max_capacity": 1.3, "top": 5, "no_look_ups": True}
    made = {"duty": "foam", "elements": ("H", "F", "Cl"), "like": "R245fa", "changes": 1}
    assert vars(study.discovery) == shapes | kept | made | {
        key: pytest.approx(kept[key]) for key in ("min_capacity", "max_capacity")
    }


def test_a_saved_study_opens_as_it_was(data_folder, tmp_path):
    for study in (example_study(), *map(read_study, data_folder.glob("study-format-*.toml"))):
        write_study(study, tmp_path / "copy.toml")
        assert read_study(tmp_path / "copy.toml") == study


def test_a_failed_save_leaves_the_last_good_file(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "study.toml"
    path.write_text("format = 1")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(ScreenerError, match="No space left"):
        write_study(example_study(), path)
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "format = 1")]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("format = 99", "newer than"),
        ("title = 'x'", "not a study"),
        ("format = 1\n[cycle", "not valid TOML.*line 2|end of document"),
        ("format = 1\n[cycle.duty]\nevapp = '0C'", "Did you mean 'evap'"),
        ("format = 1\n[cycle.duty]\nevap = -10", r"\[cycle.duty\] evap: -10 has no unit"),
        ("format = 1\ncandidate = [3]", "candidate 1"),
        ("format = 1\nx = " + "[" * 5000, "nested too deeply"),
        ("format = 1\n" + "a." * 5000 + "a = 1", "nested too deeply"),
    ],
)
def test_a_damaged_study_says_what_is_wrong(text, words):
    with pytest.raises(ScreenerError, match=words):
        parse_study(text, "study.toml")


HAND_WRITTEN = """# Asked for by purchasing
format = 3

[cycle.duty]
evap = "-5 °C"  # the cold room

[cycle.limits]
max-gwp = 150

[[candidate]]
name = "R32"

# From the second batch
[[candidate]]
name = "sample # 7"
smiles = "C=C(C)F"
tb = "-24 °C"
"""


@pytest.mark.parametrize(
    ("right", "wrong", "line"),
    [
        ("evap", "evapp", 5),
        ("cycle.limits", "cycle.limit", 7),
        ("150", "'many'", 8),
        ('name = "sample', 'nme = "sample', 15),
        ("-24 °C", "-24", 17),
    ],
)
def test_a_mistake_is_reported_with_its_line(right, wrong, line):
    with pytest.raises(ScreenerError, match=rf"^study.toml: line {line}, "):
        parse_study(HAND_WRITTEN.replace(right, wrong), "study.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_other_encodings_line_ends_and_letter_cases(tmp_path, encoding):
    text = HAND_WRITTEN.replace("max-gwp", "Max_GWP").replace("\n", "\r\n")
    (tmp_path / "study.toml").write_bytes(text.encode(encoding))
    assert read_study(tmp_path / "study.toml") == parse_study(HAND_WRITTEN, "")


def test_a_save_keeps_the_comments_with_their_lines(tmp_path):
    path = tmp_path / "study.toml"
    path.write_text(HAND_WRITTEN, "utf-8")
    study = read_study(path)
    study = replace(study, candidates=study.candidates[::-1])
    write_study(study, path)
    text = path.read_text("utf-8")
    assert text.startswith("# Asked for by purchasing\n")
    assert 'evap = "-5 °C"  # the cold room' in text
    assert '# From the second batch\n[[candidate]]\nname = "sample # 7"' in text
    assert read_study(path) == study


@pytest.mark.parametrize("text", ["format = 99", "format = 1\n[cycle", "[project]\nname = 'x'"])
def test_a_damaged_or_newer_file_is_never_overwritten(tmp_path, text):
    (tmp_path / "study.toml").write_text(text)
    with pytest.raises(ScreenerError, match="left as it is"):
        write_study(example_study(), tmp_path / "study.toml")
    assert (tmp_path / "study.toml").read_text() == text


def test_a_process_that_dies_while_saving_leaves_the_last_good_file(tmp_path):
    program = (
        "import os, pathlib, sys\n"
        "from screener.files.study import example_study\n"
        "from screener.files.study_writing import write_study\n"
        "os.fsync = lambda _: os._exit(9)\n"
        "write_study(example_study(), pathlib.Path(sys.argv[1]))"
    )
    (tmp_path / "study.toml").write_text(HAND_WRITTEN, "utf-8")
    assert subprocess.run([sys.executable, "-c", program, tmp_path / "study.toml"]).returncode == 9
    assert (tmp_path / "study.toml").read_text("utf-8") == HAND_WRITTEN


def test_no_break_spaces_count_as_spaces_except_in_a_value(tmp_path):
    (tmp_path / "pasted.toml").write_text('format\xa0=\xa03\n\xa0title =\xa0"a\xa0b"\n', "utf-8")
    assert read_study(tmp_path / "pasted.toml").title == "a\xa0b"


def test_format_4_with_pins_and_panels_opens_whole(data_folder):
    study = read_study(data_folder / "study-format-4-panels.toml")
    assert study.cycle.order.pin == ("R32", "1,1-difluoroethane")
    cycle = {"overlay": "R32; R454B", "check": "true"}
    assert study.panels == {"cycle": cycle, "fit of R32": {"at": "10C"}}
