"""The sweep beside CoolProp's low-level interface: `python tests/benchmarks/search.py`."""

import resource
import time
from functools import partial
from statistics import fmean

import numpy as np
from CoolProp import CoolProp

from screener import BlendSearch, CycleDuty, Options
from screener.core import executors
from screener.search.lattice import CHUNK, Chunk
from screener.search.pool import pool_of, problem_of
from screener.search.search import sweep
from screener.search.tally import sweep_chunk

NAMES = ("R32", "R125", "R134a", "R1234yf", "R152a", "R1234ze(E)", "propane")
DUTY = CycleDuty()


def seconds(run, repeats=3):
    def once():
        start = time.perf_counter()
        run()
        return time.perf_counter() - start

    return min(once() for _ in range(repeats))


def on_coolprop(state, rows, tells_phase):
    """The same cycle. Told that the discharge is vapour, CoolProp is several times as fast."""
    for by_mole in rows:
        if len(by_mole) > 1:
            state.set_mole_fractions(by_mole)
        state.unspecify_phase()
        state.update(CoolProp.QT_INPUTS, 1, DUTY.T_evap_K)
        entropy = state.smass()
        state.update(CoolProp.QT_INPUTS, 1, DUTY.T_cond_K)
        pressure = state.p()
        state.update(CoolProp.PQ_INPUTS, pressure, 0)
        if tells_phase:
            state.specify_phase(CoolProp.iphase_gas)
        state.update(CoolProp.PSmass_INPUTS, pressure, entropy)


def compare(title, ours, fluids, rows):
    """In turns, so that both see the machine under the same load."""
    states = [CoolProp.AbstractState("HEOS", name) for name in fluids]

    def theirs(tells_phase):
        runs = [partial(on_coolprop, state, rows, tells_phase) for state in states]
        return fmean(seconds(run, 1) for run in runs) / len(rows)

    turns = [(seconds(ours) / CHUNK, theirs(False), theirs(True)) for _ in range(5)]
    ours_s, plain, told = map(min, zip(*turns, strict=True))
    print(f"{title}: {1e6 * ours_s:.2f} µs on one core, {plain / ours_s:.0f} times as fast as")
    print(f"  CoolProp, or {told / ours_s:.0f} times if that is told the phase.")


def timed_sweep(search, problem, threads):
    with executors.local(problem, threads) as executor:
        return seconds(lambda: sweep(search, problem, executor, lambda done: None), 1)


if __name__ == "__main__":
    search = BlendSearch(components=NAMES, max_gwp=1500, max_flammability=45)
    problem = problem_of(search, pool_of(search, (), Options()), DUTY, None)
    chunk = Chunk(len(NAMES), 4, 50, 0, CHUNK)
    members, by_mass = chunk.blends()
    by_mole = problem.batch.by_mole(members, by_mass)
    stages = {
        "making the blends": chunk.blends,
        "the cycles": partial(problem.batch.solve, members, by_mole),
        "flammability": partial(problem.quick, members, by_mole),
    }
    run_chunk = partial(sweep_chunk, problem, chunk)
    compare("Four components", run_chunk, ["&".join(NAMES[:4])], by_mole[::800].tolist())
    whole = seconds(run_chunk)
    print(
        "  Of that,",
        ", ".join(f"{name} {seconds(run) / whole:.0%}" for name, run in stages.items()),
    )
    # Three fluids in rotation, so that none starts from its own last answer.
    alone = np.arange(CHUNK).reshape(-1, 1) % 3 * 2
    pure = partial(problem.batch.solve, alone, np.ones(alone.shape))
    compare("Pure fluids", pure, NAMES[0:5:2], [[1.0]] * 300)

    sizes = [BlendSearch(components=NAMES, step=1 / parts) for parts in (32, 60)]
    one, two = (min(timed_sweep(sizes[0], problem, n) for _ in range(3)) for n in (1, 2))
    print(f"Two cores are {one / two:.2f} times as fast as one.")
    for size in sizes:
        taken = timed_sweep(size, problem, 2)
        peak_MB = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"{size.count:,} blends: {taken:.1f} s, in at most {peak_MB:.0f} MB.")
