"""Compiling the kernels while the window is idle, so that the first search need not wait."""

import logging
import multiprocessing
import os
import signal

from estimation import own_process
from screener import __version__
from screener.gui import preferences

_KEY, _LOWEST_PRIORITY = "compiled for", 19


def start(niceness: int = _LOWEST_PRIORITY) -> multiprocessing.process.BaseProcess | None:
    """Once for each version. A process of its own leaves the worker free, and ends with ours."""
    if preferences.recall(_KEY, "") == __version__:
        return None
    process = multiprocessing.get_context("spawn").Process(
        target=_compile, args=(niceness,), daemon=True
    )
    process.start()
    return process


def _compile(niceness: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    own_process.claim()
    logging.disable()  # Nobody waits for it.
    if hasattr(os, "nice"):
        os.nice(niceness)
    import screener

    duty, pair = screener.CycleDuty(), ("R32", "R134a")
    screener.search_blends(screener.BlendSearch(components=pair, step=0.25), duty, threads=1)
    estimated = screener.Options(tier="A")
    screener.rank(pair, duty, order=screener.Order(samples=100), options=estimated)
    preferences.keep(_KEY, __version__)
