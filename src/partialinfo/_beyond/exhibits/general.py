"""How much Theorem 1 owes to its prior: the best aggregate under others, and the gain it keeps."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator
from scipy.special import beta, ndtr, ndtri

from partialinfo._beyond.core.general import log_joint_density, revealed_general
from partialinfo._common.arrays import FloatArray
from partialinfo._common.drawing import DARK, curve, panels, points, write
from partialinfo._common.quadrature import rule
from partialinfo._common.tables import Tables
from partialinfo._letter.aggregators import LETTER, letter_aggregates
from partialinfo._letter.core.averages import probit_average
from partialinfo._letter.core.pairs import revealed

# A prior, as the density that it gives to two probits together with the event.
_Prior: TypeAlias = Callable[[FloatArray], float]

_BETAS = {f"beta_{a}_{b}": (a, b) for a, b in [(1, 3), (2, 2), (3, 1), (9, 1)]}
_LABELS = {"general": "general", "sets": "actual subsets"}
_LABELS |= {name: f"Beta{shape}" for name, shape in _BETAS.items()}
_FIRST, _SECONDS = 0.6, [0.01, *np.arange(1, 20) / 20, 0.99]  # the letter's 0.6, with any other
_SPREAD, _SIZES = (0.5, 0.7), (2, 10, 30)  # of the panels that show the effect of N
_ORDERS = (5, 7)  # of the rule over the pairs. The error is taken as the gap between the two


def compute() -> Tables:
    priors: dict[str, _Prior] = {"general": lambda z: np.exp(log_joint_density(z))}
    priors["sets"] = _uniform_on_sets()
    priors |= {name: _beta_on_overlap(*shape) for name, shape in _BETAS.items()}

    pairs = np.column_stack(np.broadcast_arrays(_FIRST, _SECONDS))
    curves = {"p": pairs[:, 0], "q": pairs[:, 1], "revealed": revealed(pairs)}
    curves["probit_average"] = probit_average(pairs)
    curves |= {name: _posterior(prior, ndtri(pairs))[1] for name, prior in priors.items()}

    losses = []
    for name, prior in priors.items():
        rough, fine = (_losses(prior, order) for order in _ORDERS)
        losses.append(fine.assign(prior=name, kept_error=(fine.kept - rough.kept).abs()))

    growth = pd.DataFrame({"n": _SIZES, "lowest": _SPREAD[0], "highest": _SPREAD[1]})
    for name, aggregator in {"probit_average": probit_average, "general": revealed_general}.items():
        growth[name] = [aggregator(np.linspace(*_SPREAD, n)) for n in _SIZES]
    return {
        "general": pd.DataFrame(curves),
        "general_losses": pd.concat(losses)[["prior", *fine.columns, "kept_error"]],
        "general_growth": growth,
    }


def _uniform_on_sets() -> _Prior:
    """Dirichlet(1, 1, 1, 1) on what both see, what each sees alone, and what neither sees."""
    nodes, weights = _rule_for_roots(24)
    private, firsts, commons = np.ix_(nodes, nodes, nodes)
    common = (1 - private) * commons
    mass = 6 * private * (1 - private) * np.einsum("i,j,k->ijk", weights, weights, weights)
    first, second = common + private * firsts, common + private * (1 - firsts)
    return partial(_mixture, first, second, common, mass)


def _beta_on_overlap(a: int, b: int) -> _Prior:
    """The letter's model, with ρ ~ Beta(a, b). Here all the information has size 1, and not 2."""
    rho, weights = _rule_for_roots(200)
    half = np.full_like(rho, 0.5)
    mass = weights * rho ** (a - 1) * (1 - rho) ** (b - 1) / beta(a, b)
    return partial(_mixture, half, half, rho / 2, mass)


def _rule_for_roots(order: int) -> tuple[FloatArray, FloatArray]:
    """A rule on [0, 1] for integrands that have a square root at each end."""
    u, weights = rule(order)
    return np.sin(np.pi * u / 2) ** 2, weights * np.sin(np.pi * u) * np.pi / 2


def _mixture(
    first: FloatArray, second: FloatArray, common: FloatArray, mass: FloatArray, z: FloatArray
) -> float:
    """The density of two probits together with the event, over structures of the given `mass`."""
    determinant = first * second - common**2
    x, y = z[0] * np.sqrt(1 - first), z[1] * np.sqrt(1 - second)
    u, v = (second * x - common * y) / determinant, (first * y - common * x) / determinant
    density = np.exp(-(u * x + v * y) / 2) * np.sqrt((1 - first) * (1 - second) / determinant)
    variance = 1 - first * second * (first + second - 2 * common) / determinant
    chance = ndtr((first * u + second * v) / np.sqrt(variance))
    return float((mass * density * chance).sum() / (2 * np.pi))


def _posterior(prior: _Prior, probits: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The density of each pair of probits, and the chance of the event given it."""
    happens, fails = np.array([[prior(z), prior(-z)] for z in probits]).T
    density = happens + fails
    return density, happens / np.where(density > 0, density, 1)


def _losses(prior: _Prior, order: int) -> pd.DataFrame:
    """Each aggregator's Brier loss above the best one's, and its share of the possible gain."""
    # By symmetry, a quarter of the plane will do: the bolder probit is second, and positive.
    u, u_weights = rule(2 * order)
    bolder, slope = 1.5 * u / (1 - u), 1.5 / (1 - u) ** 2
    v, v_weights = rule(order)
    probits = np.array([(ratio * z, z) for z in bolder for ratio in [*-v, *v]])
    density, best = _posterior(prior, probits)
    mass = 4 * density * np.outer(bolder * slope * u_weights, np.tile(v_weights, 2)).ravel()
    # Rounding would turn the farthest forecasts into certainties.
    aggregates = pd.DataFrame(letter_aggregates(ndtr(probits).clip(1e-15, 1 - 1e-15)))
    excess = (aggregates.sub(best, axis=0) ** 2).mul(mass, axis=0).sum()
    summary = {"excess": excess, "kept": 1 - excess / excess["average"]}
    return pd.DataFrame(summary).reset_index(names="aggregator")


def draw(general: pd.DataFrame, general_losses: pd.DataFrame) -> Figure:
    figure, (aggregate, loss) = panels(2, height=2.5)
    aggregate.plot(general.q, general.probit_average, **curve(LETTER["probit_average"]))
    for name, dashes in {"beta_1_3": "dashed", "beta_3_1": "dotted"}.items():
        aggregate.plot(general.q, general[name], color="0.4", ls=dashes, label=_LABELS[name])
    aggregate.plot(general.q, general.general, color=DARK, linewidth=3, label="general")
    aggregate.plot(general.q, general.revealed, linewidth=1, **curve(LETTER["revealed"]))
    aggregate.set(title=f"(a) The aggregate of {general.p[0]:g} and $q$", xlim=(0, 1), ylim=(0, 1))
    aggregate.set(xlabel="second forecast $q$", ylabel="aggregate")

    table = general_losses.pivot(index="prior", columns="aggregator").loc[list(_LABELS)]
    names = list(_LABELS.values())
    loss.hlines(names, table["excess", "average"], table["excess", "revealed"], color="0.75")
    for name in ["average", "revealed"]:
        loss.plot(table["excess", name], names, **points(LETTER[name]))
    for row, kept in enumerate(table["kept", "revealed"]):
        write(loss, 0.15, row, f"{kept:.1%}" if kept > 0 else "none", fontsize=9)
    write(loss, 0.15, -0.75, "kept", fontsize=9, style="italic")
    loss.set(title="(b) Under each prior", xlabel="Brier loss above the best", xscale="log")
    loss.set(xlim=(1e-4, 0.4), ylim=(len(names) - 0.5, -1.2), xticks=[1e-4, 1e-3, 1e-2])
    loss.xaxis.set_minor_locator(NullLocator())
    handles = [*aggregate.get_lines()[::-1], loss.get_lines()[0]]
    figure.legend(
        handles=handles, loc="outside lower center", ncols=6, columnspacing=1.2, handlelength=2
    )
    return figure
