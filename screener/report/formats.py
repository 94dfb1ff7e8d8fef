"""Writing a document in the format that the file's extension names."""

from importlib import import_module
from pathlib import Path

from estimation.errors import InputError
from screener.files.disk import write_bytes
from screener.views.model import Document

# Each writer's libraries are slow to import, so only the one needed is loaded.
_WRITERS = {
    ".pdf": ("pdf", "pdf_bytes"),
    ".html": ("html", "html_bytes"),
    ".xlsx": ("workbook", "xlsx_bytes"),
    ".csv": ("delimited", "csv_bytes"),
    ".png": ("figures", "png_bytes"),
    ".svg": ("figures", "svg_bytes"),
}


def require_report_format(path: Path) -> None:
    if path.suffix.lower() not in _WRITERS:
        raise InputError("report", f"'{path.name}' must end in {', '.join(_WRITERS)}.")


def write_document(document: Document, path: Path, full: bool = False) -> None:
    require_report_format(path)
    if path.suffix.lower() in (".pdf", ".html"):
        document = document.for_reading(full)
    module, function = _WRITERS[path.suffix.lower()]
    write_bytes(path, getattr(import_module(f"screener.report.{module}"), function)(document))
