"""Whether the home side wins, in ten seasons of Major League Baseball."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, seconds, table

SOURCE = Source(
    "yjchoe/ComparingForecasters",
    "A model and the betting odds, on a home win in baseball; clustered by date",
    "FiveThirtyEight; Choe and Ramdas",
    "MIT, but with terms of their own",
    {".csv": "52748c86e0429a9612dc79892c3be6156a524132/forecasts/{}"},
    {"baseball": "Baseball"},
    paper="choe2024",
    reposted=True,
    unseen=True,
    outcome_used_from="the next day",
)


def load(folder: Path) -> Iterator[Forecasts]:
    games = pd.read_csv(folder / "mlb_2010_2019.csv")
    # The source mixes up the odds of the two games in a double-header, and counts a tie as a win.
    games = games.drop_duplicates(["date", "team1"], keep=False).query("score1 != score2")
    rows = games.melt(["date", "team1", "y"], ["fivethirtyeight", "vegas"], "by", "p")
    game, day = rows.date + " " + rows.team1, seconds(rows.date)
    yield table("baseball", game, rows.by, rows.p, rows.y, rows.date, moment=day, resolved=day)
