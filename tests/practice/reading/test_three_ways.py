"""The general options from the command, Python and the config. Each score is worked out by hand."""

import io

import pandas as pd
import pytest

import partialinfo
from partialinfo._cli import main
from partialinfo._common.tables import read_table
from partialinfo._practice import own_study
from partialinfo._practice.reading.options import flag
from partialinfo._workflow import settings

FILES = {
    "wide.csv": "event,a_p,b_p,goals,outcome\nx,0.6,0.8,3,W\ny,0.1,0.3,1,L\n",
    "picks.csv": "event,pick,Ida,outcome\nx,a,0.7,b\nx,b,0.2,b\nx,c,0.1,b\n",
    "dated.csv": "event,forecaster,probability,made,closes,known,outcome\n"
    "x,Ida,0.6,1,3,4,1\nx,Ida,0.9,3,3,4,1\nx,Ida,0.99,5,3,4,1\n",
    "hub/Ida.csv": "town,ahead,p\nAyr,1,0.6\nAyr,2,0.4\n",
    "hub/Jon.csv": "town,ahead,p\nAyr,1,0.8\nAyr,2,0.6\n",
    "truth.csv": "town,outcome\nAyr,1\n",
}
HUB = {"event": ["town", "ahead"], "outcomes": "truth.csv"}
# The data, the options, and the average's Brier score.
JOBS = {
    "keep and yes": (["wide.csv"], {"keep": ["*_p"], "yes": ["W"]}, (0.3**2 + 0.2**2) / 2),
    "option": (["picks.csv"], {"option": "pick"}, (0.7**2 + 0.8**2 + 0.1**2) / 3),
    "before": (["dated.csv"], {"time": "made", "before": "closes"}, 0.4**2),
    "resolved": (["dated.csv"], {"time": "made", "resolved": "known"}, 0.1**2),
    "a folder, joined": (["hub"], HUB, (0.3**2 + 0.5**2) / 2),
    "several files, joined": (["hub/Ida.csv", "hub/Jon.csv"], HUB, (0.3**2 + 0.5**2) / 2),
}
each_job = pytest.mark.parametrize(("data", "options", "brier"), JOBS.values(), ids=JOBS)


@pytest.fixture(autouse=True)
def files(write, tmp_path, monkeypatch):
    for name, text in FILES.items():
        write(text, f"clone/{name}")
    monkeypatch.chdir(tmp_path / "clone")


def score(scores):
    return scores.set_index(["panel", "aggregator"])["brier"]["all", "average"]


def config(data, options):
    given = {"data": data, **{f"data_{name}": value for name, value in options.items()}}
    return ["--config", *(f"{key}={value}" for key, value in given.items())]


@each_job
def test_from_the_command_and_from_python(capsys, data, options, brier):
    lists = {name: value if isinstance(value, list) else [value] for name, value in options.items()}
    flags = [f"{flag(name)}={value}" for name in lists for value in lists[name]]
    assert main(["evaluate", *data, *flags, "--format=csv"]) == 0
    assert score(pd.read_csv(io.StringIO(capsys.readouterr().out))) == pytest.approx(brier)
    assert score(partialinfo.evaluate(data, **options)) == pytest.approx(brier)


@each_job
def test_from_the_config(data, options, brier):
    typed = config(data, options)[1:]
    checked = settings.check(settings.verbatim([each.split("=")[0] for each in typed], typed))
    given = {name: checked[f"data_{name}"] for name in options}
    study = own_study.compute(settings.paths(checked, "data"), given, clip=0.01, seed=1)
    assert score(study["scores"]) == pytest.approx(brier)


@pytest.mark.slow
def test_a_changed_new_or_renamed_file_in_a_folder_is_studied_again(clone):
    arguments, hub = ["study_own", *config("hub", HUB)], clone.folder / "hub"
    clone.run(*arguments)
    scores = read_table(clone.folder / "results/own/scores.csv")
    assert score(scores) == pytest.approx(JOBS["a folder, joined"][-1])
    with clone.edited("hub/Ida.csv", "0.6", "0.5", keep_date=True):
        assert clone.pending(*arguments) == {"study_own"}
    assert clone.pending(*arguments) == set()
    (hub / "Kim.csv").write_text(FILES["hub/Jon.csv"])
    assert clone.pending(*arguments) == {"study_own"}
    (hub / "Jon.csv").unlink()
    assert clone.pending(*arguments) == {"study_own"}
