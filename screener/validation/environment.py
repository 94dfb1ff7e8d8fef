"""The estimators that a generated molecule rests on: of Tb, and of lifetime, GWP and ODP."""

from collections.abc import Iterator

from screener.validation.comparison import Topic, shipped_table


def topics() -> Iterator[Topic]:
    yield Topic(
        "The boiling point",
        "Each fifth of the compounds, with isomers together, is left out of the fit, the tuning "
        "and the setting of its intervals. A value is confirmed if two tables agree within 1.5 K, "
        "or if it rests on vapour pressures. The doubtful ones are far below their like, as if "
        "measured under vacuum; the estimator itself picks them out, so that row flatters it. The "
        "narrow estimator leaves out only the compound itself.",
        summary=shipped_table("generated/accuracy_boiling.csv"),
    )
    yield Topic(
        "Lifetime, GWP and ODP",
        "Errors are rms in log10, on the rows of WMO (2022) that rest on laboratory work, with a "
        "GWP below 1 counted as 1. Isomers are left out together. The terms were chosen while "
        "looking at the first row, so a new molecule will do worse. For that reason the 90% "
        "intervals are set to hold 95% of the other folds. A whole family left out shows a new "
        "kind of molecule.",
        summary=shipped_table("generated/accuracy_atmosphere.csv"),
    )
