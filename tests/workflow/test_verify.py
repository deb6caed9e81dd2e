import re
import shutil
import sys
import tempfile
from csv import DictReader
from xml.etree import ElementTree

import pypandoc
import pytest
from packaging.requirements import Requirement

from clones import mismatches, outputs, python_with, scaled
from miniature import miniature
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import PYPROJECT, REFERENCE, STORED_STUDY
from partialinfo._common.tables import read_table
from partialinfo._practice.sources.catalogue import CHECKSUMS
from partialinfo._workflow import earlier, public_reference, update_reference, verify
from partialinfo._workflow.earlier import Change, compare_earlier, earlier_version
from partialinfo._workflow.mismatches import read_rows, table_mismatches, updated_table
from partialinfo._workflow.rebuild import Rebuild, rebuilt, write_files
from partialinfo._workflow.reference import against_the_reference, holding
from partialinfo._workflow.text import line_mismatches, macros
from partialinfo._workflow.verification import (
    DIFFERENT,
    INCOMPLETE,
    Comparison,
    as_junit,
    as_markdown,
)

PAIRS = "src/partialinfo/_letter/core/pairs.py"
NUMBERS = rb"\newcommand{\partialinfoP}{1} % the first"
TABLE = "name,value,error\na,0.5,1e-16\nb,inf,\n"


def compare(folder, table):
    for side, text in [("reference", TABLE), ("results", table)]:
        (folder / side).mkdir()
        (folder / side / "t.csv").write_text(text)
    return list(mismatches(folder / "reference", folder / "results"))


def test_rounding_is_no_mismatch(tmp_path):
    assert compare(tmp_path, "name,value,error\na,0.5000000000001,3e-13\nb,inf,\n") == []


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.5", "0.50000001", "row 2 (a), column value: stored 0.5, rebuilt 0.50000001"),
        ("0.5", "nan", "row 2 (a), column value: stored 0.5, rebuilt nan"),
        ("0.5", "", "row 2 (a), column value: stored 0.5, rebuilt nothing"),
        ("1e-16", "1e-6", "row 2 (a), column error: stored 1e-16, rebuilt 1e-6"),
        ("b,", "c,", "row 3 (b), column name: stored b, rebuilt c"),
        ("b,inf,\n", "", "rows: stored 2, rebuilt 1 (missing: b)"),
        ("value", "worth", "columns: stored 3, rebuilt 3 (missing: value; new"),
    ],
)
def test_a_mismatch_gives_the_file_the_row_and_both_values(tmp_path, old, new, message):
    [line] = compare(tmp_path, TABLE.replace(old, new))
    assert line.startswith(f"results/t.csv, {message}")


def test_a_reference_is_told_what_it_lacks_and_is_compared_on_the_rest(tmp_path):
    assert compare(tmp_path, "name,value,error,z\nnew,1,0,0\na,0.6,0,0\nb,inf,,0\n") == [
        "results/t.csv, rows: stored 2, rebuilt 3 (new: new)",
        "results/t.csv, columns: stored 3, rebuilt 4 (new: z)",
        "results/t.csv, row 2 (a), column value: stored 0.5, rebuilt 0.6 "
        "(a relative 1.7e-01; the tolerance is 1e-09)",
    ]


def test_a_drift_shows_the_cells_that_differ_most():
    stored = [{"name": str(i), "value": "1"} for i in range(9)]
    rebuilt = [row | {"value": str(1 + i % 7 / 1000)} for i, row in enumerate(stored)]
    first, *_, last = lines = table_mismatches("t", stored, rebuilt)
    assert len(lines) == 4
    assert "rebuilt 1.006 (a relative 6.0e-03" in first
    assert "7 cells" in last


SCORES = "panel,aggregator,brier\npairs,average,0.2\npairs,revealed,0.3\nall,average,0.1\n"


@pytest.fixture
def against_a_release(monkeypatch):
    """What differs from SCORES as version 4 stored it, and what is not checked."""

    def compare(table, *changes):
        monkeypatch.setattr(earlier, "CHANGES", changes)
        old, new = (list(DictReader(text.splitlines())) for text in (SCORES, table))
        problems, not_checked = compare_earlier(4, {"t": old}, {"t": new} if table else {})
        return "\n".join(problems.get("t", [])), list(not_checked.values())

    return compare


def test_a_released_table_may_gain_rows_and_columns_and_change_their_order(against_a_release):
    later = "brier,more,aggregator,panel\n0.1,1,average,all\n0.5,1,new,pairs\n"
    later += "0.3,1,revealed,pairs\n0.2,1,average,pairs\n"
    assert against_a_release(later) == ("", [])


@pytest.mark.parametrize(
    ("old", "new", "message", "change"),
    [
        ("0.1", "0.4", "(all / average), column brier", {"rows": {"panel": "all"}}),
        ("0.3", "0.4", "column brier", {"rows": {"aggregator": "rev*"}, "columns": "brier"}),
        ("revealed", "renamed", "missing: pairs / revealed", {"rows": {"aggregator": "revealed"}}),
        (",brier", ",score", "missing: brier", {"columns": "brier"}),
        ("0.1", "0.1\nall,average,0.1", "stored 3, rebuilt 4", {"rows": {"panel": "all"}}),
        (SCORES, "", "did not make it", {}),
    ],
)
def test_a_released_value_must_agree_unless_it_is_listed_as_changed(
    against_a_release, old, new, message, change
):
    table = SCORES.replace(old, new)
    assert message in against_a_release(table)[0]
    assert message in against_a_release(table, Change("why", "t", **change, last_version=3))[0]
    assert against_a_release(table, Change("why", "t", **change)) == ("", ["why"])
    if change:
        assert (
            "0.9"
            in against_a_release(
                table.replace("pairs,average,0.2", "pairs,average,0.9").replace("score", "brier"),
                Change("why", "t", **change | {"rows": change.get("rows", {"panel": "all"})}),
            )[0]
        )


def test_a_line_of_text_is_shown_unless_it_differs_only_by_rounding():
    stored = b"One.\nThe gain is 11%, to $3 \\times 10^{-16}$.\nAt 16.666666666666664.\n"
    noisy = stored.replace(b"3 \\times 10^{-16}", b"0").replace(b"664", b"668")
    assert line_mismatches("t", stored, noisy) == []
    [line] = line_mismatches("t", stored, noisy.replace(b"11%", b"89%"))
    assert re.fullmatch("t, line 2: stored .*11%.* rebuilt .*89%.*", line)
    for wrong in [stored.replace(b"-16", b"-6"), stored + b"\n", stored[5:], b""]:
        assert line_mismatches("t", stored, wrong)


def test_a_macro_inside_a_comment_is_not_defined():
    assert macros(NUMBERS) == [{"macro": r"\partialinfoP", "value": "1"}]
    assert macros(b"% The audit" + NUMBERS) == []


def test_missing_and_extra_files_are_mismatches(tmp_path):
    compare(tmp_path, TABLE)
    (tmp_path / "results" / "t.csv").rename(tmp_path / "results" / "u.csv")
    assert list(mismatches(tmp_path / "reference", tmp_path / "results")) == [
        "results/t.csv: the rebuild did not make it",
        "results/u.csv: the reference has no such file",
    ]


def test_an_empty_reference_verifies_nothing(tmp_path):
    with pytest.raises(PartialInfoError, match="holds no results"):
        next(against_the_reference(Rebuild({}, []), tmp_path))


def problems_in(folder):
    found = against_the_reference(Rebuild(outputs(folder), []), REFERENCE)
    return {name: lines for each in found for name, lines in each.problems.items()}


def test_the_default_run_matches_the_reference(built):
    problems = problems_in(built.folder)
    assert {"results/claims.csv", "figures/comparison.csv", "report/text.md"} <= {*problems}
    assert [line for lines in problems.values() for line in lines] == []


@pytest.mark.parametrize("macro", ["RealSetsLost", "Revealed", "Seed", "Version", "Doi"])
def test_a_changed_macro_is_named_unless_a_release_changes_it(finished, macro):
    with finished.edited("report/numbers.tex", f"info{macro}}}{{", f"info{macro}}}{{1"):
        lines = problems_in(finished.folder)["report/numbers.tex"]
    assert [macro in line for line in lines] == ([] if macro in ["Version", "Doi"] else [True])


def revealed_in(text):
    line = r"results/comparison.csv, row 5 \(revealed\), column value: stored (\S+), rebuilt (\S+) "
    return tuple(map(float, re.search(line, text).groups()))


def failures_in(folder, tag="failure"):
    """The text of each failed case in the JUnit file, by the case's name."""
    cases = ElementTree.parse(folder / "junit.xml").findall(f".//testcase[{tag}]")
    assert all(float(case.get("time")) == 0 for case in cases)
    return {case.get("name"): case.findtext(tag) for case in cases}


@pytest.mark.slow
def test_verify_catches_a_bias_of_a_thousandth_and_keeps_the_evidence(tmp_path):
    clone, found = miniature(tmp_path), tmp_path / "verification"
    with clone.appended(PAIRS, scaled("revealed", 0.999)):
        printed = clone.run("verify", succeeds=False)
    summary = (found / "summary.md").read_text()
    assert summary.startswith("# Verification failed")
    for text in [printed, summary, failures_in(found)["results/comparison.csv"]]:
        assert revealed_in(text) == pytest.approx((5 / 6, 0.999 * 5 / 6))
    assert "panel 1 / curve / revealed" in failures_in(found)["figures/comparison.csv"]
    kept = read_table(found / "results" / "comparison.csv")
    assert kept.value[3] == pytest.approx(0.999 * 5 / 6)

    # In a clone, neither the user's settings nor the last run's results count.
    shutil.copytree(found / "results", tmp_path / "results")
    assert "all 2 tables match" in clone.run("verify", "--config", "overlap=0.3")
    assert (found / "summary.md").read_text().startswith("# Verification passed")
    assert failures_in(found) == {}
    assert not (found / "results").exists()


@pytest.mark.slow
def test_one_command_restores_a_damaged_reference(built, tmp_path):
    clone, reference = miniature(tmp_path), tmp_path / "tests" / "reference" / "results"
    (reference / "comparison.csv").write_text("aggregator,value\n")
    (reference / "obsolete.csv").touch()
    clone.remove("tests/reference/figures/**/*.csv")
    clone.run("update_reference", "--config", "overlap=0.3")
    assert not (reference / "obsolete.csv").exists()
    for name in ["results/comparison.csv", "figures/comparison.csv"]:
        ours, theirs = (read_rows(each / name) for each in [reference.parent, built.folder])
        assert table_mismatches(name, ours, theirs) == []


def test_an_update_keeps_the_digits_of_each_cell_that_agrees(tmp_path):
    file = tmp_path / "t.csv"
    file.write_text('aggregator,x,y,error\n"a, b",0.1,0.2,0.0\nc,0.3,0.4,1e-16\n')
    noisy = 'aggregator,x,y,error\n"a, b",0.10000000000000002,0.2,2e-16\nc,0.3,0.4,0.0\n'
    assert updated_table(file, noisy.encode()) == file.read_bytes()
    changed = noisy.replace("\nc,0.3,0.4", "\nnew,1,2,3\nc,0.30000000000000004,0.5")
    assert updated_table(file, changed.encode()) == (
        b'aggregator,x,y,error\n"a, b",0.1,0.2,0.0\nnew,1,2,3\nc,0.3,0.5,1e-16\n'
    )


def test_a_users_text_stays_text_in_the_summary_and_the_junit_file():
    text = "<img src=x> ]]> & \x00\x1b\r# heading\n```\n| [a](b) |"
    comparisons = [Comparison("title", {text: [text]}, not_checked={text: "reason"})]
    root = ElementTree.fromstring(as_junit(comparisons))
    assert (
        root.findtext(".//failure")
        == r"<img src=x> ]]> & \x00\x1b\r# heading" + text[text.index("\n") :]
    )
    assert [root[0].get(key) for key in ["tests", "failures", "skipped"]] == ["2", "1", "1"]
    html = pypandoc.convert_text(as_markdown(comparisons), "html", format="gfm")
    assert html.count("&lt;img src=x&gt;") == html.count("<pre>") == 2
    assert (html.count("<h1"), html.count("<table"), html.count("<a ")) == (1, 1, 0)


@pytest.fixture
def rebuild(tmp_path, monkeypatch):
    """A project in `tmp_path`, whose reference the returned stand-in for a rebuild matches."""
    tables = dict.fromkeys(["results/t.csv", "figures/t.csv"], TABLE.encode())
    write_files(
        tmp_path / "reference", tables | {"numbers.csv": b"macro,value\n\\partialinfoP,1\n"}
    )
    write_files(tmp_path / "rebuilt", tables | {"report/numbers.tex": NUMBERS})
    shutil.copy(REFERENCE / "config.yaml", tmp_path / "reference")
    stored = shutil.copytree(STORED_STUDY, tmp_path / "stored")
    rebuild = Rebuild({}, [])

    def rebuilt(files, cores):
        write_files(tmp_path / "given", files)  # so that a test can see what was to be built
        return rebuild._replace(outputs=outputs(tmp_path / "rebuilt"))

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(verify, "ROOT", tmp_path)
    for module in [verify, update_reference]:
        monkeypatch.setattr(module, "REFERENCE", tmp_path / "reference")
        monkeypatch.setattr(module, "STORED_STUDY", stored)
        monkeypatch.setattr(module, "rebuilt", rebuilt)
        monkeypatch.setattr(module, "project_with", lambda _: {})
    return rebuild


@pytest.fixture
def study(rebuild, monkeypatch):
    """A stand-in for the public study, which the stored scores match."""
    tables = {file.stem: read_table(file) for file in STORED_STUDY.glob("*.csv")}
    tables["absent"] = tables["datasets"][:0]
    monkeypatch.setattr(public_reference, "compute", lambda *_: tables)
    return tables


def run_verify(data_dir=None):
    verify.compute("verification/summary.md", 1, data_dir)


def fill(folder):
    for name in CHECKSUMS:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()


def test_a_failed_rebuild_is_reported_and_updates_nothing(rebuild, tmp_path):
    rebuild.failures.append("job audit failed: why")
    shutil.rmtree(tmp_path / "rebuilt")
    with pytest.raises(PartialInfoError, match="job audit failed: why"):
        update_reference.compute(1, None)
    assert (tmp_path / "reference" / "results" / "t.csv").read_text() == TABLE
    with pytest.raises(PartialInfoError, match=rf"^{INCOMPLETE}:\s+job audit failed: why") as error:
        run_verify()
    found = tmp_path / "verification"
    assert failures_in(found, "error") == {"every job": "job audit failed: why"}
    assert failures_in(found) == {}
    summary = (found / "summary.md").read_text()
    assert "job audit failed: why" in summary.partition("|")[0]
    assert DIFFERENT not in f"{error.value} {summary.lower()}"

    write_files(tmp_path / "rebuilt", {"results/t.csv": TABLE.replace("0.5", "0.6").encode()})
    with pytest.raises(PartialInfoError, match=rf"(?s)^{INCOMPLETE}.*{DIFFERENT}.*rebuilt 0.6"):
        run_verify()


def test_an_update_renews_the_macros_unless_snakemake_was_killed(rebuild, tmp_path, monkeypatch):
    write_files(tmp_path / "rebuilt", {"report/numbers.tex": NUMBERS.replace(b"1", b"2")})
    with monkeypatch.context() as patch, pytest.raises(SystemExit):  # noqa: PT012
        patch.setattr("os.getppid", lambda: -1)
        update_reference.compute(1, None)
    with pytest.raises(PartialInfoError, match=r"partialinfoP.*stored 1, rebuilt 2"):
        run_verify()
    update_reference.compute(1, None)
    run_verify()


@pytest.mark.slow
def test_a_missing_library_is_the_cause_and_the_summary_names_no_path(clone, tmp_path):
    needs = (Requirement(line).name for line in PYPROJECT["project"]["dependencies"])
    python = python_with([name for name in needs if name != "sympy"], tmp_path / "env")
    printed = clone.run("verify", command=[python, "-m", "snakemake", "-c1"], succeeds=False)
    assert re.search(rf"error: {INCOMPLETE}:\n.*missing: sympy", printed)
    summary = (clone.folder / "verification" / "summary.md").read_text()
    assert "missing: sympy" in summary
    assert [word for word in [DIFFERENT, tempfile.gettempdir(), "host"] if word in summary] == []


def test_a_rebuild_ignores_the_users_profile_and_keeps_a_failed_jobs_log(tmp_path, monkeypatch):
    log = "error: KeyError: 'x' (see logs/audit.log)\nTraceback (most recent call last):\n"
    code = "import os; assert 'SNAKEMAKE_PROFILE' not in os.environ; exit('the stand-in ran')"
    monkeypatch.setattr(
        "partialinfo._workflow.rebuild.snakemake_command", lambda *_: [sys.executable, "-c", code]
    )
    monkeypatch.setenv("SNAKEMAKE_PROFILE", "cluster")
    monkeypatch.chdir(tmp_path)
    assert rebuilt({}, 1).failures == ["the rebuild stopped: the stand-in ran"]
    rebuild = rebuilt({"logs/audit.log": log.encode()}, 1)
    assert rebuild.failures == ["job audit failed: KeyError: 'x' (see logs/rebuild/audit.log)"]
    assert (tmp_path / "logs/rebuild/audit.log").read_text() == log


def test_neither_command_runs_while_the_other_holds_the_reference(rebuild, tmp_path):
    for to_change, command in [
        (True, run_verify),
        (False, lambda: update_reference.compute(1, None)),
    ]:
        with holding(tmp_path / "reference", to_change):  # noqa: SIM117
            with pytest.raises(PartialInfoError, match="cannot run at once"):
                command()
        command()


@pytest.mark.slow
def test_nor_can_one_run_have_both_targets(clone):
    assert "cannot run at once" in clone.run("verify", "update_reference", succeeds=False)
    assert not (clone.folder / "verification").exists()


def test_a_users_file_among_the_evidence_is_not_deleted(rebuild, tmp_path):
    write_files(tmp_path / "verification", {"results/mine.csv": b"mine"})
    with pytest.raises(PartialInfoError, match=r"verification/results/mine\.csv"):
        run_verify()
    assert (tmp_path / "verification/results/mine.csv").read_text() == "mine"


def test_a_check_that_cannot_run_is_a_failure_in_the_summary(rebuild, tmp_path):
    with pytest.raises(PartialInfoError, match="It is published at"):
        run_verify("empty")
    assert "It is published at" in failures_in(tmp_path / "verification", "error")["verify"]


def test_an_edited_public_score_is_caught_without_the_data(rebuild, tmp_path):
    file = tmp_path / "stored" / "scores.csv"
    file.write_text(file.read_text().replace("0.123", "0.023"))
    for command in [run_verify, lambda: update_reference.compute(1, None)]:
        with pytest.raises(PartialInfoError, match=r"public_scores/scores.csv: it does not match"):
            command()


def test_the_public_scores_are_checked_whenever_the_data_are_at_hand(study, tmp_path, capsys):
    study["scores"].loc[0, "brier"] += 1e-6
    message = r"scores/scores.csv, row 2 \(forecastbench / pairs / average\), column brier: stored"
    run_verify()
    assert "Not checked, since the data are not at hand" in capsys.readouterr().out
    with pytest.raises(PartialInfoError, match=message):
        run_verify("copies")
    fill(tmp_path / "downloads")
    with pytest.raises(PartialInfoError, match=message):
        run_verify()


def test_with_some_of_the_sets_those_are_checked(study, capsys):
    absent = study["datasets"].query("dataset != 'rain'")
    for stem, table in study.items():
        study[stem] = table.query("dataset == 'rain'") if "dataset" in table else table[:1]
    study["absent"] = absent
    run_verify("copies")
    printed = capsys.readouterr().out
    assert "the stored scores of 1 public set." in printed
    assert "lacks some of the public sets: forecastbench" in printed
    study["changes"] = study["changes"].assign(verdict="worse")
    with pytest.raises(PartialInfoError, match=r"changes.csv, row \d+ \(rain.*column verdict"):
        run_verify("copies")


def test_a_reference_of_version_3_is_checked_whole_and_then_brought_up_to_date(
    rebuild, tmp_path, capsys
):
    old = shutil.copytree(STORED_STUDY, tmp_path / "reference" / "public")
    for folder in [tmp_path / "rebuilt/results", tmp_path / "reference" / "results"]:
        (folder / "claims.csv").write_text("id,stricter,counted\ntheorem-boundary,False,True\n")
    (tmp_path / "rebuilt/results/later.csv").write_text(TABLE)
    run_verify()
    assert re.search("format version 3: .*the figures, the macros", capsys.readouterr().out)
    (old / "scores.csv").write_text((old / "scores.csv").read_text().replace("0.123", "0.023"))
    with pytest.raises(PartialInfoError, match=r"public/scores.csv, row 2"):
        run_verify()
    (tmp_path / "rebuilt/results/claims.csv").write_text("id,stricter\ntheorem,False\n")
    update_reference.compute(1, None)
    assert earlier_version(tmp_path / "reference") is None
    run_verify()


def test_the_public_scores_are_replaced_only_by_a_study_of_every_set(rebuild, study, tmp_path):
    study["summary"] = study["summary"][:1]
    study["scores"]["brier"] *= 1 + 1e-12
    fill(tmp_path / "copies")
    (tmp_path / "few" / "rain").mkdir(parents=True)
    summary, scores = tmp_path / "stored" / "summary.csv", tmp_path / "stored" / "scores.csv"
    update_reference.compute(1, "few")
    assert len(read_table(summary)) > 1
    update_reference.compute(1, "copies")
    assert len(read_table(summary)) == 1
    assert (
        tmp_path / "given/resources/public_scores/summary.csv"
    ).read_bytes() == summary.read_bytes()
    assert scores.read_bytes() == (STORED_STUDY / "scores.csv").read_bytes()
    run_verify("copies")
