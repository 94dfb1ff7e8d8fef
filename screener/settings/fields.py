"""Kinds of input field: how each is read from text and written back."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial
from typing import Any, TypeVar

from estimation.errors import InputError
from estimation.units import Unit
from screener.settings import quantities as q
from screener.settings.choice_names import choice_name
from screener.settings.quantities import Dimension

_Settings = TypeVar("_Settings")


@dataclass(frozen=True)
class Field:
    """Free text. `key` is the option and the TOML key; `attribute` holds the SI value."""

    key: str
    attribute: str
    label: str
    help: str
    _: KW_ONLY
    placeholder: str = ""

    def parse(self, text: str) -> Any:
        return text.strip()

    def format(self, value: Any) -> str:
        return str(value)

    def shown(self, value: Any) -> str:
        """For people, who need not read it back."""
        return self.format(value)

    def value_in(self, settings: object) -> Any:
        return getattr(settings, self.attribute)

    def assigned(self, value: Any) -> dict[str, Any]:
        """The attributes that the value sets."""
        return {self.attribute: value}


@dataclass(frozen=True)
class Quantity(Field):
    dimension: Dimension

    def parse(self, text: str, default_unit: Unit | None = None) -> Any:
        return self.dimension.parse(text, self.key, default_unit)

    def format(self, value: float) -> str:
        return self.dimension.text(value)

    def rounded(self, value: Any, digits: int) -> tuple[str, str]:
        """The number, for people, and its unit."""
        number, _, unit = self.format(value).partition(" ")
        bare = number.lstrip("<")
        return f"{number.removesuffix(bare)}{float(f'{float(bare):.{digits}g}'):.10g}", unit


@dataclass(frozen=True)
class Bounded(Quantity):
    """A number, or an upper bound such as <1. Its value is the number, and whether it is one."""

    bound_attribute: str

    def parse(self, text: str, default_unit: Unit | None = None) -> Any:
        number, is_bound = without_bound(text)
        return super().parse(number, default_unit), is_bound

    def format(self, value: Any) -> str:
        number, is_bound = value
        return f"<{super().format(number)}" if is_bound else super().format(number)

    def value_in(self, settings: object) -> Any:
        number = getattr(settings, self.attribute)
        return None if number is None else (number, getattr(settings, self.bound_attribute))

    def assigned(self, value: Any) -> dict[str, Any]:
        number, is_bound = value or (None, False)
        return {self.attribute: number, self.bound_attribute: is_bound}


@dataclass(frozen=True)
class Count(Quantity):
    dimension: Dimension = q.NUMBER

    def parse(self, text: str, default_unit: Unit | None = None) -> int:
        if (number := super().parse(text, default_unit)) != int(number):
            raise InputError(self.key, f"{text} is not a whole number. Round it.")
        return int(number)


@dataclass(frozen=True)
class Percent(Quantity):
    """A share that tables give in percent, and that is written so."""

    dimension: Dimension = q.FRACTION

    def format(self, value: float) -> str:
        return f"{100 * value:.12g} %"


@dataclass(frozen=True)
class Graded(Quantity):
    """A number, or a word that stands for one."""

    words: tuple[tuple[str, float], ...]

    def parse(self, text: str, default_unit: Unit | None = None) -> float:
        for word, number in self.words:
            if re.sub(r"[\s_-]", "", text).casefold() == re.sub(r"[\s-]", "", word):
                return number
        try:
            return super().parse(text.strip().rstrip("°"), default_unit)
        except InputError as error:
            cure = f"Or write {', '.join(word for word, _ in self.words)}."
            raise InputError(self.key, f"{error.problem} {cure}") from None


@dataclass(frozen=True)
class Names(Field):
    """A comma between digits, as in 1,1-difluoroethane, is part of a name."""

    def parse(self, text: str) -> tuple[str, ...]:
        names = re.findall(r"(?:(?<!\w)\d(?:,\d)+-(?=[A-Za-z])|[^,;])+", text)
        return tuple(filter(None, map(str.strip, names)))

    def format(self, value: Sequence[str]) -> str:
        return ", ".join(value)


@dataclass(frozen=True)
class Labels(Names):
    """Names that may hold commas, in which case semicolons part them."""

    def parse(self, text: str) -> tuple[str, ...]:
        parts = text.split(";") if ";" in text else super().parse(text)
        return tuple(filter(None, map(str.strip, parts)))

    def format(self, value: Sequence[str]) -> str:
        return "; ".join(value) + ";" * (len(value) == 1 and "," in value[0])


@dataclass(frozen=True)
class Saturation(Quantity):
    """A temperature, or else a pressure. Its value is the pair, with None for the other."""

    pressure_attribute: str

    def parse(self, text: str, default_unit: Unit | None = None) -> Any:
        with suppress(InputError):
            return None, q.PRESSURE.parse(text, self.key)
        try:
            return self.dimension.parse(text, self.key, default_unit), None
        except InputError as error:
            cure = "Or give the pressure, like 9bar or 120psig."
            raise InputError(self.key, f"{error.problem} {cure}") from None

    def format(self, value: Any) -> str:
        T_K, p_Pa = value
        return q.PRESSURE.text(p_Pa) if T_K is None else self.dimension.text(T_K)

    def value_in(self, settings: object) -> Any:
        pair = (getattr(settings, self.attribute), getattr(settings, self.pressure_attribute))
        return None if pair == (None, None) else pair

    def assigned(self, value: Any) -> dict[str, Any]:
        return dict(
            zip((self.attribute, self.pressure_attribute), value or (None, None), strict=True)
        )


@dataclass(frozen=True)
class ByPair(Field):
    """Such as 'R32/R125=0.01; R32/R134a=0', or one bare number."""

    def parse(self, text: str) -> tuple[tuple[str, float], ...] | None:
        # A comma after a number parts two items. Any other belongs to a name.
        items = re.split(r";|(?<=\d),(?=\s|[A-Za-z])", text)
        pairs = (item.rpartition("=") for item in items if item.strip())
        return tuple((a.strip(), q.NUMBER.parse(b, self.key)) for a, _, b in pairs) or None

    def format(self, value: Sequence[tuple[str, float]]) -> str:
        return "; ".join(f"{pair}={number:.12g}".lstrip("=") for pair, number in value)


@dataclass(frozen=True)
class Choice(Field):
    """`automatic` is the word for leaving the choice to the product, where that is allowed."""

    choices: tuple[str, ...]
    automatic: str | None = None
    aliases: tuple[tuple[str, str], ...] = ()

    def parse(self, text: str) -> str | None:
        if self.automatic and text.strip().casefold() == self.automatic:
            return None
        spelling = re.sub(r"[\s_]+", "-", text.strip().casefold())
        for name, choice in (*zip(self.choices, self.choices, strict=True), *self.aliases):
            if name == spelling:
                return choice
        return _choose(self.key, text, self.choices)

    def shown(self, value: str) -> str:
        return choice_name(self.key, value)


@dataclass(frozen=True)
class Choices(Field):
    choices: tuple[str, ...]

    def parse(self, text: str) -> tuple[str, ...]:
        names = {choice_name(self.key, choice).casefold() for choice in self.choices}
        items = (item.strip() for item in re.split("[,;]", text))
        words = (
            x for item in items for x in ([item] if item.casefold() in names else item.split())
        )
        return tuple(_choose(self.key, word, self.choices) for word in words)

    def shown(self, value: Sequence[str]) -> str:
        return ", ".join(choice_name(self.key, choice) for choice in value)

    def format(self, value: Sequence[str]) -> str:
        return ", ".join(value)


@dataclass(frozen=True)
class Weights(Field):
    choices: tuple[str, ...]

    def parse(self, text: str) -> dict[str, float]:
        weights = {}
        for item in filter(str.strip, re.split("[,;]", text)):
            name, equals, number = item.partition("=")
            if not equals:
                raise InputError(self.key, f"'{item.strip()}' has no weight. Write it like gwp=1.")
            weights[_choose(self.key, name, self.choices)] = q.NUMBER.parse(number, self.key)
        return weights

    def format(self, value: Mapping[str, float]) -> str:
        return ", ".join(f"{name}={weight:.12g}" for name, weight in value.items())

    def shown(self, value: Mapping[str, float]) -> str:
        return self.format({choice_name(self.key, name): weight for name, weight in value.items()})


@dataclass(frozen=True)
class FileField(Field):
    """The command line and the window `read` its value from a file. A study keeps it as text."""

    read: Callable[[str], Any]

    def shown(self, value: Any) -> str:
        return value.name

    def not_held(self, text: str, what: str) -> InputError:
        return InputError(
            self.key,
            f"'{text[:60]}' is not {what}. A study holds the data themselves: choose the file in "
            f"the window and save, or remove this and give the file with --{self.key}.",
        )


@dataclass(frozen=True)
class Flag(Field):
    def parse(self, text: str) -> bool:
        return _choose(self.key, text, ("true", "false")) == "true"

    def format(self, value: bool) -> str:
        return "true" if value else "false"


def without_bound(text: str) -> tuple[str, bool]:
    """What follows a sign such as < or ≤, and whether there was one."""
    sign = re.match(r"\s*(?:[<≤≪⩽＜]+=?|less than|below)\s*", text, re.IGNORECASE)
    return (text[sign.end() :], True) if sign else (text, False)


def parse_fields(fields: Sequence[Field], texts: Mapping[str, str]) -> dict[str, Any]:
    """By attribute, the value of each field that has a text."""
    given = (
        field.assigned(field.parse(texts[field.key])) for field in fields if field.key in texts
    )
    return {attribute: value for values in given for attribute, value in values.items()}


def updated(settings: _Settings, fields: Sequence[Field], texts: Mapping[str, str]) -> _Settings:
    change = getattr(settings, "changed", partial(replace, settings))  # type: ignore[type-var]
    return change(**parse_fields(fields, texts))


def format_fields(settings: object, fields: Sequence[Field]) -> dict[str, str]:
    """By key, the text of each field that is set."""
    values = ((field, field.value_in(settings)) for field in fields)
    return {
        field.key: field.format(value) for field, value in values if value not in (None, (), {})
    }


def settings_text(settings: object, fields: Sequence[Field], digits: int = 6) -> str:
    """For people: rounded, and without the flags that are off."""
    texts = format_fields(settings, fields)

    def described(field: Field) -> str:
        text = field.shown(field.value_in(settings))
        if isinstance(field, Quantity):
            text = " ".join(field.rounded(field.value_in(settings), digits)).strip()
        return field.label if isinstance(field, Flag) else f"{field.label} {text}"

    return "; ".join(described(f) for f in fields if texts.get(f.key, "false") != "false")


def _choose(key: str, text: str, choices: Sequence[str]) -> str:
    for choice in choices:
        if choice.casefold() == q.tidy(text).casefold().replace("_", "-"):
            return choice
    for choice in choices:
        if choice_name(key, choice).casefold() == text.strip().casefold():
            return choice
    raise InputError(
        key, f"'{text.strip()[:60]}' is not available. Choose from {', '.join(choices)}."
    )
