"""Groups that are known for a hazard. An alert is a reason to test, and not a verdict."""

from functools import lru_cache

from rdkit import Chem

from estimation.identity.structure import Structure

_HALOGEN, _HEAVY = "[F,Cl,Br,I]", "[Cl,Br,I]"
# By key: the group as SMARTS, and what to say. The list is our own, and far from complete.
_ALERTS = {
    "tfa": ("[#6]C(F)(F)F", "A CF3 on carbon may degrade to TFA in the air."),
    "difluorovinyl": ("C=C(F)F", "=CF2 is reactive, and often toxic."),
    "perfluoroisobutene": (
        "C=C(C(F)F)C(F)F",
        "Two fluoroalkyls on one end of C=C recall perfluoroisobutene, which is very toxic.",
    ),
    "fluoroethyl": (
        "F[CH2][CH2,$([CH]=O),$(C(=O)O)]",
        "FCH2CH2- may turn into fluoroacetate, a poison.",
    ),
    "chlorovinyl": (f"C=C{_HEAVY}", "Some olefins with Cl, Br or I on the C=C cause cancer."),
    "allyl-halide": (f"C=C[CX4]{_HEAVY}", "Cl, Br or I beside a C=C is reactive, and often toxic."),
    "halo-ether": (
        f"[#6]O[CX4;!H0;!$(C(F)F)]{_HALOGEN}",
        "A lone halogen beside an ether's O hydrolyses easily, and some such ethers cause cancer.",
    ),
    "vinyl-ether": ("C=C[OX2][#6]", "A vinyl ether may polymerise or hydrolyse."),
    "epoxide": ("C1OC1", "An epoxide is reactive, and often toxic."),
    "strained-olefin": (
        "[$([C;r3]=C),$([C;r4]=[C;r4]),$([C;r4]([O;r4])=C)]",
        "A C=C on a small ring is strained, and may be unstable or toxic.",
    ),
    "cyclopropane": (f"C1CC1{_HALOGEN}", "A halogenated ring of three may open when hot."),
    "acyl-halide": (f"O=C{_HALOGEN}", "An acyl halide gives acid with water."),
    "halo-alcohol": (f"[OH][CX4]{_HALOGEN}", "An OH on a halogenated carbon is unstable."),
    "enol": ("C=C[OH]", "An enol is unstable."),
    "peroxide": ("OO", "A peroxide is unstable."),
    "hypohalite": (f"O{_HALOGEN}", "A halogen on oxygen is unstable."),
    "triple-bond": ("C#C", "A triple bond may polymerise or explode."),
    "diene": ("[$(C=C=C),$(C=CC=C)]", "An allene or a conjugated diene may polymerise."),
    "iodide": ("[#6]I", "A C-I bond breaks in light and heat."),
}
_PATTERNS = {key: Chem.MolFromSmarts(smarts) for key, (smarts, _) in _ALERTS.items()}
ALERT_TEXTS = {key: text for key, (_, text) in _ALERTS.items()}


@lru_cache(maxsize=256)
def alerts(structure: Structure) -> tuple[str, ...]:
    """The keys of those that it has."""
    mol = structure.mol()
    return tuple(key for key, pattern in _PATTERNS.items() if mol.HasSubstructMatch(pattern))
