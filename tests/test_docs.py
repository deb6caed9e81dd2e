"""The examples in the docs are read from their pages, and run."""

import re
import shlex
import textwrap

import pytest

from clones import SNAKEMAKE, Clone
from partialinfo._cli import main
from partialinfo._common.project import ROOT
from partialinfo._letter.audit.claims import theorem_claims


def read(page):
    return (ROOT / page).read_text(encoding="utf-8")


def runs(*pages):
    """The arguments of each `./reproduce` that is set apart as an example."""
    text = "".join(map(read, pages)).replace("\\\n", "")
    return re.findall(r"^    \./reproduce (.*)", text, re.MULTILINE)


@pytest.mark.slow
@pytest.mark.parametrize("arguments", runs("docs/audit.md", "docs/reproducing.md"))
def test_a_run_is_accepted(clone, arguments):
    """It is only planned, since some would take minutes. tests/workflow runs each kind in full."""
    if "--profile" in arguments:
        pytest.importorskip("snakemake_executor_plugin_slurm")
    printed = clone.run("--dry-run", *shlex.split(arguments))
    assert ("Unlocked" if "--unlock" in arguments else "rule audit:") in printed


@pytest.mark.slow
def test_the_module_builds_the_report_under_its_prefix(built, tmp_path):
    example = re.search(r"    module letter:.*?letter_\*\n", read("docs/reproducing.md"), re.DOTALL)
    (tmp_path / "Snakefile").write_text(textwrap.dedent(example[0]))
    Clone.make(tmp_path / "partialinfo")
    Clone(tmp_path).run("letter_all", "--cores=all", command=SNAKEMAKE)
    ours, plain = (folder / "report/report.pdf" for folder in (tmp_path / "letter", built.folder))
    assert ours.read_bytes() == plain.read_bytes()


@pytest.mark.parametrize(
    "command", re.findall("`partialinfo (compare .*?)`", read("docs/library.md"))
)
def test_a_comparison_prints_the_average(command, capsys):
    main(command.split())
    assert re.search(r"^average +0\.700$", capsys.readouterr().out, re.MULTILINE)


def test_the_example_of_a_claim_holds():
    [example] = re.findall(r"```python\n(.*?)```", read("docs/audit.md"), re.DOTALL)
    exec(example, vars(theorem_claims).copy(), defined := {})
    [claim] = defined.values()
    assert [finding.error for finding in claim.check()] == [0]
