"""What `aggregate` and `forecasters` say about `learned` and `gaussian`, and `--aggregator`."""

import re
import sys

import pandas as pd
import pytest

import partialinfo
from forecast_tables import letter_pairs
from partialinfo._cli import main
from partialinfo._practice.aggregators import AGGREGATORS, SCORED
from partialinfo._practice.pooling import pool

COLUMNS = ["event", "n", "average", "median", "probit_average", "logit_average", "neyman"]
COLUMNS += ["log_odds_sum", "fixed_overlap", "revealed", "crowd", "gaussian", "learned"]


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "my.csv"
    path.write_text("event,Ann,=Bo,Cy,outcome\nx,0.6,0.8,,yes\ny,0.4,0.1,,no\nz,0.5,0.7,0.2,\n")
    return str(path)


def notes(function, table, **options):
    return " ".join(function(pd.DataFrame(table), **options).attrs["notes"])


def test_the_released_columns_come_first(file):
    assert list(partialinfo.aggregate(file))[: len(COLUMNS)] == COLUMNS


@pytest.mark.parametrize(
    ("terminal", "options", "expected"),
    [
        (True, [], ["event", "n", "learned", *COLUMNS[2:8], "crowd", "gaussian"]),
        (True, ["--aggregator=revealed", "--aggregator=learned"], ["event", "n", "revealed"]),
        (True, ["--format=csv"], COLUMNS),
        (False, [], COLUMNS),
    ],
)
def test_only_a_terminal_gets_learned_first_and_no_empty_columns(
    tmp_path, capsys, monkeypatch, terminal, options, expected
):
    (tmp_path / "three.csv").write_text("event,Ann,Bo,Cy\nx,0.5,0.7,0.2\n")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
    assert main(["aggregate", str(tmp_path / "three.csv"), *options]) == 0
    assert re.split(r"[\s,]+", capsys.readouterr().out)[: len(expected)] == expected


def test_only_the_chosen_columns_are_computed(file, capsys, monkeypatch):
    expected = partialinfo.aggregate(file)[["event", "n", "learned", "average"]]
    for name in AGGREGATORS.keys() - {"learned", "average"}:
        monkeypatch.setitem(SCORED, name, SCORED[name]._replace(function=None))
    for name in ["crowd_of_many", "fitted_structure"]:
        monkeypatch.setattr(pool, name, None)
    flags = [f"--aggregator={name}" for name in ["learned", "average", "learned"]]
    assert main(["aggregate", file, "--format=csv", *flags]) == 0
    out, err = capsys.readouterr()
    assert out == expected.to_csv(index=False, lineterminator="\n")
    assert "revealed" not in err
    assert list(partialinfo.aggregate(file, aggregator="average")) == ["event", "n", "average"]


@pytest.mark.parametrize("aggregator", ["lerned", ["average", "single"], 3, [["learned"]]])
def test_an_unknown_aggregator_is_refused_with_the_choices(file, aggregator):
    with pytest.raises(ValueError, match=r"aggregator must be average, .* learned.*, not "):
        partialinfo.aggregate(file, aggregator=aggregator)


def test_forecasters_lists_everyone_best_first(file, capsys):
    assert main(["forecasters", file, "--format=csv"]) == 0
    header, *rows = (line.split(",") for line in capsys.readouterr().out.splitlines())
    assert header == ["forecaster", "n", "brier", "skill", "weight"]
    assert [row[:2] for row in rows] == [["'=Bo", "2"], ["Cy", "0"], ["Ann", "2"]]
    # The losses are 0.04 and 0.01 against 0.16 twice, so the gains are 0.06 and 0.075.
    assert [float(cell) for cell in rows[0][2:4]] == pytest.approx([0.025, 0.135 / 12])
    assert rows[1][2] == ""
    assert sum(float(row[4]) for row in rows) == pytest.approx(1)


def test_with_no_outcomes_all_weigh_the_same():
    table = {"event": ["x"], "Ann": [0.6], "Bo": [0.9]}
    assert partialinfo.forecasters(table)["weight"].tolist() == pytest.approx([0.5, 0.5])
    said = notes(partialinfo.aggregate, table)
    assert "learned is the one to use. It had no resolved events to learn from" in said


@pytest.mark.parametrize("function", [partialinfo.aggregate, partialinfo.forecasters])
@pytest.mark.parametrize("clusters", [9, 10])
def test_the_notes_count_the_resolved_events_and_warn_of_few_clusters(function, clusters):
    table = {
        "event": [f"e{number}" for number in range(31)],
        "Ann": 0.6,
        "outcome": [1, 0] * 15 + [None],
        "cluster": [f"c{number % clusters}" for number in range(30)] + ["open"],
    }
    said = notes(function, table)
    assert f"It learned from 30 resolved events in {clusters} clusters." in said
    assert ("too few clusters" in said) == (clusters < 10)


def test_a_fit_at_the_models_edge_is_remarked():
    quarrel = {"event": ["x", "y"], "Ann": [0.95, 0.2], "Bo": [0.1, 0.7], "Cy": [0.5, 0.45]}
    assert "gaussian is empty" in notes(partialinfo.aggregate, quarrel)
    assert "gaussian is empty" not in notes(partialinfo.aggregate, quarrel, aggregator="learned")
    calm = pd.DataFrame(letter_pairs(200, 0.6)[0], columns=["Ann", "Bo"]).rename_axis("event")
    assert "gaussian is empty" not in notes(partialinfo.aggregate, calm.reset_index())
