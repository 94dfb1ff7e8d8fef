"""A rough sorting of agents into those that burn and those that do not. It classifies nothing."""

from rdkit import Chem

from estimation.groups.atoms import HALOGENS
from estimation.identity.structure import Structure
from screener.subject import Subject

_SAFE_HALOGEN_SHARE = 0.7


def burns(subject: Subject) -> bool:
    """By its safety class, or else by its structure, counting the borderline as flammable."""
    safety = subject.ratings.safety
    return not safety.code.endswith("1") if safety else may_burn(subject.structure)


def may_burn(structure: Structure) -> bool:
    """An ethene burns, and so may a molecule with too much H for its halogens to take up."""
    mol = Chem.AddHs(structure.mol())
    symbols = [atom.GetSymbol() for atom in mol.GetAtoms()]
    halogens, hydrogens = sum(map(symbols.count, HALOGENS)), symbols.count("H")
    if "C" not in symbols:
        return "N" in symbols and hydrogens > 0
    is_small_olefin = mol.HasSubstructMatch(Chem.MolFromSmarts("C=C")) and symbols.count("C") < 3
    return is_small_olefin or halogens < _SAFE_HALOGEN_SHARE * (halogens + hydrogens)
