"""No run overwrites or deletes a file that the workflow did not make."""

import os
import shutil
import sys
import time
from pathlib import Path

import pytest

from clones import SNAKEMAKE, Clone
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import ROOT
from partialinfo._common.written import Written, record
from partialinfo._workflow.rebuild import write_files

THEIRS = ["report/report.tex", "report/tables/mine.tex", "figures/comparison.pdf", "logs/paper.log"]


def snapshot(folder):
    files = [file for file in folder.glob("[!.]*/**/*") if file.is_file()]
    return {file: (file.read_bytes(), file.stat().st_mtime) for file in files}


@pytest.mark.slow
def test_a_papers_folder_is_refused_before_any_job_and_left_as_it_was(tmp_path):
    write_files(tmp_path, dict.fromkeys([*THEIRS, "results/other.csv"], b"mine"))
    before, paper = snapshot(tmp_path), Clone(tmp_path)
    command = [sys.executable, "-m", "partialinfo", "reproduce", "."]
    options = {"command": command, "env": {"PYTHONPATH": str(ROOT / "src")}}
    printed = paper.run("--forceall", **options, succeeds=False)
    assert [name for name in THEIRS if name not in printed] == []
    assert "other.csv" not in printed
    for without_hooks in ["--no-hooks", "--delete-all-output"]:
        assert "report/report.tex" in paper.run(without_hooks, **options, succeeds=False)
    assert snapshot(tmp_path) == before

    # A target that touches none of them runs, and does not make them the workflow's.
    paper.run("overlap", **options)
    assert before.items() <= snapshot(tmp_path).items()
    assert "report/report.tex" in paper.run(**options, succeeds=False)


@pytest.mark.slow
def test_an_edited_output_is_replaced_only_by_force(clone):
    clone.run("overlap")
    (table := clone.folder / "results/overlap.csv").write_text("mine")
    assert table.name in clone.run("overlap", "--config", "overlap=0.3", succeeds=False)
    assert table.read_text() == "mine"
    clone.run("overlap", "--force")
    assert table.read_text() != "mine"


@pytest.mark.slow
def test_as_a_module_it_refuses_too(tmp_path):
    module = f'module letter:\n    snakefile: "{ROOT}/workflow/Snakefile"\n    prefix: "sub"\n'
    rules = f"{module}\nuse rule * from letter as l_*\n".encode()
    write_files(tmp_path, {"Snakefile": rules, "sub/results/overlap.csv": b"mine"})
    printed = Clone(tmp_path).run("l_overlap", "-c1", command=SNAKEMAKE, succeeds=False)
    assert "sub/results/overlap.csv" in printed
    assert (tmp_path / "sub/results/overlap.csv").read_text() == "mine"


@pytest.mark.slow
def test_the_output_folder_of_an_earlier_release_is_brought_up_to_date(clone):
    clone.run("overlap")
    shutil.rmtree(clone.folder / ".partialinfo")  # it had none
    clone.run("overlap", "--config", "overlap=0.3")


def test_a_file_is_ours_by_its_checksum_its_log_or_the_date_that_a_run_gave_it(
    tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    names = ["listed", "edited", "logged", "outdated", "theirs", "later", "t/listed", "t/.hidden"]
    write_files(tmp_path, dict.fromkeys(names, b"made"))
    record(Path("logs/a.log"), {Path(name): b"made" for name in ["listed", "edited", "t/listed"]})
    logs = {"logs/b.log": b"wrote logged\nwrote edited\nwrote later\n"}
    write_files(tmp_path, {"edited": b"mine", "logs/mine.log": b"began\nwrote theirs\n"} | logs)
    os.utime("later", (time.time() + 3600,) * 2)
    os.utime("outdated", (1, 1))
    Path("link").symlink_to("nowhere")
    with pytest.raises(PartialInfoError) as error:
        Written().protect([*names[:6], "t", "link", "absent"], ["logs/b.log"])
    named = [line.split()[0] for line in str(error.value).splitlines()[1:-1]]
    assert named == ["edited", "later", "link", "t/.hidden", "theirs"]
