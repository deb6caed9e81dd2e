"""Which forecast counts. The oracle for a time is `datetime`, given its ISO form."""

from datetime import datetime

import pytest

from readings import values

HEADER = "event,forecaster,probability,made"
MOMENT = datetime.fromisoformat("2031-03-14T17:30Z").timestamp()


@pytest.mark.parametrize(
    "made",
    [
        "2031-03-14 17:30",
        "2031-03-14T19:30:00+02:00",
        "2031/03/14 5:30:00 PM",
        "3/14/31 12:30 PM EST",
        "14.03.2031 17:30",
        "Friday, 14 March 2031 at 18:30 GMT+1",
        "203103141730",
        f"{MOMENT:.0f}",
        f"{MOMENT * 1000:.0f}",
        str(MOMENT / 86_400 + 25_569),
    ],
)
def test_a_time_in_any_spelling(load, made):
    text = f'{HEADER},resolved_at,outcome\nx,Ida,0.5,"{made}",2031-04-01,1'
    events = load(text, time="made").events
    assert events["moment"].item() == pytest.approx(MOMENT, abs=0.01)
    assert events["resolved"].item() == pytest.approx(MOMENT + 18 * 86_400 + 6.5 * 3600, abs=0.01)


def updates(*times):
    return HEADER + "".join(f"\nx,Ida,0.{at},{time}" for at, time in enumerate(times, 1))


@pytest.mark.parametrize(
    "times",
    [
        ("round_10", "round_9"),
        ("1/5/2031", "20/4/2031"),
        ("5/1/2031", "4/20/2031"),
        ("1.5.2031", "2.4.2031"),
        ("1/6/2031", "1/5/2031"),
        ("5 March 2031 at noon", "5 March 2031 11:59"),
        ("5 March 2031 1:10 PM IST", "5 March 2031 11:20 AM IST"),
        ("2031010524", "2031010512"),
        ("20310105240000000", "20310105120000000"),
        ("203101051201.0", "203101051200.0"),
    ],
)
def test_the_latest_counts_though_it_comes_first(load, times):
    assert values(load(updates(*times), time="made")) == [0.1]


@pytest.mark.parametrize(
    "times",
    [
        ("1/5/2031", "2/4/2031"),
        ("20/4/2031", "4/21/2031"),
        ("31012031", "01022031"),
        ("2031010512", "2031010530"),
        ("2031-01-05 10:00 XYZ", "2031-01-05 11:00"),
        ("5 March", "6 March"),
        ("2031-01-05", "7"),
        ("2031-01-05", ""),
    ],
)
def test_times_whose_order_is_in_doubt_are_refused(refusal, times):
    assert "'made'" in refusal(updates(*times), time="made")


def test_a_late_forecast_in_an_unknown_zone_never_counts(load, refusal):
    rows = ["x,Ida,0.2,2031-01-05 10:00 IST,1,{0}", "x,Ida,0.9,2031-01-05 14:00 IST,1,{0}"]
    text = "\n".join([f"{HEADER},outcome,resolved", *rows])
    assert values(load(text.format("2031-01-05 12:00 IST"), time="made")) == [0.2]
    assert "is not a time" in refusal(text.format("2031-01-05 12:00 MSK"), time="made")


def test_an_unknown_zone_is_not_compared_with_a_cut_off(refusal):
    text = updates("2031-01-05 10:00 IST", "2031-01-05 14:00 IST")
    assert "'made'" in refusal(text, time="made", before="2031-01-05 12:00")


def test_a_second_forecast_needs_a_time_however_the_name_is_spelled(load, refusal):
    text = f"{HEADER}\nx,Ida,0.1,1\nＸ,IDA,0.2,2"
    assert "--time" in refusal(text)
    assert values(load(text, time="made")) == [0.2]


def test_of_two_at_one_time_the_later_row_counts_unless_a_column_differs(load, refusal):
    text = f"{HEADER},lead\nx,Ida,0.1,1,short\nx,Ida,0.2,1,long"
    assert "'lead'" in refusal(text, time="made")
    assert values(load(text, time="made", ignore="lead")) == [0.2]


def test_the_cut_off_is_exclusive(load):
    text = updates("2031-01-04", "2031-01-05")
    assert values(load(text, time="made", before="2031-01-05")) == [0.1]


def test_a_wide_table_may_have_updates(load):
    assert values(load("event,made,Ida,Jon\nx,1,0.1,0.2\nx,2,0.3,", time="made")) == [0.2, 0.3]


@pytest.mark.parametrize("known", ["2031-01-05", "2031-01-05 00:00:00"])
def test_no_forecast_counts_after_the_day_of_its_outcome(load, known):
    rows = [f"x,Ida,0.{day},2031-01-0{day} 18:00,{known},1" for day in (4, 5, 6)]
    assert values(load("\n".join([f"{HEADER},resolved,outcome", *rows]), time="made")) == [0.5]


def test_a_flag_headed_resolved_is_no_date(load):
    table = load(f"{HEADER},resolved,outcome\nx,Ida,0.1,2031-01-04,TRUE,1", time="made")
    assert "resolved" not in table.events


def test_a_backtest_needs_a_date_for_each_outcome(refusal):
    text = f"{HEADER},known,outcome\nx,Ida,0.1,1,2,1\ny,Ida,0.1,1,,0"
    assert "no time for 'y'" in refusal(text, time="made", resolved="known")


def test_an_option_takes_its_winners_date_but_not_a_losers(load, refusal):
    text = "event,pick,Ida,made,known,outcome\nq,a,0.3,1,{},0\nq,b,0.7,1,{},1"
    options = {"option": "pick", "time": "made", "resolved": "known"}
    assert load(text.format("", 5), **options).events["resolved"].tolist() == [5, 5]
    assert "no time for 'q / b'" in refusal(text.format(5, ""), **options)
