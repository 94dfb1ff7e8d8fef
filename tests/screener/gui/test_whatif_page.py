import pytest

from screener import what_if
from screener.files.study import read_study


@pytest.fixture
def page(user):
    user.window.pages.go_to("What-if")
    page = user.window.page
    page.tabs.setCurrentIndex(0)
    page.form.kind.setCurrentIndex(0)
    user.wait()
    user.type(page.form.fluid.lineEdit(), "2-fluoropropene")
    return page


def row(page, title):
    return next(
        [c.text for c in r.cells] for r in page.table.contents.rows if r.cells[0].text == title
    )


def test_a_slider_gives_what_python_gives_and_the_last_move_wins(user, page):
    for notch in range(1, 16):
        page.sliders.bars["Tc"].setValue(notch)
    user.wait()
    draft = row(page, "COP")
    user.qtbot.waitUntil(lambda: not page.is_sliding)
    user.wait()
    assert (page.form.changes.text(), row(page, "COP")) == ("Tc=+3 K", draft)
    run = what_if(page.selected, user.window.session.study.cycle.duty, "Tc=+3K")
    assert row(page, "COP")[1:3] == [f"{result.values['cop']:.3f}" for result in run.results]
    assert {"Base", "Changed"} <= {series.name for series in page.plots[0].figure.series}


def test_a_slider_takes_the_place_of_what_was_typed_for_it_or_its_rival(user, page):
    user.type(page.form.changes, "tb=+1K; PC=-5%")
    for key in ("Pc", "omega"):
        page.sliders.bars[key].setValue(10)
        user.wait()
    assert [item.split("=")[0] for item in page.form.changes.text().split("; ")] == ["Pc", "omega"]
    assert row(page, "ω")[3].startswith("+")


def test_a_wrong_change_is_explained_and_kept(user, page):
    user.type(page.form.changes, "Tc=+3")
    assert "has no unit" in page.caption.text()
    assert page.form.changes.text() == "Tc=+3"
    user.click(page.form.reset)
    assert row(page, "COP")[3] == "+0.00%"


def test_each_analysis_draws_and_exports(user, page, tmp_path):
    for tab in (page.tornado, page.sweep, page.sampling):
        page.tabs.setCurrentWidget(tab)
        user.wait()
        assert tab.plot.figure.series
    user.command("Export…", tmp_path / "run.html")
    assert "Monte Carlo" in (tmp_path / "run.html").read_text("utf-8")
    page.tabs.setCurrentWidget(page.advice)
    user.wait()
    assert "of 2-fluoropropene first" in page.advice.details.toPlainText()


def test_a_scenario_is_saved_with_the_study_and_comes_back(user, page, tmp_path):
    user.type(page.form.changes, "cond=50C")
    page.form.name.setEditText("hot day")
    user.click(page.form.save)
    user.command("Save as…", tmp_path / "study.toml")
    saved = read_study(tmp_path / "study.toml").scenarios
    assert (saved[-1].name, saved[-1].changes) == ("hot day", "cond=50C")
    user.click(page.form.reset)
    page.form.name.activated.emit(len(saved) - 1)
    user.wait()
    assert "to 50 °C" in page.caption.text()
    page.form.name.setEditText("hot day")
    user.click(page.form.delete)
    assert user.window.session.study.scenarios == saved[:-1]


def test_it_takes_up_the_agent_that_was_selected(user):
    window = user.window
    window.pages.go_to("Blowing agents")
    user.wait()
    chosen = window.page.selected.name
    window.pages.go_to("What-if")
    user.wait()
    assert (window.page.selected.name, "lambda" in window.page.sliders.bars) == (chosen, True)
