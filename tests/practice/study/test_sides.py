"""Oracles: a loop over every pair in exact fractions, and the letter's own model."""

from collections import defaultdict
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from forecast_tables import letter_pairs, table_of
from letter_oracle import theorem_exact
from partialinfo._practice.study.sides import by_sides

HALF = Fraction(1, 2)


def pair_by_pair(panels, outcomes):
    """The rows of `by_sides`, for forecasts in fractions that need no clipping."""
    events = [(panel, y) for panel, y in zip(panels, outcomes, strict=True) if len(panel) > 1]
    sums, whole = defaultdict(lambda: np.zeros(6, dtype=object)), 0
    for panel, happened in events:
        pairs = list(combinations(panel, 2))
        weight = Fraction(1, len(pairs) * len(events))
        for p, q in pairs:
            whole += weight * ((p + q) / 2 - happened) ** 2
            if p + q == 1:
                continue
            true = happened if p + q > 1 else 1 - happened
            a, b = (p, q) if p + q > 1 else (1 - p, 1 - q)
            average, formula = (a + b) / 2, theorem_exact(a, b)
            values = [1, average, formula, true, (average - true) ** 2, (formula - true) ** 2]
            sums["opposite" if min(a, b) < HALF else "same"] += weight * np.array(values)
    return {
        sides: {
            "share": share,
            "average": average / share,
            "revealed": formula / share,
            "frequency": true / share,
            "change": 100 * (after / before - 1),
            "part_of_change": 100 * (after - before) / whole,
        }
        for sides, (share, average, formula, true, before, after) in sums.items()
    }


def rows_of(table, clip):
    return by_sides(table, clip).drop(columns="dataset").set_index("sides").to_dict("index")


def test_it_matches_a_loop_over_every_pair():
    """Tenths give ties, halves, pairs that sum to 1, and forecasts to clip."""
    rng = np.random.default_rng(0)
    tenths = [rng.integers(11, size=rng.integers(1, 9)).tolist() for _ in range(40)]
    outcomes = rng.integers(2, size=40).tolist()
    clipped = [[Fraction(min(max(10 * k, 5), 95), 100) for k in panel] for panel in tenths]
    given = [[1 - (10 - k) / 10 if i % 2 else k / 10 for i, k in enumerate(x)] for x in tenths]
    table = table_of([*given, [0.1, 0.8]], [*outcomes, np.nan])  # the last event is open
    rows, expected = rows_of(table, 0.05), pair_by_pair(clipped, outcomes)
    assert list(rows) == ["same", "opposite"]
    for sides, row in rows.items():
        assert row == pytest.approx({name: float(x) for name, x in expected[sides].items()})


def test_forecasters_who_never_disagree_have_one_row():
    assert list(rows_of(table_of([[0.6, 0.8], [0.5, 0.1]], [1, 0]), 0.01)) == ["same"]


def test_in_the_letters_model_the_formula_is_right_on_both_kinds_of_pair():
    """So its overshoot on real pairs comes from the data, and not from the way of dividing them."""
    events = 30_000
    overlap = np.random.default_rng(1).uniform(size=events)
    for row in rows_of(table_of(*letter_pairs(events, overlap)), 1e-9).values():
        error = 0.5 / np.sqrt(events * row["share"])
        assert row["frequency"] == pytest.approx(row["revealed"], abs=3 * error)
        assert row["frequency"] > row["average"] + 3 * error
