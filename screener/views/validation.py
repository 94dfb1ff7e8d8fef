"""The comparisons with the papers and with CoolProp, as tables and plots."""

from screener.settings.inputs import VALIDATION_PARTS
from screener.validation.comparison import Comparison, Scatter, Topic, Unexplained
from screener.validation.validate import Validation
from screener.views.methods import closing_sections
from screener.views.model import (
    BLUE,
    GREEN,
    GREY,
    PURPLE,
    VERMILION,
    Block,
    Cell,
    Column,
    Document,
    Figure,
    Row,
    Section,
    Series,
    Style,
    Table,
    Text,
    text_table,
)

ACCURACY = VALIDATION_PARTS["accuracy"]
_COLUMNS = (
    Column("Quantity"),
    *(Column(label, numeric=True) for label in ("Printed", "Ours", "Agrees within")),
    Column("Cause of the difference"),
)
_LOOKS: tuple[tuple[Style, str], ...] = (
    ("diamonds", VERMILION),
    ("dots", BLUE),
    ("dots", GREEN),
    ("diamonds", PURPLE),
)


def validation_document(validation: Validation) -> Document:
    sections: list[Section] = []
    rows: list[Row] = []
    for part, topics in validation.parts.items():
        for number, topic in enumerate(topics):
            sections.append(
                Section(f"{part}. {topic.title}", _blocks(topic), new_page=number == 0 < len(rows))
            )
            rows += [
                Row((Cell(part), Cell(topic.title), *_cells(item))) for item in topic.comparisons
            ]
    if overview := _overview(validation):
        sections.insert(int(ACCURACY in validation.parts), Section("Printed values", overview))
    flat = Table((Column("Paper"), Column("Table"), *_COLUMNS), tuple(rows))
    return Document("Validation", (*sections, *closing_sections()), flat)


def validation_outline(validation: Validation) -> tuple[Section, ...]:
    """Any summary and then each topic, for a window that shows one at a time."""
    topics = (topic for topics in validation.parts.values() for topic in topics)
    sections = (Section(topic.title, _blocks(topic)) for topic in topics)
    overview = _overview(validation)
    return (Section("Summary", overview), *sections) if overview else tuple(sections)


def _overview(validation: Validation) -> tuple[Block, ...]:
    rows = []
    for part, topics in validation.parts.items():
        if found := [comparison for topic in topics for comparison in topic.comparisons]:
            differing = [comparison for comparison in found if not comparison.agrees]
            unknown = sum(
                isinstance(item.cause, Unexplained) or not item.cause for item in differing
            )
            counts = (len(found), len(found) - len(differing), len(differing) - unknown, unknown)
            rows.append(Row((Cell(part), *(Cell(str(count), count) for count in counts))))
    labels = ("Printed values", "Agree", "Differ, cause known", "Differ, cause not known")
    table = Table(
        (Column("Against"), *(Column(label, numeric=True) for label in labels)), tuple(rows)
    )
    note = Text(
        "Each printed value stands beside ours, computed afresh by the code that gives the "
        "product's results. No constant is tuned to hide a difference."
    )
    return (note, table) if rows else ()


def _blocks(topic: Topic) -> tuple[Block, ...]:
    blocks: list[Block] = [Text(topic.note)]
    if topic.comparisons:
        differs = not all(comparison.agrees for comparison in topic.comparisons)
        width = len(_COLUMNS) - (not differs)
        rows = (Row(_cells(comparison)[:width]) for comparison in topic.comparisons)
        blocks.append(Table(_COLUMNS[:width], tuple(rows)))
    if topic.summary:
        table = text_table(topic.summary[0], topic.summary[1:])
        first, *rest = table.columns
        is_prose = any(len(cell.text) > 28 for row in table.rows for cell in row.cells[1:])
        columns = (first, *(Column(c.label, numeric=not is_prose) for c in rest))
        blocks.append(Table(columns, table.rows))
    return (*blocks, *map(_figure, topic.plots))


def _cells(comparison: Comparison) -> tuple[Cell, ...]:
    decimals = comparison.decimals + (len(comparison.printed.lstrip("-0.")) < 4)
    allowed = f"{float(f'{comparison.allowed:.2g}'):g}"
    return (
        Cell(comparison.quantity),
        Cell(comparison.printed, float(comparison.printed)),
        Cell(f"{round(comparison.ours, decimals) + 0.0:.{decimals}f}", comparison.ours),
        Cell(allowed, comparison.allowed) if comparison.agrees else Cell("differs"),
        Cell("" if comparison.agrees else comparison.cause or "Not known."),
    )


def _figure(plot: Scatter) -> Figure:
    x = [value for cloud in plot.clouds for value in cloud.x]
    y = [value for cloud in plot.clouds for value in cloud.y]
    ends = (min(x), max(x))
    guides = []
    if plot.is_parity or min(y) < 0 < max(y):
        guides.append(Series("", ends, ends if plot.is_parity else (0, 0), "thin", GREY))
    looks = _LOOKS if len(plot.clouds) > 1 else _LOOKS[1:]
    clouds = [Series(c.name, c.x, c.y, *look) for c, look in zip(plot.clouds, looks, strict=False)]
    return Figure(plot.x_title, plot.y_title, (*guides, *reversed(clouds)))
