"""The files that describe the project agree with each other and with their schemas."""

import os
import re
import subprocess
import sys
import tarfile
import tomllib
from zipfile import ZipFile

import pytest
import yaml
from packaging.requirements import Requirement

import partialinfo
from partialinfo._common.project import BUNDLE, PACKAGE, ROOT, source_files


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


PYPROJECT = tomllib.loads(read("pyproject.toml"))
DEPENDENCIES = [Requirement(line) for line in PYPROJECT["project"]["dependencies"]]


def pins(lock, python="3.11"):
    lines = re.findall(r"^(\S+==.*) \\\n    --hash=sha256:", read(lock), re.MULTILINE)
    assert len(lines) == len(re.findall(r"^\S", read(lock), re.MULTILINE))
    here = {"python_version": python, "python_full_version": f"{python}.0"}
    return {
        pin.name: str(pin.specifier).removeprefix("==")
        for pin in map(Requirement, lines)
        if not pin.marker or pin.marker.evaluate(here)
    }


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13"])
def test_the_locks_are_hashed_and_meet_the_dependencies(python):
    locked = pins("requirements.lock", python)
    assert [need for need in DEPENDENCIES if locked[need.name] not in need.specifier] == []
    assert locked.items() <= pins("requirements-dev.lock", python).items()
    [plugin] = map(Requirement, PYPROJECT["project"]["optional-dependencies"]["slurm"])
    assert pins("requirements-slurm.lock", python)[plugin.name] in plugin.specifier
    assert [lock for lock in ROOT.glob("requirements*.lock") if "://" in lock.read_text()] == []


def test_the_conda_environment_is_in_step_with_the_lock():
    python, _, pip = yaml.safe_load(read("environment.yml"))["dependencies"]
    locked = pins("requirements.lock", python.removeprefix("python="))
    assert pip["pip"] == [f"{need.name}=={locked[need.name]}" for need in DEPENDENCIES]


def test_every_part_of_the_bundle_exists():
    assert [entry for entry in BUNDLE if not (ROOT / entry).exists()] == []


@pytest.mark.slow
def test_a_wheel_and_a_source_archive_hold_just_the_tracked_files(clone, tool):
    clone.run("init", command=[tool("git")])
    clone.run("add", ".", command=[tool("git")])
    strays = ["config/.env", "examples/mine.csv", "src/partialinfo/mine.py", "NOTICE.txt"]
    for name in strays:
        (clone.folder / name).write_text("secret")
    clone.run(command=[sys.executable, "-m", "hatchling", "build"])
    [wheel], [archive] = (clone.folder.glob(f"dist/*.{kind}") for kind in ["whl", "gz"])
    with ZipFile(wheel) as opened:
        names = {name for name in opened.namelist() if ".dist-info/" not in name}
    places = {re.sub("^src/partialinfo/_bundle/", "", f"src/{name}") for name in names}
    assert places == source_files().keys()
    with tarfile.open(archive) as opened:
        assert {name.partition("/")[2] for name in opened.getnames()} == places | {"PKG-INFO"}


@pytest.mark.parametrize(
    ("schema", "file"),
    [
        ("github-workflows", ".github/workflows/reproduce.yml"),
        ("citation-file-format", "CITATION.cff"),
    ],
)
def test_a_file_meets_its_published_schema(schema, file):
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", schema, ROOT / file]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_the_snakefile_accepts_the_same_snakemake_as_the_package():
    [oldest] = re.findall(r'min_version\("(.*)"\)', read("workflow/Snakefile"))
    assert f"snakemake>={oldest},<10" in PYPROJECT["project"]["dependencies"]


def test_the_citation_has_the_packages_version():
    assert yaml.safe_load(read("CITATION.cff"))["version"] == partialinfo.__version__


def test_the_codecheck_manifest_lists_real_outputs(built):
    listed = {
        built.folder / row["file"] for row in yaml.safe_load(read("codecheck.yml"))["manifest"]
    }
    assert [file for file in listed if not file.is_file()] == []


def test_the_docs_link_to_files_that_exist():
    pages = [file for file in source_files().values() if file.suffix == ".md"]
    for page in (each for each in pages if each.name != "text.md"):  # not the stored reports
        for link in re.findall(r"\]\((?!https:)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / link).exists(), f"{page.name}: {link}"


def test_the_aggregators_load_no_heavy_library():
    script = "from partialinfo import crowd, gaussian, revealed; import sys; print(*sys.modules)"
    environment = os.environ | {"PYTHONPATH": str(PACKAGE.parent)}
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True, env=environment)
    assert "scipy.special" in loaded.split()
    assert not {"pandas", "matplotlib", "snakemake", "sympy"} & set(loaded.split())


def test_every_public_name_resolves():
    assert [name for name in partialinfo.__all__ if not getattr(partialinfo, name).__doc__] == []
