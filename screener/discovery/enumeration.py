"""Every molecule up to a size: each skeleton, with each way to fill its free valences."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, combinations_with_replacement

import numpy as np
from rdkit import Chem

from estimation.identity.graphs import OUTER, Graphs, graphs_of_smiles

_CODES_IN_A_CHUNK = 4096
_STRAINED = Chem.MolFromSmarts("[r3;$(O),$(C=C)]")
_SINGLE_BOND = Chem.MolFromSmarts("C-C")
Chunk = tuple[int, int]  # A skeleton, and the first of its codes.


@dataclass(frozen=True, eq=False)
class _Skeleton:
    """A code counts through the `fillings` of each atom. `symmetries` permute the atoms."""

    smiles: str
    graph: Graphs
    fillings: tuple[np.ndarray, ...]
    symmetries: np.ndarray

    @property
    def radices(self) -> tuple[int, ...]:
        return tuple(map(len, self.fillings))

    @property
    def size(self) -> int:
        """By Burnside's lemma, with E and Z as one."""
        total = 0
        for order in self.symmetries.tolist():
            cycles = {frozenset(_orbit(order, atom)) for atom in range(len(order))}
            total += math.prod(self.radices[min(cycle)] for cycle in cycles)
        return total // len(self.symmetries)

    def molecules(self, start: int) -> tuple[Graphs, np.ndarray, np.ndarray]:
        """With their codes and geometries. Of codes that make one molecule, the least stands."""
        codes = np.arange(start, min(start + _CODES_IN_A_CHUNK, math.prod(self.radices)))
        digits = np.array(np.unravel_index(codes, self.radices))
        images = np.array([np.ravel_multi_index(digits[o], self.radices) for o in self.symmetries])
        is_least = images.min(axis=0) == codes
        codes, digits, is_fixed = (
            codes[is_least],
            digits[:, is_least],
            (images == codes)[:, is_least],
        )
        outer = np.stack([own[digit] for own, digit in zip(self.fillings, digits, strict=True)], 1)
        has_isomers = self._has_isomers(outer, is_fixed)
        rows = np.concatenate([np.arange(len(codes)), np.flatnonzero(has_isomers)])
        cis = np.concatenate([-has_isomers.astype(int), np.ones(has_isomers.sum(), int)])
        graphs = self.graph.only(np.zeros(len(rows), int))
        geometry = cis[:, None] * self.graph.is_vinyl
        return replace(graphs, outer=outer[rows], cis=geometry), codes[rows], cis

    def _has_isomers(self, outer: np.ndarray, is_fixed: np.ndarray) -> np.ndarray:
        """Whether the double bond lies outside any ring, with unlike groups at each end."""
        ends = np.flatnonzero(self.graph.is_vinyl[0]).tolist()
        found = np.full(len(outer), bool(ends) and not self.graph.ring[0, ends].all())
        for end in ends:
            found &= outer[:, end].max(axis=1) < 2
            if len(others := np.flatnonzero(self.graph.orders[0, end] == 1)) == 2:
                swaps = (self.symmetries[:, others[0]] == others[1]) & (
                    self.symmetries[:, end] == end
                )
                found &= ~is_fixed[swaps].any(axis=0)
        return found

    def filled(self, code: int, cis: int) -> str:
        mol = Chem.RWMol(Chem.MolFromSmiles(self.smiles))
        for place, digit in enumerate(np.unravel_index(code, self.radices)):
            for symbol, count in zip(OUTER[1:], self.fillings[place][digit][1:], strict=True):
                for _ in range(count):
                    mol.AddBond(place, mol.AddAtom(Chem.Atom(symbol)), Chem.BondType.SINGLE)
        Chem.SanitizeMol(mol)
        return geometries(mol)[cis] if cis else Chem.MolToSmiles(mol)


class AllMolecules:
    """With at most one ring, one C=C and one ether oxygen. An identity is three integers."""

    def __init__(
        self, carbons: int, elements: Sequence[str], rings: bool, double_bonds: bool
    ) -> None:
        places = tuple(place for place, symbol in enumerate(OUTER) if symbol in elements)
        bare = skeletons(carbons, "O" in elements, rings, double_bonds)
        self._skeletons = [_skeleton(smiles, places) for smiles in bare]
        self.size = sum(skeleton.size for skeleton in self._skeletons)

    def chunks(self) -> list[Chunk]:
        return [
            (index, start)
            for index, skeleton in enumerate(self._skeletons)
            for start in range(0, math.prod(skeleton.radices), _CODES_IN_A_CHUNK)
        ]

    def molecules(self, chunk: Chunk) -> tuple[Graphs, np.ndarray]:
        graphs, codes, cis = self._skeletons[chunk[0]].molecules(chunk[1])
        return graphs, np.column_stack([np.full(len(codes), chunk[0]), codes, cis])

    def smiles(self, identity: Sequence[int]) -> str:
        index, code, cis = map(int, identity)
        return self._skeletons[index].filled(code, cis)


def skeletons(carbons: int, ethers: bool, rings: bool, double_bonds: bool) -> list[str]:
    """As the SMILES of molecules with no halogen, from the smallest up."""
    found, newest = {"C"}, {"C"}
    for _ in range(carbons - 1):
        newest = {
            smiles_of(mol)
            for smiles in newest
            for mol in with_an_atom(Chem.MolFromSmiles(smiles), "C")
        }
        found |= newest
    for wanted, edit in (
        (ethers, with_an_oxygen),
        (rings, with_a_ring),
        (double_bonds, with_a_double_bond),
    ):
        if wanted:
            found |= {
                smiles_of(mol) for smiles in found for mol in edit(Chem.MolFromSmiles(smiles))
            }
    stable = (smiles for smiles in found if not is_strained(Chem.MolFromSmiles(smiles)))
    return sorted(stable, key=lambda smiles: (smiles.count("C"), smiles))


def is_strained(mol: Chem.Mol) -> bool:
    """A ring of three with an oxygen or a double bond is too reactive to be worth making."""
    return mol.HasSubstructMatch(_STRAINED)


def with_an_atom(mol: Chem.Mol, symbol: str) -> Iterator[Chem.RWMol]:
    for place in _carbons_with_hydrogen(mol):
        edited = Chem.RWMol(mol)
        edited.AddBond(place, edited.AddAtom(Chem.Atom(symbol)), Chem.BondType.SINGLE)
        yield edited


def with_an_oxygen(mol: Chem.Mol) -> Iterator[Chem.RWMol]:
    for first, second in mol.GetSubstructMatches(_SINGLE_BOND):
        edited = Chem.RWMol(mol)
        edited.RemoveBond(first, second)
        oxygen = edited.AddAtom(Chem.Atom("O"))
        for end in (first, second):
            edited.AddBond(end, oxygen, Chem.BondType.SINGLE)
        yield edited


def with_a_ring(mol: Chem.Mol) -> Iterator[Chem.RWMol]:
    for first, second in combinations(_carbons_with_hydrogen(mol), 2):
        if mol.GetBondBetweenAtoms(first, second) is None:
            edited = Chem.RWMol(mol)
            edited.AddBond(first, second, Chem.BondType.SINGLE)
            yield edited


def with_a_double_bond(mol: Chem.Mol) -> Iterator[Chem.RWMol]:
    free = set(_carbons_with_hydrogen(mol))
    for ends in (ends for ends in mol.GetSubstructMatches(_SINGLE_BOND) if free.issuperset(ends)):
        edited = Chem.RWMol(mol)
        edited.GetBondBetweenAtoms(*ends).SetBondType(Chem.BondType.DOUBLE)
        yield edited


def geometries(mol: Chem.Mol) -> dict[int, str]:
    """The SMILES of the Z isomer under 1, and of the E under -1. With neither, its own under 0."""
    plain = Chem.MolFromSmiles(Chem.MolToSmiles(mol, isomericSmiles=False))
    Chem.FindPotentialStereoBonds(plain)
    open_bonds = [
        bond for bond in plain.GetBonds() if bond.GetStereo() == Chem.BondStereo.STEREOANY
    ]
    if not open_bonds:
        return {0: Chem.MolToSmiles(plain)}
    found = {}
    for side in (Chem.BondStereo.STEREOCIS, Chem.BondStereo.STEREOTRANS):
        open_bonds[0].SetStereo(side)
        Chem.SetDoubleBondNeighborDirections(drawn := Chem.Mol(plain))
        smiles = Chem.CanonSmiles(Chem.MolToSmiles(drawn))
        found[int(np.sign(graphs_of_smiles([smiles]).cis.sum()))] = smiles
    return found


def _carbons_with_hydrogen(mol: Chem.Mol) -> list[int]:
    return [a.GetIdx() for a in mol.GetAtoms() if a.GetAtomicNum() == 6 and a.GetTotalNumHs()]


def smiles_of(mol: Chem.RWMol) -> str:
    Chem.SanitizeMol(mol)
    return Chem.MolToSmiles(mol)


def _skeleton(smiles: str, places: tuple[int, ...]) -> _Skeleton:
    mol, graph = Chem.MolFromSmiles(smiles), graphs_of_smiles([smiles])
    fillings = tuple(_fillings(int(free), places) for free in graph.outer[0, :, 0])
    return _Skeleton(
        smiles, graph, fillings, np.array(mol.GetSubstructMatches(mol, uniquify=False))
    )


@cache
def _fillings(free: int, places: tuple[int, ...]) -> np.ndarray:
    choices = combinations_with_replacement(places, free)
    return np.array(
        [[chosen.count(place) for place in range(len(OUTER))] for chosen in choices], np.int16
    )


def _orbit(order: Sequence[int], atom: int) -> Iterator[int]:
    yield (place := atom)
    while (place := order[place]) != atom:
        yield place
