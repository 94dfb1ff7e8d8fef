"""What a page shows until it has results: a few words, and the one button that starts it."""

from PyQt5.QtCore import Qt
from PyQt5.QtWidgets import QPushButton, QStackedWidget, QVBoxLayout, QWidget

from screener.gui.widgets.text import ERROR_INK, plain_label


class Invitation(QStackedWidget):
    def __init__(self, action: str, results: QWidget, other: str = "") -> None:
        super().__init__()
        self.message, self.button = plain_label(), QPushButton(action)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.button.setStyleSheet("font-size: 13pt; font-weight: bold; padding: 8px 28px")
        panel = QWidget()
        layout = QVBoxLayout(panel)
        layout.setContentsMargins(60, 0, 60, 0)
        layout.setSpacing(18)
        layout.addStretch(2)
        layout.addWidget(self.message)
        layout.addWidget(self.button, alignment=Qt.AlignmentFlag.AlignHCenter)
        self.other = QPushButton(other)
        layout.addWidget(self.other, alignment=Qt.AlignmentFlag.AlignHCenter)
        self.other.setVisible(bool(other))
        layout.addStretch(3)
        self.addWidget(panel)
        self.addWidget(results)

    def invite(self, message: str, is_error: bool = False, action: str = "") -> None:
        self.message.setText(message)
        self.message.setStyleSheet(
            "font-size: 11pt" + (f"; color: {ERROR_INK}" if is_error else "")
        )
        self.button.setText(action or self.button.text())
        self.button.setEnabled(True)
        self.setCurrentIndex(0)

    def wait(self, message: str) -> None:
        self.invite(message)
        self.button.setEnabled(False)

    def show_results(self) -> None:
        self.setCurrentIndex(1)
