"""The public way to export a result."""

import os
from dataclasses import replace
from pathlib import Path

from estimation.units import shown_in
from screener.report.formats import write_document
from screener.settings.features import feature_reporting
from screener.settings.options import DEFAULT_OPTIONS
from screener.views.model import Document


def write_report(
    result: object, path: str | os.PathLike[str], *, title: str | None = None, full: bool = False
) -> None:
    """Write a report.

    Args:
        result: A ranking, advice, what-if run, comparison, sweep, search, discovery, foam
            profile, gas mixture, fit, ladder, data sheet or validation.
        path: Its extension chooses PDF, HTML, XLSX or CSV. PNG and SVG get the first plot.
        title: A title in place of the report's own.
        full: Add all the detail to a ranking, search or discovery, as an appendix.

    Example:
        >>> from pathlib import Path
        >>> from screener import CycleDuty, rank, write_report
        >>> write_report(rank(["R32"], CycleDuty()), "ranking.html", title="Heat pump")
        >>> "Heat pump" in Path("ranking.html").read_text("utf-8")
        True
    """
    write_document(document_of(result, title), Path(path), full)


def document_of(result: object, title: str | None = None) -> Document:
    feature = feature_reporting(result)
    # A validation has no options: it keeps to the papers' units.
    with shown_in(getattr(result, "options", DEFAULT_OPTIONS).units):
        document = feature.document([result] if feature.takes_several else result)
    return replace(document, title=title or document.title)
