import re
from functools import cache
from statistics import fmean

import pytest

from screener import validate
from screener.rebuild.files import BUILDERS, ROOT
from screener.settings.inputs import VALIDATION_PARTS
from screener.validation.comparison import Comparison
from screener.validation.cycles import blend_checks
from screener.validation.validate import Validation

DECIMAL = re.compile(r"([+-]?\d+\.\d+)")


@pytest.fixture(scope="module")
def validated():
    """It takes a minute, so the tests share one run of each part."""
    part = cache(validate)

    def run(only=None):
        keys = [only] if only else VALIDATION_PARTS
        return Validation({title: x for key in keys for title, x in part(key).parts.items()})

    return run


def slow_if_tuned(name):
    """Tuning the boiling point's estimator in every fold takes three minutes."""
    is_slow = name.endswith(("boiling_settings.csv", "accuracy_boiling.csv"))
    return pytest.param(name, marks=[pytest.mark.slow] * is_slow)


@pytest.mark.parametrize("name", list(map(slow_if_tuned, BUILDERS)))
def test_each_generated_file_is_what_the_command_builds(name, validated, monkeypatch):
    """If not, run `python -m screener.rebuild`. Another processor may round a last digit apart."""
    monkeypatch.setattr("screener.rebuild.pages.validate", validated)
    texts = ((ROOT / name).read_text("utf-8"), BUILDERS[name]())
    shipped, built = (DECIMAL.split(text) for text in texts)
    assert shipped[::2] == built[::2]
    for old, new in zip(shipped[1::2], built[1::2], strict=True):
        last_digit = 10.0 ** -len(old.partition(".")[2])
        assert float(new) == pytest.approx(float(old), abs=1.01 * last_digit)


def test_every_table_is_there(validated):
    for topics, tables in zip([*validated().parts.values()][1:], (7, 4, 7, 3, 3), strict=False):
        numbers = " ".join(topic.title.partition(":")[0] for topic in topics).split()
        assert {str(number) for number in range(1, tables + 1)} <= set(numbers)


def test_only_the_known_values_differ_from_the_papers_and_each_has_its_cause(
    validated, data_folder
):
    """A cause is often written for a whole table, so it cannot vouch for a new difference."""
    differing = {
        f"{part.split()[0]} | {topic.title.partition(':')[0]} | {item.quantity}": item.cause
        for part, topics in validated().parts.items()
        for topic in topics
        for item in topic.comparisons
        if not item.agrees
    }
    known = (data_folder / "known-differences.txt").read_text("utf-8").splitlines()
    assert list(differing) == known
    assert all(differing.values())


def test_the_cubics_cop_is_within_one_and_a_half_percent_on_average():
    """Against CoolProp. It stands here to share the run."""
    checks = blend_checks().values()
    assert len(checks) > 100
    assert fmean(abs(check.deviation("cop")) for check in checks) < 0.015


def test_agreement_is_to_the_last_printed_digit():
    assert [Comparison("", "4.14", ours).agrees for ours in (4.131, 4.129)] == [True, False]
