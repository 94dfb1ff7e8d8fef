from dataclasses import replace

import pytest

from screener import Candidate, Limits, Options
from screener.core.executors import HERE
from screener.ranking import repeated
from screener.ranking.rank import rank_study
from screener.ranking.solving import solver
from screener.settings.study import Study

NEW, BLEND = Candidate("new", "C=C(C)F", 249.0), Candidate("R32/new (30/70)", kij={"R32/new": 0.02})
STUDY = Study(candidates=(Candidate("R134a"), NEW, BLEND))
WARMER = STUDY.cycle.duty.changed(T_cond_K=320)
EVERY = ["R134a", NEW.name, BLEND.name]


@pytest.mark.parametrize(
    ("changes", "solved_again"),
    [
        ({"cycle": replace(STUDY.cycle, limits=Limits(max_gwp=150))}, []),
        ({"candidates": (*STUDY.candidates, Candidate("propane"))}, ["propane"]),
        ({"candidates": (Candidate("R134a"), replace(NEW, Tb_K=255.0), BLEND)}, EVERY[1:]),
        ({"cycle": replace(STUDY.cycle, duty=WARMER)}, EVERY),
        ({"options": Options(units="si")}, EVERY),
    ],
)
def test_only_what_changed_is_solved_and_the_ranking_is_that_of_a_fresh_run(
    changes, solved_again, monkeypatch
):
    def counted(candidates, *rest):
        solved.extend(candidate.name for candidate in candidates)
        return solver(HERE)(candidates, *rest)

    solved, edited = [], replace(STUDY, **changes)
    repeated.rank_again(STUDY, "cycle", lambda *_: None)
    monkeypatch.setattr(repeated, "solver", lambda where: counted)
    assert repeated.rank_again(edited, "cycle", lambda *_: None) == rank_study(edited, "cycle")
    assert solved == solved_again
