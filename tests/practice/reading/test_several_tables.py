"""Several files, folders, and a second table with fewer keys. Each table is typed out."""

import tracemalloc
from itertools import product

import numpy as np
import pandas as pd
import pytest

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading import origin
from partialinfo._practice.reading.grid import Column, SparseColumn
from partialinfo._practice.reading.read import read_forecasts
from readings import checks, hint, notes, outcomes, panels, read, with_flags

PANELS = {"x": {"Ida": 0.3, "Jon": 0.5}, "y": {"Ida": 0.9, "Jon": 0.7}}
FOLDERS = {
    "a file each": {"Ida.csv": "event,p\nx,0.3\ny,0.9", "Jon.tsv": "P\tEvent\n0.7\ty\n0.5\tx"},
    "a subfolder each": {
        "Ida/1.csv": "event,p\nx,0.3",
        "Ida/later/2.csv": "event,p\ny,0.9",
        "Jon/1.csv": "event,p\nx,0.5\ny,0.7",
    },
    "long": {
        "1.csv": "event,forecaster,probability\nx,Ida,0.3\nx,Jon,0.5",
        "2.csv": "forecaster,event,probability\nIda,y,0.9\nJon,y,0.7",
    },
    "wide": {"1.csv": "event,Ida,Jon\nx,0.3,0.5", "2.csv": "event,Jon,Ida\ny,0.7,0.9"},
    "side by side": {"1.csv": "event,Ida\nx,0.3\ny,0.9", "2.csv": "event,Jon\nx,0.5\ny,0.7"},
    "surveys": {"1.csv": "Name,x,y\nIda,0.3,0.9", "2.csv": "Name,x,y\nJon,0.5,0.7"},
}


@pytest.fixture
def folder(write, tmp_path):
    def folder(files):
        for name, text in files.items():
            write(text, f"all/{name}")
        return tmp_path / "all"

    return folder


@pytest.mark.parametrize("shape", FOLDERS)
def test_a_folder_and_the_list_of_its_files_give_the_same_table(folder, shape):
    path = folder(FOLDERS[shape])
    layout = "respondents" if shape == "surveys" else None
    assert panels(read(path, layout=layout)) == PANELS
    assert panels(read([path / name for name in FOLDERS[shape]], layout=layout)) == PANELS


def test_what_is_no_table_is_named_and_the_outcomes_may_lie_among_the_files(folder):
    others = {"truth.csv": "event,outcome\nx,0\ny,1", "plot.png": "", ".hidden.csv": "?"}
    path = folder(FOLDERS["a file each"] | others)
    with pytest.raises(PartialInfoError, match=r"'truth\.csv' has no column 'p'.* --outcomes"):
        read(path)
    table = read(path, outcomes=path / "truth.csv")
    assert (panels(table), outcomes(table)) == (PANELS, [0, 1])
    assert "Left out as not tables: 'plot.png'." in table.notes


def test_files_with_several_columns_of_numbers_ask_for_one(folder):
    path = folder({"Ida.csv": "event,p,sd\nx,0.3,0.1", "Jon.csv": "event,p,q\nx,0.5,0.2"})
    with pytest.raises(PartialInfoError, match=r"each file is a forecaster, .* --probability"):
        read(path)
    assert panels(read(path, probability="p")) == {"x": PANELS["x"]}


def test_a_files_name_is_a_forecasters_as_it_stands(folder):
    names = ["007", "=1+1", "<b>$x & [y]*", "v1.2", "NA"]
    table = read(folder({f"{name}.csv": "event,p\nx,0.5" for name in names}))
    assert sorted(panels(table)["x"]) == sorted(names)


def test_a_refusal_names_the_file_and_its_own_row(folder):
    with pytest.raises(PartialInfoError, match=r"row 3 of 'Jon\.csv': '-2'"):
        read(folder({"Ida.csv": "event,p\nx,0.3\ny,0.9", "Jon.csv": "event,p\nx,0.5\ny,-2"}))


@pytest.mark.parametrize(("limit", "size"), [("MAX_FORECASTS", 3), ("MAX_BYTES", 30)])
def test_the_limits_apply_to_the_total(folder, monkeypatch, limit, size):
    path = folder(FOLDERS["a file each"])
    monkeypatch.setattr(origin, limit, size)
    assert len(read(path / "Ida.csv").rows) == 2
    with pytest.raises(PartialInfoError, match="too large"):
        read(path)


HUB = "town,day,ahead,Ida\nAyr,5,1,0.3\nAyr,5,2,0.4\nAyr,6,1,0.9\nRye,5,1,0.1\n"


def test_tables_join_on_the_columns_that_they_share(load, write):
    truth = write("day,town,outcome\n6,Ayr,1\n05,ayr,0\n", "truth.csv")
    table = load(HUB, event=["town", "day", "ahead"], outcomes=truth)
    assert (outcomes(table), checks(table)) == ([0, 0, 1, None], [])
    assert table.events["cluster"].tolist()[:3] == ["Ayr / 5", "Ayr / 5", "Ayr / 6"]
    assert "no column 'ahead', so the tables were joined" in notes(table)


def test_a_key_under_another_heading_is_not_dropped_quietly(load, write):
    options = {"event": ["town", "day", "ahead"], "outcome": "outcome"}
    truth = write("town,date,outcome\nAyr,5,0\nRye,5,1\n", "truth.csv")
    [check] = checks(load(HUB, outcomes=truth, **options))
    assert "if one of 'date' stands for 'day', 'ahead'" in check
    write("town,date,outcome\nAyr,5,0\nAyr,6,1\n", "truth.csv")
    with pytest.raises(PartialInfoError, match="conflicting outcomes"):
        load(HUB, outcomes=truth, **options)


def test_a_column_of_the_key_may_also_name_the_clusters(load, write):
    truth = write("town,day,outcome\nAyr,5,1\n", "truth.csv")
    table = load(HUB, event=["town", "day", "ahead"], outcomes=truth, cluster="day")
    assert outcomes(table) == [1, 1, None, None]


@pytest.mark.parametrize(
    "truth",
    [
        "town,trend,outcome\nAyr,up,1\nAyr,down,0\nRye,up,0\nRye,down,1",
        "town,outcome\nAyr,up\nRye,down",
    ],
)
def test_options_that_share_an_outcome_stay_in_one_cluster(load, write, truth):
    rows = product(["Ayr", "Rye"], "12", ["up,0.7", "down,0.3"])
    text = "\n".join(["town,ahead,trend,Ida", *map(",".join, rows)])
    table = load(text, event=["town", "ahead"], option="trend", outcomes=write(truth, "truth.csv"))
    assert outcomes(table) == [1, 0, 1, 0, 0, 1, 0, 1]
    assert table.events["cluster"].tolist() == ["Ayr"] * 4 + ["Rye"] * 4


def test_a_lone_column_is_the_outcome_unless_it_chooses_the_rows(load, write):
    text, truth = "event,Ida\nx,0.3\ny,0.9", write("event,got\nx,0\ny,1", "truth.csv")
    table = load(text, outcomes=truth)
    assert outcomes(table) == [0, 1]
    assert "Took the outcomes from 'got'" in notes(table)
    with pytest.raises(PartialInfoError, match="--outcome COLUMN"):
        load(text, outcomes=truth, where={"got": 1})
    [check] = checks(load(text, outcomes=truth, where={"got": 1}, outcome="got"))
    assert "choose them by their outcome" in check
    write("event,got,is_open\nx,0,0\ny,1,0", "truth.csv")
    with pytest.raises(PartialInfoError, match="--outcome COLUMN"):
        load(text, outcomes=truth, where={"got": 1})


def test_a_second_table_may_hold_only_the_clusters(load, write):
    topics = write("event,topic\nx,sport\ny,sport", "topics.csv")
    table = load("event,Ida,outcome\nx,0.3,0\ny,0.9,1", outcomes=topics, cluster="topic")
    assert (outcomes(table), table.events["cluster"].tolist()) == ([0, 1], ["sport", "sport"])


@pytest.mark.parametrize("weeks", [["week"], ["week", "year"]])
def test_subfolders_that_are_no_forecasters_are_named(folder, weeks):
    files = {"Ida.csv": "event,p,at\nx,0.3,1", "Jon.csv": "event,p,at\nx,0.5,2"}
    path = folder({f"{week}/{name}": files[name] for week in weeks for name in files})
    with pytest.raises(PartialInfoError, match="files of a subfolder are taken for one"):
        read(path, probability="p")
    [check] = checks(read(path, probability="p", time="at"))
    assert "one forecaster: 'week'" in check
    settled = with_flags(hint(check, "--forecaster"), probability="p", time="at")
    assert checks(read(path, **settled)) == []
    assert panels(read(path / "week", probability="p")) == {"x": PANELS["x"]}


@pytest.mark.parametrize(
    "name", ["Licensee.csv", "Readme_Bot.csv", "licensed.txt", "License/1.csv"]
)
def test_a_forecaster_may_be_named_like_a_document(folder, name):
    documents = dict.fromkeys(["LICENSE.txt", "licence-data.txt", "README.md", "README.csv"], "?")
    table = read(folder({"Ida.csv": "event,p\nx,0.3", name: "event,p\nx,0.5"} | documents))
    assert sorted(panels(table)["x"].values()) == [0.3, 0.5]


def test_each_file_has_its_outcomes_under_the_first_heading_that_it_has(folder):
    path = folder(
        {
            "1.csv": "event,Ida,Jon,result\nx,0.3,0.5,0",
            "2.csv": "event,Ida,Jon,result,outcome\ny,0.9,0.7,0,1",
            "3.csv": "event,Ida,Jon,outcome\nz,0.4,0.6,1",
        }
    )
    assert outcomes(read(path, outcome=["result", "outcome"])) == [0, 0, 1]
    [check] = checks(read(path))
    table = read(path, **with_flags(hint(check, "--outcome")))
    assert (outcomes(table), checks(table)) == ([0, 1, 1], [])


def weekly(weeks):
    """Surveys with questions of their own. Jon skips the first of each week."""
    return {
        f"{week}.csv": f"Name,Rain {week}?,Snow {week}?,Frost?\nIda,0.{week},0.25,\nJon,,0.75,\n"
        f"Outcome,{week % 2},,\nAverage,0.5,0.5,\n"
        for week in range(1, weeks + 1)
    }


def test_the_empty_cells_that_stacking_makes_do_not_count_towards_the_limit(folder, monkeypatch):
    monkeypatch.setattr(origin, "MAX_FORECASTS", 100)  # of 18 rows by 19 columns
    table = read(folder(weekly(9)))
    expected = {}
    for week in range(1, 10):
        expected[f"Rain {week}?"] = {"Ida": week / 10}
        expected[f"Snow {week}?"] = {"Ida": 0.25, "Jon": 0.75}
    assert list(panels(table).items()) == list(expected.items())
    assert outcomes(table) == [1, None, 0, None] * 4 + [1, None]
    assert table.missing == 18 * 19 - 27


def test_files_with_forecasters_of_their_own_keep_the_order_of_their_events(folder):
    files = {f"{i}.csv": f"event,a{i},b{i}\nz{i},,\ny{i},0.{i},\nx,0.25,0.5" for i in range(1, 6)}
    table = read(folder(files))
    assert list(panels(table)) == ["y1", "x", "y2", "y3", "y4", "y5"]
    assert (panels(table)["y4"], len(panels(table)["x"])) == ({"a4": 0.4}, 10)
    assert "no forecast: 'z1', 'z2', 'z3', 'z4', 'z5'" in notes(table)


def test_a_sparse_column_acts_as_a_list_of_its_cells():
    rng = np.random.default_rng(0)
    for _ in range(100):
        rows = np.sort(rng.choice(9, 4, replace=False))
        cells = np.full(9, "", dtype=object)
        cells[rows] = rng.choice(["a", "b", ""], 4).tolist()
        whole = SparseColumn(9, rows, Column([*cells[rows], ""]))
        for chosen in (rng.random(9) < 0.6, rng.integers(9, size=5), slice(2, 7)):
            column, right = whole.take(chosen), cells[chosen].tolist()
            assert [column[at] for at in range(len(column))] == right
            assert column.each(str, object).tolist() == column.texts[column.codes].tolist() == right
            assert column.equals("").tolist() == [cell == "" for cell in right]
            assert column.distinct() == list(column.compact().texts) == list(dict.fromkeys(right))


@pytest.mark.parametrize("varies", [True, False])
def test_a_key_with_no_partner_never_multiplies_the_rows(varies):
    days = np.arange(2000)  # joined many to many, these would be 4 million rows
    frame = pd.DataFrame({"town": "Ayr", "target": days + 0.5, "Ida": 0.3})
    truth = pd.DataFrame({"town": "Ayr", "date": days + 0.5, "outcome": days % 2 if varies else 1})
    options = {"event": ["town", "target"], "outcomes": truth}
    tracemalloc.start()
    try:
        if varies:
            with pytest.raises(
                PartialInfoError, match=r"'target' has no partner.*If 'date' stands"
            ):
                read_forecasts(frame, **options)
        else:
            assert "if one of 'date' stands for 'target'" in notes(read_forecasts(frame, **options))
        assert tracemalloc.get_traced_memory()[1] < 10**7
    finally:
        tracemalloc.stop()
