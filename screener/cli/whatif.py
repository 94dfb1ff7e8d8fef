"""The whatif command."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import screener
from estimation.errors import InputError
from estimation.units import use_system
from screener.cli.duty import duty_from, output_keys
from screener.cli.fluid import FLUID_FIELDS, fluid_and_options, loaded
from screener.cli.options import AsJson, Columns, Data, Full, Report, Units, with_fields
from screener.cli.output import Output, progress_bar
from screener.settings import inputs
from screener.settings.duty_kinds import CYCLE, DUTY_KIND, KINDS, Duty
from screener.settings.fields import Count, Field, Flag, parse_fields, updated

if TYPE_CHECKING:
    from screener.whatif.what_if import WhatIf

_ANALYSES = (
    Flag("tornado", "tornado", "", "Also move each input down and up, one at a time."),
    Count("steps", "steps", "", "How many values to sweep; 11 by default."),
    *inputs.SAMPLING,
)
_SWEEP = (
    Field("vary", "vary", "", "An input to sweep, on top of the changes."),
    Field("from", "start", "", "Its first amount, written as for --set."),
    Field("to", "stop", "", "Its last amount."),
)
_PLOT = Field("plot", "plot", "", "The outputs of the analyses, by goal or JSON key.")
_SCENARIO = Field("scenario", "scenario", "", "Of a study, run this one alone.")
_OF_ANY_RUN = (*_ANALYSES, *_SWEEP, _PLOT, *inputs.OPTIONS)
_DUTIES = {key: (*kind.fields, *filter(None, [kind.preset])) for key, kind in KINDS.items()}
Changes = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="INPUT=AMOUNT",
        help="Tb, Tc, Pc, omega, Cp, lambda, a component, or an option of the duty. Tc=+3K and "
        "Pc=-10% are steps; cond=45C and evap==-15C are values. May repeat.",
    ),
]


@with_fields(
    (
        DUTY_KIND,
        inputs.HOLD,
        *_OF_ANY_RUN,
        _SCENARIO,
        *chain(*_DUTIES.values()),
        *FLUID_FIELDS,
    )
)
def whatif(
    fluid: Annotated[
        str, typer.Argument(metavar="FLUID|STUDY", help="A fluid, or a study with scenarios.")
    ],
    texts: dict[str, str],
    changes: Changes = None,
    data: Data = None,
    unit: Units = None,
    column: Columns = None,
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
) -> None:
    """A cycle or a foam with changed inputs, beside its base."""
    is_study = fluid.lower().endswith(".toml")
    output = Output(as_json, report, full, [Path(fluid)] if is_study else data or ())
    analyses = parse_fields(_ANALYSES, texts) | _sweep(texts)
    with progress_bar() as progress:
        if is_study:
            for key in (*texts, *(["set"] if changes else []), *(["data"] if data else [])):
                if key not in (field.key for field in (*_OF_ANY_RUN, _SCENARIO)):
                    raise InputError(
                        key, "a study's scenarios set that. Remove it, or name a fluid."
                    )
            runs = _scenarios(Path(fluid), texts, analyses | {"progress": progress})
        else:
            duty, (candidate, options) = (
                _duty(texts),
                fluid_and_options(fluid, texts, loaded(output, data, unit, column, texts)),
            )
            analyses |= parse_fields((inputs.HOLD,), texts) | {"progress": progress}
            runs = [screener.what_if(candidate, duty, changes or (), options=options, **analyses)]

    keys = output_keys(texts["plot"]) if "plot" in texts else []
    for key in (key for key in keys for run in runs if key not in run.results[0].values):
        raise InputError("plot", f"this calculation has no {key}. Choose one of its outputs.")
    output.deliver("whatif", runs, keys)


def _duty(texts: Mapping[str, str]) -> Duty:
    """With no --duty, the options say which it is."""
    if "scenario" in texts:
        raise InputError("scenario", "it picks one from a study. Give the study's file.")
    used = {kind: [f.key for f in fields if f.key in texts] for kind, fields in _DUTIES.items()}
    usual = next((kind for kind, keys in used.items() if keys), CYCLE.key)
    kind = parse_fields((DUTY_KIND,), texts).get("duty", usual)
    for key in (key for keys in used.values() for key in keys if key not in used[kind]):
        raise InputError(key, f"it does not apply to --duty {kind}. Remove it, or change the duty.")
    return duty_from(KINDS[kind], texts)


def _sweep(texts: Mapping[str, str]) -> dict[str, Any]:
    lacking = [field.key for field in _SWEEP if field.key not in texts]
    if len(lacking) == len(_SWEEP) and "steps" not in texts:
        return {}
    if lacking:
        raise InputError(lacking[0], "a sweep needs it, like --vary Tc --from -5K --to +5K.")
    return {"sweep": tuple(texts[field.key] for field in _SWEEP)}


def _scenarios(path: Path, texts: Mapping[str, str], analyses: Mapping[str, Any]) -> list["WhatIf"]:
    from screener.files.study import read_study
    from screener.whatif.what_if import run_scenario

    study = read_study(path)
    study = replace(study, options=updated(study.options, inputs.OPTIONS, texts))
    use_system(study.options.units)
    wanted = texts.get("scenario", "").casefold()
    chosen = [item for item in study.scenarios if wanted in ("", item.name.casefold())]
    if not chosen:
        names = ", ".join(item.name for item in study.scenarios)
        cure = f"Choose from {names}." if names else "Save one on the What-if page."
        raise InputError("scenario", f"{path.name} has no such scenario. {cure}")
    return [run_scenario(study, scenario, **analyses) for scenario in chosen]
