"""Independent steps on a large stream, run in threads. NumPy releases the interpreter's lock."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from partialinfo._common.arrays import FloatArray
from partialinfo._common.progress import progress
from partialinfo._practice.learning.stream import Stream

_Step = TypeVar("_Step")

_LARGE = 100_000  # forecasts; with fewer, threads mostly wait for each other
_MOST_THREADS = 3  # more would cost memory: each has arrays as large as the stream's


def in_parallel(
    work: Callable[[_Step], FloatArray], steps: Sequence[_Step], stream: Stream, description: str
) -> Iterator[tuple[_Step, FloatArray]]:
    """Each step with its result, in order. A progress bar shows the `description`."""
    threads = min(os.cpu_count() or 1, _MOST_THREADS) if len(stream.probability) > _LARGE else 1
    with ThreadPoolExecutor(threads) as executor:
        results = executor.map(work, steps) if threads > 1 else map(work, steps)
        try:
            yield from zip(progress(steps, description), results, strict=True)
        finally:
            executor.shutdown(cancel_futures=True)  # so that Ctrl-C need not wait for every step
