import csv
from pathlib import Path

import pytest
from CoolProp import CoolProp
from pypdf import PdfReader

from cycle.choices import PRESETS
from cycle.layouts import LAYOUTS
from estimation.blends.pairs import fitted_pairs
from estimation.identity.resolve import resolve
from screener import CycleDuty, Options, compare_cycles, sweep_cycles, write_report
from screener.views.schematic import schematic

DUTY = ("--evap", "-10C", "--cond", "40C")
NEW = (
    "name,smiles,Tb [°C],blend,kij\nX1,C=C(C)F,-24,,\nmine,,,R32/X1 (30/70),0.02\nR32/X1 (50/50)\n"
)


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_sizing_and_tewi_by_hand(screener):
    tewi = ("--charge", "4kg", "--leak-rate", "10%", "--recovery", "0.5", "--years", "10")
    rest = ("--hours", "2000", "--grid-co2", "500g/kWh", "--volumetric-efficiency", "0.8")
    (r,) = screener(
        "cycle", "R134a", *DUTY, "--cooling-load", "2TR", *tewi, *rest, "--json"
    ).results
    assert r["cooling_W"] == pytest.approx(7033.7, abs=0.1)
    assert r["power_W"] == pytest.approx(r["cooling_W"] / r["cop"])
    assert r["heat_rejected_W"] == pytest.approx(r["cooling_W"] + r["power_W"])
    assert r["mass_flow_kg_s"] == pytest.approx(r["cooling_W"] / r["q_evap_J_kg"])
    assert r["displacement_m3_s"] == pytest.approx(r["cooling_W"] / r["q_vol_J_m3"] / 0.8)
    assert r["tewi_direct_kg"] == pytest.approx(1530 * 4 * (0.1 * 10 + 0.5))
    assert r["tewi_indirect_kg"] == pytest.approx(10 * 2000 * r["power_W"] / 1e3 * 0.5)
    assert "tewi_assumes" not in r
    lost = sum(part["exergy_loss_J_kg"] for part in r["parts"])
    assert r["exergy_loss_W"] == pytest.approx(lost * r["mass_flow_kg_s"])


def test_an_unknown_gwp_gives_no_total_tewi(screener):
    (r,) = screener(
        "cycle", "CN(C)C(F)(F)F", "--tb", "20C", "--preset", "chiller", "--json"
    ).results
    assert ("tewi_kg" in r, "tewi_indirect_kg" in r) == (False, True)
    assert "Yearly leak 0.05" in r["tewi_assumes"]


@pytest.mark.parametrize("preset", PRESETS)
def test_each_preset_meets_its_load(screener, preset):
    (result,) = screener("cycle", "isobutane", "--preset", preset, "--json").results
    duty = CycleDuty.preset(preset)
    assert result["heat_rejected_W" if duty.heating_W else "cooling_W"] == pytest.approx(
        duty.heating_W or duty.cooling_W
    )


def test_an_option_takes_the_place_of_what_a_preset_says_another_way(screener):
    changes = ("--evap", "15psig", "--suction", "0C", "--heating-load", "3kW")
    (result,) = screener("cycle", "R134a", "--preset", "freezer", *changes, "--json").results
    assert result["p_evap_Pa"] == pytest.approx(101325 + 15 * 6894.757)
    assert (result["states"][0]["T_K"], result["heat_rejected_W"]) == pytest.approx((273.15, 3e3))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--intermediate", "5bar"), "intermediate: the single-stage layout has none"),
        (("--layout", "two-stage", "--intermediate", "50bar"), "cannot take"),
        (("--layout", "two-stage", "--intermediate", "1bar"), "Check the pressures"),
        (("--layout", "cascade", "--high-stage", "R999"), "high-stage: "),
        (("--layout", "cascade", "--high-stage", "R23"), "With R23 in the high stage: It cannot"),
        (("--cooling-load", "1kW", "--heating-load", "1kW"), "Give only one"),
        (("--cooling-load", "5"), "has no unit"),
        (("--suction-drop", "5bar"), "line drops"),
        (("--suction-drop", "2psig"), "not a unit of pressure difference"),
        (("--liquid", "45C"), "it is not a liquid"),
        (("--source", "-20C"), "evaporator would break the second law"),
        (("--kij", "0.1"), "is not a blend"),
    ],
)
def test_a_wrong_duty_says_what_is_wrong(screener, options, words):
    run = screener("cycle", "R134a", *DUTY, *options)
    assert (run.status, words in run.err) == (2, True), run.err


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_is_the_duty_of_a_ranking_and_has_its_schematic(screener, layout):
    Path("list.csv").write_text("name,Tb [K]\nR32\nC=C(C)F,249\nR513A\n")
    results = screener("rank", "list.csv", "--layout", layout, "--json").results
    assert [result["status"] for result in results] == ["ok"] * 3
    drops = {f"dp_{line}_Pa": 1e4 for line in ("suction", "discharge", "liquid")}
    duty = CycleDuty(layout=layout, subcool_K=3, **drops)
    (result,) = compare_cycles(["R32"], duty).results
    drawing = schematic(result, layout).svg
    assert [drawing.count(f">{n}</text>") for n in range(1, len(result.states) + 1)] == [1] * len(
        result.states
    )


def test_a_drop_in_keeps_the_compressor_and_the_temperatures(screener):
    duty = ("--evap", "2bar", "--cond", "40C", "--cooling-load", "5kW", "--drop-in", "--json")
    base, other, refused = screener("compare", "R134a", "R32", "R23", *duty).results
    assert other["displacement_m3_s"] == pytest.approx(base["displacement_m3_s"])
    assert other["states"][0]["T_K"] == pytest.approx(base["T_evap_K"])
    assert other["relative"]["cooling_W"] == pytest.approx(other["q_vol_J_m3"] / base["q_vol_J_m3"])
    assert refused["status"] == "refused"


def test_a_drop_in_keeps_both_compressors():
    duty = CycleDuty.preset("domestic-heat-pump", layout="subcooler-economiser")
    base, other = compare_cycles(["R32", "propane"], duty, drop_in=True).results
    for key in ("displacement_m3_s", "displacement_high_m3_s"):
        assert other.values[key] == pytest.approx(base.values[key])
    assert other.facts["Exergy basis"] == base.facts["Exergy basis"]


def test_a_sweep_keeps_its_refused_steps(screener):
    steps = ("--vary", "cond", "--from", "50C", "--to", "80C", "--steps", "4")
    results = screener("sweep", "R32", *steps, "--report", "out.csv", "--json").results
    assert [result["status"] for result in results] == ["ok", "ok", "ok", "refused"]
    (alone,) = screener("cycle", "R32", "--evap", "-10C", "--cond", "60C", "--json").results
    assert (results[1]["swept"], results[1]["cop"]) == (
        {"T_cond_K": 333.15},
        pytest.approx(alone["cop"]),
    )
    rows = list(csv.reader(Path("out.csv").read_text("utf-8-sig").splitlines()))
    assert [row[0] for row in rows[:2]] == ["Swept: Condensing [°C]", "50"]
    assert "no power_W" in screener("sweep", "R32", *steps, "--plot", "power_W").err


def test_the_reports_of_a_cycle_a_comparison_and_a_sweep(screener):
    arguments = ("--preset", "freezer", "--layout", "two-stage", "--report", "cycle.pdf")
    assert screener("cycle", "propane", *arguments).status == 0
    text = pdf_text("cycle.pdf")
    assert all(
        words in text
        for words in ("Flash intercooler", "Exergy loss", "TEWI", "Temperature and entropy")
    )
    options = Options(units="inch-pound")
    write_report(
        compare_cycles(["R22", "R407C"], CycleDuty(), drop_in=True, options=options), "a.pdf"
    )
    write_report(
        sweep_cycles(["R22"], CycleDuty(), "efficiency", [0.5, 1], options=options), "b.pdf"
    )
    assert all("Btu/ft³" in pdf_text(name) for name in ("a.pdf", "b.pdf"))


@pytest.mark.parametrize(
    "command",
    [
        ("cycle", "R1234yf", "--preset", "freezer", "--layout", "cascade"),
        ("props", "R407C", "--T", "0C", "--quality", "0.5"),
        ("estimate", "R134a"),
        ("foam", "pentane"),
        ("ladder", "R12"),
        ("datasheet", "R32"),
    ],
    ids=lambda command: command[0],
)
def test_inch_pound_reaches_every_table_and_message_and_no_json_number(screener, command):
    out = screener(*command, "--units", "inch-pound").out
    shown = "\n".join(line for line in out.splitlines() if "IIR: " not in line)
    assert "°F" in shown
    assert not [unit for unit in ("°C", " bar", "kJ", "kg/m", "mW", " K ") if unit in shown]
    metric, other = (
        screener(*command, "--units", u, "--json").results[0] for u in ("metric", "si")
    )
    assert other["Tc_K"] == metric["Tc_K"]


def test_superheat_in_fahrenheit_is_a_difference(screener):
    duty = ("--evap", "14F", "--cond", "104F", "--superheat", "9F", "--units", "ip")
    assert screener("cycle", "R22", *duty, "--json").results[0]["states"][0][
        "T_K"
    ] == pytest.approx(268.15)
    (line,) = (
        line for line in screener("cycle", "R22", *duty).out.splitlines() if "Suction super" in line
    )
    assert line.split()[2:4] == ["[°F]", "9.0"]


def test_a_component_known_only_at_tier_a(screener):
    Path("list.csv").write_text(NEW, "utf-8")
    ranked = {result["name"]: result for result in screener("rank", "list.csv", "--json").results}
    assert [share["level"] for share in ranked["mine"]["composition"]] == ["reference", "A"]
    assert ranked["mine"]["level"] == "A+"
    assert "WMO 2022" in ranked["mine"]["gwp"]["basis"]
    assert ranked["mine"]["kij"]["R32/X1"]["source"]["kind"] == "given"
    assert "R32/X1 is estimated" in str(ranked["R32/X1 (50/50)"]["warnings"])
    for fluid in (
        ("R32/C=C(C)F (50/50)", "--tb", "-24C"),
        ("R32/X1 (50/50)", "--components", "list.csv"),
    ):
        (alone,) = screener("cycle", *fluid, *DUTY, "--json").results
        assert alone["cop"] == pytest.approx(ranked["R32/X1 (50/50)"]["cop"])


def test_a_component_at_tier_b_with_the_ladder_and_the_data_sheet(screener):
    results = screener("ladder", "methylal/pentane (20/80)", "--json").results
    assert [(r["level"], r["composition"][0]["level"]) for r in results] == [("A", "A"), ("B", "B")]
    row = screener("datasheet", "R407C", "--json").results[0]["saturation"][5]
    assert row["p_bubble_Pa"] > 1.1 * row["p_Pa"]


def test_kij_is_fitted_to_bubble_points_in_either_order(screener):
    """The points are CoolProp's, so the fit must find the kij that was fitted to CoolProp."""
    state, rows = CoolProp.AbstractState("HEOS", "R1234yf&R32"), ["fluid,T [K],p [kPa],x1,y1"]
    for x1 in (0.2, 0.5, 0.8):
        state.set_mole_fractions([x1, 1 - x1])
        state.update(CoolProp.QT_INPUTS, 0, 270)
        rows.append(f"R1234yf/R32,270,{state.p() / 1e3},{x1},{state.mole_fractions_vapor()[0]}")
    Path("vle.csv").write_text("\n".join(rows))
    (fit,) = screener("fit", "vle.csv", "--model", "kij", "--json", "--report", "fit.html").results
    shipped = fitted_pairs("rks")[frozenset(resolve(name).structure for name in ("R32", "R1234yf"))]
    kij = fit["parameters"]["kij"]["value"]
    assert kij == pytest.approx(shipped.value, abs=5e-4)
    assert fit["derived"]["Mean miss in y1"]["value"] < 0.01
    (result,) = screener("cycle", "R455A", *DUTY, "--data", "vle.csv", "--json").results
    assert (result["tier"], result["kij"]["R32/R1234yf"]["value"]) == (
        "B",
        pytest.approx(kij, abs=1e-5),
    )
    assert result["measured"][0]["fitted"] == 3
    assert result["measured"][0]["aad_percent"] == pytest.approx(fit["aad_percent"], abs=0.01)


def test_ordinary_plants_get_no_warning_of_the_critical_point(screener):
    def warns(*options):
        (result,) = screener("cycle", *options, "--evap=7C", "--json").results
        return "critical point" in str(result["warnings"])

    assert [warns("R410A", f"--cond={T}") for T in ("54.4C", "65C")] == [False, True]
    gas_cooler = ("--layout=transcritical", "--cond=35C")
    assert (warns("CO2", *gas_cooler), warns("R41", *gas_cooler, "--tier=A")) == (False, True)
