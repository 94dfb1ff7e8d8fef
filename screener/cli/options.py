"""Command-line options made from the product's declared fields."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from estimation.errors import InputError
from estimation.units import use_system
from screener.cli.plain import print_notes
from screener.settings.fields import Choice, Field, FileField, Flag
from screener.settings.inputs import UNITS

Fluid = Annotated[
    str, typer.Argument(metavar="FLUID", help="A name, R-number, CAS number, SMILES or blend.")
]
AsJson = Annotated[
    bool, typer.Option("--json", help="Print one JSON object, in SI, and nothing else.")
]
Report = Annotated[
    Path | None,
    typer.Option(
        metavar="OUT",
        help="Also write a .pdf, .html, .xlsx or .csv report, or its first plot as .png or .svg.",
    ),
]
Full = Annotated[
    bool, typer.Option("--full", help="Print all the detail, and add it to a PDF or HTML report.")
]
Encoding = Annotated[str | None, typer.Option(help="The file's encoding, if the guess is wrong.")]
Data = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", help="Measurements of the fluid. May repeat.")
]
Units = Annotated[
    list[str] | None,
    typer.Option(metavar="COLUMN=UNIT", help="For a column whose header has none, such as T=K."),
]
Columns = Annotated[
    list[str] | None,
    typer.Option(
        metavar="COLUMN=MEANING",
        help="What a column holds, by its header or its number from 1, such as 'Siedepunkt=Tb [C]' "
        "or 4=ignore. May repeat.",
    ),
]
Command = Callable[..., None]


def with_fields(
    fields: Iterable[Field], required: Sequence[str] = ()
) -> Callable[[Command], Command]:
    """Give a command one option for each field. It receives those that were used as `texts`."""
    unique: dict[str, Field] = {}
    for field in fields:
        unique.setdefault(field.key, field)
    by_parameter = {f"field_{number}": field for number, field in enumerate(unique.values())}

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(**arguments: Any) -> None:
            values = {field.key: arguments.pop(name) for name, field in by_parameter.items()}
            texts = {key: str(value) for key, value in values.items() if value not in (None, False)}
            if UNITS.key in texts:
                use_system(str(UNITS.parse(texts[UNITS.key])))
            for field in unique.values():
                if isinstance(field, FileField) and field.key in texts:
                    texts[field.key] = _read(field, texts[field.key], arguments.get("report"))
            command(texts=texts, **arguments)

        own = [
            p.replace(kind=p.KEYWORD_ONLY)
            for p in inspect.signature(command).parameters.values()
            if p.name != "texts"
        ]
        added = [
            _parameter(name, field, field.key in required) for name, field in by_parameter.items()
        ]
        run.__signature__ = inspect.Signature([*added, *own])  # type: ignore[attr-defined]
        run.__annotations__ = {parameter.name: parameter.annotation for parameter in (*added, *own)}
        return run

    return decorate


def _read(field: FileField, file: str, report: Path | None) -> str:
    if report and report.resolve() == Path(file).resolve():
        raise InputError(
            "report", f"it would overwrite the file of --{field.key}. Choose another name."
        )
    value = field.read(file)
    print_notes(getattr(value, "notes", ()))
    return field.format(value)


def _parameter(name: str, field: Field, required: bool) -> inspect.Parameter:
    annotation: Any
    default: Any
    if isinstance(field, Flag):
        annotation, default = (
            Annotated[bool, typer.Option(f"--{field.key}", help=field.help)],
            False,
        )
    else:
        choices = f" One of: {', '.join(field.choices)}." if isinstance(field, Choice) else ""
        metavar = "FILE" if isinstance(field, FileField) else "VALUE"
        option = typer.Option(f"--{field.key}", metavar=metavar, help=field.help + choices)
        annotation, default = (
            Annotated[str | None, option],
            inspect.Parameter.empty if required else None,
        )
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation
    )


def chosen_columns(texts: Sequence[str] | None) -> dict[str, str]:
    """From the values of --column. A header may itself hold an equals sign or a comma."""
    columns = {}
    for text in texts or ():
        column, _, meaning = text.rpartition("=")
        if not column.strip():
            raise InputError("column", f"'{text}' names no column. Write it like 'Siedepunkt=Tb'.")
        columns[column.strip()] = meaning.strip()
    return columns
