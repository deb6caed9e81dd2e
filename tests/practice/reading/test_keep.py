"""`--keep` and `--yes`: what the user says beats every guess. Each table is typed out."""

import pytest

from partialinfo._common.errors import PartialInfoError
from readings import checks, hint, outcomes, panels, values, with_flags

MATCHES = """Day,Club,Res,Corners,OneW,OneD,OneL,TwoW,TwoD,TwoL
1 June,Ayr,W,9,1.25,6.0,11.0,1.6,4.2,5.0
1 June,Rye,L,4,4.0,3.5,1.9,5.0,3.6,1.7
8 June,Ely,D,6,2.5,3.2,2.9,2.0,3.4,3.8
9 June,Wye,W,7,2.0,3.4,3.8,1.25,6.5,10.0
"""


def test_groups_of_options_get_a_check_and_keep_picks_one_of_each(load):
    options = {"event": "Club", "scale": "odds"}
    said = " ".join(checks(load(MATCHES, **options)))
    assert "'OneW', 'OneD', 'OneL'; 'TwoW', 'TwoD', 'TwoL': they sum to about 1" in said
    assert "Check 'Corners'" in said
    table = load(MATCHES, keep="*W", **options)
    assert values(table) == [[0.8, 0.625], [0.25, 0.2], [0.4, 0.5], [0.5, 0.8]]
    assert checks(table) == []


def test_columns_that_sum_to_one_get_a_check(load):
    text = "event,win,draw,lose\nx,0.5,0.3,0.2\ny,0.1,0.2,0.7\n"
    [check] = checks(load(text))
    assert check.startswith("Check 'win', 'draw', 'lose': they sum to about 1")
    assert "--keep" in check
    assert values(load(text, keep="win")) == [[0.5], [0.1]]


def test_a_column_with_a_role_keeps_it_and_the_rest_are_not_looked_at(load):
    text = "file,y_p,a_p,B_P,guess,junk,junk\n1.png,1,0.3,0.5,0,-5,=A1\n2.png,0,0.9,0.7,1,?!,\n"
    table = load(text, event="file", outcome="y_p", keep="*_p")
    assert panels(table) == {"1.png": {"a_p": 0.3, "B_P": 0.5}, "2.png": {"a_p": 0.9, "B_P": 0.7}}
    assert (outcomes(table), checks(table)) == ([1, 0], [])


@pytest.mark.parametrize("name", ["Average", "Brier", "id", "y", "outcome", "p[1]", "why?"])
def test_any_name_can_be_kept(load, name):
    table = load(f"event,{name},Ida,Jon\nx,1,0.3,0.5\ny,0,0.9,0.7\n", keep=[name, "Ida"])
    assert panels(table) == {"x": {name: 1, "Ida": 0.3}, "y": {name: 0, "Ida": 0.9}}


def test_keep_chooses_people_in_a_long_table_and_people_or_questions_in_a_survey(load):
    text = "event,forecaster,probability\nx,net 1,0.3\nx,Ida,oops\nx,net mean,0.5\n"
    assert values(load(text, keep="net *")) == [[0.3, 0.5]]
    survey = "Name,Rain?,Snow?\nIda,0.3,0.9\nJon,0.5,0.7\n"
    assert values(load(survey, keep="Jon")) == [[0.5], [0.7]]
    assert values(load(survey, keep="Snow?")) == [[0.9, 0.7]]


@pytest.mark.parametrize(
    "text", ["event,Ida\nx,0.3\n", "event,forecaster,probability\nx,Ida,0.3\n"]
)
def test_a_name_that_matches_nothing_is_refused(load, text):
    with pytest.raises(PartialInfoError, match=r"--keep 'J\*' matches none of 'Ida'"):
        load(text, keep=["Ida", "J*"])


@pytest.mark.parametrize(
    ("cells", "yes", "right"),
    [
        (["W", "L", "D", "", "pending", "cancelled"], "w", [1, 0, 0, None, None, None]),
        (["W", "L", "D"], ["W", "D"], [1, 0, 1]),
        (["1", "2", "2.0"], 2, [0, 1, 1]),
        (["yes", "no"], "no", [0, 1]),
        (["none", "some"], "none", [1, 0]),
    ],
)
def test_yes_names_the_outcome_and_others_mean_no(load, cells, yes, right):
    text = "event,Ida,outcome\n" + "".join(f"e{i},0.5,{cell}\n" for i, cell in enumerate(cells))
    assert outcomes(load(text, yes=yes)) == right


def test_a_yes_that_is_no_outcome_is_refused(load):
    with pytest.raises(PartialInfoError, match=r"no outcome is 'Win', .* They are 'W', 'L'"):
        load("event,Ida,outcome\nx,0.5,W\ny,0.5,L\n", yes="Win")
    with pytest.raises(PartialInfoError, match="--yes needs the outcomes"):
        load("event,Ida\nx,0.5\n", yes="W")


SURVEY = "Name,Q1,Q2\nAda,0.6,0.1\nQuinn,0.8,0.3\nOutcome,yes,no\n"


def test_a_pattern_that_fits_people_and_questions_is_refused(load):
    with pytest.raises(PartialInfoError, match=r"both people \('Quinn'\) and columns \('Q1', 'Q2'"):
        load(SURVEY, keep="Q*")
    assert values(load(SURVEY, keep=["Q1", "Q2"])) == [[0.6, 0.8], [0.1, 0.3]]


def test_keeping_some_people_keeps_the_row_of_outcomes(load):
    table = load(SURVEY, keep="Quinn")
    assert (values(table), outcomes(table)) == ([[0.8], [0.3]], [1, 0])


def test_under_yes_the_outcome_none_means_no_unless_it_is_void(load):
    text = "event,Ida,outcome\nx,0.6,heavy\ny,0.2,none\nz,0.5,\n"
    table = load(text, yes="heavy")
    assert outcomes(table) == [1, 0, None]
    followed = load(text, **with_flags(hint(*checks(table), "--void"), yes="heavy"))
    assert (outcomes(followed), checks(followed)) == ([1, None, None], [])
