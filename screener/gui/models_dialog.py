"""The choice of data level, methods and equation, which most users never need."""

from dataclasses import replace

from PyQt5.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from screener.gui.session import Session
from screener.gui.units_menu import IN_THE_MENU
from screener.gui.widgets.form import Form
from screener.gui.widgets.text import plain_label
from screener.settings import inputs
from screener.settings.fields import settings_text
from screener.settings.options import DEFAULT_OPTIONS

_FIELDS = [field for field in inputs.OPTIONS if field.attribute not in IN_THE_MENU]


class ModelsDialog(QDialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self._session, self.form = session, Form(_FIELDS)
        self.setWindowTitle("Models")
        self.setMinimumWidth(420)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label("They apply to every page. The defaults are the most exact."))
        layout.addWidget(self.form)
        layout.addWidget(buttons)
        buttons.rejected.connect(self.reject)
        self.form.changed.connect(self._read)
        session.replaced.connect(self._show)
        self._show()

    @property
    def unusual(self) -> str:
        """The choices that are not the defaults, which must not hide in a closed dialog."""
        options = self._session.study.options
        changed = [f for f in _FIELDS if f.value_in(options) != f.value_in(DEFAULT_OPTIONS)]
        return settings_text(options, changed)

    def _show(self) -> None:
        self.form.show_values(self._session.study.options)

    def _read(self) -> None:
        session = self._session
        session.update(options=self.form.build(lambda **x: replace(session.study.options, **x)))
