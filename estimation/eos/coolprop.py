"""Loading CoolProp. No other module imports it, and it waits until a reference is first needed.

The ordinary import spends seconds on every fluid's saturation curve. Our own processes import it
without those, and give each fluid its curve back when it is first used.
"""

import os
import re
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from typing import Any

from estimation import own_process

# With these, a test finds every value the same as after the ordinary import. Any other version
# gets the ordinary import, since a library that is loaded cannot be loaded afresh.
QUICK_VERSIONS = ("8.1.0",)
_SWITCH = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"
_BORROWED_FROM = re.compile(r'"reference_fluid":\s*"([^"]+)"')  # For transport properties.
_lacking_curves: set[str] = set()
_loading = threading.RLock()


def coolprop(*fluids: str) -> Any:
    """Its module, ready for these fluids."""
    with _loading:
        library = _imported()
        for name in _lacking_curves.intersection(fluids):
            _lacking_curves.discard(name)
            description = library.get_fluid_param_string(name, "JSON")
            library.add_fluids_as_JSON("HEOS", description)
            lenders = set(_BORROWED_FROM.findall(description))
            coolprop(*(library.get_fluid_param_string(lender, "name") for lender in lenders))
    return library


@cache
def installed_version() -> str:
    from importlib.metadata import PackageNotFoundError, version

    try:
        return version("CoolProp")
    except PackageNotFoundError:
        return ""


@cache
def _imported() -> Any:
    is_untouched = "CoolProp" not in sys.modules and _SWITCH not in os.environ
    is_quick = own_process.is_ours() and is_untouched and installed_version() in QUICK_VERSIONS
    with _without_curves() if is_quick else ExitStack():
        from CoolProp import CoolProp
    if is_quick:
        CoolProp.set_config_bool(CoolProp.OVERWRITE_FLUIDS, True)
        _lacking_curves.update(CoolProp.FluidsList())
    return CoolProp


@contextmanager
def _without_curves() -> Iterator[None]:
    """CoolProp says so on standard output, where it would spoil the JSON."""
    with ExitStack() as undo:
        os.environ[_SWITCH] = "1"
        undo.callback(os.environ.pop, _SWITCH)
        with suppress(OSError):  # A program with a window may have no standard output.
            undo.callback(os.close, kept := os.dup(1))
            os.dup2(undo.enter_context(open(os.devnull, "wb")).fileno(), 1)
            undo.callback(os.dup2, kept, 1)
        yield
