"""The pairs of forecasters within each event."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from partialinfo._practice.learning.stream import IntArray, Stream

MOST_PAIRS = 2_500_000  # if a table has more pairs, they are sampled
SAMPLE = 1_000_000  # the number of pairs then drawn, shared equally among the events


class Pairs(NamedTuple):
    """Each pair's event and the positions of its two forecasts."""

    event: IntArray
    positions: IntArray
    sampled: bool


def pairs_of(stream: Stream, seed: int) -> Pairs:
    """Every pair or, if they are too many, pairs drawn uniformly and independently by event."""
    possible = stream.size * (stream.size - 1) // 2
    quota = possible.max() if possible.sum() <= MOST_PAIRS else max(SAMPLE // len(possible), 1)
    rng = np.random.default_rng(seed)
    event, chosen = [], []
    for events, positions in stream.blocks():
        n = positions.shape[1]
        if possible[events[0]] <= quota:
            pairs = np.transpose(np.triu_indices(n, 1))[None]
        else:
            first = rng.integers(n, size=(len(events), quota))
            pairs = np.stack([first, (first + rng.integers(1, n, first.shape)) % n], axis=-1)
        event.append(np.repeat(events, pairs.shape[1]))
        chosen.append((positions[:, :1, None] + pairs).reshape(-1, 2))
    return Pairs(np.concatenate(event), np.concatenate(chosen), bool(possible.max() > quota))


def distinct_pairs(stream: Stream, pairs: Pairs) -> tuple[IntArray, IntArray]:
    """The positions of the pairs, with an event's equal pairs merged, and how often each occurs.

    People round their forecasts, so a large panel has far fewer of these than it has pairs.
    """
    p, total = stream.probability, len(stream.probability)
    is_new_value = np.r_[True, (np.diff(p) != 0) | (np.diff(stream.event) != 0)]
    first = np.maximum.accumulate(np.where(is_new_value, np.arange(total), 0))[pairs.positions]
    keys, multiplicity = np.unique(first[:, 0] * total + first[:, 1], return_counts=True)
    return np.column_stack(np.divmod(keys, total)), multiplicity


def pair_overlap(stream: Stream) -> float:
    """The letter's ρ by moments: in its model E[z z′] = ρ E[z²] for the probits z, z′ of a pair.

    Every event counts equally, and must have two forecasts or more. NaN if all are 1/2.
    """
    z, n = ndtri(stream.probability), stream.size
    total, squares = np.bincount(stream.event, z), np.bincount(stream.event, z**2)
    if not squares.any():
        return np.nan
    return float(np.mean((total**2 - squares) / (n * (n - 1))) / np.mean(squares / n))
