"""What the letter implies by the range that it gives a symbol."""

from partialinfo._letter.audit.algebra import FIXED_PROBIT, rho, x, y
from partialinfo._letter.audit.evidence import Evidence, agree, claim, restricted, true
from partialinfo._letter.audit.integrals import fixed_overlap_formula, mp, probit
from partialinfo._letter.core import pairs


@claim("Eq. 4", r"Proposition 1 defines $g_\rho$ for every $\rho$ in $[0,1]$.", stricter=True)
def fixed_overlap_boundary() -> Evidence:
    divisor = (x + y) / FIXED_PROBIT
    ends = [divisor.subs(rho, end).is_nonzero for end in (0, 1)]
    yield true("algebra", "the divisor is not zero at either end", ends)
    yield restricted(true("algebra", "it is positive for a positive overlap", divisor.is_positive))
    points = [(0.6, 0.8), (0.5, 0.5), (0.6, 0.1)]
    limits = [fixed_overlap_formula(probit(a), probit(b), mp.mpf(1e-9)) for a, b in points]
    subject = "at 0, fixed_overlap against the formula next to 0"
    yield restricted(agree("evaluation", subject, pairs.fixed_overlap(points, 0), limits))
