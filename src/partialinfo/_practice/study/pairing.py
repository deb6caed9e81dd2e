"""The pairs of forecasters within each event."""

from typing import NamedTuple

import numpy as np

from partialinfo._practice.learning.panels import IntArray, Panels

MOST_PAIRS = 2_500_000  # if a table has more pairs, they are sampled
SAMPLE = 1_000_000  # the number of pairs then drawn, shared equally among the events


class Pairs(NamedTuple):
    """The positions of each pair's two forecasts, and how many equal pairs it stands for."""

    positions: IntArray
    times: IntArray
    sampled: bool


def pairs_of(panels: Panels, seed: int) -> Pairs:
    """Every pair or, if they are too many, pairs drawn uniformly and independently by event."""
    possible = panels.size * (panels.size - 1) // 2
    quota = possible.max() if possible.sum() <= MOST_PAIRS else max(SAMPLE // len(possible), 1)
    rng = np.random.default_rng(seed)
    chosen = []
    for events, positions in panels.blocks():
        n = positions.shape[1]
        if possible[events[0]] <= quota:
            pairs = np.transpose(np.triu_indices(n, 1))[None]
        else:
            first = rng.integers(n, size=(len(events), quota))
            pairs = np.stack([first, (first + rng.integers(1, n, first.shape)) % n], axis=-1)
        chosen.append((positions[:, :1, None] + pairs).reshape(-1, 2))
    return Pairs(*_distinct(panels, np.concatenate(chosen)), bool(possible.max() > quota))


def _distinct(panels: Panels, positions: IntArray) -> tuple[IntArray, IntArray]:
    """Merge an event's equal pairs, which are many since people round their forecasts."""
    p, total = panels.probability, len(panels.probability)
    is_new_value = np.r_[True, (np.diff(p) != 0) | (np.diff(panels.event) != 0)]
    first = np.maximum.accumulate(np.where(is_new_value, np.arange(total), 0))[positions]
    keys, multiplicity = np.unique(first[:, 0] * total + first[:, 1], return_counts=True)
    return np.column_stack(np.divmod(keys, total)), multiplicity


def pair_overlap(panels: Panels) -> float:
    """The letter's ρ by moments: in its model E[z z′] = ρ E[z²] for the probits z, z′ of a pair.

    Every event counts equally, and must have two forecasts or more. NaN if all are 1/2.
    """
    z, n = panels.probits, panels.size
    total, squares = np.bincount(panels.event, z), np.bincount(panels.event, z**2)
    if not squares.any():
        return np.nan
    return float(np.mean((total**2 - squares) / (n * (n - 1))) / np.mean(squares / n))
