"""How a job calls an exhibit's module, and what it does when that fails."""

import os
import sys
from pathlib import Path

import matplotlib.font_manager  # noqa: F401 (loaded before a job can point it to a passing folder)
import pytest
from pypdf import PdfReader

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


def test_a_slot_is_drawn_from_the_same_table_and_enlarged_against_its_scale(run):
    code = """
from partialinfo._common.drawing import Slot, panels
def draw(a): return panels(1, height=1)[0]
SLOTS = {"small": Slot(lambda axes, a: axes.set_title(f"sum {a.x.sum()}"), 2, 1, scale=0.5)}
"""
    outputs = "a.csv figures/a.pdf figures/letter/small.pdf figures/letter/small.csv"
    assert run(FINE + code, f"--output {outputs}")[0] == 0
    assert "sum 3" in Path("figures/letter/small.csv").read_text()
    [page] = PdfReader("figures/letter/small.pdf").pages
    assert page.mediabox.width == pytest.approx(4 * 72, rel=0.02)


@pytest.mark.parametrize(
    ("code", "arguments", "cause"),
    [
        ("def compute(seed: int): pass", "", "'seed'"),
        (FINE, "b.csv", "'b'"),
        (FINE + "def draw(b): pass", "a.png", "'b'"),
    ],
)
def test_if_a_module_does_not_fit_its_rule_nothing_is_written(run, code, arguments, cause):
    status, log = run(code, f"--output a.csv {arguments}")
    assert status == 1
    assert cause in log.splitlines()[0]
    assert not list(Path().glob("a.*"))


def test_a_log_that_cannot_be_written_is_reported(run, capsys):
    Path("log").mkdir()
    assert run("def compute(): pass", "")[0] == 1
    assert capsys.readouterr().err == "error: cannot write log: Is a directory\n"
