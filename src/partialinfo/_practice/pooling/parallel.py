"""Run independent computations, such as folds, in threads. NumPy releases the GIL for them."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from partialinfo._common.arrays import FloatArray
from partialinfo._common.progress import progress
from partialinfo._practice.learning.panels import Panels

_Step = TypeVar("_Step")

_MAX_SERIAL_FORECASTS = 100_000  # up to this size, threads would mostly wait for each other
_MAX_THREADS = 3  # more would cost memory: each has arrays as large as the panels'


def in_parallel(
    work: Callable[[_Step], FloatArray], steps: Sequence[_Step], panels: Panels, description: str
) -> Iterator[tuple[_Step, FloatArray]]:
    """Yield (step, work(step)) in order, with a progress bar. Only a large table uses threads."""
    is_large = len(panels.probability) > _MAX_SERIAL_FORECASTS
    threads = min(os.cpu_count() or 1, _MAX_THREADS) if is_large else 1
    with ThreadPoolExecutor(threads) as executor:
        results = executor.map(work, steps) if threads > 1 else map(work, steps)
        try:
            yield from zip(progress(steps, description), results, strict=True)
        finally:
            executor.shutdown(cancel_futures=True)  # so that Ctrl-C need not wait for every step
