"""Nothing that a user has done is lost."""

import subprocess
import sys

import pytest
from PyQt5.QtWidgets import QInputDialog, QMessageBox

from screener import Candidate
from screener.files.study import example_study, read_study
from screener.gui import preferences

# A window's own parts, in a process that ends without closing anything.
CRASH = """
import os, pathlib, sys, time
from PyQt5.QtCore import QCoreApplication
from screener import Candidate
from screener.files.study import read_study
from screener.gui.autosave import Autosave
from screener.gui.preferences import folder
from screener.gui.session import Session

app, path = QCoreApplication([]), pathlib.Path(sys.argv[1])
session = Session(read_study(path), path)
autosave = Autosave(session)
session.add([Candidate("R1234yf")])
while not any("R1234yf" in f.read_text("utf-8") for f in folder().glob("unsaved/*.toml")):
    app.processEvents()
    time.sleep(0.05)
os._exit(9)
"""


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "R&D.toml"
    path.write_text('format = 1\n[[candidate]]\nname = "R32"\n')
    return path


def test_undo_and_redo_from_the_keyboard_restore_the_fields_and_the_ranking(user):
    page, before = user.window.page, user.rows()
    limit = page.forms["limits"].editors["max-gwp"]
    user.focus(page.bar.name)
    user.type(page.bar.name, "R22")
    user.focus(limit)
    user.type(limit, "5")
    after = user.rows()
    user.press("Ctrl+Z")
    assert (limit.text(), "R22" in user.rows()) == ("800", True)
    user.press("Ctrl+Z")
    assert user.window.status.currentMessage() == "Undid a change to the candidates."
    assert (user.rows(), user.window.isWindowModified()) == (before, False)
    assert not user.window.commands["Undo"].isEnabled()
    for keys in ("Ctrl+Y", "Ctrl+Shift+Z"):
        user.press(keys)
    assert (limit.text(), user.rows()) == ("5", after)


def test_undo_brings_back_a_deleted_candidate_and_a_new_change_ends_redo(user, monkeypatch):
    user.select("R32")
    user.focus(user.window.page.table)
    user.press("Del")
    assert "R32" not in user.rows()
    user.command("Undo")
    assert "R32" in user.rows()
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, text: ("Chillers", True))
    user.command("Study title…")
    assert user.window.session.study.title == "Chillers"
    assert not user.window.commands["Redo"].isEnabled()


def test_unsaved_changes_are_asked_about_even_while_still_being_typed(user, tmp_path):
    editor = user.window.page.forms["duty"].editors["cond"]
    editor.selectAll()
    user.qtbot.keyClicks(editor, "45")
    asked = user.will_answer("Cancel", "Cancel", "Save")
    assert not user.window.close()
    user.command("New study")
    assert user.window.session.study.candidates
    user.command("New study", tmp_path / "kept.toml")
    assert (len(asked), user.window.session.study.candidates) == (3, ())
    assert read_study(tmp_path / "kept.toml").cycle.duty.T_cond_K == pytest.approx(318.15)


def test_a_recent_file_opens_again(user, path):
    user.command("Open…", path)
    user.command("New study")
    menu = user.window.menus.listings["Open recent"]
    menu.aboutToShow.emit()
    assert menu.actions()[0].text().endswith("R&&D.toml")
    menu.actions()[0].trigger()
    user.wait()
    assert list(user.rows()) == ["R32"]


def test_a_newer_file_is_refused_and_stays_as_it_is(user, path):
    path.write_text("format = 99")
    for command in ("Open…", "Save as…"):
        user.command(command, path)
        box = user.dialog(QMessageBox)
        assert "newer than" in box.text()
        box.close()
    assert (path.read_text(), user.window.session.study) == ("format = 99", example_study())


def test_a_file_that_changed_on_disk_is_not_replaced_unasked(user, path):
    user.command("Open…", path)
    path.write_text('format = 1\ntitle = "Theirs"')
    user.will_answer("Cancel", "Replace it")
    user.command("Save")
    assert read_study(path).title == "Theirs"
    user.command("Save")
    assert read_study(path).candidates == (Candidate("R32"),)


def test_work_is_recovered_after_a_crash(user, path):
    autosave = user.window.files.autosave
    autosave.flush()
    assert subprocess.run([sys.executable, "-c", CRASH, path], timeout=60).returncode == 9
    asked = user.will_answer("Later", "Recover")
    for _ in range(2):
        user.command("Recover unsaved work…")
    assert "unsaved changes to 'R&D.toml'" in asked[1]
    assert (set(user.rows()), user.window.isWindowModified()) == ({"R32", "R1234yf"}, True)
    copies = preferences.folder() / "unsaved"
    assert (len(list(copies.glob("*.toml"))), autosave.leftovers()) == (1, [])
    user.command("Save")
    autosave.flush()
    assert (len(read_study(path).candidates), list(copies.glob("*.toml"))) == (2, [])
