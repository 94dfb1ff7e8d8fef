"""Each command's help: an example, and its options under headings."""

from collections import defaultdict
from typing import Any

from typer.core import TyperCommand

from screener.settings import inputs
from screener.settings.discovery import DISCOVERY_FIELDS
from screener.settings.duty_kinds import KINDS
from screener.settings.fields import Field
from screener.settings.law import law_fields

EXAMPLES = {
    "window": "study.toml",
    "rank": "fluids.csv --evap -10C --cond 40C --max-gwp 150 --report ranking.pdf",
    "advise": "R134a C=C(C)F --evap -10C --cond 40C",
    "whatif": "R134a --evap -10C --cond 40C --set Tc=+3K",
    "search": "--components R32,R1234yf --evap 7C --cond 45C --max-gwp 500 --top 2",
    "discover": "--max-carbons 3 --baseline R134a --max-gwp 150 --no-pfas oecd --top 5",
    "estimate": "C=C(C)F --tb -24C",
    "props": "R32 --T 20C --quality 1",
    "cycle": "R134a --evap -10C --cond 40C --superheat 5K",
    "compare": "R410A R32 --preset domestic-heat-pump",
    "season": "propane --preset domestic-heat-pump-streams",
    "sweep": "R32 --evap 0C --cond 40C --vary cond --from 30C --to 50C",
    "foam": "cyclopentane --dose 13 --water 2",
    "mix": "R365mfc/R134a (93/7)",
    "best-blend": "cyclopentane isopentane --dose 13 --water 2 --top 2",
    "data": "pressures.csv",
    "fit": "pressures.csv --model wagner --fluid R245fa",
    "ladder": "R12",
    "datasheet": "methylal",
    "validate": "--only accuracy",
}
_OUTPUT = ("json", "report", "full", "units", "help")
_FILES = ("data", "encoding", "column", "unit", "no-shipped-data", "frequency-scale")
_FIRST, _LAST = "Options", ("Models", "Reading files", "Where it runs", "Output")


def example(command: str) -> str:
    words = [EXAMPLES[command]] if command == "mix" else EXAMPLES[command].split()
    return " ".join(["screener", command, *(f'"{x}"' if "(" in x else x for x in words)])


def _headings(command: str) -> dict[str, str]:
    """By an option's key. The first group that has an option keeps it."""
    groups: list[tuple[str, tuple[Field, ...]]] = [(_FIRST, (inputs.PRESET,))]
    groups += {
        "search": [("Search", inputs.SEARCH)],
        "discover": [("Molecules", DISCOVERY_FIELDS)],
    }.get(command, [])
    groups += [("Models", inputs.OPTIONS)]
    groups += [(_FIRST, inputs.STATE)] if command == "props" else []
    for kind in KINDS.values():
        groups += [("Limits", kind.limit_fields), ("Order", kind.order_fields)]
    groups += [("Fluid", (*inputs.CANDIDATE, inputs.COMPONENTS))]
    groups += [("Law", law_fields()), ("Where it runs", inputs.WHERE)]
    for key, kind in KINDS.items():
        name = key.capitalize()
        groups += [
            (name if title == name else f"{name}, {title}", x) for title, x in kind.groups.items()
        ]
    headings = dict.fromkeys(_OUTPUT, "Output") | dict.fromkeys(_FILES, "Reading files")
    for heading, fields in groups:
        headings = {field.key: heading for field in fields} | headings
    return headings


class GroupedCommand(TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        headings, groups = _headings(str(self.name)), defaultdict[str, list[Any]](list)
        with formatter.section("Example"):
            formatter.write(f"  {example(str(self.name))}\n")
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                key = max(parameter.opts, key=len).removeprefix("--")
                is_argument = parameter.param_type_name == "argument"
                groups["Arguments" if is_argument else headings.get(key, _FIRST)].append(record)
        first = ("Arguments", _FIRST, "Search", "Molecules", "Cycle, Conditions", "Limits", "Order")
        order = (*first, *(name for name in groups if name not in (*first, *_LAST)), *_LAST)
        for heading in filter(groups.__contains__, order):
            with formatter.section(heading):
                formatter.write_dl(groups[heading])
