"""The posterior of the overlap, against Plackett's formula and closed forms."""

from functools import partial

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import ndtri, owens_t
from scipy.stats import beta, multivariate_normal

from partialinfo._beyond.exhibits.posterior import compute, draw
from partialinfo._common.drawing import render


def plackett_cdf(p, q, rho):
    """(Φ₂(x, y; ρ) − pq) / (min(p, q) − pq), with Φ₂ by Owen's T."""
    x, y = ndtri([p, q])
    root = np.sqrt(1 - rho**2)
    owen = owens_t(x, (y / x - rho) / root) + owens_t(y, (x / y - rho) / root)
    return ((p + q) / 2 - owen - (x * y < 0) / 2 - p * q) / (min(p, q) - p * q)


def figure_of(tables):
    return draw(tables["posterior"], tables["posterior_summary"])


@pytest.mark.parametrize("pair", [(0.6, 0.8), (0.9, 0.2), (0.7, 0.7), (0.3, 0.7), (0.01, 0.0101)])
def test_the_posterior_matches_placketts_formula(pair):
    tables = compute(pair)
    curve, summary = tables["posterior"], tables["posterior_summary"]
    assert curve.cdf.to_numpy() == pytest.approx(plackett_cdf(*pair, curve.rho), abs=1e-11)
    assert summary.below_half[0] == pytest.approx(plackett_cdf(*pair, 0.5), abs=1e-11)
    rho = curve.rho[:150].to_numpy()
    slope = (plackett_cdf(*pair, rho + 1e-6) - plackett_cdf(*pair, rho - 1e-6)) / 2e-6
    assert curve.density[:150].to_numpy() == pytest.approx(slope, abs=1e-7)


def test_the_examples_have_the_means_of_placketts_formula():
    examples = compute([0.6, 0.8])["posterior_examples"]
    expected = [1 - quad(partial(plackett_cdf, p, q), 0, 1)[0] for p, q, _ in examples.to_numpy()]
    assert examples["mean"].tolist() == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize(
    ("pair", "coincide"),
    [((0.3, 0.7), True), ((1, 0.3), True), ((0.3, 0.71), False), ((1e-20, 1e-20), False)],
)
def test_the_figure_says_when_its_two_curves_coincide(pair, coincide):
    words = [text.get_text() for text in figure_of(compute(pair)).axes[1].texts]
    assert ("the two curves coincide" in words) == coincide


def test_rounding_at_large_shares_does_not_hide_that_the_curves_coincide():
    [words] = figure_of(compute([0.01, 0.99], information=[0.99])).axes[1].texts
    assert words.get_text() == "the two curves coincide"


def test_two_even_forecasts_give_the_arcsine_law():
    summary = compute([0.5, 0.5])["posterior_summary"].iloc[0]
    assert [summary["mean"], summary.below_half] == pytest.approx([2 / np.pi, 1 / 3], rel=1e-12)


@pytest.mark.parametrize(
    ("pair", "shape"),
    [
        ((1e-300, 0.5), "bounded"),
        ((1e-300, 1e-300), "pole_at_one"),
        ((0, 0.3), "mass_at_zero"),
        ((1, 0.3), "mass_at_zero"),
        ((0, 0), "no_limit"),
        ((1, 1), "no_limit"),
    ],
)
def test_extreme_forecasts_are_described_and_drawn(pair, shape):
    tables = compute(pair)
    assert tables["posterior_summary"]["shape"][0] == shape
    assert tables["posterior"].density.isna().all() == (shape in ("mass_at_zero", "no_limit"))
    assert render(lambda: figure_of(tables))[".png"].startswith(b"\x89PNG")


def test_the_limits_at_the_edge_are_as_described():
    def mean(*pair):
        return compute(pair)["posterior_summary"]["mean"][0]

    assert mean(1e-300, 0.3) < 0.05
    # Two ways into the corner (0, 0), which end at different overlaps.
    assert mean(1e-300, 1e-300) > 0.99
    assert mean(1e-300, 1e-75) == pytest.approx(0.5, abs=0.02)


@pytest.mark.parametrize("prior", [(3, 1.5), (0.5, 0.7)])
def test_other_assumptions_give_the_posterior_of_bayes_rule(prior):
    pair, shares, t = np.array([0.6, 0.8]), np.array([0.8, 0.3]), -ndtri(0.25)
    totals = t + ndtri(pair) * np.sqrt(1 - shares)

    def density(rho):
        both = 0.1 + 0.2 * rho
        return beta.pdf(rho, *prior) * multivariate_normal.pdf(
            totals, cov=[[0.8, both], [both, 0.3]]
        )

    tables, total = compute(pair, prior, shares, 0.25), quad(density, 0, 1)[0]
    row, summary = tables["posterior"].iloc[60], tables["posterior_summary"].iloc[0]
    assert [row.prior, row.density] == pytest.approx([beta.pdf(0.5, *prior), density(0.5) / total])
    assert summary.below_half == pytest.approx(quad(density, 0, 0.5)[0] / total)
    assert summary["mean"] == pytest.approx(quad(lambda r: r * density(r), 0, 1)[0] / total)
    assert render(lambda: figure_of(tables))[".png"].startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "settings",
    [
        ([0.001, 0.999], [2, 2], [0.01], 0.01),
        ([1e-300, 0.3], [1, 1], [0.5], 0.5),
        ([1e-300, 1e-100], [1, 1], [0.01], 0.5),
        ([0.6, 0.61], [100, 1], [0.5], 0.5),
    ],
)
def test_a_narrow_posterior_is_drawn_whole(settings):
    """The curve in the frame has the area and the mean of a posterior."""
    tables = compute(*settings)
    axes = figure_of(tables).axes[0]
    rho, density = axes.lines[1].get_xydata().T
    density = density.clip(*axes.get_ylim())
    assert np.trapezoid(density, rho) == pytest.approx(1, abs=0.02)
    mean = np.trapezoid(rho * density, rho) / np.trapezoid(density, rho)
    low, high = axes.get_xlim()
    assert mean == pytest.approx(tables["posterior_summary"]["mean"][0], abs=(high - low) / 100)
    assert (rho[density > density.max() / 10].max() - low) / (high - low) > 0.1
