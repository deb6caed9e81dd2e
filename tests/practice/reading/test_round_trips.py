"""Any table, written in any shape by the standard library, reads back as it was drawn."""

import csv
import gzip
import io
import json
import zipfile
from datetime import UTC, datetime, timedelta, timezone
from unittest import mock

from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading.files import delimited
from partialinfo._practice.reading.read import read_forecasts
from readings import outcomes, panels


def names(prefix):
    return st.text(" ,;\"'/é0", max_size=3).map(lambda text: " ".join(f"{prefix}{text}x".split()))


PANEL = st.dictionaries(names("f"), st.integers(2, 98), min_size=1, max_size=4)
TABLES = st.dictionaries(
    names("e"), st.tuples(PANEL, st.sampled_from([0, 1, None])), min_size=1, max_size=4
)
FORMS = [
    (lambda percent: percent / 100, {}),
    (lambda percent: f"{percent}%", {}),
    (lambda percent: f"{percent}/100", {}),
    (lambda percent: percent, {"scale": "percent"}),
    (lambda percent: repr(100 / percent), {"scale": "odds"}),
]
CLOCKS = [
    lambda time: time.isoformat(),
    lambda time: (
        time.replace(tzinfo=UTC).astimezone(timezone(timedelta(hours=time.day % 9))).isoformat()
    ),
    lambda time: time.strftime("%d %B %Y, %I:%M %p"),
    lambda time: time.strftime("%m/%d/%Y %H:%M"),
    lambda time: (time - datetime(1899, 12, 30)) / timedelta(days=1),
]


def forecasts_in(table):
    return [(e, f, p, y) for e, (panel, y) in table.items() for f, p in panel.items()]


def long(table, form, draw):
    rows = [[e, f, form(p), y] for e, f, p, y in draw(st.permutations(forecasts_in(table)))]
    return [["event", "forecaster", "probability", "outcome"], *rows], {}


def wide(table, form, draw):
    people = list(dict.fromkeys(f for _, f, _, _ in forecasts_in(table)))
    rows = [
        [e, *(form(panel[f]) if f in panel else None for f in people), y]
        for e, (panel, y) in table.items()
    ]
    return [["event", *people, "outcome"], *rows], {}


def survey(table, form, draw):
    header, *rows = map(list, zip(*wide(table, form, draw)[0], strict=True))
    return [["Name", *header[1:]], *draw(st.permutations(rows))], {"layout": "respondents"}


def updated(table, form, draw):
    """Each forecast has one before it and one after the cut-off, all on a day past the 12th."""
    clock, rows = draw(st.sampled_from(CLOCKS)), []
    for e, f, p, y in forecasts_in(table):
        made = datetime(2026, 5, 20, draw(st.integers(0, 23)))
        for percent, days in [(33, -5), (p, 0), (77, 5)]:
            rows.append([e, f, form(percent), y, clock(made + timedelta(days))])
    header = ["event", "forecaster", "probability", "outcome", "at"]
    return [header, *draw(st.permutations(rows))], {"time": "at", "before": "2026-05-22"}


def filtered(table, form, draw):
    rows = [
        [e, f, form(percent), side]
        for e, f, p, _ in forecasts_in(table)
        for side, percent in [("yes", p), ("no", 100 - p)]
    ]
    truth = as_csv([["q", "outcome"], *([e, y] for e, (_, y) in table.items())])
    options = {"event": "q", "forecaster": "u", "probability": "v", "where": {"side": "yes"}}
    return [["q", "u", "v", "side"], *rows], options | {"outcomes": io.BytesIO(truth)}


def as_csv(rows, separator=","):
    csv.writer(text := io.StringIO(), delimiter=separator).writerows(rows)
    return text.getvalue().encode()


def as_records(rows):
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


def as_zip(rows):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("table.tsv", as_csv(rows, "\t"))
    return packed.getvalue()


def as_workbook(rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    book.save(packed := io.BytesIO())
    return packed.getvalue()


CONTAINERS = [
    as_csv,
    lambda rows: gzip.compress(as_csv(rows, ";")),
    lambda rows: json.dumps(as_records(rows)).encode(),
    lambda rows: "\n".join(map(json.dumps, as_records(rows))).encode(),
    as_zip,
    as_workbook,
    as_records,
]


@settings(max_examples=150)
@given(
    TABLES,
    st.sampled_from([long, wide, survey, updated, filtered]),
    st.sampled_from(FORMS),
    st.sampled_from(CONTAINERS),
    st.data(),
)
def test_a_table_reads_back_the_same_from_any_shape(table, shape, form, container, data):
    rows, options = shape(table, form[0], data.draw)
    packed = container(rows)
    source = io.BytesIO(packed) if isinstance(packed, bytes) else packed
    read = read_forecasts(source, **options, **form[1])
    assert {
        event: ({name: round(100 * p, 9) for name, p in panel.items()}, outcome)
        for (event, panel), outcome in zip(panels(read).items(), outcomes(read), strict=True)
    } == table


CELLS = ["a", "b", " b ", "", '""', '"a,\nb"', '"a""b"', 'a"b', '"a', '"a" ', "#", "NA", "\\"]
NUMBERS = ["0.25", "1", "", "NA", " 0.5", '"0.5"', "TRUE", "7", "-0", "1e-05", "inf", "5%", "0x1"]
LINES = st.tuples(
    st.sampled_from(CELLS), st.sampled_from(CELLS), st.sampled_from(NUMBERS), st.just("1")
).flatmap(lambda cells: st.sampled_from([3, 3, 3, 3, 0, 1, 2, 4]).map(lambda n: cells[:n]))


@settings(max_examples=150)
@given(st.lists(LINES, min_size=1, max_size=4), st.sampled_from(["", "\n"]))
def test_pandas_changes_no_result_refusal_or_row_number(lines, ending):
    """The oracle is the csv module, which reads the file when pandas is not asked."""
    text = "\n".join(["event,forecaster,probability", *map(",".join, lines)]) + ending

    def result():
        try:
            table = read_forecasts(io.StringIO(text))
        except PartialInfoError as error:
            return str(error)
        return panels(table), table.missing, table.notes

    with mock.patch.object(delimited, "read_body_quickly", return_value=None):
        expected = result()
    assert result() == expected
