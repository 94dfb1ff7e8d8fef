"""Views as HTML, in the subset that Qt's text widgets also draw. All text is escaped."""

import base64
import re
from collections.abc import Iterable
from html import escape

from screener.views.model import (
    ESTIMATE_INK,
    MUTED_INK,
    Block,
    Cell,
    Document,
    Drawing,
    Gallery,
    Picture,
    Row,
    Table,
    Text,
)

STYLE = f"""
table {{ border-collapse: collapse; margin-bottom: 6px; }}
th {{ background-color: #E8EEF3; color: black; }}
th, td {{ padding: 1px 4px; border-bottom: 1px solid #DDDDDD; }}
p {{ margin-top: 0; margin-bottom: 5px; }}
.estimated {{ color: {ESTIMATE_INK}; font-style: italic; }}
.warning {{ color: {ESTIMATE_INK}; }}
.note {{ color: {MUTED_INK}; }}
"""


def html_bytes(document: Document) -> bytes:
    body = "".join(
        (f"<h2>{escape(section.title)}</h2>" if section.title else "") + blocks_html(section.blocks)
        for section in (*document.conclusion, *document.sections)
    )
    title = escape(document.title)
    return (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>{title}</title>'
        "<style>body { font: 14px sans-serif; max-width: 1100px; margin: 2em auto; }"
        "tr { break-inside: avoid; } img { max-width: 100%; }"
        ".gallery { display: flex; flex-wrap: wrap; } figure { width: 190px; margin: 6px; }"
        "figcaption { text-align: center; overflow-wrap: anywhere; }"
        f"{STYLE}</style></head>"
        f'<body><h1>{title}</h1><p class="estimated">Values in coloured italics are estimated.</p>'
        f"{body}</body></html>\n"
    ).encode()


def blocks_html(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    if isinstance(block, Text):
        text = (f"<strong>{escape(block.lead)}</strong> " if block.lead else "") + escape(
            block.text
        )
        return f'<p class="warning">⚠ {text}</p>' if block.is_warning else f"<p>{text}</p>"
    if isinstance(block, Table):
        header = "".join(
            f"<th {_align(c.numeric)}>{_whole_units(c.title)}</th>" for c in block.columns
        )
        rows = "".join(_row(block, row) for row in block.rows)
        return f"<table><thead><tr>{header}</tr></thead>{rows}</table>"
    if isinstance(block, Drawing):
        return _image(block.svg, block.description)
    if isinstance(block, Gallery):
        return f'<div class="gallery">{"".join(map(_picture, block.pictures))}</div>'
    from screener.report.figures import figure_svg

    return _image(
        figure_svg(block, *((800, 520) if block.fills_page else (640, 300))),
        f"{block.y_title} against {block.x_title}",
    )


def _picture(picture: Picture) -> str:
    caption = "<br>".join(
        (f"<strong>{escape(picture.title)}</strong>", *map(escape, picture.lines))
    )
    return f"<figure>{_block(picture.drawing)}<figcaption>{caption}</figcaption></figure>"


def _row(table: Table, row: Row) -> str:
    cells = "".join(
        _cell(cell, column.numeric) for cell, column in zip(row.cells, table.columns, strict=False)
    )
    if row.note:
        span = len(table.columns) - len(row.cells)
        cells += f'<td class="note" colspan="{span}">{escape(row.note)}</td>'
    return f"<tr>{cells}</tr>\n"


def _cell(cell: Cell, numeric: bool) -> str:
    style = ' class="estimated"' if cell.estimated else ""
    return (
        f"<td {_align(numeric)}{style}{' nowrap' if numeric else ''}>{_whole_units(cell.text)}</td>"
    )


def _whole_units(text: str) -> str:
    return re.sub(r"\[[^][]{1,16}\]$", r"<nobr>\g<0></nobr>", escape(text))


def _align(numeric: bool) -> str:
    return f'align="{"right" if numeric else "left"}"'


def _image(svg: str, description: str) -> str:
    data = base64.b64encode(svg.encode()).decode()
    return f'<p><img alt="{escape(description)}" src="data:image/svg+xml;base64,{data}"></p>'
