"""A new equation, layout or limit needs only its entry, and then works everywhere."""

import math
import re
from dataclasses import dataclass, replace

import pytest

from cycle import circuits
from cycle.layouts import LAYOUTS, Layout
from cycle.names import Equipment
from cycle.plant import Plant
from cycle.steps import Stream, subcool
from estimation.constants import ATMOSPHERE_PA, R
from estimation.correlations.wagner import ambrose_walton
from estimation.eos.equations import EQUATIONS, Equation
from estimation.eos.estimated import EstimatedFluid
from estimation.eos.model_errors import ModelErrors, Shift
from estimation.fluid import State
from screener import (
    Candidate,
    CycleDuty,
    Limits,
    Options,
    Order,
    compare_cycles,
    rank,
    what_if,
    write_report,
)
from screener.settings import quantities
from screener.settings.duty_kinds import KINDS, kind_of
from screener.settings.features import FEATURES, PAGES
from screener.settings.fields import Quantity
from screener.settings.metric import at_most
from screener.settings.metrics import METRICS, limits_for

NEW = Candidate("2-fluoropropene", smiles="C=C(C)F", Tb_K=249.15)


class IdealVapour(EstimatedFluid):
    """Not a cubic: an ideal gas, over a rigid liquid that follows from Clapeyron's equation."""

    method = "an ideal vapour over a rigid liquid"
    errors = ModelErrors((Shift(Tc=0.02),), (Shift(Tc=0.01),))

    def __init__(self, ingredients):
        super().__init__(ingredients.constants, ingredients.ideal_gas)
        self.curve = ingredients.curve or ambrose_walton(self.Tc_K, self.Pc_Pa, self.omega)

    def _saturation(self, T_K):
        p_Pa = self.curve.p(T_K)
        return self._single_phase(T_K, p_Pa, "liquid"), self._single_phase(T_K, p_Pa, "vapour")

    def _single_phase(self, T_K, p_Pa, branch):
        M, gas = self.molar_mass_kg_mol, self.ideal_gas
        if branch == "vapour" or T_K >= self.Tc_K:
            s = gas.s(T_K) - R * math.log(p_Pa / ATMOSPHERE_PA)
            return State(T_K, p_Pa, p_Pa * M / (R * T_K), gas.h(T_K) / M, s / M)
        dew, rho = self._single_phase(T_K, self.curve.p(T_K), "vapour"), 1000.0
        latent = dew.p_Pa * self.curve.log_slope(T_K) * (1 / dew.rho_kg_m3 - 1 / rho)
        h = dew.h_J_kg - latent + (p_Pa - dew.p_Pa) / rho
        return State(T_K, p_Pa, rho, h, dew.s_J_kgK - latent / T_K)


def with_aftercooler(operation):
    """One stage, whose liquid gives up 5 K more to the sink."""
    main = Stream()
    outlet, liquid = circuits.liquid_line(main, operation)
    colder = subcool(liquid.fluid, liquid.state, 5.0)
    cooled = main.to("Aftercooler", liquid, "Cooled liquid", colder, "sink")
    suction, dew = circuits.evaporate(main, operation, cooled)
    circuits.condense(main, operation, Equipment.COMPRESSOR, suction, outlet)
    return Plant((main,), dew, operation.high)


@dataclass(frozen=True, kw_only=True)
class LimitsOnWork(Limits):
    max_work_J_kg: float | None = None


@pytest.fixture
def report(tmp_path):
    def text_of(outcome):
        write_report(outcome, tmp_path / "report.html", full=True)
        return re.sub("</?nobr>", "", (tmp_path / "report.html").read_text("utf-8"))

    return text_of


def test_an_equation_that_is_not_a_cubic(monkeypatch, report):
    monkeypatch.setitem(EQUATIONS, "toy", Equation("a toy", IdealVapour))
    options = Options(eos="toy", tier="A")
    ranking = rank(
        [NEW, "R134a", "R32/R125 (50/50)"], CycleDuty(), order=Order(samples=200), options=options
    )
    results = {result.name: result for result in ranking.results}
    assert {result.status for result in ranking.results} == {"ok"}
    values, (low, high) = results[NEW.name].values, results[NEW.name].intervals["cop"]
    assert low < values["cop"] < high
    ideal_m3_kg = R * 263.15 / (values["molar_mass_kg_mol"] * values["p_evap_Pa"])
    assert values["v_suction_m3_kg"] == pytest.approx(ideal_m3_kg)
    assert "cubic" in results["R32/R125 (50/50)"].sources["cop"].method

    run = what_if(NEW, CycleDuty(), {"Tc": "+3K"}, tornado=True, options=options)
    base, changed = run.results
    assert changed.values["Tc_K"] == pytest.approx(base.values["Tc_K"] + 3)
    assert changed.values["cop"] != pytest.approx(base.values["cop"], rel=1e-4)
    assert IdealVapour.method in report(ranking)
    assert "Tc from" in report(run)


def test_a_layout_with_no_drawing(monkeypatch, report):
    monkeypatch.setitem(LAYOUTS, "toy", Layout("One stage with an aftercooler", with_aftercooler))
    duty = CycleDuty(layout="toy")
    ranking = rank(["R134a", NEW], duty)
    subcooled = rank(["R134a", NEW], CycleDuty(subcool_K=5))  # An identity: it is the same cycle.
    assert [result.values["cop"] for result in ranking.results] == pytest.approx(
        [result.values["cop"] for result in subcooled.results]
    )
    run = what_if("R134a", duty, {"cond": "+5K"})
    assert run.results[1].relative["cop"] < 1
    assert "Aftercooler" in report(ranking)
    for own, is_drawn in ((duty, False), (CycleDuty(), True)):
        assert ('alt="Schematic"' in report(compare_cycles(["R134a"], own))) == is_drawn
    assert "toy" in report(run)


def test_a_limit_with_its_goal_and_its_column(monkeypatch, report):
    field = Quantity("max-work", "max_work_J_kg", "Max work", "", quantities.ENTHALPY)
    declared = replace(
        METRICS["work_J_kg"],
        duty="cycle",
        goal=("work", "low"),
        limits=(at_most(field, 0, 1e7, "J/kg"),),
        column_in=("cycle",),
    )
    monkeypatch.setitem(METRICS, "work_J_kg", declared)
    monkeypatch.setattr(Limits, "max_work_J_kg", None, raising=False)
    # On CoolProp the three take about 34, 65 and 28 kJ/kg.
    fluids, limits = ["R134a", "propane", "R1234yf"], LimitsOnWork(max_work_J_kg=50e3)
    ranking = rank(fluids, CycleDuty(), limits=limits, order=Order(sort="work"))
    assert [(result.name, result.status) for result in ranking.results] == [
        ("R1234yf", "ok"),
        ("R134a", "ok"),
        ("propane", "excluded"),
    ]
    text = report(ranking)
    assert "Max work 50 kJ/kg" in text
    assert "is above 50 kJ/kg" in text
    assert field in KINDS["cycle"].limit_fields
    assert field not in KINDS["foam"].limit_fields
    run = what_if("R134a", CycleDuty(), {"cond": "+5K"})
    assert run.results[1].values["work_J_kg"] > run.results[0].values["work_J_kg"]
    assert "Work [kJ/kg]" in report(run)


def test_a_limit_that_no_metric_declares_is_never_accepted():
    with pytest.raises(KeyError, match="max_work_J_kg"):
        LimitsOnWork()


def test_every_declared_limit_is_an_attribute_of_limits():
    assert all(hasattr(Limits(), limit.field.attribute) for _, limit in limits_for())


def test_something_that_is_not_a_duty_is_not_taken_for_a_foam():
    with pytest.raises(TypeError, match="CycleDuty or a FoamDuty"):
        kind_of(Options())


def test_every_name_in_the_tables_leads_to_something():
    pytest.importorskip("PyQt5.QtWidgets", exc_type=ImportError)
    entries = [*EQUATIONS.values(), *LAYOUTS.values(), *FEATURES.values(), *PAGES.values()]
    entries += [part for kind in KINDS.values() for part in (kind.evaluation, kind.shown)]
    names = [value for entry in entries for value in vars(entry).values() if hasattr(value, "load")]
    assert len(names) > 80
    assert all(callable(name.load()) for name in names)
