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
    methods = [method for topic, method in _shipped()["method"].items() if topic in topics]
    cited = sorted({key for method in methods for key in method["references"]})
    references = text_table(("References",), [[_shipped()["reference"][key]] for key in cited])
    texts = (Text(method["text"], lead=f"{method['title']}.") for method in methods)
    return *texts, *([references] if cited else [])


def closing_sections(*topics: str) -> tuple[Section, ...]:
    from importlib.metadata import version

    blocks = method_blocks(topics + (("gas",) if "foam" in topics else ()))
    versions = {
        "Date": date.today().isoformat(),
        "Fluid Screener": __version__,
        "Python": platform.python_version(),
        **{library: version(library) for library in _LIBRARIES},
    }
    table = text_table(tuple(versions), [tuple(versions.values())])
    methods = [Section("Methods", blocks, brief=False)] if blocks else []
    return *methods, Section("Versions", (table,), brief=False)


@cache
def _shipped() -> dict[str, Any]:
    return tomllib.loads(files("assets").joinpath("methods.toml").read_text("utf-8"))
