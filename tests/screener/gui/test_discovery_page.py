from screener.files.study import example_study


def discovered(user):
    user.command("A refrigerant that is not PFAS")
    page = user.window.page
    user.click(page.invitation.button)
    return page


def test_a_survivor_goes_to_the_candidates_and_the_pool_with_one_click_each(user):
    page, session = discovered(user), user.window.session
    assert page.structures.count() == len(user.rows()) > 3
    assert "screening aid" in page.status.text() and "Not PFAS" in page.funnel.toPlainText()
    page.structures.setCurrentRow(2)
    user.wait()
    name = page.detail.title.text()
    assert page.structures.currentItem().text().splitlines()[0].endswith(f" {name}")
    user.click(page.add)
    assert [row.name for row in session.study.candidates] == ["R134a", name]
    user.click(page.pool)
    assert (session.study.search.components, len(session.study.candidates)) == ((name,), 2)
    assert page.structures.isVisible()
    assert user.window.pages.go_to("Search").form.editors["components"].text() == name
    for _ in range(2):
        user.command("Undo")
    assert session.study == example_study("discover-refrigerant")


def test_a_limit_is_shared_with_the_ranking_page_and_outdates_the_result(user):
    page = discovered(user)
    user.type(page.screenings["cycle"].forms["limits"].editors["max-gwp"], "10")
    assert page.invitation.button.isVisible()
    assert user.window.pages.go_to("Refrigerants").forms["limits"].editors["max-gwp"].text() == "10"


def test_too_many_molecules_are_refused_on_the_page(user):
    page = user.window.pages.go_to("Discover")
    user.type(page.form.editors["max-carbons"], "6")
    user.type(page.form.editors["elements"], "H, F, Cl, Br, O")
    user.click(page.invitation.button)
    assert "the limit is 6,000,000" in page.invitation.message.text()
