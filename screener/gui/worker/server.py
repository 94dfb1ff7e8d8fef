"""The worker process, and the loop that runs inside it."""

import gc
import logging
import multiprocessing
import signal
import threading
import time
import traceback
from collections.abc import Callable
from importlib import import_module
from multiprocessing.connection import Connection
from typing import Any

from estimation import own_process
from estimation.errors import ScreenerError
from estimation.units import use_system

_PROGRESS_INTERVAL_S, _VIEW_INTERVAL_S = 0.1, 0.5
_VIEWS_SHARE = 0.05  # Of a job's time.


class _Cancelled(BaseException):
    pass


class Reporter(logging.Handler):
    """A job's `progress`. It also passes on what is logged, and views of the work so far."""

    def __init__(self, connection: Connection, cancelled: Any) -> None:
        super().__init__(logging.WARNING)
        self._connection, self._cancelled = connection, cancelled
        self._sending = threading.Lock()  # A sweep's threads may log.
        self._reported_at = self._next_view_at = 0.0

    def __call__(self, done: int, total: int) -> None:
        if self._cancelled.value:
            raise _Cancelled
        if time.monotonic() - self._reported_at > _PROGRESS_INTERVAL_S:
            self._reported_at = time.monotonic()
            self.send("progress", (done, total))

    def begin(self) -> None:
        self._next_view_at = time.monotonic() + _VIEW_INTERVAL_S

    def offer(self, view: Callable[[], object]) -> None:
        """The view is made only when one is due. A long list gets fewer, as each costs more."""
        if (start := time.monotonic()) > self._next_view_at:
            self.send("so far", view())
            cost_s = time.monotonic() - start
            self._next_view_at = time.monotonic() + max(_VIEW_INTERVAL_S, cost_s / _VIEWS_SHARE)

    def emit(self, record: logging.LogRecord) -> None:
        self.send("notice", record.getMessage())

    def send(self, outcome: str, payload: object) -> None:
        with self._sending:
            self._connection.send((outcome, payload))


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
    reporter = Reporter(connection, cancelled)
    logging.getLogger("screener").addHandler(reporter)
    try:
        while True:
            job, arguments, units = connection.recv()
            use_system(units)
            reporter.begin()
            reporter.send(*_run(job, reporter, *arguments))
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
