"""The checks of Theorem 2 pass, and each route notices a wrong formula."""

import pytest
from scipy.special import ndtr

from partialinfo import average
from partialinfo._beyond import closed_form
from partialinfo._beyond.core import panel
from partialinfo._common.errors import PartialInfoError
from partialinfo._letter.audit import algebra


def test_every_route_agrees():
    checks = closed_form.compute(seed=1)["closed_form_checks"]
    assert set(checks.route) == {"algebra", "quadrature", "simulation"}
    assert (checks.error <= checks.tolerance).all()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("module", "name", "wrong", "subject"),
    [
        (algebra, "BIVARIATE", algebra.LIKELIHOOD, "the likelihood of the equivalent pair"),
        (panel, "revealed_panel", average, "`revealed_panel`"),
        (closed_form, "by_derivatives", closed_form.by_equivalent_pair, "2, 4, 6 and 8"),
        # The right formula for the other prior, which only the simulation meets here.
        (
            closed_form,
            "by_formula_for_four",
            closed_form.by_equivalent_pair,
            "part (b), for $N = 4$",
        ),
        (closed_form, "by_equivalent_pair", lambda z: ndtr(z.mean(-1)), "part (a), for $N = 6$"),
    ],
)
def test_a_wrong_formula_is_named(monkeypatch, module, name, wrong, subject):
    monkeypatch.setattr(module, name, wrong)
    with pytest.raises(PartialInfoError) as caught:
        closed_form.compute(seed=1)
    assert subject in str(caught.value)
