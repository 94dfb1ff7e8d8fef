"""Whether this process is ours: the command, or the window's worker.

A program that imports us keeps its environment, its CoolProp and its cores to itself.
"""

import gc
import os

_is_ours = False


def claim() -> None:
    """Call it before NumPy is imported. Our matrices are small, and the cores have other work."""
    global _is_ours
    _is_ours = True
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    # Loading the libraries makes many objects and no garbage.
    gc.set_threshold(100_000, 20, 20)


def is_ours() -> bool:
    return _is_ours
