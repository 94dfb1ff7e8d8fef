"""The window's side of the worker process."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from PyQt5.QtCore import QObject, QTimer, pyqtSignal

from estimation.units import system
from screener.gui.worker.server import Server

CANCELLED = "Cancelled."

_POLL_MS = 3


@dataclass(frozen=True)
class _Request:
    channel: str
    job: Callable[..., Any]
    arguments: tuple[Any, ...]
    on_done: Callable[[Any], None]
    on_failure: Callable[[str], None]
    is_quiet: bool
    units: str
    on_view: Callable[[Any], None] | None


class Worker(QObject):
    """Runs one job at a time. A request replaces the last on its channel and drops its answer."""

    busy_changed = pyqtSignal(bool)
    progressed = pyqtSignal(int, int)
    noticed = pyqtSignal(str)

    def __init__(self, server: Server, parent: QObject) -> None:
        super().__init__(parent)
        self._waiting: dict[str, _Request] = {}
        self._running: _Request | None = None
        self.server = server
        self._timer = QTimer(self)
        self._timer.setInterval(_POLL_MS)
        self._timer.timeout.connect(self._poll)

    @property
    def busy(self) -> bool:
        return self._running is not None

    def request(
        self,
        channel: str,
        job: Callable[..., Any],
        *arguments: Any,
        on_done: Callable[[Any], None],
        on_failure: Callable[[str], None],
        quietly: bool = False,
        on_view: Callable[[Any], None] | None = None,
    ) -> None:
        """A job that runs `quietly` is too brief for a progress bar.

        `on_view` is given the views that it offers of its work so far.
        """
        self.forget(channel)
        self._waiting[channel] = _Request(
            channel, job, arguments, on_done, on_failure, quietly, system(), on_view
        )
        self._dispatch()

    def forget(self, channel: str) -> None:
        self._waiting.pop(channel, None)
        if self._running and self._running.channel == channel:
            self.server.cancelled.value = True

    def cancel(self) -> None:
        running = [self._running] if self._running and not self.server.cancelled.value else []
        abandoned = [*running, *self._waiting.values()]
        for request in abandoned:
            self.forget(request.channel)
        for request in abandoned:
            request.on_failure(CANCELLED)

    def close(self) -> None:
        self._timer.stop()
        self._waiting.clear()
        self._running = None
        self.server.stop()

    def _dispatch(self) -> None:
        if self._running:
            return
        if self._waiting:
            self._running = self._waiting.pop(next(iter(self._waiting)))
            self.server.cancelled.value = False
            self._timer.start()
            with suppress(OSError):  # The next poll finds that the process has died.
                self.server.connection.send(
                    (self._running.job, self._running.arguments, self._running.units)
                )
        else:
            self._timer.stop()
        self.busy_changed.emit(bool(self._running and not self._running.is_quiet))

    def _poll(self) -> None:
        cancelled = self.server.cancelled
        try:
            while self._running and self.server.connection.poll():
                outcome, payload = self.server.connection.recv()
                if outcome == "progress":
                    self.progressed.emit(*payload)
                elif outcome == "notice":
                    self.noticed.emit(payload)
                elif outcome != "so far":
                    break
                elif self._running.on_view and not cancelled.value:
                    self._running.on_view(payload)
            else:
                return
        except (EOFError, OSError):
            self.server.stop()
            self.server = Server()
            outcome, payload = "failed", "The calculation process stopped, and has been restarted."
        request, wanted = self._running, not cancelled.value
        self._running = None
        if request and wanted:
            (request.on_done if outcome == "done" else request.on_failure)(payload)
        self._dispatch()
