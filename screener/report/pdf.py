"""A document as a PDF, through ReportLab."""

import io
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import Any

from reportlab import platypus
from reportlab.lib.pagesizes import A4, landscape
from svglib.svglib import svg2rlg

from screener.report.figures import figure_svg
from screener.report.pdf_text import BOLD, ITALIC, REGULAR, paragraph, prepare_fonts, text_width
from screener.views.model import (
    ESTIMATE_INK,
    MUTED_INK,
    Block,
    Cell,
    Document,
    Drawing,
    Figure,
    Gallery,
    Section,
    Table,
    Text,
)

_ROWS_BESIDE_PICTURES, _COLUMNS_IN_HALF_A_PAGE = 26, 4
_PAGE = landscape(A4)
_MARGIN = 40
_WIDTH = _PAGE[0] - 2 * _MARGIN - 12  # The frame has its own padding.
_PADDING, _WIDEST_UNWRAPPED, _SMALLEST_SCALE = 4, 95, 0.72
_CELL_POINTS, _PICTURE_PT = 7.5, 148
_MARGINS_ABOVE, _NEARLY_EMPTY, _MOST_PAGES_REDONE = (40, 28, 52, 64), 0.25, 40
_LEGEND = "Values in coloured italics are estimated."
_figure = cache(figure_svg)  # For the layouts of one document.


def pdf_bytes(document: Document) -> bytes:
    """If a page would be nearly empty, other margins above and below are tried."""
    warning = prepare_fonts(repr(replace(document, data=Table((), ()), sheets={})))
    if warning:
        last = Section("", (Text(warning, is_warning=True),))
        document = replace(document, sections=(last, *document.sections))
    _figure.cache_clear()
    tried: list[tuple[float, bytes]] = []
    for margin in _MARGINS_ABOVE:
        tried.append(_laid_out(document, margin))
        if tried[-1][0] > _NEARLY_EMPTY:
            break
    return max(tried, key=lambda layout: layout[0])[1]


class _Template(platypus.SimpleDocTemplate):
    """It notes how far down each page is filled."""

    fills: dict[int, float]

    def afterFlowable(self, flowable: Any) -> None:
        if self.frame and not isinstance(flowable, platypus.CondPageBreak):
            used = 1 - (self.frame._y - self.frame._y1) / self.frame._height
            self.fills[self.page] = max(self.fills.get(self.page, 0.0), used)


def _laid_out(document: Document, margin: float) -> tuple[float, bytes]:
    """With the share of its emptiest page that is filled."""

    def footer(canvas: Any, template: Any) -> None:
        canvas.setFont(REGULAR, 7)
        canvas.setFillColor(MUTED_INK)
        canvas.drawString(_MARGIN + 6, 20, f"Fluid Screener. {_LEGEND}")
        canvas.drawRightString(_PAGE[0] - _MARGIN - 6, 20, f"Page {template.page}")

    story, height = [paragraph(document.title, 16, BOLD, after=4)], _PAGE[1] - 2 * margin
    has_charts = any(isinstance(x, Figure) for part in document.conclusion for x in part.blocks)
    for page in zip(document.conclusion) if has_charts else filter(None, [document.conclusion]):
        parts = [part for section in page for part in _conclusion(section)]
        story += [platypus.KeepInFrame(_WIDTH, height - 60, parts)]
        story += [platypus.CondPageBreak(height / 2)] * has_charts
    for section in document.sections:
        if section.new_page and len(story) > 1:
            story.append(platypus.CondPageBreak(height / 2))
        story += _section(section)
    output = io.BytesIO()
    margins = {
        "leftMargin": _MARGIN,
        "rightMargin": _MARGIN,
        "topMargin": margin,
        "bottomMargin": margin,
    }
    template = _Template(output, pagesize=_PAGE, title=document.title, **margins)
    template.fills = {}
    template.build(story, onFirstPage=footer, onLaterPages=footer)
    is_quick_to_redo = 1 < template.page <= _MOST_PAGES_REDONE
    return min(template.fills.values()) if is_quick_to_redo else 1.0, output.getvalue()


def _conclusion(section: Section) -> Iterator[Any]:
    """In larger type, since it may be all that is read."""
    if section.title:
        yield paragraph(section.title, 13, BOLD, after=6, before=10)
    is_footnote = False
    for block in section.blocks:
        if isinstance(block, Text) and is_footnote:
            yield paragraph(block.text, _CELL_POINTS, colour=MUTED_INK)
        elif isinstance(block, Text):
            yield paragraph(block.text, 10, lead=block.lead, before=2, after=5)
        else:
            yield _block(block, _WIDTH)
        is_footnote = isinstance(block, Figure)


def _section(section: Section) -> Iterator[Any]:
    blocks = list(section.blocks)
    heading = [paragraph(section.title, 11.5, BOLD, after=5, before=10)] if section.title else []
    pictures = [block for block in blocks if isinstance(block, Drawing | Figure)]
    table = next((block for block in blocks if isinstance(block, Table)), None)
    last: list[Any] = []
    is_long = table is not None and len(table.rows) > _ROWS_BESIDE_PICTURES
    has_labels = any(isinstance(item, Drawing) or not _is_small_figure(item) for item in pictures)
    if (
        table
        and has_labels
        and (len(table.columns) <= _COLUMNS_IN_HALF_A_PAGE)
        and (blocks.index(pictures[-1]) < blocks.index(table))
    ):
        # One candidate: its values stand beside its pictures, or in two halves above them.
        half, index = _WIDTH / 2 - 12, blocks.index(table)
        above = [_block(block, _WIDTH) for block in blocks[:index] if block not in pictures]
        drawn, middle = [_block(picture, half) for picture in pictures], (len(table.rows) + 1) // 2
        halves = (replace(table, rows=rows) for rows in (table.rows[:middle], table.rows[middle:]))
        rows = (
            [[_table(part, half) for part in halves], drawn]
            if is_long
            else [[_table(table, half), drawn]]
        )
        first, *last = (
            platypus.Table(
                [row],
                [_WIDTH / 2] * len(row),
                style=[("VALIGN", (0, 0), (-1, -1), "TOP")],
                hAlign="LEFT",
            )
            for row in rows
        )
        yield platypus.KeepTogether([*heading, *above, first])
        blocks = blocks[index + 1 :]
    elif heading:
        starts_tall = bool(blocks) and isinstance(blocks[0], Figure)
        yield from (platypus.CondPageBreak(270 if starts_tall else 90), *heading)
    for are_small, group in groupby(blocks, _is_small_figure):
        run = list(group)
        if are_small:
            plots = [_block(block, _WIDTH / 2 - 12) for block in run]
            yield from (
                platypus.Table([plots[i : i + 2]], hAlign="LEFT") for i in range(0, len(run), 2)
            )
        else:
            yield from (_block(block, _WIDTH) for block in run)
    yield from last


def _is_small_figure(block: Block) -> bool:
    """Only labels need the page's full width."""
    return isinstance(block, Figure) and (
        block.is_map or not any(series.labels for series in block.series)
    )


def _block(block: Block, width: float) -> Any:
    if isinstance(block, Text):
        colour = ESTIMATE_INK if block.is_warning else "black"
        return paragraph(block.text, 8.5, colour=colour, lead=block.lead, after=5)
    if isinstance(block, Table):
        return _table(block, width)
    if isinstance(block, Gallery):
        return _gallery(block, width)
    if isinstance(block, Figure):
        height = _PAGE[1] - 2 * max(_MARGINS_ABOVE) - 45 if block.fills_page else 160 + width / 11
        return _vector(_figure(block, width, height), width)
    return _vector(block.svg, min(width, 330) if block.is_large else 150)


def _gallery(gallery: Gallery, width: float) -> Any:
    cells = [
        [
            _vector(picture.drawing.svg, _PICTURE_PT - 30),
            paragraph(picture.title, _CELL_POINTS, BOLD),
            paragraph("\n".join(picture.lines), _CELL_POINTS),
        ]
        for picture in gallery.pictures
    ]
    across = min(int(width // _PICTURE_PT), len(cells))
    rows = [(cells[i:] + [[]] * across)[:across] for i in range(0, len(cells), across)]
    style = [("VALIGN", (0, 0), (-1, -1), "TOP")]
    return platypus.Table(rows, [_PICTURE_PT] * across, style=style, hAlign="LEFT")


def _table(table: Table, width: float) -> Any:
    """One with many columns is set in smaller type, so that its words need not be broken."""
    needs = _needs(table)
    fitting = width / sum(min(need, _WIDEST_UNWRAPPED) for need in needs)
    scale = min(max(fitting, _SMALLEST_SCALE), 1.0) if len(needs) > 7 else 1.0
    points = scale * _CELL_POINTS
    header = [
        paragraph(f"{c.label}\n{c.unit}".strip(), points, BOLD, right=c.numeric)
        for c in table.columns
    ]
    rows = [header]
    commands: list[tuple[Any, ...]] = [
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("BACKGROUND", (0, 0), (-1, 0), "#E8EEF3"),
        ("LINEBELOW", (0, 0), (-1, -1), 0.25, "#CCCCCC"),
        *((f"{side}PADDING", (0, 0), (-1, -1), scale * _PADDING) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", (0, 0), (-1, -1), 1.5) for side in ("TOP", "BOTTOM")),
    ]
    for number, row in enumerate(table.rows, start=1):
        cells = [
            _cell(cell, points, column.numeric)
            for cell, column in zip(row.cells, table.columns, strict=False)
        ]
        if row.note:
            commands.append(("SPAN", (len(cells), number), (-1, number)))
            cells.append(paragraph(row.note, points, colour=MUTED_INK))
        rows.append(cells + [""] * (len(header) - len(cells)))
    return platypus.LongTable(
        rows,
        _widths(table, [scale * need for need in needs], width),
        style=commands,
        repeatRows=1,
        hAlign="LEFT",
        spaceAfter=7,
        splitInRow=int(_may_outgrow_page(table)),
    )


def _may_outgrow_page(table: Table) -> bool:
    return any(len(cell.text) > 1500 for row in table.rows for cell in row.cells)


def _needs(table: Table) -> list[float]:
    needs = []
    for index, column in enumerate(table.columns):
        texts = [row.cells[index].text for row in table.rows if index < len(row.cells)]
        widths = [text_width(text, REGULAR, _CELL_POINTS) for text in texts]
        words = (
            (*column.label.split(), column.unit)
            if len(table.columns) > 7
            else (column.label, column.unit)
        )
        widths += [text_width(word, BOLD, _CELL_POINTS) for word in words]
        needs.append(max(widths) + 2 * _PADDING + 2)
    return needs


def _widths(table: Table, needs: list[float], width: float) -> list[float]:
    """What each column needs, with the widest ones wrapped until all fit."""
    if sum(needs) <= width:
        spare = (width - sum(needs)) / len(needs)
        fills_page = len(needs) > 7 or any(row.note for row in table.rows)
        return [need + (spare if fills_page else min(spare, 12)) for need in needs]
    cap = max(needs)
    while sum(min(need, cap) for need in needs) > width:
        cap *= 0.99
    return [min(need, cap) for need in needs]


def _cell(cell: Cell, points: float, right: bool) -> Any:
    font, colour = (ITALIC, ESTIMATE_INK) if cell.estimated else (REGULAR, "black")
    return paragraph(cell.text, points, font, colour, right=right)


def _vector(svg: str, width: float) -> Any:
    drawing = svg2rlg(io.BytesIO(svg.encode("utf-8")))
    assert drawing is not None
    scale = width / drawing.width
    drawing.scale(scale, scale)
    drawing.width, drawing.height = width, drawing.height * scale
    return drawing
