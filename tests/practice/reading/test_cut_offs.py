"""`--before COLUMN` and `--resolved`. Times are small numbers, to be checked by eye."""

from math import inf

import pytest

from partialinfo._common.errors import PartialInfoError
from readings import values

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
