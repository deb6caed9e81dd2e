"""What a check finds, and how its findings give a verdict."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd

TOLERANCE = 1e-12

Route: TypeAlias = Literal["algebra", "quadrature", "evaluation", "simulation", "reading"]
Form: TypeAlias = Literal["printed", "corrected", "restricted", "limit"]


@dataclass(frozen=True)
class Finding:
    """The worst error over `cases` trials of one form of a claim, by one method (`route`)."""

    route: Route
    subject: str
    cases: int
    error: float
    tolerance: float = TOLERANCE
    form: Form = "printed"


Evidence: TypeAlias = Iterator[Finding]


@dataclass(frozen=True)
class Claim:
    """A statement of the letter, in Markdown, with its place and its check."""

    id: str
    where: str
    statement: str
    check: Callable[[], Evidence]
    stricter: bool  # whether we read more into the letter's words than its authors may have meant


def claim(
    where: str, statement: str, stricter: bool = False
) -> Callable[[Callable[[], Evidence]], Claim]:
    """Turn a check into a `Claim`. Its id is the function's name, with hyphens."""
    return lambda check: Claim(check.__name__.replace("_", "-"), where, statement, check, stricter)


def as_table(findings: Iterable[tuple[str, Finding]]) -> pd.DataFrame:
    """A row for each finding, under the id of its claim. An error of NaN does not hold."""
    table = pd.DataFrame([{"id": name, **asdict(finding)} for name, finding in findings])
    return table.assign(holds=table.error <= table.tolerance)


def verdict(findings: pd.DataFrame) -> str:
    """The verdict on a claim, from the rows of its findings.

    >>> verdict(pd.DataFrame({"form": ["printed", "corrected"], "holds": [False, True]}))
    'misprint'
    """
    holds = findings.groupby("form").holds.all()
    printed, amended = holds["printed"], holds.drop("printed")
    if holds.all():
        return "confirmed"
    if printed or amended.empty or not amended.all():
        return "refuted"
    return "qualified" if "restricted" in amended else "misprint"


def agree(route: Route, subject: str, found: Any, expected: Any) -> Finding:
    """Whether two sets of numbers are equal. The error is relative to the larger of each pair."""
    found, expected = np.broadcast_arrays(np.array(found, float), np.array(expected, float))
    size = np.maximum(abs(found), abs(expected))
    errors = abs(found - expected) / np.where(size == 0, 1, size)
    return Finding(route, subject, errors.size, float(errors.max()))


def at_most(route: Route, subject: str, smaller: Any, larger: Any) -> Finding:
    """Whether an inequality holds throughout. The error is the most by which it is broken."""
    excess = np.array(smaller, float) - np.array(larger, float)
    return Finding(route, subject, excess.size, float(excess.max(initial=0)))


def true(route: Route, subject: str, conditions: Any) -> Finding:
    """Whether every condition is met. The error is 1 if any is not."""
    met = np.array(conditions, bool)
    return Finding(route, subject, met.size, float(not met.all()))


def slip(subject: str) -> Finding:
    """A finding for a slip of notation, which is found by reading and not by calculation."""
    return true("reading", subject, False)


# A finding is about the printed form of its claim, unless one of these marks it.
corrected = partial(replace, form="corrected")  # the form that was evidently meant
restricted = partial(replace, form="restricted")  # a part of the stated range, or a narrower sense
limiting = partial(replace, form="limit")  # an edge case, where the formula is read as a limit
