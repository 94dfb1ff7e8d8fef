"""A document's text and tables as Markdown, for the project's own pages."""

from collections.abc import Iterable

from screener.views.model import Section, Table, Text


def markdown(sections: Iterable[Section]) -> str:
    parts = []
    for section in sections:
        parts.append(f"## {section.title}")
        for block in section.blocks:
            if isinstance(block, Text):
                parts.append(block.whole)
            elif isinstance(block, Table):
                parts.append(_table(block))
    return "\n\n".join(parts) + "\n"


def _table(table: Table) -> str:
    lines = (
        [column.title for column in table.columns],
        ["--:" if column.numeric else "---" for column in table.columns],
        *([cell.text for cell in row.cells] for row in table.rows),
    )
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
