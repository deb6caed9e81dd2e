"""Layouts, cells, outcomes and exports. The expected values are worked out by hand."""

import numpy as np
import pandas as pd
import pytest

from readings import outcomes, panels, values

PAIR = {"x": {"Ida": 0.2, "Jon": 0.4}}
SURVEY = {"Hail?": {"Ida": 0.9, "Jon": 0.7}, "Fog?": {"Ida": 0.2, "Jon": 0.35}}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("event,forecaster,probability,n\nx,Ida,0.2,5\nX,Jon,0.4,7\nx,Average,0.3,2", {}),
        (
            "q,who,p\nx,Ida,20\nx,Jon,40",
            {"event": "q", "forecaster": "column 2", "probability": "P", "scale": "percent"},
        ),
        ("id,event,topic,due,Ida,Jon,Average,Brier\n1,x,sport,2031-05-01,0.2,0.4,0.3,0.09", {}),
        ("event,probability,Ida,Jon\nx,0.9,0.2,0.4", {"keep": ["i*", "Jon"]}),
        (
            "event,round,Ida,Jon,Kim\nx,1,0.2,0.4,-1.0\nx,2,0.5,0.5,0.5",
            {"where": "round!=2", "missing": -1},
        ),
        ("event,Ida,Jon,Kim\nx,5,2.5,3.1", {"scale": "odds", "ignore": "kim"}),
        ("event,Ida,Jon\nx,1/5,2 in 5", {"scale": "fraction"}),
    ],
)
def test_a_long_or_a_wide_table(load, text, options):
    assert panels(load(text, **options)) == PAIR


def test_rows_with_no_names_are_numbered(load):
    assert panels(load("y,Ida\n1,0.2\n0,0.4", outcome="y")) == {
        "1": {"Ida": 0.2},
        "2": {"Ida": 0.4},
    }


def test_a_table_that_lacks_a_role_is_refused_with_its_headings(refusal):
    message = refusal("plot,damp,guess\nP-1,40.5,0.7\n")
    assert "--event COLUMN" in message
    assert "'plot' ('P-1'), 'damp' ('40.5'), 'guess' ('0.7')" in message


@pytest.mark.parametrize("name", ["event", "outcome", "cluster", "time", "keep", "ignore"])
def test_an_option_that_names_nothing_is_refused(refusal, name):
    assert f"--{name} 'typo'" in refusal("event,Ida\nx,0.2", **{name: "typo"})


@pytest.mark.parametrize(
    ("cells", "scale", "cause"),
    [
        ("0.6,60", None, "--scale percent"),
        ("60%,1", None, "--scale percent"),
        ("0.6,~80%", None, "'~80%' in column 'Jon'"),
        ("0.6,>50%", None, "'>50%' in column 'Jon'"),
        ("0.6,1/4", None, "--scale fraction"),
        ("60,0.6", "percent", "'0.6' in column 'Jon'"),
        ("60,250", "percent", "'250' in column 'Jon'"),
        ("140,210", "odds", "American"),
        ("1.5,-200", "odds", "American"),
    ],
)
def test_a_cell_whose_meaning_is_in_doubt_is_refused(refusal, cells, scale, cause):
    assert cause in refusal(f"event,Ida,Jon\nx,{cells}", scale=scale)


def with_column(name, make):
    rng = np.random.default_rng(1)
    truth = rng.uniform(0.3, 0.7, 30)
    table = pd.DataFrame({who: truth + rng.uniform(-0.2, 0.2, 30) for who in ["Ida", "Jon", "Kim"]})
    table = table.assign(outcome=1 * (rng.random(30) < truth)).assign(**{name: make})
    return table.round(3).to_csv(index_label="event")


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("wet", lambda table: table.outcome),
        ("fout", lambda table: (table.Ida - table.outcome) ** 2),
        ("midden", lambda table: table.iloc[:, :3].mean(axis=1)),
        ("centrum", lambda table: table.iloc[:, :3].median(axis=1)),
        ("away", lambda table: 1.05 - table.Jon),
        ("fee", lambda table: table.Ida / 10),
        ("Lou Brier", lambda table: table.Ida.to_numpy()[::-1]),
    ],
)
def test_a_doubtful_column_is_refused_until_the_forecasters_are_named(load, refusal, name, make):
    text = with_column(name, make)
    assert repr(name) in refusal(text)
    assert "--keep" in refusal(text)
    assert len(load(text, keep="*").rows) == 120


def test_an_ordinary_column_raises_no_doubt(load):
    assert len(load(with_column("Lou", lambda table: table.Ida.to_numpy()[::-1])).rows) == 120


def test_three_results_are_not_pooled(refusal):
    assert "sum to" in refusal("event,W,T,L\na,.6,.3,.1\nb,.2,.2,.6\nc,.4,.35,.25")


def test_confidences_in_different_sides_are_not_pooled(load, refusal):
    text = "event,forecaster,team,probability\nx,Ida,A,.9\nx,Jon,B,.6\ny,Ida,C,.7\ny,Jon,C,.8"
    assert "recipes.md#a-pick-and-a-confidence" in refusal(text)
    assert values(load(text, ignore="team")) == [0.9, 0.6, 0.7, 0.8]


@pytest.mark.parametrize(
    ("cells", "options", "expected"),
    [
        (["YES", "0.0", "pending", "Annulled (tie)"], {}, [1, 0, None, None]),
        (["H", "none", "postponed", "TBD"], {"yes": "h"}, [1, 0, None, None]),
        (["true", "0.5"], {"void": 0.5}, [1, None]),
    ],
)
def test_outcomes(load, cells, options, expected):
    rows = "".join(f"e{at},0.5,{cell}\n" for at, cell in enumerate(cells))
    assert outcomes(load(f"event,Ida,outcome\n{rows}", **options)) == expected


def test_outcomes_that_are_unclear_or_conflict_are_refused(refusal):
    assert "--yes" in refusal("event,Ida,outcome\nx,0.5,Ayr")
    assert "--yes 'W'" in refusal("event,Ida,outcome\nx,0.5,H", yes="W")
    text = "event,forecaster,probability,outcome\nx,Ida,0.5,1\nx,Jon,0.5,0"
    assert "conflicts with row" in refusal(text)


@pytest.mark.parametrize("marks", [("b", "b"), ("", "B"), ("no", "yes"), ("", "1")])
def test_the_outcome_names_the_winning_option_or_marks_its_row(load, marks):
    table = load("event,pick,Ida,outcome\nq,a,0.3,{}\nq,b,0.7,{}".format(*marks), option="pick")
    assert outcomes(table) == [0, 1]
    assert table.events["question"].tolist() == table.events["cluster"].tolist() == ["q", "q"]


def test_an_outcome_that_may_name_a_side_is_not_given_to_both(load, refusal):
    text = "event,side,Ida,outcome\nq,yes,0.6,yes\nq,no,0.4,yes"
    assert "--option 'side'" in refusal(text, event=["event", "side"])
    assert outcomes(load(text, option="side")) == [1, 0]


def test_long_decimal_odds_are_not_taken_for_american(load):
    assert values(load("event,Ida,Jon\nx,2.5,100", scale="odds")) == [0.4, 0.01]


def test_a_second_table_with_no_header_is_refused(refusal, write):
    truth = write("x,1\ny,0", "truth.csv")
    assert "header" in refusal("event,Ida\nx,0.2\ny,0.3", outcomes=truth)


def test_one_option_may_be_chosen_from_a_question(load):
    text = "event,pick,Ida,outcome\nq,a,0.3,b\nq,b,0.7,b\nr,a,0.6,a\nr,b,0.4,a"
    assert outcomes(load(text, where={"pick": "a"})) == [0, 1]


def test_options_are_not_rescaled_if_one_is_absent(load):
    table = load("event,pick,Ida\nq,a,0.5\nq,b,0.35", option="pick")
    assert table.events["question"].isna().all()


def test_a_question_that_is_forecast_every_day_needs_its_cluster(load, refusal):
    rows = "".join(
        f"r{race},{day},0.{day + 3},{race % 2}\n" for race in range(8) for day in range(4)
    )
    text = f"race,day,Ida,outcome\n{rows}"
    assert "--cluster 'race'" in refusal(text, event=["race", "day"])
    assert load(text, event=["race", "day"], cluster="race").events["cluster"].nunique() == 8


def test_a_question_named_by_two_columns_is_settled_by_one_option(load, refusal):
    races = [(state, office) for state in range(6) for office in range(2)]
    rows = "".join(f"s{s},o{o},{day},0.4,{(s + o) % 2}\n" for s, o in races for day in range(4))
    text, event = f"state,office,day,Ida,outcome\n{rows}", ["state", "office", "day"]
    assert "--cluster 'state'" in refusal(text, event=event)
    assert load(text, event=event, cluster="state").events["cluster"].nunique() == 6


def test_a_column_of_scores_is_no_cluster(load, refusal):
    cases = [(n, 0.55 + n % 8 / 20, int(n % 3 > 0)) for n in range(120)]
    header = "event,forecaster,probability,outcome,other\n"
    scores = header + "".join(f"q{n},Ida,{p:.2f},{y},{(p - y) ** 2:.4f}\n" for n, p, y in cases)
    assert load(scores).events["cluster"].nunique() == 120
    names = header + "".join(f"q{n},Ida,{p:.2f},{y},race {n % 8}{y}\n" for n, p, y in cases)
    assert "--cluster 'other'" in refusal(names)
    assert load(names, ignore="other").events["cluster"].nunique() == 120


@pytest.mark.parametrize(("unit", "scale"), [(1, None), (100, "percent")])
def test_an_unlabelled_row_of_answers_is_no_respondent(load, refusal, unit, scale):
    rows = {"Ida": (0.5, 0.25), "Max": (0.75, 0.5), "What happened": (1, 0)}
    text = "Name,Rain?,Snow?\n" + "".join(
        f"{n},{unit * a},{unit * b}\n" for n, (a, b) in rows.items()
    )
    assert "'What happened'" in refusal(text, scale=scale)
    assert outcomes(load(text, outcome="What happened", scale=scale)) == [1, 0]


@pytest.mark.parametrize(("sign", "scale"), [("%", None), ("", "percent")])
def test_outcomes_in_percent_are_no_forecaster(load, refusal, sign, scale):
    text = "event,Ida,Reality\nx,60#,100#\ny,10#,0#\nz,20#,0#".replace("#", sign)
    assert "'Reality'" in refusal(text, scale=scale)
    assert outcomes(load(text, scale=scale, outcome="Reality")) == [1, 0, 0]


def test_a_row_of_outcomes_may_be_labelled_in_any_column_of_names(load):
    header = "Timestamp,Email,Name,Hail?,Fog?\n"
    rows = "2031-01-01,i@example.org,Ida,90,20\n2031-01-02,j@example.org,Jon,70,35\n"
    found = load(header + rows + ",,Average,80,27\n,,Outcome,100,0", scale="percent")
    assert (values(found), outcomes(found)) == ([0.9, 0.7, 0.2, 0.35], [1, 0])


@pytest.mark.parametrize("second", ["Hail?", "Age"])
def test_ignoring_a_person_by_number_drops_nobody_else(load, second):
    text = f"Participant,{second},Fog?\n10,60,10\n20,80,30\n30,20,50"
    found = load(text, scale="percent", ignore=20, layout="respondents")
    assert panels(found)["Fog?"] == {"10": 0.1, "30": 0.5}


def test_people_who_call_themselves_average_are_kept(load):
    text = "Name,Skill,Hail?,Fog?\nIda,Average,0.9,0.2\nJon,Average,0.7,0.35"
    assert panels(load(text)) == SURVEY


def test_an_event_cannot_be_ignored_as_if_it_were_a_forecaster(refusal):
    assert "--ignore 'y'" in refusal("event,Ida,Jon\nx,0.2,0.4\ny,0.5,0.6", ignore="y")


def test_times_cannot_pick_the_latest_answer_of_people_without_names(load, refusal):
    text = "Timestamp,Vorname,Hail?\n2031-01-01,Ida,0.5\n2031-01-02,Ida,0.9\n2031-01-03,Jon,0.7"
    assert "--forecaster" in refusal(text, time="Timestamp")
    assert values(load(text, time="Timestamp", forecaster="Vorname")) == [0.9, 0.7]
    text = text.replace("Vorname", "What is your email address?")
    assert values(load(text)) == [0.9, 0.7]


def test_a_question_must_be_named_beside_each_option(refusal):
    text = "event,horse,Ida,Jon\nRace 1,Ace,0.6,0.7\n,Bolt,0.4,0.3"
    assert "row 3: the event is empty" in refusal(text, option="horse")


def test_the_number_of_the_round_is_no_percentage(load, refusal):
    rows = "".join(f"e{n},{n // 4 + 1},{37 * n % 90 + 5}\n" for n in range(40))
    assert "'Spieltag'" in refusal("event,Spieltag,Ida\n" + rows, scale="percent")
    assert len(load("event,Week,Ida\n" + rows, scale="percent").rows) == 40


def test_an_unticked_outcome_is_not_scored_while_the_event_may_be_open(load, refusal):
    text = "event,Ida,resolved,outcome\nx,0.6,TRUE,TRUE\ny,0.1,TRUE,FALSE\nz,0.9,FALSE,"
    assert outcomes(load(text)) == [1, 0, None]
    assert "row 4" in refusal(text + "FALSE")
    assert outcomes(load(text + "FALSE", ignore="resolved")) == [1, 0, 0]
    second = {"event": ["x"], "resolved": [False], "outcome": [0]}
    assert "may be open" in refusal("event,Ida\nx,0.6", outcomes=second)
    assert outcomes(load("event,Ida,resolved\nx,0.6,no", outcome="resolved")) == [0]


def test_a_condition_on_the_second_table_leaves_out_the_events_that_fail_it(load):
    second = {"event": list("abbc"), "topic": list("sswt"), "outcome": [1, 0, 1, 1]}
    found = load("event,Ida\na,0.6\nb,0.3\nc,0.8\nd,0.4", outcomes=second, where="topic=s")
    assert dict(zip(found.events.index, outcomes(found), strict=True)) == {
        "a": 1,
        "b": 0,
        "d": None,
    }


def test_a_condition_on_both_tables_keeps_an_event_that_is_still_open(load):
    second = {"event": ["a", "b"], "target": ["flu", "cold"], "outcome": [1, 0]}
    found = load("event,target,Ida\na,flu,0.6\nb,flu,0.3", outcomes=second, where="target=flu")
    assert outcomes(found) == [1, None]


@pytest.mark.parametrize("second", [("Ida", "Ida"), (17, 18)])
def test_a_label_may_stand_just_left_of_a_surveys_numbers(load, second):
    text = "Timestamp,ID,Hail?,Fog?\n2031-01-01,{},0.9,0.2\n2031-01-02,{},0.7,0.35".format(*second)
    found = load(text + "\n,Median,0.8,0.3\n,Outcome,yes,no")
    assert (values(found), outcomes(found)) == ([0.9, 0.7, 0.2, 0.35], [1, 0])


def test_a_condition_that_spells_a_flag_differently_is_refused(load, refusal):
    text = "event,forecaster,probability,bot\nx,Ida,0.2,0\nx,Jon,0.4,0\nx,Kim,0.9,1"
    assert "'TRUE'" in refusal(text, where="bot!=TRUE")
    assert panels(load(text, where="bot!=1")) == PAIR


def test_a_condition_may_be_a_timestamp(load):
    text = "event,date,Ida,Jon\nx,2031-01-01,0.2,0.4\ny,2031-01-02,0.5,0.6"
    assert panels(load(text, where={"date!": pd.Timestamp("2031-01-02")})) == PAIR


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("event,forecaster,pick,probability\nx,Ida,Ayr,0.9\nx,Jon,Rye,0.45", "'pick'"),
        ("event,Home,Draw,Away\nx,0.5,0.3,0.2", "'Draw'"),
        ("event,Ida,Jon\nx,0.6,70% (confident)", "'Jon'"),
        (",probability,probability\nforecaster,Ida,Jon\nevent,,\nx,0.2,0.4", "header"),
    ],
)
def test_a_small_table_that_would_be_misread_is_refused(refusal, text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize("days", [("28.01", "03.02"), ("28.10", "15.11")])
def test_a_day_and_a_month_are_no_round(refusal, days):
    text = "event,forecaster,probability,made\nx,Ida,0.2,{}\nx,Ida,0.4,{}".format(*days)
    assert "is not a time" in refusal(text, time="made")


@pytest.mark.parametrize("size", [2, 30])
def test_the_numbers_of_rows_are_no_percentages(load, refusal, size):
    text = "event,Game,Ida\n" + "".join(f"e{n},{n + 1},{37 * n % 90 + 5}\n" for n in range(size))
    assert "'Game'" in refusal(text, scale="percent")
    assert len(load(text, scale="percent", keep="Ida").rows) == size


def test_several_rows_of_statistics_below_a_table_are_no_events(load):
    text = "event,Ida,Max\nx,0.6,0.8\nAverage,0.6,0.8\nStd dev,0,0\nCount,1,1"
    assert load(text).events.index.tolist() == ["x"]
    assert load("event,Ida\nND,0.6\nSD,0.8\nAverage,0.7").events.index.tolist() == ["ND", "SD"]


def test_events_that_a_second_table_would_confuse_are_refused(refusal):
    truth = {"event": ["6"], "outcome": [1]}
    assert "06" in refusal("event,Ida\n6,0.2\n06,0.6", outcomes=truth)


def test_a_second_table_joins_on_the_columns_that_it_shares(load, refusal, write):
    text, event = "town,week,Ida\nAyr,06,0.2\nAyr,07,0.3\nRye,06,0.4", ["town", "week"]
    truth = write("Town,Week,wet\nayr,6,yes\nRye,6,no", "truth.csv")
    assert outcomes(load(text, event=event, outcomes=truth)) == [1, None, 0]
    table = load(text, event=event, outcomes={"town": ["Ayr"], "outcome": [1]})
    assert outcomes(table) == [1, 1, None]
    assert table.events["cluster"].tolist() == ["Ayr", "Ayr", "Rye / 06"]
    renamed = {"town": ["Ayr"], "wk": ["06"], "outcome": [1]}
    assert "'wk'" in refusal(text, event=event, outcomes=renamed)


def test_outcomes_in_both_tables_must_agree(load, refusal):
    text = "event,Ida,outcome\nx,0.2,1\ny,0.3,"
    assert outcomes(load(text, outcomes={"event": ["y"], "outcome": [0]})) == [1, 0]
    assert "conflicts" in refusal(text, outcomes={"event": ["x"], "outcome": [0]})


def test_a_survey(load):
    text = "Name,Age,Hail?,Fog?,Why?\nIda,31,90,20,cold\nJon,45,70,35,\nAverage,38,80,27,\n"
    table = load(text + "Outcome,,yes,no,", scale="percent")
    assert (panels(table), outcomes(table)) == (SURVEY, [1, 0])
    assert outcomes(load(text, scale="percent", outcomes={"Fog?": [1], "Hail?": [0]})) == [0, 1]
    assert values(load(text, scale="percent", keep=["Jon", "Fog?"])) == [0.35]


def test_a_second_answer_replaces_the_first_only_for_an_address(load, refusal):
    rows = "Hail?,Fog?\n2031-05-02,a@b.c,0.9,\n2031-05-01,a@b.c,0.5,0.2"
    assert values(load(f"Timestamp,Email,{rows}")) == [0.9, 0.2]
    assert "--time" in refusal(f"Timestamp,Name,{rows}")


def test_qualtrics(load):
    text = (
        "Status,Progress,ResponseId,Q1,Q2\nResponse Type,Progress,Response ID,Hail?,Fog?\n"
        + ",".join(['"{""ImportId"":""a""}"'] * 5)
        + "\n0,100,Ida,90,20\n0,50,Jon,70,35\nSpam,100,Kim,1,1"
    )
    assert panels(load(text, scale="percent")) == SURVEY
    assert values(load(text, scale="percent", keep="Q2")) == [0.2, 0.35]


def test_metaculus_counts_the_forecasts_that_stood_at_the_close(load):
    text = """Question ID,Forecaster ID,Forecaster Username,Start Time,End Time,Probability Yes
    5,1,stood,2031-01-02,,0.1
    5,2,withdrew,2031-01-02,2031-01-05,0.2
    5,3,ended,2031-01-02,2031-02-01,0.3
    5,4,late,2031-03-02,,0.4
    5,,recency_weighted,2031-01-02,,0.5"""
    times = {"Actual Close Time": ["2031-02-01"], "Actual Resolve Time": ["2031-03-01"]}
    table = load(text, outcomes={"Question ID": [5], "Resolution": ["yes"], **times})
    assert (panels(table), outcomes(table)) == ({"5": {"stood": 0.1, "ended": 0.3}}, [1])


def test_metaculus_keeps_an_open_questions_forecasts_until_they_expire(load):
    text = """Question ID,Forecaster ID,Forecaster Username,Start Time,End Time,Probability Yes
    5,1,withdrew,2031-01-01,2031-01-02,0.9
    5,2,Ida,2031-01-03,2031-04-03,0.2
    5,3,Jon,2031-01-04,2031-04-04,0.4"""
    assert panels(load(text)) == {"5": PAIR["x"]}
    assert panels(load(text, before="2031-04-03T12:00")) == {"5": {"Jon": 0.4}}


def test_fatebook_tells_reused_titles_apart_and_voids_a_question_with_no_winner(load):
    header = "Question title,Multiple choice option,Forecast created by,Forecast (scale = 0-1)"
    rows = "Run?,,Ida,0.1,1,NO\nRun?,,Ida,0.2,2,YES\nWho?,A,Ida,0.3,3,NO\nWho?,B,Ida,0.7,3,NO"
    table = load(f"{header},Question created at,Resolution\n{rows}")
    assert outcomes(table) == [0, 1, None, None]
    assert table.void == ("Who? / A", "Who? / B")
