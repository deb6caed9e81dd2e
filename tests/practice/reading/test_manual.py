"""The examples in docs/your-data.md and config/README.md, on the tables that the manual shows."""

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
from partialinfo._practice.reading.options import OPTIONS, flag

MANUAL = (ROOT / "docs" / "your-data.md").read_text(encoding="utf-8")
SETTINGS = (ROOT / "config" / "README.md").read_text(encoding="utf-8").replace("\\\n", "")


@pytest.fixture(autouse=True)
def tables(write, tmp_path, monkeypatch):
    names = re.findall(r"`([\w/]+\.csv)`", MANUAL)
    for name, text in zip(names, re.findall(r"```csv\n(.*?)```", MANUAL, re.DOTALL), strict=True):
        write(text, f"clone/{name}")
    shutil.copytree(ROOT / "examples", tmp_path / "clone" / "examples", dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path / "clone")


def test_it_has_every_option_and_marks_those_that_repeat():
    marks = dict(re.findall(r"`(--[a-z-]+) [A-Z=]+`( \+)?", MANUAL))
    assert marks == {flag(name): " +" * option.repeats for name, option in OPTIONS.items()}


@pytest.mark.parametrize(
    ("command", "comment"), re.findall(r"^partialinfo (.*?) +# (.*)", MANUAL, re.MULTILINE)
)
def test_a_command_prints_what_its_comment_says(capsys, command, comment):
    assert main([*shlex.split(command), "--format=csv"]) == 0
    out, notes = capsys.readouterr()
    printed = pd.read_csv(io.StringIO(out))
    assert "Check" not in notes
    if comment[0].isdecimal():
        assert printed["average"].tolist() == pytest.approx(list(map(float, comment.split(","))))
    else:
        assert re.search(r"each (\w+)", comment)[1] in printed


def test_the_python_example():
    [text] = re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)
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
