"""The expected verdicts. Every run computes its own, and fails if one of them differs."""

import pandas as pd

from partialinfo._common.errors import PartialInfoError
from partialinfo._letter.audit.evidence import verdict

RECORDED = {
    "revealed-optimal": "confirmed",
    "scale-invariance": "confirmed",
    "forecast-law": "confirmed",
    "marginal-shape": "confirmed",
    "marginal-tail": "misprint",
    "fixed-overlap": "confirmed",
    "posterior-mean": "misprint",
    "theorem": "confirmed",
    "density-sign": "misprint",
    "jacobian": "confirmed",
    "likelihood": "confirmed",
    "posterior-ratio": "misprint",
    "common-factor": "confirmed",
    "plackett-bivariate": "confirmed",
    "denominator": "confirmed",
    "plackett-trivariate": "misprint",
    "u3-reduction": "confirmed",
    "numerator-difference": "confirmed",
    "degenerate-trivariate": "misprint",
    "meyer": "confirmed",
    "orthant-cases": "confirmed",
    "orthant-sign": "misprint",
    "dissection": "qualified",
    "numerator": "confirmed",
    "table": "confirmed",
    "convex-hull": "confirmed",
    "averages-underconfident": "confirmed",
    "log-odds-most-extreme": "qualified",
    "log-odds-always-greatest": "refuted",
    "overlap-curves-cross": "confirmed",
    "probit-limit": "confirmed",
    "partition": "confirmed",
    "likeliest-split": "confirmed",
    "probit-informed": "qualified",
}


def check_against_record(evidence: pd.DataFrame) -> None:
    """Name each claim whose evidence gives another verdict than the record, and what failed."""
    verdicts = {str(name): verdict(findings) for name, findings in evidence.groupby("id")}
    lines = []
    for name in RECORDED | verdicts:
        recorded, computed = RECORDED.get(name, "absent"), verdicts.get(name, "absent")
        if computed != recorded:
            lines.append(f"claim {name} is recorded as {recorded}, but came out as {computed}")
            lines += [
                f"  the {row.form} form fails by {row.route} ({row.subject}): "
                f"{row.error:.3g} exceeds {row.tolerance:.3g}"
                for row in evidence[(evidence.id == name) & ~evidence.holds].itertuples()
            ]
    if lines:
        raise PartialInfoError("\n".join(["the audit disagrees with its record", *lines]))
