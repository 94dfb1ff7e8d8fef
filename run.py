"""Run Fluid Screener from a checkout, with nothing installed but Python.

python run.py              open the window on the worked example
python run.py test [...]   run the tests; further arguments go to pytest
python run.py rank ...     any other `screener` command
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(
            f"Fluid Screener needs Python {OLDEST_PYTHON[0]}.{OLDEST_PYTHON[1]} or later, and this "
            f"is {sys.version.split()[0]}. Install a newer Python and run this file with it."
        )
    make_environment()
    if arguments[:1] == ["test"]:
        install("test")
        return run_tests(arguments[1:])
    install("")
    return subprocess.call([str(PYTHON), "-m", "screener", *arguments])


def make_environment() -> None:
    if pip_is_present():
        return
    say(f"Making a Python environment in {ENVIRONMENT}")
    if succeeds("venv", str(ENVIRONMENT)):
        return
    if not succeeds("venv", "--without-pip", str(ENVIRONMENT)):
        sys.exit(f"{ENVIRONMENT} could not be made. Check that you may write to this folder.")
    # Debian and Ubuntu ship Python without the part that puts pip into an environment.
    if not succeeds("pip", "--python", str(PYTHON), "install", "pip"):
        sys.exit(
            "This Python cannot put pip into an environment. Install the package "
            f"python3.{sys.version_info[1]}-venv, and run this again."
        )


def pip_is_present() -> bool:
    return PYTHON.exists() and any(PYTHON.parent.glob("pip*"))


def succeeds(module: str, *arguments: str) -> bool:
    command = [sys.executable, "-m", module, *arguments]
    return subprocess.run(command, capture_output=True).returncode == 0


def install(extra: str) -> None:
    """Install the project, unless that was done here with today's list of dependencies."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamps = [ENVIRONMENT / f"installed-{name}" for name in ("base", extra or "base")]
    if stamps[-1].exists() and stamps[-1].read_text() == wanted:
        return
    say("Installing Fluid Screener and its libraries. The first time takes a few minutes.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    target = f".[{extra}]" if extra else "."
    # pip writes to standard error, so that the first run of a --json command prints only JSON.
    if subprocess.call([*pip, "--editable", target], cwd=ROOT, stdout=sys.stderr):
        sys.exit(
            "The installation failed, for the reason above. Check the network connection and run "
            f"this again. To start afresh, delete {ENVIRONMENT}."
        )
    for stamp in stamps:
        stamp.write_text(wanted)


def run_tests(arguments: "list[str]") -> int:
    pytest = [
        str(PYTHON),
        "-m",
        "pytest",
        *(arguments or ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"]),
    ]
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The test processes fill the cores.
    # This prints which of Qt's system libraries are missing, and offers to install them.
    if subprocess.call([str(PYTHON), "-m", "screener.gui.system"], cwd=ROOT) == 0:
        return subprocess.call(pytest, cwd=ROOT)
    status = subprocess.call(
        [*pytest, "-p", "no:pytest-qt", "--ignore=tests/screener/gui"], cwd=ROOT
    )
    say("The window's tests did not run, for want of the system libraries named at the top.")
    return status


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
