"""Which molecules the fitted estimator was trained for."""

from functools import lru_cache

from estimation.errors import NoGroup
from estimation.groups.atoms import no_group
from estimation.groups.first_order import first_order_groups, with_ici_groups
from estimation.groups.group import Group
from estimation.identity.structure import Structure


@lru_cache(maxsize=256)
def fitted_groups(structure: Structure) -> tuple[Group, ...]:
    """The molecule's groups, or NoGroup if the estimator saw none like one of them."""
    mol, name = structure.mol(), "The fitted estimator"
    groups = with_ici_groups(mol, first_order_groups(name, mol))
    for group in groups:
        if group.name == "-OH":
            raise no_group(name, mol, group.atoms[0], "it was fitted to no alcohols")
    return tuple(groups)


@lru_cache(maxsize=1024)
def is_covered(structure: Structure) -> bool:
    try:
        fitted_groups(structure)
    except NoGroup:
        return False
    return "C" in structure.elements
