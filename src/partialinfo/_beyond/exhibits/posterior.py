"""The posterior of the overlap given two forecasts, which the letter uses and never shows."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.special import betaln, logsumexp

from partialinfo._beyond.core.assuming import Model, revealed_assuming
from partialinfo._beyond.core.gaussian import gaussian
from partialinfo._common.arrays import FloatArray
from partialinfo._common.drawing import curve, panels, write
from partialinfo._common.tables import Tables
from partialinfo._letter.aggregators import LETTER
from partialinfo._letter.core.pairs import revealed

# The grid is finest near ρ = 1, where the density may have a pole. It has ρ = 1/2 at step 60.
_EDGES, _HALF = np.sin(np.linspace(0, np.pi / 2, 181)), 60
# A posterior that lies within so few steps gets a grid of its own, unless they are this narrow.
_FEW_STEPS, _NARROW = 30, 1e-4
_EXAMPLES = [(0.9, 0.9), (0.2, 0.9)]  # a close pair and a distant one
_WITHOUT_DENSITY = {
    "mass_at_zero": r"in the limit, all mass is at $\rho = 0$",
    "mass_at_one": r"in the limit, all mass is at $\rho = 1$",
    "no_limit": "the posterior has no limit here",
}


def compute(
    forecasts: Sequence[float],
    prior: Sequence[float] = (1, 1),
    information: Sequence[float] = (0.5,),
    base_rate: float = 0.5,
) -> Tables:
    """The posterior and the aggregate at each overlap, on a grid of ρ < 1, and their summary.

    The grid covers [0, 1], or else the narrow range that holds nearly all of the posterior.
    `density` and `cdf` are empty if there is no posterior.
    """
    model = Model.checked(prior, information, base_rate)
    shape, rho = _shape(model, forecasts), _EDGES[:-1]
    if shape in _WITHOUT_DENSITY:
        density = cdf = rho * np.nan
        mean, below_half = 1 if shape == "mass_at_one" else np.nan, np.nan
    else:
        density, cdf, mean = _posterior(model, forecasts, rho)
        below_half = cdf[_HALF]
        while (finer := _finer_grid(rho, cdf)) is not None:
            rho = finer
            density, cdf, _ = _posterior(model, forecasts, rho)
    least, most = max(0, model.first + model.second - 1), min(model.first, model.second)
    structures = ([[model.first, k], [k, model.second]] for k in least + (most - least) * rho)
    chance = [gaussian(forecasts, structure, base_rate) for structure in structures]
    columns = {"rho": rho, "fixed_overlap": chance, "density": density, "cdf": cdf}
    summary = {"shape": shape, "mean": mean, "below_half": below_half}
    summary["revealed"] = revealed(forecasts)
    summary["revealed_assuming"] = revealed_assuming(forecasts, prior, information, base_rate)
    examples = [(*pair, _posterior(model, pair, _EDGES[:-1:10])[2]) for pair in _EXAMPLES]
    return {
        "posterior": pd.DataFrame(columns | {"prior": np.exp(_log_prior(model, *_logs(rho)))}),
        "posterior_summary": pd.DataFrame([summary]),
        "posterior_examples": pd.DataFrame(examples, columns=["p", "q", "mean"]),
    }


def _shape(model: Model, pair: Sequence[float]) -> str:
    """A forecast of 0 or 1 has likelihood zero, and so only a limit in place of a posterior."""
    (low, high), is_alike = sorted(pair), model.first == model.second
    if low == 0 or high == 1:
        return "no_limit" if low == high else "mass_at_zero"
    if low == high and not model.allows_ties:
        return "mass_at_one"
    has_pole = low == high and model.b < 1.5 if is_alike else model.b < 1
    return "pole_at_one" if has_pole else "bounded"


def _log_prior(model: Model, log_rho: FloatArray, log_rest: FloatArray) -> FloatArray:
    power = 0 if model.a == 1 else (model.a - 1) * log_rho  # log ρ is infinite at ρ = 0
    return np.asarray(power + (model.b - 1) * log_rest - betaln(model.a, model.b))


def _logs(rho: FloatArray) -> tuple[FloatArray, FloatArray]:
    with np.errstate(divide="ignore"):
        return np.log(rho), np.log1p(-rho)


def _finer_grid(rho: FloatArray, cdf: FloatArray) -> FloatArray | None:
    """A grid on the steps that hold the central 99% of the mass, if the figure needs one."""
    first, last = np.searchsorted(cdf, [0.005, 0.995])
    low, high = rho[max(first - 1, 0)], np.append(rho, 1)[last]
    is_needed = last - first < _FEW_STEPS and rho[-1] - rho[0] > 2 * (high - low) > _NARROW
    return low + (high - low) * _EDGES[:-1] if is_needed else None


def _posterior(
    model: Model, pair: Sequence[float], rho: FloatArray
) -> tuple[FloatArray, FloatArray, float]:
    """The density and the CDF on a grid, and the mean. Each step gets a tanh-sinh rule."""
    (log_u, log_v, log_weights), pairs = model.nodes(512), np.array([pair])
    edges = np.unique([0, *rho, 1])
    with np.errstate(divide="ignore"):
        below, above, width = np.log([edges[:-1], 1 - edges[1:], np.diff(edges)])[..., None]
    log_rho, log_rest = np.logaddexp(below, width + log_u), np.logaddexp(above, width + log_v)
    log_mass = _log_prior(model, log_rho, log_rest)
    log_mass += width + log_weights + model.given(pairs, log_rho, log_rest)[0]
    log_total = logsumexp(log_mass)
    mass = np.exp(log_mass - log_total)
    likelihood = model.given(pairs, *_logs(rho))[0][0]
    density = np.exp(_log_prior(model, *_logs(rho)) + likelihood - log_total)
    cdf = np.append(0, mass.sum(axis=1).cumsum())[-len(rho) - 1 : -1]
    return density, cdf, (mass * np.exp(log_rho)).sum()


def draw(posterior: pd.DataFrame, posterior_summary: pd.DataFrame) -> Figure:
    figure, (law, forecast) = panels(2, height=1.9)
    shape = posterior_summary["shape"][0]
    low, high = posterior.rho.min(), posterior.rho.max()
    place = (posterior.rho - low) / (high - low)
    high = low + (high - low) / _EDGES[-2]  # the grid stops just short of its range's end
    law.plot(posterior.rho, posterior.prior, color="0.5", linestyle="dotted", label="prior")
    if shape in _WITHOUT_DENSITY:
        look = {"transform": law.transAxes, "backgroundcolor": "white", "fontsize": 9}
        write(law, 0.5, 0.75, _WITHOUT_DENSITY[shape], **look)
        top = 2.0
    else:
        law.plot(posterior.rho, posterior.density, color="#5b2a86", label="posterior")
        law.fill_between(posterior.rho, posterior.density, color="#5b2a86", alpha=0.12, linewidth=0)
        # The density can be unbounded at either end, so the y-axis is scaled to the rest.
        is_inner = place.between(0.005, 0.99) | posterior.cdf.between(0.05, 0.9)
        top = 1.15 * posterior.density[is_inner].max()
    top = max(top, 1.5, 1.15 * posterior.prior[place.between(0.05, 0.95)].max())
    law.set(title="(a) The overlap", ylabel="density", ylim=(0, top))

    aggregate = posterior_summary.revealed_assuming[0]
    [fixed] = forecast.plot(
        posterior.rho, posterior.fixed_overlap, **curve(LETTER["fixed_overlap"])
    )
    forecast.axhline(aggregate, **curve(LETTER["revealed"]))
    forecast.set(title="(b) The aggregate", ylabel="probability")
    if np.allclose(posterior.fixed_overlap, aggregate, rtol=1e-9, atol=1e-250):
        # This happens when p + q = 1, and when a forecast is 0 or 1. Rounding can exceed 1e-10.
        fixed.set_linewidth(4)
        forecast.set_ylim(-0.05, 1.05)
        write(forecast, (low + high) / 2, 0.75, "the two curves coincide", fontsize=9)
    for axes in (law, forecast):
        axes.set(xlabel=r"overlap $\rho$", xlim=(low, high))
    figure.legend(loc="outside right center")
    return figure
