import pytest

from screener.files.study import read_study


@pytest.fixture
def page(user):
    user.window.pages.go_to("Search")
    page = user.window.page
    for key, text in (
        ("components", "R32, R1234yf, 2-fluoropropene"),
        ("top", "2"),
        ("max-glide", "3"),
    ):
        user.type(page.form.editors[key], text)
    return page


def test_a_search_shows_its_finalists_and_one_becomes_a_candidate(user, page, tmp_path):
    assert page.status.text().startswith("Try all 1,326 blends")
    user.type(page.form.editors["baseline"], "R134a")
    user.type(page.form.editors["min-capacity"], "200%")
    user.click(page.start)
    assert (len(page.table.contents.rows), page.map.figure.is_map) == (2, True)
    assert "Finalists" in [series.name for series in page.fronts["q_vol_J_m3"].figure.series]
    name, cop = (page.table.contents.rows[0].cells[i].text for i in (1, 3))
    user.click(page.add)
    assert page.table.contents.rows  # Adding it does not outdate the search.
    user.command("Export…", tmp_path / "search.html")
    assert name in (tmp_path / "search.html").read_text("utf-8")
    user.command("Save as…", tmp_path / "study.toml")
    assert read_study(tmp_path / "study.toml").search.min_capacity == 2
    user.window.pages.go_to("Refrigerants")
    user.wait()
    assert user.rows()[name]["COP"] == cop


def test_a_change_outdates_the_results_and_too_fine_a_step_is_marked(user, page):
    user.click(page.start)
    user.type(page.form.editors["components"], "R32, R125, R134a, R152a, R1234yf")
    assert not page.table.contents.rows
    user.type(page.form.editors["step"], "0.001")
    assert "Try a step of" in page.form.error.text()


def test_a_long_search_can_be_cancelled(user, page):
    user.type(page.form.editors["components"], "R32, R125, R134a, R152a, R1234yf")
    user.type(page.form.editors["step"], "0.005")
    with user.qtbot.waitSignal(user.window.worker.progressed, timeout=60_000):
        page.start.click()
    user.window.status.cancel.click()
    user.wait()
    assert page.status.text() == "Cancelled."
