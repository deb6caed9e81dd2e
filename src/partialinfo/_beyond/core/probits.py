"""Forecasts on the probit scale, on which the Gaussian model is linear."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from partialinfo._common.arrays import FloatArray, as_reals, require
from partialinfo._common.errors import PartialInfoError

# Below this distance, subtracting two probits is less accurate than linearising Φ⁻¹.
_LINEARISE_BELOW = 1e-8


def as_fraction(value: ArrayLike, name: str) -> float:
    """`value` as one number strictly between 0 and 1."""
    array = as_reals(value, name)
    if array.ndim:
        raise PartialInfoError(f"{name} must be a single number, got shape {array.shape}")
    require((array > 0) & (array < 1), array, name, "is not strictly between 0 and 1")
    return float(array)


def probit_moments(panel: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The mean of each row's probits, and their sum of squares about it. Rows hold no 0 or 1.

    The sum of squares keeps its relative accuracy when forecasts differ only in the last bit,
    and is 0 only when they are identical.
    """
    probits = np.asarray(ndtri(np.ascontiguousarray(panel)), dtype=np.float64)
    first = probits[:, :1]
    gaps = probits - first
    close = np.abs(gaps).max(axis=1) < _LINEARISE_BELOW
    density = np.exp(-(first[close] ** 2) / 2) / np.sqrt(2 * np.pi)
    gaps[close] = (panel[close] - panel[close, :1]) / density
    gaps -= gaps.mean(axis=1, keepdims=True)
    return probits.mean(axis=1), (gaps * gaps).sum(axis=1)
