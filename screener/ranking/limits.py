"""Holding a result to the limits."""

from collections.abc import Iterator
from dataclasses import replace

from estimation.errors import InputError
from estimation.identity.ratings import PFAS_DEFINITIONS
from screener.core.result import Result, placed
from screener.settings.criteria import Limits
from screener.settings.metrics import METRICS, limits_for
from screener.settings.words import rough


def require_applicable(limits: Limits, kind: str) -> None:
    for metric, limit in limits_for():
        if limit.field.value_in(limits) is not None and metric.duty not in (None, kind):
            problem = f"a {kind} ranking has no {metric.label}. Remove the limit."
            raise InputError(limit.field.attribute, problem)


def bounds(limits: Limits) -> Iterator[tuple[str, float, bool]]:
    """Each that is set: the key of its value, the limit, and whether it is an upper one."""
    for metric, limit in limits_for():
        if (value := limit.field.value_in(limits)) is not None:
            yield metric.key, value, limit.is_max


def apply_limits(result: Result, limits: Limits) -> Result:
    if result.status != "ok":
        return result
    broken, unknown, undecided = [], [], []
    for key, limit, is_max in bounds(limits):
        value, metric = result.value(key), METRICS[key]
        rating = getattr(result.ratings, key, None)
        if value is None:
            unknown.append(f"{metric.label} is unknown")
        elif span := result.ratings.estimate(key):
            estimate = f"the estimate, {rough(span.low)} to {rough(span.high)},"
            if span.low > limit:
                broken.append(f"{metric.label} is too high: {estimate} lies above {limit:g}")
            elif span.high > limit:
                unknown.append(f"{metric.label} is undecided: {estimate} spans {limit:g}")
                undecided.append(key)
        elif (value - limit if is_max else limit - value) > 1e-9 * abs(limit):
            shown, bound = (
                f"{metric.unit.from_si(x):.5g}" if rating else value_text(key, x)
                for x in (value, limit)
            )
            if key == "flammability_deg" and result.ratings.safety:
                broken.append(f"Class {result.ratings.safety.code} is more flammable than allowed")
            elif rating and rating.is_upper_bound:
                unknown.append(f"{metric.label} is only known to be below {shown}")
            else:
                broken.append(f"{metric.label} {shown} is {'above' if is_max else 'below'} {bound}")
    if limits.safety and result.ratings.safety is None:
        unknown.append("Safety class is unknown")
    elif (
        limits.safety and result.ratings.safety and result.ratings.safety.code not in limits.safety
    ):
        broken.append(f"Class {result.ratings.safety.code} is not {' or '.join(limits.safety)}")
    if limits.no_pfas and result.ratings.is_pfas(limits.no_pfas):
        broken.append(f"It is PFAS by the {PFAS_DEFINITIONS[limits.no_pfas]} definition")
    result = placed(result, undecided=tuple(undecided)) if undecided else result
    result = (
        result if broken else replace(result, warnings=(*result.warnings, *_near(result, limits)))
    )
    if limits.keep_unknown and not broken:
        cautions = tuple(f"{gap}, so its limit could not be applied." for gap in unknown)
        result = replace(result, warnings=result.warnings + cautions)
    elif not limits.keep_unknown:
        broken += unknown
    return replace(result, status="excluded", reason="; ".join(broken) + ".") if broken else result


def _near(result: Result, limits: Limits) -> Iterator[str]:
    for key, limit, _ in bounds(limits):
        low, high = result.intervals.get(key, (limit, limit))
        if low < limit < high:
            yield f"{METRICS[key].label} meets its limit, but its 90% interval does not."


def value_text(key: str, value: float) -> str:
    unit = METRICS[key].unit
    gap = "" if unit.symbol == "°" else " "
    return f"{unit.from_si(value):.4g}{gap}{unit.symbol}".strip()
