"""Text files as people save them. The oracle is the table typed out in EXPECTED."""

import codecs
import csv
import io
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading import origin
from partialinfo._practice.reading.cells import number
from partialinfo._practice.reading.read import read_forecasts

LONG = """\
event,forecaster,probability,outcome
007,Zoë,0.6,1
007,Max,0.57,1
Zürich,Zoë,0.25,0
Zürich,Max,,0
NA,Zoë,0.007,
NA,Max,1,
"""
WIDE = "event,Zoë,Max,outcome\n007,0.6,0.57,1\nZürich,0.25,,0\nNA,0.007,1,\n"
EXPECTED = [
    ["007", "Zoë", 0.6],
    ["007", "Max", 0.57],
    ["Zürich", "Zoë", 0.25],
    ["NA", "Zoë", 0.007],
    ["NA", "Max", 1.0],
]


def assert_expected(forecasts):
    assert forecasts.rows.to_numpy().tolist() == EXPECTED
    assert forecasts.events.index.tolist() == ["007", "Zürich", "NA"]
    assert forecasts.events["outcome"].fillna(-1).tolist() == [1, 0, -1]
    assert forecasts.events["cluster"].tolist() == ["007", "Zürich", "NA"]
    assert (forecasts.name, forecasts.missing) == ("my.csv", 1)


def in_percent(text, sign):
    for old, new in {"0.6": "60", "0.57": "57", "0.25": "25", "0.007": "0.7"}.items():
        text = text.replace(old, new + sign)
    return text.replace(",1,\n", f",100{sign},\n")


def with_column(text, heading, *cells):
    rows = zip([heading, *cells], text.splitlines(), strict=True)
    return "".join(f"{cell},{line}\n" for cell, line in rows)


SAVED = {
    "clean": lambda text: text,
    "UTF-8 mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "UTF-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old Mac lines": lambda text: text.replace("\n", "\r"),
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "sep line": lambda text: "sep=;\n" + text.replace(",", ";"),
    "percent signs": lambda text: in_percent(text, "%"),
    "French percent signs": lambda text: in_percent(text, "\u202f%"),
    "some percent signs": lambda text: text.replace("0.6", "60%"),
    "headings": lambda text: text.replace("event", " EVENT\xa0").replace("outcome", "Outcome "),
    "spaces": lambda text: text.replace(",", " , "),
    "space after a quote": lambda text: text.replace("Zürich,", ' "Zürich" ,'),
    "decomposed accent": lambda text: text.replace("ü", "u\u0308", 1),
    "title": lambda text: "Forecasts; spring, 2024\nEvent,Our tournament\n\n" + text,
    "empty rows": lambda text: text.replace("\n", "\n\n, ,,\n"),
    "empty columns": lambda text: "," + text.replace("\n", ",,\n,"),
    "no last separator": lambda text: text.replace(",\n", "\n"),
    "footer": lambda text: text + "Average,,0.5,\n\nSource: our own records\n",
    "header again": lambda text: text.replace("\nNA", f"\n{text.split()[0]}\nNA", 1),
    "yes and no": lambda text: text.replace(",1\n", ",Yes\n").replace(",0\n", ",NO\n"),
    "true and false": lambda text: text.replace(",1\n", ",TRUE\n").replace(",0\n", ",false\n"),
    "outcomes as floats": lambda text: text.replace(",1\n", ",1.0\n").replace(",0\n", ",0.0\n"),
    "R's NA": lambda text: text.replace(",,", ",NA,").replace(",\n", ",NA\n"),
    "exponent": lambda text: text.replace("0.007", "7E-03"),
}


@pytest.mark.parametrize("text", [LONG, WIDE], ids=["long", "wide"])
@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_a_file_as_saved_reads_like_the_clean_one(load, text, save):
    assert_expected(load(save(text)))


def test_options_name_the_columns(load):
    text = LONG.replace("event,forecaster,probability,outcome", "Outcome,Who,Chance (%),Event")
    options = {"event": "outcome", "forecaster": "who", "probability": "Chance", "outcome": "event"}
    assert_expected(load(text, scale="fraction", **options))


def test_a_column_that_names_the_events_is_not_also_the_outcome(load):
    forecasts = load("outcome,Ann\nrain,0.6\n", event="outcome")
    assert forecasts.rows.to_numpy().tolist() == [["rain", "Ann", 0.6]]


def test_scale_settles_bare_numbers(load):
    assert_expected(load(in_percent(WIDE, ""), scale="percent"))
    text = "event,a,b,c\nrain,1,1%,0%\n"
    assert load(text, scale="percent").rows["probability"].tolist() == [0.01, 0.01, 0]
    assert load(text, scale="fraction").rows["probability"].tolist() == [1, 0.01, 0]


def test_the_encoding_can_be_named(load):
    data = "event,Аня\nдождь,0.6\n".encode("cp1251")
    assert load(data, encoding="cp1251").rows.to_numpy().tolist() == [["дождь", "Аня", 0.6]]


def test_an_outcome_or_cluster_needs_only_one_row_of_its_event(load):
    text = "event,forecaster,probability,outcome,cluster\nx,a,.1,,\nx,b,.2,y,k\nz,a,.3,n,\n"
    assert load(text).events.to_numpy().tolist() == [[1, "k"], [0, "z"]]


def test_a_row_may_be_longer_than_the_csv_modules_longest_cell(load):
    text = "".join(f"forecaster number {n:030};" for n in range(3000)) + "event\n"
    assert len(load(text + "0,5;" * 3000 + "rain\n").rows) == 3000


def test_a_real_last_row_is_no_footer(load):
    assert len(load("event,Ann\nx,0.1\nRank,0.2\nBrier score,0.3\n").rows) == 2
    assert len(load("event,forecaster,probability\nx,Ann,0.1\nTotal,Ann,0.2\n").rows) == 2


@pytest.mark.parametrize(
    ("content", "options", "note"),
    [
        (WIDE, {}, "with the forecasters 'Zoë', 'Max'."),
        (WIDE.encode("cp1252"), {}, "Windows-1252: row 1 has 'event,Zoë,Max,outcome'"),
        (with_column(WIDE, "topic", "films", "", "other"), {}, "not forecasters: 'topic'"),
        (with_column(WIDE, "Mean", 0.6, 0.25, 0.5), {}, "'Mean': left out"),
        (with_column(WIDE, "", 0, 1, 2), {}, "not forecasters: 'column 1'"),
        (with_column(WIDE, "Question ID", 1, 0, 1), {}, "not forecasters: 'Question ID'"),
        (
            "event,a\nx,0.1\n\n" + WIDE,
            {},
            "above the header in row 4: 'event', 'a', 'x' and 1 more",
        ),
        (WIDE + "Total,1,1,1\n", {}, "footer from row 5: 'Total'"),
        (WIDE.replace(",\n", "\n"), {}, "shorter than the header, such as row 4"),
        (WIDE.replace("0.6", "60%"), {}, "'0.57' in column 'Max' of row 2 was read as 57%"),
        (in_percent(WIDE, ""), {"scale": "percent"}, "of row 4 was read as 0.7%"),
    ],
)
def test_what_is_assumed_or_left_out_is_noted(load, content, options, note):
    forecasts = load(content, **options)
    assert_expected(forecasts)
    assert note in " ".join(forecasts.notes)


def test_a_clean_long_tables_only_note_is_what_was_guessed(load):
    roles = "--event event --forecaster forecaster --probability probability --outcome outcome"
    assert load(LONG).notes == (f"Guessed: --layout long {roles}",)


def test_events_that_are_empty_or_look_alike_are_noted(load):
    forecasts = load("event,a\nvoid,\nRain,0.1\nrain,0.2\n")
    assert (forecasts.events.index.tolist(), forecasts.missing) == (["Rain", "rain"], 1)
    assert forecasts.notes[1] == "Left out, with no forecast: 'void'."
    assert "'Rain', 'rain'" in forecasts.notes[2]
    assert "'Bo', 'BO'" in load("event,forecaster,probability\nx,Bo,0.1\nx,BO,0.2\n").notes[0]


def test_row_numbers_and_ranges_are_not_percentages(load):
    text = "q,event,a,Min,Max\n" + "".join(f"{row},e{row},60,5,70\n" for row in range(1, 6))
    assert load(text, scale="percent").rows["probability"].tolist() == [0.6] * 5


FIVE = "event,a,rained\n" + "".join(f"e{row},0.6,{row % 2}\n" for row in range(5))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (in_percent(LONG, ""), r", row 2: '60' in column 'probability' .*--scale percent"),
        (LONG.replace("0.25", "25"), r", row 4: '25' .*data_scale=percent.*'0.6' .* under 1%"),
        ("event,a,b\nx,60%,1\n", r", row 2: '1' in column 'b' could be 1% or 100%"),
        (LONG.replace("0.25", "125%"), r", row 4: '125%' .* not a probability"),
        (LONG.replace("0.25", "-0.25"), r", row 4: '-0.25' .* not a probability"),
        (LONG.replace("0.25", "inf"), r", row 4: 'inf' .* not a probability"),
        (WIDE.replace("0.25", "likely"), r", row 3: 'likely' in column 'Zoë' is not a prob"),
        (with_column(WIDE, "size", 120, 80, 3), r", row 2: '120' in column 'size'"),
        (LONG + "007,Max,0.1,1\n", r", row 8: a second forecast from 'Max' .*'007'.* row 3"),
        (WIDE + "007,0.1,0.2,1\n", r", row 5: event '007' is also in row 2.*--forecaster"),
        (LONG.replace("0.57,1", "0.57,no"), r", row 3: .*outcomes: 'no' here, and '1' in row 2"),
        (with_column(LONG, "cluster", *"aabbcd"), r", row 7: event 'NA' has conflicting clusters"),
        (LONG.replace("0.25,0", "0.25,0.5"), r", row 4: '0.5' .* is not an outcome"),
        (LONG.replace("007,Max", ",Max"), r", row 3: the event is empty"),
        (LONG.replace("007,Max", "007,"), r", row 3: the forecaster is empty"),
        (LONG.replace("0.25", "0,25"), r", row 4: 5 cells stand under 4 headings"),
        (LONG.replace("Zürich", '"Zürich', 1), r", row 4: a quotation mark .* not closed"),
        (LONG.replace("Zürich", '"Zürich'), r", row 4: a quotation mark .* not closed"),
        ('Title\n\nevent,a\n"two\nlines",0.1\n\nx,7\n', r", row 7: '7'"),
        (WIDE.replace("Max", "ZOË"), r", row 1: two columns are headed 'ZOË'"),
        (LONG.replace("outcome", "Probability"), r", row 1: two columns are headed"),
        (LONG.replace("event", "question"), r", row 1: no column is headed 'event'.*--event"),
        (LONG.replace("probability", "p"), r", row 1: no column .*data_probability=COLUMN"),
        (FIVE, r": column 'rained' holds only 0 and 1.*--outcome"),
        ("event,topic\nx,rain\n", r": none of 'event', 'topic' is a column of forecasts"),
        (LONG.split()[0], r", row 1: the table holds no forecast"),
        ("event\nx\n", r", row 1: the table has no column of forecasts"),
        ("", r": there is no table"),
        (LONG.encode() + b"\xe9t\xe9,Max,0.1,1\n", r", row 8: this is not UTF-8 text"),
        (LONG.replace("0.25", "0.2\0"), r", row 4: a zero byte"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r": this workbook is .xls"),
        (b"PK\x03\x04 cut short", r": this is not a readable xlsx workbook"),
    ],
)
def test_a_refusal_gives_the_file_the_row_and_the_cause(load, content, message):
    with pytest.raises(PartialInfoError, match=r"my\.csv" + message):
        load(content)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"scale": "logit"}, "scale must be percent, fraction or odds"),
        ({"encoding": "klingon"}, "'klingon' is not an encoding"),
        ({"encoding": "ascii"}, "row 2: this is not ascii text"),
        ({"cluster": "topic"}, "no column is headed 'topic'"),
    ],
)
def test_a_wrong_option_is_refused(load, options, message):
    with pytest.raises(PartialInfoError, match=message):
        load(LONG, **options)


def test_an_absent_file_or_an_empty_folder_is_refused(tmp_path):
    with pytest.raises(PartialInfoError, match=r"absent\.csv: cannot be read"):
        read_forecasts(tmp_path / "absent.csv")
    with pytest.raises(PartialInfoError, match="the folder holds no table"):
        read_forecasts(tmp_path)


def test_tables_past_the_limit_are_refused(load, tmp_path, monkeypatch):
    with (tmp_path / "sparse.csv").open("wb") as file:
        file.truncate(origin.MAX_BYTES + 1)
    with pytest.raises(PartialInfoError, match="too large"):
        read_forecasts(tmp_path / "sparse.csv")
    with pytest.raises(PartialInfoError, match="too large"):
        load(LONG + "x\n" * (origin.MAX_FORECASTS + 1000))
    monkeypatch.setattr(origin, "MAX_FORECASTS", 6)
    assert_expected(load(WIDE))
    with pytest.raises(PartialInfoError, match="too large"):
        load(WIDE + "x,0.1,0.2,1\n")


@given(st.integers(0, 10**6))
def test_a_percentage_is_the_float_nearest_to_the_exact_fraction(millionths):
    whole, part = divmod(millionths, 10**4)
    assert number(f"{whole},{part:04}%") == float(Fraction(millionths, 10**6))


NAMES = st.text("a0 ,;|\t\n\"'=%é", min_size=1).filter(lambda name: name == name.strip())


@given(st.lists(NAMES, min_size=1, max_size=5, unique=True), st.sampled_from(",;\t"))
def test_names_come_back_as_the_csv_module_wrote_them(tmp_path_factory, names, separator):
    text = io.StringIO()
    rows = [[name, name, 0.5] for name in names]
    csv.writer(text, delimiter=separator).writerows([["event", "forecaster", "probability"], *rows])
    path = tmp_path_factory.getbasetemp() / "names.csv"
    path.write_bytes(text.getvalue().encode())
    assert read_forecasts(path).rows.to_numpy().tolist() == rows


@pytest.mark.parametrize("outcomes", [["0.0", "1.0"] * 3, ["0", "1", "NA"] * 2])
def test_outcomes_under_another_heading_never_pass_for_a_forecaster(load, outcomes):
    rows = "".join(f"e{i},0.6,0.8,{outcome}\n" for i, outcome in enumerate(outcomes))
    with pytest.raises(PartialInfoError, match="'y' holds only 0 and 1"):
        load(f"event,Ann,Bo,y\n{rows}")


def test_a_bare_number_under_a_heading_in_percent_needs_a_scale(load):
    table = "event,Ann (%),Top 5%\na,0.5,0.2\n"
    with pytest.raises(PartialInfoError, match=r"row 2: '0\.5' has no % sign.*--scale percent"):
        load(table)
    assert load(table, scale="percent").rows["probability"].tolist() == [0.005, 0.002]


def test_an_event_with_no_cluster_stays_out_of_the_cluster_of_its_name(load):
    table = load("event,Ann,cluster\n1,0.6,\n2,0.7,1\n3,0.8,NA\n")
    assert table.events["cluster"].nunique() == 3
    assert "Took 'NA' for the name of a cluster" in " ".join(table.notes)


def test_the_note_on_an_encoding_counts_old_mac_line_ends(load):
    assert "row 2 has 'café" in load("event,Ann\rcafé,0.6\r".encode("cp1252")).notes[0]


@pytest.mark.parametrize("forecast", ["0.5", "50%"])
def test_a_row_with_nothing_but_a_missing_forecast_is_blank(load, forecast):
    table = load(f"probability,event,forecaster\nNA,,\n{forecast},x,Ida\n")
    assert table.rows.to_numpy().tolist() == [["x", "Ida", 0.5]]
