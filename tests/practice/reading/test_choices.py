"""Questions with exclusive options. The outcomes are typed out, and the sums done by hand."""

import pytest

import partialinfo
from partialinfo._common.errors import PartialInfoError
from readings import checks, hint, notes, outcomes, with_flags


def questions(options, cells):
    """Two questions of two options, and a cell of outcomes for each of the four rows."""
    rows = zip("qqrr", options * 2, [0.6, 0.4, 0.1, 0.9], cells, strict=True)
    lines = (f"{event},Ida,{option},{p},{cell},1\n" for event, option, p, cell in rows)
    return "event,forecaster,pick,probability,outcome,at\n" + "".join(lines)


PAIRS = [["yes", "no"], ["none", "some"], ["open", "cancelled"], ["0", "1"], ["1", "2"], ["a", "b"]]


@pytest.mark.parametrize("options", PAIRS)
def test_the_outcome_names_the_winner_whatever_it_is_called(load, options):
    first, second = options
    text = questions(options, [first, first, second, second])
    table = load(text, option="pick")
    assert table.events["cluster"].to_dict() == {f"{q} / {o}": q for q in "qr" for o in options}
    assert (outcomes(table), checks(table)) == ([1, 0, 0, 1], [])
    assert outcomes(load(text, where={"pick": first})) == [1, 0]
    assert outcomes(load(text, where={"pick": second})) == [0, 1]


@pytest.mark.parametrize("options", PAIRS)
@pytest.mark.parametrize("given", ["", "--event event --event pick", "--time at"])
def test_other_ways_to_read_named_winners_are_refused_with_the_right_one(load, options, given):
    text = questions(options, [options[0]] * 2 + [options[1]] * 2)
    with pytest.raises(PartialInfoError) as refusal:
        load(text, **with_flags(given))
    followed = load(text, **with_flags(f"{given} {hint(refusal.value, '--option')}"))
    assert outcomes(followed) == [1, 0, 0, 1]


@pytest.mark.parametrize(("cell", "given"), [("yes", ""), ("1", "--yes 1")])
def test_numbered_events_that_sum_to_one_by_chance_may_all_come_true(load, cell, given):
    text = questions(["1", "2"], [cell] * 4)
    table = load(text, **with_flags(f"--event event --event pick {given}"))
    assert outcomes(table) == [1, 1, 1, 1]
    assert [hint(check, "--option") for check in checks(table)] == ["--option pick"]


@pytest.mark.parametrize(
    ("options", "cells", "right"),
    [
        (["a", "b"], ["1", "0", "0", "1"], [1, 0, 0, 1]),
        (["yes", "no"], ["yes", "no", "no", "yes"], [1, 0, 0, 1]),
        (["a", "b"], ["yes", "", "", ""], [1, 0, None, None]),
        (["a", "b"], ["b", "", "annulled", ""], [0, 1, None, None]),
    ],
)
def test_the_outcome_may_mark_each_row_or_stand_in_one(load, options, cells, right):
    assert outcomes(load(questions(options, cells), option="pick")) == right


@pytest.mark.parametrize("heading", ["outcome", "pick"])
def test_a_second_table_may_name_the_winners(load, write, heading):
    text = questions(["a", "b"], [""] * 4).replace("outcome", "remark")
    truth = write(f"event,{heading}\nq,b\nr,a\n", "truth.csv")
    assert outcomes(load(text, option="pick", outcomes=truth, outcome=heading)) == [0, 1, 1, 0]


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["a", "a", "c", "c"], "'c' in column 'outcome' is none of the options"),
        (["a", "b", "a", "a"], "conflicting outcomes"),
        (["1", "1", "0", "1"], "several options came true in 'q'"),
    ],
)
def test_impossible_outcomes_are_refused(load, cells, message):
    with pytest.raises(PartialInfoError, match=message):
        load(questions(["a", "b"], cells), option="pick")


def test_a_question_that_no_option_won_gets_a_check(load):
    [check] = checks(load(questions(["a", "b"], [0, 0, 0, 1]), option="pick"))
    assert "none of the options of 'q' came true" in check


FATEBOOK = "Question title,Multiple choice option,Forecast created by,Forecast (scale = 0-1)\n"
FATEBOOK += "Who?,a,Ida,0.7\nWho?,b,Ida,0.2\nWho?,c,Ida,0.1\n"
FATEBOOK += "Who?,a,Jon,0.1\nWho?,b,Jon,0.3\nWho?,c,Jon,0.6\n"


def test_every_aggregate_sums_to_one_once_the_check_is_followed(load, write):
    table = load(FATEBOOK)
    assert "two with one name become one" in notes(table)
    [check] = checks(table)
    pooled = partialinfo.aggregate(write(FATEBOOK), **with_flags(hint(check, "--option")))
    assert pooled["average"].tolist() == pytest.approx([0.4, 0.25, 0.35])
    sums = pooled.drop(columns=["event", "n"]).sum()
    assert sums.tolist() == pytest.approx([1] * len(sums))


def test_forecasts_far_from_summing_to_one_are_not_rescaled(write):
    path = write("event,pick,Ida\nq,a,0.9\nq,b,0.8\n")
    with pytest.warns(partialinfo.CheckWarning, match="Check --option"):
        pooled = partialinfo.aggregate(path, option="pick")
    assert pooled["average"].tolist() == pytest.approx([0.9, 0.8])
    assert any(note.startswith("Check --option") for note in pooled.attrs["notes"])


def test_a_question_that_lost_an_option_gets_a_check(load):
    text = "event,pick,Ida\nq,home,0.5\nq,draw,\nq,away,0.35\n"
    [check] = checks(load(text, option="pick"))
    assert "sum to only 0.85" in check


def test_a_lone_mark_that_could_name_an_option_is_settled_by_yes(load):
    text = questions(["x", "y"], ["1", "", "", "1"])
    with pytest.raises(PartialInfoError) as refusal:
        load(text, option="pick")
    followed = load(text, **with_flags(hint(refusal.value, "--yes"), option="pick"))
    assert outcomes(followed) == [1, 0, 0, 1]
