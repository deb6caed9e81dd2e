"""Whether the home side wins, with each bookmaker's margin divided out of the odds."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, seconds, table

_FOLDER = "53a64a101e064879bade9458bdaf7a76662a7523/football-data.co.uk/england"
SOURCE = Source(
    "jokecamp/FootballData",
    "Bookmakers, on a home win in the Premier League; clustered by date",
    "football-data.co.uk",
    "MIT",
    {f"{year}.csv": f"{_FOLDER}/{year}-{year + 1}/Premier.csv" for year in range(2005, 2013)},
    {"football": "Football"},
    reposted=True,
    outcome_used_from="the next day",
)
_BOOKMAKERS = ("B365", "BS", "BW", "GB", "IW", "LB", "PS", "SB", "SJ", "VC", "WH")


def load(folder: Path) -> Iterator[Forecasts]:
    seasons = (pd.read_csv(folder / f"Premier_{ending}") for ending in SOURCE.places)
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
