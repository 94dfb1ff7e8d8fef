"""A gas's enthalpy of formation: published, or else from its bonds and their neighbours."""

from collections import Counter
from functools import cache
from itertools import combinations

from rdkit import Chem

from estimation.errors import NoGroup
from estimation.groups.atoms import has_covered_atoms, require_covered_atoms
from estimation.identity.structure import Structure
from estimation.tables import read_asset_table

_MARKS = {Chem.BondType.SINGLE: "-", Chem.BondType.DOUBLE: "=", Chem.BondType.TRIPLE: "#"}


def formation_enthalpy(structure: Structure) -> float:
    """In J/mol at 25 °C. Unless it is published, ΔHf = Σ n w over the molecule's `terms`.

    The weights w are our own fit, in assets/generated/formation_terms.csv.
    """
    if structure.smiles in _table("generated/formation_enthalpies.csv", "smiles"):
        return _table("generated/formation_enthalpies.csv", "smiles")[structure.smiles]
    if not has_covered_atoms(structure):
        require_covered_atoms("The enthalpy of formation", structure.mol())
    weights, found = _table("generated/formation_terms.csv", "term"), terms(structure)
    for term in (term for term in found if term not in weights and "," not in term):
        raise NoGroup(f"The enthalpy of formation has no value for the bond {term}.")
    return sum(count * weights.get(term, 0.0) for term, count in found.items())


def terms(structure: Structure) -> Counter[str]:
    """Its bonds, the pairs other than H and C that share a carbon, and its small rings."""
    mol, found = Chem.AddHs(structure.mol()), Counter[str]()
    for bond in mol.GetBonds():
        ends = sorted(atom.GetSymbol() for atom in (bond.GetBeginAtom(), bond.GetEndAtom()))
        found[_MARKS[bond.GetBondType()].join(ends)] += 1
        if ends == ["C", "C"]:
            first, second = (
                _ligands(atom).count("F") for atom in (bond.GetBeginAtom(), bond.GetEndAtom())
            )
            found["F, F across a bond"] += first * second
    for atom in mol.GetAtoms():
        if atom.GetSymbol() == "C":
            found.update(", ".join(pair) for pair in combinations(_ligands(atom), 2))
    found.update(f"ring, {len(ring)}" for ring in mol.GetRingInfo().AtomRings() if len(ring) < 6)
    return +found


def _ligands(carbon: Chem.Atom) -> list[str]:
    names = (
        _MARKS[bond.GetBondType()].strip("-") + bond.GetOtherAtom(carbon).GetSymbol()
        for bond in carbon.GetBonds()
    )
    return sorted(name for name in names if name != "H")


@cache
def _table(name: str, key: str) -> dict[str, float]:
    return {row[key]: 1e3 * float(row["kJ_mol"]) for row in read_asset_table(name)}
