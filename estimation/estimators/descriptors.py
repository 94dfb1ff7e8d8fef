"""A molecule as numbers: its size, its shape, and its groups per atom."""

from collections.abc import Sequence

import numpy as np

from estimation.batched import as_rows, batched
from estimation.identity.graphs import OUTER, Graphs, graphs_of
from estimation.identity.structure import Structure

# Van der Waals volumes in Å³, less so much for each bond and ring (Zhao et al. 2003). They are
# recalled, not read; a test holds them to RDKit's volumes of the molecules in space.
_ATOM_A3 = {"H": 7.24, "C": 20.58, "O": 14.71, "F": 13.31, "Cl": 22.45, "Br": 26.52, "I": 32.52}
_BOND_A3, _RING_A3 = 5.92, 3.8
# Those such as H-C-F count the pairs of atoms that lie so. H near F makes a molecule polar.
_PER_OUTER_ATOM = ("F", "Cl", "Br I", "polar H", "H times F")
_PAIRS = ("H-C-F", "H-C-C-F", "H-C-Cl", "F-C-O", "H-C-O")
_GROUPS = ("ether", "ester", "C=O", "C=C", "C#C", "CH3", "CF3", "CF")
_SHAPE = ("ln volume", "ln M", "ln skeleton", "ln span", "rings")
NAMES = (*_SHAPE, *_PER_OUTER_ATOM, *_PAIRS, *_GROUPS, "branches", "1-4 pairs", "cis")


@batched
def descriptors(structures: Sequence[Structure]) -> list[tuple[float, ...]]:
    return as_rows(*descriptor_rows(graphs_of(structures)).T)


def descriptor_rows(graphs: Graphs) -> np.ndarray:
    """By NAMES, for molecules whose skeleton is of C and O."""
    H, F, Cl, Br, I = graphs.borne  # noqa: E741
    carbon, oxygen = graphs.is_carbon, graphs.is_oxygen
    counts = dict(zip(OUTER, graphs.outer.sum(axis=1).T, strict=True))
    outer = sum(counts.values())
    counts |= {"C": carbon.sum(axis=1), "O": oxygen.sum(axis=1)}
    skeleton = counts["C"] + counts["O"]
    bonds = outer + graphs.degree.sum(axis=1) / 2
    volume = sum(_ATOM_A3[symbol] * count for symbol, count in counts.items())
    near_fluorines, oxygens = graphs.around(F), graphs.around(oxygen)
    beside_carbonyl = graphs.is_bridging_oxygen * graphs.around(graphs.is_carbonyl)
    per_outer_atom = (
        F,
        Cl,
        Br + 1.5 * I,
        carbon * H * np.sqrt(F + near_fluorines),
        H * (counts["F"] / np.maximum(outer, 1))[:, None],
        H * F,
        H * near_fluorines,
        H * (Cl + Br + I),
        F * oxygens,
        H * oxygens,
    )
    per_skeleton_atom = (
        graphs.is_bridging_oxygen & (beside_carbonyl == 0),
        beside_carbonyl,
        carbon * graphs.across(2, oxygen),
        carbon * graphs.across(2, carbon) / 2,
        graphs.is_acetylenic / 2,
        carbon & (H == 3),
        carbon & (F >= 3),
        carbon & (F == 1),
        np.maximum(graphs.degree - 2, 0),
        (graphs.apart == 3).sum(axis=2) / 2,
        graphs.cis / 2,
    )
    return np.column_stack(
        [
            np.log(volume - _BOND_A3 * bonds - _RING_A3 * graphs.rings),
            np.log(graphs.molar_mass_g_mol),
            np.log(skeleton),
            np.log1p(_mean_span(graphs, F + Cl + Br + I)),
            graphs.rings / np.sqrt(skeleton),
            np.sum(per_outer_atom, axis=2).T / np.maximum(outer, 1)[:, None],
            np.sum(per_skeleton_atom, axis=2).T / skeleton[:, None],
        ]
    )


def _mean_span(graphs: Graphs, halogens: np.ndarray) -> np.ndarray:
    """The mean number of bonds between two atoms other than H, each with itself included."""
    borne = (graphs.elements > 0) + halogens
    atoms = borne.sum(axis=1)
    within = np.einsum("na,nab,nb->n", borne, graphs.apart, borne)
    return (within + 2 * halogens.sum(axis=1) * (atoms - 1)) / atoms**2
