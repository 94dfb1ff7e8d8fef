"""Molecular structures, through RDKit."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from rdkit import Chem, rdBase
from rdkit.Chem import Descriptors, rdMolDescriptors

from estimation.errors import UnknownFluid

MAX_SMILES_LENGTH = 500
MAX_HEAVY_ATOMS = 100
INCHI_KEY = re.compile(r"[A-Z]{14}-[A-Z]{10}-[A-Z]")
_MOL_TAGS = ("V2000", "V3000")


@dataclass(frozen=True)
class Structure:
    """One molecule. `smiles` is canonical, so equal molecules compare equal."""

    smiles: str
    formula: str = field(compare=False)
    molar_mass_kg_mol: float = field(compare=False)
    elements: frozenset[str] = field(compare=False)

    def mol(self) -> Chem.Mol:
        """A fresh RDKit molecule, whose atom order is that of `smiles`."""
        return Chem.Mol(_parsed(self.smiles))

    @property
    def smiles_without_stereo(self) -> str:
        return without_stereo(self.smiles)

    @property
    def smiles_without_chirality(self) -> str:
        """E and Z stay apart, as they do in the shipped tables."""
        if "@" not in self.smiles:
            return self.smiles
        return Chem.CanonSmiles(self.smiles.replace("@", ""))

    @property
    def inchi_key(self) -> str:
        with rdBase.BlockLogs():
            return Chem.MolToInchiKey(self.mol())


@lru_cache(maxsize=256)
def _parsed(smiles: str) -> Chem.Mol:
    with rdBase.BlockLogs():
        return Chem.MolFromSmiles(smiles)


@lru_cache(maxsize=256)
def without_stereo(smiles: str) -> str:
    """Of a canonical SMILES. Isotopes go too."""
    if not set(smiles) & set("/\\["):
        return smiles
    with rdBase.BlockLogs():
        return Chem.MolToSmiles(Chem.MolFromSmiles(smiles), isomericSmiles=False)


def parse_smiles(text: str) -> Structure | None:
    """The structure, or None if the text is not a SMILES at all."""
    # RDKit would read what follows a space as a title, and it skips characters outside ASCII.
    if not text or not text.isascii() or any(character.isspace() for character in text):
        return None
    if len(text) > MAX_SMILES_LENGTH:
        raise UnknownFluid(f"A SMILES may have {MAX_SMILES_LENGTH} characters at most.")
    with rdBase.BlockLogs():
        mol = Chem.MolFromSmiles(text)
        if mol is None:
            return None
        _require_plain_molecule(mol, text)
        return _structure(mol)


def parse_inchi(text: str) -> Structure | None:
    """The structure, or None if the text is not a valid InChI. 'InChI=' may be left out."""
    layers = re.sub(r"(?i)^(?:inchi=)?1s", "InChI=1S", text)
    with rdBase.BlockLogs():
        mol = Chem.MolFromInchi(layers) if text.isascii() else None
        # The library builds some molecule from an InChI that was cut short.
        if mol is None or Chem.MolToInchi(mol).split("/")[1:4] != layers.split("/")[1:4]:
            return None
        _require_plain_molecule(mol, text)
        return _structure(mol)


def molfile_smiles(block: str) -> str | None:
    """The SMILES of a MOL block, with E and Z as they are drawn. None if it is unreadable."""
    with rdBase.BlockLogs():
        # The three lines of titles may hold any text, or have lost a blank one.
        lines = block.split("\n")
        counts = next((i for i, line in enumerate(lines) if line.rstrip().endswith(_MOL_TAGS)), 3)
        dimensions = "3D" if "3D" in "".join(lines[max(counts - 2, 0) : counts]) else "2D"
        mol = Chem.MolFromMolBlock("\n".join(("", dimensions.rjust(22), "", *lines[counts:])))
        return Chem.MolToSmiles(mol) if mol and mol.GetNumAtoms() else None


def _require_plain_molecule(mol: Chem.Mol, text: str) -> None:
    if mol.GetNumHeavyAtoms() > MAX_HEAVY_ATOMS:
        raise UnknownFluid(
            f"The molecule has {mol.GetNumHeavyAtoms()} atoms other than hydrogen; "
            f"the limit is {MAX_HEAVY_ATOMS}."
        )
    if len(Chem.GetMolFrags(mol)) > 1:
        raise UnknownFluid(f"'{text}' holds several molecules. Give one pure fluid.")
    if Chem.GetFormalCharge(mol) or Descriptors.NumRadicalElectrons(mol):
        raise UnknownFluid(f"'{text}' is an ion or a radical. Give a neutral, stable molecule.")
    if any(atom.GetAtomicNum() == 0 for atom in mol.GetAtoms()):
        raise UnknownFluid(f"'{text}' has a wildcard atom. Replace * with an element.")


def _structure(mol: Chem.Mol) -> Structure:
    for atom in mol.GetAtoms():
        atom.SetAtomMapNum(0)
    # Mirror images have the same properties; E and Z isomers do not, and stay apart.
    if len(Chem.FindMolChiralCenters(mol)) == 1:
        for atom in mol.GetAtoms():
            atom.SetChiralTag(Chem.ChiralType.CHI_UNSPECIFIED)
    return Structure(
        smiles=Chem.CanonSmiles(Chem.MolToSmiles(mol)),
        formula=rdMolDescriptors.CalcMolFormula(mol),
        # The last digits of the sum depend on the order of the atoms.
        molar_mass_kg_mol=round(Descriptors.MolWt(mol) / 1000, 12),
        elements=frozenset(atom.GetSymbol() for atom in Chem.AddHs(mol).GetAtoms()),
    )
