import pytest

from assuming_oracle import by_mpmath
from partialinfo._beyond.exhibits.assumptions import compute


def test_each_row_changes_the_letters_value_as_mpmath_says():
    for row in compute()["assumptions"].itertuples():
        expected = by_mpmath((row.p, row.q), (row.a, row.b), (row.first, row.second), row.base_rate)
        assert row.value == pytest.approx(expected, abs=1e-9)
