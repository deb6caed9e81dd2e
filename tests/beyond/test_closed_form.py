"""The checks of Theorem 2 pass, and each route notices a wrong formula."""

import pytest
from scipy.special import ndtr, ndtri

from panel_oracle import by_trapezoids
from partialinfo import average
from partialinfo._beyond import closed_form
from partialinfo._beyond.closed_form import known_share, unknown_share
from partialinfo._beyond.core import panel
from partialinfo._common.errors import PartialInfoError

ROUTES = {
    "algebra": closed_form._by_algebra,
    "quadrature": closed_form._by_quadrature,
    "simulation": lambda: closed_form._by_simulation(seed=1),
}


def failed(route):
    """The subject of each check that fails, up to its first comma."""
    found = ROUTES[route]()
    return [each.subject.split(",")[0] for each in found if not each.error <= each.tolerance]


def with_the_edges_exchanged(m, d, u, f):
    left, right = f.exp(-u * (m - d) ** 2 / 2), f.exp(-u * (m + d) ** 2 / 2)
    return left * f.cdf(m - d), right * f.cdf(-d - m * u) + left * f.cdf(-d + m * u)


def with_the_share_ignored(m, d, _, f):
    return known_share(m, d, 1, f)


def with_half_of_a(m, d, f):
    top, bottom = unknown_share(m, d, f)
    return top / 2, bottom


def without_t(m, d, f):
    return unknown_share(m, d, f)[0], f.cdf(-d) / (m - d) ** 2 + f.cdf(-d) / (m + d) ** 2


@pytest.mark.slow
def test_every_route_agrees():
    checks = closed_form.compute(seed=1)["closed_form_checks"]
    assert set(checks.route) == set(ROUTES)
    assert (checks.error <= checks.tolerance).all()


@pytest.mark.slow
@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize(
    ("name", "wrong", "part"),
    [
        ("known_share", with_the_share_ignored, "part (b)"),
        ("known_share", with_the_edges_exchanged, "part (b)"),
        ("unknown_share", without_t, "part (c)"),
        ("unknown_share", with_half_of_a, "part (c)"),
    ],
)
def test_each_route_notices_an_error_in_either_formula(monkeypatch, route, name, wrong, part):
    monkeypatch.setattr(closed_form, name, wrong)
    assert any(subject.startswith(part) for subject in failed(route))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["known_share", "unknown_share"])
def test_an_error_in_the_tenth_digit_stops_the_job(monkeypatch, name):
    right = getattr(closed_form, name)
    monkeypatch.setattr(
        closed_form, name, lambda *given: (right(*given)[0] * (1 + 1e-10), right(*given)[1])
    )
    with pytest.raises(PartialInfoError, match="4, 6 and 8"):
        closed_form.compute(seed=1)


@pytest.mark.slow
def test_a_wrong_library_or_a_wrong_part_a_is_named(monkeypatch):
    monkeypatch.setattr(panel, "revealed_panel", lambda forecasts, _: average(forecasts))
    monkeypatch.setattr(closed_form, "by_equivalent_pair", lambda z: ndtr(z.mean(-1)))
    assert failed("quadrature") == ["`revealed_panel`", "part (a)"]
    assert failed("simulation") == ["part (a)", "part (a)"]


def test_another_prior_on_the_share_matches_the_trapezoid_rule():
    forecasts = [0.1, 0.3, 0.3, 0.7]
    found = closed_form._posterior_means(ndtri([forecasts]), None, share_shapes=(1, 9), order=44)
    assert found == pytest.approx([by_trapezoids(forecasts, None, shapes=(1, 9))], abs=1e-5)
