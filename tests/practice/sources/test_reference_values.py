"""The real data, from the folder that PARTIALINFO_DATA_DIR names."""

import os
from pathlib import Path

import numpy as np
import pytest

from partialinfo._common.project import STORED_STUDY
from partialinfo._practice.pooling.pool import pool
from partialinfo._practice.sources import loading, people
from partialinfo._workflow.public_reference import mismatches_by_table, studied

FOLDER = os.environ.get("PARTIALINFO_DATA_DIR", "")
pytestmark = pytest.mark.skipif(not FOLDER, reason="PARTIALINFO_DATA_DIR is not set")


def test_the_stored_scores_are_those_of_the_data():
    study = studied(FOLDER)
    assert study["absent"].empty
    assert not any(mismatches_by_table(STORED_STUDY, study).values())


@pytest.mark.parametrize(
    ("method", "aggregator"),
    [("ArMean", "average"), ("Median", "median"), ("LOArMean", "logit_average")],
)
def test_round_two_matches_the_aggregates_that_replicats_published(method, aggregator):
    folder = Path(FOLDER, "replicats")
    published = loading.read_r(folder / "data_confidence_scores.rda")
    expected = published[published["method"] == method].set_index("paper_id")["cs"]
    _, round_two = people.replicats(folder)
    ours = pool(round_two, 1e-15).set_index("event")[aggregator]
    assert len(expected) == 25
    assert ours.to_dict() == pytest.approx(expected.to_dict(), abs=1e-12)


def test_the_median_superforecaster_has_the_score_on_forecastbenchs_leaderboard():
    (table,) = people.forecastbench(Path(FOLDER, "forecastbench"))
    median = pool(table, 1e-15).set_index("event")["median"]
    median = median[~median.index.str.match("(infer|manifold|metaculus|polymarket)/")]
    assert len(median) == 521
    assert round(np.mean((median - table.events["outcome"][median.index]) ** 2), 3) == 0.122
