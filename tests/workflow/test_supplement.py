import hashlib
import json
import subprocess
import tarfile
from importlib.metadata import version

import pytest

from clones import HOSTILE_RC, SNAKEMAKE, Clone, differing
from partialinfo import __version__
from partialinfo._workflow import provenance, settings

ARCHIVE = "supplement.tar.gz"


@pytest.fixture(scope="module")
def archive(built, tmp_path_factory):
    clone = built.copy(tmp_path_factory.mktemp("supplement") / "clone")
    assert clone.run("supplement").endswith(f"  {ARCHIVE}\n")
    return clone.folder / ARCHIVE


@pytest.fixture
def unpacked(archive, tmp_path):
    with tarfile.open(archive) as opened:
        opened.extractall(tmp_path, filter="data")
    [folder] = tmp_path.iterdir()
    return folder


@pytest.mark.slow
def test_it_holds_every_output_with_checksums_and_a_provenance(built, archive, unpacked):
    assert differing(built.folder, unpacked) == []
    sums = unpacked / "SHA256SUMS"
    lines = sums.read_text().splitlines()
    files = [file for file in unpacked.rglob("*") if file.is_file() and file != sums]
    assert set(lines) == {
        f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.relative_to(unpacked)}"
        for file in files
    }
    record = json.loads((unpacked / "provenance.json").read_text())
    assert (record["version"], record["commit"], record["seed"]) == (__version__, None, 2016)
    assert record["config"]["forecasts"] == [0.6, 0.8]
    assert record["packages"]["numpy"] == version("numpy")
    for folder in [built.folder.parent, archive.parent]:
        assert [file for file in files if bytes(folder) in file.read_bytes()] == []


@pytest.mark.slow
def test_its_latex_compiles_alone_and_cleanly(unpacked, tmp_path, tool):
    alone = (unpacked / "arxiv").rename(tmp_path / "alone")
    assert not (alone / "report.pdf").exists()
    command = [tool("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "report.tex"]
    for _ in range(2):
        done = subprocess.run(command, cwd=alone, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0, done.stdout
    for fault in ["undefined", "Overfull", "Missing character", "has been referenced"]:
        assert fault not in done.stdout


@pytest.mark.slow
def test_unpacked_in_a_hostile_setting_it_changes_no_byte(built, archive, unpacked, tmp_path):
    """Another folder, zone and locale; one core; a matplotlibrc; an installed namesake."""
    copy = Clone(unpacked).with_environment()
    plan = copy.run("supplement", "--dry-run", command=["./reproduce"])
    assert "rule simulate:" in plan
    assert "rule comparison:" in plan
    packed = {file: file.stat().st_mtime for file in unpacked.glob("results/*.csv")}

    output = tmp_path / "other $output"
    (output / "partialinfo").mkdir(parents=True)
    (output / "partialinfo" / "__init__.py").write_text("raise SystemExit('the wrong copy ran')")
    (output / "matplotlibrc").write_text(HOSTILE_RC)
    environment = {
        "TZ": "Pacific/Kiritimati",
        "LC_ALL": "de_DE.ISO-8859-1",  # a machine without it falls back to ASCII
        "MATPLOTLIBRC": str(output / "matplotlibrc"),
        "PYTHONPATH": str(output),
        "SOURCE_DATE_EPOCH": "1234567890",
    }
    copy.run("supplement", "--cores=1", "--directory", output, command=SNAKEMAKE, env=environment)
    assert differing(built.folder, output) == []
    assert (output / ARCHIVE).read_bytes() == archive.read_bytes()
    assert {file: file.stat().st_mtime for file in unpacked.glob("results/*.csv")} == packed
    assert not (unpacked / ARCHIVE).exists()


def test_the_commit_comes_from_git_and_then_travels_with_the_record(tmp_path, monkeypatch, tool):
    def git(*arguments):
        command = [tool("git"), "-c", "user.name=test", "-c", "user.email=test", *arguments]
        return subprocess.check_output(command, cwd=tmp_path, text=True).strip()

    def record():
        return provenance.record(settings.check({}), public_data=False)

    monkeypatch.setattr(provenance, "ROOT", tmp_path)
    git("init", "--quiet")
    git("commit", "--quiet", "--allow-empty", "--no-gpg-sign", "--message", "Start")
    clean = record()
    assert (clean["commit"], clean["modified"]) == (git("rev-parse", "HEAD"), False)
    (tmp_path / "Snakefile").touch()
    assert record()["modified"]

    (tmp_path / ".git").rename(tmp_path / "gone")
    (tmp_path / "provenance.json").write_text(json.dumps(clean))
    assert record() == clean
    (tmp_path / "provenance.json").write_text(json.dumps(clean | {"source_sha256": "other"}))
    assert record()["modified"]
