import math
import statistics
from fractions import Fraction

import mpmath as mp
import pytest

from letter_oracle import probit
from partialinfo import average, log_odds_sum, logit_average, median, neyman, probit_average

PANELS = [[0.3], [0.6, 0.8], [0.1, 0.5, 0.95], [0.2, 0.2, 0.7, 0.99], [1e-100, 1e-5, 0.5]]
pytestmark = pytest.mark.parametrize("panel", PANELS)


def odds(panel):
    return math.prod(Fraction(p) / (1 - Fraction(p)) for p in panel)


def close_to(value):
    return pytest.approx(float(value), rel=1e-13, abs=0)


def test_average_and_median_match_the_standard_library_on_fractions(panel):
    assert average(panel) == close_to(statistics.mean(map(Fraction, panel)))
    assert median(panel) == close_to(statistics.median(map(Fraction, panel)))


def test_probit_average_matches_mpmath(panel):
    assert probit_average(panel) == close_to(mp.ncdf(mp.fsum(map(probit, panel)) / len(panel)))


def test_log_odds_sum_matches_the_exact_product_of_odds(panel):
    assert log_odds_sum(panel) == close_to(odds(panel) / (1 + odds(panel)))


def test_logit_average_matches_the_geometric_mean_of_the_odds(panel):
    mean = statistics.geometric_mean(p / (1 - p) for p in panel)
    assert logit_average(panel) == close_to(mean / (1 + mean))


def test_neyman_matches_a_power_of_the_exact_odds(panel):
    # The factor d over N, worked by hand for each size.
    power = {1: 1, 2: 7**0.5 - 2, 3: (19**0.5 - 2) / 5, 4: (37**0.5 - 2) / 11}[len(panel)]
    pooled = float(odds(panel)) ** power
    assert neyman(panel) == close_to(pooled / (1 + pooled))
