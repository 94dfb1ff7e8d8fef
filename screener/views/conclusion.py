"""What a report opens with: the shortlist, why, how sure, and what to measure next."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from estimation.levels import Level
from screener.core.result import Result
from screener.ranking.advice import SHORTLIST, Advice, next_measurements
from screener.ranking.order import by_goal
from screener.ranking.rank import Ranking
from screener.settings.criteria import NO_LIMITS, Order
from screener.settings.duty_kinds import KINDS, Duty, kind_of
from screener.settings.fields import settings_text
from screener.settings.metrics import METRICS
from screener.settings.options import Options
from screener.settings.words import listed
from screener.views.advice import TITLE, advice_table, chance_text, first_step_text
from screener.views.in_hardware import range_cell, range_column, too_close, too_close_sentences
from screener.views.model import Block, Cell, Column, Row, Section, Table, Text
from screener.views.numbers import (
    headline_cell,
    metric_column,
    relative_cell,
    result_cell,
    safety_cell,
)
from screener.views.plant import duty_and_basis
from screener.views.ranking import data_level, shown_ranks, sorted_by
from screener.views.trust import trust_notes
from screener.views.uncertainty import margin_cell, margin_column

_FEW = 3


@dataclass(frozen=True)
class Conclusion:
    """`sections` are the whole of it. The verdict and its three `sentences` are its gist."""

    sections: tuple[Section, ...]
    verdict: str
    sentences: tuple[str, ...]
    shortlist: tuple[Result, ...] = ()


def ranking_conclusion(ranking: Ranking, is_alone: bool) -> Conclusion:
    found = conclusion(ranking, sorted_by(ranking), _scope(ranking), is_alone)
    first, *rest = found.sections
    title = f"Conclusion: {KINDS[ranking.kind].title.lower()}"
    return replace(found, sections=(replace(first, title=title), *rest))


def conclusion_on(results: Sequence[Result], duty: Duty, options: Options) -> tuple[Section, ...]:
    """For fluids that were not ranked. The terminal, which shows little else, leaves it out."""
    kind = kind_of(duty)
    seasons = (result.plant.season for result in results)
    name = next((season.key for season in seasons if season), kind.shown.usual_goal)
    order, goal = Order(sort=name), kind.goals[name]
    base = results[0] if any(result.relative for result in results) else None
    ranking = Ranking(tuple(by_goal(results, goal)), (), duty, NO_LIMITS, order, options, base)
    sections = conclusion(ranking, goal.key, _left_out(results)).sections
    return tuple(replace(section, brief=False) for section in sections)


def conclusion(ranking: Ranking, key: str | None, scope: str, is_alone: bool = True) -> Conclusion:
    """`key` is what the results are ordered by, or None for a score. `scope` says who took part."""
    advice = next_measurements(ranking, shortlist=SHORTLIST if is_alone else _FEW)
    if not advice.shortlist:
        verdict = "No candidate passes."
        return Conclusion((Section("Conclusion", (Text(scope, lead=verdict),)),), verdict, (scope,))
    if key and key not in (goal.key for goal in KINDS[ranking.kind].goals.values()):
        # The chances would be those of another goal.
        steps = tuple(replace(step, chance=None) for step in advice.steps)
        advice = replace(advice, chance=None, steps=steps)
    few = advice.shortlist
    is_ranked = few[0].rank is not None  # Other documents state the duty right after this.
    duty = [Text(duty_and_basis(ranking.duty))] if is_ranked else []
    why = _joined(*_why(ranking, few, key), scope)
    passed = [result for result in ranking.results if result.status == "ok"]
    in_a_plant = _joined(*too_close_sentences(passed, key)) if key else ""
    reasons: tuple[Block, ...] = (
        *([Text(why, lead="Why." if len(ranking.results) > 1 else "")] if why else []),
        *([Text(in_a_plant, lead="In real equipment.")] if in_a_plant else []),
        Text(_joined(*_how_sure(advice)), lead="How sure."),
        Text(_joined(*_what_next(advice)), lead=f"{TITLE}."),
        *([advice_table(advice, _FEW)] if advice.steps and is_alone else []),
    )
    verdict = _verdict(ranking, few, key)
    sections = (
        Section("Conclusion", (Text("", lead=verdict),)),
        Section("", (*duty, _shortlist(ranking, few, key)), brief=False),
        Section("", reasons),
    )
    return Conclusion(sections, verdict, tuple(_gist(ranking, advice)), tuple(few))


def _gist(ranking: Ranking, advice: Advice) -> Iterator[str]:
    """What the first one gives, what stands against it, and what to do next."""
    first, base, keys = advice.shortlist[0], ranking.baseline, KINDS[ranking.kind].shown.summary
    if base and base.name != first.name and (compared := [k for k in keys if k in first.relative]):
        shares = (f"{100 * first.relative[k]:.0f}% of the {_label(k)}" for k in compared)
        yield f"It has {listed(shares)} of {base.name}."
    elif len(ranking.results) > 1:
        yield f"It gives {_values(first, keys)}."
    drawbacks = {
        "is flammable" if first.ratings.safety else "may be flammable": _may_burn(first),
        "has no safety class": first.ratings.safety is None,
        "counts as PFAS": bool(first.ratings.pfas and first.ratings.is_pfas("oecd")),
        "rests on estimates": first.level != "reference",
    }
    if true := [words for words, holds in drawbacks.items() if holds]:
        safe = (r.name for r in ranking.results if r.status == "ok" and _is_class_1(r))
        other = next(safe, None) if _may_burn(first) else None
        yield f"It {listed(true)}" + (
            f"; {other} is the best that does not burn." if other else "."
        )
    yield first_step_text(advice) if advice.steps else "Next, test the shortlist in real equipment."


def _verdict(ranking: Ranking, few: Sequence[Result], key: str | None) -> str:
    if len(ranking.results) == 1:
        return f"{few[0].name} gives {_values(few[0], KINDS[ranking.kind].shown.summary)}."
    others = f", ahead of {listed(r.name for r in few[1:_FEW])}" if len(few) > 1 else ""
    is_tie = few[0].ties or (key == sorted_by(ranking) and "=" in shown_ranks(ranking).get(1, ""))
    close = " The lead is within the uncertainty." if is_tie else ""
    if too_close(few, key):
        close = " The lead is too small to hold in real equipment."
    return f"{few[0].name} comes first by {_label(key) if key else 'score'}{others}.{close}"


def _shortlist(ranking: Ranking, few: Sequence[Result], key: str | None) -> Table:
    usual = KINDS[ranking.kind].shown.summary
    keys = list(dict.fromkeys((*(k for k in [key] if k and k in few[0].values), *usual)))
    with_margins = [k for k in keys if any(k in result.intervals for result in few)]
    compared = [k for k in usual if any(k in result.relative for result in few)]
    ranged = [k for k in keys[:1] if any(k in r.placing.hardware_intervals for r in few)]
    base = ranking.baseline.name if ranking.baseline else ""
    columns = (
        *(Column("#", numeric=True), Column("Shortlist"), Column("Data")),
        *([Column("Score", "0-1", numeric=True)] if key is None else []),
        *(
            column
            for k in keys
            for column in (metric_column(k), *([margin_column(k)] if k in with_margins else []))
        ),
        *(Column(METRICS[k].label, "% base", f"Relative to {base}", True) for k in compared),
        *(range_column(f"{METRICS[k].label} in a plant") for k in ranged),
        metric_column("gwp"),
        Column("Safety"),
        Column("Warnings", numeric=True),
    )

    ranks = shown_ranks(ranking) if few[0].rank and key == sorted_by(ranking) else {}

    def row(place: int, result: Result) -> Row:
        cells = [
            Cell(ranks.get(place, str(place)), place),
            Cell(result.name),
            Cell(data_level(result)),
        ]
        if key is None:
            cells.append(Cell(f"{result.score or 0:.2f}", result.score))
        for k in keys:
            cells += [
                headline_cell(result, k),
                *([margin_cell(result, k)] if k in with_margins else []),
            ]
        cells += [relative_cell(result, k) for k in compared]
        cells += [range_cell(result, k) for k in ranged]
        count = len(result.warnings)
        return Row(
            (*cells, result_cell(result, "gwp"), safety_cell(result), Cell(str(count), count))
        )

    return Table(columns, tuple(row(*item) for item in enumerate(few, start=1)))


def _why(ranking: Ranking, few: Sequence[Result], key: str | None) -> Iterator[str]:
    first, base = few[0], ranking.baseline
    if key is None:
        weights = (f"{name} {weight:g}" for name, weight in ranking.order.weights.items())
        yield f"The score weighs {listed(weights)}."
    elif len(few) > 1 and all(key in result.values for result in few[:2]):
        ours, theirs = (_value(result, key) for result in few[:2])
        yield f"Its {_label(key)} is {ours}, against {theirs} for {few[1].name}."
    compared = [k for k in KINDS[ranking.kind].shown.summary if k in first.relative]
    if base and base.name != first.name and compared:
        shares = (f"{relative_cell(first, k).text}% of the {_label(k)}" for k in compared)
        yield f"It has {listed(shares)} of {base.name}, the base."
    if burning := [result.name for result in few if _may_burn(result)]:
        yield f"Flammable, or possibly so: {_among(burning, few)}."
        safe = (r.name for r in ranking.results if r.status == "ok" and _is_class_1(r))
        if first.name in burning and (name := next(safe, None)):
            yield f"The best in a non-flammable class is {name}."


def _how_sure(advice: Advice) -> Iterator[str]:
    few = advice.shortlist
    with_margins = [result for result in few if any(key in result.intervals for key in advice.keys)]
    if with_margins:
        of_model = " and in the foam model" if few[0].opinions else ""
        yield f"± is a 90% interval, from the uncertainty in a fluid's properties{of_model}."
        yield chance_text(advice)
        yield from (note.text for note in trust_notes(with_margins, advice.options)[:2])
        if guessed := [result.name for result in few if result.level == Level.BELOW_A]:
            yield f"Errors are far larger for {listed(guessed)}, whose boiling point is estimated."
    else:
        yield "The properties behind these results are taken as exact."
    if ties := [result.name for result in few[1:] if result.name in few[0].ties]:
        yield f"{few[0].name} cannot be told apart from {listed(ties)}."
    not_modelled = KINDS[advice.ranking.kind].shown.not_modelled
    yield f"The figures hold for this duty alone. {not_modelled}"


def _what_next(advice: Advice) -> Iterator[str]:
    few = advice.shortlist
    yield first_step_text(advice) if advice.steps else "No property measurement would narrow this."
    if unclassed := [result.name for result in few if result.ratings.safety is None]:
        names = _among(unclassed, few)
        yield f"No safety class is listed for {names}: test flammability and toxicity."
    if unrated := [result.name for result in few if result.ratings.gwp is None]:
        yield f"No GWP is listed for {_among(unrated, few)}: measure the OH rate and the spectrum."


def _scope(ranking: Ranking) -> str:
    statuses = [result.status for result in ranking.results]
    limits = settings_text(ranking.limits, KINDS[ranking.kind].limit_fields)
    within = f" within the limits ({limits})" if limits else ""
    refused = [result for result in ranking.results if result.status == "refused"]
    return _joined(
        f"{statuses.count('ok')} of {len(statuses)} are ranked{within}.", _left_out(refused)
    )


def _left_out(results: Sequence[Result]) -> str:
    names = [result.name for result in results if result.reason]
    return f"No result for {listed(names, _FEW)}." if names else ""


def _is_class_1(result: Result) -> bool:
    return bool(result.ratings.safety and result.ratings.safety.code[1:] == "1")


def _may_burn(result: Result) -> bool:
    if result.ratings.safety:
        return not _is_class_1(result)
    return bool(result.flammability and result.flammability.band != "non-flammable")


def _values(result: Result, keys: Sequence[str]) -> str:
    return listed(f"{_label(k)} {_value(result, k)}" for k in keys if k in result.values)


def _value(result: Result, key: str) -> str:
    return f"{headline_cell(result, key).text} {METRICS[key].unit.symbol}".strip()


def _label(key: str) -> str:
    """As it stands inside a sentence."""
    label = METRICS[key].label
    return label.lower() if label.istitle() and len(label) > 2 else label


def _among(names: Sequence[str], few: Sequence[Result]) -> str:
    return "the whole shortlist" if len(names) == len(few) > 2 else listed(names)


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
