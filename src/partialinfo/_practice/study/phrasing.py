"""The words and number formats that the study's sentences, tables and figures share."""

import numpy as np

SCHEMES = {"pairs": "pairs", "pairs_recalibrated": "recalibrated pairs", "all": "whole panels"}
ALL_SCHEMES = SCHEMES | {"forward": "whole panels forward in time"}  # the public sets have both
# The aggregator of main interest in each scheme.
TESTED = {"pairs": "revealed", "pairs_recalibrated": "revealed", "all": "learned"}


def percent(change: float, sign: str = "+") -> str:
    """A change in percent, with enough decimals that it never looks like zero unless it is.

    >>> [percent(change) for change in (15.07, -0.038, 1234.5, 0)], percent(-15.07, sign="")
    (['+15.1', '−0.04', '+1,234', '0'], '15.1')
    """
    size = abs(change)
    if size == 0 or np.isnan(size):
        return "0" if size == 0 else ""
    form = ".1g" if not 0.05 < size < 1e6 else ".1f" if size < 100 else ",.0f"
    digits = format(size, form)
    if not sign:
        return digits
    return f"−{digits}" if change < 0 else f"+{digits}"
