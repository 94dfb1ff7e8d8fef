"""The product's inputs, as fields that the command line, the study file and the window all read."""

from cycle.choices import GLIDES, LAYOUT_ALIASES, LAYOUTS, PRESET_ALIASES, PRESETS
from estimation.choices import EQUATIONS, FITS, METHODS, REFERENCE_STATES, TIERS
from estimation.errors import InputError
from estimation.identity.ratings import GWP_BASES, SAFETY_CLASSES
from estimation.units import SYSTEMS
from screener.fields import ByPair, Choice, Choices, Field, Flag, Quantity, Saturation, Weights
from screener.metrics import DEFAULT_PARETO, GOALS
from screener.quantities import (
    BULK_MASS,
    DIPOLE,
    EMISSION_FACTOR,
    ENTHALPY,
    ENTROPY,
    FRACTION,
    NUMBER,
    POWER,
    PRESSURE,
    PRESSURE_DIFFERENCE,
    TEMPERATURE,
    TEMPERATURE_DIFFERENCE,
    VOLUME_FLOW,
)

# fmt: off
SMILES = Field("smiles", "smiles", "SMILES", "The structure, if the name is only a label.")
TB = Quantity("tb", "Tb_K", "Boiling point", "Normal boiling point, such as -26.1C.", TEMPERATURE)
CONSTANTS = (
    TB,
    Quantity("tc", "Tc_K", "Tc", "Critical temperature, in place of the estimate.", TEMPERATURE),
    Quantity("pc", "Pc_Pa", "Pc", "Critical pressure, in place of the estimate.", PRESSURE),
    Quantity("omega", "omega", "ω", "Acentric factor, in place of the estimate.", NUMBER),
)
KIJ = ByPair("kij", "kij", "kij", "A blend's binary parameters for the cubic, such as 0.04, or R32/R125=0.01; R32/R134a=0.")
CANDIDATE = (
    Field("name", "name", "Name", "A name, R-number, CAS number, SMILES or blend, or a label."),
    SMILES,
    Field("blend", "blend", "Blend", "The blend, if the name is only a label, such as R32/R1234yf (21.5/78.5). A component may be another candidate."),
    KIJ,
    *CONSTANTS,
    Quantity("gwp", "gwp", "GWP", "Global warming potential, in place of the catalogue's.", NUMBER),
    Quantity("odp", "odp", "ODP", "Ozone depletion potential, in place of the catalogue's.", NUMBER),
    Choice("safety", "safety", "Safety class", "ASHRAE 34 class.", SAFETY_CLASSES, "unknown"),
    Flag("shipped-data", "shipped_data", "Use the catalogue's measurements", "Use the measurements that a catalogue fluid comes with, beside your own."),
)
COMPONENTS = Field("components", "components", "Components", "A candidate list or study that describes fluids the catalogue lacks, for blends and cascades.")
FIT_MODEL = Choice("model", "model", "Equation", "The equation to fit.", tuple(FITS))
FIT = (
    Quantity("tc", "Tc_K", "Tc", "Critical temperature, in place of the fluid's.", TEMPERATURE),
    Quantity("pc", "Pc_Pa", "Pc", "Critical pressure to hold, in place of fitting it.", PRESSURE),
    Quantity("dipole", "dipole_D", "Dipole", "Dipole moment of the gas, for Kirkwood's g, such as 1.549D.", DIPOLE),
    Flag("fix-pc", "fix_Pc", "Hold Pc", "Hold Pc at the fluid's known value, in place of fitting it."),
)
METHOD = Choice("method", "method", "Tc and Pc by", "How Tc and Pc are estimated. The default is Ambrose, or Joback where Ambrose has no group.", METHODS, "default")
EOS = Choice("eos", "eos", "Equation", "Equation of state for estimates: RKS (default), Peng-Robinson, or the paper's Pitzer route.", EQUATIONS)
UNITS = Choice("units", "units", "Units", "Of tables, plots and messages: metric (°C, bar; the default), si (K, kPa) or inch-pound (°F, psia, Btu).", SYSTEMS, aliases=(("ip", "inch-pound"), ("i-p", "inch-pound"), ("imperial", "inch-pound"), ("us", "inch-pound"), ("engineering", "metric")))
OPTIONS = (
    Choice("tier", "tier", "Data level", "Tier A estimates from structure and Tb, B to D use measurements, and reference is CoolProp. The default is the best that each fluid has.", TIERS, "best"),
    METHOD,
    EOS,
    Choice("gwp-basis", "gwp_basis", "GWP basis", "The preferred GWP table; ar6 by default. Others fill its gaps.", tuple(GWP_BASES)),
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
    Choice("layout", "layout", "Layout", "The plant; single-stage by default.", tuple(LAYOUTS), aliases=tuple(LAYOUT_ALIASES.items())),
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
CYCLE_GROUPS: dict[str, tuple[Field, ...]] = {"Conditions": CONDITIONS, "Plant": LAYOUT, "Size": SIZE, "Lines": LINES, "Exergy": EXERGY, "TEWI": TEWI}
PRESET = Choice("preset", "preset", "Preset", "Start from a typical duty. Other options change it.", tuple(PRESETS), aliases=tuple(PRESET_ALIASES.items()))
DUTY: dict[str, tuple[Field, ...]] = {
    "cycle": tuple(field for group in CYCLE_GROUPS.values() for field in group),
    "foam": (
        Quantity("T", "T_K", "Temperature", "Temperature of the foam; 10C by default.", TEMPERATURE),
        Quantity("co2", "co2", "CO2 fraction", "Mole fraction of CO2 before any agent condenses; 0.3 by default.", FRACTION),
        Quantity("air", "air", "Air fraction", "Mole fraction of air before any agent condenses; 0.05 by default.", FRACTION),
        Quantity("cell-pressure", "p_cell_Pa", "Cell pressure", "Pressure before any agent condenses; 1atm by default.", PRESSURE),
    ),
}
VALIDATION_PARTS = {
    "horvath-1990": "Horvath et al. (1990)",
    "marrucho-2002": "Marrucho et al. (2002)",
    "marrucho-2003": "Marrucho et al. (2003)",
    "pan-2006": "Pan et al. (2006)",
    "gurova-2001": "Gurova et al. (2001)",
    "estimators": "Estimates against CoolProp",
    "cycles": "Cycles and blends",
}
MOST_STEPS = 200
# By the attribute that a sweep varies. A saturation can be swept in pressure too.
SWEEPABLE = {field.attribute: field for field in DUTY["cycle"] if isinstance(field, Quantity)} | {
    field.pressure_attribute: Quantity(field.key, field.pressure_attribute, f"{field.label} pressure", field.help, PRESSURE)
    for field in DUTY["cycle"] if isinstance(field, Saturation)
}
_SHARED_LIMITS = (
    Quantity("max-gwp", "max_gwp", "Max GWP", "Exclude a higher GWP.", NUMBER),
    Quantity("max-odp", "max_odp", "Max ODP", "Exclude a higher ODP.", NUMBER),
    Choices("safety", "safety", "Safety classes", "The classes allowed, such as A1,A2L.", SAFETY_CLASSES, placeholder="any"),
    Quantity("min-tb", "min_Tb_K", "Min Tb", "Exclude a lower boiling point.", TEMPERATURE),
    Quantity("max-tb", "max_Tb_K", "Max Tb", "Exclude a higher boiling point.", TEMPERATURE),
)
_KEEP_UNKNOWN = Flag("keep-unknown", "keep_unknown", "Keep unknown values", "Keep, with a warning, a candidate whose limited value is unknown.")
LIMITS: dict[str, tuple[Field, ...]] = {
    "cycle": (
        *_SHARED_LIMITS,
        Quantity("min-p-evap", "min_p_evap_Pa", "Min p evap", "Exclude a lower evaporating pressure.", PRESSURE),
        Quantity("max-p-cond", "max_p_cond_Pa", "Max p cond", "Exclude a higher condensing pressure.", PRESSURE),
        Quantity("max-discharge", "max_T_discharge_K", "Max discharge", "Exclude a hotter discharge.", TEMPERATURE),
        _KEEP_UNKNOWN,
    ),
    "foam": (
        *_SHARED_LIMITS,
        Quantity("min-cell-pressure", "min_p_cell_Pa", "Min cell p", "Exclude a lower cell pressure after condensation.", PRESSURE),
        _KEEP_UNKNOWN,
    ),
}
ORDER: dict[str, tuple[Field, ...]] = {
    kind: (
        Choice("sort", "sort", "Sort by", f"The goal to sort by; {next(iter(goals))} by default.", tuple(goals)),
        Weights("weights", "weights", "Weights", f"Order by a weighted score instead, such as {next(iter(goals))}=2,gwp=1.", tuple(goals), placeholder="none"),
        Field("baseline", "baseline", "Baseline", "A candidate or known fluid to give values relative to.", placeholder="none"),
        Choices("pareto", "pareto", "Pareto", f"The goals of the Pareto front; {','.join(DEFAULT_PARETO[kind])} by default.", tuple(goals), placeholder=", ".join(DEFAULT_PARETO[kind])),
    )
    for kind, goals in GOALS.items()
}
# fmt: on


def screening_fields(kind: str) -> dict[str, tuple[Field, ...]]:
    """By the attribute of Screening that they fill."""
    return {"duty": DUTY[kind], "limits": LIMITS[kind], "order": ORDER[kind]}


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
