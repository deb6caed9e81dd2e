"""Checks by simulation: draw the white noise itself, and keep only sums.

The draws are cut into blocks of a fixed size, each with a random stream of its own. Sharing the
blocks among more or fewer shards changes nothing but the order of addition.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import ndtr

from partialinfo._common.arrays import FloatArray
from partialinfo._common.tables import Tables
from partialinfo._letter.aggregators import LETTER
from partialinfo._letter.audit.sampling import BINS, LARGEST_LOG_LOSS
from partialinfo._letter.core.pairs import fixed_overlap, revealed

BLOCK = 20_000
_MIN_PROBABILITY = np.exp(-LARGEST_LOG_LOSS)
_BATCH = 20  # probabilities to multiply before taking a log: too few for the product to underflow


def compute(seed: int, draws: int, shard: int = 0, shards: int = 1) -> Tables:
    """The sums over every `shards`-th block of the `draws`, from block number `shard`."""
    # Start from the sums of no draws, so that a shard with no block still has every row.
    totals = {(statistic, name): sums for statistic, name, sums in _sums(seed, 0, size=0)}
    for block in range(shard, -(-draws // BLOCK), shards):
        for statistic, name, sums in _sums(seed, block, size=min(BLOCK, draws - block * BLOCK)):
            totals[statistic, name] += sums
    rows = [(*key, cell, total) for key in totals for cell, total in enumerate(totals[key])]
    return {"shard": pd.DataFrame(rows, columns=["statistic", "aggregator", "cell", "total"])}


def _sums(seed: int, block: int, size: int) -> Iterator[tuple[str, str, FloatArray]]:
    rng = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(block,)))
    rho = rng.random(size)
    u, v = rng.standard_normal((2, size)) * np.sqrt(1 - rho)
    m, w = rng.standard_normal((2, size)) * np.sqrt(rho)
    x, y = signals = np.stack([u + m, v + m])
    event = u + v + m + w >= 0
    p, q = pair = ndtr(signals)
    # The two results are under test, so they come from `core`. The rest are written out afresh.
    forecasts = {
        "single": p,
        "average": (p + q) / 2,
        "probit_average": ndtr((x + y) / 2),
        "fixed_overlap": ndtr((x + y) / np.sqrt(3 / 2)),
        "revealed": revealed(pair.T),
        "log_odds_sum": p * q / (p * q + (1 - p) * (1 - q)),
        "known_overlap": fixed_overlap(pair.T, rho),
    }

    # An 8 × 8 grid of cells, cut at the probits −3, −2, …, 3 so that the tails are tested too.
    row, column = np.clip(signals + 4, 0, 7).astype(int)
    yield from _residuals("square", "revealed", 8 * row + column, 64, event, forecasts["revealed"])
    # Strips along both diagonals, split at p + q = 1 so that opposite errors cannot cancel.
    on_second, above = abs(p + q - 1) < 0.02, x + y > 0
    near = np.flatnonzero(on_second | (abs(p - q) < 0.02))
    strip = 2 * on_second[near] + above[near]
    yield from _residuals(
        "diagonals", "revealed", strip, 4, event[near], forecasts["revealed"][near]
    )
    fifth = 2 * (5 * rho).astype(int) + above
    yield from _residuals("overlap", "known_overlap", fifth, 10, event, forecasts["known_overlap"])

    outcome, batches = event.astype(float), np.arange(0, size, _BATCH)
    for name, forecast in forecasts.items():
        miss = abs(outcome - forecast)
        yield "brier", name, np.square(miss).sum(keepdims=True)
        likelihoods = np.multiply.reduceat(np.maximum(1 - miss, _MIN_PROBABILITY), batches)
        yield "log_loss", name, -np.log(likelihoods).sum(keepdims=True)
    offset = BINS * event
    for name in LETTER:
        cell = np.minimum((BINS * forecasts[name]).astype(int), BINS - 1)
        yield "counts", name, np.bincount(cell + offset, minlength=2 * BINS).astype(float)


def _residuals(
    statistic: str,
    name: str,
    cell: NDArray[np.int_],
    cells: int,
    event: NDArray[np.bool_],
    forecast: FloatArray,
) -> Iterator[tuple[str, str, FloatArray]]:
    """In each cell, the sum of outcome − forecast, and its variance under calibration."""
    variances = forecast * (1 - forecast)
    yield statistic, name, np.bincount(cell, event - forecast, cells).astype(float)
    yield f"{statistic}_variance", name, np.bincount(cell, variances, cells).astype(float)
