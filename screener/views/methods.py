"""The methods and versions that close every report."""

import platform
from datetime import date
from importlib.metadata import version

from screener import __version__
from screener.views.model import Section, Text, text_table

_METHODS = {
    "estimate": (
        "Tier A follows Horvath, Parker, Rathbone and Wheelhouse (1990). From the structure and "
        "the normal boiling point, Gaussian processes fitted to measured compounds give Tc and Pc, "
        "and the vapour pressure follows Ambrose and Walton (1989). The classical choices are "
        "Ambrose (1978), Joback and Reid (1987) and Lydersen (1955), with or without ICI's "
        "groups, and Lee and Kesler's (1975) acentric factor. Benson's groups (1976) give the heat "
        "capacity, carried below 300 K by Einstein terms. A cubic equation (Soave 1972; Peng and "
        "Robinson 1976) gives all other properties."
    ),
    "measured": (
        "Tier B holds the cubic to a curve through the measured vapour pressures and critical "
        "point. Tier C fits the Martin-Hou equation to PVT points and takes the liquid from "
        "Clapeyron's equation. Tier D takes the heat capacity from vibrational frequencies. A + "
        "marks a model that also uses part of a higher tier's evidence."
    ),
    "fit": (
        "Fits are by unweighted least squares. Uncertainties are one standard deviation from the "
        "scatter of the points, and leave out systematic error. An outlier lies over 3.5 robust "
        "standard deviations from the median residual, and stays in use until it is excluded."
    ),
    "check": (
        "The reference is CoolProp (Bell et al. 2014). Each check repeats the calculation on it. "
        "The estimate takes as known only what its sources list."
    ),
    "doubt": (
        "Intervals hold at 90%. They carry the correlated errors of the estimated constants, of Cp "
        "and of the equation of state through the calculation. CoolProp is taken as exact, and "
        "candidates as independent of each other. Errors of the duty's inputs and of the foam's "
        "formulas are left out."
    ),
    "advice": (
        "A measurement's worth is the narrowing of the intervals if it were made well, and the "
        "chance of then picking the true best of the shortlist."
    ),
    "whatif": (
        "A changed Tc or Pc holds the boiling point and moves the acentric factor, as in Horvath "
        "et al. (1990), unless that is held. A changed Tb moves a Tc and Pc estimated from "
        "it. A model that is no cubic is carried to the new constants by corresponding states."
    ),
    "search": (
        "The sweep solves every blend on a cubic equation, and corrects it by each component's own "
        "error at the same reduced temperatures. The best of each set of components is refined by "
        "sequential quadratic programming, and then solved again and held to the limits."
    ),
    "flammability": (
        "With no listed class, flammability is an angle made of the hottest adiabatic flame in "
        "humid air at 60 °C (Cantera) and the share F/(F + H), after Linteris et al. (2019), whose "
        "form is recalled. It is for the blend as charged, not as it fractionates in a leak. It is "
        "a screening estimate, and no safety classification."
    ),
    "blend": (
        "A blend uses CoolProp's mixture model if it has every pair. Otherwise it uses a cubic "
        "equation with van der Waals' mixing rules, in which each component is matched to its own "
        "best model (Mathias and Copeman 1983). Each pair's kij is given, fitted to bubble points "
        "or to CoolProp, or estimated from the structures. GWP and ODP are means by mass."
    ),
    "cycle": (
        "Valves and lines are isenthalpic, and each compressor has one isentropic efficiency. "
        "Superheat in the evaporator counts as useful cooling. Capacity is the cooling per volume "
        "of suction vapour. An intermediate or gas-cooler pressure that is not given is chosen for "
        "the best COP. A flash tank parts a blend, and the composition named is the condenser's. A "
        "part's exergy loss is the ambient temperature times the entropy that it generates."
    ),
    "sizing": (
        "Displacement is the suction volume flow over the volumetric efficiency. Power leaves out "
        "motors, fans and pumps. TEWI is GWP × charge × (yearly leak × years + 1 - recovery), plus "
        "the CO2 for the compressors' electricity."
    ),
    "gas": (
        "Vapour conductivity is that of the dilute gas, from CoolProp or a published correlation, "
        "or else estimated. Gases mix by Wassiljewa's rule with the terms of Mason and Saxena and "
        "of Roy and Thodos, as in Marrucho, Oliveira and Dohrn (2003). Their predictive route "
        "takes only each gas's constants and heat capacity."
    ),
    "foam": (
        "Each mole of water gives one of CO2. The agents part between an ideal gas, the polymer by "
        "Henry's law, and one liquid whose activities come from a cubic equation. The foam "
        "conducts through gas and solid by Ahern (2005), and radiates by Glicksman's strut "
        "extinction. Ageing is diffusion through a slab, with the condensate feeding the gas. "
        "Solubilities and diffusivities are the MoDeNa project's, which cites no source for them. "
        "Ageing compares foams and declares nothing."
    ),
    "ranking": (
        "A weighted score scales each goal from 0 for the worst ranked candidate to 1 for the "
        "best. A candidate is on the Pareto front if no other is as good on all of its goals and "
        "better on one. GWP, ODP and safety classes come from published tables and are not a "
        "legal classification."
    ),
}
_LIBRARIES = ("CoolProp", "rdkit", "chemicals", "numpy", "scipy")


def closing_sections(*topics: str) -> tuple[Section, ...]:
    topics += ("gas",) * ("foam" in topics)
    texts = tuple(Text(text) for topic, text in _METHODS.items() if topic in topics)
    versions = {
        "Date": date.today().isoformat(),
        "Fluid Screener": __version__,
        "Python": platform.python_version(),
        **{library: version(library) for library in _LIBRARIES},
    }
    table = text_table(tuple(versions), [tuple(versions.values())])
    methods = [Section("Methods", texts, brief=False)] if texts else []
    return *methods, Section("Versions", (table,), brief=False)
