"""Fluid Screener: choose refrigerants and blowing agents before they are well measured.

The names in `__all__` are the public interface. Everything else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cycle.duty import CycleDuty
    from estimation.errors import ScreenerError
    from screener.calculations.comparison import compare_cycles
    from screener.calculations.constants import estimate_constants
    from screener.calculations.cycle import solve_cycle
    from screener.calculations.datasheet import datasheet
    from screener.calculations.fit import fit_measurements
    from screener.calculations.ladder import compare_tiers
    from screener.calculations.state import fluid_state
    from screener.calculations.sweep import sweep_cycles
    from screener.discovery.discover import discover
    from screener.files.candidates import read_candidates
    from screener.files.compressor import read_compressor
    from screener.files.measurements import read_measurements
    from screener.files.trials import read_trials
    from screener.foam.cell_gas import cell_gas
    from screener.foam.gas_mixture import mix_gases
    from screener.foam.profile import foam_profile
    from screener.ranking.advice import next_measurements
    from screener.ranking.rank import rank
    from screener.report.write import write_report
    from screener.search.best_blend import best_blends
    from screener.search.search import search_blends
    from screener.settings.candidate import Candidate
    from screener.settings.criteria import Limits, Order
    from screener.settings.discovery import Discovery
    from screener.settings.foam_duty import FoamDuty
    from screener.settings.law import Law
    from screener.settings.options import Options
    from screener.settings.search import BlendSearch
    from screener.validation.validate import validate
    from screener.whatif.what_if import what_if

__version__ = "0.1.0"
__all__ = [
    "BlendSearch",
    "Candidate",
    "CycleDuty",
    "Discovery",
    "FoamDuty",
    "Law",
    "Limits",
    "Options",
    "Order",
    "ScreenerError",
    "best_blends",
    "cell_gas",
    "compare_cycles",
    "compare_tiers",
    "datasheet",
    "discover",
    "estimate_constants",
    "fit_measurements",
    "fluid_state",
    "foam_profile",
    "mix_gases",
    "next_measurements",
    "rank",
    "read_candidates",
    "read_compressor",
    "read_measurements",
    "read_trials",
    "search_blends",
    "solve_cycle",
    "sweep_cycles",
    "validate",
    "what_if",
    "write_report",
]

# Imported on first use, so that `screener --help` and the window start without SciPy and RDKit.
_HOMES = {
    "Candidate": "screener.settings.candidate",
    "CycleDuty": "cycle.duty",
    "FoamDuty": "screener.settings.foam_duty",
    "Limits": "screener.settings.criteria",
    "Options": "screener.settings.options",
    "Order": "screener.settings.criteria",
    "ScreenerError": "estimation.errors",
    "cell_gas": "screener.foam.cell_gas",
    "estimate_constants": "screener.calculations.constants",
    "fluid_state": "screener.calculations.state",
    "best_blends": "screener.search.best_blend",
    "foam_profile": "screener.foam.profile",
    "mix_gases": "screener.foam.gas_mixture",
    "rank": "screener.ranking.rank",
    "read_candidates": "screener.files.candidates",
    "solve_cycle": "screener.calculations.cycle",
    "compare_tiers": "screener.calculations.ladder",
    "compare_cycles": "screener.calculations.comparison",
    "sweep_cycles": "screener.calculations.sweep",
    "datasheet": "screener.calculations.datasheet",
    "fit_measurements": "screener.calculations.fit",
    "read_compressor": "screener.files.compressor",
    "read_trials": "screener.files.trials",
    "read_measurements": "screener.files.measurements",
    "next_measurements": "screener.ranking.advice",
    "what_if": "screener.whatif.what_if",
    "BlendSearch": "screener.settings.search",
    "search_blends": "screener.search.search",
    "Discovery": "screener.settings.discovery",
    "discover": "screener.discovery.discover",
    "Law": "screener.settings.law",
    "validate": "screener.validation.validate",
    "write_report": "screener.report.write",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'screener' has no attribute '{name}'")
    return getattr(import_module(_HOMES[name]), name)
