"""The verdict rule against its definition, and the measures of error against sums done by hand."""

import math

import pandas as pd
import pytest

from partialinfo._letter.audit.algebra import identical, x
from partialinfo._letter.audit.evidence import agree, as_table, at_most, verdict


@pytest.mark.parametrize(
    ("findings", "expected"),
    [
        ([("printed", True), ("printed", True)], "confirmed"),
        ([("printed", True), ("printed", False)], "refuted"),
        ([("printed", False), ("corrected", True)], "misprint"),
        ([("printed", False), ("corrected", True), ("corrected", False)], "refuted"),
        ([("printed", True), ("corrected", True)], "confirmed"),
        ([("printed", True), ("corrected", False)], "refuted"),
        ([("printed", False), ("restricted", True)], "qualified"),
        ([("printed", False), ("restricted", False)], "refuted"),
    ],
)
def test_the_verdict_follows_from_which_forms_hold(findings, expected):
    assert verdict(pd.DataFrame(findings, columns=["form", "holds"])) == expected


def test_agreement_is_relative_even_in_the_tails():
    assert agree("evaluation", "", [1, 0, 1e-200], [1, 0, 2e-200]).error == 0.5


def test_an_inequality_is_measured_by_its_worst_breach():
    assert at_most("evaluation", "", [0, 3, 2], 1).error == 2
    assert at_most("evaluation", "", [0, -3], 1).error == 0


@pytest.mark.parametrize("measure", [agree, at_most])
def test_a_nan_never_passes(measure):
    assert not as_table([("any", measure("evaluation", "", [1, math.nan], 1))]).holds.any()


def test_algebra_tells_an_identity_from_a_near_one():
    assert identical("", ((x + 1) ** 2, x**2 + 2 * x + 1)).error == 0
    assert identical("", (x, x), ((x + 1) ** 2, x**2 + 2 * x)).error == 1
