"""From a slider's move to the painted page: `python tests/benchmarks/slider.py`."""

import time
from statistics import median

from PyQt5.QtCore import QEventLoop
from PyQt5.QtWidgets import QApplication

from screener.files.study import example_study
from screener.gui.window import MainWindow

CASES = (
    ("2-fluoropropene", 0, "Tc"),
    ("R134a", 0, "Tc"),
    ("R454B", 0, "R32"),
    ("2-fluoropropene", 1, "lambda"),
    ("cyclopentane", 1, "Tb"),
    ("cyclopentane/isopentane (70/30)", 1, "cyclopentane"),
)


def milliseconds(window, act, *arguments):
    start = time.perf_counter()
    act(*arguments)
    while window.worker.busy:
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    QApplication.processEvents()
    return 1e3 * (time.perf_counter() - start)


if __name__ == "__main__":
    application, window = QApplication([]), MainWindow(example_study())
    window.show()
    page = window.pages.go_to("What-if")
    milliseconds(window, page.refresh)
    for fluid, kind, key in CASES:
        page.form.fluid.setEditText(fluid)
        page.form.kind.setCurrentIndex(kind)
        milliseconds(window, page.form.reset.click)
        moved = median(
            milliseconds(window, page.sliders.bars[key].setValue, n) for n in range(1, 31)
        )
        painted = median(milliseconds(window, window.repaint) for _ in range(30))
        print(
            f"{fluid}, {page.form.duty}: {moved:.0f} ms, {moved / painted:.1f} times a bare repaint"
        )
    window.session.open(example_study(), None)  # Or closing would ask to save the changes.
    window.close()
