"""The menu that chooses the units, and the state that enthalpy and entropy count from."""

from dataclasses import replace

from PyQt5.QtWidgets import QAction, QActionGroup, QMenu, QWidget

from screener.gui import preferences
from screener.gui.session import Session

IN_THE_MENU: dict[str, dict[str | None, str]] = {
    "units": {
        "metric": "Metric: °C, bar, kJ",
        "si": "SI: K, kPa, kJ",
        "inch-pound": "Inch-pound: °F, psia, Btu",
    },
    "reference_state": {
        None: "Reference state: IIR, or else NBP",
        "ashrae": "Reference state: ASHRAE",
        "nbp": "Reference state: NBP",
    },
}


class UnitsMenu(QMenu):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__("&Units", parent)
        self._session = session
        self.choices: dict[tuple[str, str | None], QAction] = {}
        for option, titles in IN_THE_MENU.items():
            group = QActionGroup(self)
            self.addSeparator()
            for value, title in titles.items():
                action = self.choices[option, value] = QAction(title, group)
                action.setCheckable(True)
                action.triggered.connect(lambda _, chosen={option: value}: self._choose(chosen))
                self.addAction(action)
        session.changed.connect(self._tick)
        self._tick()

    def _choose(self, chosen: dict) -> None:
        self._session.update(options=replace(self._session.study.options, **chosen))
        preferences.keep("units", self._session.study.options.units)

    def _tick(self) -> None:
        for option, titles in IN_THE_MENU.items():
            value = getattr(self._session.study.options, option)
            self.choices[option, value if value in titles else None].setChecked(True)
