"""A PDF's fonts and paragraphs."""

import hashlib
import io
import logging
import re
from contextvars import ContextVar
from functools import cache
from typing import Any
from xml.sax.saxutils import escape

from reportlab import platypus
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from screener.report import fonts

REGULAR, BOLD, ITALIC = "DejaVuSans", "DejaVuSans-Bold", "DejaVuSans-Oblique"
# The system font of the document that is being written, and the characters that it is for.
_borrowed = ContextVar[tuple[str, str]]("borrowed", default=("", ""))


def prepare_fonts(text: str) -> str:
    """For a document with this text. It gives a warning, if some of it cannot be printed."""
    _register_own()
    wanted = fonts.lacking(text)
    path, held = fonts.system_font(wanted)
    characters = "".join(sorted(held))
    name = f"System{hashlib.sha256(f'{path}{characters}'.encode()).hexdigest()[:12]}"
    if held:
        pdfmetrics.registerFont(TTFont(name, io.BytesIO(fonts.as_truetype(path, held, name))))
    _borrowed.set((name, characters))
    if wanted == held:
        return ""
    warning = (
        f"No font on this computer has {len(wanted - held)} of the characters in this report, so "
        "they print as boxes. Install one for their script, such as Noto Sans CJK, or write HTML."
    )
    logging.getLogger("screener.report").warning(warning)
    return warning


def text_width(text: str, font: str, points: float) -> float:
    name, characters = _borrowed.get()
    foreign = "".join(x for x in text if x in characters) if characters else ""
    more = pdfmetrics.stringWidth(foreign, name, points) / 2 if foreign else 0.0
    return pdfmetrics.stringWidth(text, font, points) + more  # A missing glyph is half as wide.


def paragraph(
    text: str,
    points: float,
    font: str = REGULAR,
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
    markup = (f'<font name="{BOLD}">{escape(lead)}</font> ' if lead else "") + escape(text)
    name, characters = _borrowed.get()
    if characters:
        markup = re.sub(f"[{characters}]+", rf'<font name="{name}">\g<0></font>', markup)
    return platypus.Paragraph(markup.replace("\n", "<br/>"), style)


@cache
def _register_own() -> None:
    for name in (REGULAR, BOLD, ITALIC):
        pdfmetrics.registerFont(TTFont(name, str(fonts.OWN_FOLDER / f"{name}.ttf")))
