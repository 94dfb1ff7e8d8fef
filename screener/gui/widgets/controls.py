"""Small controls and layouts that the pages share."""

from collections.abc import Iterable

from PyQt5.QtCore import QSize, Qt
from PyQt5.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QScrollArea,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from screener.settings.choice_names import choice_name


def narrow_box() -> QComboBox:
    return narrowed(QComboBox())


def goal_box(goals: Iterable[str]) -> QComboBox:
    box = narrow_box()
    for goal in goals:
        box.addItem(choice_name("goal", goal), goal)
    return box


def narrowed(box: QComboBox) -> QComboBox:
    """Its longest choice does not widen it, and its list is wide enough for that choice."""
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(8)
    box.setStyleSheet("QAbstractItemView { min-width: 230px }")
    return box


def scheduler_box() -> QLineEdit:
    box = QLineEdit()
    box.setPlaceholderText("Dask scheduler, or empty for this computer")
    box.setToolTip(
        "Such as tcp://host:8786. It belongs to this computer, so the study does not keep it."
    )
    return box


def editable_box(hint: str) -> QComboBox:
    box = narrow_box()
    box.setEditable(True)
    box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
    box.setCompleter(None)  # Qt's own would turn R404 into the first listed name like it.
    if editor := box.lineEdit():
        editor.setPlaceholderText(hint)
    return box


def passing_menu(parent: QWidget) -> QMenu:
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return menu


def counter(least: int, most: int, value: int) -> QSpinBox:
    box = QSpinBox()
    box.setRange(least, most)
    box.setValue(value)
    box.setKeyboardTracking(False)
    return box


class _SettingsColumn(QScrollArea):
    def minimumSizeHint(self) -> QSize:
        """Wide enough that it never scrolls sideways."""
        panel, bar = self.widget(), self.verticalScrollBar()
        assert panel is not None and bar is not None
        return QSize(panel.minimumSizeHint().width() + bar.sizeHint().width(), 100)


def scrolled(*widgets: QWidget) -> QScrollArea:
    """A page's column of settings."""
    panel = QWidget()
    layout = QVBoxLayout(panel)
    layout.setContentsMargins(6, 4, 4, 4)
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget)
    layout.addStretch()
    scroll = _SettingsColumn()
    scroll.setFrameShape(QFrame.Shape.NoFrame)
    scroll.setWidgetResizable(True)
    scroll.setWidget(panel)
    return scroll


def column(*widgets: QWidget, stretched: int = 1) -> QWidget:
    panel = QWidget()
    layout = QVBoxLayout(panel)
    layout.setContentsMargins(3, 4, 3, 2)
    layout.setSpacing(4)
    for index, widget in enumerate(widgets):
        layout.addWidget(widget, int(index == stretched))
    return panel


def row(*widgets: QWidget, stretched: QWidget) -> QWidget:
    panel = QWidget()
    layout = QHBoxLayout(panel)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget, int(widget is stretched))
    return panel
