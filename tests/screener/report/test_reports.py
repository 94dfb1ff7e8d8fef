import csv
import re

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from screener import Candidate, CycleDuty, FoamDuty, Limits, ScreenerError, rank, write_report

FORMULA, MARKUP = "=1+1", "<b>x</b> $a^$ &amp;"


@pytest.fixture(scope="module")
def ranking():
    odd = [Candidate(FORMULA, "C=C(C)F", 249.15), Candidate(MARKUP, "CCC")]
    return rank(["R134a", "R22", "CO2", *odd], CycleDuty(), limits=Limits(max_odp=0))


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_the_pdf_has_duty_table_checks_methods_and_versions(ranking, tmp_path):
    write_report(ranking, tmp_path / "out.pdf", title=MARKUP, full=True)
    text = pdf_text(tmp_path / "out.pdf")
    cop = next(result for result in ranking.results if result.name == "R134a").values["cop"]
    for expected in (
        *("Evaporating -10 °C", f"{cop:.3f}", "Excluded: ODP", "Refused: It cannot condense"),
        *("checks of the estimates", "No reference exists", "Horvath", "Versions", FORMULA, MARKUP),
    ):
        assert expected in text


def test_the_first_page_is_the_conclusion_and_the_last_ones_cite_the_methods(ranking, tmp_path):
    write_report(ranking, tmp_path / "out.pdf", full=True)
    first, second, *_ = (
        " ".join(p.extract_text().split()) for p in PdfReader(tmp_path / "out.pdf").pages
    )
    assert f"{ranking.results[0].name} comes first by COP" in first
    assert FORMULA in first and MARKUP in first
    for words in ("Shortlist", "Why.", "How sure.", "What to measure next.", "No result for CO2"):
        assert words in pdf_text(tmp_path / "out.pdf").partition("Appendix")[2]
    assert second.count("Input Setting") == 1
    assert "AIChE J. 21, 510" in pdf_text(tmp_path / "out.pdf")


def test_a_long_table_repeats_its_header_and_long_names_keep_the_conclusion_to_a_page(tmp_path):
    names = [f"Échantillon α{number} " + "très long " * 15 for number in range(40)]
    rows = [Candidate(name, "C=C(C)F", 245 + i / 10) for i, name in enumerate(names)]
    write_report(rank(rows, CycleDuty()), tmp_path / "out.pdf")
    pages = [page.extract_text() for page in PdfReader(tmp_path / "out.pdf").pages]
    assert len(pages) <= 5 and "Measure the" in pages[0] and "Échantillon α39" in pages[0]
    assert "Input" in pages[1]
    assert all("Discharge" in page for page in pages[1:3])


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.svg", b"<?xml")])
def test_the_first_plot_alone(ranking, tmp_path, name, start):
    write_report(ranking, tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_the_foam_pdf_prints_greek(tmp_path):
    write_report(rank(["cyclopentane"], FoamDuty()), tmp_path / "out.pdf")
    assert "λ cell gas" in pdf_text(tmp_path / "out.pdf")


def test_a_ranking_with_nothing_ranked_still_gives_a_report(tmp_path):
    write_report(rank(["nonsense!"], CycleDuty()), tmp_path / "out.pdf")
    assert "0 ranked" in pdf_text(tmp_path / "out.pdf")


def test_the_csv_has_every_candidate_and_no_formula(ranking, tmp_path):
    write_report(ranking, tmp_path / "out.csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    assert {row["Name"] for row in rows} == {"R134a", "R22", "CO2", f"'{FORMULA}", MARKUP}
    assert float(rows[0]["COP"]) == pytest.approx(ranking.results[0].values["cop"])
    assert float(rows[0]["p cond [bar]"]) == pytest.approx(
        ranking.results[0].values["p_cond_Pa"] / 1e5
    )


def test_the_workbook_has_real_numbers_and_no_formula(ranking, tmp_path):
    write_report(ranking, tmp_path / "out.xlsx")
    workbook = load_workbook(tmp_path / "out.xlsx")
    cells = [cell for sheet in workbook for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == FORMULA} == {"s"}
    header, first, *_ = workbook["Results"].values
    assert first[header.index("COP")] == pytest.approx(ranking.results[0].values["cop"])
    assert (workbook.active.title, workbook.sheetnames[0]) == ("Conclusion", "Results")
    assert not [c.value for c in cells if re.fullmatch(r"[+★] ?[\d.]+%?", str(c.value))]
    assert '+0.0"%";-0.0"%"' in {cell.number_format for cell in cells if cell.data_type == "n"}


def test_the_web_page_escapes_names_and_needs_no_other_file(ranking, tmp_path):
    write_report(ranking, tmp_path / "out.html", title=MARKUP)
    page = (tmp_path / "out.html").read_text("utf-8")
    assert "&lt;b&gt;x&lt;/b&gt;" in page
    assert "<b>" not in page
    assert page.count("src=") == page.count('src="data:') > 0


@pytest.mark.parametrize(
    ("name", "words"), [("out.doc", "must end in"), ("no/out.csv", "cannot be written")]
)
def test_a_bad_destination(ranking, tmp_path, name, words):
    with pytest.raises(ScreenerError, match=words):
        write_report(ranking, tmp_path / name)
