"""The posterior of the overlap given two forecasts, which the letter uses and never shows."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.integrate import tanhsinh
from scipy.special import ndtri

from partialinfo._common.arrays import FloatArray
from partialinfo._common.drawing import curve, panels, write
from partialinfo._common.tables import Tables
from partialinfo._letter.aggregators import LETTER
from partialinfo._letter.core.pairs import fixed_overlap, revealed

_STEPS = 180  # a multiple of 3, so that ρ = 1/2 is on the grid
_EXAMPLES = [(0.9, 0.9), (0.2, 0.9)]  # a close pair and a distant one
_WITHOUT_DENSITY = {
    "mass_at_zero": r"in the limit, all mass is at $\rho = 0$",
    "no_limit": "the posterior has no limit here",
}


def compute(forecasts: Sequence[float]) -> Tables:
    curve, summary = _posterior(forecasts)
    examples = [(*pair, _posterior(pair)[1]["mean"][0]) for pair in _EXAMPLES]
    return {
        "posterior": curve,
        "posterior_summary": summary,
        "posterior_examples": pd.DataFrame(examples, columns=["p", "q", "mean"]),
    }


def _posterior(forecasts: Sequence[float]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Two tables: the density, the CDF and Proposition 1 on a grid of ρ < 1, and their summary.

    A forecast of 0 or 1 has likelihood zero, so there is no posterior. Its `shape` is then that of
    the limit: all the mass at ρ = 0 if the other forecast differs, and no limit if it is the same.
    """
    p, q = sorted(forecasts)
    # With ρ = cos t, the pole that the density has at ρ = 1 when p = q goes away.
    angles = np.linspace(np.pi / 2, 0, _STEPS + 1)
    rho = np.sin(np.pi / 2 - angles[:-1])
    curve = pd.DataFrame({"rho": rho, "fixed_overlap": fixed_overlap([p, q], rho)})
    if p == 0 or q == 1:
        curve["density"] = curve["cdf"] = mean = below_half = np.nan
        shape = "no_limit" if p == q else "mass_at_zero"
    else:
        x, y = ndtri([p, q])

        def density(t: FloatArray) -> FloatArray:
            """The density of t: the integrand of the letter's equation 12, normalised."""
            exponent = -(((x - y) / np.sin(t)) ** 2) / 2 - x * y / (1 + np.cos(t))
            return np.asarray(np.exp(exponent - np.log(p) - np.log1p(-q)) / (2 * np.pi))

        def weighted(t: FloatArray) -> FloatArray:
            return np.cos(t) * density(t)

        steps = angles[1:], angles[:-1]
        mass = tanhsinh(density, *steps, atol=1e-16, minlevel=5).integral
        moment = tanhsinh(weighted, *steps, atol=1e-16, minlevel=5).integral
        curve["density"] = density(angles[:-1]) / np.sin(angles[:-1])
        curve["cdf"] = np.append(0, np.cumsum(mass)[:-1])
        mean, below_half = moment.sum(), mass[: _STEPS // 3].sum()
        shape = "pole_at_one" if p == q else "bounded"
    summary = {"shape": shape, "mean": mean, "below_half": below_half, "revealed": revealed([p, q])}
    return curve, pd.DataFrame([summary])


def draw(posterior: pd.DataFrame, posterior_summary: pd.DataFrame) -> Figure:
    figure, (law, forecast) = panels(2, height=1.9)
    shape = posterior_summary["shape"][0]
    law.axhline(1, color="0.5", linestyle="dotted", label="prior")
    if shape in _WITHOUT_DENSITY:
        law.text(0.5, 1.5, _WITHOUT_DENSITY[shape], horizontalalignment="center")
        top = 2.0
    else:
        law.plot(posterior.rho, posterior.density, color="#5b2a86", label="posterior")
        law.fill_between(posterior.rho, posterior.density, color="#5b2a86", alpha=0.12, linewidth=0)
        # The density can be unbounded at ρ = 1, so the y-axis is scaled to ρ < 0.99.
        top = 1.15 * posterior.density[posterior.rho < 0.99].max()
    law.set(title="(a) The overlap", ylabel="density", ylim=(0, max(top, 1.5)))

    aggregate = posterior_summary.revealed[0]
    [fixed] = forecast.plot(
        posterior.rho, posterior.fixed_overlap, **curve(LETTER["fixed_overlap"])
    )
    forecast.axhline(aggregate, **curve(LETTER["revealed"]))
    forecast.set(title="(b) The aggregate", ylabel="probability")
    if np.allclose(posterior.fixed_overlap, aggregate, rtol=1e-12, atol=0):
        # This happens when p + q = 1, and when a forecast is 0 or 1.
        fixed.set_linewidth(4)
        forecast.set_ylim(-0.05, 1.05)
        write(forecast, 0.5, 0.75, "the two curves coincide", fontsize=9)
    for axes in (law, forecast):
        axes.set(xlabel=r"overlap $\rho$", xlim=(0, 1))
    figure.legend(loc="outside right center")
    return figure
