"""What users stored still opens. The commit of each format version wrote its expected values."""

import re
import shutil
import tarfile
from io import StringIO
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

import partialinfo
from clones import outputs
from partialinfo._cli import main
from partialinfo._common.project import REFERENCE
from partialinfo._practice.learning import learned
from partialinfo._workflow.earlier import earlier_version
from partialinfo._workflow.rebuild import Rebuild, write_files
from partialinfo._workflow.reference import against_the_reference
from partialinfo._workflow.settings import check

VERSIONS = [Path(__file__).with_name(f"version_{n}") for n in (1, 2, 3, 4, 5)]
FIRST, SECOND, THIRD, _, FIFTH = VERSIONS


def options_in(folder):
    config = yaml.safe_load((folder / "config.yaml").read_bytes())
    return {key[5:]: value for key, value in config.items() if re.match("data_(?!dir)", key)}


def as_flags(options):
    for name, value in options.items():
        values = [f"{k}={v}" for k, v in value.items()] if isinstance(value, dict) else value
        for each in filter(None, values if isinstance(values, list) else [values]):
            yield f"--{name.replace('_', '-')}={each}"


# A table, its options, a command, and the file that holds what the command gave.
TABLES = [
    *(
        (FIRST / file, options_in(FIRST) if file == "renamed.csv" else {}, command, command)
        for file in ["long.csv", "wide.tsv", "wide.xlsx", "renamed.csv"]
        for command in ["aggregate", "evaluate"]
    ),
    *(
        (file, options_in(file.parent), command, command)
        for file in [SECOND / "updates.csv", THIRD / "options.csv"]
        for command in ["aggregate", "evaluate", "forecasters"]
    ),
    *(
        (SECOND / file, options, "aggregate", "survey_aggregate")
        for file, options in {
            "survey.csv": {},
            "records.jsonl.gz": {},
            "sheets.xlsx": {"sheet": "Forecasts", "outcomes_sheet": "Truth"},
        }.items()
    ),
    (
        THIRD / "odds.csv",
        {"event": "hosts", "keep": "*H", "scale": "odds", "outcome": "result", "yes": "H"},
        "aggregate",
        "odds_aggregate",
    ),
]


# `gaussian` is now empty for these. In the survey it was exactly 0 or 1, and in the backtest it was
# fitted to later forecasts too.
WITHOUT_GAUSSIAN = ["survey.csv", "records.jsonl.gz", "sheets.xlsx", "options.csv"]


def released(file):
    return pd.read_csv(file).drop(columns="dataset", errors="ignore")


def emptied(expected, aggregators):
    """The released table, without the values of these aggregators."""
    if "aggregator" in expected:
        return expected[~expected["aggregator"].isin(aggregators)].reset_index(drop=True)
    return expected.assign(**dict.fromkeys(expected.columns.intersection(aggregators), np.nan))


def assert_holds(table, expected):
    """Each released column and row has its released values. Others may have been added."""
    if "aggregator" in expected:
        keys = list(expected.columns.intersection(["panel", "aggregator"]))
        table = expected[keys].merge(table, how="left")
    table = table[expected.columns].reset_index(drop=True)
    pd.testing.assert_frame_equal(table, expected, check_dtype=False, rtol=1e-9)


@pytest.mark.parametrize(("file", "options", "command", "result"), TABLES)
def test_a_stored_table_gives_the_same_numbers(file, options, command, result, capsys, monkeypatch):
    monkeypatch.chdir(file.parent)
    expected = released(f"{result}.csv")
    if file.name in WITHOUT_GAUSSIAN:
        expected = emptied(expected, ["gaussian"])
    if "option" in options:
        # `learned` now starts options from the probit average, and by default leaves long shots
        # long. Without those two safeguards, its model gives what it gave.
        options = options | {"clip": 0.01}
        monkeypatch.setattr(learned, "safeguarded", lambda model, panels: model(panels))
    assert_holds(getattr(partialinfo, command)(file, **options), expected)
    assert main([command, file.name, "--format=csv", *as_flags(options)]) == 0
    assert_holds(pd.read_csv(StringIO(capsys.readouterr().out)), expected)


@pytest.fixture(params=[1, 2, 3, 4, 5])
def version(request):
    return request.param


@pytest.fixture
def reference(tmp_path, version):
    """Each version's archive holds only the files that differ from the version before."""
    for folder in VERSIONS[:version]:
        with tarfile.open(folder / "reference.tar.xz") as archive:
            members = filter(tarfile.TarInfo.isfile, archive)
            write_files(tmp_path, {each.name: archive.extractfile(each).read() for each in members})
    if version > 3:  # only version 3 kept the public scores in its reference
        shutil.rmtree(tmp_path / "public")
    return tmp_path


def mismatches(reference, built):
    [found] = against_the_reference(Rebuild(outputs(built.folder), []), reference)
    return found.lines()


def test_a_reference_is_known_by_its_version_even_if_copied_over_todays(reference, version):
    assert earlier_version(REFERENCE) is None
    assert earlier_version(reference) == version
    for file in (REFERENCE / "results").glob("*.*"):
        if not (reference / "results" / file.name).exists():
            shutil.copy(file, reference / "results")
    assert earlier_version(reference) == version


def test_the_stored_reference_results_still_verify(built, reference):
    assert check(yaml.safe_load((reference / "config.yaml").read_bytes()))["seed"] == 2016
    assert mismatches(reference, built) == []


@pytest.mark.parametrize(
    ("version", "file", "old", "new", "message"),
    [
        (1, "results/comparison.csv", "revealed,0.83", "revealed,0.84", "(revealed), column value"),
        (2, "results/claims.csv", "theorem,confirmed", "theorem,refuted", "column verdict"),
        (3, "public/scores.csv", "pairs,average,0.123", "pairs,average,0.023", "column brier"),
        (4, "results/claims.csv", "\njacobian,", "\nwithdrawn,", "missing: withdrawn"),
        (5, "results/comparison.csv", ",value", ",worth", "missing: worth"),
        (5, "figures/comparison.csv", "curve,revealed", "curve,other", "missing: panel 1"),
        (5, "numbers.csv", "Seed,2016", "Seed,2017", "column value"),
    ],
)
def test_they_still_catch_a_difference(built, reference, file, old, new, message):
    (reference / file).write_text((reference / file).read_text("utf-8").replace(old, new), "utf-8")
    assert message in mismatches(reference, built)[0]


@pytest.mark.slow
def test_the_config_of_version_1_makes_the_report(finished):
    clone = finished
    shutil.copy(FIRST / "config.yaml", clone.folder / "config")
    shutil.copy(FIRST / "renamed.csv", clone.folder)
    clone.run()
    results = clone.folder / "results"
    figures = ["forest", "reliability"]
    files = [f"figures/{name}.{kind}" for name in figures for kind in ["pdf", "svg", "png"]]
    files += [f"report/report.{kind}" for kind in ["html", "tex", "pdf"]]
    assert [name for name in files if not (clone.folder / name).is_file()] == []
    # The settings took effect. By hand, Theorem 1 gives (2 × 0.35 + 0.9 − 1)/0.7.
    assert pd.read_csv(results / "comparison.csv").value[3] == pytest.approx(6 / 7)
    [data] = pd.read_csv(results / "datasets.csv").to_dict("records")
    assert (data["events"], data["clusters"], data["clip"], data["seed"]) == (23, 21, 0.02, 7)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("folder", "tables", "corrected"),
    [
        (SECOND, ["updates.csv", "truth.csv"], []),
        (THIRD, ["options.csv"], ["gaussian", "learned", "learned_anonymous"]),
    ],
)
def test_a_later_config_gives_its_scores(clone, folder, tables, corrected):
    shutil.copy(folder / "config.yaml", clone.folder / "config")
    for name in tables:
        shutil.copy(folder / name, clone.folder)
    clone.run("study_own", "--config", "seed=2016")
    expected = emptied(released(folder / "evaluate.csv"), corrected)
    assert_holds(pd.read_csv(clone.folder / "results/own/scores.csv"), expected)


@pytest.mark.slow
def test_the_config_of_version_5_gives_its_posterior(clone):
    shutil.copy(FIFTH / "config.yaml", clone.folder / "config")
    clone.run("posterior")
    summary = pd.read_csv(clone.folder / "results/posterior_summary.csv")
    assert_holds(summary, released(FIFTH / "posterior_summary.csv"))
