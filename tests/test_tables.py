from io import BytesIO

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from partialinfo._common.tables import as_csv, read_table


@pytest.mark.parametrize("name", ["=1+1", "+cmd", "-2+3", "@SUM(A1)", " =1", "\t1"])
def test_a_formula_is_guarded(name):
    assert as_csv(pd.DataFrame({"event": [name]})) == f"event\n'{name}\n"


def test_plain_numbers_are_left_alone():
    assert as_csv(pd.DataFrame({"event": ["-5"], "x": [-0.25]})) == "event,x\n-5,-0.25\n"


@given(
    st.sampled_from(["007", "NA"]) | st.text("'=+-@ 1a,\"\n\r", min_size=1),
    st.floats(allow_nan=False),
)
def test_names_and_numbers_come_back_exactly(name, number):
    table = pd.DataFrame({"event": [name], "value": [number]})
    assert read_table(BytesIO(as_csv(table).encode())).to_numpy().tolist() == [[name, number]]


@pytest.mark.parametrize("columns", [["a,b", "whole", "flag", "text", "mixed"], ["a,b"]])
def test_cells_are_written_as_pandas_writes_them(columns):
    table = pd.DataFrame(
        {
            "a,b": [1e-300, float("nan"), 1e16, -float("inf")],
            "whole": pd.array([1, None, 3, 10**15]),
            "flag": [True, False, True, True],
            "text": ['say "yes"', None, "two\nlines", "a, b"],
            "mixed": [0.1, "x", None, -2],
        }
    )[columns]
    assert as_csv(table) == table.to_csv(index=False, lineterminator="\n")


def test_a_table_of_several_blocks_is_written_as_pandas_writes_it():
    table = pd.DataFrame({"event": [f"e,{i}" for i in range(25_001)], "value": range(25_001)})
    table["value"] = (table["value"] / 7).mask(table["value"] % 5 == 0)
    assert as_csv(table) == table.to_csv(index=False, lineterminator="\n")
