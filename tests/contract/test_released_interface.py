"""Whatever a release offered is still offered. The records in tests/data are never edited."""

from pathlib import Path

import pytest

import screener
from screener.cli import commands, json_output
from screener.core.result import Result
from tests.contract import surface

RECORDS = sorted((Path(__file__).parents[1] / "data").glob("interface-*.txt"))


def broken_promises(part):
    lines = (line for record in RECORDS for line in record.read_text("utf-8").splitlines())
    promised = {line for line in lines if line.startswith(f"{part} ")}
    assert promised
    return sorted(promised - set(surface.PARTS[part]()))


@pytest.mark.parametrize("part", surface.PARTS)
def test_nothing_released_is_missing(part):
    assert broken_promises(part) == []


def test_a_lost_command_is_noticed(monkeypatch):
    monkeypatch.setattr(commands, "NAMES", commands.NAMES[:-1])
    assert "command validate --only value" in broken_promises("command")


def test_a_renamed_argument_is_noticed(monkeypatch):
    monkeypatch.setattr(screener, "datasheet", lambda fluid, *, options=None: None, raising=False)
    assert "python datasheet(candidate)" in broken_promises("python")


def test_a_lost_json_key_is_noticed(monkeypatch):
    monkeypatch.setattr(surface, "RUNS", {"data": surface.RUNS["data"]})
    monkeypatch.setattr(json_output, "plain_object", lambda name, warnings: {"name": name})
    broken = broken_promises("json")
    assert "json data: results[].status is str" in broken
    assert "json data: results[].kind is str" not in broken


def test_a_lost_attribute_is_noticed(monkeypatch):
    monkeypatch.delattr(Result, "tier")
    assert "result solve_cycle.tier" in broken_promises("result")
