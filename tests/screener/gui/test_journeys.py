"""The three tutorials, each from an empty study to a report."""

import csv

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader
from PyQt5.QtWidgets import QApplication

from screener.gui.help import Reader
from screener.gui.widgets.importing import PasteDialog


def fill(user, part, **texts):
    for key, text in texts.items():
        user.type(user.window.page.forms[part].editors[key.replace("_", "-")], text)


def paste(user, text):
    user.focus(user.window.page.table)
    QApplication.clipboard().setText(text)
    user.press("Ctrl+V")


def conclusion(user):
    user.command("Conclusion…")
    dialog = user.dialog(Reader)
    text = dialog.browser.toPlainText()
    dialog.close()
    return text


def assert_the_command_line_agrees(user, screener, folder, duty, column, key, scale=1):
    user.command("Save as…", folder / "study.toml")
    user.command("Export…", folder / "window.csv")
    results = screener("rank", folder / "study.toml", "--duty", duty, "--json").results
    rows = list(csv.DictReader((folder / "window.csv").read_text("utf-8-sig").splitlines()))
    assert [result["name"] for result in results] == list(user.rows())
    assert [float(row[column]) for row in rows] == pytest.approx(
        [scale * result[key] for result in results], rel=1e-7
    )


def test_a_manager_shortlists_molecules_and_a_measurement_narrows_one(user, screener, tmp_path):
    user.command("New study")
    paste(
        user, "name\tsmiles\tTb [°C]\nR134a\nA\tC=C(C)F\t-24\nB\tCC(F)=C(F)F\n<b>x</b>\tFCC=C(F)F\n"
    )
    fill(user, "duty", evap="0", cond="45")
    fill(user, "order", baseline="R134a")
    before = user.rows()
    assert [before[name]["Data"] for name in ("R134a", "A", "B")] == [
        "CoolProp",
        "Tier A",
        "Below A",
    ]
    text = conclusion(user)
    assert "Errors are far larger for <b>x</b> and B" in text
    assert "Measure the" in text

    user.select("B")
    user.window.pages.go_to("Fluid data")
    user.wait()
    # Made-up points, for the journey alone.
    QApplication.clipboard().setText("T [°C]\tp [bar]\n-10\t1.01\n10\t2.15\n30\t4.1\n50\t7.2\n")
    user.command("Paste")
    user.dialog(PasteDialog).accept()
    user.wait()
    user.window.pages.go_to("Refrigerants")
    user.wait()
    margin_before, margin = (
        float(rows["B"]["Margin [Capacity]"][1:-1]) for rows in (before, user.rows())
    )
    assert margin < margin_before / 3

    assert_the_command_line_agrees(user, screener, tmp_path, "cycle", "COP", "cop")
    user.command("Export…", tmp_path / "shortlist.pdf")
    first_page = PdfReader(tmp_path / "shortlist.pdf").pages[0].extract_text()
    assert "Measure " in first_page and "<b>x</b>" in first_page


def test_an_engineer_replaces_r404a(user, screener, tmp_path):
    user.command("New study")
    paste(user, "R404A\nR448A\nR454C\npropane\nR32\n")
    fill(user, "duty", evap="-35", cond="-40")
    assert user.window.page.forms["duty"].error.isVisible()
    fill(user, "duty", cond="40", superheat="7", efficiency="0.65")
    fill(user, "limits", max_gwp="1600", max_discharge="130")
    fill(user, "order", baseline="R404A")
    notes = {row.cells[1].text: row.note for row in user.window.page.table.contents.rows}
    assert (notes["R404A"][:13], notes["R32"][:19]) == ("Excluded: GWP", "Excluded: Discharge")
    assert "The best in a non-flammable class is R448A" in conclusion(user)

    user.select("R404A")
    cycle = user.window.pages.go_to("Cycle")
    user.type(cycle.bar.overlay, "R448A")
    user.command("Export…", tmp_path / "pair.html")
    assert "R448A comes first by COP" in (tmp_path / "pair.html").read_text("utf-8")

    search = user.window.pages.go_to("Search")
    settings = {"components": "R32, R125, R134a", "baseline": "R404A", "step": "0.05", "top": "2"}
    for key, text in (settings | {"max-gwp": "1600", "min-capacity": "90%"}).items():
        user.type(search.form.editors[key], text)
    user.click(search.start)
    found = search.selected.name
    assert f"{found} comes first" in conclusion(user)
    user.click(search.add)
    user.window.pages.go_to("Refrigerants")
    user.wait()
    assert found in user.rows()
    assert_the_command_line_agrees(user, screener, tmp_path, "cycle", "COP", "cop")


def test_a_formulator_replaces_hfc_245fa(user, screener, tmp_path):
    user.command("New study")
    user.window.pages.go_to("Blowing agents")
    paste(user, "HFC-245fa\nR1233zd(E)\nR1336mzz(Z)\ncyclopentane\n")
    fill(user, "duty", T="24", dose="16", water="2.5")
    fill(user, "limits", max_gwp="150", max_flammable="30%")
    fill(user, "order", baseline="HFC-245fa")
    ranked = [name for name, row in user.rows().items() if row["#"]]
    assert sorted(ranked) == ["R1233zd(E)", "R1336mzz(Z)"]
    assert "of HFC-245fa, the base" in conclusion(user)

    foam = user.window.pages.go_to("Foam")
    foam.tabs.setCurrentWidget(foam.curves["Ageing"])
    user.type(foam.bar.overlay, "HFC-245fa")
    user.command("Save the plot…", tmp_path / "ageing.svg")
    assert "HFC-245fa" in (tmp_path / "ageing.svg").read_text("utf-8")

    user.window.pages.go_to("Blowing agents")
    column = "λ foam [mW/(m K)]"
    assert_the_command_line_agrees(
        user, screener, tmp_path, "foam", column, "lambda_foam_W_mK", 1e3
    )
    user.command("Export…", tmp_path / "agents.xlsx")
    texts = [row[0] for row in load_workbook(tmp_path / "agents.xlsx").active.values]
    assert any(str(text).startswith(f"{ranked[0]} comes first") for text in texts)
