"""Whether a molecule is PFAS, by three definitions, and by which of its atoms."""

from collections.abc import Sequence

import numpy as np

from estimation.batched import batched
from estimation.identity.graphs import Graphs, graphs_of
from estimation.identity.ratings import Pfas
from estimation.identity.structure import Structure


def pfas_atoms(graphs: Graphs) -> dict[str, np.ndarray]:
    """By definition, the carbons that meet it."""
    H, F, Cl, Br, I = graphs.borne  # noqa: E741
    saturated = graphs.is_saturated_carbon
    oecd = saturated & (F >= 2) & (H + Cl + Br + I == 0)
    return {"oecd": oecd, "eu": oecd & ~_exempt_in_the_eu(graphs), "tsca": _tsca(graphs)}


def _exempt_in_the_eu(graphs: Graphs) -> np.ndarray:
    """CF3-X and X-CF2-X', which the proposal of 2023 holds to degrade fully."""
    H, F, Cl, Br, I = graphs.borne  # noqa: E741
    is_aryl = graphs.is_carbon & (graphs.orders == 1.5).any(axis=2)
    is_mild = (graphs.is_saturated_carbon & (H >= 2)) | is_aryl | graphs.is_carbonyl
    # The fluorinated carbon is such an atom's one neighbour that is not mild.
    is_link = (graphs.around(~is_mild) == 1) & (F + Cl + Br + I == 0)
    is_link &= graphs.orders.max(axis=2) <= 1
    is_x = is_link & np.isin(graphs.elements, (7, 8))
    is_other = is_x | is_mild | (is_link & (graphs.elements == 16) & (graphs.degree + H == 2))
    return (graphs.around(is_x) >= 1) & (graphs.around(is_other) + F == 4)


def _tsca(graphs: Graphs) -> np.ndarray:
    """The three structures of section 8(a)(7)."""
    F, around, saturated = graphs.borne[1], graphs.around, graphs.is_saturated_carbon
    has_one, has_two, has_three = (saturated & (F >= count) for count in (1, 2, 3))
    in_a_pair = (has_two & (around(has_one) > 0)) | (has_one & (around(has_two) > 0))
    is_ether_end = has_two & (F + around(saturated | graphs.is_oxygen) == 4)
    in_an_ether = is_ether_end & (around(graphs.is_oxygen & (around(is_ether_end) == 2)) > 0)
    is_branch = saturated & (around(has_three) >= 2) & (F + around(saturated) == 4)
    return in_a_pair | in_an_ether | is_branch | (has_three & (around(is_branch) > 0))


@batched
def pfas(structures: Sequence[Structure]) -> list[Pfas]:
    graphs = graphs_of(structures)
    atoms = pfas_atoms(graphs)
    return [
        Pfas(**{key: tuple(places[found[row]].tolist()) for key, found in atoms.items()})
        for row, places in enumerate(graphs.places)
    ]
