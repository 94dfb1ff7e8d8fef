"""Molecules as arrays, so that one formula serves a single molecule and a million alike."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property, lru_cache

import numpy as np
from rdkit import Chem

from estimation.identity.structure import Structure

OUTER = ("H", "F", "Cl", "Br", "I")
_OUTER_NUMBERS = (1, 9, 17, 35, 53)
_OUTER_PLACE = {number: place for place, number in enumerate(_OUTER_NUMBERS)}
_GEOMETRY = {Chem.BondStereo.STEREOZ: 1, Chem.BondStereo.STEREOE: -1}
_MASSES_G_MOL = np.array([0, *map(Chem.GetPeriodicTable().GetAtomicWeight, range(1, 119))])
_APART_FOR_NONE = 999


@dataclass(frozen=True, eq=False)
class Graphs:
    """A row for each molecule, and a column for each atom of its skeleton, padded with zeros.

    The skeleton is all but the `outer` atoms, which are counted on the atom that bears them, in
    the order of OUTER. `ring` is the size of an atom's smallest ring. `cis` is 1 at both ends of a
    Z bond, and -1 at those of an E bond. `places` are the atoms' indices in the SMILES.
    """

    elements: np.ndarray
    orders: np.ndarray
    outer: np.ndarray
    ring: np.ndarray
    cis: np.ndarray
    places: np.ndarray

    def __len__(self) -> int:
        return len(self.elements)

    def only(self, chosen: np.ndarray) -> "Graphs":
        return Graphs(*(getattr(self, item.name)[chosen] for item in fields(self)))

    @cached_property
    def bonded(self) -> np.ndarray:
        return (self.orders > 0).astype(float)

    def around(self, values: np.ndarray) -> np.ndarray:
        """For each atom, the sum of the values of its neighbours in the skeleton."""
        return np.einsum("nab,nb->na", self.bonded, values)

    def across(self, order: float, values: np.ndarray) -> np.ndarray:
        """The same, over the bonds of one order."""
        return np.einsum("nab,nb->na", self.orders == order, values.astype(float))

    @cached_property
    def apart(self) -> np.ndarray:
        """The number of bonds between each two atoms, by Floyd and Warshall's method."""
        size = self.elements.shape[1]
        apart = np.where(self.orders > 0, 1, _APART_FOR_NONE).astype(np.int16)
        apart[:, range(size), range(size)] = 0
        for via in range(size):
            np.minimum(apart, apart[:, :, via, None] + apart[:, None, via], out=apart)
        return apart

    def at(self, bonds: int, values: np.ndarray) -> np.ndarray:
        """For each atom, the sum of the values of the atoms that many bonds away."""
        return np.einsum("nab,nb->na", self.apart == bonds, values.astype(float))

    @cached_property
    def borne(self) -> tuple[np.ndarray, ...]:
        """H, F, Cl, Br and I on each atom."""
        return tuple(np.ascontiguousarray(self.outer.transpose(2, 0, 1), dtype=float))

    @cached_property
    def is_carbon(self) -> np.ndarray:
        return self.elements == 6

    @cached_property
    def is_oxygen(self) -> np.ndarray:
        return self.elements == 8

    @cached_property
    def degree(self) -> np.ndarray:
        return self.bonded.sum(axis=2)

    @cached_property
    def is_saturated_carbon(self) -> np.ndarray:
        return self.is_carbon & (self.orders.max(axis=2) <= 1)

    @cached_property
    def is_carbonyl(self) -> np.ndarray:
        return self.is_carbon & (self.across(2, self.is_oxygen) > 0)

    @cached_property
    def is_vinyl(self) -> np.ndarray:
        return self.is_carbon & (self.across(2, self.is_carbon) > 0)

    @cached_property
    def is_acetylenic(self) -> np.ndarray:
        return self.is_carbon & (self.across(3, self.is_carbon) > 0)

    @cached_property
    def is_bridging_oxygen(self) -> np.ndarray:
        """That of an ether, an ester or a hydroxyl group."""
        return self.is_oxygen & (self.orders.max(axis=2) <= 1)

    @cached_property
    def rings(self) -> np.ndarray:
        return self.degree.sum(axis=1) / 2 - (self.elements > 0).sum(axis=1) + 1

    @cached_property
    def molar_mass_g_mol(self) -> np.ndarray:
        outer = self.outer.sum(axis=1) @ _MASSES_G_MOL[list(_OUTER_NUMBERS)]
        return _MASSES_G_MOL[self.elements].sum(axis=1) + outer

    def fingerprints(self) -> np.ndarray:
        """Equal for equal molecules whatever their geometry, and seldom for any others."""
        colours = self.outer.astype(np.uint64) @ (5 ** np.arange(5, dtype=np.uint64))
        colours = 128 * colours + self.elements.astype(np.uint64)
        orders = (2 * self.orders).astype(np.uint64)
        for _ in range(4):
            colours = colours * np.uint64(0x9E3779B97F4A7C15)
            colours ^= colours >> np.uint64(29)
            colours = colours + np.einsum("nab,nb->na", orders, colours * colours)
        return colours.sum(axis=1)


def graphs_of(structures: Sequence[Structure]) -> Graphs:
    return _stacked([_atoms_and_bonds(structure.smiles) for structure in structures])


def graphs_of_smiles(smiles: Sequence[str]) -> Graphs:
    """For a shipped table, whose SMILES need no checking."""
    return _stacked([_atoms_and_bonds.__wrapped__(text) for text in smiles])


_Lists = tuple[list[list[int]], list[tuple[int, int, float]]]


@lru_cache(maxsize=1024)
def _atoms_and_bonds(smiles: str) -> _Lists:
    """Each atom of the skeleton as its element, outer atoms, ring, geometry and place."""
    mol = Chem.MolFromSmiles(smiles)
    rings, atoms, columns, numbers = mol.GetRingInfo(), list[list[int]](), {}, []
    for place in range(mol.GetNumAtoms()):
        atom = mol.GetAtomWithIdx(place)
        numbers.append(number := atom.GetAtomicNum())
        is_outer = number in _OUTER_PLACE and atom.GetDegree() == 1
        if not is_outer or (place == 0 and mol.GetNumAtoms() == 2 and _is_outer(mol, 1)):
            columns[place] = len(atoms)
            size = rings.MinAtomRingSize(place)
            atoms.append([number, atom.GetTotalNumHs(), 0, 0, 0, 0, size, 0, place])
    bonds = []
    for index in range(mol.GetNumBonds()):
        bond = mol.GetBondWithIdx(index)
        first, second = bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()
        if first not in columns:
            first, second = second, first
        if second not in columns:
            atoms[columns[first]][1 + _OUTER_PLACE[numbers[second]]] += 1
            continue
        bonds.append((columns[first], columns[second], order := bond.GetBondTypeAsDouble()))
        if order == 2:
            geometry = _GEOMETRY.get(bond.GetStereo(), 0)
            atoms[columns[first]][7] = atoms[columns[second]][7] = geometry
    return atoms, bonds


def _is_outer(mol: Chem.Mol, place: int) -> bool:
    return mol.GetAtomWithIdx(place).GetAtomicNum() in _OUTER_PLACE


def _stacked(molecules: Sequence[_Lists]) -> Graphs:
    size = max((len(atoms) for atoms, _ in molecules), default=1)
    table = np.zeros((len(molecules), size, 9), dtype=np.int16)
    orders = np.zeros((len(molecules), size, size), dtype=np.float32)
    for row, (atoms, bonds) in enumerate(molecules):
        table[row, : len(atoms)] = atoms
        for first, second, order in bonds:
            orders[row, first, second] = orders[row, second, first] = order
    return Graphs(table[..., 0], orders, table[..., 1:6], *table[..., 6:].transpose(2, 0, 1))
