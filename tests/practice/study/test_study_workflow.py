"""`./reproduce --config data=FILE`, from the file to all three reports."""

import csv
import html
import os
import re
import subprocess
import unicodedata
from pathlib import Path

import pandas as pd
import pytest
from pypdf import PdfReader

from forecast_tables import letter_pairs
from pages import cases_taken, results_in
from partialinfo._common.checksums import sha256
from partialinfo._common.tables import read_table
from partialinfo._practice.own_study import compute as own
from partialinfo._practice.sources.catalogue import CHECKSUMS, SOURCES
from partialinfo._workflow.settings import check

NAMES = ["a_b & 95% #1", "$x$", "<script>", "=1+1", "Привет | 天気"]
FILE = "=$x$ a_b & {95%} <b>.csv"
SMALL = "event,ann,bo,outcome\nrain,0.6,0.8,1\n"


def pdf_text(path):
    text = " ".join(page.extract_text() for page in PdfReader(path).pages)
    return "".join(unicodedata.normalize("NFKC", text).split())


@pytest.fixture(scope="session")
def awkward(once, built):
    """A clone that has studied a file full of awkward names."""
    pairs, outcomes = letter_pairs(40, 0.5)
    pairs = 0.4 + pairs / 5
    pairs[:5] = 0.7, 0.99  # the aggregators disagree most on these, so the report lists them
    events = NAMES + [f"e{number}" for number in range(35)]
    table = pd.DataFrame({"event": events, "$a": pairs[:, 0], "<i>": pairs[:, 1], "y": outcomes})

    def build(folder):
        clone = built.copy(folder)
        table.to_csv(folder / FILE, index=False)
        return clone.run("--config", f"data={FILE}", "data_outcome=y")

    return once("awkward", build)


@pytest.mark.slow
def test_awkward_names_stay_text_everywhere(built, awkward):
    scripts = (built.folder / "report/report.html").read_text(encoding="utf-8").count("<script")
    report = awkward.folder / "report"
    page = (report / "report.html").read_text(encoding="utf-8")
    assert page.count("<script") == scripts
    for name in [FILE, *NAMES]:
        assert html.escape(name) in page
    for name in [FILE, *NAMES[:4], "Привет | [U+5929][U+6C17]"]:
        assert name.replace(" ", "") in pdf_text(report / "report.pdf")
    assert FILE.replace(" ", "") in pdf_text(awkward.folder / "figures" / "forest.pdf")

    disputed = awkward.folder / "results" / "disputed.csv"
    assert sorted(read_table(disputed)["event"]) == sorted(NAMES)
    cells = {cell for row in csv.reader(disputed.read_text("utf-8").splitlines()) for cell in row}
    assert {"'=1+1", f"'{FILE}"} <= cells


@pytest.mark.slow
def test_a_study_without_dates_joins_the_report_with_no_running_plot(awkward):
    page = (awkward.folder / "report/report.html").read_text(encoding="utf-8")
    assert 'id="sec:own"' in page
    assert 'id="fig:running"' not in page
    assert read_table(awkward.folder / "results/running.csv").empty


@pytest.mark.slow
def test_awkward_names_stay_text_in_latex(awkward, tool):
    command = [tool("pdflatex"), "-halt-on-error", "-jobname=by_latex", "report.tex"]
    report = awkward.folder / "report"
    subprocess.run(command, cwd=report, check=True, capture_output=True, stdin=subprocess.DEVNULL)
    for name in [FILE, *NAMES[:4]]:
        assert name.replace(" ", "") in pdf_text(report / "by_latex.pdf")


@pytest.mark.slow
def test_new_content_with_an_old_timestamp_is_studied_again(clone):
    (clone.folder / "天気.csv").write_text(SMALL)
    arguments = ["study", "reliability", "--config", "data=天気.csv"]
    assert "Glyph" not in clone.run(*arguments)
    assert "yourfile" in pdf_text(clone.folder / "figures" / "forest.pdf")
    assert clone.pending(*arguments) == set()
    with clone.edited("天気.csv", "0.8,1", "0.8,0", keep_date=True):
        clone.run(*arguments)
    assert read_table(clone.folder / "results/scores.csv")["brier"][0] == pytest.approx(0.7**2)


@pytest.mark.slow
def test_a_bad_file_gets_the_readers_message(clone):
    (clone.folder / "bad.csv").write_text(SMALL.replace("0.6", "-0.6"))
    output = clone.run("study", "--config", "data=bad.csv", succeeds=False)
    assert re.search(r"error: .*bad\.csv.*row 2.*-0\.6", output)
    assert "Traceback" not in output


@pytest.mark.slow
def test_a_data_folder_is_checksummed_and_watched(clone):
    name = "language_models/forecasts.csv"
    (file := clone.folder / "copies" / name).parent.mkdir(parents=True)
    file.write_text(
        "question_id,resolution,forecast_id,stage,model,probability\n"
        "1,1,-full,independent,one,60\n1,1,-full,independent,other,80\n"
    )
    pinned = clone.folder / "resources/public_sources/SHA256SUMS"
    pinned.write_text(pinned.read_text().replace(CHECKSUMS[name], sha256(file.read_bytes())))
    arguments = ["study_public", "--config", "data_dir=copies"]
    clone.run(*arguments)
    assert clone.pending(*arguments) == set()
    with clone.edited(file, "one", "two", keep_date=True):
        assert clone.pending(*arguments) == {"study_public"}
    file.write_text("three")
    output = clone.run(*arguments, succeeds=False)
    assert f"{name} has checksum" in output
    assert "Traceback" not in output


@pytest.mark.slow
@pytest.mark.skipif(
    "PARTIALINFO_DATA_DIR" not in os.environ, reason="PARTIALINFO_DATA_DIR is not set"
)
def test_the_public_sets_and_a_namesake_share_one_report(finished):
    (finished.folder / "forecastbench").write_text(SMALL)
    folder = Path(os.environ["PARTIALINFO_DATA_DIR"]).absolute()
    finished.run("public_data", "--config", f"data_dir={folder}", "data=forecastbench")
    scores = read_table(finished.folder / "results/scores.csv")
    credits = SOURCES.values()
    names = [name for source in credits for name in source.titles]
    assert list(scores["dataset"].unique()) == [*names, "forecastbench (your file)"]
    page = " ".join((finished.folder / "report/report.html").read_text(encoding="utf-8").split())
    for source in credits:
        assert source.credit.replace("'", "’") in page.replace("\xa0", " ")
        assert source.licence.replace("'", "’") in page
    taken = cases_taken(results_in(finished.folder), check({}))
    assert "flattered" in taken
    assert [
        source.caveat for source in credits if source.caveat not in page.replace("’", "'")
    ] == []
    assert "need at least 20 clusters" in page
    assert not (finished.folder / "downloads").exists()
    pdf = PdfReader(finished.folder / "report/report.pdf")
    first, last = (
        pdf.get_destination_page_number(pdf.named_destinations[name])
        for name in ["sec:study", "sec:own"]
    )
    assert last - first < 4


def test_the_default_run_has_no_study(built):
    assert not (built.folder / "results" / "scores.csv").exists()
    assert 'id="sec:study"' not in (built.folder / "report/report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["midterms2018", "Midterms 2018"])
def test_a_file_named_like_a_public_set_is_told_apart(tmp_path, name):
    (tmp_path / name).write_text(SMALL)
    results = own([str(tmp_path / name)], {}, clip=0.01, seed=1)
    assert set(results["scores"]["dataset"]) == {f"{name} (your file)"}
