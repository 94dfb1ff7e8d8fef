from pathlib import Path

import pytest
from PyQt5.QtCore import QPointF

from screener import CycleDuty, Options, solve_cycle


@pytest.fixture
def page(user):
    user.window.pages.go_to("Cycle")
    user.wait()
    user.type(user.window.page.bar.fluid.lineEdit(), "R32")
    user.window.page.tabs.setCurrentIndex(0)
    user.wait()
    return user.window.page


def pick(user, box, text):
    box.setCurrentIndex(max(box.findData(text), box.findText(text)))
    box.activated.emit(box.currentIndex())
    user.wait()


def names(plot):
    return [series.name for series in plot.figure.series if series.name]


def states(page):
    return [[cell.text for cell in row.cells] for row in page.states.contents.rows]


def test_a_layout_shows_its_own_fields_states_and_diagrams(user, page):
    assert not page.form.editors["intermediate"].isVisible()
    pick(user, page.form.editors["layout"], "flash-economiser")
    user.type(page.form.editors["intermediate"], "12 bar")
    assert [row[2] for row in states(page) if "Tank" in row[0]] == ["12.00", "12.00"]
    assert "Temperature [°C]" in names(page.plots["log p-h"])
    labels = page.plots["log p-h"].canvas._line_labels
    user.qtbot.waitUntil(lambda: any(label.isVisible() for _, label in labels))
    page.tabs.setCurrentIndex(1)
    user.wait()
    assert page.plots["T-s"].figure.series[-1].labels == tuple("123456789")
    pick(user, page.form.editors["layout"], "single-stage")
    assert len(states(page)) == 4
    assert user.window.session.study.cycle.duty.p_intermediate_Pa is None


def test_the_cursor_reads_out_the_state_under_it(user, page):
    plot = page.plots["log p-h"]
    canvas = plot.canvas
    canvas.scene().sigMouseMoved.emit(canvas.getPlotItem().vb.mapViewToScene(QPointF(400, 1)))
    user.wait()
    # CoolProp: R32 boils at 6.62 °C at 10 bar.
    assert page.read_out.text().startswith("T = 6.62 °C,  p = 10.00 bar,  h = 400.00 kJ/kg")
    assert page.read_out.text().endswith("two-phase")


def test_overlays_and_the_check(user, page):
    user.click(page.checks)
    assert names(page.plots["log p-h"])[-2:] == ["Tier A", "CoolProp"]
    user.click(page.checks)
    user.type(page.bar.overlay, "R454B; R23")
    assert names(page.plots["log p-h"])[-2:] == ["R32", "R454B"]
    assert "R23 is refused" in page.sections.widget(0).toPlainText()


def test_a_preset_is_the_rankings_duty_too(user, page):
    pick(user, page.form.preset, "freezer")
    assert user.window.session.study.cycle.duty == CycleDuty.preset("freezer")
    user.window.pages.go_to("Refrigerants")
    user.wait()
    assert user.window.page.forms["duty"].editors["evap"].text() == "-35"
    assert "2 set" in user.window.page.forms["duty"].headings["Size"].text()
    assert "Power [kW]" in user.rows()["R32"]


def test_a_sweep_and_its_export(user, page, tmp_path):
    page.tabs.setCurrentWidget(page.sweep)
    user.wait()
    pick(user, page.sweep.input, "Efficiency")
    pick(user, page.sweep.output, "Discharge [°C]")
    line = page.sweep.plot.figure.series[0]
    duty = user.window.session.study.cycle.duty.changed(efficiency=1)
    assert (line.x[-1], line.y[-1]) == pytest.approx(
        (1, solve_cycle("R32", duty).values["T_discharge_K"] - 273.15)
    )
    user.command("Export…", tmp_path / "sweep.html")
    assert "Sweep: Efficiency" in Path(tmp_path / "sweep.html").read_text("utf-8")
    user.type(page.sweep.stop, "much")
    assert page.sweep.note.text().startswith("to: ")


def test_a_refusal_and_a_wrong_field(user, page):
    user.type(page.form.editors["cond"], "90")
    assert "critical temperature" in page.caption.text()
    assert (states(page), page.plots["log p-h"].figure) == ([], None)
    user.type(page.form.editors["cooling-load"], "5")
    user.type(page.form.editors["heating-load"], "5")
    assert page.form.error.text().startswith("Heating load: ")


def test_units_change_what_is_shown_and_typed_but_not_the_duty(user, page, tmp_path):
    before = user.window.session.study.cycle.duty
    for choice in (("units", "inch-pound"), ("reference_state", "ashrae")):
        user.window.units.choices[choice].trigger()
    user.wait()
    assert [page.form.editors[key].text() for key in ("evap", "superheat")] == ["14", "9"]
    assert user.window.session.study.cycle.duty == before
    h_J_kg = (
        solve_cycle("R32", before, options=Options(reference_state="ashrae"))
        .states["Suction"]
        .h_J_kg
    )
    assert [states(page)[0][i] for i in (1, 3)] == ["23.00", f"{h_J_kg / 2326:.2f}"]
    user.type(page.form.editors["superheat"], "18")
    assert user.window.session.study.cycle.duty.superheat_K == pytest.approx(10)
    user.command("Export…", tmp_path / "cycle.html")
    assert "Superheat 18 °F" in (tmp_path / "cycle.html").read_text("utf-8")


def test_streams_take_the_place_of_the_saturations_and_draw_their_exchangers(user, page):
    assert not page.tabs.isTabVisible(page.tabs.indexOf(page.exchangers["Condenser"]))
    pick(user, page.form.preset, "chiller-streams")
    assert not page.form.editors["cond"].isVisible()
    user.type(page.form.editors["pinch"], "4")
    assert names(page.exchangers["Condenser"]) == ["Sink: water", "R32, pinch 4.00 K"]
    assert user.window.session.study.cycle.duty == CycleDuty.preset("chiller-streams", pinch_K=4)
    user.type(page.form.editors["source-out"], "-5")
    assert "water freezes" in page.form.error.text()


def test_a_compressors_file_is_chosen_and_asked_for_its_rating(user, page, tmp_path):
    rows = (Path(__file__).parents[3] / "assets/examples/compressor.csv").read_text("utf-8")
    (tmp_path / "maker.csv").write_text(rows.replace("Refrigerant,R134a\n", ""), "utf-8")
    page.form.headings["Compressor"].setChecked(True)
    user.will_choose(tmp_path / "maker.csv")
    page.form.editors["compressor"].actions()[0].trigger()
    assert "maker.csv does not say which fluid" in page.form.error.text()
    user.type(page.form.editors["map-fluid"], "R134a")
    duty = user.window.session.study.cycle.duty
    assert (duty.compressor.name, duty.map_fluid) == ("maker.csv", "R134a")
    user.type(page.form.editors["compressor"], "")
    assert user.window.session.study.cycle.duty.compressor is None
    page.form.headings["Compressor"].setChecked(False)
