"""The commands, as Typer parses them."""

from pathlib import Path
from typing import Annotated

import typer

from screener.cli import cycles, documents, fit, foams, single
from screener.cli.rank import advise, rank
from screener.cli.search import search
from screener.cli.whatif import whatif
from screener.cli.window import open_window


def window(
    file: Annotated[
        Path | None, typer.Argument(metavar="[STUDY]", help="A study or a list.")
    ] = None,
) -> None:
    """Open the window. This is the default command, and with no file it opens the example."""
    raise typer.Exit(open_window(file))


_COMMANDS = (
    *(window, rank, advise, whatif, search, single.estimate, single.props, cycles.cycle),
    *(cycles.compare, cycles.sweep, foams.foam, foams.mix, foams.best_blend),
    *(fit.data, fit.fit, documents.ladder, documents.datasheet, documents.validate),
)
NAMES = tuple(command.__name__.replace("_", "-") for command in _COMMANDS)

app = typer.Typer(
    help="Screen refrigerants and foam blowing agents. `screener [STUDY]` opens the window.",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 110},
)
for _command in _COMMANDS:
    app.command()(_command)
