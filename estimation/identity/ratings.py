"""Environmental and safety ratings. An unknown rating is None, never zero."""

from dataclasses import dataclass

GWP_BASES = {
    "ar6": "IPCC AR6",
    "ar4": "IPCC AR4",
    "wmo2022": "WMO 2022",
    "eu": "Regulation (EU) 2024/573",
}
SAFETY_CLASSES = ("A1", "A2L", "A2", "A3", "B1", "B2L", "B2", "B3")
PFAS_DEFINITIONS = {"oecd": "OECD", "eu": "EU", "tsca": "TSCA"}
YEAR_S = 365.25 * 86400


@dataclass(frozen=True)
class Rating:
    """A GWP, an ODP or a lifetime in s. Where the table prints '<1', `value` is that bound."""

    value: float
    basis: str
    is_upper_bound: bool = False

    @classmethod
    def printed(cls, text: str, basis: str) -> "Rating":
        return cls(float(text.lstrip("<")), basis, is_upper_bound=text.startswith("<"))

    def __str__(self) -> str:
        return f"{'<' if self.is_upper_bound else ''}{self.value:g}"


@dataclass(frozen=True)
class Span:
    """An estimate with its 90% interval, or a listed value with the ends that its table allows."""

    value: float
    low: float
    high: float
    basis: str
    is_estimated: bool = True

    @classmethod
    def listed(cls, rating: Rating) -> "Span":
        low = 0.0 if rating.is_upper_bound else rating.value
        return cls(rating.value, low, rating.value, rating.basis, is_estimated=False)


@dataclass(frozen=True)
class Environment:
    """A blend has no one lifetime."""

    lifetime_s: Span | None
    gwp: Span | None
    odp: Span | None


@dataclass(frozen=True)
class SafetyClass:
    code: str
    basis: str


@dataclass(frozen=True)
class Pfas:
    """By each definition, the atoms that make a molecule PFAS, as indices in its SMILES."""

    oecd: tuple[int, ...] = ()
    eu: tuple[int, ...] = ()
    tsca: tuple[int, ...] = ()


@dataclass(frozen=True)
class Ratings:
    """`gwp`, `odp` and `lifetime` are listed or typed. `environment` has estimates for the gaps.

    `pfas` and `alerts` have an entry for each molecule: a pure fluid's one, or a blend's several.
    """

    gwp: Rating | None = None
    odp: Rating | None = None
    safety: SafetyClass | None = None
    lifetime: Rating | None = None
    environment: Environment | None = None
    pfas: tuple[Pfas, ...] = ()
    alerts: tuple[tuple[str, ...], ...] = ()

    def span(self, key: str) -> Span | None:
        """Of `gwp` or `odp`. A listed value always wins."""
        if listed := getattr(self, key):
            return Span.listed(listed)
        return getattr(self.environment, key, None)

    def estimate(self, key: str) -> Span | None:
        """The same, only if it is an estimate. None for any other key."""
        span = self.span(key) if key in ("gwp", "odp") else None
        return span if span and span.is_estimated else None

    def is_pfas(self, definition: str) -> bool:
        return any(getattr(molecule, definition) for molecule in self.pfas)
