"""DataFrames. The oracle is the table typed out in EXPECTED."""

import numpy as np
import pandas as pd
import pytest

from partialinfo import aggregate
from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading.read import read_forecasts

LONG = pd.DataFrame(
    {
        "event": ["7", "7", "8", "8"],
        "forecaster": ["Ann", "Bo", "Ann", "Bo"],
        "probability": [0.6, 0.8, 0.1, np.nan],
        "outcome": [1, 1, np.nan, np.nan],
    }
)
WIDE = pd.DataFrame(
    {"event": ["7", "8"], "Ann": [0.6, 0.1], "Bo": [0.8, None], "outcome": [True, None]}
)
EXPECTED = [["7", "Ann", 0.6], ["7", "Bo", 0.8], ["8", "Ann", 0.1]]
FRAMES = {
    "long": LONG,
    "wide": WIDE,
    "nullable long": LONG.convert_dtypes(),
    "nullable wide": WIDE.convert_dtypes(),
    "objects": LONG.astype(object),
    "categories": LONG.astype("category"),
    "single precision": LONG.astype({"probability": "float32"}),
    "integer events": LONG.astype({"event": int}),
    "float events": LONG.astype({"event": float}),
    "event as index": WIDE.set_index("event"),
    "index and column": WIDE.set_index("event", drop=False),
    "unnamed index": WIDE.set_index("event").rename_axis(None),
    "two levels": LONG.set_index(["event", "forecaster"]),
    "repeated labels": LONG.set_axis([3, 3, 1, 1]),
    "unused index": WIDE.set_axis(pd.Index([0.5, 0.25], name="size")),
}


@pytest.mark.parametrize("frame", FRAMES.values(), ids=FRAMES)
def test_a_frame_is_read_and_left_unchanged(frame):
    before = frame.copy()
    forecasts = read_forecasts(frame)
    assert forecasts.rows.to_numpy().tolist() == EXPECTED
    assert forecasts.events["outcome"].fillna(-1).to_dict() == {"7": 1, "8": -1}
    assert forecasts.missing == 1
    pd.testing.assert_frame_equal(frame, before)


def test_no_digit_is_lost():
    values = np.random.default_rng(0).random(1000) ** 40
    forecasts = read_forecasts(pd.DataFrame({"event": range(1000), 0: values}))
    assert forecasts.rows["probability"].tolist() == values.tolist()


def test_dates_name_events():
    frame = pd.DataFrame({"Ann": [0.1, 0.2]}, index=pd.date_range("2024-03-05", periods=2))
    assert read_forecasts(frame).events.index.tolist() == ["2024-03-05", "2024-03-06"]


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (LONG.replace(0.1, 10).set_axis(list("abcd")), 'DataFrame, row 2: .*scale="percent"'),
        (LONG.replace("8", None), "row 2: the event is empty"),
        (LONG.drop(columns="event"), "DataFrame: no column is headed 'event'"),
        (LONG.pivot(index="event", columns="forecaster"), "several levels"),
        (LONG.iloc[:0], "holds no forecast"),
        (pd.DataFrame(), "no column is headed 'event'"),
        ([0.6, 0.8], "expected a path or a pandas DataFrame"),
    ],
)
def test_a_refusal_gives_the_position_and_the_cause(frame, message):
    with pytest.raises(PartialInfoError, match=message):
        read_forecasts(frame)


@pytest.mark.parametrize(
    ("index", "events"),
    [
        (None, ["0", "1"]),
        ([70, 80], ["70", "80"]),
        (pd.Index(["x", "y"], name="question"), ["x", "y"]),
        (pd.MultiIndex.from_tuples([("Ayr", 1), ("Ayr", 2)]), ["Ayr / 1", "Ayr / 2"]),
    ],
)
def test_any_index_names_the_events(index, events):
    forecasts = read_forecasts(pd.DataFrame({"Ann": [0.6, 0.1], "Bo": [0.8, 0.3]}, index=index))
    assert forecasts.events.index.tolist() == events
    assert forecasts.rows["probability"].tolist() == [0.6, 0.8, 0.1, 0.3]


def test_a_long_tables_index_names_events_unless_it_only_numbers_the_rows():
    indexed = LONG.astype({"event": int}).set_index("event").rename_axis("question")
    assert read_forecasts(indexed).rows.to_numpy().tolist() == EXPECTED
    with pytest.raises(PartialInfoError, match="no column is headed 'event'"):
        read_forecasts(LONG.set_axis(["topic", "who", "p", "outcome"], axis=1).iloc[::-1])


THREE = pd.DataFrame({"event": list("xyz"), "Ann": [0.1, 0.5, 0.9], "Bo": [0.3, 0.7, 0.7]})


@pytest.mark.parametrize(
    "frame",
    [
        THREE.iloc[[2, 0, 1]],
        THREE.set_axis(pd.Index([2, 0, 1], dtype=object)),
        THREE.iloc[1:],
        THREE.assign(Ann=[0.1, None, 0.9], Bo=[0.3, None, 0.7]),
    ],
    ids=["shuffled", "numbered with objects", "filtered", "with an empty row"],
)
def test_a_result_that_would_not_line_up_warns_and_keep_index_does(frame):
    with pytest.warns(UserWarning, match="keep_index=True") as caught:
        pooled = aggregate(frame)
    assert caught[0].filename == __file__
    assert pooled.index.equals(pd.RangeIndex(len(pooled)))
    joined = frame.assign(p=aggregate(frame, keep_index=True)["average"])
    np.testing.assert_allclose(joined["p"], (frame["Ann"] + frame["Bo"]) / 2)


@pytest.mark.filterwarnings("error")
def test_a_frame_in_order_needs_no_warning_and_a_long_one_gets_its_events_aggregate():
    assert aggregate(THREE)["average"].tolist() == pytest.approx([0.2, 0.6, 0.8])
    pooled = aggregate(LONG.iloc[[2, 0, 1]], keep_index=True)["average"]
    assert pooled.to_dict() == pytest.approx({0: 0.7, 1: 0.7, 2: 0.1})
