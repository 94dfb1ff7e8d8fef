"""The methods, references and versions that close every report."""

import platform
import tomllib
from collections.abc import Collection
from datetime import date
from functools import cache
from importlib.resources import files
from typing import Any

from screener import __version__
from screener.views.model import Block, Section, Text, text_table

_LIBRARIES = ("CoolProp", "rdkit", "chemicals", "numba", "numpy", "scipy")


def method_titles() -> dict[str, str]:
    return {topic: method["title"] for topic, method in _shipped()["method"].items()}


def method_blocks(topics: Collection[str]) -> tuple[Block, ...]:
    cited = _references(topics)
    references = [text_table(("References",), [[text] for text in cited])] if cited else []
    return *(block for topic in _ordered(topics) for block in described(topic)), *references


def described(topic: str) -> tuple[Block, ...]:
    method = _shipped()["method"][topic]
    equations = method.get("equations", ())
    table = [text_table(("Of", "Equation"), equations)] if equations else []
    return Text(method["text"], lead=f"{method['title']}."), *table


def closing_sections(*topics: str) -> tuple[Section, ...]:
    blocks = method_blocks(_in_a_report(topics))
    return (Section("Methods" if blocks else "", (*blocks, _versions()), brief=False),)


def short_closing(*topics: str) -> tuple[Section, ...]:
    """Only the words, since the equations and the references would fill two more pages."""
    texts = [described(topic)[0] for topic in _ordered(_in_a_report(topics))]
    rest = Text("The full report adds the equations, the references and each value's source.")
    return (Section("Methods", (*texts, rest, _versions())),)


def _ordered(topics: Collection[str]) -> list[str]:
    return [topic for topic in _shipped()["method"] if topic in topics]


def _in_a_report(topics: tuple[str, ...]) -> tuple[str, ...]:
    return (*topics, "gas") if "foam" in topics else topics


def _references(topics: Collection[str]) -> list[str]:
    keys = {key for topic in _ordered(topics) for key in _shipped()["method"][topic]["references"]}
    return [_shipped()["reference"][key] for key in sorted(keys)]


def _versions() -> Text:
    from importlib.metadata import version

    libraries = ", ".join(f"{library} {version(library)}" for library in _LIBRARIES)
    ours = f"Fluid Screener {__version__} on {date.today().isoformat()}"
    return Text(f"{ours}, with Python {platform.python_version()}, {libraries}.", lead="Versions.")


@cache
def _shipped() -> dict[str, Any]:
    return tomllib.loads(files("assets").joinpath("methods.toml").read_text("utf-8"))
