"""How sensitive Theorem 1 is to the prior on the overlap, and to the share of information."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter
from scipy.optimize import brentq

from partialinfo._beyond import priors
from partialinfo._beyond.core.general import revealed_general
from partialinfo._common.drawing import DARK, curve, panels, points
from partialinfo._common.tables import Tables
from partialinfo._letter.aggregators import LETTER
from partialinfo._letter.core.averages import probit_average
from partialinfo._letter.core.pairs import revealed

_BETAS = {f"beta_{a}_{b}": (a, b) for a, b in [(1, 3), (2, 2), (3, 1), (9, 1)]}
_LABELS = {"general": "general", "sets": "actual sets"}
_LABELS |= {name: f"Beta{shape}" for name, shape in _BETAS.items()}
_FIRST_FORECAST, _SECOND_FORECASTS = 0.6, [0.01, *np.arange(1, 20) / 20, 0.99]
_SHARES = np.arange(1, 20) / 20
_FORECAST_RANGE, _SIZES = (0.5, 0.7), (2, 10, 30)  # of the panels that show the effect of N
_QUADRATURE_ORDERS = (5, 7)  # the difference between their results estimates the error
_HULL_SIZES = (2, 3, 4)  # beyond these, the volume of the convex hull is slow to find


def compute() -> Tables:
    named: dict[str, priors.Prior] = {
        "general": priors.uniform_on_coherent,
        "sets": priors.uniform_on_sets(),
        **{name: priors.beta_on_overlap(*shape) for name, shape in _BETAS.items()},
    }
    pairs = np.column_stack(np.broadcast_arrays(_FIRST_FORECAST, _SECOND_FORECASTS))
    curves = {"p": pairs[:, 0], "q": pairs[:, 1], "revealed": revealed(pairs)}
    curves["probit_average"] = probit_average(pairs)
    curves |= {name: priors.best_aggregate(prior, pairs) for name, prior in named.items()}

    losses = []
    for name, prior in named.items():
        rough, fine = (priors.losses_under(prior, order) for order in _QUADRATURE_ORDERS)
        losses.append(fine.assign(prior=name, kept_error=(fine.kept - rough.kept).abs()))
    shares = [priors.losses_at_share(delta).assign(information=delta) for delta in _SHARES]

    growth = pd.DataFrame(
        {"n": _SIZES, "lowest": _FORECAST_RANGE[0], "highest": _FORECAST_RANGE[1]}
    )
    for name, aggregator in {"probit_average": probit_average, "general": revealed_general}.items():
        growth[name] = [aggregator(np.linspace(*_FORECAST_RANGE, n)) for n in _SIZES]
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


def draw(
    general: pd.DataFrame, general_losses: pd.DataFrame, general_shares: pd.DataFrame
) -> Figure:
    figure, (aggregate, by_prior, by_share) = panels(3, height=2.5)
    aggregate.plot(general.q, general.probit_average, **curve(LETTER["probit_average"]))
    [best] = aggregate.plot(general.q, general.general, color=DARK, linewidth=3, label="general")
    aggregate.plot(general.q, general.revealed, linewidth=1, **curve(LETTER["revealed"]))
    aggregate.set(title=f"(a) Pooling {general.p[0]:g} with $q$", xlim=(0, 1), ylim=(0, 1))
    aggregate.set(xlabel="second forecast $q$", ylabel="aggregate")

    priors_kept = general_losses.pivot(index="prior", columns="aggregator", values="kept")
    shares_kept = general_shares.pivot(index="information", columns="aggregator", values="kept")
    rows = np.arange(len(_LABELS))
    # A small shift keeps close markers from hiding each other.
    shifts = {"probit_average": 0, "log_odds_sum": 0.22, "fixed_overlap": -0.22, "revealed": 0}
    for name, shift in shifts.items():
        marker, line = points(LETTER[name]), curve(LETTER[name])
        by_prior.plot(priors_kept[name][list(_LABELS)], rows + shift, **marker)
        by_share.plot(shares_kept[name], markevery=slice(1, None, 4), **(marker | line))
    scale = (-0.55, 1.15)
    by_prior.set(title="(b) Other priors", xlabel="possible gain kept", xlim=scale)
    by_prior.set(ylim=(len(_LABELS) - 0.5, -0.5), xticks=[0, 1])
    by_prior.set_xticks([-0.5, 0.5], minor=True)
    by_prior.set_yticks(rows, list(_LABELS.values()))
    by_prior.hlines(rows[1:] - 0.5, *scale, color="0.9", linewidth=0.6)
    for row, off_scale in enumerate(priors_kept.loc[list(_LABELS)].lt(scale[0]).sum(axis=1)):
        if off_scale:
            by_prior.text(scale[0], row, rf"$\leftarrow$ {off_scale}", va="center", fontsize=9)
    by_prior.axvline(0, color="0.5", linewidth=0.6)
    by_share.set(title="(c) Other shares", ylabel="possible gain kept", ylim=scale)
    by_share.set(xlabel=r"share of information $\delta$", xlim=(0, 1), yticks=[0, 0.5, 1])
    handles = [*by_share.get_lines()[::-1], best]
    by_share.axhline(0, color="0.5", linewidth=0.6)
    for axis in (by_prior.xaxis, by_share.yaxis):
        axis.set_major_formatter(PercentFormatter(1))
    figure.legend(handles=handles, loc="outside lower center", ncols=5, columnspacing=1.2)
    return figure
