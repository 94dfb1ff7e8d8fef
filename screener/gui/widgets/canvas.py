"""A view's figure, drawn with pyqtgraph."""

import math
from dataclasses import replace
from typing import Any

from PyQt5.QtCore import QPointF, QRectF, Qt, QTimer, pyqtSignal
from PyQt5.QtGui import QFont

# isort: split
# pyqtgraph takes whichever Qt binding is already loaded, and would otherwise prefer PyQt6.
import pyqtgraph as pg

from screener.gui.widgets.controls import passing_menu
from screener.gui.widgets.text import tooltip
from screener.views.labels import MAX_LABELS, named_points, place_labels, shortened
from screener.views.model import BLACK, ORANGE, Figure, Series

_PENS = {
    "line": (Qt.PenStyle.SolidLine, 2),
    "dashed": (Qt.PenStyle.DashLine, 1.5),
    "thin": (Qt.PenStyle.SolidLine, 1),
    "dotted": (Qt.PenStyle.DotLine, 1.3),
    "whiskers": (Qt.PenStyle.SolidLine, 1),
    "bars": (Qt.PenStyle.SolidLine, 9),
}
_SYMBOLS = {"dots": ("o", 8), "diamonds": ("d", 11), "rings": ("o", 15)}
_SYMBOLS |= {"tiles": ("o", 7), "specks": ("o", 3), "names": ("o", 0)}
_SAMPLE_WIDTH, _AXIS_WIDTH = 28, 60


class _Axis(pg.AxisItem):
    """Labels a logarithmic axis with plain numbers at 1, 2 and 5."""

    def logTickValues(self, low: float, high: float, size: float, standard: Any) -> Any:
        span = high - low
        if not 0 < span < 30:
            return []
        steps = range(1, 10) if span < 0.9 else (1, 2, 5) if size / span > 50 else (1,)
        decades = range(math.floor(low), math.ceil(high) + 1)
        ticks = (decade + math.log10(step) for decade in decades for step in steps)
        return [(None, [tick for tick in ticks if low <= tick <= high])]

    def logTickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [f"{10**value:g}" for value in values]


class Canvas(pg.PlotWidget):
    clicked = pyqtSignal(int)
    pointed = pyqtSignal(float, float)  # In the axes' own units.
    save_wanted = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__(
            background="w", axisItems={side: _Axis(side) for side in ("left", "bottom")}
        )
        self.figure: Figure | None = None
        self._points: list[QPointF] = []
        self._labels, self._needed = list[Any](), 0
        self._leaders = pg.PlotCurveItem(pen=pg.mkPen(BLACK, width=0.6), antialias=True)
        self._places: dict[int, tuple[float, float]] = {}
        self._line_labels: list[tuple[list[QPointF], Any]] = []
        self._drawn: list[Any] = []
        item = self.getPlotItem()
        item.setMenuEnabled(False)
        item.showGrid(x=True, y=True, alpha=0.12)
        item.layout.setContentsMargins(2, 0, 10, 2)
        for side in ("left", "bottom"):
            axis = item.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen("#888888")
            axis.setTextPen(BLACK)
            axis.setStyle(maxTickLevel=1)
        # The legend has a row of its own, so that it hides no point.
        self._legend = pg.LegendItem(labelTextColor=BLACK, labelTextSize="8pt", frame=False)
        self._legend.layout.setContentsMargins(0, 0, 0, 0)
        item.layout.removeItem(item.titleLabel)
        item.layout.addItem(self._legend, 0, 1)
        self._highlight = pg.ScatterPlotItem(
            symbol="s", size=20, brush=None, pen=pg.mkPen(ORANGE, width=2)
        )
        self._relabel = QTimer(self)
        self._relabel.setSingleShot(True)
        self._relabel.timeout.connect(self._place_labels)
        item.vb.sigTransformChanged.connect(lambda: self._relabel.start(0))
        self.scene().sigMouseClicked.connect(self._click)
        self.scene().sigMouseMoved.connect(self._point)

    def show_figure(self, figure: Figure | None) -> None:
        if figure and self._moved_lines(figure):
            return
        item = self.getPlotItem()
        item.clear()
        self._legend.clear()
        self.figure, self._points, self._places = figure, [], {}
        self._labels, self._line_labels, self._drawn = [], [], []
        for side in ("left", "bottom"):
            item.showAxis(side, figure is not None)
        if figure is None:
            return
        item.getAxis("bottom").setStyle(showValues=not figure.is_map)
        item.getAxis("bottom").setTicks([] if figure.is_map else None)
        item.setAspectLocked(figure.is_map)
        item.setLabel("bottom", figure.x_title)
        item.setLabel("left", figure.y_title)
        item.showAxis("left", not figure.is_map)
        item.getAxis("bottom").setLogMode(figure.log_x)
        item.getAxis("left").setLogMode(figure.log_y)
        item.getAxis("left").setTicks(
            [list(enumerate(figure.y_labels))] if figure.y_labels else None
        )
        for series in figure.series:
            x, y = _plotted(figure, series)
            drawn = self._line(series, x, y) if series.is_line else self._markers(series, x, y)
            item.addItem(drawn)
            self._drawn.append(drawn)
            if series.name:
                self._legend.addItem(drawn, series.name)
        named, self._needed = named_points(figure)
        places = (_plotted(figure, Series("", (x,), (y,), "dots", BLACK)) for _, x, y in named)
        self._points = [QPointF(*x, *y) for x, y in places]
        self._labels = [self._hidden_label(label, BLACK, 8) for label, *_ in named[:MAX_LABELS]]
        self._leaders.setData([], [])
        item.addItem(self._leaders, ignoreBounds=True)
        self._wrap_legend()
        item.addItem(self._highlight, ignoreBounds=True)
        self.highlight(None)
        item.vb.setDefaultPadding(0.04 if figure.fills_page else 0.08)
        item.enableAutoRange()
        self._relabel.start(0)

    def _moved_lines(self, figure: Figure) -> bool:
        """As a slider moves, only some lines do. Building the plot again would be felt."""

        def outline(whole: Figure) -> Figure:
            return replace(whole, series=tuple(replace(item, x=(), y=()) for item in whole.series))

        is_plain = all(series.is_line and not series.labels for series in figure.series)
        if not (self.figure and is_plain and outline(figure) == outline(self.figure)):
            return False
        for drawn, old, new in zip(self._drawn, self.figure.series, figure.series, strict=True):
            if new != old:
                drawn.setData(*_plotted(figure, new))
        self.figure = figure
        self.getPlotItem().vb.updateAutoRange()  # Left to the next paint, it would ask for another.
        return True

    def highlight(self, key: int | None) -> None:
        self._highlight.setData(pos=[self._places[key]] if key in self._places else [])

    def ask_to_save(self) -> None:
        """The figure, cropped as it is on the screen."""
        if figure := self.figure:
            box = self.getPlotItem().vb
            ranges = zip(box.viewRange(), (figure.log_x, figure.log_y), strict=True)
            view = tuple(
                (_unlogged(low, is_log), _unlogged(high, is_log)) for (low, high), is_log in ranges
            )
            self.save_wanted.emit(
                figure if all(box.autoRangeEnabled()) else replace(figure, view=view)
            )

    def position_of(self, key: int) -> QPointF:
        """Where the point lies in the scene."""
        return self.getPlotItem().vb.mapViewToScene(QPointF(*self._places[key]))

    def _wrap_legend(self) -> None:
        """On as few rows as the width allows."""
        widths = [label.itemRect().width() + _SAMPLE_WIDTH for _, label in self._legend.items]

        def fits(count: int) -> bool:
            return sum(max(widths[i::count]) for i in range(count)) <= self.width() - _AXIS_WIDTH

        columns = next(filter(fits, range(len(widths), 0, -1)), 1)
        rows = max(math.ceil(len(widths) / columns), 1)
        if columns != self._legend.columnCount:
            self._legend.setColumnCount(columns)
        self.getPlotItem().layout.setRowFixedHeight(0, 22 * rows)

    def _line(self, series: Series, x: list[float], y: list[float]) -> Any:
        style, width = _PENS[series.style]
        if series.labels:
            text = self._hidden_label(series.labels[0], series.colour, 7.5)
            self._line_labels.append((list(map(QPointF, x, y)), text))
        pen, joins = pg.mkPen(series.colour, width=width, style=style), "all"
        if series.is_in_pairs:
            pen.setCapStyle(Qt.PenCapStyle.FlatCap)
            joins = "pairs"
        return pg.PlotCurveItem(x, y, pen=pen, connect=joins, antialias=True)

    def _markers(self, series: Series, x: list[float], y: list[float]) -> Any:
        symbol, size = _SYMBOLS[series.style]
        if series.style == "names":
            for label, *place in zip(series.labels, x, y, strict=True):
                text = self._hidden_label(label, BLACK, 9)
                text.setPos(*place)
                text.show()
            return pg.ScatterPlotItem(x, y, size=size, pen=None)
        self._places.update(zip(series.keys, zip(x, y, strict=True), strict=False))
        return pg.ScatterPlotItem(
            x,
            y,
            symbol=symbol,
            size=size,
            pen=series.colour,
            antialias=True,
            brush=None if series.style == "rings" else series.colour,
            data=list(series.labels) or None,
            hoverable=bool(series.labels),
            tip=lambda x, y, data: tooltip(data),
        )

    def _hidden_label(self, label: str, colour: str, size: float) -> Any:
        text, font = pg.TextItem(shortened(label), color=colour, anchor=(0.5, 0.5)), QFont()
        font.setPointSizeF(size)
        text.setFont(font)
        text.hide()
        self.getPlotItem().addItem(text, ignoreBounds=True)
        return text

    def _label_lines(self) -> None:
        """Each at the first point of its line that is in view and free, so zooming keeps them."""
        box = self.getPlotItem().vb
        taken: list[QRectF] = []
        for line, text in self._line_labels:
            frame = text.textItem.boundingRect().adjusted(3, 4, -3, -4)
            text.hide()
            for point in line:
                frame.moveCenter(box.mapFromView(point) - QPointF(0, 6))
                if box.rect().contains(frame) and not any(map(frame.intersects, taken)):
                    taken.append(frame)
                    text.setPos(box.mapToView(frame.center()))
                    text.show()
                    break

    def _point(self, position: QPointF) -> None:
        box = self.getPlotItem().vb
        if self.figure and box.sceneBoundingRect().contains(position):
            place = box.mapSceneToView(position)
            self.pointed.emit(
                _unlogged(place.x(), self.figure.log_x), _unlogged(place.y(), self.figure.log_y)
            )

    def _place_labels(self) -> None:
        self._wrap_legend()
        self._label_lines()
        box = self.getPlotItem().vb
        pixels = [box.mapFromView(point) for point in self._points]
        frames = [text.textItem.boundingRect() for text in self._labels]
        placed = place_labels(
            [(pixel.x(), pixel.y()) for pixel in pixels],
            [(frame.width() - 6, frame.height() - 9) for frame in frames],
            (box.width(), box.height()),
            marker=14,
            on_lines=bool(self.figure and self.figure.has_lines),
            needed=self._needed,
        )
        for index, text in enumerate(self._labels):
            text.setVisible(index in placed)
            if index in placed:
                text.setPos(box.mapToView(QPointF(*placed[index].centre)))
        if self._needed:
            ends = [box.mapToView(QPointF(*end)) for x in placed.values() for end in x.leader or ()]
            self._leaders.setData([p.x() for p in ends], [p.y() for p in ends], connect="pairs")

    def _click(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            if self.figure:
                menu = passing_menu(self)
                menu.addAction("Save as PNG or SVG…", self.ask_to_save)
                menu.addAction("Show the whole plot", self.getPlotItem().enableAutoRange)
                menu.popup(event.screenPos().toPoint())
            return
        distances = {
            key: (self.position_of(key) - event.scenePos()).manhattanLength()
            for key in self._places
        }
        nearest = min(distances, key=distances.__getitem__, default=None)
        if nearest is not None and distances[nearest] < 14:
            self.clicked.emit(nearest)


def _plotted(figure: Figure, series: Series) -> tuple[list[float], list[float]]:
    x, y = (
        list(map(math.log10, values)) if is_log else list(values)
        for values, is_log in ((series.x, figure.log_x), (series.y, figure.log_y))
    )
    return x, y


def _unlogged(value: float, is_log: bool) -> float:
    return 10 ** max(min(value, 30), -30) if is_log else value
