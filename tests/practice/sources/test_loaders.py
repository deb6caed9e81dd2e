"""The loaders, on made-up files in each publisher's layout."""

import json
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import rdata

from partialinfo._practice.sources import models, people, quizzes


def outcomes_known(table):
    """For each event, how many outcomes it may learn from."""
    return [(table.events["resolved"] < moment).sum() for moment in table.events["moment"]]


def test_forecastbench_joins_markets_without_the_date_and_keeps_what_is_resolved(tmp_path):
    def records(fields, *rows):
        return [
            dict(zip(["source", "id", "resolution_date", *fields], r, strict=True)) for r in rows
        ]

    forecasts = records(
        ["user_id", "forecast"],
        ("manifold", "m", None, "ann", 0.1),
        ("fred", "q", "d1", "ann", 0.2),
        ("fred", "q", "d2", "ann", 0.3),
        ("fred", "q", "d3", "ann", 0.4),
        ("infer", "half", None, "ann", 0.5),
    )
    resolutions = records(
        ["resolved", "resolved_to"],
        ("manifold", "m", "d9", True, 1.0),
        ("fred", "q", "d1", True, 0.0),
        ("fred", "q", "d2", True, 1.0),
        ("fred", "q", "d3", False, 1.0),
        ("fred", ["q", "r"], "d1", True, 1.0),
        ("infer", "half", "d1", True, 0.5),
    )
    for name, content in [
        (".ForecastBench.human_super_individual", {"forecasts": forecasts}),
        ("_resolution_set", {"resolutions": resolutions}),
    ]:
        (tmp_path / f"2024-07-21{name}.json").write_text(json.dumps(content))
    (table,) = people.forecastbench(tmp_path)
    assert table.rows["probability"].tolist() == [0.1, 0.2, 0.3]
    assert table.events.to_numpy().tolist() == [[1, "manifold/m"], [0, "fred/q"], [1, "fred/q"]]


def test_midterms_are_clustered_by_state_and_must_be_called(tmp_path):
    (tmp_path / "forecast_results_2018.csv").write_text(
        "branch,race,version,Democrat_WinProbability,Democrat_Won,uncalled\n"
        "House,XX-1,a,0.2,0,0\nHouse,XX-1,b,0.3,0,0\nSenate,XX-S1,a,0.9,1,0\nHouse,YY-1,a,0.5,0,1\n"
    )
    (table,) = models.midterms2018(tmp_path)
    assert table.rows["probability"].tolist() == [0.2, 0.3, 0.9]
    assert table.events.to_numpy().tolist() == [[0, "XX"], [1, "XX"]]


def test_replicats_gives_each_rounds_best_estimates_as_fractions(tmp_path):
    ratings = pd.DataFrame(
        {
            "round": ["round_1", "round_1", "round_1", "round_2"],
            "paper_id": "7",
            "user_name": "ann",
            "question": ["direct_replication", "direct_replication", "other", "direct_replication"],
            "element": ["three_point_best", "three_point_lower", *["three_point_best"] * 2],
            "value": [60.0, 10.0, 20.0, 75.0],
        }
    )
    outcomes = pd.DataFrame({"paper_id": ["6", "7"], "outcome": [0.0, 1.0]})
    for name, content in {"data_ratings": ratings, "data_outcomes": outcomes}.items():
        rdata.write_rda(tmp_path / f"{name}.rda", {name: content})
    assert [
        (table.name, table.rows["probability"].item(), table.events["outcome"].item())
        for table in people.replicats(tmp_path)
    ] == [("replicats_round_1", 0.6, 1), ("replicats_round_2", 0.75, 1)]


def test_general_knowledge_keeps_the_statements_of_its_five_parts_apart(tmp_path):
    contents = {
        "E": [np.array([0.1, 0.2]), np.array([0.9])],
        "ID": [np.array([1.0, 2.0]), np.array([1.0])],
        "THETA": np.array([0, 1]),
    }
    for part in range(1, 6):
        for kind, content in contents.items():
            rdata.write_rda(tmp_path / f"{kind}_GK_{part}.RData", {f"{kind}_GK_{part}": content})
    (table,) = quizzes.general_knowledge(tmp_path)
    assert table.rows["probability"].tolist() == [0.1, 0.2, 0.9] * 5
    assert table.events["outcome"].tolist() == [0, 1] * 5


def test_replication_surveys_keep_answers_with_no_id_and_keep_projects_apart(tmp_path):
    (tmp_path / "All Study Data.csv").write_bytes(
        b"finding_id,cite,replicated\n1,Zo\xeb,0\n2,b,1\n"
    )
    (tmp_path / "All Survey Data.csv").write_text(
        "project,finding_id,forecaster_id,response\nP,1,,0.1\nP,1,x,0.2\nP,1,,0.3\nQ,2,x,0.4\n"
    )
    (table,) = people.replication_surveys(tmp_path)
    assert table.rows["probability"].tolist() == [0.1, 0.2, 0.3, 0.4]
    assert table.rows["forecaster"].nunique() == 4
    assert table.events["outcome"].tolist() == [0, 1]


def test_football_divides_out_the_margin_and_skips_odds_that_are_none(tmp_path):
    for year in range(2005, 2013):
        (tmp_path / f"Premier_{year}.csv").write_text(
            "Date,HomeTeam,FTR,BWH,BWD,BWA,WHH,WHD,WHA,BbAvH,BbAvD,BbAvA\n"
            f"13/08/{year % 100:02},A,H,1.8,3.6,3.6,1,3,3,2,2,2\n"
            f"13/08/{year % 100:02},B,D,2,,2,2.7,2.7,2.7,2,2,2\n,,,,,,,,,,,\n"
        )
    (table,) = models.football(tmp_path)
    assert table.rows["probability"].tolist() == pytest.approx([1 / 2] * 8 + [1 / 3] * 8)
    assert table.events["outcome"].tolist() == [1] * 8 + [0] * 8
    assert table.events["cluster"].nunique() == 8
    assert outcomes_known(table) == [0, 2, 4, 6, 8, 10, 12, 14] * 2


def test_rain_is_any_amount_and_a_month_is_one_cluster_at_all_airports(tmp_path):
    for airport in ["Brussels", "Frankfurt", "London", "Zurich"]:
        (tmp_path / f"{airport}_1.csv").write_text(
            "date,obs,pop_hclr,pop_hclr_noscale,pop_idr,tail_idr\n"
            "1999-01-31,0,0.1,0.2,0.3,0.9\n1999-02-01,0.1,0.4,0.5,0.6,0.9\n"
            "1999-02-02,0,0,0,0,0.9\n"
        )
    (table,) = models.rain(tmp_path)
    assert table.events["outcome"].tolist() == [0, 1, 0] * 4
    assert table.events["cluster"].tolist() == ["1999-01", "1999-02", "1999-02"] * 4
    assert outcomes_known(table) == [0, 0, 4] * 4
    assert table.rows.groupby("event")["probability"].sum().tolist() == pytest.approx(
        [0.6, 1.5, 0] * 4
    )


def test_prelec_turns_confidence_in_no_into_a_probability_of_yes(tmp_path):
    for name, question in {"study1c": "state", "study2": "qname", "study3": "image"}.items():
        text = f"{question},subject,own,confidence,actual\né,01,1,0.9,0\né,1,0,0.75,0\n"
        (tmp_path / f"{name}.csv").write_text(text, encoding="latin-1")
    tables = list(quizzes.prelec(tmp_path))
    assert [table.name for table in tables] == ["prelec_states", "prelec_trivia", "prelec_lesions"]
    for table in tables:
        assert table.rows.to_numpy().tolist() == [["é", "01", 0.9], ["é", "1", 0.25]]


def test_insurgency_gives_each_country_a_block_of_rows_in_each_file(tmp_path, monkeypatch):
    def read_r(path):  # rdata reads a matrix with named columns, but cannot write one
        months = {"calibrationSample": 3, "testSample": 2}[path.stem]
        country = np.repeat(np.arange(29), months)
        frame = pd.DataFrame({"A": country / 100, "B": 0.5, "Insurgency": country % 2})
        return SimpleNamespace(to_pandas=lambda: frame)

    monkeypatch.setattr(models, "read_r", read_r)
    (table,) = models.insurgency(tmp_path)
    rows = table.rows.query("forecaster == 'A'").join(table.events, on="event")
    assert (len(table.events), len(table.rows)) == (145, 290)
    assert rows["cluster"].astype(int).tolist() == (rows["probability"] * 100).round().tolist()
    assert (rows["outcome"] == rows["cluster"].astype(int) % 2).all()
    assert outcomes_known(table) == [0, 0, 0] * 29 + [29, 58] * 29  # three months later


def test_language_models_are_taken_with_full_information_and_before_they_confer(tmp_path):
    (tmp_path / "forecasts.csv").write_text(
        "question_id,resolution,forecast_id,stage,model,probability\n"
        "1,0,1-m-full,independent,m,20\n1,0,1-m-none,independent,m,30\n1,0,1-n-full,later,n,40\n"
    )
    (table,) = models.language_models(tmp_path)
    assert table.rows.to_numpy().tolist() == [["1", "m", 0.2]]


def test_niamey_counts_days_from_1970_and_knows_yesterday(tmp_path):
    days = pd.DataFrame({"date": [1.0, 2.0], "A": [0.1, 0.2], "B": [0.3, 0.4], "obs": [0.0, 1.0]})
    rdata.write_rda(tmp_path / "precip_Niamey_2016.rda", {"precip_Niamey_2016": days})
    (table,) = models.niamey(tmp_path)
    assert table.rows["probability"].tolist() == [0.1, 0.2, 0.3, 0.4]
    assert table.events["outcome"].to_dict() == {"1970-01-02": 0, "1970-01-03": 1}
    assert outcomes_known(table) == [0, 1]


def test_a_recession_is_known_two_quarters_later_and_a_year_is_one_cluster(tmp_path):
    quarters = pd.DataFrame(
        {"dt": ["1999Q3", "1999Q4", "2000Q1"], "spf": 0.1, "recession": [False, True, False]}
    )
    rdata.write_rda(tmp_path / "recession_probability.RData", {"recession_probability": quarters})
    (table,) = models.recession(tmp_path)
    assert table.events["outcome"].tolist() == [0, 1, 0]
    assert table.events["cluster"].tolist() == ["1999", "1999", "2000"]
    assert outcomes_known(table) == [0, 0, 1]


def test_ncaa_keeps_the_games_of_its_two_rounds_apart(tmp_path):
    for part, p, won in [("R64", 0.2, 0), ("R16", 0.7, 1)]:
        contents = {"E": [np.array([p, 0.5])], "ID": [np.array([1.0, 2.0])]}
        for kind, content in (contents | {"THETA": np.array([won])}).items():
            name = f"{kind}_NCAA_{part}"
            rdata.write_rda(tmp_path / f"{name}.RData", {name: content})
    (table,) = people.ncaa(tmp_path)
    assert table.rows["probability"].tolist() == [0.2, 0.5, 0.7, 0.5]
    assert table.events["outcome"].tolist() == [0, 1]


def test_baseball_drops_ties_and_both_games_of_a_double_header(tmp_path):
    (tmp_path / "mlb_2010_2019.csv").write_text(
        "date,team1,score1,score2,y,fivethirtyeight,vegas,vegas_open\n"
        "1999-05-01,A,1,0,1,0.1,0.2,0.9\n1999-05-01,B,1,1,1,0.5,0.5,0.9\n"
        "1999-05-02,A,0,1,0,0.3,0.4,0.9\n1999-05-02,B,1,0,1,0.5,0.5,0.9\n"
        "1999-05-02,B,0,2,0,0.5,0.5,0.9\n"
    )
    (table,) = models.baseball(tmp_path)
    assert table.rows["probability"].tolist() == [0.1, 0.3, 0.2, 0.4]
    assert table.events["outcome"].tolist() == [1, 0]
    assert outcomes_known(table) == [0, 1]


def test_political_knowledge_turns_being_right_into_a_probability_of_true(tmp_path):
    answers = pd.DataFrame(
        [
            (1.0, 1.0, "The Moon is round. [T.]", 0.75, 1.0),
            (1.0, 2.0, "The Moon is round. [T.]", 0.75, 0.0),
            (1.0, 3.0, "The Moon is round. [T.]", 0.25, 1.0),
            (1.0, np.nan, "The Moon is round. [T.]", 0.75, 1.0),
            (2.0, 1.0, "The moon is ROUND (T)", 1.0, 1.0),
            (3.0, 1.0, "The Moon (Titan) is flat. [F]", 1.0, 1.0),
        ],
        columns=["year", "user_id", "question", "confidence", "outcome"],
    ).assign(question_no=1.0)
    rdata.write_rda(tmp_path / "question_results.rda", {"question_results": answers})
    (table,) = quizzes.political_knowledge(tmp_path)
    assert table.rows["probability"].tolist() == [0.75, 0.25, 1, 0]
    assert table.events["outcome"].tolist() == [1, 1, 0]
    assert table.events["cluster"].duplicated().tolist() == [False, True, False]


def test_brainbench_takes_first_answers_and_asks_about_the_false_version_if_odd(tmp_path):
    (tmp_path / "participant_data.csv").write_text(
        "pid,abstract_id,journal_section,confidence,correct\n"
        "1,2,human_A,50,1\n2,2,human_B,50,0\n1,2,human_A,0,1\n3,2,machine_A,50,1\n"
        "1,3,human_A,100,1\n2,3,human_A,50,0\n"
    )
    (table,) = quizzes.brainbench(tmp_path)
    assert table.rows["probability"].tolist() == [0.75, 0.25, 0, 0.75]
    assert table.events.to_numpy().tolist() == [[1, "2"], [0, "3"]]
