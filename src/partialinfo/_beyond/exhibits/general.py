"""How sensitive Theorem 1 is to the prior on the overlap, and to the share of information."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter
from scipy.optimize import brentq
from scipy.special import ndtri

from partialinfo._beyond import priors
from partialinfo._beyond.core.general import revealed_general
from partialinfo._common.drawing import DARK, curve, panels
from partialinfo._common.tables import Tables
from partialinfo._letter.aggregators import LETTER
from partialinfo._letter.core.averages import probit_average
from partialinfo._letter.core.pairs import revealed

_BETAS = {f"beta_{a}_{b}": (a, b) for a, b in [(1, 3), (2, 2), (3, 1), (9, 1)]}
_FIRST_FORECAST, _SECOND_FORECASTS = 0.6, [0.01, *np.arange(1, 20) / 20, 0.99]
_SHARES = np.arange(1, 20) / 20
_FORECAST_RANGE, _SIZES = (0.5, 0.7), (2, 10, 30)  # of the panels that show the effect of N
_QUADRATURE_ORDERS = (5, 7)  # the difference between their results estimates the error
_HULL_SIZES = (2, 3, 4)  # beyond these, the volume of the convex hull is slow to find


def compute() -> Tables:
    """The tables of the exhibit. `priors.py` defines `excess` and `kept`.

    general          the best aggregate of p and q under each prior
    general_losses   the losses under each; `kept_error` is the change under a coarser rule
    general_shares   the losses when both forecasters hold the share `information`
    general_limits   the shares and the overlap beyond which Theorem 1 loses to the average
    general_growth   Theorem 3 for n forecasts spread evenly from `lowest` to `highest`
    general_sets     the share of Theorem 3's prior that no sets can produce
    """
    named = {"sets": priors.uniform_on_sets()}
    named |= {name: priors.beta_on_overlap(*shape) for name, shape in _BETAS.items()}
    pairs = np.column_stack(np.broadcast_arrays(_FIRST_FORECAST, _SECOND_FORECASTS))
    curves = {"p": pairs[:, 0], "q": pairs[:, 1], "revealed": revealed(pairs)}
    curves["probit_average"] = probit_average(pairs)
    curves["general"] = revealed_general(pairs)
    curves |= {name: prior(ndtri(pairs))[1] for name, prior in named.items()}

    losses = []
    for name, prior in ({"general": priors.uniform_on_coherent()} | named).items():
        rough, fine = (priors.losses_under(prior, order) for order in _QUADRATURE_ORDERS)
        losses.append(fine.assign(prior=name, kept_error=(fine.kept - rough.kept).abs()))
    shares = [priors.losses_at_share(delta).assign(information=delta) for delta in _SHARES]

    lowest, highest = _FORECAST_RANGE
    growth = pd.DataFrame({"n": _SIZES, "lowest": lowest, "highest": highest})
    for name, aggregator in {"probit_average": probit_average, "general": revealed_general}.items():
        growth[name] = [aggregator(np.linspace(lowest, highest, n)) for n in _SIZES]
    without_sets = [priors.share_without_sets(n) for n in _HULL_SIZES]
    return {
        "general": pd.DataFrame(curves),
        "general_losses": pd.concat(losses)[["prior", *fine.columns, "kept_error"]],
        "general_growth": growth,
        "general_shares": pd.concat(shares)[["information", *fine.columns]],
        "general_limits": pd.DataFrame([_break_even_points()]),
        "general_sets": pd.DataFrame({"n": _HULL_SIZES, "without_sets": without_sets}),
    }


def _break_even_points() -> dict[str, float]:
    """Where Theorem 1 stops beating the average, to three decimals. The overlap is for δ = 1/2."""

    def break_even(losses: Callable[[float], pd.DataFrame], low: float, high: float) -> float:
        def kept(x: float) -> float:
            return float(losses(x).set_index("aggregator").kept["revealed"])

        return round(float(brentq(kept, low, high, xtol=1e-6)), 3)

    return {
        "lowest_information": break_even(priors.losses_at_share, 0.02, 0.5),
        "highest_information": break_even(priors.losses_at_share, 0.5, 0.98),
        "highest_overlap": break_even(lambda rho: priors.losses_at_share(0.5, rho), 0.5, 0.9),
    }


def draw(general: pd.DataFrame, general_shares: pd.DataFrame) -> Figure:
    figure, (aggregate, by_share) = panels(2, height=2.7)
    aggregate.plot(general.q, general.probit_average, **curve(LETTER["probit_average"]))
    [best] = aggregate.plot(general.q, general.general, color=DARK, linewidth=3, label="general")
    aggregate.plot(general.q, general.revealed, linewidth=1, **curve(LETTER["revealed"]))
    aggregate.set(title=f"(a) Combining {general.p[0]:g} with $q$", xlim=(0, 1), ylim=(0, 1))
    aggregate.set(xlabel="second forecast $q$", ylabel="aggregate")

    kept = general_shares.pivot(index="information", columns="aggregator", values="kept")
    for name in ["revealed", "fixed_overlap", "log_odds_sum", "probit_average"]:
        by_share.plot(kept[name], **curve(LETTER[name]))
    handles = [*by_share.get_lines(), best]
    by_share.axhline(0, color="0.5", linewidth=0.6)
    by_share.set(title="(b) Other shares", xlim=(0, 1), ylim=(-0.3, 1.05))
    by_share.set(xlabel=r"each forecaster's share $\delta$", ylabel="possible gain kept")
    by_share.yaxis.set_major_formatter(PercentFormatter(1))
    figure.legend(handles=handles, loc="outside lower center", ncols=5, columnspacing=1.2)
    return figure
