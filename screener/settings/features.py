"""Each feature, with its command, its JSON, its document and its pages in the window."""

from dataclasses import dataclass

from estimation.deferred import Deferred
from screener.settings.duty_kinds import CYCLE, FOAM
from screener.settings.jobs import BLOWING_AGENT, MEASUREMENTS, MOLECULE, REFRIGERANT, Job


@dataclass(frozen=True)
class PageEntry:
    """`place` orders the tabs, and `topic` is the method that F1 opens.

    `make` takes the session and the worker, after the key of its `duty` if it `ranks`.
    """

    place: int
    title: str
    make: Deferred
    topic: str
    duty: str | None = None
    ranks: bool = False
    jobs: tuple[Job, ...] = (REFRIGERANT,)


@dataclass(frozen=True)
class Feature:
    """`json` and `document` take the feature's outcome first, or a list if it `takes_several`.

    `write_report` takes an outcome of the class `reports`.
    """

    name: str
    command: Deferred
    json: Deferred
    document: Deferred
    reports: Deferred | None = None
    takes_several: bool = False
    pages: tuple[PageEntry, ...] = ()


def _cli(path: str) -> Deferred:
    return Deferred(f"screener.cli.{path}")


def _json(name: str) -> Deferred:
    return Deferred(f"screener.cli.json_output:{name}")


def _view(path: str) -> Deferred:
    return Deferred(f"screener.views.{path}")


def _page(path: str) -> Deferred:
    return Deferred(f"screener.gui.pages.{path}")


_RANKING_PAGE = _page("ranking_page:RankingPage")
_FOAMS, _RANKINGS, _LABORATORY = (BLOWING_AGENT,), (REFRIGERANT, BLOWING_AGENT), (MEASUREMENTS,)
_FEATURES = (
    Feature(
        "rank",
        _cli("rank:rank"),
        _json("ranking_objects"),
        _view("whatif_report:study_document"),
        Deferred("screener.ranking.rank:Ranking"),
        takes_several=True,
        pages=(
            PageEntry(1, CYCLE.title, _RANKING_PAGE, "ranking", CYCLE.key, ranks=True),
            PageEntry(3, FOAM.title, _RANKING_PAGE, "gas", FOAM.key, ranks=True, jobs=_FOAMS),
            PageEntry(
                8,
                "Side by side",
                _page("side_by_side_page:SideBySidePage"),
                "ranking",
                jobs=_RANKINGS,
            ),
        ),
    ),
    Feature(
        "advise",
        _cli("rank:advise"),
        _json("advice_objects"),
        _view("documents:advice_document"),
        Deferred("screener.ranking.advice:Advice"),
    ),
    Feature(
        "whatif",
        _cli("whatif:whatif"),
        _json("whatif_objects"),
        _view("whatif_report:whatif_document"),
        Deferred("screener.whatif.what_if:WhatIf"),
        takes_several=True,
        pages=(
            PageEntry(
                6,
                "What-if",
                _page("whatif_page:WhatIfPage"),
                "whatif",
                jobs=(*_RANKINGS, MEASUREMENTS),
            ),
        ),
    ),
    Feature(
        "search",
        _cli("search:search"),
        _json("finalist_objects"),
        _view("search:search_document"),
        Deferred("screener.search.search:SearchResult"),
        pages=(PageEntry(7, "Search", _page("search_page:SearchPage"), "search"),),
    ),
    Feature(
        "discover",
        _cli("discover:discover"),
        _cli("discover:ranked_objects"),
        _view("discovery:discovery_document"),
        Deferred("screener.discovery.discover:Discovered"),
        pages=(
            PageEntry(
                7, "Discover", _page("discovery_page:DiscoveryPage"), "discovery", jobs=(MOLECULE,)
            ),
        ),
    ),
    Feature(
        "estimate",
        _cli("single:estimate"),
        _json("result_objects"),
        _view("documents:constants_document"),
        takes_several=True,
    ),
    Feature(
        "props",
        _cli("single:props"),
        _json("lone_result"),
        _view("documents:candidate_document"),
    ),
    Feature(
        "cycle",
        _cli("cycles:cycle"),
        _json("lone_result"),
        _view("documents:candidate_document"),
        pages=(PageEntry(2, "Cycle", _page("cycle_page:CyclePage"), "cycle", CYCLE.key),),
    ),
    Feature(
        "compare",
        _cli("cycles:compare"),
        _json("comparison_objects"),
        _view("comparison:comparison_document"),
        Deferred("screener.calculations.comparison:CycleComparison"),
    ),
    Feature(
        "season",
        _cli("cycles:season"),
        _json("comparison_objects"),
        _view("comparison:season_document"),
    ),
    Feature(
        "sweep",
        _cli("cycles:sweep"),
        _json("sweep_objects"),
        _view("sweep:sweep_document"),
        Deferred("screener.calculations.sweep:Sweep"),
    ),
    Feature(
        "foam",
        _cli("foams:foam"),
        _json("profile_objects"),
        _view("foam_report:foam_document"),
        Deferred("screener.foam.profile:FoamProfile"),
        takes_several=True,
        pages=(PageEntry(4, "Foam", _page("foam_page:FoamPage"), "foam", FOAM.key, jobs=_FOAMS),),
    ),
    Feature(
        "mix",
        _cli("foams:mix"),
        _json("mixture_objects"),
        _view("gas_mixture:mixture_document"),
        Deferred("screener.foam.gas_mixture:GasMixture"),
    ),
    Feature(
        "best-blend",
        _cli("foams:best_blend"),
        _json("ranking_objects"),
        _view("documents:ranking_document"),
        takes_several=True,
    ),
    Feature(
        "data",
        _cli("fit:data"),
        _json("dataset_objects"),
        _view("evidence:data_document"),
        takes_several=True,
    ),
    Feature(
        "fit",
        _cli("fit:fit"),
        _json("fit_objects"),
        _view("fit:fit_document"),
        Deferred("screener.calculations.fit:FitResult"),
        takes_several=True,
    ),
    Feature(
        "ladder",
        _cli("documents:ladder"),
        _json("ladder_objects"),
        _view("ladder:ladder_document"),
        Deferred("screener.calculations.ladder:Ladder"),
        takes_several=True,
        pages=(
            PageEntry(5, "Fluid data", _page("data_page:DataPage"), "measured", jobs=_LABORATORY),
        ),
    ),
    Feature(
        "datasheet",
        _cli("documents:datasheet"),
        _json("datasheet_objects"),
        _view("datasheet:datasheet_document"),
        Deferred("screener.calculations.datasheet:Datasheet"),
    ),
    Feature(
        "validate",
        _cli("documents:validate"),
        _json("validation_objects"),
        _view("validation:validation_document"),
        Deferred("screener.validation.validate:Validation"),
        pages=(
            PageEntry(
                9,
                "Validation",
                _page("validation_page:ValidationPage"),
                "check",
                jobs=(MEASUREMENTS, MOLECULE),
            ),
        ),
    ),
)
FEATURES = {feature.name: feature for feature in _FEATURES}
_PAGES = (page for feature in _FEATURES for page in feature.pages)
PAGES = {page.title: page for page in sorted(_PAGES, key=lambda page: page.place)}


def feature_reporting(outcome: object) -> Feature:
    """Classes are compared by name, so that no other feature's libraries are loaded."""
    names = {f"{kind.__module__}:{kind.__name__}" for kind in type(outcome).__mro__}
    for feature in FEATURES.values():
        if feature.reports and feature.reports.path in names:
            return feature
    raise TypeError(f"write_report has no report for a {type(outcome).__name__}.")
