"""Starting the application."""

import signal
import sys
import traceback
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.resources import files
from pathlib import Path
from types import TracebackType

from PyQt5.QtCore import Qt, QTimer
from PyQt5.QtGui import QIcon
from PyQt5.QtWidgets import QApplication, QStyleFactory

from screener.files.study import example_study
from screener.gui import preferences
from screener.gui.widgets.text import tell
from screener.gui.window import MainWindow
from screener.gui.worker import warming
from screener.gui.worker.server import Server
from screener.settings.study import Study

_CANVAS_DELAY_MS, _IDLE_MS = 500, 3000


def run(study: Study, path: Path | None, notes: Sequence[str], server: Server) -> int:
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_EnableHighDpiScaling)
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_UseHighDpiPixmaps)
    # Qt would otherwise round a scale of 150% up to 200%, and the window would not fit.
    QApplication.setHighDpiScaleFactorRoundingPolicy(
        Qt.HighDpiScaleFactorRoundingPolicy.PassThrough
    )
    app = QApplication(["screener"])
    apply_look(app)
    window = MainWindow(study, path, server)

    # Without a hook, PyQt ends the process on any exception in a slot, and unsaved work with it.
    def report(
        kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        tell(window, "A fault in the program", f"{error}\n\nYour study is still open.", details)

    sys.excepthook = report
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window.show()
    if notes:
        tell(window, "Opened", "\n\n".join(notes))
    is_first = not (preferences.recall("welcomed", "") or window.files.autosave.leftovers())
    is_bare = path is None and study == example_study()
    QTimer.singleShot(0, window.welcome if is_first and is_bare else window.files.offer_recovery)
    QTimer.singleShot(_CANVAS_DELAY_MS, _load_canvas)
    _when_idle(window, warming.start)
    return app.exec()


def _when_idle(window: MainWindow, run: Callable[[], object]) -> None:
    def look() -> None:
        if window.worker.busy:
            _when_idle(window, run)
        else:
            run()

    QTimer.singleShot(_IDLE_MS, look)


def _load_canvas() -> None:
    """While the worker is still loading, so that the first plot does not wait for pyqtgraph."""
    import_module("screener.gui.widgets.canvas")


def apply_look(app: QApplication) -> None:
    """One light look everywhere, because the plots' and tables' colours are chosen for it."""
    app.setApplicationName("Fluid Screener")
    app.setWindowIcon(QIcon(str(files("assets") / "icon.svg")))
    if style := QStyleFactory.create("Fusion"):
        app.setStyle(style)
        app.setPalette(style.standardPalette())
