"""The loaders of the forecasts of models and bookmakers."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.loading import read_r, seconds, table

_BOOKMAKERS = ("B365", "BS", "BW", "GB", "IW", "LB", "PS", "SB", "SJ", "VC", "WH")
_AIRPORTS = ("Brussels", "Frankfurt", "London", "Zurich")
_COUNTRIES = 29  # each has an equal block of rows in each insurgency file, a row for each month


def midterms2018(folder: Path) -> Iterator[Forecasts]:
    """Whether the Democrat wins, in the races that had been called."""
    rows = pd.read_csv(folder / "forecast_results_2018.csv").query("uncalled == 0")
    event, state = rows.branch + " " + rows.race, rows.race.str[:2]
    yield table(
        "midterms2018", event, rows.version, rows.Democrat_WinProbability, rows.Democrat_Won, state
    )


def football(folder: Path) -> Iterator[Forecasts]:
    """Whether the home side wins, with each bookmaker's margin divided out of the odds."""
    seasons = (pd.read_csv(folder / f"Premier_{year}.csv") for year in range(2005, 2013))
    matches = pd.concat(seasons, ignore_index=True).dropna(subset="FTR")
    quotes = []
    for name in _BOOKMAKERS:
        odds = matches.reindex(columns=[name + result for result in "HDA"])
        chances = 1 / odds[(odds > 1).all(axis=1)]
        home = chances[name + "H"] / chances.sum(axis=1)
        quotes.append(matches.loc[home.index, ["Date", "HomeTeam", "FTR"]].assign(by=name, p=home))
    rows = pd.concat(quotes, ignore_index=True)
    match, won = rows.Date + " " + rows.HomeTeam, rows.FTR == "H"
    day = seconds(pd.to_datetime(rows.Date, format="%d/%m/%y"))
    yield table("football", match, rows.by, rows.p, won, rows.Date, moment=day, resolved=day)


def rain(folder: Path) -> Iterator[Forecasts]:
    """Whether any rain falls at an airport on a day."""
    days = pd.concat(pd.read_csv(folder / f"{name}_1.csv").assign(site=name) for name in _AIRPORTS)
    methods = ["pop_hclr", "pop_hclr_noscale", "pop_idr"]
    rows = days.melt(["site", "date", "obs"], methods, "method", "p")
    event, month = rows.site + " " + rows.date, rows.date.str[:7]
    day = pd.to_datetime(rows.date)
    times = {"moment": seconds(day), "resolved": seconds(day + pd.Timedelta(days=1))}
    yield table("rain", event, rows.method, rows.p, rows.obs > 0, month, **times)


def insurgency(folder: Path) -> Iterator[Forecasts]:
    """Whether a country has an insurgency, in both the calibration and the test sample."""
    samples, first_month = [], 1
    for name in ("calibrationSample", "testSample"):
        sample = read_r(folder / f"{name}.rda").to_pandas()
        months, event = len(sample) // _COUNTRIES, sample.index.map(f"{name} {{}}".format)
        country, month = divmod(sample.index, months)
        samples.append(sample.assign(event=event, country=country, month=first_month + month))
        first_month += months
    rows = pd.concat(samples).melt(["event", "country", "month", "Insurgency"], None, "model", "p")
    # By the package's manual, one model's predictors lag by three months. So we take a forecast to
    # be made that far ahead, when the outcomes of the two months before its own are still unknown.
    times = {"moment": rows.month, "resolved": rows.month + 2}
    outcome = rows.Insurgency
    yield table("insurgency", rows.event, rows.model, rows.p, outcome, rows.country, **times)


def language_models(folder: Path) -> Iterator[Forecasts]:
    """Each model's forecast with all the information, before it saw those of the others."""
    rows = pd.read_csv(folder / "forecasts.csv")
    rows = rows[(rows.stage == "independent") & rows.forecast_id.str.endswith("-full")]
    question, p = rows.question_id, rows.probability / 100
    yield table("language_models", question, rows.model, p, rows.resolution, question)


def niamey(folder: Path) -> Iterator[Forecasts]:
    """Whether it rains at Niamey, on each day of one rainy season."""
    rows = read_r(folder / "precip_Niamey_2016.rda").melt(["date", "obs"], None, "method", "p")
    date = pd.to_datetime(rows.date, unit="D")
    day = seconds(date)
    yield table("niamey", date, rows.method, rows.p, rows.obs, date, moment=day, resolved=day)


def recession(folder: Path) -> Iterator[Forecasts]:
    """Whether the United States' output falls in a quarter, as forecast during that quarter."""
    quarters = read_r(folder / "recession_probability.RData")
    rows = quarters.melt(["dt", "recession"], None, "method", "p")
    quarter = rows["dt"].astype(str).astype(pd.PeriodDtype("Q"))
    # A quarter later the outcome is only a first estimate, so it is used from two quarters later.
    start, end = seconds(quarter.dt.start_time), seconds((quarter + 1).dt.start_time)
    times, year = {"moment": start, "resolved": end}, quarter.dt.year
    yield table("recession", quarter, rows.method, rows.p, rows.recession, year, **times)


def baseball(folder: Path) -> Iterator[Forecasts]:
    """Whether the home side wins, in ten seasons of Major League Baseball."""
    games = pd.read_csv(folder / "mlb_2010_2019.csv")
    # The source mixes up the odds of the two games in a double-header, and counts a tie as a win.
    games = games.drop_duplicates(["date", "team1"], keep=False).query("score1 != score2")
    rows = games.melt(["date", "team1", "y"], ["fivethirtyeight", "vegas"], "by", "p")
    game, day = rows.date + " " + rows.team1, seconds(rows.date)
    yield table("baseball", game, rows.by, rows.p, rows.y, rows.date, moment=day, resolved=day)
