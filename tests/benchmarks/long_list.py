"""10,000 candidates beside 1,000, ranked and scrolled: python tests/benchmarks/long_list.py"""

import time
from dataclasses import replace
from statistics import fmean, median

from PyQt5.QtCore import QEventLoop
from PyQt5.QtWidgets import QApplication

from screener import Candidate, Limits
from screener.files.study import example_study
from screener.gui.app import apply_look
from screener.gui.window import MainWindow

STRUCTURES = {"C=C(C)F": 249, "C=CCF": 263, "CC=C(F)F": 244, "CCC(F)(F)F": 260, "C1CCC1": 286}


def candidates(count):
    """No two are alike, so none is answered from a cache. The example's limits exclude a fifth."""
    kinds = list(STRUCTURES.items())
    return tuple(
        Candidate(f"sample {i}", kinds[i % 5][0], kinds[i % 5][1] + (i - 0.5) / count)
        for i in range(count)
    )


def seconds_for_a_new_limit(window):
    screening, start = window.session.study.cycle, time.perf_counter()
    window.session.update(cycle=replace(screening, limits=Limits(max_gwp=10, keep_unknown=True)))
    wait(window)
    return time.perf_counter() - start


def wait(window):
    """It returns the longest time for which the window did not answer."""
    longest = 0.0
    while window.worker.busy:
        time.sleep(0.005)
        start = time.perf_counter()
        QApplication.processEvents(QEventLoop.AllEvents)
        longest = max(longest, time.perf_counter() - start)
    return longest


def frame_ms(table):
    bar, times = table.verticalScrollBar(), []
    for step in range(100):
        start = time.perf_counter()
        bar.setValue(bar.maximum() * step // 99)
        table.viewport().repaint()
        times.append(1e3 * (time.perf_counter() - start))
    return median(times), max(times)


def main():
    app = QApplication([])
    apply_look(app)
    window, seconds = MainWindow(example_study()), {}
    page = window.pages.go_to("Refrigerants")
    window.show()
    wait(window)
    # The short list runs before and after, since a shared machine's speed drifts.
    for count in (1000, 1001, 10_000, 1002, 1003):
        start = time.perf_counter()
        window.session.update(candidates=candidates(count))
        pause = wait(window)
        seconds[count] = time.perf_counter() - start
        usual, worst = frame_ms(page.table)
        print(
            f"{len(page.table.contents.rows):,} rows: {seconds[count]:.1f} s, longest pause "
            f"{pause:.2f} s, a scrolled frame {usual:.0f} ms and at worst {worst:.0f}"
        )
    ratio = seconds.pop(10_000) / fmean(seconds.values())
    print(f"Ten times the rows take {ratio:.1f} times as long.")
    print(f"The last list under a new limit: {seconds_for_a_new_limit(window):.1f} s.")
    window.session.open(example_study(), None)
    window.close()


if __name__ == "__main__":
    main()
