"""A system font for the characters that our own lacks, such as those of Chinese and Japanese."""

import io
from collections.abc import Collection
from contextlib import suppress
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

# PDF's built-in fonts lack Greek. Matplotlib ships DejaVu, so most text needs no system font.
OWN_FOLDER = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
OWN_FAMILY = "DejaVu Sans"
_PLAIN_WORDS = ("regular", "sans", "hei", "gothic", "msyh")


def lacking(text: str) -> set[str]:
    return {x for x in set(text) if x > "~" and x.isprintable() and ord(x) not in _own_codes()}


def system_font(characters: Collection[str]) -> tuple[str, set[str]]:
    """The file of the font that has the most of them, with those that it has."""
    best: tuple[str, set[str]] = ("", set())
    for path in sorted(font_manager.findSystemFonts(), key=_plainest_first) if characters else ():
        with suppress(OSError, RuntimeError):  # A font that cannot be read serves nothing.
            font = FT2Font(path)
            held = {x for x in characters if font.scalable and font.get_char_index(ord(x))}
            best = (path, held) if len(held) > len(best[1]) else best
        if len(best[1]) == len(characters):
            break
    return best


def families_for(text: str) -> list[str]:
    """For Matplotlib, which takes each character from the first family that has it."""
    if path := system_font(lacking(text))[0]:
        font_manager.fontManager.addfont(path)
        return [OWN_FAMILY, FT2Font(path).family_name]
    return [OWN_FAMILY]


def as_truetype(path: str, characters: Collection[str], name: str) -> bytes:
    """Those characters alone. ReportLab cannot embed the cubic outlines of most CJK fonts."""
    from fontTools.fontBuilder import FontBuilder
    from fontTools.pens.cu2quPen import Cu2QuPen
    from fontTools.pens.recordingPen import DecomposingRecordingPen
    from fontTools.pens.ttGlyphPen import TTGlyphPen
    from fontTools.ttLib import TTFont

    with TTFont(path, fontNumber=0, lazy=True) as source:
        outlines, units, codes = (
            source.getGlyphSet(),
            source["head"].unitsPerEm,
            source.getBestCmap(),
        )
        glyphs, metrics = {".notdef": TTGlyphPen(None).glyph()}, {".notdef": (units, 0)}
        for character in characters:
            outline, pen = outlines[codes[ord(character)]], TTGlyphPen(None)
            outline.draw(recorded := DecomposingRecordingPen(outlines))
            recorded.replay(Cu2QuPen(pen, units / 1000))
            key, glyph = f"u{ord(character):X}", pen.glyph()
            left = min((x for x, _ in glyph.coordinates), default=0)
            glyphs[key], metrics[key] = glyph, (outline.width, int(left))
    builder, output = FontBuilder(units, isTTF=True), io.BytesIO()
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(x): f"u{ord(x):X}" for x in characters})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(metrics)
    builder.setupHorizontalHeader(ascent=units, descent=-units // 4)
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name})
    builder.setupOS2(fsType=0)
    builder.setupPost()
    builder.save(output)
    return output.getvalue()


def _plainest_first(path: str) -> tuple[int, str]:
    return -sum(word in Path(path).name.lower() for word in _PLAIN_WORDS), path


@cache
def _own_codes() -> frozenset[int]:
    return frozenset(FT2Font(str(OWN_FOLDER / "DejaVuSans.ttf")).get_charmap())
