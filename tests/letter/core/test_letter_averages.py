import statistics
from fractions import Fraction

import mpmath as mp
import pytest

from letter_oracle import PANELS, close_to, odds, probit
from partialinfo import average, log_odds_sum, probit_average

pytestmark = pytest.mark.parametrize("panel", PANELS)


def test_average_matches_the_standard_library_on_fractions(panel):
    assert average(panel) == close_to(statistics.mean(map(Fraction, panel)))


def test_probit_average_matches_mpmath(panel):
    assert probit_average(panel) == close_to(mp.ncdf(mp.fsum(map(probit, panel)) / len(panel)))


def test_log_odds_sum_matches_the_exact_product_of_odds(panel):
    assert log_odds_sum(panel) == close_to(odds(panel) / (1 + odds(panel)))
