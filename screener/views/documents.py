"""Whole reports, and the panel that describes one candidate."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from cycle.duty import CycleDuty
from screener.core.result import Fact, Result
from screener.ranking.advice import Advice
from screener.ranking.rank import Ranking
from screener.settings import inputs
from screener.settings.candidate import Candidate, Listed
from screener.settings.duty_kinds import KINDS, Duty, kind_of
from screener.settings.fields import settings_text
from screener.settings.options import Options
from screener.views import environment, listing, plant
from screener.views import result as result_view
from screener.views.abridged import Shown, abridged
from screener.views.advice import TITLE, advice_blocks, advice_table
from screener.views.blend import blend_blocks, recipe_text
from screener.views.conclusion import conclusion_on, ranking_conclusion
from screener.views.cycle_diagram import Solved, cycle_diagram
from screener.views.diagrams import diagram
from screener.views.evidence import measured_checks_table
from screener.views.exchangers import exchanger_figures, season_blocks
from screener.views.isolines import PH, TS
from screener.views.methods import closing_sections, short_closing
from screener.views.model import (
    Abridged,
    Block,
    Detail,
    Document,
    Heading,
    Section,
    Table,
    Text,
    text_table,
)
from screener.views.opinions import opinion_blocks
from screener.views.ranking import caveats, checks_table, ranking_table, scatter, summary
from screener.views.schematic import schematic
from screener.views.side_by_side import side_by_side_sections
from screener.views.structure import drawing_of
from screener.views.trials import trial_sections
from screener.views.trust import trust_notes

_DESCRIBED_IN_FULL = 3


def detail(candidate: Listed, result: Result, duty: Duty | None, options: Options) -> Detail:
    if duty and result.values and isinstance(candidate, Candidate):
        return replace(described(result, options), figure=diagram(candidate, result, duty, options))
    return described(result, options)


def described(result: Result, options: Options) -> Detail:
    """All but the figure."""
    recipe = (recipe_text(result) or "").replace(f"{result.name} by ", "Shares by ")
    sections = (
        Section(
            Heading.RESULTS,
            (*result_view.remarks(result), *result_view.values_and_check(result, options)),
        ),
        Section(Heading.STATES, plant.states(result)),
        Section(Heading.PARTS, plant.parts(result)),
        Section(Heading.SEASON, season_blocks(result)),
        Section(Heading.SPREAD, opinion_blocks(result)),
        Section(Heading.BLEND, blend_blocks(result)),
        Section(Heading.ENVIRONMENT, environment.environment_blocks(result)),
        Section(Heading.GROUPS, result_view.groups(result)),
        Section(Heading.SOURCES, result_view.sources(result)),
    )
    return Detail(
        title=result.name,
        caption="\n".join(filter(None, (result.smiles, recipe, result_view.tier_name(result)))),
        drawing=drawing_of(result),
        figure=None,
        sections=tuple(section for section in sections if section.blocks),
    )


def candidate_document(
    result: Result,
    title: str,
    candidate: Candidate,
    duty: Duty | None,
    options: Options,
    in_full: bool = True,
) -> Document:
    """Only a document `in_full` has figures, which the terminal cannot show."""
    about = detail(candidate, result, duty if in_full else None, options)
    has_plant = in_full and duty is not None and kind_of(duty).shown.has_plant
    drawn = [Solved(candidate, result, cast(CycleDuty, duty))] if has_plant else []
    kinds = (kind_of(duty).key,) if duty else ()
    heading = (
        Text(_identity(about)),
        *([Text(plant.duty_text(duty))] if duty else []),
    )
    sections = (
        Section("", (*heading, *_pictures(about), *about.sections[0].blocks)),
        *(cycle_sections(drawn, options) if drawn else ()),
        *(
            s
            for s in about.sections[1:]
            if not (drawn and s.title in (Heading.STATES, Heading.PARTS))
        ),
        *closing_sections(*topics_of([result]), *kinds),
    )
    conclusion = conclusion_on([result], duty, options) if duty and in_full else ()
    flat = listing.flat_table([result])
    document = Document(f"{result.name}: {title}", sections, flat, conclusion=conclusion)
    return document.first_on_screen() if duty else document


def cycle_sections(cycles: Sequence[Solved], options: Options) -> list[Section]:
    """The first one's plant, and all of them on both diagrams. One alone has its check too."""
    result, layout = cycles[0].result, cycles[0].duty.layout
    exchangers = exchanger_figures([item.result for item in cycles])
    return [
        Section(
            f"The plant with {result.name}",
            (*filter(None, [schematic(result, layout)]), *plant.parts(result)),
        ),
        Section("States", plant.states(result)),
        *([Section("Temperature and heat", exchangers, brief=False)] if exchangers else []),
        *(
            Section(
                title, (cycle_diagram(cycles, options, axes, len(cycles) == 1, True),), False, True
            )
            for title, axes in (("Pressure and enthalpy", PH), ("Temperature and entropy", TS))
        ),
    ]


def constants_document(results: Sequence[Result], title: str, options: Options) -> Document:
    sections = (
        Section("Constants", (listing.constants_table(results), *trust_notes(results, options))),
        *_if_any("In the atmosphere", environment.estimated_environment_table(results)),
        *_if_any("Alerts", environment.alerts_table(results)),
        *_if_any("Checks against measurements", measured_checks_table(results)),
        *_if_any("Warnings", listing.warnings_table(results)),
        *_if_any("Groups", listing.groups_table(results)),
        *_if_any("Sources", listing.provenance_table(results), brief=False),
        *closing_sections("estimate", "check", "atmosphere", "pfas"),
    )
    return Document(title, sections, listing.flat_table(results))


def ranking_document(
    rankings: Sequence[Ranking],
    title: str,
    scenarios: Sequence[Section] = (),
    topics: Sequence[str] = (),
) -> Document:
    """The flat table is that of the first ranking."""
    found = [ranking_conclusion(ranking, len(rankings) == 1) for ranking in rankings]
    shown = list(map(_shown, rankings))
    sections = [s for pair in zip(rankings, shown, strict=True) for s in _ranking_sections(*pair)]
    results = [result for ranking in rankings for result in ranking.results]
    topics = (*topics, *topics_of(results), "ranking", *(ranking.kind for ranking in rankings))
    sections += (*scenarios, *closing_sections(*topics, "advice", *["whatif"] * bool(scenarios)))
    parts = list(map(abridged, rankings, found, shown))
    short = Abridged(
        tuple(section for part in parts for section in part.first_pages),
        tuple(section for part in parts for section in part.sections),
        tuple(section for part in parts for section in part.screen),
        short_closing(*topics),
    )
    conclusion = tuple(section for own in found for section in own.sections)
    flat = listing.flat_table(rankings[0].results)
    return Document(title, tuple(sections), flat, conclusion=conclusion, abridged=short)


def advice_document(advice: Advice) -> Document:
    shortlist = replace(advice.ranking, results=advice.shortlist)
    sections = (
        Section("", (Text(plant.duty_text(shortlist.duty)), *advice_blocks(advice))),
        *_if_any("The shortlist", ranking_table(shortlist)),
        *closing_sections(*topics_of(advice.shortlist), "advice"),
    )
    return Document(TITLE, sections, advice_table(advice))


def _shown(ranking: Ranking) -> Shown:
    kind, results = KINDS[ranking.kind], ranking.results
    settings = (
        ("Duty", plant.duty_text(ranking.duty)),
        ("Limits", settings_text(ranking.limits, kind.limit_fields) or "None"),
        ("Order", settings_text(ranking.order, kind.order_fields) or "Default"),
        ("Models", settings_text(ranking.options, inputs.OPTIONS)),
    )
    notes = (*listing.flammability_notes(results), *environment.estimate_notes(results))
    return Shown(
        figure=scatter(ranking),
        table=ranking_table(ranking),
        above=(text_table(("Input", "Setting"), settings), Text(summary(ranking))),
        below=(*notes, *map(Text, caveats(ranking))),
        pinned=side_by_side_sections(ranking),
    )


def _ranking_sections(ranking: Ranking, shown: Shown) -> list[Section]:
    results, options, name = ranking.results, ranking.options, KINDS[ranking.kind].title
    blocks: tuple[Block, ...] = (
        *shown.above,
        shown.table,
        *trust_notes(results, options),
        *shown.below,
        *shown.charts,
    )
    sections = [
        Section(name, blocks, new_page=True),
        *shown.pinned,
        *_if_any(f"{name}: checks of the estimates", checks_table(ranking)),
        *_if_any(f"{name}: checks against measurements", measured_checks_table(results)),
        *trial_sections(results),
        *_if_any(f"{name}: warnings", listing.warnings_table(results)),
        *_if_any(f"{name}: alerts", environment.alerts_table(results), brief=False),
    ]
    for result in results[:_DESCRIBED_IN_FULL]:
        if result.status == "ok":
            about = detail(ranking.candidates[result.position], result, ranking.duty, options)
            parts = (Text(_identity(about)), *_pictures(about), *exchanger_figures([result]))
            kept = (
                section
                for section in about.sections
                if section.title not in (Heading.GROUPS, Heading.SOURCES)
            )
            tables = (block for section in kept for block in section.blocks)
            title = f"{name}, rank {result.rank}: {result.name}"
            sections.append(Section(title, (*parts, *tables), brief=False))
    estimated = [result for result in results if any(map(result.is_estimated, result.values))]
    return [
        *sections,
        *_if_any(
            f"{name}: groups behind the estimates", listing.groups_table(estimated), brief=False
        ),
        *_if_any(f"{name}: sources", listing.provenance_table(results), brief=False),
    ]


def topics_of(results: Sequence[Result]) -> tuple[str, ...]:
    further = {
        "measured": any(result.measured for result in results),
        "transport": any("viscosity_Pa_s" in result.values for result in results),
        "uncertainty": any(result.intervals for result in results),
        "flammability": any(result.flammability for result in results),
        "atmosphere": any(result.ratings.environment for result in results),
        "pfas": any(result.ratings.pfas for result in results),
        "law": any(result.placing.verdict for result in results),
        "blend": any(result.composition and not result.opinions for result in results),
        "streams": any(result.plant.exchangers for result in results),
        "heat-transfer": any(Fact.HEAT_TRANSFER in result.facts for result in results),
        "compressor": any(Fact.COMPRESSOR in result.facts for result in results),
        "season": any(result.plant.season for result in results),
        "hardware": any(result.placing.hardware_intervals for result in results),
        "sizing": any("power_W" in result.values for result in results),
    }
    return ("estimate", "check", *(topic for topic, applies in further.items() if applies))


def _identity(about: Detail) -> str:
    return about.caption.replace("\n", ", ")


def _pictures(about: Detail) -> tuple[Block, ...]:
    return tuple(picture for picture in (about.drawing, about.figure) if picture)


def _if_any(title: str, table: Table, brief: bool = True) -> list[Section]:
    return [Section(title, (table,), brief)] if table.rows else []
