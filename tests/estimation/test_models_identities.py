"""One suite of thermodynamic identities, run over every property model."""

from functools import cache

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.integrate import quad

from estimation.constants import R
from estimation.correlations.benson import benson
from estimation.eos.equations import EQUATIONS
from estimation.eos.model_errors import Shift
from estimation.errors import AboveCritical, BelowRange, InputError, OutOfRange
from estimation.flash import at_Tp, flash
from estimation.identity.resolve import resolve
from screener.core.resolved_pure import ResolvedPure
from screener.settings.options import Options

MODELS = [
    (name, tier, eos)
    for name in ("R134a", "cyclopentane")
    for tier, eos in (*(("A", eos) for eos in EQUATIONS), ("reference", "rks"))
] + [
    *(("R12", "B", eos) for eos, equation in EQUATIONS.items() if not equation.when_measured),
    *(("R12", "C", "rks"), ("R12", "D", "rks")),
    *(("R365mfc", "B", "rks"), ("methylal", "B", "rks"), ("R245fa", "A+", "rks")),
    *(("R134a", "reference", "rks", "shifted"), ("R12", "D", "rks", "shifted")),
]
CONSISTENT = [model for model in MODELS if EQUATIONS[model[2]].obeys_clapeyron]
every_model = pytest.mark.parametrize("model", MODELS, ids="-".join)
consistent_models = pytest.mark.parametrize("model", CONSISTENT, ids="-".join)
reduced_T = st.floats(0.62, 0.95)


@cache
def fluid_of(model):
    name, tier, eos, *is_shifted = model
    shift = Shift(-0.005, 0.01, -0.08, 0.05) if is_shifted else Shift()
    return ResolvedPure(name, Options(eos=eos)).shifted(shift).model(tier).fluid


def slope(function, x):
    step = 1e-5 * x
    return (function(x + step) - function(x - step)) / (2 * step)


def gibbs(state):
    return state.h_J_kg - state.T_K * state.s_J_kgK


def assert_fundamental_equation(fluid, T, p, branch):
    """dg = v dp - s dT, which holds only if h, s and v come from one potential."""
    state = fluid.single_phase(T, p, branch)
    dg_dp = slope(lambda p: gibbs(fluid.single_phase(T, p, branch)), p)
    dg_dT = slope(lambda T: gibbs(fluid.single_phase(T, p, branch)), T)
    assert dg_dp == pytest.approx(1 / state.rho_kg_m3, rel=1e-4)
    assert -dg_dT == pytest.approx(state.s_J_kgK, abs=0.01)


@every_model
@given(Tr=reduced_T, share=st.floats(0.05, 0.95))
def test_fundamental_equation_in_the_vapour(model, Tr, share):
    fluid = fluid_of(model)
    T = Tr * fluid.Tc_K
    assert_fundamental_equation(fluid, T, share * fluid.saturated_at_T(T, 1).p_Pa, "vapour")


@consistent_models
@given(Tr=st.floats(0.62, 0.94), excess_Pa=st.floats(5e5, 2e6))
def test_fundamental_equation_in_the_liquid(model, Tr, excess_Pa):
    """Tiers C and D refuse a liquid above both Pc and 0.95 of their unshifted Tc."""
    fluid = fluid_of(model)
    T = Tr * fluid.Tc_K
    assert_fundamental_equation(fluid, T, fluid.saturated_at_T(T, 0).p_Pa + excess_Pa, "liquid")


@every_model
def test_fundamental_equation_beyond_the_critical_point(model):
    fluid = fluid_of(model)
    assert_fundamental_equation(fluid, 1.08 * fluid.Tc_K, 1.1 * fluid.Pc_Pa, "vapour")


@every_model
@given(Tr=reduced_T)
def test_both_phases_have_one_gibbs_energy(model, Tr):
    fluid = fluid_of(model)
    liquid, vapour = (fluid.saturated_at_T(Tr * fluid.Tc_K, quality) for quality in (0, 1))
    assert gibbs(liquid) == pytest.approx(gibbs(vapour), abs=0.01)
    assert liquid.rho_kg_m3 > vapour.rho_kg_m3


@consistent_models
@given(Tr=reduced_T)
def test_clapeyron(model, Tr):
    fluid = fluid_of(model)
    T = Tr * fluid.Tc_K
    liquid, vapour = fluid.saturated_at_T(T, 0), fluid.saturated_at_T(T, 1)
    expansion = 1 / vapour.rho_kg_m3 - 1 / liquid.rho_kg_m3
    dp_dT = slope(lambda T: fluid.saturated_at_T(T, 1).p_Pa, T)
    assert vapour.h_J_kg - liquid.h_J_kg == pytest.approx(T * expansion * dp_dT, rel=1e-5)


@every_model
@given(Tr=reduced_T)
def test_single_phases_meet_the_dome(model, Tr):
    fluid = fluid_of(model)
    for quality, branch in ((0, "liquid"), (1, "vapour")):
        edge = fluid.saturated_at_T(Tr * fluid.Tc_K, quality)
        beside = fluid.single_phase(edge.T_K, edge.p_Pa, branch)
        assert beside.h_J_kg == pytest.approx(edge.h_J_kg, abs=0.1)
        assert beside.rho_kg_m3 == pytest.approx(edge.rho_kg_m3, rel=1e-6)


@every_model
def test_thin_vapour_is_an_ideal_gas(model):
    fluid = fluid_of(model)
    state = fluid.single_phase(350, 1, "vapour")
    assert state.rho_kg_m3 == pytest.approx(fluid.molar_mass_kg_mol / (R * 350), rel=1e-4)


@every_model
def test_the_iir_datum(model):
    liquid = fluid_of(model).saturated_at_T(273.15, 0)
    assert (liquid.h_J_kg, liquid.s_J_kgK) == pytest.approx((200e3, 1e3))


@every_model
def test_saturation_ends_at_the_critical_point(model):
    fluid = fluid_of(model)
    assert fluid.saturated_at_T(0.99999 * fluid.Tc_K, 1).p_Pa == pytest.approx(
        fluid.Pc_Pa, rel=2e-3
    )
    with pytest.raises(AboveCritical):
        fluid.saturated_at_T(fluid.Tc_K + 0.1, 1)
    with pytest.raises(BelowRange):
        fluid.saturated_at_T(fluid.T_min_K - 0.1, 1)


@every_model
@given(Tr=st.floats(0.62, 1.15), pr=st.floats(0.01, 1.3))
def test_pressure_with_enthalpy_or_entropy_gives_the_temperature_back(model, Tr, pr):
    fluid = fluid_of(model)
    # Tiers C and D refuse the dense fluid around Tc, as the next test shows.
    assume(not (model[1] in ("C", "D") and pr > 0.999 and 0.93 < Tr < 1.03))
    state = at_Tp(fluid, 1.0001 * Tr * fluid.Tc_K, 1.0001 * pr * fluid.Pc_Pa)
    for key in ("h_J_kg", "s_J_kgK"):
        found = flash(fluid, p_Pa=state.p_Pa, **{key: getattr(state, key)})
        assert found.T_K == pytest.approx(state.T_K, abs=1e-4)


@pytest.mark.parametrize("Tr", [0.98, 1.001])
def test_martin_hou_refuses_the_dense_fluid_that_it_does_not_cover(Tr):
    fluid = fluid_of(("R12", "C", "rks"))
    with pytest.raises(OutOfRange, match="Use tier B there"):
        at_Tp(fluid, Tr * fluid.Tc_K, 2 * fluid.Pc_Pa)


@every_model
@pytest.mark.parametrize(
    "pair",
    [("T_K", "s_J_kgK"), ("p_Pa", "quality"), ("h_J_kg", "s_J_kgK"), ("quality", "h_J_kg")],
    ids="-".join,
)
def test_other_pairs_give_a_wet_state_back(model, pair):
    fluid = fluid_of(model)
    state = fluid.saturated_at_T(0.75 * fluid.Tc_K, 0.3)
    for remembered in fluid._remembered:  # Or the pressure would only be recognised.
        remembered.clear()
    found = flash(fluid, **{key: getattr(state, key) for key in pair})
    assert (found.T_K, found.quality) == pytest.approx((state.T_K, 0.3), abs=1e-5)


def test_a_pair_that_fits_two_states_is_refused():
    # R134a's dew-line enthalpy peaks near 80 °C, so this value lies on both sides of the peak.
    with pytest.raises(InputError, match="several states"):
        flash(fluid_of(("R134a", "reference", "rks")), quality=1, h_J_kg=420e3)


@pytest.mark.parametrize("name", ["R32", "R1234yf", "cyclopentane", "methylal"])
def test_ideal_gas_integrals_and_its_fall_on_cooling(name):
    gas = benson(resolve(name).structure).gas
    assert gas.h(400) - gas.h(150) == pytest.approx(quad(gas.cp, 150, 400)[0])
    assert gas.s(400) - gas.s(150) == pytest.approx(quad(lambda T: gas.cp(T) / T, 150, 400)[0])
    cp = [gas.cp(T) for T in range(50, 1001, 25)]
    assert cp == sorted(cp)
    assert cp[0] >= 4 * R
