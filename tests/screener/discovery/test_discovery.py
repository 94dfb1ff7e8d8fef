import json
from dataclasses import replace

import pytest
from distributed import LocalCluster
from pypdf import PdfReader

from screener import CycleDuty, Discovery, FoamDuty, Limits, Order, discover, rank
from screener.discovery import shortlist
from screener.discovery.enumeration import AllMolecules
from screener.discovery.recognition import candidate_of

FOR_R134A = {"limits": Limits(max_gwp=150), "order": Order(baseline="R134a")}


def places(found):
    return {item.result.name: item.place for item in found.known}


@pytest.mark.parametrize("no_look_ups", [False, True])
def test_it_finds_the_olefins_that_replaced_r134a(no_look_ups):
    found = discover(Discovery(no_look_ups=no_look_ups), CycleDuty(), **FOR_R134A)
    results = {result.name: result for result in found.results}
    for name in ("R1234yf", "R1234ze(E)", "R1243zf"):
        assert results[name].rank == places(found)[name] <= 25
        assert results[name].level == ("A-" if no_look_ups else "reference")
        assert results[name].is_estimated("gwp") == no_look_ups
    counts = [step.count for step in found.funnel]
    assert counts == sorted(counts, reverse=True) and counts[-1] == len(results)


@pytest.mark.parametrize("no_look_ups", [False, True])
def test_it_finds_the_olefins_that_blow_foams(no_look_ups):
    asked = Discovery(elements=("H", "F", "Cl"), max_chlorines=1, no_rings=True, top=2)
    limits = Limits(max_gwp=150, min_Tb_K=283, max_Tb_K=313)
    found = discover(replace(asked, no_look_ups=no_look_ups), FoamDuty(), limits=limits)
    assert places(found)["R1233zd(E)"] <= 20 and places(found)["R1336mzz(Z)"] <= 80


def test_the_filters_lose_nothing_that_a_ranking_of_every_molecule_passes():
    limits, space = (
        Limits(max_gwp=700, min_p_evap_Pa=1.2e5, no_pfas="eu"),
        AllMolecules(3, "HF", True, True),
    )
    every = [space.smiles(item) for chunk in space.chunks() for item in space.molecules(chunk)[1]]
    ranking = rank([candidate_of(text, True) for text in every], CycleDuty(), limits=limits)
    found = discover(Discovery(max_carbons=3, elements=("H", "F")), CycleDuty(), limits=limits)
    passed = [result.name for result in ranking.results if result.status == "ok"]
    assert [result.name for result in found.results] == passed and len(passed) > 10


def test_solving_only_the_promising_finds_the_same_best(monkeypatch):
    asked = Discovery(max_carbons=3, elements=("H", "F", "Cl", "O"), top=8)
    duty, settings = CycleDuty(T_evap_K=313, T_cond_K=353), {"order": Order(sort="capacity")}
    settings["limits"] = Limits(max_p_cond_Pa=8e5, min_p_evap_Pa=1e5)
    for name, size in (("_FIRST", 60), ("_EACH_ROUND", 40)):
        monkeypatch.setattr(shortlist, name, size)
    few = discover(asked, duty, **settings)
    monkeypatch.setattr(shortlist, "_FIRST", 10_000)
    every = discover(asked, duty, **settings)
    assert len(few.passed) < len(every.passed) / 2
    assert [result.name for result in few.results] == [result.name for result in every.results]


def test_cores_and_a_cluster_give_identical_results():
    def run(**where):
        found = discover(Discovery(max_carbons=3, top=5), CycleDuty(), **FOR_R134A, **where)
        return found.funnel, [
            (result.name, result.values, result.intervals) for result in found.results
        ]

    with LocalCluster(
        n_workers=1, threads_per_worker=2, processes=False, dashboard_address=None
    ) as cluster:
        assert run(threads=1) == run(threads=2) == run(scheduler=cluster.scheduler_address)


def test_progress_can_stop_it():
    def stop(done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        discover(Discovery(max_carbons=6), CycleDuty(), progress=stop)


def test_the_command_gives_a_rankings_json_with_the_funnel(screener):
    run = screener(
        "discover", "--max-carbons=2", "--elements=c,h,f,cl", "--top=3", "--max-odp=0", "--json"
    )
    funnel = {step["step"]: step["count"] for step in json.loads(run.out)["funnel"]}
    # By hand: 15 methanes, 55 ethanes, and 21 ethenes of which 6 have E and Z.
    assert (funnel["generated"], funnel["ranked"]) == (15 + 55 + 27, 3)
    assert [(item["rank"], item["odp"]["value"]) for item in run.results] == [
        (1, 0),
        (2, 0),
        (3, 0),
    ]


def test_the_report_has_the_funnel_the_structures_and_the_law(screener, data_folder):
    example = data_folder.parents[1] / "assets/examples/discover-refrigerant.toml"
    assert screener("discover", example, "--report=found.pdf").status == 0
    text = " ".join(" ".join(page.extract_text() for page in PdfReader("found.pdf").pages).split())
    for words in ("Not PFAS by the OECD", "Pareto front", "1= C/C=C/F", "screening aid"):
        assert words in text


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--max-carbons=6 --elements=H,F,Cl,Br,O", "max-carbons: that makes"),
        ("--max-carbons=7", "max-carbons:"),
        ("--elements=H,N", "elements: 'N' is not available"),
        ("--elements=O", "elements: a carbon needs"),
        ("--min-capacity=80%", "Name a baseline"),
        ("--duty=foam --baseline=R245fa --max-capacity=80%", "a foam has none"),
        ("--duty=foam --evap=0C", "does not apply"),
        ("--duty=foam --dose=12 --water=2", "baseline: this duty is sized or dosed"),
        ("--like=R410A", "like:"),
        ("--like=ammonia", "like:"),
        ("--like=CCCCCCCC", "8 carbons"),
    ],
)
def test_refusals(screener, options, words):
    run = screener("discover", *options.split())
    assert run.status == 2 and words in run.err


def test_it_says_at_which_step_the_last_molecule_fell(screener):
    run = screener("discover", "--max-carbons=1", "--elements=F", "--max-gwp=10")
    assert run.status == 0 and "fell at this step: GWP may be 10 or less" in " ".join(
        run.out.split()
    )
