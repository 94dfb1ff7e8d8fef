"""Each generated file of a checkout, with the function that builds its text."""

from collections.abc import Callable, Mapping

from screener.builders import (
    accuracy,
    atmosphere_tables,
    boiling_tables,
    conductivity_regression,
    fitted_tables,
    formation_tables,
    generated,
    model_errors,
)
from screener.builders.binary_parameters import binary_parameter_table
from screener.builders.flame_species import species_table
from screener.builders.hardware_table import hardware_table
from screener.builders.helmholtz_table import helmholtz_table
from screener.builders.media_table import media_table
from screener.builders.property_errors import property_error_table
from screener.builders.synthetic_trials import example_trials
from screener.builders.transport_tables import transport_table
from screener.rebuild import pages
from screener.rebuild.pages import ROOT
from screener.validation import cycles, equation, fitted, headline, properties

# In order: the later ones read the earlier.
BUILDERS: Mapping[str, Callable[[], str]] = {
    "assets/generated/reference_fluids.csv": generated.reference_fluid_table,
    "assets/generated/r12_vapour_pressure_from_coolprop.csv": generated.r12_vapour_pressures,
    "assets/generated/r12_liquid_density_from_coolprop.csv": generated.r12_liquid_densities,
    "assets/generated/media.csv": media_table,
    "assets/generated/hardware.csv": hardware_table,
    "assets/generated/fitted_compounds.csv": fitted_tables.compound_table,
    "assets/generated/fitted_settings.csv": fitted_tables.settings_table,
    "assets/generated/boiling_points.csv": boiling_tables.boiling_point_table,
    "assets/generated/boiling_settings.csv": boiling_tables.settings_table,
    "assets/generated/accuracy_boiling.csv": boiling_tables.accuracy_table,
    "assets/generated/atmosphere_terms.csv": atmosphere_tables.terms_table,
    "assets/generated/accuracy_atmosphere.csv": atmosphere_tables.accuracy_table,
    "assets/generated/helmholtz.csv": helmholtz_table,
    "assets/generated/model_errors.csv": model_errors.model_error_table,
    "assets/generated/flame_species.csv": species_table,
    "assets/generated/formation_enthalpies.csv": formation_tables.enthalpy_table,
    "assets/generated/formation_terms.csv": formation_tables.term_table,
    "assets/generated/binary_parameters.csv": binary_parameter_table,
    "assets/generated/dohrn.csv": generated.dohrn_table,
    "assets/generated/conductivity_regression.csv": conductivity_regression.regression_table,
    "assets/generated/transport.csv": transport_table,
    "assets/generated/property_errors.csv": property_error_table,
    "assets/generated/accuracy_conductivity.csv": conductivity_regression.accuracy_table,
    "assets/generated/accuracy_fitted.csv": fitted.family_table,
    "assets/generated/accuracy_equations.csv": equation.equation_table,
    "assets/generated/accuracy_properties.csv": properties.property_table,
    "assets/generated/accuracy_intervals.csv": fitted.interval_table,
    "assets/generated/accuracy.csv": accuracy.accuracy_table,
    "assets/generated/accuracy_by_tier.csv": accuracy.tier_accuracy_table,
    "assets/generated/accuracy_blends.csv": cycles.agreement_table,
    "assets/examples/synthetic-trials.csv": example_trials,
    "assets/generated/accuracy_headline.csv": headline.headline_table,
    "docs/validation.md": pages.validation_page,
    "docs/papers.md": pages.papers_page,
    "docs/methods.md": pages.methods_page,
    "docs/reference.md": pages.reference_page,
    "README.md": pages.readme,
}


def rebuild() -> None:
    for name, build in BUILDERS.items():
        (ROOT / name).write_text(build(), "utf-8", newline="\n")
