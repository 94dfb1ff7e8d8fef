"""What the window asks of its worker process. Each job returns a view, ready to draw.

The heavy imports sit inside the jobs because the window imports this module to name them.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cycle.duty import CycleDuty
from estimation.choices import FITS
from estimation.errors import ScreenerError
from estimation.measurements import Dataset, PointId
from estimation.units import shown_in
from screener.gui.worker.server import Reporter
from screener.settings.candidate import Candidate
from screener.settings.options import Options
from screener.settings.study import Study
from screener.views.model import Block, Detail, Document, Figure, Section, Table

if TYPE_CHECKING:
    from screener.calculations.fit import FitResult
    from screener.files.content import Content
    from screener.files.preview import Preview
    from screener.ranking.rank import Ranking
    from screener.views.side_by_side import SideBySide

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class RankingView:
    summary: str
    table: Table
    scatter: Figure


@dataclass(frozen=True)
class FluidDataView:
    standing: str
    datasets: tuple[Dataset, ...]
    ladder: tuple[Block, ...]
    models: tuple[str, ...]


@dataclass(frozen=True)
class FitRequest:
    model: str
    settings: Mapping[str, Any]
    at: str


@dataclass(frozen=True)
class FitView:
    """Rows and plotted points share keys, which index `ids`."""

    summary: tuple[Block, ...]
    residuals: Figure
    points: Table
    datasets: tuple[Dataset, ...]
    ids: tuple[tuple[PointId, ...], ...]
    excluded: frozenset[int]
    outliers: frozenset[int]


@dataclass(frozen=True)
class Export:
    """The job that makes a page's report, with the file's suggested name."""

    stem: str
    job: Callable[..., Document]
    arguments: tuple[Any, ...]


def rank(progress: Reporter, study: Study, kind: str) -> RankingView:
    from screener.ranking.repeated import rank_again
    from screener.views.ranking import ranking_table, scatter, summary

    def view(ranking: "Ranking") -> RankingView:
        solved, listed = len(ranking.results), len(ranking.candidates)
        words = summary(ranking) if solved == listed else f"Solved {solved:,} of {listed:,}…"
        return RankingView(words, ranking_table(ranking), scatter(ranking))

    return view(
        rank_again(study, kind, progress, lambda so_far: progress.offer(lambda: view(so_far())))
    )


def pinned(progress: Progress, study: Study, kind: str) -> "SideBySide":
    from screener.ranking.repeated import rank_again
    from screener.views.side_by_side import side_by_side

    return side_by_side(rank_again(study, kind, progress))


def best_names(progress: Progress, study: Study, kind: str) -> tuple[str, ...]:
    from screener.ranking.repeated import rank_again

    results = rank_again(study, kind, progress).results
    return tuple(result.name for result in results[:3] if result.values)


def describe(_: Progress, study: Study, kind: str, position: int) -> Detail:
    from screener.ranking.legal import with_verdict
    from screener.ranking.limits import apply_limits
    from screener.ranking.repeated import last_result
    from screener.ranking.solving import evaluate
    from screener.views.documents import detail

    candidate, screening = study.linked(study.candidates[position]), study.screening(kind)
    duty = study.ranked_duty(kind)
    inputs = (candidate, duty, study.options)
    result = apply_limits(last_result(kind, *inputs) or evaluate(*inputs), screening.limits)
    return detail(candidate, with_verdict(result, screening.law), duty, study.options)


def estimate(_: Progress, candidate: Candidate, options: Options) -> Detail:
    from screener.calculations.constants import estimate_constants
    from screener.views.documents import detail

    return detail(candidate, estimate_constants(candidate, options=options), None, options)


def state(
    _: Progress, candidate: Candidate, options: Options, inputs: Mapping[str, float]
) -> Detail:
    from screener.calculations.state import fluid_state
    from screener.views.documents import detail

    return detail(candidate, fluid_state(candidate, **inputs, options=options), None, options)


def read_list(_: Progress, source: Path | str, columns: Mapping[str, str]) -> "Preview":
    from screener.files.candidates import PASTED
    from screener.files.preview import preview_list

    return preview_list(_content(source, PASTED), columns)


def _content(source: Path | str, pasted_name: str) -> "Content":
    from screener.files.content import Content

    return Content.of_file(source) if isinstance(source, Path) else Content(pasted_name, source)


def write(progress: Progress, export: Export, path: Path, full: bool) -> Path:
    from screener.report.formats import write_document

    write_document(export.job(progress, *export.arguments), path, full)
    return path


def conclude(progress: Progress, export: Export) -> tuple[Section, ...]:
    return export.job(progress, *export.arguments).conclusion


def plot_report(_: Progress, figure: Figure) -> Document:
    return Document("", (Section("", (figure,)),), Table((), ()))


def ranking_report(progress: Progress, study: Study, kind: str) -> Document:
    from screener.ranking.repeated import rank_again
    from screener.views.whatif_report import study_document

    return study_document([rank_again(study, kind, progress)], study)


def read_measurements(
    _: Progress,
    candidate: Candidate,
    frequency_scale: float | None,
    source: Path | str,
    columns: Mapping[str, str],
) -> "Preview":
    """With only the data sets that are of the candidate, and a note on points that it rules out."""
    from screener.core.identify import identify
    from screener.files.measurements import PASTED
    from screener.files.preview import preview_measurements

    content = replace(_content(source, PASTED), frequency_scale=frequency_scale)
    preview = preview_measurements(content, columns)
    resolved = identify(replace(candidate, measurements=preview.found), Options())
    ours, others = resolved.split_by_fluid(preview.found)
    return replace(preview, found=tuple(ours), notes=(*others, *resolved.left_out, *preview.notes))


def fluid_data(
    _: Progress, candidate: Candidate, duty: CycleDuty, options: Options
) -> FluidDataView:
    from screener.calculations.ladder import compare_tiers
    from screener.views.ladder import ladder_panel, standing_text

    ladder = compare_tiers(candidate, duty, options=options)
    kinds = {dataset.kind for dataset in ladder.datasets if dataset.is_in_use}
    models = tuple(model for model, kind in FITS.items() if kind in kinds)
    return FluidDataView(standing_text(ladder), ladder.datasets, ladder_panel(ladder), models)


def fit(_: Progress, candidate: Candidate, options: Options, request: FitRequest) -> FitView:
    from screener.views.fit import fit_points, fit_summary, residual_plot

    result = _fit(candidate, options, request)
    points = result.fit.points
    return FitView(
        fit_summary(result, [request.at] if request.at else []),
        residual_plot(result.fit),
        fit_points(result),
        result.datasets,
        tuple(point.ids for point in points),
        frozenset(index for index, point in enumerate(points) if point.excluded),
        frozenset(index for index, point in enumerate(points) if point.outlier),
    )


def validate(_: Progress, part: str) -> tuple[Section, ...]:
    from screener.validation.validate import validate
    from screener.views.validation import validation_outline

    with shown_in("metric"):
        return validation_outline(validate(part))


def fluid_data_report(
    _: Progress, candidate: Candidate, duty: CycleDuty, options: Options, request: FitRequest | None
) -> Document:
    from screener.calculations.ladder import compare_tiers
    from screener.views.ladder import ladder_document

    fits = []
    with suppress(ScreenerError):  # The page shows why there is no fit, and the rest still stands.
        fits = [_fit(candidate, options, request)] if request else []
    ladder = compare_tiers(candidate, duty, options=options)
    return ladder_document([ladder], f"{candidate.name}: fluid data", fits)


def datasheet_report(_: Progress, candidate: Candidate, options: Options) -> Document:
    from screener.calculations.datasheet import datasheet
    from screener.report.write import document_of

    return document_of(datasheet(candidate, options=options))


def validation_report(progress: Progress) -> Document:
    from screener.report.write import document_of
    from screener.validation.validate import validate

    return document_of(validate(progress=progress))


def _fit(candidate: Candidate, options: Options, request: FitRequest) -> "FitResult":
    from screener.calculations.fit import fit_measurements
    from screener.core.identify import identify

    datasets = identify(candidate, options).datasets
    return fit_measurements(
        datasets, request.model, fluid=candidate, options=options, **request.settings
    )
