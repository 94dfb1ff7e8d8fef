"""`screener rank` and `discover` beside `import CoolProp`: python tests/benchmarks/rank_command.py

The memory is that of the largest single process so far.
"""

import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from screener.discovery.enumeration import AllMolecules

COMMAND = (sys.executable, "-m", "screener")
DISCOVER = (*COMMAND, "discover", "--elements=H,F,Cl,O", "--baseline=R134a", "--max-gwp=150")


def seconds(*arguments):
    start = time.perf_counter()
    subprocess.run(arguments, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def peak_MB():
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024


def new_molecules(folder, count):
    """A seeded sample of the fluorinated molecules and ethers with up to five carbons."""
    source = AllMolecules(5, ("H", "F", "O"), rings=True, double_bonds=True)
    identities = [row for chunk in source.chunks() for row in source.molecules(chunk)[1]]
    rows = enumerate(map(source.smiles, random.Random(0).sample(identities, count)))
    path = Path(folder, f"{count}.csv")
    path.write_text("name,smiles\n" + "".join(f"new {i},{smiles}\n" for i, smiles in rows))
    return path


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        short, long = (
            (*COMMAND, "rank", new_molecules(folder, n), "--json") for n in (1000, 10**4)
        )
        bare = (sys.executable, "-c", "import CoolProp")
        turns = [(seconds(*short), seconds(*bare)) for _ in range(3)]
        ours, theirs = map(median, zip(*turns, strict=True))
        print(f"1,000: {ours:.1f} s, {ours / theirs:.1f} times CoolProp ({theirs:.1f} s)")
        taken = seconds(*long)
        print(f"10,000: {taken:.0f} s, {taken / ours:.1f} times as long, in {peak_MB():.0f} MB")
    for carbons in (4, 5):
        taken = seconds(*DISCOVER, f"--max-carbons={carbons}", "--json")
        print(f"Discovery with {carbons} carbons: {taken:.0f} s, in at most {peak_MB():.0f} MB")
