"""The letter's example under other assumptions, and what a wrong base rate costs its formula."""

import numpy as np
import pandas as pd
from scipy.special import ndtr, ndtri

from partialinfo._beyond.core.assuming import Model, revealed_assuming
from partialinfo._common.quadrature import bisect, rule, rule_for_square_roots
from partialinfo._common.tables import Tables
from partialinfo._letter.core.pairs import revealed

_PAIR, _LETTERS = (0.6, 0.8), Model(a=1, b=1, first=0.5, second=0.5, base_rate=0.5)
_CASES = {
    "letter": _LETTERS,
    "little_overlap": _LETTERS._replace(b=9),
    "much_overlap": _LETTERS._replace(a=9),
    "small_shares": _LETTERS._replace(first=0.1, second=0.1),
    "large_shares": _LETTERS._replace(first=0.9, second=0.9),
    "second_knows_more": _LETTERS._replace(first=0.2, second=0.6),
    "unlikely": _LETTERS._replace(base_rate=0.2),
    "likely": _LETTERS._replace(base_rate=0.7),
}
_BASE_RATES = [0.5, 0.4, 0.3, 0.2, 0.1, 0.05]  # a rate and its complement cost the same
_TRUNCATION = 7.0  # the normal integrals stop at this many standard deviations


def compute() -> Tables:
    """Three tables, of which the last two keep the letter's other assumptions.

    - `assumptions`: the best aggregate of the letter's pair in each case.
    - `base_rates`: the expected Brier losses of the average and the formula, the formula's
      `change` from the average in percent, and the `pair_overlap` that the study would estimate.
    - `base_rate_limit`: the base rate, to two decimals, below which the formula loses.
    """
    table = pd.DataFrame(_CASES.values(), pd.Index(_CASES, name="id"))
    values = [
        revealed_assuming(_PAIR, (each.a, each.b), (each.first, each.second), each.base_rate)
        for each in _CASES.values()
    ]
    limit = bisect(lambda rate: np.asarray(-_at_base_rate(float(rate))["change"]), 0.0, 0.5, 10)
    return {
        "assumptions": table.assign(p=_PAIR[0], q=_PAIR[1], value=values).reset_index(),
        "base_rates": pd.DataFrame(map(_at_base_rate, _BASE_RATES)),
        "base_rate_limit": pd.DataFrame({"base_rate": [limit.round(2)]}),
    }


def _at_base_rate(base_rate: float) -> dict[str, float]:
    """A row of `base_rates`, by quadrature. The forecasters know the base rate; the rules do not.

    The event is X_S > t, so a forecaster who sees the total X has the probit X − t. The two totals
    are s − d and s + d, where s and d are independent normals given ρ.
    """
    t = -np.sqrt(2) * ndtri(base_rate)
    rho, rho_weights = (each[:, None, None] for each in rule_for_square_roots(20))
    s_scale, d_scale = np.sqrt((1 + rho) / 2), np.sqrt((1 - rho) / 2)
    # Split s where the event's chance is almost a step, and where the formula changes its case.
    cuts = np.broadcast_arrays(-_TRUNCATION, t * s_scale, t / s_scale, _TRUNCATION + t / s_scale)
    u, u_weights = rule_for_square_roots(40)
    widths = np.diff(cuts, axis=0)
    along = np.asarray(cuts[:-1]) + widths * u[:, None]
    across, across_weights = (_TRUNCATION * each for each in rule(24))  # d > 0, by symmetry
    density = np.exp(-(along**2 + across**2) / 2) / np.pi
    weights = rho_weights * widths * u_weights[:, None] * across_weights * density

    s, d = along * s_scale, across * d_scale
    chance = ndtr((2 * s / (1 + rho) - t) / np.sqrt(2 * rho / (1 + rho)))
    pairs = ndtr(np.stack([s - d, s + d], axis=-1) - t)
    average, formula = (
        (weights * (chance * (1 - f) ** 2 + (1 - chance) * f**2)).sum()
        for f in (pairs.mean(axis=-1), revealed(pairs))
    )
    return {
        "base_rate": base_rate,
        "average": average,
        "revealed": formula,
        "change": 100 * (formula / average - 1),
        "pair_overlap": (0.5 + t**2) / (1 + t**2),  # E[xy] / E[x²]
    }
