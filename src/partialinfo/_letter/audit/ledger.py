"""Gather the evidence, compute each verdict, and compare it with the recorded one."""

from pathlib import Path
from typing import Any

import pandas as pd

from partialinfo._common.tables import Tables, read_table
from partialinfo._letter.audit import sampling
from partialinfo._letter.audit.evidence import TOLERANCE, as_table, verdict
from partialinfo._letter.audit.recorded import check_against_record


def compute(*inputs: Path, draws: int) -> Tables:
    """The table of verdicts, from the outputs of `exact_checks` and of the simulation's shards."""
    shards = [read_table(path) for path in inputs if path.parent.name == "shards"]
    tables = {path.stem: read_table(path) for path in inputs if path.parent.name != "shards"}
    return judge(tables, pd.concat(shards), draws)


def judge(checked: Tables, sums: pd.DataFrame, draws: int) -> Tables:
    """A row for each claim, for each finding and for each cell of the simulation."""
    cells = sampling.score(sums, checked["losses"], checked["calibration"], draws)
    found = pd.concat([checked["checks"], as_table(sampling.findings(cells))])
    check_against_record(found)
    statements = checked["statements"]
    evidence = statements[["id"]].merge(found)  # in the letter's order
    claims = statements.join(
        pd.DataFrame(_ledger_row(evidence[evidence.id == name]) for name in statements.id)
    )
    run = {"draws": draws, "cells": len(cells), "false_alarm": sampling.FALSE_ALARM}
    return {
        "claims": claims,
        "evidence": evidence,
        "simulation": cells.round({"z": 3}),  # rounding error dominates the later digits
        "simulation_summary": pd.DataFrame([run | {"z_limit": sampling.limit(len(cells))}]),
    }


def _ledger_row(findings: pd.DataFrame) -> dict[str, Any]:
    simulated = findings[findings.route == "simulation"]
    exact = findings[findings.route != "simulation"]
    failed = exact[~exact.holds]
    # Report the error of the findings that hold. If none does, report the size of the failure.
    decisive = exact[exact.holds] if exact.holds.any() else failed
    routes = findings.route.replace("reading", "reading (a slip of notation)")
    return {
        "verdict": verdict(findings),
        "method": ", ".join(routes.unique()),
        "worst_error": decisive.error.max(),
        "tolerance": TOLERANCE,
        "printed_off_by": failed.error[failed.route != "reading"].max(),
        "worst_z": simulated.error.max(),
        "z_limit": simulated.tolerance.max(),
    }
