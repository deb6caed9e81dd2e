"""The loaders of people's forecasts."""

import json
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.loading import read_metaggr, read_r, table

_MARKETS = ("infer", "manifold", "metaculus", "polymarket")


def forecastbench(folder: Path) -> Iterator[Forecasts]:
    """The resolved questions. A market is one event; any other has one for each date."""

    def read_events(name: str, field: str) -> pd.DataFrame:
        records = json.loads((folder / name).read_bytes())[field]
        # A list of ids marks a combination of two questions.
        events = pd.DataFrame([record for record in records if isinstance(record["id"], str)])
        question = events["source"] + "/" + events["id"]
        dated = question + "/" + events["resolution_date"].fillna("")
        is_market = events["source"].isin(_MARKETS)
        return events.assign(cluster=question, event=question.where(is_market, dated))

    forecasts = read_events("2024-07-21.ForecastBench.human_super_individual.json", "forecasts")
    outcomes = read_events("2024-07-21_resolution_set.json", "resolutions")
    outcomes = outcomes[outcomes["resolved"] & outcomes["resolved_to"].isin((0, 1))]
    rows = forecasts.merge(outcomes[["event", "resolved_to"]], validate="many_to_one")
    yield table(
        "forecastbench", rows.event, rows.user_id, rows.forecast, rows.resolved_to, rows.cluster
    )


def replicats(folder: Path) -> Iterator[Forecasts]:
    """Best estimates that a direct replication succeeds: a table for each round."""
    ratings = read_r(folder / "data_ratings.rda").merge(read_r(folder / "data_outcomes.rda"))
    best = ratings.query("element == 'three_point_best' and question == 'direct_replication'")
    for name, rows in best.groupby("round"):
        claim, p = rows.paper_id, rows.value / 100
        yield table(f"replicats_{name}", claim, rows.user_name, p, rows.outcome, claim)


def replication_surveys(folder: Path) -> Iterator[Forecasts]:
    """Whether a finding replicates, in four projects' surveys. Each has its own forecasters."""
    findings = pd.read_csv(folder / "All Study Data.csv", encoding="latin-1")
    answers = pd.read_csv(folder / "All Survey Data.csv")
    rows = answers.merge(findings[["finding_id", "replicated"]], validate="many_to_one")
    # Answers with no id are told apart by their order within a finding.
    position = rows[rows.forecaster_id.isna()].groupby("finding_id").cumcount()
    person = rows.project + "/" + rows.forecaster_id.fillna("unnamed " + position.astype(str))
    finding = rows.finding_id
    yield table("replication_surveys", finding, person, rows.response, rows.replicated, finding)


def ncaa(folder: Path) -> Iterator[Forecasts]:
    """Whether a team wins, in the rounds of 64 and of 16 together. Each game is a cluster."""
    rows = read_metaggr(folder, "NCAA", ["R64", "R16"])
    yield table("ncaa", rows.event, rows.person, rows.p, rows.truth, rows.event)
