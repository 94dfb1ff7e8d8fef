from itertools import product

import pytest
from rdkit import Chem

from estimation.identity.assessed import wmo_rows
from estimation.identity.graphs import graphs_of_smiles
from estimation.identity.resolve import resolve
from estimation.identity.structure import parse_smiles
from screener import Discovery
from screener.discovery import enumeration
from screener.discovery.enumeration import AllMolecules
from screener.discovery.neighbours import Neighbours


def every_smiles(space):
    return [space.smiles(item) for chunk in space.chunks() for item in space.molecules(chunk)[1]]


def test_it_gives_exactly_the_274_hcfcs_of_the_montreal_protocol():
    made = every_smiles(AllMolecules(3, ("H", "F", "Cl"), False, False))
    hcfcs = [text for text in made if parse_smiles(text).elements == {"C", "H", "F", "Cl"}]
    assert len(hcfcs) == 274
    assert set(hcfcs) == {text for text, row in wmo_rows().items() if row["family"] == "HCFC"}


def test_it_gives_what_trying_every_substitution_gives_and_each_once():
    """RDKit's canonical SMILES is the independent judge of what is the same molecule."""
    expected = set()
    for skeleton in enumeration.skeletons(4, True, True, True):
        bare = Chem.MolFromSmiles(skeleton)
        for counts in product(*(range(atom.GetTotalNumHs() + 1) for atom in bare.GetAtoms())):
            mol = Chem.RWMol(bare)
            for place in (place for place, count in enumerate(counts) for _ in range(count)):
                mol.AddBond(place, mol.AddAtom(Chem.Atom("F")), Chem.BondType.SINGLE)
            Chem.SanitizeMol(mol)
            expected |= set(enumeration.geometries(mol).values())
    space = AllMolecules(4, ("H", "F", "O"), True, True)
    made = every_smiles(space)
    assert sorted(made) == sorted(expected)
    assert space.size == len({parse_smiles(text).smiles_without_stereo for text in made})


def test_each_smiles_is_the_molecule_of_its_arrays():
    space = AllMolecules(3, ("H", "F", "Cl", "O"), True, True)
    for chunk in space.chunks():
        graphs, identities = space.molecules(chunk)
        read = graphs_of_smiles(list(map(space.smiles, identities)))
        assert (read.fingerprints() == graphs.fingerprints()).all()
        assert (read.cis.sum(axis=1) == graphs.cis.sum(axis=1)).all()


def test_the_neighbours_of_ethane_by_hand():
    space = Neighbours(parse_smiles("CC"), Discovery(changes=1))
    assert set(every_smiles(space)) == {"CC", "C", "CCC", "CCF", "C=C", "COC"}


@pytest.mark.parametrize(("changes", "has_it"), [(1, False), (2, True)])
def test_moving_a_fluorine_takes_two_changes_and_gives_both_isomers(changes, has_it):
    made = every_smiles(Neighbours(resolve("R1234yf").structure, Discovery(changes=changes)))
    for name in ("R1234ze(E)", "R1234ze(Z)"):
        assert (resolve(name).structure.smiles in made) == has_it
