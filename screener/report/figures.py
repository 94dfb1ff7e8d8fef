"""Figures as SVG or PNG, through Matplotlib and without a display."""

import io
import math
import warnings

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from estimation.errors import InputError
from screener.report.fonts import families_for
from screener.views.labels import MAX_LABELS, named_points, place_labels, shortened
from screener.views.model import BLACK, Document, Figure, Series

_DPI = 72  # Makes a pixel a point.
_LABEL_POINTS = 7
_ALONE_PT = (640, 420)
_LINES = {"line": ("-", 1.5), "dashed": ("--", 1.2), "dotted": (":", 1.0), "thin": ("-", 0.6)}
_LINES |= {"whiskers": ("-", 0.7), "bars": ("-", 4.5)}
_MARKERS = {"dots": ("o", 5), "diamonds": ("D", 4.5), "rings": ("o", 10)}
_MARKERS |= {"tiles": ("o", 3.2), "specks": ("o", 0.9), "names": ("o", 0)}


def png_bytes(document: Document) -> bytes:
    return figure_file(_first_figure(document), *_ALONE_PT, "png")


def svg_bytes(document: Document) -> bytes:
    return figure_file(_first_figure(document), *_ALONE_PT, "svg")


def figure_svg(figure: Figure, width_pt: float, height_pt: float) -> str:
    return figure_file(figure, width_pt, height_pt, "svg").decode()


def figure_file(figure: Figure, width_pt: float, height_pt: float, kind: str) -> bytes:
    with rc_context({"font.family": families_for(repr(figure))}):
        return _drawn(figure, width_pt, height_pt, kind)


def _drawn(figure: Figure, width_pt: float, height_pt: float, kind: str) -> bytes:
    canvas = Canvas(figsize=(width_pt / _DPI, height_pt / _DPI), dpi=_DPI, layout="constrained")
    axes = canvas.subplots()
    lines = [_draw(axes, series, bool(figure.view)) for series in figure.series]
    for is_log, axis, set_scale in (
        (figure.log_x, axes.xaxis, axes.set_xscale),
        (figure.log_y, axes.yaxis, axes.set_yscale),
    ):
        if is_log:
            set_scale("log")
            low, high = axis.get_data_interval()
            axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high > 5 * low else range(1, 10)))
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
            axis.set_minor_formatter(NullFormatter())
    axes.set_xlabel(figure.x_title, fontsize=8, parse_math=False)
    axes.set_ylabel(figure.y_title, fontsize=8, parse_math=False)
    if figure.y_labels:
        axes.set_yticks(range(len(figure.y_labels)), figure.y_labels, parse_math=False)
    axes.tick_params(labelsize=7)
    axes.grid(color="#E4E4E4", linewidth=0.5)
    if figure.is_map:
        axes.set(aspect="equal", xticks=[], yticks=[], frame_on=False)
    axes.margins(0.04 if figure.fills_page else 0.07)
    if figure.view:
        axes.set(xlim=figure.view[0], ylim=figure.view[1])
    if names := [series.name for series in figure.series if series.name]:
        entry_inches = 0.5 + 0.055 * max(map(len, names))
        columns = max(int(canvas.get_figwidth() / entry_inches), 1)
        named = [line for line, series in zip(lines, figure.series, strict=True) if series.name]
        look = {"ncols": columns, "fontsize": 7, "frameon": False}
        # Matplotlib would drop a name that starts with _, and read one with $ as a formula.
        legend = canvas.legend(named, [" "] * len(names), loc="outside upper center", **look)
        for text, name in zip(legend.get_texts(), names, strict=True):
            text.set(text=name, parse_math=False)
    output = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        canvas.draw_without_rendering()
        canvas.set_layout_engine("none")
        _label_points(axes, figure)
        for line in (series for series in figure.series if series.is_line and series.labels):
            _label_line(axes, line)
        canvas.savefig(output, format=kind, dpi=2 * _DPI, metadata={"Date": None})
    return output.getvalue()


def _first_figure(document: Document) -> Figure:
    for section in document.sections:
        for block in section.blocks:
            if isinstance(block, Figure):
                return block
    raise InputError("report", "this result has no plot. Write a PDF, HTML, XLSX or CSV file.")


def _draw(axes: Axes, series: Series, is_cropped: bool) -> Line2D:
    if series.is_line:
        dashes, width = _LINES[series.style]
        # A NaN breaks the line.
        breaks = range(2, len(series.x), 2) if series.is_in_pairs else []
        x, y = (
            np.insert(np.array(values, float), list(breaks), np.nan)
            for values in (series.x, series.y)
        )
        look = {"color": series.colour, "linewidth": width, "solid_capstyle": "butt"}
        (line,) = axes.plot(x, y, dashes, **look)  # type: ignore[arg-type]
    else:
        marker, size = _MARKERS[series.style]
        for label, *place in zip(
            series.labels if series.style == "names" else (), series.x, series.y, strict=False
        ):
            axes.text(
                place[0],
                place[1],
                label,
                size=_LABEL_POINTS + 1,
                ha="center",
                va="center",
                parse_math=False,
                clip_on=is_cropped,
            )
        fill = "none" if series.style == "rings" else series.colour
        (line,) = axes.plot(
            series.x,
            series.y,
            marker,
            color=series.colour,
            ms=size,
            mfc=fill,
            mew=0.7,
        )
    return line


def _label_line(axes: Axes, line: Series) -> None:
    """Just beyond its first point, as if the line ran on into the label."""
    first, second = axes.transData.transform(list(zip(line.x[:2], line.y[:2], strict=True)))
    dx, dy = (first - second) / (math.dist(first, second) or 1)
    reach = 2 + 2.4 * len(line.labels[0])
    axes.annotate(
        line.labels[0],
        (line.x[0], line.y[0]),
        (reach * dx, 6 * dy),
        textcoords="offset points",
        color=line.colour,
        fontsize=_LABEL_POINTS,
        ha="center",
        va="center",
        parse_math=False,
    )


def _label_points(axes: Axes, figure: Figure) -> None:
    named, needed = named_points(figure)
    box = axes.bbox
    pixels = (axes.transData.transform((x, y)) for _, x, y in named)
    texts = [
        axes.text(
            0,
            0,
            shortened(label),
            transform=axes.transAxes,
            fontsize=_LABEL_POINTS,
            ha="center",
            va="center",
            parse_math=False,
        )
        for label, _, _ in named[:MAX_LABELS]
    ]
    placed = place_labels(
        [(x - box.x0, y - box.y0) for x, y in pixels],
        [(text.get_window_extent().width, _LABEL_POINTS + 1) for text in texts],
        (box.width, box.height),
        marker=10,
        on_lines=any(series.is_line for series in figure.series),  # Whiskers would cross them.
        needed=needed,
    )
    for index, text in enumerate(texts):
        if index not in placed:
            text.remove()
            continue
        text.set_position(tuple(np.divide(placed[index].centre, box.size)))
        if leader := placed[index].leader:
            x, y = np.divide(leader, box.size).T
            axes.add_artist(Line2D(x, y, lw=0.4, color=BLACK, transform=axes.transAxes))
