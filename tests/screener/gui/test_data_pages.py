import pytest
from PyQt5.QtCore import Qt

from screener.files.study import read_study
from screener.gui.pages.data_page import PointsDialog
from screener.gui.widgets.import_preview import PreviewDialog
from screener.gui.widgets.importing import PasteDialog, ScaleDialog

# Points on a smooth curve through 2-fluoropropene's boiling point, made up for the test.
PRESSURES = "T\tp [bar]\n-30\t0.78\n-10\t1.79\n10\t3.59\n30\t6.53\n"


def show(user, name):
    page = user.window.pages.go_to("Fluid data")
    page.fluid.setCurrentText(name)
    page.fluid.activated.emit(0)
    user.wait()
    return page


def choose(user, model):
    panel = user.window.page.fit
    panel.model.setCurrentText(model)
    panel.model.activated.emit(0)
    user.wait()
    return panel


def test_the_ladder_example_shows_evidence_tiers_and_fits(user):
    user.command("Three fluids on the ladder")
    page = user.window.page
    assert page.standing.text().startswith("The evidence reaches tier D")
    assert "generated from CoolProp, not measured" in page.evidence.item(1).text().replace(
        "\n", " "
    )
    assert all(title in page.ladder.toPlainText() for title in ("Tier A", "Tier D", "CoolProp"))
    assert "25 of 25 points" in choose(user, "martin-hou").summary.toPlainText()
    page.evidence.item(4).setCheckState(Qt.CheckState.Unchecked)
    user.wait()
    assert "Tier D needs the vibrational frequencies" in page.standing.text()


def test_pasted_points_ask_for_their_unit_raise_the_tier_and_are_saved(user, qapp, tmp_path):
    page = show(user, "2-fluoropropene")
    assert "Tier B needs the critical temperature" in page.standing.text()
    qapp.clipboard().setText(PRESSURES)
    user.click(page.buttons["Paste…"])
    user.dialog(PasteDialog).accept()
    user.wait()
    user.choose(user.dialog(PreviewDialog).grids[0].units[0], "°C")
    user.accept_preview()
    assert "tier A+" in page.standing.text()
    (tmp_path / "critical.csv").write_text("Tc [K],Pc [bar]\n385,45\n")
    user.will_choose(tmp_path / "critical.csv")
    user.click(page.buttons["Import…"])
    user.accept_preview()
    assert "reaches tier B." in page.standing.text()
    user.window.pages.go_to("Refrigerants")
    user.wait()
    assert user.rows()["2-fluoropropene"]["Data"] == "Tier B"
    user.command("Save", tmp_path / "study.toml")
    saved = read_study(tmp_path / "study.toml").candidates[-2]
    assert saved.measurements[0].points[0] == pytest.approx({"T_K": 243.15, "p_Pa": 0.78e5})


def test_a_bad_paste_is_shown_with_the_cell_named(user, qapp):
    page = show(user, "cyclobutane")
    qapp.clipboard().setText("T [K]\tp [bar]\n280\tabout 1\n")
    user.click(page.buttons["Paste…"])
    user.dialog(PasteDialog).accept()
    user.wait()
    preview = user.dialog(PreviewDialog)
    assert "Row 2, column 'p [bar]'" in preview.problem.text()
    assert preview.grids[0].item(2, 1).text() == "about 1"


def test_thermoml_is_sorted_by_fluid_and_can_be_removed(user, data_folder):
    page = show(user, "propane")
    user.will_choose(data_folder / "thermoml.xml")
    user.click(page.buttons["Import…"])
    assert "it was measured on R134a" in user.dialog(PreviewDialog).notes.toPlainText()
    user.accept_preview()
    assert [dataset.kind for dataset in page.selected.measurements] == ["density"]
    page.evidence.setCurrentRow(0)
    user.click(page.buttons["Remove"])
    assert page.selected.measurements == ()


def test_excluding_points_refits_and_including_them_undoes_it(user):
    page = show(user, "R245fa")
    panel = choose(user, "wu")
    assert "still in use: point 20" in panel.summary.toPlainText()
    user.click(panel.drop_outliers)
    assert "39 of 40 points" in panel.summary.toPlainText()
    user.qtbot.wait(50)
    user.click_point(panel.plot, 19)
    user.click(panel.toggle)
    assert "40 of 40 points" in panel.summary.toPlainText()
    page.evidence.setCurrentRow(1)
    user.click(page.buttons["Points…"])
    user.click(user.dialog(PointsDialog).toggle)
    assert page.selected.measurements[0].excluded == {1}


def test_the_page_exports_its_report_and_a_data_sheet(user, tmp_path):
    page = show(user, "methylal")
    choose(user, "wagner")
    user.command("Export…", tmp_path / "data.html")
    assert "Fit: wagner" in (tmp_path / "data.html").read_text("utf-8")
    user.will_choose(tmp_path / "sheet.pdf")
    user.click(page.buttons["Data sheet…"])
    assert (tmp_path / "sheet.pdf").read_bytes().startswith(b"%PDF")


def test_the_validation_page_computes_the_part_that_is_chosen(user):
    page = user.window.pages.go_to("Validation")
    user.wait()
    assert "Ambrose" in page.browser.toPlainText()
    for title in ("Estimates against CoolProp", "Critical point"):
        page.topics.setCurrentItem(page.topics.findItems(title, Qt.MatchRecursive)[0])
        user.wait()
    assert page.plots[0].figure.y_title == "Estimated Tc [K]"


def test_a_quantum_chemistry_output_is_imported_with_its_scale_factor(user, data_folder):
    page = show(user, "R152a")
    user.will_choose(data_folder / "r152a-nwchem.out")
    user.click(page.buttons["Import…"])
    user.dialog(ScaleDialog).setDoubleValue(0.97)
    user.dialog(ScaleDialog).accept()
    user.wait()
    user.accept_preview()
    (dataset,) = page.selected.measurements
    assert dataset.rows[0] == pytest.approx((0.97 * 254.71,), abs=0.01)  # Its lowest mode.
