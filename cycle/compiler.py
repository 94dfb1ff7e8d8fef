"""Compiling plain functions with Numba, and keeping the result in the user's cache."""

import hashlib
import inspect
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.extending import register_jitable
from platformdirs import user_cache_path

Function = Callable[..., Any]


def compiled(kernel: Function, *helpers: Function) -> Function:
    """The helpers are all that the kernel calls. They stay as they are for Python's callers."""
    options = {"error_model": "numpy", "nogil": True}
    for helper in helpers:
        register_jitable(**options)(helper)
    # Numba notices an edit to the kernel's own file alone, so the folder is named after them all.
    files = sorted({inspect.getfile(function) for function in (kernel, *helpers)})
    usual = numba.config.CACHE_DIR
    try:
        with suppress(OSError, RuntimeError):
            digest = hashlib.sha256(b"".join(Path(name).read_bytes() for name in files)).hexdigest()
            folder = Path(usual or user_cache_path("fluid-screener")) / f"kernels-{digest[:16]}"
            folder.mkdir(parents=True, exist_ok=True)
            numba.config.CACHE_DIR = str(folder)
            return numba.njit(cache=True, **options)(kernel)
        return numba.njit(**options)(kernel)  # With nowhere to keep it, it is compiled each run.
    finally:
        numba.config.CACHE_DIR = usual
