"""The manual's examples run as they are written."""

import doctest
import inspect
import re
import shlex
import shutil
from pathlib import Path

import pytest

import screener as library
from screener.files.study import parse_study

ROOT = Path(__file__).parents[2]
PAGES = {
    page: page.read_text("utf-8") for page in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md"))
}
COMMANDS = sorted(set(re.findall(r"^    screener (.*)$", "\n".join(PAGES.values()), re.MULTILINE)))
OUTPUTS = dict(re.findall(r"    screener (.*)\n\n```text\n([^`]+)```", "\n".join(PAGES.values())))


def block(page, language):
    return re.search(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.S)[1]


@pytest.mark.parametrize("command", COMMANDS)
def test_the_commands(screener, command):
    shutil.copytree(ROOT / "assets", "assets")
    run = screener(*shlex.split(command))
    assert (run.status, run.err) == (0, "")
    if shown := OUTPUTS.get(command):
        assert words(shown) == words(run.out)[: len(words(shown))]


def words(text):
    """Another processor may round a last digit apart, and the lines depend on the terminal."""
    return re.findall(r"[^\W\d]+", text)


def test_each_tutorial_shows_its_output_and_one_picture():
    tutorials = [text for page, text in PAGES.items() if page.parent.name == "tutorials"]
    assert [(text.count("```text\n"), text.count("![")) for text in tutorials] == [(1, 1)] * 5
    assert len(OUTPUTS) == len(tutorials)


def test_every_link_leads_to_a_file_and_a_heading():
    for page, text in PAGES.items():
        for name, anchor in re.findall(r"\]\(([^)#:]*)#?([\w-]*)\)", text):
            target = (page.parent / name).resolve() if name else page
            assert target.is_file(), (page.name, name)
            if anchor:
                titles = re.findall(r"^#+ (.*)$", target.read_text("utf-8").lower(), re.MULTILINE)
                anchors = [re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles]
                assert anchor in anchors, (page.name, name, anchor)


def test_the_python_example(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "assets", "assets")
    exec(block("python.md", "python"), {})
    assert capsys.readouterr().out.endswith("B Tier C needs 5 vapour PVT points.\n")


@pytest.mark.parametrize("name", [name for name in library.__all__ if name.islower()])
def test_each_public_function_names_its_parameters_and_its_example_runs(
    name, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "assets", "assets")
    function = getattr(library, name)
    text = inspect.getdoc(function)
    described = re.findall(r"^    (\w+): ", text.partition("Returns:")[0], re.MULTILINE)
    assert described == list(inspect.signature(function).parameters)
    example = doctest.DocTestParser().get_doctest(text, {}, name, None, None)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 1) == (0, True)


def test_the_study_example():
    (candidate,) = parse_study(block("files.md", "toml"), "example").candidates
    assert candidate.measurements[0].excluded == {2}
