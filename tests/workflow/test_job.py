"""How a job calls an exhibit's module, and what it says when the module and its rule misfit."""

import os
import sys
from pathlib import Path

import matplotlib.font_manager  # noqa: F401 (loaded before a job can point it to a passing folder)
import pytest

from partialinfo._workflow import job

IMPORTS = """
from collections.abc import Mapping, Sequence
from pandas import DataFrame
table = DataFrame({"x": [1, 2]})
"""
FINE = "def compute(): return {'a': table}\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run some code as the module `demo.py` of a job. Return the exit status and the log."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(job, "PACKAGE", tmp_path.resolve() / "package")
    monkeypatch.setattr(os, "environ", os.environ.copy())  # a job sets some for matplotlib

    def run(code, arguments):
        Path("demo.py").write_text(IMPORTS + code)
        monkeypatch.setattr(sys, "argv", ["job", "demo.py", "--log=log", *arguments.split()])
        return job.main(), Path("log").read_text() if Path("log").is_file() else None

    yield run
    sys.modules.pop("demo", None)


def test_each_setting_arrives_as_the_type_of_its_parameter(run):
    code = """
def compute(n: int, pair: Sequence[float], names: Mapping[str, int], tag: str | None = None):
    return {"got.txt": repr([n, pair, names, tag]).encode()}
"""
    status, _ = run(code, '--n 3 --pair 1 0.5 --names {"a":1} --output got.txt')
    assert (status, Path("got.txt").read_text()) == (0, "[3, [1.0, 0.5], {'a': 1}, None]")


def test_an_output_may_be_a_folder(run):
    code = "def compute(): return {'a': table, 'tables': {'one.tex': b'1', 'two.tex': b'2'}}"
    assert run(code, "--output out/a.csv out/tables")[0] == 0
    made = {str(file): file.read_text() for file in Path("out").rglob("*.*")}
    assert made == {"out/a.csv": "x\n1\n2\n", "out/tables/one.tex": "1", "out/tables/two.tex": "2"}


def test_draw_gets_an_input_table_that_compute_does_not_read(run):
    Path("given.csv").write_text("y\n7\n")
    code = """
from matplotlib.figure import Figure
def draw(a, given, optional=None):
    figure = Figure()
    figure.subplots().set_title(f"sum {a.x.sum() + given.y.sum()}")
    return figure
"""
    assert run(FINE + code, "--input given.csv --output a.csv a.svg")[0] == 0
    assert "sum 10" in Path("a.svg").read_text()


@pytest.mark.parametrize(
    ("code", "arguments", "cause"),
    [
        ("def compute(seed): pass", "--seed 1", "`seed` needs one of these type hints: int, "),
        ("def compute(seed: bytes): pass", "--seed 1", "`seed` needs one of these type hints"),
        ("def compute(**settings): pass", "--seed 1", "its own, in place of **settings"),
        ("def compute(seed: int): pass", "", "arguments are required: --seed"),
        ("def compute(seed: int): pass", "--seed 0.5", "--seed: invalid int value: '0.5'"),
        (FINE, "--seed 1", "unrecognized arguments: --seed 1"),
        ("def compute(): return table", "", "must return a dictionary of tables"),
        ("def compute(): return {'a': [1]}", "", "a.csv needs a DataFrame, not a list"),
        (FINE, "b.csv", "the rule names b.csv, but `compute` returns no table 'b'"),
        ("def compote(): pass", "", "names a.csv, which neither `compute` nor `draw` makes"),
        (FINE, "a.png", "names a.png, which neither `compute` nor `draw` makes"),
        (FINE + "def draw(b): pass", "a.png", "`b`, but the rule has no table b.csv. It has ['a']"),
        (FINE + "def draw(a): pass", "a.png", "`draw` must return its figure"),
    ],
)
def test_a_misfit_is_named_in_one_line_and_nothing_is_written(run, code, arguments, cause):
    status, log = run(code, f"--output a.csv {arguments}")
    [line] = log.splitlines()
    assert status == 1
    assert line.startswith("error: demo.py: ")
    assert cause in line
    assert not list(Path().glob("a.*"))


def test_a_log_that_cannot_be_written_is_reported(run, capsys):
    Path("log").mkdir()
    assert run("def compute(): pass", "")[0] == 1
    assert capsys.readouterr().err == "error: cannot write log: Is a directory\n"
