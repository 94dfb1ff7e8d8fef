from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from screener import (
    BlendSearch,
    Candidate,
    CycleDuty,
    Options,
    ScreenerError,
    search_blends,
    solve_cycle,
)
from screener.core import executors
from screener.search import lattice
from screener.search.pool import pool_of, problem_of
from screener.search.search import sweep
from screener.settings.inputs import SEARCH

NEW = Candidate("new", "C=C(C)F", 249.15, gwp=1)
NAMES = ("R32", "R125", "R134a", "R1234yf", "new")
DUTIES = [
    CycleDuty(superheat_K=8),
    CycleDuty(T_evap_K=280, T_cond_K=325, superheat_K=5, subcool_K=4, efficiency=0.65),
    CycleDuty(layout="suction-exchanger", T_evap_K=245, efficiency=0.8),
]
SMALL = BlendSearch(
    components=("R32", "R1234yf", "R134a", "R152a"),
    baseline="R134a",
    step=0.05,
    top=3,
    max_gwp=450,
    min_capacity=1.3,
    max_glide_K=6,
    max_flammability=52,
)


@cache
def problem(search, duty):
    baseline = solve_cycle(search.baseline, duty) if search.baseline else None
    return problem_of(search, pool_of(search, [NEW], Options()), duty, baseline)


@cache
def small():
    return search_blends(SMALL, CycleDuty())


def all_blends(search):
    for chunk in lattice.chunks(len(search.components), search.most, search.parts):
        yield chunk.blends()


@pytest.mark.parametrize(("pool", "most", "parts"), [(4, 3, 7), (5, 5, 6), (3, 5, 2)])
def test_the_lattice_has_every_blend_once(pool, most, parts, monkeypatch):
    monkeypatch.setattr(lattice, "CHUNK", 11)
    search = BlendSearch(components=NAMES[:pool], most=most, step=1 / parts)
    made = Counter(
        tuple(round(parts * shares[list(row).index(i)]) if i in row else 0 for i in range(pool))
        for members, by_mass in all_blends(search)
        for row, shares in zip(members, by_mass, strict=True)
    )
    every = [
        x
        for x in product(range(parts + 1), repeat=pool)
        if sum(x) == parts and np.count_nonzero(x) <= most
    ]
    assert (made, search.count) == (Counter(every), len(every))


@given(
    st.sampled_from(DUTIES),
    st.lists(st.integers(0, 9), min_size=5, max_size=5).filter(lambda x: np.count_nonzero(x) > 1),
)
def test_the_kernel_gives_the_single_fluid_paths_cycle(duty, amounts):
    members = np.flatnonzero(amounts)
    by_mass = np.array(amounts)[members] / sum(amounts)
    name = f"{'/'.join(NAMES[i] for i in members)} ({'/'.join(f'{100 * x:.8f}' for x in by_mass)})"
    result = solve_cycle(Candidate(name, components=[NEW]), duty)
    single = result.check.estimate if result.check else result.values
    batch = replace(problem(BlendSearch(components=NAMES), duty).batch, matches=None)
    values, _ = batch.solve(members[None], batch.by_mole(members[None], by_mass[None]))
    found = {key: x[0] for key, x in values.items()}
    assert found == pytest.approx({key: single[key] for key in found}, rel=2e-4, abs=1e-3)


def test_a_warm_start_gives_what_a_cold_one_gives():
    own = problem(BlendSearch(components=NAMES), DUTIES[1])
    members, by_mass = lattice.Chunk(5, 4, 20, 0, 1500).blends()
    warm, _ = own.evaluate(members, by_mass)
    cold = [own.evaluate(members[[i]], by_mass[[i]])[0]["cop"][0] for i in range(0, 1500, 7)]
    assert warm["cop"][::7] == pytest.approx(cold, rel=2e-4)


def test_near_the_critical_point_a_warm_start_finds_no_false_root():
    search = BlendSearch(components=("R1234yf", "R125", "R134a", "CO2"))
    own = problem(search, CycleDuty(T_evap_K=280, T_cond_K=318.15))
    members, by_mass = lattice.Chunk(4, 4, 50, 0, 18424).blends()
    warm, _ = own.evaluate(members, by_mass)
    for rows in (members, by_mass):
        rows[::2] = rows[::2, ::-1].copy()  # Components in another order start cold.
    cold, _ = own.evaluate(members, by_mass)
    assert np.nanmax(np.abs(warm["cop"] / cold["cop"] - 1)) < 0.01
    assert np.nanmin(warm["glide_cond_K"]) > -0.02


def test_what_the_sweep_cannot_follow_is_refused():
    with pytest.raises(ScreenerError, match="suction-drop: a search cannot"):
        search_blends(SMALL, CycleDuty(dp_suction_Pa=1e4))


def test_streaming_keeps_the_best_and_the_fronts_of_all_the_blends():
    own, found = problem(SMALL, CycleDuty()), small()
    solved = [own.evaluate(*blends)[0] for blends in all_blends(SMALL)]
    cop, gwp = (np.concatenate([x[key][own.passes(x)] for x in solved]) for key in ("cop", "gwp"))
    unbeaten = [c for c, g in zip(cop, gwp, strict=True) if not ((cop > c) & (gwp <= g)).any()]
    assert (found.evaluated, found.passed) == (SMALL.count, len(cop))
    assert sorted(found.fronts["gwp"].values["cop"]) == sorted(unbeaten)
    assert max(item.sweep["cop"] for item in found.finalists) > cop.max()  # Refining gains.


def test_finalists_meet_the_limits_on_coolprop_and_are_what_the_cycle_gives():
    cops = [result.values["cop"] for result in small().results]
    assert (len(cops), cops) == (3, sorted(cops, reverse=True))
    for item in small().finalists:
        result = item.result
        assert (result.status, result.tier) == ("ok", "reference")
        assert result.values == solve_cycle(result.name, CycleDuty()).values
        assert result.value("gwp") <= 450 and result.relative["q_vol_J_m3"] >= 1.3
        assert result.values["glide_cond_K"] <= 6 and result.flammability.index_deg <= 52
        assert item.sweep["cop"] == pytest.approx(result.values["cop"], rel=0.01)


def test_every_blend_is_counted_and_those_with_no_cycle_are_shown():
    search = BlendSearch(components=("CO2", "propane", "R125"), step=0.04, top=1)
    found = search_blends(search, CycleDuty(T_cond_K=333))
    assert found.passed + sum(found.failed.values()) == found.evaluated == search.count
    assert found.failed["cannot condense"] > 0
    assert len(found.unconverged) == min(found.failed.get("not converged", 0), 10)


def test_a_new_molecule_may_be_in_the_pool():
    search = BlendSearch(
        components=("new", "R32"), step=0.1, top=1, baseline="R134a", min_capacity=1.2
    )
    found = search_blends(search, CycleDuty(), candidates=[NEW])
    (result,) = found.results
    assert (result.tier, "cop" in result.intervals, result.reference) == ("A", True, None)
    assert "new is estimated" in found.warnings[0]


def test_a_listed_class_goes_before_the_index():
    """R245fa is B1 and at 37°, and R1234ze(E) is A2L and at 40°."""

    def best(limit):
        search = BlendSearch(components=("R245fa", "R1234ze(E)"), most=1, max_flammability=limit)
        return [result.name for result in search_blends(search, CycleDuty()).results]

    assert (best(30), best(39.5)) == (["R245fa"], ["R245fa", "R1234ze(E)"])


def test_one_thread_two_and_a_dask_cluster_give_identical_results():
    distributed = pytest.importorskip("distributed")
    search = replace(SMALL, step=0.0125)
    own, tallies = problem(SMALL, CycleDuty()), []
    settings = {
        "n_workers": 1,
        "threads_per_worker": 2,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with distributed.LocalCluster(**settings) as cluster:
        for place in (
            executors.local(own, 1),
            executors.local(own, 2),
            executors.cluster(own, cluster.scheduler_address),
        ):
            with place as executor:
                tallies.append(sweep(search, own, executor, lambda done: None))
    for tally in tallies[1:]:
        assert (tally.passed, tally.broken) == (tallies[0].passed, tallies[0].broken)
        assert np.array_equal(tally.kept.by_mass, tallies[0].kept.by_mass)
        assert np.array_equal(tally.kept.values["cop"], tallies[0].kept.values["cop"])


def test_a_long_search_reports_its_progress_and_can_be_stopped():
    seen = []

    def progress(done, total):
        seen.append(done)
        if done > 50_000:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        search_blends(
            BlendSearch(components=NAMES, step=0.005),
            CycleDuty(),
            candidates=[NEW],
            progress=progress,
        )
    assert seen == sorted(seen) and len(seen) > 3


def test_too_large_a_search_is_refused_with_its_count_and_a_step_that_fits():
    with pytest.raises(ScreenerError, match=r"42,084,793,751 blends.*step of 0.005"):  # C(1004, 4)
        BlendSearch(components=NAMES, step=0.001)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("R32,R125;propane, 134a", ("R32", "R125", "propane", "134a")),
        (
            "R32,1,1,1-trifluoroethane,cis-1,2-dichloroethene",
            ("R32", "1,1,1-trifluoroethane", "cis-1,2-dichloroethene"),
        ),
        ("32,125,75-37-6,", ("32", "125", "75-37-6")),
        ("R1234ze(E),2-fluoropropene", ("R1234ze(E)", "2-fluoropropene")),
    ],
)
def test_the_names_of_a_pool(text, names):
    assert SEARCH[0].parse(text) == names
