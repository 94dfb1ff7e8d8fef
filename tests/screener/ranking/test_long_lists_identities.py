"""A list is estimated as arrays and spread over the cores. Neither may change a result."""

import pickle
import subprocess
import sys

import pytest
from distributed import LocalCluster

from screener import CycleDuty, FoamDuty, rank

NEW = ["CC(F)CF", "CC(F)C=CF", "CC(F)C(F)F", "COC(F)F", "COC=CF", "CC=CCl", "FC1CC1F", "FC(F)OCF"]
LIST = [*NEW, "R134a", "R454B", "not a fluid"]


def numbers(results):
    return [(r.name, r.status, r.values, r.intervals, r.value("gwp"), r.chance) for r in results]


def test_a_list_agrees_with_its_molecules_one_at_a_time():
    """The single results come from another process, which remembers nothing of the list."""
    code = (
        "import pickle, sys; from screener import *; "
        f"results = [solve_cycle(name, CycleDuty()) for name in {NEW}]; "
        "sys.stdout.buffer.write(pickle.dumps([(r.values, r.intervals) for r in results]))"
    )
    singles = pickle.loads(subprocess.check_output([sys.executable, "-c", code]))
    listed = {result.name: result for result in rank(NEW, CycleDuty()).results}
    for name, (values, intervals) in zip(NEW, singles, strict=True):
        assert listed[name].values == pytest.approx(values, rel=1e-7)
        assert listed[name].intervals["cop"] == pytest.approx(intervals["cop"], rel=1e-6)


@pytest.mark.parametrize("duty", [CycleDuty(), FoamDuty()], ids=["cycle", "foam"])
def test_one_core_two_and_a_cluster_give_identical_rankings(duty):
    def run(**where):
        return numbers(rank(LIST, duty, **where).results)

    with LocalCluster(
        n_workers=1, threads_per_worker=2, processes=False, dashboard_address=None
    ) as cluster:
        assert run(threads=1) == run(threads=2) == run(scheduler=cluster.scheduler_address)
