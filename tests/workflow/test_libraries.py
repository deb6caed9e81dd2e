"""Environments that hold only some of the project's libraries."""

import shlex

import pytest

from clones import outputs, python_with
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import PACKAGE
from partialinfo._workflow import libraries

USUAL = ["snakemake", "numpy", "scipy", "pandas", "matplotlib", "jinja2"]


@pytest.mark.parametrize(
    ("library", "code"), [("ziamath", "_report/build.py"), ("rdata", "_practice/own_study.py")]
)
def test_a_library_that_no_import_statement_leads_to_is_required_too(monkeypatch, library, code):
    monkeypatch.setattr(libraries, "installed_versions", lambda: {library: None})
    monkeypatch.setattr(libraries, "find_spec", lambda name: name != library)
    libraries.require([PACKAGE / "_letter/exhibits/marginals.py"])
    with pytest.raises(PartialInfoError, match=rf"missing: {library}\. .*\n.* pip install"):
        libraries.require([PACKAGE / code])


@pytest.mark.slow
def test_a_run_stops_at_once_unless_it_needs_none_of_the_missing_libraries(clone, tmp_path):
    python = python_with(USUAL, tmp_path / "an env")
    snakemake = [python, "-m", "snakemake", "--cores", "all"]
    printed = clone.run(command=snakemake, succeeds=False)
    assert "Traceback" not in printed
    assert not (clone.folder / "logs").exists()
    *_, cause, command = printed.splitlines()
    assert shlex.split(command)[:4] == [str(python), "-m", "pip", "install"]
    for name in ["mpmath", "pypandoc-binary", "sympy", "typst", "ziamath"]:
        assert name in cause
        assert f"'{name}>=" in command
    assert [name for name in USUAL if f"'{name}>=" in command] == []

    clone.run("marginals", command=snakemake)
    assert "figures/marginals.pdf" in outputs(clone.folder)

    # A workflow that imports this one runs no hooks, so a job must say the same by itself.
    job = ["workflow/scripts/run_job.py", "src/partialinfo/_letter/audit/algebra.py", "--log=log"]
    clone.run(*job, command=[python], succeeds=False)
    assert command in (clone.folder / "log").read_text()
