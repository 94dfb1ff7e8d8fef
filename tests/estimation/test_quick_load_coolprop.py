"""The quick way of loading CoolProp against its ordinary import, each in a process of its own."""

import json
import subprocess
import sys

import pytest

from estimation.eos.coolprop import QUICK_VERSIONS, installed_version

QUICK = "from estimation import own_process; own_process.claim()\n"
EVERYTHING = """
import json
from estimation.eos import coolprop as loader
from estimation.eos.reference import reference_structures
from estimation.identity.blends import listed_blends
from screener import ScreenerError, fluid_state

def attempt(find):
    try:
        return find()
    except (ValueError, ScreenerError) as error:
        return type(error).__name__

def pure(name):
    library = loader.coolprop(name)
    state, found = library.AbstractState("HEOS", name), []
    Tc, Pc = state.T_critical(), state.p_critical()
    boiling = max(0.8 * Tc, (state.Tmin() + Tc) / 2)
    for inputs in ((library.QT_INPUTS, 0, boiling), (library.PQ_INPUTS, 0.9 * Pc, 1),
                   (library.PT_INPUTS, 0.1 * Pc, Tc)):
        found.append(attempt(lambda: state.update(*inputs)))
        found += map(attempt, (state.T, state.p, state.rhomass, state.hmass, state.smass,
                               state.viscosity, state.conductivity))
    return [Tc, Pc, attempt(state.acentric_factor), *found]

loader.coolprop()
found = {"is quick": bool(loader._lacking_curves)}
for name in (recipe.listed for recipe in listed_blends().values()):
    found[f"blend {name}"] = attempt(lambda: fluid_state(name, T_K=250, quality=0.5).values)
found |= {name: pure(name) for name in sorted(loader.coolprop().FluidsList())}
print(json.dumps(found))
"""


def start(code):
    return subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True)


def printed(process):
    """CoolProp's own message on standard output would spoil the JSON."""
    return json.loads(process.communicate()[0])


@pytest.mark.skipif(installed_version() not in QUICK_VERSIONS, reason="It is loaded as usual.")
def test_every_fluid_and_listed_blend_has_identical_values():
    quick, usual = map(printed, [start(QUICK + EVERYTHING), start(EVERYTHING)])
    assert (quick.pop("is quick"), usual.pop("is quick")) == (True, False)
    assert len(usual) > 200
    blends = [values for name, values in usual.items() if name.startswith("blend")]
    assert sum(isinstance(values, dict) for values in blends) > 0.9 * len(blends) > 100
    assert [name for name in usual if repr(quick[name]) != repr(usual[name])] == []


@pytest.mark.parametrize(
    "setting",
    ["", f"{QUICK}from estimation.eos import coolprop; coolprop.QUICK_VERSIONS = ()\n"],
    ids=["a program that imports us", "a later version of CoolProp"],
)
def test_coolprop_is_left_as_it_comes_for(setting):
    """Only with its saturation curve can a fluid that we have not used be updated this way."""
    code = (
        "import os, screener; screener.solve_cycle('R134a', screener.CycleDuty())\n"
        "from CoolProp import CoolProp as c; state = c.AbstractState('HEOS', 'Neon')\n"
        "state.update_QT_pure_superanc(0, 30)\n"
        "print([int(c.get_config_bool(c.OVERWRITE_FLUIDS)), str(os.environ).count('COOLPROP')])"
    )
    assert printed(start(setting + code)) == [0, 0]
