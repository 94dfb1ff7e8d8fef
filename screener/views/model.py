"""The plain data that the window, the terminal and the reports all draw. Text is never markup."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Literal

# Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
BLUE, VERMILION, GREEN, PURPLE, ORANGE = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00"
GREY, BLACK = "#8A8A8A", "#222222"
OVERLAY_INKS = (BLUE, VERMILION, PURPLE, GREEN, ORANGE, "#56B4E9", BLACK, GREY)
ESTIMATE_INK = "#A04400"  # Vermilion, darkened to be legible as text.
MUTED_INK = "#666666"
_FEW_NOTES = 4

Style = Literal[
    "line",
    "dashed",
    "dotted",
    "thin",
    "whiskers",
    "bars",
    "dots",
    "diamonds",
    "rings",
    "tiles",
    "specks",
    "names",
]


@dataclass(frozen=True)
class Cell:
    """`number` is the unrounded value in the column's unit, for sorting and spreadsheets."""

    text: str
    number: float | None = None
    estimated: bool = False
    tip: str = ""


@dataclass(frozen=True)
class Column:
    label: str
    unit: str = ""
    tip: str = ""
    numeric: bool = False

    @property
    def title(self) -> str:
        return f"{self.label} [{self.unit}]" if self.unit else self.label


@dataclass(frozen=True)
class Row:
    """A row may stop short, and then `note` runs across the remaining columns."""

    cells: tuple[Cell, ...]
    note: str = ""
    key: int = 0


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]

    def with_columns(self, kept: Sequence[int]) -> "Table":
        """For a table none of whose rows stops short."""
        rows = (replace(row, cells=tuple(row.cells[i] for i in kept)) for row in self.rows)
        return Table(tuple(self.columns[i] for i in kept), tuple(rows))


@dataclass(frozen=True)
class Series:
    """For points, `labels` names each and `keys` ties each to a table row.

    A line's one label stands at its first point. Whiskers and bars join the points in pairs.
    """

    name: str
    x: tuple[float, ...]
    y: tuple[float, ...]
    style: Style
    colour: str
    labels: tuple[str, ...] = ()
    keys: tuple[int, ...] = ()

    @property
    def is_in_pairs(self) -> bool:
        return self.style in ("whiskers", "bars")

    @property
    def is_line(self) -> bool:
        return self.style in ("line", "dashed", "dotted", "thin") or self.is_in_pairs


@dataclass(frozen=True)
class Figure:
    x_title: str
    y_title: str
    series: tuple[Series, ...]
    log_x: bool = False
    log_y: bool = False
    fills_page: bool = False
    y_labels: tuple[str, ...] = ()  # In place of the numbers, at 0, 1, 2 and so on.
    is_map: bool = False  # It has no axes, and both directions have one scale.
    view: tuple[tuple[float, float], ...] = ()  # The ranges of x and y, if not the whole.
    always_named: tuple[str, ...] = ()  # Labels that are shown even in a crowd, on a leader line.

    @property
    def has_lines(self) -> bool:
        return any(series.is_line and not series.is_in_pairs for series in self.series)


@dataclass(frozen=True)
class Drawing:
    svg: str
    description: str = "Structure"
    is_large: bool = False


@dataclass(frozen=True)
class Picture:
    drawing: Drawing
    title: str
    lines: tuple[str, ...] = ()
    key: int = 0


@dataclass(frozen=True)
class Gallery:
    """Structures in a grid, each over a few words."""

    pictures: tuple[Picture, ...]


@dataclass(frozen=True)
class Text:
    text: str
    is_warning: bool = False
    lead: str = ""  # In bold, before the text.

    @property
    def whole(self) -> str:
        return f"{self.lead} {self.text}".strip()


Block = Text | Table | Figure | Drawing | Gallery


class Heading(StrEnum):
    """The titles of those sections that other views pick out."""

    RESULTS = "Results"
    STATES = "States"
    PARTS = "Parts"
    SEASON = "Season"
    SPREAD = "Spread"
    BLEND = "Blend"
    ENVIRONMENT = "Environment"
    GROUPS = "Groups"
    SOURCES = "Sources"


@dataclass(frozen=True)
class Section:
    """The terminal shows only the `brief` sections."""

    title: str
    blocks: tuple[Block, ...]
    brief: bool = True
    new_page: bool = False


@dataclass(frozen=True)
class Detail:
    """All that is shown of one candidate."""

    title: str
    caption: str
    drawing: Drawing | None
    figure: Figure | None
    sections: tuple[Section, ...]


@dataclass(frozen=True)
class Abridged:
    """What a long document shows unless it is asked for in full."""

    first_pages: tuple[Section, ...]
    sections: tuple[Section, ...]
    screen: tuple[Section, ...]  # For a terminal.
    closing: tuple[Section, ...] = ()  # The methods, which an appendix ends with instead.


@dataclass(frozen=True)
class Document:
    """`data` is the whole result as one table, for CSV, and for XLSX unless it has `sheets`."""

    title: str
    sections: tuple[Section, ...]
    data: Table
    sheets: Mapping[str, Table] = field(default_factory=dict)
    conclusion: tuple[Section, ...] = ()  # It comes first, and fits one page.
    abridged: Abridged | None = None

    def first_on_screen(self) -> "Document":
        """A terminal then shows only the first section, and a report all of them."""
        screen = (self.sections[0], Section("", (Text("Add --full for everything."),)))
        return replace(self, abridged=Abridged((), (), screen))

    def for_reading(self, full: bool) -> "Document":
        """As a PDF or a web page has it: abridged, and in `full` with the rest as an appendix."""
        if (short := self.abridged) is None or not short.first_pages:
            return self
        appendix = (Section("Appendix", (), new_page=True), *self.conclusion, *self.sections)
        rest = [s for s in appendix if s not in short.sections] if full else short.closing
        return Document(self.title, (*short.sections, *rest), self.data, {}, short.first_pages)

    def with_import_notes(self, notes: Sequence[str]) -> "Document":
        """With a last section on what was guessed or left out as the files were read."""
        title = "How the files were read"
        told = {block for item in self.sections if item.title == title for block in item.blocks}
        new = tuple(text for text in map(Text, dict.fromkeys(notes)) if text not in told)
        added = (Section(title, new, brief=False),) if new else ()
        short = self.abridged
        if short and new:
            more = [Text("The full report has more.")] * (len(new) > _FEW_NOTES)
            few = Section(title, (*new[:_FEW_NOTES], *more))
            short = replace(short, closing=(few, *short.closing))
        return replace(self, sections=(*self.sections, *added), abridged=short)


def text_table(titles: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    return Table(tuple(map(Column, titles)), tuple(Row(tuple(map(Cell, row))) for row in rows))
