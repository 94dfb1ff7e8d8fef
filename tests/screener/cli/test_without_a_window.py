import sys
from pathlib import Path

import pytest

from screener.gui import system

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Elsewhere a window always opens.")


def test_with_no_display_the_example_is_printed_and_written(screener, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    Path("example-ranking.pdf").write_text("the user's own")
    run = screener()
    assert run.status == 0
    assert all(words in run.out for words in ("Refrigerants", "Blowing agents", "R152a"))
    assert "There is no display" in run.err
    assert Path("example-ranking-2.pdf").read_bytes().startswith(b"%PDF")
    assert Path("example-ranking.pdf").read_text() == "the user's own"


@pytest.mark.parametrize("agrees", [False, True])
def test_missing_libraries_are_named_and_installed_only_on_consent(monkeypatch, agrees):
    missing, commands = {"libxcb-icccm.so.4", "libxcb-xinerama.so.0"}, []

    def run(command):
        commands.append(command)
        missing.clear()
        return True

    monkeypatch.setattr(system, "_loads", lambda library: library not in missing)
    monkeypatch.setattr(system, "_agrees", lambda question: agrees)
    monkeypatch.setattr(system, "_succeeds", run)
    monkeypatch.setattr(system.shutil, "which", lambda program: program == "apt-get")
    obstacle = system.library_obstacle(on_screen=True)
    install = "apt-get install -y libxcb-icccm4 libxcb-xinerama0"
    if agrees:
        assert obstacle is None
        assert " ".join(commands[-1]).endswith(install)
    else:
        assert obstacle.endswith(install)
        assert commands == []
