import csv

import pytest
from PyQt5.QtCore import Qt
from PyQt5.QtWidgets import QApplication

from screener.files.study import example_study
from screener.gui import preferences
from screener.gui.help import MethodsHelp, Reader
from screener.gui.window import MainWindow
from screener.views.methods import method_titles


def copied():
    return list(csv.reader(QApplication.clipboard().text().splitlines(), delimiter="\t"))


def toggle_column(user, name):
    menu = user.window.menus.listings["Columns"]
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.text() == name).trigger()


def test_cells_go_to_and_from_a_spreadsheet(user):
    user.command("New study")
    page = user.window.page
    user.focus(page.bar.name)
    for text in ("R32\r\n1,1-difluoroethane\r\n", "Name\tSMILES\tTb [°C]\n=1+1\tC=C(C)F\t-24,5\n"):
        QApplication.clipboard().setText(text)
        user.press("Ctrl+V")
    assert set(user.rows()) == {"R32", "1,1-difluoroethane", "=1+1"}
    assert user.window.session.study.candidates[2].Tb_K == pytest.approx(248.65)

    toggle_column(user, "Margin [COP]")
    user.select("=1+1")
    user.focus(page.table)
    user.press("Ctrl+C")
    header, row = copied()
    assert header[1:5] == ["Candidate", "Data", "COP", "Capacity [kJ/m³]"]
    assert (row[1], f"{float(row[3]):.2f}") == ("'=1+1", user.rows()["=1+1"]["COP"])


def test_a_table_in_a_text_panel_is_copied_by_rows(user):
    browser = user.window.page.detail.tabs.currentWidget()
    browser.selectAll()
    user.focus(browser)
    user.press("Ctrl+C")
    cop = user.rows()[user.window.page.selected.name]["COP"]
    assert [f"{float(row[1]):.2f}" for row in copied() if row[0] == "COP"] == [cop]
    assert "Capacity [kJ/m³]" in [row[0] for row in copied()]


def test_a_dropped_file_is_opened_or_imported(user, tmp_path):
    (tmp_path / "a.toml").write_text('format = 1\n[[candidate]]\nname = "R32"\n')
    (tmp_path / "b.csv").write_text("name\npropane\n")
    (tmp_path / "c.csv").write_text("T [K],p [kPa]\n221.5,101.3\n250,360\n273.15,813\n")
    user.drop(tmp_path / "a.toml")
    user.drop(tmp_path / "b.csv")
    user.accept_preview()
    assert set(user.rows()) == {"R32", "propane"}
    user.select("R32")
    user.window.pages.go_to("Fluid data")
    user.drop(tmp_path / "c.csv")
    user.accept_preview()
    assert len(user.window.session.study.candidates[0].measurements[0].rows) == 3


@pytest.mark.parametrize(
    ("typed", "completed"),
    [
        ("r1234y", "R1234yf"),
        ("R32/r1234y", "R32/R1234yf"),
        ("R32, 2-fluoropr", "R32, 2-fluoropropene"),
    ],
)
def test_the_last_name_in_a_box_is_completed(user, typed, completed):
    editor = user.window.page.bar.name
    user.focus(editor)
    user.qtbot.keyClicks(editor, typed)
    user.qtbot.keyClick(editor.completer().popup(), Qt.Key.Key_Down)
    text = editor.text()
    editor.completer().popup().hide()
    editor.clear()
    assert text == completed


def test_a_plot_is_saved_as_it_is_zoomed(user, tmp_path):
    user.command("Save the plot…", tmp_path / "whole.png")
    assert (tmp_path / "whole.png").read_bytes().startswith(b"\x89PNG")
    user.window.page.scatter.canvas.setXRange(3.3, 3.7, padding=0)  # From 2000 to 5000 kJ/m³.
    user.command("Save the plot…", tmp_path / "part.svg")
    drawing = (tmp_path / "part.svg").read_text("utf-8")
    assert ("ammonia" in drawing, "methylal" in drawing) == (True, False)


def test_the_layout_and_the_units_are_remembered(user):
    window = MainWindow(example_study())
    window.show()
    page = window.pages.go_to("Blowing agents")
    user.qtbot.waitExposed(window)
    page.table.parent().moveSplitter(120, 1)
    page.table.hide_columns({"GWP"})
    window.units.choices["units", "inch-pound"].trigger()
    user.will_answer("Discard")
    assert window.close()

    again = MainWindow(example_study())
    again.show()
    user.qtbot.wait(20)
    try:
        assert (again.pages.title, again.page.table.hidden) == ("Blowing agents", {"GWP"})
        assert again.page.forms["duty"].editors["T"].text() == "50"
        assert again.page.table.height() == pytest.approx(120, abs=15)
    finally:
        again.close()


@pytest.mark.parametrize(
    "text", ["{", "[]", '{"layout": {"window": 3, "Refrigerants": 1}, "units": 2}']
)
def test_damaged_preferences_are_ignored(user, text):
    preferences.folder().mkdir(exist_ok=True)
    (preferences.folder() / "preferences.json").write_text(text)
    window = MainWindow(example_study())
    assert window.session.study == example_study()
    window.close()


def test_keys_turn_the_page_and_help_opens_on_its_method(user):
    user.focus(user.window.page.table)
    user.press("Ctrl+3")
    user.command("Methods")
    dialog = user.dialog(MethodsHelp)
    assert "Wassiljewa (1904)" in dialog.browser.toPlainText()
    for row, title in enumerate(method_titles().values()):
        dialog.topics.setCurrentRow(row)
        assert dialog.browser.toPlainText().startswith(title)
    dialog.close()
    user.command("Keyboard shortcuts")
    assert "Ctrl+Shift+S" in user.dialog(Reader).browser.toPlainText()
