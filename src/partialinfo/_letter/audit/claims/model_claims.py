"""Sections 1 and 2: the framework, the law of one forecast, and Proposition 1."""

from itertools import product

import numpy as np
import sympy as sp

from partialinfo._letter.audit import expected_losses
from partialinfo._letter.audit.algebra import (
    COVARIANCE,
    FIXED_PROBIT,
    beta,
    condition,
    identical,
    p,
    q,
    ratio,
    rho,
    roots_reduced,
    x,
    y,
)
from partialinfo._letter.audit.evidence import (
    Evidence,
    agree,
    at_most,
    claim,
    corrected,
    limiting,
    true,
)
from partialinfo._letter.audit.integrals import fixed_overlap_formula, mp, probit
from partialinfo._letter.audit.regions import event_given_signals, expectation
from partialinfo._letter.core import laws, pairs

BETAS = [7 / 3, 1, 3 / 7]  # those of Figure 1
# The density of Φ(√β χ) at Φ(x), by the change of variable.
DENSITY = ratio(sp.exp(-(x**2) / (2 * beta)) / sp.sqrt(beta), sp.exp(-(x**2) / 2))


@claim("Section 1.2", "The revealed forecast is calibrated and minimises proper losses.")
def revealed_optimal() -> Evidence:
    brier = p * (1 - q) ** 2 + (1 - p) * q**2
    log_loss = -p * sp.log(q) - (1 - p) * sp.log(1 - q)
    yield identical(
        "both expected losses fall until the forecast equals the probability, and then rise",
        (brier.diff(q), 2 * (q - p)),
        (log_loss.diff(q), (q - p) / (q * (1 - q))),
    )
    losses = expected_losses.losses().set_index("aggregator")[["brier", "log_loss"]]
    others = losses.drop(["revealed", "known_overlap"])
    yield at_most("quadrature", "no rival has a lower loss", losses.loc["revealed"], others)


@claim("Section 2", "Rescaling the information changes nothing.")
def scale_invariance() -> Evidence:
    gamma = sp.Symbol("gamma", positive=True)
    # Each forecaster lacks γ of the information, so a probit of x reveals a signal of √γ x.
    mean, variance = condition(gamma * COVARIANCE, [sp.sqrt(gamma) * x, sp.sqrt(gamma) * y])
    yield identical(
        "the aggregate is free of the scale, given the overlap as a fraction",
        (roots_reduced(mean / sp.sqrt(variance)), roots_reduced(FIXED_PROBIT)),
    )


@claim("Section 2.1", r"A forecast has the law of $\Phi(\sqrt{\beta}\,\chi)$.")
def forecast_law() -> Evidence:
    whole = sp.Symbol("S", positive=True)
    seen = whole * beta / (1 + beta)
    mean, variance = condition(sp.Matrix([[whole, seen], [seen, seen]]), [sp.sqrt(seen) * x])
    yield identical("the probit of a forecast", (mean / sp.sqrt(variance), sp.sqrt(beta) * x))
    points = list(product([1e-4, 0.2, 0.5, 0.9], BETAS))
    yield agree(
        "quadrature",
        "marginal_cdf against the mass of the signals that give a lower forecast",
        [laws.marginal_cdf(t, b) for t, b in points],
        [expectation(lambda _: 1, -np.inf, float(probit(t)) / b**0.5) for t, b in points],
    )
    yield agree(
        "evaluation",
        "marginal_density against the derivative of that law",
        [laws.marginal_density(t, b) for t, b in points],
        [mp.diff(lambda t, b=b: mp.ncdf(probit(t) / mp.sqrt(b)), t) for t, b in points],
    )


@claim(
    "Section 2.1",
    r"A forecast's density is unimodal, uniform or unbounded as $\beta<1$, $=1$ or $>1$.",
)
def marginal_shape() -> Evidence:
    yield identical(
        "the log density is a parabola in the probit, which opens upwards when beta exceeds 1",
        (ratio(DENSITY.diff(x), DENSITY), x * (beta - 1) / beta),
        (DENSITY.subs(beta, 1), 1),
    )
    wide, flat, narrow = (laws.marginal_density(np.linspace(0, 0.5, 51), b) for b in BETAS)
    yield true(
        "evaluation",
        "marginal_density has the three shapes of Figure 1",
        [np.max(wide) == np.inf, np.all(flat == 1), np.all(np.diff(narrow) > 0)],
    )


@claim("Section 2.1", r"The density behaves like $(c\,x(1-x))^{1/\beta}$.")
def marginal_tail() -> Evidence:
    # The exponent is the limit of d log(density) / d log Φ(x), and φ(x) / Φ(x) ~ −x (Mills).
    exponent = sp.cancel(ratio(DENSITY.diff(x), DENSITY) / -x)
    yield identical("the exponent is 1/beta", (exponent, 1 / beta))
    yield corrected(identical("the exponent is 1/beta - 1", (exponent, 1 / beta - 1)))
    far = mp.mpf(-1e9)  # so far in the tail that the logarithmic factor is negligible
    slopes = [(far**2 * (1 - 1 / b) - mp.log(b)) / 2 / mp.log(mp.ncdf(far)) for b in BETAS]
    subject = "log density over log forecast, far in the tail, against "
    yield agree("evaluation", subject + "1/beta", slopes, [1 / b for b in BETAS])
    yield corrected(agree("evaluation", subject + "1/beta - 1", slopes, [1 / b - 1 for b in BETAS]))


@claim("Eq. 4", "Proposition 1 is the aggregate for a known overlap.")
def fixed_overlap() -> Evidence:
    mean, variance = condition(COVARIANCE, [x, y])
    yield identical(
        "conditioning with the full covariance matrix",
        (mean, (x + y) / (1 + rho)),
        (variance, 2 * rho / (1 + rho)),
        (roots_reduced(mean / sp.sqrt(variance)), roots_reduced(FIXED_PROBIT)),
    )
    points = list(product([(0.6, 0.8), (0.7, 0.7), (0.9, 0.2), (0.02, 0.3)], [0.2, 0.5, 0.9]))
    yield agree(
        "quadrature",
        "fixed_overlap against the mean over the shared noise M",
        [pairs.fixed_overlap(pair, r) for pair, r in points],
        [event_given_signals(float(probit(a)), float(probit(b)), r) for (a, b), r in points],
    )
    divisor = (x + y) / FIXED_PROBIT
    signs = [divisor.is_positive, divisor.subs(rho, 0).is_zero]
    yield limiting(true("algebra", "the divisor is zero only when there is no overlap", signs))
    edge = [(0.6, 0.8), (0.5, 0.5), (0.6, 0.1)]
    limits = [fixed_overlap_formula(probit(a), probit(b), mp.mpf(1e-9)) for a, b in edge]
    subject = "at 0, fixed_overlap against the formula next to 0"
    yield limiting(agree("evaluation", subject, pairs.fixed_overlap(edge, 0), limits))
