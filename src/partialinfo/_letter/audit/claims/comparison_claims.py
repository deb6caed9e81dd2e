"""Section 4: the table, Figure 4, and the remark on the probit average."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd
import sympy as sp

from partialinfo._letter.aggregators import letter_aggregates, letter_aggregators
from partialinfo._letter.audit import expected_losses
from partialinfo._letter.audit.algebra import (
    COVARIANCE,
    FIXED_PROBIT,
    THEOREM,
    condition,
    identical,
    p,
    q,
    rho,
    x,
    y,
)
from partialinfo._letter.audit.evidence import Evidence, agree, at_most, claim, restricted, true
from partialinfo._letter.audit.integrals import (
    GRID,
    fixed_overlap_formula,
    mp,
    posterior_probability,
    probit,
)
from partialinfo._letter.core import pairs

PAIR = (0.6, 0.8)
PRINTED = pd.DataFrame(
    {"p": PAIR[0], "q": PAIR[1], "overlap": 0.5, "aggregator": list(letter_aggregators())}
).assign(printed=[0.700, 0.708, 0.814, 0.833, 0.857])
SQUARE = np.array([*product(np.arange(1, 100) / 100, repeat=2), *GRID])
_P = np.linspace(0.5, 1, 1001)
FIGURE_4 = np.stack([np.column_stack([_P, _P]), np.column_stack([_P, (1 + _P) / 2])])
# The rows are X_S, X_B1 and X_B2, as sums of U, V, M and W.
SUMS = sp.Matrix([[1, 1, 1, 1], [1, 0, 1, 0], [0, 1, 1, 0]])
VARIANCES = sp.diag(1 - rho, 1 - rho, rho, rho)
LOWER_BRANCH = THEOREM[1][0]  # for p < q and p + q < 1; the others follow by symmetry


def distance_from_half(points: Any) -> dict[str, Any]:
    """How far each aggregate is from 1/2."""
    return {name: abs(value - 0.5) for name, value in letter_aggregates(points).items()}


@claim("Section 4", "The five aggregates of 0.6 and 0.8 are those in the table.")
def table() -> Evidence:
    def independent(a: float, b: float) -> list[Any]:
        return [
            (a + b) / 2,
            mp.ncdf((probit(a) + probit(b)) / 2),
            fixed_overlap_formula(probit(a), probit(b), 0.5),
            posterior_probability(a, b),
            a * b / (a * b + (1 - a) * (1 - b)),
        ]

    rounded = np.round(list(letter_aggregates(PAIR).values()), 3)
    yield agree("evaluation", "the five aggregators, rounded", rounded, PRINTED.printed)
    packaged = np.column_stack(list(letter_aggregates(GRID).values()))
    subject = "the five aggregators in full, there and across the square"
    yield agree("quadrature", subject, packaged, [independent(*pair) for pair in GRID])


@claim("Section 4", "The two averages stay between the forecasts; the others need not.")
def convex_hull() -> Evidence:
    inside = {
        name: np.maximum(SQUARE.min(axis=1) - value, value - SQUARE.max(axis=1))
        for name, value in letter_aggregates(SQUARE).items()
    }
    averages = [inside.pop("average"), inside.pop("probit_average")]
    yield at_most("evaluation", "the averages never leave", averages, 0)
    yield true("evaluation", "the others do", [value.max() > 0.01 for value in inside.values()])


@claim("Section 4", "Both averages are underconfident.")
def averages_underconfident() -> Evidence:
    yield identical(
        "the average falls short of Theorem 1, and the probit average of Proposition 1",
        ((p + q) / 2 - LOWER_BRANCH, q * (1 - p - q) / (2 * (1 - q))),
        ((2 * FIXED_PROBIT / (x + y)) ** 2 - 1, (1 - rho) * (2 + rho) / (rho * (1 + rho))),
    )
    far = distance_from_half(SQUARE)
    averages = [far["average"], far["probit_average"]]
    yield at_most(
        "evaluation", "neither is further from 1/2 than revealed", averages, far["revealed"]
    )


@claim("Section 4", "The log-odds sum is the most extreme, and is overconfident.", stricter=True)
def log_odds_most_extreme() -> Evidence:
    far = distance_from_half(SQUARE)
    yield at_most("evaluation", "no other goes further", list(far.values()), far["log_odds_sum"])
    bins = expected_losses.calibration().query("aggregator == 'log_odds_sum' and forecast > 0.5")
    yield at_most("quadrature", "overconfident in every bin", bins.frequency, bins.forecast)

    far = distance_from_half(PAIR)
    subject = "no other goes further at the letter's pair"
    yield restricted(at_most("evaluation", subject, list(far.values()), far["log_odds_sum"]))
    both = p * q + (1 - p) * (1 - q)
    yield restricted(
        identical(
            "it goes further than Theorem 1 just when the forecasts are on one side of 1/2",
            (LOWER_BRANCH - p * q / both, p * (1 - p - q) * (1 - 2 * q) / (2 * (1 - q) * both)),
        )
    )
    means = bins.share @ bins.frequency, bins.share @ bins.forecast
    yield restricted(at_most("quadrature", "overconfident on average", *means))


@claim("Fig. 4", "The log-odds curve is always the greatest.")
def log_odds_always_greatest() -> Evidence:
    curves: dict[str, Any] = letter_aggregates(FIGURE_4)
    highest = np.max(list(curves.values()), axis=0)
    yield at_most("evaluation", "along both panels", highest, curves["log_odds_sum"])
    a = 0.98
    fixed = fixed_overlap_formula(probit(a), probit(a), 0.5)
    yield at_most("evaluation", "at p = q = 0.98, in mpmath", fixed, a**2 / (a**2 + (1 - a) ** 2))


@claim("Fig. 4", "The curves of the two overlap models are not ordered.")
def overlap_curves_cross() -> Evidence:
    curves: dict[str, Any] = letter_aggregates(FIGURE_4)
    gap = curves["fixed_overlap"] - curves["revealed"]
    each_leads = [gap.max(axis=1) > 1e-3, gap.min(axis=1) < -1e-3]
    yield true("evaluation", "each leads somewhere in each panel", each_leads)


@claim("Section 4", r"The probit average is the limit of Proposition 1 as $\rho\to 1$.")
def probit_limit() -> Evidence:
    yield identical("equation 4 is continuous at 1", (FIXED_PROBIT.subs(rho, 1), (x + y) / 2))
    packaged = [pairs.fixed_overlap(GRID, 1 - 2**-50), letter_aggregates(GRID)["probit_average"]]
    limit = [mp.ncdf((probit(a) + probit(b)) / 2) for a, b in GRID]
    yield agree("evaluation", "fixed_overlap next to 1, and probit_average", packaged, limit)


@claim("Fig. 5", r"$U$, $V$, $M$ and $W$ have variances $1-\rho$, $1-\rho$, $\rho$ and $\rho$.")
def partition() -> Evidence:
    yield identical(
        "their sums have the covariance matrix of Proposition 1",
        *zip(SUMS * VARIANCES * SUMS.T, COVARIANCE, strict=True),
    )


@claim("Section 4", r"As $\rho\to 1$, the shared noise $M$ must be $(x+y)/2$.")
def likeliest_split() -> Evidence:
    rows = sp.Matrix([[0, 0, 1, 0]]).col_join(SUMS[1:, :])
    mean, variance = condition(rows * VARIANCES * rows.T, [x, y])
    yield identical(
        "the law of M given both signals",
        (mean.subs(rho, 1), (x + y) / 2),
        (variance.subs(rho, 1), 0),
    )


@claim(
    "Section 4",
    "The probit average suits only forecasters who know nearly everything.",
    stricter=True,
)
def probit_informed() -> Evidence:
    # The probit average is exact at ρ = 1, where neither forecaster sees W.
    unseen = (VARIANCES[3, 3] / VARIANCES.trace()).subs(rho, 1)
    yield identical("where it is exact, nothing is left unseen", (unseen, 0))
    losses = expected_losses.losses_by_overlap().query("aggregator == 'known_overlap'").brier
    yield at_most("quadrature", "and the expected Brier loss is least", losses.iloc[-1], losses)
    # The ratio of its probit to the true one is 1 only at ρ = 1, where U and V vanish.
    yield restricted(
        identical(
            "it is exact only where each knows all that the other knows",
            (1 - ((x + y) / 2 / FIXED_PROBIT) ** 2, (1 - rho) * (2 + rho) / 2),
            ((VARIANCES[0, 0] + VARIANCES[1, 1]).subs(rho, 1), 0),
        )
    )
