"""The molecules that lie a few changes from one molecule."""

from collections.abc import Iterator, Sequence

import numpy as np
from rdkit import Chem

from estimation.identity.graphs import OUTER, Graphs, graphs_of_smiles
from estimation.identity.structure import Structure
from screener.discovery import enumeration
from screener.settings.discovery import MOST_CARBONS, Discovery

_IN_A_CHUNK = 1024
_HALOGEN, _ETHER, _DOUBLE, _RING_BOND, _END = map(
    Chem.MolFromSmarts, ("[F,Cl,Br,I]", "C[OX2]C", "C=C", "C-@C", "[CX4;$(C-C);!$(C([C,O])[C,O])]")
)


class Neighbours:
    """A change puts one of H and the halogens for another, or adds or takes away one feature.

    The features are an end carbon, an ether's oxygen, a double bond and a ring. The molecule itself
    is among them, as E and as Z. An identity is a place in the list, as three integers.
    """

    def __init__(self, structure: Structure, discovery: Discovery) -> None:
        self._discovery, self._elements = discovery, {*discovery.elements, *structure.elements}
        found = newest = {structure.smiles_without_stereo}
        for _ in range(discovery.changes):
            edited = (mol for smiles in newest for mol in self._changed(Chem.MolFromSmiles(smiles)))
            newest = set(map(enumeration.smiles_of, edited)) - found
            found = found | newest
        mols = filter(self._is_wanted, map(Chem.MolFromSmiles, sorted(found)))
        self._smiles = [smiles for mol in mols for smiles in enumeration.geometries(mol).values()]
        self.size = len(self._smiles)

    def chunks(self) -> list[int]:
        return list(range(0, self.size, _IN_A_CHUNK))

    def molecules(self, start: int) -> tuple[Graphs, np.ndarray]:
        graphs = graphs_of_smiles(self._smiles[start : start + _IN_A_CHUNK])
        return graphs, np.outer(start + np.arange(len(graphs)), [1, 0, 0])

    def smiles(self, identity: Sequence[int]) -> str:
        return self._smiles[identity[0]]

    def _is_wanted(self, mol: Chem.Mol) -> bool:
        asked = self._discovery
        return not (
            (asked.no_rings and mol.GetRingInfo().NumRings())
            or (asked.no_double_bonds and mol.HasSubstructMatch(_DOUBLE))
            or enumeration.is_strained(mol)
        )

    def _changed(self, mol: Chem.Mol) -> Iterator[Chem.RWMol]:
        halogens = [symbol for symbol in OUTER[1:] if symbol in self._elements]
        for symbol in halogens:
            yield from enumeration.with_an_atom(mol, symbol)
        for (place,) in mol.GetSubstructMatches(_HALOGEN):
            yield _without(mol, [place])
            for symbol in halogens:
                (edited := Chem.RWMol(mol)).ReplaceAtom(place, Chem.Atom(symbol))
                yield edited
        if sum(atom.GetAtomicNum() == 6 for atom in mol.GetAtoms()) < MOST_CARBONS:
            yield from enumeration.with_an_atom(mol, "C")
        for (place,) in mol.GetSubstructMatches(_END):
            borne = (
                a.GetIdx() for a in mol.GetAtomWithIdx(place).GetNeighbors() if a.GetSymbol() != "C"
            )
            yield _without(mol, [place, *borne])
        yield from self._with_other_features(mol)

    def _with_other_features(self, mol: Chem.Mol) -> Iterator[Chem.RWMol]:
        ethers, doubles, ring_bonds = map(mol.GetSubstructMatches, (_ETHER, _DOUBLE, _RING_BOND))
        if "O" in self._elements and not ethers:
            yield from enumeration.with_an_oxygen(mol)
        yield from () if doubles else enumeration.with_a_double_bond(mol)
        yield from () if ring_bonds else enumeration.with_a_ring(mol)
        for first, oxygen, second in ethers:
            edited = Chem.RWMol(mol)
            if mol.GetBondBetweenAtoms(first, second) is None:
                edited.AddBond(first, second, Chem.BondType.SINGLE)
            yield _without(edited, [oxygen])
        for ends in doubles:
            (edited := Chem.RWMol(mol)).GetBondBetweenAtoms(*ends).SetBondType(Chem.BondType.SINGLE)
            yield edited
        for ends in ring_bonds:
            (edited := Chem.RWMol(mol)).RemoveBond(*ends)
            yield edited


def _without(mol: Chem.Mol, places: Sequence[int]) -> Chem.RWMol:
    edited = Chem.RWMol(mol)
    for place in sorted(places, reverse=True):
        edited.RemoveAtom(place)
    return edited
