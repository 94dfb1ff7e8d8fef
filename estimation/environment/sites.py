"""The sites at which a molecule is destroyed in the air, and those that absorb infrared."""

from collections.abc import Iterator

import numpy as np

from estimation.environment.site_sum import Sites, by_count
from estimation.identity.graphs import Graphs

Terms = dict[str, np.ndarray]
# WMO's table has hardly any H on a small ring. Kwok and Atkinson's (1995) factors for those rings
# are recalled, and not verified.
_STRAIN = {3: 0.02, 4: 0.28}
# A term that the table cannot fit keeps its prior. This many of it make the interval honest.
_UNTAUGHT = 2.0


def loss_sites(graphs: Graphs) -> Iterator[Sites]:
    """Their sum is the inverse of the lifetime in years."""
    H, F, Cl, Br, I = graphs.borne  # noqa: E741
    carbon, carbonyl, oxygen = graphs.is_carbon, graphs.is_carbonyl, graphs.is_bridging_oxygen
    oxygens, heavy = graphs.around(oxygen), Cl + Br + I
    strain = np.select([graphs.ring == size for size in _STRAIN], list(_STRAIN.values()), 1.0)
    yield Sites("C-H", 1, H * graphs.is_saturated_carbon * strain, _beside_hydrogen(graphs))
    yield Sites("C=C", 100, graphs.is_vinyl / 2, _on_double_bond(graphs))
    yield Sites("C#C", 20, graphs.is_acetylenic / 2, {})
    yield Sites("O-H", 1, H * oxygen, {})
    yield Sites("formate", 1, H * carbonyl * (oxygens > 0), {"F near": graphs.at(2, F)})
    yield Sites("aldehyde", 100, H * carbonyl * (oxygens == 0), {"F near": graphs.around(F)})
    acyl = {"halide": F + heavy, "F near": graphs.around(F), "Cl near": graphs.around(heavy)}
    yield Sites("C=O", 10, carbonyl * (H + oxygens == 0), acyl)
    # An ester of a fluorinated alcohol is lost to water.
    ester = {"F on the alcohol": graphs.at(2, F), "F on the acid": graphs.around(F) + F}
    yield Sites("ester", 1, carbonyl * (H == 0) * (oxygens > 0), ester)
    chlorine = by_count("Cl", Cl, (2, 3, 4)) | {"F": F, "H": H, "Cl near": graphs.around(Cl)}
    yield Sites("C-Cl", 0.005, Cl > 0, chlorine | {"F near": graphs.around(F)})
    yield Sites("C-Br", 0.02, Br > 0, {"more Br": Br - 1, "Cl": Cl, "F": F})
    yield Sites("C-I", 100, I, {"Cl, Br or I": heavy - 1, "F": F})
    # What is left of a perfluorocarbon is lost above the stratosphere.
    first = np.zeros(carbon.shape)
    first[:, 0] = 1
    yield Sites("any", 3e-4, first, {"one carbon": graphs.degree == 0})


def _beside_hydrogen(graphs: Graphs) -> Terms:
    H, F, Cl, Br, I = graphs.borne  # noqa: E741
    around, saturated, heavy = graphs.around, graphs.is_saturated_carbon, Cl + Br + I
    oxygen = graphs.is_bridging_oxygen
    ester = oxygen & (around(graphs.is_carbonyl) > 0)
    ether = oxygen & (H == 0) & ~ester
    ethers, near_F, near_heavy = around(ether), around(saturated * F), around(saturated * heavy)
    # What stands on the carbon at the far side of an ether's oxygen.
    far_F = around(ether * around(F)) - ethers * F
    far_halogens = around(ether * around(F + heavy)) - ethers * (F + heavy)
    beyond, of_ester = graphs.at(2, F) - far_F, graphs.is_carbonyl & (around(oxygen) > 0)
    is_plain_ether = (ethers > 0) & (far_halogens == 0)
    return {
        **by_count("carbons", around(graphs.is_carbon), (1, 2, 3)),
        "each F": F,
        **by_count("F", F, (1, 2, 3)),
        "F alone": (F > 0) & (heavy + near_F + near_heavy + ethers == 0),
        **by_count("Cl, Br or I", heavy, (1, 2, 3)),
        "Br or I": Br + I,
        "F with Cl": F * heavy,
        "halogens beside": near_F + near_heavy,
        "each F beside": near_F,
        **{f"beside F {n}": around(saturated & (F >= n)) for n in (1, 2, 3)},
        **{f"beside Cl {n}": around(saturated & (heavy >= n)) for n in (1, 2, 3)},
        "beside F with Cl": around(saturated & (F > 0) & (heavy > 0)),
        "beside branch": around(saturated & (graphs.degree > 2)),
        "between halogens": around(saturated & (F + heavy > 0)) > 1,
        "between CF2 or CF3": around(saturated & (F > 1)) > 1,
        "F and F beside": (F > 0) * near_F,
        "F 2 and F beside": (F > 1) * near_F,
        "F and Cl beside": F * near_heavy,
        "Cl and F beside": (heavy > 0) * near_F,
        "Cl and Cl beside": (heavy > 0) * near_heavy,
        "CH3 and F beside": (H == 3) * near_F,
        "CH and F beside": (H == 1) * near_F,
        "F beyond": beyond,
        "CF2 or CF3 beyond": graphs.at(2, F > 1) - (far_F > 1),
        "F beyond and none beside": beyond * (near_F == 0),
        "F beyond and O": beyond * around(oxygen),
        "Cl beyond": graphs.at(2, heavy),
        "F far": graphs.at(3, F > 0),
        "O": around(oxygen),
        **by_count("ether", ethers, (1, 2)),
        "plain ether": is_plain_ether,
        "plain ether and CH3": is_plain_ether & (H == 3),
        **by_count("ether with halogens", far_halogens, (1, 2, 3)),
        "ether and F 1": ethers * (F > 0),
        "ether and F 2": ethers * (F > 1),
        "ether and Cl": ethers * heavy,
        "O and F beside": around(oxygen) * near_F,
        "F and ether with F": (F > 0) * far_F,
        "ether with F and F beside": (far_F > 0) * near_F,
        "ether beyond": graphs.at(2, ether),
        "ester": around(ester),
        "OH": around(oxygen & (H > 0)),
        "C=O": around(graphs.is_carbonyl & ~of_ester),
        "C=O of an ester": around(of_ester),
        "C=C": around(graphs.is_vinyl | graphs.is_acetylenic),
        "ring": graphs.ring > 0,
        "ring of 3 or 4": (graphs.ring > 0) & (graphs.ring < 5),
        "ring of 3": _UNTAUGHT * (graphs.ring == 3),
        "O in the ring": _UNTAUGHT * around(oxygen & (graphs.ring > 0)),
    }


def _on_double_bond(graphs: Graphs) -> Terms:
    _, F, Cl, Br, I = graphs.borne  # noqa: E741
    saturated, heavy = graphs.is_saturated_carbon, Cl + Br + I

    def on_both(values: np.ndarray) -> np.ndarray:
        return values + graphs.across(2, values)

    ring_oxygens = graphs.around(graphs.is_oxygen & (graphs.ring > 0))
    fluoroalkyls = graphs.around(saturated & (F > 1))
    return {
        **by_count("F", on_both(F), (1, 2, 3)),
        "=CF2": on_both(F > 1),
        **by_count("Cl, Br or I", on_both(heavy), (1, 2, 3, 4)),
        "Br or I": on_both(Br + I),
        "each Cl, Br or I": on_both(heavy),
        "F with Cl": on_both(F) * on_both(heavy),
        "alkyl": on_both(graphs.around(saturated)),
        "F on alkyl": on_both(graphs.around(saturated * F)),
        "Cl on alkyl": on_both(graphs.around(saturated * heavy)),
        **by_count("fluoroalkyl", on_both(fluoroalkyls), (1, 2, 3)),
        "fluoroalkyl at each end": (fluoroalkyls > 0) & (graphs.across(2, fluoroalkyls) > 0),
        "fluoroalkyl and F": on_both(fluoroalkyls) * on_both(F),
        "fluoroalkyl and Cl": on_both(fluoroalkyls) * on_both(heavy),
        "fluoroalkyl and Z": on_both(fluoroalkyls) * graphs.cis,
        "O": on_both(graphs.around(graphs.is_bridging_oxygen)),
        "C=O": on_both(graphs.around(graphs.is_carbonyl)),
        "ring of 3, or O in it": _UNTAUGHT
        * (on_both(graphs.ring == 3) + on_both(ring_oxygens) > 0),
        "ring and F": (graphs.ring > 0) * on_both(F),
        "ring and fluoroalkyl": (graphs.ring > 0) * on_both(fluoroalkyls),
    }


def absorbing_sites(graphs: Graphs) -> Iterator[Sites]:
    """Their sum is the radiative efficiency if the gas were well mixed, in W/(m² ppb)."""
    H, F, Cl, Br, I = graphs.borne  # noqa: E741
    around, oxygen = graphs.around, graphs.is_bridging_oxygen
    size = np.log(graphs.is_carbon.sum(axis=1, keepdims=True)) + 0 * H
    unsaturated = graphs.is_vinyl | graphs.is_acetylenic
    shared = {
        "H": H > 0,
        "on C=C": unsaturated,
        "beside C=C": around(unsaturated) * ~unsaturated,
        "on O": around(oxygen),
        "F beside": around(F),
        "Cl beside": around(Cl + Br + I),
        "ring": graphs.ring > 0,
        "ln carbons": size,
    }
    fluorine = by_count("F", F, (2, 3, 4)) | {"Cl": Cl, "Br or I": Br + I}
    beside = {"on C=O": graphs.is_carbonyl, "beside C=O": around(graphs.is_carbonyl)}
    yield Sites("C-F", 0.05, F, fluorine | shared | beside)
    chlorine = by_count("Cl", Cl, (2, 3)) | {"F": F}
    yield Sites("C-Cl", 0.02, Cl, chlorine | shared)
    yield Sites("C-Br or C-I", 0.01, Br + I, {"F": F, "H": H > 0})
    yield Sites("C-H", 0.001, H * graphs.is_carbon, {"halogen beside": around(F + Cl) > 0})
    yield Sites("C=C", 0.02, unsaturated / 2, {"H": H})
    yield Sites("C-O", 0.07, oxygen, {"H": H, "F beside": around(F)})
    yield Sites("C=O", 0.03, graphs.is_carbonyl, {})
