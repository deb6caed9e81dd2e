"""Tables that could be misread in silence. Each is read rightly, refused, or given a Check."""

import numpy as np
import pandas as pd
import pytest

from partialinfo._common.errors import PartialInfoError
from readings import checks, hint, read, values, with_flags


def updates(*times):
    made = pd.to_datetime(list(times[:-1])).strftime(times[-1])
    return {
        "event": ["x"] * 2,
        "forecaster": ["Ida"] * 2,
        "probability": [0.4, 0.9],
        "made": [*made],
    }


@pytest.mark.parametrize("clock", ["", "%H%M", "%H%M%S"])
@pytest.mark.parametrize("day", ["%d%m%Y", "%m%d%Y", "%d%m%y", "%m%d%y"])
@pytest.mark.parametrize("as_numbers", [False, True], ids=["text", "numbers"])
def test_digits_that_end_with_the_year_never_give_a_wrong_order_in_silence(day, clock, as_numbers):
    table = updates("2030-12-31 09:30", "2031-01-02 08:00", day + clock)
    table["made"] = list(map(int if as_numbers else str, table["made"]))
    try:
        doubts = checks(read(table, time="made"))
    except PartialInfoError as refusal:
        doubts = [str(refusal)]
    assert "2026-01-31" in doubts[0]  # the way to write them


@pytest.mark.parametrize("form", ["%m%d%Y", "%y%m%d", "%y%j", "%Y%j", "%Y%m%d%H%M%S000"])
def test_digits_that_are_in_the_order_of_time_are_read(form):
    table = read(updates("2031-01-31", "2031-02-01", form), time="made")
    assert (values(table), checks(table)) == ([[0.9]], [])


@pytest.mark.parametrize(
    ("made", "latest"),
    [(["250701", "251001", "260101", "260401"], 0.4), (["93025", "10526"], 0.1)],
    ids=["year first", "no leading zeros"],
)
def test_six_digits_that_may_end_with_the_year_keep_their_order_with_a_check(made, latest):
    rows = {"event": "x", "forecaster": "Ida", "probability": np.arange(1, len(made) + 1) / 10}
    table = read(pd.DataFrame(rows | {"made": made}), time="made")
    assert (values(table), len(checks(table))) == ([[latest]], 1)


def test_a_year_and_day_is_not_compared_with_a_date_but_seventeen_digits_are():
    days = "2031-01-05", "2031-01-20"
    with pytest.raises(PartialInfoError, match="could spell a date"):
        read(updates(*days, "%y%j"), time="made", before="2031-01-10")
    table = read(updates(*days, "%Y%m%d%H%M%S000"), time="made", before="2031-01-10")
    assert values(table) == [[0.4]]


def test_slashes_throughout_keep_their_values_and_may_be_fractional_odds(load):
    text = "event,Ida,Jon\nx,1/20,1/25\ny,1/8,2/5\nz,1/4,1/5\n"
    table = load(text)
    assert values(table)[0] == [0.05, 0.04]
    assert ["fractional odds" in check for check in checks(table)] == [True]
    assert checks(load(text.replace("1/25", "0.04"))) == []
    with pytest.raises(PartialInfoError, match="Fractional odds") as refusal:
        load(text.replace("1/8", "13/2"))
    assert "--missing" not in str(refusal.value)


@pytest.mark.parametrize("value", ["-4.2", "-3", "140", "-1%"])
def test_no_hint_calls_a_value_missing(load, value):
    text = f"event,Ida,lead\nx,55,1.5\ny,62,2.2\nz,70,{value}\n"
    with pytest.raises(PartialInfoError) as refusal:
        load(text, scale="percent")
    assert "--missing" not in str(refusal.value)
    followed = load(text, **with_flags(hint(refusal.value, "--ignore"), scale="percent"))
    assert values(followed) == [[0.55], [0.62], [0.7]]


def noisy(events, **centres):
    rng = np.random.default_rng(0)
    columns = {name: centre + rng.uniform(-0.04, 0.04, events) for name, centre in centres.items()}
    return pd.DataFrame({"event": [f"e{i}" for i in range(events)], **columns})


def test_a_column_far_to_one_side_of_the_others_is_named():
    chance = np.linspace(0.2, 0.8, 30)
    frame = noisy(30, Ida=chance, Jon=chance, cut=0.05)
    [check] = checks(read(frame))
    assert check.startswith("Check 'cut':")
    assert checks(read(frame, keep="*")) == checks(read(frame[:19])) == []
    assert len(checks(read(noisy(30, a=chance / 2, b=chance / 2, c=chance, d=chance)))) == 1


@pytest.mark.parametrize(
    ("second", "doubted"),
    [
        ("event,Kim\n5/3/2031,0.5\n", True),
        ("event,Jon,Kim\n5/3/2031,0.5,0.4\n", True),
        ("event,Kim\n2031-03-05,0.5\n", False),
        ("event,Ida\n2031-03-06,0.5\n", False),  # a later week of the same forecaster
    ],
)
def test_a_file_that_shares_no_event_and_no_forecaster_gets_a_check(write, second, doubted):
    write("event,Ida,Jon\n2031-03-05,0.6,0.7\n", "all/a.csv")
    folder = write(second, "all/b.csv").parent
    assert len(checks(read(folder))) == doubted
