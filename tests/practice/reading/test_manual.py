"""The examples in the manual, its recipes and config/README.md, on the tables that they show."""

import doctest
import io
import re
import shlex
import shutil

import pandas as pd
import pytest

from partialinfo._cli import main
from partialinfo._common.project import ROOT
from partialinfo._common.tables import read_table
from partialinfo._practice.reading.options import OPTIONS

MANUAL = (ROOT / "docs" / "your-data.md").read_text(encoding="utf-8")
RECIPES = (ROOT / "docs" / "recipes.md").read_text(encoding="utf-8")
SETTINGS = (ROOT / "config" / "README.md").read_text(encoding="utf-8").replace("\\\n", "")


@pytest.fixture(autouse=True)
def tables(write, tmp_path, monkeypatch):
    names = re.findall(r"`([\w/]+\.(?:csv|txt))`", MANUAL + RECIPES)
    texts = re.findall(r"```csv\n(.*?)```", MANUAL + RECIPES, re.DOTALL)
    for name, text in zip(names, texts, strict=True):
        write(text, f"clone/{name}")
    shutil.copytree(ROOT / "examples", tmp_path / "clone" / "examples", dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path / "clone")


def test_it_has_every_option_and_marks_those_that_repeat():
    marks = dict(re.findall(r"`(--[a-z-]+) [A-Z=]+`( \+)?", MANUAL))
    repeats = {flag[2:].replace("-", "_"): bool(mark) for flag, mark in marks.items()}
    assert repeats == {name: option.repeats for name, option in OPTIONS.items()}


@pytest.mark.parametrize(
    ("command", "comment"), re.findall(r"^partialinfo (.*?) +# (.*)", MANUAL, re.MULTILINE)
)
def test_a_command_prints_what_its_comment_says(capsys, command, comment):
    assert main([*shlex.split(command), "--format=csv"]) == 0
    printed = pd.read_csv(io.StringIO(capsys.readouterr().out))
    if comment[0].isdecimal():
        assert printed["average"].tolist() == pytest.approx(list(map(float, comment.split(","))))
    else:
        assert re.search(r"each (\w+)", comment)[1] in printed


@pytest.mark.parametrize("page", [MANUAL, RECIPES], ids=["manual", "recipes"])
def test_the_python_examples(page):
    text = "".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL))
    example = doctest.DocTestParser().get_doctest(text, {}, "manual", None, 0)
    assert doctest.DocTestRunner().run(example) == (0, text.count(">>>"))


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments", re.findall(r"^ *\./reproduce ([^#\n]*)", MANUAL + SETTINGS, re.MULTILINE)
)
def test_a_run_is_accepted_and_its_study_scores(clone, arguments):
    if "data=" in arguments:
        clone.run("study_own", *shlex.split(arguments))
        assert read_table(clone.folder / "results/own/scores.csv")["brier"].notna().all()
    else:
        assert "comparison" in clone.pending(*shlex.split(arguments))
