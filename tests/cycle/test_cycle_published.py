import pytest
from CoolProp.CoolProp import PropsSI

from estimation.tables import read_asset_table
from screener import Candidate, CycleDuty, Options, solve_cycle

R12_KG_MOL = 0.120913


def test_table_8_of_the_ashrae_handbook():
    rows = read_asset_table("cases/ashrae_cycles.csv")
    assert len(rows) == 16
    for row in rows:
        is_dry = row["superheat_flag"] == "1"
        duty = CycleDuty(T_evap_K=266.45, T_cond_K=303.15, dry_discharge=is_dry, glide="mean")
        values = solve_cycle(row["fluid"], duty).values
        assert values["cop"] == pytest.approx(float(row["COP"]), rel=0.005), row["fluid"]
        if row["fluid"] == "R502":
            continue  # CoolProp's R22/R115 pair condenses 1.1% below the Handbook's pressure.
        assert values["p_cond_Pa"] == pytest.approx(1e6 * float(row["p_cond_MPa"]), rel=0.005)
        litres_per_kJ = 1e6 / values["q_vol_J_m3"]
        assert litres_per_kJ == pytest.approx(float(row["displacement_L_s_per_kW"]), rel=0.01)


def test_run_r5_of_horvaths_table_2():
    values = solve_cycle("R12", CycleDuty()).values
    assert values["cop"] == pytest.approx(4.14, abs=0.005)
    assert values["T_discharge_K"] == pytest.approx(320.4, abs=0.5)
    assert values["p_cond_Pa"] == pytest.approx(9.6e5, abs=0.05e5)
    assert values["v_suction_m3_kg"] * R12_KG_MOL == pytest.approx(9.3e-3, abs=0.1e-3)
    assert values["latent_heat_J_kg"] * R12_KG_MOL == pytest.approx(15650, rel=0.005)


@pytest.mark.parametrize(
    ("Tc_K", "Pc_bar", "omega", "latent_heat_J_mol", "cop"),
    [
        (385.0, 45.1, 0.206, 15860, 3.92),
        (388.0, 41.1, 0.154, 15320, 3.93),
        (384.2, 41.2, 0.179, 15420, 3.91),
    ],
    ids=["R1", "R2", "R3"],
)
def test_runs_r1_to_r3_of_horvaths_table_2(Tc_K, Pc_bar, omega, latent_heat_J_mol, cop):
    candidate = Candidate("R12", Tc_K=Tc_K, Pc_Pa=1e5 * Pc_bar, omega=omega)
    values = solve_cycle(candidate, CycleDuty(), options=Options(tier="A", eos="pitzer")).values
    assert values["latent_heat_J_kg"] * R12_KG_MOL == pytest.approx(latent_heat_J_mol, rel=0.006)
    assert values["cop"] == pytest.approx(cop, abs=0.1)


@pytest.mark.parametrize(
    ("options", "cooling_kW", "power_kW", "flow"),
    [
        ("--evap 0.14MPa --cond 0.8MPa", 7.184, 1.811, 0.05),
        (
            "--evap 0.14MPa --suction -10C --cond 0.72MPa --discharge-drop 0.08MPa --liquid 26C "
            "--efficiency 0.939",
            *(7.927, 2.016, 0.05),
        ),
        (
            "--evap 0.14MPa --cond 0.8MPa --layout cascade --intermediate 0.32MPa --approach 0",
            *(7.167, 1.605, 0.05),
        ),
        (
            "--evap 0.14MPa --cond 0.8MPa --layout flash-economiser --intermediate 0.32MPa",
            *(146.295, 32.713, 1),
        ),
        ("--evap 0C --cond 26C", 12.918, 1.398, 0.08),
        ("--evap -10C --cond 9bar", 11.343, 2.483, 0.08),
        ("--evap -10C --cond 9bar --liquid 30C --efficiency 0.8", 11.989, 3.104, 0.08),
    ],
    ids=[*(f"Cengel 11.{n}" for n in (1, 2, 3, 4)), *(f"Moran 10.{n}" for n in (1, 2, 3))],
)
def test_textbook_examples(screener, options, cooling_kW, power_kW, flow):
    """Of Çengel and of Moran, as worked in FOSSEE's Scilab Textbook Companions."""
    load = ("--cooling-load", f"{cooling_kW}kW")
    (result,) = screener("cycle", "R134a", *options.split(), *load, "--json").results
    assert result["cop"] == pytest.approx(cooling_kW / power_kW, rel=0.005)
    in_condenser = result.get("mass_flow_high_kg_s", result["mass_flow_kg_s"])
    assert in_condenser == pytest.approx(flow, rel=0.01)


def test_the_best_gas_cooler_pressure_for_carbon_dioxide():
    """A scan on CoolProp alone. The peak is so flat that 0.2 bar moves the COP by 0.001%."""
    h, s = (PropsSI(key, "T", 273.15, "Q", 1, "CO2") for key in "HS")
    cop, p_Pa = max(
        (
            (h - PropsSI("H", "T", 313.15, "P", p, "CO2"))
            / (PropsSI("H", "S", s, "P", p, "CO2") - h),
            p,
        )
        for p in range(10_000_000, 10_500_000, 2000)
    )
    values = solve_cycle("CO2", CycleDuty(T_evap_K=273.15, layout="transcritical")).values
    assert values["cop"] == pytest.approx(cop) == pytest.approx(2.786, abs=5e-4)
    assert values["p_cond_Pa"] == pytest.approx(p_Pa, abs=5e3)
