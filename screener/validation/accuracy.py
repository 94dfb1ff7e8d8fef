"""The accuracy that a user needs, gathered from the studies that measure it."""

from collections.abc import Iterator

from screener.validation.comparison import Topic, shipped_table


def topics() -> Iterator[Topic]:
    yield Topic(
        "Errors on what was left out",
        "Mean errors, with each compound left out of the fit. All but the last row are against "
        "measurements. The rival is the best of the other methods that were tried.",
        summary=shipped_table("generated/accuracy_headline.csv"),
    )
