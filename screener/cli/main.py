"""The `screener` command. It imports little, as the window and its worker both start here."""

import atexit
import errno
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from estimation import own_process
from estimation.errors import ScreenerError
from estimation.units import SYSTEMS, shown_in
from screener import __version__
from screener.cli.plain import plain

BAD_INPUT, INTERRUPTED = 2, 130
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def run() -> NoReturn:
    """As a program. `main` is the same command, for a process that is somebody else's."""
    own_process.claim()
    status = 1  # As after any exception.
    # Unloading the libraries takes a quarter of a second. This runs after all other handlers.
    atexit.register(lambda: _leave(status))
    status = main()
    sys.exit(status)


def _leave(status: int) -> None:
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError):
            stream.flush()
    os._exit(status)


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
            try:
                return _run(arguments)
            finally:
                if sys.stdout:  # A program with a window may have none.
                    sys.stdout.flush()
    except ScreenerError as error:
        print(plain(f"Error: {error}"), file=sys.stderr)
        return BAD_INPUT
    except OSError as error:
        if error.errno not in _NO_ROOM:
            raise
        _abandon_output()
        print(
            f"Error: the output cannot be written ({error.strerror}). Free some space.",
            file=sys.stderr,
        )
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
    from screener.cli.commands import NAMES, app_for

    first = arguments[0]
    if _has_extension(first) or (first not in NAMES and os.path.isfile(first)):
        arguments.insert(0, "window")
    return app_for(arguments[0])(arguments, prog_name="screener")


def _abandon_output() -> None:
    """Python would try to write what is left as it exits, and print a traceback."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _has_extension(word: str) -> bool:
    return "." in word and not word.startswith("-")
