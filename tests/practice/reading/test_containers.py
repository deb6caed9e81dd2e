"""Archives, JSON, streams and other libraries' tables. Each holds the table in EXPECTED."""

import gzip
import io
import json
import sys
import zipfile

import pandas as pd
import polars
import pytest

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading import origin
from partialinfo._practice.reading.read import read_forecasts
from readings import outcomes, panels

EXPECTED = {"007": {"Zoë": 0.1, "Jon": 0.35}, "y": {"Zoë": 0.9}}
TEXT = "event,Zoë,Jon,outcome\n007,0.1,0.35,false\ny,0.9,,true\n"
COLUMNS = {"event": ["007", "y"], "Zoë": [0.1, 0.9], "Jon": [0.35, None], "outcome": [False, True]}
RECORDS = [
    {"event": "007", "Zoë": 0.1, "Jon": 0.35, "outcome": False},
    {"outcome": True, "Zoë": 0.9, "event": "y", "tags": {"a": [1]}},
]


def zipped(**members):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def gzipped(data, times=1):
    return gzipped(gzip.compress(data), times - 1) if times else data


def assert_expected(table):
    assert (panels(table), outcomes(table)) == (EXPECTED, [0, 1])


FILES = {
    "gzip": gzipped(TEXT.encode("utf-16")),
    "zip": zipped(**{"in/t.csv": TEXT, "__MACOSX/in/._t.csv": "x", "README.txt": "x", "in/": ""}),
    "records": json.dumps(RECORDS, indent=1),
    "lines": "\ufeff" + "\r\n\r\n".join(map(json.dumps, RECORDS)),
    "records in an object": json.dumps({"count": 2, "results": RECORDS}),
    "columns": json.dumps(COLUMNS),
    "pandas' JSON": pd.DataFrame(COLUMNS).to_json(),
    "a title in brackets": "[draft]\n" + TEXT,
}


@pytest.mark.parametrize("content", FILES.values(), ids=FILES)
def test_the_content_decides_the_format(load, content):
    assert_expected(load(content))


@pytest.mark.parametrize(
    "source",
    [
        COLUMNS,
        RECORDS,
        polars.DataFrame(COLUMNS, schema_overrides={"Zoë": polars.Float32}),
        io.StringIO(TEXT),
        io.BytesIO(FILES["gzip"]),
    ],
    ids=lambda source: type(source).__name__,
)
def test_a_table_need_not_be_a_file(source):
    assert_expected(read_forecasts(source))


def test_a_dash_is_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(FILES["gzip"])))
    assert_expected(read_forecasts("-"))
    with pytest.raises(PartialInfoError, match="standard input: there is no table"):
        read_forecasts("-")


def parquet():
    polars.DataFrame(COLUMNS).write_parquet(packed := io.BytesIO())
    return packed.getvalue()


def test_parquet_is_read_with_pyarrow(load, monkeypatch):
    pytest.importorskip("pyarrow")
    assert_expected(load(parquet()))
    with pytest.raises(PartialInfoError, match="not a readable Parquet file"):
        load(parquet()[:-20])
    monkeypatch.setattr(origin, "MAX_FORECASTS", 1)
    with pytest.raises(PartialInfoError, match="too large"):
        load(parquet())


def test_without_pyarrow_the_refusal_names_it(load, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(PartialInfoError, match="Parquet needs pyarrow"):
        load(parquet())


FAULTS = {
    "the zip holds 'a', 'b', and not just one table": zipped(a=TEXT, b=TEXT),
    r"\.ods workbook": zipped(mimetype="", content=""),
    "the archive is damaged": FILES["gzip"][:-20],
    "archives are nested too deeply": gzipped(TEXT.encode(), 50),
    "the JSON is nested too deeply": "[" * 1_000_000,
    "row 1: this is not a JSON record": "[[0.1, 0.2]]",
    "not valid JSON: .* line 2": '{"event": "x", "a": 0.1}\n{"event": "y", "a": }',
    "the list should end here": json.dumps(RECORDS)[:-1],
    "the JSON holds no record": "[]",
    "row 2: '7' in column 'a'": '[{"event": "x", "a": 0.1}, {"event": "y", "a": 7}]',
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_faulty_container_is_refused(load, message):
    with pytest.raises(PartialInfoError, match=message):
        load(FAULTS[message])


@pytest.mark.parametrize("pack", [gzipped, lambda data: zipped(t=gzipped(data)), io.BytesIO])
def test_the_limit_is_on_what_is_unpacked(write, monkeypatch, pack):
    monkeypatch.setattr(origin, "MAX_BYTES", 2000)
    packed = pack(TEXT.encode() + b"\n" * 2000)
    with pytest.raises(PartialInfoError, match="too large"):
        read_forecasts(write(packed) if isinstance(packed, bytes) else packed)


def test_a_closed_file_or_a_ragged_dict_is_refused():
    (closed := io.StringIO(TEXT)).close()
    with pytest.raises(PartialInfoError, match="open file: cannot be read"):
        read_forecasts(closed)
    with pytest.raises(PartialInfoError, match="all of one length"):
        read_forecasts({"event": ["x", "y"], "Ida": [0.1]})


def test_parquet_may_have_columns_of_lists_and_structs(load):
    pytest.importorskip("pyarrow")
    size = len(COLUMNS["event"])
    nested = {"tags": [["a", "b"]] * size, "about": [{"who": "Ida", "n": [1]}] * size}
    polars.DataFrame(nested | COLUMNS).write_parquet(packed := io.BytesIO())
    assert_expected(load(packed.getvalue()))


def test_too_many_json_lines_are_refused_before_any_is_parsed(load, monkeypatch):
    monkeypatch.setattr(origin, "MAX_FORECASTS", 3)
    with pytest.raises(PartialInfoError, match="too large"):
        load('{"event": broken}\n' * 5)
