"""Beyond the catalogue: the PubChem extract and the handbook tables that `chemicals` ships."""

import re
from collections import Counter
from dataclasses import dataclass

from rdkit import Chem

from estimation.identity.cas import CAS_NUMBER
from estimation.identity.catalogue import TB_SOURCES
from estimation.identity.numbering import MOST_CARBONS, chains
from estimation.identity.structure import INCHI_KEY, Structure, parse_smiles
from estimation.provenance import Sourced

HANDBOOKS = {"CRC_ORG": "CRC", "WEBBOOK": "WebBook", "COMMON_CHEMISTRY": "CAS"}
_WITHOUT_LOCANTS = re.compile(
    r"(?:(?:mono|di|tri|tetra|penta|hexa|hepta|octa|nona|deca)?(?:fluoro|chloro|bromo|iodo))*"
    r"(?:eth|prop|but|pent|hex)(?:ane|ene|ylene)"
)


@dataclass(frozen=True)
class Record:
    structure: Structure
    cas: str

    def boiling_point(self) -> Sourced | None:
        from chemicals import phase_change

        # Named tables only: left to itself, `chemicals` falls back on Joback's estimate.
        for table, source in HANDBOOKS.items():
            if table in phase_change.Tb_methods(self.cas):
                return Sourced(phase_change.Tb(self.cas, table), TB_SOURCES[source])
        return None


def look_up(text: str) -> Record | None:
    """By name, CAS number or InChIKey."""
    from chemicals.identifiers import get_pubchem_db

    index = get_pubchem_db()
    if CAS_NUMBER.fullmatch(text):
        record = index.search_CAS(text)
    elif INCHI_KEY.fullmatch(text):
        record = index.search_InChI_key(text)
    else:
        record = index.search_name(text) or index.search_name(text.lower())
    structure = parse_smiles(record.smiles) if record else None
    return Record(structure, record.CASs) if structure else None


def names_a_family(name: str, structure: Structure) -> bool:
    """Whether a name such as difluoroethane fits other molecules beside the one that was found."""
    if not _WITHOUT_LOCANTS.fullmatch(re.sub(r"[\s-]", "", name.casefold())):
        return False
    atoms = Counter(atom.GetSymbol() for atom in Chem.AddHs(structure.mol()).GetAtoms())
    carbons, hydrogens = atoms.pop("C", 0), atoms.pop("H", 0)
    # Any two halogens make as many isomers as F and Cl do.
    first, second, *others = (*atoms.values(), 0, 0)
    if any(others) or carbons > MOST_CARBONS:
        return True
    isomers = chains(carbons, structure.smiles.count("="), (hydrogens, first, second))
    return len({chain.structure() for chain in isomers}) > 1
