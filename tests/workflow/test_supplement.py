import hashlib
import json
import re
import shutil
import subprocess
from importlib.metadata import version
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from clones import HOSTILE_RC, SNAKEMAKE, Clone, differing
from miniature import miniature, unpack
from partialinfo import __version__
from partialinfo._common.checksums import sha256
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import STORED_STUDY
from partialinfo._common.tables import read_table
from partialinfo._workflow import provenance, settings, supplement
from partialinfo._workflow.rebuild import Rebuild, write_files
from partialinfo._workflow.shipped import Supplement

ARCHIVE = "supplement.tar.gz"
HOSTILE = {
    "TZ": "Pacific/Kiritimati",
    "LC_ALL": "de_DE.ISO-8859-1",  # a machine without it falls back to ASCII
    "SOURCE_DATE_EPOCH": "1234567890",
}


@pytest.fixture(scope="session")
def packed(built, once):
    """A supplement made after a result was edited, and the report was made from that edit."""

    def build(folder):
        clone = built.copy(folder)
        with clone.edited("results/comparison.csv", "revealed,0.8333333333333334", "revealed,0.9"):
            return clone.run("supplement")

    return once("packed", build)


@pytest.fixture
def archive(packed):
    return packed.folder / ARCHIVE


@pytest.fixture
def unpacked(archive, tmp_path):
    return unpack(archive, tmp_path)


@pytest.mark.slow
def test_it_names_an_edited_result_and_the_report_made_from_it(built, packed):
    assert packed.printed.endswith(f"  {ARCHIVE}\n")
    note = packed.printed.partition("differ from what the code makes")[2].partition("Ready")[0]
    spoilt = differing(built.folder, packed.folder)
    assert "report/report.tex" in spoilt
    assert re.findall(r"^  (\S+)$", note, re.M) == [*spoilt, "results/comparison.csv"]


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
    pdf = PdfReader(alone / "report.pdf")
    typst = PdfReader(unpacked / "report/report.pdf").metadata
    assert (pdf.metadata.title, pdf.metadata.author) == (typst.title, typst.author)
    # arXiv asks for margins of an inch. The log gives the text's box in points, 72.27 to the inch.
    log = (alone / "report.log").read_text(errors="replace")
    for box in re.findall(r"[hv]-part:.*=\((\S+)pt, \S+pt, (\S+)pt\)", log) or [(0, 0)]:
        assert min(map(float, box)) > 72.26


@pytest.mark.slow
def test_unpacked_in_a_hostile_setting_it_changes_no_byte(built, unpacked, tmp_path):
    """Another folder, zone and locale; one core; a matplotlibrc; an installed namesake."""
    copy = Clone(unpacked).with_environment()
    plan = copy.run("supplement", "--dry-run", command=["./reproduce"])
    assert "rule simulate:" in plan
    assert "rule comparison:" in plan
    dates = {file: file.stat().st_mtime for file in unpacked.glob("results/*.csv")}

    output = tmp_path / "other $output"
    (output / "partialinfo").mkdir(parents=True)
    (output / "partialinfo" / "__init__.py").write_text("raise SystemExit('the wrong copy ran')")
    (output / "matplotlibrc").write_text(HOSTILE_RC)
    environment = HOSTILE | {
        "MATPLOTLIBRC": str(output / "matplotlibrc"),
        "PYTHONPATH": str(output),
    }
    copy.run("--cores=1", "--directory", output, command=SNAKEMAKE, env=environment)
    assert differing(built.folder, output) == []
    assert {file: file.stat().st_mtime for file in unpacked.glob("results/*.csv")} == dates


@pytest.fixture(scope="session")
def own(once):
    """A small supplement with settings and forecasts of its own, under awkward names."""

    def build(folder):
        clone, data = miniature(folder), folder / "<i> $x_{1} & *a*"
        data.mkdir()
        (data / "`id` [a].csv").write_text("event,p\nx,0.6\ny,0.3\n")
        (data / "b.csv").write_text("event,p\nx,0.8\ny,0.1\n")
        (data / "truth.csv").write_text("event,outcome\nx,1\ny,0\n")
        config = ["overlap=0.3", f"data={data.name}", f"data_outcomes={data.name}/truth.csv"]
        return clone.run("supplement", "--config", *config, "pack_data=true")

    return once("own supplement", build)


@pytest.mark.slow
def test_unpacked_it_packs_the_same_bytes_again(own, tmp_path):
    assert "differ" not in own.printed
    unpacked, output = unpack(own.folder / ARCHIVE, tmp_path), tmp_path / "output"
    (unpacked / "docs" / "notes.md").write_text("added later, and so left out")
    Clone(unpacked).run("supplement", "-c1", "-d", output, command=SNAKEMAKE, env=HOSTILE)
    assert (output / ARCHIVE).read_bytes() == (own.folder / ARCHIVE).read_bytes()
    assert not (unpacked / ARCHIVE).exists()


@pytest.mark.slow
def test_verify_finds_just_the_edits_to_a_shipped_study_and_figure(own, tmp_path):
    copy = Clone(unpack(own.folder / ARCHIVE, tmp_path)).with_environment()
    # By hand, the averages 0.7 and 0.2 have a Brier score of (0.09 + 0.04) / 2.
    scores, sums = copy.folder / "results/own/scores.csv", copy.folder / "SHA256SUMS"
    forged = scores.read_bytes().replace(b"pairs,average,0.06", b"pairs,average,0.01")
    sums.write_text(sums.read_text().replace(sha256(scores.read_bytes()), sha256(forged)))
    scores.write_bytes(forged)
    with copy.appended("figures/comparison.svg", " "), copy.appended("docs/audit.md", "Wrong."):
        printed = copy.run("verify", succeeds=False)
    assert "docs/audit.md" in printed
    found = copy.folder / "verification"
    cases = ElementTree.parse(found / "junit.xml").findall(".//testcase[failure]")
    assert [case.get("name") for case in cases] == [
        "docs/audit.md",
        "figures/comparison.svg",
        "results/own/scores.csv",
    ]
    assert read_table(found / "results/own/scores.csv").brier[0] == pytest.approx(0.065)
    assert (found / "reference_results" / "comparison.csv").is_file()


@pytest.mark.slow
def test_by_default_the_forecasts_stay_out_and_their_study_is_not_checked(tmp_path):
    clone, rows = miniature(tmp_path / "clone"), ["x,0.6,0.8,1", "y,0.3,0.1,0"]
    table = "".join(f"{row},secret\n" for row in ["event,Ida,Jon,outcome", *rows])
    mine = "resources/my.csv"  # among the project's files, in a copy that git does not manage
    (clone.folder / mine).write_text(table.replace("outcome,secret", "outcome,team"))
    printed = clone.run("supplement", "--config", f"data={mine}", "data_where={team: secret}")
    assert "pack_data=true" in printed
    copy = Clone(unpack(clone.folder / ARCHIVE, tmp_path))
    assert [name for name in ["data", mine] if (copy.folder / name).exists()] == []
    for name in ["provenance.json", "config/config.yaml"]:
        assert "secret" not in (copy.folder / name).read_text()
    copy.with_environment().run("verify")
    junit = ElementTree.parse(copy.folder / "verification/junit.xml")
    skipped = {case.get("name") for case in junit.findall(".//testcase[skipped]")}
    assert "results/own/scores.csv" in skipped
    assert "results/comparison.csv" not in skipped


def test_arxiv_gets_only_the_figures_that_the_report_uses():
    made = {"report/report.tex": rb"\includegraphics[width=1in]{used.pdf}"}
    made |= dict.fromkeys(["figures/used.pdf", "figures/other.pdf", "figures/letter/used.pdf"], b"")
    copies = supplement.with_arxiv_copies(made).keys() - made.keys()
    assert copies == {"arxiv/report.tex", "arxiv/used.pdf"}


@pytest.mark.slow
def test_only_tracked_files_are_packed_and_a_needed_one_is_asked_for(tmp_path, tool):
    clone, git = miniature(tmp_path), [tool("git"), "-c", "user.name=test", "-c", "user.email=test"]
    private = ["docs/draft.md", "resources/mine.csv~"]
    clone.run("init", command=git)
    clone.run("add", ".", ":!src/partialinfo/_letter/core/pairs.py", command=git)
    write_files(tmp_path, dict.fromkeys(private, b"secret") | {".git/info/exclude": b"draft.md"})
    printed = clone.run("supplement", succeeds=False)
    assert re.search(r"(?s)core/pairs\.py\n.*git add", printed)
    assert not (tmp_path / ARCHIVE).exists()

    clone.run("add", "src", command=git)
    clone.run("commit", "--no-gpg-sign", "--message=Start", command=git)
    printed = clone.run("supplement")
    unpacked = unpack(tmp_path / ARCHIVE, tmp_path / "unpacked")
    assert [name for name in private if name not in printed or (unpacked / name).exists()] == []
    assert (unpacked / "src/partialinfo/_letter/core/pairs.py").exists()
    assert json.loads((unpacked / "provenance.json").read_text())["modified"] is False


def test_edited_public_scores_are_not_packed(tmp_path, monkeypatch):
    monkeypatch.setattr(supplement, "STORED_STUDY", shutil.copytree(STORED_STUDY, tmp_path / "s"))
    (tmp_path / "s" / "summary.csv").write_text("panel\n")
    with pytest.raises(PartialInfoError, match=r"resources/public_scores/summary.csv"):
        supplement.compute(folder=".", record={}, config={}, data={})


TABLE, LATEX, FIGURE = "results/t.csv", "report/tables/t.tex", "figures/t.png"
REPORT, ARXIV, CODE = "report/report.tex", "arxiv/report.tex", "src/code.py"
MADE = {TABLE: b"name,value\na,0.5\n", LATEX: rb"0.5 & \(2 \times 10^{-16}\)", FIGURE: b"picture"}
DRAWN, EXTRA = "figures/t.csv", "report/tables/public.tex"
MADE[DRAWN], MADE[LATEX] = MADE[TABLE], b"% Table 9\n" + MADE[LATEX]
MADE[REPORT] = b"% pandoc 3\nIt is right."
WRONG = {TABLE: b"name,value\na,0.9\n"}
NOISY = {TABLE: b"name,value\na,0.5000000000000001\n", LATEX: b"% Table 9\n0.5 & none"}
RENUMBERED = {LATEX: MADE[LATEX].replace(b"Table 9", b"Table 11")}
FORGED = {LATEX: b"% Table 9\n0.9 & none"}
STUDY = "results/public/t.csv"
PUBLIC = {STUDY: b"name\nb\n", REPORT: b"% pandoc 3\nWith the public sets."} | WRONG
OWN = {"results/own/t.csv": b"name\nb\n", REPORT: b"% pandoc 3\nWith yours."} | WRONG


def checked(folder, shipped, edited):
    """The files that fail, and those that are not checked, when a rebuild gives `MADE`."""
    archive = supplement.pack({CODE: b"code"}, shipped, {"version": 1, "config": {}})
    write_files(folder, MADE | {ARCHIVE: archive})
    write_files(unpacked := unpack(folder / ARCHIVE, folder), edited)
    Clone(unpacked).remove(*(name for name in edited if not edited[name]))
    copy, rebuild = Supplement(unpacked), Rebuild(MADE, [])
    both = copy.edits(rebuild), copy.compare(rebuild, has_public_data=False)
    failed = [name for each in both for name, lines in each.problems.items() if lines]
    return failed, list(both[1].not_checked)


@pytest.mark.parametrize(
    ("shipped", "edited", "failed", "not_checked"),
    [
        pytest.param({}, {}, [], [], id="as made"),
        pytest.param({}, WRONG, [TABLE], [], id="edited table"),
        pytest.param({}, {CODE: b"other"}, [CODE], [], id="edited source"),
        pytest.param(WRONG, {}, [TABLE], [], id="wrong table with its checksum"),
        pytest.param({}, {FIGURE: b"other"}, [FIGURE], [], id="edited figure"),
        pytest.param({FIGURE: b"other"}, {}, [], [FIGURE], id="figure from another machine"),
        pytest.param({"results/u.csv": b"a\n"}, {}, ["results/u.csv"], [], id="not made"),
        pytest.param(NOISY, {}, [], [], id="another processor"),
        pytest.param(NOISY | FORGED, {}, [LATEX], [], id="forged there"),
        pytest.param({REPORT: b"% pandoc 3\nIt is wrong."}, {}, [ARXIV, REPORT], [], id="words"),
        pytest.param({REPORT: b"% pandoc 4\n"}, {}, [], [ARXIV, REPORT], id="another pandoc"),
        pytest.param({}, {LATEX: b""}, [LATEX], [], id="removed"),
        pytest.param(
            PUBLIC | {EXTRA: b"1"}, {EXTRA: b""}, [], [EXTRA, ARXIV, REPORT, STUDY, TABLE]
        ),
        pytest.param(PUBLIC | {DRAWN: WRONG[TABLE]}, {}, [DRAWN], [ARXIV, REPORT, STUDY, TABLE]),
        pytest.param(OWN, {}, [], [ARXIV, REPORT, "results/own/t.csv", TABLE], id="data left out"),
        pytest.param(RENUMBERED, {}, [], [], id="a table that a study moved"),
        pytest.param(WRONG, MADE, [], [TABLE], id="replaced by a run"),
        pytest.param(PUBLIC, {}, [], [ARXIV, REPORT, STUDY, TABLE], id="public study"),
        pytest.param(
            PUBLIC | FORGED, {TABLE: b"x\n"}, [TABLE, LATEX], [ARXIV, REPORT, STUDY], id="its edits"
        ),
    ],
)
def test_no_shipped_file_passes_unless_the_rebuild_bears_it_out(
    tmp_path, shipped, edited, failed, not_checked
):
    assert checked(tmp_path, MADE | shipped, edited) == (failed, not_checked)


@pytest.mark.parametrize("public", [{}, {STUDY: b"name\nb\n"}])
@pytest.mark.parametrize("name", [TABLE, LATEX])
def test_a_file_does_not_escape_by_leaving_the_list_of_checksums(tmp_path, public, name):
    listed = {other: content for other, content in MADE.items() if other != name}
    assert checked(tmp_path, listed | public, {})[0] == [name]


def test_the_commit_comes_from_git_and_then_travels_with_the_record(tmp_path, monkeypatch, tool):
    def git(*arguments):
        command = [tool("git"), "-c", "user.name=test", "-c", "user.email=test", *arguments]
        return subprocess.check_output(command, cwd=tmp_path, text=True).strip()

    def record():
        return provenance.record(settings.check({}), public_data=False)

    monkeypatch.setattr(provenance, "ROOT", tmp_path)
    monkeypatch.setattr("partialinfo._common.project.ROOT", tmp_path)
    git("init", "--quiet")
    git("commit", "--quiet", "--allow-empty", "--no-gpg-sign", "--message", "Start")
    clean = record()
    assert (clean["commit"], clean["modified"]) == (git("rev-parse", "HEAD"), False)
    (tmp_path / "Snakefile").touch()
    assert record() == clean  # it would not be packed
    git("add", "Snakefile")
    assert record()["modified"]

    (tmp_path / ".git").rename(tmp_path / "gone")
    (tmp_path / "provenance.json").write_text(json.dumps(clean))
    (tmp_path / "SHA256SUMS").touch()
    assert record() == clean
    (tmp_path / "provenance.json").write_text(json.dumps(clean | {"source_sha256": "other"}))
    assert record()["modified"]
