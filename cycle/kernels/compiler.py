"""Compiling plain functions with Numba, and keeping the result in the user's cache."""

import hashlib
import inspect
import logging
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.extending import register_jitable
from platformdirs import user_cache_path

Function = Callable[..., Any]
_registered: set[Function] = set()
# With no handler of the program's own, a warning goes to standard error.
_LOG = logging.getLogger("screener.compiling")
_NOTICE = "Compiling the fast solver, which takes some 10 to 20 seconds the first time."


def compiled(
    kernel: Function, *helpers: Function, inlined: tuple[Function, ...] = (), allocates: bool = True
) -> Function:
    """The helpers, inlined or not, are all that it calls. They stay plain for Python's callers."""
    options: dict[str, Any] = {
        "error_model": "numpy",
        "nogil": True,
        "fastmath": {"contract", "arcp"},
    }
    # Counting references to arrays would take as long as the arithmetic.
    options |= {} if allocates else {"_nrt": False}
    helpers += inlined
    for helper in set(helpers) - _registered:
        register_jitable(**options, forceinline=helper in inlined)(helper)
    _registered.update(helpers)
    # Numba notices an edit to the kernel's own file alone, so the folder is named after them all.
    files = sorted({inspect.getfile(function) for function in (kernel, *helpers)})
    usual = numba.config.CACHE_DIR
    try:
        with suppress(OSError, RuntimeError):
            digest = hashlib.sha256(b"".join(Path(name).read_bytes() for name in files)).hexdigest()
            folder = Path(usual or user_cache_path("fluid-screener")) / f"kernels-{digest[:16]}"
            folder.mkdir(parents=True, exist_ok=True)
            numba.config.CACHE_DIR = str(folder)
            return _announced(_with_optional_saving(numba.njit(cache=True, **options)(kernel)))
        # With nowhere to keep it, it is compiled each run.
        return _announced(numba.njit(**options)(kernel))
    finally:
        numba.config.CACHE_DIR = usual


def _announced(dispatcher: Any) -> Function:
    """Numba compiles when it finds nothing in its cache."""
    if cache := getattr(dispatcher, "_cache", None):
        load = cache.load_overload

        def load_or_announce(*arguments: Any) -> Any:
            if (found := load(*arguments)) is None:
                _LOG.warning(_NOTICE)
            return found

        cache.load_overload = load_or_announce
    return dispatcher


def _with_optional_saving(dispatcher: Any) -> Function:
    """Numba saves on the first call, and fails that call if the disk is full."""
    if cache := getattr(dispatcher, "_cache", None):
        save = cache.save_overload

        def save_if_possible(*arguments: Any) -> None:
            with suppress(OSError):
                save(*arguments)

        cache.save_overload = save_if_possible
    return dispatcher
