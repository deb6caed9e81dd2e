"""The commands in the README and in the pages on scoring, run as they are printed."""

import re
import shlex
import shutil

import pandas as pd
import pytest

import partialinfo
from partialinfo._cli import main
from partialinfo._common.project import ROOT
from partialinfo._common.tables import read_table

PAGES = ["README.md", "docs/learned.md", "docs/scoring.md"]
TEXT = "".join((ROOT / page).read_text(encoding="utf-8") for page in PAGES)
[LEAGUE] = re.findall(r"```csv\n(.*?)```", TEXT, re.DOTALL)


def commands(start):
    return re.findall(rf"^{re.escape(start)} [^#\n]*[^#\s]", TEXT, re.MULTILINE)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "league.csv").write_text(LEAGUE)
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize("command", sorted(set(commands("partialinfo"))))
def test_a_command_prints_its_table(command, capsys):
    assert main(shlex.split(command)[1:]) == 0
    assert re.search(r"^(event|aggregator|panel|forecaster) +\w", capsys.readouterr().out, re.M)


@pytest.mark.slow
@pytest.mark.parametrize("command", [c for c in commands("./reproduce --config") if "league" in c])
def test_a_dated_study_joins_the_report_with_the_running_plot(command, finished):
    (finished.folder / "league.csv").write_text(LEAGUE)
    finished.run(*shlex.split(command)[1:])
    page = (finished.folder / "report/report.html").read_text(encoding="utf-8")
    assert 'id="sec:own"' in page
    assert 'id="fig:running"' in page
    assert not read_table(finished.folder / "results/running.csv").empty


def test_learned_only_ties_with_the_average_in_the_made_up_example():
    conclusion = partialinfo.evaluate(ROOT / "examples/simulated.csv").attrs["conclusion"]
    assert "learned cannot be told apart from the average" in conclusion[0]


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize(("event", "taught"), [("frost", ["flood"]), ("strike", []), ("flood", [])])
def test_in_the_league_flood_learns_from_frost_alone(event, taught):
    league = pd.read_csv("league.csv")
    other = league["outcome"].map({"yes": "no", "no": "yes"})
    flipped = league.assign(outcome=league["outcome"].mask(league["event"] == event, other))
    before, after = (
        partialinfo.aggregate(table, time="made", resolved="known").set_index("event")["learned"]
        for table in (league, flipped)
    )
    assert list(before.index[before != after]) == taught
