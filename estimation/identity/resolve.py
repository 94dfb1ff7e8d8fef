"""From what the user typed to one substance, offline."""

import difflib
import re
from dataclasses import dataclass

from estimation.errors import UnknownFluid
from estimation.identity import catalogue
from estimation.identity.blends import EXAMPLE, listed_blends
from estimation.identity.catalogue import Entry, name_key
from estimation.identity.ratings import GWP_BASES, Rating, Ratings
from estimation.identity.structure import MAX_SMILES_LENGTH, Structure, parse_smiles
from estimation.provenance import Sourced

_CAS = re.compile(r"\d{2,7}-\d{2}-\d")
_BLEND = re.compile(r"r[45]\d\d[a-z]?")
_R_NUMBER = re.compile(r"r[ce]?\d{2,4}[a-z\d]{0,6}")
_HANDBOOKS = {"CRC_ORG": "CRC", "WEBBOOK": "WebBook", "COMMON_CHEMISTRY": "CAS"}


@dataclass(frozen=True)
class Substance:
    structure: Structure
    entry: Entry | None = None
    listed_Tb_K: Sourced | None = None
    warnings: tuple[str, ...] = ()

    def ratings(self, gwp_basis: str) -> Ratings:
        """GWP on the chosen basis if listed there, and on the next basis that has it if not."""
        entry = self.entry
        gwp = entry.gwp if entry else {}
        odp = entry.odp if entry else None
        elements = self.structure.elements
        # Oxides of nitrogen are the one other kind of molecule with a listed ODP.
        if odp is None and not elements & {"Cl", "Br", "I"} and not elements >= {"N", "O"}:
            odp = Rating(0.0, "the molecule has no Cl, Br or I")
        return Ratings(
            gwp=next((gwp[basis] for basis in (gwp_basis, *GWP_BASES) if basis in gwp), None),
            odp=odp,
            safety=entry.safety if entry else None,
        )


def resolve(name: str, smiles: str | None = None) -> Substance:
    """The substance meant by a name, R-number, CAS number or SMILES.

    If `smiles` is given, as a SMILES or a CAS number, it defines the structure and `name` is a
    label.
    """
    name = name.strip()
    if max(len(name), len(smiles or "")) > MAX_SMILES_LENGTH:
        raise UnknownFluid(f"A name or a SMILES may have {MAX_SMILES_LENGTH} characters at most.")
    if smiles:
        return _from_labelled_smiles(name, smiles.strip())
    if not name:
        raise UnknownFluid("No fluid was given. Give a name, R-number, CAS number or SMILES.")
    if _CAS.fullmatch(name):
        return _from_cas(name)
    if entry := catalogue.entries_by_name().get(name_key(name)):
        return _from_entry(entry)
    if structure := parse_smiles(name):
        return _from_structure(structure)
    _refuse_blend_or_isomers(name)
    # The index's R-number synonyms are unreliable, so those come from the catalogue alone.
    found = None if _R_NUMBER.fullmatch(name_key(name)) else _from_index(name)
    if found is None:
        raise UnknownFluid(
            f"'{name}' is not a known name, R-number or CAS number, nor a valid SMILES."
            f"{_suggestion(name)} For a new molecule, give its SMILES and boiling point."
        )
    return found


def _from_entry(entry: Entry, warnings: tuple[str, ...] = ()) -> Substance:
    return Substance(entry.structure, entry, entry.Tb_K, warnings)


def _from_structure(structure: Structure, warnings: tuple[str, ...] = ()) -> Substance:
    if entry := catalogue.entries_by_smiles().get(structure.smiles):
        return _from_entry(entry, warnings)
    if structure.smiles == structure.smiles_without_stereo and (
        isomers := catalogue.isomers_of(structure)
    ):
        offers = " or ".join(f"{entry.structure.smiles} for {entry.name}" for entry in isomers)
        warnings += (
            f"The SMILES does not say E or Z, so it matches no listed fluid: use {offers}.",
        )
    return Substance(structure, warnings=warnings)


def _from_labelled_smiles(name: str, smiles: str) -> Substance:
    structure = _from_cas(smiles).structure if _CAS.fullmatch(smiles) else parse_smiles(smiles)
    if structure is None:
        raise UnknownFluid(
            f"smiles: '{smiles}' is not a valid SMILES. Check its brackets, ring numbers, "
            "valences and letter case."
        )
    named = catalogue.entries_by_name().get(name_key(name)) or catalogue.entries_by_cas().get(name)
    if named is None:
        return _from_structure(structure)
    if structure.smiles in (named.structure.smiles, named.structure.smiles_without_stereo):
        return _from_entry(named)
    conflict = (
        f"The name '{name}' means {named.structure.smiles}, but the SMILES given is "
        f"{structure.smiles}. The SMILES was used."
    )
    return _from_structure(structure, (conflict,))


def _from_cas(cas: str) -> Substance:
    if entry := catalogue.entries_by_cas().get(cas):
        return _from_entry(entry)
    from chemicals.identifiers import check_CAS

    if not check_CAS(cas):
        raise UnknownFluid(f"The CAS number {cas} fails its check digit. Look for a typing error.")
    if found := _from_index(cas):
        return found
    raise UnknownFluid(f"The CAS number {cas} is not listed. Give the SMILES and boiling point.")


def _from_index(text: str) -> Substance | None:
    """Look beyond the catalogue, in the PubChem extract that `chemicals` ships."""
    from chemicals import phase_change
    from chemicals.identifiers import get_pubchem_db

    index = get_pubchem_db()
    if _CAS.fullmatch(text):
        record = index.search_CAS(text)
    else:
        record = index.search_name(text) or index.search_name(text.lower())
    structure = parse_smiles(record.smiles) if record else None
    if structure is None:
        return None
    caution = f"'{text}' was found in a general index as {structure.smiles}. Check the structure."
    substance = _from_structure(structure, (caution,))
    if substance.entry:
        return substance
    # Named tables only: left to itself, `chemicals` falls back on Joback's estimate.
    for table, source in _HANDBOOKS.items():
        if table in phase_change.Tb_methods(record.CASs):
            Tb = Sourced(phase_change.Tb(record.CASs, table), catalogue.TB_SOURCES[source])
            return Substance(structure, None, Tb, substance.warnings)
    return substance


def _refuse_blend_or_isomers(name: str) -> None:
    by_name = catalogue.entries_by_name()
    key = name_key(name)
    if key in listed_blends():
        raise UnknownFluid(f"'{name}' is a blend, and a pure fluid is needed here.")
    if _BLEND.fullmatch(key):
        family = {item.listed for other, item in listed_blends().items() if other[:4] == key[:4]}
        offer = f"Use {' or '.join(sorted(map(str, family)))}, or write" if family else "Write"
        raise UnknownFluid(f"'{name}' is no listed blend. {offer} it out like {EXAMPLE}.")
    if "/" in name and name_key(name.split("/")[0]) in by_name:
        raise UnknownFluid(f"'{name}' needs a share for each component, like {EXAMPLE}.")
    spellings = (key + "e", key + "z", name_key("trans" + name), name_key("cis" + name))
    isomers = dict.fromkeys(by_name[spelling].name for spelling in spellings if spelling in by_name)
    if isomers:
        raise UnknownFluid(f"'{name}' does not say which isomer. Use {' or '.join(isomers)}.")


def _suggestion(name: str) -> str:
    by_name = catalogue.entries_by_name()
    near = difflib.get_close_matches(name_key(name), by_name, n=3, cutoff=0.75)
    names = dict.fromkeys(by_name[key].name for key in near)
    return f" Did you mean {' or '.join(names)}?" if names else ""
