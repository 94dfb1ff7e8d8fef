"""Results as the JSON that outside scripts read. Numbers are SI."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import is_dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

from estimation.constants import Z_90
from estimation.flammability.bands import CAVEAT
from estimation.groups.group import tally
from estimation.measurements import Dataset
from screener.cli.json_environment import environment_objects
from screener.cli.json_plant import plant_objects
from screener.cli.json_trials import trial_fit_object, trial_summary

if TYPE_CHECKING:
    from screener.calculations.comparison import CycleComparison
    from screener.calculations.datasheet import Datasheet
    from screener.calculations.fit import FitResult
    from screener.calculations.ladder import Ladder
    from screener.calculations.sweep import Sweep
    from screener.core.result import Result
    from screener.core.uncertainty import Samples
    from screener.foam.gas_mixture import GasMixture
    from screener.foam.profile import FoamProfile
    from screener.ranking.advice import Advice
    from screener.ranking.rank import Ranking
    from screener.search.search import SearchResult
    from screener.validation.validate import Validation
    from screener.whatif.what_if import Variation, WhatIf


Json = dict[str, Any]
_MOST_INDENTED, _SCALARS = 200, (float, str, int, type(None))
_INTERNAL = ("method_key", "citation")


def print_json(objects: Iterable[Json], more: Json) -> None:
    """A long list has a line for each result, since Python is slow to indent."""
    results = list(objects)
    if len(results) <= _MOST_INDENTED:
        print(json.dumps({"results": results, **more}, indent=2, allow_nan=False))
        return
    lines = ",\n".join(map(json.JSONEncoder(allow_nan=False).encode, results))
    rest = f", {json.dumps(more, allow_nan=False)[1:]}" if more else "}"
    print(f'{{"results": [\n{lines}\n]{rest}')


def plain_object(name: str, warnings: Sequence[str] = ()) -> Json:
    """The keys that every result has."""
    fixed: Json = {"status": "ok", "reason": None, "tier": None, "reference": None, "interval": {}}
    return {"name": name, **fixed, "warnings": warnings}


def result_objects(results: Iterable["Result"]) -> Iterator[Json]:
    return map(result_object, results)


def lone_result(result: "Result") -> list[Json]:
    return [result_object(result)]


def ranking_objects(rankings: Iterable["Ranking"]) -> Iterator[Json]:
    return (result_object(result) for ranking in rankings for result in ranking.results)


def ladder_objects(ladders: Iterable["Ladder"]) -> Iterator[Json]:
    return (result_object(result) for ladder in ladders for result in ladder.results)


def comparison_objects(comparison: "CycleComparison") -> Iterator[Json]:
    return result_objects(comparison.results)


def sweep_objects(sweep: "Sweep") -> Iterator[Json]:
    for run in sweep.runs:
        for value, result in zip(sweep.values, run, strict=True):
            yield result_object(result) | {"swept": {sweep.attribute: value}}


def fit_objects(results: Iterable["FitResult"], at: Sequence[str] = ()) -> list[Json]:
    """`at` holds the texts of conditions at which each fit is evaluated."""
    from screener.views.fit import parse_conditions

    return [_fit(result, [parse_conditions(result.fit, text) for text in at]) for result in results]


def _fit(result: "FitResult", at: Sequence[Mapping[str, float]]) -> Json:
    fit = result.fit
    keyed = {item.key: item for item in (*fit.parameters, *fit.derived) if item.key}
    return plain_object(result.name, fit.warnings) | {
        "model": fit.model,
        "equation": fit.equation,
        "quantity": fit.quantity,
        "compared_with": fit.compared_with,
        **{key: getattr(fit, key) for key in ("aad_percent", "rms_percent", "max_percent", "rms")},
        **{key: item.value for key, item in keyed.items()},
        "reference": result.reference,
        "interval": {
            key: [item.value + sign * Z_90 * item.uncertainty for sign in (-1, 1)]
            for key, item in keyed.items()
            if item.uncertainty is not None
        },
        **{
            part: {
                item.name: {
                    key: getattr(item, key) for key in ("value", "uncertainty", "unit", "note")
                }
                for item in getattr(fit, part)
            }
            for part in ("parameters", "derived")
        },
        "range": fit.ranges,
        "at": [{**inputs, **_fields_of(fit.at(**inputs))} for inputs in at],
        "points": [
            {
                "points": [number for _, number in point.ids],
                **point.inputs,
                **{
                    key: getattr(point, key)
                    for key in ("measured", "fitted", "excluded", "outlier")
                },
            }
            for point in fit.points
        ],
    }


def dataset_objects(datasets: Iterable[Dataset], notes: Sequence[str] = ()) -> Iterator[Json]:
    return (_dataset(dataset, notes) for dataset in datasets)


def _dataset(dataset: Dataset, notes: Sequence[str]) -> Json:
    details = {"kind": dataset.kind, "fluid": dataset.fluid, "excluded": sorted(dataset.excluded)}
    return plain_object(dataset.name, notes) | details | {"points": dataset.points}


def datasheet_objects(sheet: "Datasheet") -> Iterator[Json]:
    yield result_object(sheet.result) | {
        "saturation": [
            {
                **row.values,
                "deviation": row.deviation,
                "extrapolated": row.extrapolated,
                "liquid": {key: item.value for key, item in row.of_liquid.items()},
                "vapour": {key: item.value for key, item in row.of_vapour.items()},
            }
            for row in sheet.saturation
        ],
        "superheat": [_fields_of(state) for isobar in sheet.isobars for state in isobar],
    }


def profile_objects(profiles: Iterable["FoamProfile"]) -> Iterator[Json]:
    return map(_profile, profiles)


def _profile(profile: "FoamProfile") -> Json:
    curves = {"by_temperature": profile.by_temperature, "by_time": profile.by_time}
    return result_object(profile.result) | {
        **{
            key: [{**r.values, "partial_Pa": r.partial_Pa} for r in rows]
            for key, rows in curves.items()
        },
        "diffusivities_m2_s": profile.diffusivities_m2_s,
        **trial_fit_object(profile.result),
    }


def mixture_objects(mixture: "GasMixture", name: str) -> Iterator[Json]:
    yield plain_object(name, mixture.warnings) | {
        "T_K": mixture.T_K,
        "lambda_vapour_W_mK": mixture.lambda_W_mK,
        "lambda_predictive_W_mK": mixture.predictive_W_mK,
        "epsilon": _fields_of(mixture.epsilon) | {"uncertainty": mixture.epsilon_doubt},
        "gases": [_fields_of(gas) for gas in mixture.gases],
        "curves": mixture.curves,
        "points": [_fields_of(point) for point in mixture.points],
    }


def whatif_objects(runs: Iterable["WhatIf"]) -> Iterator[Json]:
    return (item for run in runs for item in _base_and_changed(run))


def _base_and_changed(run: "WhatIf") -> Iterator[Json]:
    """The base, then the changed result. Each has its own samples."""
    changes = [
        {"input": knob.key, "from": knob.value, "to": value}
        for knob, value in run.settings.values.items()
    ]
    changes += [
        {"input": key, "from": None, "to": text} for key, text in run.settings.texts.items()
    ]
    extras: tuple[Json, Json] = (
        {"run": "base", "tornado": list(map(_variation, run.tornado)) or None},
        {"run": "changed", "changes": changes, "sweep": run.sweep and _variation(run.sweep)},
    )
    for index, (result, extra) in enumerate(zip(run.results, extras, strict=True)):
        extra |= {"scenario": run.scenario}
        extra |= {"monte_carlo": _quantiles(run.samples[index])} if run.samples else {}
        yield result_object(result) | {k: value for k, value in extra.items() if value is not None}


def _variation(item: "Variation") -> Json:
    steps = zip(item.values, item.results, strict=True)
    return {
        "input": item.knob.key,
        "steps": [{"value": x, "reason": result.reason, **result.values} for x, result in steps],
    }


def _quantiles(samples: "Samples") -> Json:
    import numpy as np

    found = {}
    for key, values in samples.items():
        solved = values[~np.isnan(values)]
        ends = np.quantile(solved, (0.05, 0.5, 0.95)).tolist() if len(solved) else [None] * 3
        found[key] = dict(zip(("p05", "p50", "p95"), ends, strict=True))
        found[key]["refused"] = 1 - len(solved) / len(values)
    return found


def advice_objects(advice: "Advice") -> Iterator[Json]:
    for step in advice.steps:
        yield plain_object(step.fluid) | {
            "measurement": step.measurement,
            "candidate": step.candidate,
            "margin": {key: now for key, (now, _) in step.margins.items()},
            "margin_after": {key: after for key, (_, after) in step.margins.items()},
            "chance": advice.chance,
            "chance_after": step.chance,
            "recipe": step.recipe,
        }


def finalist_objects(found: "SearchResult") -> Iterator[Json]:
    for item in found.finalists:
        nearest = item.nearest and dict(zip(("name", "mass_exchanged"), item.nearest, strict=True))
        shares = _shares(found, item.by_mass)
        yield result_object(item.result) | {
            "by_mass": shares,
            "sweep": item.sweep,
            "nearest": nearest,
        }


def search_object(found: "SearchResult") -> Json:
    counts = ("evaluated", "sweep_seconds", "passed", "failed", "broken", "warnings")
    return {
        **{key: getattr(found, key) for key in counts},
        "unconverged": [_shares(found, by_mass) for by_mass in found.unconverged],
        "baseline": found.baseline and result_object(found.baseline),
        "listed": [
            {"name": x.name, **x.values, "breaks": x.breaks, "cop_gap": x.cop_gap}
            for x in found.landmarks
        ],
        "fronts": {
            key: [
                {"by_mass": _shares(found, by_mass), "cop": cop, key: value}
                for by_mass, cop, value in zip(
                    *(
                        x.tolist()
                        for x in (blends.by_mass, blends.values["cop"], blends.values[key])
                    ),
                    strict=True,
                )
            ]
            for key, blends in found.fronts.items()
        },
    }


def _shares(found: "SearchResult", by_mass: Sequence[float]) -> Json:
    return {name: x for name, x in zip(found.search.components, by_mass, strict=True) if x}


def validation_objects(validation: "Validation") -> Iterator[Json]:
    """Its numbers are in the papers' own units, which each name gives."""
    for part, topics in validation.parts.items():
        for topic in topics:
            where = {"source": part, "table": topic.title}
            for item in topic.comparisons:
                yield (
                    plain_object(item.quantity)
                    | where
                    | {
                        "printed": float(item.printed),
                        "ours": item.ours,
                        "tolerance": item.allowed,
                        "agrees": item.agrees,
                        "cause": None if item.agrees else item.cause,
                    }
                )
            for row in topic.summary[1:]:
                summary = dict(zip(topic.summary[0], row, strict=True))
                yield plain_object(row[0]) | where | {"summary": summary}


def result_object(result: "Result") -> Json:
    check, ratings = result.check, result.ratings
    is_estimate = result.is_estimated("lambda_vapour_W_mK")
    fields: dict[str, Any] = {
        "name": result.name,
        "status": result.status,
        "reason": result.reason,
        "tier": result.tier,
        "level": result.level,
        "warnings": result.warnings,
        "smiles": result.smiles,
        **result.values,
        "reference": result.reference,
        "interval": result.intervals,
        "check": check
        and {
            "level": check.level,
            "against": check.against,
            "estimate": check.estimate,
            "deviation": {
                key: check.deviation(key) for key in check.values if key in check.estimate
            },
        },
        "no_check": result.no_check,
        "measured": [_fields_of(deviation) for deviation in result.measured],
        "next_step": result.next_step,
        "sources": {key: _fields_of(source) for key, source in result.sources.items()},
        "gwp": ratings.gwp and _fields_of(ratings.gwp),
        "odp": ratings.odp and _fields_of(ratings.odp),
        "safety": ratings.safety and _fields_of(ratings.safety),
    }
    optional = {
        "rank": result.rank,
        "pareto": result.pareto if result.rank else None,
        "score": result.score,
        "chance": result.chance,
        "flammability": result.flammability
        and {**_fields_of(result.flammability), "band": result.flammability.band, "note": CAVEAT},
        "relative": result.relative or None,
        "hardware_interval": result.placing.hardware_intervals or None,
        **environment_objects(result),
        **plant_objects(result),
        "trials": trial_summary(result),
        "given": result.basis.given or None,
        "states": [
            {"name": name, **_fields_of(state), "flow": result.flows[name]}
            for name, state in result.states.items()
        ]
        or None,
        "spread": None if is_estimate else result.bands or None,
        "vapour_sources": [_fields_of(opinion) for opinion in result.opinions] or None,
        "ties": result.ties if result.rank and result.bands else None,
        "parts": [_fields_of(part) for part in result.parts] or None,
        "composition": [_fields_of(share) for share in result.composition] or None,
        "kij": {pair: _fields_of(kij) for pair, kij in result.kij.items()} or None,
        "groups": {purpose.in_json: tally(found) for purpose, found in result.groups.items()}
        or None,
        **{name.in_json: fact for name, fact in result.facts.items()},
    }
    return fields | {key: value for key, value in optional.items() if value is not None}


def _fields_of(record: Any) -> Json:
    """A dataclass as an object, without the keys that only our own code reads."""
    kind: Any = type(record)
    return {key: _plain(getattr(record, key)) for key in _public_fields(kind)}


@cache
def _public_fields(kind: Any) -> list[str]:
    return [key for key in kind.__dataclass_fields__ if key not in _INTERNAL]


def _plain(value: Any) -> Any:
    if isinstance(value, _SCALARS):
        return value
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return list(map(_plain, value))
    return _fields_of(value) if is_dataclass(value) else value
