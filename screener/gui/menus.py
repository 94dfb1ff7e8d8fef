"""The menu bar, made from a table of commands."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from PyQt5.QtGui import QKeySequence
from PyQt5.QtWidgets import QAction, QMenu, QMenuBar

from screener.views.model import Table, text_table


@dataclass(frozen=True)
class Command:
    text: str
    run: Callable[[], object]
    keys: str = ""


@dataclass(frozen=True)
class Listing:
    """A submenu that is filled each time it opens."""

    text: str
    fill: Callable[[QMenu], None]


Entry = Command | Listing | None  # None is a separator.


class MenuBar(QMenuBar):
    def __init__(self, menus: Mapping[str, Sequence[Entry] | QMenu]) -> None:
        super().__init__()
        self.commands: dict[str, QAction] = {}
        self.listings: dict[str, QMenu] = {}
        for title, entries in menus.items():
            self.addMenu(entries if isinstance(entries, QMenu) else self._menu(title, entries))

    def shortcut_table(self) -> Table:
        native = QKeySequence.SequenceFormat.NativeText
        rows = [
            (text.rstrip("…"), " or ".join(keys.toString(native) for keys in action.shortcuts()))
            for text, action in self.commands.items()
            if action.shortcuts()
        ]
        return text_table(("Command", "Keys"), rows)

    def _menu(self, title: str, entries: Sequence[Entry]) -> QMenu:
        menu = QMenu(title, self)
        for entry in entries:
            if entry is None:
                menu.addSeparator()
            elif isinstance(entry, Listing):
                menu.addMenu(self._submenu(entry))
            else:
                action = self.commands[entry.text] = QAction(entry.text, self)
                action.setShortcuts(list(map(QKeySequence, entry.keys.split())))
                action.setIconText(entry.text)
                action.triggered.connect(lambda _, run=entry.run: run())
                menu.addAction(action)
        return menu

    def _submenu(self, listing: Listing) -> QMenu:
        menu = self.listings[listing.text] = QMenu(listing.text, self)

        def fill() -> None:
            menu.clear()
            listing.fill(menu)
            if menu.isEmpty() and (nothing := menu.addAction("None")):
                nothing.setEnabled(False)

        menu.aboutToShow.connect(fill)
        return menu
