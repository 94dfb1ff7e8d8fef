"""What the Discover page asks of the worker process."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from screener.gui.worker.jobs import Progress
from screener.settings.candidate import Candidate
from screener.settings.duty_kinds import KINDS
from screener.settings.study import Study
from screener.views.model import Block, Detail, Document, Figure, Gallery, Table, Text

if TYPE_CHECKING:
    from screener.discovery.discover import Discovered

_MOST_DRAWN = 200
# The last discovery, so that a molecule's detail or a report need not run it again.
_last: list[tuple[object, "Discovered"]] = []


@dataclass(frozen=True)
class DiscoveryView:
    """Rows, structures and plotted points share keys, which index `candidates`."""

    summary: str
    funnel: tuple[Block, ...]
    structures: Gallery
    table: Table
    front: Figure | None
    known: tuple[Block, ...]
    candidates: tuple[Candidate, ...]


def inputs_of(study: Study) -> object:
    """All that a discovery rests on. Adding a survivor to the candidates is not part of it."""
    screening = study.screening(study.discovery.duty)
    names = (screening.order.baseline, study.discovery.like, *screening.duty.named_fluids)
    named = {name.casefold() for name in names if name}
    rows = tuple(study.linked(row) for row in study.candidates if row.name.casefold() in named)
    return study.discovery, screening, study.options, rows


def discover(progress: Progress, study: Study, scheduler: str) -> DiscoveryView:
    from screener.views import discovery as view
    from screener.views.environment import law_sentence
    from screener.views.ranking import ranking_table, shown_ranks
    from screener.views.structure import gallery

    found = _found(progress, study, scheduler)
    ranking = found.ranking
    return DiscoveryView(
        f"{view.summary(found)} {law_sentence(ranking.law)}".strip(),
        (view.funnel_table(found), Text(view.CAUTION)),
        gallery(
            found.results[:_MOST_DRAWN], KINDS[ranking.kind].shown.headline, shown_ranks(ranking)
        ),
        ranking_table(ranking),
        view.front_figure(found) if found.passed else None,
        (view.known_table(found) if found.known else Text("No known fluid came this far."),),
        tuple(
            replace(row, components=()) for row in ranking.candidates if isinstance(row, Candidate)
        ),
    )


def describe(progress: Progress, study: Study, position: int) -> Detail:
    from screener.views.documents import detail

    ranking = _found(progress, study, "").ranking
    result = next(result for result in ranking.results if result.position == position)
    return detail(ranking.candidates[position], result, ranking.duty, study.options)


def discovery_report(progress: Progress, study: Study, scheduler: str) -> Document:
    from screener.report.write import document_of

    return document_of(_found(progress, study, scheduler), title=study.title)


def _found(progress: Progress, study: Study, scheduler: str) -> "Discovered":
    from screener.discovery.discover import discover

    if not _last or _last[0][0] != inputs_of(study):
        found = discover(
            study.discovery,
            **vars(study.screening(study.discovery.duty)),
            candidates=study.candidates,
            options=study.options,
            scheduler=scheduler or None,
            progress=progress,
        )
        _last[:] = [(inputs_of(study), found)]
    return _last[0][1]
