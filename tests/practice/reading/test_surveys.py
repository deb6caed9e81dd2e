"""A row for each person. Every table holds the forecasts typed out in ANSWERS."""

import re

import pytest

from partialinfo._common.errors import PartialInfoError
from readings import checks, notes, outcomes, panels, values

ANSWERS = [[0.9, 0.7, 0.65], [0.2, 0.35, 0.05]]
FORMS = """\
Timestamp,Email Address,Name,Will it hail?,Does the bridge open?,Anything to add?
3/2/2026 8:15:00,ida@example.org,Ida,0.9,0.2,good luck
3/2/2026 9:40:12,jon@example.org,Jon,0.7,0.35,10
3/4/2026 21:00:59,kim@example.org,Kim,0.65,0.05,no
"""
CONTEST = "Player,hail,bridge,Brier\nIda,90,20,0.025\nJon,70,35,0.1\nKim,65,5,0.06\n"
CODES = "StartDate,Status,Progress,ResponseId,Q_RecaptchaScore,Q1_1,Q2_1,Q3_Page Submit\n"
WORDING = 'Start Date,Response Type,Progress,Response ID,Q_RecaptchaScore,"Hail,\nin %",Bridge,T\n'
IDS = ",".join(['"{""ImportId"":""x""}"'] * 8) + "\n"
RESPONSES = """\
2026-03-01 10:00:00,Survey Preview,100,R_0,1,50,50,1.5
2026-03-02 08:15:00,IP Address,100,R_1,0.9,90,20,12.5
2026-03-02 09:40:12,IP Address,100,R_2,1,70,35,8
2026-03-04 21:00:59,IP Address,80,R_3,0.7,65,5,31
"""
PERCENT, SURVEY = {"scale": "percent"}, {"layout": "respondents"}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (FORMS, {}),
        ("Timestamp,Hail?,Bridge?\n1/1/26,0.9,0.2\n1/1/26,0.7,0.35\n1/1/26,0.65,0.05\n", {}),
        ("Q1;Q2\n0,9;0,2\n0,7;0,35\n0,65;0,05\n", {}),
        ("hail,bridge\n0.9,0.2\n0.7,0.35\n0.65,0.05\n", SURVEY),
        (",1,2\nIda,0.9,0.2\nJon,0.7,0.35\nKim,0.65,0.05\n", SURVEY),
        ("Name,Age,Q1,Q2\n,31,90,20\nAnonymous,45,70,35\n,28,65,5\n", PERCENT),
        ("Job,Q1,Q2\nForecaster,90,20\nCook,70,35\nCook,65,5\n", PERCENT),
        ("ID,Email,Name,Q1,Q2\n1,anonymous,,90,20\n2,anonymous,,70,35\n3,,,65,5\n", PERCENT),
        (CONTEST, PERCENT),
        ("Spring contest\n\n" + CONTEST + "Average,75,20,\n", PERCENT),
        (CODES + WORDING + IDS + RESPONSES, PERCENT),
        (CODES + WORDING + "\n" + IDS + RESPONSES, PERCENT),
        (CODES + WORDING + RESPONSES, PERCENT),
        (CODES + RESPONSES, PERCENT),
    ],
)
def test_people_are_forecasters_and_questions_are_events(load, text, options):
    table = load(text, **options)
    assert values(table) == ANSWERS
    assert table.missing == 0
    assert all(re.match("Check '(Brier|Average)': left out", note) for note in checks(table))


@pytest.mark.parametrize(
    ("row", "options"),
    [
        ("Outcome,1,0,", {}),
        ("Resolved (1 = yes),yes,no,", {}),
        ("Answer key:,100,0,", {}),
        ("Verdict,TRUE,FALSE,", {"outcome": "verdict"}),
    ],
)
@pytest.mark.parametrize("place", [1, 4])
def test_a_labelled_row_holds_the_outcomes(load, row, options, place):
    lines = CONTEST.replace("Player", "Entry").splitlines()
    lines.insert(place, row)
    table = load("\n".join(lines), **PERCENT, **SURVEY, **options)
    assert (values(table), outcomes(table)) == (ANSWERS, [1, 0])


def test_a_row_of_outcomes_shows_the_layout_and_outlives_a_filter(load):
    text = "Entry,league,hail,bridge\nIda,a,0.9,0.2\nJon,b,0.7,0.35\nResult,,1,annulled\n"
    table = load(text, where={"league": "b"})
    assert (panels(table), outcomes(table)) == (
        {"hail": {"Jon": 0.7}, "bridge": {"Jon": 0.35}},
        [1, None],
    )


def test_what_may_be_no_person_or_no_question_is_named(load):
    text = "Name,Hail?,Bridge?,Seat,How many hours did you take?\nIda,90,20,14,2\nKey,1,0,,\n"
    said = notes(load(text, **PERCENT))
    assert "Check 'Key': it holds only 0 and 1" in said
    assert "Check 'Seat', 'How many hours did you take?'" in said


@pytest.mark.parametrize("heading", ["Name", ""])
def test_where_rows_could_be_either_the_user_decides(load, heading):
    text = f"{heading},hail,bridge\nIda,0.9,0.2\nJon,0.7,0.35\nKim,0.65,0.05\n"
    with pytest.raises(PartialInfoError, match="--layout respondents"):
        load(text)
    assert values(load(text, **SURVEY)) == ANSWERS
    assert values(load(text, layout="wide")) == [[0.9, 0.2], [0.7, 0.35], [0.65, 0.05]]


def test_a_survey_forced_into_the_wide_layout_is_remarked_on(load):
    text = FORMS.replace(",10\n", ",\n")
    assert "--layout respondents" in notes(load(text, event="Timestamp"))


def test_a_long_table_is_never_taken_for_a_survey(load):
    rows = "".join(f"2026-01-0{i + 1},{'ab'[i % 2]},t{i // 2},0.{i + 1},0.5\n" for i in range(6))
    with pytest.raises(PartialInfoError, match="each row is one forecast") as refusal:
        load(f"timestamp,user,topic,p,certainty\n{rows}")
    assert "respondents" not in str(refusal.value)


def test_a_second_answer_replaces_the_first_only_if_the_address_is_the_same(load):
    text = FORMS + "3/14/2026 7:00:00,ida@example.org,Ida,0.5,,\n"
    latest = [[0.7, 0.65, 0.5], ANSWERS[1]]
    assert values(load(text)) == latest
    assert values(load(text, before="2026-03-10")) == ANSWERS
    with pytest.raises(PartialInfoError, match=r"second forecast from 'Ida'.*--time Timestamp"):
        load(text, forecaster="Name")
    assert values(load(text, forecaster="Name", time="Timestamp")) == latest


@pytest.mark.parametrize("key", ["Q2_1", "Bridge"])
def test_a_qualtrics_question_is_known_by_its_code_and_its_wording(load, write, key):
    text = CODES + WORDING + IDS + RESPONSES
    assert values(load(text, ignore=key, **PERCENT)) == ANSWERS[:1]
    answers = write(f"question,result\n{key},no\n", "answers.csv")
    assert outcomes(load(text, outcomes=answers, **PERCENT)) == [None, 0]


def test_stray_words_are_listed_and_the_hint_settles_them(load):
    text = CONTEST + "Lou,no idea,,\nMo,,pass,\n"
    with pytest.raises(PartialInfoError, match=r"row 5: .*--missing 'no idea' --missing pass"):
        load(text, **PERCENT)
    assert values(load(text, missing=["no idea", "pass"], **PERCENT)) == ANSWERS


SHEET = "Name,Hail?,Bridge?\nIda,90,20\nJon,70,35\nKim,65,5\n"


@pytest.mark.parametrize(
    "text",
    [
        SHEET + "Average,75,20\nSD,13,15\nN,3,3\nMax,90,35\n",
        SHEET + "Min,65,5\nMax,90,35\n",
        SHEET.replace("Kim", "Max") + "Average,75,20\n",
        SHEET.replace("Ida", "Average,75,20\nMax"),
        SHEET.replace("Ida", "Category,Weather,Roads\nCloses,1/5,3/4\nWeight,1,2\nIda"),
        "Name,Hail?,Why?,Bridge?,Why?\nIda,90,,20,\nJon,70,,35,\nKim,65,,5,\n",
        "ID,Name,Last modified time,Hail?,Bridge?\n1,,,90,20\n2,,,70,35\n3,,,65,5\n",
        SHEET.replace("Hail?,Bridge?", "Outcome of the vote is yes?,Will Ida get an ID"),
    ],
)
def test_the_people_and_questions_are_told_from_what_surrounds_them(load, text):
    assert values(load(text, **PERCENT)) == ANSWERS


def test_the_label_of_the_outcomes_may_stand_in_the_second_column(load):
    text = "#,Team,hail,bridge\n1,Ida,90,20\n2,Jon,70,35\n3,Kim,65,5\n,Outcome,1,0\n"
    table = load(text, **PERCENT, **SURVEY)
    assert (values(table), outcomes(table)) == (ANSWERS, [1, 0])


def test_a_row_that_says_which_are_resolved_is_no_row_of_outcomes(load):
    table = load(SHEET + "Resolved?,yes,no\nOutcome,no,\n", **PERCENT)
    assert (values(table), outcomes(table)) == (ANSWERS, [0, None])


@pytest.mark.parametrize(("heading", "cell"), [("Was it fun (0-10)?", 9), ("Which county?", 4)])
def test_a_rating_or_a_numbered_choice_among_the_questions_is_named(load, heading, cell):
    table = load(f"Name,Hail?,{heading}\nIda,90,{cell}\nJon,70,2\n", **PERCENT)
    assert f"Check '{heading}'" in notes(table)
