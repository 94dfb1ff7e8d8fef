"""The forms of one duty, with its limits, its order and its law, kept in step with the study."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial
from typing import Any

from PyQt5.QtWidgets import QLabel, QVBoxLayout, QWidget

from screener.gui.session import Session
from screener.gui.widgets.duty_form import DutyForm
from screener.gui.widgets.form import Form
from screener.settings.duty_kinds import KINDS


class ScreeningForms(QWidget):
    """`forms` are by the attribute of the screening that each fills."""

    def __init__(self, kind: str, session: Session, unfolded: Collection[str]) -> None:
        super().__init__()
        self._kind, self._session = kind, session
        self._shown: dict[str, object] = {}
        self.forms: dict[str, Form] = {
            part: KINDS[kind].shown.form(unfolded)
            if part == "duty"
            else Form(fields, optional=True)
            for part, fields in KINDS[kind].screening_fields.items()
        }
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        for part, form in self.forms.items():
            if not isinstance(form, DutyForm):
                heading = QLabel(part.capitalize())
                heading.setStyleSheet("font-weight: bold; margin-top: 4px")
                layout.addWidget(heading)
            layout.addWidget(form)
            form.changed.connect(partial(self._on_change, part))
        session.replaced.connect(self._show_all)
        self._show_all()

    def commit(self) -> bool:
        """Take in what is being typed. False if a field is wrong."""
        return all([self._read(part) for part in self.forms])  # noqa: C419  Each form marks its own.

    def follow(self) -> None:
        """Take up a change that was made on another page."""
        for part, form in self.forms.items():
            if (
                settings := getattr(self._session.study.screening(self._kind), part)
            ) != self._shown.get(part):
                self._shown[part] = settings
                form.show_values(settings)

    def _show_all(self) -> None:
        self._shown.clear()
        self.follow()

    def _on_change(self, part: str) -> None:
        self._read(part)

    def _read(self, part: str) -> bool:
        form, screening = self.forms[part], self._session.study.screening(self._kind)
        settings: Any
        if isinstance(form, DutyForm):
            settings = form.typed_duty()
        else:
            settings = form.build(partial(replace, getattr(screening, part)))
        if settings is not None:
            self._shown[part] = settings
            self._session.update(**{self._kind: replace(screening, **{part: settings})})
        return settings is not None
