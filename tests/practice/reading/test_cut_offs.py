"""`--before COLUMN` and `--resolved`. Times are small numbers, to be checked by eye."""

from math import inf

import pandas as pd
import pytest

from partialinfo._common.errors import PartialInfoError
from readings import notes, read, values

UPDATES = "event,forecaster,probability,made\nx,Ida,0.3,1\nx,Ida,0.4,5\nx,Jon,0.5,4\n"
UPDATES += "y,Ida,0.9,6\ny,Ida,0.7,9\nz,Ida,0.2,7\n"
FACTS = {"x": "5,6,1", "y": ",8,0", "z": ",,"}  # closes, known, outcome


@pytest.fixture(params=["beside the forecasts", "in a second table"])
def dated(request, load, write):
    if request.param == "in a second table":
        rows = "".join(f"{event},{cells}\n" for event, cells in FACTS.items())
        truth = write(f"event,closes,known,outcome\n{rows}", "truth.csv")
        return lambda **options: load(UPDATES, outcomes=truth, **options)
    header, *rows = UPDATES.splitlines()
    text = "\n".join([f"{header},closes,known,outcome", *(f"{r},{FACTS[r[0]]}" for r in rows)])
    return lambda **options: load(text, **options)


def test_each_event_has_its_own_cut_off_or_none(dated):
    assert values(dated(time="made")) == [[0.4, 0.5], [0.7], [0.2]]
    assert values(dated(time="made", before="closes")) == [[0.3, 0.5], [0.7], [0.2]]


def test_the_moment_is_the_cut_off_or_else_the_last_forecast_that_counts(dated):
    table = dated(time="made", before="closes", resolved="known")
    assert values(table) == [[0.3, 0.5], [0.9], [0.2]]
    assert table.events[["moment", "resolved"]].to_numpy().tolist() == [[5, 6], [6, 8], [inf, inf]]


def test_only_scores_without_resolved_are_called_no_backtest(dated):
    assert "no backtest" in " ".join(dated(time="made", before="closes").cautions)
    assert "no backtest" not in " ".join(dated(time="made", resolved="known").cautions)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"before": "closes"}, "--before needs the column of times"),
        ({"resolved": "known"}, "--resolved needs the column of times"),
        ({"time": "made", "before": "closed"}, "no column is headed 'closed'"),
        ({"time": "made", "resolved": "closes"}, r"no time for --resolved: 1 event \('y'\)"),
    ],
)
def test_too_little_to_go_by_is_refused(dated, options, message):
    with pytest.raises(PartialInfoError, match=message):
        dated(**options)


def test_an_outcome_with_only_a_date_is_known_at_the_end_of_that_day(load):
    text = "event,Ida,made,known,outcome\nx,0.3,1970-01-02 09:00,1970-01-02,1\n"
    events = load(text, time="made", resolved="known").events
    assert events["resolved"].tolist() == pytest.approx([2 * 86_400], abs=1)


@pytest.mark.parametrize("month", ["marraskuuta", "decade", "juillet"])
def test_a_month_is_not_known_by_its_first_letters(load, month):
    text = f"event,forecaster,probability,made\nx,Ida,0.3,1 May 2031\nx,Ida,0.9,2 {month} 2031\n"
    with pytest.raises(PartialInfoError, match=f"row 3: '2 {month} 2031' .* is not a time"):
        load(text, time="made")


def test_an_event_with_no_cut_off_is_named(load):
    text = "event,Ida,made,closed\nx,0.3,1,2\nx,0.4,3,2\ny,0.5,1,\ny,0.6,3,\n"
    table = load(text, time="made", before="closed")
    assert values(table) == [[0.3], [0.6]]
    assert "With no cut-off, the latest forecasts count: 'y'." in table.notes


def test_a_questions_options_all_take_the_moment_of_the_earliest(load):
    text = "event,pick,Ida,made,known,outcome\nq,a,0.6,1,9,a\nq,b,0.4,5,9,a\n"
    table = load(text, option="pick", time="made", resolved="known")
    assert table.events["moment"].tolist() == [1, 1]


def test_the_table_says_whether_its_moments_are_cut_offs(dated):
    assert dated(time="made", before="closes", resolved="known").moments_are_cut_offs
    assert not dated(time="made", resolved="known").moments_are_cut_offs


@pytest.mark.parametrize(("own", "other"), [((3, 9), (5, 7)), ((5, 7), (3, 9))])
def test_of_two_tables_the_earlier_cut_off_and_the_later_resolution_count(load, write, own, other):
    rows = "".join("x,0.{0},{0},{1},{2}\n".format(made, *own) for made in (2, 4))
    truth = write("event,closes,known,outcome\nx,{},{},1\n".format(*other), "truth.csv")
    options = {"time": "made", "before": "closes", "resolved": "known", "outcomes": truth}
    table = load(f"event,Ida,made,closes,known\n{rows}", **options)
    assert values(table) == [[0.2]]
    assert table.events[["moment", "resolved"]].to_numpy().tolist() == [[3, 9]]


def resolved_at(*known):
    made = ["1970-01-02 09:00"] * len(known)
    events = {"event": range(len(known)), "Ida": 0.3, "made": made, "known": known, "outcome": 1}
    return pd.DataFrame(events)


@pytest.mark.parametrize("as_json", [False, True])
@pytest.mark.parametrize(
    ("midnight", "offset"),
    [
        ("1970-01-02 00:00:00", 0),
        ("1970-01-02T00:00:00.000Z", 0),
        ("2 January 1970 12:00:00 AM", 0),
        ("2 January 1970 0:00", 0),
        (pd.Timestamp("1970-01-02", tz="UTC"), 0),
        ("1970-01-02 00:00:00-05:00", 5),
    ],
)
def test_a_column_of_midnights_holds_dates(write, midnight, offset, as_json):
    frame = resolved_at(midnight, midnight)
    source = write(frame.to_json(orient="records", date_format="iso")) if as_json else frame
    table = read(source, time="made", resolved="known")
    assert table.events["resolved"].tolist() == pytest.approx([(48 + offset) * 3600] * 2, abs=1)
    assert "is midnight, so they were read as dates" in notes(table)


@pytest.mark.parametrize(
    ("known", "hours"),
    [
        (["1970-01-03 00:00:00", "1970-01-03 10:00:00"], [48, 58]),
        (["1970-01-02 19:00:00 EST", "1970-01-02 12:00:00 PM"], [48, 36]),
        (["1970-01-03 00:00:36+00:00"], [48.01]),
    ],
)
def test_any_other_column_of_times_is_read_to_the_second(known, hours):
    table = read(resolved_at(*known), time="made", resolved="known")
    assert (table.events["resolved"] / 3600).tolist() == pytest.approx(hours, abs=1e-6)


def cup(*facts):
    """Three teams, each with its cells for `known` and `outcome`."""
    rows = zip(["a,0.5", "b,0.3", "c,0.2"], facts, strict=True)
    return "event,made,team,Ida,known,outcome\n" + "".join(f"cup,1,{t},{f}\n" for t, f in rows)


@pytest.mark.parametrize(
    ("facts", "resolved"),
    [
        (["3,0", "8,1", ",0"], [3, 8, 8]),
        ([",b", "8,b", ",b"], [8, 8, 8]),
        (["3,b", ",b", ",b"], [3, 3, 3]),
        (["8,b", ",", ","], [8, 8, 8]),
        (["3,0", ",", ","], [3, inf, inf]),
    ],
)
def test_options_with_no_date_take_that_on_which_the_winner_was_known(load, facts, resolved):
    table = load(cup(*facts), option="team", time="made", resolved="known")
    assert table.events["resolved"].tolist() == resolved


@pytest.mark.parametrize("facts", [["3,0", ",1", ",0"], ["3,", ",b", ",b"], ["3,0", ",0", ","]])
def test_no_option_takes_the_date_on_which_another_lost(load, facts):
    with pytest.raises(PartialInfoError, match=r"no time for --resolved: .*'cup / b'"):
        load(cup(*facts), option="team", time="made", resolved="known")
