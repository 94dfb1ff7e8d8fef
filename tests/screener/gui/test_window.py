import subprocess
import sys

from PyQt5.QtCore import QPoint, Qt

from screener.files.study import example_study, read_study
from screener.gui.widgets.calculator import Calculator
from screener.gui.widgets.candidates import CandidateDialog
from screener.gui.widgets.import_preview import PreviewDialog
from screener.ranking.rank import rank_study


def test_it_opens_on_the_examples_ranking_with_its_best_candidate_described(user):
    user.window.page.table.selectRow(0)
    user.wait()
    results, rows, detail = (
        rank_study(example_study(), "cycle").results,
        user.rows(),
        user.window.page.detail,
    )
    assert list(rows) == [result.name for result in results]
    assert float(rows[results[0].name]["COP"]) == round(results[0].values["cop"], 2)
    assert rows["carbon dioxide"]["Data"].startswith("Refused: It cannot condense")
    assert rows["R134a"]["Top 3 [%]"].startswith("Excluded: GWP")
    assert detail.title.text() == results[0].name
    assert detail.structure.renderer().isValid()
    assert detail.plot.figure.log_y
    assert "Deviation" in detail.tabs.widget(0).toPlainText()


def test_it_fits_a_small_screen(user):
    size = user.window.minimumSizeHint()
    assert size.width() <= 1366
    assert size.height() <= 720


def test_a_new_duty_gives_a_new_ranking_and_a_wrong_one_is_marked(user):
    form, before = user.window.page.forms["duty"], user.rows()
    user.type(form.editors["evap"], "50")
    assert "must be warmer" in form.error.text()
    assert user.rows() == before
    user.type(form.editors["evap"], "41F")
    assert not form.error.isVisible()
    assert float(user.rows()["propane"]["COP"]) > float(before["propane"]["COP"])


def test_a_click_on_a_header_sorts(user):
    table = user.window.page.table
    header, column = (
        table.horizontalHeader(),
        list(user.rows()["propane"]).index("Capacity [kJ/m³]"),
    )
    user.click(header.viewport(), QPoint(header.sectionViewportPosition(column) + 15, 8))
    ranked = [float(row["Capacity [kJ/m³]"]) for row in user.rows().values() if row["#"]]
    header.setSortIndicator(0, Qt.SortOrder.AscendingOrder)
    assert len(ranked) > 5
    assert ranked == sorted(ranked)


def test_a_click_on_a_point_selects_its_candidate(user):
    page = user.window.page
    key = [candidate.name for candidate in example_study().candidates].index("R32")
    user.qtbot.wait(50)
    user.click_point(page.scatter, key)
    assert (page.selected.name, page.detail.title.text()) == ("R32", "R32")


def test_the_blowing_agents_page(user):
    user.window.pages.go_to("Blowing agents")
    user.wait()
    assert list(user.rows()) == [
        result.name for result in rank_study(example_study(), "foam").results
    ]
    assert user.window.page.scatter.figure.x_title == "Tb [°C]"
    assert "Cell gas" in [series.name for series in user.window.page.detail.plot.figure.series]


def test_adding_editing_and_removing_a_molecule(user):
    page = user.window.page
    page.bar.boiling_point.setText("-10")
    user.type(page.bar.name, "CC(F)(F)C=C")
    assert user.rows()["CC(F)(F)C=C"]["Check"] == "none"
    user.click(page.bar.edit)
    dialog = user.dialog(CandidateDialog)
    dialog.form.editors["smiles"].setText("CC(F)(F)C=C")
    user.type(dialog.form.editors["name"], "<b>x</b>")
    assert user.rows()["<b>x</b>"]["Data"] == "Tier A"
    assert (page.detail.title.text(), page.detail.title.textFormat()) == ("<b>x</b>", Qt.PlainText)
    user.click(page.bar.remove)
    assert user.window.session.study == example_study()


def test_import_export_and_save(user, tmp_path):
    (tmp_path / "list.csv").write_text("Name;SMILES;Tb (°C)\nmine;CC(F)C=C;25,5\n", "utf-16")
    user.command("Import list…", tmp_path / "list.csv")
    user.accept_preview()
    assert user.rows()["mine"]["Data"] == "Tier A"
    user.command("Export…", tmp_path / "out")
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")
    user.command("Export…", tmp_path / "out.csv")
    assert "mine" in (tmp_path / "out.csv").read_text("utf-8")
    assert user.window.isWindowModified()
    user.command("Save", tmp_path / "study.toml")
    assert read_study(tmp_path / "study.toml").candidates[-1].name == "mine"
    assert not user.window.isWindowModified()


def test_a_bad_list_gets_a_message_and_changes_nothing(user, tmp_path):
    (tmp_path / "list.csv").write_text("name,Tb\nx,250\n")
    user.command("Import list…", tmp_path / "list.csv")
    preview = user.dialog(PreviewDialog)
    assert "has no unit" in preview.problem.text()
    assert not preview.import_button.isEnabled()
    assert user.window.session.study == example_study()


def test_constants_and_states_of_the_selected_candidate(user):
    user.window.page.table.select(0)
    user.command("Constants and states…")
    calculator = user.dialog(Calculator)
    assert "fitted estimator" in calculator.panel.tabs.widget(0).toPlainText()
    calculator.form.editors["T"].setText("-5")
    user.type(calculator.form.editors["p"], "200.6 kPa")
    assert "396.93" in calculator.panel.tabs.widget(0).toPlainText()  # R134a on CoolProp.


def test_it_takes_input_while_it_computes_and_can_cancel(user):
    window = user.window
    window.session.add(example_study().candidates * 400)
    with user.qtbot.waitSignal(window.worker.progressed, timeout=60_000):
        user.qtbot.keyClicks(window.page.bar.boiling_point, "12")
    assert (window.worker.busy, window.page.bar.boiling_point.text()) == (True, "12")
    window.page.bar.boiling_point.clear()
    user.click(window.status.cancel)
    assert window.page.status.text().startswith(
        "Cancelled. The table is unfinished or out of date."
    )


def test_it_carries_on_when_its_worker_dies(user):
    user.window.worker.server.process.kill()
    user.window.worker.server.process.join()
    user.type(user.window.page.forms["duty"].editors["cond"], "20")
    assert "has been restarted" in user.window.page.status.text()
    user.command("Recalculate")
    assert user.rows()["carbon dioxide"]["Data"] == "CoolProp"


def test_the_windows_own_process_never_loads_coolprop():
    program = "import sys, screener.gui.app; sys.exit('CoolProp' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
