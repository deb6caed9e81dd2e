"""Outcomes, flags, scores and summaries among the forecasters. Each table is typed out."""

import pytest

from partialinfo._common.errors import PartialInfoError
from readings import notes, outcomes, panels, values

PEOPLE = [[0.9, 0.5], [0.1, 0.4], [0.35, 0.75], [0.25, 0.05]]


def wide(**extra):
    columns = {"Ida": [p for p, _ in PEOPLE], "Jon": [q for _, q in PEOPLE], **extra}
    rows = zip("wxyz", *columns.values(), strict=True)
    return "\n".join(",".join(map(str, row)) for row in [["event", *columns], *rows]) + "\n"


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        *((name, [1, 0, 0, 1]) for name in ["y", "observed", "Label", "is_final", "home_flag"]),
        *((name, [0.1, 0.2, 0.3, 0.4]) for name in ["Brier", "IdaBrierScore", "log-loss", "Score"]),
        *((name, [0.7, 0.25, 0.55, 0.15]) for name in ["Crowd mean", "geo_mean", "AVG"]),
        ("closes", ["1/4", "2/5", "3/10", "4/5"]),
        ("kickoff", ["3/14", "3/21", "4/11", "4/18"]),
        ("band", ["<5", "<5", ">20", "<18"]),
    ],
)
def test_a_column_whose_name_or_cells_make_it_plain_is_left_out(load, heading, cells):
    table = load(wide(**{heading: cells}))
    assert values(table) == PEOPLE
    assert f"'{heading}'" in next(note for note in table.notes if "as not forecasters" in note)


@pytest.mark.parametrize("name", ["y", "Label", "Max", "Market", "Terror", "Meany", "Iso"])
def test_a_person_with_an_unlucky_name_stays_without_remark(load, name):
    table = load(wide(**{name: [0.3, 0.8, 0.9, 0.6]}))
    assert panels(table)["x"] == {"Ida": 0.1, "Jon": 0.4, name: 0.8}
    assert "Check" not in notes(table)


@pytest.mark.parametrize(
    ("heading", "cells", "reason"),
    [
        ("dome", [0, 1, 1, 0], "only 0 and 1"),
        ("dome", [0, 0, "", 0], "only 0 and 1"),
        ("Consensus", [0.3, 0.8, 0.9, 0.6], "named like a summary"),
        ("ida_err", [0.3, 0.8, 0.9, 0.6], "named like a score"),
        ("Us", [0.7, 0.25, 0.55, 0.15], "at the mean"),
        ("J2", [0.25, 0.16, 0.56, 0.9], "Brier score"),
        ("U2", [0.09, 0.063, 0.303, 0.723], "Brier score"),
    ],
)
def test_a_doubtful_column_is_named_and_the_hint_settles_it(load, heading, cells, reason):
    text = wide(**{heading: cells}, outcome=[1, 0, 0, 1])
    [warning] = [note for note in load(text).notes if note.startswith(f"Check '{heading}'")]
    assert reason in warning
    assert f"--ignore {heading}" in warning
    settled = load(text, ignore=heading)
    assert (values(settled), outcomes(settled)) == (PEOPLE, [1, 0, 0, 1])
    assert "Check" not in notes(settled)


def test_an_unnamed_median_is_found(load):
    rows = "".join(f"e{i},0.1,0.3{i},0.95,0.3{i}\n" for i in range(6))
    assert "Check 'b', 'mid'" in notes(load(f"event,a,b,c,mid\n{rows}"))


def test_no_suspect_is_hidden_behind_a_count(load):
    flags = {f"flag{i}x": [0, 1, 1, 0] for i in range(40)}
    scores = {f"p{i} Brier": [0.1, 0.2, 0.3, 0.4] for i in range(40)}
    said = notes(load(wide(**flags, **scores)))
    assert [name for name in flags | scores if f"'{name}'" not in said] == []


def test_flags_are_suspect_among_percentages_too(load):
    assert "Check 'dome'" in notes(load("event,Ida,dome\nx,60,1\ny,5,0\n", scale="percent"))


def test_the_only_numbers_are_forecasts_whatever_their_heading(load):
    assert values(load("event,score,outcome\nx,0.6,1\n")) == [[0.6]]


@pytest.mark.parametrize(
    ("name", "cell"),
    [("Average", 0.5), ("median", 0.5), ("recency_weighted", 0.5), ("Truth", "no")],
)
def test_a_long_tables_summary_is_no_person(load, name, cell):
    table = load(f"event,forecaster,probability\nx,Ida,0.4\nx,{name},{cell}\nx,Jon,0.6\n")
    assert panels(table) == {"x": {"Ida": 0.4, "Jon": 0.6}}
    assert f"'{name}'" in notes(table)


@pytest.mark.parametrize("names", [("Ida", "Average Joe"), ("Ida", "Truth"), ("mean", "median")])
def test_a_doubtful_forecaster_in_a_long_table_stays_and_is_named(load, names):
    table = load("event,forecaster,probability\nx,{},0.4\nx,{},0.6\n".format(*names))
    assert values(table) == [[0.4, 0.6]]
    assert f"'{names[1]}': " in notes(table)


def test_an_ignored_forecaster_is_not_even_read(load):
    text = "event,forecaster,probability\nx,Ida,0.4\nx,bot,oops\nx,bot,7\n"
    assert values(load(text, ignore=["BOT"])) == [[0.4]]
    with pytest.raises(PartialInfoError, match="no column or forecaster 'bots' to ignore"):
        load(text, ignore="bots")


@pytest.mark.parametrize("name", ["Mean", "Score", "Count", "Rank", "Jo Brier"])
def test_a_person_whose_forecasts_belie_their_name_stays_and_is_named(load, name):
    rows = f"x,Ida,0.4\nx,Jon,0.5\nx,{name},0.9\ny,Ida,0.7\ny,{name},0.2\n"
    table = load("event,forecaster,probability\n" + rows)
    assert values(table) == [[0.4, 0.5, 0.9], [0.7, 0.2]]
    assert f"Check '{name}'" in notes(table)


def test_a_mean_far_from_the_centre_is_a_person(load):
    table = load("event,forecaster,probability\nx,Ida,0.1\nx,Jon,0.9\nx,Mean,0.8\n")
    assert values(table) == [[0.1, 0.9, 0.8]]


@pytest.mark.parametrize(("name", "cell"), [("Mean", "45%"), ("Count", 2)])
def test_cells_that_bear_out_the_name_leave_it_out(load, name, cell):
    table = load(f"event,forecaster,probability\nx,Ida,0.4\nx,Jon,0.5\nx,{name},{cell}\n")
    assert values(table) == [[0.4, 0.5]]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("term", ["01/2024", "02/2024", "11/2024", "1/2025"]),
        ("season", ["23/24", "24/25", "24/25", "24/25"]),
        ("Expiry", ["1/10", "3/20", "1/2", "3/4"]),
        ("threshold", ["<2%", "<5%", ">95%", "<1%"]),
        ("p_value", ["<0.05", "<0.001", "<0.01", "<0.05"]),
    ],
)
def test_dates_and_terms_are_no_fractions_or_bounds(load, heading, cells):
    assert values(load(wide(**{heading: cells}))) == PEOPLE


@pytest.mark.parametrize(
    "cells", [["~70%", "~10%", "", ""], ["<25%", ">75%", "", ""], ["1/7", "5/12", "1/9", "1/2"]]
)
def test_a_column_that_is_nearly_forecasts_is_not_left_out_quietly(load, cells):
    table = load(wide(Kim=cells))
    assert values(table) == PEOPLE
    assert f"Check 'Kim': it was left out for cells such as '{cells[0]}'" in notes(table)


@pytest.mark.parametrize(
    ("heading", "cells", "reason"),
    [
        ("away", [0.1, 0.9, 0.65, 0.75], "the chance of the opposite"),
        ("home", [1, 0, 0.5, 1], "like outcomes"),
        ("Ida_upper", [0.95, 0.3, 0.6, 0.4], "named like a summary"),
    ],
)
def test_complements_ties_and_limits_are_named(load, heading, cells, reason):
    [warning] = [note for note in load(wide(**{heading: cells})).notes if "Check" in note]
    assert warning.startswith(f"Check '{heading}'")
    assert reason in warning
