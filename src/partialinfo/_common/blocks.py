"""Apply a formula to many pairs of forecasts, validating and computing a block at a time."""

from collections.abc import Callable

import numpy as np

from partialinfo._common.arrays import FloatArray, Values, as_compatible_forecasts, as_values

# Pairs at a time: few enough that every intermediate array stays in the processor's cache.
_BLOCK = 8_192


def apply_to_pairs(
    formula: Callable[[FloatArray, FloatArray], FloatArray], panel: FloatArray, axis: int
) -> Values:
    """`formula(p, q)` for each pair along `axis`, with p ≤ q. A bad pair raises an error."""
    events = np.moveaxis(panel, axis, -1)
    pairs = events.reshape(-1, 2)
    result = np.empty(len(pairs))
    for start in range(0, len(pairs), _BLOCK):
        block = slice(start, start + _BLOCK)
        first, second = pairs[block].T.copy()  # NumPy is faster on contiguous arrays
        p, q = np.minimum(first, second), np.maximum(first, second)
        if not _are_compatible(p, q):
            as_compatible_forecasts(panel, axis=int(axis))  # raises, and names the bad value
        result[block] = formula(p, q)
    return as_values(result.reshape(events.shape[:-1]))


def _are_compatible(p: FloatArray, q: FloatArray) -> bool:
    """Whether 0 ≤ p and q ≤ 1 throughout, and no pair is (0, 1)."""
    lowest, highest = p.min(), q.max()
    if lowest == 0 and highest == 1:
        return not ((p == 0) & (q == 1)).any()
    return bool(lowest >= 0 and highest <= 1)
