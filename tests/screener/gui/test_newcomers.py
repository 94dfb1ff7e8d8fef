"""Four newcomers, each from the first question to an answer, and what must not stop them."""

from pathlib import Path

import pytest
from pypdf import PdfReader
from PyQt5.QtWidgets import QApplication, QComboBox

from screener.files.study import read_study
from screener.gui.welcome import Welcome
from screener.gui.widgets.importing import PasteDialog
from screener.settings import jobs
from screener.settings.features import PAGES

EXAMPLES = Path(__file__).parents[3] / "assets" / "examples"


def start(user, job):
    user.command("Start a job…")
    user.click(user.dialog(Welcome).buttons[job])
    pages = user.window.pages
    assert (pages.title, pages.job) == (job.page, job)
    return user.window.page


def go_to(user, title):
    page = user.window.pages.go_to(title)
    user.wait()
    return page


def first_page(user, folder):
    user.command("Export…", folder / "report.pdf")
    pages = PdfReader(folder / "report.pdf").pages
    assert len(pages) <= 5
    return " ".join(pages[0].extract_text().split())


def open_file(user, form, group, key, path):
    form.headings[group].setChecked(True)
    user.will_choose(path)
    form.editors[key].actions()[0].trigger()
    user.wait()
    form.headings[group].setChecked(False)


def test_a_chemist_looks_for_a_molecule_that_is_not_pfas(user, tmp_path):
    page = start(user, jobs.MOLECULE)
    user.type(page.form.editors["max-carbons"], "3")
    user.type(page.form.editors["top"], "5")
    user.click(page.invitation.button)
    assert {row["PFAS"] for row in user.rows().values()} == {"no"}
    best = page.selected.name
    assert f"{best} comes first" in first_page(user, tmp_path)
    user.click(page.add)
    user.click(user.window.pages.jobs[jobs.REFRIGERANT])
    assert best in user.rows()


def test_an_engineer_with_a_compressor_map_replaces_r410a(user, tmp_path):
    page = start(user, jobs.REFRIGERANT)
    user.command("New study")
    for name in ("R410A", "R32", "R454B"):
        user.type(page.bar.name, name)
    duty = page.forms["duty"]
    user.choose(duty.preset, "air conditioning")
    assert user.rows()["R410A"]["Warnings"] == ""
    user.choose(duty.preset, "domestic heat pump")
    user.type(duty.editors["cond"], "45")
    user.type(page.forms["order"].editors["baseline"], "R410A")
    before = user.rows()["R32"]["COP"]
    # The shipped map is for R134a. Under another name it serves the journey alone.
    text = (EXAMPLES / "compressor.csv").read_text("utf-8").replace("R134a", "R410A")
    (tmp_path / "map.csv").write_text(text, "utf-8")
    open_file(user, duty, "Compressor", "compressor", tmp_path / "map.csv")
    assert user.rows()["R32"]["COP"] != before
    for name in ("R410A", "R32"):
        user.select(name)
        user.click(page.bar.pin)
    both = go_to(user, "Side by side")
    assert both.structures.count() == 2
    assert {"R410A", "R32"} <= {series.name for series in both.plots[0].figure.series}
    assert "Difference" in both.differences.toPlainText()
    assert "comes first by COP" in first_page(user, tmp_path)


def test_a_formulator_brings_a_spreadsheet_of_foams(user, tmp_path):
    page = start(user, jobs.BLOWING_AGENT)

    def width():
        low, high = map(float, user.rows()["cyclopentane"]["Range"].split("–"))
        return high - low

    before = width()
    open_file(user, page.forms["duty"], "Calibration", "trials", EXAMPLES / "synthetic-trials.csv")
    assert width() < before / 2
    assert "Pour a foam" in first_page(user, tmp_path)


def test_a_laboratory_brings_vapour_pressures(user):
    page = start(user, jobs.MEASUREMENTS)
    user.command("New study")
    user.type(go_to(user, "Refrigerants").bar.name, "CC(F)=C(F)F")
    before = user.rows()["CC(F)=C(F)F"]
    user.click(user.window.pages.jobs[jobs.MEASUREMENTS])
    assert page.invitation.button.isVisible()
    # Made-up points, for the journey alone.
    QApplication.clipboard().setText("T [°C]\tp [bar]\n-10\t1.01\n10\t2.15\n30\t4.1\n50\t7.2\n")
    user.command("Paste")
    user.dialog(PasteDialog).accept()
    user.wait()
    assert page.fit.isVisible() and page.fit.plot.figure
    go_to(user, "Refrigerants")
    after = user.rows()["CC(F)=C(F)F"]
    assert (before["Data"], after["Data"]) == ("Below A", "Tier A+")
    assert float(after["Margin [Capacity]"][1:-1]) < float(before["Margin [Capacity]"][1:-1]) / 3


def test_each_job_shows_its_own_few_pages(user):
    pages = user.window.pages
    for job, button in pages.jobs.items():
        user.click(button)
        shown = [pages.tabText(i) for i in range(pages.count()) if pages.isTabVisible(i)]
        assert shown == [title for title, entry in PAGES.items() if job in entry.jobs]
        assert pages.title == job.page and len(shown) <= 5


def test_search_and_validation_do_not_open_blank(user):
    assert "Ambrose" in go_to(user, "Validation").browser.toPlainText()
    search = go_to(user, "Search")
    user.click(search.invitation.button)
    assert search.table.isVisible() and "/" in search.selected.name


def test_the_choices_are_in_plain_words(user):
    go_to(user, "Blowing agents")
    boxes = user.window.findChildren(QComboBox)
    words = {box.itemText(i) for box in boxes for i in range(box.count())}
    assert {"Redlich-Kwong-Soave", "IPCC 2021", "λ foam"} <= words
    assert not {"rks", "ar6", "lambda-foam", "oecd"} & words
    user.choose(user.window.models.form.editors["eos"], "Peng-Robinson")
    assert user.window.status.models.text() == "Equation Peng-Robinson"


def tab(page, name):
    page.tabs.setCurrentWidget(getattr(page, name))
    return getattr(page, name)


@pytest.mark.parametrize(
    ("title", "box", "text"),
    [
        ("Cycle", lambda page: page.bar.overlay, "R32"),
        ("Cycle", lambda page: tab(page, "sweep").stop, "47 °C"),
        ("Foam", lambda page: tab(page, "mixture").form.editors["T"], "40"),
        ("Foam", lambda page: tab(page, "blends").agents, "pentane; R245fa"),
        ("What-if", lambda page: page.form.changes, "cond=+3K"),
        ("What-if", lambda page: tab(page, "sweep").stop, "+2 K"),
    ],
)
def test_what_is_typed_in_a_panel_is_undone_and_saved(user, tmp_path, title, box, text):
    page = go_to(user, title)
    editor = box(page)
    user.wait()
    before = editor.text()
    user.type(editor, text.replace(" °", ""))
    typed = editor.text()
    user.command("Save as…", tmp_path / "study.toml")
    user.command("Undo")
    assert editor.text() == before != typed
    user.window.session.open(read_study(tmp_path / "study.toml"), None)
    user.wait()
    assert editor.text() == typed
    page.tabs.setCurrentIndex(0)
