import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from forecast_tables import letter_pairs, table_of
from partialinfo._practice.pooling.pool import panels_of
from partialinfo._practice.study.design import Design
from partialinfo._practice.study.isotonic import recalibrated

LEARNERS = ["learned", "learned_anonymous", "contribution", "base_rate"]


@pytest.mark.parametrize("cluster", [0, 3, 9])
def test_no_outcome_reaches_an_aggregate_in_its_own_cluster(cluster):
    pairs, outcomes = letter_pairs(40, 0.5)
    clusters = np.arange(40) % 10
    inside = clusters == cluster
    before, after = (
        Design(table_of(pairs, each, clusters), seed=1) for each in (outcomes, outcomes ^ inside)
    )
    for name in ["pairs", "pairs_recalibrated", "all"]:
        old, new = before.cases(name, 0.01), after.cases(name, 0.01)
        for aggregator in old.aggregates:
            moved = old.aggregates[aggregator] != new.aggregates[aggregator]
            assert not moved[inside[old.event]].any()
            if aggregator == "best_forecaster":  # it moves only if the lead changes hands
                continue
            assert moved.any() == (name == "pairs_recalibrated" or aggregator in LEARNERS)


def test_recalibration_undoes_a_known_distortion():
    pairs, outcomes = letter_pairs(10_000, 0.5, boldness=2)
    stream = panels_of(table_of(pairs, outcomes))
    truth = ndtr(ndtri(stream.probability) / 2)
    assert np.abs(stream.probability - truth).mean() > 0.1
    assert np.abs(recalibrated(stream, seed=1) - truth).mean() < 0.02


def test_with_five_clusters_each_is_given_the_frequency_in_the_other_four():
    panels = [[0.7], [0.7] * 9, [0.7], [0.7], [0.7]]  # events count equally, whatever their size
    found = recalibrated(panels_of(table_of(panels, [1, 1, 0, 0, 0])), seed=1)
    assert found == pytest.approx([1 / 4] * 10 + [2 / 4] * 3)


def test_recalibrated_forecasts_are_clipped_too():
    table = table_of([[0.3, 0.4], [0.6, 0.7]] * 10, [0, 1] * 10)
    panel = Design(table, seed=1).cases("pairs_recalibrated", 0.05)
    assert panel.aggregates["average"] == pytest.approx([0.05, 0.95] * 10)
