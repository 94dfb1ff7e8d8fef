"""A grid of structures to choose from."""

from PyQt5.QtCore import QByteArray, QSize, Qt, pyqtSignal
from PyQt5.QtGui import QIcon, QPainter, QPixmap
from PyQt5.QtSvg import QSvgRenderer
from PyQt5.QtWidgets import QAbstractItemView, QListView, QListWidget, QListWidgetItem

from screener.gui.widgets.text import compact_font, tooltip
from screener.views.model import Drawing, Gallery

_DRAWING = QSize(156, 85)
_KEY = Qt.ItemDataRole.UserRole


class GalleryView(QListWidget):
    selected = pyqtSignal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setFont(compact_font())
        self.setViewMode(QListView.ViewMode.IconMode)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setMovement(QListView.Movement.Static)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setIconSize(_DRAWING)
        self.setGridSize(_DRAWING + QSize(18, 4 * self.fontMetrics().height() + 10))
        self.currentItemChanged.connect(self._announce)

    def show_gallery(self, gallery: Gallery) -> None:
        self.clear()
        for picture in gallery.pictures:
            lines = (picture.title, *picture.lines)
            elided = (
                self.fontMetrics().elidedText(
                    line, Qt.TextElideMode.ElideMiddle, _DRAWING.width() + 12
                )
                for line in lines
            )
            item = QListWidgetItem(QIcon(pixmap_of(picture.drawing)), "\n".join(elided), self)
            item.setData(_KEY, picture.key)
            item.setToolTip(tooltip("\n".join(lines)))

    def _announce(self, item: QListWidgetItem | None) -> None:
        if item:
            self.selected.emit(item.data(_KEY))

    def select(self, key: int) -> None:
        for item in filter(None, map(self.item, range(self.count()))):
            if item.data(_KEY) == key:
                self.setCurrentItem(item)


def pixmap_of(drawing: Drawing) -> QPixmap:
    """At twice its size, for a sharp screen."""
    pixmap = QPixmap(2 * _DRAWING)
    pixmap.fill(Qt.GlobalColor.white)
    painter = QPainter(pixmap)
    QSvgRenderer(QByteArray(drawing.svg.encode())).render(painter)
    painter.end()
    return pixmap
