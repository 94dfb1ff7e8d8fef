"""The commands, as Typer parses them."""

from pathlib import Path
from typing import Annotated

import typer

from screener.cli.help import GroupedCommand
from screener.settings.features import FEATURES


def window(
    file: Annotated[
        Path | None, typer.Argument(metavar="[STUDY]", help="A study or a list.")
    ] = None,
) -> None:
    """Open the window. This is the default command, and with no file it opens the example."""
    from screener.cli.window import open_window

    raise typer.Exit(open_window(file))


NAMES = ("window", *FEATURES)


def app_for(first: str) -> typer.Typer:
    """With only the command that is named first, if one is. Building them all takes 0.2 s."""
    app = typer.Typer(
        help="Screen refrigerants and foam blowing agents. `screener [STUDY]` opens the window.",
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 110},
    )
    app.callback()(lambda: None)  # Without it, a lone command would need no name.
    for name in [first] if first in NAMES else NAMES:
        app.command(name, cls=GroupedCommand)(
            FEATURES[name].command.load() if name in FEATURES else window
        )
    return app
