"""What the generalised Helmholtz equation must do for any constants within its range."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from estimation.constants import ATMOSPHERE_PA
from estimation.derivatives import cp_and_sound
from estimation.eos import helmholtz_terms as terms
from estimation.eos.helmholtz_fit import OMEGA_RANGE, Z_SPREAD, general, typical_Z
from estimation.eos.model_errors import Shift
from estimation.eos.reference import ReferenceFluid
from estimation.errors import OutOfRange
from screener import Candidate, CycleDuty, Options, fluid_state, solve_cycle
from screener.builders.generated import generated_data
from screener.core.resolved_pure import ResolvedPure

omegas, offsets = st.floats(*OMEGA_RANGE), st.floats(-Z_SPREAD, Z_SPREAD)


def coefficients(omega, offset):
    Z = typical_Z(omega) + offset
    return general("").at(omega, Z), Z


def model(candidate, level="A", **options):
    return ResolvedPure(candidate, Options(**options)).model(level)


@given(omega=omegas, offset=offsets)
def test_the_critical_isotherm_has_its_inflection_at_the_critical_point(omega, offset):
    n, Z = coefficients(omega, offset)
    _, by_delta, _, slope = terms.residual(n, 1.0, 1.0)
    assert (1 + by_delta, slope) == pytest.approx((Z, 0), abs=1e-12)
    below, above = (terms.residual(n, 1.0, delta)[3] for delta in (0.999, 1.001))
    assert below == pytest.approx(above, rel=0.02)
    assert below > 0


@given(omega=omegas, offset=offsets, Tr=st.floats(0.2, 4))
def test_an_isotherm_has_one_loop_below_critical_and_none_above(omega, offset, Tr):
    n, _ = coefficients(omega, offset)
    _, first, second, *_ = terms.term_derivatives(1 / Tr, np.geomspace(1e-9, 4.5, 1500)) @ n
    turns = np.count_nonzero(np.diff(1 + 2 * first + second > 0))
    assert turns == (2 if Tr < 1 else 0) or abs(Tr - 1) < 1e-4


@given(omega=omegas, offset=offsets, distance=st.floats(math.log(1e-6), math.log(0.8)))
def test_saturation_has_one_pressure_and_gibbs_energy_up_to_critical(omega, offset, distance):
    (n, Z), tau = coefficients(omega, offset), 1 / (1 - math.exp(distance))
    liquid, vapour, P = terms.saturation(n, Z, tau)
    (a_l, z_l, *_), (a_v, z_v, *_) = (terms.residual(n, tau, delta) for delta in (liquid, vapour))
    assert liquid > 1 > vapour
    assert (liquid * (1 + z_l), vapour * (1 + z_v)) == pytest.approx((P, P), abs=1e-9)
    assert a_l + z_l + math.log(liquid) == pytest.approx(a_v + z_v + math.log(vapour), abs=1e-9)


@pytest.mark.parametrize("name", ["propane", "R12", "R32", "R1234yf", "FK-5-1-12", "methylal"])
def test_it_is_stable_and_obeys_clapeyron_from_the_triple_point_to_twice_critical(name):
    fluid = model(name).fluid
    for T in np.linspace(fluid.T_min_K + 0.1, 0.99 * fluid.Tc_K, 12).tolist():
        liquid, vapour = (fluid.saturated_at_T(T, quality) for quality in (0, 1))
        low, high = (fluid.saturated_at_T(T + step, 1).p_Pa for step in (-1e-3, 1e-3))
        latent = T * (1 / vapour.rho_kg_m3 - 1 / liquid.rho_kg_m3) * (high - low) / 2e-3
        assert vapour.h_J_kg - liquid.h_J_kg == pytest.approx(latent, rel=1e-5)
        cp, sound = cp_and_sound(fluid, liquid, "liquid")
        assert cp * fluid.molar_mass_kg_mol > fluid.ideal_gas_cp(T)
        assert 50 < sound < 3000
    for Tr, pr in ((1.001, 1.01), (1.2, 2), (2, 10)):
        state = fluid.single_phase(Tr * fluid.Tc_K, pr * fluid.Pc_Pa, "vapour")
        assert min(cp_and_sound(fluid, state, "vapour")) > 0


def test_it_reaches_a_freezing_point_far_below_the_cubics_limit():
    """Propane freezes at 85.5 K, which is 0.23 Tc."""
    assert model("propane").fluid.T_min_K == pytest.approx(85.5, abs=0.1)


def test_it_meets_the_given_critical_point_and_boils_at_the_given_temperature():
    fluid = model(Candidate("C=C(C)F", Tb_K=250.0, Tc_K=385.0, Pc_Pa=4.3e6)).fluid
    assert fluid.saturated_at_T(250.0, 0).p_Pa == pytest.approx(ATMOSPHERE_PA, rel=1e-8)
    liquid, vapour = (fluid.saturated_at_T(385 * (1 - 1e-6), quality) for quality in (0, 1))
    assert vapour.p_Pa == pytest.approx(4.3e6, rel=1e-5)
    assert liquid.rho_kg_m3 == pytest.approx(vapour.rho_kg_m3, rel=0.02)


def test_a_typed_acentric_factor_is_met_by_its_definition():
    fluid = model(Candidate("C=C(C)F", Tc_K=385.0, Pc_Pa=4.3e6, omega=0.22)).fluid
    assert -1 - math.log10(fluid.saturated_at_T(0.7 * 385, 0).p_Pa / 4.3e6) == pytest.approx(0.22)


def test_on_changed_constants_it_boils_at_the_changed_temperature():
    resolved = ResolvedPure("R134a", Options(tier="A"))
    Tb_K = resolved.model("A").findings.constants["Tb_K"].value * math.exp(0.01)
    fluid = resolved.shifted(Shift(0.01, -0.01, 0.05)).model("A").fluid
    assert fluid.saturated_at_T(Tb_K, 0).p_Pa == pytest.approx(ATMOSPHERE_PA, rel=1e-8)


@pytest.mark.parametrize("name", ["R32", "R1234ze(E)", "n-Pentane"])
def test_tier_b_follows_the_vapour_pressures_and_densities(name):
    """CoolProp's values stand for the measurements."""
    truth = ReferenceFluid(name)
    fluid = model(Candidate(name, measurements=generated_data(truth)[:3]), "B").fluid
    for Tr in (0.6, 0.75, 0.9):
        own, true = (item.saturated_at_T(Tr * truth.Tc_K, 0) for item in (fluid, truth))
        assert own.p_Pa == pytest.approx(true.p_Pa, rel=1.5e-3)
        assert own.rho_kg_m3 == pytest.approx(true.rho_kg_m3, rel=3e-3)


def test_a_fluid_of_the_general_fit_gets_the_coefficients_that_never_saw_it():
    assert not np.allclose(general("FCF").parts, general("").parts, rtol=1e-4)
    assert np.array_equal(general("C=C(C)F").parts, general("").parts)


@pytest.mark.parametrize(
    ("options", "equation"),
    [
        ({}, "Generalised Helmholtz"),
        ({"method": "fitted"}, "Generalised Helmholtz"),
        ({"method": "lydersen-ici"}, "Redlich-Kwong-Soave"),
        ({"method": "joback", "eos": "helmholtz"}, "Generalised Helmholtz"),
        ({"eos": "rks"}, "Redlich-Kwong-Soave"),
    ],
)
def test_it_is_the_default_unless_a_classical_method_is_named(options, equation):
    assert model("R134a", **options).pure.method.startswith(equation)


def test_beyond_its_range_the_default_falls_back_with_a_warning_and_a_choice_is_refused():
    heavy, state = (
        Candidate("C=C(C)F", Tc_K=385.0, Pc_Pa=4.3e6, omega=0.9),
        {"T_K": 300, "quality": 0},
    )
    assert "so RKS was used" in " ".join(fluid_state(heavy, **state).warnings)
    with pytest.raises(OutOfRange, match="choose the equation rks"):
        fluid_state(heavy, **state, options=Options(eos="helmholtz"))


@pytest.mark.parametrize("name", ["R134a", "R1234yf", "isobutane", "R245fa"])
def test_a_blend_that_tends_to_one_component_stays_within_its_interval(name):
    options, duty = Options(tier="A"), CycleDuty()
    pure = solve_cycle(name, duty, options=options)
    blend = solve_cycle(f"{name}/R32 (99.999/0.001)", duty, options=options)
    for key in ("cop", "q_vol_J_m3", "p_cond_Pa"):
        assert blend.intervals[key][0] < pure.values[key] < blend.intervals[key][1], key


@given(omegas, offsets, st.floats(0.5, 2.5), st.floats(0.01, 3.0))
def test_the_written_out_sum_is_the_sum_over_the_terms(omega, offset, tau, delta):
    n = coefficients(omega, offset)[0]
    a, first, second, by_tau, *_ = terms.term_derivatives(tau, delta) @ n
    expected = (a, first, by_tau, 1 + 2 * first + second)
    assert terms.residual(n, tau, delta) == pytest.approx(expected, rel=1e-9, abs=1e-9)
