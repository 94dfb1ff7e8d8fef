"""Start-up beside a bare window and `import CoolProp`: python tests/benchmarks/start_up.py

Each figure is the median wall time of new processes, run in turn, from launch to the event.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

ROUNDS = int(sys.argv[1]) if sys.argv[1:] else 7
COMMAND = (sys.executable, "-m", "screener")
BARE = """
from PyQt5.QtCore import QTimer
from PyQt5.QtWidgets import QApplication, QMainWindow
import pyqtgraph
app, window = QApplication([]), QMainWindow()
window.setCentralWidget(pyqtgraph.PlotWidget())
window.resize(1360, 720)
window.show()
QTimer.singleShot(0, lambda: (window.repaint(), print("bare window", flush=True), app.quit()))
app.exec()
"""
# As the installed command does it, with a watcher put into the event loop.
PRODUCT = """
from screener.cli.main import run as command

if __name__ == "__main__":
    from PyQt5.QtCore import QTimer
    from PyQt5.QtWidgets import QApplication

    def watched(app, run=QApplication.exec):
        window = next(w for w in app.topLevelWidgets() if hasattr(w, "session"))
        QTimer.singleShot(0, lambda: (window.repaint(), print("window", flush=True)))
        timer = QTimer(interval=5)

        def look():
            if "ranked by" in window.page.status.text():
                timer.stop()
                window.repaint()
                print("first ranking", flush=True)
                window.close()

        timer.timeout.connect(look)
        timer.start()
        return run()

    QApplication.exec = watched
    command()
"""


def record(times, arguments, whole=None):
    """The time of each line that the process prints, or else of the `whole` run."""
    start = time.perf_counter()
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) as process:
        for line in process.stdout:
            times[line.strip()].append(time.perf_counter() - start)
    assert process.returncode == 0, arguments
    if whole:
        times[whole].append(time.perf_counter() - start)


def main():
    times = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["SCREENER_HOME"] = folder
        product = Path(folder, "product.py")
        product.write_text(PRODUCT)
        for _ in range(ROUNDS):
            record(times, [sys.executable, "-c", BARE])
            record(times, [sys.executable, "-c", "import CoolProp; print('CoolProp', flush=True)"])
            record(times, [sys.executable, product])
            record(times, [*COMMAND, "--help"], whole="--help")
            record(
                times, [*COMMAND, "cycle", "R134a", "--evap=-10C", "--cond=40C"], whole="one cycle"
            )
    median = {event: statistics.median(seconds) for event, seconds in times.items()}
    yardsticks = {"window": "bare window", "first ranking": "CoolProp", "one cycle": "CoolProp"}
    for ours, theirs in yardsticks.items():
        ratio = median[ours] / median[theirs]
        print(f"{ours}: {median[ours]:.2f} s, {ratio:.2f} times {theirs} ({median[theirs]:.2f} s)")
    print(f"--help: {median['--help']:.2f} s")


if __name__ == "__main__":
    main()
