"""The worker process, and the loop that runs inside it."""

import gc
import multiprocessing
import signal
import time
import traceback
from importlib import import_module
from multiprocessing.connection import Connection
from typing import Any

from estimation import own_process
from estimation.errors import ScreenerError
from estimation.units import use_system

_PROGRESS_INTERVAL_S = 0.1


class _Cancelled(BaseException):
    pass


class Server:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")  # Forking a Qt process is unsafe.
        # A flag with no lock, which a killed process cannot leave held.
        self.cancelled = context.RawValue("b", False)
        self.connection, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end, self.cancelled), daemon=True)
        self.process.start()
        far_end.close()

    def stop(self) -> None:
        self.connection.close()
        self.process.terminate()
        self.process.join()


def _serve(connection: Connection, cancelled: Any) -> None:
    """Run each (job, arguments, units) received, and answer with one (outcome, payload)."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The window decides when this process ends.
    own_process.claim()
    multiprocessing.current_process().daemon = False  # Or it could start no workers of its own.
    _preload()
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


def _preload() -> None:
    """What the first job will want. Modules are never garbage, so the collector need not look."""
    gc.disable()
    import_module("screener.ranking.rank")
    gc.freeze()
    gc.enable()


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
