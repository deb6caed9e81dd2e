import statistics
from fractions import Fraction

import pytest

from letter_oracle import PANELS, close_to, odds
from partialinfo import logit_average, median, neyman

pytestmark = pytest.mark.parametrize("panel", PANELS)


def test_median_matches_the_standard_library_on_fractions(panel):
    assert median(panel) == close_to(statistics.median(map(Fraction, panel)))


def test_logit_average_matches_the_geometric_mean_of_the_odds(panel):
    mean = statistics.geometric_mean(p / (1 - p) for p in panel)
    assert logit_average(panel) == close_to(mean / (1 + mean))


def test_neyman_matches_a_power_of_the_exact_odds(panel):
    # The factor d over N, worked by hand for each size.
    power = {1: 1, 2: 7**0.5 - 2, 3: (19**0.5 - 2) / 5, 4: (37**0.5 - 2) / 11}[len(panel)]
    pooled = float(odds(panel)) ** power
    assert neyman(panel) == close_to(pooled / (1 + pooled))
