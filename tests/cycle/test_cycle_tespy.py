"""Three layouts against TESPy (Witte and Tuschy 2020), a general network solver on CoolProp."""

import pytest

from screener import CycleDuty, solve_cycle

pytest.importorskip("tespy")
from tespy import components as c
from tespy.connections import Connection
from tespy.networks import Network

EFFICIENCY = 0.72


def solved(*pipes):
    """Each pipe is its source, outlet, target, inlet and conditions."""
    network = Network(iterinfo=False)
    network.add_conns(*(Connection(*ends, **conditions) for *ends, conditions in pipes))
    network.solve("design")
    network.assert_convergence()


def compressor(label):
    return c.Compressor(label, eta_s=EFFICIENCY)


def exchanger(label):
    return c.SimpleHeatExchanger(label, pr=1)


def assert_same(duty, fluid, evaporator, *compressors):
    values = solve_cycle(
        fluid, duty.changed(efficiency=EFFICIENCY, cooling_W=evaporator.Q.val_SI)
    ).values
    assert values["power_W"] == pytest.approx(sum(item.P.val_SI for item in compressors), rel=1e-4)
    assert values["mass_flow_kg_s"] == pytest.approx(1, rel=1e-4)
    hottest_K = max(item.outl[0].T.val_SI for item in compressors)
    assert values["T_discharge_K"] == pytest.approx(hottest_K, abs=0.01)


def test_suction_line_exchanger():
    closer, valve, pump = c.CycleCloser("closer"), c.Valve("valve"), compressor("compressor")
    evaporator, condenser = exchanger("evaporator"), exchanger("condenser")
    middle = c.HeatExchanger("exchanger", pr1=1, pr2=1, eff_cold=0.6)
    solved(
        (evaporator, "out1", middle, "in2", {"fluid": {"propane": 1}, "m": 1, "T": 253.15, "x": 1}),
        (middle, "out2", pump, "in1", {}),
        (pump, "out1", condenser, "in1", {}),
        (condenser, "out1", middle, "in1", {"T": 318.15, "x": 0}),
        (middle, "out1", valve, "in1", {}),
        (valve, "out1", closer, "in1", {}),
        (closer, "out1", evaporator, "in1", {}),
    )
    duty = CycleDuty(
        T_evap_K=253.15, T_cond_K=318.15, layout="suction-exchanger", effectiveness=0.6
    )
    assert_same(duty, "propane", evaporator, pump)


def test_flash_tank_economiser():
    closer, tank, mixer = c.CycleCloser("closer"), c.DropletSeparator("tank"), c.Merge("mixer")
    low, high, first, second = compressor("low"), compressor("high"), c.Valve("1"), c.Valve("2")
    evaporator, condenser = exchanger("evaporator"), exchanger("condenser")
    solved(
        (evaporator, "out1", low, "in1", {"fluid": {"R32": 1}, "m": 1, "T": 248.15, "x": 1}),
        (low, "out1", mixer, "in1", {"p": 9e5}),
        (mixer, "out1", high, "in1", {}),
        (high, "out1", condenser, "in1", {}),
        (condenser, "out1", closer, "in1", {"T": 313.15, "x": 0}),
        (closer, "out1", first, "in1", {}),
        (first, "out1", tank, "in1", {}),
        (tank, "out2", mixer, "in2", {}),
        (tank, "out1", second, "in1", {}),
        (second, "out1", evaporator, "in1", {}),
    )
    duty = CycleDuty(T_evap_K=248.15, layout="flash-economiser", p_intermediate_Pa=9e5)
    assert_same(duty, "R32", evaporator, low, high)


def test_cascade_of_carbon_dioxide_under_ammonia():
    closers, valves = [c.CycleCloser(name) for name in "ab"], [c.Valve(name) for name in "12"]
    low, high, middle = (
        compressor("low"),
        compressor("high"),
        c.HeatExchanger("cascade", pr1=1, pr2=1),
    )
    evaporator, condenser = exchanger("evaporator"), exchanger("condenser")
    solved(
        (evaporator, "out1", low, "in1", {"fluid": {"CO2": 1}, "m": 1, "T": 228.15, "x": 1}),
        (low, "out1", middle, "in1", {}),
        (middle, "out1", valves[0], "in1", {"T": 263.15, "x": 0}),
        (valves[0], "out1", closers[0], "in1", {}),
        (closers[0], "out1", evaporator, "in1", {}),
        (middle, "out2", high, "in1", {"fluid": {"ammonia": 1}, "T": 259.15, "x": 1}),
        (high, "out1", condenser, "in1", {}),
        (condenser, "out1", valves[1], "in1", {"T": 313.15, "x": 0}),
        (valves[1], "out1", closers[1], "in1", {}),
        (closers[1], "out1", middle, "in2", {}),
    )
    duty = CycleDuty(T_evap_K=228.15, layout="cascade", T_intermediate_K=263.15, approach_K=4)
    assert_same(duty.changed(high_stage="ammonia"), "CO2", evaporator, low, high)
    assert_same(duty.changed(low_stage="CO2"), "ammonia", evaporator, low, high)
