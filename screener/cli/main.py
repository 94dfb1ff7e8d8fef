"""The `screener` command."""

import io
import os
import sys
from collections.abc import Sequence

import typer

from estimation.errors import ScreenerError
from estimation.units import SYSTEMS, shown_in
from screener import __version__
from screener.cli import cycles, documents, fit, foams, single
from screener.cli.rank import advise, rank
from screener.cli.search import search
from screener.cli.whatif import whatif
from screener.cli.window import window

BAD_INPUT = 2
_COMMANDS = (
    *(window, rank, advise, whatif, search, single.estimate, single.props, cycles.cycle),
    *(cycles.compare, cycles.sweep, foams.foam, foams.mix, foams.best_blend),
    *(fit.data, fit.fit, documents.ladder, documents.datasheet, documents.validate),
)

app = typer.Typer(
    help="Screen refrigerants and foam blowing agents. `screener [STUDY]` opens the window.",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 110},
)
for _command in _COMMANDS:
    app.command()(_command)


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # Old consoles lack λ and ★.
    if arguments == ["--version"]:
        print(f"Fluid Screener {__version__}")
        return 0
    if not arguments or _names_a_file(arguments[0]):
        arguments.insert(0, "window")
    try:
        with shown_in(SYSTEMS[0]):  # A command may choose others.
            app(arguments, prog_name="screener")
    except ScreenerError as error:
        print(f"Error: {error}", file=sys.stderr)
        return BAD_INPUT
    except SystemExit as finished:
        return int(finished.code or 0)
    return 0


def _names_a_file(word: str) -> bool:
    if word.startswith("-") or word in (command.__name__ for command in _COMMANDS):
        return False
    return "." in word or os.path.isfile(word)
