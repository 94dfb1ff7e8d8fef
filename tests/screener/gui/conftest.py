"""The real window, with its real worker process. One serves all tests, as CoolProp loads slowly."""

import pytest
from PyQt5.QtCore import Qt
from PyQt5.QtWidgets import QDialog, QFileDialog

from screener.files.study import example_study
from screener.gui.app import apply_look
from screener.gui.window import MainWindow


class User:
    def __init__(self, window, qtbot, monkeypatch):
        self.window, self.qtbot, self._monkeypatch = window, qtbot, monkeypatch

    def wait(self):
        self.qtbot.waitUntil(lambda: not self.window.worker.busy, timeout=120_000)

    def type(self, editor, text):
        editor.selectAll()
        self.qtbot.keyClick(editor, Qt.Key.Key_Delete)
        self.qtbot.keyClicks(editor, text)
        self.qtbot.keyClick(editor, Qt.Key.Key_Return)
        self.wait()

    def click(self, widget, position=None):
        where = {"pos": position} if position else {}
        self.qtbot.mouseClick(widget, Qt.MouseButton.LeftButton, **where)
        self.wait()

    def will_choose(self, path):
        for dialog in ("getOpenFileName", "getSaveFileName"):
            self._monkeypatch.setattr(QFileDialog, dialog, lambda *_: (str(path), ""))

    def command(self, text, path=None):
        self.will_choose(path)
        self.window.commands[text].trigger()
        self.wait()

    def dialog(self, kind):
        return next(found for found in self.window.findChildren(kind) if found.isVisible())

    def rows(self):
        """By candidate, the text of each cell under its column's title."""
        model = self.window.page.table.model()
        titles = [column.title for column in model.table.columns]
        texts = [
            [model.data(model.index(row, column)) for column in range(len(titles))]
            for row in range(model.rowCount())
        ]
        return {row[1]: dict(zip(titles, row, strict=True)) for row in texts}


@pytest.fixture(scope="package")
def window(qapp):
    apply_look(qapp)
    window = MainWindow(example_study())
    window.show()
    yield window
    window.session.open(example_study(), None)
    window.close()


@pytest.fixture
def user(window, qtbot, monkeypatch):
    for dialog in window.findChildren(QDialog):
        dialog.close()
    window.pages.go_to("Refrigerants")
    window.session.open(example_study(), None)
    user = User(window, qtbot, monkeypatch)
    user.wait()
    return user
