"""Against Oak Ridge's calorimeter (AHRI Low-GWP AREP reports 11 and 21), and EN 14825."""

import csv
from statistics import fmean

import pytest

from cycle.compressor_map import CompressorMap, Polynomial
from cycle.solve import solve_plant
from estimation.units import FAHRENHEIT, POUND_KG
from screener import CycleDuty, Order, compare_cycles, rank
from screener.builders.compressor_tests import CALORIMETER, best_model, pairs
from screener.calculations.rig import values_of
from screener.validation.plant import annex_h_scop, left_out, map_errors
from screener.views.conclusion import ranking_conclusion


def test_annex_h():
    assert annex_h_scop() == pytest.approx(3.61, abs=0.02)


def test_a_map_gives_its_own_fluid_and_others():
    errors = map_errors()
    assert len(errors) == 5
    for fluid, found in errors.items():
        limits = (0.01, 0.015, 1.5) if fluid in ("R410A", "R404A") else (0.045, 0.04, 3)
        assert all(x < limit for x, limit in zip(found, limits, strict=True)), fluid


def test_the_superheat_correction(data_folder):
    lines = (data_folder / "superheat-pairs.csv").read_text("utf-8").splitlines()
    misses = []
    for row in csv.DictReader(lines[1:]):
        x = {key: float(cell) for key, cell in row.items()}
        T_K = {key: FAHRENHEIT.to_si(value) for key, value in x.items()}
        rated = {"flow": x["mass_flow_a_lb_h"] * POUND_KG / 3600, "power": x["power_a_W"]}
        sets = tuple(Polynomial(key, (value, *[0] * 9)) for key, value in rated.items())
        duty = CycleDuty(
            T_evap_K=T_K["suction_dew_F"],
            T_cond_K=T_K["discharge_dew_F"],
            T_suction_K=T_K["suction_b_F"],
            compressor=CompressorMap("one point", sets, "F", "R32", T_K["suction_a_F"]),
        )
        found = values_of(solve_plant(best_model("R32"), duty), duty)
        flow_lb_h = found["mass_flow_kg_s"] * 3600 / POUND_KG
        misses.append((flow_lb_h / x["mass_flow_b_lb_h"], found["power_W"] / x["power_b_W"]))
    for ratios in zip(*misses, strict=True):
        assert fmean(abs(ratio - 1) for ratio in ratios) < 0.015


@pytest.mark.parametrize("outcome", ["capacity", "cop"])
def test_the_hardware_interval_holds_compressors_that_it_did_not_see(outcome):
    found = left_out(outcome, lambda pair: (pair.base.compressor,)).values()
    assert fmean(abs(miss) <= width for miss, width in found) >= 0.85
    assert fmean(width for _, width in found) <= 0.10


def test_a_comparison_gives_the_fitted_range_and_it_holds_the_measured_ratios():
    """This checks the wiring. These points were fitted, so it is no test of coverage."""
    for pair in [pair for pair in pairs() if pair.base.origin == CALORIMETER][::16]:
        base, other = compare_cycles([pair.base.name, pair.other.name], pair.base.duty).results
        assert base.placing.hardware_intervals["cop"] == (1, 1)
        for key, outcome in (("cop", "cop"), ("q_vol_J_m3", "capacity")):
            low, high = other.placing.hardware_intervals[key]
            assert low < pair.real(outcome) < high < low + 0.17


def test_the_conclusion_says_what_is_too_close_to_call_and_what_is_not():
    def text(fluids, **order):
        ranking = rank(fluids, CycleDuty.preset("air-conditioning"), order=Order(**order))
        blocks = (
            block
            for section in ranking_conclusion(ranking, True).sections
            for block in section.blocks
        )
        return " ".join(getattr(block, "whole", "") for block in blocks)

    close = text(["R410A", "R32"], baseline="R410A")
    assert "R32 and R410A are too close to call on COP" in close
    assert all(word in close for word in ("discharge, from", "GWP, from", "A1 and A2L"))
    assert "glide, from" not in close
    assert "too close" not in text(["R410A", "R134a"], sort="capacity")
