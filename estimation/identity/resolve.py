"""From what the user typed to one substance, offline."""

import re
from dataclasses import dataclass, replace

from estimation.errors import UnknownFluid
from estimation.identity import catalogue, index, names, numbering
from estimation.identity.assessed import assessed_gwp, assessed_lifetime, assessed_odp
from estimation.identity.blends import EXAMPLE, listed_blends
from estimation.identity.cas import CAS_NUMBER, has_right_check_digit
from estimation.identity.catalogue import Entry, name_key
from estimation.identity.ratings import GWP_BASES, Rating, Ratings
from estimation.identity.structure import (
    INCHI_KEY,
    MAX_SMILES_LENGTH,
    Structure,
    parse_inchi,
    parse_smiles,
)
from estimation.provenance import Sourced

_BLEND = re.compile(r"r[45]\d\d[a-z]?")
_R_NUMBER = re.compile(r"r[ce]?\d{2,4}[a-z\d]{0,6}")
_FOR_NEW_MOLECULES = "For a new molecule, give its SMILES and boiling point."


@dataclass(frozen=True)
class Substance:
    structure: Structure
    entry: Entry | None = None
    listed_Tb_K: Sourced | None = None
    warnings: tuple[str, ...] = ()

    def ratings(self, gwp_basis: str) -> Ratings:
        """GWP on the chosen basis if listed there, and on the next basis that has it if not."""
        entry = self.entry
        gwp = {**assessed_gwp(self.structure), **(entry.gwp if entry else {})}
        odp = (entry.odp if entry else None) or assessed_odp(self.structure)
        return Ratings(
            gwp=next((gwp[basis] for basis in (gwp_basis, *GWP_BASES) if basis in gwp), None),
            odp=odp or harmless_to_ozone(self.structure),
            safety=entry.safety if entry else None,
            lifetime=assessed_lifetime(self.structure),
        )


def harmless_to_ozone(structure: Structure) -> Rating | None:
    # Oxides of nitrogen are the one other kind of molecule with a listed ODP.
    if structure.elements & {"Cl", "Br", "I"} or structure.elements >= {"N", "O"}:
        return None
    return Rating(0.0, "the molecule has no Cl, Br or I")


def resolve(name: str, smiles: str | None = None) -> Substance:
    """The substance meant by a name, R-number, CAS number, SMILES, InChI or InChIKey.

    If `smiles` is given, as any of the last four, it defines the structure and `name` is a label.
    """
    name = name.strip()
    if max(len(name), len(smiles or "")) > MAX_SMILES_LENGTH:
        raise UnknownFluid(f"A name or a SMILES may have {MAX_SMILES_LENGTH} characters at most.")
    if smiles:
        return _from_labelled_smiles(name, smiles.strip())
    if not name:
        raise UnknownFluid("No fluid was given. Give a name, R-number, CAS number or SMILES.")
    if found := _from_identifier(name):
        return found
    meaning = names.meaning_of(name)
    found = _from_name(meaning.name, name)
    if meaning.is_vouched:
        return replace(found, warnings=(meaning.caution,) if meaning.caution else ())
    return found


def _from_name(name: str, typed: str) -> Substance:
    if entry := catalogue.entries_by_name().get(name_key(name)):
        return _from_entry(entry)
    if structure := parse_smiles(name):
        return _from_structure(structure)
    _refuse_mixture(name, typed)
    _refuse_listed_isomers(name, typed)
    # The index's R-numbers and trade names are unreliable, so it is never asked for those.
    if _R_NUMBER.fullmatch(name_key(name)):
        found = _from_number(name, typed)
    else:
        found = None if names.is_brand(name) else _from_index(name)
    if found is None:
        near = names.likely_meant(name)
        offer = f" Did you mean {' or '.join(near)}?" if near else ""
        raise UnknownFluid(
            f"'{typed}' is not a known name, R-number or CAS number, nor a valid SMILES.{offer} "
            f"{_FOR_NEW_MOLECULES}"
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
    identified = _from_identifier(smiles)
    structure = identified.structure if identified else parse_smiles(smiles)
    if structure is None:
        raise UnknownFluid(
            f"smiles: '{smiles}' is not a valid SMILES. Check its brackets, ring numbers, "
            "valences and letter case."
        )
    named = catalogue.entries_by_name().get(name_key(names.meaning_of(name).name))
    named = named or catalogue.entries_by_cas().get(name)
    if named is None:
        return _from_structure(structure)
    if structure.smiles in (named.structure.smiles, named.structure.smiles_without_stereo):
        return _from_entry(named)
    conflict = (
        f"The name '{name}' means {named.structure.smiles}, but the SMILES given is "
        f"{structure.smiles}. The SMILES was used."
    )
    return _from_structure(structure, (conflict,))


def _from_identifier(text: str) -> Substance | None:
    """None if the text is not a CAS number, InChI or InChIKey."""
    if CAS_NUMBER.fullmatch(text):
        return _from_cas(text)
    key = text.upper().removeprefix("INCHIKEY=")
    if INCHI_KEY.fullmatch(key):
        entry = catalogue.entries_by_inchi_key().get(key)
        if found := _from_entry(entry) if entry else _from_index(key):
            return found
        raise UnknownFluid(
            f"The InChIKey {key} is not listed, and a key holds no structure. Give the InChI or "
            "the SMILES."
        )
    if not text.casefold().startswith(("inchi=", "1s/")):
        return None
    if structure := parse_inchi(text):
        return _from_structure(structure)
    raise UnknownFluid(f"'{text}' is not a valid InChI. Copy it again in full, or give the SMILES.")


def _from_cas(cas: str) -> Substance:
    if entry := catalogue.entries_by_cas().get(cas):
        return _from_entry(entry)
    if not has_right_check_digit(cas):
        raise UnknownFluid(f"The CAS number {cas} fails its check digit. Look for a typing error.")
    if found := _from_index(cas):
        return found
    raise UnknownFluid(f"The CAS number {cas} is not listed. Give the SMILES and boiling point.")


def _from_index(text: str) -> Substance | None:
    record = index.look_up(text)
    if record is None:
        return None
    structure = record.structure
    if index.names_a_family(text, structure):
        listed = [e.name for e in catalogue.entries() if e.structure.formula == structure.formula]
        offer = f" Of that formula, {' and '.join(listed)} can be given by name." if listed else ""
        raise UnknownFluid(
            f"'{text}' does not say which isomer. Add the numbers of its carbons, or give the "
            f"SMILES.{offer}"
        )
    caution = f"'{text}' was found in a general index as {structure.smiles}. Check the structure."
    substance = _from_structure(structure, (caution,))
    return substance if substance.entry else replace(substance, listed_Tb_K=record.boiling_point())


def _from_number(name: str, typed: str) -> Substance | None:
    """An R-number that the catalogue lacks. Digits alone are more likely a row's number."""
    key, marked = name_key(name), re.search(r"\(([EZ])\)$", name)
    if name.isdigit():
        return None
    isomers, geometry = () if marked else numbering.numbered(key), ""
    if not isomers and key.endswith(("e", "z")):
        isomers, geometry = numbering.numbered(key[:-1]), key[-1].upper()
    if len(isomers) > 1:
        raise UnknownFluid(
            f"'{typed}' fits {len(isomers)} isomers. Add the letters that tell them apart, or give "
            "the SMILES."
        )
    forms = numbering.geometries(isomers[0]) if isomers else {}
    if forms and not geometry:
        offers = " or ".join(f"R{key[1:]}({letter})" for letter in forms)
        raise UnknownFluid(f"'{typed}' does not say which isomer. Use {offers}.")
    if not isomers or (geometry and not forms):
        return None
    structure = forms[geometry] if forms else isomers[0]
    caution = f"By the numbering rules of ASHRAE 34, '{typed}' is {structure.smiles}."
    return _from_structure(structure, (caution,))


def _refuse_mixture(name: str, typed: str) -> None:
    key = name_key(name)
    if key in listed_blends():
        raise UnknownFluid(f"'{typed}' is a blend, and a pure fluid is needed here.")
    if names.is_mixture(name):
        raise UnknownFluid(
            f"'{typed}' is a mixture with no fixed recipe. Name one compound, or write out a blend "
            f"like {EXAMPLE}."
        )
    if _BLEND.fullmatch(key):
        family = {item.listed for other, item in listed_blends().items() if other[:4] == key[:4]}
        listed = " or ".join(sorted(map(str, family)))
        others = f" Each letter is a recipe of its own, as in {listed}." if family else ""
        raise UnknownFluid(f"'{typed}' is not a listed blend. Write it out like {EXAMPLE}.{others}")
    if "/" in name and name_key(name.split("/")[0]) in catalogue.entries_by_name():
        raise UnknownFluid(f"'{typed}' needs a share for each component, like {EXAMPLE}.")


def _refuse_listed_isomers(name: str, typed: str) -> None:
    by_name, key = catalogue.entries_by_name(), name_key(name)
    spellings = (key + "e", key + "z", name_key("trans" + name), name_key("cis" + name))
    found = (by_name[spelling] for spelling in spellings if spelling in by_name)
    isomers = dict.fromkeys(entry.name for entry in found if "/" in entry.structure.smiles)
    if isomers:
        raise UnknownFluid(f"'{typed}' does not say which isomer. Use {' or '.join(isomers)}.")
