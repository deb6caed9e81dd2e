"""The short report stands alone."""

import re
import shutil
import subprocess
import sys

import pytest


@pytest.mark.slow
def test_the_short_reports_job_imports_nothing_of_the_other_parts():
    code = "import sys, partialinfo._report.replication; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert "partialinfo._letter" in modules
    assert not re.findall(r"partialinfo\._(?:practice|beyond)\S*", modules)


@pytest.mark.slow
def test_letter_runs_only_the_jobs_of_the_replication(clone):
    assert clone.pending("letter") - {"letter"} == {
        *("marginals", "meyer_region", "dissection", "comparison", "overlap"),
        *("check_claims", "simulate", "audit"),
        *("surface", "rectangle", "crossing", "replication"),
    }


@pytest.mark.parametrize("name", ["report.html", "letter/replication.html"])
def test_no_link_within_a_page_dangles(built, name):
    page = (built.folder / "report" / name).read_text("utf-8")
    targets = set(re.findall(r'<a href="#([^"]+)"', page))
    assert {"sec:audit", "sec:concordance", "tbl:ledger", "ref-ernst2016", "explorer"} <= targets
    assert targets <= set(re.findall(r' id="([^"]+)"', page))


def test_the_short_report_names_no_theorem_or_part_that_it_lacks(built):
    text = (built.folder / "report/letter/text.md").read_text("utf-8")
    stated = set(re.findall(r"^> \*\*(Theorem \d)", text, re.MULTILINE))
    assert set(re.findall(r"Theorems? \d|Part I+", text)) == stated == {"Theorem 1"}


@pytest.mark.slow
def test_its_latex_compiles_in_its_own_folder(built, tool, tmp_path):
    for name in ["report", "figures"]:
        shutil.copytree(built.folder / name, tmp_path / name)
    command = [tool("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "replication.tex"]
    for _ in range(2):
        log = subprocess.check_output(command, cwd=tmp_path / "report/letter")
    assert b"undefined" not in log
