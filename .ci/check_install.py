"""Try an installed copy, with the Python that holds it: python .ci/check_install.py

The copy must have all the data, work with no network, and write nothing beside itself.
"""

import importlib.util
import os
import shutil
import sys
import sysconfig
import tempfile
from contextlib import chdir, redirect_stdout
from io import StringIO
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
INSTALLED = Path(sysconfig.get_path("purelib"))
EXAMPLES = INSTALLED / "assets" / "examples"
PACKAGES = ("assets", "cycle", "estimation", "screener")
DISCOVER = ("discover", f"{EXAMPLES}/discover-refrigerant.toml", "--max-carbons=2")
# The search compiles its kernels, which Numba would by default keep beside their source.
JOBS = {
    "example-ranking.pdf": [],
    "foam.xlsx": ["rank", f"{EXAMPLES}/spray-foam.toml", "--duty", "foam", "--report", "foam.xlsx"],
    "search.html": ["search", f"{EXAMPLES}/replace-r410a.toml", "--top=1", "--report=search.html"],
    "new.pdf": [*DISCOVER, "--region=eu", "--equipment=chiller", "--report=new.pdf"],
}


def files(root: Path) -> dict[Path, int]:
    paths = (path for package in PACKAGES for path in (root / package).rglob("*.*"))
    # Another process may be writing byte code, under a passing name such as x.pyc.1234.
    kept = (path for path in paths if ".pyc" not in path.suffixes)
    return {path.relative_to(root): path.stat().st_mtime_ns for path in kept}


def refuse_the_network(event: str, arguments: tuple[object, ...]) -> None:
    if event in ("socket.connect", "socket.getaddrinfo", "socket.sendto"):
        print(f"The program used the network: {event}{arguments}", file=sys.stderr, flush=True)
        os._exit(1)  # An exception might be caught.


def run_jobs() -> None:
    from screener.cli import main

    assert Path(main.__file__).is_relative_to(INSTALLED), f"{main.__file__} is not installed"
    for report, arguments in JOBS.items():
        with redirect_stdout(StringIO()):
            status = main.main(arguments)
        assert status == 0 and Path(report).stat().st_size > 5000, f"no {report}"


def find_the_pages() -> None:
    from screener.settings.features import PAGES

    for page in PAGES.values():
        assert importlib.util.find_spec(page.make.path.partition(":")[0]), f"no {page.title} page"
    assert shutil.which("fluid-screener", path=sysconfig.get_path("scripts")), "no GUI script"


def check() -> None:
    before = files(INSTALLED)
    missing = files(CHECKOUT).keys() - before.keys()
    assert not missing, f"not installed: {sorted(map(str, missing))}"
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "NUMBA_CACHE_DIR"):
        os.environ.pop(name, None)
    sys.addaudithook(refuse_the_network)
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        run_jobs()
    find_the_pages()
    written = files(INSTALLED).items() - before.items()
    assert not written, f"written into the installation: {written}"
    print(f"The installed copy works on Python {sys.version.split()[0]}.")


if __name__ == "__main__":
    check()
