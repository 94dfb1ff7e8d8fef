"""Questions about atoms that every method asks, and the refusal when it has no group for one."""

from functools import lru_cache

from rdkit import Chem

from estimation.errors import NoGroup
from estimation.identity.structure import Structure

HALOGENS = ("F", "Cl", "Br", "I")
_LONE_BENZENE = Chem.MolFromSmarts("[cR1]1[cR1][cR1][cR1][cR1][cR1]1")


def no_group(method: str, mol: Chem.Mol, index: int, description: str) -> NoGroup:
    atom = mol.GetAtomWithIdx(index)
    return NoGroup(
        f"{method} has no group for atom {index + 1} ({atom.GetSymbol()}) of "
        f"{Chem.MolToSmiles(mol)}: {description}."
    )


def element_name(atom: Chem.Atom) -> str:
    return Chem.GetPeriodicTable().GetElementName(atom.GetAtomicNum()).lower()


def require_covered_atoms(method: str, mol: Chem.Mol, takes_benzene: bool = False) -> None:
    benzene = set[int]().union(*mol.GetSubstructMatches(_LONE_BENZENE) if takes_benzene else ())
    for atom in mol.GetAtoms():
        if atom.GetSymbol() not in ("C", "O", *HALOGENS):
            element = element_name(atom)
            problem = f"{element} is not covered, only molecules of C, H, O, F, Cl, Br and I"
        elif atom.GetIsAromatic() and atom.GetIdx() not in benzene:
            problem = f"{'such ' if takes_benzene else ''}aromatic rings are not covered"
        elif atom.GetFormalCharge() or atom.GetIsotope():
            problem = "charged atoms and isotopes are not covered"
        elif atom.GetSymbol() != "C" and not _bound_to_carbon_only(atom):
            problem = "oxygen and halogens must be bound to carbon"
        else:
            continue
        raise no_group(method, mol, atom.GetIdx(), problem)


def halogens_on(atom: Chem.Atom, symbols: tuple[str, ...] = HALOGENS) -> list[int]:
    return [other.GetIdx() for other in atom.GetNeighbors() if other.GetSymbol() in symbols]


def partners(atom: Chem.Atom, bond_type: Chem.BondType) -> list[Chem.Atom]:
    """The neighbours joined to the atom by this type of bond."""
    return [bond.GetOtherAtom(atom) for bond in atom.GetBonds() if bond.GetBondType() == bond_type]


def carbonyl_oxygen(atom: Chem.Atom) -> Chem.Atom | None:
    return next((o for o in partners(atom, Chem.BondType.DOUBLE) if o.GetSymbol() == "O"), None)


def _bound_to_carbon_only(atom: Chem.Atom) -> bool:
    neighbours = [other.GetSymbol() for other in atom.GetNeighbors()]
    most = 2 if atom.GetSymbol() == "O" else 1
    return set(neighbours) == {"C"} and len(neighbours) <= most


@lru_cache(maxsize=256)
def has_covered_atoms(structure: Structure) -> bool:
    """Whether it is a compound of carbon that `require_covered_atoms` lets through."""
    try:
        require_covered_atoms("", structure.mol())
    except NoGroup:
        return False
    return "C" in structure.elements
