"""Best estimates that a direct replication succeeds: a table for each round."""

from collections.abc import Iterator
from pathlib import Path

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, read_r, table

SOURCE = Source(
    "metamelb-repliCATS/aggreCAT",
    "Experts, on whether a study will replicate, before and after discussion",
    "repliCATS project; Gould et al.",
    "MIT",
    {".rda": "7da29a84881fc42b6f979c64c9f38bde9cb2de22/data/{}"},
    {"replicats_round_1": "repliCATS round 1", "replicats_round_2": "repliCATS round 2"},
    paper="gould2023",
    shaped_crowd=True,
)


def load(folder: Path) -> Iterator[Forecasts]:
    ratings = read_r(folder / "data_ratings.rda").merge(read_r(folder / "data_outcomes.rda"))
    best = ratings.query("element == 'three_point_best' and question == 'direct_replication'")
    for name, rows in best.groupby("round"):
        claim = rows.paper_id
        yield table(
            f"replicats_{name}", claim, rows.user_name, rows.value / 100, rows.outcome, claim
        )
