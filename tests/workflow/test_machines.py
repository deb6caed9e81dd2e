"""Machines unlike this one, each played by a stand-in."""

import os
import shlex
import shutil
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from clones import HOSTILE_RC, SNAKEMAKE, Clone, outputs, python_with, stand_in
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.written import Written, record
from partialinfo._workflow.hooks import mark_outdated
from partialinfo._workflow.launch import require_writable

# PuLP finds its solver, which then cannot start. And the user has no entry in /etc/passwd.
FOREIGN = """
import pwd, sys, types

def refuse(*arguments, **keywords):
    raise OSError(86, "Bad CPU type in executable")

solver = types.SimpleNamespace(name="PULP_CBC_CMD", available=lambda: True)
sys.modules["pulp"] = pulp = types.ModuleType("pulp")
pulp.apis = types.SimpleNamespace(LpSolverDefault=solver)
pulp.getSolver, pulp.listSolvers = lambda *_, **__: solver, lambda **_: [solver.name]
pulp.__getattr__ = lambda name: refuse if name[0] != "_" else getattr(solver, name)
pwd.getpwuid = {}.__getitem__
"""
CONDA = """
case "$1 $2" in
    "info --json") echo '{"conda_prefix": "PREFIX", "platform": "linux-64"}' ;;
    "--version ") echo conda 25.1.0 ;;
    "config --get") echo '{"get": {"channel_priority": "strict"}}' ;;
    "env create") while [ "$1" != --prefix ]; do shift; done; cp -R PREFIX/made "$2" ;;
esac
"""


@pytest.mark.slow
@pytest.mark.parametrize("start", ["reproduce", "Snakefile", "workflow/Snakefile"])
def test_no_home_user_locale_or_solver(built, clone, tmp_path, start):
    (tmp_path / "sitecustomize.py").write_text(FOREIGN)
    for place in [tmp_path, clone.folder]:
        (place / "matplotlibrc").write_text(HOSTILE_RC)
    environment = {
        **dict.fromkeys(["HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME"], f"{os.devnull}/home"),
        **dict.fromkeys(["LOGNAME", "USER", "LNAME", "USERNAME"], ""),
        **dict.fromkeys(["MATPLOTLIBRC", "MPLCONFIGDIR", "PYTHONPATH"], str(tmp_path)),
        "LC_ALL": "xx_XX.UTF-8",
        "MPLBACKEND": "absent",
    }
    command = [*SNAKEMAKE, f"--snakefile={start}"]
    if start == "reproduce":  # also with a shell alone on the PATH
        shutil.copy(tmp_path / "sitecustomize.py", clone.folder / "src")
        needed = ["bash", "which"] if find_spec("snakemake_executor_plugin_slurm") else ["bash"]
        for name in needed:
            (tmp_path / name).symlink_to(shutil.which(name))
        command, environment["PATH"] = None, str(tmp_path)
    printed = clone.run("overlap", "marginals", "--cores=1", command=command, env=environment)
    assert "MPLCONFIGDIR" not in printed
    assert "solver" not in printed
    made = outputs(clone.folder)
    assert "figures/overlap.png" in made
    assert made.items() <= outputs(built.folder).items()


@pytest.mark.slow
def test_under_conda_snakemake_needs_no_library_and_the_jobs_use_condas_python(clone, tmp_path):
    prefix, calls = tmp_path / "conda", tmp_path / "calls"
    python = shlex.quote(sys.executable)
    stand_in(prefix / "made/bin/python", f'echo "$@" >> {calls}; exec {python} "$@"')
    stand_in(prefix / "bin/conda", CONDA.replace("PREFIX", str(prefix)))
    stand_in(prefix / "bin/activate", 'PATH="$1/bin:$PATH"')
    snakemake = [python_with(["snakemake"], tmp_path / "env"), "-m", "snakemake", "--cores=1"]
    path = f"{prefix}/bin:{os.environ['PATH']}"
    clone.run("overlap", "--sdm", "conda", command=snakemake, env={"PATH": path})
    assert "results/overlap.csv" in calls.read_text()


@pytest.mark.slow
def test_braces_in_the_path_are_refused_in_one_line(tmp_path):
    clone = Clone.make(tmp_path / "a {2}")
    last = clone.run("overlap", succeeds=False).splitlines()[-1]
    assert last == f"error: Snakemake cannot work with braces in a path: {clone.folder}"


def test_a_folder_that_cannot_be_written_to_is_named(tmp_path):
    require_writable([tmp_path, tmp_path / "not" / "yet"])
    assert list(tmp_path.iterdir()) == []
    (tmp_path / "file").touch()  # permissions would not stop root
    with pytest.raises(PartialInfoError, match=r"write to the folder .*/file: Not a directory$"):
        require_writable([tmp_path, tmp_path / "file" / "results"])


@pytest.mark.slow
def test_a_run_stops_before_any_job_if_an_output_cannot_be_written(clone):
    (clone.folder / "results").touch()
    _, cause = clone.run("overlap", succeeds=False).splitlines()
    assert cause == f"error: cannot write to the folder {clone.folder}/results: Not a directory"


@pytest.mark.slow
def test_a_checkout_with_windows_line_ends_runs(clone, tmp_path, tool):
    git = [tool("git"), "-c", "user.name=test", "-c", "user.email=test", "-c", "core.autocrlf=true"]
    clone.run("init", command=git)
    clone.run("add", ".", command=git)
    clone.run("checkout-index", "--all", f"--prefix={tmp_path}/windows/", command=git)
    windows = Clone(tmp_path / "windows").with_environment()
    assert "Ready:" in windows.run("overlap", command=["./reproduce"])


def test_an_outdated_file_of_another_user_is_replaced_by_a_dated_copy(tmp_path, monkeypatch):
    (file := tmp_path / "t.csv").write_text("kept")
    (theirs := tmp_path / "theirs").hardlink_to(file)
    monkeypatch.setattr(os, "geteuid", lambda: -1)
    monkeypatch.chdir(tmp_path)
    record(Path("log"), {file: b"kept"})
    mark_outdated([str(file)], Written(), lambda _: None)
    assert (file.read_text(), file.stat().st_mtime) == ("kept", 1)
    assert theirs.stat().st_mtime > 1
