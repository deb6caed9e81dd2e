"""What a forecaster sees first: `evaluate` on a terminal, and `aggregate --open`."""

import io
import sys

import numpy as np
import pandas as pd
import pytest

import partialinfo
from partialinfo._cli import main
from partialinfo._common.project import ROOT

EXAMPLE = ROOT / "examples" / "simulated.csv"
SEASON = "event,Ann,Bo,outcome\nx,0.6,0.8,1\ny,0.2,,0\nnext,0.3,0.5,\noff,0.5,0.5,annulled\n"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    def run(command, text, *options, terminal=True):
        (tmp_path / "my.csv").write_text(text)
        monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
        assert main([command, str(tmp_path / "my.csv"), *options]) == 0
        return capsys.readouterr()

    return run


def rows(out):
    return {name: rest for name, *rest in map(str.split, out.split("\n\n")[-1].splitlines()[1:])}


@pytest.mark.slow
def test_the_example_fits_one_screen_and_the_details_hold_every_score(run):
    out, err = run("evaluate", EXAMPLE.read_text())
    assert len((out + err).split()) <= 250
    assert set(rows(out)) == {"average", "learned", "A", "B", "C", "D"}
    assert "(revealed)" in out
    details = run("evaluate", EXAMPLE.read_text(), "--details").out
    assert len(details.split("\n\n")[-1].splitlines()) == 1 + len(partialinfo.evaluate(EXAMPLE))


def test_each_forecaster_is_scored_against_the_average_on_their_own_events(run):
    table = rows(run("evaluate", SEASON).out)
    # The average loses 0.09 and 0.04. Ann loses 0.16 and 0.04, and Bo 0.04 on the first alone.
    assert table["average"] == ["2", "0.0650"]
    assert table["Ann"] == ["2", "0.1000", "+53.8%"]
    assert table["Bo"] == ["1", "0.0400", "-55.6%"]


def test_of_many_forecasters_the_best_and_the_worst_are_shown(run):
    outcome = np.arange(12) % 2
    people = {f"f{i}": np.abs(outcome - (i + 1) / 40) for i in range(20)}
    frame = pd.DataFrame({"event": [f"e{i}" for i in range(12)], **people, "outcome": outcome})
    shown = list(rows(run("evaluate", frame.to_csv(index=False)).out))
    assert shown[2:] == ["f0", "f1", "f2", "f17", "f18", "f19"]


def test_a_rare_event_does_not_print_as_impossible(run):
    table = rows(run("aggregate", "event,Ann,Bo\nquake,0.0001,0.0003\nrain,0.6,0.8\n").out)
    assert float(table["quake"][2]) == 0.0002


def test_open_events_learn_from_all_the_others(run):
    whole, only = (
        pd.read_csv(io.StringIO(run("aggregate", SEASON, "--format=csv", *flags).out))
        for flags in ([], ["--open"])
    )
    assert only.to_dict("records") == whole[whole["event"] == "next"].to_dict("records")
    assert "--open" in run("aggregate", SEASON, "--where=event=next").err
    assert "--open" in run("aggregate", SEASON, "--where=event=next", "--open").err


@pytest.mark.parametrize("keep_index", [False, True])
def test_they_land_on_their_own_rows_of_a_frame(keep_index):
    frame = pd.read_csv(io.StringIO(SEASON))
    frame["p"] = partialinfo.aggregate(frame, open_only=True, keep_index=keep_index)["average"]
    assert frame.dropna(subset="p")[["event", "p"]].to_numpy().tolist() == [["next", 0.4]]


@pytest.mark.parametrize("terminal", [True, False])
def test_with_no_open_event_it_says_so_and_succeeds(run, terminal):
    text = SEASON.replace("0.5,\n", "0.5,0\n")
    out, err = run("aggregate", text, "--open", terminal=terminal)
    assert len(out.splitlines()) == (not terminal)  # a pipe still gets the header
    assert "no open events" in err
