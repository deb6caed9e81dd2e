"""Run every check that needs no simulation."""

import pandas as pd

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.tables import Tables
from partialinfo._letter.audit import expected_losses
from partialinfo._letter.audit.claims import (
    comparison_claims,
    model_claims,
    proof_claims,
    theorem_claims,
)
from partialinfo._letter.audit.evidence import Claim, Finding, as_table, true
from partialinfo._letter.audit.recorded import check_against_record

CLAIMS = [
    value
    for section in (model_claims, theorem_claims, proof_claims, comparison_claims)
    for value in vars(section).values()
    if isinstance(value, Claim)
]


def compute() -> Tables:
    """The claims, their findings, and the exact values that the simulation must confirm."""
    checks = as_table((claim.id, finding) for claim in CLAIMS for finding in _findings(claim))
    check_against_record(checks)  # now, rather than after a simulation that may take hours
    statements = [(claim.id, claim.where, claim.statement, claim.stricter) for claim in CLAIMS]
    return {
        "statements": pd.DataFrame(statements, columns=["id", "where", "statement", "stricter"]),
        "checks": checks,
        "losses": expected_losses.losses(),
        "losses_by_overlap": expected_losses.losses_by_overlap(),
        "calibration": expected_losses.calibration(),
        "printed_table": comparison_claims.PRINTED,
    }


def _findings(claim: Claim) -> list[Finding]:
    try:
        return list(claim.check())
    except PartialInfoError as error:  # a wrong formula passed an invalid value to another
        return [true("evaluation", f"the check stopped: {error}", False)]
