"""A ranking's short report, its labels and its fonts."""

import shlex
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from matplotlib import font_manager
from pypdf import PdfReader

from screener import Candidate, CycleDuty, Order, rank, write_report
from screener.cli.commands import NAMES
from screener.cli.help import example
from screener.files.study import example_study
from screener.ranking.rank import rank_study
from screener.report.fonts import lacking
from screener.views.labels import place_labels
from screener.views.ranking import scatter, shown_ranks

ASSETS = Path(__file__).parents[3] / "assets"


def pages(path):
    return [page.extract_text() for page in PdfReader(path).pages]


@pytest.mark.parametrize("kind", ["cycle", "foam"])
def test_five_pages_hold_even_four_pinned_candidates(kind, tmp_path):
    study = example_study()
    screening = study.screening(kind)
    order = replace(screening.order, pin=("R152a", "R1234yf", "isobutane", "2-fluoropropene"))
    ranking = rank_study(study.with_screening(replace(screening, order=order)), kind)
    write_report(ranking, tmp_path / "short.pdf")
    first, *rest = pages(tmp_path / "short.pdf")
    assert len(rest) <= 4
    assert "comes first" in first and len(first.split()) < 250
    assert all(title in "".join(rest) for title in ("Side by side", "Checks and warn", "Methods"))
    assert min(len(text.split()) for text in rest) > 60


def test_full_adds_an_appendix_to_the_report_and_the_rest_to_the_terminal(screener):
    arguments = ("rank", ASSETS / "examples/example.toml", "--report", "out.html")
    short, page = screener(*arguments).out, Path("out.html").read_text("utf-8")
    assert len(short.splitlines()) <= 24 and "carbon dioxide is refused" in short
    assert "Appendix" not in page and "doi:" not in page
    assert "R1234yf" in screener(*arguments, "--full").out
    page = Path("out.html").read_text("utf-8")
    assert page.index("comes first") < page.index("Appendix") < page.index("doi:")


def test_a_tie_shares_its_rank():
    """The twins' margins overlap, and R32's COP is 7% lower."""
    twins = [Candidate(name, "C=C(C)F", Tb) for name, Tb in (("a", 249.0), ("b", 249.5))]
    ranking = rank([*twins, "R32"], CycleDuty(), order=Order(baseline="R134a"))
    assert shown_ranks(ranking) == {1: "1=", 2: "1=", 3: "3"}
    assert [result.rank for result in ranking.results] == [1, 2, 3]
    assert set(scatter(ranking).always_named) == {"R134a", "a", "b", "R32"}


def test_in_a_crowd_a_needed_label_stands_off_on_a_line_and_others_are_left_out():
    crowd = [(200 + x, 150 + y) for x in (0, -9, 9) for y in (0, -9, 9)]
    arguments = (crowd, [(60, 10)] * 9, (400, 300), 10, False)
    assert 0 not in place_labels(*arguments)
    assert place_labels(*arguments, needed=1)[0].leader[0] == crowd[0]


def square_font(path, character):
    """With cubic outlines, as most Chinese and Japanese fonts have."""
    builder, pen = FontBuilder(1000, isTTF=False), T2CharStringPen(1000, None)
    pen.moveTo((100, 0))
    pen.curveTo((100, 800), (900, 800), (900, 0))
    pen.closePath()
    names = [".notdef", "square"]
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({ord(character): "square"})
    builder.setupCFF("Square", {}, {name: pen.getCharString() for name in names}, {})
    builder.setupHorizontalMetrics(dict.fromkeys(names, (1000, 100)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Square", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(path)
    return str(path)


@pytest.mark.parametrize("has_font", [True, False])
def test_a_chinese_name_prints_or_gets_a_warning(has_font, tmp_path, monkeypatch, caplog):
    installed = [square_font(tmp_path / "square.otf", "冷")] * has_font
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: installed)
    write_report(rank([Candidate("冷 1", "C=C(C)F", 249.0)], CycleDuty()), tmp_path / "out.pdf")
    text = "".join(pages(tmp_path / "out.pdf"))
    assert ("冷" in text) == has_font
    assert ("No font" in text) == ("No font" in caplog.text) == (not has_font)


@pytest.mark.parametrize("name", [name for name in NAMES if name != "window"])
def test_each_commands_help_has_headings_and_an_example_that_runs(screener, name):
    shutil.copy(ASSETS / "examples/candidates.csv", "fluids.csv")
    shutil.copy(ASSETS / "measurements/r245fa_vapour_pressure.csv", "pressures.csv")
    text = screener(name, "--help").out
    assert example(name) in text and "\nOutput:\n" in text
    run = screener(*shlex.split(example(name))[1:])
    assert run.status == 0, run.err


def test_our_own_font_has_every_character_of_the_methods():
    assert lacking((ASSETS / "methods.toml").read_text("utf-8")) == set()
