import re
from functools import cache
from statistics import fmean

import pytest

from screener import validate
from screener.rebuild import BUILDERS, ROOT
from screener.validation.comparison import Comparison
from screener.validation.cycles import blend_checks

DECIMAL = re.compile(r"([+-]?\d+\.\d+)")


@pytest.fixture(scope="module")
def validated():
    """It takes a minute, so the tests share one run."""
    return cache(validate)


@pytest.mark.parametrize("name", BUILDERS)
def test_each_generated_file_is_what_the_command_builds(name, validated, monkeypatch):
    """If not, run `python -m screener.rebuild`. Another processor may round a last digit apart."""
    monkeypatch.setattr("screener.rebuild.validate", validated)
    texts = ((ROOT / name).read_text("utf-8"), BUILDERS[name]())
    shipped, built = (DECIMAL.split(text) for text in texts)
    assert shipped[::2] == built[::2]
    for old, new in zip(shipped[1::2], built[1::2], strict=True):
        last_digit = 10.0 ** -len(old.partition(".")[2])
        assert float(new) == pytest.approx(float(old), abs=1.01 * last_digit)


def test_every_table_is_there_and_every_difference_has_its_cause(validated):
    parts = list(validated().parts.values())
    for topics, tables in zip(parts, (7, 4, 7, 3, 3), strict=False):
        numbers = " ".join(topic.title.partition(":")[0] for topic in topics).split()
        assert {str(number) for number in range(1, tables + 1)} <= set(numbers)
    differing = [
        item for topics in parts for t in topics for item in t.comparisons if not item.agrees
    ]
    assert differing
    assert [item.quantity for item in differing if not item.cause] == []


def test_the_cubics_cop_is_within_one_and_a_half_percent_on_average():
    """Against CoolProp. It stands here to share the run."""
    checks = blend_checks().values()
    assert len(checks) > 100
    assert fmean(abs(check.deviation("cop")) for check in checks) < 0.015


def test_agreement_is_to_the_last_printed_digit():
    assert [Comparison("", "4.14", ours).agrees for ours in (4.131, 4.129)] == [True, False]
