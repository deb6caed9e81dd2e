from itertools import combinations

import numpy as np
import pytest

from forecast_tables import letter_pairs, table_of
from partialinfo._practice.pooling.pool import panels_of
from partialinfo._practice.study import pairing
from partialinfo._practice.study.study import study


def test_all_pairs_are_those_of_itertools():
    stream = panels_of(
        table_of([[0.1, 0.2, 0.3, 0.4], [0.2, 0.6], [0.3, 0.5, 0.7, 0.9]], [0, 1, 0])
    )
    pairs = pairing.pairs_of(stream, seed=1)
    spans = [range(4), range(4, 6), range(6, 10)]
    expected = [[e, *pair] for e, span in enumerate(spans) for pair in combinations(span, 2)]
    assert (
        sorted(np.column_stack([stream.event[pairs.positions[:, 0]], pairs.positions]).tolist())
        == expected
    )
    assert not pairs.sampled


def test_a_thousand_forecasters_are_sampled_evenly_and_by_the_seed():
    stream = panels_of(table_of([np.linspace(0, 1, 1000)] * 7 + [[0.2, 0.3, 0.4]], [1] * 8))
    pairs = pairing.pairs_of(stream, seed=1)
    assert pairs.sampled
    positions = pairs.positions.repeat(pairs.times, axis=0)
    event, other = stream.event[positions].T
    assert np.bincount(event).tolist() == [125_000] * 7 + [3]
    assert (event == other).all()
    gaps = np.abs(np.diff(positions[event < 7]))
    assert gaps.min() == 1
    # Two of 1, ..., n drawn without replacement are (n + 1)/3 apart on average.
    assert gaps.mean() == pytest.approx(1001 / 3, abs=4 * gaps.std() / np.sqrt(gaps.size))
    assert np.array_equal(pairs.positions, pairing.pairs_of(stream, seed=1).positions)
    assert not np.array_equal(pairs.positions, pairing.pairs_of(stream, seed=2).positions)


def test_sampling_is_declared(monkeypatch):
    monkeypatch.setattr(pairing, "MOST_PAIRS", 100)
    monkeypatch.setattr(pairing, "SAMPLE", 60)
    results = study(table_of([np.linspace(0, 1, 12)] * 3, [0, 1, 1]), 0.01, seed=7)
    assert results["datasets"]["pairs_sampled"].item()
    assert "60 were sampled with seed 7" in " ".join(results["findings"]["sentence"])


@pytest.mark.parametrize("overlap", [0.1, 0.5, 0.9])
def test_the_overlap_of_the_letters_white_noise_is_recovered(overlap):
    stream = panels_of(table_of(*letter_pairs(10_000, overlap)))
    four_standard_errors = 4 * (1 - overlap**2) / 100
    assert pairing.pair_overlap(stream) == pytest.approx(overlap, abs=four_standard_errors)
