"""The workflow as a module of somebody else's."""

import re
import shutil

import pytest

from clones import SNAKEMAKE, Clone

pytestmark = pytest.mark.slow


def importer(folder, project, *lines):
    """A folder whose Snakefile imports the project's rules under other names."""
    folder.mkdir()
    module = ["module letter:", f'snakefile: "{project}/workflow/Snakefile"', *lines]
    (folder / "Snakefile").write_text("\n    ".join(module) + "\n\nuse rule * from letter as l_*\n")
    return Clone(folder)


@pytest.mark.parametrize("prefix", [[], ['prefix: "sub"']], ids=["plain", "prefix"])
def test_a_renamed_public_data_includes_the_study(clone, tmp_path, prefix):
    mine = importer(tmp_path / "mine", clone.folder, *prefix)

    def report_shows_the_study(target):
        plan = mine.run(target, "--dry-run", command=SNAKEMAKE)
        return "results/sources.csv" in re.search(r"rule l_paper:\n    input: (.*)", plan)[1]

    assert report_shows_the_study("l_public_data")
    assert not report_shows_the_study("l_all")


def test_use_as_a_remote_module_is_refused_with_advice(clone, tmp_path):
    shutil.copytree(clone.folder / "workflow", tmp_path / "fetched" / "workflow")  # all it fetches
    mine = importer(tmp_path / "mine", tmp_path / "fetched")
    printed = mine.run("--dry-run", command=SNAKEMAKE, succeeds=False)
    assert printed.endswith("Clone the whole repository.\n")
