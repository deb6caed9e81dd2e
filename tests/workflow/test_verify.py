import re
import shutil
from contextlib import nullcontext
from csv import DictReader

import pytest

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import REFERENCE, STORED_STUDY
from partialinfo._common.tables import read_table
from partialinfo._practice.sources.catalogue import CHECKSUMS
from partialinfo._workflow import public_reference, verify
from partialinfo._workflow.mismatches import mismatches, released_part, table_mismatches

PAIRS = "src/partialinfo/_letter/core/pairs.py"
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
        ("0.5", "0.50000001", "row 2 (a), column value: expected 0.5, actual 0.50000001"),
        ("0.5", "nan", "row 2 (a), column value: expected 0.5, actual nan"),
        ("0.5", "", "row 2 (a), column value: expected 0.5, actual nothing"),
        ("1e-16", "1e-6", "row 2 (a), column error: expected 1e-16, actual 1e-6"),
        ("b,", "c,", "row 3 (b), column name: expected b, actual c"),
        ("b,inf,\n", "", "rows: expected 2, actual 1 (missing: b)"),
        ("value", "worth", "columns: expected 3, actual 3 (missing: value; not in the reference"),
    ],
)
def test_a_mismatch_gives_the_file_the_row_and_both_values(tmp_path, old, new, message):
    [line] = compare(tmp_path, TABLE.replace(old, new))
    assert line.startswith(f"results/t.csv, {message}")


def test_a_reference_is_told_what_it_lacks_and_is_compared_on_the_rest(tmp_path):
    assert compare(tmp_path, "name,value,error,z\nnew,1,0,0\na,0.6,0,0\nb,inf,,0\n") == [
        "results/t.csv, rows: expected 2, actual 3 (not in the reference: new)",
        "results/t.csv, columns: expected 3, actual 4 (not in the reference: z)",
        "results/t.csv, row 2 (a), column value: expected 0.5, actual 0.6",
    ]


SCORES = "panel,aggregator,brier\npairs,average,0.2\npairs,revealed,0.3\nall,average,0.1\n"


def against_a_release(table):
    old, new = (list(DictReader(text.splitlines())) for text in (SCORES, table))
    return "\n".join(table_mismatches("t", *released_part(old, new)))


def test_a_released_table_may_gain_rows_anywhere_and_columns_at_the_end():
    later = SCORES.replace("all,", "pairs,new,0.5\nall,revealed,0.5\nall,")
    assert against_a_release(later.replace("\n", ",more\n")) == ""


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("all,average,0.1", "all,new,0.1\nall,average,0.4", "(all / average), column brier"),
        ("revealed", "renamed", "missing: pairs / revealed"),
        ("all,average,0.1", "all,average,0.1\nall,average,0.1", "expected 3, actual 4"),
        ("average,0.2\npairs,revealed,0.3", "revealed,0.3\npairs,average,0.2", "row 2"),
        (",brier", ",new,brier", "missing: brier"),
    ],
)
def test_a_released_table_keeps_its_values_and_their_order(old, new, message):
    assert message in against_a_release(SCORES.replace(old, new))


def test_missing_and_extra_files_are_mismatches(tmp_path):
    compare(tmp_path, TABLE)
    (tmp_path / "results" / "t.csv").rename(tmp_path / "results" / "u.csv")
    assert list(mismatches(tmp_path / "reference", tmp_path / "results")) == [
        "results/t.csv: expected this file, but it was not made",
        "results/u.csv: the reference has no such file",
    ]


def test_an_empty_reference_verifies_nothing(tmp_path):
    assert list(mismatches(tmp_path, tmp_path)) == ["the reference holds no results"]


@pytest.mark.slow
def test_the_default_run_matches_the_reference(built):
    assert list(mismatches(REFERENCE / "results", built.folder / "results")) == []


def revealed_in(text):
    line = r"results/comparison.csv, row 5 \(revealed\), column value: expected (\S+), actual (\S+)"
    return tuple(map(float, re.search(line, text).groups()))


@pytest.mark.slow
def test_verify_catches_a_bias_of_a_thousandth(clone):
    with clone.edited(PAIRS, "2 * larger", "2 * larger / 0.999"):
        output = clone.run("verify", succeeds=False)
    assert revealed_in(output) == pytest.approx((5 / 6, 0.999 * 5 / 6))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "wrong"),
    [
        pytest.param("np.maximum(p, not_q)", "np.minimum(p, not_q) + 1e-300", 1.5, id="branch"),
        pytest.param("2 * larger", "larger", 5 / 3, id="factor"),
    ],
)
def test_a_planted_formula_is_a_mismatch(clone, old, new, wrong):
    with clone.edited(PAIRS, old, new):
        clone.run("results/comparison.csv")
    lines = "\n".join(mismatches(REFERENCE / "results", clone.folder / "results"))
    assert revealed_in(lines) == pytest.approx((5 / 6, wrong))


@pytest.mark.slow
def test_one_command_restores_a_damaged_reference(built, clone):
    reference = clone.folder / "tests" / "reference" / "results"
    (reference / "comparison.csv").write_text("aggregator,value\n")
    (reference / "obsolete.csv").touch()
    clone.run("update_reference", "--config", "overlap=0.3")
    assert list(mismatches(reference, built.folder / "results")) == []


@pytest.fixture
def study(tmp_path, monkeypatch):
    """A reference in `tmp_path`, which both the rebuild and the returned public study match."""
    for folder in ["results", "rebuilt"]:
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "t.csv").write_text(TABLE)
    tables = {file.stem: read_table(file) for file in STORED_STUDY.glob("*.csv")}
    tables |= {"sources": tables["datasets"], "absent": tables["datasets"][:0]}
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(verify, "_RESULTS", tmp_path / "results")
    monkeypatch.setattr(verify, "STORED_STUDY", shutil.copytree(STORED_STUDY, tmp_path / "public"))
    monkeypatch.setattr(verify, "_rebuilt", lambda _: nullcontext((tmp_path / "rebuilt", [])))
    monkeypatch.setattr(public_reference, "compute", lambda *_: tables)
    return tables


def fill(folder):
    for name in CHECKSUMS:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()


def test_the_public_scores_are_checked_whenever_the_data_are_at_hand(study, tmp_path, capsys):
    study["scores"].loc[0, "brier"] += 1e-6
    message = r"public/scores.csv, row 2 \(forecastbench.*\), column brier: expected 0.123"
    verify.verify(1, None)
    assert "were not checked" in capsys.readouterr().out
    with pytest.raises(PartialInfoError, match=message):
        verify.verify(1, "copies")
    fill(tmp_path / "downloads")
    with pytest.raises(PartialInfoError, match=message):
        verify.verify(1, None)


def test_with_some_of_the_sets_those_are_checked(study, capsys):
    study["absent"] = study["datasets"].query("dataset != 'rain'")
    for stem in ["sources", "datasets", "scores", "changes", "rivals"]:
        study[stem] = study[stem].query("dataset == 'rain'")
    study["summary"] = study["summary"][:1]
    verify.verify(1, "copies")
    assert "the stored scores of 1 public set too" in capsys.readouterr().out
    study["changes"] = study["changes"].assign(verdict="worse")
    with pytest.raises(PartialInfoError, match=r"changes.csv, row \d+ \(rain.*\), column verdict"):
        verify.verify(1, "copies")


def test_only_an_earlier_reference_may_lack_the_public_scores(study, tmp_path, capsys):
    shutil.rmtree(tmp_path / "public")
    with pytest.raises(PartialInfoError, match=r"public/scores.csv: the reference has no such"):
        verify.verify(1, "copies")
    for folder in ["results", "rebuilt"]:
        (tmp_path / folder / "claims.csv").write_text("id,stricter\ntheorem,\n")
    verify.verify(1, "copies")
    assert "format version 2" in capsys.readouterr().out


def test_the_public_scores_are_replaced_only_by_a_study_of_every_set(study, tmp_path):
    study["summary"] = study["summary"][:1]
    fill(tmp_path / "copies")
    (tmp_path / "few" / "rain").mkdir(parents=True)
    verify.update(1, "few")
    assert len(read_table(tmp_path / "public" / "summary.csv")) > 1
    verify.update(1, "copies")
    assert len(read_table(tmp_path / "public" / "summary.csv")) == 1
