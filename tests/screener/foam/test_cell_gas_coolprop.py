import pytest
from CoolProp.CoolProp import PropsSI

from screener import FoamDuty, ScreenerError, cell_gas, fluid_state


def test_a_condensing_agent_is_held_to_its_vapour_pressure():
    result = cell_gas("cyclopentane", FoamDuty())
    p_sat = PropsSI("P", "T", 283.15, "Q", 1, "Cyclopentane")
    assert result.values["p_cell_Pa"] == pytest.approx(p_sat + 0.35 * 101325)
    assert result.values["condensed_fraction"] == pytest.approx(1 - p_sat / (0.65 * 101325))
    assert "condenses" in result.warnings[0]


def test_a_volatile_agent_stays_vapour_and_the_mixture_lies_between_its_gases():
    values = cell_gas("R1234ze(E)", FoamDuty()).values
    assert (values["condensed_fraction"], values["agent_fraction"]) == pytest.approx((0, 0.65))
    air = PropsSI("L", "T", 283.15, "P", 1e5, "Air")
    assert values["lambda_vapour_W_mK"] < values["lambda_gas_W_mK"] < air


def test_a_cell_of_agent_alone_has_the_agents_conductivity():
    values = cell_gas("R134a", FoamDuty(co2=0, air=0)).values
    expected = PropsSI("L", "T", 283.15, "P", 100, "R134a")
    assert values["lambda_gas_W_mK"] == pytest.approx(expected, rel=1e-3)


def test_a_correlation_used_outside_its_range_says_so():
    assert any("extrapolated" in text for text in cell_gas("methyl formate", FoamDuty()).warnings)


def test_a_cell_with_no_room_for_the_agent_is_refused():
    with pytest.raises(ScreenerError, match="no room for the agent"):
        FoamDuty(co2=0.7, air=0.3)


@pytest.mark.parametrize("pair", ["isopentane/R245fa", "isobutane/R134a", "butane/R245fa"])
def test_the_shared_liquid_boils_as_coolprops_mixture_does(pair):
    """Nearly all of so large a dose is liquid. Raoult's law would be a quarter too low, or more."""
    blend = f"{pair} (50/50)"
    values = cell_gas(blend, FoamDuty(dose=200, density_kg_m3=300, air=0)).values
    bubble = fluid_state(blend, T_K=283.15, quality=0)
    assert (bubble.tier, values["p_cell_Pa"]) == (
        "reference",
        pytest.approx(bubble.values["p_Pa"], rel=0.04),
    )
