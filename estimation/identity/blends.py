"""From what the user typed to a blend: a listed one, or components with their shares."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from estimation.errors import UnknownFluid
from estimation.identity.catalogue import SAFETY_SOURCES, name_key
from estimation.identity.names import meaning_of
from estimation.identity.ratings import Rating, SafetyClass, Span
from estimation.identity.structure import MAX_SMILES_LENGTH
from estimation.tables import read_asset_table

MOST_COMPONENTS = 6
EXAMPLE = "R32/R1234yf (21.5/78.5)"
_SHARE = r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)\s*%?"
_WRITTEN_OUT = re.compile(
    rf"(?P<names>.+?)(?:\s*[(\[]\s*|\s+)(?P<shares>{_SHARE}(?:\s*[/:]\s*{_SHARE})+)"
    r"(?P<basis>[a-z%.,\s)\](\[-]*)",
    re.IGNORECASE,
)
_MASS_WORDS, _MOLE_WORDS = ("php", "mass", "wt", "weight", "w"), ("mol", "mole", "molar", "moles")
_ROUNDING = 0.002  # Thirds typed as 33.3 still add up.


@dataclass(frozen=True)
class Recipe:
    """`shares` add up to 1, by mass unless `by_mole`. `listed` is its R-number, if it has one."""

    names: tuple[str, ...]
    shares: tuple[float, ...]
    by_mole: bool = False
    listed: str | None = None
    safety: SafetyClass | None = None
    parts: float | None = None  # Their sum, if they were given in parts per hundred polyol.
    is_verified: bool = True  # False for a listed recipe that was recalled and not read.

    def fractions(self, molar_masses: Sequence[float]) -> tuple[list[float], list[float]]:
        """By mass, and by mole."""
        pairs = zip(self.shares, molar_masses, strict=True)
        others = [share * M if self.by_mole else share / M for share, M in pairs]
        others = [amount / sum(others) for amount in others]
        return (others, list(self.shares)) if self.by_mole else (list(self.shares), others)


@cache
def listed_blends() -> dict[str, Recipe]:
    """By the key of each name."""
    recipes: dict[str, Recipe] = {}
    for row in read_asset_table("blends.csv"):
        safety = row["safety"] and SafetyClass(row["safety"], SAFETY_SOURCES[row["safety_source"]])
        recipe = Recipe(
            tuple(row["components"].split("/")),
            tuple(float(percent) / 100 for percent in row["mass_percent"].split("/")),
            listed=row["name"],
            safety=safety or None,
            is_verified=row["recipe"] != "recalled",
        )
        recipes |= {name_key(name): recipe for name in (row["name"], row["aliases"]) if name}
    return recipes


def verified_blends() -> dict[str, Recipe]:
    """By R-number, those whose recipe was read in a source."""
    return {str(item.listed): item for item in listed_blends().values() if item.is_verified}


def parse_blend(
    text: str, is_fluid: Callable[[str], bool], most: int = MOST_COMPONENTS
) -> Recipe | None:
    """None if the text is not a blend. `is_fluid` tells apart the slashes inside a SMILES."""
    if len(text) > MOST_COMPONENTS * MAX_SMILES_LENGTH:
        return None
    if listed := listed_blends().get(name_key(meaning_of(text.strip()).name).removesuffix("mix")):
        return listed
    text = unicodedata.normalize("NFKC", text.replace("™", "")).strip()
    match = _WRITTEN_OUT.fullmatch(" ".join(text.split())) if "/" in text else None
    if match is None:
        return None
    shares = [float(s.strip("% ").replace(",", ".")) for s in re.split("[/:]", match["shares"])]
    if len(shares) > most:
        raise UnknownFluid(f"A blend may have {most} components at most.")
    names = _names(match["names"], len(shares), is_fluid)
    total, in_parts = sum(shares), "php" in match["basis"].lower()
    is_whole = total > 0 if in_parts else min(abs(total - 1), abs(total / 100 - 1)) <= _ROUNDING
    if min(shares) < 0 or not is_whole:
        fault = "include a negative one" if min(shares) < 0 else f"add up to {total:g}"
        raise UnknownFluid(f"The shares in '{text}' {fault}. Give percentages that make 100.")
    present = [(name, share / total) for name, share in zip(names, shares, strict=True) if share]
    return Recipe(
        tuple(name for name, _ in present),
        tuple(share for _, share in present),
        _is_by_mole(match["basis"]),
        parts=total if in_parts else None,
    )


def by_mass(ratings: Sequence[Rating | None], fractions: Sequence[float]) -> Rating | None:
    """A blend's GWP or ODP. It is unknown if any component's is."""
    known = [(rating, w) for rating, w in zip(ratings, fractions, strict=True) if rating]
    if len(known) < len(ratings):
        return None
    total = sum(rating.value * w for rating, w in known)
    bounded = sum(rating.value * w for rating, w in known if rating.is_upper_bound)
    bases = dict.fromkeys(r.basis for r, _ in known if r.value or not total)
    return Rating(
        float(f"{total:.4g}"),
        f"its components by mass ({'; '.join(bases)})",
        is_upper_bound=bounded > 0.01 * total,
    )


def span_by_mass(spans: Sequence[Span | None], fractions: Sequence[float]) -> Span | None:
    """The same with estimates. One estimator errs alike on like molecules, so their ends add up."""
    known = [(span, w) for span, w in zip(spans, fractions, strict=True) if span]
    if len(known) < len(spans):
        return None
    value, low, high = (
        float(f"{sum(getattr(span, end) * w for span, w in known):.4g}")
        for end in ("value", "low", "high")
    )
    bases = "; ".join(dict.fromkeys(span.basis for span, _ in known if span.value or not value))
    is_estimated = any(span.is_estimated for span, _ in known)
    return Span(value, low, high, f"its components by mass ({bases})", is_estimated)


def _names(text: str, count: int, is_fluid: Callable[[str], bool]) -> list[str]:
    pieces = [piece.strip() for piece in text.split("/")]

    @cache
    def grouped(start: int, left: int) -> list[str] | None:
        if not left:
            return [] if start == len(pieces) else None
        for end in range(start + 1, len(pieces) - left + 2):
            name = "/".join(pieces[start:end])
            if is_fluid(name) and (rest := grouped(end, left - 1)) is not None:
                return [name, *rest]
        return None

    has_smiles = "=" in text and count < len(pieces) <= 4 * MOST_COMPONENTS
    names = grouped(0, count) if has_smiles else pieces
    if names is None or len(names) != count or not all(names):
        raise UnknownFluid(
            f"'{text}' does not name {count} components, one for each share. "
            f"Write a blend like {EXAMPLE}."
        )
    return names


def _is_by_mole(basis: str) -> bool:
    words = set(re.findall("[a-z]+", basis.lower())) - {"by", "percent", "fraction", "fractions"}
    if words <= set(_MASS_WORDS) or words <= set(_MOLE_WORDS):
        return bool(words & set(_MOLE_WORDS))
    raise UnknownFluid(
        f"'{' '.join(sorted(words))}' is not a basis for a blend. After the shares put mol, or "
        "nothing for mass."
    )
