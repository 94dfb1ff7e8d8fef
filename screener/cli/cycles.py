"""The commands that solve cycles: cycle, compare, sweep and season."""

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

import screener
from cycle.choices import IPLV, PRESETS, SEASONS, WATER
from cycle.duty import CycleDuty
from estimation.errors import InputError, ScreenerError
from screener.cli.duty import CYCLE_FIELDS, cycle_duty, output_keys
from screener.cli.fluid import FLUID_FIELDS, fluid_and_options, loaded, several
from screener.cli.options import (
    AsJson,
    Columns,
    Data,
    Fluid,
    Full,
    Report,
    Units,
    with_fields,
)
from screener.cli.output import Output, progress_bar
from screener.cli.single import deliver_one
from screener.settings import inputs
from screener.settings.fields import Choice, Field, Flag, Quantity, parse_fields
from screener.settings.plant_inputs import SEASON, STREAMS
from screener.settings.quantities import NUMBER

if TYPE_CHECKING:
    from screener.core.result import Result


Fluids = Annotated[list[str], typer.Argument(metavar="FLUID...", help="Fluids or blends.")]
_DROP_IN = Flag("drop-in", "drop_in", "", "Run the others in the compressor that the first needs.")
_FROM, _TO = (
    Field("from", "start", "", "The first value."),
    Field("to", "stop", "", "The last value."),
)
_VARY = Choice(
    "vary", "key", "", "The input.", tuple(dict.fromkeys(f.key for f in inputs.SWEEPABLE.values()))
)
_STEPS = Quantity("steps", "steps", "", "How many values, evenly spaced; 11 by default.", NUMBER)
_PLOT = Field(
    "plot", "plot", "", "The outputs to show, by goal or JSON key; cop,capacity by default."
)
_CLIMATE = Choice("climate", "season", "", "EN 14825's; average by default.", SEASONS[:3])
_IPLV = Flag("iplv", "iplv", "", "Give a water-cooled chiller's IPLV instead.")
_SEASONAL_PRESETS = ("domestic-heat-pump-streams", "chiller-streams")
_SEVERAL = (*CYCLE_FIELDS, *inputs.OPTIONS, inputs.COMPONENTS)


@with_fields((*CYCLE_FIELDS, *FLUID_FIELDS))
def cycle(
    fluid: Fluid,
    texts: dict[str, str],
    data: Data = None,
    unit: Units = None,
    column: Columns = None,
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
) -> None:
    """One refrigeration or heat-pump cycle. Give --evap and --cond, streams, or --preset."""
    output = Output(as_json, report, full, data or ())
    duty = cycle_duty(texts)
    candidate, options = fluid_and_options(fluid, texts, loaded(output, data, unit, column, texts))
    result = screener.solve_cycle(candidate, duty, options=options)
    deliver_one(output, "refrigeration cycle", candidate, result, duty, options)


@with_fields((_DROP_IN, *_SEVERAL))
def compare(
    fluids: Fluids,
    texts: dict[str, str],
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
) -> None:
    """Several fluids on one duty, relative to the first."""
    output, duty = Output(as_json, report, full), cycle_duty(texts)
    candidates, options = several(fluids, texts)
    drop_in = _DROP_IN.key in texts
    comparison = screener.compare_cycles(candidates, duty, drop_in=drop_in, options=options)
    _require_a_result(comparison.results)

    output.deliver("compare", comparison, bool(report))


@with_fields((_VARY, _FROM, _TO, _STEPS, _PLOT, *_SEVERAL), required=("vary", "from", "to"))
def sweep(
    fluids: Fluids,
    texts: dict[str, str],
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
) -> None:
    """Cycles over a range of one input, at -10/40 °C unless you say otherwise."""
    output = Output(as_json, report, full)
    told = parse_fields((_VARY, _STEPS), texts)
    attribute, values = inputs.sweep_steps(
        told["key"], texts["from"], texts["to"], told.get("steps", 11)
    )
    keys = output_keys(texts.get("plot", "cop,capacity"))
    start = CycleDuty()
    with suppress(InputError):  # The default may clash with the other options; this value cannot.
        start = start.changed(**{attribute: values[0]})
    if told["key"] in (field.key for field in STREAMS):  # A stream is whole only with this value.
        texts.setdefault(told["key"], texts["from"])
    duty = cycle_duty(texts, start)
    candidates, options = several(fluids, texts)
    with progress_bar() as progress:
        swept = screener.sweep_cycles(
            candidates, duty, attribute, values, options=options, progress=progress
        )
    _require_a_result([result for run in swept.runs for result in run])

    output.deliver("sweep", swept, keys)


@with_fields((_CLIMATE, _IPLV, *_SEVERAL))
def season(
    fluids: Fluids,
    texts: dict[str, str],
    as_json: AsJson = False,
    report: Report = None,
    full: Full = False,
) -> None:
    """SCOP by EN 14825's bins, or IPLV. By default, from air to water in the average climate."""
    from cycle.seasons import design_duty

    output, told = Output(as_json, report, full), parse_fields((_CLIMATE, SEASON[0]), texts)
    for key in texts.keys() & {"evap", "cond", "sink-in", "sink-out", "sink-medium"}:
        raise InputError(key, "the season sets that. Remove it; --application chooses the water.")
    preset = PRESETS.get(parse_fields((inputs.PRESET,), texts).get("preset", ""), {})
    cools = "cooling-load" in texts or ("cooling_W" in preset and "heating-load" not in texts)
    is_chiller = _IPLV.key in texts or (cools and not told)
    name = IPLV if is_chiller else told.get("season") or SEASONS[0]
    start = CycleDuty.preset(_SEASONAL_PRESETS[name == IPLV], season=name)
    if "compressor" in texts:
        start = start.changed(cooling_W=None, heating_W=None)
    if "source-in" in texts:
        texts.setdefault("source-medium", WATER)
    duty = design_duty(cycle_duty(texts, start).changed(season=name))
    candidates, options = several(fluids, texts)
    comparison = screener.compare_cycles(candidates, duty, options=options)
    _require_a_result(comparison.results)

    output.deliver("season", comparison)


def _require_a_result(results: Sequence["Result"]) -> None:
    if all(result.reason for result in results):
        raise ScreenerError(f"{results[0].name}: {results[0].reason}")
