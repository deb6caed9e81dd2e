"""A table gives the same forecasts however it was saved, or a refusal that names the cause."""

import gzip
import io
import json
import zipfile

import openpyxl
import pandas as pd
import polars as pl
import pytest

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading import sources
from partialinfo._practice.reading.read import read_forecasts
from partialinfo._practice.spelling import spelled_for
from readings import outcomes, panels, values

CLEAN = "event,Zoë,Jon,outcome\n007,0.25,0.5,1\nNA,0.123456,,0\n"
EXPECTED = {"007": {"Zoë": 0.25, "Jon": 0.5}, "NA": {"Zoë": 0.123456}}
COLUMNS = {"event": ["007", "NA"], "Zoë": [0.25, 0.123456], "Jon": [0.5, None], "outcome": [1, 0]}
RECORDS = [dict(zip(COLUMNS, row, strict=True)) for row in zip(*COLUMNS.values(), strict=True)]
ROWS = [list(COLUMNS), *(list(record.values()) for record in RECORDS)]


def zipped(**members):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, data in members.items():
            archive.writestr(f"{name}.csv", data)
    return content.getvalue()


def workbook(change=lambda sheet: None, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        change(sheet)
    book.save(content := io.BytesIO())
    return content.getvalue()


SAVED = {
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "tabs and old line ends": CLEAN.replace(",", "\t").replace("\n", "\r"),
    "spaces": CLEAN.replace(",", " , "),
    "trailing separators": CLEAN.replace("\n", ",,\r\n"),
    "a title and empty rows": "Spring cup, round 2\n\n" + CLEAN.replace("\n", "\n,,,\n"),
    "a repeated header": CLEAN.replace("NA,", "event,Zoë,Jon,outcome\nNA,"),
    "a footer": CLEAN + "Average,0.19,0.5,0.5\nSaved on Monday\n",
    "percentages": "EVENT,Zoë,Jon,Outcome\n007,25%,50 %,Yes\nNA,12.3456%,n/a,FALSE\n",
    "row names from R": '"event","Zoë","Jon","outcome"\n"1","007",.25,.5,1\n"2","NA",.123456,NA,0',
    "spaces from R": '"event" "Zoë" "Jon" "outcome"\n"007" .25 .5 1\n"NA" .123456 NA 0',
    **{name: CLEAN.encode(name) for name in ["utf-8-sig", "utf-16", "utf-32"]},
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": zipped(table=CLEAN, README="About"),
    "records": json.dumps({"rows": RECORDS, "count": 2}, indent=1),
    "lines": "\n".join(map(json.dumps, RECORDS)),
    "columns": json.dumps(COLUMNS),
    "columns by row": pd.DataFrame(COLUMNS).to_json(),
    "workbook": workbook(About=[["Made up"]], Data=[["Title"], [], *ROWS]),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_file_as_saved_reads_like_the_clean_one(load, name):
    table = load(SAVED[name])
    assert (panels(table), outcomes(table), table.missing) == (EXPECTED, [1, 0], 1)


@pytest.mark.parametrize(
    "source",
    [
        COLUMNS,
        RECORDS,
        pl.DataFrame(COLUMNS),
        pd.DataFrame(COLUMNS).convert_dtypes(),
        pd.DataFrame(COLUMNS).astype({"Zoë": "float32"}),
        pd.DataFrame(COLUMNS).set_index("event"),
        pd.DataFrame(COLUMNS).set_index("event").rename_axis(None),
        pd.DataFrame(COLUMNS, index=[9, 4]),
        io.StringIO(CLEAN),
        io.BytesIO(SAVED["workbook"]),
    ],
)
def test_so_does_a_table_in_memory(source):
    assert panels(read_forecasts(source)) == EXPECTED


@pytest.mark.parametrize("source", [None, 5, [], {}, [[0.1, 0.2]], {"a": [1], "b": [1, 2]}])
def test_what_is_no_table_in_memory_is_refused(source):
    with pytest.raises(PartialInfoError):
        read_forecasts(source)


def test_a_frames_dates_match_those_typed_in_a_second_table():
    frame = {"event": pd.to_datetime(["2031-05-20"]), "Ida": [0.2]}
    table = read_forecasts(frame, outcomes={"event": ["2031-05-20"], "outcome": [1]})
    assert outcomes(table) == [1]


def test_parquet(load):
    pytest.importorskip("pyarrow")
    assert panels(load(pd.DataFrame(COLUMNS).to_parquet())) == EXPECTED


def test_a_frames_rows_know_their_events():
    frame = pd.DataFrame(
        {"event": [*"bab"], "forecaster": [*"xxy"], "probability": [0.1, None, 0.3]}
    )
    assert read_forecasts(frame).frame_rows.tolist() == [0, -1, 0]


def test_another_encoding_is_refused_until_it_is_named(load, refusal):
    data = "event,Jiří\nŁódź,0.2\n".encode("cp1250")
    assert "--encoding" in refusal(data)
    assert panels(load(data, encoding="cp1250")) == {"Łódź": {"Jiří": 0.2}}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("# by hand\nevent Ida\nx 0.5\n", "recipes.md#aligned-text"),
        ("event,Ida\n", "no row follows"),
        ("event,Ida\nx,0,5\n", "row 2: '5'"),
        ('event,Ida\n"x,0.5\ny,0.5\n', "cannot be read"),
        ("event,Ida,IDA\nx,0.5,0.6\n", "two columns"),
        ('{"bins": [{"n": 1}], "answers": [{"event": "x"}]}', "'bins', 'answers'"),
        (gzip.compress(SAVED["zip"]), "another archive"),
        (SAVED["gzip"][:20], "cannot be read"),
        (zipped(a=CLEAN, b=CLEAN), "just one table"),
        (workbook(A=ROWS, B=ROWS), "--sheet"),
        (workbook(A=[["event", "Ida"], ["x", "=1/2"]]), "formulas"),
        (workbook(lambda sheet: sheet.cell(10**6, 10**4, "stray"), A=ROWS), "too large"),
    ],
    ids=range(13),
)
def test_what_is_not_one_table_is_refused(refusal, content, cause):
    assert cause in refusal(content)


@pytest.mark.parametrize("name", ["semicolons", "gzip", "zip", "lines", "columns", "workbook"])
@pytest.mark.parametrize(("limit", "value"), [("MAX_ROWS", 3), ("MAX_CELLS", 7), ("MAX_BYTES", 40)])
def test_each_limit_holds_in_each_format(refusal, monkeypatch, name, limit, value):
    monkeypatch.setattr(sources, limit, value)
    assert "too large" in refusal(SAVED[name])


def test_an_ods_file_is_measured_with_its_repeated_rows(refusal):
    row = '<row table:number-rows-repeated="900000"><cell office:value-type="float"/></row>'
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", row)
    assert "too large" in refusal(content.getvalue())


def test_a_date_in_json_is_read_by_the_same_rules_as_in_csv(refusal):
    rows = [{"event": "x", "Ida": 0.1, "Jon": 0.2, "date": day} for day in ("1/5/31", "2/4/31")]
    assert "'1/5/31'" in refusal("\n".join(map(json.dumps, rows)), time="date")


def test_a_cell_shown_as_a_percentage_is_never_divided_again(load, refusal):
    rows = [["event", "Ida"], ["x", 0.6]]
    data = workbook(lambda sheet: setattr(sheet["B2"], "number_format", "0%"), A=rows)
    assert values(load(data)) == [0.6]
    assert "--scale fraction" in refusal(data, scale="percent")


def test_merged_cells_and_a_sheet_of_outcomes(load):
    rows = [["event", "forecaster", "probability"], ["x", "Ida", 0.2], [None, "Jon", 0.4]]
    truth = [["event", "outcome"], ["x", True]]
    table = load(workbook(lambda s: s.merge_cells("A2:A3"), A=rows, B=truth), outcomes_sheet="b")
    assert (panels(table), outcomes(table)) == ({"x": {"Ida": 0.2, "Jon": 0.4}}, [1])


def test_each_file_or_subfolder_is_a_forecaster(write):
    write("event,p\nx,0.2\n", "all/ida/may.csv")
    write("Event;P\ny;0,3\n", "all/ida/june.csv")
    write("Made up", "all/README.txt")
    truth = write("event,result\nX,yes\n", "all/truth.csv")
    folder = write("event,p\nx,0.4\n", "all/jon.csv").parent
    table = read_forecasts(folder, outcomes=truth)
    assert panels(table) == {"y": {"ida": 0.3}, "x": {"ida": 0.2, "jon": 0.4}}
    assert outcomes(table) == [None, 1]
    with pytest.raises(PartialInfoError, match=r"'truth\.csv' has no forecast"):
        read_forecasts(folder)


def test_a_forecaster_may_be_named_like_a_document(write):
    write("Made up", "all/licence-data.txt")
    folder = write("event,p\nx,0.4\n", "all/readme_bot.csv").parent
    assert panels(read_forecasts(folder)) == {"x": {"readme_bot": 0.4}}


def test_files_that_name_their_forecasters_are_stacked(write):
    paths = [write("event,Ida,won\nx,0.2,1", "a.csv"), write("event,Jon,got\ny,0.4,0", "b.csv")]
    table = read_forecasts(paths, outcome=["won", "got"])
    assert (panels(table), outcomes(table)) == ({"x": {"Ida": 0.2}, "y": {"Jon": 0.4}}, [1, 0])


@pytest.mark.parametrize("day", ["20/05/2031", "20/05/31", "20 May 2031", "2031-05-20 00:00:00"])
def test_dates_in_two_styles_are_not_taken_for_different_events(write, day):
    paths = [write("event,Ida\n2031-05-20,0.2", "a.csv"), write(f"event,Jon\n{day},0.4", "b.csv")]
    with pytest.raises(PartialInfoError, match="two styles"):
        read_forecasts(paths)


@pytest.mark.parametrize(
    ("interface", "spelling"),
    [
        ("python", "scale='percent'"),
        ("command", "--scale percent"),
        ("config", "data_scale=percent"),
    ],
)
def test_a_refusal_spells_options_for_the_interface_but_leaves_names_alone(interface, spelling):
    with spelled_for(interface), pytest.raises(PartialInfoError) as caught:
        read_forecasts({"event": ["x"], "--keep me": [60]})
    assert spelling in str(caught.value)
    assert "row 0: '60' in column '--keep me'" in str(caught.value)


def test_a_table_that_fills_the_memory_is_refused(refusal, monkeypatch):
    def exhaust(*arguments):
        raise MemoryError

    monkeypatch.setattr("partialinfo._practice.reading.read.unfold", exhaust)
    assert "too large" in refusal(CLEAN)


@pytest.mark.parametrize("options", [{}, {"where": "round=1"}, {"ignore": "round"}])
def test_a_file_that_lacks_the_column_of_forecasts_does_not_vanish(write, options):
    write("event,round,probability\nx,1,0.2", "hub/ida.csv")
    folder = write("event,round,prob\nx,1,0.4", "hub/jon.csv").parent
    with pytest.raises(ValueError, match=r"'jon\.csv' has no forecast"):
        read_forecasts(folder, **options)
    assert len(read_forecasts(folder, ignore="jon").rows) == 1
