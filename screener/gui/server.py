"""The loop that runs inside the worker process."""

import signal
import time
import traceback
from multiprocessing.connection import Connection
from typing import Any

from estimation.errors import ScreenerError
from estimation.units import use_system

_PROGRESS_INTERVAL_S = 0.1


class _Cancelled(Exception):
    pass


def serve(connection: Connection, cancelled: Any) -> None:
    """Run each (job, arguments, units) received, and answer with one (outcome, payload)."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The window decides when this process ends.
    reported_at = 0.0

    def progress(done: int, total: int) -> None:
        nonlocal reported_at
        if cancelled.value:
            raise _Cancelled
        if time.monotonic() - reported_at > _PROGRESS_INTERVAL_S:
            reported_at = time.monotonic()
            connection.send(("progress", (done, total)))

    try:
        while True:
            job, arguments, units = connection.recv()
            use_system(units)
            connection.send(_run(job, progress, *arguments))
    except (EOFError, OSError):
        return  # The window has closed.


def _run(job: Any, *arguments: Any) -> tuple[str, Any]:
    try:
        return "done", job(*arguments)
    except _Cancelled:
        return "cancelled", None
    except ScreenerError as error:
        return "failed", str(error)
    except Exception as error:
        traceback.print_exc()
        return "failed", f"A fault in the program stopped this calculation: {error!r}"
