"""The `screener` command. It imports little, as the window and its worker both start here."""

import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from estimation.errors import ScreenerError
from estimation.units import SYSTEMS, shown_in
from screener import __version__

BAD_INPUT, INTERRUPTED = 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # Old consoles lack λ and ★.
    if arguments == ["--version"]:
        print(f"Fluid Screener {__version__}")
        return 0
    try:
        with shown_in(SYSTEMS[0]):  # A command may choose others.
            return _run(arguments)
    except ScreenerError as error:
        print(f"Error: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except SystemExit as finished:
        return int(finished.code or 0)


def _run(arguments: list[str]) -> int:
    # Typer takes a quarter of the window's start-up to build its commands.
    if not arguments or (len(arguments) == 1 and _has_extension(arguments[0])):
        from screener.cli.window import open_window

        return open_window(Path(arguments[0]) if arguments else None)
    from screener.cli.commands import NAMES, app

    first = arguments[0]
    if _has_extension(first) or (first not in NAMES and os.path.isfile(first)):
        arguments.insert(0, "window")
    return app(arguments, prog_name="screener")


def _has_extension(word: str) -> bool:
    return "." in word and not word.startswith("-")
