"""Environments that hold only some of the project's libraries."""

import re
import shlex

import pytest

from clones import outputs, python_with

USUAL = ["snakemake", "numpy", "scipy", "pandas", "matplotlib", "jinja2"]


@pytest.mark.slow
def test_missing_libraries_are_named_before_any_job_and_stop_only_those_that_need_them(
    clone, tmp_path
):
    python = python_with(USUAL, tmp_path / "an env")
    printed = clone.run("marginals", command=[python, "-m", "snakemake", "--cores", "all"])
    assert "figures/marginals.pdf" in outputs(clone.folder)
    cause, command = re.search(r"(?s)missing: (.*?)\n(.*?)\n.*rule marginals", printed).groups()
    assert shlex.split(command)[:4] == [str(python), "-m", "pip", "install"]
    for name in ["mpmath", "pypandoc-binary", "sympy", "typst", "ziamath"]:
        assert name in cause
        assert f"'{name}>=" in command
    assert [name for name in USUAL if f"'{name}>=" in command] == []

    # A workflow that imports this one runs no hooks, so a job must say the same by itself.
    job = ["workflow/scripts/run_job.py", "src/partialinfo/_letter/audit/algebra.py", "--log=log"]
    clone.run(*job, command=[python], succeeds=False)
    assert command in (clone.folder / "log").read_text()
