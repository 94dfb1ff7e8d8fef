"""Our equilibrium against Cantera's, on the same species."""

import cantera
import numpy as np
import pytest
from scipy.optimize import brentq

from estimation.constants import ATMOSPHERE_PA
from estimation.flammability import flame
from estimation.flammability.equilibrium import Burnt
from estimation.identity.resolve import resolve
from screener.builders.flame_species import SPECIES

FUELS = ("propane", "R32", "R1234yf", "R125", "R1233zd(E)", "R13I1", "R12B1", "ammonia")


@pytest.fixture(scope="module")
def gas():
    table = cantera.Species.list_from_file("nasa_gas.yaml")
    return cantera.Solution(thermo="ideal-gas", species=[x for x in table if x.name in SPECIES])


@pytest.mark.parametrize("share", [0.03, 0.1, 0.25])
@pytest.mark.parametrize("name", FUELS)
def test_the_adiabatic_temperature(gas, name, share):
    mixture = share * np.array(flame.fuel_of(resolve(name).structure)) + (1 - share) * flame._air()
    gas.TPX = 1800, ATMOSPHERE_PA, dict(zip(SPECIES, mixture[:-1], strict=False))
    target_J_kg = mixture[-1] / (mixture[:-1].sum() * gas.mean_molecular_weight / 1e3)

    def excess(T_K):
        gas.TP = T_K, ATMOSPHERE_PA
        gas.equilibrate("TP")
        return gas.enthalpy_mass - target_J_kg

    burnt = Burnt(1, mixture[:-1] > 0)
    burnt.settle(mixture[None], mixture[None])
    assert burnt.T_K[0] == pytest.approx(
        600 if excess(600) > 0 else brentq(excess, 600, 3500), abs=0.2
    )


def test_fuels_burn_together_as_they_do_alone():
    fuels = [flame.fuel_of(resolve(name).structure) for name in FUELS]
    burn = flame.flame_temperature.__wrapped__
    assert burn(fuels) == pytest.approx([burn([fuel])[0] for fuel in fuels], abs=0.011)
