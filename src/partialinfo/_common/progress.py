"""A progress bar for long work."""

from collections.abc import Iterable
from typing import TypeVar

from tqdm import tqdm

Step = TypeVar("Step")

PATIENCE = 1.0  # seconds of silence before a bar appears


def progress(steps: Iterable[Step], description: str) -> Iterable[Step]:
    """`steps`, with a bar on standard error if that is a terminal and the work takes a while."""
    return tqdm(steps, description, disable=None, delay=PATIENCE, leave=False, unit="")
