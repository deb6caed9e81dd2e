"""The simulation and its judge. The oracles are counting and the binomial law."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy.stats import binom

from partialinfo._letter.audit import expected_losses, sampling
from partialinfo._letter.audit.simulation import BLOCK, compute


def totals(seed, draws, shards=1):
    sums = pd.concat(compute(seed, draws, i, shards)["shard"] for i in range(shards))
    return sums.groupby(["statistic", "aggregator", "cell"]).total.sum()


@pytest.mark.parametrize("shards", [2, 3, 7])
@pytest.mark.parametrize("draws", [10_000, 4 * BLOCK + 1])
def test_the_sums_do_not_depend_on_the_shards(draws, shards):
    whole, shared = totals(5, draws), totals(5, draws, shards)
    assert shared["counts"].equals(whole["counts"])
    assert shared["counts"]["revealed"].sum() == draws
    assert shared.to_numpy() == pytest.approx(whole.to_numpy(), rel=1e-12, abs=1e-12)


def test_each_seed_and_each_block_has_its_own_stream():
    blocks = [compute(seed, 2 * BLOCK, i, 2)["shard"] for seed in (0, 1) for i in (0, 1)]
    assert len({tuple(block.total) for block in blocks}) == 4


def test_memory_does_not_grow_with_the_draws():
    def peak(draws, shards):
        tracemalloc.start()
        try:
            compute(0, draws, 0, shards)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(10**12, 10**12 // BLOCK // 20) < 1.2 * peak(2 * BLOCK, 1) < 20e6


@pytest.mark.slow
def test_no_seed_raises_an_alarm_at_the_fewest_draws():
    exact = expected_losses.losses(), expected_losses.calibration()
    runs = [sampling.score(compute(seed, 10**4)["shard"], *exact, 10**4) for seed in range(40)]
    cells = pd.concat(runs)
    assert cells.z.max() < sampling.limit(len(runs[0]))
    # The standard errors are the true ones: no wider, which would hide a fault, and no narrower.
    full = cells[cells.sd * 10**4 > 3]
    squares = ((full.observed - full.expected) / full.sd) ** 2
    assert squares.groupby(full.statistic).mean().between(0.6, 1.5).all()
    assert squares.mean() == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize("chance", [1e-9, 1e-6, 1e-4, 1e-2, 0.3])
def test_the_false_alarm_rate_holds_in_a_sparse_cell(chance):
    draws, cells = 10**4, 300
    count = np.arange(draws + 1)
    rows = {"aggregator": "revealed", "cell": np.tile(count, 2)}
    sums = pd.DataFrame(rows).assign(
        statistic=np.repeat(["square", "square_variance"], len(count)),
        total=np.append(count - draws * chance, np.full(len(count), draws * chance * (1 - chance))),
    )
    z = sampling.score(sums, pd.DataFrame(), pd.DataFrame(), draws).z
    alarm = binom.pmf(count[z > sampling.limit(cells)], draws, chance).sum()
    assert 0 < alarm <= sampling.FALSE_ALARM / cells
