"""Tables whose results would mislead: each gets one Check, and its innocent twin gets none."""

import numpy as np
import pandas as pd
import pytest

import partialinfo
from partialinfo._cli import main
from partialinfo._common.errors import PartialInfoError
from readings import checks, hint, outcomes, read, with_flags


def races(outcome):
    """Twelve races, each forecast in six weeks. `outcome` has a row for each race."""
    race, week = np.divmod(np.arange(72), 6)
    cells = np.broadcast_to(outcome, (12, 6)).ravel()
    return pd.DataFrame({"race": race, "week": week, "Ida": 0.2 + week / 10, "outcome": cells})


FIXED = (np.arange(12) % 2)[:, None]


@pytest.mark.parametrize("odd_rows", [0, 1])
def test_a_question_that_is_forecast_every_week_needs_a_cluster(odd_rows):
    frame, options = races(FIXED), {"event": ["week", "race"]}
    frame.loc[frame.index < odd_rows, "outcome"] = 1
    [check] = checks(read(frame, **options))
    assert "12 questions may be counted as 72" in check
    settled = read(frame, **with_flags(hint(check, "--cluster"), **options))
    assert (settled.events["cluster"].nunique(), checks(settled)) == (12, [])


def test_a_question_may_be_named_by_two_of_three_columns():
    frame = races(FIXED).assign(state=lambda f: f["race"] // 3, race=lambda f: f["race"] % 3)
    [check] = checks(read(frame, event=["state", "race", "week"]))
    assert "the same 'state', 'race' share" in check


@pytest.mark.parametrize("rate", [0.02, 0.1, 0.5])
def test_independent_outcomes_need_no_cluster_however_rare(rate):
    for outcome in np.random.default_rng(1).random((10, 12, 6)) < rate:
        assert checks(read(races(outcome.astype(int)), event=["race", "week"])) == []


def test_the_hint_for_a_second_event_column_names_the_cluster(load):
    with pytest.raises(PartialInfoError, match="--event event --event week, with --cluster event"):
        load("event,forecaster,probability,week\nx,Ida,0.3,1\nx,Ida,0.4,2\n")
    with pytest.raises(PartialInfoError, match="further --event, with --cluster event"):
        load("event,forecaster,probability,on\nx,Ida,0.3,2031-01-01\nx,Ida,0.4,2031-01-02\n")


def tips(side="aabbbb", last=0.6):
    people, p = ["Ida", "Jon", "Kim"] * 2, [0.9, 0.7, 0.8, 0.55, 0.75, last]
    return {"event": [*"xxxyyy"], "forecaster": people, "probability": p, "side": [*side]}


@pytest.mark.parametrize("last", [0.6, 0.4])
def test_confidences_in_different_sides_get_a_check(last):
    [check] = checks(read(tips(last=last)))
    assert checks(read(tips(last=last), **with_flags(hint(check, "--ignore")))) == []


@pytest.mark.parametrize("side", ["aaabbb", "aabaab", "abcdef"])
def test_a_trait_of_the_event_or_the_forecaster_or_a_remark_is_no_pick(side):
    assert checks(read(tips(side))) == []


def test_forecasts_on_both_sides_of_a_half_are_no_confidences():
    assert checks(read(tips() | {"probability": [0.9, 0.2, 0.8, 0.3, 0.75, 0.6]})) == []


HISTORY = "event,Ida,Jon,Ida2,Jon2,outcome\nx,0.3,0.4,,,0\ny,0.9,0.6,,,1\n"


def test_an_open_event_whose_forecasters_have_no_record_gets_a_check(load):
    [check] = checks(load(HISTORY + "v,0.2,0.1,,,\nw,0.2,0.3,,,\nz,,,0.8,0.7,\n"))
    assert "'Ida2', 'Jon2'" in check
    assert "'Ida2', 'Jon2' forecast" in check


@pytest.mark.parametrize(
    "rows", ["z,0.6,,0.8,0.7,\n", "z,,,0.8,0.7,annulled\n", "w,0.2,0.3,,,\nz,,,0.8,,\n"]
)
def test_newcomers_are_not_taken_for_renamed_forecasters(load, rows):
    assert checks(load(HISTORY + rows)) == []


def saved(late):
    made = np.where(np.arange(10) < late, 9, 1)
    return {"event": range(10), "Ida": [0.6] * 10, "saved": made, "end": [5] * 10}


@pytest.mark.parametrize("limit", ["before", "resolved"])
def test_a_table_that_came_mostly_too_late_gets_a_check(limit):
    [check] = checks(read(saved(8), time="saved", **{limit: "end"}))
    assert "8 of 10 forecasts came too late, so the results rest on 2 events" in check
    assert checks(read(saved(4), time="saved", **{limit: "end"})) == []


def test_late_updates_are_no_loss_if_an_earlier_forecast_counts():
    frame = pd.concat([pd.DataFrame(saved(late)) for late in (0, 10, 10)], ignore_index=True)
    assert checks(read(frame, time="saved", before="end")) == []


FATEBOOK = (
    "Question title,Multiple choice option,Forecast created by,Forecast (scale = 0-1),Resolution\n"
    "Who wins?,Reds,Ida,0.25,NO\nWho wins?,Blues,Ida,{},{}\nHail?,,Ida,0.1,NO\n"
)


@pytest.mark.parametrize("blues", [0.75, 0.2])
@pytest.mark.parametrize("option", [None, "Multiple choice option"])
def test_a_question_whose_options_all_resolved_no_gets_a_check(load, option, blues):
    def found(outcome):
        table = load(FATEBOOK.format(blues, outcome), option=option)
        return [check for check in checks(table) if "came true" in check]

    [check] = found("NO")
    settled = with_flags(hint(check, "--where"), option=option)
    assert outcomes(load(FATEBOOK.format(blues, "NO"), **settled)) == [0]
    assert found("YES") == found("") == []


A, B = np.array([[0.1, 0.5, 0.3, 0.7, 0.15, 0.6], [0.3, 0.1, 0.6, 0.2, 0.05, 0.35]])
Y = np.array([1, 0, 0, 1, 0, 1])


@pytest.mark.parametrize(
    ("cells", "reason"),
    [
        (1 - A - B, "like the options"),
        (1 - A, "the opposite"),
        ((A + B) / 2, "at the mean"),
        ((A - Y) ** 2, "Brier score"),
        (Y, "only 0 and 1"),
    ],
)
def test_one_odd_row_hides_no_pattern(cells, reason):
    columns = {"event": [*"uvwxyz"], "a": A, "b": B, "c": np.r_[0.27, cells[1:]], "outcome": Y}
    assert reason in " ".join(checks(read(columns)))


def test_a_check_is_a_warning_in_python():
    with pytest.warns(partialinfo.CheckWarning, match="Check 'side'"):
        partialinfo.aggregate(tips(), aggregator="average")


@pytest.mark.parametrize(("second", "count"), [("b", 1), ("a", 0)])
def test_an_option_that_takes_one_value_and_got_two_gets_a_check(write, capsys, second, count):
    path = write("event,a,b,Ida\nx,k,l,0.3\n")
    assert main(["aggregate", str(path), "--cluster", "a", "--cluster", second]) == 0
    check = "\nCheck --cluster: it takes one value, so 'a' was replaced by 'b'."
    printed = "\n" + capsys.readouterr().err
    assert printed.count(check) == printed.count("\nCheck") == count


def polled_daily():
    """Twelve races with a row for each of six days, whose forecasts hardly move."""
    frame = races(FIXED).assign(event=[f"id{row}" for row in range(72)])
    return frame.assign(Ida=0.2 + frame["race"] / 20 + frame["week"] / 200).drop(columns="week")


@pytest.mark.parametrize("layout", ["wide", "long"])
@pytest.mark.parametrize("name", ["race {}".format, int])
def test_the_repeated_question_may_be_in_a_column_with_no_role(layout, name):
    frame, options = polled_daily(), {"keep": "Ida"}
    frame["race"] = frame["race"].map(name)
    if layout == "long":
        frame = frame.rename(columns={"Ida": "probability"}).assign(forecaster="Ida")
    [check] = checks(read(frame, **options))
    assert "12 questions may be counted as 72" in check
    assert checks(read(frame, **with_flags(hint(check, "--cluster"), **options))) == []


def test_events_that_only_share_a_final_score_need_no_cluster():
    frame = polled_daily().assign(Ida=np.random.default_rng(1).random(72))
    frame["final"] = [f"{goals}:5" for goals in frame.pop("race")]
    assert checks(read(frame)) == []


def test_one_renamed_regular_gets_a_check_but_a_newcomer_or_an_absence_does_not(load):
    season = "".join(f"e{at},0.{at % 7 + 2},0.{at % 3 + 4},,{at % 2}\n" for at in range(12))
    season = f"event,Ida,Jon,Jonas,outcome\n{season}"
    [check] = checks(load(season + "next,0.3,,0.6,\n"))
    assert "'Jonas' forecast only open events" in check
    assert checks(load(season + "next,0.3,0.5,0.6,\n")) == []
    assert checks(load(season + "next,0.3,,,\n")) == []


BACKTEST = "event,Ida,made,known,outcome\nx,0.6,{},{},1\ny,0.3,{},{},0\n"


@pytest.mark.parametrize(
    ("known", "made", "expected"),
    [("05-09 00:00", "05-09 08:00", 1), ("05-09", "05-09 08:00", 0), ("05-09 00:00", "05-10", 0)],
)
def test_some_midnights_get_a_check_if_their_outcomes_are_used_that_day(
    load, known, made, expected
):
    times = [f"2031-{time}" for time in ("05-01 10:00", known, made, "05-20 17:30")]
    found = checks(load(BACKTEST.format(*times), time="made", resolved="known"))
    assert ["exactly midnight" in check for check in found] == [True] * expected


def test_a_schedule_with_true_midnights_gets_no_check(load):
    times = ["2031-05-08 12:00", "2031-05-09 00:00", "2031-05-09 11:00", "2031-05-09 12:00"]
    assert checks(load(BACKTEST.format(*times), time="made", resolved="known")) == []


@pytest.mark.parametrize("form", ["%Y%m%d%H", "%y%m%d%H%M", "%y%m%d%H%M%S"])
@pytest.mark.parametrize(
    ("made", "learns"), [("2031-05-09 23:00", False), ("2031-05-10 01:00", True)]
)
def test_midnights_in_digits_count_as_dates(load, form, made, learns):
    times = pd.to_datetime(["2031-05-01 10:00", "2031-05-09 00:00", made, "2031-05-20 00:00"])
    events = load(BACKTEST.format(*times.strftime(form)), time="made", resolved="known").events
    assert (events["resolved"]["x"] < events["moment"]["y"]) == learns


def test_safe_bets_with_the_same_lead_in_the_polls_need_no_cluster():
    rng = np.random.default_rng(0)
    lead = rng.normal(0, 10, 435)
    chance = 1 / (1 + np.exp(-1.7 * lead))
    frame = pd.DataFrame({"probability": chance.round(2), "outcome": rng.random(435) < chance})
    frame = frame.assign(event=frame.index, forecaster="Ida", lead=(3 * lead).round())
    assert [check for check in checks(read(frame)) if "clusters" in check] == []


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [("1405310930", "1705311200", 1), ("0514203109", "0517203112", 1), (1767603600, 1767787200, 0)],
)
def test_unix_times_that_all_spell_a_date_get_a_check(load, first, second, expected):
    text = f"event,forecaster,probability,time\nx,Ida,0.2,{first}\nx,Ida,0.9,{second}\n"
    found = checks(load(text, time="time", before="2031-05-16"))
    assert ["read as Unix time" in check for check in found] == [True] * expected
