import argparse
from pathlib import Path

from screener.rebuild.files import rebuild
from screener.rebuild.literature import FILES, rebuild_literature, rebuild_wmo

parser = argparse.ArgumentParser("python -m screener.rebuild", description="Build shipped tables.")
parser.add_argument(
    "--literature",
    type=Path,
    metavar="FOLDER",
    help=f"build assets/literature, and nothing else, from {', '.join(FILES)} in this folder",
)
parser.add_argument(
    "--wmo",
    type=Path,
    metavar="FILE",
    help="build assets/literature/wmo2022.csv, and nothing else, from WMO's table with structures",
)
chosen = parser.parse_args()
folder = chosen.literature
if chosen.wmo and not chosen.wmo.is_file():
    parser.error(f"--wmo: {chosen.wmo} is not a file. Name the table.")
elif chosen.wmo:
    rebuild_wmo(chosen.wmo)
elif folder is None:
    rebuild()
elif missing := [name for name in FILES if not (folder / name).is_file()]:
    parser.error(f"--literature: {folder} lacks {', '.join(missing)}. Name a folder with them.")
else:
    rebuild_literature(folder)
