"""A document as a PDF, through ReportLab."""

import io
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import matplotlib
from reportlab import platypus
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from svglib.svglib import svg2rlg

from screener.report.figures import figure_svg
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
_PADDING = 4
_CELL_POINTS, _PICTURE_PT = 7.5, 122
_REGULAR, _BOLD, _ITALIC = "DejaVuSans", "DejaVuSans-Bold", "DejaVuSans-Oblique"
_LEGEND = "Values in coloured italics are estimated."


def pdf_bytes(document: Document) -> bytes:
    _register_fonts()

    def footer(canvas: Any, template: Any) -> None:
        canvas.setFont(_REGULAR, 7)
        canvas.setFillColor(MUTED_INK)
        canvas.drawString(_MARGIN + 6, 22, f"Fluid Screener. {_LEGEND}")
        canvas.drawRightString(_PAGE[0] - _MARGIN - 6, 22, f"Page {template.page}")

    story = [_paragraph(document.title, 16, _BOLD, after=4)]
    if document.conclusion:
        parts = [part for section in document.conclusion for part in _conclusion(section)]
        story.append(platypus.KeepInFrame(_WIDTH, _PAGE[1] - 2 * _MARGIN - 60, parts))
    for section in document.sections:
        if section.new_page and len(story) > 1:
            story.append(platypus.PageBreak())
        story += _section(section)
    output = io.BytesIO()
    margins = {f"{side}Margin": _MARGIN for side in ("left", "right", "top", "bottom")}
    template = platypus.SimpleDocTemplate(output, pagesize=_PAGE, title=document.title, **margins)
    template.build(story, onFirstPage=footer, onLaterPages=footer)
    return output.getvalue()


def _conclusion(section: Section) -> Iterator[Any]:
    """In larger type, since it may be all that is read."""
    if section.title:
        yield _paragraph(section.title, 13, _BOLD, after=6, before=10)
    for block in section.blocks:
        if isinstance(block, Text):
            yield _paragraph(block.text, 10, lead=block.lead, before=3, after=7)
        else:
            yield _block(block, _WIDTH)


def _section(section: Section) -> Iterator[Any]:
    blocks = list(section.blocks)
    heading = [_paragraph(section.title, 11.5, _BOLD, after=5, before=10)] if section.title else []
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
        return _paragraph(block.text, 8.5, colour=colour, lead=block.lead, after=5)
    if isinstance(block, Table):
        return _table(block, width)
    if isinstance(block, Gallery):
        return _gallery(block, width)
    if isinstance(block, Figure):
        height = _PAGE[1] - 2 * _MARGIN - 50 if block.fills_page else 160 + width / 11
        return _vector(figure_svg(block, width, height), width)
    return _vector(block.svg, min(width, 330) if block.is_large else 150)


def _gallery(gallery: Gallery, width: float) -> Any:
    cells = [
        [
            _vector(picture.drawing.svg, _PICTURE_PT - 12),
            _paragraph(picture.title, _CELL_POINTS, _BOLD),
            _paragraph("\n".join(picture.lines), _CELL_POINTS),
        ]
        for picture in gallery.pictures
    ]
    across = min(int(width // _PICTURE_PT), len(cells))
    rows = [(cells[i:] + [[]] * across)[:across] for i in range(0, len(cells), across)]
    style = [("VALIGN", (0, 0), (-1, -1), "TOP")]
    return platypus.Table(rows, [_PICTURE_PT] * across, style=style, hAlign="LEFT")


def _table(table: Table, width: float) -> Any:
    header = [
        _paragraph(f"{c.label}\n{c.unit}".strip(), _CELL_POINTS, _BOLD, right=c.numeric)
        for c in table.columns
    ]
    rows = [header]
    commands: list[tuple[Any, ...]] = [
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("BACKGROUND", (0, 0), (-1, 0), "#E8EEF3"),
        ("LINEBELOW", (0, 0), (-1, -1), 0.25, "#CCCCCC"),
        *((f"{side}PADDING", (0, 0), (-1, -1), _PADDING) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", (0, 0), (-1, -1), 1.5) for side in ("TOP", "BOTTOM")),
    ]
    for number, row in enumerate(table.rows, start=1):
        cells = [
            _cell(cell, column.numeric)
            for cell, column in zip(row.cells, table.columns, strict=False)
        ]
        if row.note:
            commands.append(("SPAN", (len(cells), number), (-1, number)))
            cells.append(_paragraph(row.note, _CELL_POINTS, colour=MUTED_INK))
        rows.append(cells + [""] * (len(header) - len(cells)))
    return platypus.LongTable(
        rows,
        _widths(table, width),
        style=commands,
        repeatRows=1,
        hAlign="LEFT",
        spaceAfter=7,
        splitInRow=int(_may_outgrow_page(table)),
    )


def _may_outgrow_page(table: Table) -> bool:
    return any(len(cell.text) > 1500 for row in table.rows for cell in row.cells)


def _widths(table: Table, width: float) -> list[float]:
    """What each column needs, with the widest ones wrapped until all fit."""
    needs = []
    for index, column in enumerate(table.columns):
        texts = [row.cells[index].text for row in table.rows if index < len(row.cells)]
        widths = [pdfmetrics.stringWidth(text, _REGULAR, _CELL_POINTS) for text in texts]
        words = (
            (*column.label.split(), column.unit)
            if len(table.columns) > 7
            else (column.label, column.unit)
        )
        widths += [pdfmetrics.stringWidth(word, _BOLD, _CELL_POINTS) for word in words]
        needs.append(max(widths) + 2 * _PADDING + 2)
    if sum(needs) <= width:
        spare = (width - sum(needs)) / len(needs)
        fills_page = len(needs) > 7 or any(row.note for row in table.rows)
        return [need + (spare if fills_page else min(spare, 12)) for need in needs]
    cap = max(needs)
    while sum(min(need, cap) for need in needs) > width:
        cap *= 0.99
    return [min(need, cap) for need in needs]


def _cell(cell: Cell, right: bool) -> Any:
    font, colour = (_ITALIC, ESTIMATE_INK) if cell.estimated else (_REGULAR, "black")
    return _paragraph(cell.text, _CELL_POINTS, font, colour, right=right)


def _paragraph(
    text: str,
    points: float,
    font: str = _REGULAR,
    colour: str = "black",
    *,
    lead: str = "",
    right: bool = False,
    before: float = 0,
    after: float = 0,
) -> Any:
    style = ParagraphStyle(
        "",
        fontName=font,
        fontSize=points,
        leading=1.28 * points,
        textColor=colour,
        alignment=2 if right else 0,
        spaceBefore=before,
        spaceAfter=after,
    )
    markup = (f'<font name="{_BOLD}">{escape(lead)}</font> ' if lead else "") + escape(text)
    return platypus.Paragraph(markup.replace("\n", "<br/>"), style)


def _vector(svg: str, width: float) -> Any:
    drawing = svg2rlg(io.BytesIO(svg.encode("utf-8")))
    assert drawing is not None
    scale = width / drawing.width
    drawing.scale(scale, scale)
    drawing.width, drawing.height = width, drawing.height * scale
    return drawing


@cache
def _register_fonts() -> None:
    # PDF's built-in fonts lack Greek. Matplotlib ships DejaVu, so no system font is needed.
    folder = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
    for name in (_REGULAR, _BOLD, _ITALIC):
        pdfmetrics.registerFont(TTFont(name, str(folder / f"{name}.ttf")))
