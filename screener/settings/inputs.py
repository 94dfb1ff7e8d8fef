"""The product's inputs, as fields that the command line, the study file and the window all read."""

from cycle.choices import GLIDES, PRESET_ALIASES, PRESETS
from cycle.layouts import LAYOUTS
from estimation.choices import (
    CONDUCTIVITY_METHODS,
    FITS,
    METHODS,
    REFERENCE_STATES,
    TB_METHODS,
    TIERS,
)
from estimation.deferred import Deferred
from estimation.eos.equations import AUTOMATIC, EQUATIONS
from estimation.errors import InputError
from estimation.identity.ratings import GWP_BASES, PFAS_DEFINITIONS, SAFETY_CLASSES
from estimation.units import SYSTEMS
from screener.settings.fields import (
    Bounded,
    ByPair,
    Choice,
    Choices,
    Count,
    Field,
    Flag,
    Names,
    Percent,
    Quantity,
    Saturation,
)
from screener.settings.metrics import goals_for, limits_for
from screener.settings.plant_inputs import COMPARISON, COMPRESSOR, SEASON, STREAMS
from screener.settings.quantities import (
    BULK_MASS,
    CONDUCTIVITY,
    DENSITY,
    DIFFUSIVITY,
    DIPOLE,
    EMISSION_FACTOR,
    ENTHALPY,
    ENTROPY,
    FRACTION,
    LENGTH,
    NUMBER,
    PARTS,
    POWER,
    PRESSURE,
    PRESSURE_DIFFERENCE,
    TEMPERATURE,
    TEMPERATURE_DIFFERENCE,
    VOLUME_FLOW,
)
from screener.settings.search import SEARCH_GOALS
from screener.settings.trials import FACING_ALIASES, FACINGS, RowNumbers, TrialsField

# fmt: off
SMILES = Field("smiles", "smiles", "SMILES", "The structure, if the name is only a label.")
TB = Quantity("tb", "Tb_K", "Boiling point", "Normal boiling point, such as -26.1C.", TEMPERATURE)
CONSTANTS = (
    TB,
    Quantity("tc", "Tc_K", "Tc", "Critical temperature, in place of the estimate.", TEMPERATURE),
    Quantity("pc", "Pc_Pa", "Pc", "Critical pressure, in place of the estimate.", PRESSURE),
    Quantity("omega", "omega", "ω", "Acentric factor, in place of the estimate.", NUMBER),
)
FREQUENCY_SCALE = Quantity("frequency-scale", "frequency_scale", "Scale factor", "The factor on the frequencies of a quantum-chemistry output, from 0.8 to 1.1. Without it they are used as they are.", NUMBER)
KIJ = ByPair("kij", "kij", "kij", "A blend's binary parameters for the cubic, such as 0.04, or R32/R125=0.01; R32/R134a=0.")
PRICE = Quantity("price", "price", "Price per kg", "In any currency, for the cost of a foam.", NUMBER)
CANDIDATE = (
    Field("name", "name", "Name", "A name, R-number, CAS number, SMILES or blend, or a label."),
    SMILES,
    Field("blend", "blend", "Blend", "The blend, if the name is only a label, such as R32/R1234yf (21.5/78.5). A component may be another candidate."),
    KIJ,
    *CONSTANTS,
    Bounded("gwp", "gwp", "GWP", "Global warming potential over 100 years, in place of the catalogue's. <1 is an upper bound.", NUMBER, "gwp_is_upper_bound"),
    Bounded("odp", "odp", "ODP", "Ozone depletion potential, in place of the catalogue's. <0.001 is an upper bound.", NUMBER, "odp_is_upper_bound"),
    Choice("safety", "safety", "Safety class", "ASHRAE 34 class.", SAFETY_CLASSES, "unknown"),
    PRICE,
    Quantity("diffusivity", "diffusivity_m2_s", "Diffusivity", "Effective, in the foam at the ageing temperature, such as 2e-13m2/s.", DIFFUSIVITY),
    Flag("shipped-data", "shipped_data", "Use the catalogue's measurements", "Use the measurements that a catalogue fluid comes with, beside your own."),
    Flag("look-ups", "is_looked_up", "Look up what is published", "Without this, it is estimated from its structure as if nobody had measured it."),
)
COMPONENTS = Field("components", "components", "Components", "A candidate list or study that describes fluids the catalogue lacks, for blends and cascades.")
FIT_MODEL = Choice("model", "model", "Equation", "The equation to fit.", tuple(FITS))
FIT = (
    Quantity("tc", "Tc_K", "Tc", "Critical temperature, in place of the fluid's.", TEMPERATURE),
    Quantity("pc", "Pc_Pa", "Pc", "Critical pressure to hold, in place of fitting it.", PRESSURE),
    Quantity("dipole", "dipole_D", "Dipole", "Dipole moment of the gas, for Kirkwood's g, such as 1.549D.", DIPOLE),
    Flag("fix-pc", "fix_Pc", "Hold Pc", "Hold Pc at the fluid's known value, in place of fitting it."),
)
METHOD = Choice("method", "method", "Tc and Pc by", "How Tc and Pc are estimated. The default is fitted, or Joback for an alcohol.", METHODS, "default")
TB_METHOD = Choice("tb-method", "Tb_method", "Tb by", "How an unknown boiling point is estimated: broad (the default) rests on the handbooks' values, and narrow on the compounds with a known critical point.", TB_METHODS)
_EQUATIONS = "; ".join(f"{key}, {equation.summary}" for key, equation in EQUATIONS.items())
EOS = Choice("eos", "eos", "Equation", f"Equation of state for estimates: {_EQUATIONS}. With auto it is the first, or RKS with a classical method.", (AUTOMATIC, *EQUATIONS))
UNITS = Choice("units", "units", "Units", "Of tables, plots and messages: metric (°C, bar; the default), si (K, kPa) or inch-pound (°F, psia, Btu).", SYSTEMS, aliases=(("ip", "inch-pound"), ("i-p", "inch-pound"), ("imperial", "inch-pound"), ("us", "inch-pound"), ("engineering", "metric")))
OPTIONS = (
    Choice("tier", "tier", "Data level", "Tier A estimates from structure and Tb, B to D use measurements, and reference is CoolProp. The default is the best that each fluid has.", TIERS, "best"),
    METHOD,
    TB_METHOD,
    EOS,
    Choice("gwp-basis", "gwp_basis", "GWP basis", "The preferred GWP table; ar6 by default, and eu for the values of Regulation 2024/573. Others fill its gaps.", tuple(GWP_BASES)),
    UNITS,
    Choice("reference-state", "reference_state", "h, s from", "The zero of enthalpy and entropy. The default is IIR, or NBP for a fluid that is not liquid at 0 °C.", REFERENCE_STATES, "default"),
)
STATE = (
    Quantity("T", "T_K", "Temperature", "Temperature, such as -10C.", TEMPERATURE),
    Quantity("p", "p_Pa", "Pressure", "Pressure, such as 9bar or 120psig.", PRESSURE),
    Quantity("quality", "quality", "Quality", "Vapour share of the mass, 0 to 1.", FRACTION),
    Quantity("h", "h_J_kg", "Enthalpy", "Specific enthalpy, such as 400kJ/kg.", ENTHALPY),
    Quantity("s", "s_J_kgK", "Entropy", "Specific entropy, such as 1.7kJ/kgK.", ENTROPY),
)
GLIDE = Choice("glide", "glide", "Blends at", "Rate a blend at its dew points (the default) or its mean temperatures.", GLIDES)
CONDITIONS = (
    Saturation("evap", "T_evap_K", "Evaporating", "Evaporating temperature or pressure, such as -10C or 15psig.", TEMPERATURE, "p_evap_Pa"),
    Saturation("cond", "T_cond_K", "Condensing", "Condensing temperature or pressure, such as 40C. With a gas cooler, the temperature at its outlet.", TEMPERATURE, "p_cond_Pa"),
    Quantity("superheat", "superheat_K", "Superheat", "Superheat leaving the evaporator, such as 5K or 9F; 0 by default.", TEMPERATURE_DIFFERENCE),
    Quantity("subcool", "subcool_K", "Subcooling", "Subcooling leaving the condenser, such as 3K; 0 by default.", TEMPERATURE_DIFFERENCE),
    Quantity("efficiency", "efficiency", "Efficiency", "Isentropic efficiency of each compressor; 1 by default.", FRACTION),
    Flag("dry-discharge", "dry_discharge", "Keep the discharge dry", "Add the superheat that keeps the discharge dry."),
    GLIDE,
)
LAYOUT = (
    Choice("layout", "layout", "Layout", "The plant; single-stage by default.", tuple(LAYOUTS), aliases=tuple((alias, name) for name, layout in LAYOUTS.items() for alias in layout.aliases)),
    Saturation("intermediate", "T_intermediate_K", "Intermediate", "Saturation temperature or pressure at the low stage's discharge. The default gives the best COP.", TEMPERATURE, "p_intermediate_Pa", placeholder="best"),
    Quantity("displacement-ratio", "displacement_ratio", "Stage ratio", "High-stage over low-stage displacement, which then sets the intermediate pressure.", NUMBER, placeholder="free"),
    Quantity("gas-cooler", "p_gas_cooler_Pa", "Gas cooler", "Pressure of a gas cooler in place of the condenser. The transcritical layout finds the best by default.", PRESSURE),
    Quantity("effectiveness", "effectiveness", "Effectiveness", "Of the suction-line exchanger: 0.7 by default, and none in the transcritical layout.", FRACTION, placeholder="default"),
    Quantity("approach", "approach_K", "Approach", "Least temperature difference in the subcooler or cascade exchanger; 5K by default.", TEMPERATURE_DIFFERENCE, placeholder="default"),
    Quantity("intercooler", "T_intercooler_K", "Intercooler", "Vapour leaving an external intercooler. The default is as warm as the condenser's outlet.", TEMPERATURE, placeholder="default"),
    Field("high-stage", "high_stage", "High stage", "The other fluid of a cascade, if it is in the high stage.", placeholder="same fluid"),
    Field("low-stage", "low_stage", "Low stage", "The other fluid of a cascade, if it is in the low stage.", placeholder="same fluid"),
)
SIZE = (
    Quantity("cooling-load", "cooling_W", "Cooling load", "Size the plant for this cooling, such as 10kW or 3TR.", POWER),
    Quantity("heating-load", "heating_W", "Heating load", "Size the plant for this heating.", POWER),
    Quantity("displacement", "displacement_m3_s", "Displacement", "Size the plant by its (low-stage) compressor, such as 20m3/h.", VOLUME_FLOW),
    Quantity("volumetric-efficiency", "volumetric_efficiency", "Volumetric eff.", "Suction volume over displacement; 1 by default.", FRACTION),
)
LINES = (
    Quantity("suction", "T_suction_K", "Suction", "Vapour leaving the evaporator, in place of the superheat.", TEMPERATURE),
    Quantity("liquid", "T_liquid_K", "Liquid", "Liquid leaving the condenser, in place of the subcooling.", TEMPERATURE),
    Quantity("suction-drop", "dp_suction_Pa", "Suction drop", "Pressure lost in the suction line, such as 0.2bar.", PRESSURE_DIFFERENCE),
    Quantity("discharge-drop", "dp_discharge_Pa", "Discharge drop", "Pressure lost in the discharge line.", PRESSURE_DIFFERENCE),
    Quantity("liquid-drop", "dp_liquid_Pa", "Liquid drop", "Pressure lost in the liquid line.", PRESSURE_DIFFERENCE),
)
EXERGY = (
    Quantity("source", "T_source_K", "Source", "What the evaporator cools, for exergy. The default is the vapour that leaves it.", TEMPERATURE, placeholder="default"),
    Quantity("sink", "T_sink_K", "Sink", "What the condenser heats, for exergy. The default is the liquid that leaves it.", TEMPERATURE, placeholder="default"),
    Quantity("ambient", "T_ambient_K", "Ambient", "The dead state. The default is the sink, or the source with a heating load.", TEMPERATURE, placeholder="default"),
)
TEWI = (
    Quantity("charge", "charge_kg", "Charge", "Refrigerant in each circuit, for TEWI; 0.5 kg per kW is assumed.", BULK_MASS, placeholder="assumed"),
    Quantity("leak-rate", "leak_rate", "Yearly leak", "Share of the charge lost each year; 5% is assumed.", FRACTION, placeholder="assumed"),
    Quantity("recovery", "recovery", "Recovery", "Share of the charge recovered at the end; 70% is assumed.", FRACTION, placeholder="assumed"),
    Quantity("years", "years", "Years", "Years in service; 15 are assumed.", NUMBER, placeholder="assumed"),
    Quantity("hours", "hours", "Hours a year", "Hours a year at this load; 4000 are assumed.", NUMBER, placeholder="assumed"),
    Quantity("grid-co2", "grid_kg_J", "Grid CO2", "CO2 for the electricity; 0.4kg/kWh is assumed.", EMISSION_FACTOR, placeholder="assumed"),
)
CYCLE_GROUPS: dict[str, tuple[Field, ...]] = {"Conditions": CONDITIONS, "Streams": STREAMS, "Plant": LAYOUT, "Size": SIZE, "Comparison": COMPARISON, "Compressor": COMPRESSOR, "Season": SEASON, "Lines": LINES, "Exergy": EXERGY, "TEWI": TEWI}
PRESET = Choice("preset", "preset", "Preset", "Start from a typical duty. Other options change it.", tuple(PRESETS), aliases=tuple(PRESET_ALIASES.items()))
FOAM = (
    Quantity("T", "T_K", "Temperature", "Temperature of the foam; 10C by default.", TEMPERATURE),
    Quantity("density", "density_kg_m3", "Core density", "Of the foam; 35kg/m3 by default.", DENSITY),
    Quantity("cell-size", "cell_size_m", "Cell size", "Mean diameter of a cell; 0.3mm by default.", LENGTH),
)
CELL_GAS = (
    Quantity("co2", "co2", "CO2 fraction", "With no recipe, the mole fraction of CO2 before any agent condenses; 0.3 by default.", FRACTION),
    Quantity("air", "air", "Air fraction", "Mole fraction of air before any agent condenses, in a recipe too; 0.05 by default.", FRACTION),
    Quantity("cell-pressure", "p_cell_Pa", "Cell pressure", "With no recipe, the pressure before any agent condenses; 1atm by default.", PRESSURE),
    Quantity("gas-at", "T_gas_K", "Stated at", "The temperature at which that cell gas was measured. The default is the foam's.", TEMPERATURE, placeholder="foam's"),
)
RECIPE = (
    Quantity("dose", "dose", "Dose", "Agent, in parts per hundred polyol (php).", PARTS),
    Field("base-agent", "base_agent", "Base agent", "The agent that the dose and the measured foam belong to. Others get as many moles. In a ranking the default is the baseline, or else the first candidate.", placeholder="default"),
    Quantity("water", "water", "Water", "In php. Each mole gives one of CO2.", PARTS),
    Quantity("isocyanate", "isocyanate", "Isocyanate", "In php. The default follows from the index.", PARTS, placeholder="by index"),
    Quantity("index", "index", "Index", "Isocyanate index; 110 is assumed.", NUMBER, placeholder="assumed"),
    Quantity("oh-number", "oh_number", "OH number", "Of the polyol, in mg KOH/g; 400 is assumed.", NUMBER, placeholder="assumed"),
    Quantity("nco", "nco", "NCO content", "Of the isocyanate, by mass; 31% is assumed.", FRACTION, placeholder="assumed"),
    Quantity("additives", "additives", "Additives", "Catalysts, surfactant and flame retardant, in php.", PARTS),
    Quantity("dissolved", "dissolved", "Dissolved", "The agent's share in the polymer if none condensed. In a recipe the default follows from Henry's law.", FRACTION, placeholder="default"),
)
SERVICE = (
    Quantity("cold", "T_cold_K", "Cold end", "Of the service range; -20C by default.", TEMPERATURE),
    Quantity("warm", "T_warm_K", "Warm end", "Of the service range; 30C by default.", TEMPERATURE),
    Quantity("shrinks-at", "shrinks_at_Pa", "Shrinks at", "The under-pressure above which to warn of shrinkage; 0.5bar by default, and then only for a foam that is worse than the base agent's.", PRESSURE_DIFFERENCE),
    Quantity("compressive-strength", "strength_Pa", "Strength", "The foam's compressive strength, such as 120kPa. Shrinkage is then judged against it.", PRESSURE_DIFFERENCE, placeholder="unknown"),
)
CALIBRATION = (
    TrialsField("trials", "trials", "Trials", "A table of your own foams, with the columns agent, dose, water, density, T and lambda. The foam model is fitted to it.", Deferred("screener.files.trials:read_trials"), placeholder="none"),
    RowNumbers("exclude-trials", "excluded_trials", "Exclude rows", "Rows of that table to leave out of the fit, such as 4, 17.", placeholder="none"),
    Quantity("measured-foam", "measured_W_mK", "Measured λ", "Of a fresh foam of this recipe with the base agent, such as 20.5mW/mK. It calibrates the solid and radiation parts.", CONDUCTIVITY),
    Quantity("measured-at", "T_measured_K", "Measured at", "The mean temperature of that measurement. The default is the foam's.", TEMPERATURE, placeholder="foam's"),
)
AGEING = (
    Quantity("thickness", "thickness_m", "Thickness", "Of the slab; 50mm by default.", LENGTH),
    Choice("facing", "facing", "Facing", "Which sides are faced; open by default.", FACINGS, aliases=tuple(FACING_ALIASES.items())),
    Quantity("facing-as-foam", "facing_m", "Facing as foam", "The thickness of foam that resists diffusion as one facing does. The default is gas-tight.", LENGTH, placeholder="tight"),
    Quantity("aged-at", "T_ageing_K", "Aged at", "Temperature during the 25 years, and of the diffusivities given; 23C by default.", TEMPERATURE),
    *(Quantity(f"d-{gas.lower()}", f"D_{gas.lower()}_m2_s", f"D {gas}", f"Effective diffusivity of {'every agent' if gas == 'agent' else gas} in the foam, such as 2e-12m2/s.", DIFFUSIVITY, placeholder="listed") for gas in ("agent", "CO2", "O2", "N2")),
)
EPSILON = Quantity("epsilon", "epsilon", "ε", "Mason and Saxena's factor between unlike gases; 1 by default.", NUMBER)
GAS_MODELS = (
    Choice("conductivity", "estimator", "Estimate by", "How an unmeasured vapour's conductivity is estimated; regression by default.", CONDUCTIVITY_METHODS, "default"),
    EPSILON,
)
FOAM_GROUPS: dict[str, tuple[Field, ...]] = {"Foam": FOAM, "Cell gas": CELL_GAS, "Recipe": RECIPE, "Service": SERVICE, "Calibration": CALIBRATION, "Ageing": AGEING, "Gas model": GAS_MODELS}
CYCLE_FIELDS = tuple(field for group in CYCLE_GROUPS.values() for field in group)
MIXTURE = (
    Field("gases", "gases", "Gases", "Such as R365mfc/R134a (93/7), or cyclopentane/CO2/air (30/50/20 mol)."),
    Quantity("T", "T_K", "at", "Temperature of the gas. The default is the foam's, 10C.", TEMPERATURE),
    EPSILON,
)
BLEND_GOALS = tuple(goal for goal in goals_for("foam") if goal != "tb")
VALIDATION_PARTS = {
    "accuracy": "What to expect",
    "horvath-1990": "Horvath et al. (1990)",
    "marrucho-2002": "Marrucho et al. (2002)",
    "marrucho-2003": "Marrucho et al. (2003)",
    "pan-2006": "Pan et al. (2006)",
    "gurova-2001": "Gurova et al. (2001)",
    "estimators": "Estimates against CoolProp",
    "fitted": "The fitted estimator",
    "cycles": "Cycles and blends",
    "plant": "Real compressors and seasons",
    "environment": "Boiling point and GWP",
    "search": "Search and flammability",
    "foams": "Gases and foams",
}
MOST_STEPS = 200
# By the attribute that a sweep varies. A saturation can be swept in pressure too.
SWEEPABLE = {field.attribute: field for field in CYCLE_FIELDS if isinstance(field, Quantity)} | {
    field.pressure_attribute: Quantity(field.key, field.pressure_attribute, f"{field.label} pressure", field.help, PRESSURE)
    for field in CYCLE_FIELDS if isinstance(field, Saturation)
}
SAFETY = Choices("safety", "safety", "Safety classes", "The classes allowed, such as A1,A2L.", SAFETY_CLASSES, placeholder="any")
NO_PFAS = Choice("no-pfas", "no_pfas", "No PFAS by", "Exclude what is PFAS by this definition: the OECD's, the EU's proposal, or the US TSCA rule.", tuple(PFAS_DEFINITIONS), "none")
KEEP_UNKNOWN = Flag("keep-unknown", "keep_unknown", "Keep unknown values", "Keep, with a warning, a candidate whose limited value is unknown, or whose estimated GWP or ODP is undecided.")
_CYCLE_LIMITS = {limit.field.key: limit.field for _, limit in limits_for("cycle")}
SEARCH = (
    Names("components", "components", "Components", "The pool, such as R32,R1234yf,R134a. A name may be a candidate's.", placeholder="such as R32, R1234yf, R134a"),
    Field("baseline", "baseline", "Baseline", "The fluid to replace.", placeholder="none"),
    Quantity("step", "step", "Step", "Of the mass fractions; 0.02 by default.", FRACTION),
    Count("most", "most", "Most per blend", "The most components in a blend; 5 by default."),
    Count("top", "top", "Finalists", "How many finalists; 10 by default."),
    Choice("sort", "sort", "Best by", "What to make best; cop by default.", tuple(SEARCH_GOALS)),
    _CYCLE_LIMITS["max-gwp"],
    _CYCLE_LIMITS["max-flammability"],
    Quantity("max-glide", "max_glide_K", "Max glide", "In the condenser, from dew to bubble point, such as 3K.", TEMPERATURE_DIFFERENCE),
    Percent("min-capacity", "min_capacity", "Min capacity", "As a share of the baseline's, such as 90%."),
    Percent("max-capacity", "max_capacity", "Max capacity", "As a share of the baseline's, such as 110%."),
    Percent("min-cop", "min_cop", "Min COP", "As a share of the baseline's, such as 97%."),
    *(_CYCLE_LIMITS[key] for key in ("min-p-evap", "max-p-cond", "max-discharge")),
)
WHERE = (
    Count("threads", "threads", "", "How many cores to use; all by default."),
    Field("scheduler", "scheduler", "", "Run on the Dask cluster at this address, such as tcp://host:8786."),
)
SAMPLING = (
    Count("samples", "samples", "Samples", "Run a Monte Carlo of this size, such as 10000, for the intervals and chances.", placeholder="none"),
    Count("seed", "seed", "Seed", "Of the random numbers; 0 by default. The same seed gives the same run.", placeholder="0"),
)
HOLDS = ("tb", "omega")
HOLD = Choice("hold", "hold", "Hold", "What stays as Tc or Pc changes: tb (the default), so that omega moves, or omega.", HOLDS)
# fmt: on


def blend_goal(sort: str | None) -> str:
    """A study's own goal, if a search for blends can take it."""
    return sort if sort in BLEND_GOALS else "lambda-foam"


def sweep_steps(
    key: str, start: str, stop: str, count: float, bare_numbers: bool = False
) -> tuple[str, list[float]]:
    """The attribute of the duty that the texts give values of, and evenly spaced values."""
    if count != int(count) or not 2 <= count <= MOST_STEPS:
        raise InputError("steps", f"give a whole number from 2 to {MOST_STEPS}.")
    faults: list[InputError] = []
    for attribute, field in SWEEPABLE.items():
        if field.key == key:
            unit = field.dimension.display if bare_numbers and not faults else None
            try:
                low = field.dimension.parse(start, "from", unit)
                high = field.dimension.parse(stop, "to", unit)
            except InputError as fault:
                faults.append(fault)
                continue
            return attribute, [low + (high - low) * i / (count - 1) for i in range(int(count))]
    raise faults[0]
