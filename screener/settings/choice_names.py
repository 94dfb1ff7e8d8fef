"""The plain words that the window and the reports show for the choices of the command line."""

from collections.abc import Mapping

# By the field's key. A choice that is not here is shown with spaces for its hyphens.
_NAMES: Mapping[str, Mapping[str, str]] = {
    "duty": {"cycle": "Refrigerant", "foam": "Blowing agent"},
    "tier": {
        "A": "Tier A: structure and boiling point",
        "B": "Tier B: with vapour pressures",
        "C": "Tier C: with vapour densities",
        "D": "Tier D: with frequencies",
        "reference": "CoolProp's reference equation",
    },
    "method": {
        "fitted": "Our fitted estimator",
        "ambrose": "Ambrose",
        "joback": "Joback",
        "lydersen": "Lydersen",
        "lydersen-ici": "Lydersen, with ICI's groups",
    },
    "tb-method": {"broad": "Fitted to handbooks", "narrow": "Fitted to well-known fluids"},
    "eos": {
        "auto": "automatic",
        "helmholtz": "Generalised Helmholtz",
        "rks": "Redlich-Kwong-Soave",
        "pr": "Peng-Robinson",
        "pitzer": "Pitzer's tables",
    },
    "gwp-basis": {
        "ar6": "IPCC 2021",
        "ar4": "IPCC 2007",
        "wmo2022": "WMO 2022",
        "eu": "EU Regulation 2024/573",
    },
    "units": {"si": "SI", "inch-pound": "inch-pound"},
    "reference-state": {"iir": "IIR", "ashrae": "ASHRAE", "nbp": "The boiling point"},
    "no-pfas": {"oecd": "OECD", "eu": "EU proposal", "tsca": "US TSCA"},
    "region": {"eu": "EU", "us": "US"},
    "equipment": {"portable-ac": "portable air conditioner", "vrf": "VRF system"},
    "glide": {"dew": "dew points", "mean": "mean temperatures"},
    "basis": {"equal-ua": "equal UA", "drop-in": "drop-in", "saturation": "equal temperatures"},
    "season": {"iplv": "IPLV"},
    "map-units": {"inch-pound": "inch-pound"},
    "conductivity": {"chapman-cowling": "Chapman-Cowling", "roy-thodos": "Roy-Thodos"},
}
_OF_GOALS = ("sort", "goal", "pareto", "weights")


def choice_name(key: str, choice: str) -> str:
    if key in _OF_GOALS:
        return _goal_name(choice)
    if key == "layout":
        return choice.replace("-exchanger", " exchanger").replace("-eco", " eco")
    return _NAMES.get(key, {}).get(choice, choice.replace("-", " "))


def _goal_name(goal: str) -> str:
    """With no comma, since a list of them has commas."""
    from screener.settings.metrics import METRICS  # It is made of fields, which use this module.

    labels = (metric.label for metric in METRICS.values() if metric.goal and metric.goal[0] == goal)
    return next(labels, goal.capitalize()).replace(",", "")
