"""What the window shows while the user waits."""

import os
import subprocess
import sys

from screener import Candidate, __version__
from screener.gui import preferences
from screener.gui.worker import warming


def test_rows_appear_as_they_are_solved(user):
    page, seen = user.window.page, []

    def look():
        seen.append((page.status.text(), page.table.model().rowCount()))

    rows = tuple(Candidate(f"new {i}", "C=C(C)F", 249 + i / 100) for i in range(600))
    page.table.model().modelReset.connect(look)
    user.window.session.update(candidates=rows)
    user.wait()
    page.table.model().modelReset.disconnect(look)
    (status, count), *_, last = seen
    assert status == f"Solved {count} of 600…"
    assert 0 < count < last[1] == 600


def test_the_kernels_are_compiled_in_the_background_once(user):
    process = warming.start(niceness=0)  # The other tests keep every core busy.
    process.join(300)
    assert (process.exitcode, preferences.recall("compiled for", "")) == (0, __version__)
    assert warming.start() is None


def test_compiling_is_announced_and_a_kernel_from_the_cache_is_not(tmp_path):
    script = tmp_path / "double.py"
    script.write_text(
        "from cycle.kernels.compiler import compiled\n"
        "def double(x): return 2 * x\n"
        "print(compiled(double)(4))"
    )
    settings = {"capture_output": True, "text": True}
    settings["env"] = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    first, second = (subprocess.run([sys.executable, script], **settings) for _ in range(2))
    assert first.stderr.startswith("Compiling the fast solver")
    assert (first.stdout, second.stdout, second.stderr) == ("8\n", "8\n", "")
