"""The real window, with its real worker process. One serves all tests, as CoolProp loads slowly."""

import pytest
from PyQt5.QtCore import QMimeData, QPoint, Qt, QUrl
from PyQt5.QtGui import QDragEnterEvent, QDropEvent, QKeySequence
from PyQt5.QtWidgets import QApplication, QDialog, QFileDialog, QMessageBox

from screener.files.study import example_study
from screener.gui import preferences
from screener.gui.app import apply_look
from screener.gui.widgets.import_preview import PreviewDialog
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

    def click_point(self, plot, key):
        canvas = plot.canvas
        self.click(canvas.viewport(), canvas.mapFromScene(canvas.position_of(key)))

    def will_choose(self, path):
        for dialog in ("getOpenFileName", "getSaveFileName"):
            self._monkeypatch.setattr(QFileDialog, dialog, lambda *_: (str(path), ""))

    def command(self, text, path=None):
        self.will_choose(path)
        assert self.window.commands[text].isEnabled()
        self.window.commands[text].trigger()
        self.wait()

    def press(self, keys):
        """Through the shortcuts, as from a keyboard."""
        self.qtbot.keySequence(QApplication.focusWidget(), QKeySequence(keys))
        self.wait()

    def focus(self, widget):
        QApplication.setActiveWindow(self.window)
        widget.setFocus()
        self.qtbot.waitUntil(widget.hasFocus)

    def will_answer(self, *answers):
        """It returns the questions, as they come to be asked."""
        asked, waiting = [], list(answers)

        def press(box):
            asked.append(box.text())
            answer = waiting.pop(0)
            next(button for button in box.buttons() if button.text() == answer).click()

        self._monkeypatch.setattr(QMessageBox, "exec", press)
        return asked

    def drop(self, path):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path))])
        details = (QPoint(600, 300), Qt.CopyAction, data, Qt.LeftButton, Qt.NoModifier)
        for event in (QDragEnterEvent(*details), QDropEvent(*details)):
            QApplication.sendEvent(self.window, event)
        self.qtbot.wait(20)
        self.wait()

    def select(self, name):
        table = self.window.page.table
        table.select(next(row.key for row in table.contents.rows if row.cells[1].text == name))
        self.wait()

    def dialog(self, kind):
        return next(found for found in self.window.findChildren(kind) if found.isVisible())

    def accept_preview(self):
        self.click(self.dialog(PreviewDialog).import_button)

    def choose(self, box, text):
        """By the words shown, or by the command line's spelling."""
        index = max(box.findText(text), box.findData(text))
        assert index >= 0, [box.itemText(i) for i in range(box.count())]
        box.setCurrentIndex(index)
        box.activated.emit(box.currentIndex())
        self.wait()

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
    (preferences.folder() / "preferences.json").unlink(missing_ok=True)
    window.pages.go_to("Refrigerants")
    window.commands["Reset the layout"].trigger()
    window.session.open(example_study(), None)
    user = User(window, qtbot, monkeypatch)
    user.wait()
    return user
