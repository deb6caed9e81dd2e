"""Keys, filters, outcomes and ways to write a forecast. Each table is typed out."""

import pandas as pd
import pytest

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading.read import read_forecasts
from readings import notes, outcomes, panels, values

HUB = """\
town,week,model,p,round
Ayr,1,arima,0.3,1.0
Ayr,1,trend,0.5,1.0
Ayr,2,arima,0.15,1.0
Ely,1,arima,0.85,2.0
"""
NAMES = {"event": ["town", "week"], "forecaster": "model", "probability": "p"}
THREE = "event,Ida,outcome\nx,0.9,1\ny,0.2,0\nz,0.55,{}\n"


def test_several_columns_name_an_event(load):
    assert panels(load(HUB, **NAMES)) == {
        "Ayr / 1": {"arima": 0.3, "trend": 0.5},
        "Ayr / 2": {"arima": 0.15},
        "Ely / 1": {"arima": 0.85},
    }
    with pytest.raises(PartialInfoError, match=r"differ in 'week'.*--event town --event week"):
        load(HUB, **NAMES | {"event": "town"})
    with pytest.raises(PartialInfoError, match=r"row 3: .* row 2 .* both be named 'a / b / c'"):
        load("k,l,Ida\na / b,c,0.1\na,b / c,0.2\n", event=["k", "l"])


@pytest.mark.parametrize(
    ("where", "kept"),
    [
        ({"round": 2}, [[0.85]]),
        ({"Town": "ayr", "week": "1"}, [[0.3, 0.5]]),
        (["model=trend", "model=arima", "week=2"], [[0.15]]),
    ],
)
def test_rows_are_chosen_by_a_value(load, where, kept):
    assert values(load(HUB, where=where, **NAMES)) == kept


def test_a_column_that_chooses_rows_is_no_forecaster(load):
    assert values(load("event,Ida,cup\nx,0.4,1\ny,0.3,0\n", where={"cup": 1})) == [[0.4]]


@pytest.mark.parametrize(
    ("where", "message"),
    [
        ({"town": "Rye"}, "no row has 'Rye' in column 'town', which holds 'Ayr', 'Ely'"),
        ({"town": "Ely", "week": 2}, "no row meets every condition"),
        ({"city": "Ayr"}, "no column is headed 'city'.*--where"),
        ("town", "where must be COLUMN=VALUE"),
    ],
)
def test_a_filter_that_keeps_nothing_is_refused(load, where, message):
    with pytest.raises(PartialInfoError, match=message):
        load(HUB, where=where, **NAMES)


def test_a_second_table_is_joined_and_the_unmatched_are_counted(load, write):
    truth = "week,town,observed,cluster\n1,ELY,yes,east\n1,Ayr,no,west\n9,Rye,37.5,\n8,Rye,1,\n"
    table = load(HUB, outcomes=write(truth, "truth.csv"), **NAMES)
    assert outcomes(table) == [0, None, 1]
    assert table.events["cluster"].tolist() == ["west", "Ayr / 2", "east"]
    assert "1 event with no row there ('Ayr / 2')" in notes(table)
    assert "2 events there with no forecast" in notes(table)


@pytest.mark.parametrize(
    ("truth", "message"),
    [
        ("event,outcome\nq,1\n", "none of its events, such as 'q', is among those forecast"),
        ("event,outcome\nz,1\nz,0\n", "row 3: event 'z' has conflicting outcomes"),
        ("event,outcome\nx,0\n", "row 2: event 'x' has the other outcome"),
        ("event,outcome\nz,maybe\n", "row 2: 'maybe' in column 'outcome' is not an outcome"),
        ("event,a,b\nz,1,0\n", "no column is headed 'outcome'.*--outcome"),
        ("key,outcome\n1,1\n", "no column is headed 'event'"),
    ],
)
def test_a_fault_in_the_second_table_is_put_to_that_table(load, write, truth, message):
    with pytest.raises(PartialInfoError, match=rf"truth\.csv.*{message}"):
        load(THREE.format(""), outcomes=write(truth, "truth.csv"))


def test_outcomes_may_be_on_another_sheet_or_in_memory(tmp_path):
    forecasts = pd.DataFrame({"event": ["x", "y"], "Ida": [0.9, 0.2]})
    truth = pd.Series([0, 1], index=pd.Index(["y", "x"], name="event"), name="outcome")
    with pd.ExcelWriter(path := tmp_path / "book.xlsx") as book:
        truth.to_excel(book, sheet_name="Truth")
        forecasts.to_excel(book, sheet_name="Guesses", index=False)
    with pytest.raises(PartialInfoError, match="--outcomes-sheet NAME"):
        read_forecasts(path)
    assert outcomes(read_forecasts(path, outcomes_sheet="truth")) == [1, 0]
    assert outcomes(read_forecasts(forecasts, outcomes=truth.to_frame())) == [1, 0]
    with pytest.raises(PartialInfoError, match="--outcomes-sheet needs a workbook"):
        read_forecasts(forecasts, outcomes_sheet="truth")


@pytest.mark.parametrize(
    "word", ["annulled", "Cancelled", "AMBIGUOUS", "CANCEL", "MKT", "Void (rain)"]
)
def test_a_void_outcome_is_left_unscored_and_counted(load, word):
    table = load(THREE.format(word))
    assert (values(table), outcomes(table), len(table.void)) == (
        [[0.9], [0.2], [0.55]],
        [1, 0, None],
        1,
    )
    assert "void: 1 event ('z')" in notes(table)


def test_a_draw_is_void_on_request_but_the_other_code_for_no_is_never_offered(load):
    with pytest.raises(PartialInfoError, match=r"--void 0\.50"):
        load(THREE.format("0.50"))
    assert outcomes(load(THREE.format("0.50"), void=0.5)) == [1, 0, None]
    with pytest.raises(PartialInfoError, match=r"'1', '2' means yes, with --yes [^.]*$"):
        load("event,Ida,outcome\nx,0.9,1\ny,0.2,2\n")
    assert outcomes(load("event,Ida,outcome\nx,0.9,right\ny,0.2,Wrong\n")) == [1, 0]


@pytest.mark.parametrize(
    ("text", "options", "events"),
    [
        ("won,Ida,Jon\n1,0.9,0.5\n0,0.1,0.4\n", {"outcome": "won"}, ["1", "2"]),
        ("Ida,Jon,outcome,notes\n0.9,0.5,1,wet\n0.1,0.4,0,\n", {}, ["1", "2"]),
        ("Ida,Jon,outcome\n0.9,0.5,1\n0.1,0.4,0\n", {}, ["1", "2"]),
        ('"","outcome","Ida","Jon"\n"7",1,0.9,0.5\n"9",0,0.1,0.4\n', {}, ["7", "9"]),
        ('"Ida" "Jon" "outcome"\n"x" 0.9 0.5 1\n"y" 0.1 0.4 0\n', {}, ["x", "y"]),
        *(
            (
                '"event","Ida","Jon","outcome"\n"1","x",0.9,0.5,1\n"2","y",0.1,0.4,0\n'.replace(
                    ",", separator
                ),
                {},
                ["x", "y"],
            )
            for separator in "\t,"
        ),
    ],
)
def test_rows_are_events_with_or_without_names(load, text, options, events):
    table = load(text, **options)
    assert (list(panels(table)), values(table)) == (events, [[0.9, 0.5], [0.1, 0.4]])
    assert outcomes(table) == [1, 0]


@pytest.mark.parametrize("extra", ["", ",0.5"])
def test_a_long_table_of_numbered_names_is_no_matrix(load, extra):
    header = "question_id,user_id,value,outcome" + ",certainty" * bool(extra)
    with pytest.raises(PartialInfoError, match="each row is one forecast"):
        load(f"{header}\n7,1,0.6,1{extra}\n7,2,0.8,1{extra}\n")


def test_decimal_commas_are_never_taken_for_row_names(load):
    with pytest.raises(PartialInfoError, match="3 cells stand under 2 headings"):
        load('"event","Ida"\n"1",0,1\n"2",1,0\n')


@pytest.mark.parametrize(
    ("cells", "options", "expected", "note"),
    [
        ("<1%,> 99 %,≤5%", {}, [0.01, 0.99, 0.05], "A bound was read"),
        ("<1,>99,40", {"scale": "percent"}, [0.01, 0.99, 0.4], "A bound was read"),
        ("4/5,1 in 8,0.3", {}, [0.8, 0.125, 0.3], "read as a fraction"),
        ("4/5,40,", {"scale": "percent"}, [0.8, 0.4], "read as a fraction"),
        ("1.6,2.5,101", {"scale": "odds"}, [0.625, 0.4, 1 / 101], "margin is still in"),
        ("-9.0,skip,0.3", {"missing": [-9, "Skip"]}, [0.3], "wide table"),
    ],
)
def test_a_forecast_may_be_a_bound_a_fraction_or_odds(load, cells, options, expected, note):
    table = load(f"event,a,b,c\nx,{cells}\n", **options)
    assert (values(table), table.missing) == ([expected], 3 - len(expected))
    assert note in notes(table)


@pytest.mark.parametrize(
    ("cells", "options", "message"),
    [
        ("1.6,2.5", {}, "decimal odds, use --scale odds.*percentages, use --scale percent"),
        ("2,4", {}, "--scale percent.*--scale odds"),
        ("0.6,-9", {}, "--missing=-9"),
        ("0.6,999", {}, "--missing 999"),
        ("0.6,50/50", {}, "reads like odds"),
        ("0.6,>50%", {}, "a bound is read only"),
        ("1.6,4/5", {"scale": "odds"}, "'4/5' .* is not decimal odds"),
        ("1.6,0.5", {"scale": "odds"}, "'0.5' .* is not decimal odds"),
    ],
)
def test_a_forecast_with_two_meanings_is_refused(load, cells, options, message):
    first, second = cells.split(",")
    with pytest.raises(PartialInfoError, match=message):
        load(f"event,a\nx,{first}\ny,{second}\n", **options)


@pytest.mark.parametrize(
    ("truth", "options"),
    [
        ("event,outcome\n6,1\n12.0,0\n", {}),
        ("event,outcome\n06,1\n6,0\n12,0\n", {}),
        ("06,12,13\nyes,no,\n", {}),
        ("event,resolved,resolved_to\n06,true,1\n12,true,0\n13,false,\n", {}),
        ("event,final,outcome\n06,y,1\n12,y,0\n13,n,0.4\n", {"where": {"final": "y"}}),
    ],
)
def test_a_second_table_may_be_written_in_several_ways(load, write, truth, options):
    text = "event,Ida\n06,0.9\n12,0.2\n13,0.5\n"
    assert outcomes(load(text, outcomes=write(truth, "truth.csv"), **options)) == [1, 0, None]


@pytest.mark.parametrize(
    ("truth", "message"),
    [
        ("x,1\ny,0\n", "the outcomes have no header"),
        ("event,outcome\n", "has no rows"),
        ("event,resolved,value\nx,true,0\ny,false,\n", "Name the outcome column"),
    ],
)
def test_a_second_table_that_would_be_misread_is_refused(load, write, truth, message):
    with pytest.raises(PartialInfoError, match=message):
        load("event,Ida\nx,0.9\ny,0.2\n", outcomes=write(truth, "truth.csv"))


@pytest.mark.parametrize(("option", "expected"), [("a", [0, 1, None]), ("b", [1, 0, None])])
def test_an_outcome_may_name_the_option_that_came_true(load, write, option, expected):
    rows = "".join(f"{event},Ida,a,0.3\n{event},Ida,b,0.7\n" for event in "xyz")
    text = "event,forecaster,option,probability\n" + rows
    truth = write("event,outcome\nx,b\ny,A\nz,voided\n", "truth.csv")
    table = load(text, outcomes=truth, where={"option": option})
    assert (outcomes(table), len(table.void)) == (expected, 1)
    assert f"--yes {option}" in notes(table)


def test_whole_numbers_too_large_for_decimal_odds_are_remarked_on(load):
    assert "American odds" in notes(load("event,Ida\nx,150\ny,120\n", scale="odds"))
    assert "Check" not in notes(load("event,Ida\nx,2\ny,51\n", scale="odds"))


def test_a_matrix_with_no_header_is_remarked_on(load):
    assert "Check the header" in notes(load("0.6,0.8\n0.2,0.3\n", layout="wide"))


def test_rows_with_no_name_collide_and_the_hint_leaves_them_out(load):
    text = "event,forecaster,probability\nx,Ida,0.4\nx,NA,0.5\nx,NA,0.6\n"
    with pytest.raises(PartialInfoError, match="--ignore NA"):
        load(text)
    assert values(load(text, ignore="NA")) == [[0.4]]
    with pytest.raises(PartialInfoError, match="--ignore ''"):
        load(text.replace("NA", ""))
    assert values(load(text.replace("NA", ""), ignore="")) == [[0.4]]
